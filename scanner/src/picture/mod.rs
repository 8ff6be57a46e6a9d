//! Pictures of diagrams, automata, trees and flow graphs, as SVG, TikZ, DOT or Mermaid, for
//! `retract draw` and `trace`.
//!
//! A [`Picture`] is a small graph. SVG and TikZ are laid out here and need no other program; DOT and
//! Mermaid leave the layout to their readers. Every label stays text in all four.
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
#[doc(hidden)]
pub mod latex;
mod layout;
mod mermaid;
mod svg;
#[cfg(test)]
mod tests;
mod text;
mod tikz;
mod trie;

pub use automata::SpecPictures;
pub use diagrams::ModePictures;
pub use layout::TooLargeToDraw;

/// Nodes and labelled edges. In any label, a line feed starts a new line.
#[derive(Clone, Debug)]
pub struct Picture {
    title: String,
    kind: Kind,
    nodes: Vec<Node>,
    edges: Vec<Edge>,
}

/// What a picture shows, which decides its layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    /// Always read from left to right, as in the textbook.
    Diagram,
    /// The same if that fits a slide, and else spread over the plane.
    Automaton,
    Tree,
    Flow,
}

/// A node of the [`Picture`] that it was added to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(usize);

/// A state, a node of a tree, or a block of a flow graph.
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
    Listing,
}

#[derive(Clone, Debug)]
struct Edge {
    from: usize,
    to: usize,
    label: String,
    is_dashed: bool,
}

impl Picture {
    /// An empty automaton, drawn with arrows so as to fit a slide.
    #[doc(hidden)]
    pub fn graph(title: &str) -> Self {
        let title = text::visible(title);
        Self { title, kind: Kind::Automaton, nodes: Vec::new(), edges: Vec::new() }
    }

    /// An empty transition diagram, drawn from left to right however long it is.
    fn diagram(title: &str) -> Self {
        Self { kind: Kind::Diagram, ..Self::graph(title) }
    }

    /// An empty flow graph. Its nodes stand in one column, in the order in which they are added.
    pub fn flow(title: &str) -> Self {
        Self { kind: Kind::Flow, ..Self::graph(title) }
    }

    /// An empty tree or forest, drawn from the top down. Children keep the order of their edges.
    pub fn tree(title: &str) -> Self {
        Self { kind: Kind::Tree, ..Self::graph(title) }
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

    /// Adds a dashed edge.
    ///
    /// # Panics
    ///
    /// If the picture has no such nodes.
    pub fn connect_dashed(&mut self, from: NodeId, to: NodeId, label: &str) {
        self.connect(from, to, label);
        self.edges.last_mut().into_iter().for_each(|edge| edge.is_dashed = true);
    }

    /// Keeps an automaton in layers from left to right, even if it then fits no slide. That layout
    /// is much the quicker, and suits a box that scrolls.
    #[must_use]
    pub fn in_layers(self) -> Self {
        if self.kind == Kind::Automaton { Self { kind: Kind::Diagram, ..self } } else { self }
    }

    /// How many nodes it has.
    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// Tells quickly whether anyone could read the picture, and so whether it is worth laying out.
    ///
    /// # Errors
    ///
    /// If it has too many nodes and edges, or too many long edges.
    pub fn check_size(&self) -> Result<(), TooLargeToDraw> {
        layout::check_size(self)
    }

    /// The centre of each node in the SVG image, in pixels from its top left corner.
    ///
    /// # Errors
    ///
    /// As for [`to_svg`](Self::to_svg).
    pub fn positions(&self) -> Result<Vec<(f64, f64)>, TooLargeToDraw> {
        let bodies = layout::Layout::new(self)?.bodies;
        Ok(bodies.iter().map(|body| (body.centre.x, body.centre.y)).collect())
    }

    /// A complete SVG image, on a white card so that it can be read on any page.
    ///
    /// # Errors
    ///
    /// If a graph is too large to lay out. No tree is.
    pub fn to_svg(&self) -> Result<String, TooLargeToDraw> {
        Ok(svg::write(self, &layout::Layout::new(self)?))
    }

    /// A LaTeX file with one `tikzpicture`, which shrinks to fit its page. `pdflatex` compiles it
    /// as it is, and a document that loads TikZ can `\input` it.
    ///
    /// # Errors
    ///
    /// If it is too large to lay out, or larger than TeX can measure.
    pub fn to_tikz(&self) -> Result<String, TooLargeToDraw> {
        tikz::file(self, &layout::Layout::new(self)?)
    }

    /// A graph in the language of Graphviz.
    pub fn to_dot(&self) -> String {
        dot::write(self)
    }

    /// A Mermaid flowchart.
    pub fn to_mermaid(&self) -> String {
        mermaid::write(self)
    }

    fn is_tree(&self) -> bool {
        self.kind == Kind::Tree
    }

    /// The font of an edge's label.
    fn font_of(&self, edge: &Edge) -> text::Font {
        match self.kind {
            Kind::Tree | Kind::Flow => text::Font::CAPTION,
            Kind::Diagram | Kind::Automaton => text::Font::of_edge(&edge.label),
        }
    }
}

impl Node {
    /// A circle.
    #[doc(hidden)]
    pub fn circle(label: impl AsRef<str>) -> Self {
        Self { label: text::visible(label.as_ref()), ..Self::default() }
    }

    /// A double circle.
    #[doc(hidden)]
    pub fn accepting(label: impl AsRef<str>) -> Self {
        Self { shape: Shape::DoubleCircle, ..Self::circle(label) }
    }

    /// A box with round corners.
    pub fn boxed(label: impl AsRef<str>) -> Self {
        Self { shape: Shape::Box, ..Self::circle(label) }
    }

    /// A box of lines of code, set flush left.
    pub fn listing(text: impl AsRef<str>) -> Self {
        Self { shape: Shape::Listing, ..Self::circle(text) }
    }

    /// Adds small print below the node, or a heading to a listing.
    #[must_use]
    pub fn caption(self, caption: &str) -> Self {
        Self { caption: text::visible(caption), ..self }
    }

    /// Adds text beside the node, such as an action.
    #[must_use]
    pub fn note(self, note: &str) -> Self {
        Self { note: text::visible(note), ..self }
    }

    /// Adds an arrow from nowhere, with this label.
    #[doc(hidden)]
    pub fn start(self, label: &str) -> Self {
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
        let mut lines = [&format!("{}{}", self.label, self.mark), &self.caption, sides.trim()];
        if self.shape == Shape::Listing {
            lines.swap(0, 1);
        }
        Vec::from_iter(lines.into_iter().filter(|line| !line.is_empty())).join("\n")
    }
}
