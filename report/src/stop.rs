//! Turns the run-time error that stopped a Pascal program into a diagnostic with its call stack.

use retract_explain::internal::{counted, grouped};
use retract_pascal::ir::{Program, RoutineId};
use retract_pascal::run::{Activation, Fault, Stop};

use crate::Diagnostic;
use crate::pascal::label;

/// Of a longer stack, only the innermost and outermost calls are shown.
const MAX_CALLS_SHOWN: usize = 12;

/// The fault, where it happened, and the calls that led there.
pub fn diagnostic(program: &Program, stop: &Stop) -> Diagnostic {
    let mut diagnostic = Diagnostic::error(stop.fault.to_string()).code(stop.fault.code());
    let (innermost, callers) = (stop.stack[0], &stop.stack[1..]);
    diagnostic =
        diagnostic.label(label(&program.sources, innermost.span, place(program, innermost)));

    // A recursion from one place is one entry.
    let runs: Vec<_> = callers.chunk_by(|a, b| a == b).collect();
    let hidden = match runs.len().checked_sub(MAX_CALLS_SHOWN) {
        Some(excess) => MAX_CALLS_SHOWN / 2..MAX_CALLS_SHOWN / 2 + excess,
        None => 0..0,
    };
    for (index, run) in runs.iter().enumerate().filter(|(index, _)| !hidden.contains(index)) {
        let mut text = format!("called {}", place(program, run[0]));
        if run.len() > 1 {
            text += &format!(", {} times", grouped(run.len() as u64));
        }
        if index == hidden.end && !hidden.is_empty() {
            let calls = runs[hidden.clone()].iter().map(|run| run.len() as u64).sum();
            text += &format!(", through {} not shown", counted(calls, "call"));
        }
        diagnostic = diagnostic.label(label(&program.sources, run[0].span, text));
    }
    if let Some(span) = stop.freed {
        let text = if stop.fault == Fault::FreedObject {
            "it was freed here"
        } else {
            "it was disposed of here"
        };
        diagnostic = diagnostic.label(label(&program.sources, span, text));
    }
    // Code that was read from JSON has its spans there.
    let (file, line) = program.source_line(innermost.span);
    if file != program.sources.file(innermost.span.file).name() {
        diagnostic = diagnostic.help(format!("the instruction comes from line {line} of {file}"));
    }
    diagnostic.help(stop.fault.help().unwrap_or_default())
}

fn place(program: &Program, activation: Activation) -> String {
    match activation.routine {
        RoutineId::MAIN => "in the main program".to_owned(),
        routine => format!("in `{}`", program[routine].name),
    }
}
