//! Traces as text, for `Recording::write`: for each engine a table with a row for each move, and a
//! line that counts its reads, failures, retractions and reloads.

use std::io::{self, Write};

use retract_scanner::trace::{Action, Move, Statement, Trace};

use super::describe::{self, Names};
use crate::format::Format;
use crate::grid::Grid;
use crate::text::counted;

pub(super) fn write(
    output: &mut dyn Write,
    traces: &[Trace],
    names: &Names,
    length: usize,
    format: Format,
) -> io::Result<()> {
    for (index, trace) in traces.iter().enumerate() {
        if index > 0 {
            writeln!(output)?;
        }
        let mut grid = Grid::new(["step", "begin", "forward", "diagram", "state", "reads", "move"]);
        let mut shown: &[u8] = &[];
        for (number, step) in (1..).zip(&trace.moves) {
            let mut description = names.describe(step);
            // A statement is quoted once, even if the layer scans a prefix of it again.
            if let Some(Statement { text, .. }) = &step.statement
                && !shown.starts_with(text)
            {
                shown = text;
                description += &format!(", on the text {}", describe::quoted(text));
            }
            grid.row(
                [&[number.to_string()][..], &pointers(step), &place(step), &[description]].concat(),
            );
        }
        if !trace.moves.is_empty() {
            grid.write(output, format)?;
            writeln!(output)?;
        }
        writeln!(output, "{}", summary(trace, length))?;
    }
    Ok(())
}

/// `lexeme_begin` and `forward`. Offsets in a statement, rather than the input, have a `+`.
fn pointers(step: &Move) -> [String; 2] {
    let in_statement = step.statement.as_ref().map(|statement| ("+", &statement.pointers));
    let (sign, pointers) = in_statement.unwrap_or(("", &step.pointers));
    [pointers.start, pointers.end].map(|offset| format!("{sign}{offset}"))
}

/// The diagram, the state, and what is read there.
fn place(step: &Move) -> [String; 3] {
    let (state, read) = match &step.action {
        Action::Step { from, on, .. } => (from, describe::symbol(*on)),
        Action::Start { state: Some(state), .. } => (state, String::new()),
        _ => return Default::default(),
    };
    [describe::diagram(state).unwrap_or_default(), describe::state_name(state), read]
}

fn summary(trace: &Trace, length: usize) -> String {
    let count = |name: &str, noun: &str| {
        let moves = trace.moves.iter().filter(|step| describe::move_name(&step.action) == name);
        counted(moves.count() as u64, noun)
    };
    format!(
        "{}: {} of {} for {}; {}, {}, {}",
        trace.engine.name(),
        counted(trace.moves.last().map_or(0, |last| last.reads), "read"),
        counted(length as u64, "byte"),
        count("token", "token"),
        count("fail", if trace.engine.is_hand_coded() { "fail" } else { "dead end" }),
        count("retract", "retraction"),
        count("reload", "reload"),
    )
}
