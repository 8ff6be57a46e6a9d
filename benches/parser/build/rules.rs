//! From the description of a language to a list of rules, in no tool's format.

use std::collections::BTreeSet;

/// The tokens of one language. Patterns are over bytes, in the notation that flex and logos share.
pub(crate) struct Language {
    pub(crate) name: &'static str,
    /// Whether keywords may be in any letter case.
    pub(crate) caseless: bool,
    pub(crate) skipped: &'static [&'static str],
    /// What ends a statement.
    pub(crate) terminator: &'static str,
    pub(crate) brackets: &'static [(&'static str, &'static str)],
    /// With blanks between them.
    pub(crate) keywords: &'static str,
    /// With blanks between them.
    pub(crate) operators: &'static str,
    pub(crate) patterns: &'static [(&'static str, Kind)],
    pub(crate) enclosed: &'static [Enclosed],
}

/// A string or comment: `open (ordinary | special)* close`. One that `cut` or the end of the text
/// ends first is a token of the kind [`Kind::Unclosed`], in both styles.
pub(crate) struct Enclosed {
    pub(crate) condition: &'static str,
    pub(crate) open: &'static str,
    /// A class of bytes.
    pub(crate) ordinary: &'static str,
    pub(crate) special: Option<&'static str>,
    pub(crate) close: &'static str,
    /// Matches wherever none of the three above does.
    pub(crate) cut: Option<&'static str>,
    /// `None` for a comment.
    pub(crate) kind: Option<Kind>,
}

/// How strings and comments are matched.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Style {
    /// Each by one pattern.
    Plain,
    /// Piece by piece, in a start condition.
    Modes,
}

/// A kind of token. Those with a number are counted from 0 in their language.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Kind {
    Name,
    Number,
    String,
    Terminator,
    Open(u8),
    Close(u8),
    Keyword(u8),
    Operator(u8),
    Unclosed,
    Illegal,
}

pub(crate) struct Rule {
    /// `None` for the initial one.
    pub(crate) condition: Option<&'static str>,
    pub(crate) pattern: Pattern,
    /// The start condition to go to.
    pub(crate) begin: Option<&'static str>,
    /// `None` if the match is skipped.
    pub(crate) kind: Option<Kind>,
}

pub(crate) enum Pattern {
    Literal(&'static str),
    Regex(String),
    EndOfText,
}

impl Kind {
    /// The number on which the consumers in `src/consumer.rs` and `src/consumer.h` branch.
    pub(crate) fn number(self) -> u8 {
        match self {
            Self::Name => 1,
            Self::Number => 2,
            Self::String => 3,
            Self::Terminator => 4,
            Self::Open(index @ ..3) => 5 + index,
            Self::Close(index @ ..3) => 8 + index,
            Self::Keyword(index @ ..69) => 11 + index,
            Self::Unclosed => 80,
            Self::Illegal => 81,
            Self::Operator(index) => 82 + index,
            _ => panic!("the consumers have no number for {self:?}"),
        }
    }

    /// Its name in a Rust enum.
    pub(crate) fn variant(self) -> String {
        format!("{self:?}").replace(['(', ')'], "")
    }
}

impl Language {
    /// Of two rules that match the same text, the earlier wins.
    pub(crate) fn rules(&self, style: Style) -> Vec<Rule> {
        let literal = |text, kind| Rule::new(Pattern::Literal(text), Some(kind));
        let numbered = |words: &'static str, kind: fn(u8) -> Kind| {
            words.split(' ').zip(0..).map(move |(word, index)| literal(word, kind(index)))
        };
        let mut rules: Vec<_> = self.skipped.iter().map(|skip| Rule::regex(*skip, None)).collect();
        rules.push(literal(self.terminator, Kind::Terminator));
        for (&(open, close), index) in self.brackets.iter().zip(0..) {
            rules.extend([literal(open, Kind::Open(index)), literal(close, Kind::Close(index))]);
        }
        rules.extend(numbered(self.keywords, Kind::Keyword));
        rules.extend(numbered(self.operators, Kind::Operator));
        rules.extend(self.patterns.iter().map(|&(pattern, kind)| Rule::regex(pattern, Some(kind))));
        rules.extend(self.enclosed.iter().flat_map(|enclosed| match style {
            Style::Plain => enclosed.whole(),
            Style::Modes => enclosed.in_pieces(),
        }));
        rules.push(Rule::regex(".", Some(Kind::Illegal)));
        rules
    }

    pub(crate) fn kinds(&self) -> BTreeSet<Kind> {
        self.rules(Style::Plain).iter().filter_map(|rule| rule.kind).collect()
    }
}

impl Enclosed {
    fn whole(&self) -> Vec<Rule> {
        let Self { open, ordinary, close, .. } = self;
        let body = match self.special {
            Some(special) => format!("({ordinary}|{special})*"),
            None => format!("{ordinary}*"),
        };
        let cut = self.cut.map(|cut| format!("({cut})?")).unwrap_or_default();
        vec![
            Rule::regex(format!("{open}{body}{close}"), self.kind),
            Rule::regex(format!("{open}{body}{cut}"), Some(Kind::Unclosed)),
        ]
    }

    fn in_pieces(&self) -> Vec<Rule> {
        let condition = Some(self.condition);
        let stay = |pattern: &str| Rule { condition, ..Rule::regex(pattern, None) };
        let leave = |rule| Rule { condition, begin: Some("INITIAL"), ..rule };
        let rules = [
            Some(Rule { begin: condition, ..Rule::regex(self.open, None) }),
            Some(stay(&format!("{}+", self.ordinary))),
            self.special.map(stay),
            Some(leave(Rule::regex(self.close, self.kind))),
            self.cut.map(|cut| leave(Rule::regex(cut, Some(Kind::Unclosed)))),
            Some(leave(Rule::new(Pattern::EndOfText, Some(Kind::Unclosed)))),
        ];
        rules.into_iter().flatten().collect()
    }
}

impl Rule {
    fn new(pattern: Pattern, kind: Option<Kind>) -> Self {
        Self { condition: None, pattern, begin: None, kind }
    }

    fn regex(pattern: impl Into<String>, kind: Option<Kind>) -> Self {
        Self::new(Pattern::Regex(pattern.into()), kind)
    }
}
