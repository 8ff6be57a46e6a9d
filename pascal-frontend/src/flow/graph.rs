//! [`FlowGraph`]: a routine's code cut into basic blocks, and the edges between them.

use std::ops::Range;

use foldhash::{HashMap, HashSet};
use serde::Serialize;

use super::effects::Effect;
use super::set::{Member, Set};
use crate::ir::{Builtin, Callee, Instruction, Label, RoutineId};

/// The flow graph of a routine. It can be indexed by a [`BlockId`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FlowGraph {
    /// The routine.
    pub routine: RoutineId,
    /// An empty entry, then the basic blocks in the order of the code, then an empty exit.
    pub blocks: Vec<Block>,
    /// What each instruction of the routine does.
    pub effects: Vec<Effect>,
    /// The block of each label, by its number.
    labels: HashMap<usize, BlockId>,
}

/// A block of a [`FlowGraph`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
pub struct BlockId(u32);

/// Instructions that are entered only at the first, and left only after the last, or else
/// [abruptly](EdgeKind::is_abrupt).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Block {
    /// Their indexes in the routine's code.
    pub instructions: Range<usize>,
    /// The edges that come in.
    pub predecessors: Vec<Edge>,
    /// The edges that go out.
    pub successors: Vec<Edge>,
}

/// A way for control to pass between blocks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[non_exhaustive]
pub struct Edge {
    /// The block that it leaves.
    pub from: BlockId,
    /// The block that it enters.
    pub to: BlockId,
    /// How it is taken.
    pub kind: EdgeKind,
}

/// How an edge is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum EdgeKind {
    /// By going on to the next instruction.
    Next,
    /// By `goto`, `switch`, or an `if` that holds.
    Jump,
    /// To the exit: by `return`, `leave`, `@halt`, or raising what the routine does not catch.
    Exit,
    /// To the handler, from any instruction of the block that can fail.
    Exception,
    /// From a call in the block, by a `leave` in a nested routine.
    Leave,
}

impl BlockId {
    /// The block at which a routine starts.
    pub const ENTRY: Self = Self(0);

    /// The index in [`FlowGraph::blocks`].
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl EdgeKind {
    /// Whether it may be taken from the middle of a block.
    pub fn is_abrupt(self) -> bool {
        matches!(self, Self::Exception | Self::Leave)
    }
}

impl FlowGraph {
    /// The block at which a routine ends.
    pub fn exit(&self) -> BlockId {
        BlockId::numbered(self.blocks.len() - 1)
    }

    /// The id of each block, in order.
    pub fn ids(&self) -> impl Iterator<Item = BlockId> + use<> {
        (0..self.blocks.len()).map(BlockId::numbered)
    }

    /// `ENTRY`, `B1`, `B2` and so on, or `EXIT`.
    pub fn name(&self, block: BlockId) -> String {
        match block {
            BlockId::ENTRY => "ENTRY".to_owned(),
            _ if block == self.exit() => "EXIT".to_owned(),
            _ => format!("B{}", block.0),
        }
    }

    pub(super) fn new(routine: RoutineId, code: &[Instruction], effects: Vec<Effect>) -> Self {
        let mut leaves = Set::default();
        effects.iter().for_each(|effect| leaves.add_all(&effect.leaves));
        let starts = [vec![0], leaders(code, &leaves), vec![code.len(); 2]].concat();
        let blocks = starts.windows(2).map(|pair| Block {
            instructions: pair[0]..pair[1],
            predecessors: Vec::new(),
            successors: Vec::new(),
        });
        let mut graph =
            Self { routine, blocks: blocks.collect(), effects, labels: HashMap::default() };
        for id in graph.ids() {
            for instruction in &code[graph[id].instructions.clone()] {
                if let Instruction::Label { label } = instruction {
                    graph.labels.insert(label.index(), id);
                }
            }
        }
        for id in graph.ids().take(graph.exit().index()) {
            graph.connect_end(id, code);
        }
        graph.connect_handlers(code);
        for id in graph.ids() {
            graph.finish_block(id, code);
        }
        graph
    }

    /// Whether this abrupt edge may be taken during the instruction `at`, which is in its block.
    pub(super) fn may_take(&self, edge: Edge, at: usize) -> bool {
        match edge.kind {
            EdgeKind::Exception => self.effects[at].can_fail,
            EdgeKind::Leave => self.left_to(&self.effects[at].leaves).any(|to| to == edge.to),
            _ => false,
        }
    }

    /// For each block, the indexes of its successors.
    pub(super) fn forward(&self) -> Vec<Vec<usize>> {
        let list = |block: &Block| block.successors.iter().map(|edge| edge.to.index()).collect();
        self.blocks.iter().map(list).collect()
    }

    /// For each block, the indexes of its predecessors.
    pub(super) fn backward(&self) -> Vec<Vec<usize>> {
        let list =
            |block: &Block| block.predecessors.iter().map(|edge| edge.from.index()).collect();
        self.blocks.iter().map(list).collect()
    }

    /// The blocks of those of the labels that are this routine's.
    fn left_to(&self, labels: &Set<usize>) -> impl Iterator<Item = BlockId> {
        labels.iter().filter_map(|label| self.labels.get(&label).copied())
    }

    fn connect(&mut self, from: BlockId, to: BlockId, kind: EdgeKind) {
        self.blocks[from.index()].successors.push(Edge { from, to, kind });
    }

    /// Adds the edges that a block's last instruction makes.
    fn connect_end(&mut self, id: BlockId, code: &[Instruction]) {
        let last = code[self[id].instructions.clone()].last();
        if last.is_none_or(Instruction::falls_through) {
            self.connect(id, BlockId(id.0 + 1), EdgeKind::Next);
        }
        for label in last.into_iter().flat_map(Instruction::targets) {
            self.connect(id, self.labels[&label.index()], EdgeKind::Jump);
        }
    }

    /// Follows each `catch` as far as the next, and joins the blocks on the way to its handler.
    fn connect_handlers(&mut self, code: &[Instruction]) {
        let catches = Vec::from_iter(self.blocks.iter().map(|block| {
            code[block.instructions.clone()].iter().find_map(|instruction| match *instruction {
                Instruction::Catch { target } => Some(target),
                _ => None,
            })
        }));
        let starts = self.ids().zip(&catches).filter_map(|(id, &catch)| Some((id, catch??)));
        let mut pending: Vec<(BlockId, Label)> = starts.collect();
        let (mut seen, mut edges) = (HashSet::default(), Vec::new());
        while let Some((id, label)) = pending.pop() {
            let can_fail = self.effects[self[id].instructions.clone()].iter().any(|it| it.can_fail);
            let handler = can_fail.then(|| self.labels[&label.index()]);
            edges.extend(handler.map(|handler| (id, handler)));
            let next = self[id].successors.iter().map(|edge| edge.to).chain(handler);
            let next = next.filter(|to| catches[to.index()].is_none()).map(|to| (to, label));
            pending.extend(next.filter(|&visit| seen.insert(visit)));
        }
        edges.into_iter().for_each(|(from, to)| self.connect(from, to, EdgeKind::Exception));
    }

    /// Adds the edges of `leave` and to the exit, and lists every edge at its other end too.
    fn finish_block(&mut self, id: BlockId, code: &[Instruction]) {
        let (instructions, mut leaves) = (self[id].instructions.clone(), Set::default());
        self.effects[instructions.clone()].iter().for_each(|effect| leaves.add_all(&effect.leaves));
        for to in Vec::from_iter(self.left_to(&leaves)) {
            self.connect(id, to, EdgeKind::Leave);
        }
        let exits = match code[instructions].last() {
            Some(Instruction::Return | Instruction::Leave { .. })
            | Some(Instruction::Call { callee: Callee::Builtin(Builtin::Halt), .. }) => true,
            Some(_) => self[id].successors.iter().all(|edge| edge.kind == EdgeKind::Leave),
            None => false,
        };
        if exits {
            self.connect(id, self.exit(), EdgeKind::Exit);
        }
        let mut edges = std::mem::take(&mut self.blocks[id.index()].successors);
        edges.sort_by_key(|edge| (edge.kind, edge.to));
        edges.dedup();
        edges.iter().for_each(|&edge| self.blocks[edge.to.index()].predecessors.push(edge));
        self.blocks[id.index()].successors = edges;
    }
}

/// The first instruction of each block: the routine's first, a label that is jumped to, and whatever
/// follows a jump. So is a `catch`, so that a block has one handler. Labels join the block after them.
fn leaders(code: &[Instruction], leaves: &Set<usize>) -> Vec<usize> {
    let mut targets = HashSet::default();
    for instruction in code {
        targets.extend(instruction.targets());
        if let Instruction::Catch { target } = instruction {
            targets.extend(*target);
        }
    }
    let (mut leaders, mut follows_jump, mut has_only_labels) = (Vec::new(), true, false);
    for (at, instruction) in code.iter().enumerate() {
        let starts = match instruction {
            Instruction::Label { label } => {
                targets.contains(label) || leaves.contains(label.index())
            }
            _ => matches!(instruction, Instruction::Catch { .. }),
        };
        if follows_jump || starts && !has_only_labels {
            leaders.push(at);
            has_only_labels = true;
        }
        has_only_labels &= matches!(instruction, Instruction::Label { .. });
        follows_jump = !instruction.falls_through() || instruction.targets().next().is_some();
    }
    leaders
}

impl std::ops::Index<BlockId> for FlowGraph {
    type Output = Block;

    fn index(&self, id: BlockId) -> &Block {
        &self.blocks[id.index()]
    }
}

impl Member for BlockId {
    fn number(self) -> usize {
        self.index()
    }

    fn numbered(number: usize) -> Self {
        Self(number as u32)
    }
}
