//! The subset construction and the direct construction, which share one loop: each state stands for
//! a set, and each set not seen before becomes a new state. `Spec::compile` calls the first;
//! `explain`, `draw` and proofs call the second.

use std::collections::{HashMap, HashSet};
use std::fmt;
use std::rc::Rc;

use super::nfa::epsilon_closure;
use super::{ByteClasses, Dfa, Leaf, Nfa, Positions, RuleId, StateId};
use crate::regex::{ByteSet, Limit, Limits};

/// How many members of sets may be handled for each state that [`Limits::states`] allows.
const WORK_PER_STATE: usize = 250;

/// How many of the newest states are searched for the rule that made them too many.
const STATES_TO_BLAME: usize = 2_000;

/// A DFA, with the set that each of its states stands for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Construction {
    /// The automaton. States are numbered in the order in which they were found.
    pub dfa: Dfa,
    /// For each state, its NFA states or its positions, in rising order.
    pub sets: Vec<Vec<u32>>,
}

/// A construction passed a limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TooLarge {
    /// The rule that did most to pass it.
    pub rule: RuleId,
    /// The limit.
    pub limit: Limit,
}

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "rule {} {}", self.rule.number(), self.limit)
    }
}

impl std::error::Error for TooLarge {}

/// Makes a DFA whose states are the ε-closed sets of NFA states that some input leads to.
pub fn subset_construction(nfa: &Nfa, limits: &Limits) -> Result<Construction, TooLarge> {
    let members = nfa.states().iter().map(|state| Member {
        edge: (state.edge.as_ref()).map(|(set, target)| (*set, std::slice::from_ref(target))),
        accepts: state.accepts,
        owner: state.owner,
    });
    let entries: Vec<_> = nfa.entries().iter().map(|&state| vec![state]).collect();
    let mut seen = Vec::new();
    let close = |moved: &[u32]| epsilon_closure(nfa.states(), moved, &mut seen);
    determinise(&members.collect::<Vec<_>>(), &entries, close, limits)
}

/// Makes a DFA whose states are sets of positions, straight from `followpos`.
pub fn direct_construction(tree: &Positions, limits: &Limits) -> Result<Construction, TooLarge> {
    let members = tree.positions().map(|position| {
        let (edge, accepts) = match tree.leaf(position) {
            Leaf::Bytes(set) => (Some((set, tree.followpos(position))), None),
            Leaf::End(rule) => (None, Some(rule)),
        };
        Member { edge, accepts, owner: Some(tree.owner(position)) }
    });
    // There is no position 0.
    let members: Vec<_> = std::iter::once(Member::default()).chain(members).collect();
    determinise(&members, &tree.entries, <[u32]>::to_vec, limits)
}

/// An NFA state or a position.
#[derive(Default)]
struct Member<'a> {
    edge: Option<(ByteSet, &'a [u32])>,
    accepts: Option<RuleId>,
    owner: Option<RuleId>,
}

/// Counts the members of sets that a construction handles.
pub(super) struct Budget {
    left: usize,
    states: usize,
}

impl Budget {
    pub(super) fn new(limits: &Limits) -> Self {
        let states = limits.states;
        Self { left: states.max(Limits::default().states).saturating_mul(WORK_PER_STATE), states }
    }

    pub(super) fn spend(&mut self, work: usize) -> Result<(), Limit> {
        self.left = self.left.checked_sub(work).ok_or(Limit::StateSets(self.states))?;
        Ok(())
    }
}

/// The textbook's `Dstates`: the sets found so far, before closure.
#[derive(Default)]
struct Found {
    sets: Vec<Rc<[u32]>>,
    ids: HashMap<Rc<[u32]>, StateId>,
}

impl Found {
    fn state(&mut self, set: &[u32]) -> Option<StateId> {
        if set.is_empty() {
            return None;
        }
        Some(self.ids.get(set).copied().unwrap_or_else(|| {
            let (id, set) = (StateId(self.sets.len() as u32), Rc::<[u32]>::from(set));
            self.sets.push(set.clone());
            self.ids.insert(set, id);
            id
        }))
    }

    /// Appends the state for each of `moves` to `row`, and empties them.
    fn add_row(&mut self, moves: &mut [Vec<u32>], row: &mut Vec<Option<StateId>>) {
        // Neighbouring classes often move alike, which saves looking them up.
        for alike in moves.chunk_by_mut(|a, b| a == b) {
            alike[0].sort_unstable();
            alike[0].dedup();
            row.extend(std::iter::repeat_n(self.state(&alike[0]), alike.len()));
            alike.iter_mut().for_each(Vec::clear);
        }
    }
}

fn determinise(
    members: &[Member],
    entries: &[Vec<u32>],
    mut close: impl FnMut(&[u32]) -> Vec<u32>,
    limits: &Limits,
) -> Result<Construction, TooLarge> {
    let label = |member: &Member| member.edge.map(|(set, _)| set);
    let classes = ByteClasses::separating(members.iter().filter_map(label));
    let within = |member| label(member).map_or_else(Vec::new, |set| classes.within(&set));
    let columns: Vec<Vec<u8>> = members.iter().map(within).collect();

    let mut found = Found::default();
    let entries = entries.iter().map(|entry| found.state(entry)).collect();
    let mut moves = vec![Vec::new(); classes.count()];
    let mut dfa = Dfa { classes, moves: Vec::new(), accepts: Vec::new(), entries };
    let mut sets: Vec<Vec<u32>> = Vec::new();
    let mut budget = Budget::new(limits);
    while let Some(unmarked) = found.sets.get(sets.len()) {
        sets.push(close(unmarked));
        let too_large = |limit| TooLarge { rule: culprit(members, &sets), limit };
        if found.sets.len() > limits.states {
            return Err(too_large(Limit::States(limits.states)));
        }
        let set = &sets[sets.len() - 1];
        for &member in set {
            let targets = members[member as usize].edge.map_or(&[][..], |(_, targets)| targets);
            let columns = &columns[member as usize];
            budget.spend(1 + columns.len() * targets.len()).map_err(too_large)?;
            for &class in columns {
                moves[usize::from(class)].extend_from_slice(targets);
            }
        }
        dfa.accepts.push(set.iter().filter_map(|&member| members[member as usize].accepts).min());
        found.add_row(&mut moves, &mut dfa.moves);
    }
    Ok(Construction { dfa, sets })
}

/// The rule to blame for too many states: the one whose members vary most in the newest sets.
fn culprit(members: &[Member], sets: &[Vec<u32>]) -> RuleId {
    let owner = |member: &u32| members[*member as usize].owner;
    let newest = sets.iter().rev().take(STATES_TO_BLAME);
    let parts: HashSet<&[u32]> =
        newest.flat_map(|set| set.chunk_by(|a, b| owner(a) == owner(b))).collect();
    let mut weights: HashMap<RuleId, usize> = HashMap::new();
    for (rule, part) in parts.into_iter().filter_map(|part| Some((owner(&part[0])?, part))) {
        *weights.entry(rule).or_default() += part.len();
    }
    let heaviest = weights.into_iter().max_by_key(|&(rule, weight)| (weight, rule));
    heaviest.map_or(RuleId(0), |(rule, _)| rule)
}
