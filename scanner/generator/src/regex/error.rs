//! The errors that reading a pattern can give, with their messages and advice. `spec` turns them
//! into its diagnostics.

use std::fmt;

use super::{Limit, Span};

/// A pattern that could not be read. It displays as its message.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PatternError {
    pub(crate) problem: PatternProblem,
    /// Where: in the pattern, or in the definition of a name that it uses.
    pub span: Span,
}

/// The cause of a [`PatternError`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum PatternProblem {
    /// A bracket, quote or comment is not closed; this is the text that would close it.
    Unclosed(&'static str),
    /// A `)` closes nothing.
    Unopened,
    /// An alternative, a group or the whole pattern is empty.
    MissingOperand,
    /// A repetition follows nothing.
    NothingToRepeat,
    /// Braces hold neither a name nor a count.
    BadBraces,
    /// The bounds of a range or of `{n,m}` are in the wrong order.
    Backwards,
    /// An escape stands for no character.
    BadEscape,
    /// `(?` is followed by something other than flags and a colon.
    BadFlags,
    /// `{-}` or `{+}` is not between two classes.
    BadClassOperation,
    /// `[:name:]` or `\p{name}` names no class.
    UnknownClass(String),
    /// `\p{..}` is used without `%option unicode`.
    NeedsUnicode,
    /// Trailing context is within parentheses, or is given twice.
    MisplacedTrailingContext,
    /// A definition goes on after an unquoted blank.
    BlankInDefinition,
    /// `{name}` has no definition.
    UndefinedName(String),
    /// A definition leads back to itself through these names.
    CircularName(Vec<String>),
    /// Where a lazy repetition ends would depend on which match of the trailing context follows.
    LazyBeforeOverlap,
    /// The pattern is too large.
    TooLarge(Limit),
}

impl PatternProblem {
    /// What to do about it.
    pub(crate) fn help(&self) -> Option<String> {
        let help = match self {
            Self::Unclosed(")") => "an unquoted blank ends a pattern; `\\(` is a parenthesis",
            Self::Unopened | Self::NothingToRepeat => {
                "to match the character itself, quote it or put `\\` before it"
            }
            Self::MissingOperand => {
                "write `\"\"` for the empty string, or `r?` for an optional part"
            }
            Self::BadBraces => "write `{name}`, `{n}`, `{n,}` or `{n,m}`; `\\{` is a brace",
            Self::BadFlags => "write `(?i:r)`, `(?s:r)`, `(?x:r)`, `(?-i:r)` or `(?# comment)`",
            Self::NeedsUnicode => "add `%option unicode` before the first `%%`",
            Self::MisplacedTrailingContext => "to match a slash, write `\\/` or `\"/\"`",
            Self::BlankInDefinition => "to match a blank, write `\" \"` or `[ ]`",
            Self::UndefinedName(_) => "define it before the first `%%`",
            Self::CircularName(_) => "a pattern cannot recur; use start conditions for what nests",
            Self::LazyBeforeOverlap => "write one rule for each thing that may follow",
            Self::TooLarge(limit) => {
                let option = limit.option();
                return Some(format!("raise it with `--{option} N` or `%option {option}=N`"));
            }
            _ => return None,
        };
        Some(help.to_owned())
    }

    pub(crate) fn at(self, span: Span) -> PatternError {
        PatternError { problem: self, span }
    }
}

impl fmt::Display for PatternProblem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unclosed(closer) => write!(f, "this is never closed by `{closer}`"),
            Self::Unopened => f.write_str("this `)` closes nothing"),
            Self::MissingOperand => f.write_str("an expression is missing here"),
            Self::NothingToRepeat => f.write_str("there is nothing before this to repeat"),
            Self::BadBraces => f.write_str("these braces hold neither a name nor a count"),
            Self::Backwards => f.write_str("this range runs backwards"),
            Self::BadEscape => f.write_str("this escape stands for no character"),
            Self::BadFlags => f.write_str("`(?` must be followed by flags and a colon"),
            Self::BadClassOperation => f.write_str("`{-}` and `{+}` go between two classes"),
            Self::UnknownClass(name) => write!(f, "unknown class `{}`", name.escape_debug()),
            Self::NeedsUnicode => f.write_str("Unicode classes need `%option unicode`"),
            Self::MisplacedTrailingContext => {
                f.write_str("trailing context may come only once, and outside parentheses")
            }
            Self::BlankInDefinition => f.write_str("the definition goes on after a blank"),
            Self::UndefinedName(name) => write!(f, "undefined name `{name}`"),
            Self::CircularName(names) => write!(f, "circular definition: {}", names.join(" -> ")),
            Self::LazyBeforeOverlap => {
                f.write_str("a lazy repetition comes before a look-ahead whose matches can overlap")
            }
            Self::TooLarge(limit) => write!(f, "the pattern {limit}"),
        }
    }
}

impl fmt::Display for PatternError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.problem.fmt(f)
    }
}

impl std::error::Error for PatternError {}
