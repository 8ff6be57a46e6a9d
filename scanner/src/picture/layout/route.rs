//! Step 4 of `layout` for a graph: a curve for each edge. It is level within each column that it
//! passes, and climbs in the gaps.

use super::columns::{Chain, Columns, Slot};
use super::{Body, Point, Route};
use crate::picture::Picture;
use crate::picture::text::Font;

/// How steeply an edge may meet a node, and how far apart two edges meet it, in radians.
const STEEPEST: f64 = 1.0;
const PORT_GAP: f64 = 0.42;
const LEAST_PORT_GAP: f64 = 0.24;

/// A route for each edge of the picture.
pub(super) fn routes(columns: &Columns, picture: &Picture) -> Vec<Route> {
    let mut routes = vec![Route::default(); picture.edges.len()];
    let mut angles = vec![0.0; 2 * columns.slots.len()];
    for (node, body) in columns.slots.iter().zip(&columns.bodies) {
        let after: Vec<usize> = node.after.iter().map(|link| link.0).collect();
        for (side, linked) in [after, node.before.clone()].into_iter().enumerate() {
            for (slot, angle) in ports(node, body, linked, side, &columns.slots) {
                angles[2 * slot + side] = angle;
            }
        }
    }
    for ((route, chain), edge) in routes.iter_mut().zip(&columns.chains).zip(&picture.edges) {
        let Some(chain) = chain else { continue };
        *route = follow(chain, columns, &angles);
        let height = Font::of_edge(&edge.label).height(&edge.label);
        route.label = columns.slots[chain.label].centre - Point::new(0.0, height / 2.0 + 3.0);
    }
    for (edge, route) in self_loops(picture, &columns.bodies) {
        routes[edge] = route;
    }
    routes
}

/// Each edge from a node to itself, with its route.
pub(super) fn self_loops(picture: &Picture, bodies: &[Body]) -> Vec<(usize, Route)> {
    let mut lifts = vec![0.0; bodies.len()];
    let loops = picture.edges.iter().enumerate().filter(|(_, edge)| edge.from == edge.to);
    loops
        .map(|(index, edge)| {
            let height = Font::of_edge(&edge.label).height(&edge.label);
            let route =
                bodies[edge.from].self_loop(Point::UP, Point::new(0.0, height), lifts[edge.from]);
            lifts[edge.from] += height + 10.0;
            (index, route)
        })
        .collect()
}

/// The angle at which a node meets the edge through each of the linked slots. `side` says which
/// side of those slots faces the node.
fn ports(
    node: &Slot,
    body: &Body,
    mut linked: Vec<usize>,
    side: usize,
    slots: &[Slot],
) -> Vec<(usize, f64)> {
    linked.sort_by(|&a, &b| slots[a].centre.y.total_cmp(&slots[b].centre.y));
    let aim = |&slot: &usize| {
        let run = (slots[slot].sides[side] - node.centre.x).abs();
        (slots[slot].centre.y - node.centre.y).atan2(0.75 * run)
    };
    let mut angles: Vec<f64> = linked.iter().map(aim).collect();
    let most_level = (0..angles.len()).min_by(|&a, &b| angles[a].abs().total_cmp(&angles[b].abs()));
    let Some(middle) = most_level else { return Vec::new() };
    let last = angles.len() - 1;
    let lowest = STEEPEST.min(body.clear_angle());
    // The most level edge moves only if the others would be too close. Going outwards from it, each
    // edge keeps its distance from the last, and leaves room for those still to come.
    let (above, below) = (middle as f64, (last - middle) as f64);
    let least = LEAST_PORT_GAP.min((STEEPEST + lowest) / last.max(1) as f64);
    angles[middle] = angles[middle].max(least * above - STEEPEST).min(lowest - least * below);
    let gap = PORT_GAP.min((lowest - angles[middle]) / below.max(1.0));
    for index in middle + 1..=last {
        let room = lowest - gap * (last - index) as f64;
        angles[index] = angles[index].max(angles[index - 1] + gap).min(room);
    }
    let gap = PORT_GAP.min((STEEPEST + angles[middle]) / above.max(1.0));
    for index in (0..middle).rev() {
        let room = gap * index as f64 - STEEPEST;
        angles[index] = angles[index].min(angles[index + 1] - gap).max(room);
    }
    linked.into_iter().zip(angles).collect()
}

fn follow(chain: &Chain, columns: &Columns, angles: &[f64]) -> Route {
    let [left, passed @ .., right] = &chain.slots[..] else { return Route::default() };
    let side = |slot: usize, side: usize| {
        Point::new(columns.slots[slot].sides[side], columns.slots[slot].centre.y)
    };
    let (first, last) = (passed[0], passed[passed.len() - 1]);
    let leaving = from_node(&columns.bodies[*left], angles[2 * first], side(first, 0));
    let mut route = Route { points: leaving, ..Route::default() };
    for pair in passed.windows(2) {
        let (from, to) = (side(pair[0], 1), side(pair[1], 0));
        if from.y != to.y {
            route.line_to(from);
            let middle = (from.x + to.x) / 2.0;
            route.points.extend([Point::new(middle, from.y), Point::new(middle, to.y), to]);
        }
    }
    let mut arriving = from_node(&columns.bodies[*right], angles[2 * last + 1], side(last, 1));
    reverse(&mut arriving);
    if route.end() != arriving[0] {
        route.line_to(arriving[0]);
    }
    route.points.extend(&arriving[1..]);
    if chain.runs_backwards {
        reverse(&mut route.points);
    }
    route
}

/// The way that leaves a node at an angle and is level when it reaches `end`. If that is further
/// down than the text below the node, it runs straight until it has passed the text.
fn from_node(body: &Body, angle: f64, end: Point) -> Vec<Point> {
    let direction = Point::new(angle.cos().copysign(end.x - body.centre.x), angle.sin());
    let mut route = Route::from(body.border(direction));
    let past_text = 0.85 * body.text_below / angle.cos();
    if past_text > body.half.x && end.y > body.centre.y + body.half.y {
        route.line_to(body.centre + direction * past_text);
    }
    let start = route.end();
    let run = end.x - start.x;
    let push = (0.45 * (end - start).length()).min(0.5 * run.abs() / angle.cos());
    route.points.extend([start + direction * push, end - Point::new(0.5 * run, 0.0), end]);
    route.points
}

/// A straight piece has both control points at its end, which must stay so.
fn reverse(points: &mut [Point]) {
    points.reverse();
    for end in (3..points.len()).step_by(3) {
        if points[end - 1] == points[end - 3] {
            (points[end - 2], points[end - 1]) = (points[end], points[end]);
        }
    }
}
