//! `retract parse`: prints a Pascal program's syntax tree as indented text, as JSON or as a picture.
//! All three are made from the front-end's outline, a list of the nodes in preorder.

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use anstyle::{AnsiColor, Style};
use retract_pascal::Sources;
use retract_pascal::syntax::OutlineNode;
use retract_scanner::picture::{Node, Picture};
use serde_json::json;

use crate::context::Context;
use crate::files;
use crate::output;
use crate::pascal::PascalArgs;
use crate::status::{Outcome, Status};
use crate::terminal::{printable, safe_json, stdout_style};

/// The most characters of a node's text that people are shown.
const MAX_TEXT: usize = 40;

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
}

pub(crate) fn run(args: &Args, context: &mut Context) -> Outcome {
    let parsed = args.pascal.parse(&args.path, context)?;
    let (nodes, sources) = (parsed.program.outline(&parsed.sources), &parsed.sources);
    let format =
        args.format.unwrap_or(match args.output.as_deref().map(files::extension).as_deref() {
            Some("json") => Format::Json,
            Some("svg") => Format::Svg,
            Some("dot" | "gv") => Format::Dot,
            Some("mmd" | "mermaid") => Format::Mermaid,
            _ => Format::Text,
        });
    let output = args.output.as_deref().filter(|path| !files::is_stdin(path));
    let write = |out: &mut dyn Write| match format {
        Format::Text => text(&nodes, sources, output.is_none(), out),
        Format::Json => json(&nodes, sources, out),
        Format::Svg => {
            out.write_all(picture(&nodes, sources).to_svg().map_err(io::Error::other)?.as_bytes())
        }
        Format::Dot => out.write_all(picture(&nodes, sources).to_dot().as_bytes()),
        Format::Mermaid => out.write_all(picture(&nodes, sources).to_mermaid().as_bytes()),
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

fn short_text(node: &OutlineNode) -> String {
    let mut text: String = node.text.chars().take(MAX_TEXT).collect();
    text.extend((text.len() < node.text.len()).then_some('…'));
    text
}

/// Lines and columns. Each is counted on from the last, so that a long line is not read many times.
struct Positions<'a> {
    sources: &'a Sources,
    last: Option<(retract_pascal::Span, u32, u64)>,
}

impl Positions<'_> {
    fn of(&mut self, span: retract_pascal::Span) -> (u32, u64) {
        let line = self.sources.line(span);
        let column = match self.last {
            Some((last, last_line, column))
                if last.file == span.file && last_line == line && last.start <= span.start =>
            {
                let between =
                    &self.sources.file(span.file).text()[last.start as usize..span.start as usize];
                column + retract_scanner::Position::of(between, between.len()).column - 1
            }
            _ => self.sources.position(span).column,
        };
        self.last = Some((span, line, column));
        (line, column)
    }
}

fn text(
    nodes: &[OutlineNode],
    sources: &Sources,
    may_colour: bool,
    out: &mut dyn Write,
) -> io::Result<()> {
    let styles = [Style::new().dimmed(), Style::new().bold(), AnsiColor::Green.on_default()];
    let [dim, bold, green] =
        styles.map(|style| if may_colour { stdout_style(style) } else { Style::new() });
    let mut positions = Positions { sources, last: None };
    for node in nodes {
        let (line, column) = positions.of(node.span);
        let place = format!("{line}:{column}");
        write!(out, "{dim}{place:<8}{dim:#}{:1$}", "", 2 * node.depth)?;
        if !node.role.is_empty() {
            write!(out, "{}: ", node.role)?;
        }
        write!(out, "{bold}{}{bold:#}", node.kind)?;
        if !node.text.is_empty() {
            write!(out, " {green}{}{green:#}", printable(&short_text(node)))?;
        }
        if node.span.file.index() > 0 {
            write!(out, " {dim}in {}{dim:#}", printable(sources.file(node.span.file).name()))?;
        }
        writeln!(out)?;
    }
    Ok(())
}

fn json(nodes: &[OutlineNode], sources: &Sources, out: &mut dyn Write) -> io::Result<()> {
    let mut positions = Positions { sources, last: None };
    for (index, node) in nodes.iter().enumerate() {
        write!(out, r#"{{"kind":"{}""#, node.kind)?;
        let names_file = index == 0 || node.span.file.index() > 0;
        let file = if names_file { sources.file(node.span.file).name() } else { "" };
        for (key, value) in [("role", node.role), ("text", &node.text), ("file", file)] {
            if !value.is_empty() {
                write!(out, r#","{key}":{}"#, safe_json(&json!(value).to_string()))?;
            }
        }
        let ((line, column), span) = (positions.of(node.span), node.span);
        write!(
            out,
            r#","line":{line},"column":{column},"start":{},"end":{},"children":["#,
            span.start, span.end
        )?;
        let next = nodes.get(index + 1).map(|next| next.depth);
        let closed = (node.depth + 1).saturating_sub(next.unwrap_or(0));
        write!(
            out,
            "{}{}",
            "]}".repeat(closed),
            if closed > 0 && next.is_some() { "," } else { "" }
        )?;
    }
    writeln!(out)
}

fn picture(nodes: &[OutlineNode], sources: &Sources) -> Picture {
    let mut picture =
        Picture::tree(&format!("The syntax tree of {}", sources.file(nodes[0].span.file).name()));
    let mut ancestors = Vec::new();
    for node in nodes {
        let (text, is_leaf) =
            (short_text(node), matches!(node.kind, "name" | "integer" | "real" | "string"));
        let label = match node.kind {
            _ if is_leaf => text,
            "operation" | "unary" | "assign" => text,
            kind => format!("{kind} {text}").trim_end().to_owned(),
        };
        let id = picture.add(Node::boxed(label).shaded(is_leaf));
        ancestors.truncate(node.depth);
        if let Some(&parent) = ancestors.last() {
            picture.connect(parent, id, node.role);
        }
        ancestors.push(id);
    }
    picture
}
