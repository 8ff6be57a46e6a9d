//! `retract check`: runs the Pascal front-end's static checks on any number of programs, and prints
//! diagnostics, and their scopes if asked.

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::PathBuf;

use crate::context::Context;
use crate::pascal::{EXTENSIONS, PascalArgs, Reported};
use crate::status::{Failure, Outcome, Status};
use crate::terminal::{Progress, printable};
use crate::{files, ordered_output, output};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  retract check samples/primes.pas
  retract check --dialect iso --message-format short submissions/
  retract check --syntax-only samples/
  retract check --symbols samples/gcd.pas

It prints nothing for a program that has no mistakes.")]
pub(crate) struct Args {
    /// Programs, folders of them, or - for standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// Only parse each file, on all cores; the units that it uses are not read
    #[arg(long)]
    syntax_only: bool,

    /// Print each scope with its names and types
    #[arg(long, conflicts_with = "syntax_only")]
    symbols: bool,

    /// How to print the scopes [default: text]
    #[arg(long, value_name = "FORMAT", requires = "symbols")]
    format: Option<Format>,

    /// The most files to parse at once [default: one for each core]
    #[arg(long, value_name = "N", requires = "syntax_only")]
    threads: Option<NonZeroUsize>,

    #[command(flatten)]
    pascal: PascalArgs,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    /// A table for each scope
    Text,
    /// One object a line, for each program
    Json,
}

pub(crate) fn run(args: &Args, context: &mut Context) -> Outcome {
    let paths =
        files::expand(&args.paths, |path| EXTENSIONS.contains(&files::extension(path).as_str()));
    let progress = Progress::new(Some(paths.len() as u64), "{bar:30} {pos}/{len} files", true);
    if args.syntax_only {
        let Context { encoding, reporter } = context;
        ordered_output::for_each(&paths, args.threads, reporter, &progress, |path, sink| {
            progress.advance(1);
            args.pascal.check_syntax(&path.clone()?, *encoding, &mut sink.borrow_mut())
        })?;
        return Ok(Status::Success);
    }
    let mut reported = Reported::new();
    let (is_json, are_many) = (args.format == Some(Format::Json), paths.len() > 1);
    for path in paths {
        progress.suspend(|| {
            let checked = path
                .map_err(Failure::from)
                .and_then(|path| args.pascal.check(&path, context, &mut reported, args.symbols));
            match checked {
                Ok(Some(symbols)) if are_many && !is_json => {
                    return writeln!(io::stdout(), "{}:\n{symbols}", printable(&symbols.files[0]));
                }
                Ok(Some(symbols)) => return output::print(&symbols, is_json),
                Err(Failure::Message(message)) => context.reporter.fail(message),
                _ => {}
            }
            Ok(())
        })?;
        progress.advance(1);
    }
    Ok(Status::Success)
}
