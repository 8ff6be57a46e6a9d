//! `retract_pascal::diagnostic`.

use std::fmt::{Debug, Display};
use retract_diagrams::pascal::Kind;
use retract_pascal::{Extension, Span};
use retract_pascal::diagnostic::{
    Cause, Count, Diagnostic, Feature, Fix, Habit, Needs, Operands, Severity, Sort, Wanted,
};
use retract_scanner::Problem;

use crate::checks::*;

variants!(Cause { Token(Problem) });
open_variants!(Cause {
    UnclosedCondition {}, UnopenedCondition { directive: String }, UnknownCondition {},
    DirectiveNeedsName { directive: String }, UnknownMode { name: String }, LateMode {},
    ErrorDirective { text: String }, IncludeUnreadable { name: String, reason: String },
    CircularInclude { name: String, circle: String },
    TooManyIncludes { depth: usize, count: usize }, ProgramTooLarge { limit: usize },
    Unscannable { reason: String }, TooDeep { limit: usize }, EmptyProgram {},
    Expected { wanted: Wanted, found: String }, Missing { token: &'static str, found: String },
    Unexpected { found: String }, Swapped { first: String, second: String },
    WrongToken { found: &'static str, meant: &'static str },
    WrongOperator { found: String, right: &'static str }, MissingSemicolon {},
    SemicolonBeforeElse {}, EqualForAssign {}, AssignForEqual {}, AssignInDeclaration {},
    Unmatched { keyword: &'static str, closer: &'static str }, UnmatchedEnd {}, UnmatchedUntil {},
    MisspeltKeyword { found: String, keyword: &'static str }, ReservedWord { word: &'static str },
    LateDeclaration {}, LateUses {}, StrayElse {}, LongArm {}, Foreign { habit: Habit },
    Unsupported { feature: Feature }, UnknownUnit { name: String }, AddressInString {},
    UnsupportedName { name: String }, Extension { extension: Extension },
    ExtensionName { name: String }, UnknownName { name: String },
    MisspeltName { name: String, near: String }, DeclaredLater { name: String },
    MisspeltType { name: String, near: &'static str },
    NeedsUnit { name: String, unit: &'static str },
    UnknownField { name: String, record: String, fields: String },
    MisspeltField { name: String, near: String }, Duplicate { name: String },
    UsedBeforeDeclared { name: String }, WrongSort { name: String, sort: Sort, wanted: Sort },
    NotInHeading { file: String }, UndeclaredParameter { name: String },
    Unused { sort: Sort, name: String }, Unset { name: String }, NotConstant { text: String },
    LargeNumber { largest: String }, EmptyRange { range: String },
    OutOfRange { value: String, low: String, high: String },
    BeyondInteger { value: String, low: String, high: String }, LargeMember { value: i64 },
    Overflow {}, DivisionByZero {}, LargeSet { element: String }, FileOfFiles {},
    UnboundedComponent { ty: String }, UnnamedType {}, PackedConformant {},
    ElementCount { expected: u64, found: u64 }, SharedValue {}, MisplacedList {},
    DuplicateCase { value: String }, NoSuchVariant { value: String },
    Mismatch { expected: String, found: String }, DistinctTypes { ty: String },
    StringLength { expected: u64, found: u64 }, StringForChar {},
    TextForNumber { expected: String, found: String }, NumberForText { found: String },
    RealForInteger { expected: String }, RealDivision { expected: String },
    WrongKind { needs: Needs, found: String }, Condition { found: String },
    BadCast { from: String, to: String }, FileCopied {},
    Operands { operator: &'static str, left: String, right: String, needs: Operands },
    NotOperand { found: String }, Precedence { operator: &'static str }, ComparisonChain {},
    NotArray { text: String, ty: String }, NotRecord { text: String, ty: String },
    NotPointer { text: String, ty: String }, MissingCaret { text: String },
    NotVariable { text: String }, ConstParameter { name: String }, MissingBody { name: String },
    HeadingDiffers { name: String }, NoResultType {}, ProcedureWithResult {},
    NoResult { name: String }, FileByValue {}, DefaultForVar {},
    ArgumentCount { name: String, expected: Count, found: usize },
    NoOverload { name: String, found: String }, NoValue { name: String },
    NotStatement { text: String }, NotRoutine { text: String, ty: String },
    CalledArray { text: String }, VarArgument { parameter: String, text: String },
    VarType { expected: String, found: String }, PackedArgument {}, TagArgument {},
    ConformantPair {}, ConformantByValue {}, Incongruent { name: String },
    NestedRoutine { name: String }, PredefinedArgument { name: String },
    PackElements { expected: String, found: String }, FormatList {}, Unreadable { ty: String },
    Unwritable { ty: String }, MisplacedWidth {}, MisplacedDecimals { ty: String },
    EmptyBody { keyword: &'static str }, OutsideLoop { name: String },
    CounterNotLocal { name: String }, CounterChanged { name: String },
    CounterThreatened { name: String }, UnknownLabel { name: String },
    UnplacedLabel { name: String }, LabelTwice { name: String }, JumpIntoStatement { name: String },
});
const _: &[&str] = Cause::CODES;
implements!(Cause: Clone + Debug + PartialEq + AutoTraits);

fields!(Count { least: usize, most: usize });
implements!(Count: Clone + Copy + Debug + PartialEq + Eq + Display + AutoTraits);

variants!(Feature {
    Classes, Objects, Methods, Generics, Exceptions, Units, Assembler, Operators, External, Threads,
    Slices, Absolute, UntypedFiles, UntypedParameters, ArrayOfConst,
});
implements!(Feature: Clone + Copy + Debug + PartialEq + Eq + Display + AutoTraits);

variants!(Habit {
    Return, Step, EndIf, Increment, Comment, Power, Product, DigitFirst, DecimalComma, Size,
    RoundBrackets,
});
implements!(Habit: Clone + Copy + Debug + PartialEq + Eq + Display + AutoTraits);

variants!(Needs {
    Ordinal, Integer, Real, Number, Text, String, Resizable, Pointer, Record, Set, File, TextFile,
    TypedFile, PackedArray, UnpackedArray, Collection, Printable,
});
implements!(Needs: Clone + Copy + Debug + PartialEq + Eq + Display + AutoTraits);

variants!(Operands { Numbers, Integers, Conditions, Member, TextOrNumbers, Comparable });
implements!(Operands: Clone + Copy + Debug + PartialEq + Eq + Display + AutoTraits);

variants!(Sort { Constant, Type, Variable, Field, Bound, Procedure, Function, Label, Value });
implements!(Sort: Clone + Copy + Debug + PartialEq + Eq + Display + AutoTraits);

variants!(Wanted {
    Token(Kind), SemicolonOr(Kind), StatementOr(Kind), Name, Label, Expression, Type,
    StructuredType, Declaration,
});
implements!(Wanted: Clone + Copy + Debug + PartialEq + Eq + Display + AutoTraits);

same_type!(Diagnostic, retract_pascal::Diagnostic);

variants!(Severity { Warning, Error, Limit });
implements!(Severity: Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + AutoTraits);

fields!(Fix { span: Span, text: String });
implements!(Fix: Clone + Debug + PartialEq + Eq + AutoTraits);
