//! [`Builtin`]: the predefined routines that a checked tree can call, each with its arguments. The
//! checker emits the calls, and `run::library` implements them.

/// A predefined routine, with its arguments in one fixed form.
///
/// Below, `var` marks an [`Argument::Place`](super::Argument::Place), and brackets an argument that
/// may be absent. A file is always given, even where the source leaves out `input` or `output`.
/// Arguments are converted already: `sqrt(2)` gets a real, and `Length('a')` a string.
///
/// `Low`, `High`, `SizeOf`, `Concat`, `Inc`, `Dec`, `Include`, `Exclude`, `Assigned`, `Break`,
/// `Continue` and `Exit` are not here, since the checker rewrites them as other nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Builtin {
    /// `(x)`: an integer or a real.
    Abs,
    /// `(x)`: an integer or a real. An integer result that leaves its type is an overflow.
    Sqr,
    /// `(real)`.
    Sqrt,
    /// `(real)`.
    Sin,
    /// `(real)`.
    Cos,
    /// `(real)`.
    ArcTan,
    /// `(real)`.
    Exp,
    /// `(real)`.
    Ln,
    /// `(real)`: the integer toward zero.
    Trunc,
    /// `(real)`: the nearest integer; a half goes away from zero, as in ISO Pascal.
    Round,
    /// `(real)`: the nearest integer; a half goes to the even one, as in Free Pascal.
    RoundToEven,
    /// `(real)`: the whole part, as a real.
    Int,
    /// `(real)`: what is left without the whole part.
    Frac,
    /// `()`.
    Pi,
    /// `(integer)`.
    Odd,
    /// `(integer)`: the halves of its bits exchanged, in the call's type.
    Swap,
    /// `(ordinal)`: its number.
    Ord,
    /// `(integer)`. It is an error if no character has the number.
    Chr,
    /// `(ordinal)`. It is an error if the result's type has no next value.
    Succ,
    /// `(ordinal)`. It is an error if the result's type has no value before it.
    Pred,
    /// `()`: a real from 0 up to 1. `(n)`: an integer from 0 up to `n`.
    Random,
    /// `()`.
    Randomize,
    /// `(integer)`: an assignment to `RandSeed`.
    SetSeed,
    /// `()`: the value of `RandSeed`.
    Seed,
    /// `(boolean, [string])`.
    Assert,
    /// `()`.
    ParamCount,
    /// `(integer)`.
    ParamStr,
    /// `([status])`.
    Halt,

    /// `(var pointer, tags...)`. The tags are constants that choose variants, outermost first.
    New,
    /// `(pointer, tags...)`.
    Dispose,
    /// `(var unpacked, index, var packed)`.
    Pack,
    /// `(var packed, var unpacked, index)`.
    Unpack,
    /// `(var x, count, byte)`: sets the first `count` bytes, as [`Types::size_of`](super::Types::size_of) lays them out.
    FillChar,
    /// `(var source, var target, count)`: copies so many bytes, laid out likewise. The two may overlap.
    Move,

    /// `(var file)`.
    Reset,
    /// `(var file)`.
    Rewrite,
    /// `(var file)`.
    Get,
    /// `(var file)`.
    Put,
    /// `(var file)`.
    Eof,
    /// `(var text)`.
    Eoln,
    /// `(var text)`.
    Page,
    /// `(var text)`: reads a value of the call's type, which is an integer, real, `char` or string.
    /// A string takes the rest of the line, up to its capacity.
    ReadText,
    /// `(var text)`: skips past the end of the line.
    ReadLine,
    /// `(var file)`: reads the next component of a file that is not a text.
    ReadComponent,
    /// `(var text, value, [width, [decimals]])`. The value is an ordinal, a real, a string or an
    /// array of `char`.
    WriteText,
    /// `(var text)`: ends the line.
    WriteLine,
    /// `(var file, value)`: writes a component to a file that is not a text.
    WriteComponent,
    /// `(var file, string)`.
    Assign,
    /// `(var text)`.
    Append,
    /// `(var file)`.
    Close,
    /// `(var text)`.
    Flush,
    /// `(var file, position)`.
    Seek,
    /// `(var file)`.
    FilePos,
    /// `(var file)`.
    FileSize,
    /// `(var file)`: drops the components from the current one on.
    Truncate,
    /// `(var file)`.
    Erase,
    /// `(var file, string)`.
    Rename,
    /// `(var text)`: skips blanks and line ends, then is `Eof`.
    SeekEof,
    /// `(var text)`: skips blanks, then is `Eoln`.
    SeekEoln,
    /// `()`: the code of the last failure under `{$I-}`, or 0. The call clears it.
    IoResult,
    /// `(string)`.
    FileExists,
    /// `(string)`: whether it was deleted.
    DeleteFile,

    /// `(x)`: a string, an open array or a dynamic array.
    Length,
    /// `(var x, lengths...)`: a string, or a dynamic array with a length for one dimension or more.
    SetLength,
    /// `(x, index, count)`: part of a string or of a dynamic array, as far as there is one.
    Copy,
    /// `(part, string, [index])`: where the part is first found, from the index on, or else 0.
    Pos,
    /// `(part, var x, index)`: two strings or two dynamic arrays.
    Insert,
    /// `(var x, index, count)`: a string or a dynamic array.
    Delete,
    /// `(value, [width, [decimals]])`: as a string, what `WriteText` would write.
    Str,
    /// `(string, var number, var code)`: an integer or a real, and an integer.
    Val,
    /// `(x)`: a `char` or a string. Also `UpperCase`.
    UpCase,
    /// `(x)`: a `char` or a string.
    LowerCase,
    /// `(char, count)`.
    StringOfChar,
    /// `(count)`.
    Space,
    /// `(integer)`.
    IntToStr,
    /// `(string, [default])`. With a default it is `StrToIntDef`.
    StrToInt,
    /// `(real)`.
    FloatToStr,
    /// `(real, style, digits, decimals)`. The styles are `ffGeneral` 0, `ffExponent` 1, `ffFixed` 2
    /// and `ffNumber` 3.
    FloatToStrF,
    /// `(string, [default])`. With a default it is `StrToFloatDef`.
    StrToFloat,
    /// `(string, var real)`: whether it held one.
    TryStrToFloat,
    /// `(string)`.
    Trim,
    /// `(string)`.
    TrimLeft,
    /// `(string)`.
    TrimRight,
    /// `(string, var integer)`: whether it held one.
    TryStrToInt,
    /// `(string, values...)`: each is an ordinal, a real or a string.
    Format,
    /// `(string, real)`.
    FormatFloat,
    /// `(integer, digits)`.
    IntToHex,
    /// `(integer, count)`: just so many of its last binary digits.
    BinStr,
    /// `(integer, count)`: the same in octal.
    OctStr,
    /// `(integer, count)`: the same in hexadecimal.
    HexStr,
    /// `(boolean, [use_words])`, or `(boolean, string_if_true, string_if_false)`.
    BoolToStr,
    /// `(string, string)`.
    CompareStr,
    /// `(string, string)`.
    CompareText,
    /// `(string, string)`.
    SameText,
    /// `(string, count)`.
    LeftStr,
    /// `(string, count)`.
    RightStr,
    /// `(string)`.
    QuotedStr,
    /// `(string, old, new, flags)`. In the set, `rfReplaceAll` is 0 and `rfIgnoreCase` 1.
    StringReplace,
    /// `(string)`.
    ReverseString,
    /// `(string, count)`.
    DupeString,
    /// `(string, width)`.
    PadLeft,
    /// `(string, width)`.
    PadRight,
    /// `()`: milliseconds.
    GetTickCount64,

    /// `(real, real)`. Also `IntPower`.
    Power,
    /// `(x, y)`: two integers or two reals.
    Min,
    /// `(x, y)`: two integers or two reals.
    Max,
    /// `(real)`: an integer.
    Floor,
    /// `(real)`: an integer.
    Ceil,
    /// `(real)`.
    Tan,
    /// `(real)`.
    Cotan,
    /// `(real)`.
    Sinh,
    /// `(real)`.
    Cosh,
    /// `(real)`.
    Tanh,
    /// `(real, power)`: the nearest multiple of ten to that power; a half goes to the even one.
    RoundTo,
    /// `(real)`.
    ArcSin,
    /// `(real)`.
    ArcCos,
    /// `(real)`.
    Log10,
    /// `(real)`.
    Log2,
    /// `(real, real)`.
    Hypot,
    /// `(base, real)`.
    LogN,
    /// `(y, x)`.
    ArcTan2,
    /// `(real)`: -1, 0 or 1.
    Sign,
    /// `(real)`.
    DegToRad,
    /// `(real)`.
    RadToDeg,
    /// `(x, low, high)`: three integers or three reals.
    InRange,
    /// `(x, low, high)`: three integers or three reals.
    EnsureRange,
    /// `(integer, integer)`.
    RandomRange,

    /// `()`.
    ClrScr,
    /// `()`.
    ClrEol,
    /// `(x, y)`.
    GotoXy,
    /// `(colour)`.
    TextColor,
    /// `(colour)`.
    TextBackground,
    /// `()`: the colours that the terminal began with.
    NormVideo,
    /// `()`.
    HighVideo,
    /// `()`.
    LowVideo,
    /// `()`.
    WhereX,
    /// `()`.
    WhereY,
    /// `(left, top, right, bottom)`.
    Window,
    /// `()`.
    CursorOn,
    /// `()`.
    CursorOff,
    /// `(hertz)`.
    Sound,
    /// `()`.
    NoSound,
    /// `()`: a `char`.
    ReadKey,
    /// `()`.
    KeyPressed,
    /// `(milliseconds)`. Also `Sleep`.
    Delay,
    /// `(object)`: raises an exception, and does not return.
    Raise,
    /// `(caught, [object])`: raises again what a [`Try`](super::StatementKind::Try) caught. A
    /// run-time error may be given the object that now stands for it.
    Reraise,
    /// `(caught)`: the object that was raised, or `nil` for a run-time error that has none.
    RaisedObject,
    /// `(caught)`: Free Pascal's number for a run-time error, such as 200 for a division by zero.
    ErrorNumber,
    /// `(caught)`: Free Pascal's words for a failed conversion or assertion.
    ErrorMessage,
    /// `(class_name, wanted_name)`: the run-time error of a failed `as`.
    BadCast,
    /// `(name)`: the run-time error of calling an abstract method.
    AbstractCall,
    /// `(routine, object)`: a routine that calls the first with the object before its arguments.
    Bind,
    /// `(object, acquire, release)`: the object as a [`Type::Counted`](super::Type::Counted). If it
    /// has no such reference yet, `acquire(object)` is called now, and `release(object)` when the
    /// last has gone. Either routine may be `nil`.
    Reference,
    /// `(object)`: how many counted references it has.
    ReferenceCount,
    /// `(object)`: as `Dispose`, for an instance of a class.
    FreeObject,
    /// `(size)`: a pointer to so many new bytes, all zero.
    GetMem,
    /// `(pointer, size)`: the same, with as much as fits of what the pointer had, which is freed.
    ReallocMem,
    /// `(pointer)`.
    FreeMem,
    /// `(var file, var buffer, count, must_be_whole)`: how many components it has read.
    BlockRead,
    /// `(var file, var buffer, count)`: how many components it has written.
    BlockWrite,
}
