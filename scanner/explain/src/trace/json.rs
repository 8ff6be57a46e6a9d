//! Traces as JSON, for `Recording::write`: one object a line, and one line a move.
//! The manual's page on `trace` lists the members.

use std::io::{self, Write};

use retract_scanner::decode;
use retract_scanner::trace::{Action, Move, Place, State, Trace};
use serde_json::{Value, json};

use super::describe::{self, Names};
use crate::text::safe_json;

pub(super) fn write(output: &mut dyn Write, traces: &[Trace], names: &Names) -> io::Result<()> {
    for trace in traces {
        for (number, step) in (1..).zip(&trace.moves) {
            let mut object = details(step, names);
            object["engine"] = trace.engine.name().into();
            object["step"] = json!(number);
            object["move"] = describe::move_name(&step.action).into();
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

fn details(step: &Move, names: &Names) -> Value {
    match &step.action {
        Action::Reload { half, .. } => {
            json!({ "half": half, "halves": step.halves.each_ref().map(|h| [h.start, h.end]) })
        }
        Action::Start { mode, state: to } => {
            json!({ "mode": names.modes[*mode], "to": to.as_ref().map(state) })
        }
        Action::Step { from, on, to, .. } => json!({
            "diagram": describe::diagram(from),
            "from": state(from),
            "byte": on,
            "to": to.as_ref().map(state),
            "accepts": to.as_ref().and_then(|to| to.accepts).map(|kind| names.kind(kind)),
        }),
        Action::Retract { count } => json!({ "count": count }),
        Action::LookUp { found } => json!({ "kind": found.map(|kind| names.kind(kind)) }),
        Action::Token { kind, text } => json!({ "kind": names.kind(*kind), "text": decode(text) }),
        _ => json!({}),
    }
}

fn state(state: &State) -> Value {
    match &state.place {
        Place::Dfa(number) => json!(number),
        Place::Nfa(states) => json!(states[..]),
        _ => describe::labels(state).concat().into(),
    }
}
