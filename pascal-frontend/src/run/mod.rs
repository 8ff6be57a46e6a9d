//! The interpreter of three-address code, with every run-time check on.
//!
//! ```
//! use retract_pascal::{Options, SourceFile, check, ir, run};
//!
//! let text = "var n: integer; begin read(n); writeln(100 div n) end.";
//! let checked = check(SourceFile::new("share.pas", text), &Options::default());
//! let program = ir::lower(&checked.program.unwrap());
//! let options = run::Options::default();
//!
//! let mut output = Vec::new();
//! let status = run::run(&program, &options, run::Console::new(&b"7"[..], &mut output));
//! assert_eq!((status.unwrap(), &output[..]), (0, &b"14\n"[..]));
//!
//! let stop = run::run(&program, &options, run::Console::new(&b"0"[..], Vec::new())).unwrap_err();
//! assert_eq!(stop.fault, run::Fault::DivisionByZero);
//! ```

mod bytes;
mod calls;
mod console;
mod fast;
mod fault;
mod files;
mod layout;
mod library;
mod machine;
mod memory;
mod operators;
mod value;
mod variants;

use std::fmt;
use std::path::PathBuf;

pub use console::{Console, Keyboard};
pub use fault::{Fault, FileFault, Limit};

use crate::Span;
use crate::ir::{Program, RoutineId, VariableId};

/// Runs a program to its end, and gives its exit status: 0, or the argument of `Halt`.
///
/// # Errors
///
/// If it makes a run-time error or passes a limit. What it wrote until then is flushed.
pub fn run(program: &Program, options: &Options, console: Console<'_>) -> Result<i32, Stop> {
    let layout = layout::Layout::new(program);
    let code = fast::compile(program, &layout);
    machine::Machine::new(program, &layout, options, console).run(&code)
}

/// What a run may do. The defaults bound all but time, and allow the files of the working folder.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The most bytes for variables, strings and temporary files. A simple value takes 16.
    pub max_memory: u64,
    /// The most calls that may be in progress at once.
    pub max_depth: u64,
    /// The most instructions to run.
    pub max_steps: Option<u64>,
    /// The most bytes to write, to the console and to files together.
    pub max_output: u64,
    /// The first value of `RandSeed`, and the one that `Randomize` sets instead of the time.
    pub seed: Option<u32>,
    /// The folder from which file names start. Files in it and under it may be opened.
    pub folder: PathBuf,
    /// More folders whose files may be opened.
    pub other_folders: Vec<PathBuf>,
    /// The files on disk, in any folder, for some of [`Program::parameters`].
    pub files: Vec<(VariableId, PathBuf)>,
    /// What `ParamStr` gives, from 1.
    pub arguments: Vec<String>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            max_memory: 1 << 30,
            max_depth: 250_000,
            max_steps: None,
            max_output: 1 << 30,
            seed: None,
            folder: ".".into(),
            other_folders: Vec::new(),
            files: Vec::new(),
            arguments: Vec::new(),
        }
    }
}

/// Why and where a program stopped.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Stop {
    /// What went wrong.
    pub fault: Fault,
    /// The calls in progress, from the innermost to the main program.
    pub stack: Vec<Activation>,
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
