//! A picture in the language of Graphviz.

use super::{Edge, Node, Picture, Shape};

pub(super) fn write(picture: &Picture) -> String {
    let (direction, arrows) =
        if picture.is_tree { ("ordering=out", "none") } else { ("rankdir=LR", "forward") };
    let mut lines = vec![
        format!("graph [{direction}, nodesep=0.45, ranksep=0.6]"),
        "node [fontname=Helvetica]".to_owned(),
        format!("edge [fontname=Courier, dir={arrows}]"),
    ];
    for (index, node) in picture.nodes.iter().enumerate() {
        lines.push(format!("n{index} [{}]", node_attributes(node)));
        if !node.start.is_empty() {
            lines.push(format!("start{index} [shape=plaintext, label={}]", quoted(&node.start)));
            lines.push(format!("start{index} -> n{index}"));
        }
    }
    lines.extend(picture.edges.iter().map(edge));
    format!("digraph {} {{\n  {};\n}}\n", quoted(&picture.title), lines.join(";\n  "))
}

fn node_attributes(node: &Node) -> String {
    let (shape, style) = match node.shape {
        Shape::Circle => ("circle", "filled"),
        Shape::DoubleCircle => ("doublecircle", "filled"),
        Shape::Box => ("box", "\"filled,rounded\""),
    };
    let mut attributes = format!("shape={shape}, label={}", quoted(&node.label));
    if node.is_shaded || node.shape == Shape::Box {
        let fill = if node.is_shaded { "lightsteelblue1" } else { "white" };
        attributes += &format!(", style={style}, fillcolor={fill}");
    }
    match node.surroundings() {
        nothing if nothing.is_empty() => attributes,
        text => format!("{attributes}, xlabel={}", quoted(&text)),
    }
}

fn edge(edge: &Edge) -> String {
    let arrow = format!("n{} -> n{}", edge.from, edge.to);
    match (edge.label.as_str(), edge.is_dashed) {
        ("", false) => arrow,
        (label, false) => format!("{arrow} [label={}]", quoted(label)),
        (label, true) => format!("{arrow} [label={}, style=dashed]", quoted(label)),
    }
}

/// Graphviz reads HTML entities even in a quoted string.
fn quoted(text: &str) -> String {
    let text = text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
    format!("\"{}\"", text.replace('\n', "\\n"))
}
