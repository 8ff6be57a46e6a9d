//! The last step of the layout in the plane. Each loop, each state's text and each edge's label
//! takes the emptiest of a few places, and the picture is cut to size.

use super::{Body, Layout, Point, Route};
use crate::picture::layout::MARGIN;
use crate::picture::text::Font;
use crate::picture::{Node, Picture};

/// Where a loop or a state's text may go, the likeliest first.
const DIRECTIONS: [(f64, f64); 16] = [
    (0.0, -1.0),
    (0.0, 1.0),
    (1.0, 0.0),
    (-1.0, 0.0),
    (1.0, -1.0),
    (-1.0, -1.0),
    (1.0, 1.0),
    (-1.0, 1.0),
    (2.0, -5.0),
    (-2.0, -5.0),
    (2.0, 5.0),
    (-2.0, 5.0),
    (5.0, -2.0),
    (-5.0, -2.0),
    (5.0, 2.0),
    (-5.0, 2.0),
];
/// How far along its edge a label may stand, the likeliest first.
const SHARES: [f64; 9] = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82];
/// Things that are closer than this, in pixels, could be taken to belong together.
const NEAR: f64 = 14.0;

/// A rectangle that something takes up. A curve is many of no size.
#[derive(Clone, Copy)]
struct Patch {
    centre: Point,
    half: Point,
    owner: Owner,
}

#[derive(Clone, Copy, PartialEq)]
enum Owner {
    State(usize),
    StartArrow,
    Text(usize),
    Curve(usize),
    Label(usize),
}

struct Sheet<'a> {
    picture: &'a Picture,
    bodies: Vec<Body>,
    routes: Vec<Route>,
    taken: Vec<Patch>,
}

/// `routes` lacks the loops and the places of the labels.
pub(super) fn finish(picture: &Picture, bodies: Vec<Body>, routes: Vec<Route>) -> Layout {
    let mut taken = Vec::new();
    for (index, (body, node)) in bodies.iter().zip(&picture.nodes).enumerate() {
        taken.push(Patch { centre: body.centre, half: body.half, owner: Owner::State(index) });
        if !node.start.is_empty() {
            let arrow = body.start_arrow(node);
            taken.extend(curve(&arrow, Owner::StartArrow));
            taken.push(Patch::new(
                arrow.label,
                Font::START.size_of(&node.start),
                Owner::StartArrow,
            ));
        }
    }
    let (loops, links): (Vec<_>, Vec<_>) =
        (0..routes.len()).partition(|&edge| routes[edge].points.is_empty());
    taken.extend(links.iter().flat_map(|&edge| curve(&routes[edge], Owner::Curve(edge))));
    let mut sheet = Sheet { picture, bodies, routes, taken };
    // The second pass lets the first to be placed make way for the last.
    for _ in 0..2 {
        loops.iter().for_each(|&edge| sheet.place_loop(edge));
        (0..picture.nodes.len()).for_each(|state| sheet.place_text(state));
        links.iter().for_each(|&edge| sheet.place_label(edge));
    }
    sheet.cut()
}

/// The size of a state's caption with its note below.
pub(super) fn size_of_text(node: &Node) -> Point {
    let (caption, note) = (Font::CAPTION.size_of(&node.caption), Font::NOTE.size_of(&node.note));
    Point::new(caption.x.max(note.x), caption.y + note.y)
}

impl Sheet<'_> {
    fn place_loop(&mut self, edge: usize) {
        let (state, size) = (self.picture.edges[edge].from, self.size_of_label(edge));
        let body = self.bodies[state];
        let choices = DIRECTIONS.map(|(x, y)| {
            let route = body.self_loop(Point::new(x, y), size, 0.0);
            let label = Patch::new(route.label, size, Owner::Label(edge));
            (curve(&route, Owner::Curve(edge)).chain([label]).collect(), route)
        });
        self.routes[edge] = self.choose(choices, Owner::State(state));
    }

    fn place_text(&mut self, state: usize) {
        let (body, size) = (self.bodies[state], size_of_text(&self.picture.nodes[state]));
        if size.y == 0.0 {
            return;
        }
        // The usual place is below the state.
        let offset = |(x, y): (f64, f64)| {
            let out = Point::new(x, -y).with_length(1.0);
            let lean = |part: f64| (2.0 * part).clamp(-1.0, 1.0) / 2.0;
            out * (body.half.x + 3.0) + Point::new(size.x * lean(out.x), size.y * lean(out.y))
        };
        let choices = DIRECTIONS
            .map(offset)
            .map(|shift| (vec![Patch::new(body.centre + shift, size, Owner::Text(state))], shift));
        self.bodies[state].text_shift =
            self.choose(choices, Owner::State(state)) - offset(DIRECTIONS[0]);
    }

    fn place_label(&mut self, edge: usize) {
        let (route, size) = (self.routes[edge].clone(), self.size_of_label(edge));
        let chord = route.end() - route.points[0];
        let bulge = (route.points[1] - route.points[0]).dot(chord.normal());
        // The outside of an arc comes first, and the top of a line.
        let side = if bulge.abs() > 1.0 { bulge.signum() } else { -chord.x.signum() };
        let choices = SHARES.into_iter().flat_map(|t| [(t, side), (t, -side)]).map(|(t, side)| {
            let out = (route.at(t + 0.01) - route.at(t)).normal().with_length(side);
            let centre = route.at(t) + out * (3.0 + 2.0 * out.x.abs() + (size * 0.5).reach(out));
            (vec![Patch::new(centre, size, Owner::Label(edge))], centre)
        });
        self.routes[edge].label = self.choose(choices, Owner::Curve(edge));
    }

    /// Takes up the patches of the choice that is clearest of all but its `parent`, in place of
    /// those that their owners had. An early choice wins unless a later one is much clearer.
    fn choose<T>(
        &mut self,
        choices: impl IntoIterator<Item = (Vec<Patch>, T)>,
        parent: Owner,
    ) -> T {
        let mut choices = Vec::from_iter(choices);
        let first = &choices[0].0;
        let owners = [first[0].owner, first[first.len() - 1].owner];
        self.taken.retain(|patch| !owners.contains(&patch.owner));
        let clash = |patch: &Patch| -> f64 {
            let others = self.taken.iter().filter(|other| other.owner != parent);
            others.map(|other| patch.clash(other)).sum()
        };
        let cost = |(rank, (patches, _)): (usize, &(Vec<Patch>, T))| {
            (rank, patches.iter().map(clash).sum::<f64>() + 0.08 * rank as f64)
        };
        let best = choices.iter().enumerate().map(cost).min_by(|a, b| a.1.total_cmp(&b.1));
        let (patches, choice) = choices.swap_remove(best.map_or(0, |(rank, _)| rank));
        self.taken.extend(patches);
        choice
    }

    fn size_of_label(&self, edge: usize) -> Point {
        let edge = &self.picture.edges[edge];
        self.picture.font_of(edge).size_of(&edge.label)
    }

    fn cut(mut self) -> Layout {
        let corner = |side: f64, pick: fn(f64, f64) -> f64| {
            let corners = self.taken.iter().map(|patch| patch.centre + patch.half * side);
            let corner = corners.reduce(|a, b| Point::new(pick(a.x, b.x), pick(a.y, b.y)));
            corner.unwrap_or_default() + Point::new(MARGIN, MARGIN) * side
        };
        let (low, high) = (corner(-1.0, f64::min), corner(1.0, f64::max));
        let centres = self.bodies.iter_mut().map(|body| &mut body.centre);
        let on_routes =
            self.routes.iter_mut().flat_map(|r| r.points.iter_mut().chain([&mut r.label]));
        centres.chain(on_routes).for_each(|point| *point = *point - low);
        Layout { size: high - low, bodies: self.bodies, routes: self.routes }
    }
}

impl Patch {
    fn new(centre: Point, size: Point, owner: Owner) -> Self {
        Self { centre, half: size * 0.5, owner }
    }

    /// Nothing if the two are well apart, and much if they overlap.
    fn clash(&self, other: &Self) -> f64 {
        let (apart, sides) = (self.centre - other.centre, self.half + other.half);
        let gap = (apart.x.abs() - sides.x).max(apart.y.abs() - sides.y);
        let closeness = (1.0 - gap / NEAR).clamp(0.0, 1.5);
        // One patch of text stands for as much as several points of a curve.
        closeness * closeness * if other.half.y > 0.0 { 3.0 } else { 1.0 }
    }
}

/// A point every few pixels along a route of one curve.
fn curve(route: &Route, owner: Owner) -> impl Iterator<Item = Patch> + use<'_> {
    let length: f64 = route.points.windows(2).map(|pair| (pair[1] - pair[0]).length()).sum();
    let steps = (length / 8.0).ceil().clamp(1.0, 400.0);
    (0..=steps as usize)
        .map(move |step| Patch::new(route.at(step as f64 / steps), Point::default(), owner))
}
