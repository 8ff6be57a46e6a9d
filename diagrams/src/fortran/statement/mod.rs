//! The second step of `layer.rs`: deciding what each statement is, and so where its keywords are.
//! It is no parser: it follows a statement only while a keyword may come, and the rest is an
//! expression.

mod classify;
mod cursor;
mod dec;
mod declarations;
mod keyword_match;
mod names;
mod shape;
mod units;

use std::ops::Range;

use retract_scanner::{Class, Scan};

use super::problems::Doubt;
use super::source::Source;
use super::{Form, Kind};
use cursor::Cursor;
use names::Names;
use shape::Text;
use units::Units;

/// A token, as a part of the squeezed text.
#[derive(Clone)]
pub(super) struct Lexeme {
    pub(super) kind: Kind,
    pub(super) part: Range<usize>,
    /// Whether the part may hold blanks that are not the token's, as `end do` does.
    pub(super) has_blanks: bool,
}

/// Scans the statements of one logical line after another.
#[derive(Clone)]
pub(super) struct Statements {
    form: Form,
    units: Units,
    names: Names,
    /// The tokens of the last logical line, and the parts of it that may have been misread.
    pub(super) lexemes: Vec<Lexeme>,
    pub(super) doubts: Vec<(Doubt, Range<usize>)>,
    /// Whether a statement has seemed to start with a macro. That is reported once.
    has_met_macro: bool,
}

impl Statements {
    pub(super) fn new(form: Form) -> Self {
        Self {
            form,
            units: Units::default(),
            names: Names::default(),
            lexemes: Vec::new(),
            doubts: Vec::new(),
            has_met_macro: false,
        }
    }

    /// Scans the logical line that `source` has just read.
    #[inline]
    pub(super) fn scan(&mut self, scan: &mut Scan<'_>, source: &Source) {
        self.lexemes.clear();
        let squeezed = &source.squeezed;
        let (mut start, mut later) = (0, &squeezed.holleriths[..]);
        for end in squeezed.semicolons.iter().copied().chain([squeezed.text().len()]) {
            let holleriths;
            (holleriths, later) = later.split_at(later.partition_point(|h| h.span.start < end));
            let text = Text { bytes: &squeezed.text()[..end], holleriths };
            if text.skip_blanks(start) < end {
                self.statement(scan, source, text, start);
            }
            start = end + 1;
        }
        if source.is_resumed || !source.conditionals.is_empty() {
            self.follow_branches(source);
        }
    }

    /// Leaves out the tokens that were only borrowed, and doubts those that cross a conditional.
    #[inline(never)]
    fn follow_branches(&mut self, source: &Source) {
        source.conditionals.iter().for_each(|&conditional| self.units.follow(conditional));
        let length = source.squeezed.text().len();
        let own = source.squeezed.own().unwrap_or(0..length);
        if own != (0..length) {
            self.lexemes.retain(|Lexeme { part, .. }| {
                part.is_empty() || part.start < own.end && part.end > own.start
            });
        }
        self.lexemes.pop_if(|last| source.goes_on && last.part.is_empty());
        let boundaries = [own.start].into_iter().chain(source.boundaries.iter().copied());
        for boundary in boundaries.filter(|&boundary| 0 < boundary && boundary < length) {
            let index = self.lexemes.partition_point(|lexeme| lexeme.part.end <= boundary);
            if let Some(Lexeme { part, .. }) = self.lexemes.get(index)
                && part.start < boundary
                && self.doubts.last().is_none_or(|(_, last)| last != part)
            {
                self.doubts.push((Doubt::Split, part.clone()));
            }
        }
    }

    /// Doubts a statement that has no keyword and is no assignment. `NAME(...)` alone reads the
    /// same whatever it stands for, unless fixed form has run a second word into it.
    #[inline(never)]
    fn suspect_macro(&mut self, text: Text<'_>, first: usize) {
        let mut lexemes =
            self.lexemes[first..].iter().skip_while(|found| found.kind == Kind::Label);
        let Some(Lexeme { kind: Kind::Identifier, part, .. }) = lexemes.next() else { return };
        let after = text.skip_blanks(part.end);
        let end = match text.byte(after) {
            Some(b'(') => text.group_end(after, usize::MAX).unwrap_or(after),
            _ => after,
        };
        if self.form == Form::Fixed || text.byte(text.skip_blanks(end)).is_some() {
            self.has_met_macro = true;
            self.doubts.push((Doubt::Macro, part.clone()));
        }
    }

    #[inline]
    fn statement(&mut self, scan: &mut Scan<'_>, source: &Source, text: Text<'_>, start: usize) {
        let first = self.lexemes.len();
        let earlier = (source.is_resumed && start == 0).then(|| self.units.before_last());
        let units = earlier.as_ref().unwrap_or(&self.units);
        self.names.may_be_elsewhere |= source.first_directive.is_some();
        let mut cursor =
            Cursor::new(scan, text, start, self.form, &mut self.lexemes, &mut self.names);
        let keyword = cursor.statement(units);
        let Cursor { depth, assigns, is_read_by_place, .. } = cursor;
        let is_open = depth > 0;
        if is_read_by_place && units.is_in_doubt() {
            self.doubts.push((Doubt::Function, self.lexemes[first].part.clone()));
        }
        if earlier.is_none() {
            self.units.observe(keyword, assigns);
        }
        match keyword {
            Some(keyword) => {
                self.names.observe(keyword, &self.lexemes[first..], text.bytes, &self.units)
            }
            None if assigns || self.has_met_macro || !source.expects_cpp => {}
            None => self.suspect_macro(text, first),
        }

        let Some(last) = self.lexemes.last_mut() else { return };
        // A Hollerith count that is too large swallows the closing bracket or slash.
        if last.kind == Kind::Hollerith && (is_open || keyword == Some(Kind::Data)) {
            last.kind = Kind::ShortHollerith;
        }
        let after = last.part.end..last.part.end;
        let is_error = |lexeme: &Lexeme| lexeme.kind.class() == Class::Error;
        let is_cut = source.lost_code.is_some() && (is_open || needs_operand(last.kind));
        if is_cut && !self.lexemes[first..].iter().any(is_error) {
            self.push(Kind::CutStatement, after.clone());
        }
        let end = text.bytes.len();
        let has_semicolon = end < source.squeezed.text().len();
        self.push(Kind::EndOfStatement, if has_semicolon { end..end + 1 } else { after });
    }

    #[inline]
    fn push(&mut self, kind: Kind, part: Range<usize>) {
        self.lexemes.push(Lexeme { kind, part, has_blanks: false });
    }
}

/// Whether no statement ends with this token. `DATA` ends with `/`, and `PRINT *` and `ONLY:` may end so.
fn needs_operand(kind: Kind) -> bool {
    use Kind::{Colon, RightBracket, RightParen, Slash, SlashParen, Star};
    kind.class() == Class::Operator
        && !matches!(kind, RightParen | RightBracket | SlashParen | Slash | Star | Colon)
}
