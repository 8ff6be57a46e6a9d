//! Giving each place in the columns its point.

use super::columns::{Columns, NOTE_COLUMNS, Place};
use super::simplex::{self, Constraint};
use super::{MARGIN, Point};
use crate::picture::Picture;

const ROW_GAP: f64 = 13.0;
const PART_GAP: f64 = 30.0;

/// The gap between two columns grows with the most that an edge climbs across it.
const LEAST_GAP: f64 = 19.0;
const GAP_PER_CLIMB: f64 = 0.3;
const WIDEST_GAP: f64 = 260.0;

/// Stacks the parts of the graph, and returns the size of the picture.
pub(super) fn place(columns: &mut Columns, picture: &Picture) -> Point {
    find_heights(columns);
    let note_reach = |place: usize| {
        picture.nodes.get(place).map_or(0.0, |node| columns.bodies[place].note_reach(node))
    };
    let (mut width, mut top) = (0.0_f64, MARGIN);
    for part in &columns.parts {
        let places = &mut columns.places;
        width = width.max(spread(part, places, note_reach));
        let all = || part.iter().flatten().map(|&place| &places[place]);
        let highest = all().map(|p| p.centre.y - p.extent.above).fold(f64::MAX, f64::min);
        let lowest = all().map(|p| p.centre.y + p.extent.below).fold(f64::MIN, f64::max);
        part.iter().flatten().for_each(|&place| places[place].centre.y += (top - highest).round());
        top += lowest - highest + PART_GAP;
    }
    for (body, place) in columns.bodies.iter_mut().zip(&columns.places) {
        body.centre = place.centre;
    }
    Point::new(width + MARGIN, (top - PART_GAP).max(0.0) + MARGIN)
}

/// Many sets of heights keep the edges equally straight. Halfway between the highest of them and the
/// lowest, whatever is symmetric in the graph looks so.
fn find_heights(columns: &mut Columns) {
    let places = &mut columns.places;
    let (mut count, mut level) = (places.len(), Vec::new());
    for (left, place) in places.iter().enumerate() {
        for &(right, weight) in &place.after {
            // A new value under both ends is best at the lesser, and then costs their difference.
            level.extend([left, right].map(|to| Constraint { from: count, to, least: 0, weight }));
            count += 1;
        }
    }
    let [from_top, from_bottom] = [false, true].map(|upside_down| {
        let apart = |pair: &[usize]| {
            let least = places[pair[0]].extent.below + ROW_GAP + places[pair[1]].extent.above;
            let (from, to) = if upside_down { (pair[1], pair[0]) } else { (pair[0], pair[1]) };
            Constraint { from, to, least: least.ceil() as i64, weight: 0 }
        };
        let neighbours = columns.parts.iter().flatten().flat_map(|column| column.windows(2));
        simplex::solve(count, &neighbours.map(apart).chain(level.clone()).collect::<Vec<_>>())
    });
    for (index, place) in places.iter_mut().enumerate() {
        place.centre.y = (from_top[index] - from_bottom[index]) as f64 / 2.0;
    }
}

/// Sets the columns side by side, and returns where the last thing ends.
fn spread(part: &[Vec<usize>], places: &mut [Place], note_reach: impl Fn(usize) -> f64) -> f64 {
    let mut note_ends = vec![0.0; NOTE_COLUMNS];
    let (mut left, mut end) = (MARGIN, 0.0_f64);
    for (index, column) in part.iter().enumerate() {
        let most = |of: &dyn Fn(usize) -> f64| column.iter().map(|&p| of(p)).fold(0.0, f64::max);
        let x = (left + most(&|place| places[place].extent.left)).round();
        // Edges keep level until they are past the notes for which this column is the last.
        let right = (x + most(&|place| places[place].extent.right)).max(note_ends[index]);
        // A note that an edge cuts across in the next gap has to end before that gap.
        let is_cut = |&note: &usize| {
            let y = places[note].centre.y;
            let cuts =
                |from: &Place, to: usize| (from.centre.y - y) * (places[to].centre.y - y) < 0.0;
            let mut sources = column.iter().map(|&place| &places[place]);
            note_reach(note) > 0.0
                && sources.any(|from| from.after.iter().any(|link| cuts(from, link.0)))
        };
        let before = index.checked_sub(1).map_or(&[][..], |before| &part[before]);
        let cut = before.iter().copied().filter(is_cut);
        let right = cut.map(|note| places[note].centre.x + note_reach(note)).fold(right, f64::max);
        note_ends.push(x + most(&note_reach));
        let climb = most(&|place| {
            let Place { after, centre, .. } = &places[place];
            after.iter().map(|link| (places[link.0].centre.y - centre.y).abs()).fold(0.0, f64::max)
        });
        if most(&|place| places[place].extent.right) > 0.0 {
            end = end.max(right).max(x + most(&note_reach));
        }
        for &place in column {
            (places[place].centre.x, places[place].sides) = (x, [left, right]);
        }
        left = right + (LEAST_GAP + GAP_PER_CLIMB * climb).min(WIDEST_GAP);
    }
    end
}
