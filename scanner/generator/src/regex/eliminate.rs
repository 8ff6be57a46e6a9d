//! Turns an automaton back into an expression by eliminating its states, for `resolve`.
//!
//! Each edge is labelled with an expression. To remove a state, each path through it becomes an edge.
//! The state whose removal copies the least goes first, which keeps the result short.

use std::collections::{BTreeMap, BTreeSet};

use super::{ByteSet, Limit, Limits, Node, Regex};

/// How many nodes may be copied for each one that [`Limits::pattern_size`] allows.
const COPIES_PER_NODE: usize = 4;

/// The edges of the states, with two more states for the start and the end.
struct Graph {
    out: Vec<BTreeMap<usize, Vec<Node>>>,
    into: Vec<BTreeSet<usize>>,
}

/// The expression for the paths from state 0 to one that `accepts`; `None` if there is no such path.
pub(crate) fn expression_of(
    edges: &[Vec<(ByteSet, usize)>],
    accepts: impl Fn(usize) -> bool,
    limits: &Limits,
) -> Result<Option<Regex>, Limit> {
    let (start, end) = (edges.len(), edges.len() + 1);
    let mut graph =
        Graph { out: vec![BTreeMap::new(); end + 1], into: vec![BTreeSet::new(); end + 1] };
    graph.add(start, 0, vec![Node::Empty]);
    for (state, edges) in edges.iter().enumerate() {
        edges.iter().for_each(|&(bytes, to)| graph.add(state, to, vec![Node::Bytes(bytes)]));
        if accepts(state) {
            graph.add(state, end, vec![Node::Empty]);
        }
    }
    let mut costs = Vec::from_iter((0..start).map(|state| graph.cost(state)));
    let mut queue = BTreeSet::from_iter(costs.iter().copied().zip(0..));
    let mut budget = limits.pattern_size.saturating_mul(COPIES_PER_NODE);
    while let Some((cost, state)) = queue.pop_first() {
        budget = budget.checked_sub(cost).ok_or(Limit::PatternSize(limits.pattern_size))?;
        for other in graph.remove(state).into_iter().filter(|&other| other < start) {
            queue.remove(&(costs[other], other));
            costs[other] = graph.cost(other);
            queue.insert((costs[other], other));
        }
    }
    Ok(graph.out[start].remove(&end).map(Regex::from_postfix))
}

impl Graph {
    fn add(&mut self, from: usize, to: usize, mut label: Vec<Node>) {
        self.into[to].insert(from);
        let known = self.out[from].entry(to).or_default();
        match (&mut known[..], &label[..]) {
            ([], _) => *known = label,
            ([Node::Bytes(set)], [Node::Bytes(more)]) => *set = set.union(*more),
            _ => {
                known.append(&mut label);
                known.push(Node::Union);
            }
        }
    }

    /// How many nodes the removal of a state adds.
    fn cost(&self, state: usize) -> usize {
        let ins = self.into[state].iter().filter(|&&from| from != state);
        let ins = ins.map(|&from| self.out[from][&state].len());
        let outs = self.out[state].iter().filter(|&(&to, _)| to != state);
        let outs = outs.map(|(_, label)| label.len());
        let own = self.out[state].get(&state).map_or(0, Vec::len);
        let (in_count, out_count) = (ins.clone().count(), outs.clone().count());
        ins.sum::<usize>() * out_count.saturating_sub(1)
            + outs.sum::<usize>() * in_count.saturating_sub(1)
            + own * (in_count * out_count).saturating_sub(1)
    }

    /// Removes a state, and gives its neighbours.
    fn remove(&mut self, state: usize) -> Vec<usize> {
        let mut outs = std::mem::take(&mut self.out[state]);
        let own = outs.remove(&state).map(|label| [label, vec![Node::Star]].concat());
        let mut sources = std::mem::take(&mut self.into[state]);
        sources.remove(&state);
        outs.keys().for_each(|&to| _ = self.into[to].remove(&state));
        for &from in &sources {
            let first = self.out[from].remove(&state).unwrap_or_default();
            let first = own.iter().fold(first, |first, own| concatenation(&first, own));
            outs.iter().for_each(|(&to, last)| self.add(from, to, concatenation(&first, last)));
        }
        sources.into_iter().chain(outs.into_keys()).collect()
    }
}

fn concatenation(first: &[Node], second: &[Node]) -> Vec<Node> {
    match (first, second) {
        ([Node::Empty], only) | (only, [Node::Empty]) => only.to_vec(),
        _ => [first, second, &[Node::Concat]].concat(),
    }
}
