//! The small enums that a [`Cause`](super::Cause) carries, such as the token that was expected,
//! each with its wording. The parser and the checker choose the variants.

use std::fmt;

use retract_diagrams::pascal::Kind;

/// An enum whose variants display as words. With `=>`, each also says what to write instead.
macro_rules! worded {
    ($(#[$doc:meta])* $name:ident { $($variant:ident = $words:literal => $instead:literal,)* }) => {
        worded!($(#[$doc])* $name { $($variant = $words,)* });

        impl $name {
            pub(super) fn instead(self) -> &'static str {
                [$($instead),*][self as usize]
            }
        }
    };
    ($(#[$doc:meta])* $name:ident { $($variant:ident = $words:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $(#[doc = concat!("\"", $words, "\"")] $variant,)*
        }

        impl fmt::Display for $name {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                formatter.write_str([$($words),*][*self as usize])
            }
        }
    };
}

worded! {
    /// A part of Free Pascal that this front-end leaves out.
    Feature {
        Classes = "classes",
        Objects = "objects",
        Methods = "methods in records",
        Generics = "generics",
        Exceptions = "exceptions",
        Units = "units of your own",
        Assembler = "`asm` blocks",
        Operators = "overloaded operators",
        External = "external routines",
        Threads = "threads",
        Slices = "slices of arrays",
        Absolute = "`absolute` variables",
        UntypedFiles = "files without a component type",
        UntypedParameters = "parameters without a type",
        ArrayOfConst = "`array of const` parameters",
        Libraries = "libraries and packages",
        Interfaces = "interfaces",
        Helpers = "helpers",
        ForeignClasses = "the classes of COM, C++ and Objective-C",
        Properties = "properties",
        GlobalProperties = "properties outside a type",
        MethodPointers = "method pointers",
        NestedRoutineTypes = "`is nested` types",
        AnonymousRoutines = "anonymous routines",
        InlineVariables = "declarations among statements",
        ExternalVariables = "external variables",
        ComputedCounters = "`for` loops that count with more than a name",
        NestedGenerics = "generics inside a type or a routine",
        ConstantArguments = "constants as arguments of a generic",
        TypeInformation = "uses of `TypeInfo` other than for the names of an enumeration",
        QualifiedTypes = "qualified names of types",
        Delegation = "properties that implement an interface",
        ElementProperties = "properties that stand for an element of an array",
        ManagementOperators = "operators that manage or round a record",
        ConstantAddresses = "addresses of fields and elements as initial values",
    }
}

worded! {
    /// Something that other languages, or mathematics, would allow.
    Habit {
        Return = "`return`" => "assign the result to the function's name",
        Step = "`for` with a step of your own"
            => "`for i := 1 to n do` counts by one; for another step, use `while`",
        EndIf = "word that ends an `if` or a loop"
            => "remove it; a body of several statements stands between `begin` and `end`",
        Increment = "`++` or `--`" => "write `n := n + 1` or `n := n - 1`",
        Comment = "`/* */` comments" => "put the comment between `{` and `}`",
        Power = "`^` for powers" => "multiply, or call `sqr` or `Power`",
        Product = "multiplication without an operator"
            => "put `*` or another operator between the two",
        DigitFirst = "names that start with a digit" => "start the name with a letter",
        DecimalComma = "decimal comma" => "write a point, as in `2.5`",
        Size = "arrays declared by their size" => "give both bounds, as in `array[1..10]`",
        RoundBrackets = "round brackets in this type"
            => "use square ones, as in `array[1..10]` and `string[20]`",
    }
}

worded! {
    /// What a name may stand for.
    Sort {
        Constant = "constant",
        Type = "type",
        Variable = "variable",
        Field = "field",
        Bound = "bound of an array",
        Procedure = "procedure",
        Function = "function",
        Label = "label",
        Value = "value",
        Member = "member",
    }
}

worded! {
    /// A kind of type that a construct needs.
    Needs {
        Ordinal = "an integer, a character, a boolean or an enumeration",
        Integer = "an integer",
        Real = "a real",
        Number = "a number",
        Text = "a string or a character",
        String = "a string variable",
        Resizable = "a string or a dynamic array",
        Pointer = "a pointer",
        Record = "a record",
        Set = "a set",
        File = "a file",
        TextFile = "a `text` file",
        TypedFile = "a `file of` some type",
        PackedArray = "a packed array",
        UnpackedArray = "an array that is not packed",
        Collection = "an array, a string or a set",
        Printable = "a number, a character, a boolean or a string",
        Class = "a class",
        Interface = "an interface",
        Instance = "an instance of a class",
        Exception = "an instance of a class, such as `Exception.Create('why')`",
        Methods = "a class, an object or a record with methods",
        SameSort = "a type of the same sort as the one declared",
    }
}

worded! {
    /// Advice on the operands of an operator.
    Operands {
        Numbers = "arithmetic needs numbers; `+`, `-` and `*` also take two sets of one type",
        Integers = "`div` and `mod` need integers: divide reals with `/`, or apply `trunc` or `round` first",
        Conditions = "each side must be a whole condition, as in `(x = 1) or (x = 2)`",
        Member = "`in` needs an ordinal value on its left, and a set of such values on its right",
        TextOrNumbers = "text in quotes is not a number: convert one side, or add or remove the quotes",
        Comparable = "both sides must have one type; compare records and arrays part by part",
    }
}

worded! {
    /// Something that ISO Pascal lacks and the other dialects have.
    Extension {
        NoHeading = "programs without a heading" => "start with `program name(input, output);`",
        Uses = "`uses` clause" => "remove it",
        SectionOrder = "free order of declarations"
            => "write `label`, `const`, `type` and `var` once each, in that order, and then the routines",
        ConstantExpression = "constant expressions" => "write one number, string or name",
        TypedConstant = "typed constants" => "declare a variable and assign to it",
        InitialValue = "initialised variables" => "assign the value after `begin`",
        NamedLabel = "named labels" => "use a number",
        LargeLabel = "labels above 9999" => "use a smaller number",
        StringType = "`string` type" => "use `packed array[1..n] of char`",
        EmptyString = "empty strings" => "put at least one character in it",
        Concatenation = "`+` on strings" => "copy the characters one by one",
        DynamicArray = "dynamic arrays" => "give the array bounds",
        OpenArray = "open array parameters" => "write `array[low..high: integer] of ...`",
        EnumerationValue = "chosen values in an enumeration" => "list only the names",
        ProceduralType = "procedural types" => "write the heading in the parameter list",
        ConstParameter = "`const` or `out` parameters" => "use a value or `var` parameter",
        DefaultValue = "default values of parameters" => "give the value in each call",
        EmptyParentheses = "empty parentheses after a routine's name" => "remove them",
        RepeatedHeading = "repeated heading after `forward`" => "repeat only the routine's name",
        Directive = "directives but `forward`" => "remove it",
        StructuredResult = "functions with a structured result" => "use a `var` parameter",
        Result = "`Result` variable" => "assign to the function's name",
        DiscardedResult = "calls of a function as a statement" => "assign the result to a variable",
        SelectionFromValue = "selection from anything but a variable"
            => "store it in a variable first",
        CaseRange = "ranges as `case` labels" => "list each value",
        CaseElse = "`else` or `otherwise` in `case`" => "test the value with `if` and `in` first",
        IncompleteVariants = "variant parts that leave out a value of the tag"
            => "give each value a variant, which may be empty: `()`",
        ForIn = "`for ... in` loops" => "count with `for ... to`",
        CompoundAssignment = "assignment operators such as `+=`" => "write `x := x + ...`",
        Shift = "`shl` or `shr`" => "multiply or divide by a power of 2",
        Xor = "`xor`" => "compare the two conditions with `<>`",
        Bitwise = "bitwise `and`, `or` or `not` on integers"
            => "compare each integer, as in `(n <> 0)`",
        InnerSign = "sign after another operator" => "put the signed operand in parentheses",
        ChainedComparison = "comparisons in a row" => "put the first in parentheses",
        Cast = "type casts" => "use `ord` or `chr`",
        Address = "address operator" => "make the variable with `new`",
        EnumerationText = "reading or writing of enumerations" => "use `ord`, or a `case`",
    }
}

/// What the parser was looking for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Wanted {
    /// One token.
    Token(Kind),
    /// `;`, or the token that ends a list of statements.
    SemicolonOr(Kind),
    /// A statement, or that token.
    StatementOr(Kind),
    /// An identifier.
    Name,
    /// A label.
    Label,
    /// An expression.
    Expression,
    /// A type.
    Type,
    /// What may follow `packed`.
    StructuredType,
    /// A declaration, or the body of the block.
    Declaration,
    /// The symbol or name of an operator that can be overloaded.
    Operator,
}

impl fmt::Display for Wanted {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (words, token) = match *self {
            Self::Token(kind) => ("", kind.spelling()),
            Self::SemicolonOr(kind) => ("`;` or ", kind.spelling()),
            Self::StatementOr(kind) => ("a statement or ", kind.spelling()),
            Self::Name => ("a name", None),
            Self::Operator => ("an operator", None),
            Self::Label => ("a label", None),
            Self::Expression => ("an expression", None),
            Self::Type => ("a type", None),
            Self::StructuredType => ("`array`, `record`, `set` or ", Some("file")),
            Self::Declaration => ("a declaration or ", Some("begin")),
        };
        formatter.write_str(words)?;
        token.map_or(Ok(()), |token| write!(formatter, "`{token}`"))
    }
}

/// How many arguments a routine takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Count {
    /// The fewest.
    pub least: usize,
    /// The most; `usize::MAX` if there is no bound.
    pub most: usize,
}

impl Count {
    pub(crate) fn admits(self, count: usize) -> bool {
        (self.least..=self.most).contains(&count)
    }
}

impl fmt::Display for Count {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let noun = |count| if count == 1 { "argument" } else { "arguments" };
        match (self.least, self.most) {
            (_, 0) => write!(formatter, "no arguments"),
            (least, usize::MAX) => write!(formatter, "at least {least} {}", noun(least)),
            (least, most) if least == most => write!(formatter, "{most} {}", noun(most)),
            (least, most) => write!(formatter, "from {least} to {most} arguments"),
        }
    }
}
