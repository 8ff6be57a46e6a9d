//! The second step of `layer.rs`: deciding what each statement is, and so where its keywords are.
//! It is no parser: it follows a statement only while a keyword may come, and the rest is an
//! expression.

mod classify;
mod cursor;
mod declarations;
mod keyword_match;
mod shape;
mod units;

use std::ops::Range;

use retract_scanner::{Class, Scan};

use super::source::Source;
use super::{Form, Kind};
use cursor::Cursor;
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
    /// The tokens of the last logical line.
    pub(super) lexemes: Vec<Lexeme>,
}

impl Statements {
    pub(super) fn new(form: Form) -> Self {
        Self { form, units: Units::default(), lexemes: Vec::new() }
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
        source.conditionals.iter().for_each(|&conditional| self.units.follow(conditional));
    }

    #[inline]
    fn statement(&mut self, scan: &mut Scan<'_>, source: &Source, text: Text<'_>, start: usize) {
        let first = self.lexemes.len();
        let mut cursor = Cursor::new(scan, text, start, self.form, &mut self.lexemes);
        let keyword = cursor.statement(&self.units);
        let is_open = cursor.depth > 0;
        self.units.observe(keyword);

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
