//! [`Diagrams`]: the list of diagrams that `Mode::new` takes and the runners go through. A tuple
//! keeps each diagram's type, so that its steps are inlined.

use std::ops::ControlFlow;

use super::attempt::{Loops, Outcome, attempt};
use super::run::{self, Cursor};
use super::runs::Run;
use super::{Diagram, Recovered, Step, TooManyStates};
use crate::{KindId, TokenKind};

/// Diagrams in the order in which they are tried: a tuple of up to 16, or a `Vec` of one type.
/// It is not meant to be implemented elsewhere.
pub trait Diagrams {
    /// The state of each diagram that is still live.
    #[doc(hidden)]
    type States;

    /// The loops of each diagram.
    #[doc(hidden)]
    type Loops: Send + Sync;

    #[doc(hidden)]
    fn count(&self) -> usize;

    #[doc(hidden)]
    fn each(&self) -> Vec<&dyn AnyDiagram>;

    #[doc(hidden)]
    fn loops(&self) -> Self::Loops;

    /// Tries the diagrams in order on the token at `at`, whose first byte is `first` or acts like it.
    #[doc(hidden)]
    fn attempt_each(&self, loops: &Self::Loops, first: u8, text: &[u8], at: usize) -> Outcome;

    /// Runs a diagram whose first byte has been read.
    #[doc(hidden)]
    fn run(&self, index: usize, first: u8, cursor: &mut impl Cursor) -> Option<KindId>;

    #[doc(hidden)]
    fn start_all(&self) -> Self::States;

    /// Moves every live diagram on `c`, with `read` bytes read, and says whether any still lives.
    /// `accept` gets the index, length and kind for each that accepts.
    #[doc(hidden)]
    fn step_all(
        &self,
        states: &mut Self::States,
        c: Option<u8>,
        read: usize,
        accept: &mut impl FnMut(usize, usize, KindId),
    ) -> bool;
}

/// A diagram with its type forgotten, for what is asked of it only once.
pub trait AnyDiagram {
    /// Whether it does anything but fail on this first byte.
    fn starts_with(&self, first: u8) -> bool;

    /// Whether it takes the same first step on both bytes.
    fn starts_alike(&self, one: u8, other: u8) -> bool;

    /// The run that it starts on this byte, if it does.
    fn run_from(&self, first: u8) -> Option<Run>;

    fn recover(&self) -> Result<Recovered, TooManyStates>;
}

impl<D: Diagram> AnyDiagram for D {
    fn starts_with(&self, first: u8) -> bool {
        !matches!(self.step(D::START, Some(first)), Step::Fail)
    }

    fn starts_alike(&self, one: u8, other: u8) -> bool {
        match [one, other].map(|first| self.step(D::START, Some(first))) {
            [Step::Go(one), Step::Go(other)] => one == other,
            [Step::Accept(one), Step::Accept(other)] => one.id() == other.id(),
            [Step::Fail, Step::Fail] => true,
            _ => false,
        }
    }

    fn run_from(&self, first: u8) -> Option<Run> {
        Run::new(self, first)
    }

    fn recover(&self) -> Result<Recovered, TooManyStates> {
        Recovered::new(self)
    }
}

#[inline]
fn step_one<D: Diagram>(
    diagram: &D,
    state: &mut Option<D::State>,
    c: Option<u8>,
    read: usize,
    accept: impl FnOnce(usize, KindId),
) -> bool {
    let Some(step) = state.take().map(|state| diagram.step(state, c)) else { return false };
    if let (Step::Go(next), Some(_)) = (step, c) {
        *state = Some(next);
    } else if let Some((length, kind)) = run::outcome(step, c, read) {
        accept(length, kind);
    }
    state.is_some()
}

impl<D: Diagram> Diagrams for Vec<D> {
    type States = Vec<Option<D::State>>;
    type Loops = Vec<Loops<D::State>>;

    fn count(&self) -> usize {
        self.len()
    }

    fn each(&self) -> Vec<&dyn AnyDiagram> {
        self.iter().map(|diagram| diagram as _).collect()
    }

    fn loops(&self) -> Self::Loops {
        self.iter().map(Loops::new).collect()
    }

    fn attempt_each(&self, loops: &Self::Loops, first: u8, text: &[u8], at: usize) -> Outcome {
        let mut each = self.iter().zip(loops);
        each.try_for_each(|(diagram, loops)| attempt(diagram, loops, first, text, at))
    }

    fn run(&self, index: usize, first: u8, cursor: &mut impl Cursor) -> Option<KindId> {
        run::one(&self[index], first, cursor)
    }

    fn start_all(&self) -> Self::States {
        vec![Some(D::START); self.len()]
    }

    fn step_all(
        &self,
        states: &mut Self::States,
        c: Option<u8>,
        read: usize,
        accept: &mut impl FnMut(usize, usize, KindId),
    ) -> bool {
        self.iter().zip(states).enumerate().fold(false, |live, (index, (diagram, state))| {
            live | step_one(diagram, state, c, read, |length, kind| accept(index, length, kind))
        })
    }
}

/// Implements [`Diagrams`] for the tuple of all the given types, and for each shorter one.
macro_rules! tuples {
    ([$($index:tt $D:ident)*]) => {};
    ([$($done:tt)*] $index:tt $D:ident $($rest:tt)*) => {
        tuples!(@one $($done)* $index $D);
        tuples!([$($done)* $index $D] $($rest)*);
    };
    (@one $($index:tt $D:ident)*) => {
        impl<$($D: Diagram),*> Diagrams for ($($D,)*) {
            type States = ($(Option<$D::State>,)*);
            type Loops = ($(Loops<$D::State>,)*);

            #[inline(always)]
            fn count(&self) -> usize {
                [$($index),*].len()
            }

            fn each(&self) -> Vec<&dyn AnyDiagram> {
                vec![$(&self.$index),*]
            }

            fn loops(&self) -> Self::Loops {
                ($(Loops::new(&self.$index),)*)
            }

            // `Combined` has a call for each of thirty first bytes, and a debug build would shrink none.
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn attempt_each(&self, loops: &Self::Loops, first: u8, text: &[u8], at: usize) -> Outcome {
                $(attempt(&self.$index, &loops.$index, first, text, at)?;)*
                ControlFlow::Continue(())
            }

            #[inline(always)]
            fn run(&self, index: usize, first: u8, cursor: &mut impl Cursor) -> Option<KindId> {
                match index {
                    $($index => run::one(&self.$index, first, cursor),)*
                    _ => None,
                }
            }

            fn start_all(&self) -> Self::States {
                ($(Some($D::START),)*)
            }

            #[inline]
            fn step_all(
                &self,
                states: &mut Self::States,
                c: Option<u8>,
                read: usize,
                accept: &mut impl FnMut(usize, usize, KindId),
            ) -> bool {
                $(step_one(&self.$index, &mut states.$index, c, read, |length, kind| accept($index, length, kind)))|*
            }
        }
    };
}

tuples!([] 0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I 9 J 10 K 11 L 12 M 13 N 14 O 15 P);
