//! [`Diagnostic`]: an error or a warning from any library, with its places and its advice.

use retract_scanner::{Lexer, Problem, Warning};

use crate::label::{self, Label};

/// How grave a diagnostic is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// The input is wrong.
    Error,
    /// The input may not mean what it seems to.
    Warning,
    /// A remark on other diagnostics.
    Note,
}

/// A message with all that it takes to print it, so that it can outlive its source.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub(crate) severity: Severity,
    pub(crate) code: Option<String>,
    pub(crate) message: String,
    /// The first is the place of the fault; the others are related to it.
    pub(crate) labels: Vec<Label>,
    pub(crate) help: Vec<String>,
}

impl Diagnostic {
    /// A message with no code, place or advice yet.
    pub fn new(severity: Severity, message: impl Into<String>) -> Self {
        Self { severity, code: None, message: message.into(), labels: Vec::new(), help: Vec::new() }
    }

    /// The same for an error.
    pub fn error(message: impl Into<String>) -> Self {
        Self::new(Severity::Error, message)
    }

    /// The diagnostic for the problem with the token that `lexer` gave last.
    pub fn lexical(file: &str, lexer: &mut Lexer<'_>, problem: Problem) -> Self {
        let position = lexer.position_of(problem.span.start);
        let excerpt = lexer.excerpt(problem.span.start, label::CONTEXT_BYTES + 1);
        let label = Label::in_scan(file, &problem, position, &excerpt);
        Self::of_problem(Severity::Error, problem, label)
    }

    /// The diagnostic for a lexer's warning.
    pub fn doubt(file: &str, warning: Warning) -> Self {
        let label = Label::in_scan(file, &warning.problem, warning.position, &warning.excerpt);
        Self::of_problem(Severity::Warning, warning.problem, label)
    }

    /// The diagnostic for a problem that `label` points at.
    pub fn of_problem(severity: Severity, problem: Problem, label: Label) -> Self {
        Self::new(severity, problem.message).code(problem.code).label(label).help(problem.help)
    }

    /// Whether it is an error.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// The file of its first place, or an empty name.
    pub fn file(&self) -> &str {
        self.labels.first().map_or("", |label| &label.file)
    }

    /// Sets the stable name of its cause.
    pub fn code(self, code: impl Into<String>) -> Self {
        Self { code: Some(code.into()), ..self }
    }

    /// Adds a place.
    pub fn label(mut self, label: Label) -> Self {
        self.labels.push(label);
        self
    }

    /// Adds a line of advice, unless it is empty.
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help.extend(Some(help.into()).filter(|help| !help.is_empty()));
        self
    }
}
