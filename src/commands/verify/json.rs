//! `retract verify --format json`: one object with the verdict, the first counterexample if there is
//! one, each proof's details, and the result of testing any files.

use std::io::{self, Write};

use retract_scanner::decode;
use retract_scanner::proof::{Difference, Failure, Origin, Part, Reading};
use serde_json::{Value, json};

use super::engines::{Disagreement, EngineTest};
use super::{Verdict, all_hold};
use crate::terminal::safe_json;

pub(super) fn write(
    output: &mut dyn Write,
    verdicts: &[Verdict],
    test: &EngineTest,
) -> io::Result<()> {
    let first = verdicts.iter().find_map(|verdict| match &verdict.outcome {
        Err(Failure::Differs(found)) => Some(difference(found, &verdict.names)),
        _ => None,
    });
    let in_file = || test.disagreements.first().map(|found| witness(&found.text));
    let mut object = first.or_else(in_file).unwrap_or_else(|| json!({}));
    object["equivalent"] = all_hold(verdicts, test).into();
    object["verdict"] = if all_hold(verdicts, test) { "right" } else { "wrong" }.into();
    object["proofs"] = verdicts.iter().map(proof).collect();
    if test.files > 0 {
        object["files"] = json!({
            "count": test.files,
            "bytes": test.bytes,
            "tokens": test.tokens,
            "scans": test.scans,
            "disagreements": Value::from_iter(test.disagreements.iter().map(disagreement)),
        });
    }
    writeln!(output, "{}", safe_json(&object.to_string()))
}

/// The object for a side that cannot be read, or a proof that passes a limit. With no `message`,
/// that of the first error is taken.
pub(super) fn write_unreadable(message: Option<&str>, diagnostics: Vec<Value>) -> io::Result<()> {
    let first = diagnostics.iter().find(|diagnostic| diagnostic["severity"] == "error");
    let object = json!({
        "equivalent": null,
        "verdict": "unreadable",
        "message": message.or_else(|| first?["message"].as_str()),
        "diagnostics": diagnostics,
    });
    writeln!(io::stdout(), "{}", safe_json(&object.to_string()))
}

fn witness(bytes: &[u8]) -> Value {
    json!({ "witness": decode(bytes), "witness_bytes": bytes })
}

fn difference(found: &Difference, names: &[String; 2]) -> Value {
    let mut object = witness(&found.witness);
    object["offset"] = found.offset.into();
    object["at_line_start"] = found.at_line_start.into();
    object["sides"] =
        names.iter().zip(&found.sides).map(|(name, side)| reading(name, side)).collect();
    object["engines"] = (found.engines.iter())
        .map(|(engine, keywords)| json!({ "engine": engine.name(), "keywords": keywords.name() }))
        .collect();
    object
}

fn reading(name: &str, reading: &Reading) -> Value {
    let token = reading.token.as_ref().map(|token| {
        let mut object = match &token.origin {
            Origin::Diagram { name } => json!({ "diagram": name }),
            Origin::Rule { number, line, pattern, .. } => {
                json!({ "rule": number, "line": line, "pattern": pattern })
            }
        };
        object["length"] = token.length.into();
        object["kind"] = json!(token.kind);
        object
    });
    json!({ "name": name, "mode": reading.mode, "token": token })
}

fn proof(verdict: &Verdict) -> Value {
    let mut object = json!({ "names": verdict.names, "equivalent": verdict.outcome.is_ok() });
    let part = |part: &Part| json!({ "names": part.modes, "pairs": part.pairs });
    match &verdict.outcome {
        Ok(proof) => {
            object["modes"] = proof.parts.iter().map(part).collect();
            object["left_out"] = json!(proof.left_out);
            object["table_moves"] = proof.table_moves.into();
            if proof.is_utf8 {
                object["utf8_only"] = true.into();
            }
            if !proof.paired_names.is_empty() {
                object["paired_names"] = json!(proof.paired_names);
            }
        }
        Err(failure) => object["message"] = failure.to_string().into(),
    }
    object
}

fn disagreement(found: &Disagreement) -> Value {
    json!({
        "file": found.file,
        "line": found.position.line,
        "column": found.position.column,
        "sides": found.sides.each_ref().map(|(scan, token)| json!({ "scan": scan, "token": token })),
    })
}
