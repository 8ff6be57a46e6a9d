//! Regular expressions: their trees, and their two notations. `spec` parses its patterns with it.
//!
//! ```
//! use retract_generator::regex::{Limits, Pattern};
//!
//! let pattern = Pattern::parse("(b|ε)abb", &Limits::default()).unwrap();
//! assert_eq!(pattern.head.fixed_length(), None);
//! assert!(!pattern.head.nullable());
//! ```

mod builder;
mod byte_set;
#[cfg(feature = "spec")]
mod class;
#[cfg(feature = "spec")]
mod cursor;
mod eliminate;
mod error;
mod extended;
#[cfg(feature = "spec")]
mod flex;
#[cfg(feature = "derive")]
mod hir;
mod limits;
#[cfg(feature = "spec")]
mod lint;
#[cfg(feature = "spec")]
mod notes;
#[cfg(feature = "spec")]
mod reader;
mod resolve;
mod threads;
mod tree;
mod utf8;

pub use byte_set::ByteSet;
pub use error::PatternError;
pub use limits::{Limit, Limits};
pub use tree::{Node, Regex};

pub(crate) use error::PatternProblem;
#[cfg(feature = "spec")]
pub(crate) use {
    cursor::Stray,
    lint::Lint,
    reader::{Notation, Reader, Syntax},
};
#[cfg(feature = "derive")]
pub(crate) use {
    eliminate::expression_of,
    extended::Extended,
    hir::Spelling,
    resolve::Follow,
    threads::{Choice, Origin, Program},
};

/// A range of byte offsets in the text of an expression or a specification.
pub type Span = std::ops::Range<usize>;

/// What one rule matches: `^head/trailing`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pattern {
    /// Whether it matches only at the start of a line (`^`).
    pub anchored: bool,
    /// The part that becomes the lexeme.
    pub head: Regex,
    /// What must follow, and is given back. `r$` is `r/\n`.
    pub trailing: Option<Regex>,
}

#[cfg(feature = "spec")]
impl Pattern {
    /// Parses an expression that stands alone, as on a command line. The notation is flex's, but
    /// `ε` is the empty string and unquoted blanks only separate.
    pub fn parse(text: &str, limits: &Limits) -> Result<Self, PatternError> {
        Self::parse_as(text, text.contains("\\p{") || text.contains("\\P{"), limits)
    }

    /// The same, but that `.` and classes always match whole characters.
    #[doc(hidden)]
    pub fn parse_over_characters(text: &str, limits: &Limits) -> Result<Self, PatternError> {
        Self::parse_as(text, true, limits)
    }

    fn parse_as(text: &str, unicode: bool, limits: &Limits) -> Result<Self, PatternError> {
        let syntax = Syntax { notation: Notation::Expression, unicode, ..Syntax::default() };
        let mut reader = Reader::new(text, syntax, *limits);
        reader.pattern(0..text.len()).map(|(pattern, _)| pattern)
    }
}
