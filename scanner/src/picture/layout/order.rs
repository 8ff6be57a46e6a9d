//! Step 2 of `layout` for a graph: sorting each column so that few edges cross, by the barycentre
//! heuristic and by swapping neighbours.

use super::columns::{Columns, Slot};

const SWEEPS: usize = 16;

/// Sweeps to and fro, and keeps the best order seen.
pub(super) fn reduce_crossings(columns: &mut Columns) {
    let mut rows = Rows { slots: &columns.slots, row: vec![0; columns.slots.len()] };
    for part in &mut columns.parts {
        part.iter().for_each(|column| rows.number(column));
        let mut fewest = rows.crossings(part);
        let mut trial = part.clone();
        for sweep in 0..SWEEPS {
            if fewest == 0 {
                break;
            }
            rows.sweep(&mut trial, sweep % 2 == 1);
            trial.iter_mut().for_each(|column| rows.swap_neighbours(column, sweep % 4 >= 2));
            let crossings = rows.crossings(&trial);
            if crossings < fewest {
                (fewest, *part) = (crossings, trial.clone());
            }
        }
    }
}

/// How far down its column each slot is.
struct Rows<'a> {
    slots: &'a [Slot],
    row: Vec<usize>,
}

impl Rows<'_> {
    fn number(&mut self, column: &[usize]) {
        column.iter().enumerate().for_each(|(row, &slot)| self.row[slot] = row);
    }

    /// The rows of the slots linked to this one, on its left or on its right, in rising order.
    fn linked(&self, slot: usize, on_left: bool) -> Vec<usize> {
        let Slot { before, after, .. } = &self.slots[slot];
        let mut rows: Vec<usize> = match on_left {
            true => before.iter().map(|&other| self.row[other]).collect(),
            false => after.iter().map(|link| self.row[link.0]).collect(),
        };
        rows.sort_unstable();
        rows
    }

    /// Sorts each column by the mean row of its links to the one sorted before. Places with no such
    /// link stay where they are.
    fn sweep(&mut self, part: &mut [Vec<usize>], rightwards: bool) {
        for step in 0..part.len() {
            let column = &mut part[if rightwards { step } else { part.len() - 1 - step }];
            let (mut rows_taken, mut movable) = (Vec::new(), Vec::new());
            for (row, &slot) in column.iter().enumerate() {
                let rows = self.linked(slot, rightwards);
                if !rows.is_empty() {
                    rows_taken.push(row);
                    movable.push((rows.iter().sum::<usize>() as f64 / rows.len() as f64, slot));
                }
            }
            movable.sort_by(|a, b| a.0.total_cmp(&b.0));
            rows_taken.into_iter().zip(movable).for_each(|(row, (_, slot))| column[row] = slot);
            self.number(column);
        }
    }

    /// Swapping on a tie as well is a way out of a local minimum.
    fn swap_neighbours(&mut self, column: &mut [usize], on_ties: bool) {
        for lower in 1..column.len() {
            let crossings = |upper, lower| -> usize {
                let on_side = |on_left| {
                    let (upper, lower) = (self.linked(upper, on_left), self.linked(lower, on_left));
                    upper.iter().map(|high| lower.partition_point(|low| low < high)).sum::<usize>()
                };
                on_side(true) + on_side(false)
            };
            let (a, b) = (column[lower - 1], column[lower]);
            let (now, swapped) = (crossings(a, b), crossings(b, a));
            if swapped < now || on_ties && swapped == now && now > 0 {
                column.swap(lower - 1, lower);
            }
        }
        self.number(column);
    }

    fn crossings(&self, part: &[Vec<usize>]) -> usize {
        let mut crossings = 0;
        for column in part {
            let mut ends = Vec::new();
            for end in column.iter().flat_map(|&slot| self.linked(slot, false)) {
                let at = ends.partition_point(|&other| other <= end);
                crossings += ends.len() - at;
                ends.insert(at, end);
            }
        }
        crossings
    }
}
