//! Compresses a DFA into the textbook's four arrays, by choosing each state's default and base.
//! `generate` prints the result, and the engine `compressed` runs it.

use std::cmp::Reverse;
use std::collections::{HashMap, VecDeque};

use super::{Cells, FourArrays, States, cell};
use crate::automata::{Dfa, StateId};

/// The most states that one lookup tries. Longer chains would save little and slow every miss.
const LONGEST_CHAIN: usize = 3;

/// How many recent states are weighed as a state's default.
const CANDIDATES: usize = 48;

/// How many bases are tried before a row goes at the end, which keeps huge tables linear.
const BASES_TRIED: usize = 4096;

impl FourArrays {
    /// Compresses a DFA.
    pub fn new(dfa: &Dfa) -> Self {
        let defaults = choose_defaults(dfa);
        let own: Vec<Vec<usize>> = dfa
            .states()
            .map(|state| differences(dfa, state, defaults[state.index()]).collect())
            .collect();
        // Full rows go first, and sparse ones fill the gaps that they leave.
        let mut order: Vec<StateId> = dfa.states().collect();
        order.sort_by_key(|state| Reverse(own[state.index()].len()));

        let mut packed = NextAndCheck::default();
        let mut bases = vec![0; dfa.state_count()];
        for state in order {
            bases[state.index()] = packed.place(state, &own[state.index()]);
        }
        let next = |(index, owner): (usize, &Option<StateId>)| {
            cell(dfa, owner.and_then(|state| dfa.row(state)[index - bases[state.index()]]))
        };
        let dead = cell(dfa, None);
        let default = Cells::up_to(dead, defaults.iter().map(|&default| cell(dfa, default)));
        let next = Cells::up_to(dead, packed.owners.iter().enumerate().map(next));
        let check = Cells::up_to(dead, packed.owners.iter().map(|&owner| cell(dfa, owner)));
        Self { states: States::new(dfa), arrays: [default, Cells::from_iter(bases), next, check] }
    }
}

/// The classes on which `state` moves otherwise than `default`; `None` is the dead state.
fn differences(dfa: &Dfa, state: StateId, default: Option<StateId>) -> impl Iterator<Item = usize> {
    let (row, other) = (dfa.row(state), default.map(|default| dfa.row(default)));
    (0..row.len()).filter(move |&class| row[class] != other.and_then(|other| other[class]))
}

/// Gives each state the default from which it differs least, among states that already have theirs.
///
/// States that many moves lead to come first. So the identifier's state keeps its whole row, and each
/// prefix of a keyword stores the one or two moves in which it differs.
fn choose_defaults(dfa: &Dfa) -> Vec<Option<StateId>> {
    let mut popularity = vec![0_usize; dfa.state_count()];
    for target in dfa.states().flat_map(|state| dfa.row(state)).flatten() {
        popularity[target.index()] += 1;
    }
    let mut order: Vec<StateId> = dfa.states().collect();
    order.sort_by_key(|state| Reverse(popularity[state.index()]));

    let mut defaults = vec![None; dfa.state_count()];
    let mut chain: Vec<Option<usize>> = vec![None; dfa.state_count()];
    let mut recent: VecDeque<StateId> = VecDeque::new();
    for state in order {
        let cost = |default| differences(dfa, state, default).count();
        let can_serve = |other: &StateId| chain[other.index()].is_some_and(|n| n < LONGEST_CHAIN);
        let favourite = dfa.row(state).iter().flatten().max_by_key(|to| popularity[to.index()]);
        let mut best = (cost(None), None);
        for &other in favourite.into_iter().chain(&recent).filter(|other| can_serve(other)) {
            if best.0 <= 1 {
                break;
            }
            best = best.min((cost(Some(other)), Some(other)));
        }
        let (cells, default) = best;
        defaults[state.index()] = default;
        chain[state.index()] =
            Some(1 + default.and_then(|other| chain[other.index()]).unwrap_or(0));
        // Only a state that stores several cells is a useful default for others.
        if cells > 2 {
            recent.push_front(state);
            recent.truncate(CANDIDATES);
        }
    }
    defaults
}

/// The cells of `next` and `check`. Each row is placed so that it fills the gaps in others.
#[derive(Default)]
struct NextAndCheck<'r> {
    owners: Vec<Option<StateId>>,
    /// For each shape of row, the base of the last one. No lower base can fit that shape again.
    last_base: HashMap<&'r [usize], usize>,
    /// For each cell that is taken, a later one with no free cell between the two.
    skip: Vec<usize>,
}

impl<'r> NextAndCheck<'r> {
    /// Takes the cells for `classes` at the lowest base that fits, and returns that base.
    fn place(&mut self, state: StateId, classes: &'r [usize]) -> usize {
        let (Some(&first), Some(&last)) = (classes.first(), classes.last()) else { return 0 };
        let mut base = self.last_base.get(classes).copied().unwrap_or(0);
        for tried in 0.. {
            if tried == BASES_TRIED {
                base = base.max(self.owners.len().saturating_sub(last));
            }
            base = self.free_cell(base + first) - first;
            if classes.iter().all(|class| self.is_free(base + class)) {
                break;
            }
            base += 1;
        }
        self.owners.resize(self.owners.len().max(base + last + 1), None);
        self.skip.extend(self.skip.len() + 1..=self.owners.len());
        classes.iter().for_each(|class| self.owners[base + class] = Some(state));
        self.last_base.insert(classes, base);
        base
    }

    fn is_free(&self, cell: usize) -> bool {
        self.owners.get(cell).is_none_or(Option::is_none)
    }

    /// The first free cell from `cell` on. The path there is halved, as in a union-find.
    fn free_cell(&mut self, mut cell: usize) -> usize {
        while !self.is_free(cell) {
            let later = self.skip[cell];
            if !self.is_free(later) {
                self.skip[cell] = self.skip[later];
            }
            cell = self.skip[cell];
        }
        cell
    }
}
