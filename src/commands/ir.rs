//! `retract ir`: checks a Pascal program, lowers it to three-address code, and prints that as text
//! or JSON.

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use crate::context::Context;
use crate::pascal::PascalArgs;
use crate::status::{Outcome, Status};
use crate::terminal::safe_json;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  retract ir samples/primes.pas")]
pub(crate) struct Args {
    /// The program; `-` is standard input
    #[arg(value_name = "FILE")]
    path: PathBuf,

    /// How to print the code
    #[arg(long, value_name = "FORMAT", default_value = "text")]
    format: Format,

    #[command(flatten)]
    pascal: PascalArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// One instruction a line, for people
    Text,
    /// One object, with tables of types, constants, variables and routines
    Json,
}

pub(super) fn run(args: &Args, context: &mut Context) -> Outcome {
    let program = retract_pascal::ir::lower(&args.pascal.compile(&args.path, context)?);
    let mut out = BufWriter::new(io::stdout().lock());
    match args.format {
        Format::Text => write!(out, "{program}")?,
        Format::Json => {
            let json = serde_json::to_string(&program).map_err(io::Error::from)?;
            writeln!(out, "{}", safe_json(&json))?;
        }
    }
    out.flush()?;
    Ok(Status::Success)
}
