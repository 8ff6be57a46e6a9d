//! Errors and warnings as data, which [`parse`](crate::parse) and [`check`](crate::check) return. A
//! [`Diagnostic`] holds a [`Cause`] and spans. Its words come from one table, and the caller lays
//! them out.

mod cause;
pub(crate) mod details;

pub use cause::Cause;
pub use details::{Count, Feature, Habit, Needs, Operands, Sort, Wanted};

use crate::Span;

/// An error or a warning.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// What is wrong.
    pub cause: Box<Cause>,
    /// How much it matters.
    pub severity: Severity,
    /// Where it is.
    pub span: Span,
    /// Another place that bears on it, such as a declaration.
    pub related: Option<Span>,
    /// An edit that is likely to mend it.
    pub fix: Option<Fix>,
}

/// How much a diagnostic matters, least first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Severity {
    /// The program can run, but may not do what was meant.
    Warning,
    /// The program is wrong.
    Error,
    /// The program passes a limit of the front-end's, and may or may not be wrong.
    Limit,
}

/// Text to put in the place of a span.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fix {
    /// What to remove. It is empty for an insertion.
    pub span: Span,
    /// What to put there.
    pub text: String,
}

/// The words for a cause.
struct Wording {
    message: String,
    label: String,
    related: &'static str,
    help: String,
}

impl Diagnostic {
    /// Whether the program cannot be run because of it.
    pub fn is_error(&self) -> bool {
        self.severity > Severity::Warning
    }

    /// A name for the cause that stays the same in every release, such as `missing-semicolon`.
    pub fn code(&self) -> &'static str {
        self.cause.class().1
    }

    /// The cause, in a sentence.
    pub fn message(&self) -> String {
        self.cause.wording().message
    }

    /// A few words to show beside [`span`](Self::span). They may be none.
    pub fn label(&self) -> String {
        self.cause.wording().label
    }

    /// A few words to show beside the related place.
    pub fn related_label(&self) -> &'static str {
        self.cause.wording().related
    }

    /// How to mend it.
    pub fn help(&self) -> String {
        self.cause.wording().help
    }

    /// Adds a related place, unless that is the place of something predefined.
    pub(crate) fn related(self, span: Span) -> Self {
        let is_worded = !self.related_label().is_empty();
        Self {
            related: Some(span)
                .filter(|&span| is_worded && span != Span::default() && span != self.span),
            ..self
        }
    }

    pub(crate) fn fix(self, span: Span, text: impl Into<String>) -> Self {
        Self { fix: Some(Fix { span, text: text.into() }), ..self }
    }

    pub(crate) fn into_warning(self) -> Self {
        Self { severity: Severity::Warning, ..self }
    }
}

impl Cause {
    pub(crate) fn at(self, span: Span) -> Diagnostic {
        Diagnostic {
            severity: self.class().0,
            cause: Box::new(self),
            span,
            related: None,
            fix: None,
        }
    }
}
