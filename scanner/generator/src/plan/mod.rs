//! The *plan* of a directly coded scanner: the minimal DFA, changed so that its code takes few
//! branches that are hard to predict. It is in no target language; [`generate`](crate::generate) prints it.
//!
//! | Pass | Change |
//! | --- | --- |
//! | [`keywords`] | Literal rules that lie within a wider rule leave the automaton for a hash table |
//! | [`select`] | States that are not worth their code are left to the table |
//! | [`runs`] | A state that loops on a simple set passes 16 bytes at a time |
//! | [`blank`] | One blank before a token is passed with no branch |
//!
//! Then [`proof`] reads the plan as an automaton again, and proves it equal to the minimal DFA.

mod blank;
mod hash;
mod keywords;
mod proof;
mod runs;
mod select;

pub(crate) use hash::{KeywordTable, stored_bytes};
pub(crate) use keywords::Lookups;
pub(crate) use runs::{Run, Test};

use retract_lex::internal::Trailing;

use crate::automata::{Dfa, RuleId, StateId};
use crate::regex::{ByteSet, Limits};
use crate::spec::Automata;
use proof::Counterexample;

/// What a plan is made from.
pub(crate) struct Source<'a> {
    pub(crate) automata: &'a Automata,
    pub(crate) limits: &'a Limits,
    /// How many start conditions a scanner can be in.
    pub(crate) conditions: usize,
    /// For each rule, whether its matches are skipped with no action.
    pub(crate) skips: Vec<bool>,
    /// Whether the text is UTF-8, and no lexeme may end within a character.
    pub(crate) whole_characters: bool,
}

pub(crate) struct Plan {
    /// For each entry of a start condition, its index in `starts`.
    pub(crate) entries: Vec<usize>,
    pub(crate) starts: Vec<Start>,
    /// By [`StateId`]. A scan that reaches `None` leaves its token to the table.
    pub(crate) states: Vec<Option<State>>,
    pub(crate) lookups: Lookups,
    /// For each rule, how its lexeme lies in its match.
    pub(crate) trailing: Vec<Trailing>,
}

/// The moves on the first byte of a token.
pub(crate) struct Start {
    /// Whether one blank is passed first, if there is one.
    pub(crate) passes_blank: bool,
    pub(crate) edges: Vec<Edge>,
}

pub(crate) struct State {
    /// The bytes on which it stays, unless that loop is among `edges`.
    pub(crate) run: Option<Run>,
    pub(crate) edges: Vec<Edge>,
    pub(crate) accepts: Option<RuleId>,
    /// A state that accepts nothing and makes this one's moves for it, with no byte read between.
    pub(crate) continues_in: Option<StateId>,
}

pub(crate) type Edge = (ByteSet, StateId);

impl Plan {
    /// Runs the passes and the proof.
    ///
    /// # Errors
    ///
    /// An input on which the plan is wrong, which only a fault in a pass can cause.
    pub(crate) fn new(source: &Source) -> Result<Self, Counterexample> {
        let minimal = &source.automata.minimal;
        let proved = |plan: Self| proof::prove(&plan, minimal).map(|()| plan);
        // A hash table cannot tell `_` from DEL when it ignores case, nor NUL from the end of a word.
        // Where a wider rule takes such bytes, the proof fails and the keywords stay in the automaton.
        keywords::extract(source)
            .and_then(|(dfa, lookups)| proved(Self::of(source, &dfa, lookups)).ok())
            .map_or_else(|| proved(Self::of(source, minimal, Lookups::default())), Ok)
    }

    fn of(source: &Source, dfa: &Dfa, lookups: Lookups) -> Self {
        let trailing = source.automata.rules.trailing();
        let is_trivia =
            |rule: RuleId| source.skips[rule.index()] && trailing[rule.index()] == Trailing::None;
        let mut distinct: Vec<(Option<StateId>, bool)> = Vec::new();
        let entries = (0..2 * source.conditions).map(|entry| {
            let (state, within_line) = (dfa.entries()[entry], dfa.start(entry / 2, false));
            // Where words are rare, as in data, a branch on the blank is predicted and costs less.
            let passes_blank = state == within_line
                && lookups.has_condition(entry / 2)
                && blank::can_pass(&source.automata.minimal, entry / 2, is_trivia);
            distinct.iter().position(|&start| start == (state, passes_blank)).unwrap_or_else(|| {
                distinct.push((state, passes_blank));
                distinct.len() - 1
            })
        });
        let entries = entries.collect();
        let start = |(state, passes_blank): (Option<StateId>, bool)| Start {
            passes_blank,
            edges: state.map(|state| dfa.edges(state)).unwrap_or_default(),
        };
        let starts: Vec<Start> = distinct.into_iter().map(start).collect();
        let coded = select::coded_states(dfa, &starts, source.whole_characters);
        let state = |id: StateId| coded[id.index()].then(|| State::new(dfa, id, &coded));
        Self { entries, starts, states: dfa.states().map(state).collect(), lookups, trailing }
    }
}

impl State {
    fn new(dfa: &Dfa, id: StateId, coded: &[bool]) -> Self {
        let (mut edges, accepts) = (dfa.edges(id), dfa.accepts(id));
        // After a quote that is also a token of its own, the moves are those within the string.
        let is_twin =
            |&to: &StateId| to != id && dfa.accepts(to).is_none() && dfa.row(to) == dfa.row(id);
        if let Some(twin) =
            edges.iter().map(|&(_, to)| to).filter(|to| coded[to.index()]).find(is_twin)
        {
            return Self { run: None, edges: Vec::new(), accepts, continues_in: Some(twin) };
        }
        let run = edges.iter().find(|&&(_, to)| to == id).and_then(|&(bytes, _)| Run::new(bytes));
        edges.retain(|&(_, to)| to != id || run.is_none());
        Self { run, edges, accepts, continues_in: None }
    }
}
