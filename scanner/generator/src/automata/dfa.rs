//! [`Dfa`], the deterministic automaton that the constructions make and `minimise` shrinks. Tables,
//! plans, proofs and pictures are all made from one.

use super::{ByteClasses, RuleId};
use crate::regex::ByteSet;
use retract_base::entry;

/// A state of a [`Dfa`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(pub u32);

impl StateId {
    /// The state's number, from 0.
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// Its name where states stand for sets, as in the textbook: `A` to `Z`, then `AA`.
    pub fn letters(self) -> String {
        let before = (self.0 / 26).checked_sub(1).map(|number| Self(number).letters());
        format!("{}{}", before.unwrap_or_default(), char::from(b'A' + (self.0 % 26) as u8))
    }
}

/// A deterministic automaton over byte classes. The dead state is left out: a move to it is `None`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    pub(super) classes: ByteClasses,
    /// A row for each state, a column for each class.
    pub(super) moves: Vec<Option<StateId>>,
    pub(super) accepts: Vec<Option<RuleId>>,
    pub(super) entries: Vec<Option<StateId>>,
}

impl Dfa {
    /// How many states it has.
    pub fn state_count(&self) -> usize {
        self.accepts.len()
    }

    /// All states.
    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.state_count() as u32).map(StateId)
    }

    /// The columns of its table.
    pub fn classes(&self) -> &ByteClasses {
        &self.classes
    }

    /// The start state of a start condition, unless nothing can match there.
    pub fn start(&self, condition: usize, at_line_start: bool) -> Option<StateId> {
        self.entries[entry(condition, at_line_start)]
    }

    /// The move on a byte.
    pub fn next(&self, state: StateId, byte: u8) -> Option<StateId> {
        self.row(state)[self.classes.class_of(byte)]
    }

    /// The move on each class.
    pub fn row(&self, state: StateId) -> &[Option<StateId>] {
        let width = self.classes.count();
        &self.moves[state.index() * width..][..width]
    }

    /// The first of the rules that have matched on reaching `state`, trailing context included.
    pub fn accepts(&self, state: StateId) -> Option<RuleId> {
        self.accepts[state.index()]
    }

    /// The edges as one would draw them: each target once, with all the bytes that lead to it.
    pub fn edges(&self, state: StateId) -> Vec<(ByteSet, StateId)> {
        let mut edges: Vec<(ByteSet, StateId)> = Vec::new();
        for (byte, target) in (0..=u8::MAX).filter_map(|b| Some((b, self.next(state, b)?))) {
            match edges.iter_mut().find(|(_, other)| *other == target) {
                Some((bytes, _)) => bytes.insert(byte),
                None => edges.push((ByteSet::single(byte), target)),
            }
        }
        edges
    }

    /// The DFA of one rule whose moves are these rows. Column `i` of the `width` is for the byte `i`.
    #[cfg(feature = "spec")]
    #[doc(hidden)]
    pub fn of_rows<'a>(
        width: usize,
        rows: impl Iterator<Item = (&'a [usize], bool)>,
        start: usize,
    ) -> Self {
        let classes = ByteClasses::by_key(|byte| usize::from(byte).min(width));
        let id = |state: usize| Some(StateId(state as u32));
        let (mut moves, mut accepts) = (Vec::new(), Vec::new());
        for (row, is_accepting) in rows {
            moves.extend((0..classes.count()).map(|class| id(*row.get(class)?)));
            accepts.push(is_accepting.then_some(RuleId(0)));
        }
        Self { classes, moves, accepts, entries: vec![id(start); 2] }
    }

    /// The state at each entry; [`RuleSet`](super::RuleSet) says what they are.
    pub(crate) fn entries(&self) -> &[Option<StateId>] {
        &self.entries
    }

    /// The same moves, with other rules for its states to accept.
    #[cfg(any(feature = "c", feature = "derive"))]
    pub(crate) fn accepting(&self, accepts: Vec<Option<RuleId>>) -> Self {
        Self { accepts, ..self.clone() }
    }

    /// For each state, the moves that lead to it, as source and class.
    pub(super) fn predecessors(&self) -> Vec<Vec<(StateId, u8)>> {
        let mut predecessors = vec![Vec::new(); self.state_count()];
        for state in self.states() {
            for (class, target) in self.row(state).iter().enumerate() {
                if let Some(target) = target {
                    predecessors[target.index()].push((state, class as u8));
                }
            }
        }
        predecessors
    }

    /// The states from which an accepting state can be reached. The others are as good as dead.
    pub(super) fn live_states(&self, predecessors: &[Vec<(StateId, u8)>]) -> Vec<StateId> {
        let mut live: Vec<bool> = self.accepts.iter().map(Option::is_some).collect();
        let mut pending: Vec<StateId> = self.states().filter(|state| live[state.index()]).collect();
        while let Some(state) = pending.pop() {
            for &(source, _) in &predecessors[state.index()] {
                if !std::mem::replace(&mut live[source.index()], true) {
                    pending.push(source);
                }
            }
        }
        self.states().filter(|state| live[state.index()]).collect()
    }
}
