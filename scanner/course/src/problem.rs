//! [`Problem`], the errors and warnings of this crate.

use std::fmt;

use retract_scanner::regex::{Limit, Span};

/// Why a text cannot be read or an automaton cannot be worked on, or a doubt about a text that was
/// read. It displays as its message.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Problem {
    /// A name for its kind, such as `stray-symbol` or `limit`.
    pub code: &'static str,
    /// What is wrong.
    pub message: String,
    /// The bytes of the text that it concerns, unless it concerns the whole.
    pub span: Option<Span>,
    /// What to do about it, or nothing.
    pub help: String,
}

/// The most characters of the user's text that a message quotes.
const MAX_QUOTED: usize = 40;

impl Problem {
    pub(crate) fn new(code: &'static str, message: impl Into<String>) -> Self {
        Self { code, message: message.into(), span: None, help: String::new() }
    }

    pub(crate) fn limit(limit: Limit) -> Self {
        Self::new("limit", format!("this {limit}"))
            .help(format!("raise it with `--{} N`", limit.option()))
    }

    pub(crate) fn at(self, span: Span) -> Self {
        Self { span: Some(span), ..self }
    }

    pub(crate) fn help(self, help: impl Into<String>) -> Self {
        Self { help: help.into(), ..self }
    }

    /// Whether a limit was passed, so that the text itself may be sound.
    pub fn is_limit(&self) -> bool {
        self.code == "limit"
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Problem {}

/// The user's text in backquotes, on one line, and cut short if it is long.
pub(crate) fn quoted(text: impl fmt::Display) -> String {
    let text = text.to_string();
    let shown = |c: char| if c.is_control() { c.escape_default().collect() } else { c.to_string() };
    let start: String = text.chars().take(MAX_QUOTED).map(shown).collect();
    format!("`{start}{}`", if text.chars().nth(MAX_QUOTED).is_some() { "…" } else { "" })
}
