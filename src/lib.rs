//! The `retract` command as a library. [`main`] is the whole command, with its built-in languages.
//! A [`Workbench`] gives `lex`, `bench`, `draw`, `trace`, `verify` and the other scanning subcommands
//! for a language of your own. `docs/first-diagrams.md` builds one from an empty crate.
//!
//! ```no_run
//! use retract_diagrams::textbook::Textbook; // or any other `Language`
//!
//! retract::Workbench::new(Textbook, &["txt"]).run()
//! ```

mod background_writer;
mod commands;
mod context;
mod course;
mod diagnostic;
mod files;
mod include_files;
mod interrupts;
mod ordered_output;
mod output;
mod pascal;
mod picture_format;
mod program;
mod scanner_args;
mod spec;
mod status;
mod subject;
mod terminal;
mod workbench;

use clap::CommandFactory;

pub use workbench::Workbench;

/// Runs `retract` on the arguments of this process, and exits with its status.
pub fn main() -> ! {
    if commands::flex::is_called() {
        commands::flex::main()
    }
    program::Program::built_in().install();
    commands::run(commands::Cli::command)
}
