//! Lays a tree out for `Picture::to_svg`, after Reingold and Tilford: each subtree stands as close
//! to its neighbour as their contours allow. It takes linear time and does not recurse.

use super::{Body, Layout, MARGIN, Point, Route};
use crate::picture::Picture;
use crate::picture::text::Font;

const SIBLING_GAP: f64 = 18.0;
const LEVEL_GAP: f64 = 30.0;

pub(super) fn lay_out(picture: &Picture) -> Layout {
    let forest = Forest::new(picture);
    let mut bodies: Vec<Body> = picture.nodes.iter().map(Body::new).collect();
    let width = place_across(picture, &forest, &mut bodies);
    let height = place_down(picture, &forest, &mut bodies);
    let routes = picture.edges.iter().map(|edge| {
        let (parent, child) = (&bodies[edge.from], &bodies[edge.to]);
        let start = parent.towards(child.centre, 1.0);
        let mut route = Route::from(start);
        route.line_to(child.towards(parent.centre, -1.0));
        route.label = start + (route.end() - start) * 0.62;
        route
    });
    Layout { size: Point::new(width, height), routes: routes.collect(), bodies }
}

/// The nodes, each under the first parent that reaches it.
struct Forest {
    roots: Vec<usize>,
    children: Vec<Vec<usize>>,
    depths: Vec<usize>,
    /// Every node after its parent.
    top_down: Vec<usize>,
}

impl Forest {
    fn new(picture: &Picture) -> Self {
        let count = picture.nodes.len();
        let (mut children, mut is_child) = (vec![Vec::new(); count], vec![false; count]);
        for edge in &picture.edges {
            children[edge.from].push(edge.to);
            is_child[edge.to] = true;
        }
        let (mut roots, mut top_down) = (Vec::new(), Vec::new());
        let (mut seen, mut depths) = (vec![false; count], vec![0; count]);
        for root in (0..count).filter(|&node| !is_child[node]).chain(0..count) {
            let mut next = top_down.len();
            if !std::mem::replace(&mut seen[root], true) {
                roots.push(root);
                top_down.push(root);
            }
            while let Some(&node) = top_down.get(next) {
                children[node].retain(|&child| !std::mem::replace(&mut seen[child], true));
                children[node].iter().for_each(|&child| depths[child] = depths[node] + 1);
                top_down.extend(&children[node]);
                next += 1;
            }
        }
        Self { roots, children, depths, top_down }
    }
}

/// The left and right side of a subtree at each level, the deepest first. `shift` is added to all.
#[derive(Clone, Default)]
struct Contour {
    levels: Vec<(f64, f64)>,
    shift: f64,
}

impl Contour {
    /// Sets `next` as close on the right as it fits, and says how far it moved. Only the levels
    /// that both have are touched.
    fn append(&mut self, mut next: Self) -> f64 {
        let shared = self.levels.iter().rev().zip(next.levels.iter().rev());
        let overlaps = shared.map(|(ours, theirs)| ours.1 + self.shift - theirs.0 - next.shift);
        let distance = overlaps.reduce(f64::max).map_or(0.0, |overlap| overlap + SIBLING_GAP);
        next.shift += distance;
        if next.levels.len() > self.levels.len() {
            std::mem::swap(self, &mut next);
        }
        let shift = next.shift - self.shift;
        for (ours, theirs) in self.levels.iter_mut().rev().zip(next.levels.iter().rev()) {
            *ours = (ours.0.min(theirs.0 + shift), ours.1.max(theirs.1 + shift));
        }
        distance
    }
}

/// Centres each parent over its children, and returns the width of the picture.
fn place_across(picture: &Picture, forest: &Forest, bodies: &mut [Body]) -> f64 {
    let mut labels = vec![0.0; bodies.len()];
    picture.edges.iter().for_each(|edge| labels[edge.to] = Font::CAPTION.width(&edge.label));
    let mut contours = vec![Contour::default(); bodies.len()];
    let mut offsets = vec![0.0; bodies.len()];
    let mut join = |siblings: &[usize], contours: &mut [Contour]| {
        let mut row = Contour::default();
        for &sibling in siblings {
            offsets[sibling] = row.append(std::mem::take(&mut contours[sibling]));
        }
        let middle = siblings.last().map_or(0.0, |&last| offsets[last] / 2.0);
        siblings.iter().for_each(|&sibling| offsets[sibling] -= middle);
        Contour { shift: row.shift - middle, ..row }
    };
    for &node in forest.top_down.iter().rev() {
        let mut contour = join(&forest.children[node], &mut contours);
        let extent = bodies[node].extent(&picture.nodes[node]);
        let left = extent.left.max(labels[node] * 0.75);
        let right = extent.right.max(bodies[node].note_reach(&picture.nodes[node]));
        contour
            .levels
            .push((-left - contour.shift, right.max(labels[node] * 0.75) - contour.shift));
        contours[node] = contour;
    }
    let whole = join(&forest.roots, &mut contours);
    let (left, right) = (whole.levels.iter())
        .fold((-whole.shift, -whole.shift), |all, level| (level.0.min(all.0), level.1.max(all.1)));
    for &root in &forest.roots {
        bodies[root].centre.x = offsets[root] + MARGIN - left - whole.shift;
    }
    for &node in &forest.top_down {
        for &child in &forest.children[node] {
            bodies[child].centre.x = bodies[node].centre.x + offsets[child];
        }
    }
    right - left + 2.0 * MARGIN
}

/// Gives each level its height, and returns that of the picture.
fn place_down(picture: &Picture, forest: &Forest, bodies: &mut [Body]) -> f64 {
    let count = forest.depths.iter().max().map_or(0, |deepest| deepest + 1);
    let (mut above, mut below) = (vec![0.0_f64; count], vec![0.0_f64; count]);
    for ((node, body), &depth) in picture.nodes.iter().zip(&*bodies).zip(&forest.depths) {
        let extent = body.extent(node);
        (above[depth], below[depth]) =
            (above[depth].max(extent.above), below[depth].max(extent.below));
    }
    let mut gaps = vec![0.0_f64; count];
    for edge in &picture.edges {
        // A long edge needs more height, or it would graze the nodes that it passes.
        let run = (bodies[edge.to].centre.x - bodies[edge.from].centre.x).abs();
        let gap = LEVEL_GAP + Font::CAPTION.height(&edge.label) + (run / 12.0).min(3.0 * LEVEL_GAP);
        gaps[forest.depths[edge.to]] = gaps[forest.depths[edge.to]].max(gap);
    }
    let (mut bottom, mut heights) = (MARGIN, Vec::new());
    for depth in 0..count {
        heights.push((bottom + gaps[depth] + above[depth]).round());
        bottom = heights[depth] + below[depth];
    }
    bodies.iter_mut().zip(&forest.depths).for_each(|(body, &depth)| body.centre.y = heights[depth]);
    bottom + MARGIN
}
