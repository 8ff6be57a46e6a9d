//! Pascal's transition diagrams, one a file, and the order in which each mode tries them.

mod asm;
mod based;
mod blanks;
mod block_comment;
mod identifier;
mod illegal;
mod line_comment;
mod number;
mod operator;
mod string;

use retract_scanner::diagram::{Mode, ReservedWords};

use super::reserved::{IN_ASM, RESERVED};
use super::{Dialect, Kind};
use crate::any_byte::AnyByte;

/// The index of the mode for `asm` blocks. A dialect's mode has the index of the dialect.
pub(super) const ASM: usize = Dialect::ALL.len();

pub(super) fn modes() -> Vec<Mode> {
    Dialect::ALL.iter().copied().map(dialect_mode).chain([asm_mode()]).collect()
}

fn dialect_mode(dialect: Dialect) -> Mode {
    let features = dialect.features();
    let diagrams = (
        blanks::Blanks,
        identifier::Identifier(features),
        number::Number(features),
        based::Based(features),
        string::String(features),
        block_comment::BlockComment(features),
        line_comment::LineComment(features),
        operator::Operator(features),
        illegal::Illegal,
        AnyByte(Kind::IllegalCharacter.id()),
    );
    Mode::new(dialect.name(), diagrams).reserving(reserved(Kind::Identifier, dialect.bit()))
}

/// Comments are read as in `fpc`. Where they do not nest, the layer finds their true end.
fn asm_mode() -> Mode {
    let features = Dialect::Fpc.features();
    let diagrams = (
        blanks::Blanks,
        block_comment::BlockComment(features),
        line_comment::LineComment(features),
        asm::Asm,
        AnyByte(Kind::AsmText.id()),
    );
    Mode::new("asm", diagrams).reserving(reserved(Kind::AsmText, IN_ASM))
}

fn reserved(identifier: Kind, set: u32) -> ReservedWords {
    ReservedWords::new(&RESERVED, identifier.id()).caseless().in_set(set)
}
