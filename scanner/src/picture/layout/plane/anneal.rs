//! Simulated annealing, after Davidson and Harel: it changes a drawing at random, and keeps each
//! change that costs less than a threshold, which falls to nothing. States stand on a grid of half
//! units, so that they line up.

use super::Point;
use super::cost::{Drawing, Link};

/// The runs share about this many changes, and each makes so many for each state.
const CHANGES: usize = 120_000;
const CHANGES_PER_STATE: usize = 1_200;
const MOST_RUNS: usize = 6;
const FIRST_THRESHOLD: f64 = 11.0;
const BENDS: [f64; 9] = [0.0, 0.0, 0.0, 0.25, -0.25, 0.45, -0.45, 0.7, -0.7];

/// The cheapest drawing of a few runs.
pub(super) fn best(graph: &Drawing) -> Drawing {
    let changes = CHANGES_PER_STATE * graph.centres.len();
    let (states, links) =
        (Vec::from_iter(0..graph.centres.len()), Vec::from_iter(0..graph.links.len()));
    let runs = (0..(CHANGES / changes.max(1)).clamp(1, MOST_RUNS)).map(|seed| {
        let drawing = Run::new(graph.clone(), seed as u64).cool(changes);
        (drawing.cost_of(&states, &links, f64::MAX), drawing)
    });
    runs.min_by(|a, b| a.0.total_cmp(&b.0)).map_or_else(|| graph.clone(), |(_, drawing)| drawing)
}

struct Run {
    drawing: Drawing,
    /// How many points of the grid there are across and down.
    grid: [usize; 2],
    seed: u64,
    /// The links that a change touches, and what they were before it.
    touched: Vec<usize>,
    saved: Vec<Link>,
}

impl Run {
    fn new(drawing: Drawing, seed: u64) -> Self {
        let grid = [drawing.frame.x, drawing.frame.y].map(|side| (2.0 * side) as usize + 1);
        let mut run = Self { drawing, grid, seed, touched: Vec::new(), saved: Vec::new() };
        for state in 0..run.drawing.centres.len() {
            run.drawing.centres[state] = run.anywhere();
        }
        run.drawing.links.iter_mut().for_each(|link| link.redraw(&run.drawing.centres));
        run
    }

    fn cool(mut self, changes: usize) -> Drawing {
        for change in 0..changes {
            let heat = 1.0 - change as f64 / changes as f64;
            let luck = self.below(1000) as f64 / 1000.0;
            let threshold = FIRST_THRESHOLD * heat * (0.7 * heat + 0.3) * luck * luck;
            self.drawing.strictness = ((1.0 - heat) * (1.0 - heat) * 1.2 + 0.04).min(1.0);
            // Bends come late, or they would hide a bad order of the states.
            if heat < 0.6 && self.below(3) == 0 && !self.drawing.links.is_empty() {
                self.bend_a_link(threshold);
            } else {
                self.move_a_state(threshold);
            }
        }
        self.drawing
    }

    /// It goes a short way, next to a neighbour, or anywhere. A state that is there takes its place.
    fn move_a_state(&mut self, threshold: f64) {
        let state = self.below(self.drawing.centres.len());
        let (here, degree) = (self.drawing.centres[state], self.drawing.links_at[state].len());
        let there = match self.below(8) {
            0..3 => here + self.step(1),
            3..7 if degree > 0 => {
                let link = self.below(degree);
                let [a, b] = self.drawing.links[self.drawing.links_at[state][link]].ends;
                self.drawing.centres[a + b - state] + self.step(3)
            }
            _ => self.anywhere(),
        };
        let frame = self.drawing.frame;
        let there = Point::new(there.x.clamp(0.0, frame.x), there.y.clamp(0.0, frame.y));
        let is_there = |other: &usize| (self.drawing.centres[*other] - there).length() < 0.6;
        match (0..self.drawing.centres.len()).filter(|&other| other != state).find(is_there) {
            Some(other) => {
                let there = self.drawing.centres[other];
                self.try_moves([state, other], [there, here], threshold);
            }
            None if there != here => self.try_moves([state], [there], threshold),
            None => {}
        }
    }

    fn try_moves<const N: usize>(&mut self, states: [usize; N], to: [Point; N], threshold: f64) {
        let straightens = self.below(3) == 0;
        let Self { drawing, touched, saved, .. } = self;
        touched.clear();
        touched.extend(states.iter().flat_map(|&state| &drawing.links_at[state]));
        touched.sort_unstable();
        touched.dedup();
        saved.clear();
        saved.extend(touched.iter().map(|&link| drawing.links[link]));
        let from = states.map(|state| drawing.centres[state]);
        let limit = drawing.cost_of(&states, touched, f64::MAX) + threshold;

        states.iter().zip(to).for_each(|(&state, to)| drawing.centres[state] = to);
        for &index in &*touched {
            let link = &mut drawing.links[index];
            link.bend = if straightens { 0.0 } else { link.bend };
            link.redraw(&drawing.centres);
        }
        if drawing.cost_of(&states, touched, limit) > limit {
            states.iter().zip(from).for_each(|(&state, from)| drawing.centres[state] = from);
            touched.iter().zip(saved).for_each(|(&link, saved)| drawing.links[link] = *saved);
        }
    }

    fn bend_a_link(&mut self, threshold: f64) {
        let (index, bend) = (self.below(self.drawing.links.len()), BENDS[self.below(BENDS.len())]);
        let (saved, drawing) = (self.drawing.links[index], &mut self.drawing);
        if bend == saved.bend {
            return;
        }
        let limit = drawing.cost_of(&[], &[index], f64::MAX) + threshold;
        drawing.links[index].bend = bend;
        drawing.links[index].redraw(&drawing.centres);
        if drawing.cost_of(&[], &[index], limit) > limit {
            drawing.links[index] = saved;
        }
    }

    fn anywhere(&mut self) -> Point {
        let [x, y] = self.grid.map(|points| self.below(points) as f64 / 2.0);
        Point::new(x, y)
    }

    /// Up to so many points of the grid each way.
    fn step(&mut self, most: usize) -> Point {
        let [x, y] = [(); 2].map(|()| (self.below(2 * most + 1) as f64 - most as f64) / 2.0);
        Point::new(x, y)
    }

    /// A random number, from Knuth's linear congruential generator.
    fn below(&mut self, end: usize) -> usize {
        self.seed = self.seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (((self.seed >> 32) * end as u64) >> 32) as usize
    }
}
