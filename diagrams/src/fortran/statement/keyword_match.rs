//! Finds a keyword where `classify` or `declarations` expects one. In fixed form it is the longest
//! keyword with which the letters start, as in `INTEGERKOUNT`. In free form it is one or more whole
//! words. Each candidate is scanned on its own, to look it up.

use std::sync::LazyLock;

use super::cursor::Cursor;
use crate::fortran::diagrams::mode_of;
use crate::fortran::keywords::Place;
use crate::fortran::{Form, Kind, MODES};

/// No keyword has this many letters.
const TOO_LONG: usize = 31;

/// The most words in a keyword, as in `end block data`.
const MOST_WORDS: usize = 3;

/// For each place and each first two letters, a bit for each length that a keyword has.
static LENGTHS: LazyLock<[[[u32; 32]; 32]; 4]> = LazyLock::new(|| {
    Place::ALL.map(|place| {
        let mut lengths = [[0; 32]; 32];
        for (word, _) in MODES[mode_of(place)].reserved().iter().flat_map(|table| table.words()) {
            let mut letters = word.bytes().map(fold);
            let row = &mut lengths[letters.next().unwrap_or(0)];
            let seconds = letters.next().map_or(0..32, |second| second..second + 1);
            row[seconds].iter_mut().for_each(|bits| *bits |= 1 << word.len());
        }
        lengths
    })
});

/// A keyword that has been found and not yet taken.
#[derive(Clone, Copy)]
pub(super) struct Keyword {
    pub(super) kind: Kind,
    pub(super) end: usize,
    /// The first byte of the token after it.
    pub(super) next: Option<u8>,
    /// Whether it is written as several words.
    has_blanks: bool,
}

impl Cursor<'_, '_> {
    /// Takes the longest keyword of a place that `fits`, if one comes next.
    #[inline]
    pub(super) fn keyword(&mut self, place: Place, fits: impl Fn(Keyword) -> bool) -> Option<Kind> {
        let Keyword { kind, end, has_blanks, .. } = self.keyword_at(self.at, place, &fits)?;
        self.push(kind, end);
        if let Some(last) = self.lexemes.last_mut() {
            last.has_blanks = has_blanks;
        }
        Some(kind)
    }

    /// Takes one of these keywords of [`Place::Clause`], if one comes next.
    pub(super) fn clause(&mut self, kinds: &[Kind]) -> Option<Kind> {
        self.keyword(Place::Clause, |found| kinds.contains(&found.kind))
    }

    /// Likewise, but only if `next` follows it.
    pub(super) fn clause_before(&mut self, kinds: &[Kind], next: Option<u8>) -> Option<Kind> {
        self.keyword(Place::Clause, |found| found.next == next && kinds.contains(&found.kind))
    }

    /// Takes this keyword of [`Place::Statement`], if it comes next.
    pub(super) fn second_keyword(&mut self, kind: Kind) -> bool {
        self.keyword(Place::Statement, |found| found.kind == kind).is_some()
    }

    /// The longest keyword of a place at `start` that `fits`.
    pub(super) fn keyword_at(
        &mut self,
        start: usize,
        place: Place,
        fits: &dyn Fn(Keyword) -> bool,
    ) -> Option<Keyword> {
        let first = self.text.byte(start).filter(u8::is_ascii_alphabetic)?;
        let second = self.text.byte(start + 1).unwrap_or(0);
        let lengths = LENGTHS[place as usize][fold(first)][fold(second)];
        match self.form {
            Form::Fixed => self.prefix_at(start, place, lengths, fits),
            Form::Free => self.words_at(start, place, lengths, fits),
        }
    }

    fn prefix_at(
        &mut self,
        start: usize,
        place: Place,
        mut lengths: u32,
        fits: &dyn Fn(Keyword) -> bool,
    ) -> Option<Keyword> {
        let letters = self.text.bytes[start..].iter().take(lengths.checked_ilog2()? as usize);
        let count = letters.take_while(|&&byte| byte.is_ascii_alphabetic() || byte == b'_').count();
        lengths &= (2 << count) - 1;
        while let Some(length) = lengths.checked_ilog2() {
            let end = start + length as usize;
            let found = self.look_up(place, &self.text.bytes[..end], start, end);
            if found.is_some_and(fits) {
                return found;
            }
            lengths ^= 1 << length;
        }
        None
    }

    fn words_at(
        &mut self,
        start: usize,
        place: Place,
        lengths: u32,
        fits: &dyn Fn(Keyword) -> bool,
    ) -> Option<Keyword> {
        let (mut letters, mut length) = ([0; TOO_LONG], 0);
        // `gaps` has a bit for each count of letters after which a word has ended.
        let (mut at, mut gaps, mut best) = (start, 0, None);
        for word in 0..MOST_WORDS {
            let end = self.text.name_end(at);
            let joined = length + end - at;
            if end == at || joined >= TOO_LONG || lengths >> joined == 0 {
                break;
            }
            // Most keywords are one word, which needs no copy.
            if word > 0 {
                if word == 1 {
                    letters[..length].copy_from_slice(&self.text.bytes[start..start + length]);
                }
                letters[length..joined].copy_from_slice(&self.text.bytes[at..end]);
            }
            (length, at) = (joined, self.text.skip_blanks(end));
            let found = match word {
                _ if lengths & (1 << length) == 0 => None,
                0 => self.look_up(place, &self.text.bytes[..end], start, end),
                _ => self
                    .look_up(place, &letters[..length], 0, end)
                    .filter(|found| gaps & !optional_gaps(found.kind) == 0)
                    .map(|found| Keyword { has_blanks: true, ..found }),
            };
            best = found.filter(|&found| fits(found)).or(best);
            gaps |= 1 << length;
        }
        best
    }

    /// Looks `text[start..]` up as a keyword. In the statement it ends at `end`.
    #[inline]
    fn look_up(&mut self, place: Place, text: &[u8], start: usize, end: usize) -> Option<Keyword> {
        let (kind, matched) = self.longest(mode_of(place), text, start);
        let next = self.text.byte(self.text.skip_blanks(end));
        let is_keyword = kind != Kind::Identifier && matched == text.len();
        is_keyword.then_some(Keyword { kind, end, next, has_blanks: false })
    }
}

/// A bit for each count of letters after which a keyword may have a blank.
fn optional_gaps(keyword: Kind) -> u32 {
    let blanks = keyword.spelling().unwrap_or_default().match_indices(' ');
    blanks.enumerate().map(|(earlier, (index, _))| 1 << (index - earlier)).sum()
}

/// A letter's number, the same in either letter case.
#[inline]
fn fold(letter: u8) -> usize {
    usize::from(letter % 32)
}
