//! The interpreter of three-address code, with every run-time check on, behind `retract run`.
//! [`run`] uses the operating system, and [`run_on`] any other [`Host`].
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

mod address;
mod bytes;
mod calls;
mod charge;
mod console;
mod exceptions;
mod execute;
mod fast;
mod fault;
mod file;
mod files;
mod handles;
mod host;
mod layout;
mod library;
mod machine;
mod memory;
mod operators;
mod options;
mod random;
mod records;
mod references;
mod registers;
mod screen;
mod slab;
mod text;
mod trail;
mod usage;
mod value;
mod variants;
mod views;

pub use console::Console;
pub use fault::{Activation, Fault, FileFault, Limit, Stop};
pub use host::{Host, HostFile, Keyboard, OpenMode, OperatingSystem};
pub use options::Options;

use crate::ir::Program;

/// Runs a program to its end, and gives its exit status: 0, or the argument of `Halt`.
///
/// # Errors
///
/// If it makes a run-time error or passes a limit. What it wrote until then is flushed.
pub fn run(program: &Program, options: &Options, console: Console<'_>) -> Result<i32, Stop> {
    run_on(program, options, console, &mut OperatingSystem)
}

/// As [`run`], but files, time, keys and random seeds come from `host`.
///
/// # Errors
///
/// As for [`run`].
pub fn run_on(
    program: &Program,
    options: &Options,
    console: Console<'_>,
    host: &mut dyn Host,
) -> Result<i32, Stop> {
    run_counted(program, options, console, host).0
}

/// As [`run_on`], and also gives the number of instructions executed, as
/// [`max_steps`](Options::max_steps) counts them.
pub fn run_counted(
    program: &Program,
    options: &Options,
    console: Console<'_>,
    host: &mut dyn Host,
) -> (Result<i32, Stop>, u64) {
    let layout = layout::Layout::new(program);
    let code = fast::compile(program, &layout);
    let files = files::Files::new(console, host, options);
    machine::Machine::new(program, &layout, options, files).run(&code)
}
