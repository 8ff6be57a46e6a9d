//! `retract check`: runs the Pascal front-end's static checks on any number of programs, and prints
//! only diagnostics.

use std::path::PathBuf;

use crate::context::Context;
use crate::files;
use crate::pascal::{EXTENSIONS, PascalArgs};
use crate::status::{Failure, Outcome, Status};
use crate::terminal::Progress;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  retract check samples/primes.pas
  retract check --dialect iso --message-format short submissions/

It prints nothing for a program that has no mistakes.")]
pub(crate) struct Args {
    /// Programs, folders of them, or - for standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,

    #[command(flatten)]
    pascal: PascalArgs,
}

pub(crate) fn run(args: &Args, context: &mut Context) -> Outcome {
    let paths =
        files::expand(&args.paths, |path| EXTENSIONS.contains(&files::extension(path).as_str()));
    let progress = Progress::new(Some(paths.len() as u64), "{bar:30} {pos}/{len} files", true);
    for path in paths {
        progress.suspend(|| {
            let checked =
                path.map_err(Failure::from).and_then(|path| args.pascal.check(&path, context));
            if let Err(Failure::Message(message)) = checked {
                context.reporter.fail(message);
            }
        });
        progress.advance(1);
    }
    Ok(Status::Success)
}
