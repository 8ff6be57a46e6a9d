//! Evaluates the condition of `{$if}` for `directives`: `defined(name)`, `true` and `false`, with
//! `not`, `and` and `or`.

use crate::MAX_NESTING;

/// The truth of the condition, if it has that form.
pub(super) fn evaluate(text: &str, is_defined: &dyn Fn(&str) -> bool) -> Option<bool> {
    let mut parser = ConditionParser { rest: text, is_defined };
    let value = parser.disjunction(0)?;
    parser.rest.trim().is_empty().then_some(value)
}

struct ConditionParser<'a> {
    rest: &'a str,
    is_defined: &'a dyn Fn(&str) -> bool,
}

impl ConditionParser<'_> {
    fn disjunction(&mut self, depth: usize) -> Option<bool> {
        let mut value = self.conjunction(depth)?;
        while self.eat("or") {
            value |= self.conjunction(depth)?;
        }
        Some(value)
    }

    fn conjunction(&mut self, depth: usize) -> Option<bool> {
        let mut value = self.factor(depth)?;
        while self.eat("and") {
            value &= self.factor(depth)?;
        }
        Some(value)
    }

    fn factor(&mut self, depth: usize) -> Option<bool> {
        let value = match self.next().as_str() {
            _ if depth > MAX_NESTING => return None,
            "not" => return self.factor(depth + 1).map(|value| !value),
            "true" | "1" => return Some(true),
            "false" | "0" => return Some(false),
            "(" => self.disjunction(depth + 1)?,
            "defined" if self.eat("(") => (self.is_defined)(&self.next()),
            _ => return None,
        };
        self.eat(")").then_some(value)
    }

    fn eat(&mut self, expected: &str) -> bool {
        let before = self.rest;
        let found = self.next() == expected;
        if !found {
            self.rest = before;
        }
        found
    }

    /// Takes a word, or else one character.
    fn next(&mut self) -> String {
        let (word, rest) = split_word(self.rest.trim_start());
        let mut characters = rest.chars();
        let token = if word.is_empty() { characters.next().into_iter().collect() } else { word };
        self.rest = characters.as_str();
        token
    }
}

/// The word at the start of the text, in lower case, and what follows it.
pub(super) fn split_word(text: &str) -> (String, &str) {
    let end = text.find(|c: char| !c.is_ascii_alphanumeric() && c != '_').unwrap_or(text.len());
    (text[..end].to_ascii_lowercase(), &text[end..])
}
