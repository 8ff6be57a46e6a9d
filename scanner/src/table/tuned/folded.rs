//! The folded table, which the engine `table` derives from the dense one: a DFA that never stops.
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

use std::sync::OnceLock;

use super::lanes::Pairs;
use crate::skip::Loop;
use crate::table::storage::Rules;
use crate::table::{Dense, Trailing};
use crate::{KindId, Window};

/// The most cells in a folded table. A larger one would cost more to make than it saves.
const MAX_CELLS: usize = 1 << 22;

/// A scan that reads further than this beyond its token is left to the exact driver, whose memo
/// keeps the time linear.
const LOOKAHEAD: usize = 32;

/// The folded table of one start condition.
///
/// **Invariant:** `next` is whole columns of `accepts.len()` cells, each of `columns` is where one
/// starts, and every cell is less than `accepts.len()`. Only `new` can make one.
#[derive(Debug)]
pub(crate) struct Folded {
    pub(super) columns: [u32; 256],
    pub(super) next: Box<[u16]>,
    /// For each state, the kind and the trailing context of the rule that it accepts.
    pub(super) accepts: Box<[Option<(KindId, Trailing)>]>,
    /// The states below this are copies, reached on the first byte of a token.
    pub(super) copies: u16,
    pairs: OnceLock<Option<Pairs>>,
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

        let mut numbering = Numbering::new(states.dead());
        let first_moves = starts.map(|start| {
            examples.iter().map(|&byte| numbering.number(target(start, byte))).collect::<Vec<_>>()
        });
        let copies = numbering.end_copies();
        let mut rows = first_moves.concat();
        while let Some(&(state, after_line_feed)) =
            numbering.states.get(rows.len() / examples.len())
        {
            if rows.len() > MAX_CELLS || numbering.states.len() > i16::MAX as usize - 512 {
                return None;
            }
            for (&byte, &folded) in examples.iter().zip(&first_moves[usize::from(after_line_feed)])
            {
                let next = target(state, byte);
                rows.push(if next.0 == states.dead() { folded } else { numbering.number(next) });
            }
        }

        let accepts = |&(state, _): &(usize, bool)| {
            states.accepts(state).map(|rule| (rules.kind(rule), rules.trailing(rule)))
        };
        let (height, width) = (numbering.states.len(), examples.len());
        let mut next = Vec::with_capacity(rows.len());
        (0..width).for_each(|column| next.extend(rows[column..].iter().step_by(width)));
        assert!(next.len() == height * width && next.iter().all(|&to| usize::from(to) < height));
        Some(Self {
            columns: column_of.map(|column| (column * height) as u32),
            next: next.into(),
            accepts: numbering.states.iter().map(accepts).collect(),
            copies,
            pairs: OnceLock::new(),
        })
    }

    /// The moves on two bytes at once, made on first use unless there would be too many.
    pub(super) fn pairs(&self) -> Option<&Pairs> {
        self.pairs.get_or_init(|| Pairs::new(self)).as_ref()
    }

    /// The kind and end of the token at `begin`, however long, if that takes only a little backing up.
    /// Leaving such tokens to the exact driver takes four times the instructions on a text of `1..2`.
    #[inline(always)]
    pub(super) fn token(&self, window: &Window<'_>, begin: usize) -> Option<(KindId, usize)> {
        let text = window.text;
        let before = begin.checked_sub(1).map(|before| text[before]);
        let at_line_start = before.map_or(window.at_line_start, |byte| byte == b'\n');
        let mut state = self.step(at_line_start.into(), *text.get(begin)?);
        let (mut forward, mut longest) = (begin + 1, None);
        loop {
            longest =
                self.accepts[usize::from(state)].as_ref().map(|rule| (rule, forward)).or(longest);
            let next = match text.get(forward) {
                Some(&byte) => self.step(state, byte),
                None if window.ends_input => break,
                None => return None,
            };
            if next < self.copies {
                break;
            }
            forward += 1;
            if std::mem::replace(&mut state, next) == next {
                forward = self.skip_loop(state, text, forward);
            }
        }
        let (&(kind, trailing), end) = longest?;
        let end = match trailing {
            Trailing::None => end,
            Trailing::FixedHead(length) => begin + length as usize,
            Trailing::FixedTail(length) => end - length as usize,
            Trailing::Variable(_) => return None,
        };
        (end > begin && forward - end <= LOOKAHEAD).then_some((kind, end))
    }

    /// Passes over most of the bytes from `forward` on that a state loops on.
    #[inline(never)]
    fn skip_loop(&self, state: u16, text: &[u8], forward: usize) -> usize {
        let stays = |byte: u8| self.step(state, byte) == state;
        match text[forward..].iter().take(256).position(|&byte| !stays(byte)) {
            Some(length) => forward + length,
            // By now listing those bytes is worth its cost.
            None => {
                let forward = text.len().min(forward + 256);
                Loop::new(stays).map_or(forward, |bytes| bytes.skip(text, forward))
            }
        }
    }

    #[inline(always)]
    pub(super) fn step(&self, state: u16, byte: u8) -> u16 {
        self.next[self.columns[usize::from(byte)] as usize + usize::from(state)]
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
struct Numbering {
    states: Vec<(usize, bool)>,
    numbers: Vec<[Option<u16>; 2]>,
}

impl Numbering {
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
