//! Writes a picture as a Mermaid flowchart, for [`Picture::to_mermaid`]. Mermaid does the layout.

use super::{Kind, Node, Picture, Shape};

pub(super) fn write(picture: &Picture) -> String {
    let direction = if matches!(picture.kind, Kind::Tree | Kind::Flow) { "TD" } else { "LR" };
    let mut lines = vec![format!("flowchart {direction}")];
    for (index, node) in picture.nodes.iter().enumerate() {
        add_node(&mut lines, index, node, picture.is_tree());
    }
    for edge in &picture.edges {
        let line = match (edge.is_dashed, picture.is_tree()) {
            (true, _) => "-.->",
            (false, true) => "---",
            (false, false) => "-->",
        };
        let label = match edge.label.as_str() {
            "" => String::new(),
            label => format!("|{}|", quoted(label)),
        };
        lines.push(format!("n{} {line}{label} n{}", edge.from, edge.to));
    }
    lines.push("classDef plain fill:none,stroke:none".to_owned());
    lines.push("classDef shaded fill:#dbe9f9\n".to_owned());
    lines.join("\n  ")
}

/// Mermaid puts no text beside a node. An action gets a node of its own, and the rest goes inside.
fn add_node(lines: &mut Vec<String>, index: usize, node: &Node, is_tree: bool) {
    let label = quoted(&node.inner_text(is_tree));
    let shape = match node.shape {
        Shape::Circle => format!("(({label}))"),
        Shape::DoubleCircle => format!("((({label})))"),
        Shape::Box => format!("({label})"),
        Shape::Listing => format!("[{label}]"),
    };
    lines.push(format!("n{index}{shape}{}", if node.is_shaded { ":::shaded" } else { "" }));
    if !node.start.is_empty() {
        lines.push(format!("start{index}[{}]:::plain --> n{index}", quoted(&node.start)));
    }
    if !is_tree && !node.note.is_empty() {
        lines.push(format!("n{index} -.- note{index}[{}]:::plain", quoted(&node.note)));
    }
}

/// Labels are read as Markdown and as HTML, so all punctuation is written as entity codes.
fn quoted(text: &str) -> String {
    let escape = |c: char| match c {
        '\n' => "<br>".to_owned(),
        ',' => c.to_string(),
        _ if c.is_ascii_punctuation() => format!("#{};", u32::from(c)),
        _ => c.to_string(),
    };
    let text: String = text.chars().map(escape).collect();
    format!("\"{}\"", if text.is_empty() { " " } else { &text })
}
