//! Turns an [`Extended`] expression into plain ones, so that no later pass knows of its operators.
//!
//! With a lazy repetition, a rule matches what Perl or the `regex` crate would. That is a regular
//! language, whose longest match is the preferred one: `/\*.*?\*/` becomes `/\*([^*]|\*+[^*/])*\*+/`.
//! An assertion at the end of a match becomes a set of bytes that may follow.

use std::collections::{BTreeMap, HashSet};

use super::eliminate::expression_of;
use super::extended::{Extended, Op};
use super::threads::{Choice, Origin, Program, State, Threads};
use super::{ByteSet, Limit, Limits, Node, PatternProblem, Regex};

impl Extended {
    /// The plain expression for a rule's head, if it has no assertion. `tail` is its trailing context.
    pub(crate) fn head(
        &self,
        tail: Option<&Regex>,
        limits: &Limits,
    ) -> Result<Regex, PatternProblem> {
        if !self.is_lazy() {
            return Ok(self.plain());
        }
        // The tail is the only group, so that a thread's marks tell when it enters the tail.
        let tail = tail.map_or(&[Node::Empty][..], Regex::nodes);
        let tail = Self(tail.iter().copied().map(Op::Plain).collect());
        let head = self.0.iter().filter(|op| !matches!(op, Op::Group(_)));
        let whole = head.chain(&tail.0).chain(&[Op::Group(0), Op::Plain(Node::Concat)]);
        let whole = Self(whole.copied().collect());
        let mut whole = Program::new(&whole, Choice::Preferred);
        let mut tail = Program::new(&tail, Choice::Longest);

        let states = whole.automaton().map_err(PatternProblem::TooLarge)?;
        let ends = states.iter().map(|state| may_end(&mut whole, &mut tail, &state.threads));
        let ends = ends.collect::<Result<Vec<bool>, _>>()?;
        let head = expression_of(&edges(&states), |state| ends[state], limits);
        let nothing = || Regex::of_set(ByteSet::default());
        Ok(head.map_err(PatternProblem::TooLarge)?.unwrap_or_else(nothing))
    }

    /// The plain expressions for one with assertions. None of those looks behind its start.
    #[cfg(feature = "derive")]
    pub(crate) fn cases(&self, limits: &Limits) -> Result<Vec<(Regex, Follow)>, Limit> {
        let choice = if self.is_lazy() { Choice::Preferred } else { Choice::Longest };
        let mut program = Program::new(self, choice);
        let states = program.automaton()?;
        let follow = |state: &State| {
            let matches = state.moves.iter().filter(|(_, step)| step.matched.is_some());
            let bytes = matches.flat_map(|(range, _)| range.clone()).collect();
            Follow { bytes, end: state.matched_at_end.is_some() }
        };
        let (follows, edges) = (Vec::from_iter(states.iter().map(follow)), edges(&states));
        let mut distinct = follows.clone();
        distinct.retain(|follow| follow.end || !follow.bytes.is_empty());
        distinct.sort_unstable();
        distinct.dedup();
        let case = |follow| {
            let head = expression_of(&edges, |state| follows[state] == follow, limits);
            head.map(|head| Some((head?, follow))).transpose()
        };
        distinct.into_iter().filter_map(case).collect()
    }
}

/// What may come after a match.
#[cfg(feature = "derive")]
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Follow {
    pub(crate) bytes: ByteSet,
    /// Whether the end of the text may.
    pub(crate) end: bool,
}

/// Whether the head may end where these threads are: if the tail follows, no earlier end of the head
/// is preferred. It is an error if that depends on which match of the tail follows.
fn may_end(
    whole: &mut Program,
    tail: &mut Program,
    threads: &Threads,
) -> Result<bool, PatternProblem> {
    let too_large = |limit: Limit| PatternProblem::TooLarge(limit);
    // The threads of the whole, which of them entered the tail here, and the threads of the tail alone.
    let mut pending = vec![(threads.clone(), None::<Vec<bool>>, tail.start())];
    let (mut seen, mut verdict) = (HashSet::new(), None);
    while let Some((threads, own, alone)) = pending.pop() {
        let is_own = |origin: &Origin| match &own {
            None => origin.marks & 1 == 1,
            Some(own) => own[origin.parent],
        };
        if tail.step(&alone, None).map_err(too_large)?.matched.is_some() {
            let matched = whole.step(&threads, None).map_err(too_large)?.matched;
            let wins = matched.as_ref().is_some_and(is_own);
            if *verdict.get_or_insert(wins) != wins {
                return Err(PatternProblem::LazyBeforeOverlap);
            }
            continue;
        }
        for byte in Vec::from_iter(whole.ranges.iter().map(|range| Some(*range.start()))) {
            let alone = tail.step(&alone, byte).map_err(too_large)?.next;
            if !alone.is_empty() {
                let step = whole.step(&threads, byte).map_err(too_large)?;
                let next = (step.next, Some(step.origins.iter().map(is_own).collect()), alone);
                pending.extend(seen.insert(next.clone()).then_some(next));
            }
        }
    }
    Ok(verdict == Some(true))
}

fn edges(states: &[State]) -> Vec<Vec<(ByteSet, usize)>> {
    let of_state = |state: &State| {
        let mut targets: BTreeMap<usize, ByteSet> = BTreeMap::new();
        for (range, to) in state.moves.iter().filter_map(|(range, step)| Some((range, step.next?)))
        {
            range.clone().for_each(|byte| targets.entry(to).or_default().insert(byte));
        }
        targets.into_iter().map(|(to, bytes)| (bytes, to)).collect()
    };
    states.iter().map(of_state).collect()
}
