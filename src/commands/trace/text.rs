//! Traces as tables for people.

use std::io::{self, Write};

use retract_scanner::trace::{Action, Move, Statement, Trace};

use super::words::{self, Words};
use crate::grid::Grid;
use crate::terminal::counted;

pub(super) fn write(
    output: &mut dyn Write,
    traces: &[Trace],
    words: &Words,
    length: usize,
) -> io::Result<()> {
    for (index, trace) in traces.iter().enumerate() {
        if index > 0 {
            writeln!(output)?;
        }
        let mut grid = Grid::new(["step", "begin", "forward", "diagram", "state", "reads", "move"]);
        let mut shown: &[u8] = &[];
        for (number, step) in (1..).zip(&trace.moves) {
            let mut deed = words.deed(step);
            // A layer may run the engine on a part of the statement that it has shown.
            if let Some(Statement { text, .. }) = &step.statement
                && !shown.starts_with(text)
            {
                shown = text;
                deed += &format!(", on the text {}", words::quoted(text));
            }
            grid.row([&[number.to_string()][..], &pointers(step), &place(step), &[deed]].concat());
        }
        if !trace.moves.is_empty() {
            grid.write(output)?;
            writeln!(output)?;
        }
        writeln!(output, "{}", summary(trace, length))?;
    }
    Ok(())
}

/// Offsets in a statement have a `+`.
fn pointers(step: &Move) -> [String; 2] {
    let in_statement = step.statement.as_ref().map(|statement| ("+", &statement.pointers));
    let (sign, pointers) = in_statement.unwrap_or(("", &step.pointers));
    [pointers.start, pointers.end].map(|offset| format!("{sign}{offset}"))
}

/// The diagram, the state, and what is read there.
fn place(step: &Move) -> [String; 3] {
    let (state, read) = match &step.action {
        Action::Step { from, on, .. } => (from, words::symbol(*on)),
        Action::Start { state: Some(state), .. } => (state, String::new()),
        _ => return Default::default(),
    };
    [words::diagram(state).unwrap_or_default(), words::name(state), read]
}

fn summary(trace: &Trace, length: usize) -> String {
    let count = |sort: &str, noun: &str| {
        let moves = trace.moves.iter().filter(|step| words::sort(&step.action) == sort);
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
