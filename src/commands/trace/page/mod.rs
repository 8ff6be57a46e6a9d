//! Traces as one page that needs nothing else. `page.js` describes the data that it is given.

mod gallery;
mod pool;

use std::borrow::Cow;

use retract_scanner::trace::{Action, Move, Statement, Trace};
use retract_scanner::{Engine, decode};
use serde::Serialize;
use serde_json::{Value, json};

use super::words::{self, Words};
use crate::files::Source;
use crate::spec::Loaded;
use crate::terminal::{printable, visible};
use gallery::{Gallery, Scene};
use pool::Pool;

/// What a page is about.
pub(super) struct Page<'a> {
    pub(super) source: &'a Source,
    /// The message that says where the input was cut, if it was.
    pub(super) cut: Option<&'a str>,
    pub(super) words: &'a Words<'a>,
    pub(super) loaded: &'a Loaded,
}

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
    pools: Pools,
    diagrams: Vec<Vec<String>>,
    pictures: Vec<Value>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Track {
    engine: &'static str,
    hand_coded: bool,
    moves: Vec<Vec<u64>>,
}

/// What moves have in common, each written once.
#[derive(Default, Serialize)]
struct Pools {
    deeds: Pool<Deed>,
    states: Pool<Vec<String>>,
    halves: Pool<[[u64; 2]; 2]>,
    statements: Pool<Vec<u8>>,
}

#[derive(Clone, PartialEq, Eq, Hash, Serialize)]
struct Deed {
    sort: &'static str,
    words: String,
    mode: Option<usize>,
    diagram: Option<String>,
    accepts: bool,
    picture: Option<usize>,
    from: usize,
    to: usize,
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
        let (mut gallery, mut pools) = (Gallery::new(self.words, self.loaded), Pools::default());
        let track = |trace: &Trace| {
            let steps = trace.moves.iter().zip(gallery.scenes(trace));
            let moves = steps.map(|(step, scene)| pools.pack(step, scene, self.words)).collect();
            Track { engine: trace.engine.name(), hand_coded: trace.engine.is_hand_coded(), moves }
        };
        let tracks = traces.iter().map(track).collect();
        let moves = traces.first().map_or(&[][..], |trace| &trace.moves);
        Data {
            name: printable(&self.name()).into_owned(),
            cut: self.cut.map(printable),
            bytes: &self.source.text,
            characters: characters(&self.source.text),
            tokens: moves.iter().filter_map(|step| self.token(step)).collect(),
            opening: opening(traces, chosen).map(Engine::name),
            tracks,
            pools,
            diagrams: gallery.diagram_names(),
            pictures: gallery.into_pictures(),
        }
    }

    /// The file's name. For a text from the command line, that of the language or the expressions.
    fn name(&self) -> String {
        match (&*self.source.name, self.words.language.name()) {
            ("--text" | "-", "--regex") => self.loaded.spec.source.replace('\n', "  "),
            ("--text" | "-", name) | (name, _) => name.to_owned(),
        }
    }

    fn token(&self, step: &Move) -> Option<Value> {
        let Action::Token { kind, text } = &step.action else { return None };
        let (info, quoted) = (&self.words.language.kinds()[kind.index()], words::quoted(text));
        Some(json!({
            "kind": printable(&info.name),
            "class": info.class.name(),
            "text": quoted[1..quoted.len() - 1],
            "start": step.pointers.start,
            "end": step.pointers.end,
        }))
    }
}

impl Pools {
    /// A move as an array of numbers, since a page may hold a hundred thousand.
    fn pack(&mut self, step: &Move, scene: Scene, words: &Words) -> Vec<u64> {
        let mut deed = Deed {
            sort: words::sort(&step.action),
            words: printable(&words.deed(step)).into_owned(),
            mode: None,
            diagram: None,
            accepts: false,
            picture: scene.picture,
            from: self.states.index(scene.from.map(words::labels).unwrap_or_default()),
            to: self.states.index(scene.to.map(words::labels).unwrap_or_default()),
        };
        let mut read_at = 0;
        match &step.action {
            Action::Start { mode, .. } => deed.mode = Some(*mode),
            Action::Step { from, on, at, to } => {
                let (state, symbol) = (words::name(from), words::symbol(*on));
                let gap = if to.is_some() { "" } else { ":" };
                deed.words = format!("in {state}, on {symbol}{gap} {}", deed.words);
                deed.diagram = words::diagram(from);
                deed.accepts = to.as_ref().is_some_and(|to| to.accepts.is_some());
                read_at = *at;
            }
            _ => {}
        }
        let halves = self.halves.index(step.halves.each_ref().map(|half| [half.start, half.end]));
        let mut packed =
            vec![self.deeds.index(deed) as u64, step.pointers.start, step.pointers.end];
        packed.extend([read_at, step.reads, halves as u64]);
        if let Some(Statement { text, pointers, .. }) = &step.statement {
            packed.extend([
                self.statements.index(text.to_vec()) as u64,
                pointers.start,
                pointers.end,
            ]);
        }
        packed
    }
}

/// The engines on the left and on the right: hand-coded beside generated, or else table beside NFA.
fn opening(traces: &[Trace], chosen: &[Engine]) -> [Engine; 2] {
    let has_diagrams = traces.iter().any(|trace| trace.engine.is_hand_coded());
    match *chosen {
        [left, right, ..] => [left, right],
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
