//! Traces as one HTML page that needs no other file, for `Tracer::page`. The moves are packed into
//! JSON and embedded beside the viewer in `web/`, which the playground uses too. `web/data.js` gives
//! the JSON's types.

mod pictures;
mod reasons;
mod search;

use std::borrow::Cow;
use std::collections::HashMap;
use std::hash::Hash;
use std::sync::Arc;

use indexmap::IndexSet;
use retract_scanner::spec::{Automata, Spec};
use retract_scanner::trace::{Action, Move, Recorder, Statement, Trace};
use retract_scanner::{Class, Engine, Input, Language, Lexer, Options, Problem, decode};
use serde::Serialize;
use serde_json::{Value, json};

use super::describe::{self, Names};
use crate::text::{printable, visible};
pub use pictures::Gallery;
use pictures::{Highlight, Pictures};
use reasons::Reasons;
use search::Search;

/// The viewer's modules, each after those that it imports.
const MODULES: [&str; 9] = [
    include_str!("web/dom.js"),
    include_str!("web/data.js"),
    include_str!("web/figure.js"),
    include_str!("web/tape.js"),
    include_str!("web/side.js"),
    include_str!("web/controls.js"),
    include_str!("web/viewer.js"),
    include_str!("web/source.js"),
    include_str!("web/page.js"),
];

/// What is wrong with each error token, by its index among all tokens.
pub(super) type Problems = HashMap<usize, Problem>;

/// What a page is about.
pub(super) struct Page<'a> {
    pub(super) title: &'a str,
    pub(super) text: &'a [u8],
    pub(super) warning: Option<&'a str>,
    pub(super) names: &'a Names<'a>,
    pub(super) spec: Option<(&'a Spec, &'a Automata)>,
    pub(super) problems: &'a Problems,
    pub(super) recorder: &'a Recorder,
}

/// All that the script is given. `data.js` documents each field.
#[derive(Serialize)]
struct Data<'a> {
    name: String,
    cut: Option<Cow<'a, str>>,
    bytes: &'a [u8],
    characters: Vec<(usize, String)>,
    tokens: Vec<Value>,
    opening: [&'static str; 2],
    tracks: Vec<Track>,
    #[serde(flatten)]
    interned: Interned,
    diagrams: Vec<Vec<String>>,
    pictures: Vec<Value>,
}

/// The moves of one engine.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Track {
    engine: &'static str,
    hand_coded: bool,
    moves: Vec<Vec<u64>>,
}

/// What moves have in common, each written once. A move refers to a value by its index.
#[derive(Default, Serialize)]
struct Interned {
    #[serde(rename = "deeds")]
    descriptions: IndexSet<Description>,
    states: IndexSet<Vec<String>>,
    halves: IndexSet<[[u64; 2]; 2]>,
    statements: IndexSet<Vec<u8>>,
}

/// What a move does, apart from where in the text it is made. It is a `Deed` in `data.js`.
#[derive(Clone, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "camelCase")]
struct Description {
    sort: &'static str,
    words: String,
    why: String,
    look_up: Vec<String>,
    mode: Option<usize>,
    diagram: Option<String>,
    accepts: bool,
    is_error: bool,
    picture: Option<usize>,
    from: u64,
    to: u64,
}

/// The page that plays `data`.
pub(super) fn html(data: &str) -> String {
    // The modules become one, in which no import is needed.
    let lines = MODULES.iter().flat_map(|module| module.split_inclusive('\n'));
    format!(
        include_str!("web/page.html"),
        style = concat!(include_str!("web/theme.css"), include_str!("web/viewer.css")),
        // With no `<` in the data, nothing in the user's text can end its element.
        data = data.replace('<', "\\u003c"),
        script = String::from_iter(lines.filter(|line| !line.starts_with("import "))),
    )
}

/// Scans the text once more, for the messages of its errors.
pub(super) fn problems(language: &Arc<dyn Language>, text: &[u8]) -> Problems {
    let options = Options::default().engine(Engine::Combined).trivia(true);
    let mut lexer: Lexer = Lexer::new(language.clone(), Input::memory(text), &options);
    let problems = std::iter::from_fn(|| lexer.next().map(|_| lexer.problem()));
    problems.enumerate().filter_map(|(index, problem)| Some((index, problem?))).collect()
}

impl Page<'_> {
    /// The viewer's data. It opens with the `chosen` engines where there are any.
    pub(super) fn json(
        &self,
        traces: &[Trace],
        chosen: &[Engine],
        gallery: &mut Gallery,
    ) -> String {
        let (mut pictures, mut interned) =
            (Pictures::new(self.names, self.spec, self.recorder, gallery), Interned::default());
        let track = |trace: &Trace| {
            let searches = Search::all(trace);
            let mut reasons = Reasons::new(trace.engine, self.names, self.text, self.problems);
            let mut highlights = pictures.highlights(&searches).into_iter();
            let mut moves = Vec::new();
            for search in &searches {
                for (index, step) in search.moves.iter().enumerate() {
                    let highlight = highlights.next().unwrap_or_default();
                    let description = Description {
                        why: printable(&reasons.why(search, index, highlight.to)).into_owned(),
                        look_up: reasons.look_up(step),
                        ..interned.describe(step, highlight, self.names)
                    };
                    moves.push(interned.pack(step, description));
                }
            }
            Track { engine: trace.engine.name(), hand_coded: trace.engine.is_hand_coded(), moves }
        };
        let tracks = traces.iter().map(track).collect();
        let data = Data {
            name: printable(self.title).into_owned(),
            cut: self.warning.map(printable),
            bytes: self.text,
            characters: characters(self.text),
            tokens: self.tokens(traces.first().map_or(&[], |trace| &trace.moves)),
            opening: first_engines(traces, chosen).map(Engine::name),
            tracks,
            interned,
            diagrams: pictures.diagram_names(),
            pictures: pictures.drawn,
        };
        serde_json::to_string(&data).expect("all keys are strings")
    }

    fn tokens(&self, moves: &[Move]) -> Vec<Value> {
        let mut tokens = Vec::new();
        for Move { action, pointers, .. } in moves {
            let Action::Token { kind, text } = action else { continue };
            let (info, quoted) =
                (&self.names.language.kinds()[kind.index()], describe::quoted(text));
            let problem = self.problems.get(&tokens.len());
            tokens.push(json!({
                "kind": printable(&info.name),
                "class": info.class.name(),
                "text": quoted[1..quoted.len() - 1],
                "start": pointers.start,
                "end": pointers.end,
                "problem": problem.map(|problem| printable(&problem.message)),
            }));
        }
        tokens
    }
}

impl Interned {
    /// All of a description but its reasons.
    fn describe(&mut self, step: &Move, highlight: Highlight, names: &Names) -> Description {
        let mut labels = |state: Option<_>| {
            intern(&mut self.states, state.map(describe::labels).unwrap_or_default())
        };
        let kind = match step.action {
            Action::Token { kind, .. } => Some(kind),
            _ => highlight.to.and_then(|state| state.accepts),
        };
        let mut description = Description {
            sort: describe::move_name(&step.action),
            words: printable(&names.describe(step)).into_owned(),
            why: String::new(),
            look_up: Vec::new(),
            mode: None,
            diagram: None,
            accepts: highlight.to.is_some_and(|state| state.accepts.is_some()),
            is_error: kind
                .is_some_and(|kind| names.language.kinds()[kind.index()].class == Class::Error),
            picture: highlight.picture,
            from: labels(highlight.from),
            to: labels(highlight.to),
        };
        match &step.action {
            Action::Start { mode, .. } => description.mode = Some(*mode),
            Action::Step { from, on, to, .. } => {
                let (state, symbol) = (describe::state_name(from), describe::symbol(*on));
                let gap = if to.is_some() { "" } else { ":" };
                description.words = format!("in {state}, on {symbol}{gap} {}", description.words);
                description.diagram = describe::diagram(from);
            }
            Action::Token { .. } if description.is_error => {
                description.words.insert_str(0, "error ")
            }
            _ => {}
        }
        description
    }

    /// A move as an array of numbers, since a page may hold a hundred thousand.
    fn pack(&mut self, step: &Move, description: Description) -> Vec<u64> {
        let read_at = if let Action::Step { at, .. } = step.action { at } else { 0 };
        let halves =
            intern(&mut self.halves, step.halves.each_ref().map(|half| [half.start, half.end]));
        let description = intern(&mut self.descriptions, description);
        let Move { pointers, reads, .. } = step;
        let mut packed = vec![description, pointers.start, pointers.end, read_at, *reads, halves];
        if let Some(Statement { text, pointers, .. }) = &step.statement {
            let (text, origin) = (intern(&mut self.statements, text.to_vec()), search::span(step));
            packed.extend([text, pointers.start, pointers.end, origin.start, origin.end]);
        }
        packed
    }
}

/// The index of a value, which is added if it is new.
fn intern<T: Eq + Hash>(values: &mut IndexSet<T>, value: T) -> u64 {
    values.insert_full(value).0 as u64
}

/// The engines that the page opens with, left and right. It pairs a hand-coded engine with a
/// generated one, or two of a side if the language has only that side.
fn first_engines(traces: &[Trace], chosen: &[Engine]) -> [Engine; 2] {
    let has_diagrams = traces.iter().any(|trace| trace.engine.is_hand_coded());
    let has_tables = traces.iter().any(|trace| !trace.engine.is_hand_coded());
    match *chosen {
        [left, right, ..] => [left, right],
        [Engine::Combined] if !has_tables => [Engine::Sequential, Engine::Combined],
        _ if !has_tables => [Engine::Sequential, Engine::Parallel],
        [only] if only.is_hand_coded() => [only, Engine::Table],
        [only] if has_diagrams => [Engine::Sequential, only],
        [] if has_diagrams => [Engine::Sequential, Engine::Table],
        [Engine::Compressed] => [Engine::Compressed, Engine::Nfa],
        _ => [Engine::Table, Engine::Nfa],
    }
}

/// Each character's offset, and what stands for it on the page.
fn characters(text: &[u8]) -> Vec<(usize, String)> {
    let (mut characters, mut offset) = (Vec::new(), 0);
    for chunk in text.utf8_chunks() {
        let valid = chunk.valid().chars().map(|c| (c.len_utf8(), c));
        let legacy = |&byte: &u8| (1, decode(&[byte]).chars().next().unwrap_or_default());
        for (length, character) in valid.chain(chunk.invalid().iter().map(legacy)) {
            let shown = match character {
                '\r' if text.get(offset + 1) == Some(&b'\n') => String::new(),
                '\r' | '\n' => "\n".to_owned(),
                '\t' => "\t".to_owned(),
                _ => visible(character).to_string(),
            };
            characters.push((offset, shown));
            offset += length;
        }
    }
    characters
}
