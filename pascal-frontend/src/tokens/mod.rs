//! The first stage of `parse` and `check`: runs the preprocessor over the whole program, interns its
//! names, and collects the list of tokens for the parser.

mod names;
mod reader;

use std::collections::HashSet;

pub(crate) use names::Names;
pub(crate) use retract_diagrams::pascal::Kind;
use retract_scanner::Value;

use crate::diagnostic::Diagnostic;
use crate::dialect::Switches;
use crate::{Options, Rules, SourceFile, Sources, Span};

/// The most tokens in a program and its units. Each takes up to 300 bytes by the time it is checked.
const MAX_TOKENS: usize = 4_000_000;

/// The end of the text.
pub(crate) const END_OF_TEXT: Kind = Kind::EndOfText;
/// Stands for tokens that error recovery has skipped.
pub(crate) const SKIPPED: Kind = Kind::Skipped;

/// The symbol of a name that is missing or was malformed. No error is reported about it.
pub(crate) const NO_NAME: u32 = 0;
/// The symbols of `string` and `result`, which every program has.
pub(crate) const STRING: u32 = 1;
pub(crate) const RESULT: u32 = 2;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub(crate) kind: Kind,
    /// An identifier's symbol, or a constant's index in [`Tokens::values`].
    pub(crate) data: u32,
    pub(crate) span: Span,
}

/// A whole program as tokens.
pub(crate) struct Tokens {
    /// The last is [`END_OF_TEXT`].
    pub(crate) list: Vec<Token>,
    pub(crate) values: Vec<Value>,
    pub(crate) names: Names,
    pub(crate) sources: Sources,
    pub(crate) rules: Rules,
    /// Each change of the switches in each file, by the place from which it holds.
    switches: Vec<(Span, Switches)>,
    /// The symbols that follow `label` or `goto`.
    pub(crate) labels: HashSet<u32>,
    /// The errors in tokens and directives, each with the index of the token that follows.
    pub(crate) lexical_errors: Vec<(usize, Diagnostic)>,
    /// What a directive left in doubt.
    pub(crate) warnings: Vec<Diagnostic>,
    /// The index of the token from which an error has left part of the program unread.
    pub(crate) incomplete_from: Option<usize>,
}

impl Tokens {
    pub(crate) fn read(source: SourceFile, options: &Options) -> Self {
        Self::read_with(source, options, Names::new(), Sources::default(), MAX_TOKENS)
    }

    fn read_with(
        source: SourceFile,
        options: &Options,
        names: Names,
        sources: Sources,
        room: usize,
    ) -> Self {
        let rules = Rules::of(options.dialect);
        let tokens = Self {
            list: Vec::with_capacity((source.text().len() / 4).min(room)),
            values: Vec::new(),
            names,
            sources,
            rules,
            switches: Vec::new(),
            labels: HashSet::new(),
            lexical_errors: Vec::new(),
            warnings: Vec::new(),
            incomplete_from: None,
        };
        reader::Reader::read(tokens, source, options, room)
    }

    /// Reads a unit. Its tokens hold the names and sources until [`Self::absorb`] takes them back.
    pub(crate) fn read_next(&mut self, source: SourceFile, options: &Options) -> Self {
        let names = std::mem::replace(&mut self.names, Names::new());
        let room = MAX_TOKENS.saturating_sub(if source.is_library() { 0 } else { self.list.len() });
        Self::read_with(source, options, names, std::mem::take(&mut self.sources), room)
    }

    /// Adds a unit's tokens, once they have been parsed.
    pub(crate) fn absorb(&mut self, unit: Self) {
        (self.names, self.sources) = (unit.names, unit.sources);
        self.list.extend(unit.list);
        self.switches.extend(unit.switches);
    }

    /// The switches in force at a place.
    pub(crate) fn switches_at(&self, span: Span) -> Switches {
        let after = self.switches.partition_point(|(from, _)| *from <= span);
        after.checked_sub(1).map_or(self.rules.switches, |index| self.switches[index].1)
    }

    /// The text of a span for a message, cut short if it is long.
    pub(crate) fn spell(&self, span: Span) -> String {
        let text = self.sources.text(span);
        let line = &text[..memchr::memchr2(b'\n', b'\r', text).unwrap_or(text.len()).min(240)];
        let mut spelling: String = retract_scanner::decode(line).chars().take(60).collect();
        if spelling.len() < text.len() && (line.len() < text.len() || line.len() > 60) {
            spelling.push_str("...");
        }
        spelling
    }
}
