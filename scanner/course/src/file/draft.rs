//! [`Draft`]: the states and labelled edges that a file has, on their way to an [`Automaton`].

use std::collections::{HashMap, HashSet};

use retract_scanner::regex::{Limit, Span};

use super::label::Item;
use crate::alphabet::Alphabet;
use crate::automaton::{Automaton, State};
use crate::problem::{Problem, quoted};
use crate::reader::Reader;

/// The most characters of a state's name, and of a label, in the name of a state within the label.
const MAX_INNER_NAME: usize = 24;

pub(super) struct Draft<'a> {
    reader: &'a Reader,
    pub(super) states: Vec<State>,
    /// Symbols that the file names, though no move may have them.
    pub(super) symbols: Vec<char>,
    warnings: Vec<Problem>,
    /// The edges that depend on the others: `other` with its symbols, and `Σ` with none.
    open_edges: Vec<(usize, Option<Vec<char>>, usize)>,
    /// The edges from each state that read one byte of a longer character.
    byte_edges: HashMap<usize, Vec<(u8, usize)>>,
    /// How many symbols are on the edges so far.
    size: usize,
}

impl<'a> Draft<'a> {
    pub(super) fn new(reader: &'a Reader) -> Self {
        let (states, symbols, warnings, open_edges, byte_edges) = Default::default();
        Self { reader, states, symbols, warnings, open_edges, byte_edges, size: 0 }
    }

    pub(super) fn add_state(&mut self, name: &str, is_start: bool, is_accepting: bool) -> usize {
        self.states.push(State {
            name: name.to_owned(),
            is_start,
            is_accepting,
            ..State::default()
        });
        self.states.len() - 1
    }

    /// Keeps the first warning of each kind.
    pub(super) fn warn(&mut self, warning: Problem) {
        if self.warnings.iter().all(|known| known.code != warning.code) {
            self.warnings.push(warning);
        }
    }

    /// Takes a state for the start, in a file that marks none.
    pub(super) fn guess_start(&mut self, state: usize, help: &str) {
        self.states[state].is_start = true;
        let name = quoted(&self.states[state].name);
        let message = format!("no state is marked as the start, so {name} is taken for it");
        self.warn(Problem::new("no-start", message).help(help));
    }

    /// Adds an edge for one item of the label at `span`.
    pub(super) fn add_edge(
        &mut self,
        (from, to): (usize, usize),
        item: &Item,
        span: &Span,
    ) -> Result<(), Problem> {
        self.grow(match item {
            Item::Word(word) => word.len() + 1,
            Item::AnyOf(symbols) | Item::Other(symbols) => symbols.len() + 1,
            Item::AnySymbol | Item::Byte(_) => 1,
        })?;
        match item {
            Item::Word(word) => {
                word.chars().try_for_each(|symbol| self.reader.check_symbol(symbol, span))?;
                self.add_word(from, word, to);
            }
            Item::AnyOf(symbols) => self.add_any(from, symbols.iter().copied(), to),
            Item::Other(symbols) => self.open_edges.push((from, Some(symbols.clone()), to)),
            Item::AnySymbol => {
                if self.reader.alphabet.is_none() {
                    let message = "`Σ` is taken for the symbols of the other edges";
                    let warning = Problem::new("needs-alphabet", message).at(span.clone());
                    self.warn(warning.help("give the symbols with `--alphabet`"));
                }
                self.open_edges.push((from, None, to));
            }
            Item::Byte(byte) => self.byte_edges.entry(from).or_default().push((*byte, to)),
        }
        Ok(())
    }

    pub(super) fn finish(mut self) -> Result<Automaton, Problem> {
        self.join_bytes()?;
        let used = self.states.iter().flat_map(|state| &state.moves).map(|&(symbol, _)| symbol);
        let used = Alphabet::from_iter(used.chain(self.symbols.iter().copied()));
        let known = self.reader.alphabet.as_ref().or(self.reader.expected.as_ref());
        let all = known.map_or(used.clone(), |known| known.union(&used));
        let mut taken = HashMap::new();
        for (from, symbols, to) in std::mem::take(&mut self.open_edges) {
            let own = || HashSet::<char>::from_iter(self.states[from].moves.iter().map(|it| it.0));
            let taken = taken.entry(from).or_insert_with(own);
            let left_over =
                |all: Vec<char>| all.into_iter().filter(|c| !taken.contains(c)).collect();
            let symbols: Vec<char> = symbols.map_or_else(|| all.symbols().to_vec(), left_over);
            self.grow(symbols.len())?;
            self.add_any(from, symbols.into_iter(), to);
        }
        if !self.states.iter().any(|state| state.is_accepting) {
            self.warn(Problem::new("no-accepting", "no state is marked as accepting"));
        }
        self.make_names_distinct();
        let mut automaton = Automaton::new(self.states, self.reader.alphabet.as_ref());
        if self.reader.alphabet.is_none() {
            automaton.alphabet = automaton.alphabet.union(&used);
        }
        Ok(Automaton { warnings: self.warnings, ..automaton })
    }

    fn grow(&mut self, symbols: usize) -> Result<(), Problem> {
        self.size += symbols;
        let limit = self.reader.limits.pattern_size;
        if self.size > limit { Err(Problem::limit(Limit::PatternSize(limit))) } else { Ok(()) }
    }

    fn add_any(&mut self, from: usize, symbols: impl Iterator<Item = char>, to: usize) {
        let is_in = |&c: &char| self.reader.alphabet.as_ref().is_none_or(|all| all.contains(c));
        self.states[from].moves.extend(symbols.filter(is_in).map(|symbol| (symbol, to)));
    }

    fn add_word(&mut self, from: usize, word: &str, to: usize) {
        let Some((last, symbol)) = word.char_indices().last() else {
            return self.states[from].epsilon.push(to);
        };
        let short = |text: &str| String::from_iter(text.chars().take(MAX_INNER_NAME));
        let (origin, mut at) = (short(&self.states[from].name), from);
        for (offset, symbol) in word[..last].char_indices() {
            let read = short(&word[..offset + symbol.len_utf8()]);
            let inner = self.add_state(&format!("{origin}·{read}"), false, false);
            self.states[inner].is_within_label = true;
            self.states[at].moves.push((symbol, inner));
            at = inner;
        }
        self.states[at].moves.push((symbol, to));
    }

    /// Makes one move of each path of bytes that spells a character.
    fn join_bytes(&mut self) -> Result<(), Problem> {
        let edges = std::mem::take(&mut self.byte_edges);
        let mut paths = Vec::from_iter(edges.keys().map(|&from| (from, Vec::new(), from)));
        while let Some((from, bytes, at)) = paths.pop() {
            for &(byte, to) in edges.get(&at).into_iter().flatten() {
                self.grow(1)?;
                let bytes = [&bytes[..], &[byte]].concat();
                match str::from_utf8(&bytes) {
                    Ok(character) => self.add_any(from, character.chars(), to),
                    Err(error) if error.error_len().is_none() => paths.push((from, bytes, to)),
                    Err(_) => {}
                }
            }
        }
        Ok(())
    }

    /// JFLAP and DOT let two states show one name. The second becomes `q0#2`.
    fn make_names_distinct(&mut self) {
        let mut counts: HashMap<String, usize> = HashMap::new();
        for state in &mut self.states {
            while let Some(count) = counts.get_mut(&state.name) {
                *count += 1;
                state.name = format!("{}#{count}", state.name);
            }
            counts.insert(state.name.clone(), 1);
        }
    }
}
