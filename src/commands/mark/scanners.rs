//! Marks an answer that is a lex specification, against another or against a language's diagrams.

use std::path::Path;
use std::sync::Arc;

use retract_generator::derive::toolkit::{self, Refusal};
use retract_scanner::proof::{Comparison, Difference, Failure, Found};
use retract_scanner::regex::Limits;
use retract_scanner::spec::{Diagnostic, Spec};
use retract_scanner::{Language, decode};

use super::row::{self, Row, Verdict};
use crate::spec::is_rust;
use crate::terminal::quoted_word;

pub(super) enum Model {
    Spec(Box<Spec>),
    Language(Arc<dyn Language>),
}

pub(super) struct Scanners {
    pub(super) model: Model,
    pub(super) comparison: Comparison,
    pub(super) limits: Limits,
}

impl Scanners {
    pub(super) fn mark(&self, path: &Path, bytes: &[u8]) -> Row {
        let answer = match self.read(path, bytes) {
            Ok(answer) => answer,
            Err(message) => return Row::unreadable(path, message),
        };
        let outcome = match &self.model {
            Model::Spec(key) => self.comparison.specs(key, &answer),
            Model::Language(key) => self.comparison.language_and_spec(&**key, &answer),
        };
        match outcome {
            Ok(proof) => {
                let left_out = (!proof.left_out.is_empty()).then(|| {
                    format!(
                        "not compared, for want of a counterpart: {}",
                        proof.left_out.join(", ")
                    )
                });
                Row { remarks: Vec::from_iter(left_out), ..Row::new(path, Verdict::Right) }
            }
            Err(Failure::Differs(difference)) => wrong(path, &difference),
            Err(Failure::Specification { source, diagnostics, .. }) => {
                Row::unreadable(path, first_error(&source, &diagnostics))
            }
            Err(other) => Row::unreadable(path, other.to_string()),
        }
    }

    fn read(&self, path: &Path, bytes: &[u8]) -> Result<Spec, String> {
        let text = decode(bytes);
        // An `%option` changes a limit that has its default value. An answer must not, or it could
        // take all the time and memory.
        let mut limits = self.limits;
        let Limits { nesting, pattern_size, states, .. } = &mut limits;
        for (limit, option) in
            [(nesting, "max-nesting"), (pattern_size, "max-pattern-size"), (states, "max-states")]
        {
            *limit = limit.saturating_add(text.contains(option).into());
        }
        let parsed = match is_rust(path).then(|| toolkit::read(&text, None, &limits)) {
            None => Spec::parse_bytes(bytes, &limits),
            Some(Ok(spec)) => Ok(spec),
            Some(Err(Refusal::Errors(errors))) => Err(errors),
            Some(Err(Refusal::Choice(_))) => {
                return Err("this needs just one enum that derives `Lex`".into());
            }
            Some(Err(Refusal::NoThread(error))) => return Err(error.to_string()),
        };
        parsed.map_err(|errors| first_error(&text, &errors))
    }
}

fn first_error(text: &str, diagnostics: &[Diagnostic]) -> String {
    let first = diagnostics.iter().find(|diagnostic| diagnostic.is_error());
    let remark = |it: &Diagnostic| {
        row::remark(text, Some(it.span.start), it, &it.help().unwrap_or_default())
    };
    first.map(remark).unwrap_or_default()
}

fn wrong(path: &Path, difference: &Difference) -> Row {
    let (before, input) = difference.witness.split_at(difference.offset);
    let [wanted, found] = difference.sides.each_ref().map(|side| side.token.as_ref());
    let token = |token: Option<&Found>| match token {
        None => "no token".to_owned(),
        Some(Found { length, kind, .. }) => {
            let kind = kind.as_ref().map(|kind| format!(" as {kind}")).unwrap_or_default();
            format!("{}{kind}", quoted_word(&decode(&input[..*length])))
        }
    };
    let wrongly = match found.map(|it| it.length).cmp(&wanted.map(|it| it.length)) {
        std::cmp::Ordering::Greater => "accepted",
        std::cmp::Ordering::Less => "rejected",
        std::cmp::Ordering::Equal => "classified",
    };
    let witness = decode(&difference.witness).into_owned();
    let after = if before.is_empty() {
        String::new()
    } else {
        format!(" after {}", quoted_word(&decode(before)))
    };
    let remark = format!(
        "in {}{after} it finds {}, and should find {}",
        quoted_word(&witness),
        token(found),
        token(wanted)
    );
    Row {
        witness: Some((witness, wrongly)),
        remarks: vec![remark],
        ..Row::new(path, Verdict::Wrong)
    }
}
