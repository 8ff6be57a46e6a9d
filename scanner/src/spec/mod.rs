//! Lex specifications, in flex's format or in the notation of course notes.
//!
//! ```
//! use retract_scanner::spec::Spec;
//!
//! let spec = Spec::parse("%%\nif  return IF;\n[a-z]+  return NAME;\n").unwrap();
//! assert_eq!(spec.rules[1].action.returns.as_deref(), Some("NAME"));
//! assert_eq!(spec.compile().unwrap().minimal.state_count(), 4);
//! ```

mod action;
mod check;
pub(crate) mod code;
mod compile;
mod declarations;
mod diagnostic;
mod language;
mod lines;
mod notes;
mod options;
mod rules;

pub use action::{Action, Change};
pub use compile::Automata;
pub use diagnostic::{Diagnostic, Problem, Steering};
pub use language::SpecLanguage;

use crate::regex::{Limits, Pattern, PatternError, Span};
use options::Options;

/// The start condition in which scanning begins.
const INITIAL: &str = "INITIAL";

/// A specification that has been read. Spans are byte offsets in [`source`](Self::source).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Spec {
    /// The text that it was read from.
    pub source: String,
    /// The start conditions. The first is `INITIAL`.
    pub conditions: Vec<Condition>,
    /// The regular definitions, in order.
    pub definitions: Vec<Definition>,
    /// The rules, in order of priority. As in flex, `<<EOF>>` rules are not counted among them.
    pub rules: Vec<Rule>,
    /// The limits that hold for it, after any `%option max-states=N` and the like.
    pub limits: Limits,
    pub(crate) end_rules: Vec<EndRule>,
    pub(crate) code: UserCode,
    pub(crate) options: Options,
}

/// A start condition.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Condition {
    /// Its name.
    pub name: String,
    /// Whether rules that name no condition are inactive in it (`%x`).
    pub exclusive: bool,
    /// Where it is declared; for `INITIAL`, the line that opens the rules.
    pub span: Span,
}

/// A name for a regular expression.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Definition {
    /// Where the name is.
    pub name: Span,
    /// Where the expression is.
    pub body: Span,
}

/// A pattern with its action.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rule {
    /// Where the pattern is. [`Spec::text`] gives it as written.
    pub span: Span,
    /// What it matches.
    pub pattern: Pattern,
    /// Where it is active, as rising indices into [`Spec::conditions`].
    pub conditions: Vec<usize>,
    /// What it does. After `|`, this is the next rule's action.
    pub action: Action,
}

/// An `<<EOF>>` rule.
#[derive(Clone, Debug)]
pub(crate) struct EndRule {
    pub(crate) conditions: Vec<usize>,
    pub(crate) action: Action,
}

/// The code outside actions, which a generated scanner takes over.
#[derive(Clone, Debug, Default)]
pub(crate) struct UserCode {
    /// `%top{ }`
    pub(crate) top: Vec<Span>,
    /// `%{ %}` and indented lines among the definitions.
    pub(crate) declarations: Vec<Span>,
    /// The same among the rules: it runs each time that a token is asked for.
    pub(crate) prologue: Vec<Span>,
    /// What follows the second `%%`.
    pub(crate) epilogue: Span,
}

impl Spec {
    /// Reads a specification within the default limits. The notation is told from the text.
    pub fn parse(source: &str) -> Result<Self, Vec<Diagnostic>> {
        Self::parse_with(source, &Limits::default())
    }

    /// Reads a specification. An `%option` changes only the limits that are left at their defaults.
    pub fn parse_with(source: &str, limits: &Limits) -> Result<Self, Vec<Diagnostic>> {
        let mut spec = Self::empty(source, limits);
        let mut lines = lines::Lines::new(source);
        let mut errors = Vec::new();
        let outcome = if notes::is_in_notes_notation(lines) {
            notes::read(&mut lines, &mut spec, &mut errors)
        } else {
            declarations::read(&mut lines, &mut spec, &mut errors)
                .and_then(|()| rules::read(&mut lines, &mut spec, &mut errors))
        };
        errors.extend(outcome.err());
        // A faulty definition is met once for each use.
        let mut seen = std::collections::HashSet::new();
        errors.retain(|error| seen.insert(error.span.clone()));
        if errors.is_empty() { Ok(spec) } else { Err(errors) }
    }

    /// The specification whose one rule is `expression`, as [`Pattern::parse`] reads it.
    pub fn of_expression(expression: &str, limits: &Limits) -> Result<Self, PatternError> {
        let mut spec = Self::empty(expression, limits);
        spec.rules.push(Rule {
            span: 0..expression.len(),
            pattern: Pattern::parse(expression, limits)?,
            conditions: vec![0],
            action: Action::default(),
        });
        Ok(spec)
    }

    /// The source text at a span.
    pub fn text(&self, span: &Span) -> &str {
        &self.source[span.clone()]
    }

    /// A warning for each action that steers scanning in a way that only running it could follow.
    pub fn unfollowed_actions(&self) -> Vec<Diagnostic> {
        let steps = self.rules.iter().flat_map(|rule| &rule.action.unfollowed);
        let mut warnings: Vec<_> =
            steps.map(|(how, span)| Problem::Unfollowed(how.clone()).at(span.clone())).collect();
        warnings.dedup();
        warnings
    }

    fn empty(source: &str, limits: &Limits) -> Self {
        Self {
            source: source.to_owned(),
            conditions: vec![Condition { name: INITIAL.to_owned(), exclusive: false, span: 0..0 }],
            definitions: Vec::new(),
            rules: Vec::new(),
            limits: *limits,
            end_rules: Vec::new(),
            code: UserCode::default(),
            options: Options::default(),
        }
    }
}
