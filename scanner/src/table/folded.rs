//! The folded table: a DFA that never stops.
//!
//! Where a state has no move on a byte, a token ends, and the scanner would go back to the start
//! state and read the byte again. The folded table holds that second move in place of the missing
//! one. It leads to a copy of the state, so the state alone tells that a token has just begun:
//!
//! ```text
//! text    i  f     x  1  <  =  2
//! state   3' 9  1' 4' 4  5' 8  2'       a prime marks a copy
//! ```
//!
//! Running it takes no branch. The state before each copy gives the kind of the token that ended.

#![allow(unsafe_code)]

use super::{Dense, Rules, Trailing};
use crate::KindId;
use crate::simd::prefetch;

/// The most cells in a folded table. A larger one would cost more to make than it saves.
const MAX_CELLS: usize = 1 << 22;

/// How many slices of the text are run side by side. Each step waits for a load, and that wait is
/// long enough to take a step in each of the others.
pub(super) const LANES: usize = 8;

/// The folded table of one start condition.
///
/// **Invariant:** `next` is whole columns of `kinds.len()` cells, each of `columns` is where one
/// starts, and every cell is less than `kinds.len()`.
#[derive(Debug)]
pub(super) struct Folded {
    columns: [u32; 256],
    next: Box<[u16]>,
    /// For each state, the kind of a token that ends in it. `None` if the scanner would have to back up.
    pub(super) kinds: Box<[Option<KindId>]>,
    /// The states below this are copies, reached on the first byte of a token.
    pub(super) copies: u16,
}

/// The states before the first byte: in the middle of a line, and at its start.
const ENTRIES: u16 = 2;

impl Folded {
    /// `None` if the table would be too large.
    pub(super) fn new(dense: &Dense, rules: &Rules, condition: usize) -> Option<Self> {
        let states = dense.states();
        let starts = [false, true].map(|at_line_start| states.start(condition, at_line_start));
        // With `^` in a rule, a state must remember whether a line feed led to it.
        let is_anchored = starts[0] != starts[1];
        let (column_of, examples) = columns(states.classes());
        let target = |state, byte| (dense.next_state(state, byte), is_anchored && byte == b'\n');

        let mut found = Found::new(states.dead());
        let first_moves = starts.map(|start| {
            examples.iter().map(|&byte| found.number(target(start, byte))).collect::<Vec<_>>()
        });
        let copies = found.end_copies();
        let mut rows = first_moves.concat();
        while let Some(&(state, after_line_feed)) = found.states.get(rows.len() / examples.len()) {
            if rows.len() > MAX_CELLS || found.states.len() > i16::MAX as usize - 512 {
                return None;
            }
            for (&byte, &folded) in examples.iter().zip(&first_moves[usize::from(after_line_feed)])
            {
                let next = target(state, byte);
                rows.push(if next.0 == states.dead() { folded } else { found.number(next) });
            }
        }

        let kind = |&(state, _): &(usize, bool)| {
            let rule = states.accepts(state).filter(|&rule| rules.trailing(rule) == Trailing::None);
            rule.map(|rule| rules.kind(rule))
        };
        let (height, width) = (found.states.len(), examples.len());
        let mut next = Vec::with_capacity(rows.len());
        (0..width).for_each(|column| next.extend(rows[column..].iter().step_by(width)));
        assert!(next.len() == height * width && next.iter().all(|&to| usize::from(to) < height));
        Some(Self {
            columns: column_of.map(|column| (column * height) as u32),
            next: next.into(),
            kinds: found.states.iter().map(kind).collect(),
            copies,
        })
    }

    /// Writes the state after each byte of `text` to `trace`, which is as long.
    pub(super) fn run(&self, at_line_start: bool, text: &[u8], trace: &mut [u16]) {
        let mut state = u16::from(at_line_start);
        for (&byte, cell) in text.iter().zip(trace) {
            state = self.step(state, byte);
            *cell = state;
        }
    }

    /// The same for the first `LANES * LENGTH` bytes, much faster. `LENGTH` is a multiple of 4.
    ///
    /// Each lane but the first starts from a guess. Then the true run goes on over each seam until
    /// it meets the guessed one, which is usually at the next token.
    #[inline(never)]
    pub(super) fn run_lanes<const LENGTH: usize>(
        &self,
        at_line_start: bool,
        guesses: &mut Guesses,
        text: &[u8],
        trace: &mut [u16],
    ) {
        let (text, trace) = (&text[..LANES * LENGTH], &mut trace[..LANES * LENGTH]);
        let columns = self.columns.map(|column| self.next.as_ptr().wrapping_add(column as usize));
        let mut states: [usize; LANES] = std::array::from_fn(|lane| match lane {
            0 => usize::from(at_line_start),
            _ => usize::from(*guesses.after(&text[..lane * LENGTH])),
        });
        assert!(states.iter().all(|&state| state < self.kinds.len()));
        // The loop is bound by its loads and stores, so four bytes of text come in one load.
        for step in (0..LENGTH / 4).map(|step| 4 * step) {
            prefetch(&text[step * LANES], LANES * LENGTH);
            for (lane, state) in states.iter_mut().enumerate() {
                let at = lane * LENGTH + step;
                let bytes = u32::from_le_bytes(text[at..at + 4].try_into().expect("four bytes"));
                for (n, cell) in trace[at..at + 4].iter_mut().enumerate() {
                    let column = columns[usize::from((bytes >> (8 * n)) as u8)];
                    // SAFETY: the state was checked above or came from the table, so by the
                    // invariant each column has a cell for it.
                    *cell = unsafe { *column.add(*state) };
                    *state = usize::from(*cell);
                }
            }
        }
        for seam in (1..LANES).map(|lane| lane * LENGTH) {
            let mut state = trace[seam - 1];
            let lane = text[seam..seam + LENGTH].iter().zip(&mut trace[seam..]);
            let met = lane.into_iter().any(|(&byte, guess)| {
                state = self.step(state, byte);
                std::mem::replace(guess, state) == state
            });
            if !met {
                *guesses.after(&text[..seam]) = trace[seam - 1];
            }
        }
    }

    #[inline(always)]
    fn step(&self, state: u16, byte: u8) -> u16 {
        self.next[self.columns[usize::from(byte)] as usize..][usize::from(state)]
    }
}

/// The state in which to start a lane, by a hash of the two bytes before it.
///
/// At first each guess is that a token starts there. One that spoils a whole lane is replaced by the
/// truth. That matters where a wrong guess never mends itself, as between the quotes of JSON that is
/// all on one line.
pub(super) struct Guesses([u16; 1024]);

impl Guesses {
    pub(super) fn new() -> Self {
        Self([0; _])
    }

    fn after(&mut self, text: &[u8]) -> &mut u16 {
        let pair = text.last_chunk().map_or(0, |&pair| u16::from_le_bytes(pair));
        &mut self.0[usize::from(pair.wrapping_mul(0x9E37) >> 6)]
    }
}

/// The column of each byte, and a byte of each column: the byte classes, with the line feed apart.
fn columns(classes: &[u8; 256]) -> ([usize; 256], Vec<u8>) {
    let (mut by_class, mut examples) = ([None; 257], Vec::new());
    let column_of = std::array::from_fn(|byte| {
        let class = if byte == usize::from(b'\n') { 256 } else { usize::from(classes[byte]) };
        *by_class[class].get_or_insert_with(|| {
            examples.push(byte as u8);
            examples.len() - 1
        })
    });
    (column_of, examples)
}

/// The folded states so far, each a state of the DFA and whether a line feed led to it.
struct Found {
    states: Vec<(usize, bool)>,
    numbers: Vec<[Option<u16>; 2]>,
}

impl Found {
    fn new(dead: usize) -> Self {
        Self { states: vec![(dead, false); ENTRIES.into()], numbers: vec![[None; 2]; dead + 1] }
    }

    fn number(&mut self, (state, after_line_feed): (usize, bool)) -> u16 {
        *self.numbers[state][usize::from(after_line_feed)].get_or_insert_with(|| {
            self.states.push((state, after_line_feed));
            (self.states.len() - 1) as u16
        })
    }

    /// Makes the states so far the copies: found again, they get new numbers.
    fn end_copies(&mut self) -> u16 {
        self.numbers.fill([None; 2]);
        self.states.len() as u16
    }
}
