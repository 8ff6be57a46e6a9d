//! `retract parse`: prints a Pascal program's syntax tree as indented text, as JSON or as a picture.

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use retract_report::tree::{json, picture, text};

use crate::context::Context;
use crate::files;
use crate::output;
use crate::pascal::PascalArgs;
use crate::picture_format::{PictureFormat, SizeArgs};
use crate::status::{Outcome, Status};
use crate::terminal::text_format;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  retract parse samples/hello.pas
  retract parse samples/primes.pas --format json
  retract parse samples/primes.pas -o primes.svg")]
pub(crate) struct Args {
    /// The program, or - for standard input
    #[arg(value_name = "FILE")]
    path: PathBuf,

    /// How to print the tree [default: from the extension of --output, else text]
    #[arg(long, value_name = "FORMAT")]
    format: Option<Format>,

    /// Write to this file
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,

    #[command(flatten)]
    size: SizeArgs,

    #[command(flatten)]
    pascal: PascalArgs,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    #[value(alias = "tree")]
    Text,
    Json,
    Svg,
    Dot,
    Mermaid,
    Tikz,
}

pub(crate) fn run(args: &Args, context: &mut Context) -> Outcome {
    let parsed = args.pascal.parse(&args.path, context)?;
    let (nodes, sources) = (parsed.program.outline(&parsed.sources), &parsed.sources);
    let format =
        args.format.unwrap_or(match args.output.as_deref().map(files::extension).as_deref() {
            Some("json") => Format::Json,
            Some("svg") => Format::Svg,
            Some("tex" | "tikz") => Format::Tikz,
            Some("dot" | "gv") => Format::Dot,
            Some("mmd" | "mermaid") => Format::Mermaid,
            _ => Format::Text,
        });
    let output = args.output.as_deref().filter(|path| !files::is_stdin(path));
    let is_styled = output.is_none() && text_format() != retract_explain::Format::Text;
    let draw =
        |format| args.size.write(&picture(&nodes, sources), format, "parse a shorter program");
    let drawn = match format {
        Format::Text | Format::Json => String::new(),
        Format::Svg => draw(PictureFormat::Svg)?,
        Format::Tikz => draw(PictureFormat::Tikz)?,
        Format::Dot => draw(PictureFormat::Dot)?,
        Format::Mermaid => draw(PictureFormat::Mermaid)?,
    };
    let write = |out: &mut dyn Write| match format {
        Format::Text => text(&nodes, sources, is_styled, out),
        Format::Json => json(&nodes, sources, out),
        _ => out.write_all(drawn.as_bytes()),
    };
    if let Some(output) = output {
        let mut bytes = Vec::new();
        write(&mut bytes)?;
        let inputs: Vec<_> = sources.files().map(|file| file.name().as_ref()).collect();
        output::write(output, &String::from_utf8_lossy(&bytes), &inputs)?;
    } else {
        let mut out = BufWriter::new(io::stdout().lock());
        write(&mut out)?;
        out.flush()?;
    }
    Ok(Status::Success)
}
