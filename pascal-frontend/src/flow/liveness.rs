//! [`Liveness`]: live variables, a backward problem.
//!
//! ```text
//! before an instruction = uses ∪ (after it − defines)
//! OUT[B] = ⋃ IN[S], over each successor S
//! ```
//!
//! An abrupt edge adds its target's `IN` before each instruction that may take it, not at the end.

use super::graph::{BlockId, Edge, FlowGraph};
use super::set::{Member, Set};
use super::solver::iterate;
use crate::ir::VariableId;

/// Where each variable is live: where some path goes on to use it before it is defined again.
#[derive(Clone, Debug)]
pub struct Liveness {
    live_in: Vec<Set<VariableId>>,
    live_out: Vec<Set<VariableId>>,
}

impl Liveness {
    /// Solves the equations for a graph.
    pub fn new(graph: &FlowGraph) -> Self {
        let blank = vec![Set::default(); graph.blocks.len()];
        let mut this = Self { live_in: blank.clone(), live_out: blank };
        iterate(&graph.backward(), graph.exit().index(), |block| {
            let live = this.walk_back(graph, BlockId::numbered(block), |_| {});
            this.live_in[block].grow_to(live)
        });
        for edge in graph.blocks.iter().flat_map(|block| &block.successors) {
            this.live_out[edge.from.index()].add_all(&this.live_in[edge.to.index()]);
        }
        this
    }

    /// The variables that are live at the start of a block.
    pub fn live_in(&self, block: BlockId) -> &Set<VariableId> {
        &self.live_in[block.index()]
    }

    /// The variables that are live at the start of any of a block's successors.
    pub fn live_out(&self, block: BlockId) -> &Set<VariableId> {
        &self.live_out[block.index()]
    }

    /// For each instruction of the graph's routine, the variables that are live just after it.
    pub fn after_each(&self, graph: &FlowGraph) -> Vec<Set<VariableId>> {
        let mut after = Vec::new();
        for block in graph.ids() {
            self.walk_back(graph, block, |live| after.push(live.clone()));
            after[graph[block].instructions.clone()].reverse();
        }
        after
    }

    /// Shows `visit` what is live after each instruction, last first, and gives the block's `IN`.
    fn walk_back(
        &self,
        graph: &FlowGraph,
        block: BlockId,
        mut visit: impl FnMut(&Set<VariableId>),
    ) -> Set<VariableId> {
        let (abrupt, normal): (Vec<Edge>, Vec<Edge>) =
            graph[block].successors.iter().partition(|edge| edge.kind.is_abrupt());
        let mut live = Set::default();
        normal.iter().for_each(|edge| live.add_all(self.live_in(edge.to)));
        for at in graph[block].instructions.clone().rev() {
            visit(&live);
            let effect = &graph.effects[at];
            effect.defines.into_iter().for_each(|variable| live.remove(variable));
            live.add_all(&effect.uses);
            for edge in abrupt.iter().filter(|&&edge| graph.may_take(edge, at)) {
                live.add_all(self.live_in(edge.to));
            }
        }
        live
    }
}
