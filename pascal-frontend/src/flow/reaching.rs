//! [`Reaching`] definitions, a forward problem.
//!
//! ```text
//! after an instruction = gen ∪ (before it − kill)
//! IN[B] = ⋃ OUT[P], over each predecessor P
//! ```
//!
//! Only an instruction's result kills. A write through a pointer or in a call is *ambiguous*: it
//! defines each variable that it may change, and kills nothing. An abrupt edge carries what reaches
//! each instruction that may take it, with that one's ambiguous definitions.

use std::fmt;

use foldhash::HashMap;
use serde::Serialize;

use super::graph::{BlockId, FlowGraph};
use super::liveness::Liveness;
use super::set::{Member, Set};
use super::solver::iterate;
use crate::ir::VariableId;

/// The most ambiguous definitions in a routine. There may be as many as instructions × variables.
const MAX_AMBIGUOUS: usize = 2_000_000;

/// Which definitions reach each block: those from which some path comes to it without being killed.
#[derive(Clone, Debug)]
pub struct Reaching {
    /// In order, so that those of one variable lie together and are killed at little cost.
    definitions: Vec<Definition>,
    reaching_in: Vec<Set<usize>>,
    reaching_out: Vec<Set<usize>>,
}

/// A place at which a variable may get a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[non_exhaustive]
pub struct Definition {
    /// The variable.
    pub variable: VariableId,
    /// The index of the instruction. `None` stands for the value that the variable has on entry, and
    /// is there if it is live on entry.
    pub instruction: Option<usize>,
}

/// A routine has too many ambiguous definitions for [`Reaching`] to follow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TooManyDefinitions;

impl Reaching {
    /// Solves the equations for a graph, given its live variables.
    ///
    /// # Errors
    ///
    /// If the routine has more than two million ambiguous definitions.
    pub fn new(graph: &FlowGraph, liveness: &Liveness) -> Result<Self, TooManyDefinitions> {
        let definitions = definitions(graph, liveness)?;
        let transfer = Transfer::new(graph, &definitions);
        let [mut reaching_in, mut reaching_out] =
            [(); 2].map(|()| vec![Set::default(); graph.blocks.len()]);
        let mut abrupt: HashMap<(BlockId, BlockId), Set<usize>> = HashMap::default();
        iterate(&graph.forward(), 0, |index| {
            let (block, mut changed) = (&graph.blocks[index], false);
            let mut set = if index == 0 { transfer.entry.clone() } else { Set::default() };
            for edge in &block.predecessors {
                let carried = match edge.kind.is_abrupt() {
                    true => abrupt.get(&(edge.from, edge.to)),
                    false => reaching_out.get(edge.from.index()),
                };
                carried.into_iter().for_each(|carried| set.add_all(carried));
            }
            reaching_in[index] = set.clone();
            let edges =
                Vec::from_iter(block.successors.iter().filter(|edge| edge.kind.is_abrupt()));
            for at in block.instructions.clone() {
                set.add_all(&transfer.ambiguous[at]);
                for edge in edges.iter().filter(|edge| graph.may_take(***edge, at)) {
                    let (carried, mut union) =
                        (abrupt.entry((edge.from, edge.to)).or_default(), set.clone());
                    union.add_all(carried);
                    changed |= carried.grow_to(union);
                }
                if let Some((variable, number)) = graph.effects[at].defines.zip(transfer.result[at])
                {
                    set.remove_all(&transfer.of_variable[&variable]);
                    set.insert(number);
                }
            }
            reaching_out[index].grow_to(set) || changed
        });
        Ok(Self { definitions, reaching_in, reaching_out })
    }

    /// The definitions that reach the start of a block, by variable and then by instruction.
    pub fn reaching_in(&self, block: BlockId) -> impl ExactSizeIterator<Item = Definition> {
        self.listed(&self.reaching_in[block.index()])
    }

    /// The definitions that reach the end of a block, in the same order.
    pub fn reaching_out(&self, block: BlockId) -> impl ExactSizeIterator<Item = Definition> {
        self.listed(&self.reaching_out[block.index()])
    }

    fn listed(&self, set: &Set<usize>) -> impl ExactSizeIterator<Item = Definition> {
        let mut numbers = set.iter();
        (0..set.len()).map(move |_| self.definitions[numbers.next().expect("it has so many")])
    }
}

fn definitions(
    graph: &FlowGraph,
    liveness: &Liveness,
) -> Result<Vec<Definition>, TooManyDefinitions> {
    if graph.effects.iter().map(|effect| effect.may_define.len()).sum::<usize>() > MAX_AMBIGUOUS {
        return Err(TooManyDefinitions);
    }
    let on_entry = liveness.live_in(BlockId::ENTRY).iter();
    let mut all =
        Vec::from_iter(on_entry.map(|variable| Definition { variable, instruction: None }));
    for (at, effect) in graph.effects.iter().enumerate() {
        let variables = effect.may_define.iter().chain(effect.defines);
        all.extend(variables.map(|variable| Definition { variable, instruction: Some(at) }));
    }
    all.sort_by_key(|definition| definition.variable.number());
    all.dedup();
    Ok(all)
}

/// The *gen* and *kill* sets, of the numbers of definitions.
struct Transfer {
    entry: Set<usize>,
    /// For each instruction.
    ambiguous: Vec<Set<usize>>,
    result: Vec<Option<usize>>,
    of_variable: HashMap<VariableId, Set<usize>>,
}

impl Transfer {
    fn new(graph: &FlowGraph, definitions: &[Definition]) -> Self {
        let mut this = Self {
            entry: Set::default(),
            ambiguous: vec![Set::default(); graph.effects.len()],
            result: vec![None; graph.effects.len()],
            of_variable: HashMap::default(),
        };
        for (number, &Definition { variable, instruction }) in definitions.iter().enumerate() {
            let Some(at) = instruction else {
                this.entry.insert(number);
                continue;
            };
            if graph.effects[at].defines == Some(variable) {
                this.result[at] = Some(number);
            }
            if graph.effects[at].may_define.contains(variable) {
                this.ambiguous[at].insert(number);
            }
        }
        let mut numbers = 0..;
        for run in definitions.chunk_by(|a, b| a.variable == b.variable) {
            this.of_variable.insert(run[0].variable, numbers.by_ref().take(run.len()).collect());
        }
        this
    }
}

impl fmt::Display for TooManyDefinitions {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "its calls and stores make more than {MAX_AMBIGUOUS} ambiguous definitions")
    }
}

impl std::error::Error for TooManyDefinitions {}
