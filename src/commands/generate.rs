//! `retract generate`: a Rust scanner from a lex specification.

use std::path::PathBuf;

use retract_scanner::generate::{self, Layout};

use crate::context::Context;
use crate::output;
use crate::spec::{LimitArgs, file_and_enum, is_rust, refuse};
use crate::status::{Outcome, Status};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  retract generate examples/calc/src/calc.l -o calc.rs")]
pub(crate) struct Args {
    /// The specification, with actions in Rust
    #[arg(value_name = "SPEC.l")]
    spec: PathBuf,

    /// Where to write the scanner; `-` is standard output
    #[arg(short, long, value_name = "FILE.rs", default_value = "-")]
    output: PathBuf,

    /// Store the DFA as a table, in place of the faster direct code
    #[arg(long, value_name = "LAYOUT")]
    tables: Option<Tables>,

    /// Write a scanner that needs only the `no_std` crate retract-lex, and whose tokens may borrow
    #[arg(long, conflicts_with = "tables")]
    standalone: bool,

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

pub(super) fn run(args: &Args, context: &mut Context) -> Outcome {
    if is_rust(file_and_enum(&args.spec).0) {
        let advice = "an enum needs no generating: put `#[derive(retract_lex::Lex)]` on it";
        let path = args.spec.display();
        return Err(format!("`generate` takes a .l file, and {path} is Rust; {advice}").into());
    }
    let loaded = args.limits.load(&args.spec, context)?;
    let layout = match args.tables {
        None if args.standalone => Layout::Standalone,
        None => Layout::Direct,
        Some(Tables::Dense) => Layout::Dense,
        Some(Tables::Compressed) => Layout::FourArrays,
    };
    // With the name alone, the output does not depend on where the command is run.
    let name = args.spec.file_name().unwrap_or_default().to_string_lossy();
    let generated = generate::generate(&loaded.spec, &loaded.automata, &name, layout)
        .map_err(|error| refuse(&loaded.source, &[error], &mut context.reporter))?;
    loaded.warn(&generated.warnings, context);
    output::write(&args.output, &generated.code, &[&args.spec])?;
    Ok(Status::Success)
}
