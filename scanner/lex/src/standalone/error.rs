//! [`Error`]: what a stand-alone scanner's iterator gives for bad input or a failed action.

use core::fmt;
use core::ops::Range;
#[cfg(feature = "std")]
use std::{io, string::ToString, sync::Arc};

use retract_base::{Position, last_character};

use crate::scan::{Cursor, Fault, MAX_STALLS, StackFault};

/// A fault of the input or of an action, and where it is.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Error {
    /// What went wrong.
    pub cause: Cause,
    /// The offsets of the text concerned.
    pub span: Range<usize>,
    /// The line and column at which that starts.
    pub position: Position,
}

/// The cause of an [`Error`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// No rule matches this character. Scanning goes on after it.
    Unmatched(char),
    /// An action popped the empty stack of start conditions. Scanning goes on.
    EmptyStack,
    /// An action pushed onto a full stack of start conditions. Scanning goes on.
    FullStack,
    /// Actions gave the same input back a million times. Scanning ends.
    NoProgress,
    /// The input could not be read, is not UTF-8 where it must be, or has too long a token. Scanning ends,
    /// except after `WouldBlock` or `TimedOut`: then the next call tries again, and nothing is lost.
    #[cfg(feature = "std")]
    Read(ReadError),
}

/// A reader's error, which it dereferences to. Two are equal if their kinds and messages are.
#[cfg(feature = "std")]
#[derive(Clone, Debug)]
pub struct ReadError(Arc<io::Error>);

impl Error {
    /// The error for a fault at the cursor's lexeme.
    #[cold]
    pub(super) fn new<E>(
        fault: Fault<E>,
        cursor: &mut Cursor,
        window: &[u8],
        read: impl FnOnce(E) -> Cause,
    ) -> Self {
        let cause = match fault {
            Fault::Unmatched => Cause::Unmatched(last_character(&window[cursor.lexeme()])),
            Fault::Stack(StackFault::Empty) => Cause::EmptyStack,
            Fault::Stack(StackFault::Full) => Cause::FullStack,
            Fault::NoProgress => Cause::NoProgress,
            Fault::Read(error) => read(error),
        };
        let span = cursor.span();
        Self {
            cause,
            span: span.start as usize..span.end as usize,
            position: cursor.position(window),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}: {}", self.position.line, self.position.column, self.cause)
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unmatched(character) => write!(f, "no rule matches {character:?}"),
            Self::EmptyStack => StackFault::Empty.fmt(f),
            Self::FullStack => StackFault::Full.fmt(f),
            Self::NoProgress => write!(f, "actions gave the same input back {MAX_STALLS} times"),
            #[cfg(feature = "std")]
            Self::Read(error) => error.0.fmt(f),
        }
    }
}

impl core::error::Error for Error {}

#[cfg(feature = "std")]
impl From<io::Error> for ReadError {
    fn from(error: io::Error) -> Self {
        Self(Arc::new(error))
    }
}

#[cfg(feature = "std")]
impl core::ops::Deref for ReadError {
    type Target = io::Error;

    fn deref(&self) -> &io::Error {
        &self.0
    }
}

#[cfg(feature = "std")]
impl PartialEq for ReadError {
    fn eq(&self, other: &Self) -> bool {
        self.kind() == other.kind() && self.to_string() == other.to_string()
    }
}

#[cfg(feature = "std")]
impl Eq for ReadError {}
