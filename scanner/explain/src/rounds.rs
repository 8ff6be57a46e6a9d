//! The rounds of minimisation as text, for the DFA of a specification and for a given automaton.

use std::io;

use retract_scanner::automata::{Dfa, Round, Split, StateId, rounds_with_dead_state};

use crate::document::{Document, count_of};

/// Rounds stop once they have listed this many states, unless shown in full. A chain of `n` states
/// takes `n` rounds.
const MAX_STATES_IN_ROUNDS: usize = 200_000;

/// A DFA that is to be minimised, and how its states and its strings are shown.
pub(crate) struct Rounds<'a> {
    pub(crate) dfa: &'a Dfa,
    pub(crate) name: &'a dyn Fn(StateId) -> String,
    pub(crate) string: &'a dyn Fn(&[u8]) -> String,
}

/// How many rounds are worked out.
pub(crate) fn most_rounds(dfa: &Dfa, in_full: bool) -> usize {
    if in_full { usize::MAX } else { (MAX_STATES_IN_ROUNDS / dfa.state_count().max(1)).max(1) }
}

impl Rounds<'_> {
    pub(crate) fn write(&self, doc: &mut Document) -> io::Result<()> {
        let mut rounds = rounds_with_dead_state(self.dfa).peekable();
        let mut states = rounds.peek().into_iter().flat_map(|first| first.groups.concat());
        if let Some(dead) = states.find(|&state| (self.name)(state) == "∅") {
            doc.line(format!("Missing moves lead to the dead state {}.", (self.name)(dead)))?;
        }
        if !doc.abridger.is_large(self.dfa.state_count()) {
            return (0..)
                .zip(rounds)
                .try_for_each(|(number, round)| self.round(doc, number, &round));
        }
        let abridger = doc.abridger;
        let row = |(number, round): (usize, Round)| {
            let example = round.splits.first().map(|it| self.describe(it)).unwrap_or_default();
            let example = abridger.list(example.chars(), "");
            vec![number.to_string(), round.groups.len().to_string(), example]
        };
        let worked_out = rounds.by_ref().take(most_rounds(self.dfa, false));
        let rows = Vec::from_iter(worked_out.enumerate().map(row));
        doc.table(["round", "groups", "first split"], (rows.len(), "round"), rows.into_iter())?;
        if rounds.next().is_some() {
            doc.line("The rounds after those are worked out only with --all.")?;
        }
        Ok(())
    }

    fn round(&self, doc: &mut Document, number: usize, round: &Round) -> io::Result<()> {
        let group =
            |group: &Vec<StateId>| doc.abridger.set(group.iter().map(|&it| (self.name)(it)));
        let groups = Vec::from_iter(round.groups.iter().map(group)).join(" ");
        doc.gap()?;
        doc.line(format!("round {number}, {}: {groups}", count_of(round.groups.len(), "group")))?;
        round.splits.iter().try_for_each(|split| doc.line(format!("  {}", self.describe(split))))
    }

    fn describe(&self, Split { states, string, .. }: &Split) -> String {
        let [first, second] = states.map(self.name);
        format!("{} tells {first} from {second}", (self.string)(string))
    }
}
