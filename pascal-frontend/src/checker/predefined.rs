//! The table of predefined types, constants and routines: the standard's, and those of Free
//! Pascal's units. `names` searches it for any name that the program has not declared.

use crate::checked::{Builtin as B, TypeId as T, VariableId};
use crate::diagnostic::Needs::{self, File, TextFile, TypedFile};

/// Where a name is declared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Origin {
    Standard,
    System,
    Crt,
    SysUtils,
    StrUtils,
    Math,
    /// What only the library's own units may name.
    Runtime,
}

#[derive(Debug)]
pub(super) struct Entry {
    pub(super) name: &'static str,
    pub(super) origin: Origin,
    pub(super) what: Predefined,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Predefined {
    Type(T),
    Ordinal(i64, T),
    MaxInt,
    File(VariableId),
    /// A routine that a list of parameters describes: the least number of arguments, the
    /// parameters, and the result.
    Fixed(B, usize, &'static [Accepts], Option<T>),
    Function(Function),
    Procedure(Procedure),
}

/// What a parameter of a [`Predefined::Fixed`] routine accepts.
#[derive(Clone, Copy, Debug)]
pub(super) enum Accepts {
    Integer,
    /// A real, or an integer made one.
    Number,
    /// A string, or a character or an array of them made one.
    Text,
    Exactly(T),
    /// A variable whose type is of this kind.
    Var(Needs),
}

/// The functions whose types depend on their arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Function {
    /// The result is of the argument's type: `abs`, `sqr`, `sqrt`.
    Arithmetic(B),
    /// From a real to an integer.
    ToInteger(B),
    Ordinal(B),
    /// A test of a file, by default `input`.
    AtEnd(B),
    /// All the arguments are integers, or all are made reals.
    Promoted(B, usize),
    Case(B),
    Hi,
    Lo,
    Swap,
    BoolToStr,
    Low,
    High,
    Length,
    SizeOf,
    Copy,
    Concat,
    Random,
    RandSeed,
    Assigned,
    Format,
    Addr,
    Default,
    Supports,
    TypeInfo,
    KeyOf,
    PointerOf,
}

/// The procedures with a syntax or types of their own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Procedure {
    Read { line: bool },
    Write { line: bool },
    Page,
    Str,
    WriteStr,
    Val,
    Heap(B),
    Pack(B),
    Step { up: bool },
    Member { include: bool },
    SetLength,
    Insert,
    Delete,
    FillChar,
    Move,
    Break,
    Continue,
    Exit,
    Open(B),
    Allocate(B),
    Block(B),
    FreeAndNil,
}

use Accepts::*;
use Function::*;
use Predefined::{Fixed, Function as F, Ordinal as Constant, Procedure as P, Type};
use Procedure::*;

const fn function(builtin: B, accepts: &'static [Accepts], result: T) -> Predefined {
    Fixed(builtin, accepts.len(), accepts, Some(result))
}

const fn procedure(builtin: B, accepts: &'static [Accepts]) -> Predefined {
    Fixed(builtin, accepts.len(), accepts, None)
}

const fn real(builtin: B) -> Predefined {
    function(builtin, &[Number], T::EXTENDED)
}

const fn digits(builtin: B) -> Predefined {
    function(builtin, &[Integer, Exactly(T::BYTE)], T::SHORT_STRING)
}

const POS: Predefined = Fixed(B::Pos, 2, &[Text, Text, Integer], Some(T::WIDE));

/// A constant of a unit's enumeration, or one of `crt`'s colours.
const fn numbered(number: i64) -> Predefined {
    Constant(number, T::INTEGER)
}

macro_rules! table {
    ($($origin:ident { $($($name:literal)|+ => $what:expr,)* })*) => {
        static TABLE: &[&[Entry]] = &[$($({
            const WHAT: Predefined = $what;
            &[$(Entry { name: $name, origin: Origin::$origin, what: WHAT }),+]
        },)*)*];
    };
}

table! {
    Standard {
        "integer" => Type(T::INTEGER), "real" => Type(T::REAL), "boolean" => Type(T::BOOLEAN),
        "char" => Type(T::CHAR), "text" => Type(T::TEXT),
        "false" => Constant(0, T::BOOLEAN), "true" => Constant(1, T::BOOLEAN),
        "maxint" => Predefined::MaxInt,
        "input" => Predefined::File(VariableId::INPUT), "output" => Predefined::File(VariableId::OUTPUT),
        "writeln" => P(Write { line: true }), "write" => P(Write { line: false }),
        "readln" => P(Read { line: true }), "read" => P(Read { line: false }), "page" => P(Page),
        "reset" => P(Open(B::Reset)), "rewrite" => P(Open(B::Rewrite)),
        "get" => procedure(B::Get, &[Var(File)]), "put" => procedure(B::Put, &[Var(File)]),
        "eof" => F(AtEnd(B::Eof)), "eoln" => F(AtEnd(B::Eoln)),
        "new" => P(Heap(B::New)), "dispose" => P(Heap(B::Dispose)),
        "pack" => P(Pack(B::Pack)), "unpack" => P(Pack(B::Unpack)),
        "abs" => F(Arithmetic(B::Abs)), "sqr" => F(Arithmetic(B::Sqr)), "sqrt" => F(Arithmetic(B::Sqrt)),
        "sin" => real(B::Sin), "cos" => real(B::Cos), "arctan" => real(B::ArcTan),
        "exp" => real(B::Exp), "ln" => real(B::Ln),
        "trunc" => F(ToInteger(B::Trunc)), "round" => F(ToInteger(B::Round)),
        "ord" => F(Ordinal(B::Ord)), "chr" => F(Ordinal(B::Chr)), "odd" => F(Ordinal(B::Odd)),
        "succ" => F(Ordinal(B::Succ)), "pred" => F(Ordinal(B::Pred)),
    }
    System {
        "byte" | "uint8" => Type(T::BYTE), "shortint" | "int8" => Type(T::SHORTINT),
        "word" | "uint16" => Type(T::WORD), "smallint" | "int16" => Type(T::SMALLINT),
        "longint" | "int32" => Type(T::LONGINT),
        "cardinal" | "longword" | "dword" | "uint32" => Type(T::CARDINAL),
        "int64" | "SizeInt" | "NativeInt" => Type(T::INT64), "qword" | "uint64" => Type(T::QWORD),
        "single" => Type(T::SINGLE), "double" => Type(T::REAL), "extended" => Type(T::EXTENDED),
        "shortstring" => Type(T::SHORT_STRING), "ansistring" => Type(T::LONG_STRING),
        "ansichar" => Type(T::CHAR), "TextFile" => Type(T::TEXT),
        "MaxLongint" => Constant(i32::MAX as i64, T::LONGINT),
        "MaxSmallint" => Constant(i16::MAX as i64, T::SMALLINT),
        "LineEnding" | "sLineBreak" => Constant(10, T::CHAR),
        "StdErr" | "ErrOutput" => Predefined::File(VariableId::ERROR), "StdOut" => Predefined::File(VariableId::OUTPUT),
        "Break" => P(Break), "Continue" => P(Continue), "Exit" => P(Exit),
        "Halt" => Fixed(B::Halt, 0, &[Integer], None),
        "Assert" => Fixed(B::Assert, 1, &[Exactly(T::BOOLEAN), Text], None),
        "Inc" => P(Step { up: true }), "Dec" => P(Step { up: false }),
        "Include" => P(Member { include: true }), "Exclude" => P(Member { include: false }),
        "Low" => F(Low), "High" => F(High), "Length" => F(Length), "SizeOf" => F(SizeOf),
        "SetLength" => P(SetLength), "FillChar" | "FillByte" => P(FillChar), "Assigned" => F(Assigned),
        "Pi" => function(B::Pi, &[], T::EXTENDED), "Int" => real(B::Int), "Frac" => real(B::Frac),
        "Hi" => F(Hi), "Lo" => F(Lo), "Swap" => F(Swap),
        "Random" => F(Random), "Randomize" => procedure(B::Randomize, &[]), "RandSeed" => F(RandSeed),
        "Copy" => F(Copy), "Concat" => F(Concat), "Pos" => POS,
        "Move" => P(Move), "Insert" => P(Insert), "Delete" => P(Delete),
        "Space" => function(B::Space, &[Exactly(T::BYTE)], T::SHORT_STRING),
        "BinStr" => digits(B::BinStr), "OctStr" => digits(B::OctStr), "HexStr" => digits(B::HexStr),
        "Str" => P(Str), "WriteStr" => P(WriteStr), "Val" => P(Val),
        "UpCase" => F(Case(B::UpCase)), "LowerCase" => F(Case(B::LowerCase)),
        "StringOfChar" => function(B::StringOfChar, &[Exactly(T::CHAR), Integer], T::LONG_STRING),
        "Assign" | "AssignFile" => procedure(B::Assign, &[Var(File), Text]),
        "Close" | "CloseFile" => procedure(B::Close, &[Var(File)]),
        "Append" => procedure(B::Append, &[Var(TextFile)]),
        "Flush" => procedure(B::Flush, &[Var(TextFile)]),
        "Seek" => procedure(B::Seek, &[Var(TypedFile), Integer]),
        "FilePos" => function(B::FilePos, &[Var(TypedFile)], T::WIDE),
        "FileSize" => function(B::FileSize, &[Var(TypedFile)], T::WIDE),
        "Truncate" => procedure(B::Truncate, &[Var(TypedFile)]),
        "Erase" => procedure(B::Erase, &[Var(File)]), "Rename" => procedure(B::Rename, &[Var(File), Text]),
        "SeekEof" => F(AtEnd(B::SeekEof)), "SeekEoln" => F(AtEnd(B::SeekEoln)),
        "IOResult" => function(B::IoResult, &[], T::WORD),
        "ParamCount" => function(B::ParamCount, &[], T::LONGINT),
        "ParamStr" => function(B::ParamStr, &[Integer], T::LONG_STRING),
        "pointer" | "CodePointer" => Type(T::POINTER), "PChar" | "PAnsiChar" => Type(T::PCHAR), "PInteger" => Type(T::PINTEGER),
        "PtrInt" | "IntPtr" => Type(T::INT64), "PtrUInt" | "UIntPtr" | "SizeUInt" | "NativeUInt" => Type(T::QWORD),
        "GetMem" => P(Allocate(B::GetMem)), "ReallocMem" => P(Allocate(B::ReallocMem)),
        "FreeMem" => Fixed(B::FreeMem, 1, &[Exactly(T::POINTER), Integer], None),
        "BlockRead" => P(Block(B::BlockRead)), "BlockWrite" => P(Block(B::BlockWrite)),
        "TypeInfo" => F(TypeInfo), "Addr" => F(Addr), "Default" => F(Default),
    }
    Crt {
        "ClrScr" => procedure(B::ClrScr, &[]), "ClrEol" => procedure(B::ClrEol, &[]),
        "GotoXY" => procedure(B::GotoXy, &[Integer, Integer]),
        "WhereX" => function(B::WhereX, &[], T::BYTE), "WhereY" => function(B::WhereY, &[], T::BYTE),
        "Window" => procedure(B::Window, &[Integer, Integer, Integer, Integer]),
        "TextColor" => procedure(B::TextColor, &[Integer]),
        "TextBackground" => procedure(B::TextBackground, &[Integer]),
        "NormVideo" => procedure(B::NormVideo, &[]), "HighVideo" => procedure(B::HighVideo, &[]),
        "LowVideo" => procedure(B::LowVideo, &[]),
        "CursorOn" => procedure(B::CursorOn, &[]), "CursorOff" => procedure(B::CursorOff, &[]),
        "ReadKey" => function(B::ReadKey, &[], T::CHAR),
        "KeyPressed" => function(B::KeyPressed, &[], T::BOOLEAN),
        "Delay" => procedure(B::Delay, &[Integer]),
        "Sound" => procedure(B::Sound, &[Integer]), "NoSound" => procedure(B::NoSound, &[]),
        "Black" => numbered(0), "Blue" => numbered(1), "Green" => numbered(2), "Cyan" => numbered(3),
        "Red" => numbered(4), "Magenta" => numbered(5), "Brown" => numbered(6), "LightGray" => numbered(7),
        "DarkGray" => numbered(8), "LightBlue" => numbered(9), "LightGreen" => numbered(10),
        "LightCyan" => numbered(11), "LightRed" => numbered(12), "LightMagenta" => numbered(13),
        "Yellow" => numbered(14), "White" => numbered(15), "Blink" => numbered(128),
    }
    SysUtils {
        "IntToStr" => function(B::IntToStr, &[Integer], T::LONG_STRING),
        "IntToHex" => function(B::IntToHex, &[Integer, Integer], T::LONG_STRING),
        "StrToInt" => function(B::StrToInt, &[Text], T::LONGINT),
        "StrToInt64" => function(B::StrToInt, &[Text], T::INT64),
        "StrToIntDef" => function(B::StrToInt, &[Text, Exactly(T::LONGINT)], T::LONGINT),
        "TryStrToInt" => function(B::TryStrToInt, &[Text, Var(Needs::Integer)], T::BOOLEAN),
        "FloatToStr" => function(B::FloatToStr, &[Number], T::LONG_STRING),
        "StrToFloat" => function(B::StrToFloat, &[Text], T::EXTENDED),
        "StrToFloatDef" => function(B::StrToFloat, &[Text, Number], T::EXTENDED),
        "TryStrToFloat" => function(B::TryStrToFloat, &[Text, Var(Needs::Real)], T::BOOLEAN),
        "FloatToStrF" => function(B::FloatToStrF, &[Number, Integer, Integer, Integer], T::LONG_STRING),
        "ffGeneral" => numbered(0), "ffExponent" => numbered(1), "ffFixed" => numbered(2),
        "ffNumber" => numbered(3),
        "BoolToStr" => F(BoolToStr), "AnsiPos" => function(B::Pos, &[Text, Text], T::WIDE),
        "Format" => F(Format),
        "FormatFloat" => function(B::FormatFloat, &[Text, Number], T::LONG_STRING),
        "UpperCase" => function(B::UpCase, &[Text], T::LONG_STRING),
        "Trim" => function(B::Trim, &[Text], T::LONG_STRING),
        "TrimLeft" => function(B::TrimLeft, &[Text], T::LONG_STRING),
        "TrimRight" => function(B::TrimRight, &[Text], T::LONG_STRING),
        "LeftStr" => function(B::LeftStr, &[Text, Integer], T::LONG_STRING),
        "RightStr" => function(B::RightStr, &[Text, Integer], T::LONG_STRING),
        "QuotedStr" => function(B::QuotedStr, &[Text], T::LONG_STRING),
        "CompareStr" => function(B::CompareStr, &[Text, Text], T::LONGINT),
        "CompareText" => function(B::CompareText, &[Text, Text], T::LONGINT),
        "SameText" => function(B::SameText, &[Text, Text], T::BOOLEAN),
        "StringReplace" => function(B::StringReplace, &[Text, Text, Text, Exactly(T::REPLACE_FLAGS)], T::LONG_STRING),
        "TReplaceFlags" => Type(T::REPLACE_FLAGS), "TFloatFormat" => Type(T::LONGINT),
        "rfReplaceAll" => Constant(0, T::REPLACE_FLAG), "rfIgnoreCase" => Constant(1, T::REPLACE_FLAG),
        "FileExists" => function(B::FileExists, &[Text], T::BOOLEAN),
        "DeleteFile" => function(B::DeleteFile, &[Text], T::BOOLEAN),
        "FreeAndNil" => P(FreeAndNil), "Supports" => F(Supports),
        "Sleep" => procedure(B::Delay, &[Integer]),
        "GetTickCount64" => function(B::GetTickCount64, &[], T::QWORD),
    }
    Runtime {
        "KeyOf" => F(KeyOf), "PointerOf" => F(PointerOf),
        "RaisedObject" => function(B::RaisedObject, &[Exactly(T::POINTER)], T::POINTER),
        "ErrorNumber" => function(B::ErrorNumber, &[Exactly(T::POINTER)], T::LONGINT),
        "ErrorMessage" => function(B::ErrorMessage, &[Exactly(T::POINTER)], T::LONG_STRING),
        "ReferenceCount" => function(B::ReferenceCount, &[Exactly(T::POINTER)], T::LONGINT),
        "FreeObject" => procedure(B::FreeObject, &[Exactly(T::POINTER)]),
        "BadCast" => procedure(B::BadCast, &[Text, Text]),
    }
    StrUtils {
        "PosEx" => POS,
        "MidStr" => function(B::Copy, &[Text, Integer, Integer], T::LONG_STRING),
        "ReverseString" | "AnsiReverseString" => function(B::ReverseString, &[Text], T::LONG_STRING),
        "DupeString" => function(B::DupeString, &[Text, Integer], T::LONG_STRING),
        "PadLeft" => function(B::PadLeft, &[Text, Integer], T::LONG_STRING),
        "PadRight" => function(B::PadRight, &[Text, Integer], T::LONG_STRING),
    }
    Math {
        "RoundTo" => function(B::RoundTo, &[Number, Exactly(T::SHORTINT)], T::EXTENDED),
        "Sinh" => real(B::Sinh), "Cosh" => real(B::Cosh), "Tanh" => real(B::Tanh),
        "Cot" | "Cotan" => real(B::Cotan),
        "float" => Type(T::EXTENDED),
        "Power" | "IntPower" => function(B::Power, &[Number, Number], T::EXTENDED),
        "Min" => F(Promoted(B::Min, 2)), "Max" => F(Promoted(B::Max, 2)),
        "InRange" => F(Promoted(B::InRange, 3)), "EnsureRange" => F(Promoted(B::EnsureRange, 3)),
        "Floor" => function(B::Floor, &[Number], T::LONGINT),
        "Ceil" => function(B::Ceil, &[Number], T::LONGINT),
        "Sign" => function(B::Sign, &[Number], T::SHORTINT),
        "Tan" => real(B::Tan), "ArcSin" => real(B::ArcSin), "ArcCos" => real(B::ArcCos),
        "Log10" => real(B::Log10), "Log2" => real(B::Log2),
        "DegToRad" => real(B::DegToRad), "RadToDeg" => real(B::RadToDeg),
        "LogN" => function(B::LogN, &[Number, Number], T::EXTENDED),
        "ArcTan2" => function(B::ArcTan2, &[Number, Number], T::EXTENDED),
        "Hypot" => function(B::Hypot, &[Number, Number], T::EXTENDED),
        "RandomRange" => function(B::RandomRange, &[Integer, Integer], T::WIDE),
    }
}

pub(super) fn all() -> impl Iterator<Item = &'static Entry> {
    TABLE.iter().copied().flatten()
}

pub(super) fn find(name: &str) -> Option<&'static Entry> {
    all().find(|entry| entry.name.eq_ignore_ascii_case(name))
}

/// The units that have predefined names.
const UNITS: &[(&str, Origin)] = &[
    ("crt", Origin::Crt),
    ("sysutils", Origin::SysUtils),
    ("math", Origin::Math),
    ("strutils", Origin::StrUtils),
    ("wincrt", Origin::Crt),
    ("system", Origin::System),
];

impl Origin {
    pub(super) fn of(unit: &str) -> Option<Self> {
        UNITS.iter().find(|&&(name, _)| name == unit).map(|&(_, origin)| origin)
    }

    pub(super) fn is_unit(self) -> bool {
        !matches!(self, Self::Standard | Self::System)
    }

    pub(super) fn unit(self) -> &'static str {
        UNITS.iter().find(|&&(_, origin)| origin == self).map_or("system", |&(name, _)| name)
    }
}

impl Entry {
    pub(super) fn is_procedure(&self) -> bool {
        matches!(self.what, P(_) | Fixed(.., None))
    }
}
