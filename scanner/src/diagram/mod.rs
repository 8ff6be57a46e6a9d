//! Transition diagrams as hand-written Rust, in which a language defines its tokens.
//!
//! A diagram is a pure function from a state and the next byte to a [`Step`], written as one
//! `match` that reads like the picture. A [`Mode`] lists diagrams and reserved words. The same code
//! is run by the hand-coded engines and, being pure, [recovered](Recovered) as an automaton that
//! can be drawn and proved.

mod attempt;
mod combined;
mod declare;
mod hand_coded;
mod keywords;
mod list;
mod mode;
mod recover;
pub(crate) mod run;
mod runs;
mod vector;

use std::fmt::Debug;
use std::hash::Hash;

#[cfg(feature = "generator")]
pub(crate) use keywords::Lookup;
pub use keywords::{Keyword, ReservedWords};
pub use list::Diagrams;
pub use mode::Mode;
pub use recover::{Recovered, RecoveredState, TooManyStates};

use crate::TokenKind;

/// What a diagram does on reading a byte, or on finding the end of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Step<S, K> {
    /// Follows an edge. At the end of the input there is nothing to follow it on, so this fails.
    Go(S),
    /// Accepts all that was read.
    Accept(K),
    /// Gives back so many reads, counting this one even if it found the end, and accepts the rest:
    /// the textbook's starred state. If nothing is left, this fails.
    Retract(usize, K),
    /// Gives everything back, for the next diagram to try.
    Fail,
}

/// One transition diagram. [`diagram!`](crate::diagram!) is the short way to write what follows.
///
/// ```
/// use retract_scanner::KindId;
/// use retract_scanner::diagram::{Diagram, Step, Step::*};
///
/// struct Digits;
///
/// #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
/// enum State { Start, SawDigit }
///
/// impl Diagram for Digits {
///     type State = State;
///     type Kind = KindId;
///     const NAME: &str = "digits";
///     const START: State = State::Start;
///
///     fn step(&self, state: State, c: Option<u8>) -> Step<State, KindId> {
///         match (state, c) {
///             (_, Some(b'0'..=b'9')) => Go(State::SawDigit),
///             (State::Start, _) => Fail,
///             (State::SawDigit, _) => Retract(1, KindId(0)),
///         }
///     }
/// }
/// ```
pub trait Diagram {
    /// The states, named for what has been seen.
    type State: Copy + Eq + Hash + Debug + Send + Sync;
    /// The kinds of token that it accepts.
    type Kind: TokenKind;
    /// The name in pictures, traces and proofs.
    const NAME: &'static str;
    /// The state in which it starts.
    const START: Self::State;

    /// The step on the byte `c`, or at the end of the input if that is `None`.
    /// It must depend on nothing but its arguments.
    fn step(&self, state: Self::State, c: Option<u8>) -> Step<Self::State, Self::Kind>;

    /// The number that pictures and traces give a state, where a book has fixed one.
    fn state_number(&self, _state: Self::State) -> Option<u32> {
        None
    }

    /// Likewise for the accepting state in which `kind` is accepted from the state `from`.
    fn accepting_number(&self, _from: Self::State, _kind: Self::Kind) -> Option<u32> {
        None
    }
}
