//! Pascal's reserved words, each with the dialects that reserve it. The modes look identifiers up
//! here. Directives such as `forward` and `stored` are not reserved.

use retract_scanner::diagram::Keyword;

use super::Dialect;
use super::Kind::{self, *};

/// The bit for the inside of an `asm` block, beside those of the dialects.
pub(super) const IN_ASM: u32 = 1 << 31;

const FPC: u32 = Dialect::Fpc.bit();
const OBJECT_PASCAL: u32 = FPC | Dialect::Delphi.bit();
const SINCE_TURBO: u32 = OBJECT_PASCAL | Dialect::Turbo.bit();
const EVERYWHERE: u32 = SINCE_TURBO | Dialect::Iso.bit();

pub(super) static RESERVED: phf::Map<&str, Keyword> = phf::phf_map! {
    "and" => word(And, EVERYWHERE),
    "array" => word(Array, EVERYWHERE),
    "begin" => word(Begin, EVERYWHERE),
    "case" => word(Case, EVERYWHERE),
    "const" => word(Const, EVERYWHERE),
    "div" => word(Div, EVERYWHERE),
    "do" => word(Do, EVERYWHERE),
    "downto" => word(Downto, EVERYWHERE),
    "else" => word(Else, EVERYWHERE),
    "end" => word(End, EVERYWHERE | IN_ASM),
    "file" => word(File, EVERYWHERE),
    "for" => word(For, EVERYWHERE),
    "function" => word(Function, EVERYWHERE),
    "goto" => word(Goto, EVERYWHERE),
    "if" => word(If, EVERYWHERE),
    "in" => word(In, EVERYWHERE),
    "label" => word(Label, EVERYWHERE),
    "mod" => word(Mod, EVERYWHERE),
    "nil" => word(Nil, EVERYWHERE),
    "not" => word(Not, EVERYWHERE),
    "of" => word(Of, EVERYWHERE),
    "or" => word(Or, EVERYWHERE),
    "packed" => word(Packed, EVERYWHERE),
    "procedure" => word(Procedure, EVERYWHERE),
    "program" => word(Program, EVERYWHERE),
    "record" => word(Record, EVERYWHERE),
    "repeat" => word(Repeat, EVERYWHERE),
    "set" => word(Set, EVERYWHERE),
    "then" => word(Then, EVERYWHERE),
    "to" => word(To, EVERYWHERE),
    "type" => word(Type, EVERYWHERE),
    "until" => word(Until, EVERYWHERE),
    "var" => word(Var, EVERYWHERE),
    "while" => word(While, EVERYWHERE),
    "with" => word(With, EVERYWHERE),

    "asm" => word(Asm, SINCE_TURBO),
    "constructor" => word(Constructor, SINCE_TURBO),
    "destructor" => word(Destructor, SINCE_TURBO),
    "exports" => word(Exports, SINCE_TURBO),
    "implementation" => word(Implementation, SINCE_TURBO),
    "inherited" => word(Inherited, SINCE_TURBO),
    "interface" => word(Interface, SINCE_TURBO),
    "library" => word(Library, SINCE_TURBO),
    "object" => word(Object, SINCE_TURBO),
    "shl" => word(Shl, SINCE_TURBO),
    "shr" => word(Shr, SINCE_TURBO),
    "string" => word(StringKeyword, SINCE_TURBO),
    "unit" => word(Unit, SINCE_TURBO),
    "uses" => word(Uses, SINCE_TURBO),
    "xor" => word(Xor, SINCE_TURBO),

    "as" => word(As, OBJECT_PASCAL),
    "class" => word(Class, OBJECT_PASCAL),
    "dispinterface" => word(Dispinterface, OBJECT_PASCAL),
    "except" => word(Except, OBJECT_PASCAL),
    "finalization" => word(Finalization, OBJECT_PASCAL),
    "finally" => word(Finally, OBJECT_PASCAL),
    "initialization" => word(Initialization, OBJECT_PASCAL),
    "is" => word(Is, OBJECT_PASCAL),
    "property" => word(Property, OBJECT_PASCAL),
    "raise" => word(Raise, OBJECT_PASCAL),
    "resourcestring" => word(Resourcestring, OBJECT_PASCAL),
    "threadvar" => word(Threadvar, OBJECT_PASCAL),
    "try" => word(Try, OBJECT_PASCAL),

    "bitpacked" => word(Bitpacked, FPC),
    "operator" => word(Operator, FPC),
};

const fn word(kind: Kind, dialects: u32) -> Keyword {
    Keyword::only_in(kind.id(), dialects)
}
