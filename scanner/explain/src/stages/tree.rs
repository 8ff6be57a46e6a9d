//! The first stages, as text: the rules, their syntax tree with nullable, firstpos and lastpos, and
//! followpos. `Stages::write` calls one function for each.

use std::io;

use retract_scanner::automata::{Leaf, Positions, TreeNode};
use retract_scanner::regex::Node;
use retract_scanner::spec::{Rule, Spec};

use super::Stages;
use crate::document::{Document, count_of};

/// Below this depth the tree is indented no further, so that its size stays linear.
const MAX_INDENT: usize = 60;

pub(super) fn rules(doc: &mut Document, spec: &Spec) -> io::Result<()> {
    let abridger = doc.abridger;
    let row = |(number, rule): (usize, &Rule)| {
        let conditions = rule.conditions.iter().filter(|_| spec.conditions.len() > 1);
        vec![
            number.to_string(),
            abridger.list(spec.text(&rule.span).chars(), ""),
            rule.action.returns.clone().unwrap_or_default(),
            abridger.list(conditions.map(|&condition| &spec.conditions[condition].name), ","),
        ]
    };
    let count = spec.rules.len();
    doc.section("Rules", format!("{count}; the longest match wins, then the first rule"))?;
    let heading = ["rule", "pattern", "returns", "conditions"];
    doc.table(heading, (count, "rule"), (1..).zip(&spec.rules).map(row))
}

pub(super) fn tree(doc: &mut Document, stages: &Stages, positions: &Positions) -> io::Result<()> {
    let (nodes, abridger) = (positions.nodes(), doc.abridger.for_table(positions.nodes().len()));
    let title =
        if stages.spec.rules.len() > 1 { "Tree of (r1)#1 | (r2)#2 | …" } else { "Tree of (r)#" };
    let leaves = count_of(positions.positions().count(), "position");
    doc.section(title, format!("{}, {leaves}", count_of(nodes.len(), "node")))?;
    let row = |(branches, node): (String, &TreeNode)| {
        vec![
            branches + &label(stages, positions, node),
            node.position.map(|position| position.to_string()).unwrap_or_default(),
            node.nullable.to_string(),
            abridger.set(&node.firstpos),
            abridger.set(&node.lastpos),
        ]
    };
    let heading = ["node", "position", "nullable", "firstpos", "lastpos"];
    // The first rows of a large tree are all unions down its left edge, so only the root is shown.
    let shown = if abridger.is_large(nodes.len()) { 1 } else { nodes.len() };
    doc.table(heading, (nodes.len(), "node"), preorder(nodes).take(shown).map(row))
}

pub(super) fn followpos(
    doc: &mut Document,
    stages: &Stages,
    positions: &Positions,
) -> io::Result<()> {
    let count = positions.positions().count();
    let abridger = doc.abridger.for_table(count);
    let row = |position: u32| {
        let followers = abridger.set(positions.followpos(position));
        vec![position.to_string(), symbol(stages, positions.leaf(position)), followers]
    };
    doc.section("followpos", count_of(count, "position"))?;
    let heading = ["position", "symbol", "followpos"];
    doc.table(heading, (count, "position"), positions.positions().map(row))
}

/// An operator, or what stands at a leaf.
pub(super) fn label(stages: &Stages, positions: &Positions, node: &TreeNode) -> String {
    let operator = match (node.position, node.node) {
        (Some(position), _) => return symbol(stages, positions.leaf(position)),
        (_, Node::Concat) => "∘",
        (_, Node::Union) => "|",
        (_, Node::Star) => "*",
        (_, Node::Plus) => "+",
        (_, Node::Optional) => "?",
        (_, Node::Empty | Node::Bytes(_)) => "ε",
    };
    operator.to_owned()
}

fn symbol(stages: &Stages, leaf: Leaf) -> String {
    match leaf {
        Leaf::Bytes(bytes) if ["|", "*", "+", "?", "#"].contains(&&*bytes.to_string()) => {
            format!("\\{bytes}")
        }
        Leaf::Bytes(bytes) if bytes.is_empty() => "∅".to_owned(),
        Leaf::Bytes(bytes) => bytes.to_string(),
        Leaf::End(rule) if stages.spec.rules.len() > 1 => format!("#{}", rule.number()),
        Leaf::End(_) => "#".to_owned(),
    }
}

/// Each node before its children, with the lines that join it to its parent.
fn preorder(nodes: &[TreeNode]) -> impl Iterator<Item = (String, &TreeNode)> {
    let mut pending = Vec::from_iter(nodes.last().map(|root| (String::new(), "", root)));
    std::iter::from_fn(move || {
        let (indent, branch, node) = pending.pop()?;
        let below = match branch {
            _ if indent.chars().count() >= 2 * MAX_INDENT => indent.clone(),
            "├ " => format!("{indent}│ "),
            "└ " => format!("{indent}  "),
            _ => String::new(),
        };
        for (&child, branch) in node.children.iter().rev().zip(["└ ", "├ "]) {
            pending.push((below.clone(), branch, &nodes[child]));
        }
        Some((indent + branch, node))
    })
}
