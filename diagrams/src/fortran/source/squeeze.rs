//! The code of a logical line in one piece, without its comments or the blanks that mean nothing.
//! `Source` appends each line to it, and `statement` scans it. Strings and Hollerith constants are
//! tracked here, since in them a blank, `!` or `;` is text.

use std::ops::Range;

use super::text::{
    Piece, character_length, count_spaces, is_blank, is_name_character, strip_caseless,
};
use crate::fortran::{Form, Kind};

/// What to do with each byte of code. `DROP` and `KEEP` are also the count of bytes to keep.
const DROP: u8 = 0;
const KEEP: u8 = 1;
const EXAMINE: u8 = 2;

const TREATMENT: [u8; 256] = {
    let mut table = [KEEP; 256];
    let mut byte = 0;
    while byte < 128 {
        table[byte as usize] = match byte {
            b'\'' | b'"' | b'!' | b';' | b'H' | b'h' => EXAMINE,
            _ if is_blank(byte) => DROP,
            _ => KEEP,
        };
        byte += 1;
    }
    table
};

/// One or more statements, with the place in the file of each byte.
#[derive(Clone, Default)]
pub(in crate::fortran) struct Squeezed {
    /// The first `len` bytes are the text, and the first `len` offsets count from `origin`.
    bytes: Vec<u8>,
    offsets: Vec<u32>,
    len: usize,
    origin: u64,
    pub(in crate::fortran) holleriths: Vec<Hollerith>,
    /// The index of each `;` between statements.
    pub(in crate::fortran) semicolons: Vec<usize>,
    context: Context,
    keeps_blanks: bool,
    is_free: bool,
    /// The blanks by which the last line was shorter than a card, if it ended in a constant.
    /// If it ended in a closing quote, this is 1 when blanks follow that quote.
    padding: usize,
    /// The bytes before `own_start`, and from `own_end` on, are borrowed from other lines.
    own_start: usize,
    own_end: Option<usize>,
}

/// The last statement of a [`Squeezed`], as far as it had come.
pub(super) struct Snapshot {
    text: Vec<u8>,
    holleriths: Vec<Hollerith>,
    context: Context,
    keeps_blanks: bool,
    padding: usize,
}

impl Snapshot {
    /// A short start in place of this one, after which the rest is read as an expression.
    pub(super) fn stand_in(&self) -> Self {
        let (text, holleriths) = (b"_=".to_vec(), Vec::new());
        Self { text, holleriths, context: Context::Code, ..*self }
    }

    pub(super) fn text(&self) -> &[u8] {
        &self.text
    }

    pub(super) fn is_in_constant(&self) -> bool {
        self.context != Context::Code
    }
}

/// A Hollerith constant, from its count to its last character. The quote in `READ (1'5)` is listed
/// among them, since no engine may see it either.
#[derive(Clone)]
pub(in crate::fortran) struct Hollerith {
    pub(in crate::fortran) span: Range<usize>,
    pub(in crate::fortran) kind: Kind,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Context {
    #[default]
    Code,
    Quoted(u8),
    /// With so many characters to come.
    Hollerith(usize),
}

impl Squeezed {
    #[inline]
    pub(in crate::fortran) fn text(&self) -> &[u8] {
        &self.bytes[..self.len]
    }

    /// The bytes of the file that a part of the text came from. An empty part lies just after the
    /// byte before it.
    #[inline]
    pub(in crate::fortran) fn span(&self, part: &Range<usize>) -> Range<u64> {
        self.spans()(part)
    }

    /// [`span`](Self::span) as a closure, which keeps what it needs in registers.
    #[inline(always)]
    pub(in crate::fortran) fn spans(&self) -> impl Fn(&Range<usize>) -> Range<u64> {
        let (origin, offsets) = (self.origin, &self.offsets[..]);
        move |part| {
            // Each statement ends with an empty part, and this way that takes no branch.
            let (first, last) = (part.start.min(part.end - 1), part.end - 1);
            let start = u64::from(offsets[first]) + u64::from(part.start > last);
            origin + start..origin + u64::from(offsets[last]) + 1
        }
    }

    #[inline]
    pub(super) fn clear(&mut self, origin: u64, form: Form) {
        (self.len, self.origin, self.context, self.padding) = (0, origin, Context::Code, 0);
        (self.is_free, self.keeps_blanks) = (form == Form::Free, form == Form::Free);
        self.holleriths.clear();
        self.semicolons.clear();
        (self.own_start, self.own_end) = (0, None);
    }

    /// A text of one comma, in the context in which `earlier` ends. A line can be tried out on it.
    pub(super) fn after(earlier: Option<&Self>, origin: u64, form: Form) -> Self {
        let mut made = Self::default();
        made.clear(origin, form);
        made.append(Piece { text: b",", start: origin });
        made.context = earlier.map_or(Context::Code, |earlier| earlier.context);
        made
    }

    /// The part of the text that is not borrowed, if any is.
    #[inline]
    pub(in crate::fortran) fn own(&self) -> Option<Range<usize>> {
        (self.own_start > 0 || self.own_end.is_some())
            .then(|| self.own_start..self.own_end.unwrap_or(self.len))
    }

    pub(super) fn snapshot(&self) -> Snapshot {
        let start = self.semicolons.last().map_or(0, |index| index + 1);
        let later = self.holleriths.iter().filter(|found| found.span.start >= start);
        let shift = |found: &Hollerith| Hollerith {
            span: found.span.start - start..found.span.end - start,
            kind: found.kind,
        };
        let Self { context, keeps_blanks, padding, .. } = *self;
        let (text, holleriths) = (self.text()[start..].to_vec(), later.map(shift).collect());
        Snapshot { text, holleriths, context, keeps_blanks, padding }
    }

    /// Starts an empty text with a borrowed one.
    pub(super) fn restore(&mut self, start: &Snapshot) {
        self.blanks(start.text.len());
        self.bytes[..self.len].copy_from_slice(&start.text);
        self.holleriths.clone_from(&start.holleriths);
        (self.context, self.keeps_blanks) = (start.context, start.keeps_blanks);
        (self.padding, self.own_start) = (start.padding, self.len);
    }

    /// Makes all that is added from now on borrowed.
    pub(super) fn end_own_text(&mut self) {
        self.own_end = Some(self.len);
    }

    /// Gives a new offset to each of the last bytes whose offset is `first` or more.
    pub(super) fn move_offsets(&mut self, first: u64, moved: impl Fn(u64) -> u64) {
        let (origin, offsets) = (self.origin, self.offsets[self.own_start..self.len].iter_mut());
        for offset in offsets.rev().take_while(|offset| origin + u64::from(**offset) >= first) {
            *offset = (moved(origin + u64::from(*offset)) - origin) as u32;
        }
    }

    /// Ends a token here, unless it is a constant.
    pub(super) fn end_token(&mut self) {
        if !self.is_in_constant() && self.text().last().is_some_and(|&byte| !is_blank(byte)) {
            self.blanks(1);
        }
    }

    #[inline]
    pub(super) fn is_in_constant(&self) -> bool {
        self.context != Context::Code
    }

    /// Treats the blanks in the rest of this statement as fixed form does.
    pub(super) fn drop_blanks(&mut self) {
        self.keeps_blanks = false;
    }

    /// Starts a fixed-form statement with a label, and a blank to tell it from digits in the code.
    pub(super) fn label(&mut self, digits: Piece<'_>) {
        self.append(digits);
        self.blanks(1);
    }

    /// Ends a token at a line break, where blanks do that.
    pub(super) fn separate(&mut self) {
        if self.keeps_blanks && !self.is_in_constant() {
            self.blanks(1);
        }
    }

    /// Adds code up to its comment, and gives the index of the `!` if there is one.
    #[inline]
    pub(super) fn append(&mut self, code: Piece<'_>) -> Option<usize> {
        self.reserve(code.text.len());
        let mut at = 0;
        while at < code.text.len() {
            let rest = code.after(at);
            at += match self.context {
                Context::Code if rest.text[0] == b'!' => return Some(at),
                Context::Code => self.code(rest),
                Context::Quoted(quote) => self.quoted(rest, quote),
                Context::Hollerith(count) => self.hollerith(rest, count),
            };
        }
        None
    }

    /// Removes the `&` that ends the text but for blanks, unless it is part of a constant.
    pub(super) fn take_back_ampersand(&mut self) -> bool {
        let index = self.text().iter().rposition(|&byte| !is_blank(byte)).unwrap_or(0);
        let is_mark = self.holleriths.last().is_none_or(|last| last.span.end <= index);
        if is_mark {
            self.len = index;
        }
        is_mark
    }

    pub(super) fn set_padding(&mut self, blanks: usize) {
        self.padding = blanks;
    }

    /// Fills the last line's card with blanks, as far as its constant goes. `next` starts the
    /// line that continues it.
    pub(super) fn pad(&mut self, next: Option<&u8>) {
        let padding = std::mem::take(&mut self.padding);
        match self.context {
            Context::Code if padding > 0 && matches!(next, Some(b'\'' | b'"')) => {
                self.part_strings(next);
            }
            Context::Code => {}
            Context::Quoted(_) => self.blanks(padding),
            Context::Hollerith(count) => {
                self.blanks(padding.min(count));
                self.count_down(count.saturating_sub(padding));
            }
        }
    }

    /// Ends the text. A Hollerith constant may end in the padding of the last line.
    #[inline]
    pub(super) fn finish(&mut self) {
        if matches!(self.context, Context::Hollerith(count) if count <= self.padding) {
            self.pad(None);
        }
        if self.is_in_constant() {
            self.len = self.text().trim_ascii_end().len();
            if let Some(last) = self.holleriths.last_mut() {
                last.span.end = last.span.end.min(self.len);
            }
        }
        if self.own().is_some() {
            self.place_borrowed_text();
        }
    }

    /// Ends the borrowed text with its statement, and gives it the place of the nearest byte that is
    /// not borrowed. So a token that is partly borrowed spans only its own part.
    #[inline(never)]
    fn place_borrowed_text(&mut self) {
        let end = self.own_end.unwrap_or(self.len).min(self.len);
        let own = self.semicolons.partition_point(|&index| index < end);
        if let Some(&semicolon) = self.semicolons.get(own) {
            self.len = semicolon;
            self.semicolons.truncate(own);
        }
        let blanks = self.text()[self.own_start.min(end)..end].iter().take_while(|&&c| c == b' ');
        let start = self.own_start.min(end) + blanks.count();
        let (first, last) = match start < end {
            true => (self.offsets[start], self.offsets[end - 1]),
            false => (0, 0),
        };
        self.offsets[..start].fill(first);
        self.offsets[end..self.len].fill(last);
    }

    /// Keeps a string that ends the text apart from the one that `quote` opens.
    fn part_strings(&mut self, quote: Option<&u8>) {
        if self.text().last() == quote {
            self.blanks(1);
        }
    }

    /// Takes code up to and with the next byte that may change the context, or up to a `!`.
    #[inline]
    fn code(&mut self, code: Piece<'_>) -> usize {
        let (mut len, least) = (self.len, u8::from(self.keeps_blanks));
        let offset = (code.start - self.origin) as u32;
        // With equal lengths, one check of the bounds serves both.
        let (bytes, offsets) = (&mut self.bytes[..self.offsets.len()], &mut self.offsets[..]);
        let mut index = if least == DROP { count_spaces(code.text) } else { 0 };
        while let Some(&byte) = code.text.get(index) {
            // A blank is written too, and then overwritten: that needs no branch.
            (bytes[len], offsets[len]) = (byte, offset + index as u32);
            let treatment = TREATMENT[usize::from(byte)];
            if treatment == EXAMINE {
                self.len = len;
                return index + self.examine(byte, index > 0);
            }
            len += usize::from(treatment | least);
            index += 1;
        }
        self.len = len;
        code.text.len()
    }

    /// Acts on the byte just after the text, and says whether it is kept. `is_later` says that code or
    /// blanks have come since the last constant or the start of the line.
    fn examine(&mut self, byte: u8, is_later: bool) -> usize {
        match byte {
            b'!' => return 0,
            b'\'' if precedes_record(self.text()) => {
                let span = self.len..self.len + 1;
                self.holleriths.push(Hollerith { span, kind: Kind::Apostrophe });
            }
            b'\'' | b'"' => {
                if is_later && self.text().last() == Some(&byte) {
                    // Blanks were dropped after a string, and the two quotes are no doubled one.
                    let offset = self.offsets[self.len];
                    self.blanks(1);
                    (self.bytes[self.len], self.offsets[self.len]) = (byte, offset);
                }
                self.context = Context::Quoted(byte);
            }
            b';' => {
                self.semicolons.push(self.len);
                self.keeps_blanks = self.is_free;
            }
            _ => self.begin_hollerith(),
        }
        self.len += 1;
        1
    }

    fn quoted(&mut self, rest: Piece<'_>, quote: u8) -> usize {
        let closer = memchr::memchr(quote, rest.text);
        if closer.is_some() {
            self.context = Context::Code;
        }
        self.copy(rest.split_at(closer.map_or(rest.text.len(), |index| index + 1)).0)
    }

    fn hollerith(&mut self, rest: Piece<'_>, count: usize) -> usize {
        let length = self.copy(rest.split_at(character_length(rest.text)).0);
        self.count_down(count - 1);
        length
    }

    /// Brings the last Hollerith constant up to the end of the text, with `count` characters to come.
    fn count_down(&mut self, count: usize) {
        self.context = if count == 0 { Context::Code } else { Context::Hollerith(count) };
        if let Some(last) = self.holleriths.last_mut() {
            let kind = if count == 0 { Kind::Hollerith } else { Kind::ShortHollerith };
            (last.span.end, last.kind) = (self.len, kind);
        }
    }

    /// At an `H`, starts a Hollerith constant if the text ends in its count.
    fn begin_hollerith(&mut self) {
        let statement = self.semicolons.last().map_or(0, |index| index + 1);
        let floor = self.holleriths.last().map_or(0, |last| last.span.end).max(statement);
        let digits = self.text()[floor..].iter().rev().take_while(|byte| byte.is_ascii_digit());
        let start = self.len - digits.count();
        let follows_constant = start == floor && floor > statement;
        if start < self.len && (follows_constant || precedes_count(&self.text()[statement..start]))
        {
            let count = self.text()[start..].iter().fold(0_usize, |count, digit| {
                count.saturating_mul(10).saturating_add(usize::from(digit - b'0'))
            });
            self.holleriths
                .push(Hollerith { span: start..self.len + 1, kind: Kind::ShortHollerith });
            if count > 0 {
                self.context = Context::Hollerith(count);
            }
        }
    }

    fn copy(&mut self, piece: Piece<'_>) -> usize {
        let part = self.len..self.len + piece.text.len();
        self.len = part.end;
        self.bytes[part.clone()].copy_from_slice(piece.text);
        let first = (piece.start - self.origin) as u32;
        for (index, offset) in self.offsets[part].iter_mut().enumerate() {
            *offset = first + index as u32;
        }
        piece.text.len()
    }

    /// Adds blanks that are not in the file. They take the place of the byte before them.
    fn blanks(&mut self, count: usize) {
        self.reserve(count);
        let offset = self.len.checked_sub(1).map_or(0, |last| self.offsets[last]);
        self.bytes[self.len..][..count].fill(b' ');
        self.offsets[self.len..][..count].fill(offset);
        self.len += count;
    }

    #[inline]
    fn reserve(&mut self, more: usize) {
        if self.len + more > self.bytes.len() {
            self.bytes.resize(self.len + more, 0);
            self.offsets.resize(self.len + more, 0);
        }
    }
}

/// Whether a quote after this text stands between a unit and a record, as in DEC's `READ (1'5)`.
#[inline]
fn precedes_record(before: &[u8]) -> bool {
    let before = before.trim_ascii_end();
    let length = before.iter().rev().take_while(|&&byte| is_name_character(byte)).count();
    let (before, unit) = before.split_at(before.len() - length);
    // The others start a BOZ constant, or are the kind of a string.
    !matches!(unit, [] | [.., b'_'] | [b'B' | b'O' | b'X' | b'Z' | b'b' | b'o' | b'x' | b'z'])
        && before.trim_ascii_end().strip_suffix(b"(").map(<[u8]>::trim_ascii_end).is_some_and(
            |word| {
                ["read", "write", "find", "delete"].iter().any(|verb| {
                    strip_caseless(&word[word.len().saturating_sub(verb.len())..], verb).is_some()
                })
            },
        )
}

/// Whether digits and an `H` after this start of a statement are a Hollerith constant.
fn precedes_count(before: &[u8]) -> bool {
    match before {
        // A label.
        [] => false,
        // `REAL*4 HX` is a type and a name, but `DATA X/2*4HABCD/` repeats a constant.
        [word @ .., b'*'] => {
            let other = word.iter().rev().find(|byte| !byte.is_ascii_alphabetic());
            other.is_some_and(|&byte| !is_blank(byte))
        }
        // A format may leave out the comma in `1X,5HHELLO`.
        [.., b'0'..=b'9', b'X' | b'x' | b'P' | b'p'] => {
            let label = before.iter().take(6).take_while(|byte| !byte.is_ascii_alphabetic());
            strip_caseless(&before[label.count()..], "format(").is_some()
        }
        [.., last] => !is_name_character(*last),
    }
}
