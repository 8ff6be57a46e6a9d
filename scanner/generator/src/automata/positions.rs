//! The tree of `(r)#` with `nullable`, `firstpos`, `lastpos` and `followpos`, from which
//! `direct_construction` makes a DFA with no NFA between. `explain` shows it, and `verify` checks it.

use super::determinise::{Budget, TooLarge};
use super::rules::Branch;
use super::{RuleId, RuleSet};
use crate::regex::{ByteSet, Limits, Node, Regex};

/// Up to so many rules are joined from the left, as in the textbook. That takes quadratic space, so more
/// are paired off as in a binary counter.
const MAX_CHAIN: usize = 2_000;

/// The annotated tree of `(r1)#1 | (r2)#2 | ...`. Positions count leaves from 1, left to right;
/// an ε-leaf has none. All sets of positions are in rising order.
#[derive(Clone, Debug, Default)]
pub struct Positions {
    nodes: Vec<TreeNode>,
    leaves: Vec<(Leaf, RuleId)>,
    followpos: Vec<Vec<u32>>,
    pub(super) entries: Vec<Vec<u32>>,
}

/// What stands at a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Leaf {
    /// Any one byte of the set.
    Bytes(ByteSet),
    /// The end marker `#` of a rule.
    End(RuleId),
}

/// A node of the annotated tree.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TreeNode {
    /// The operator. An end marker is `Bytes` of the empty set; [`Positions::leaf`] names its rule.
    pub node: Node,
    /// The position, if it is a leaf other than ε.
    pub position: Option<u32>,
    /// Its children, as indices into [`Positions::nodes`].
    pub children: Vec<usize>,
    /// Whether the subtree matches the empty string.
    pub nullable: bool,
    /// The positions that can match the first byte of a string of the subtree.
    pub firstpos: Vec<u32>,
    /// The positions that can match its last byte.
    pub lastpos: Vec<u32>,
}

impl Positions {
    /// Numbers the leaves and computes the four functions.
    pub fn new(rules: &RuleSet, limits: &Limits) -> Result<Self, TooLarge> {
        let (branches, entries) = rules.branches();
        let mut tree = Self::default();
        let mut budget = Budget::new(limits);
        // The roots that are not joined yet.
        let (mut roots, mut firsts) = (Vec::new(), Vec::new());
        for (count, branch) in (1_usize..).zip(&branches) {
            let too_large = |limit| TooLarge { rule: branch.rule, limit };
            let (mut root, firstpos) = tree.branch(branch, &mut budget).map_err(too_large)?;
            firsts.push(firstpos);
            let joins_all = branches.len() <= MAX_CHAIN || count == branches.len();
            let kept = if joins_all { 0 } else { count.count_ones() as usize - 1 };
            for left in roots.drain(kept..).rev() {
                root = tree.add(Node::Union, &[left, root], &mut budget).map_err(too_large)?;
            }
            roots.push(root);
        }
        for followers in &mut tree.followpos {
            followers.sort_unstable();
            followers.dedup();
        }
        let start = |entry: &Vec<usize>| entry.iter().flat_map(|&b| &firsts[b]).copied().collect();
        tree.entries = entries.iter().map(start).collect();
        Ok(tree)
    }

    /// The nodes, children before parents: the root is last.
    pub fn nodes(&self) -> &[TreeNode] {
        &self.nodes
    }

    /// All positions.
    pub fn positions(&self) -> std::ops::RangeInclusive<u32> {
        1..=self.leaves.len() as u32
    }

    /// What stands at a position.
    pub fn leaf(&self, position: u32) -> Leaf {
        self.leaves[position as usize - 1].0
    }

    /// The positions that can come next after `position`.
    pub fn followpos(&self, position: u32) -> &[u32] {
        &self.followpos[position as usize - 1]
    }

    pub(super) fn owner(&self, position: u32) -> RuleId {
        self.leaves[position as usize - 1].1
    }

    /// Adds `(head trailing)#`. Returns its root, and the positions at which a match may start.
    fn branch(&mut self, branch: &Branch, budget: &mut Budget) -> Built<(usize, Vec<u32>)> {
        let head = self.expression(&branch.head, branch.rule, budget)?;
        let mut root = head;
        if let Some(trailing) = branch.trailing {
            let trailing = self.expression(trailing, branch.rule, budget)?;
            root = self.add(Node::Concat, &[root, trailing], budget)?;
        }
        self.leaves.push((Leaf::End(branch.rule), branch.rule));
        let marker = self.add(Node::Bytes(ByteSet::default()), &[], budget)?;
        root = self.add(Node::Concat, &[root, marker], budget)?;
        let first = if branch.needs_progress { head } else { root };
        Ok((root, self.nodes[first].firstpos.clone()))
    }

    fn expression(&mut self, regex: &Regex, rule: RuleId, budget: &mut Budget) -> Built<usize> {
        regex.fold(|&node, children: &[Built<usize>]| {
            if let Node::Bytes(set) = node {
                self.leaves.push((Leaf::Bytes(set), rule));
            }
            let children = children.iter().copied().collect::<Built<Vec<_>>>()?;
            self.add(node, &children, budget)
        })
    }

    /// Adds a node above `children`. A leaf takes the position that was last given out.
    fn add(&mut self, node: Node, children: &[usize], budget: &mut Budget) -> Built<usize> {
        let position = matches!(node, Node::Bytes(_)).then_some(self.leaves.len() as u32);
        self.followpos.resize(self.leaves.len(), Vec::new());
        let below: Vec<&TreeNode> = children.iter().map(|&child| &self.nodes[child]).collect();
        let (nullable, firstpos, lastpos) = annotate(node, position, &below);
        budget.spend(firstpos.len() + lastpos.len())?;
        if let Node::Concat | Node::Star | Node::Plus = node {
            // In `rs`, s follows r; in `r*` and `r+`, r follows itself.
            let (before, after) = (below[0], below[below.len() - 1]);
            budget.spend(before.lastpos.len().saturating_mul(after.firstpos.len()))?;
            for &last in &before.lastpos {
                self.followpos[last as usize - 1].extend(&after.firstpos);
            }
        }
        let children = children.to_vec();
        self.nodes.push(TreeNode { node, position, children, nullable, firstpos, lastpos });
        Ok(self.nodes.len() - 1)
    }
}

type Built<T> = Result<T, crate::regex::Limit>;

/// The textbook's table of `nullable`, `firstpos` and `lastpos`.
fn annotate(node: Node, position: Option<u32>, below: &[&TreeNode]) -> (bool, Vec<u32>, Vec<u32>) {
    match (node, below) {
        (Node::Union, [r, s]) => (
            r.nullable || s.nullable,
            [&r.firstpos[..], &s.firstpos].concat(),
            [&r.lastpos[..], &s.lastpos].concat(),
        ),
        (Node::Concat, [r, s]) => (
            r.nullable && s.nullable,
            [&r.firstpos[..], if r.nullable { &s.firstpos } else { &[] }].concat(),
            [if s.nullable { &r.lastpos[..] } else { &[] }, &s.lastpos].concat(),
        ),
        (_, [r]) => (node != Node::Plus || r.nullable, r.firstpos.clone(), r.lastpos.clone()),
        _ => (position.is_none(), Vec::from_iter(position), Vec::from_iter(position)),
    }
}
