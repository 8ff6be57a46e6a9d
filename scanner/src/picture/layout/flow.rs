//! Lays a flow graph out as the textbook does: the blocks in one column, in the order of the code.
//! An edge to the next block goes straight down. Other jumps take lanes beside the column, those
//! that go back on the left and those that go on on the right.

use super::{Body, Layout, MARGIN, Point, Route};
use crate::picture::text::Font;
use crate::picture::{Edge, Picture};

const BLOCK_GAP: f64 = 30.0;
const LANE_GAP: f64 = 14.0;
const CORNER: f64 = 8.0;

/// The jumps on one side of the column.
struct Side {
    /// -1 on the left and 1 on the right.
    sign: f64,
    /// Each edge with its lane, counted from the column outwards.
    jumps: Vec<(usize, usize)>,
    /// The room between the column and the first lane, which holds the labels.
    inset: f64,
    width: f64,
}

pub(super) fn lay_out(picture: &Picture) -> Layout {
    let mut routes = vec![Route::default(); picture.edges.len()];
    let mut falls_through = vec![None; picture.nodes.len()];
    let (mut back, mut on) = (Vec::new(), Vec::new());
    for (index, edge) in picture.edges.iter().enumerate() {
        match &mut falls_through[edge.from] {
            first @ None if edge.to == edge.from + 1 => *first = Some(index),
            _ if edge.to <= edge.from => back.push(index),
            _ => on.push(index),
        }
    }
    let (left, right) = (Side::new(picture, -1.0, back), Side::new(picture, 1.0, on));

    let mut bodies: Vec<Body> = picture.nodes.iter().map(Body::new).collect();
    let labels = picture.edges.iter().map(|edge| Font::CAPTION.width(&edge.label) + 8.0);
    let half_width = bodies.iter().map(|body| body.half.x).chain(labels).fold(0.0, f64::max);
    let (mut top, mut width) = (MARGIN, 0.0_f64);
    for (body, node) in bodies.iter_mut().zip(&picture.nodes) {
        let half_height = body.half.y.max((Font::NOTE.height(&node.note) - BLOCK_GAP + 8.0) / 2.0);
        body.centre = Point::new(MARGIN + left.width + half_width, top + half_height);
        (body.half.x, body.text_shift.x) = (half_width, right.width);
        top += 2.0 * half_height + BLOCK_GAP;
        width = width.max(body.centre.x + right.width + body.note_reach(node));
    }

    for index in falls_through.into_iter().flatten() {
        let Edge { from, to, label, .. } = &picture.edges[index];
        let route = &mut routes[index];
        *route = Route::from(bodies[*from].border(Point::UP * -1.0));
        route.line_to(bodies[*to].border(Point::UP));
        route.label = route.label + Point::new(Font::CAPTION.width(label) / 2.0 + 8.0, 12.0);
    }
    for side in [left, right] {
        side.route(picture, &bodies, &mut routes);
    }
    Layout { size: Point::new(width + MARGIN, (top - BLOCK_GAP).max(0.0) + MARGIN), bodies, routes }
}

impl Side {
    /// Short jumps take the inner lanes, so that nested ones do not cross. Jumps of one style to
    /// one block share a lane.
    fn new(picture: &Picture, sign: f64, mut edges: Vec<usize>) -> Self {
        let edge = |index: usize| &picture.edges[index];
        let target = |&index: &usize| (edge(index).to, edge(index).is_dashed);
        let span = |bundle: &[usize]| {
            let ends = || bundle.iter().flat_map(|&index| [edge(index).from, edge(index).to]);
            ends().min().unwrap_or(0)..ends().max().unwrap_or(0) + 1
        };
        edges.sort_by_key(target);
        let mut bundles = Vec::from_iter(edges.chunk_by(|a, b| target(a) == target(b)));
        bundles.sort_by_cached_key(|bundle| span(bundle).len());
        let (mut lanes_beside, mut jumps) = (vec![0; picture.nodes.len()], Vec::new());
        for bundle in bundles {
            let passed = &mut lanes_beside[span(bundle)];
            let lane = passed.iter().copied().max().unwrap_or(0);
            passed.fill(lane + 1);
            jumps.extend(bundle.iter().map(|&index| (index, lane)));
        }
        let labels = edges.iter().map(|&index| Font::CAPTION.width(&edge(index).label) + 10.0);
        let inset = labels.fold(24.0, f64::max);
        let lanes = lanes_beside.into_iter().max().unwrap_or(0);
        let width = if lanes == 0 { 0.0 } else { inset + LANE_GAP * (lanes as f64 - 0.5) };
        Self { sign, jumps, inset, width }
    }

    /// A jump leaves near the foot of its block, and arrives near the head of its target.
    fn route(&self, picture: &Picture, bodies: &[Body], routes: &mut [Route]) {
        let out = Point::new(self.sign, 0.0);
        for &(index, lane) in &self.jumps {
            let Edge { from, to, label, is_dashed } = &picture.edges[index];
            let inwards = if *is_dashed { 13.0 } else { 7.0 };
            let port = |body: &Body, side: f64| {
                body.border(out) + Point::new(0.0, side * (body.half.y - inwards))
            };
            let (start, end) = (port(&bodies[*from], 1.0), port(&bodies[*to], -1.0));
            let to_lane = out * (self.inset + LANE_GAP * lane as f64);
            let along = (end - start).with_length(CORNER.min((end - start).length() / 2.0));
            let (first, second) = (start + to_lane, end + to_lane);
            let route = &mut routes[index];
            *route = Route::from(start);
            route.line_to(first - out * CORNER);
            route.points.extend([first, first, first + along]);
            route.line_to(second - along);
            route.points.extend([second, second, second - out * CORNER]);
            route.line_to(end);
            let aside = Font::CAPTION.width(label) / 2.0 + 4.0;
            let below = if (self.sign < 0.0) != *is_dashed { 9.0 } else { -9.0 };
            route.label = start + out * aside + Point::new(0.0, below);
        }
    }
}
