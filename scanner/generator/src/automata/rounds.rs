//! Minimisation as the textbook shows it: a partition refined round by round, with a string that
//! justifies each split. Missing moves lead to a dead state, which starts among the states that do not
//! accept, so round `k` parts the states that a string of `k` symbols tells apart. It takes quadratic
//! time at worst, so only `explain` and tests use it.

use std::collections::HashMap;

use super::{Dfa, StateId};

/// The partition after one round.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Round {
    /// The groups, in the order of their lowest states. Dead states are in none.
    pub groups: Vec<Vec<StateId>>,
    /// The reason for each group that this round added.
    pub splits: Vec<Split>,
}

/// Why two states that shared a group no longer do.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Split {
    /// The lowest state of the old group, and the lowest of the part that left it.
    pub states: [StateId; 2],
    /// An input after which the two do not accept the same rule.
    pub string: Vec<u8>,
}

/// The rounds, each made when it is asked for. The first separates the states by the rule that they
/// accept; the last has a group for each state of the minimal DFA. A round that sets only dead
/// states apart is passed over.
pub fn minimisation_rounds(dfa: &Dfa) -> impl Iterator<Item = Round> {
    let mut shown = vec![false; dfa.state_count() + 1];
    dfa.live_states(&dfa.predecessors()).iter().for_each(|state| shown[state.index()] = true);
    rounds(dfa, shown)
}

/// The same with every state. If a state lacks a move that another has, the dead state is among
/// them, with the number after the last.
#[doc(hidden)]
pub fn rounds_with_dead_state(dfa: &Dfa) -> impl Iterator<Item = Round> {
    let mut shown = vec![true; dfa.state_count()];
    let moves = |state| dfa.row(state).iter().map(Option::is_some);
    shown.push(dfa.states().any(|state| !moves(state).eq(moves(StateId(0)))));
    rounds(dfa, shown)
}

/// All states and the dead one are refined, and each round tells of those that are `shown`.
fn rounds(dfa: &Dfa, shown: Vec<bool>) -> impl Iterator<Item = Round> {
    let mut refiner = Refiner { dfa, history: Vec::new() };
    let mut groups = vec![Vec::from_iter(dfa.states().chain([refiner.dead()]))];
    std::iter::from_fn(move || {
        loop {
            let (mut round, mut all_parts) = (Round { groups: vec![], splits: vec![] }, Vec::new());
            for group in &groups {
                let parts = refiner.divide(group);
                let mut visible = parts.clone();
                visible.iter_mut().for_each(|part| part.retain(|state| shown[state.index()]));
                visible.retain(|part| !part.is_empty());
                visible.sort();
                round.splits.extend(visible.iter().skip(1).map(|part| {
                    let states = [visible[0][0], part[0]];
                    Split { states, string: refiner.distinguish(states) }
                }));
                round.groups.extend(visible);
                all_parts.extend(parts);
            }
            let is_first = refiner.history.is_empty();
            if all_parts.len() == groups.len() && !is_first {
                return None;
            }
            groups = all_parts;
            refiner.record(&groups);
            if is_first || !round.splits.is_empty() {
                round.groups.sort();
                round.splits.sort_by_key(|split| split.states);
                return Some(round);
            }
        }
    })
}

struct Refiner<'a> {
    dfa: &'a Dfa,
    /// For each round so far, the group of each state.
    history: Vec<Vec<u32>>,
}

impl Refiner<'_> {
    fn dead(&self) -> StateId {
        StateId(self.dfa.state_count() as u32)
    }

    fn next(&self, state: StateId, class: usize) -> StateId {
        if state == self.dead() { state } else { self.dfa.row(state)[class].unwrap_or(self.dead()) }
    }

    fn record(&mut self, groups: &[Vec<StateId>]) {
        let mut group_of = vec![0; self.dfa.state_count() + 1];
        for (number, group) in (0..).zip(groups) {
            group.iter().for_each(|state| group_of[state.index()] = number);
        }
        self.history.push(group_of);
    }

    /// Keeps together the states that move to the same groups; at first, that accept the same rule.
    fn divide(&self, group: &[StateId]) -> Vec<Vec<StateId>> {
        let mut parts: HashMap<Vec<u32>, Vec<StateId>> = HashMap::new();
        for &state in group {
            let signature = match self.history.last() {
                Some(group_of) => (0..self.dfa.classes.count())
                    .map(|class| group_of[self.next(state, class).index()])
                    .collect(),
                None if state == self.dead() => Vec::new(),
                None => Vec::from_iter(self.dfa.accepts(state).map(|rule| rule.0)),
            };
            parts.entry(signature).or_default().push(state);
        }
        parts.into_values().collect()
    }

    /// Follows moves that lead to different groups of ever earlier rounds.
    fn distinguish(&self, mut pair: [StateId; 2]) -> Vec<u8> {
        let step = |group_of: &Vec<u32>| {
            let targets = |class| (class, pair.map(|state| self.next(state, class)));
            let mut moves = (0..self.dfa.classes.count()).map(targets);
            let (class, to) =
                moves.find(|(_, [a, b])| group_of[a.index()] != group_of[b.index()])?;
            pair = to;
            Some(self.dfa.classes.example(class))
        };
        self.history.iter().rev().map_while(step).collect()
    }
}
