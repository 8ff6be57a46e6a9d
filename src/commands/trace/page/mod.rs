//! Traces as one page that needs nothing else. `page.js` describes the data that it is given.

mod gallery;
mod pool;

use retract_scanner::trace::{Action, Move, Trace};
use retract_scanner::{Engine, decode};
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

/// What moves have in common, each written once.
#[derive(Default)]
struct Pools {
    deeds: Pool<Deed>,
    states: Pool<Vec<String>>,
    halves: Pool<[[u64; 2]; 2]>,
    statements: Pool<Vec<u8>>,
}

#[derive(Clone, PartialEq, Eq, Hash, serde::Serialize)]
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
        // With no `<` in the data, nothing in the user's text can end its element.
        let data = self.data(traces, chosen).to_string().replace('<', "\\u003c");
        format!(
            include_str!("page.html"),
            style = include_str!("page.css"),
            data = data,
            script = include_str!("page.js"),
        )
    }

    fn data(&self, traces: &[Trace], chosen: &[Engine]) -> Value {
        let (mut gallery, mut pools) = (Gallery::new(self.words, self.loaded), Pools::default());
        let track = |trace: &Trace| {
            let steps = trace.moves.iter().zip(gallery.scenes(trace));
            let moves = steps.map(|(step, scene)| pools.pack(step, scene, self.words));
            let (engine, hand_coded) = (trace.engine.name(), trace.engine.is_hand_coded());
            json!({ "engine": engine, "handCoded": hand_coded, "moves": Value::from_iter(moves) })
        };
        let tracks = Value::from_iter(traces.iter().map(track));
        let moves = traces.first().map_or(&[][..], |trace| &trace.moves);
        json!({
            "name": printable(&self.name()),
            "cut": self.cut.map(printable),
            "bytes": self.source.text,
            "characters": characters(&self.source.text),
            "tokens": Value::from_iter(moves.iter().filter_map(|step| self.token(step))),
            "opening": opening(traces, chosen).map(Engine::name),
            "tracks": tracks,
            "deeds": pools.deeds.into_items(),
            "states": pools.states.into_items(),
            "halves": pools.halves.into_items(),
            "statements": pools.statements.into_items(),
            "diagrams": gallery.diagram_names(),
            "pictures": gallery.into_pictures(),
        })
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
    fn pack(&mut self, step: &Move, scene: Scene, words: &Words) -> Value {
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
        let mut read_at = -1;
        match &step.action {
            Action::Start { mode, .. } => deed.mode = Some(*mode),
            Action::Step { from, on, at, to } => {
                let (state, symbol) = (words::name(from), words::symbol(*on));
                let gap = if to.is_some() { "" } else { ":" };
                deed.words = format!("in {state}, on {symbol}{gap} {}", deed.words);
                deed.diagram = words::diagram(from);
                deed.accepts = to.as_ref().is_some_and(|to| to.accepts.is_some());
                read_at = *at as i64;
            }
            _ => {}
        }
        let halves = self.halves.index(step.halves.each_ref().map(|half| [half.start, half.end]));
        let (begin, forward) = (step.pointers.start, step.pointers.end);
        let mut packed =
            json!([self.deeds.index(deed), begin, forward, read_at, step.reads, halves]);
        if let (Some(statement), Some(packed)) = (&step.statement, packed.as_array_mut()) {
            let text = self.statements.index(statement.text.to_vec()) as u64;
            packed
                .extend([text, statement.pointers.start, statement.pointers.end].map(Value::from));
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
