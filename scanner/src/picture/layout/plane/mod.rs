//! Spreads an automaton over a frame in the shape of a slide, as one would on a blackboard: edges are
//! lines or arcs that run in any direction. [`anneal`] finds the places of the states and the bends
//! of the edges, at the [`cost`] of a drawing, and [`lettering`] finds room for loops and text.
//!
//! It uses no function but the square root, so every platform draws the same picture.

mod anneal;
mod cost;
mod lettering;

use std::collections::BTreeMap;

use self::cost::{Drawing, Link};
use super::{Body, Layout, Point, Route, SLIDE};
use crate::picture::Picture;

/// A larger automaton would not be readable on a slide in any layout, and would take long.
const MAX_STATES: usize = 48;
const MAX_LINKS: usize = 100;

/// The frame has room for so many times the states that there are.
const ROOM: f64 = 2.3;
/// The least length of an edge, in pixels.
const SHORTEST_EDGE: f64 = 72.0;
/// How far apart the middles of two edges between the same states are.
const SPREAD: f64 = 24.0;

/// `None` if the automaton is too large.
pub(super) fn lay_out(picture: &Picture) -> Option<Layout> {
    // The edges between each two states, which are drawn side by side as one link.
    let mut bundles: BTreeMap<[usize; 2], Vec<usize>> = BTreeMap::new();
    for (index, edge) in picture.edges.iter().enumerate().filter(|(_, e)| e.from != e.to) {
        bundles.entry([edge.from.min(edge.to), edge.from.max(edge.to)]).or_default().push(index);
    }
    let states = picture.nodes.len();
    if states > MAX_STATES || bundles.len() > MAX_LINKS {
        return None;
    }
    let mut bodies: Vec<Body> = picture.nodes.iter().map(Body::new).collect();
    bodies.iter_mut().for_each(|body| body.has_note_below = true);
    let unit = unit(picture, &bodies);
    let shape = (SLIDE.x / unit.x) / (SLIDE.y / unit.y);
    let rows = (ROOM * states as f64 / shape).sqrt();
    let side = |places: f64| (2.0 * (places - 1.0).max(1.0)).round() / 2.0;
    let frame = Point::new(side(rows * shape), side(rows));

    let link = |edges: &Vec<usize>| {
        let edge = &picture.edges[edges[0]];
        Link::new([edge.from, edge.to], edges.len())
    };
    let is_start = picture.nodes.iter().map(|node| !node.start.is_empty()).collect();
    let drawing =
        anneal::best(&Drawing::new(is_start, bundles.values().map(link).collect(), frame));

    // A drawing that is narrower than its frame is widened, which gives its labels room.
    let across = || drawing.centres.iter().map(|centre| centre.x);
    let used = (across().fold(0.0, f64::max) - across().fold(frame.x, f64::min)).max(1.0);
    let unit = Point::new((unit.x * (frame.x / used).min(1.35)).round(), unit.y);
    let in_pixels = |point: Point| Point::new(point.x * unit.x, point.y * unit.y);
    for (body, &centre) in bodies.iter_mut().zip(&drawing.centres) {
        body.centre = in_pixels(centre);
    }
    let mut routes = vec![Route::default(); picture.edges.len()];
    for (link, edges) in drawing.links.iter().zip(bundles.values_mut()) {
        // Each edge of a pair keeps to its left, as in the textbook.
        edges.sort_by_key(|&edge| picture.edges[edge].from != link.ends[0]);
        let [first, last] = link.ends.map(|state| bodies[state].centre);
        let across = (last - first).normal().with_length(2.0 * SPREAD);
        for (place, &index) in edges.iter().enumerate() {
            let aside = across * (place as f64 - (edges.len() - 1) as f64 / 2.0);
            let edge = &picture.edges[index];
            routes[index] =
                arc(&bodies[edge.from], in_pixels(link.control) + aside, &bodies[edge.to]);
        }
    }
    Some(lettering::finish(picture, bodies, routes))
}

/// The least distance between two states in a row, and in a column.
fn unit(picture: &Picture, bodies: &[Body]) -> Point {
    let most = |sizes: &mut dyn Iterator<Item = f64>| sizes.fold(0.0, f64::max);
    let apart = SHORTEST_EDGE + 2.0 * most(&mut bodies.iter().map(|body| body.half.x));
    let labels = || picture.edges.iter().map(|edge| picture.font_of(edge).size_of(&edge.label));
    let texts = || picture.nodes.iter().map(lettering::size_of_text);
    let across = (most(&mut labels().map(|size| size.x)) - 30.0)
        .max(most(&mut texts().map(|size| size.x)) - 50.0);
    let down = most(&mut texts().chain(labels()).map(|size| size.y)) - 14.0;
    Point::new(apart + 0.7 * across.max(0.0), apart + down.max(0.0))
}

/// The parabola with this control point, from outline to outline.
fn arc(from: &Body, control: Point, to: &Body) -> Route {
    let [start, end] = [from, to].map(|body| body.border(control - body.centre));
    let handle = |end: Point| end + (control - end) * (2.0 / 3.0);
    Route { points: vec![start, handle(start), handle(end), end], label: control }
}
