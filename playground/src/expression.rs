//! The workspace *Expression*: what `retract explain` and `draw` make of an expression, and
//! the states that each word passes.

use retract_course::{Automaton, Notation, Problem, Reader, course_sign};
use retract_explain::{Format, MinimiseFrom, Stage, Stages};
use retract_report::{Severity, Source, course};
use retract_scanner::automata::{Dfa, Nfa, Positions, StateId, TooLarge, direct_construction};
use retract_scanner::decode;
use retract_scanner::picture::SpecPictures;
use retract_scanner::spec::{Automata, Spec};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::comparison::{self, MAX_WALKED_BYTES, Rival};
use crate::drawing;

/// The states that a word passes in a larger NFA are not listed.
const MAX_WALKED_STATES: usize = 1_000;

#[derive(Deserialize)]
pub(crate) struct Job {
    regex: String,
    notation: String,
    alphabet: String,
    views: Vec<View>,
    words: Vec<String>,
    rival: Option<Rival>,
    draft: bool,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum View {
    NfaPicture,
    NfaTable,
    SubsetPicture,
    SubsetTable,
    MinimalPicture,
    MinimalTable,
    FollowposTable,
    TreePicture,
    DirectPicture,
}

impl Job {
    pub(crate) fn answer(&self) -> Result<Value, String> {
        let mut reader =
            Reader::new(if self.notation == "course" { Notation::Course } else { Notation::Lex });
        if !self.alphabet.is_empty() {
            reader.alphabet = Some(
                self.alphabet
                    .parse()
                    .map_err(|error| format!("The alphabet is wrong: {error}."))?,
            );
        }
        let source = Source::new("expression", &*self.regex);
        let error = |problem: Problem| course::render(&source, &problem, Severity::Error).to_json();
        // The generator reads bytes, so a course's symbol of several bytes is no one symbol to it.
        let is_wide =
            |automaton: Automaton| !automaton.alphabet().symbols().iter().all(char::is_ascii);
        let shown = match reader.specification(&self.regex) {
            Ok(Some(spec))
                if reader.notation == Notation::Lex
                    || !reader.expression(&self.regex).is_ok_and(is_wide) =>
            {
                let blame = |found| retract_report::spec::render(&source, &found).to_json();
                spec.compile().map(|automata| self.stages(&spec, &automata)).map_err(blame)
            }
            Ok(_) => self.minimal_only(&reader).map_err(error),
            Err(problem) => Err(error(problem)),
        };
        Ok(match shown {
            Ok((views, words)) => {
                let sign = course_sign(&self.regex).filter(|_| reader.notation == Notation::Lex);
                let warning =
                    sign.map(|sign| course::render(&source, &sign, Severity::Warning).to_json());
                let comparison = self
                    .rival
                    .as_ref()
                    .map(|rival| rival.answer(&self.regex, &self.words, &reader, self.draft));
                json!({ "diagnostics": warning.as_slice(), "views": views, "words": words, "comparison": comparison })
            }
            Err(error) => json!({ "diagnostics": [error] }),
        })
    }

    /// The views, and the fate of each word.
    fn stages(&self, spec: &Spec, automata: &Automata) -> (Vec<Value>, Vec<Value>) {
        let views = self
            .views
            .iter()
            .map(|&view| self.view(view, spec, automata).unwrap_or_else(drawing::excuse));
        let words = self.words.iter().map(|word| {
            let Automata { nfa, subset, minimal, .. } = automata;
            let last = word.bytes().try_fold(minimal.start(0, true), |state, byte| Some(minimal.next(state?, byte)));
            let is_walked = word.len() <= MAX_WALKED_BYTES && nfa.states().len() <= MAX_WALKED_STATES;
            let paths = is_walked.then(|| json!({
                "nfa-picture": through_nfa(nfa, word),
                "subset-picture": through_dfa(&subset.dfa, word, StateId::letters),
                "minimal-picture": through_dfa(minimal, word, |state| state.0.to_string()),
            }));
            json!({ "isAccepted": last.flatten().and_then(|state| minimal.accepts(state)).is_some(), "paths": paths })
        });
        (views.collect(), words.collect())
    }

    fn view(&self, view: View, spec: &Spec, automata: &Automata) -> Result<Value, TooLarge> {
        let pictures = SpecPictures::new(spec, automata);
        let positions = || Positions::new(&automata.rules, &spec.limits);
        let drawn = |title, picture| drawing::picture(title, picture, self.draft);
        let table = |stage| {
            let (mut html, stage) = (Vec::new(), [stage]);
            let stages = Stages::new(spec, automata, &stage, MinimiseFrom::Subset)?;
            stages.write(&mut html, Format::Html).expect("a vector takes any text");
            Ok(json!({ "html": decode(&html) }))
        };
        Ok(match view {
            View::NfaPicture => drawn("the NFA", pictures.nfa()),
            View::SubsetPicture => drawn("the subset DFA", pictures.construction(&automata.subset)),
            View::MinimalPicture => drawn("the minimal DFA", pictures.minimal()),
            View::TreePicture => drawn("the syntax tree", pictures.tree(&positions()?)),
            View::DirectPicture => drawn(
                "the direct DFA",
                pictures.construction(&direct_construction(&positions()?, &spec.limits)?),
            ),
            View::NfaTable => table(Stage::Nfa)?,
            View::SubsetTable => table(Stage::Subset)?,
            View::MinimalTable => table(Stage::Minimal)?,
            View::FollowposTable => table(Stage::Followpos)?,
        })
    }

    /// The same for an expression that the generator's passes cannot take.
    fn minimal_only(&self, reader: &Reader) -> Result<(Vec<Value>, Vec<Value>), Problem> {
        let minimal = comparison::minimal(&reader.expression(&self.regex)?, reader)?;
        let views = self.views.iter().map(|view| match view {
            View::MinimalPicture => drawing::picture("the minimal DFA", minimal.picture(), self.draft),
            _ => drawing::excuse(
                "With a complement, an intersection or a symbol beyond ASCII, only the minimal DFA is drawn.",
            ),
        });
        let words = self.words.iter().map(|word| {
            let paths = json!({ "minimal-picture": comparison::path(&minimal, word) });
            json!({ "isAccepted": minimal.accepts(word), "paths": paths })
        });
        Ok((views.collect(), words.collect()))
    }
}

/// The labels of the states before the word and after each of its characters.
fn walk<S>(
    start: S,
    word: &str,
    next: impl Fn(S, u8) -> S,
    labels: impl Fn(&S) -> Vec<String>,
) -> Vec<Vec<String>> {
    let (mut path, mut state) = (vec![labels(&start)], start);
    for (at, byte) in word.bytes().enumerate() {
        state = next(state, byte);
        path.extend(word.is_char_boundary(at + 1).then(|| labels(&state)));
    }
    path
}

fn through_dfa(dfa: &Dfa, word: &str, name: fn(StateId) -> String) -> Vec<Vec<String>> {
    walk(
        dfa.start(0, true),
        word,
        |state, byte| dfa.next(state?, byte),
        |state| Vec::from_iter(state.map(name)),
    )
}

fn through_nfa(nfa: &Nfa, word: &str) -> Vec<Vec<String>> {
    let next = |states: Vec<u32>, byte| {
        let edges = states.iter().filter_map(|&state| nfa.states()[state as usize].edge);
        let targets = edges.filter(|(bytes, _)| bytes.contains(byte)).map(|(_, target)| target);
        nfa.epsilon_closure(&Vec::from_iter(targets))
    };
    walk(nfa.epsilon_closure(&[nfa.start(0, true)]), word, next, |states| {
        states.iter().map(u32::to_string).collect()
    })
}
