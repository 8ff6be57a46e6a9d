//! `retract completions` and `retract man`, which write a shell's completion script and the manual
//! pages from the definition of the command line.

use std::io::{self, Write};
use std::path::PathBuf;

use crate::output;
use crate::status::{Outcome, Status};

/// When the command line last changed.
const DATE: &str = "2026-12-24";

const STATUSES: [(&str, &str); 5] = [
    ("0", "Success."),
    ("1", "The input has errors, or a difference was found."),
    ("2", "Bad usage, an unreadable file, or a limit passed."),
    ("3", "A Pascal program stopped on a run-time error."),
    ("n", "A Pascal program called Halt(n)."),
];

const FLEX_STATUSES: [(&str, &str); 2] = [("0", "Success."), ("1", "Any error.")];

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
    let Some(folder) = &args.folder else {
        io::stdout().write_all(&page(&command_line)?.1)?;
        return Ok(Status::Success);
    };
    let mut command_line = command_line.disable_help_subcommand(true);
    command_line.build();
    let failed = |error| format!("cannot write into {}: {error}", folder.display());
    std::fs::create_dir_all(folder).map_err(failed)?;
    for command in
        command_line.get_subcommands().filter(|own| !own.is_hide_set()).chain([&command_line])
    {
        let (name, text) = page(command)?;
        output::write_all(&[(&folder.join(name), &text)], &[])?;
    }
    Ok(Status::Success)
}

/// The name and the text of a command's page.
fn page(command: &clap::Command) -> io::Result<(String, Vec<u8>)> {
    let (page, mut text) = (clap_mangen::Man::new(command.clone()).date(DATE), Vec::new());
    page.render(&mut text)?;
    writeln!(text, ".SH \"EXIT STATUS\"")?;
    let statuses = match command.get_name() {
        "flex" => &FLEX_STATUSES[..],
        name if name == "run" || command.find_subcommand("run").is_some() => &STATUSES[..],
        _ => &STATUSES[..3],
    };
    for (status, meaning) in statuses {
        writeln!(text, ".TP\n.B {status}\n{meaning}")?;
    }
    Ok((page.get_filename(), text))
}
