//! A [`Report`] as a picture: a box of code for each block, with its sets at the side.

use retract_scanner::picture::{Node, Picture};

use super::text::End;
use super::{Facts, Report};
use crate::flow::{BlockId, Edge, EdgeKind, Set};
use crate::ir::Instruction;

/// The most characters in a line of code, and in a line of a note.
const CODE_WIDTH: usize = 48;
const NOTE_WIDTH: usize = 36;

/// Of a block with more than twice as many instructions, only so many at each end are shown.
const END_LINES: usize = 16;

impl Report<'_> {
    /// Draws every graph. Blocks in loops are shaded, and abrupt edges are dashed: one with no
    /// label is an exception's.
    pub fn picture(&self) -> Picture {
        let title = match &self.routines[..] {
            [only] => {
                format!("The flow graph of {}", self.printer.routine_name(only.graph.routine))
            }
            _ => format!("The flow graphs of {}", self.program.routines[0].name),
        };
        let mut picture = Picture::flow(&title);
        for facts in &self.routines {
            let (graph, mut in_loops) = (&facts.graph, Set::default());
            facts.loops.iter().for_each(|found| in_loops.add_all(&found.blocks));
            let nodes = graph.ids().map(|id| self.node(facts, id).shaded(in_loops.contains(id)));
            let nodes = Vec::from_iter(nodes.map(|node| picture.add(node)));
            for &edge in graph.blocks.iter().flat_map(|block| &block.successors) {
                let (from, to) = (nodes[edge.from.index()], nodes[edge.to.index()]);
                match edge.kind.is_abrupt() {
                    true => picture.connect_dashed(from, to, self.label(facts, edge)),
                    false => picture.connect(from, to, self.label(facts, edge)),
                }
            }
        }
        picture
    }

    fn node(&self, facts: &Facts, id: BlockId) -> Node {
        let Facts { graph, dominators, loops, reaching, .. } = facts;
        if id == BlockId::ENTRY {
            return Node::boxed(format!("ENTRY {}", self.printer.routine_name(graph.routine)));
        } else if id == graph.exit() {
            return Node::boxed("EXIT");
        }
        let instructions = graph[id].instructions.clone();
        let digits = (instructions.end - 1).to_string().len();
        let line = |at: usize| {
            let text = self.printer.instruction(&self.program[graph.routine].code[at]);
            // Definitions are named by these numbers.
            let number = reaching.as_ref().map(|_| format!("{at:digits$}  ")).unwrap_or_default();
            number + &wrapped(&text, CODE_WIDTH)
        };
        let lines = match instructions.len().saturating_sub(2 * END_LINES) {
            ..=1 => Vec::from_iter(instructions.map(line)),
            hidden => {
                let first = instructions.clone().take(END_LINES).map(line);
                let last = instructions.skip(END_LINES + hidden).map(line);
                first.chain([format!("... {hidden} more ...")]).chain(last).collect()
            }
        };
        let is_header = loops.binary_search_by_key(&id, |found| found.header).is_ok();
        let place = match dominators.immediate(id) {
            Some(dominator) if is_header => format!("idom {}, loop header", graph.name(dominator)),
            Some(dominator) => format!("idom {}", graph.name(dominator)),
            None => "unreachable".to_owned(),
        };
        let sets = [End::In, End::Out].into_iter().flat_map(|end| self.sets(facts, id, end));
        let notes =
            sets.map(|(title, members)| wrapped(&format!("{title}: {members}"), NOTE_WIDTH));
        Node::listing(lines.join("\n"))
            .caption(&format!("{} ({place})", graph.name(id)))
            .note(&Vec::from_iter(notes).join("\n"))
    }

    fn label(&self, Facts { graph, .. }: &Facts, edge: Edge) -> &'static str {
        let last = self.program[graph.routine].code[graph[edge.from].instructions.clone()].last();
        match (edge.kind, last) {
            (EdgeKind::Leave, _) => "leave",
            (EdgeKind::Jump, Some(Instruction::Branch { .. })) => "true",
            (EdgeKind::Next, Some(Instruction::Branch { .. })) => "false",
            _ => "",
        }
    }
}

/// Breaks the text after commas, where a line would grow past `width`.
fn wrapped(text: &str, width: usize) -> String {
    let (mut lines, mut length) = (String::new(), 0);
    for part in text.split_inclusive(", ") {
        if length > 0 && length + part.len() > width {
            lines.pop();
            lines.push_str("\n    ");
            length = 4;
        }
        lines.push_str(part);
        length += part.len();
    }
    lines
}
