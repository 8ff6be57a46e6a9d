//! `retract_pascal::run`.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::io::{ErrorKind, Read};
use std::path::PathBuf;
use retract_pascal::Span;
use retract_pascal::ir::{Program, RoutineId, VariableId};
use retract_pascal::run::{
    Activation, Console, Fault, FileFault, Keyboard, Limit, Options, Stop, run,
};

use crate::checks::*;

fn console_new<'a, T1: Read + 'a, T2: std::io::Write + 'a>() {
    let _: fn(T1, T2) -> Console<'a> = Console::<'a>::new;
}
fn console_errors<'a, T1: std::io::Write + 'a>() {
    let _: fn(Console<'a>, T1) -> Console<'a> = Console::<'a>::errors;
}
fn console_keyboard<'a, T1: Keyboard + 'a>() {
    let _: fn(Console<'a>, T1) -> Console<'a> = Console::<'a>::keyboard;
}
fn console<'a>() {
    let _: fn(Console<'a>, bool) -> Console<'a> = Console::<'a>::terminal;
}
implements!(['a] Console<'a>: Unpin);

const _: Option<&dyn Keyboard> = None;
impl<T> Keyboard for Own<T> {
    fn keys(&mut self, _: bool) -> std::io::Result<Vec<u8>> { any() }
}
fn keyboard<X: Keyboard + ?Sized>() {
    let _: fn(&mut X, bool) -> std::io::Result<Vec<u8>> = <X as Keyboard>::keys;
}

variants!(Fault {
    Range { value: String, low: String, high: String },
    Index { value: String, low: String, high: String }, Overflow { low: i64, high: i64 },
    RealOverflow, DivisionByZero, Argument { routine: &'static str, value: String }, NilPointer,
    DisposedPointer, Undefined { name: Option<String> }, NoResult { function: String },
    InactiveVariant { field: String }, NoCase { value: String }, StillReferenced, FixedVariant,
    PartialRecord, OtherTags, NotFromNew, Conversion { text: String, wanted: &'static str },
    Assertion { message: String }, File(FileFault), Limit(Limit), Console(ErrorKind),
});
const _: fn(&Fault) -> &'static str = Fault::code;
const _: fn(&Fault) -> Option<&'static str> = Fault::help;
implements!(Fault: Clone + Debug + PartialEq + Eq + Display + AutoTraits);
implements!(Box<Fault>: From<FileFault> + From<Limit>);

variants!(FileFault {
    NotAssigned, NotOpen, NotReadable, NotWritable, StillOpen, PastEnd,
    BadInput { found: String, wanted: &'static str }, Outside { name: String },
    System { name: String, kind: ErrorKind },
});
implements!(FileFault: Clone + Debug + PartialEq + Eq + Display + AutoTraits);

variants!(Limit { Memory(u64), Depth(u64), Steps(u64), Output(u64) });
implements!(Limit: Clone + Copy + Debug + PartialEq + Eq + Display + AutoTraits);

const _: fn(&Program, &Options, Console<'_>) -> Result<i32, Stop> = run;

fields!(Options {
    max_memory: u64, max_depth: u64, max_steps: Option<u64>, max_output: u64, seed: Option<u32>,
    folder: PathBuf, other_folders: Vec<PathBuf>, files: Vec<(VariableId, PathBuf)>,
    arguments: Vec<String>,
});
implements!(Options: Clone + Debug + Default + AutoTraits);

fields!(Stop { fault: Fault, stack: Vec<Activation> });
implements!(Stop: Clone + Debug + Display + Error + AutoTraits);

fields!(Activation { routine: RoutineId, span: Span });
implements!(Activation: Clone + Copy + Debug + PartialEq + Eq + AutoTraits);
