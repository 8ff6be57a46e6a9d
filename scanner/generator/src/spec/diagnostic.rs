//! The errors and warnings about a specification, each with its code, message and advice. The command
//! and the calls for build scripts show them.

use std::collections::HashMap;
use std::fmt;

use super::rules::MAX_RULES;
use crate::automata::RuleId;
use crate::regex::{ByteSet, Limit, Lint, PatternError, PatternProblem, Span};

/// A problem, and where in the specification it is. It displays as its message.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    pub(crate) problem: Problem,
    /// Where.
    pub span: Span,
    /// Other places that bear on it, each with a label.
    pub related: Vec<(Span, String)>,
    /// How many others of its kind it stands for.
    pub(super) others: usize,
}

/// The cause of a [`Diagnostic`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Problem {
    /// A pattern is faulty, or a block is not closed.
    Pattern(PatternProblem),
    /// A rule passes a limit.
    TooLarge(RuleId, Limit),
    /// There are more than 65,000 rules.
    TooManyRules,
    /// No line starts with `%%`.
    NoRulesSection,
    /// Something else should be here.
    Expected(&'static str),
    /// A line starts with `%` and an unknown word.
    UnknownDirective,
    /// There is no option of this name. Only as flex is that an error.
    UnknownOption { name: String, meant: Option<String>, is_fatal: bool },
    /// This option of flex is not offered, and what to do instead.
    Unsupported(String, &'static str),
    /// A name has two definitions.
    DefinedTwice(String),
    /// `<` at the start of a rule is not followed by conditions and `>`.
    BadConditions,
    /// A rule names a start condition that is not declared.
    UnknownCondition(String),
    /// An action of a generated scanner uses `REJECT`.
    Reject,
    /// A warning: whatever the rule matches, an earlier rule matches too.
    Hidden {
        /// The rule that never matches.
        rule: RuleId,
        /// Rules that match in its place.
        by: Vec<RuleId>,
    },
    /// A warning: no input but the empty string, if that, matches the rule.
    MatchesNothing(RuleId),
    /// A warning: the rule matches the empty string.
    MatchesEmpty(RuleId),
    /// A warning: some input matches no rule.
    Unmatched {
        /// The start condition, if there are several.
        condition: Option<String>,
        /// A shortest such input.
        example: Box<[u8]>,
        /// All bytes that are such an input on their own.
        bytes: ByteSet,
    },
    /// A warning: without running the action, its effect on scanning cannot be followed.
    Unfollowed(Steering),
    /// A warning: a pattern is unlikely to mean what it seems to.
    Lint(Lint),
    /// A warning: code follows an indented comment among the rules.
    StrayCode,
    /// A warning: each condition of an `<<EOF>>` rule has an earlier one.
    HiddenEnd,
    /// A warning: code for a generated scanner has this word, which is not Rust.
    NotRust(&'static str),
    /// A warning: an action does not parse as Rust, for this reason.
    RustSyntax(String),
    /// A warning: a `?` in an action skips the match, since there is no error type.
    DroppedToken,
    /// The direct code would be wrong on this input. Only a fault in the generator causes this.
    Unproved(Vec<u8>),
    /// An error or a warning about an enum. Any lines of `text` after the first are the advice.
    #[cfg_attr(not(feature = "toolkit"), allow(dead_code))]
    OfEnum { code: &'static str, is_error: bool, text: String },
}

/// How an action steers scanning in a way that cannot be followed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Steering {
    /// It calls this, as `REJECT` or `yyless`, to move in the input.
    Moves(String),
    /// It uses this function or macro of the specification, which steers.
    Through(String),
    /// It changes the start condition only at times.
    Conditional,
    /// It changes to a start condition that it computes.
    Computed,
    /// It changes to something that is not a declared start condition.
    NotACondition(String),
}

impl Diagnostic {
    /// Whether the specification is unusable. If not, this is a warning.
    pub fn is_error(&self) -> bool {
        !matches!(
            self.problem,
            Problem::Hidden { .. }
                | Problem::MatchesNothing(_)
                | Problem::MatchesEmpty(_)
                | Problem::Unmatched { .. }
                | Problem::Unfollowed(_)
                | Problem::Lint(_)
                | Problem::HiddenEnd
                | Problem::StrayCode
                | Problem::UnknownOption { is_fatal: false, .. }
                | Problem::NotRust(_)
                | Problem::RustSyntax(_)
                | Problem::DroppedToken
                | Problem::OfEnum { is_error: false, .. }
        )
    }

    /// Whether a limit was passed.
    pub fn is_limit(&self) -> bool {
        matches!(
            self.problem,
            Problem::TooLarge(..)
                | Problem::TooManyRules
                | Problem::Pattern(PatternProblem::TooLarge(_))
        )
    }

    /// What to do about it.
    pub fn help(&self) -> Option<String> {
        let help = match &self.problem {
            Problem::Pattern(problem) => return problem.help(),
            Problem::TooLarge(_, limit) => return PatternProblem::TooLarge(*limit).help(),
            Problem::NoRulesSection => "put a line `%%` between the definitions and the rules",
            Problem::UnknownDirective => "there are `%option`, `%s`, `%x`, `%top{ }` and `%{ %}`",
            Problem::UnknownOption { meant, .. } => {
                return meant.as_ref().map(|meant| format!("did you mean `{meant}`?"));
            }
            Problem::Unsupported(_, advice) => advice,
            // An indented line repeats the pattern, which the label shows.
            Problem::OfEnum { text, .. } => {
                text.lines().nth(1).filter(|it| !it.starts_with(' '))?
            }
            Problem::StrayCode => {
                "an action starts on the line of its pattern, and a rule on a line of its own"
            }
            Problem::BadConditions => "to match a `<` at the start of a pattern, write `\"<\"`",
            Problem::UnknownCondition(name) => {
                return Some(format!("declare it with `%x {name}` or `%s {name}`"));
            }
            Problem::Reject => "use trailing context, or give text back with `yy.less(n)`",
            Problem::Hidden { .. } => "of two matches of one length the first wins: move it up",
            Problem::MatchesEmpty(_) => "an empty match is never a token; should a `*` be `+`?",
            Problem::Unmatched { bytes, .. } if bytes.len() > 1 => {
                return Some(format!("add a rule for {bytes}, or a last rule `.|\\n`"));
            }
            Problem::Unmatched { .. } => "add a rule for it, or a last rule `.|\\n`",
            Problem::Unfollowed(_) => "actions are not run, so tokens may differ from here on",
            Problem::Lint(lint) => return Some(lint.help()),
            Problem::HiddenEnd => "one with no conditions serves all that are left: put it last",
            Problem::DroppedToken => {
                "with `%option error-type=\"E\"`, `?` on a `Result` gives the caller its error; \
                 to skip on purpose, write `if let`"
            }
            Problem::Unproved(_) => "this is a fault in retract; `--tables dense` avoids it",
            Problem::NotRust(_) | Problem::RustSyntax(_) => {
                "write the code in Rust, or scan without running it: `retract lex --spec`"
            }
            _ => return None,
        };
        Some(help.to_owned())
    }

    /// A stable name for the cause, such as `hidden-rule`.
    pub fn code(&self) -> &'static str {
        match &self.problem {
            Problem::Pattern(PatternProblem::UndefinedName(_)) => "undefined-name",
            Problem::Pattern(PatternProblem::CircularName(_)) => "circular-name",
            Problem::Pattern(PatternProblem::Unclosed(_)) => "unclosed",
            Problem::Pattern(PatternProblem::TooLarge(_))
            | Problem::TooLarge(..)
            | Problem::TooManyRules => "limit",
            Problem::Pattern(_) => "bad-pattern",
            Problem::NoRulesSection
            | Problem::Expected(_)
            | Problem::UnknownDirective
            | Problem::BadConditions => "syntax",
            Problem::UnknownOption { .. } => "unknown-option",
            Problem::Unsupported(..) => "unsupported",
            Problem::StrayCode => "stray-code",
            Problem::DefinedTwice(_) => "defined-twice",
            Problem::UnknownCondition(_) => "unknown-condition",
            Problem::Reject => "reject",
            Problem::Hidden { .. } | Problem::MatchesNothing(_) | Problem::HiddenEnd => {
                "hidden-rule"
            }
            Problem::MatchesEmpty(_) => "empty-match",
            Problem::Unmatched { .. } => "unmatched-input",
            Problem::Unfollowed(_) => "unfollowed-action",
            Problem::Lint(lint) => lint.code(),
            Problem::NotRust(_) | Problem::RustSyntax(_) => "not-rust",
            Problem::DroppedToken => "dropped-token",
            Problem::Unproved(_) => "unproved",
            Problem::OfEnum { code, .. } => code,
        }
    }

    /// The warnings, but of many of one kind only the first, which counts the rest.
    #[doc(hidden)]
    pub fn summarised(warnings: &[Self]) -> Vec<Self> {
        const MANY: usize = 4;
        let kind = |warning: &Self| match &warning.problem {
            Problem::Unfollowed(how) => (warning.code(), Some(std::mem::discriminant(how))),
            _ => (warning.code(), None),
        };
        let mut counts = HashMap::new();
        warnings.iter().for_each(|warning| *counts.entry(kind(warning)).or_insert(0) += 1);
        let shown = warnings.iter().filter_map(|warning| {
            let count = *counts.get(&kind(warning))?;
            if count < MANY {
                return Some(warning.clone());
            }
            counts.remove(&kind(warning));
            Some(Self { others: count - 1, ..warning.clone() })
        });
        shown.collect()
    }

    /// Points at the rule that starts at `start` too, if the fault is in a definition that it uses.
    pub(super) fn used_at(mut self, start: usize) -> Self {
        if self.span.start < start {
            self.related.push((start..start, "used by this rule".to_owned()));
        }
        self
    }
}

impl Problem {
    pub(crate) fn at(self, span: Span) -> Diagnostic {
        Diagnostic { problem: self, span, related: Vec::new(), others: 0 }
    }
}

impl From<PatternError> for Diagnostic {
    fn from(error: PatternError) -> Self {
        Problem::Pattern(error.problem).at(error.span)
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Pattern(problem) => problem.fmt(f),
            Self::TooLarge(rule, limit) => write!(f, "rule {} {limit}", rule.number()),
            Self::TooManyRules => write!(f, "there are more rules than the limit of {MAX_RULES}"),
            Self::NoRulesSection => f.write_str("the specification has no `%%`, and so no rules"),
            Self::Expected(what) => write!(f, "expected {what}"),
            Self::UnknownDirective => f.write_str("unknown directive"),
            Self::UnknownOption { name, .. } => write!(f, "unknown option `{name}`"),
            Self::Unsupported(name, _) => write!(f, "`%option {name}` is not supported"),
            Self::StrayCode => f.write_str("this code follows a comment, and belongs to no rule"),
            Self::DefinedTwice(name) => write!(f, "`{name}` is defined twice"),
            Self::BadConditions => {
                f.write_str("expected start conditions such as `<A,B>` or `<*>`")
            }
            Self::UnknownCondition(name) => write!(f, "unknown start condition `{name}`"),
            Self::Reject => f.write_str("a generated scanner has no `REJECT`"),
            Self::Hidden { rule, by } => {
                let numbers: Vec<_> = by.iter().map(|rule| rule.number().to_string()).collect();
                let (noun, verb) =
                    if by.len() == 1 { ("rule", "hides") } else { ("rules", "hide") };
                let (rule, by) = (rule.number(), numbers.join(", "));
                write!(f, "rule {rule} can never match: {noun} {by} {verb} it")
            }
            Self::MatchesNothing(rule) => {
                write!(f, "rule {} can never match: no text fits it", rule.number())
            }
            Self::MatchesEmpty(rule) => {
                write!(f, "rule {} matches the empty string", rule.number())
            }
            Self::Unmatched { condition, example, .. } => {
                match str::from_utf8(example) {
                    Ok(text) => write!(f, "no rule matches the input {text:?}")?,
                    Err(_) => {
                        write!(f, "no rule matches the input \"{}\"", example.escape_ascii())?
                    }
                }
                condition.iter().try_for_each(|name| write!(f, " in start condition {name}"))
            }
            Self::Unfollowed(steering) => write!(f, "{steering} cannot be followed"),
            Self::Lint(lint) => lint.fmt(f),
            Self::HiddenEnd => {
                f.write_str("this rule can never match: an earlier `<<EOF>>` hides it")
            }
            Self::RustSyntax(cause) => write!(f, "this action is not Rust: {cause}"),
            Self::DroppedToken => {
                f.write_str("when this `?` fails, the match is dropped with no error")
            }
            Self::Unproved(input) => {
                write!(f, "the direct code and the DFA differ on \"{}\"", input.escape_ascii())
            }
            Self::OfEnum { text, .. } => f.write_str(text.lines().next().unwrap_or_default()),
            Self::NotRust(word) => {
                write!(f, "`{word}` is not Rust, so the scanner will not compile")
            }
        }
    }
}

impl fmt::Display for Steering {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Moves(name) => write!(f, "`{name}`"),
            Self::Through(name) => {
                write!(f, "`{name}` moves in the input or changes the start condition, which")
            }
            Self::Conditional => f.write_str("a conditional `BEGIN`, push or pop"),
            Self::Computed => f.write_str("a change to a computed start condition"),
            Self::NotACondition(name) => {
                write!(f, "a change to the unknown start condition `{}`", name.escape_debug())
            }
        }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.problem.fmt(f)?;
        if self.others > 0 { write!(f, " (and {} more like it)", self.others) } else { Ok(()) }
    }
}

impl std::error::Error for Diagnostic {}
