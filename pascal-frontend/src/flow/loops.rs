//! Natural [`Loop`]s, from the back edges that the dominator tree shows. Inner loops are found first
//! and then stand as single blocks, so each edge is followed once.

use super::dominators::Dominators;
use super::graph::{BlockId, Edge, FlowGraph};
use super::set::Set;
use super::solver::search;

/// A natural loop. Those that share a header are one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loop {
    /// The block by which it is entered, which dominates all the others.
    pub header: BlockId,
    /// The blocks from which a back edge goes to the header.
    pub latches: Vec<BlockId>,
    /// All its blocks, those of inner loops too.
    pub blocks: Set<BlockId>,
    /// The header of the innermost other loop that holds it.
    pub parent: Option<BlockId>,
}

impl Dominators {
    /// The natural loops of the graph that these dominators are of, in the order of their headers.
    pub fn loops(&self, graph: &FlowGraph) -> Vec<Loop> {
        let mut headers = Vec::from_iter(graph.ids());
        headers.sort_by_key(|&block| self.rank(block));
        let mut loops: Vec<Option<Loop>> = vec![None; graph.blocks.len()];
        // Following these from a block leads to the header of the outermost loop so far that holds it.
        let mut merged = Vec::from_iter(graph.ids());
        let sources = |block| graph[block].predecessors.iter().map(|edge| edge.from);
        for header in headers {
            let mut latches =
                Vec::from_iter(sources(header).filter(|&it| self.dominates(header, it)));
            latches.dedup();
            let (mut pending, mut blocks) = (latches.clone(), Set::of(header));
            while let Some(block) = pending.pop() {
                let block = find(&mut merged, block);
                if block == header {
                    continue;
                }
                merged[block.index()] = header;
                blocks.insert(block);
                if let Some(inner) = &mut loops[block.index()] {
                    inner.parent = Some(header);
                    blocks.add_all(&inner.blocks);
                }
                pending.extend(sources(block).filter(|&source| self.is_reachable(source)));
            }
            if !latches.is_empty() {
                loops[header.index()] = Some(Loop { header, latches, blocks, parent: None });
            }
        }
        loops.into_iter().flatten().collect()
    }

    /// Whether every cycle of the graph has a back edge. One that `goto` enters at two blocks has none,
    /// and is no natural loop.
    pub fn is_reducible(&self, graph: &FlowGraph) -> bool {
        let mut places = vec![None; graph.blocks.len()];
        for (place, block) in search(&graph.forward(), [0]).postorder.into_iter().enumerate() {
            places[block] = Some(place);
        }
        let retreats = |edge: &&Edge| {
            places[edge.from.index()].is_some_and(|from| Some(from) <= places[edge.to.index()])
        };
        let edges = graph.blocks.iter().flat_map(|block| &block.successors);
        edges.filter(retreats).all(|edge| self.dominates(edge.to, edge.from))
    }
}

/// The *find* of union-find, which halves the path as it goes.
fn find(merged: &mut [BlockId], mut block: BlockId) -> BlockId {
    while merged[block.index()] != block {
        merged[block.index()] = merged[merged[block.index()].index()];
        block = merged[block.index()];
    }
    block
}
