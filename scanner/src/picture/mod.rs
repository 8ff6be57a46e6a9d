//! Pictures of diagrams, automata and trees, as SVG, DOT or Mermaid, for `retract draw` and
//! `trace`.
//!
//! A [`Picture`] is a small graph. SVG is laid out here and needs no other program; DOT and Mermaid
//! leave the layout to their readers. Every label stays text in all three.
//! [`ModePictures`] draws hand-written diagrams, and [`SpecPictures`] what a specification becomes.
//!
//! ```
//! use retract_scanner::picture::{Node, Picture};
//!
//! let mut picture = Picture::tree("a sum");
//! let plus = picture.add(Node::boxed("+"));
//! for operand in ["x", "1"] {
//!     let leaf = picture.add(Node::boxed(operand));
//!     picture.connect(plus, leaf, "");
//! }
//! assert!(picture.to_dot().contains("n0 -> n2"));
//! assert!(picture.to_svg()?.starts_with("<svg"));
//! # Ok::<(), retract_scanner::picture::TooLargeToDraw>(())
//! ```

mod automata;
mod diagrams;
mod dot;
mod labels;
mod layout;
mod mermaid;
mod svg;
#[cfg(test)]
mod tests;
mod text;
mod trie;

pub use automata::SpecPictures;
pub use diagrams::ModePictures;
pub use layout::TooLargeToDraw;

/// Nodes and labelled edges. In any label, a line feed starts a new line.
#[derive(Clone, Debug)]
pub struct Picture {
    title: String,
    is_tree: bool,
    nodes: Vec<Node>,
    edges: Vec<Edge>,
}

/// A node of the [`Picture`] that it was added to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(usize);

/// A state, or a node of a tree.
#[derive(Clone, Debug, Default)]
pub struct Node {
    shape: Shape,
    label: String,
    /// Small print below it.
    caption: String,
    /// Text on its right, such as a state's action, and in a tree text on its left.
    note: String,
    left_note: String,
    /// The label of the arrow that makes it a start state.
    start: String,
    /// The stars of a state that retracts.
    mark: String,
    is_shaded: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Shape {
    #[default]
    Circle,
    DoubleCircle,
    Box,
}

#[derive(Clone, Debug)]
struct Edge {
    from: usize,
    to: usize,
    label: String,
    is_dashed: bool,
}

impl Picture {
    /// An empty graph, drawn from left to right with arrows.
    pub(crate) fn graph(title: &str) -> Self {
        Self { title: text::visible(title), is_tree: false, nodes: Vec::new(), edges: Vec::new() }
    }

    /// An empty tree or forest, drawn from the top down. Children keep the order of their edges.
    pub fn tree(title: &str) -> Self {
        Self { is_tree: true, ..Self::graph(title) }
    }

    /// Adds a node.
    pub fn add(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        NodeId(self.nodes.len() - 1)
    }

    /// Adds an edge; in a tree, from parent to child. The label may be empty.
    ///
    /// # Panics
    ///
    /// If the picture has no such nodes.
    pub fn connect(&mut self, NodeId(from): NodeId, NodeId(to): NodeId, label: &str) {
        assert!(from.max(to) < self.nodes.len(), "a node of another picture");
        self.edges.push(Edge { from, to, label: text::visible(label), is_dashed: false });
    }

    /// How many nodes it has.
    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// A complete SVG image, on a white card so that it can be read on any page.
    ///
    /// # Errors
    ///
    /// If a graph is too large to lay out. No tree is.
    pub fn to_svg(&self) -> Result<String, TooLargeToDraw> {
        Ok(svg::write(self, &layout::Layout::new(self)?))
    }

    /// A graph in the language of Graphviz.
    pub fn to_dot(&self) -> String {
        dot::write(self)
    }

    /// A Mermaid flowchart.
    pub fn to_mermaid(&self) -> String {
        mermaid::write(self)
    }

    fn connect_dashed(&mut self, NodeId(from): NodeId, NodeId(to): NodeId, label: &str) {
        self.edges.push(Edge { from, to, label: text::visible(label), is_dashed: true });
    }
}

impl Node {
    /// A circle.
    pub(crate) fn circle(label: impl AsRef<str>) -> Self {
        Self { label: text::visible(label.as_ref()), ..Self::default() }
    }

    /// A double circle.
    pub(crate) fn accepting(label: impl AsRef<str>) -> Self {
        Self { shape: Shape::DoubleCircle, ..Self::circle(label) }
    }

    /// A box with round corners.
    pub fn boxed(label: impl AsRef<str>) -> Self {
        Self { shape: Shape::Box, ..Self::circle(label) }
    }

    /// Adds small print below the node.
    pub(crate) fn caption(self, caption: &str) -> Self {
        Self { caption: text::visible(caption), ..self }
    }

    /// Adds text beside the node, such as an action.
    pub(crate) fn note(self, note: &str) -> Self {
        Self { note: text::visible(note), ..self }
    }

    /// Adds an arrow from nowhere, with this label.
    pub(crate) fn start(self, label: &str) -> Self {
        Self { start: text::visible(label), ..self }
    }

    /// Tints the node.
    #[must_use]
    pub fn shaded(self, is_shaded: bool) -> Self {
        Self { is_shaded, ..self }
    }

    /// Adds a star for each read that the state gives back.
    fn retracting(self, count: usize) -> Self {
        Self { mark: if count > 4 { format!("*{count}") } else { "*".repeat(count) }, ..self }
    }

    /// The text inside the node, for formats that put none around it. In a graph the note is left
    /// out, to get a node of its own.
    fn inner_text(&self, is_tree: bool) -> String {
        let sides =
            if is_tree { format!("{} {}", self.left_note, self.note) } else { String::new() };
        let lines = [&format!("{}{}", self.label, self.mark), &self.caption, sides.trim()];
        Vec::from_iter(lines.into_iter().filter(|line| !line.is_empty())).join("\n")
    }
}
