//! The network simplex method, by which `columns` ranks nodes and `place` finds their heights.
//!
//! It keeps a spanning tree of constraints that have no slack. Where sliding a subtree away from its
//! parent lowers the cost, the subtree slides until another constraint is tight, and hangs from that.

/// How many values and constraints may be looked at. After that the values found so far will do:
/// they meet every constraint at all times.
const MAX_WORK: usize = 150_000_000;

/// `value[to] - value[from]` must be at least `least`, and costs `weight` for each unit.
#[derive(Clone, Copy, Debug)]
pub(super) struct Constraint {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) least: i64,
    pub(super) weight: i64,
}

/// The `count` values of least cost, each as low as it can be but not below zero.
/// The constraints must form no cycle.
pub(super) fn solve(count: usize, constraints: &[Constraint]) -> Vec<i64> {
    // A root at zero pulls on every value, too weakly to do more than break ties.
    let heavier = |c: &Constraint| Constraint { weight: c.weight * (count as i64 + 1), ..*c };
    let pulls = (0..count).map(|to| Constraint { from: count, to, least: 0, weight: 1 });
    let mut tree = Tree::tight(count, pulls.chain(constraints.iter().map(heavier)).collect());
    for _ in 0..MAX_WORK / (count + tree.constraints.len() + 1) {
        if !tree.improve() {
            break;
        }
    }
    (0..count).map(|node| tree.values[node] - tree.values[count]).collect()
}

struct Tree {
    constraints: Vec<Constraint>,
    /// The root is the last node.
    values: Vec<i64>,
    /// For each other node, the constraint that joins it to its parent.
    parent_edge: Vec<usize>,
    /// What it costs to raise each node by one.
    slopes: Vec<i64>,
    /// Every node but the root, each after its parent.
    top_down: Vec<usize>,
}

impl Tree {
    /// Hangs each node from its longest path.
    fn tight(root: usize, constraints: Vec<Constraint>) -> Self {
        let mut leaving = vec![Vec::new(); root + 1];
        let (mut waiting, mut slopes) = (vec![0; root + 1], vec![0; root + 1]);
        for (index, constraint) in constraints.iter().enumerate() {
            leaving[constraint.from].push(index);
            waiting[constraint.to] += 1;
            slopes[constraint.to] += constraint.weight;
            slopes[constraint.from] -= constraint.weight;
        }
        let (mut values, mut parent_edge) = (vec![0; root + 1], vec![0; root]);
        let (mut ready, mut top_down) = (vec![root], Vec::new());
        while let Some(node) = ready.pop() {
            for &index in &leaving[node] {
                let Constraint { to, least, .. } = constraints[index];
                if values[node] + least >= values[to] {
                    (values[to], parent_edge[to]) = (values[node] + least, index);
                }
                waiting[to] -= 1;
                if waiting[to] == 0 {
                    ready.push(to);
                    top_down.push(to);
                }
            }
        }
        Self { constraints, values, parent_edge, slopes, top_down }
    }

    fn improve(&mut self) -> bool {
        let Some(top) = self.steepest_subtree() else { return false };
        let mut inside = vec![false; self.values.len()];
        for &node in &self.top_down {
            inside[node] = node == top || inside[self.parent(node)];
        }
        let rises = self.constraints[self.parent_edge[top]].to == top;
        let slack = |c: &Constraint| self.values[c.to] - self.values[c.from] - c.least;
        let in_the_way = (self.constraints.iter().enumerate())
            .filter(|(_, c)| inside[c.from] == rises && inside[c.to] != rises)
            .map(|(index, constraint)| (slack(constraint), index));
        let Some((distance, stop)) = in_the_way.min() else { return false };
        for node in (0..inside.len()).filter(|&node| inside[node]) {
            self.values[node] += if rises { distance } else { -distance };
        }
        let Constraint { from, to, .. } = self.constraints[stop];
        self.reroot(if rises { from } else { to }, stop, top, &inside);
        true
    }

    /// The subtree that gains most by sliding away from its parent, if any gains.
    fn steepest_subtree(&self) -> Option<usize> {
        let mut slopes = self.slopes.clone();
        let mut best = (0, None);
        for &node in self.top_down.iter().rev() {
            slopes[self.parent(node)] += slopes[node];
            let rises = self.constraints[self.parent_edge[node]].to == node;
            let cost = if rises { slopes[node] } else { -slopes[node] };
            if cost < best.0 {
                best = (cost, Some(node));
            }
        }
        best.1
    }

    /// Makes `node` the top of the subtree that `top` was the top of.
    fn reroot(&mut self, mut node: usize, mut constraint: usize, top: usize, inside: &[bool]) {
        let (mut order, mut rest): (Vec<_>, Vec<_>) =
            self.top_down.iter().partition(|&&node| !inside[node]);
        let mut is_turned = vec![false; inside.len()];
        while !is_turned[top] {
            let parent = self.parent(node);
            std::mem::swap(&mut constraint, &mut self.parent_edge[node]);
            is_turned[node] = true;
            order.push(node);
            node = parent;
        }
        rest.retain(|&node| !is_turned[node]);
        order.append(&mut rest);
        self.top_down = order;
    }

    fn parent(&self, node: usize) -> usize {
        let Constraint { from, to, .. } = self.constraints[self.parent_edge[node]];
        from + to - node
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_goes_to_the_side_that_pulls_harder() {
        let between = |from, to, least, weight| Constraint { from, to, least, weight };
        let pulled = |early, late| {
            solve(3, &[between(0, 2, 10, 1), between(0, 1, 1, early), between(1, 2, 1, late)])
        };
        assert_eq!(pulled(2, 1), [0, 1, 10]);
        assert_eq!(pulled(1, 2), [0, 9, 10]);
        assert_eq!(pulled(1, 1), [0, 1, 10]);
    }
}
