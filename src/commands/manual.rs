//! `retract completions` and `retract man`, which write a shell's completion script and the manual
//! pages from the definition of the command line.

use std::io::{self, Write};
use std::path::PathBuf;

use crate::status::{Outcome, Status};

#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  retract completions bash > ~/.local/share/bash-completion/completions/retract"
)]
pub(crate) struct CompletionsArgs {
    /// The shell
    shell: clap_complete::Shell,
}

#[derive(clap::Args)]
#[command(after_help = "Example:\n  retract man --folder ~/.local/share/man/man1")]
pub(crate) struct ManArgs {
    /// Write the page, and one for each subcommand, into this folder
    #[arg(long, value_name = "PATH")]
    folder: Option<PathBuf>,
}

pub(super) fn completions(args: &CompletionsArgs, mut command_line: clap::Command) -> Outcome {
    let (name, mut script) = (command_line.get_name().to_owned(), Vec::new());
    clap_complete::generate(args.shell, &mut command_line, name, &mut script);
    io::stdout().write_all(&script)?;
    Ok(Status::Success)
}

pub(super) fn man(args: &ManArgs, command_line: clap::Command) -> Outcome {
    match &args.folder {
        None => clap_mangen::Man::new(command_line).render(&mut io::stdout())?,
        Some(folder) => std::fs::create_dir_all(folder)
            .and_then(|()| clap_mangen::generate_to(command_line, folder))
            .map_err(|error| format!("cannot write into {}: {error}", folder.display()))?,
    }
    Ok(Status::Success)
}
