//! Names for the moves, states and lexemes of a trace, such as `retract 1` and `4*`.
//! The table, the JSON and the page all word a move through this file.

use retract_scanner::trace::{Action, Move, Place, State};
use retract_scanner::{KindId, Language, decode};

use crate::text::{counted, printable};

/// A larger set of NFA states is given by its first few and its size.
const MAX_STATES: usize = 12;
/// A lexeme or a statement is cut at this many characters.
const MAX_CHARACTERS: usize = 48;

/// The names of a language's modes and kinds.
pub(super) struct Names<'a> {
    pub(super) language: &'a dyn Language,
    pub(super) modes: Vec<&'a str>,
}

impl<'a> Names<'a> {
    pub(super) fn new(language: &'a dyn Language) -> Self {
        let modes = match (language.modes(), language.tables()) {
            ([], Some(tables)) => tables.conditions().collect(),
            (modes, _) => modes.iter().map(|mode| mode.name()).collect(),
        };
        Self { language, modes }
    }

    pub(super) fn kind(&self, kind: KindId) -> &str {
        &self.language.kinds()[kind.index()].name
    }

    /// What a move does. For a step, that leaves out where it was and what it read.
    pub(super) fn describe(&self, step: &Move) -> String {
        match &step.action {
            Action::Reload { half, other_grows } => {
                let (name, bytes) = (["first", "second"][*half], &step.halves[*half]);
                let bytes = counted(bytes.end - bytes.start, "byte");
                let other = if *other_grows { "; the other grows" } else { "" };
                format!("reload the {name} half with {bytes}{other}")
            }
            Action::Start { mode, .. } if self.modes.len() > 1 => {
                format!("start in the mode {}", self.modes[*mode])
            }
            Action::Start { .. } => "start".to_owned(),
            Action::Step { to: Some(to), .. } => format!("→ {}", self.target(to)),
            Action::Step { from, .. } if diagram(from).is_some() => "fail".to_owned(),
            Action::Step { .. } => "dead end".to_owned(),
            Action::Recall => "stop: the memo knows what follows from this state here".to_owned(),
            Action::Split => "read the match again, to find its trailing context".to_owned(),
            Action::Retract { count } => format!("retract {count}"),
            Action::LookUp { found: Some(kind) } => {
                format!("look the word up: reserved, {}", self.kind(*kind))
            }
            Action::LookUp { found: None } => "look the word up: not reserved".to_owned(),
            Action::NoMatch => "no token starts here".to_owned(),
            Action::Token { kind, text } => format!("token {} {}", self.kind(*kind), quoted(text)),
            _ => "the layer moves forward itself".to_owned(),
        }
    }

    /// The state that a step leads to, and what it accepts.
    fn target(&self, state: &State) -> String {
        let name = state_name(state);
        match (state.accepts.map(|kind| self.kind(kind)), state.rule) {
            (None, _) => name,
            (Some(kind), None) => format!("{name}, return {kind}"),
            (Some(kind), Some(_)) => format!("{name}, accepts {kind}"),
        }
    }
}

/// The name of a move in JSON and on the page.
pub(super) fn move_name(action: &Action) -> &'static str {
    match action {
        Action::Reload { .. } => "reload",
        Action::Start { .. } => "start",
        Action::Step { to: Some(_), .. } => "step",
        Action::Step { to: None, .. } => "fail",
        Action::Recall => "recall",
        Action::Split => "split",
        Action::Retract { .. } => "retract",
        Action::LookUp { .. } => "look-up",
        Action::NoMatch => "no-match",
        Action::Token { .. } => "token",
        _ => "layer",
    }
}

/// The name of the diagram that a state is in. A reserved word's has quotes.
pub(super) fn diagram(state: &State) -> Option<String> {
    let Place::Diagram { diagram, is_keyword, .. } = &state.place else { return None };
    Some(if *is_keyword { format!("\"{diagram}\"") } else { diagram.to_string() })
}

/// The labels that a state has in pictures: one, or for an NFA several.
pub(super) fn labels(state: &State) -> Vec<String> {
    match &state.place {
        Place::Diagram { number, .. } => vec![number.to_string()],
        Place::Dfa(number) => vec![number.to_string()],
        Place::Nfa(states) => states.iter().map(u32::to_string).collect(),
        _ => Vec::new(),
    }
}

/// `4*`, `17` or `{1,2,4}`.
pub(super) fn state_name(state: &State) -> String {
    match &state.place {
        Place::Diagram { number, stars, .. } => format!("{number}{}", "*".repeat(*stars.min(&9))),
        Place::Nfa(states) if states.len() > MAX_STATES => {
            format!("{{{},{},… {} states}}", states[0], states[1], states.len())
        }
        Place::Nfa(_) => format!("{{{}}}", labels(state).join(",")),
        _ => labels(state).concat(),
    }
}

/// A byte that was read, or the end of the input.
pub(super) fn symbol(on: Option<u8>) -> String {
    match on {
        None => "eof".to_owned(),
        Some(b' ') => "space".to_owned(),
        Some(byte @ b'!'..=b'~') => char::from(byte).to_string(),
        Some(byte) => byte.escape_ascii().to_string(),
    }
}

pub(super) fn quoted(text: &[u8]) -> String {
    let text = decode(text);
    let mut shown: String = text.chars().take(MAX_CHARACTERS).collect();
    let more = if shown.len() < text.len() { "…" } else { "" };
    for (control, escape) in [("\n", "\\n"), ("\r", "\\r"), ("\t", "\\t")] {
        shown = shown.replace(control, escape);
    }
    format!("\"{}{more}\"", printable(&shown))
}
