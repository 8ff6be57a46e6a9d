//! [`Deterministic`]: the complete DFA of an automaton, its minimal DFA and its complement, with
//! names that lead back to the student's own.

use std::collections::HashSet;

use retract_scanner::automata::{Dfa, StateId, minimise};
use retract_scanner::regex::Limits;

use crate::alphabet::Alphabet;
use crate::automaton::{Automaton, State};
use crate::problem::Problem;
use crate::subsets::Subsets;

/// The generator's DFAs read bytes, so a symbol's index must be one.
const MAX_SYMBOLS: usize = 255;
/// The table of pairs grows with the square of the states, and its words with their number.
const MAX_STATES_IN_PAIRS: usize = 200;

/// A complete DFA, all of whose states can be reached.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Deterministic {
    /// The symbols, in the order of each state's `next`.
    pub alphabet: Alphabet,
    /// The states.
    pub states: Vec<DeterministicState>,
    /// The index of the start state.
    pub start: usize,
    /// The state that missing moves lead to. In a minimal DFA, the one that never accepts.
    pub dead: Option<usize>,
}

/// A state of a [`Deterministic`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DeterministicState {
    /// The student's name for it, or else a letter. An added dead state is `∅`.
    pub name: String,
    /// The states that it stands for, in the automaton that it was made from.
    pub members: Vec<usize>,
    /// Whether it accepts.
    pub is_accepting: bool,
    /// Where each symbol leads.
    pub next: Vec<usize>,
    /// The student's names for what it stands for, if its own name does not tell.
    own_names: Vec<String>,
}

impl Automaton {
    /// The subset construction. A DFA keeps its names and their order, and loses only the states
    /// that cannot be reached.
    ///
    /// # Errors
    ///
    /// If it passes the limits, or there are more than 255 symbols.
    pub fn determinised(&self, limits: &Limits) -> Result<Deterministic, Problem> {
        if self.alphabet.symbols().len() > MAX_SYMBOLS {
            let message = format!("this has more than the limit of {MAX_SYMBOLS} symbols");
            return Err(Problem::new("limit", message));
        }
        let mut subsets = Subsets::new(self, &self.alphabet, limits);
        let (rows, sets) = (subsets.all_rows()?, subsets.sets);
        let keeps_names = !self.is_expression && self.why_not_deterministic().is_none();
        let mut order = Vec::from_iter(0..sets.len());
        order.sort_by_key(|&set| (sets[set].is_empty(), sets[set].first().filter(|_| keeps_names)));
        let mut places = vec![0; order.len()];
        order.iter().enumerate().for_each(|(place, &set)| places[set] = place);
        let taken: HashSet<&str> = self.states.iter().map(|state| &*state.name).collect();
        let fresh = |mut name: String| {
            while taken.contains(&*name) {
                name.push('′');
            }
            name
        };
        let state = |(place, &set): (usize, &usize)| {
            let names = sets[set].iter().map(|&member| self.states[member].name.clone());
            DeterministicState {
                name: match sets[set][..] {
                    [] => fresh("∅".to_owned()),
                    [only] if keeps_names => self.states[only].name.clone(),
                    _ => fresh(StateId(place as u32).letters()),
                },
                members: sets[set].clone(),
                is_accepting: self.any_accepts(&sets[set]),
                next: rows[set].iter().map(|&to| places[to]).collect(),
                own_names: if keeps_names || self.is_expression { vec![] } else { names.collect() },
            }
        };
        Ok(Deterministic {
            alphabet: self.alphabet.clone(),
            states: order.iter().enumerate().map(state).collect(),
            start: places[0],
            dead: sets.get_index_of(&Vec::new()).map(|set| places[set]),
        })
    }
}

impl Deterministic {
    /// The DFA with the fewest states. Each is named after the first of those that were merged.
    #[must_use]
    pub fn minimal(&self) -> Self {
        let minimal = minimise(&self.to_dfa());
        // Where each state has gone. The generator's dead state is `None`.
        let mut images = vec![None; self.states.len()];
        let mut pending = vec![(self.start, minimal.start(0, true))];
        while let Some((state, image)) = pending.pop() {
            if images[state].replace(image).is_none() {
                let moves = (0..=u8::MAX).zip(&self.states[state].next);
                pending
                    .extend(moves.map(|(on, &to)| (to, image.and_then(|at| minimal.next(at, on)))));
            }
        }
        let mut groups = indexmap::IndexMap::<_, Vec<usize>>::new();
        let group_of = Vec::from_iter(images.iter().enumerate().map(|(state, image)| {
            let entry = groups.entry(image.flatten());
            let group = entry.index();
            entry.or_default().push(state);
            group
        }));
        let merged = |members: &Vec<usize>| {
            let first = &self.states[members[0]];
            let names = members.iter().map(|&member| self.states[member].name.clone());
            let tells_members = first.own_names.is_empty() && members.len() > 1;
            DeterministicState {
                members: members.clone(),
                next: first.next.iter().map(|&to| group_of[to]).collect(),
                own_names: if tells_members { names.collect() } else { first.own_names.clone() },
                ..first.clone()
            }
        };
        Self {
            alphabet: self.alphabet.clone(),
            states: groups.values().map(merged).collect(),
            start: group_of[self.start],
            dead: groups.get_index_of(&None),
        }
    }

    /// The same, with letters for names that tell nothing of where the states came from.
    #[must_use]
    pub fn renamed(mut self) -> Self {
        let dead = self.dead;
        for (index, state) in self.states.iter_mut().enumerate() {
            let place = index - usize::from(dead.is_some_and(|dead| dead < index));
            state.name =
                if Some(index) == dead { "∅".into() } else { StateId(place as u32).letters() };
            state.own_names.clear();
        }
        self
    }

    /// The table of distinguishable pairs. Row `i` has, for each state before `i`, a shortest word
    /// that just one of the two accepts, or `None` if they are equivalent.
    ///
    /// # Errors
    ///
    /// If there are more than 200 states.
    pub fn distinguishing_words(&self) -> Result<Vec<Vec<Option<String>>>, Problem> {
        let states = &self.states;
        if states.len() > MAX_STATES_IN_PAIRS {
            let limit = format!("the limit of {MAX_STATES_IN_PAIRS} for a table of pairs");
            return Err(Problem::new("limit", format!("{} states pass {limit}", states.len())));
        }
        let pairs = || (0..states.len()).flat_map(|later| (0..later).map(move |it| (later, it)));
        let mut table = Vec::from_iter((0..states.len()).map(|later| vec![None; later]));
        let differ = |&(a, b): &(usize, usize)| states[a].is_accepting != states[b].is_accepting;
        let mut marked = Vec::from_iter(pairs().filter(differ).map(|pair| (pair, String::new())));
        // Each pass marks the pairs that a symbol takes to a pair that was marked before it.
        while !marked.is_empty() {
            marked.into_iter().for_each(|((a, b), word)| table[a][b] = Some(word));
            let word = |a: usize, b: usize| table[a.max(b)].get(a.min(b))?.as_ref();
            let mark = |(a, b): (usize, usize)| {
                let moves = states[a].next.iter().zip(&states[b].next);
                let mut moves = moves.zip(self.alphabet.symbols());
                moves.find_map(|((&p, &q), on)| Some(((a, b), format!("{on}{}", word(p, q)?))))
            };
            marked = pairs().filter(|&(a, b)| word(a, b).is_none()).filter_map(mark).collect();
        }
        Ok(table)
    }

    /// The DFA that accepts just the words over the alphabet that this one rejects.
    #[must_use]
    pub fn complement(mut self) -> Self {
        self.states.iter_mut().for_each(|state| state.is_accepting ^= true);
        Self { dead: None, ..self }
    }

    /// The same as an [`Automaton`], to be drawn or run. Unless it is to be `complete`, the dead
    /// state is left out.
    pub fn to_automaton(&self, complete: bool) -> Automaton {
        let dropped = self.dead.filter(|&dead| !complete && dead != self.start);
        let place = |state: usize| state - usize::from(dropped.is_some_and(|dead| dead < state));
        let state = |(index, state): (usize, &DeterministicState)| {
            let moves = self.alphabet.symbols().iter().zip(&state.next);
            let moves = moves.filter(|&(_, &to)| complete || Some(to) != self.dead);
            State {
                name: state.name.clone(),
                is_start: index == self.start,
                is_accepting: state.is_accepting,
                moves: moves.map(|(&on, &to)| (on, place(to))).collect(),
                caption: state.own_names.join(","),
                ..State::default()
            }
        };
        let kept = self.states.iter().enumerate().filter(|&(index, _)| Some(index) != dropped);
        Automaton::new(kept.map(state).collect(), Some(&self.alphabet))
    }

    /// The same for the generator's passes. Each symbol is the byte of its index.
    #[doc(hidden)]
    pub fn to_dfa(&self) -> Dfa {
        let rows = self.states.iter().map(|state| (&state.next[..], state.is_accepting));
        Dfa::of_rows(self.alphabet.symbols().len(), rows, self.start)
    }
}
