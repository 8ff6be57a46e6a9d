//! `retract ir`: checks a Pascal program, lowers it to three-address code, and prints that, or its
//! flow graphs, as text or JSON.

use std::path::PathBuf;

use super::flow::{FlowArgs, Sets};
use crate::context::Context;
use crate::output;
use crate::pascal::PascalArgs;
use crate::status::{Outcome, Status};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  retract ir samples/primes.pas
  retract ir --blocks --routine Divisor samples/gcd.pas")]
pub(crate) struct Args {
    /// The program, or its three-address code as JSON; `-` is standard input
    #[arg(value_name = "FILE")]
    path: PathBuf,

    /// How to print the code
    #[arg(long, value_name = "FORMAT", default_value = "text")]
    format: Format,

    /// Cut it into basic blocks, and print their edges, dominators, loops, live variables and reaching definitions
    #[arg(id = "flow", long = "blocks")]
    blocks: bool,

    #[command(flatten)]
    shown: FlowArgs,

    #[command(flatten)]
    pascal: PascalArgs,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    /// One instruction a line, for people
    Text,
    /// One object, with tables of types, constants, variables and routines, or else of flow graphs
    Json,
}

pub(super) fn run(args: &Args, context: &mut Context) -> Outcome {
    let (program, is_json) = (args.pascal.code(&args.path, context)?, args.format == Format::Json);
    match args.blocks {
        true => output::print(&args.shown.report(&program, Sets::All)?, is_json)?,
        false => output::print(&program, is_json)?,
    }
    Ok(Status::Success)
}
