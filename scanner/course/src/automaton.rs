//! [`Automaton`]: an NFA over characters with named states, as every reader makes it.

use std::collections::HashSet;

use crate::alphabet::Alphabet;
use crate::problem::{Problem, quoted};

/// A finite automaton, which may have ε-moves, several start states and missing moves.
#[derive(Clone, Debug, Default)]
pub struct Automaton {
    pub(crate) states: Vec<State>,
    pub(crate) alphabet: Alphabet,
    pub(crate) warnings: Vec<Problem>,
    /// Whether it was made from an expression, so that nobody chose its states.
    pub(crate) is_expression: bool,
}

/// A state with its moves. States are known by their indices in [`Automaton::states`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct State {
    /// Its name in the file. A state within the label `ab` from `q0` is called `q0·a`.
    pub name: String,
    /// Whether it is a start state.
    pub is_start: bool,
    /// Whether it accepts.
    pub is_accepting: bool,
    /// Each symbol with a state that it leads to, in rising order.
    pub moves: Vec<(char, usize)>,
    /// Where its ε-moves lead.
    pub epsilon: Vec<usize>,
    /// Whether it lies within a label of several symbols. Then it has one move in and one out.
    pub(crate) is_within_label: bool,
    /// The small print below it in a picture.
    pub(crate) caption: String,
}

impl State {
    /// The states that a symbol leads to.
    pub fn targets(&self, symbol: char) -> impl Iterator<Item = usize> {
        let moves = &self.moves[self.moves.partition_point(|&(on, _)| on < symbol)..];
        moves.iter().take_while(move |&&(on, _)| on == symbol).map(|&(_, to)| to)
    }
}

impl Automaton {
    /// With no `alphabet`, it has the symbols of its moves.
    pub(crate) fn new(mut states: Vec<State>, alphabet: Option<&Alphabet>) -> Self {
        for state in &mut states {
            state.moves.sort_unstable();
            state.moves.dedup();
            state.epsilon.sort_unstable();
            state.epsilon.dedup();
        }
        let used = || states.iter().flat_map(|state| &state.moves).map(|&(on, _)| on).collect();
        Self { alphabet: alphabet.cloned().unwrap_or_else(used), states, ..Self::default() }
    }

    /// The automaton of an expression, whose states are numbered.
    pub(crate) fn of_expression(mut states: Vec<State>, alphabet: Option<&Alphabet>) -> Self {
        states.iter_mut().enumerate().for_each(|(index, state)| state.name = index.to_string());
        Self { is_expression: true, ..Self::new(states, alphabet) }
    }

    /// The states, in the order of the file.
    pub fn states(&self) -> &[State] {
        &self.states
    }

    /// The alphabet that it was read with, or else the symbols that it names.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// Where reading it took a guess.
    pub fn warnings(&self) -> &[Problem] {
        &self.warnings
    }

    /// Whether it was made from an expression, and not read from a drawing or a table.
    pub fn is_expression(&self) -> bool {
        self.is_expression
    }

    /// The sets of states that it is in before the word, and after each symbol. Each is ε-closed.
    pub fn run<'a>(&'a self, word: &'a str) -> impl Iterator<Item = Vec<usize>> + 'a {
        let (mut symbols, mut seen) = (word.chars(), Vec::new());
        let first = self.epsilon_closure(self.starts(), &mut seen);
        std::iter::successors(Some(first), move |set| {
            let symbol = symbols.next()?;
            let moved = set.iter().flat_map(|&state| self.states[state].targets(symbol));
            Some(self.epsilon_closure(moved.collect(), &mut seen))
        })
    }

    /// Whether it accepts a word.
    pub fn accepts(&self, word: &str) -> bool {
        self.run(word).last().is_some_and(|set| self.any_accepts(&set))
    }

    /// The first reason why it is no DFA, in words; `None` if it is one. Moves may be missing.
    pub fn why_not_deterministic(&self) -> Option<String> {
        if let [first, second, ..] = self.starts()[..] {
            let [first, second] = [first, second].map(|state| quoted(&self.states[state].name));
            return Some(format!("both {first} and {second} are start states"));
        }
        self.states.iter().find_map(|state| {
            let is_within = |&(_, to): &(char, usize)| self.states[to].is_within_label;
            let fault = match state.moves.windows(2).find(|pair| pair[0].0 == pair[1].0) {
                _ if !state.epsilon.is_empty() => "an ε-move".to_owned(),
                _ if state.moves.iter().any(is_within) => "a label of several symbols".to_owned(),
                pair => format!("more than one move on {}", quoted(pair?[0].0)),
            };
            Some(format!("{} has {fault}", quoted(&state.name)))
        })
    }

    /// The first move on one of these symbols that it lacks, in words; `None` if it is complete.
    pub fn why_not_complete(&self, alphabet: &Alphabet) -> Option<String> {
        self.states.iter().find_map(|state| {
            let missing = alphabet.symbols().iter().find(|&&on| state.targets(on).next().is_none());
            Some(format!("{} has no move on {}", quoted(&state.name), quoted(missing?)))
        })
    }

    /// The states that no word leads to.
    pub fn unreachable(&self) -> Vec<usize> {
        let (mut pending, mut reached) = (self.starts(), HashSet::new());
        while let Some(state) = pending.pop() {
            if reached.insert(state) {
                let State { moves, epsilon, .. } = &self.states[state];
                pending.extend(moves.iter().map(|(_, to)| to).chain(epsilon));
            }
        }
        (0..self.states.len()).filter(|state| !reached.contains(state)).collect()
    }

    pub(crate) fn starts(&self) -> Vec<usize> {
        (0..self.states.len()).filter(|&state| self.states[state].is_start).collect()
    }

    pub(crate) fn any_accepts(&self, set: &[usize]) -> bool {
        set.iter().any(|&state| self.states[state].is_accepting)
    }

    /// The states that ε-moves lead to, in rising order. `seen` is all false before and after.
    pub(crate) fn epsilon_closure(&self, mut from: Vec<usize>, seen: &mut Vec<bool>) -> Vec<usize> {
        seen.resize(self.states.len(), false);
        let mut closure = Vec::new();
        while let Some(state) = from.pop() {
            if !std::mem::replace(&mut seen[state], true) {
                closure.push(state);
                from.extend(&self.states[state].epsilon);
            }
        }
        closure.iter().for_each(|&state| seen[state] = false);
        closure.sort_unstable();
        closure
    }
}
