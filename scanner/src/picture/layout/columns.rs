//! Step 1 of `layout` for a graph: giving each node a column (Sugiyama's layers), and each edge a
//! slot in every column that it passes. Nodes stand in the even columns, and labels in the odd
//! ones.

use super::body::{Body, Extent};
use super::simplex::{self, Constraint};
use super::{Limit, Point, TooLargeToDraw};
use crate::picture::Picture;
use crate::picture::text::Font;

/// How many columns after its node are kept clear for a note.
pub(super) const NOTE_COLUMNS: usize = 2;

/// How much each kind of link is worth keeping level.
const NOTE_WEIGHT: i64 = 1000;
const MIDDLE_OF_EDGE_WEIGHT: i64 = 24;
const SHORT_EDGE_WEIGHT: i64 = 16;
const END_OF_EDGE_WEIGHT: i64 = 1;

pub(super) struct Columns {
    pub(super) bodies: Vec<Body>,
    /// The first slots are the nodes', in their order.
    pub(super) slots: Vec<Slot>,
    /// For each edge that is no loop, its way through the columns.
    pub(super) chains: Vec<Option<Chain>>,
    /// The unconnected parts of the graph. Each has columns that list slots from the top down.
    pub(super) parts: Vec<Vec<Vec<usize>>>,
}

/// Room in a column for a node, a note, or an edge that passes.
#[derive(Default)]
pub(super) struct Slot {
    pub(super) column: usize,
    pub(super) extent: Extent,
    pub(super) centre: Point,
    /// The left and right sides of the column.
    pub(super) sides: [f64; 2],
    /// The linked slots in the column before; and in the one after, with the link's weight.
    pub(super) before: Vec<usize>,
    pub(super) after: Vec<(usize, i64)>,
}

pub(super) struct Chain {
    /// From left to right, with the nodes at the ends.
    pub(super) slots: Vec<usize>,
    pub(super) label: usize,
    pub(super) runs_backwards: bool,
}

impl Columns {
    /// Fails if they would have more than `most` slots.
    pub(super) fn new(picture: &Picture, most: usize) -> Result<Self, TooLargeToDraw> {
        let too_many = TooLargeToDraw { limit: Limit::Slots(most) };
        let within_limit = |slots| (slots <= most).then_some(()).ok_or(too_many);
        within_limit(picture.nodes.len() + picture.edges.len())?;
        let backwards = back_edges(picture);
        let ends = |index: usize| match &picture.edges[index] {
            edge if backwards[index] => (edge.to, edge.from),
            edge => (edge.from, edge.to),
        };
        let mut edges: Vec<_> = (0..backwards.len()).filter(|&e| ends(e).0 != ends(e).1).collect();
        // The first edge into a node pulls hardest, so that a state stands close behind its prefix.
        let mut is_entered = vec![false; picture.nodes.len()];
        let mut apart = |(from, to): (usize, usize)| {
            let weight = if std::mem::replace(&mut is_entered[to], true) { 1 } else { 8 };
            Constraint { from, to, least: 2, weight }
        };
        let constraints: Vec<_> = edges.iter().map(|&edge| apart(ends(edge))).collect();
        let column = simplex::solve(picture.nodes.len(), &constraints);
        within_limit(constraints.iter().map(|c| (column[c.to] - column[c.from]) as usize).sum())?;

        let mut columns = Self::of_nodes(picture, &column, &constraints);
        // The first link from a slot starts out highest. Edges that run back go over the top, as
        // in the textbook's NFAs, unless there are loops up there.
        let has_loops = edges.len() < picture.edges.len();
        edges.sort_by_key(|&edge| backwards[edge] == has_loops);
        for edge in edges {
            let mut chain = columns.add_chain(ends(edge), &picture.edges[edge].label);
            chain.runs_backwards = backwards[edge];
            columns.chains[edge] = Some(chain);
        }
        columns.weigh_short_edges();
        columns.add_notes(picture);
        columns.collect_parts();
        Ok(columns)
    }

    fn of_nodes(picture: &Picture, column: &[i64], edges: &[Constraint]) -> Self {
        let mut bodies: Vec<Body> = picture.nodes.iter().map(Body::new).collect();
        edges.iter().for_each(|edge| bodies[edge.from].has_note_below = true);
        for (body, node) in bodies.iter_mut().zip(&picture.nodes) {
            body.text_below = body.half_width_below(node);
        }
        let slot = |((node, body), &column): ((_, &Body), _)| Slot {
            column: column as usize,
            extent: body.extent(node),
            ..Slot::default()
        };
        let mut slots: Vec<_> = picture.nodes.iter().zip(&bodies).zip(column).map(slot).collect();
        for (edge, route) in super::route::self_loops(picture, &bodies) {
            let label = &picture.edges[edge].label;
            let font = Font::of_edge(label);
            let extent = &mut slots[picture.edges[edge].from].extent;
            extent.above = extent.above.max(font.height(label) / 2.0 - route.label.y);
            // A label this high up may overhang the gaps beside its column.
            let side = font.width(label) / 2.0 - 12.0;
            (extent.left, extent.right) = (extent.left.max(side), extent.right.max(side));
        }
        let chains = picture.edges.iter().map(|_| None).collect();
        Self { bodies, slots, chains, parts: Vec::new() }
    }

    fn add_chain(&mut self, (left, right): (usize, usize), label: &str) -> Chain {
        let mut slots = vec![left];
        for passed in 0..self.slots[right].column - self.slots[left].column - 1 {
            let weight = if passed == 0 { END_OF_EDGE_WEIGHT } else { MIDDLE_OF_EDGE_WEIGHT };
            slots.push(self.add_after(slots[passed], weight, Extent::default()));
        }
        self.link(slots[slots.len() - 1], right, END_OF_EDGE_WEIGHT);
        slots.push(right);
        let font = Font::of_edge(label);
        let (side, above) = ((font.width(label) / 2.0).max(8.0), font.height(label));
        let label = slots[((slots.len() - 2) / 2) | 1];
        self.slots[label].extent = Extent { left: side, right: side, above, below: 0.0 };
        Chain { slots, label, runs_backwards: false }
    }

    /// A short edge bends at its busier end, and is level at the other. It matters most that the
    /// edges on the way to somewhere else are straight.
    fn weigh_short_edges(&mut self) {
        let mut onward = vec![0; self.bodies.len()];
        for chain in self.chains.iter().flatten().filter(|chain| !chain.runs_backwards) {
            onward[chain.slots[0]] += usize::from(chain.slots.len() == 3);
        }
        for chain in self.chains.iter().flatten() {
            let [left, label, right] = chain.slots[..] else { continue };
            let leads_on = !self.slots[right].after.is_empty() || onward[left] == 1;
            let is_main = leads_on && !chain.runs_backwards;
            let weight = if is_main { SHORT_EDGE_WEIGHT } else { 2 * END_OF_EDGE_WEIGHT };
            let bends_first = self.slots[left].after.len() >= self.slots[right].before.len();
            for link in self.slots[left].after.iter_mut().filter(|link| link.0 == label) {
                link.1 = weight + i64::from(!bends_first);
            }
            self.slots[label].after[0].1 = weight + i64::from(bends_first);
        }
    }

    fn add_notes(&mut self, picture: &Picture) {
        for (index, node) in picture.nodes.iter().enumerate() {
            if !node.note.is_empty() && !self.bodies[index].has_note_below {
                let half = Font::NOTE.height(&node.note) / 2.0;
                let extent = Extent { above: half, below: half, ..Extent::default() };
                (0..NOTE_COLUMNS).fold(index, |last, _| self.add_after(last, NOTE_WEIGHT, extent));
            }
        }
    }

    fn add_after(&mut self, previous: usize, weight: i64, extent: Extent) -> usize {
        let column = self.slots[previous].column + 1;
        self.slots.push(Slot { column, extent, ..Slot::default() });
        self.link(previous, self.slots.len() - 1, weight);
        self.slots.len() - 1
    }

    fn link(&mut self, left: usize, right: usize, weight: i64) {
        self.slots[left].after.push((right, weight));
        self.slots[right].before.push(left);
    }

    /// Lists the slots depth first, in which order no two edges of a tree cross.
    fn collect_parts(&mut self) {
        let mut seen = vec![false; self.slots.len()];
        for first in 0..self.bodies.len() {
            let (mut part, mut ahead, mut behind) = (Vec::new(), vec![first], Vec::new());
            while let Some(index) = ahead.pop().or_else(|| behind.pop()) {
                if !std::mem::replace(&mut seen[index], true) {
                    let slot = &self.slots[index];
                    part.resize(part.len().max(slot.column + 1), Vec::new());
                    part[slot.column].push(index);
                    ahead.extend(slot.after.iter().rev().map(|link| link.0));
                    behind.extend(&slot.before);
                }
            }
            self.parts.extend((!part.is_empty()).then_some(part));
        }
    }
}

/// For each edge, whether a depth-first search finds that it closes a cycle.
fn back_edges(picture: &Picture) -> Vec<bool> {
    let count = picture.nodes.len();
    let mut leaving = vec![Vec::new(); count];
    for (index, edge) in picture.edges.iter().enumerate().rev() {
        leaving[edge.from].push(index);
    }
    let mut backwards = vec![false; picture.edges.len()];
    let mut is_on_path = vec![false; count];
    let starts = (0..count).filter(|&node| !picture.nodes[node].start.is_empty());
    for root in starts.chain(0..count) {
        let mut path = vec![root];
        while let Some(&node) = path.last() {
            let edge = leaving[node].pop();
            is_on_path[node] = edge.is_some();
            match edge.map(|edge| (edge, picture.edges[edge].to)) {
                Some((edge, to)) if is_on_path[to] => backwards[edge] = true,
                Some((_, to)) => path.push(to),
                None => _ = path.pop(),
            }
        }
    }
    backwards
}
