//! Fortran's transition diagrams, one a file, and the order in which each mode tries them.
//!
//! They read a statement that `source` has put together, so none is for blanks or comments.

mod boz;
mod count;
mod descriptor;
mod digits;
mod dotted;
mod illegal;
mod name;
mod number;
mod operator;
mod punctuation;
mod string;
mod word;

use retract_scanner::diagram::{Mode, ReservedWords};

use super::Kind;
use super::keywords::{DOTTED, KEYWORDS, Place};
use crate::any_byte::AnyByte;

/// The indices of the modes. Those for keywords come last.
pub(super) const EXPRESSION: usize = 0;
pub(super) const DIGITS: usize = 1;
pub(super) const FORMAT: usize = 2;

const LAST_RESORT: AnyByte = AnyByte(Kind::IllegalCharacter.id());

/// The index of the mode for the keywords of a place.
pub(super) const fn mode_of(place: Place) -> usize {
    FORMAT + 1 + place as usize
}

pub(super) fn modes() -> Vec<Mode> {
    let digits = Mode::new("digits", (digits::Digits, LAST_RESORT));
    let keywords = Place::ALL.map(keyword_mode);
    [expression_mode(), digits, format_mode()].into_iter().chain(keywords).collect()
}

fn expression_mode() -> Mode {
    let diagrams = (
        boz::Boz,
        name::Name,
        number::Number,
        dotted::Dotted,
        string::String,
        operator::Operator,
        illegal::Illegal,
        LAST_RESORT,
    );
    let dotted = ReservedWords::new(&DOTTED, Kind::DefinedOperator.id()).caseless();
    Mode::new("expression", diagrams).reserving(dotted)
}

fn format_mode() -> Mode {
    let diagrams = (
        count::Count,
        descriptor::Descriptor,
        string::String,
        punctuation::Punctuation,
        illegal::Illegal,
        LAST_RESORT,
    );
    Mode::new("format", diagrams)
}

fn keyword_mode(place: Place) -> Mode {
    let words = ReservedWords::new(&KEYWORDS, Kind::Identifier.id()).caseless().in_set(place.bit());
    Mode::new(place.name(), (word::Word, LAST_RESORT)).reserving(words)
}
