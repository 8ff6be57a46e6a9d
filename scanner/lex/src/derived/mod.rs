//! The run time of `#[derive(Lex)]`: the trait that it implements, and the [`Lexer`] that users hold.

mod callbacks;
mod checkpoint;
pub mod expansion;
#[cfg(feature = "alloc")]
mod feed;
mod groups;
mod lexer;
mod modes;
#[cfg(feature = "std")]
mod reader;
mod spanned;
mod state;
mod table;

pub use callbacks::{Filter, FilterResult, Skip, skip};
pub use checkpoint::Checkpoint;
#[cfg(feature = "alloc")]
pub use feed::{Feed, Step};
pub use groups::FromGroup;
pub use lexer::{Lexer, Span};
pub use modes::Modes;
#[cfg(feature = "std")]
pub use reader::ReadTokens;
pub use spanned::SpannedIter;

use core::fmt::Debug;

use crate::source::Source;

/// An enum of tokens, for text that lives for `'s`. `#[derive(Lex)]` implements it.
pub trait Lex<'s>: Sized {
    /// The state that callbacks share: `#[lex(extras = …)]`, or `()`.
    type Extras;
    /// `str`, or with `#[lex(utf8 = false)]`, `[u8]`.
    type Source: Source + ?Sized;
    /// What stands for text that is no token: `#[lex(error = …)]`, or `()`.
    type Error: Default + Clone + PartialEq + Debug + 's;

    /// How many bytes after a token may decide it, except where the exact driver notes more.
    #[doc(hidden)]
    const LOOKAHEAD: usize = usize::MAX;

    /// The next token. [`Lexer::next`] calls it.
    fn lex(lexer: &mut Lexer<'s, Self>) -> Option<Result<Self, Self::Error>>;

    /// The automaton as a table, with which a [`Feed`] goes on in the middle of a token.
    #[doc(hidden)]
    fn table() -> Option<&'static dyn expansion::Resume> {
        None
    }

    /// A lexer for a text.
    #[inline(always)]
    fn lexer(source: &'s Self::Source) -> Lexer<'s, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// A lexer for a text, with the first value of its extras.
    #[inline(always)]
    fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Lexer<'s, Self> {
        Lexer::with_extras(source, extras)
    }
}
