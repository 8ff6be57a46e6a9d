//! `retract_diagrams::textbook`.

use std::fmt::Debug;
use std::hash::Hash;
use retract_diagrams::textbook::{Kind, Textbook};
use retract_scanner::{Class, Input, KindId, KindInfo, Language, Lexer, Options, TokenKind};

use crate::checks::*;

variants!(Kind {
    Whitespace, If, Then, Else, Begin, End, Identifier, Integer, Real, LT, LE, EQ, NE, GT, GE,
    IllegalCharacter, NumberTooLarge,
});
const _: &'static [Kind] = Kind::ALL;
const _: &'static [KindInfo] = Kind::INFO;
const _: fn(Kind) -> KindId = Kind::id;
const fn kind_id(this: Kind) -> KindId { Kind::id(this) }
const _: fn(Kind) -> &'static str = Kind::name;
const fn kind_name(this: Kind) -> &'static str { Kind::name(this) }
const _: fn(Kind) -> Class = Kind::class;
const fn kind_class(this: Kind) -> Class { Kind::class(this) }
const _: fn(Kind) -> Option<&'static str> = Kind::spelling;
const fn kind_spelling(this: Kind) -> Option<&'static str> { Kind::spelling(this) }
implements!(Kind: Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash + TokenKind +
    AutoTraits);

const _: Textbook = Textbook;
fn textbook_lexer<'a>() {
    let _: fn(Textbook, Input<'a>, &Options) -> Lexer<'a, Kind> = Textbook::lexer;
}
implements!(Textbook: Clone + Copy + Debug + Default + Language + AutoTraits);
