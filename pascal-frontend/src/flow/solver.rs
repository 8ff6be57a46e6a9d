//! The iterative algorithm, which every analysis here uses, and the depth-first search that orders
//! its work. A graph is a list of successors for each node.

use std::collections::BTreeSet;

use super::set::{Member, Set};

/// What a depth-first search finds.
pub(super) struct Search {
    /// Each node as it is first reached, with the node that it is reached from.
    pub(super) preorder: Vec<(usize, Option<usize>)>,
    /// Each node as it is left.
    pub(super) postorder: Vec<usize>,
}

pub(super) fn search(successors: &[Vec<usize>], roots: impl IntoIterator<Item = usize>) -> Search {
    let (mut preorder, mut postorder) = (Vec::new(), Vec::new());
    let (mut is_seen, mut path) = (vec![false; successors.len()], Vec::new());
    for root in roots {
        let mut next = Some(root);
        loop {
            if let Some(node) = next.filter(|&node| !std::mem::replace(&mut is_seen[node], true)) {
                preorder.push((node, path.last().map(|&(parent, _)| parent)));
                path.push((node, successors[node].iter()));
            }
            let Some((_, untried)) = path.last_mut() else { break };
            // Last first, so that a loop's exit is left before its body.
            next = untried.next_back().copied();
            if next.is_none() {
                postorder.extend(path.pop().map(|(node, _)| node));
            }
        }
    }
    Search { preorder, postorder }
}

/// Calls `update` on every node, and again on the successors of each that it says has changed.
///
/// It sweeps in reverse postorder from `root`, so the sweeps number about two more than the depth to
/// which loops nest.
pub(super) fn iterate(
    successors: &[Vec<usize>],
    root: usize,
    mut update: impl FnMut(usize) -> bool,
) {
    let mut order = search(successors, std::iter::once(root).chain(0..successors.len())).postorder;
    order.reverse();
    let mut ranks = vec![0; order.len()];
    for (rank, &node) in order.iter().enumerate() {
        ranks[node] = rank;
    }
    let (mut pending, mut position) = (BTreeSet::from_iter(0..order.len()), 0);
    while let Some(&rank) = pending.range(position..).next().or(pending.first()) {
        pending.remove(&rank);
        position = rank + 1;
        if update(order[rank]) {
            pending.extend(successors[order[rank]].iter().map(|&next| ranks[next]));
        }
    }
}

/// Grows the sets until, for each pair of nodes, the first's is a subset of the second's.
pub(super) fn close<T: Member>(sets: &mut [Set<T>], subsets: &[(usize, usize)]) {
    let [mut predecessors, mut successors] = [(); 2].map(|()| vec![Vec::new(); sets.len()]);
    for &(from, to) in subsets {
        successors[from].push(to);
        predecessors[to].push(from);
    }
    iterate(&successors, 0, |node| {
        let mut union = sets[node].clone();
        predecessors[node].iter().for_each(|&from| union.add_all(&sets[from]));
        sets[node].grow_to(union)
    });
}
