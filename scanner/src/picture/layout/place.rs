//! Step 3 of `layout` for a graph: the coordinates of each slot. Heights keep edges as straight as
//! they can be, and each column is as wide as its contents.

use super::columns::{Columns, NOTE_COLUMNS, Slot};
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
    let note_reach = |slot: usize| {
        picture.nodes.get(slot).map_or(0.0, |node| columns.bodies[slot].note_reach(node))
    };
    let (mut width, mut top) = (0.0_f64, MARGIN);
    for part in &columns.parts {
        let slots = &mut columns.slots;
        width = width.max(spread(part, slots, note_reach));
        let all = || part.iter().flatten().map(|&slot| &slots[slot]);
        let highest = all().map(|p| p.centre.y - p.extent.above).fold(f64::MAX, f64::min);
        let lowest = all().map(|p| p.centre.y + p.extent.below).fold(f64::MIN, f64::max);
        part.iter().flatten().for_each(|&slot| slots[slot].centre.y += (top - highest).round());
        top += lowest - highest + PART_GAP;
    }
    for (body, slot) in columns.bodies.iter_mut().zip(&columns.slots) {
        body.centre = slot.centre;
    }
    Point::new(width + MARGIN, (top - PART_GAP).max(0.0) + MARGIN)
}

/// Many sets of heights keep the edges equally straight. Taking the mean of the highest set and the
/// lowest makes a symmetric graph look symmetric.
fn find_heights(columns: &mut Columns) {
    let slots = &mut columns.slots;
    let (mut count, mut level) = (slots.len(), Vec::new());
    for (left, slot) in slots.iter().enumerate() {
        for &(right, weight) in &slot.after {
            // This makes a link cost the difference of its heights: the new value settles on the lesser.
            level.extend([left, right].map(|to| Constraint { from: count, to, least: 0, weight }));
            count += 1;
        }
    }
    let [from_top, from_bottom] = [false, true].map(|upside_down| {
        let apart = |pair: &[usize]| {
            let least = slots[pair[0]].extent.below + ROW_GAP + slots[pair[1]].extent.above;
            let (from, to) = if upside_down { (pair[1], pair[0]) } else { (pair[0], pair[1]) };
            Constraint { from, to, least: least.ceil() as i64, weight: 0 }
        };
        let neighbours = columns.parts.iter().flatten().flat_map(|column| column.windows(2));
        simplex::solve(count, &neighbours.map(apart).chain(level.clone()).collect::<Vec<_>>())
    });
    for (index, slot) in slots.iter_mut().enumerate() {
        slot.centre.y = (from_top[index] - from_bottom[index]) as f64 / 2.0;
    }
}

/// Sets the columns side by side, and returns where the last thing ends.
fn spread(part: &[Vec<usize>], slots: &mut [Slot], note_reach: impl Fn(usize) -> f64) -> f64 {
    let mut note_ends = vec![0.0; NOTE_COLUMNS];
    let (mut left, mut end) = (MARGIN, 0.0_f64);
    for (index, column) in part.iter().enumerate() {
        let most = |of: &dyn Fn(usize) -> f64| column.iter().map(|&p| of(p)).fold(0.0, f64::max);
        let x = (left + most(&|slot| slots[slot].extent.left)).round();
        // Edges keep level until they are past the notes for which this column is the last.
        let right = (x + most(&|slot| slots[slot].extent.right)).max(note_ends[index]);
        // A note that an edge cuts across in the next gap has to end before that gap.
        let is_cut = |&note: &usize| {
            let y = slots[note].centre.y;
            let cuts =
                |from: &Slot, to: usize| (from.centre.y - y) * (slots[to].centre.y - y) < 0.0;
            let mut sources = column.iter().map(|&slot| &slots[slot]);
            note_reach(note) > 0.0
                && sources.any(|from| from.after.iter().any(|link| cuts(from, link.0)))
        };
        let before = index.checked_sub(1).map_or(&[][..], |before| &part[before]);
        let cut = before.iter().copied().filter(is_cut);
        let right = cut.map(|note| slots[note].centre.x + note_reach(note)).fold(right, f64::max);
        note_ends.push(x + most(&note_reach));
        let climb = most(&|slot| {
            let Slot { after, centre, .. } = &slots[slot];
            after.iter().map(|link| (slots[link.0].centre.y - centre.y).abs()).fold(0.0, f64::max)
        });
        if most(&|slot| slots[slot].extent.right) > 0.0 {
            end = end.max(right).max(x + most(&note_reach));
        }
        for &slot in column {
            (slots[slot].centre.x, slots[slot].sides) = (x, [left, right]);
        }
        left = right + (LEAST_GAP + GAP_PER_CLIMB * climb).min(WIDEST_GAP);
    }
    end
}
