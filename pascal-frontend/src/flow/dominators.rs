//! [`Dominators`], by the simple form of Lengauer and Tarjan's algorithm. The iterative one is
//! quadratic where many blocks jump to one, as with a long chain of `else if`.

use super::graph::{BlockId, FlowGraph};
use super::set::Member;
use super::solver::search;

/// The dominator tree. A block dominates another if every path from the entry to that one passes
/// through it. Blocks that no path reaches are not in the tree.
#[derive(Clone, Debug)]
pub struct Dominators {
    immediate: Vec<Option<BlockId>>,
    /// Each block's place in the preorder and in the postorder of the tree.
    places: Vec<Option<(usize, usize)>>,
}

impl Dominators {
    /// Finds the dominators of a graph.
    pub fn new(graph: &FlowGraph) -> Self {
        let immediate = immediate_dominators(graph);
        let mut children = vec![Vec::new(); immediate.len()];
        for (block, parent) in immediate.iter().enumerate() {
            parent.iter().for_each(|parent| children[parent.index()].push(block));
        }
        let (tree, mut places) = (search(&children, [0]), vec![None; immediate.len()]);
        for (place, (block, _)) in tree.preorder.into_iter().enumerate() {
            places[block] = Some((place, 0));
        }
        for (place, block) in tree.postorder.into_iter().enumerate() {
            places[block] = places[block].map(|(before, _)| (before, place));
        }
        Self { immediate, places }
    }

    /// A block's parent in the tree: the last other block that is on every path to it.
    pub fn immediate(&self, block: BlockId) -> Option<BlockId> {
        self.immediate[block.index()]
    }

    /// Whether `first` dominates `second`. Each block that can be reached dominates itself.
    pub fn dominates(&self, first: BlockId, second: BlockId) -> bool {
        let places = self.places[first.index()].zip(self.places[second.index()]);
        places.is_some_and(|(first, second)| first.0 <= second.0 && second.1 <= first.1)
    }

    /// Whether any path from the entry comes to the block.
    pub fn is_reachable(&self, block: BlockId) -> bool {
        self.places[block.index()].is_some()
    }

    /// A number that is less for each block than for those that dominate it.
    pub(super) fn rank(&self, block: BlockId) -> Option<usize> {
        self.places[block.index()].map(|(_, after)| after)
    }
}

/// Within this function, blocks are known by their numbers in depth-first order.
fn immediate_dominators(graph: &FlowGraph) -> Vec<Option<BlockId>> {
    let order = search(&graph.forward(), [0]).preorder;
    let mut numbers = vec![None; graph.blocks.len()];
    for (number, &(block, _)) in order.iter().enumerate() {
        numbers[block] = Some(number);
    }
    let mut forest = Forest::new(order.len());
    let (mut dominator, mut buckets) = (vec![0; order.len()], vec![Vec::new(); order.len()]);
    for (node, &(block, parent)) in order.iter().enumerate().rev() {
        let Some(parent) = parent.and_then(|parent| numbers[parent]) else { continue };
        let predecessors = graph.blocks[block].predecessors.iter();
        for predecessor in predecessors.filter_map(|edge| numbers[edge.from.index()]) {
            let least = forest.eval(predecessor);
            forest.semi[node] = forest.semi[node].min(forest.semi[least]);
        }
        buckets[forest.semi[node]].push(node);
        forest.ancestor[node] = Some(parent);
        for below in std::mem::take(&mut buckets[parent]) {
            let least = forest.eval(below);
            dominator[below] = if forest.semi[least] < forest.semi[below] { least } else { parent };
        }
    }
    let mut immediate = vec![None; graph.blocks.len()];
    for node in 1..order.len() {
        if dominator[node] != forest.semi[node] {
            dominator[node] = dominator[dominator[node]];
        }
        immediate[order[node].0] = Some(BlockId::numbered(order[dominator[node]].0));
    }
    immediate
}

/// The part of the depth-first tree that has been worked through, with its paths compressed.
struct Forest {
    ancestor: Vec<Option<usize>>,
    /// The semidominator of each node.
    semi: Vec<usize>,
    /// The node with the least semidominator from each one up to, but not including, its `ancestor`.
    least: Vec<usize>,
}

impl Forest {
    fn new(count: usize) -> Self {
        Self {
            ancestor: vec![None; count],
            semi: (0..count).collect(),
            least: (0..count).collect(),
        }
    }

    /// The node with the least semidominator on the path from `node` to just below its root.
    fn eval(&mut self, node: usize) -> usize {
        let path = Vec::from_iter(std::iter::successors(Some(node), |&node| self.ancestor[node]));
        for step in path.windows(3).rev() {
            let (below, above) = (step[0], step[1]);
            if self.semi[self.least[above]] < self.semi[self.least[below]] {
                self.least[below] = self.least[above];
            }
            self.ancestor[below] = self.ancestor[above];
        }
        self.least[node]
    }
}
