//! [`Scanner`]: the iterator from which a user's program pulls a generated scanner's tokens.

use std::io::{self, Read};
use std::ops::Range;

use retract_lex::Position;
use retract_lex::internal::{Cursor, Driven, Fault, Input as _, Stream, next};
use retract_lex::v2::{Dfa, Found};

use super::{Actions, Cause, Context, ScanError};
use crate::input::Input;

/// The tokens that a specification's actions return. Generated code names this `Scanner`, with its
/// own rules for `A`.
pub struct Scanner<'a, A: Actions> {
    /// The user's own state, which actions know as `state`.
    pub state: A::State,
    yy: Context<'a, A>,
}

/// A token with its place, from [`Scanner::located`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Located<T> {
    /// What the action returned.
    pub token: T,
    /// The offsets of its text.
    pub span: Range<u64>,
    /// The line and column at which that starts.
    pub position: Position,
}

impl<'a, A: Actions<State: Default>> Scanner<'a, A> {
    /// Scans text in memory, in place.
    #[inline(always)]
    pub fn new(text: &'a (impl AsRef<[u8]> + ?Sized)) -> Self {
        Self { state: A::State::default(), yy: Context::new(Stream::memory(text.as_ref()), 0) }
    }

    /// Scans a stream, which need not be buffered.
    pub fn from_reader(reader: impl Read + 'a) -> Self {
        Self::with_state(Input::stream(reader), A::State::default())
    }
}

impl<'a, A: Actions> Scanner<'a, A> {
    /// Scans any input, starting with the given state.
    #[inline(always)]
    pub fn with_state(input: Input<'a>, state: A::State) -> Self {
        let at = input.offset() as usize;
        Self { state, yy: Context::new(input.into_stream(), at) }
    }

    /// The last match, as its action saw it: its text, span and position. A parser may change the
    /// start condition through it too.
    #[inline]
    pub fn context(&mut self) -> &mut Context<'a, A> {
        &mut self.yy
    }

    /// The remaining tokens, each with its span, line and column.
    pub fn located(mut self) -> impl Iterator<Item = Result<Located<A::Token>, ScanError>> {
        std::iter::from_fn(move || {
            let outcome = self.next()?;
            let (span, position) = (self.yy.span(), self.yy.position());
            Some(outcome.map(|token| Located { token, span, position }))
        })
    }
}

impl<A: Actions> Iterator for Scanner<'_, A> {
    type Item = Result<A::Token, ScanError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        next(self)
    }
}

#[doc(hidden)]
impl<'a, A: Actions> Driven for Scanner<'a, A> {
    type Token = A::Token;
    type Error = ScanError;
    type Input = Stream<'a, Box<dyn Read + 'a>>;

    const NON_EMPTY: usize = A::NON_EMPTY;

    #[inline(always)]
    fn parts(&mut self) -> (&mut Cursor, &mut Self::Input) {
        (&mut self.yy.cursor, &mut self.yy.input)
    }

    #[inline(always)]
    fn find(&mut self) -> Found<Self::Token> {
        let Context { input, cursor, batches, .. } = &mut self.yy;
        let offset = cursor.span().end;
        let (window, place) = cursor.view(input);
        if !A::IS_DIRECT
            && let Some(found) = batches.find(A::tables(), input.window(), place, offset)
        {
            return found;
        }
        A::find(window, place)
    }

    #[inline(always)]
    fn table() -> impl Dfa {
        A::table()
    }

    #[inline(always)]
    fn act(&mut self, kind: u16) -> Result<Option<A::Token>, ScanError> {
        Ok(A::act(kind, &mut self.yy, &mut self.state))
    }

    #[cold]
    #[inline(never)]
    fn error(&mut self, fault: Fault<io::Error>) -> ScanError {
        let cause = Cause::new(fault, self.yy.bytes());
        let span = self.yy.span();
        let start = if matches!(cause, Cause::Read(_)) { span.end } else { span.start };
        ScanError { cause, span: start..span.end, position: self.yy.position() }
    }
}
