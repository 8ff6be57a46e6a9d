//! Fast lexers from an enum, and the run time of the scanners that `retract generate` writes. It is `no_std`.
//!
//! ```
//! use retract_lex::Lex;
//!
//! #[derive(Lex, Debug, PartialEq)]
//! #[lex(skip r"\s+")]
//! enum Token<'s> {
//!     #[token("let")]
//!     Let,
//!     #[regex("[a-z]+")]
//!     Name(&'s str),
//!     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
//!     Number(u32),
//! }
//!
//! let tokens = Vec::from_iter(Token::lexer("let x 42 ?"));
//! assert_eq!(tokens, [Ok(Token::Let), Ok(Token::Name("x")), Ok(Token::Number(42)), Err(())]);
//! ```
//!
//! | Attribute | Takes |
//! | --- | --- |
//! | `#[token("…")]`, `#[regex("…")]` | A callback, `priority = N`, `ignore(case)`, `mode = M`, `begin = M`, `push = M`, `pop` |
//! | `#[lex(…)]` | `skip "…"`, `subpattern name = "…"`, `extras = T`, `error = E`, `utf8 = false`, `modes(A, B)`, `lifetime`, `type`, `crate` |
//!
//! They are those of logos, and more: `docs/derive.md` in the repository is the manual. A [`Lexer`] scans a
//! text, and a [`Feed`] input that comes in pieces.
//!
//! `retract generate --standalone` writes a scanner that needs only this crate. The file defines
//! [`Scanner`] for its own rules, and its actions know the [`Context`] as `yy`.
//!
//! ```
//! // %option token-type="&'a str"
//! // %%
//! // [ \n]+   ;
//! // [^ \n?]+  return yy.text();
//! # mod words { include!("../tests/fixtures/v2/words.rs"); }
//! let mut scanner = words::Scanner::new("déjà vu\n?");
//! assert_eq!(scanner.next(), Some(Ok("déjà")));
//! assert_eq!(scanner.context().span(), 0..6);
//! assert_eq!(scanner.nth(1).unwrap().unwrap_err().to_string(), "2:1: no rule matches '?'");
//! ```
//!
//! | Feature | Adds |
//! | --- | --- |
//! | `derive` (default) | The macro `Lex` |
//! | `std` (default) | Input from a `Read` |
//! | `alloc` | [`Feed`], and the heap for the rare input that outgrows the room within a scanner |

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod derived;
mod direct;
mod exact;
mod list;
mod scan;
pub mod source;
mod standalone;

#[cfg(feature = "std")]
pub use derived::ReadTokens;
#[doc(hidden)]
pub use derived::expansion;
pub use derived::{
    Checkpoint, Filter, FilterResult, FromGroup, Lex, Lexer, Modes, Skip, Span, SpannedIter, skip,
};
#[cfg(feature = "alloc")]
pub use derived::{Feed, Step};
pub use retract_base::Position;
#[cfg(feature = "derive")]
pub use retract_derive::Lex;
pub use source::Source;
pub use standalone::{Cause, Context, Error, Located, Scanner};
#[cfg(feature = "std")]
pub use standalone::{ReadError, Reader};

/// All that generated code refers to, in the second version of its format. Generated files outlive
/// the release that wrote them, so these items never change.
#[doc(hidden)]
pub mod v2 {
    pub use crate::direct::{Block, Found, Keywords, Place, Window, padded};
    pub use crate::exact::{Dfa, FourArrays};
    pub use crate::scan::END;
    pub use crate::standalone::{Actions, Automaton, Returned};
    pub use retract_base::{Hash, Trailing};
}

/// What the other crates of `retract` share with this one. It may change in any release.
#[doc(hidden)]
pub mod internal {
    #[cfg(feature = "alloc")]
    pub use retract_base::decode;
    pub use retract_base::{BYTE_ORDER_MARK, Lines, Trailing, entry, last_character, look_alike};

    pub use crate::direct::block::Ranges;
    pub use crate::scan::{
        Cursor, Driven, Fault, Input, Lazy, MAX_STALLS, MAX_TOKEN_BYTES, Stack, StackFault, Stalls,
        next,
    };
    #[cfg(feature = "std")]
    pub use crate::scan::{Stream, is_pause, token_too_long};
}
