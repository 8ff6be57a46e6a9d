//! [`Scanner`]: the iterator from which a user's program pulls a stand-alone scanner's tokens.

use core::convert::Infallible;
use core::ops::Range;

use super::{Actions, Automaton, Context, Error};
use crate::direct::Found;
use crate::exact::Dfa;
use crate::scan::{self, Cursor, Driven, Fault, Input};
use retract_base::Position;

/// The tokens that a specification's actions return. Generated code names this `Scanner`, with its
/// own rules for `R`.
///
/// Over text it is `Clone` and `Send` if its state is. A clone goes on from the same place.
pub struct Scanner<'a, R: Actions<'a>, I = &'a <R as Automaton>::Source> {
    /// The user's own state, which actions know as `state`.
    pub state: R::State,
    pub(super) input: I,
    pub(super) cursor: Cursor,
}

/// A token with its place, from [`Scanner::located`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Located<T> {
    /// What the action returned.
    pub token: T,
    /// The offsets of its text.
    pub span: Range<usize>,
    /// The line and column at which that starts.
    pub position: Position,
}

impl<'a, R: Actions<'a>> Scanner<'a, R> {
    /// Scans text in place.
    #[inline(always)]
    pub fn new(text: &'a (impl AsRef<R::Source> + ?Sized)) -> Self
    where
        R::State: Default,
    {
        Self::with_state(text, R::State::default())
    }

    /// Scans text in place, starting with the given state.
    #[inline(always)]
    pub fn with_state(text: &'a (impl AsRef<R::Source> + ?Sized), state: R::State) -> Self {
        let input = text.as_ref();
        let cursor = Cursor::new(&input, 0);
        Self { state, input, cursor }
    }

    /// The last match, as its action saw it: its text, span and position. A parser may change the
    /// start condition through it too.
    #[inline(always)]
    pub fn context(&mut self) -> Context<'a, '_, R> {
        Context::new(self.input, &mut self.cursor)
    }
}

impl<'a, R: Actions<'a>, I> Scanner<'a, R, I> {
    /// The remaining tokens, each with its span, line and column.
    pub fn located<T, E>(mut self) -> impl Iterator<Item = Result<Located<T>, E>>
    where
        Self: Iterator<Item = Result<T, E>> + Driven<Input: Input<Text = R::Source>>,
    {
        core::iter::from_fn(move || {
            let outcome = self.next()?;
            let (cursor, input) = self.parts();
            let mut yy = Context::<R>::new(input.window(), cursor);
            Some(outcome.map(|token| Located { token, span: yy.span(), position: yy.position() }))
        })
    }
}

impl<'a, R: Actions<'a>> Iterator for Scanner<'a, R> {
    type Item = Result<R::Token, R::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        scan::next(self)
    }
}

impl<'a, R: Actions<'a, State: Clone>> Clone for Scanner<'a, R> {
    fn clone(&self) -> Self {
        Self { state: self.state.clone(), input: self.input, cursor: self.cursor.clone() }
    }
}

impl<'a, R: Actions<'a>> Driven for Scanner<'a, R> {
    type Token = R::Token;
    type Error = R::Error;
    type Input = &'a R::Source;

    const NON_EMPTY: usize = R::NON_EMPTY;

    #[inline(always)]
    fn parts(&mut self) -> (&mut Cursor, &mut Self::Input) {
        (&mut self.cursor, &mut self.input)
    }

    #[inline(always)]
    fn find(&mut self) -> Found<Self::Token> {
        let (window, place) = self.cursor.view(&self.input);
        R::find(window, place)
    }

    #[inline(always)]
    fn table() -> impl Dfa {
        R::table()
    }

    #[inline(always)]
    fn error(&mut self, fault: Fault<Infallible>) -> R::Error {
        Error::new(fault, &mut self.cursor, self.input.as_ref(), |never| match never {}).into()
    }

    #[inline(always)]
    fn act(&mut self, kind: u16) -> Result<Option<R::Token>, R::Error> {
        R::act(kind, &mut Context::new(self.input, &mut self.cursor), &mut self.state)
    }
}
