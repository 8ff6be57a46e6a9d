//! The text form of a [`Report`], and the wording of sets, which pictures use too.

use std::fmt::{self, Display};

use super::{Facts, Report};
use crate::flow::{BlockId, Definition, Edge, EdgeKind, Set};
use crate::ir::{Instruction, RoutineId, VariableId};

/// The most members of a set that are shown, so that the text grows no faster than the code.
const MAX_MEMBERS: usize = 40;

/// The width of the code, to the right of which stand the numbers of source lines.
const CODE_WIDTH: usize = 48;

/// One of the two ends of a block.
#[derive(Clone, Copy)]
pub(super) enum End {
    In,
    Out,
}

impl Display for Report<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, facts) in self.routines.iter().enumerate() {
            let routine = facts.graph.routine;
            let word = if routine == RoutineId::MAIN { "program" } else { "routine" };
            out.write_str(if index == 0 { "" } else { "\n" })?;
            writeln!(out, "{word} {}", self.printer.routine_name(routine))?;
            facts.graph.ids().try_for_each(|block| self.block(out, facts, block))?;
            loops(out, facts)?;
        }
        Ok(())
    }
}

impl Report<'_> {
    fn block(&self, out: &mut fmt::Formatter<'_>, facts: &Facts, id: BlockId) -> fmt::Result {
        let Facts { graph, dominators, .. } = facts;
        let is_basic = !graph[id].instructions.is_empty();
        let edges = |edges: &[Edge], end: fn(&Edge) -> BlockId| {
            let names = edges.iter().map(|edge| match edge.kind {
                EdgeKind::Exception => format!("{} (exception)", graph.name(end(edge))),
                EdgeKind::Leave => format!("{} (leave)", graph.name(end(edge))),
                _ => graph.name(end(edge)),
            });
            listed(Vec::from_iter(names), edges.len())
        };
        let mut before = Vec::new();
        if id != BlockId::ENTRY {
            let dominator = dominators.immediate(id).map(|block| graph.name(block));
            before.push(("predecessors", edges(&graph[id].predecessors, |edge| edge.from)));
            before.push(("dominator", dominator.unwrap_or_else(|| "none: unreachable".to_owned())));
        }
        before.extend(self.sets(facts, id, End::In).filter(|_| is_basic));
        let mut after = Vec::from_iter(self.sets(facts, id, End::Out).filter(|_| is_basic));
        if id != graph.exit() {
            after.push(("successors", edges(&graph[id].successors, |edge| edge.to)));
        }

        writeln!(out, "\n{}", graph.name(id))?;
        before.iter().try_for_each(|(title, text)| writeln!(out, "  {title:14}{text}"))?;
        let (routine, mut last_line) = (&self.program[graph.routine], None);
        for at in graph[id].instructions.clone() {
            let text = self.printer.instruction(&routine.code[at]);
            let line = self.program.origin(routine.spans[at]).1;
            if let Instruction::Label { .. } = routine.code[at] {
                writeln!(out, "  {at:6}  {text}")?;
            } else if last_line.replace(line) == Some(line) {
                writeln!(out, "  {at:6}      {text}")?;
            } else {
                writeln!(out, "  {at:6}      {text:CODE_WIDTH$} ; line {line}")?;
            }
        }
        after.iter().try_for_each(|(title, text)| writeln!(out, "  {title:14}{text}"))
    }

    /// The title and members of each set that is shown at one end of a block.
    pub(super) fn sets(
        &self,
        facts: &Facts,
        block: BlockId,
        end: End,
    ) -> impl Iterator<Item = (&'static str, String)> {
        let live = facts.liveness.as_ref().map(|liveness| match end {
            End::In => ("live in", self.variables(liveness.live_in(block))),
            End::Out => ("live out", self.variables(liveness.live_out(block))),
        });
        let reaching = facts.reaching.as_ref().map(|reaching| match end {
            End::In => ("reaching in", self.definitions(reaching.reaching_in(block))),
            End::Out => ("reaching out", self.definitions(reaching.reaching_out(block))),
        });
        live.into_iter().chain(reaching)
    }

    fn variables(&self, set: &Set<VariableId>) -> String {
        let names =
            set.iter().take(MAX_MEMBERS).map(|id| self.printer.variable_name(id).to_owned());
        listed(names.collect(), set.len())
    }

    /// `i@3` is the definition of `i` by instruction 3.
    fn definitions(&self, all: impl ExactSizeIterator<Item = Definition>) -> String {
        let count = all.len();
        let names = all.take(MAX_MEMBERS).map(|Definition { variable, instruction }| {
            let name = self.printer.variable_name(variable);
            instruction.map_or_else(|| format!("{name}@entry"), |at| format!("{name}@{at}"))
        });
        listed(names.collect(), count)
    }
}

fn loops(
    out: &mut fmt::Formatter<'_>,
    Facts { graph, loops, is_reducible, .. }: &Facts,
) -> fmt::Result {
    for found in loops {
        let header = graph.name(found.header);
        let blocks = found.blocks.iter().take(MAX_MEMBERS).map(|id| graph.name(id));
        let edges = found.latches.iter().map(|&latch| format!("{} -> {header}", graph.name(latch)));
        let within = found.parent.map(|parent| format!(", in that at {}", graph.name(parent)));
        writeln!(out, "\nloop at {header}{}", within.unwrap_or_default())?;
        writeln!(out, "  blocks        {}", listed(blocks.collect(), found.blocks.len()))?;
        writeln!(out, "  back edges    {}", listed(edges.collect(), found.latches.len()))?;
    }
    if !is_reducible {
        writeln!(out, "\nnot reducible: a cycle has more than one way in, and is no natural loop")?;
    }
    Ok(())
}

/// The first few of `count` items.
fn listed(items: Vec<String>, count: usize) -> String {
    match count - items.len() {
        0 if count == 0 => "none".to_owned(),
        0 => items.join(", "),
        more => format!("{}, and {more} more", items.join(", ")),
    }
}
