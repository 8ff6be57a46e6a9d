//! The syntax tree of a regular expression, which the pattern reader builds and `automata` reads.
//!
//! The nodes are kept in postfix order: `(a|b)*c` is `a b | * c ·`. A subtree is then a slice, and
//! every pass is a loop, so no depth of nesting can overflow the stack.

use super::ByteSet;

/// A regular expression over bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Regex {
    nodes: Vec<Node>,
}

/// A leaf, or an operator on the one or two subtrees before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Node {
    /// `ε`, the empty string.
    Empty,
    /// Any one byte of the set.
    Bytes(ByteSet),
    /// `rs`
    Concat,
    /// `r|s`
    Union,
    /// `r*`
    Star,
    /// `r+`
    Plus,
    /// `r?`
    Optional,
}

impl Node {
    /// How many children the node has.
    pub(crate) fn arity(&self) -> usize {
        match self {
            Self::Empty | Self::Bytes(_) => 0,
            Self::Star | Self::Plus | Self::Optional => 1,
            Self::Concat | Self::Union => 2,
        }
    }
}

impl Regex {
    /// The nodes in postfix order: the root is last.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// Computes a value for each node from those of its children, and returns the root's.
    pub fn fold<T>(&self, mut combine: impl FnMut(&Node, &[T]) -> T) -> T {
        let mut stack = Vec::new();
        for node in &self.nodes {
            let children = stack.len() - node.arity();
            let value = combine(node, &stack[children..]);
            stack.truncate(children);
            stack.push(value);
        }
        stack.pop().expect("a tree has a root")
    }

    /// Whether it matches the empty string.
    pub fn nullable(&self) -> bool {
        self.fold(|node, children| match node {
            Node::Empty | Node::Star | Node::Optional => true,
            Node::Bytes(_) => false,
            Node::Concat | Node::Plus => !children.contains(&false),
            Node::Union => children.contains(&true),
        })
    }

    /// The length of its matches, if all have the same.
    pub fn fixed_length(&self) -> Option<usize> {
        self.fold(|node, children: &[Option<usize>]| match node {
            Node::Empty => Some(0),
            Node::Bytes(_) => Some(1),
            Node::Concat => Some(children[0]? + children[1]?),
            Node::Union => children[0].filter(|_| children[0] == children[1]),
            Node::Star | Node::Plus | Node::Optional => children[0].filter(|&length| length == 0),
        })
    }

    /// The expression for those of its matches that have only these bytes.
    #[cfg(feature = "spec")]
    #[doc(hidden)]
    pub fn within(&self, bytes: ByteSet) -> Self {
        let cut = |&node: &Node| match node {
            Node::Bytes(set) => Node::Bytes(set.without(bytes.complement())),
            _ => node,
        };
        Self { nodes: self.nodes.iter().map(cut).collect() }
    }

    /// Any one byte of a set.
    pub(crate) fn of_set(bytes: ByteSet) -> Self {
        Self { nodes: vec![Node::Bytes(bytes)] }
    }

    /// `nodes` must be one whole tree in postfix order.
    pub(super) fn from_postfix(nodes: Vec<Node>) -> Self {
        Self { nodes }
    }

    /// For each node, the indices of its first and its last child; a leaf has its own.
    pub(crate) fn children(&self) -> Vec<[usize; 2]> {
        let mut children = Vec::with_capacity(self.nodes.len());
        self.fold(|_, below: &[usize]| {
            let index = children.len();
            children.push([below.first(), below.last()].map(|child| *child.unwrap_or(&index)));
            index
        });
        children
    }

    /// The expression for text that is UTF-8. A set that holds every byte beyond ASCII, as `.` and
    /// `[^"]` do, matches a whole character in it.
    pub(crate) fn over_characters(&self) -> Self {
        // A set that is repeated on its own takes the rest of a character as it is, and stays one loop.
        let (children, mut is_repeated) = (self.children(), vec![false; self.nodes.len()]);
        for (index, node) in self.nodes.iter().enumerate().rev() {
            let repeats = *node == Node::Star || *node == Node::Union && is_repeated[index];
            children[index][..node.arity()].iter().for_each(|&child| is_repeated[child] = repeats);
        }
        let (beyond_ascii, later) =
            (ByteSet::from_iter(0x80..=0xFF), ByteSet::from_iter(0x80..=0xBF));
        // A class of only some of those bytes shows that the author has spelt UTF-8 out.
        let spells_utf8 =
            |set: ByteSet| (2..128).contains(&(128 - beyond_ascii.without(set).len()));
        if self.nodes.iter().any(|&node| matches!(node, Node::Bytes(set) if spells_utf8(set))) {
            return self.clone();
        }
        let mut nodes = Vec::with_capacity(self.nodes.len());
        for (&node, is_repeated) in self.nodes.iter().zip(is_repeated) {
            match node {
                Node::Bytes(set) if !is_repeated && beyond_ascii.without(set).is_empty() => nodes
                    .extend([
                        Node::Bytes(set.without(later)),
                        Node::Bytes(later),
                        Node::Star,
                        Node::Concat,
                    ]),
                _ => nodes.push(node),
            }
        }
        Self { nodes }
    }

    /// The expression that matches the same strings written backwards.
    pub(crate) fn reversed(&self) -> Self {
        // Postfix order with the children swapped is prefix order read backwards.
        let children = self.children();
        let mut nodes = Vec::with_capacity(self.nodes.len());
        let mut pending = vec![self.nodes.len() - 1];
        while let Some(index) = pending.pop() {
            let node = self.nodes[index];
            nodes.push(node);
            pending.extend(children[index][..node.arity()].iter().rev());
        }
        nodes.reverse();
        Self { nodes }
    }
}
