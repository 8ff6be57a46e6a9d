//! `retract check`: runs the Pascal front-end's static checks on any number of programs, and prints
//! only diagnostics.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use crate::context::Context;
use crate::pascal::{EXTENSIONS, PascalArgs, Reported};
use crate::status::{Failure, Outcome, Status};
use crate::terminal::Progress;
use crate::{files, ordered_output};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  retract check samples/primes.pas
  retract check --dialect iso --message-format short submissions/
  retract check --syntax-only samples/

It prints nothing for a program that has no mistakes.")]
pub(crate) struct Args {
    /// Programs, folders of them, or - for standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// Only parse each file, on all cores; the units that it uses are not read
    #[arg(long)]
    syntax_only: bool,

    /// The most files to parse at once [default: one for each core]
    #[arg(long, value_name = "N", requires = "syntax_only")]
    threads: Option<NonZeroUsize>,

    #[command(flatten)]
    pascal: PascalArgs,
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
    for path in paths {
        progress.suspend(|| {
            let checked = path
                .map_err(Failure::from)
                .and_then(|path| args.pascal.check(&path, context, &mut reported));
            if let Err(Failure::Message(message)) = checked {
                context.reporter.fail(message);
            }
        });
        progress.advance(1);
    }
    Ok(Status::Success)
}
