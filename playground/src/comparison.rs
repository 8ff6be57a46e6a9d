//! Compares an expression with a second one, or with an automaton, as `retract verify` does.

use retract_course::{Automaton, Problem, Reader, compare};
use retract_report::{Severity, Source, course};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::drawing;

/// The states of a longer word are not listed.
pub(crate) const MAX_WALKED_BYTES: usize = 200;

/// What the expression is compared with.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Rival {
    text: String,
    /// The name of the automaton's file. If it is empty, the text is an expression.
    file: String,
    is_drawn: bool,
}

impl Rival {
    /// The shortest difference, and if it is drawn, its picture and the states that the words pass.
    pub(crate) fn answer(
        &self,
        regex: &str,
        words: &[String],
        reader: &Reader,
        is_draft: bool,
    ) -> Value {
        let source = Source::new(&self.file, &*self.text);
        let render =
            |problem: &Problem, severity| course::render(&source, problem, severity).to_json();
        let compared = || -> Result<Value, Problem> {
            let is_file = !self.file.is_empty();
            let rival =
                if is_file { reader.automaton(&self.text) } else { reader.expression(&self.text) }?;
            let own = reader.expression(regex).map_err(|mut problem| {
                problem.span = None;
                problem
            })?;
            let difference = compare(&own, &rival, &reader.limits)?
                .map(|found| json!({ "word": found.word, "firstAccepts": found.first_accepts }));
            let warnings =
                rival.warnings().iter().map(|warning| render(warning, Severity::Warning));
            let mut answer =
                json!({ "diagnostics": Vec::from_iter(warnings), "difference": difference });
            if self.is_drawn {
                let shown = if is_file { rival } else { minimal(&rival, reader)? };
                answer["view"] = drawing::picture("the other automaton", shown.picture(), is_draft);
                answer["paths"] = words.iter().map(|word| path(&shown, word)).collect();
            }
            Ok(answer)
        };
        compared()
            .unwrap_or_else(|problem| json!({ "diagnostics": [render(&problem, Severity::Error)] }))
    }
}

/// The minimal DFA, with no dead state.
pub(crate) fn minimal(automaton: &Automaton, reader: &Reader) -> Result<Automaton, Problem> {
    Ok(automaton.determinised(&reader.limits)?.minimal().renamed().to_automaton(false))
}

/// The names of the states before the word, and after each of its characters.
pub(crate) fn path(automaton: &Automaton, word: &str) -> Value {
    let names = |set: Vec<usize>| {
        Value::from_iter(set.iter().map(|&state| &*automaton.states()[state].name))
    };
    (word.len() <= MAX_WALKED_BYTES)
        .then(|| Value::from_iter(automaton.run(word).map(names)))
        .into()
}
