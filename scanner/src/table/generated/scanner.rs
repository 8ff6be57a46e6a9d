//! The iterator that a generated scanner is.

use std::io::{self, Read};
use std::ops::Range;
use std::{error, fmt};

use crate::table::v1::{Actions, END};
use crate::table::{Context, StackFault};
use crate::{Input, Position};

/// How often in a row actions may send the scanner back without its having moved on.
const MAX_STALLS: u32 = 1_000_000;

/// The tokens that a specification's actions return. Generated code names this `Scanner`, with its
/// own rules for `A`.
pub struct Scanner<'a, A: Actions> {
    /// The user's own state, which actions know as `state`.
    pub state: A::State,
    yy: Context<'a, A>,
    /// An offset, and how often the scan has been steered there.
    stalls: (u64, u32),
    finished: bool,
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

/// What a [`Scanner`] gives in place of a token.
#[derive(Debug)]
#[non_exhaustive]
pub struct ScanError {
    /// What went wrong.
    pub cause: Cause,
    /// The offsets of the text concerned.
    pub span: Range<u64>,
    /// The line and column at which that starts.
    pub position: Position,
}

/// The cause of a [`ScanError`].
#[derive(Debug)]
#[non_exhaustive]
pub enum Cause {
    /// No rule matches this character. Scanning goes on after it.
    Unmatched(char),
    /// An action popped the empty stack of start conditions. Scanning goes on.
    EmptyStack,
    /// An action pushed onto a stack of 16,777,216 start conditions. Scanning goes on.
    FullStack,
    /// Actions gave the same input back a million times. Scanning ends.
    NoProgress,
    /// The input could not be read, or a token is too long. Scanning ends.
    Read(io::Error),
}

impl<'a, A: Actions<State: Default>> Scanner<'a, A> {
    /// Scans text in memory, in place.
    pub fn new(text: &'a (impl AsRef<[u8]> + ?Sized)) -> Self {
        Self::with_state(Input::memory(text), A::State::default())
    }

    /// Scans a stream, which need not be buffered.
    pub fn from_reader(reader: impl Read + 'a) -> Self {
        Self::with_state(Input::stream(reader), A::State::default())
    }
}

impl<'a, A: Actions> Scanner<'a, A> {
    /// Scans any input, starting with the given state.
    pub fn with_state(input: Input<'a>, state: A::State) -> Self {
        Self { state, yy: Context::new(input), stalls: (0, 0), finished: false }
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

    /// Runs the `<<EOF>>` rule. If it steers the scan, the end is met again.
    #[cold]
    fn end(&mut self) -> Result<Option<A::Token>, Cause> {
        self.finished = true;
        if let Some(error) = self.yy.lexer.take_error() {
            return Err(Cause::Read(error));
        }
        let token = A::act(END, &mut self.yy, &mut self.state);
        self.finished = !self.yy.steered || self.yy.fault.is_some();
        self.check_steering().map(|()| token)
    }

    fn check_steering(&mut self) -> Result<(), Cause> {
        let offset = self.yy.span().end;
        self.stalls = (offset, if self.stalls.0 == offset { self.stalls.1 + 1 } else { 0 });
        if self.stalls.1 >= MAX_STALLS {
            self.finished = true;
            return Err(Cause::NoProgress);
        }
        match self.yy.fault.take() {
            Some(StackFault::Empty) => Err(Cause::EmptyStack),
            Some(StackFault::Full) => Err(Cause::FullStack),
            None => Ok(()),
        }
    }

    #[cold]
    fn unmatched(&self) -> Cause {
        Cause::Unmatched(self.yy.text().chars().next_back().unwrap_or_default())
    }

    #[cold]
    fn error(&mut self, cause: Cause) -> ScanError {
        ScanError { cause, span: self.yy.span(), position: self.yy.position() }
    }
}

impl<A: Actions> Iterator for Scanner<'_, A> {
    type Item = Result<A::Token, ScanError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        while !self.finished {
            let outcome = match self.yy.advance() {
                None => Err(self.unmatched()),
                Some(END) => self.end(),
                Some(rule) => {
                    let token = A::act(rule, &mut self.yy, &mut self.state);
                    let is_plain = !self.yy.steered && !self.yy.span().is_empty();
                    if is_plain { Ok(token) } else { self.check_steering().map(|()| token) }
                }
            };
            match outcome {
                Ok(None) => {}
                Ok(Some(token)) => return Some(Ok(token)),
                Err(cause) => return Some(Err(self.error(cause))),
            }
        }
        None
    }
}

impl fmt::Display for ScanError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}: ", self.position.line, self.position.column)?;
        match &self.cause {
            Cause::Unmatched(character) => write!(f, "no rule matches {character:?}"),
            Cause::EmptyStack => StackFault::Empty.fmt(f),
            Cause::FullStack => StackFault::Full.fmt(f),
            Cause::NoProgress => write!(f, "actions gave the same input back {MAX_STALLS} times"),
            Cause::Read(error) => error.fmt(f),
        }
    }
}

impl error::Error for ScanError {}
