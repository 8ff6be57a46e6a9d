//! Traces as one HTML page that needs no other file, for `Tracer::page`. The moves are packed into
//! JSON and embedded beside `page.js`, which plays them. The top of that script gives the JSON's types.

mod pictures;

use std::borrow::Cow;
use std::hash::Hash;

use indexmap::IndexSet;
use retract_scanner::spec::{Automata, Spec};
use retract_scanner::trace::{Action, Move, Statement, Trace};
use retract_scanner::{Engine, decode};
use serde::Serialize;
use serde_json::{Value, json};

use super::describe::{self, Names};
use crate::text::{printable, visible};
use pictures::{Highlight, Pictures};

/// What a page is about.
pub(super) struct Page<'a> {
    pub(super) title: &'a str,
    pub(super) text: &'a [u8],
    pub(super) warning: Option<&'a str>,
    pub(super) names: &'a Names<'a>,
    pub(super) spec: Option<(&'a Spec, &'a Automata)>,
}

/// All that the script is given. `page.js` documents each field.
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

/// What a move does, apart from where in the text it is made. It is a `Deed` in `page.js`.
#[derive(Clone, PartialEq, Eq, Hash, Serialize)]
struct Description {
    sort: &'static str,
    words: String,
    mode: Option<usize>,
    diagram: Option<String>,
    accepts: bool,
    picture: Option<usize>,
    from: u64,
    to: u64,
}

impl Page<'_> {
    /// The page, which opens with the `chosen` engines where there are any.
    pub(super) fn html(&self, traces: &[Trace], chosen: &[Engine]) -> String {
        let data = serde_json::to_string(&self.data(traces, chosen)).expect("all keys are strings");
        // With no `<` in the data, nothing in the user's text can end its element.
        let data = data.replace('<', "\\u003c");
        format!(
            include_str!("page.html"),
            style = include_str!("page.css"),
            data = data,
            script = include_str!("page.js"),
        )
    }

    fn data(&self, traces: &[Trace], chosen: &[Engine]) -> Data<'_> {
        let (mut pictures, mut interned) =
            (Pictures::new(self.names, self.spec), Interned::default());
        let track = |trace: &Trace| {
            let steps = trace.moves.iter().zip(pictures.highlights(trace));
            let moves =
                steps.map(|(step, highlight)| interned.pack(step, highlight, self.names)).collect();
            Track { engine: trace.engine.name(), hand_coded: trace.engine.is_hand_coded(), moves }
        };
        let tracks = traces.iter().map(track).collect();
        let moves = traces.first().map_or(&[][..], |trace| &trace.moves);
        Data {
            name: printable(self.title).into_owned(),
            cut: self.warning.map(printable),
            bytes: self.text,
            characters: characters(self.text),
            tokens: moves.iter().filter_map(|step| self.token(step)).collect(),
            opening: first_engines(traces, chosen).map(Engine::name),
            tracks,
            interned,
            diagrams: pictures.diagram_names(),
            pictures: pictures.drawn,
        }
    }

    fn token(&self, step: &Move) -> Option<Value> {
        let Action::Token { kind, text } = &step.action else { return None };
        let (info, quoted) = (&self.names.language.kinds()[kind.index()], describe::quoted(text));
        Some(json!({
            "kind": printable(&info.name),
            "class": info.class.name(),
            "text": quoted[1..quoted.len() - 1],
            "start": step.pointers.start,
            "end": step.pointers.end,
        }))
    }
}

impl Interned {
    /// A move as an array of numbers, since a page may hold a hundred thousand.
    fn pack(&mut self, step: &Move, highlight: Highlight, names: &Names) -> Vec<u64> {
        let mut description = Description {
            sort: describe::move_name(&step.action),
            words: printable(&names.describe(step)).into_owned(),
            mode: None,
            diagram: None,
            accepts: false,
            picture: highlight.picture,
            from: intern(
                &mut self.states,
                highlight.from.map(describe::labels).unwrap_or_default(),
            ),
            to: intern(&mut self.states, highlight.to.map(describe::labels).unwrap_or_default()),
        };
        let mut read_at = 0;
        match &step.action {
            Action::Start { mode, .. } => description.mode = Some(*mode),
            Action::Step { from, on, at, to } => {
                let (state, symbol) = (describe::state_name(from), describe::symbol(*on));
                let gap = if to.is_some() { "" } else { ":" };
                description.words = format!("in {state}, on {symbol}{gap} {}", description.words);
                description.diagram = describe::diagram(from);
                description.accepts = to.as_ref().is_some_and(|to| to.accepts.is_some());
                read_at = *at;
            }
            _ => {}
        }
        let halves =
            intern(&mut self.halves, step.halves.each_ref().map(|half| [half.start, half.end]));
        let description = intern(&mut self.descriptions, description);
        let Move { pointers, reads, .. } = step;
        let mut packed = vec![description, pointers.start, pointers.end, read_at, *reads, halves];
        if let Some(Statement { text, pointers, .. }) = &step.statement {
            let text = intern(&mut self.statements, text.to_vec());
            packed.extend([text, pointers.start, pointers.end]);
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
