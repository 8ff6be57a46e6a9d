//! The options that every subcommand takes, and the `Context` that `commands::run` makes of them and
//! hands to the subcommand.

use std::path::Path;

use clap::ColorChoice;
use retract_scanner::Encoding;

use crate::diagnostic::{MessageFormat, Reporter};
use crate::files::{self, Source};
use crate::terminal;

/// What every subcommand works with.
pub(crate) struct Context {
    /// The encoding of input files, if the user gave one.
    pub(crate) encoding: Option<Encoding>,
    /// What is reported here also counts toward the exit status.
    pub(crate) reporter: Reporter,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Common options", about = None, long_about = None)]
pub(crate) struct CommonArgs {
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

impl Context {
    /// Applies the options. That includes turning colour on or off for the whole process.
    pub(crate) fn new(args: &CommonArgs) -> Self {
        terminal::set_color(args.color);
        let reporter = Reporter::new(args.message_format, args.max_errors);
        Self { encoding: args.encoding, reporter }
    }

    /// Reads and decodes a whole file.
    pub(crate) fn read(&self, path: &Path) -> Result<Source, String> {
        files::read(path, self.encoding)
    }
}

fn parse_encoding(name: &str) -> Result<Encoding, &'static str> {
    Encoding::named(name).ok_or("try a name such as utf-8, utf-16le, latin1, cp437 or cp1251")
}
