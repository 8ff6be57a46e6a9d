//! `retract generate`: a Rust scanner from a lex specification.

use std::path::PathBuf;

use retract_scanner::generate::{self, Layout};

use crate::diagnostic::Reporter;
use crate::spec::{LimitArgs, refuse};
use crate::status::{Outcome, Status};
use crate::{Global, files};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  retract generate examples/calc/src/calc.l -o calc.rs")]
pub(crate) struct Args {
    /// The specification, with actions in Rust
    #[arg(value_name = "SPEC.l")]
    spec: PathBuf,

    /// Where to write the scanner; `-` is standard output
    #[arg(short, long, value_name = "FILE.rs", default_value = "-")]
    output: PathBuf,

    /// How the scanner stores its DFA
    #[arg(long, value_name = "LAYOUT", default_value = "dense")]
    tables: Tables,

    #[command(flatten)]
    limits: LimitArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Tables {
    /// A cell for each state and byte class: the faster
    Dense,
    /// The four arrays default, base, next and check: the smaller
    #[value(alias = "four-arrays")]
    Compressed,
}

pub(super) fn run(args: &Args, global: &Global, reporter: &mut Reporter) -> Outcome {
    let loaded = args.limits.load(&args.spec, global, reporter)?;
    let layout = match args.tables {
        Tables::Dense => Layout::Dense,
        Tables::Compressed => Layout::FourArrays,
    };
    // With the name alone, the output does not depend on where the command is run.
    let name = args.spec.file_name().unwrap_or_default().to_string_lossy();
    let code = generate::scanner(&loaded.spec, &loaded.automata, &name, layout)
        .map_err(|error| refuse(&loaded.source, &[error], reporter))?;
    loaded.warn(Vec::from_iter(generate::foreign_code(&loaded.spec)), global);
    files::write(&args.output, &code, &[&args.spec])?;
    Ok(Status::Success)
}
