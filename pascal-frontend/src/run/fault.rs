//! Run-time errors as data, with their codes and wording. Any part of the interpreter may return a
//! [`Fault`], which `run` gives its caller in a [`Stop`].

use std::{fmt, io};

use crate::Span;
use crate::ir::{RoutineId, Type};

/// Why and where a program stopped.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Stop {
    /// What went wrong.
    pub fault: Fault,
    /// The calls in progress, from the innermost to the main program.
    pub stack: Vec<Activation>,
    /// If a variable or an object is used after it was freed, where that was.
    pub freed: Option<Span>,
}

/// A call in progress.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Activation {
    /// What was called.
    pub routine: RoutineId,
    /// How far it had got.
    pub span: Span,
}

impl fmt::Display for Stop {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.fault.fmt(out)
    }
}

impl std::error::Error for Stop {}

/// A run-time error. Values and names are spelt as in Pascal source.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each variant's comment explains its fields")]
pub enum Fault {
    /// A value, or a member of a set, lies outside the range of its type.
    Range { value: String, low: String, high: String },
    /// An index lies outside the bounds of an array or string.
    Index { value: String, low: String, high: String },
    /// An integer result lies outside `low..high`.
    Overflow { low: i64, high: i64 },
    /// A real result is too large.
    RealOverflow,
    /// The right operand of `/`, `div` or `mod` is zero.
    DivisionByZero,
    /// An operator or predefined routine is not defined for this value.
    Argument { routine: &'static str, value: String },
    /// `nil` is followed, called or disposed of.
    NilPointer,
    /// A pointer is used after its variable has gone.
    DisposedPointer,
    /// A variable is used while it has no value. Its name is known if it is a whole variable.
    Undefined { name: Option<String> },
    /// A function ends with no value.
    NoResult { function: String },
    /// A field is used while another variant is active.
    InactiveVariant { field: String },
    /// No arm of a `case` has this value.
    NoCase { value: String },
    /// A variable is disposed of, or its variant or file is changed, while a `var` parameter or a
    /// `with` refers to it.
    StillReferenced,
    /// A record that `new` made for certain variants is given another variant.
    FixedVariant,
    /// A record that `new` made for certain variants is used as a whole.
    PartialRecord,
    /// `dispose` has other tags than `new` had.
    OtherTags,
    /// `dispose` is given a pointer that did not come from `new`.
    NotFromNew,
    /// A string does not hold what a conversion wants.
    Conversion { text: String, wanted: &'static str },
    /// The condition of `Assert` is false.
    Assertion { message: String },
    /// A file is misused, or cannot be used.
    File(FileFault),
    /// A limit of the [`Options`](super::Options) is passed.
    Limit(Limit),
    /// The console cannot be read or written.
    Console(io::ErrorKind),
    /// An object is used, or freed again, after it was freed.
    FreedObject,
    /// A field or a virtual method of an object that is `nil` is used.
    NilObject,
    /// A virtual method of one of Turbo Pascal's objects is called before its constructor.
    NotConstructed,
    /// No handler takes an exception of this class.
    Exception { class: String, message: String },
    /// `as` finds an object of another class.
    BadCast { found: String, wanted: String },
    /// An abstract method is called.
    AbstractCall { method: String },
    /// Arithmetic on a `qword` needs more than 64 bits.
    QwordOverflow,
    /// A pointer leads outside its variable.
    StrayPointer,
    /// The program treats memory in a way that the interpreter cannot follow.
    Unsupported { what: &'static str },
}

/// What is wrong with a file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each variant's comment explains its fields")]
pub enum FileFault {
    /// It has no name.
    NotAssigned,
    /// It is not open.
    NotOpen,
    /// It is open only for writing.
    NotReadable,
    /// It is open only for reading.
    NotWritable,
    /// It is open, and must not be.
    StillOpen,
    /// Nothing is left to read.
    PastEnd,
    /// What comes next in it is not what is wanted.
    BadInput { found: String, wanted: &'static str },
    /// Its name leads out of the folders that the program may use.
    Outside { name: String },
    /// The operating system refuses.
    System { name: String, kind: io::ErrorKind },
}

/// A limit, with its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// [`Options::max_memory`](super::Options::max_memory).
    Memory(u64),
    /// [`Options::max_depth`](super::Options::max_depth).
    Depth(u64),
    /// [`Options::max_steps`](super::Options::max_steps).
    Steps(u64),
    /// [`Options::max_output`](super::Options::max_output).
    Output(u64),
}

/// The fault is boxed so that results stay small on the usual path.
pub(super) type Result<T> = std::result::Result<T, Box<Fault>>;

impl Fault {
    /// A stable code, such as `R001`.
    pub fn code(&self) -> &'static str {
        match self {
            Self::Range { .. } => "R001",
            Self::Index { .. } => "R002",
            Self::Overflow { .. } | Self::RealOverflow | Self::QwordOverflow => "R003",
            Self::DivisionByZero => "R004",
            Self::Argument { .. } => "R005",
            Self::NilPointer | Self::NilObject | Self::NotConstructed => "R006",
            Self::DisposedPointer | Self::FreedObject | Self::StrayPointer => "R007",
            Self::Undefined { .. } | Self::NoResult { .. } => "R008",
            Self::InactiveVariant { .. } => "R009",
            Self::NoCase { .. } => "R010",
            Self::StillReferenced => "R011",
            Self::FixedVariant | Self::PartialRecord | Self::OtherTags | Self::NotFromNew => "R012",
            Self::Conversion { .. } | Self::File(FileFault::BadInput { .. }) => "R013",
            Self::Assertion { .. } => "R014",
            Self::File(FileFault::Outside { .. }) => "R016",
            Self::File(_) | Self::Console(_) => "R015",
            Self::Limit(Limit::Memory(_)) => "R017",
            Self::Limit(Limit::Depth(_)) => "R018",
            Self::Limit(Limit::Steps(_)) => "R019",
            Self::Limit(Limit::Output(_)) => "R020",
            Self::Exception { .. } => "R021",
            Self::BadCast { .. } => "R022",
            Self::AbstractCall { .. } => "R023",
            Self::Unsupported { .. } => "R024",
        }
    }

    /// What to try, for a student.
    pub fn help(&self) -> Option<&'static str> {
        Some(match self {
            Self::Range { .. } => "test the value first, or give the variable a wider type",
            Self::DivisionByZero => "test the divisor first",
            Self::FreedObject => {
                "free it once, after its last use; `FreeAndNil` also clears the variable"
            }
            Self::NilObject => {
                "make it first, as in `x := TThing.Create`; `x.Create` makes nothing"
            }
            Self::NotConstructed => "call the constructor first, as in `x.Init` or `New(p, Init)`",
            Self::Exception { .. } => "catch it with `try ... except`",
            Self::BadCast { .. } => "test it with `is` first",
            Self::AbstractCall { .. } => "create a class that overrides the method",
            Self::NilPointer => "test for `nil` first, or give the pointer a variable with `new`",
            Self::Undefined { .. } => {
                "assign to it first; a `for` variable loses its value when the loop ends"
            }
            Self::NoResult { .. } => "assign to the function's name on every path through it",
            Self::InactiveVariant { .. } => "test or set the tag field first",
            Self::NoCase { .. } => "add an arm for this value",
            Self::File(FileFault::NotAssigned) => "call `Assign` first",
            Self::File(FileFault::NotOpen) => "`rewrite` opens it to write, and `reset` to read",
            Self::File(FileFault::NotReadable) => "call `reset` first",
            Self::File(FileFault::NotWritable) => "call `rewrite` first",
            Self::File(FileFault::PastEnd) => "test `eof` first",
            Self::Limit(Limit::Depth(_)) => "look for a recursion that never ends",
            Self::Limit(Limit::Steps(_) | Limit::Output(_)) => "look for a loop that never ends",
            _ => return None,
        })
    }

    /// Free Pascal's number for it. One with none can never be caught.
    pub(super) fn number(&self) -> Option<i64> {
        Some(match self {
            Self::File(fault) => return fault.number(),
            Self::Limit(_) | Self::Console(_) | Self::Unsupported { .. } => return None,
            Self::DivisionByZero => 200,
            Self::Argument { routine: "SetLength", .. } => 201,
            Self::Range { .. } | Self::Index { .. } => 201,
            Self::NotFromNew => 204,
            Self::RealOverflow => 205,
            Self::Argument { .. } => 207,
            Self::AbstractCall { .. } => 211,
            Self::Overflow { .. } | Self::QwordOverflow => 215,
            Self::Exception { .. } => 217,
            Self::BadCast { .. } => 219,
            Self::Assertion { .. } => 227,
            // Free Pascal has no number for this, since only its library raises it.
            Self::Conversion { .. } => 1000,
            _ => 216,
        })
    }

    pub(super) fn argument(routine: &'static str, value: impl ToString) -> Box<Self> {
        Box::new(Self::Argument { routine, value: value.to_string() })
    }
}

impl FileFault {
    /// What `IOResult` gives for it. One with no number stops the program even under `{$I-}`.
    pub(super) fn number(&self) -> Option<i64> {
        Some(match self {
            Self::System { kind: io::ErrorKind::NotFound, .. } => 2,
            Self::System { kind: io::ErrorKind::StorageFull, .. } => 101,
            Self::System { .. } => 5,
            Self::PastEnd => 100,
            Self::NotAssigned | Self::StillOpen => 102,
            Self::NotOpen => 103,
            Self::NotReadable => 104,
            Self::NotWritable => 105,
            Self::BadInput { .. } => 106,
            Self::Outside { .. } => return None,
        })
    }
}

impl From<FileFault> for Box<Fault> {
    fn from(fault: FileFault) -> Self {
        Box::new(Fault::File(fault))
    }
}

impl From<Limit> for Box<Fault> {
    fn from(limit: Limit) -> Self {
        Box::new(Fault::Limit(limit))
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Range { value, low, high } => {
                write!(out, "the value {value} is out of the range {low}..{high}")
            }
            Self::Index { value, low, high } => {
                write!(out, "the index {value} is out of the range {low}..{high}")
            }
            Self::Overflow { low, high } => {
                write!(out, "integer overflow: the result is outside {low}..{high}")
            }
            Self::Argument { routine, value } => {
                write!(out, "`{routine}` cannot take the value {value}")
            }
            Self::Undefined { name: Some(name) } => {
                write!(out, "`{name}` is used while its value is undefined")
            }
            Self::NoResult { function } => {
                write!(out, "the function `{function}` ends with its result undefined")
            }
            Self::InactiveVariant { field } => {
                write!(out, "the field `{field}` is in an inactive variant")
            }
            Self::NoCase { value } => write!(out, "no arm of the `case` matches {value}"),
            Self::Conversion { text, wanted } => write!(out, "{text} is not {wanted}"),
            Self::Assertion { message } => write!(out, "an assertion failed{message}"),
            Self::Console(kind) => write!(out, "cannot use the console: {kind}"),
            Self::File(fault) => fault.fmt(out),
            Self::Limit(limit) => limit.fmt(out),
            Self::RealOverflow => write!(out, "real overflow: the result is too large"),
            Self::DivisionByZero => write!(out, "division by zero"),
            Self::NilPointer => write!(out, "the pointer is nil"),
            Self::NilObject => write!(out, "the object is nil"),
            Self::NotConstructed => {
                write!(out, "a virtual method is called before the object's constructor")
            }
            Self::FreedObject => write!(out, "the object has already been freed"),
            Self::Exception { class, message } if message.is_empty() => {
                write!(out, "the exception `{class}` is not handled")
            }
            Self::Exception { class, message } => {
                write!(out, "the exception `{class}` is not handled: {message}")
            }
            Self::BadCast { found, wanted } => {
                write!(out, "an object of the class `{found}` is no `{wanted}`")
            }
            Self::AbstractCall { method } => write!(out, "the method `{method}` is abstract"),
            Self::QwordOverflow => {
                write!(out, "integer overflow: the result is outside 0..{}", u64::MAX)
            }
            Self::StrayPointer => write!(out, "the pointer leads outside its variable"),
            Self::Unsupported { what } => write!(out, "{what} is not supported"),
            Self::DisposedPointer => write!(out, "the pointer's variable has been disposed of"),
            Self::Undefined { name: None } => {
                write!(out, "a variable is used while its value is undefined")
            }
            Self::StillReferenced => {
                write!(
                    out,
                    "this would take away a variable to which a `var` parameter or a `with` refers"
                )
            }
            Self::FixedVariant => write!(out, "`new` made this record for another variant"),
            Self::PartialRecord => {
                write!(out, "a record that `new` made with tags cannot be used as a whole")
            }
            Self::OtherTags => write!(out, "`dispose` must have the same tags as `new` had"),
            Self::NotFromNew => write!(out, "the pointer did not come from `new`"),
        }
    }
}

impl fmt::Display for FileFault {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotAssigned => write!(out, "the file has no name"),
            Self::NotOpen => write!(out, "the file is not open"),
            Self::NotReadable => write!(out, "the file is not open for reading"),
            Self::NotWritable => write!(out, "the file is not open for writing"),
            Self::StillOpen => write!(out, "the file must be closed first"),
            Self::PastEnd => write!(out, "cannot read past the end of the file"),
            Self::BadInput { found, wanted } => {
                write!(out, "expected {wanted} in the input, but found {found}")
            }
            Self::Outside { name } => write!(out, "the file {name} is outside the working folder"),
            Self::System { name, kind: io::ErrorKind::NotFound } => {
                write!(out, "the file {name} was not found")
            }
            Self::System { name, kind } => write!(out, "cannot use the file {name}: {kind}"),
        }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bytes = |count: u64| match count.trailing_zeros() {
            20..64 => format!("{} MiB", count >> 20),
            _ => format!("{count} bytes"),
        };
        match *self {
            Self::Memory(most) => write!(out, "the memory limit of {} is passed", bytes(most)),
            Self::Depth(most) => write!(out, "the call depth limit of {most} is passed"),
            Self::Steps(most) => write!(out, "the limit of {most} steps is passed"),
            Self::Output(most) => write!(out, "the output limit of {} is passed", bytes(most)),
        }
    }
}

/// Fails unless `value`, of the ordinal type `ty`, is within the bounds.
pub(super) fn in_range(value: i64, (low, high): (i64, i64), ty: &Type, index: bool) -> Result<()> {
    if (low..=high).contains(&value) {
        return Ok(());
    }
    let [value, low, high] = [value, low, high].map(|number| ty.spell(number));
    Err(Box::new(match index {
        true => Fault::Index { value, low, high },
        false => Fault::Range { value, low, high },
    }))
}

/// The fault of an integer that may be a large `qword`.
#[cold]
pub(super) fn out_of_range(value: i128, (low, high): (i128, i128)) -> Box<Fault> {
    let [value, low, high] = [value, low, high].map(|number| number.to_string());
    Fault::Range { value, low, high }.into()
}

/// The fault of using an address whose variable no longer exists.
#[cold]
pub(super) fn dangling() -> Box<Fault> {
    Fault::DisposedPointer.into()
}
