//! The parts of DEC Fortran that change how a statement is split into tokens: the dot before a
//! record's field, `PARAMETER` without brackets, `<N>` in a format, and bare specifiers.

use super::cursor::Cursor;
use super::names::{PARAMETER, Role, starts_with_parameter};
use super::units::Units;
use crate::fortran;
use crate::fortran::Kind::{self, *};
use crate::fortran::diagrams::{DIGITS, FORMAT};
use crate::fortran::keywords::{DOTTED, Place};

/// The most tokens in the subscripts between a record's name and its dot.
const LONGEST_SUBSCRIPTS: usize = 128;

impl<'s> Cursor<'s, '_> {
    /// Decides whether the last token, which starts with a dot, is the dot before a field. If so,
    /// takes the field's name too. Gives the token's kind.
    pub(super) fn dotted(&mut self, kind: Kind) -> Kind {
        if self.is_nil() {
            self.relabel(Nil);
            return Nil;
        }
        let dot = self.lexemes.last().map_or(0, |last| last.part.start);
        if !self.owner().is_some_and(|(owner, is_field)| self.selects_field(owner, is_field, dot)) {
            return kind;
        }
        self.take_back();
        self.field();
        Dot
    }

    /// Takes the left side of an assignment, in which every dot leads to a field.
    pub(super) fn assigned_field(&mut self) {
        self.token();
        let variable = self.last_text();
        self.names.declare(variable, Role::Record);
        loop {
            match self.next_byte() {
                Some(b'(' | b'[') => self.group(),
                Some(b'.') => self.field(),
                Some(b'%') => _ = self.eat(b'%') && self.token().is_some(),
                _ => return,
            }
        }
    }

    /// Takes a dot and a name.
    fn field(&mut self) {
        self.push(Dot, self.at + 1);
        self.token();
    }

    /// Whether the last token is the absent argument of `(test ? a : .nil.)`.
    fn is_nil(&self) -> bool {
        self.last_text().eq_ignore_ascii_case(b".nil.")
            && matches!(self.next_byte(), Some(b':' | b')'))
    }

    /// The name before the last token and any subscripts, and whether it is itself a field.
    fn owner(&self) -> Option<(&'s [u8], bool)> {
        let (mut earlier, mut depth) =
            (self.lexemes.iter().rev().skip(1).take(LONGEST_SUBSCRIPTS), 0);
        loop {
            let lexeme = earlier.next()?;
            match (lexeme.kind, depth) {
                (RightParen, _) => depth += 1,
                (Identifier, 0) => {
                    let is_field = earlier.next().is_some_and(|before| before.kind == Dot);
                    return Some((&self.text.bytes[lexeme.part.clone()], is_field));
                }
                (_, 0) | (EndOfStatement, _) => return None,
                (LeftParen, _) => depth -= 1,
                _ => {}
            }
        }
    }

    /// Whether the dot at `dot` leads to a field of `owner`. As in gfortran, a declared field wins
    /// over an operator of the language.
    fn selects_field(&self, owner: &[u8], is_field: bool, dot: usize) -> bool {
        let Some((word, end)) = self.word_after(dot) else { return false };
        let names = &*self.names;
        let is_record = names.is(owner, Role::Record) || is_field && !names.is(owner, Role::Field);
        if self.text.byte(end) == Some(b'.') && word.iter().all(u8::is_ascii_alphabetic) {
            if is_operator(word) {
                return names.is(owner, Role::Record) && names.is(word, Role::Field);
            }
            // `A.X.EQ.1` has no reading with the operator `.X.`.
            let is_before_operator = self.word_after(end).is_some_and(|(next, end)| {
                is_operator(next) && self.text.byte(end) == Some(b'.') && is_binary(next)
            });
            return !names.is(word, Role::Operator)
                && (is_record || names.may_be_elsewhere && is_before_operator);
        }
        // `A.EQ B` has more likely lost its dot.
        let starts_as_operator = (2..=word.len().min(4)).any(|length| is_operator(&word[..length]));
        is_record || names.may_be_elsewhere && !starts_as_operator
    }

    /// The name after the dot at `dot`, and the index of what follows it.
    fn word_after(&self, dot: usize) -> Option<(&'s [u8], usize)> {
        let (text, start) = (self.text, self.text.skip_blanks(dot + 1));
        let end = text.name_end(start);
        text.starts_name(start).then(|| (&text.bytes[start..end], text.skip_blanks(end)))
    }

    /// Whether what looks like an assignment in fixed form is `PARAMETER LIMIT = 3`. It is among
    /// the declarations, unless they have named such a variable.
    #[inline]
    pub(super) fn is_bare_parameter(&self, units: &Units) -> bool {
        let (text, start) = (self.text, self.at);
        if units.has_executed() || !starts_with_parameter(&text.bytes[start..]) {
            return false;
        }
        let end = text.name_end(start);
        self.form == fortran::Form::Fixed
            && self.lexemes.last().is_none_or(|last| matches!(last.kind, Label | EndOfStatement))
            && text.starts_name(start + PARAMETER.len())
            && text.byte(end) == Some(b'=')
            && !self.names.is(&text.bytes[start..end], Role::Variable)
    }

    /// The brackets of `OPEN`, in which some specifiers have no value.
    pub(super) fn open_specifiers(&mut self) {
        let first = self.lexemes.len();
        self.specifiers();
        for index in first + 2..self.lexemes.len().saturating_sub(1) {
            let [before, lexeme, after] = &self.lexemes[index - 1..=index + 1] else { continue };
            if before.kind == Comma
                && lexeme.kind == Identifier
                && matches!(after.kind, Comma | RightParen)
            {
                let is_bare = |kind| matches!(kind, ReadOnly | Shared | NoShared | NoSpanBlocks);
                let part = lexeme.part.clone();
                let found = self.keyword_at(part.start, Place::Clause, &|found| {
                    is_bare(found.kind) && found.end == part.end
                });
                self.lexemes[index].kind = found.map_or(Identifier, |found| found.kind);
            }
        }
    }

    /// The rest of a `FORMAT` statement, in which `<expression>` may stand for any number.
    pub(super) fn format(&mut self) {
        while let Some(kind) = self.take(FORMAT) {
            if kind != IllegalCharacter {
                continue;
            }
            match self.last_text() {
                b"<" => self.variable_number(),
                b"." if self.next_byte() == Some(b'<') => self.relabel(Dot),
                b"." if self.kind_before() == Some(Greater) => {
                    self.relabel(Dot);
                    if self.next_byte().is_some_and(|byte| byte.is_ascii_digit()) {
                        self.take(DIGITS);
                    }
                }
                _ => {}
            }
        }
    }

    /// Takes what follows a `<`, up to and with its `>`. Without that the `<` stays illegal.
    fn variable_number(&mut self) {
        let (opener, depth) = (self.lexemes.len() - 1, self.depth);
        while self.depth > depth || self.next_byte() != Some(b'>') {
            if self.token().is_none() {
                return;
            }
        }
        self.lexemes[opener].kind = Less;
        self.take_one_byte();
    }
}

/// Whether the language has this word between dots.
fn is_operator(word: &[u8]) -> bool {
    DOTTED.keys().any(|dotted| dotted.as_bytes()[1..dotted.len() - 1].eq_ignore_ascii_case(word))
}

/// Whether such a word stands between two operands.
fn is_binary(word: &[u8]) -> bool {
    !["not", "true", "false"].iter().any(|other| word.eq_ignore_ascii_case(other.as_bytes()))
}
