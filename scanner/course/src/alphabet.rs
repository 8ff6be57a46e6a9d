//! [`Alphabet`], the symbols that words are made of.

use std::fmt;
use std::str::FromStr;

use crate::problem::Problem;
use crate::signs;

/// A set of characters, in rising order. It displays as `{a,b}`.
///
/// It is parsed from `ab`, `a,b`, `{a, b}` or `a-z0-9`. A backslash makes any character a symbol.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Alphabet(Vec<char>);

impl Alphabet {
    /// The symbols, in rising order.
    pub fn symbols(&self) -> &[char] {
        &self.0
    }

    /// Whether a character is one of the symbols.
    pub fn contains(&self, symbol: char) -> bool {
        self.index(symbol).is_some()
    }

    /// The symbols as the heading of a column shows them: `a`, `a b`, `0-9` or `any but a`.
    pub fn heading(&self) -> String {
        self.as_most_of_ascii().unwrap_or_else(|| signs::listed(&self.0).join(" "))
    }

    /// `any`, or `any but` a few, for what `.` or `[^a]` gives where there is no alphabet.
    fn as_most_of_ascii(&self) -> Option<String> {
        let missing = Vec::from_iter(('\0'..='\x7f').filter(|&c| !self.contains(c)));
        let is_most = missing.len() < 32 && self.0.iter().all(char::is_ascii);
        let but = if missing.is_empty() { "" } else { " but " };
        is_most.then(|| format!("any{but}{}", signs::listed(&missing).join(" ")))
    }

    pub(crate) fn index(&self, symbol: char) -> Option<usize> {
        self.0.binary_search(&symbol).ok()
    }

    pub(crate) fn union(&self, other: &Self) -> Self {
        self.0.iter().chain(&other.0).copied().collect()
    }

    pub(crate) fn ascii() -> Self {
        ('\0'..='\x7f').collect()
    }
}

impl FromIterator<char> for Alphabet {
    fn from_iter<I: IntoIterator<Item = char>>(symbols: I) -> Self {
        Self(Vec::from_iter(std::collections::BTreeSet::from_iter(symbols)))
    }
}

impl FromStr for Alphabet {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self, Problem> {
        let inside = text.trim().strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
        let characters = Vec::from_iter(inside.filter(|it| !it.is_empty()).unwrap_or(text).chars());
        let (mut rest, mut symbols) = (&characters[..], Vec::new());
        loop {
            rest = match *rest {
                [] => break,
                ['\\', symbol, ..] => {
                    symbols.push(symbol);
                    &rest[2..]
                }
                [first, '-', last, ..] if signs::is_range(first, last) => {
                    symbols.extend(first..=last);
                    &rest[3..]
                }
                [symbol, ..] => {
                    let separates = symbol.is_whitespace() || symbol == ',';
                    symbols.extend((!separates).then_some(symbol));
                    &rest[1..]
                }
            };
        }
        if symbols.is_empty() {
            return Err(Problem::new(
                "alphabet",
                "an alphabet needs a symbol, as in `ab` or `0-9`",
            ));
        }
        Ok(Self::from_iter(symbols))
    }
}

impl fmt::Display for Alphabet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let listed = || signs::listed(&self.0).join(",");
        write!(f, "{{{}}}", self.as_most_of_ascii().unwrap_or_else(listed))
    }
}
