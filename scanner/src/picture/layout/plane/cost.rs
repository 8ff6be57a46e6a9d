//! A drawing in the plane, and how hard it is to read. Lengths are in units of the least distance
//! between two states.

use super::Point;

/// What each fault costs. An edge of length 1 costs [`LENGTH`].
const LENGTH: f64 = 0.55;
const CROSSING: f64 = 4.0;
const BEND: f64 = 2.5;
const SLANT: f64 = 0.3;
const LEFTWARDS: f64 = 0.35;
const OUTSIDE: f64 = 5.0;
const BEHIND_START: f64 = 30.0;
const CROWDING: f64 = 40.0;
const GRAZING: f64 = 24.0;
const NARROW_ANGLE: f64 = 100.0;

/// How far an edge keeps from the centre of another state.
const CLEARANCE: f64 = 0.48;
/// The cosine of the least angle between two edges at a state, about 42°.
const WIDE_ENOUGH: f64 = 0.74;

#[derive(Clone)]
pub(super) struct Drawing {
    pub(super) centres: Vec<Point>,
    /// Start states stand leftmost, with room for their arrows.
    is_start: Vec<bool>,
    pub(super) links: Vec<Link>,
    /// The links at each state.
    pub(super) links_at: Vec<Vec<usize>>,
    /// The far corner of the room for the states. The near one is the origin.
    pub(super) frame: Point,
    /// How much grazes and narrow angles count, up to 1. While it is low, states move freely.
    pub(super) strictness: f64,
}

/// All the edges between two states.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub(super) ends: [usize; 2],
    edges: usize,
    /// How far the control point is from the middle, as a share of the length.
    pub(super) bend: f64,
    pub(super) control: Point,
    /// The curve as three pieces; the second point alone for a line.
    points: [Point; 4],
    /// The corners of a rectangle round it.
    bounds: [Point; 2],
    /// The unit vectors in which it leaves its ends.
    headings: [Point; 2],
}

impl Link {
    pub(super) fn new(ends: [usize; 2], edges: usize) -> Self {
        let (control, points, bounds, headings) = Default::default();
        Self { ends, edges, bend: 0.0, control, points, bounds, headings }
    }

    /// Brings the curve up to date with its ends and its bend.
    pub(super) fn redraw(&mut self, centres: &[Point]) {
        let [start, end] = self.ends.map(|state| centres[state]);
        let control = (start + end) * 0.5 + (end - start).normal() * self.bend;
        // Points a little outside the parabola stray least from it.
        let near = |end: Point| end + (control - end) * 0.6;
        self.points = [start, if self.bend == 0.0 { end } else { near(start) }, near(end), end];
        self.control = control;
        self.headings = [start, end].map(|end| (control - end).with_length(1.0));
        self.bounds = [f64::min, f64::max].map(|pick| {
            let both = |a: Point, b: &Point| Point::new(pick(a.x, b.x), pick(a.y, b.y));
            self.points.iter().fold(start, both)
        });
    }

    fn pieces(&self) -> &[Point] {
        &self.points[..if self.bend == 0.0 { 2 } else { 4 }]
    }

    fn is_far_from(&self, [low, high]: [Point; 2], gap: f64) -> bool {
        let [least, most] = self.bounds;
        (low.x > most.x + gap)
            | (low.y > most.y + gap)
            | (high.x < least.x - gap)
            | (high.y < least.y - gap)
    }

    fn own_cost(&self, frame: Point) -> f64 {
        let chord = self.points[3] - self.points[0];
        let length = chord.length();
        let is_square = chord.x == 0.0 || chord.y == 0.0;
        let [low, high] = self.bounds;
        let outside = (-low.x).max(-low.y).max(high.x - frame.x).max(high.y - frame.y);
        OUTSIDE * (outside - 0.3).max(0.0)
            + LENGTH * length * length.sqrt() * (self.edges as f64).sqrt()
            + BEND * self.bend.abs()
            + if is_square { 0.0 } else { SLANT }
            + if chord.x < 0.0 && self.edges == 1 { LEFTWARDS } else { 0.0 }
    }

    /// The cost of passing close to a point.
    fn cost_beside(&self, centre: Point) -> f64 {
        let clearance = CLEARANCE + if self.edges > 1 { 0.1 } else { 0.0 };
        if self.is_far_from([centre; 2], clearance) {
            return 0.0;
        }
        let distances = self.pieces().windows(2).map(|p| distance(centre, p[0], p[1]));
        GRAZING * (1.0 - distances.fold(clearance, f64::min) / clearance)
    }

    /// The cost of crossing another link, or of leaving a state close to it.
    fn cost_with(&self, other: &Self, strictness: f64) -> f64 {
        if self.is_far_from(other.bounds, 0.0) {
            return 0.0;
        }
        let mut cost = 0.0;
        for (here, there) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            if self.ends[here] == other.ends[there] {
                let wide_enough = WIDE_ENOUGH - 0.14 * (self.edges + other.edges - 2).min(2) as f64;
                let excess =
                    (self.headings[here].dot(other.headings[there]) - wide_enough).max(0.0);
                cost += strictness * NARROW_ANGLE * excess * excess;
            }
        }
        for a in self.pieces().windows(2) {
            for b in other.pieces().windows(2).filter(|b| cross(a[0], a[1], b[0], b[1])) {
                let (a, b) = (a[1] - a[0], b[1] - b[0]);
                // A shallow crossing is the harder to follow.
                let shallowness = a.dot(b) * a.dot(b) / (a.dot(a) * b.dot(b));
                cost += CROSSING * (1.0 + shallowness) * (self.edges * other.edges) as f64;
            }
        }
        cost
    }
}

impl Drawing {
    pub(super) fn new(is_start: Vec<bool>, links: Vec<Link>, frame: Point) -> Self {
        let mut links_at = vec![Vec::new(); is_start.len()];
        for (index, link) in links.iter().enumerate() {
            link.ends.iter().for_each(|&state| links_at[state].push(index));
        }
        let centres = vec![Point::default(); is_start.len()];
        Self { centres, is_start, links, links_at, frame, strictness: 1.0 }
    }

    /// The part of the cost that involves any of these states and links. It stops counting once
    /// that is above `enough`.
    pub(super) fn cost_of(&self, states: &[usize], links: &[usize], enough: f64) -> f64 {
        let mut cost: f64 = links.iter().map(|&link| self.links[link].own_cost(self.frame)).sum();
        for (place, &state) in states.iter().enumerate() {
            let centre = self.centres[state];
            for (other, &there) in self.centres.iter().enumerate() {
                if states[..=place].contains(&other) {
                    continue;
                }
                let square = (there - centre).dot(there - centre);
                let crowding = if square < 1.0 { CROWDING * (2.0 - square) } else { 0.0 };
                let behind = match (self.is_start[state], self.is_start[other]) {
                    (true, false) => centre.x - there.x,
                    (false, true) => there.x - centre.x,
                    (true, true) => (there.x - centre.x).abs(),
                    (false, false) => 0.0,
                };
                cost += self.strictness * (crowding + BEHIND_START * behind.max(0.0));
            }
        }
        let mut counted = 0_u128;
        for &index in links {
            if cost > enough {
                return cost;
            }
            let link = &self.links[index];
            counted |= 1 << index;
            cost += (0..self.centres.len()).map(|state| self.grazing(link, state)).sum::<f64>();
            cost += self
                .others(counted)
                .map(|other| link.cost_with(other, self.strictness))
                .sum::<f64>();
        }
        let beside =
            |link: &Link| -> f64 { states.iter().map(|&state| self.grazing(link, state)).sum() };
        cost + self.others(counted).map(beside).sum::<f64>()
    }

    /// The cost of a link that passes close to a state, or to its start arrow.
    fn grazing(&self, link: &Link, state: usize) -> f64 {
        let centre = self.centres[state];
        let mut cost = if link.ends.contains(&state) { 0.0 } else { link.cost_beside(centre) };
        if self.is_start[state] {
            cost += link.cost_beside(centre - Point::new(0.6, 0.0));
        }
        self.strictness * cost
    }

    /// The links whose bits are not set.
    fn others(&self, bits: u128) -> impl Iterator<Item = &Link> {
        let unset = move |(index, link)| (bits >> index & 1 == 0).then_some(link);
        self.links.iter().enumerate().filter_map(unset)
    }
}

/// Whether the segments `ab` and `cd` cross between their ends.
fn cross(a: Point, b: Point, c: Point, d: Point) -> bool {
    let parts = |from: Point, to: Point, p: Point, q: Point| {
        let normal = (to - from).normal();
        normal.dot(p - from) * normal.dot(q - from) < 0.0
    };
    parts(a, b, c, d) && parts(c, d, a, b)
}

/// How far a point is from the segment `ab`.
fn distance(point: Point, a: Point, b: Point) -> f64 {
    let along = (point - a).dot(b - a) / (b - a).dot(b - a).max(f64::EPSILON);
    (a + (b - a) * along.clamp(0.0, 1.0) - point).length()
}
