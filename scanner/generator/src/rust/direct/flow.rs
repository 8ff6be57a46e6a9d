//! Turns a graph of jumps into blocks and loops for `direct` to print, since Rust has no `goto`.
//!
//! A node with one predecessor is printed inside it. A node where paths join follows a labelled
//! block in its dominator, and a node that is jumped back to is a labelled loop. What is left, such as
//! a loop with two ways in, goes through a state variable: those nodes are the arms of one `match`.

/// How many blocks may nest. Deeper nodes become arms, so that no compiler runs out of stack.
const MAX_DEPTH: usize = 24;

/// The node that stands for the `match`.
pub(super) const DISPATCH: usize = 0;

/// How one node passes control to another.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Jump {
    /// The other is printed in that place.
    Inline,
    /// Out of the block that the other follows.
    Break,
    /// Back to the start of the other's loop.
    Continue,
    /// Through the state variable.
    Dispatch,
}

pub(super) struct Flow {
    /// For each node, whether it is an arm of the `match`.
    pub(super) is_arm: Vec<bool>,
    pub(super) is_loop: Vec<bool>,
    /// For each node, the joins that follow its blocks: first that of the innermost.
    pub(super) joins: Vec<Vec<usize>>,
    is_join: Vec<bool>,
    /// The place of each node in reverse postorder.
    rank: Vec<usize>,
    /// The immediate dominator of each node.
    dominator: Vec<usize>,
}

impl Flow {
    /// `successors[n]` lists a node once for each jump to it. Those of [`DISPATCH`] are the first arms.
    pub(super) fn new(successors: &[Vec<usize>], is_hot: &dyn Fn(usize) -> bool) -> Self {
        let mut is_arm = vec![false; successors.len()];
        successors[DISPATCH].iter().for_each(|&node| is_arm[node] = true);
        loop {
            let (flow, more_arms) = Self::with_arms(successors, is_arm, is_hot);
            if more_arms.is_empty() {
                return flow;
            }
            is_arm = flow.is_arm;
            more_arms.into_iter().for_each(|node| is_arm[node] = true);
        }
    }

    pub(super) fn jump(&self, from: usize, to: usize) -> Jump {
        match () {
            () if self.dominates(to, from) => Jump::Continue,
            () if self.is_arm[to] => Jump::Dispatch,
            () if self.is_join[to] => Jump::Break,
            () => Jump::Inline,
        }
    }

    /// The flow with these arms, and the nodes that must become arms too.
    fn with_arms(
        successors: &[Vec<usize>],
        is_arm: Vec<bool>,
        is_hot: &dyn Fn(usize) -> bool,
    ) -> (Self, Vec<usize>) {
        let count = successors.len();
        let direct = |node: usize| -> Vec<usize> {
            match node {
                DISPATCH => (0..count).filter(|&other| is_arm[other]).collect(),
                _ => successors[node].iter().copied().filter(|&to| !is_arm[to]).collect(),
            }
        };
        let edges: Vec<Vec<usize>> = (0..count).map(direct).collect();
        let order = reverse_postorder(&edges);
        let mut rank = vec![usize::MAX; count];
        order.iter().enumerate().for_each(|(place, &node)| rank[node] = place);
        let dominator = dominators(&edges, &order, &rank);
        let (is_loop, is_join, joins) =
            (vec![false; count], vec![false; count], vec![vec![]; count]);
        let mut flow = Self { is_arm, is_loop, joins, is_join, rank, dominator };

        let mut has_way_in = vec![false; count];
        for &from in &order[1..] {
            for &to in &successors[from] {
                match flow.jump(from, to) {
                    Jump::Continue => flow.is_loop[to] = true,
                    Jump::Dispatch => {}
                    // This loop has a second way in.
                    _ if flow.rank[to] <= flow.rank[from] => {
                        let cheaper = if is_hot(to) && !flow.is_arm[from] { from } else { to };
                        return (flow, vec![cheaper]);
                    }
                    _ => flow.is_join[to] |= std::mem::replace(&mut has_way_in[to], true),
                }
            }
        }
        for &node in order.iter().filter(|&&node| flow.is_join[node]) {
            flow.joins[flow.dominator[node]].push(node);
        }
        let too_deep = flow.too_deep(&order);
        (flow, too_deep)
    }

    fn too_deep(&self, order: &[usize]) -> Vec<usize> {
        let (mut depth, mut found) = (vec![0; self.rank.len()], Vec::new());
        for &node in order {
            let joins = &self.joins[node];
            found.extend(joins.iter().skip(MAX_DEPTH / 2));
            depth[node] = depth[self.dominator[node]] + 1 + joins.len().min(MAX_DEPTH / 2);
            if depth[node] > MAX_DEPTH && !self.is_arm[node] {
                found.push(node);
                depth[node] = depth[DISPATCH];
            }
        }
        found
    }

    fn dominates(&self, node: usize, mut other: usize) -> bool {
        while self.rank[other] > self.rank[node] {
            other = self.dominator[other];
        }
        other == node
    }
}

fn reverse_postorder(edges: &[Vec<usize>]) -> Vec<usize> {
    let (mut order, mut seen) = (Vec::new(), vec![false; edges.len()]);
    let mut path = vec![(DISPATCH, edges[DISPATCH].iter())];
    while let Some((node, rest)) = path.last_mut() {
        match rest.find(|&&next| !std::mem::replace(&mut seen[next], true)) {
            Some(&next) => path.push((next, edges[next].iter())),
            None => {
                order.push(*node);
                path.pop();
            }
        }
    }
    order.reverse();
    order
}

/// Immediate dominators, by the iteration of Cooper, Harvey and Kennedy (2001).
fn dominators(edges: &[Vec<usize>], order: &[usize], rank: &[usize]) -> Vec<usize> {
    const UNKNOWN: usize = usize::MAX;
    let mut dominator = vec![UNKNOWN; edges.len()];
    dominator[DISPATCH] = DISPATCH;
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for (from, &to) in
            order.iter().flat_map(|&from| edges[from].iter().map(move |to| (from, to)))
        {
            let (mut a, mut b) =
                (from, if dominator[to] == UNKNOWN { from } else { dominator[to] });
            while a != b {
                let later = if rank[a] > rank[b] { &mut a } else { &mut b };
                *later = dominator[*later];
            }
            has_changed |= std::mem::replace(&mut dominator[to], a) != a;
        }
    }
    dominator
}
