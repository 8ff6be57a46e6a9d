//! Turns a diagram's code into a table of its states, by calling it on every state and byte.
//! Pictures, traces, proofs and the engine `vector` all start from that table.

use std::collections::HashMap;
use std::fmt;

use super::{Diagram, Step};
use crate::{KindId, TokenKind};

/// The most states in one diagram. A state that holds a counter might have no end of values.
const MAX_STATES: usize = 10_000;

/// A diagram as data.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Recovered {
    /// The diagram's name.
    pub name: String,
    /// The states that can be reached, the start state first.
    pub states: Vec<RecoveredState>,
}

/// One state of a [`Recovered`] diagram.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RecoveredState {
    /// The state's name in the code.
    pub name: String,
    /// Its number, if the diagram gives one.
    pub number: Option<u32>,
    /// The numbers that the diagram gives to accepting states reached from here, by their kind.
    pub accepting_numbers: Vec<(KindId, u32)>,
    /// The step on each byte, then the step at the end of the input.
    steps: Vec<Step<usize, KindId>>,
}

/// A diagram has more than 10,000 states.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TooManyStates(&'static str);

impl Recovered {
    /// Explores a diagram from its start state.
    ///
    /// # Errors
    ///
    /// If it has too many states.
    pub fn new<D: Diagram>(diagram: &D) -> Result<Self, TooManyStates> {
        let mut found = vec![D::START];
        let mut indices = HashMap::<_, _, foldhash::fast::RandomState>::from_iter([(D::START, 0)]);
        let mut states = Vec::new();
        while let Some(&state) = found.get(states.len()) {
            if found.len() > MAX_STATES {
                return Err(TooManyStates(D::NAME));
            }
            let mut accepting_numbers = Vec::new();
            let mut accepted = |kind: D::Kind| {
                let numbered =
                    diagram.accepting_number(state, kind).map(|number| (kind.id(), number));
                accepting_numbers.extend(numbered.filter(|pair| !accepting_numbers.contains(pair)));
                kind.id()
            };
            let step = |c: Option<u8>| match diagram.step(state, c) {
                Step::Go(next) if c.is_some() => {
                    Step::Go(*indices.entry(next).or_insert_with(|| {
                        found.push(next);
                        found.len() - 1
                    }))
                }
                Step::Accept(kind) => Step::Accept(accepted(kind)),
                Step::Retract(count, kind) => Step::Retract(count, accepted(kind)),
                Step::Go(_) | Step::Fail => Step::Fail,
            };
            let steps = (0..=u8::MAX).map(Some).chain([None]).map(step).collect();
            let (name, number) = (format!("{state:?}"), diagram.state_number(state));
            states.push(RecoveredState { name, number, accepting_numbers, steps });
        }
        Ok(Self { name: D::NAME.to_owned(), states })
    }
}

impl RecoveredState {
    /// The step on a byte or at the end of the input. `Go` holds an index into the states.
    pub fn step(&self, c: Option<u8>) -> Step<usize, KindId> {
        self.steps[c.map_or(256, usize::from)]
    }
}

impl fmt::Display for TooManyStates {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the diagram `{}` has more than {MAX_STATES} states", self.0)
    }
}

impl std::error::Error for TooManyStates {}
