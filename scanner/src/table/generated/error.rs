//! [`ScanError`]: what a `Scanner`'s iterator gives for bad input or a misused stack.

use std::ops::Range;
use std::{error, fmt, io};

use retract_lex::internal::{Fault, StackFault, last_character};
use retract_lex::{Cause as Wording, Position};

/// What a [`Scanner`](super::Scanner) gives in place of a token.
#[derive(Debug)]
#[non_exhaustive]
pub struct ScanError {
    /// What went wrong.
    pub cause: Cause,
    /// The offsets of the text concerned. After a failed read it is empty, and lies where scanning stopped.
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
    /// The input could not be read, or a token is too long. Scanning ends, except after `WouldBlock` or
    /// `TimedOut`: then the next call tries again, and nothing is lost.
    Read(io::Error),
}

impl Cause {
    /// Inlined, so that a directly coded scanner links no object file of this crate.
    #[inline]
    pub(super) fn new(fault: Fault<io::Error>, lexeme: &[u8]) -> Self {
        match fault {
            Fault::Unmatched => Self::Unmatched(last_character(lexeme)),
            Fault::Stack(StackFault::Empty) => Self::EmptyStack,
            Fault::Stack(StackFault::Full) => Self::FullStack,
            Fault::NoProgress => Self::NoProgress,
            Fault::Read(error) => Self::Read(error),
        }
    }
}

impl fmt::Display for ScanError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}: ", self.position.line, self.position.column)?;
        match &self.cause {
            Cause::Unmatched(character) => Wording::Unmatched(*character).fmt(f),
            Cause::EmptyStack => Wording::EmptyStack.fmt(f),
            Cause::FullStack => Wording::FullStack.fmt(f),
            Cause::NoProgress => Wording::NoProgress.fmt(f),
            Cause::Read(error) => error.fmt(f),
        }
    }
}

impl error::Error for ScanError {}
