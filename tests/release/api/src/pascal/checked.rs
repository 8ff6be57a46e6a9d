//! `retract_pascal::checked`.

use std::fmt::Debug;
use std::hash::Hash;
use std::ops::{Index, RangeInclusive};
use retract_pascal::{Rules, Sources, Span};
use retract_pascal::checked::{
    Argument, BinaryOperator, Branch, Builtin, Call, Callee, CaseArm, Conversion, Direction,
    Expression, ExpressionKind, Field, FieldList, Label, LabelId, Mode, Parameter, Place, PlaceKind,
    Precision, Program, Record, Routine, RoutineId, SetMember, Signature, Statement, StatementKind,
    Step, Type, TypeId, Types, UnaryOperator, Value, Variable, VariableId, VariableKind, Variant,
    VariantPart,
};

use crate::checks::*;

variants!(Builtin {
    Abs, Sqr, Sqrt, Sin, Cos, ArcTan, Exp, Ln, Trunc, Round, RoundToEven, Int, Frac, Pi, Odd, Swap,
    Ord, Chr, Succ, Pred, Random, Randomize, SetSeed, Seed, Assert, ParamCount, ParamStr, Halt, New,
    Dispose, Pack, Unpack, FillChar, Move, Reset, Rewrite, Get, Put, Eof, Eoln, Page, ReadText,
    ReadLine, ReadComponent, WriteText, WriteLine, WriteComponent, Assign, Append, Close, Flush,
    Seek, FilePos, FileSize, Truncate, Erase, Rename, SeekEof, SeekEoln, IoResult, FileExists,
    DeleteFile, Length, SetLength, Copy, Pos, Insert, Delete, Str, Val, UpCase, LowerCase,
    StringOfChar, Space, IntToStr, StrToInt, FloatToStr, FloatToStrF, StrToFloat, TryStrToFloat,
    Trim, TrimLeft, TrimRight, TryStrToInt, Format, FormatFloat, IntToHex, BinStr, OctStr, HexStr,
    BoolToStr, CompareStr, CompareText, SameText, LeftStr, RightStr, QuotedStr, StringReplace,
    ReverseString, DupeString, PadLeft, PadRight, GetTickCount64, Power, Min, Max, Floor, Ceil, Tan,
    Cotan, Sinh, Cosh, Tanh, RoundTo, ArcSin, ArcCos, Log10, Log2, Hypot, LogN, ArcTan2, Sign,
    DegToRad, RadToDeg, InRange, EnsureRange, RandomRange, ClrScr, ClrEol, GotoXy, TextColor,
    TextBackground, NormVideo, HighVideo, LowVideo, WhereX, WhereY, Window, CursorOn, CursorOff,
    Sound, NoSound, ReadKey, KeyPressed, Delay,
});
implements!(Builtin: Clone + Copy + Debug + PartialEq + Eq + Hash + AutoTraits);

exhaustive!(Argument { Value(Expression), Place(Place) });
implements!(Argument: Clone + Debug + AutoTraits);

variants!(BinaryOperator {
    Add, Subtract, Multiply, Divide, Quotient, Modulo, Remainder, And, Or, Xor, AndThen, OrElse,
    ShiftLeft, ShiftRight, Concatenate, Union, Difference, Intersection, SymmetricDifference, Equal,
    NotEqual, Less, LessEqual, Greater, GreaterEqual, Subset, Superset, In,
});
implements!(BinaryOperator: Clone + Copy + Debug + PartialEq + Eq + AutoTraits);

fields!(Call { callee: Callee, arguments: Vec<Argument>, checks_io: bool });
implements!(Call: Clone + Debug + AutoTraits);

variants!(Callee { Routine(RoutineId), Value(Box<Expression>), Builtin(Builtin) });
implements!(Callee: Clone + Debug + AutoTraits);

variants!(Conversion {
    Range, Wrap, Members, IntegerToReal, Precision, CharToString, ArrayToString, StringToArray,
    Truncate,
});
implements!(Conversion: Clone + Copy + Debug + PartialEq + Eq + AutoTraits);

fields!(Expression { kind: ExpressionKind, ty: TypeId, span: Span });
implements!(Expression: Clone + Debug + AutoTraits);

variants!(ExpressionKind {
    Constant(Value), Load(Box<Place>), Convert(Conversion, Box<Expression>),
    Unary(UnaryOperator, Box<Expression>), Chain { first: Box<Expression>, steps: Vec<Step> },
    Call(Call), Set(Vec<SetMember>), Array(Vec<Expression>),
    Bound { array: VariableId, dimension: usize, is_upper: bool }, Routine(RoutineId),
    Address(Box<Place>),
});
implements!(ExpressionKind: Clone + Debug + AutoTraits);

fields!(Place { kind: PlaceKind, ty: TypeId, span: Span });
implements!(Place: Clone + Debug + AutoTraits);

variants!(PlaceKind {
    Variable(VariableId), Field(Box<Place>, usize), Index(Box<Place>, Box<Expression>),
    Target(Box<Expression>), Buffer(Box<Place>), Temporary(Box<Expression>),
});
implements!(PlaceKind: Clone + Debug + AutoTraits);

fields!(SetMember { first: Expression, last: Option<Expression> });
implements!(SetMember: Clone + Debug + AutoTraits);

fields!(Step { operator: BinaryOperator, operand: Expression, ty: TypeId, span: Span });
implements!(Step: Clone + Debug + AutoTraits);

variants!(UnaryOperator { Negate, Not, Complement });
implements!(UnaryOperator: Clone + Copy + Debug + PartialEq + Eq + AutoTraits);

variants!(Value {
    Ordinal(i64), Real(f64), String(Vec<u8>), Set([u64; 4]), Nil, Array(Vec<Value>),
    Record(Vec<(usize, Value)>), Routine(RoutineId),
});
implements!(Value: Clone + Debug + PartialEq + AutoTraits);

fields!(Branch { condition: Expression, body: Vec<Statement> });
implements!(Branch: Clone + Debug + AutoTraits);

fields!(CaseArm { labels: Vec<RangeInclusive<i64>>, body: Vec<Statement> });
implements!(CaseArm: Clone + Debug + AutoTraits);

numbered!(Direction { Up, Down });
implements!(Direction: Clone + Copy + Debug + PartialEq + Eq + AutoTraits);

fields!(Statement { kind: StatementKind, span: Span });
implements!(Statement: Clone + Debug + AutoTraits);

variants!(StatementKind {
    Assign { target: Place, value: Expression }, Call(Call),
    If { branches: Vec<Branch>, otherwise: Vec<Statement> },
    Case { selector: Expression, arms: Vec<CaseArm>, otherwise: Option<Vec<Statement>> },
    While { condition: Expression, body: Vec<Statement> },
    Repeat { body: Vec<Statement>, until: Expression },
    For { variable: VariableId, first: Expression, last: Expression, direction: Direction,
        body: Vec<Statement> },
    With { alias: VariableId, place: Place, body: Vec<Statement> }, Label(LabelId), Goto(LabelId),
    Break, Continue, Exit,
});
implements!(StatementKind: Clone + Debug + AutoTraits);

fields!(Field { name: String, span: Span, ty: TypeId, variants: Vec<usize> });
implements!(Field: Clone + Debug + PartialEq + AutoTraits);

fields!(FieldList { fixed: Vec<usize>, variant_part: Option<VariantPart> });
implements!(FieldList: Clone + Debug + Default + PartialEq + AutoTraits);

variants!(Mode { Value, Const, Var });
implements!(Mode: Clone + Copy + Debug + PartialEq + Eq + Hash + AutoTraits);

fields!(Parameter { name: String, span: Span, mode: Mode, ty: TypeId, section: usize });
implements!(Parameter: Clone + Debug + PartialEq + AutoTraits);

numbered!(Precision { Single, Double, Extended });
implements!(Precision: Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash +
    AutoTraits);

fields!(Record { fields: Vec<Field>, layout: FieldList, packed: bool });
implements!(Record: Clone + Debug + Default + PartialEq + AutoTraits);

fields!(Signature { parameters: Vec<Parameter>, result: Option<TypeId> });
implements!(Signature: Clone + Debug + Default + PartialEq + AutoTraits);

variants!(Type {
    Integer { low: i64, high: i64 }, Boolean, Char, Enumeration(Vec<String>),
    Subrange { host: TypeId, low: i64, high: i64 }, Real(Precision),
    String { capacity: Option<u8> }, Array { index: TypeId, element: TypeId, packed: bool },
    Conformant { index: TypeId, element: TypeId, packed: bool }, OpenArray { element: TypeId },
    DynamicArray { element: TypeId }, Record(Record), Set { element: TypeId, packed: bool },
    File { element: TypeId, packed: bool }, Text, Pointer(TypeId), Nil, Routine(Signature),
});
implements!(Type: Clone + Debug + PartialEq + AutoTraits);

const _: TypeId = TypeId::BOOLEAN;
const _: TypeId = TypeId::CHAR;
const _: TypeId = TypeId::INTEGER;
const _: TypeId = TypeId::REAL;
const _: TypeId = TypeId::TEXT;
const _: fn(TypeId) -> usize = TypeId::index;
implements!(TypeId: Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash + AutoTraits);
implements!(Types: Index<TypeId, Output = Type>);
implements!(Program: Index<TypeId, Output = Type>);
implements!(retract_pascal::ir::TypeId: From<TypeId>);

const _: fn(&Types, i64, TypeId) -> i64 = Types::wrap;
const _: fn(&Types, TypeId) -> u32 = Types::bits;
const _: fn(&Types, TypeId) -> u64 = Types::size_of;
const _: fn(&Types, TypeId) -> Vec<u64> = Types::offsets_of;
const _: fn(&Types) -> usize = Types::count;
const _: fn(&Types, TypeId) -> TypeId = Types::host;
const _: fn(&Types, TypeId) -> Option<(i64, i64)> = Types::bounds;
const _: fn(&Types, TypeId) -> Option<TypeId> = Types::element;
const _: fn(&Types, i64, TypeId) -> String = Types::spell;
const _: fn(&Types, TypeId) -> String = Types::describe;
implements!(Types: Clone + Debug + Default + AutoTraits);

fields!(Variant { labels: Vec<RangeInclusive<i64>>, fields: FieldList });
implements!(Variant: Clone + Debug + PartialEq + AutoTraits);

fields!(VariantPart { tag: Option<usize>, tag_type: TypeId, variants: Vec<Variant> });
implements!(VariantPart: Clone + Debug + PartialEq + AutoTraits);

fields!(Program {
    sources: Sources, rules: Rules, types: Types, routines: Vec<Routine>, variables: Vec<Variable>,
    labels: Vec<Label>, parameters: Vec<VariableId>,
});
fn program_each_routine(this: &Program) -> impl Iterator<Item = (RoutineId, &Routine)> {
    Program::each_routine(this)
}
implements!(Program: Clone + Debug + Index<RoutineId, Output = Routine> + Index<VariableId, Output =
    Variable> + Index<LabelId, Output = Label> + AutoTraits);

fields!(Routine {
    name: String, span: Span, parent: Option<RoutineId>, depth: u32, parameters: Vec<VariableId>,
    result: Option<VariableId>, locals: Vec<VariableId>, body: Vec<Statement>, end: Span,
});
implements!(Routine: Clone + Debug + AutoTraits);

fields!(Variable {
    name: String, span: Span, ty: TypeId, routine: RoutineId, kind: VariableKind,
    initial: Option<Value>, is_captured: bool,
});
implements!(Variable: Clone + Debug + AutoTraits);

variants!(VariableKind { Local, Static, Parameter(Mode), Result, Alias, Standard });
implements!(VariableKind: Clone + Copy + Debug + PartialEq + Eq + AutoTraits);

fields!(Label { name: String, span: Span, routine: RoutineId, is_nonlocal: bool });
implements!(Label: Clone + Debug + AutoTraits);

const _: fn(RoutineId) -> usize = RoutineId::index;
const _: RoutineId = RoutineId::MAIN;
implements!(RoutineId: Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash +
    AutoTraits);

const _: fn(VariableId) -> usize = VariableId::index;
const _: VariableId = VariableId::INPUT;
const _: VariableId = VariableId::OUTPUT;
const _: VariableId = VariableId::ERROR;
implements!(VariableId: Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash +
    AutoTraits);

const _: fn(LabelId) -> usize = LabelId::index;
implements!(LabelId: Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash + AutoTraits);
