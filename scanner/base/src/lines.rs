//! Counts lines and columns, and only when a position is asked for. Generated scanners and the `Lexer`
//! of `retract-scanner` each keep a [`Lines`], which they move forward through the text.

use crate::characters::{BYTE_ORDER_MARK, count_characters};

/// A place in the text, as an editor shows it. LF, CR LF and a lone CR each end a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The line, from 1.
    pub line: u64,
    /// The character in that line, from 1. A tab is one character.
    pub column: u64,
}

impl Position {
    /// The position of the byte at `offset` in `text`, in time linear in `offset`.
    pub fn of(text: &[u8], offset: usize) -> Self {
        let mut lines = Lines::START;
        lines.advance(&text[..offset.min(text.len())]);
        lines.position
    }
}

/// A position that moves forward through the text.
#[derive(Clone, Copy)]
pub struct Lines {
    /// How far it has come.
    pub offset: u64,
    /// The line and column there.
    pub position: Position,
    /// The last four bytes, the very last in the lowest bits. What follows may finish a CR LF or a
    /// character that they start.
    recent: u32,
    /// Up to this offset, each byte is known to be a character that ends no line.
    plain_end: u64,
}

impl Default for Lines {
    fn default() -> Self {
        Self::START
    }
}

impl Lines {
    /// The start of the text.
    pub const START: Self =
        Self { offset: 0, position: Position { line: 1, column: 1 }, recent: 0, plain_end: 0 };

    /// How many bytes are worth a [`preview`](Self::preview).
    pub const PREVIEW_BYTES: u64 = 256;

    /// Notes how much of `text`, which starts at `self.offset`, can be passed without another look.
    pub fn preview(&mut self, text: &[u8]) {
        const ONES: u64 = u64::MAX / 0xFF;
        self.plain_end = self.offset;
        for eight in text.as_chunks().0.iter().copied().map(u64::from_le_bytes) {
            // The first byte that is at most a CR, or beyond ASCII, is the first with its top bit set.
            let others = (eight.wrapping_sub(ONES * u64::from(b'\r' + 1)) | eight) & (ONES << 7);
            self.plain_end += u64::from(others.trailing_zeros() / 8);
            if others != 0 {
                break;
            }
        }
    }

    /// Moves on to `offset` if a preview reached that far, as it does for most tokens of a line.
    #[inline]
    pub fn advance_within_preview(&mut self, offset: u64) -> bool {
        let reaches = self.offset < offset && offset <= self.plain_end;
        if reaches {
            self.position.column += offset - self.offset;
            (self.offset, self.recent) = (offset, 0);
        }
        reaches
    }

    /// Moves over `text`, which starts at `self.offset`.
    #[inline]
    pub fn advance(&mut self, text: &[u8]) {
        // From one token to the next there is usually a little ASCII.
        if text.len() <= 32 && text.is_ascii() {
            text.iter().for_each(|&byte| self.advance_ascii(byte));
        } else {
            self.advance_far(text);
        }
        self.offset += text.len() as u64;
    }

    #[inline]
    fn advance_ascii(&mut self, byte: u8) {
        match byte {
            b'\n' if self.recent as u8 == b'\r' => {}
            b'\n' | b'\r' => self.position = Position { line: self.position.line + 1, column: 1 },
            _ => self.position.column += 1,
        }
        self.remember(byte);
    }

    #[inline]
    fn remember(&mut self, byte: u8) {
        self.recent = self.recent << 8 | u32::from(byte);
    }

    fn advance_far(&mut self, mut text: &[u8]) {
        let recent = self.recent.to_be_bytes();
        text[text.len().saturating_sub(4)..].iter().for_each(|&byte| self.remember(byte));
        if self.offset == 0 {
            text = text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(text);
        }
        if recent[3] == b'\r' {
            text = text.strip_prefix(b"\n").unwrap_or(text);
        } else if let [0x80..=0xBF, ..] = text {
            // The first bytes of a character that was split were each counted as one.
            let rest = text.iter().take(3).take_while(|byte| matches!(byte, 0x80..=0xBF)).count();
            let mut joined = [0; 7];
            joined[..4].copy_from_slice(&recent);
            joined[4..4 + rest].copy_from_slice(&text[..rest]);
            self.position.column += count_characters(&joined[..4 + rest]) as u64;
            self.position.column -= count_characters(&recent) as u64;
            text = &text[rest..];
        }
        let line_ends = count_line_ends(text);
        if line_ends > 0 {
            self.position = Position { line: self.position.line + line_ends, column: 1 };
            text = text.rsplit(|&byte| byte == b'\n' || byte == b'\r').next().unwrap_or(text);
        }
        self.position.column += count_characters(text) as u64;
    }
}

/// The sums are of single bytes over short runs, which the compiler turns into vector code.
fn count_line_ends(text: &[u8]) -> u64 {
    const RUN: usize = 224;
    let runs = (1..).zip(text.chunks(RUN));
    runs.map(|(end, run)| count_in_run(run, text.get(end * RUN)) as u64).sum()
}

/// The line ends in at most 255 bytes. `next` is the byte after them.
#[inline]
fn count_in_run(run: &[u8], next: Option<&u8>) -> usize {
    let sums = |(feeds, returns): (u8, u8), &byte: &u8| {
        (feeds.wrapping_add(u8::from(byte == b'\n')), returns | u8::from(byte == b'\r'))
    };
    let (feeds, returns) = run.iter().fold((0, 0), sums);
    usize::from(feeds) + if returns == 0 { 0 } else { count_lone_returns(run, next) }
}

/// How many of its CRs are not followed by LF.
#[inline(never)]
fn count_lone_returns(run: &[u8], next: Option<&u8>) -> usize {
    let is_lone = |(&byte, &next): (&u8, &u8)| u8::from((byte == b'\r') & (next != b'\n'));
    let within = run.iter().zip(&run[1..]).map(is_lone).fold(0, u8::wrapping_add);
    usize::from(within) + usize::from(run.last() == Some(&b'\r') && next != Some(&b'\n'))
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::vec::Vec;

    #[test]
    fn every_line_end_counts_once_wherever_the_text_is_split() {
        let text = "a\nb\r\nc\rd\r\r\n".repeat(30) + "x\t";
        for split in 0..text.len() {
            let mut lines = Lines::START;
            lines.advance(&text.as_bytes()[..split]);
            lines.advance(&text.as_bytes()[split..]);
            assert_eq!(lines.position, Position { line: 151, column: 3 }, "split at {split}");
        }
    }

    #[test]
    fn a_character_counts_once_wherever_it_is_split() {
        let text = ["é€😀a".as_bytes(), b"\xE9\x80x\x80\x80"].concat();
        for size in 1..text.len() {
            let mut lines = Lines::START;
            text.chunks(size).for_each(|piece| lines.advance(piece));
            assert_eq!(lines.position.column, 10, "in pieces of {size}");
        }
    }

    #[test]
    fn a_preview_gives_the_positions_that_counting_does() {
        for odd in [&b"\n"[..], b"\r", b"\r\n", b"\t", b"\x0E", b"\xE9", "€".as_bytes(), b"\x80"]
        {
            let text =
                (0..20).flat_map(|run| [&b"~".repeat(run), odd].concat()).collect::<Vec<_>>();
            for step in 1..12 {
                let (mut lines, mut previewed) = (Lines::START, 0);
                for offset in (0..text.len()).step_by(step) {
                    if lines.advance_within_preview(offset as u64) {
                        previewed += 1;
                    } else {
                        lines.advance(&text[lines.offset as usize..offset]);
                        lines.preview(&text[offset..]);
                    }
                    assert_eq!(lines.position, Position::of(&text, offset), "{odd:?} at {offset}");
                }
                assert!(previewed > 0);
            }
        }
    }

    #[test]
    fn columns_count_characters() {
        assert_eq!(Position::of("\u{feff}é€x".as_bytes(), 8), Position { line: 1, column: 3 });
        assert_eq!(Position::of(b"\xE9\xE8x", 2), Position { line: 1, column: 3 });
    }
}
