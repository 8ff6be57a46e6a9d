//! The `retract` command.

mod behind;
mod choose;
mod commands;
mod diagnostic;
mod files;
mod grid;
mod in_order;
mod pascal;
mod spec;
mod status;
mod subject;
mod terminal;

use std::process::ExitCode;

use clap::{ColorChoice, Parser};
use retract_scanner::Encoding;

use commands::Command;
use diagnostic::{Diagnostic, MessageFormat, Reporter};
use status::{Failure, Status};

/// A scanner toolkit: hand-written transition diagrams and a lex-style generator, proved equal.
#[derive(Parser)]
#[command(version, after_help = "Example:\n  retract lex samples/primes.pas")]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    global: Global,
}

/// The options that every subcommand takes.
#[derive(clap::Args)]
#[command(next_help_heading = "Common options", about = None, long_about = None)]
struct Global {
    /// The encoding of files with no byte-order mark, such as cp437 [default: UTF-8, else Windows-1252]
    #[arg(long, global = true, value_name = "NAME", value_parser = parse_encoding)]
    encoding: Option<Encoding>,

    /// How to print diagnostics
    #[arg(long, global = true, value_name = "FORMAT", default_value = "human")]
    message_format: MessageFormat,

    /// How many diagnostics to show before the rest are only counted; 0 shows all
    #[arg(long, global = true, value_name = "N", default_value_t = 20)]
    max_errors: usize,

    /// When to use colour
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    color: ColorChoice,
}

fn parse_encoding(name: &str) -> Result<Encoding, &'static str> {
    Encoding::named(name).ok_or("try a name such as utf-8, utf-16le, latin1, cp437 or cp1251")
}

fn main() -> ExitCode {
    let Cli { command, global } = Cli::parse();
    terminal::set_color(global.color);
    let mut reporter = Reporter::new(global.message_format, global.max_errors);
    let status = match command.run(&global, &mut reporter) {
        Ok(status) => status,
        Err(Failure::ClosedPipe) => return Status::Success.into(),
        Err(Failure::Reported) => Status::Errors,
        Err(Failure::Message(message)) => {
            reporter.failure(&Diagnostic::error(message));
            Status::Usage
        }
    };
    status.max(reporter.finish()).into()
}
