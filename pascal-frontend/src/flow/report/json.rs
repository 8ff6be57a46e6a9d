//! The JSON form of a [`Report`]. Routines, variables and instructions have the numbers that they have
//! in the JSON form of the code. Sets are written as they are read, since together they may be large.

use serde::{Serialize, Serializer};

use super::{Facts, Report};
use crate::flow::{BlockId, Definition, Edge, Loop, Set};
use crate::ir::{RoutineId, VariableId};

#[derive(Serialize)]
struct ReportJson<'a, R> {
    variables: Vec<&'a str>,
    routines: R,
}

#[derive(Serialize)]
struct RoutineJson<'a, B> {
    routine: RoutineId,
    name: &'a str,
    blocks: B,
    edges: Vec<Edge>,
    loops: Vec<LoopJson<'a>>,
    reducible: bool,
}

#[derive(Serialize)]
struct BlockJson<'a> {
    name: String,
    instructions: Vec<InstructionJson<'a>>,
    predecessors: Vec<BlockId>,
    successors: Vec<BlockId>,
    dominator: Option<BlockId>,
    #[serde(skip_serializing_if = "Option::is_none")]
    live_in: Option<&'a Set<VariableId>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    live_out: Option<&'a Set<VariableId>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reaching_in: Option<Vec<Definition>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reaching_out: Option<Vec<Definition>>,
}

#[derive(Serialize)]
struct InstructionJson<'a> {
    index: usize,
    text: String,
    line: u32,
    uses: &'a Set<VariableId>,
    defines: Option<VariableId>,
    may_define: &'a Set<VariableId>,
    can_fail: bool,
    pure: bool,
}

#[derive(Serialize)]
struct LoopJson<'a> {
    header: BlockId,
    latches: &'a [BlockId],
    blocks: &'a Set<BlockId>,
    parent: Option<BlockId>,
}

/// An array of the items that the function gives.
struct Lazy<F>(F);

impl Serialize for Report<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let variables = (0..self.program.variables.len() as u32).map(VariableId);
        ReportJson {
            variables: variables.map(|id| self.printer.variable_name(id)).collect(),
            routines: Lazy(|| self.routines.iter().map(|facts| self.routine_json(facts))),
        }
        .serialize(serializer)
    }
}

impl Report<'_> {
    fn routine_json<'a>(&'a self, facts: &'a Facts) -> impl Serialize {
        let graph = &facts.graph;
        let loops = facts.loops.iter().map(|Loop { header, latches, blocks, parent }| LoopJson {
            header: *header,
            latches,
            blocks,
            parent: *parent,
        });
        RoutineJson {
            routine: graph.routine,
            name: self.printer.routine_name(graph.routine),
            blocks: Lazy(move || graph.ids().map(move |id| self.block_json(facts, id))),
            edges: graph.blocks.iter().flat_map(|block| block.successors.iter().copied()).collect(),
            loops: loops.collect(),
            reducible: facts.is_reducible,
        }
    }

    fn block_json<'a>(&self, facts: &'a Facts, id: BlockId) -> BlockJson<'a> {
        let Facts { graph, dominators, liveness, reaching, .. } = facts;
        let routine = &self.program[graph.routine];
        let instructions = graph[id].instructions.clone().map(|index| {
            let effect = &graph.effects[index];
            InstructionJson {
                index,
                text: self.printer.instruction(&routine.code[index]),
                line: self.program.origin(routine.spans[index]).1,
                uses: &effect.uses,
                defines: effect.defines,
                may_define: &effect.may_define,
                can_fail: effect.can_fail,
                pure: effect.is_pure,
            }
        });
        let ends = |edges: &[Edge], end: fn(&Edge) -> BlockId| {
            Set::from_iter(edges.iter().map(end)).iter().collect()
        };
        BlockJson {
            name: graph.name(id),
            instructions: instructions.collect(),
            predecessors: ends(&graph[id].predecessors, |edge| edge.from),
            successors: ends(&graph[id].successors, |edge| edge.to),
            dominator: dominators.immediate(id),
            live_in: liveness.as_ref().map(|liveness| liveness.live_in(id)),
            live_out: liveness.as_ref().map(|liveness| liveness.live_out(id)),
            reaching_in: reaching.as_ref().map(|reaching| reaching.reaching_in(id).collect()),
            reaching_out: reaching.as_ref().map(|reaching| reaching.reaching_out(id).collect()),
        }
    }
}

impl<F: Fn() -> I, I: Iterator<Item: Serialize>> Serialize for Lazy<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}
