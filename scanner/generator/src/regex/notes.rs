//! Reads patterns in the notation of course notes, for `Reader::pattern`:
//! `Letter = A | B | ... | Z`, `letter (letter | digit)*`.
//!
//! Notes quote nothing, so a character is an operator only where it can be one: `+ | -` is a
//! choice of two signs, and `(` alone is a parenthesis.

use super::builder::Builder;
use super::class::between;
use super::cursor::Cursor;
use super::reader::{Outcome, Reader};
use super::{Node, PatternError, PatternProblem};

/// Longer forms come first.
const ELLIPSES: [&str; 5] = ["…", "...", ". . .", ". .", ".."];

/// How far a `]` is looked for. With no bound, a line of `[` would take quadratic time.
const LONGEST_CLASS: usize = 1000;

impl Reader<'_> {
    /// Reads one operand or operator. False at the end of the pattern, or of a definition.
    pub(super) fn notes_item(&mut self) -> Result<bool, PatternError> {
        self.cursor.eat_while(char::is_whitespace);
        let start = self.cursor.offset;
        if self.range(start)? || self.word(start)? || self.brackets(start)? {
            return Ok(true);
        }
        let Some(c) = self.cursor.bump() else {
            return Ok(false);
        };
        let rest = self.cursor.rest().trim_start();
        // A `(` before these opens nothing: it is the token `(`, `(*` or `(.`.
        let lone = matches!(rest, "" | "*" | ".") || rest.starts_with('|');
        match c {
            '(' if !lone => self.open(start)?,
            ')' if self.in_group() => self.close(start)?,
            '|' if self.builder.has_operand() && !rest.is_empty() => {
                self.build(start, Builder::bar)?;
            }
            '(' if rest == "*" => {
                self.cursor.eat_through("*");
                self.literal(start, '(').and(self.literal(start, '*'))?;
            }
            '*' | '+' if !self.builder.has_operand() => self.signs(start, c)?,
            '*' | '+' | '?' if self.builder.has_operand() => self.closure(start, c)?,
            '"' if rest.contains('"') => self.quoted(start, "\"")?,
            '\'' if is_quoted_sign(self.cursor.rest()) => self.quoted(start, "'")?,
            '\\' if !rest.is_empty() => self.escaped(start)?,
            'ε' | 'ϵ' => self.build(start, |builder| builder.operand(&[Node::Empty]))?,
            '…' => return self.fail(start, PatternProblem::MissingOperand),
            _ => self.literal(start, c)?,
        }
        self.review_item(start);
        Ok(true)
    }

    /// `*` or `+` with nothing to repeat, and its double: `**` and `++` are tokens.
    fn signs(&mut self, start: usize, sign: char) -> Outcome {
        let more = self.cursor.eat_while(|c| c == sign).len();
        (0..=more).try_for_each(|_| self.literal(start, sign))
    }

    /// Reads `B | ... | Z` or `B ... Z`, if that comes next.
    fn range(&mut self, start: usize) -> Result<bool, PatternError> {
        let mut ahead = self.cursor;
        let Some((first, last)) = range_ends(&mut ahead) else {
            return Ok(false);
        };
        self.cursor = ahead;
        if first > last {
            return self.fail(start, PatternProblem::Backwards);
        }
        let class = self.alphabet().finish(between(first, last), false);
        self.class(start, &class).map(|()| true)
    }

    /// Reads a defined name or a literal word, if one comes next.
    fn word(&mut self, start: usize) -> Result<bool, PatternError> {
        if !self.cursor.peek().is_some_and(is_letter) {
            return Ok(false);
        }
        let word = self.cursor.eat_while(|c| is_letter(c) || c.is_ascii_digit() || c == '_');
        if self.is_defined(word) {
            self.expand(start, word)?;
        } else {
            self.cursor.offset = start;
            for c in word.chars() {
                self.cursor.bump();
                self.literal(start, c)?;
            }
        }
        Ok(true)
    }

    /// Reads a class such as `[+-]`, if one comes next. In `[ | ]` the brackets are literal.
    fn brackets(&mut self, start: usize) -> Result<bool, PatternError> {
        let Some(rest) = self.cursor.rest().strip_prefix('[') else { return Ok(false) };
        let closer = rest.bytes().take(LONGEST_CLASS).position(|byte| byte == b']');
        if closer.is_none_or(|closer| matches!(rest[..closer].trim(), "" | "|")) {
            return Ok(false);
        }
        let class = self.read_class()?;
        self.class(start, &class).map(|()| true)
    }
}

fn is_letter(c: char) -> bool {
    c.is_alphabetic() && !matches!(c, 'ε' | 'ϵ')
}

/// Whether the text after an apostrophe is like `+'` or `:='`.
fn is_quoted_sign(rest: &str) -> bool {
    let inside = rest.split_once('\'').map_or("", |(inside, _)| inside);
    inside.chars().count() == 1 || (!inside.is_empty() && !inside.contains(char::is_whitespace))
}

/// The two ends of a range: both digits, or both letters of the same case.
fn range_ends(cursor: &mut Cursor) -> Option<(char, char)> {
    let first = cursor.bump().filter(char::is_ascii_alphanumeric)?;
    let is_separator = |c: char| c.is_whitespace() || matches!(c, '|' | ',');
    cursor.eat_while(is_separator);
    ELLIPSES.iter().find(|ellipsis| cursor.eat(ellipsis))?;
    cursor.eat_while(is_separator);
    let last = cursor.bump().filter(char::is_ascii_alphanumeric)?;
    let sort = |c: char| (c.is_ascii_digit(), c.is_ascii_uppercase());
    let alone = !cursor.peek().is_some_and(char::is_alphanumeric);
    (alone && sort(first) == sort(last)).then_some((first, last))
}
