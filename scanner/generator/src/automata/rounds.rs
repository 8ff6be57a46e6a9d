//! Minimisation as the textbook shows it: a partition refined round by round, with a string that
//! justifies each split. It takes quadratic time at worst, so only `explain` and tests use it.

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
/// accept; the last has a group for each state of the minimal DFA.
pub fn minimisation_rounds(dfa: &Dfa) -> impl Iterator<Item = Round> {
    let live = dfa.live_states(&dfa.predecessors());
    let mut groups = vec![live];
    let mut history: Vec<Grouping> = Vec::new();
    std::iter::from_fn(move || {
        let mut round = Round { groups: Vec::new(), splits: Vec::new() };
        for group in &groups {
            let parts = divide(dfa, group, history.last());
            round.splits.extend(parts.iter().skip(1).map(|part| {
                let states = [group[0], part[0]];
                Split { states, string: distinguish(dfa, &history, states) }
            }));
            round.groups.extend(parts);
        }
        if round.splits.is_empty() && !history.is_empty() {
            return None;
        }
        round.groups.sort();
        history.push(Grouping::new(dfa, &round.groups));
        groups.clone_from(&round.groups);
        Some(round)
    })
}

/// The group of each state in one round.
struct Grouping(Vec<Option<u32>>);

impl Grouping {
    fn new(dfa: &Dfa, groups: &[Vec<StateId>]) -> Self {
        let mut group_of = vec![None; dfa.state_count()];
        for (number, group) in (0..).zip(groups) {
            group.iter().for_each(|state| group_of[state.index()] = Some(number));
        }
        Self(group_of)
    }

    fn of(&self, state: Option<StateId>) -> Option<u32> {
        self.0[state?.index()]
    }
}

/// Keeps together the states that move to the same groups; at first, that accept the same rule.
fn divide(dfa: &Dfa, group: &[StateId], previous: Option<&Grouping>) -> Vec<Vec<StateId>> {
    let mut parts: HashMap<Vec<Option<u32>>, Vec<StateId>> = HashMap::new();
    for &state in group {
        let signature = match previous {
            Some(groups) => dfa.row(state).iter().map(|&target| groups.of(target)).collect(),
            None => vec![dfa.accepts(state).map(|rule| rule.0)],
        };
        parts.entry(signature).or_default().push(state);
    }
    let mut parts: Vec<_> = parts.into_values().collect();
    parts.sort();
    parts
}

/// Follows moves that lead to different groups of ever earlier rounds.
fn distinguish(dfa: &Dfa, history: &[Grouping], mut pair: [StateId; 2]) -> Vec<u8> {
    let mut string = Vec::new();
    for groups in history.iter().rev() {
        if dfa.accepts(pair[0]) != dfa.accepts(pair[1]) {
            break;
        }
        let targets = |class: usize| pair.map(|state| dfa.row(state)[class]);
        let differs =
            |&class: &usize| matches!(targets(class).map(|to| groups.of(to)), [a, b] if a != b);
        let Some(class) = (0..dfa.classes.count()).find(differs) else { continue };
        string.push(dfa.classes.example(class));
        match targets(class).map(|target| target.filter(|_| groups.of(target).is_some())) {
            [Some(a), Some(b)] => pair = [a, b],
            [a, b] => {
                // One is dead, so anything that the other goes on to accept tells them apart.
                string.extend(a.or(b).map(|live| shortest_accepted(dfa, live)).unwrap_or_default());
                break;
            }
        }
    }
    string
}

fn shortest_accepted(dfa: &Dfa, from: StateId) -> Vec<u8> {
    let mut came_by: HashMap<StateId, (StateId, usize)> = HashMap::new();
    let mut queue = std::collections::VecDeque::from([from]);
    while let Some(&state) = queue.front().filter(|&&state| dfa.accepts(state).is_none()) {
        queue.pop_front();
        for (class, target) in dfa.row(state).iter().enumerate() {
            if let Some(target) = target.filter(|to| *to != from && !came_by.contains_key(to)) {
                came_by.insert(target, (state, class));
                queue.push_back(target);
            }
        }
    }
    let last = queue.front().and_then(|accepting| came_by.get(accepting));
    let steps = std::iter::successors(last, |(state, _)| came_by.get(state));
    let mut string: Vec<u8> = steps.map(|&(_, class)| dfa.classes.example(class)).collect();
    string.reverse();
    string
}
