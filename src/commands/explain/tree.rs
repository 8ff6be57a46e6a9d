//! The rules, their tree, and `followpos`.

use std::io;

use retract_scanner::automata::{Leaf, Positions, TreeNode};
use retract_scanner::regex::Node;
use retract_scanner::spec::{Rule, Spec};

use super::Steps;
use super::page::{Page, count_of};

/// Below this depth the tree is indented no further, so that its size stays linear.
const DEEPEST_INDENT: usize = 60;

pub(super) fn rules(page: &mut Page, spec: &Spec) -> io::Result<()> {
    let style = page.style;
    let row = |(number, rule): (usize, &Rule)| {
        let conditions = rule.conditions.iter().filter(|_| spec.conditions.len() > 1);
        vec![
            number.to_string(),
            style.list(spec.text(&rule.span).chars(), ""),
            rule.action.returns.clone().unwrap_or_default(),
            style.list(conditions.map(|&condition| &spec.conditions[condition].name), ","),
        ]
    };
    let count = spec.rules.len();
    page.section("Rules", format!("{count}; the longest match wins, then the first rule"))?;
    let heading = ["rule", "pattern", "returns", "conditions"];
    page.table(heading, (count, "rule"), (1..).zip(&spec.rules).map(row))
}

pub(super) fn tree(page: &mut Page, steps: &Steps, positions: &Positions) -> io::Result<()> {
    let (nodes, style) = (positions.nodes(), page.style.within(positions.nodes().len()));
    let title =
        if steps.spec.rules.len() > 1 { "Tree of (r1)#1 | (r2)#2 | …" } else { "Tree of (r)#" };
    let leaves = count_of(positions.positions().count(), "position");
    page.section(title, format!("{}, {leaves}", count_of(nodes.len(), "node")))?;
    let row = |(branches, node): (String, &TreeNode)| {
        vec![
            branches + &label(steps, positions, node),
            node.position.map(|position| position.to_string()).unwrap_or_default(),
            node.nullable.to_string(),
            style.set(&node.firstpos),
            style.set(&node.lastpos),
        ]
    };
    let heading = ["node", "position", "nullable", "firstpos", "lastpos"];
    // The first rows of a large tree would be one long spine, so the root stands for them.
    let shown = if style.is_large(nodes.len()) { 1 } else { nodes.len() };
    page.table(heading, (nodes.len(), "node"), from_the_root(nodes).take(shown).map(row))
}

pub(super) fn followpos(page: &mut Page, steps: &Steps, positions: &Positions) -> io::Result<()> {
    let count = positions.positions().count();
    let style = page.style.within(count);
    let row = |position: u32| {
        let followers = style.set(positions.followpos(position));
        vec![position.to_string(), symbol(steps, positions.leaf(position)), followers]
    };
    page.section("followpos", count_of(count, "position"))?;
    let heading = ["position", "symbol", "followpos"];
    page.table(heading, (count, "position"), positions.positions().map(row))
}

/// An operator, or what stands at a leaf.
pub(super) fn label(steps: &Steps, positions: &Positions, node: &TreeNode) -> String {
    let operator = match (node.position, node.node) {
        (Some(position), _) => return symbol(steps, positions.leaf(position)),
        (_, Node::Concat) => "∘",
        (_, Node::Union) => "|",
        (_, Node::Star) => "*",
        (_, Node::Plus) => "+",
        (_, Node::Optional) => "?",
        (_, Node::Empty | Node::Bytes(_)) => "ε",
    };
    operator.to_owned()
}

fn symbol(steps: &Steps, leaf: Leaf) -> String {
    match leaf {
        Leaf::Bytes(bytes) if ["|", "*", "+", "?", "#"].contains(&&*bytes.to_string()) => {
            format!("\\{bytes}")
        }
        Leaf::Bytes(bytes) => bytes.to_string(),
        Leaf::End(rule) if steps.spec.rules.len() > 1 => format!("#{}", rule.number()),
        Leaf::End(_) => "#".to_owned(),
    }
}

/// Each node before its children, with the lines that join it to its parent.
fn from_the_root(nodes: &[TreeNode]) -> impl Iterator<Item = (String, &TreeNode)> {
    let mut pending = Vec::from_iter(nodes.last().map(|root| (String::new(), "", root)));
    std::iter::from_fn(move || {
        let (indent, branch, node) = pending.pop()?;
        let below = match branch {
            _ if indent.chars().count() >= 2 * DEEPEST_INDENT => indent.clone(),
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
