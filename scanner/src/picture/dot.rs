//! Writes a picture in DOT, the language of Graphviz, for [`Picture::to_dot`]. Graphviz does the
//! layout.

use super::{Edge, Kind, Node, Picture, Shape};

pub(super) fn write(picture: &Picture) -> String {
    let (direction, arrows) = match picture.kind {
        Kind::Tree => ("TB", "none"),
        Kind::Flow => ("TB", "forward"),
        Kind::Diagram | Kind::Automaton => ("LR", "forward"),
    };
    let mut lines = vec![
        format!("graph [rankdir={direction}, ordering=out, nodesep=0.3, ranksep=0.25]"),
        "node [fontname=Helvetica]".to_owned(),
        format!("edge [fontname=Courier, dir={arrows}]"),
    ];
    for (index, node) in picture.nodes.iter().enumerate() {
        lines.push(format!("n{index} [{}]", node_attributes(node, picture.is_tree())));
        if !node.start.is_empty() {
            lines.push(format!("start{index} [shape=plaintext, label={}]", quoted(&node.start)));
            lines.push(format!("start{index} -> n{index}"));
        }
        // Graphviz may set an `xlabel` nearer to another node than to its own.
        if !picture.is_tree() && !node.note.is_empty() {
            let note = quoted(&node.note);
            lines.push(format!("note{index} [shape=plain, fontcolor=dodgerblue4, label={note}]"));
            lines.push(format!("n{index} -> note{index} [dir=none, style=dotted, weight=9]"));
            if picture.kind == Kind::Flow {
                lines.push(format!("{{rank=same; n{index}; note{index}}}"));
            }
        }
    }
    lines.extend(picture.edges.iter().map(edge));
    format!("digraph {} {{\n  {};\n}}\n", quoted(&picture.title), lines.join(";\n  "))
}

fn node_attributes(node: &Node, is_tree: bool) -> String {
    let label = node.inner_text(is_tree);
    // A circle round a wide caption would be huge.
    let shape = match (node.shape, label.contains('\n')) {
        (Shape::Circle, false) => "circle",
        (Shape::Circle, true) => "ellipse",
        (Shape::DoubleCircle, false) => "doublecircle",
        (Shape::DoubleCircle, true) => "ellipse, peripheries=2",
        (Shape::Box, _) => "box",
        (Shape::Listing, _) => "box, fontname=Courier",
    };
    let label = match node.shape {
        // `\l` ends a line that is set flush left.
        Shape::Listing => format!("\"{}\\l\"", escaped(&label).replace('\n', "\\l")),
        _ => quoted(&label),
    };
    let fill = if node.is_shaded { ", style=filled, fillcolor=lightsteelblue1" } else { "" };
    format!("shape={shape}, label={label}{fill}")
}

fn edge(edge: &Edge) -> String {
    let arrow = format!("n{} -> n{}", edge.from, edge.to);
    match (edge.label.as_str(), edge.is_dashed) {
        ("", false) => arrow,
        (label, false) => format!("{arrow} [label={}]", quoted(label)),
        (label, true) => format!("{arrow} [label={}, style=dashed]", quoted(label)),
    }
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", escaped(text).replace('\n', "\\n"))
}

/// Graphviz reads HTML entities even in a quoted string.
fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
