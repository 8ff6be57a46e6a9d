//! Traces as JSON, one move a line.

use std::io::{self, Write};

use retract_scanner::decode;
use retract_scanner::trace::{Action, Move, Place, State, Trace};
use serde_json::{Value, json};

use super::words::{self, Words};
use crate::terminal::safe_json;

pub(super) fn write(output: &mut dyn Write, traces: &[Trace], words: &Words) -> io::Result<()> {
    for trace in traces {
        for (number, step) in (1..).zip(&trace.moves) {
            let mut object = details(step, words);
            object["engine"] = trace.engine.name().into();
            object["step"] = json!(number);
            object["move"] = words::sort(&step.action).into();
            object["lexeme_begin"] = step.pointers.start.into();
            object["forward"] = step.pointers.end.into();
            object["reads"] = step.reads.into();
            if let Some(statement) = &step.statement {
                let (begin, forward) = (statement.pointers.start, statement.pointers.end);
                object["statement"] = json!({ "lexeme_begin": begin, "forward": forward });
                if matches!(step.action, Action::Start { .. }) {
                    object["statement"]["text"] = decode(&statement.text).into();
                }
            }
            writeln!(output, "{}", safe_json(&object.to_string()))?;
        }
    }
    Ok(())
}

fn details(step: &Move, words: &Words) -> Value {
    match &step.action {
        Action::Reload { half, .. } => {
            json!({ "half": half, "halves": step.halves.each_ref().map(|h| [h.start, h.end]) })
        }
        Action::Start { mode, state: to } => {
            json!({ "mode": words.modes[*mode], "to": to.as_ref().map(state) })
        }
        Action::Step { from, on, to, .. } => json!({
            "diagram": words::diagram(from),
            "from": state(from),
            "byte": on,
            "to": to.as_ref().map(state),
            "accepts": to.as_ref().and_then(|to| to.accepts).map(|kind| words.kind(kind)),
        }),
        Action::Retract { count } => json!({ "count": count }),
        Action::LookUp { found } => json!({ "kind": found.map(|kind| words.kind(kind)) }),
        Action::Token { kind, text } => json!({ "kind": words.kind(*kind), "text": decode(text) }),
        _ => json!({}),
    }
}

fn state(state: &State) -> Value {
    match &state.place {
        Place::Dfa(number) => json!(number),
        Place::Nfa(states) => json!(states[..]),
        _ => words::labels(state).concat().into(),
    }
}
