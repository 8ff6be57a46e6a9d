//! A Pascal program's syntax tree as indented text, as JSON or as a picture. All three are made from
//! the front-end's outline, a list of the nodes in preorder.

use std::io::{self, Write};

use anstyle::{AnsiColor, Style};
use retract_explain::internal::{printable, safe_json};
use retract_pascal::Sources;
use retract_pascal::syntax::OutlineNode;
use retract_scanner::picture::{Node, Picture};
use serde_json::json;

/// The most characters of a node's text that people are shown.
const MAX_TEXT: usize = 40;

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

/// Writes a line for each node.
pub fn text(
    nodes: &[OutlineNode],
    sources: &Sources,
    is_styled: bool,
    out: &mut dyn Write,
) -> io::Result<()> {
    let styles = [Style::new().dimmed(), Style::new().bold(), AnsiColor::Green.on_default()];
    let [dim, bold, green] = styles.map(|style| if is_styled { style } else { Style::new() });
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

/// Writes one object, which holds its children.
pub fn json(nodes: &[OutlineNode], sources: &Sources, out: &mut dyn Write) -> io::Result<()> {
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

/// Draws the tree, with its leaves shaded.
pub fn picture(nodes: &[OutlineNode], sources: &Sources) -> Picture {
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
