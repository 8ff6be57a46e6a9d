//! `retract_diagrams::pascal`.

use std::fmt::Debug;
use std::hash::Hash;
use retract_diagrams::pascal::{Dialect, Kind, Pascal};
use retract_scanner::{Class, Input, KindId, KindInfo, Language, Lexer, Options, TokenKind};

use crate::checks::*;

variants!(Dialect { Iso, Turbo, Fpc, Delphi });
const _: &[Dialect] = Dialect::ALL;
const _: fn(Dialect) -> &'static str = Dialect::name;
const fn dialect_name(this: Dialect) -> &'static str { Dialect::name(this) }
const _: fn(&str) -> Option<Dialect> = Dialect::named;
implements!(Dialect: Clone + Copy + Debug + Default + PartialEq + Eq + Hash + AutoTraits);

variants!(Kind {
    Whitespace, Comment, Directive, Identifier, Integer, Real, String, And, Array, As, Asm, Begin,
    Bitpacked, Case, Class, Const, Constructor, Destructor, Dispinterface, Div, Do, Downto, Else,
    End, Except, Exports, File, Finalization, Finally, For, Function, Goto, If, Implementation, In,
    Inherited, Initialization, Interface, Is, Label, Library, Mod, Nil, Not, Object, Of, Operator,
    Or, Packed, Procedure, Program, Property, Raise, Record, Repeat, Resourcestring, Set, Shl, Shr,
    StringKeyword, Then, Threadvar, To, Try, Type, Unit, Until, Uses, Var, While, With, Xor, Plus,
    Minus, Star, Slash, Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual, LeftParen,
    RightParen, LeftBracket, RightBracket, Dot, DotDot, Comma, Colon, Semicolon, Assign, Caret, At,
    PlusAssign, MinusAssign, StarAssign, SlashAssign, StarStar, SymmetricDifference, ShiftLeft,
    ShiftRight, AsmText, NestedComment, IllegalCharacter, UnclosedString, UnclosedComment,
    MalformedNumber, NumberTooLarge, DoubleQuotedString, ForeignNumber, ForeignName,
    ForeignCharacter, ForeignComment,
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

const _: fn(Dialect) -> Pascal = Pascal::new;
fn pascal_lexer<'a>() {
    let _: fn(Pascal, Input<'a>, &Options) -> Lexer<'a, Kind> = Pascal::lexer;
}
implements!(Pascal: Clone + Copy + Debug + Default + Language + AutoTraits);
