//! Reads lex specifications, in flex's format or in the notation of course notes. `generate`,
//! `--spec` and proofs all start from [`Spec::parse`].
//!
//! ```
//! use retract_generator::spec::Spec;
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
mod derived;
mod diagnostic;
mod flex_options;
mod helpers;
mod lines;
mod notes;
mod options;
mod origin;
mod rules;
mod style;

pub use crate::automata::Automata;
pub use action::{Action, Change};
#[doc(hidden)]
pub use derived::Derived;
pub use diagnostic::Diagnostic;
#[doc(hidden)]
pub use flex_options::FlexOptions;

pub(crate) use diagnostic::{Problem, Steering};

use crate::regex::{ByteSet, Limits, Lint, Node, Pattern, PatternError, Reader, Span};
use lines::Lines;
use options::Options;
use origin::Origin;
use style::Style;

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
    pub(crate) definitions: Vec<Definition>,
    /// The rules, in order of priority. As in flex, `<<EOF>>` rules are not counted among them.
    pub rules: Vec<Rule>,
    /// The limits that hold for it, after any `%option max-states=N` and the like.
    pub limits: Limits,
    /// flex's options, after any `%option`.
    #[doc(hidden)]
    pub flex: FlexOptions,
    /// What more there is to it, if it comes from an enum.
    #[doc(hidden)]
    pub derived: Option<Derived>,
    pub(crate) end_rules: Vec<EndRule>,
    pub(crate) code: UserCode,
    pub(crate) options: Options,
    /// Whether it was read for `retract flex`, and not for Rust or `--spec`.
    as_flex: bool,
    origin: Origin,
    /// The warnings that reading it gave.
    warnings: Vec<Diagnostic>,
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
pub(crate) struct Definition {
    /// Where the name is.
    pub(crate) name: Span,
    /// Where the expression is.
    pub(crate) body: Span,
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
    /// The same among the rules. In Rust it runs before each action.
    pub(crate) prologue: Vec<Span>,
    /// What follows the second `%%`.
    pub(crate) epilogue: Span,
}

impl UserCode {
    /// The code that is in no function of the scanner.
    pub(crate) fn items(&self) -> impl Iterator<Item = &Span> {
        self.top.iter().chain(&self.declarations).chain([&self.epilogue])
    }
}

impl Spec {
    /// Reads a specification within the default limits. The notation is told from the text.
    ///
    /// # Errors
    ///
    /// Each fault, and after it any warning that may explain it.
    pub fn parse(source: &str) -> Result<Self, Vec<Diagnostic>> {
        Self::parse_with(source, &Limits::default())
    }

    /// Reads a specification. An `%option` changes only the limits that are left at their defaults.
    pub fn parse_with(source: &str, limits: &Limits) -> Result<Self, Vec<Diagnostic>> {
        Self::parse_bytes(source.as_bytes(), limits)
    }

    /// Reads a specification that need not be UTF-8. In a pattern, a byte of another encoding matches
    /// that byte; in [`source`](Self::source) it reads as Windows-1252.
    pub fn parse_bytes(source: &[u8], limits: &Limits) -> Result<Self, Vec<Diagnostic>> {
        let (source, origin) = Origin::join(&[("", source)]);
        let style = Style::of(Lines::new(&source));
        Self { origin, ..Self::empty(&source, limits) }.read_either([style, Style::Flex])
    }

    /// Reads named files as one specification with actions in C, as flex does. Its `%option`s
    /// override `options`.
    #[doc(hidden)]
    pub fn parse_flex(
        files: &[(&str, &[u8])],
        options: &FlexOptions,
        limits: &Limits,
    ) -> Result<Self, Vec<Diagnostic>> {
        let (source, origin) = Origin::join(files);
        Self { origin, flex: options.clone(), as_flex: true, ..Self::empty(&source, limits) }
            .read_either([Style::Flex, Style::C])
    }

    /// Reads the source in the first style that fits it. The errors are those of the first.
    fn read_either(self, [first, second]: [Style; 2]) -> Result<Self, Vec<Diagnostic>> {
        self.read(first).or_else(|errors| {
            let is_final = errors.iter().any(Diagnostic::is_limit);
            if is_final { Err(errors) } else { self.read(second).map_err(|_| errors) }
        })
    }

    fn read(&self, style: Style) -> Result<Self, Vec<Diagnostic>> {
        let (source, mut spec) = (&self.source, self.clone());
        let mut lines = Lines { style, strays: &self.origin.strays, ..Lines::new(source) };
        let mut errors = Vec::new();
        let outcome = if !self.as_flex && notes::is_in_notes_notation(lines) {
            notes::read(&mut lines, &mut spec, &mut errors)
        } else {
            declarations::read(&mut lines, &mut spec, &mut errors)
                .and_then(|()| rules::read(&mut lines, &mut spec, &mut errors))
        };
        errors.extend(outcome.err());
        // A faulty definition is met once for each use.
        let mut seen = std::collections::HashSet::new();
        errors.retain(|error| seen.insert(error.span.clone()));
        if errors.is_empty() { Ok(spec) } else { Err(with_pasted_characters(source, errors)) }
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

    /// Each definition that stands for one byte out of a set, with its name.
    #[doc(hidden)]
    pub fn named_sets(&self) -> Vec<(String, ByteSet)> {
        let mut reader = Reader::new(&self.source, self.options.syntax, self.limits);
        reader.strays = &self.origin.strays;
        for definition in &self.definitions {
            reader.define(self.text(&definition.name), definition.body.clone());
        }
        let named = self.definitions.iter().filter_map(|definition| {
            let (pattern, _) = reader.pattern(definition.body.clone()).ok()?;
            let set = pattern.head.fold(|node, below: &[Option<ByteSet>]| match node {
                Node::Bytes(set) => Some(*set),
                Node::Union => Some(below[0]?.union(below[1]?)),
                _ => None,
            });
            Some((self.text(&definition.name).to_owned(), set?))
        });
        named.collect()
    }

    /// Whether any action may `REJECT`.
    #[doc(hidden)]
    pub fn uses_reject(&self) -> bool {
        self.flex.reject.unwrap_or_else(|| self.mentions("REJECT"))
    }

    /// Whether any action may call `yymore`.
    #[doc(hidden)]
    pub fn uses_yymore(&self) -> bool {
        self.flex.yymore.unwrap_or_else(|| self.flex.lex_compat || self.mentions("yymore"))
    }

    /// Whether a word is in the code anywhere.
    fn mentions(&self, word: &str) -> bool {
        let actions = self.rules.chunk_by(|a, b| a.action.span == b.action.span);
        let actions = actions.map(|rules| &rules[0].action.span);
        let at_end = self.end_rules.iter().map(|rule| &rule.action.span);
        let mut spans = self.code.items().chain(&self.code.prologue).chain(actions).chain(at_end);
        spans.any(|span| self.has_word(span, word))
    }

    fn has_word(&self, span: &Span, word: &str) -> bool {
        code::tokens_in(Style::C, &self.source, span.clone()).any(|token| token.text == word)
    }

    /// The words and signs of an action's code, without comments and layout.
    #[doc(hidden)]
    pub fn code_of(&self, action: &Action) -> Vec<&str> {
        let tokens = code::tokens(&self.source, action.span.clone());
        tokens.filter(code::Token::is_code).map(|token| token.text).collect()
    }

    pub(crate) fn empty(source: &str, limits: &Limits) -> Self {
        Self {
            source: source.to_owned(),
            conditions: vec![Condition { name: INITIAL.to_owned(), exclusive: false, span: 0..0 }],
            definitions: Vec::new(),
            rules: Vec::new(),
            limits: *limits,
            derived: None,
            end_rules: Vec::new(),
            code: UserCode::default(),
            options: Options::default(),
            flex: FlexOptions::default(),
            as_flex: false,
            origin: Origin::default(),
            warnings: Vec::new(),
        }
    }
}

/// Follows each error with a warning, if its line goes on to a curly quote or the like.
fn with_pasted_characters(source: &str, errors: Vec<Diagnostic>) -> Vec<Diagnostic> {
    /// How many characters are looked at, so that many errors in one line take linear time.
    const REACH: usize = 200;
    let with_cause = |error: Diagnostic| {
        let rest = (error.span.start..).zip(source[error.span.start..].bytes()).take(REACH);
        let mut line = rest.take_while(|&(_, byte)| !lines::is_line_end(byte.into()));
        let cause = line.find_map(|(at, _)| {
            let c = source.get(at..)?.chars().next().filter(|_| at > 0)?;
            Some(Problem::Lint(Lint::pasted(c)?).at(at..at + c.len_utf8()))
        });
        std::iter::once(error).chain(cause)
    };
    errors.into_iter().flat_map(with_cause).collect()
}
