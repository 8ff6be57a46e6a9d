//! The *plan* of a directly coded scanner: the minimal DFA, changed so that its code takes few
//! branches that are hard to predict. It is in no target language; [`generate`](crate::generate) prints it.
//!
//! | Pass | Change |
//! | --- | --- |
//! | [`keywords`] | Literal rules that lie within a wider rule leave the automaton for a hash table |
//! | [`select`] | States that are not worth their code are left to the table |
//! | [`runs`] | A state that loops on a simple set passes 16 bytes at a time |
//! | [`Start::new`] | The most usual first bytes are tested for before the jump on the rest |
//!
//! Then [`proof`] reads the plan as an automaton again, and proves it equal to the minimal DFA.

mod hash;
mod keywords;
mod proof;
mod runs;
mod select;

pub(crate) use hash::{KeywordTable, stored_bytes};
pub(crate) use keywords::Lookups;
pub(crate) use runs::{Run, Test};

use std::collections::HashMap;

use retract_base::Trailing;

use crate::automata::{Automata, Dfa, RuleId, StateId};
use crate::regex::{ByteSet, Limits};
use proof::Counterexample;

/// What a plan is made from.
pub(crate) struct PlanInput<'a> {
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
    /// The edge that most tokens take, which gets a branch of its own before the jump on the others.
    pub(crate) usual: Option<Edge>,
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
    pub(crate) fn new(source: &PlanInput) -> Result<Self, Counterexample> {
        let minimal = &source.automata.minimal;
        let proved = |plan: Self| proof::prove(&plan, minimal).map(|()| plan);
        // A hash table cannot tell `_` from DEL when it ignores case, nor NUL from the end of a word.
        // Where a wider rule takes such bytes, the proof fails and the keywords stay in the automaton.
        keywords::extract(source)
            .and_then(|(dfa, lookups)| proved(Self::of(source, &dfa, lookups)).ok())
            .map_or_else(|| proved(Self::of(source, minimal, Lookups::default())), Ok)
    }

    fn of(source: &PlanInput, dfa: &Dfa, lookups: Lookups) -> Self {
        let entries = &dfa.entries()[..2 * source.conditions];
        let mut distinct = entries.to_vec();
        distinct.sort_by_key(|state| (*state != entries[0], *state));
        distinct.dedup();
        let coded = select::coded_states(dfa, &distinct, source.whole_characters);
        let state = |id: StateId| coded[id.index()].then(|| State::new(dfa, id, &coded));
        let states: Vec<_> = dfa.states().map(state).collect();
        let indices: HashMap<_, usize> = distinct.iter().copied().zip(0..).collect();
        let start =
            |id: Option<StateId>| Start::new(id.map_or(Vec::new(), |id| dfa.edges(id)), &states);
        Self {
            entries: entries.iter().map(|state| indices[state]).collect(),
            starts: distinct.into_iter().map(start).collect(),
            states,
            lookups,
            trailing: source.automata.rules.trailing(),
        }
    }
}

impl Start {
    /// The usual edge leads to a run, and has the most small letters: it starts a name. In a language
    /// of data it may have none, and is then the one to the widest run: it starts a string.
    fn new(mut edges: Vec<Edge>, states: &[Option<State>]) -> Self {
        let rank = |&(bytes, to): &Edge| {
            let state = states[to.index()].as_ref()?;
            let run = states[state.continues_in.unwrap_or(to).index()].as_ref()?.run.as_ref()?;
            let letters = bytes.iter().filter(u8::is_ascii_lowercase).count();
            (bytes.len() < 256 && (letters > 0 || run.bytes().len() > 128))
                .then(|| (letters, run.bytes().len()))
        };
        let usual = (0..edges.len()).filter_map(|at| Some((rank(&edges[at])?, at))).max();
        Self { usual: usual.map(|(_, at)| edges.remove(at)), edges }
    }

    /// All its edges, the usual one first.
    pub(crate) fn all_edges(&self) -> impl Iterator<Item = &Edge> {
        self.usual.iter().chain(&self.edges)
    }
}

impl State {
    fn new(dfa: &Dfa, id: StateId, coded: &[bool]) -> Self {
        let (mut edges, accepts) = (dfa.edges(id), dfa.accepts(id));
        // After a quote that is also a token of its own, the moves are those within the string.
        let has_same_moves =
            |&to: &StateId| to != id && dfa.accepts(to).is_none() && dfa.row(to) == dfa.row(id);
        if let Some(other) =
            edges.iter().map(|&(_, to)| to).filter(|to| coded[to.index()]).find(has_same_moves)
        {
            return Self { run: None, edges: Vec::new(), accepts, continues_in: Some(other) };
        }
        let run = edges.iter().find(|&&(_, to)| to == id).and_then(|&(bytes, _)| Run::new(bytes));
        edges.retain(|&(_, to)| to != id || run.is_none());
        Self { run, edges, accepts, continues_in: None }
    }
}
