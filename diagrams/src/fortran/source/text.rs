//! [`Piece`]: part of a line with its offset in the file, which can be split by bytes or by
//! columns. The readers of both source forms cut lines up with it.

use std::ops::Range;

const CONTROL_Z: u8 = 0x1A;
const FORM_FEED: u8 = 0x0C;

/// Some bytes of a line, and their place in the file.
#[derive(Clone, Copy)]
pub(super) struct Piece<'t> {
    pub(super) text: &'t [u8],
    pub(super) start: u64,
}

impl<'t> Piece<'t> {
    /// A line, less the form feeds before it and the Ctrl-Z after it, which take no column.
    #[inline]
    pub(super) fn of_line(mut text: &'t [u8], start: u64) -> Self {
        while let [rest @ .., CONTROL_Z] = text {
            text = rest;
        }
        Self { text, start }.after(text.iter().take_while(|&&byte| byte == FORM_FEED).count())
    }

    #[inline]
    pub(super) fn span(self) -> Range<u64> {
        self.start..self.start + self.text.len() as u64
    }

    #[inline]
    pub(super) fn after(self, bytes: usize) -> Self {
        self.split_at(bytes).1
    }

    #[inline]
    pub(super) fn split_at(self, bytes: usize) -> (Self, Self) {
        let (head, tail) = self.text.split_at(bytes);
        (Self { text: head, ..self }, Self { text: tail, start: self.start + bytes as u64 })
    }

    /// Splits after so many characters, or at the end if there are fewer.
    #[inline]
    pub(super) fn split_at_column(self, columns: usize) -> (Self, Self) {
        let bytes = columns.min(self.text.len());
        if self.text.len() <= columns || is_ascii(&self.text[..bytes]) {
            return self.split_at(bytes);
        }
        self.split_at((0..columns).fold(0, |at, _| at + character_length(&self.text[at..])))
    }

    #[inline]
    pub(super) fn trim(self) -> Self {
        self.trim_end().trim_start()
    }

    #[inline]
    pub(super) fn trim_start(self) -> Self {
        let spaces = count_spaces(self.text);
        self.after(spaces + self.text[spaces..].iter().take_while(|&&byte| is_blank(byte)).count())
    }

    #[inline]
    pub(super) fn trim_end(self) -> Self {
        let mut text = self.text;
        // Most of a card is blank, so spaces go eight at a time.
        while let Some(&last) = text.last_chunk() {
            let others = u64::from_le_bytes(last) ^ u64::from_le_bytes([b' '; 8]);
            if others != 0 {
                text = &text[..text.len() - others.leading_zeros() as usize / 8];
                break;
            }
            text = &text[..text.len() - 8];
        }
        let blanks = text.iter().rev().take_while(|&&byte| is_blank(byte)).count();
        Self { text: &text[..text.len() - blanks], ..self }
    }
}

#[inline]
pub(in crate::fortran) const fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | 0x0B | FORM_FEED | CONTROL_Z)
}

#[inline]
pub(in crate::fortran) fn is_name_character(byte: u8) -> bool {
    const TABLE: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], 0_u8);
        while byte < 128 {
            table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'$';
            byte += 1;
        }
        table
    };
    TABLE[usize::from(byte)]
}

/// The number of spaces that start a text. Code is deeply indented, so they go eight at a time.
#[inline(always)]
pub(super) fn count_spaces(text: &[u8]) -> usize {
    let mut count = 0;
    while let Some(&word) = text[count..].first_chunk() {
        let others = u64::from_le_bytes(word) ^ u64::from_le_bytes([b' '; 8]);
        if others != 0 {
            return count + others.trailing_zeros() as usize / 8;
        }
        count += 8;
    }
    count + text[count..].iter().take_while(|&&byte| byte == b' ').count()
}

/// As the slice's own method, but quicker for the length of a card: the last word overlaps the others.
#[inline]
fn is_ascii(text: &[u8]) -> bool {
    let Some(last) = text.last_chunk::<8>() else { return text.is_ascii() };
    let words = text.as_chunks().0.iter().chain([last]);
    words.fold(0, |all, word| all | u64::from_ne_bytes(*word)) & 0x8080_8080_8080_8080 == 0
}

/// The number of characters in UTF-8, where each byte that is not UTF-8 is one.
pub(in crate::fortran) fn count_characters(text: &[u8]) -> usize {
    text.utf8_chunks().map(|chunk| chunk.valid().chars().count() + chunk.invalid().len()).sum()
}

/// The number of bytes in the first character, or 0 if there is none.
pub(super) fn character_length(text: &[u8]) -> usize {
    let chunk = text[..text.len().min(4)].utf8_chunks().next();
    chunk.map_or(0, |chunk| chunk.valid().chars().next().map_or(1, char::len_utf8))
}

/// Whether so many columns, or those before a tab, hold only digits and blanks.
#[inline]
pub(super) fn could_be_label(text: &[u8], columns: usize) -> bool {
    let mut field = text.iter().take(columns).take_while(|&&byte| byte != b'\t');
    field.all(|&byte| byte == b' ' || byte.is_ascii_digit())
}

/// What follows `prefix`, which `text` may have in either letter case.
#[inline]
pub(super) fn strip_caseless<'t>(text: &'t [u8], prefix: &str) -> Option<&'t [u8]> {
    let (head, rest) = text.split_at_checked(prefix.len())?;
    head.eq_ignore_ascii_case(prefix.as_bytes()).then_some(rest)
}
