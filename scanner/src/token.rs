//! Tokens, their kinds and classes, the values of constants, and the [`Problem`] with an error
//! token. Every other module uses these, and a language declares its kinds with `kinds!`.

use std::borrow::Cow;
use std::ops::Range;

/// A kind and a span of bytes. Everything else about a token is asked of the [`Lexer`](crate::Lexer).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Token<K = KindId> {
    /// What the token is.
    pub kind: K,
    /// The offset of its first byte.
    pub start: u64,
    /// The offset just past its last byte.
    pub end: u64,
}

/// A kind of token in any language: an index into [`Language::kinds`](crate::Language::kinds).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct KindId(pub u16);

impl KindId {
    /// The id as an index.
    #[inline(always)]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// A type that names the kinds of one language. [`kinds!`](crate::kinds) implements it.
pub trait TokenKind: Copy {
    /// The kind's number.
    fn id(self) -> KindId;

    /// The kind with this number.
    ///
    /// # Panics
    ///
    /// If the number belongs to no kind of this language.
    fn from_id(id: KindId) -> Self;
}

impl TokenKind for KindId {
    #[inline(always)]
    fn id(self) -> KindId {
        self
    }

    #[inline(always)]
    fn from_id(id: KindId) -> Self {
        id
    }
}

/// The name and class of a kind.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct KindInfo {
    /// The name, as output shows it and a specification returns it.
    pub name: Cow<'static, str>,
    /// The broad class.
    pub class: Class,
}

impl KindInfo {
    /// Describes a kind.
    pub const fn new(name: Cow<'static, str>, class: Class) -> Self {
        Self { name, class }
    }
}

/// The broad classes that all languages share.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Class {
    /// A word with a meaning of its own.
    Keyword,
    /// A name.
    Identifier,
    /// A whole number.
    Integer,
    /// A number with a fraction or an exponent.
    Real,
    /// A string or character constant.
    String,
    /// An operator or a delimiter.
    Operator,
    /// A statement label.
    Label,
    /// An item of a format that says how a value is read or printed, such as `%5d` or `F10.3`.
    Format,
    /// The end of a statement.
    End,
    /// A comment.
    Comment,
    /// An instruction to the compiler or preprocessor.
    Directive,
    /// Blanks and line ends.
    Whitespace,
    /// Text that is none of the above and no error, such as assembly code.
    Other,
    /// Malformed input. [`Lexer::problem`](crate::Lexer::problem) says what is wrong.
    Error,
    /// A token that never reaches the lexer's caller, such as the opener of a nested comment, which
    /// the layer replaces with the whole comment. Engines never leave it out, as they may a comment.
    Internal,
}

impl Class {
    /// The name in lower case.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Keyword => "keyword",
            Self::Identifier => "identifier",
            Self::Integer => "integer",
            Self::Real => "real",
            Self::String => "string",
            Self::Operator => "operator",
            Self::Label => "label",
            Self::Format => "format",
            Self::End => "end",
            Self::Comment => "comment",
            Self::Directive => "directive",
            Self::Whitespace => "whitespace",
            Self::Other => "other",
            Self::Error => "error",
            Self::Internal => "internal",
        }
    }

    /// Whether a parser has no use for such tokens.
    pub const fn is_trivia(self) -> bool {
        matches!(self, Self::Comment | Self::Directive | Self::Whitespace)
    }
}

/// The value of a constant.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// A whole number. A sign is no part of a constant.
    Integer(u64),
    /// A real number; infinite if the language allows it but an `f64` cannot hold it.
    Real(f64),
    /// A string with its quotes and escapes resolved, in the encoding of the source.
    String(Vec<u8>),
}

/// What is wrong with a token, and what to do about it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Problem {
    /// A stable name for the cause, such as `unclosed-string`.
    pub code: &'static str,
    /// The cause, in a sentence.
    pub message: String,
    /// The bytes to point at.
    pub span: Range<u64>,
    /// A few words to show beside those bytes.
    pub label: String,
    /// How to mend it.
    pub help: String,
}

impl Problem {
    /// A problem with no label or help yet.
    pub fn new(code: &'static str, message: impl Into<String>, span: Range<u64>) -> Self {
        Self { code, message: message.into(), span, label: String::new(), help: String::new() }
    }

    /// Sets the words shown beside the span.
    #[must_use]
    pub fn label(self, label: impl Into<String>) -> Self {
        Self { label: label.into(), ..self }
    }

    /// Sets the advice.
    #[must_use]
    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: help.into(), ..self }
    }
}

/// Declares the kinds of a language as an enum, grouped by [`Class`].
///
/// ```
/// retract_scanner::kinds! {
///     /// The tokens of a list of numbers.
///     pub enum Kind {
///         Whitespace { Blank }
///         Integer { Number }
///         Operator { Comma = ",", Semicolon = ";" }
///     }
/// }
/// assert_eq!(Kind::Comma.class(), retract_scanner::Class::Operator);
/// assert_eq!(Kind::Comma.spelling(), Some(","));
/// assert_eq!(Kind::Number.name(), "Number");
/// ```
#[macro_export]
macro_rules! kinds {
    (
        $(#[$meta:meta])*
        $visibility:vis enum $name:ident {
            $($class:ident { $($(#[$doc:meta])* $kind:ident $(= $spelling:literal)?),* $(,)? })*
        }
    ) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[repr(u16)]
        $visibility enum $name {
            $($($(#[$doc])* $(#[doc = concat!("`", $spelling, "`")])? $kind,)*)*
        }

        impl $name {
            /// Every kind, in the order of their ids.
            $visibility const ALL: &'static [Self] = &[$($(Self::$kind,)*)*];

            /// The name and class of every kind, in the order of their ids.
            $visibility const INFO: &'static [$crate::KindInfo] = &[$($($crate::KindInfo::new(
                ::std::borrow::Cow::Borrowed(stringify!($kind)),
                $crate::Class::$class,
            ),)*)*];

            /// The kind's number.
            $visibility const fn id(self) -> $crate::KindId {
                $crate::KindId(self as u16)
            }

            /// The name of the variant.
            $visibility const fn name(self) -> &'static str {
                match self {
                    $($(Self::$kind => stringify!($kind),)*)*
                }
            }

            /// The broad class.
            $visibility const fn class(self) -> $crate::Class {
                match self {
                    $($(Self::$kind => $crate::Class::$class,)*)*
                }
            }

            /// How the token is written, if it has one usual spelling.
            $visibility const fn spelling(self) -> Option<&'static str> {
                let spellings: &[&'static str] = match self {
                    $($(Self::$kind => &[$($spelling)?],)*)*
                };
                spellings.first().copied()
            }
        }

        impl $crate::TokenKind for $name {
            #[inline(always)]
            fn id(self) -> $crate::KindId {
                $crate::KindId(self as u16)
            }

            #[inline(always)]
            fn from_id(id: $crate::KindId) -> Self {
                Self::ALL[id.index()]
            }
        }
    };
}
