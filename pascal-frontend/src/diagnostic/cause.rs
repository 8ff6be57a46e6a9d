//! [`Cause`]: one table of every diagnostic, with its code, message and help. Each stage builds
//! causes, and `Diagnostic` words them when a caller asks.

use std::fmt::format;

use retract_scanner::Problem;

use super::details::Extension;
use super::{Count, Feature, Habit, Needs, Operands, Severity, Sort, Wanted, Wording};

type Word = &'static str;

/// Each row is a cause and its facts, its severity and code, then the message, the words beside the
/// place, the words beside the related place, and the help.
macro_rules! causes {
    ($($name:ident $({ $($field:ident: $ty:ty),* })? => $severity:ident $code:literal,
        $message:literal, $label:literal, $related:literal, $help:literal $(, $more:expr)*;)*) => {
        /// What is wrong. Names and types are held as the message shows them.
        #[derive(Clone, Debug, PartialEq)]
        #[non_exhaustive]
        pub enum Cause {
            /// A malformed token, as the scanner words it.
            Token(Problem),
            $(
                #[doc = concat!("`", $code, "`: ", $message, ".")]
                #[non_exhaustive]
                $name $({ $(#[doc = concat!("The `", stringify!($field), "` of the wording.")] $field: $ty),* })?,
            )*
        }

        impl Cause {
            /// The code of each cause but [`Token`](Self::Token). Some causes share one.
            pub const CODES: &[&str] = &[$($code),*];

            pub(super) fn class(&self) -> (Severity, &'static str) {
                match self {
                    Self::Token(problem) => (Severity::Error, problem.code),
                    $(Self::$name { .. } => (Severity::$severity, $code),)*
                }
            }

            pub(super) fn wording(&self) -> Wording {
                match self {
                    Self::Token(problem) => Wording {
                        message: problem.message.clone(),
                        label: problem.label.clone(),
                        related: "",
                        help: problem.help.clone(),
                    },
                    $(Self::$name $({ $($field),* })? => Wording {
                        message: format(format_args!($message)),
                        label: format(format_args!($label)),
                        related: $related,
                        help: format(format_args!($help $(, $more)*)),
                    },)*
                }
            }
        }
    };
}

causes! {
    // Directives and limits
    UnclosedCondition => Error "conditional-directive",
        "this conditional directive is never closed", "it opens here", "", "add `{{$endif}}` where it should end";
    UnopenedCondition { directive: String } => Error "conditional-directive",
        "this `{directive}` directive has no open condition to belong to", "", "",
        "remove it, or add the `{{$ifdef}}`";
    UnknownCondition => Error "conditional-directive",
        "this condition cannot be worked out", "", "", "it must be a constant expression that is true or false";
    DirectiveNeedsName { directive: String } => Error "malformed-directive",
        "the `{directive}` directive needs a name", "", "", "write `{{${directive} name}}`";
    UnknownMode { name: String } => Error "malformed-directive",
        "there is no mode `{name}`", "", "", "the modes are `fpc`, `objfpc`, `tp`, `delphi` and `iso`";
    LateMode => Error "malformed-directive",
        "the mode cannot change here", "", "", "move this directive before the first declaration";
    ErrorDirective { text: String } => Error "error-directive",
        "the program stops its own compilation: {text}", "", "", "see which condition leads here; `-D` defines a symbol";
    IncludeUnreadable { name: String, reason: String } => Error "include-unreadable",
        "cannot include `{name}`: {reason}", "", "", "the file is looked for beside the one that includes it, and in the folders that `-I` names";
    CircularInclude { name: String, circle: String } => Error "circular-include",
        "`{name}` includes itself", "this include closes a circle", "it was first included here",
        "remove one include of the circle: {circle}";
    TooManyIncludes { depth: usize, count: usize } => Limit "limit",
        "includes may nest {depth} deep, and number {count} in all", "this one passes the limit", "",
        "include fewer files";
    ProgramTooLarge { limit: usize } => Limit "limit",
        "the program is larger than the limit of {limit} MiB", "", "", "each file counts as often as it is included";
    TooManyTokens { limit: usize } => Limit "limit",
        "the program has more than {limit} tokens", "the limit is passed here", "", "its units count too, and each file as often as it is included";
    TooManyOverloads { name: String, limit: usize } => Limit "limit",
        "`{name}` has more than {limit} overloads", "this one passes the limit", "", "give some of them another name";
    Unscannable { reason: String } => Limit "limit", "cannot scan this file: {reason}", "", "", "";
    TooDeep { limit: usize } => Limit "too-deep",
        "this is nested more than {limit} levels deep", "the limit is passed here", "",
        "move the inner part into a routine, a variable or a type of its own";

    // Syntax
    EmptyProgram => Error "syntax", "there is no program in this file", "", "", "the shortest program is `begin end.`";
    Expected { wanted: Wanted, found: String } => Error "syntax",
        "expected {wanted}, found {found}", "expected {wanted}", "this is still open", "";
    Missing { token: Word, found: String } => Error "missing-token",
        "`{token}` is missing before {found}", "expected `{token}` here", "this is still open", "add `{token}`";
    Unexpected { found: String } => Error "unexpected-token", "{found} does not belong here", "", "", "remove it";
    Swapped { first: String, second: String } => Error "syntax",
        "{first} cannot stand before {second}", "", "", "they may be the wrong way round";
    WrongToken { found: Word, meant: Word } => Error "wrong-token",
        "expected `{meant}`, found `{found}`", "", "", "replace `{found}` with `{meant}`";
    WrongOperator { found: String, right: Word } => Error "wrong-token",
        "Pascal has no `{found}`", "", "", "it is written `{right}`";
    MissingSemicolon => Error "missing-semicolon",
        "a `;` is missing", "expected `;` here", "to separate it from this", "add a `;`";
    SemicolonBeforeElse => Error "semicolon-before-else",
        "a `;` cannot stand before `else`", "this ends the whole `if`, so the `else` has none", "", "remove the `;`";
    EqualForAssign => Error "equal-for-assign",
        "an assignment is written `:=`, not `=`", "this compares, and changes nothing", "", "replace `=` with `:=`";
    AssignForEqual => Error "assign-for-equal",
        "a comparison is written `=`, not `:=`", "this assigns, and has no value", "", "replace `:=` with `=`";
    AssignInDeclaration => Error "assign-for-equal",
        "a declaration gives a value with `=`, not `:=`", "", "", "replace `:=` with `=`";
    Unmatched { keyword: Word, closer: Word } => Error "unmatched-begin",
        "this `{keyword}` has no `{closer}`", "it is never closed", "it should probably be closed before this",
        "add the `{closer}`";
    UnmatchedEnd => Error "unmatched-end",
        "this `end` has no `begin`", "it closes nothing", "a `begin` is probably missing after this",
        "add the `begin`, or remove the `end`";
    UnmatchedUntil => Error "unmatched-end",
        "this `until` has no `repeat`", "it closes nothing", "a `repeat` is probably missing after this",
        "add the `repeat`";
    MisspeltKeyword { found: String, keyword: Word } => Error "misspelt-keyword",
        "`{found}` is not a keyword", "", "", "did you mean `{keyword}`?";
    ReservedWord { word: Word } => Error "reserved-word",
        "`{word}` is a reserved word, and cannot be a name", "", "", "choose another name";
    LateDeclaration => Error "late-declaration",
        "a declaration cannot stand among statements", "", "", "move it above the `begin` of its routine or program";
    LateUses => Error "late-declaration",
        "`uses` cannot stand here", "", "", "name all the units in one `uses`, right after the program's heading";
    StrayElse => Error "stray-else",
        "this `else` belongs to no `if`", "", "only one statement can follow this",
        "put `begin` and `end` around the statements between `then` and `else`, with no `;` before the `else`";
    LongArm => Error "syntax",
        "expected a label of the `case`, found a statement", "", "",
        "put `begin` and `end` around an arm of several statements; the `case` itself needs an `end` too";
    Foreign { habit: Habit } => Error "foreign-syntax", "Pascal has no {habit}", "", "", "{}", habit.instead();
    Unsupported { feature: Feature } => Error "unsupported",
        "{feature} are not supported", "nothing from here on is checked", "",
        "Free Pascal may accept this; `retract check --syntax-only` checks the syntax alone";
    UnknownUnit { name: String } => Error "unsupported",
        "the unit `{name}` is not supported", "", "",
        "it is not among the built-in units; if you have its source, name that folder with `--unit-path`";
    AddressInString => Error "unsupported",
        "the address of a character in a string is not supported", "", "", "keep its index instead";
    UnsupportedName { name: String } => Error "unsupported",
        "Free Pascal's `{name}` is not supported", "", "",
        "only a part of its library is built in; if you mean a name of your own, declare it";
    Extension { extension: Extension } => Error "other-dialect",
        "the `iso` dialect has no {extension}", "this belongs to another dialect", "",
        "{}, or use `--dialect fpc`", extension.instead();
    ExtensionName { name: String } => Error "other-dialect",
        "the `iso` dialect has no `{name}`", "this belongs to another dialect", "",
        "declare it yourself, or use `--dialect fpc`";

    // Names
    UnknownName { name: String } => Error "unknown-name",
        "`{name}` is not declared", "not found in this scope", "", "declare it above the place where it is first used";
    MisspeltName { name: String, near: String } => Error "unknown-name",
        "`{name}` is not declared", "not found in this scope", "a similar name is declared here", "did you mean `{near}`?";
    DeclaredLater { name: String } => Error "used-before-declared",
        "`{name}` is used before its declaration", "used here", "declared here",
        "move the declaration up, or declare its heading `forward` first";
    MisspeltType { name: String, near: Word } => Error "unknown-name",
        "`{name}` is not a type", "", "", "did you mean `{near}`?";
    NeedsUnit { name: String, unit: Word } => Error "needs-unit",
        "`{name}` is not declared", "the unit `{unit}` has it, but this program does not use that", "",
        "add `uses {unit};` after the program's heading, or declare a `{name}` of your own";
    UnknownField { name: String, record: String, fields: String } => Error "unknown-field",
        "`{record}` has no field `{name}`", "", "", "its fields are: {fields}";
    MisspeltField { name: String, near: String } => Error "unknown-field",
        "this record has no field `{name}`", "", "a similar field is declared here", "did you mean `{near}`?";
    Duplicate { name: String } => Error "duplicate-name",
        "`{name}` is declared twice", "declared again here", "first declared here",
        "rename one of them; upper and lower case are the same in Pascal";
    UsedBeforeDeclared { name: String } => Error "used-before-declared",
        "`{name}` is used before its declaration", "used here", "this declaration hides any outer one throughout its scope",
        "declare it first, or give one of the two another name";
    WrongSort { name: String, sort: Sort, wanted: Sort } => Error "wrong-sort",
        "`{name}` is a {sort}, not a {wanted}", "expected a {wanted}", "declared here",
        "put a {wanted} here; if that is what `{name}` should be, change its declaration";
    NotInHeading { file: String } => Error "program-parameter",
        "`{file}` is used, but the program's heading does not list it", "this needs `{file}`", "in this heading",
        "write `program name(input, output);`";
    UndeclaredParameter { name: String } => Error "program-parameter",
        "the program parameter `{name}` is not declared as a variable", "", "", "add it to the program's `var` section";
    Unused { sort: Sort, name: String } => Warning "unused", "the {sort} `{name}` is never used", "", "", "use it or remove it";
    Unset { name: String } => Warning "unset",
        "`{name}` is read before it is set", "it has been given no value yet", "declared here", "assign to it first";

    // Types and constants
    NotConstant { text: String } => Error "not-constant",
        "`{text}` is not a constant", "its value is not known before the program runs", "",
        "use a literal or a name from a `const` section";
    LargeNumber { largest: String } => Error "number-too-large", "this number is too large", "", "", "the largest is {largest}";
    EmptyRange { range: String } => Error "empty-range",
        "the range `{range}` is empty", "", "", "write the lower bound first";
    OutOfRange { value: String, low: String, high: String } => Error "out-of-range",
        "{value} is outside the range {low}..{high}", "out of range", "", "change the value, or widen the range";
    BeyondInteger { value: String, low: String, high: String } => Error "out-of-range",
        "{value} is outside the range of `integer`, {low}..{high}", "out of range", "", "use a wider type: `longint` or `int64`";
    EvaluationOrder { name: String } => Warning "evaluation-order",
        "this may change `{name}`, which the same operation reads", "Free Pascal may read it before or after", "",
        "keep the function's result in a variable first";
    WrappedMember { value: i64, wrapped: u8 } => Warning "out-of-range",
        "{value} cannot be in a set, and counts as {wrapped}", "", "", "members run from 0 to 255; test a wider range with `>=` and `<=`";
    LargeMember { value: i64 } => Error "out-of-range",
        "{value} cannot be in a set", "", "", "members run from 0 to 255; test a wider range with `>=` and `<=`";
    Overflow => Error "out-of-range", "this constant arithmetic overflows", "", "", "use reals for numbers as large as this";
    DivisionByZero => Error "division-by-zero", "this divides by zero", "", "", "change the divisor";
    LargeSet { element: String } => Error "invalid-type",
        "a set cannot hold every `{element}`", "", "", "its members must lie from 0 to 255, as in `set of 0..255`";
    FileOfFiles => Error "invalid-type", "a file cannot hold files", "this is or holds a file", "", "";
    UnboundedComponent { ty: String } => Error "invalid-type",
        "a file cannot hold `{ty}`, which has no fixed size", "", "", "use a type with bounds, such as `string[40]`";
    UnnamedType => Error "unnamed-type",
        "only the name of a type can stand here", "", "", "give this type a name in a `type` section, and use the name";
    PackedConformant => Error "invalid-type",
        "only the last dimension of a conformant array can be packed", "", "", "write `array[...] of packed array[...] of ...`";
    ElementCount { expected: u64, found: u64 } => Error "initial-value",
        "this array has {expected} elements, but its value has {found}", "", "", "give one value for each element";
    SharedValue => Error "initial-value", "one initial value cannot serve several variables", "", "", "declare each on its own";
    MisplacedList => Error "initial-value",
        "this list does not suit the type that is being given a value", "", "",
        "an array takes `(a, b)`, a record `(x: a; y: b)`, and a set `[a, b]`";
    DuplicateCase { value: String } => Error "duplicate-case",
        "the value {value} has two branches", "here again", "first here", "remove it from one of them";
    NoSuchVariant { value: String } => Error "no-such-variant",
        "no variant is selected by {value} here", "", "", "give one tag value for each nested variant part, outermost first";

    // Expressions
    Mismatch { expected: String, found: String } => Error "type-mismatch",
        "expected `{expected}`, found `{found}`", "this is `{found}`", "the type is declared here",
        "change the value or the declaration, so that their types agree";
    DistinctTypes { ty: String } => Error "type-mismatch",
        "these two types are both `{ty}`, but are not the same type", "", "the other is declared here",
        "declare the type once in a `type` section, and use its name for both";
    StringLength { expected: u64, found: u64 } => Error "type-mismatch",
        "expected a string of {expected} characters, found one of {found}", "", "the length is declared here",
        "in ISO Pascal the lengths must be equal: fill it up with blanks";
    StringForChar => Error "type-mismatch",
        "expected one character, found a string", "", "the type is declared here", "use a `string`, or take one character, as in `s[1]`";
    TextForNumber { expected: String, found: String } => Error "type-mismatch",
        "expected `{expected}`, found `{found}`", "this is text, not a number", "the type is declared here",
        "convert it with `Val` or `StrToInt`, or with `ord` for a character's code";
    NumberForText { found: String } => Error "type-mismatch",
        "expected a string, found `{found}`", "this is a number, not text", "the type is declared here",
        "convert it with `Str` or `IntToStr`";
    RealForInteger { expected: String } => Error "real-for-integer",
        "expected `{expected}`, found `real`", "this may have a fraction", "the type is declared here", "apply `round` or `trunc` to it";
    RealDivision { expected: String } => Error "real-division",
        "`/` always gives a real, but `{expected}` is expected", "this gives a real, even for two integers",
        "the type is declared here", "divide with `div`, or apply `round` or `trunc`";
    WrongKind { needs: Needs, found: String } => Error "type-mismatch",
        "expected {needs}, found `{found}`", "this is `{found}`", "declared here", "";
    Condition { found: String } => Error "type-mismatch",
        "a condition must be `boolean`, not `{found}`", "this is `{found}`", "", "compare it with something, as in `n <> 0`";
    BadCast { from: String, to: String } => Error "type-mismatch",
        "`{from}` cannot be cast to `{to}`", "", "", "a cast turns one ordinal type into another";
    FileCopied => Error "file-copied",
        "a file cannot be copied", "this is or holds a file", "", "read from one file and write to the other";
    Operands { operator: Word, left: String, right: String, needs: Operands } => Error "operand-types",
        "`{operator}` cannot be applied to `{left}` and `{right}`", "", "", "{needs}";
    NotOperand { found: String } => Error "operand-types",
        "`not` cannot be applied to `{found}`", "", "", "it applies only to what is right after it: write `not (...)`";
    Precedence { operator: Word } => Error "precedence",
        "`{operator}` binds more tightly than a comparison", "this is applied first, to what is right beside it", "",
        "put each comparison in parentheses";
    ComparisonChain => Error "precedence",
        "comparisons cannot be chained", "", "", "write `a < b < c` as `(a < b) and (b < c)`";
    NotArray { text: String, ty: String } => Error "wrong-selector",
        "`{text}` is not an array, and cannot be indexed", "this is `{ty}`", "declared here", "";
    NotRecord { text: String, ty: String } => Error "wrong-selector",
        "`{text}` is not a record, and has no fields", "this is `{ty}`", "declared here", "";
    NotPointer { text: String, ty: String } => Error "wrong-selector",
        "`{text}` is not a pointer, so `^` cannot follow it", "this is `{ty}`", "declared here", "`^` is not a power: multiply, or call `sqr`";
    MissingCaret { text: String } => Error "wrong-selector",
        "`{text}` is a pointer to a record, not the record", "", "", "follow it with `^` before the dot";
    NotVariable { text: String } => Error "not-variable",
        "`{text}` is not a variable, and cannot be changed", "expected a variable", "", "put a variable here";
    ConstParameter { name: String } => Error "not-variable",
        "`{name}` is a `const` parameter, and cannot be changed", "", "declared here", "remove `const`, or make it `var`";

    // Routines and calls
    MissingBody { name: String } => Error "forward",
        "`{name}` is declared `forward`, but its body never follows", "", "", "add the body later in the same block";
    HeadingDiffers { name: String } => Error "forward",
        "this heading of `{name}` differs from the `forward` one", "", "declared `forward` here", "make the two the same";
    NoResultType => Error "result-type",
        "this function has no result type", "", "", "add one, as in `: integer`, or make it a `procedure`";
    ProcedureWithResult => Error "result-type", "a procedure cannot have a result type", "", "", "make it a `function`";
    NoResult { name: String } => Error "no-result",
        "the function `{name}` never sets its result", "", "", "add `{name} := ...` to its body";
    FileByValue => Error "file-copied", "a file can only be a `var` parameter", "", "", "put `var` before the name";
    DefaultForVar => Error "initial-value", "a `var` parameter cannot have a default value", "", "", "remove the value";
    ArgumentCount { name: String, expected: Count, found: usize } => Error "argument-count",
        "`{name}` takes {expected}, but this call has {found}", "", "declared here",
        "give one argument for each parameter, with commas between them";
    NoOverload { name: String, found: String } => Error "no-overload",
        "no version of `{name}` takes `({found})`", "", "the first is declared here", "convert the arguments, or declare another version";
    NoValue { name: String } => Error "wrong-sort",
        "`{name}` is a procedure, and gives no value", "expected a value", "declared here", "call it as a statement, or make it a `function`";
    NotStatement { text: String } => Error "wrong-sort",
        "`{text}` on its own is not a statement", "", "declared here", "a statement assigns, as in `x := 1`, or calls a procedure";
    NotRoutine { text: String, ty: String } => Error "wrong-sort",
        "`{text}` is not a routine, and cannot be called", "this is `{ty}`", "declared here", "an operator may be missing before the `(`";
    CalledArray { text: String } => Error "wrong-selector",
        "`{text}` is not a routine, and cannot be called", "", "declared here", "an index stands in square brackets: `{text}[...]`";
    VarArgument { parameter: String, text: String } => Error "var-argument",
        "`{text}` is not a variable, but `{parameter}` is a `var` parameter", "expected a variable", "declared here",
        "pass a variable, or remove `var` if the routine does not change it";
    VarType { expected: String, found: String } => Error "var-argument",
        "this `var` parameter needs a variable of type `{expected}`, not `{found}`", "this is `{found}`", "declared here",
        "the two types must be the same, as nothing is converted";
    PackedArgument => Error "var-argument",
        "a part of something packed cannot be passed as `var`", "", "declared here", "copy it to a variable first";
    TagArgument => Error "var-argument", "a tag field cannot be passed as `var`", "", "declared here", "copy it to a variable first";
    ConformantPair => Error "conformant-array",
        "arrays for parameters that are declared together must have one type", "", "this has another",
        "declare the parameters apart, each with its own bounds";
    ConformantByValue => Error "conformant-array",
        "a conformant array cannot be passed on by value", "", "", "make the parameter that takes it `var`";
    Incongruent { name: String } => Error "routine-mismatch",
        "the heading of `{name}` does not match the one that is expected", "", "expected because of this",
        "the parameters and the result must agree in number, kind and type";
    NestedRoutine { name: String } => Error "routine-mismatch",
        "`{name}` is nested, and cannot be the value of a procedural type", "", "expected because of this",
        "move it out to the program's own block";
    PredefinedArgument { name: String } => Error "routine-mismatch",
        "the predefined `{name}` cannot be passed as a routine", "", "", "write a routine that calls it, and pass that";
    PackElements { expected: String, found: String } => Error "type-mismatch",
        "the elements of the two arrays must have the same type", "these are `{found}`, and the others `{expected}`", "", "";
    FormatList => Error "type-mismatch", "`Format` takes its values in square brackets", "", "", "write `Format('%d', [n])`";
    Unreadable { ty: String } => Error "text-io",
        "`{ty}` cannot be read from text", "", "", "read numbers, characters and strings, one element or field at a time";
    Unwritable { ty: String } => Error "text-io",
        "`{ty}` cannot be written as text", "", "", "write numbers, characters, booleans and strings, one element or field at a time";
    MisplacedWidth => Error "text-io", "a width can only be given in writing to text", "", "", "remove the colon and what follows it";
    MisplacedDecimals { ty: String } => Error "text-io",
        "only a real is written with decimals, and this is `{ty}`", "", "", "remove the second colon and what follows it";

    // Statements
    EmptyBody { keyword: Word } => Warning "empty-body",
        "the `;` right after `{keyword}` makes the body empty", "what follows is not part of it", "", "remove the `;`";
    OutsideLoop { name: String } => Error "outside-loop",
        "`{name}` is not inside a loop", "", "", "a loop's body of several statements needs `begin` and `end`";
    CounterNotLocal { name: String } => Error "for-variable",
        "`{name}` cannot count this loop", "", "declared here", "use a variable from the `var` section of this routine";
    CounterChanged { name: String } => Error "for-variable",
        "`{name}` is changed inside the loop that it counts", "", "the loop counts with it", "use another variable, or a `while` loop";
    CounterThreatened { name: String } => Error "for-variable",
        "this routine can change `{name}`, which counts a loop", "", "the loop counts with it", "give the routine a variable of its own";
    UnknownLabel { name: String } => Error "label",
        "the label `{name}` is not declared in this block", "", "", "add `label {name};` at the start of the block";
    UnplacedLabel { name: String } => Error "label",
        "the label `{name}` marks no statement", "declared here", "this jumps to it", "put `{name}:` before a statement of this block";
    LabelTwice { name: String } => Error "label",
        "the label `{name}` marks two statements", "here again", "first here", "use another label for one of them";
    JumpIntoStatement { name: String } => Error "goto",
        "`goto {name}` jumps into a statement from outside it", "", "the label is here", "move the label out of the statement that encloses it";

    // Generics
    TypeArguments { name: String, count: usize } => Error "generic",
        "`{name}` is generic, and takes {count} type arguments", "", "", "give them between `<` and `>`; outside Delphi's mode, after `specialize {name}`";
    NotGeneric { name: String } => Error "generic", "`{name}` is not generic", "", "", "remove the type arguments";
    Constraint { found: String, constraint: String } => Error "generic",
        "the generic needs {constraint} here, and this is `{found}`", "", "", "";
    ContainsItself { name: String } => Error "generic", "`{name}` contains itself", "", "", "use a pointer or a class";
    EndlessGenerics { depth: usize, count: usize } => Limit "too-many-generics",
        "specializations lead to one another more than {depth} deep, or to more than {count} in all", "", "",
        "a generic may not use itself with ever larger arguments";

    // Units
    MissingUnit { name: String } => Error "unknown-unit",
        "the unit `{name}` is not found", "", "", "put `{name}.pas` beside the program, or name its folder with `--unit-path`";
    UnitUnreadable { name: String, reason: String } => Error "unknown-unit",
        "the unit `{name}` cannot be read: {reason}", "", "", "";
    NotUnit { file: String } => Error "unknown-unit",
        "`{file}` is not a unit", "", "", "a unit starts with `unit` and its name";
    OtherUnit { name: String, found: String } => Error "unknown-unit",
        "the file of the unit `{name}` holds a unit named `{found}`", "", "named here", "give the unit and its file the same name";
    CircularUnit { name: String } => Error "circular-unit",
        "the unit `{name}` needs the unit that uses it here", "", "", "move one `uses` of the circle from `interface` to `implementation`";
    TooManyUnits { limit: usize } => Limit "too-many-units", "the program has more than {limit} units", "", "", "";
    NotInUnit { name: String, unit: String } => Error "unknown-name",
        "`{name}` is not declared in the interface of `{unit}`", "", "", "";
    NotExported { name: String } => Error "unknown-name",
        "`{name}` is declared only in the implementation of its unit", "", "declared here", "declare it in the unit's `interface` too";
    DirectiveLimit { message: String, help: String } => Limit "limit", "{message}", "", "", "{help}";
    DirectiveInDoubt { message: String, help: String } => Warning "uncertain-reading", "{message}", "", "", "{help}";

    // Classes, objects and exceptions
    LocalStructure { name: String } => Error "local-class", "`{name}` cannot be declared inside a routine", "", "",
        "classes, objects, operators and types with methods belong to the program or a unit";
    UndefinedClass { name: String } => Error "forward", "`{name}` is announced, but not yet defined", "", "",
        "give it its members in the same `type` section, before any type inherits from it";
    Sealed { name: String } => Error "inheritance", "`{name}` is sealed, so nothing can inherit from it", "", "",
        "remove `sealed`, or keep a `{name}` in a field";
    MisplacedField => Error "invalid-type", "an interface or a helper cannot have fields", "", "",
        "declare a property, with methods that read and write it";
    NotVirtual { name: String } => Error "inheritance", "`{name}` must be virtual to be `abstract` or `final`", "", "", "put `virtual;` first";
    MisplacedMethod { name: String, owner: String } => Error "invalid-type", "`{owner}` cannot have a method such as `{name}`", "", "",
        "an interface has only plain procedures and functions, and only a class or an object has a destructor";
    CannotBeVirtual { name: String } => Error "inheritance", "`{name}` cannot be virtual", "", "",
        "only the methods of a class or an object can, and not if they are `static`";
    Final { name: String } => Error "inheritance", "`{name}` is final, and cannot be overridden", "", "declared here", "remove `final`, or this method";
    NothingToOverride { name: String } => Error "inheritance", "no ancestor has a virtual method `{name}` to override", "", "this one is not virtual",
        "declare the ancestor's method `virtual`, or remove `override`";
    OverrideDiffers { name: String } => Error "inheritance", "the heading of `{name}` differs from the one that it overrides", "", "the inherited one is here",
        "give both the same parameters and result";
    NoInherited { name: String } => Error "inheritance", "no ancestor has a member `{name}`", "", "", "check the name, and the parent in the parentheses after `class`";
    InheritedOutside => Error "inheritance", "`inherited` can stand only in a method", "", "", "put the name of the class and a dot before the routine's name";
    InheritedDiffers { name: String } => Error "inheritance", "the inherited `{name}` takes other parameters than this one", "", "declared here",
        "write `inherited {name}(...)` with its arguments";
    InheritedAbstract { name: String } => Error "inheritance", "`{name}` is abstract, and cannot be called", "", "", "remove this call";
    NotImplemented { class: String, name: String } => Error "interface", "`{class}` does not implement `{name}`", "it promises to here", "declared here",
        "add a method with the same name, parameters and result";
    NotCounted { class: String } => Error "interface", "`{class}` does not count its references, as this interface needs", "", "",
        "let it inherit from `TInterfacedObject`, or put `{{$interfaces corba}}` before the interface";
    MissingMethod { name: String } => Error "forward", "the method `{name}` has no body", "", "",
        "add its body below, headed `{name}`, or declare it `virtual; abstract;`";
    UndeclaredMethod { name: String, owner: String } => Error "unknown-field", "`{owner}` declares no method `{name}`", "", "declared here",
        "add this heading to the declaration of `{owner}`";
    MethodDiffers { name: String } => Error "forward", "this heading of `{name}` differs from the one in its type", "", "declared here", "make the two the same";
    SecondBody { name: String } => Error "duplicate-name", "`{name}` is abstract, or has a body already", "", "see here", "remove this body";
    NoOwner { name: String } => Error "syntax", "`{name}` must belong to a type", "", "", "put the type's name before it, as in `TShape.{name}`";
    UnknownMember { name: String, owner: String } => Error "unknown-field", "`{owner}` has no member `{name}`", "", "",
        "if a descendant has it, declare it here too as `virtual`, or cast with `as`";
    MisspeltMember { name: String, owner: String, near: String } => Error "unknown-field", "`{owner}` has no member `{name}`", "",
        "a similar member is declared here", "did you mean `{near}`?";
    UnsupportedMember { name: String, owner: String } => Error "unsupported", "the member `{name}` of `{owner}` is not supported", "", "",
        "check the spelling; of Free Pascal's own types, only the members that exercises commonly use are built in";
    Hidden { name: String, visibility: Word, owner: String } => Error "visibility", "`{name}` is {visibility} in `{owner}`", "", "declared here",
        "use a public method or property, or move it to the `public` part";
    NeedsInstance { name: String } => Error "wrong-sort", "`{name}` belongs to an instance, and there is none here", "", "declared here",
        "use it through a variable, or declare it with `class`";
    NeedsMethod { wanted: Word } => Error "wrong-sort", "only a {wanted} of the object can stand here", "", "", "write `New(p, Init)` and `Dispose(p, Done)`";
    WrongAccessor { name: String, ty: String } => Error "property", "`{name}` does not suit this property", "", "declared here",
        "a field must be `{ty}`; a function must give one, and a procedure take one, after any indexes";
    ReadOnly { name: String } => Error "property", "the property `{name}` cannot be assigned to", "", "it has no `write` here", "add `write` and a field or a procedure";
    WriteOnly { name: String } => Error "property", "the property `{name}` cannot be read", "", "it has no `read` here", "add `read` and a field or a function";
    Unrelated { left: String, right: String } => Error "type-mismatch", "a `{left}` can never be a `{right}`", "", "", "one of the two classes must descend from the other";
    NotMethod { name: String } => Error "routine-mismatch", "`{name}` is not a method of an object", "", "a method is expected because of this",
        "give a method, or remove `of object` from the type";
    MethodForRoutine { name: String } => Error "routine-mismatch", "`{name}` is a method, and needs its object", "", "a plain routine is expected because of this",
        "add `of object` to the type";
    NotEnumerator { ty: String } => Error "type-mismatch", "`{ty}` is no enumerator", "", "", "it needs a function `MoveNext` and a property `Current`";
    OperatorHeading { operator: Word } => Error "argument-count", "this heading does not suit the operator `{operator}`", "", "",
        "give it a parameter for each operand, and a result";
    NotConstElement { ty: String } => Error "type-mismatch", "an `array of const` cannot hold `{ty}`", "", "",
        "it holds numbers, characters, booleans, strings, pointers and objects";
    HidesMember { name: String } => Error "duplicate-name", "`{name}` is also a member of this method's type", "", "declared here",
        "rename one of them; a parameter is often given an `A` in front, and a field an `F`";
    OperatorTaken { operator: Word } => Error "duplicate-name", "`{operator}` has a meaning for numbers already", "", "",
        "at least one operand must be of a type that the operator does not take yet";
    RaiseOutside => Error "raise", "`raise` alone can stand only in an `except` part", "", "", "say what to raise, as in `raise Exception.Create('why')`";
    JumpAcrossTry { name: String } => Error "goto", "`goto {name}` jumps into or out of a `try`", "", "the label is here", "use `Break`, `Continue` or `Exit`";
}
