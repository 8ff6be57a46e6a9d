//! The slow path of `vector`: the diagrams, recovered as one table, for tokens that masks cannot
//! find. They run as in `combined`, but in a state that loops on all but a few bytes, as in a
//! comment, SIMD finds the next of those. Calling `combined` takes 18% more instructions.

use crate::KindId;
use crate::diagram::{Recovered, RecoveredState, Step};
use crate::simd::{BLOCK, Simd};
use crate::skip::Loop;

/// The states of all diagrams of a mode.
pub(super) struct SlowPath {
    states: Vec<State>,
    /// For each byte, the moves of those diagrams that do not fail on it at once, in their order.
    first_moves: [Box<[Move]>; 256],
}

struct State {
    moves: [Move; 256],
    /// The bytes on which it does not loop, if there are at most three.
    exits: Option<[u8; 3]>,
    /// The bytes on which it loops, if there are any.
    loops: Option<Loop>,
}

/// A [`Step`] on a byte, in four bytes.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Move {
    Go(u16),
    /// Gives back so many bytes, and accepts the rest.
    Accept(u8, KindId),
    Fail,
}

impl SlowPath {
    /// `None` if the diagrams are too large for this form.
    pub(super) fn new(diagrams: &[Recovered]) -> Option<Self> {
        let (mut states, mut starts) = (Vec::new(), Vec::new());
        for diagram in diagrams {
            let base = states.len();
            starts.push(base);
            for state in &diagram.states {
                states.push(State::new(state, states.len(), base)?);
            }
        }
        let first_moves = std::array::from_fn(|byte| {
            let moves = starts.iter().map(|&start| states[start].moves[byte]);
            moves.filter(|&first| first != Move::Fail).collect()
        });
        Some(Self { states, first_moves })
    }

    /// The first move that a diagram makes on a token's first byte.
    pub(super) fn first_move(&self, byte: u8) -> Move {
        self.first_moves[usize::from(byte)].first().copied().unwrap_or(Move::Fail)
    }

    pub(super) fn next_move(&self, state: u16, byte: u8) -> Move {
        self.states[usize::from(state)].moves[usize::from(byte)]
    }

    /// The move on a token's second byte, of the first diagram that has not failed by then.
    pub(super) fn second_move(&self, first: u8, second: u8) -> Option<Move> {
        let mut moves = self.first_moves[usize::from(first)].iter().map(|&step| match step {
            Move::Go(state) => self.next_move(state, second),
            Move::Accept(back, kind) => Move::Accept(back.saturating_add(1), kind),
            Move::Fail => Move::Fail,
        });
        moves.find(|step| matches!(step, Move::Go(_) | Move::Accept(..=1, _)))
    }

    /// The bytes on which a state does not loop, if there are at most three.
    pub(super) fn exits(&self, state: u16) -> Option<[u8; 3]> {
        self.states[usize::from(state)].exits
    }

    /// The kind and end of the token at `begin`, or `None` if every diagram fails or the text
    /// ends too soon to tell.
    #[inline(always)]
    pub(super) fn token(
        &self,
        simd: impl Simd,
        text: &[u8],
        begin: usize,
    ) -> Option<(KindId, usize)> {
        for &first in &self.first_moves[usize::from(*text.get(begin)?)] {
            let (mut step, mut forward) = (first, begin + 1);
            while let Move::Go(index) = step {
                let state = &self.states[usize::from(index)];
                if let Some(exits) = state.exits {
                    let (Ok(to) | Err(to)) = skip_to(simd, text, forward, exits, false);
                    forward = to;
                } else if let Some(loops) = &state.loops {
                    forward = loops.skip(text, forward);
                }
                step = state.moves[usize::from(*text.get(forward)?)];
                forward += 1;
            }
            if let Move::Accept(back, kind) = step
                && forward - begin > usize::from(back)
            {
                return Some((kind, forward - usize::from(back)));
            }
        }
        None
    }
}

impl State {
    /// The state with this `index` in the table, of a diagram whose states start at `base`.
    fn new(state: &RecoveredState, index: usize, base: usize) -> Option<Self> {
        let mut moves = [Move::Fail; 256];
        for (byte, cell) in (0..=u8::MAX).zip(&mut moves) {
            *cell = match state.step(Some(byte)) {
                Step::Go(next) => Move::Go((base + next).try_into().ok()?),
                Step::Accept(kind) => Move::Accept(0, kind),
                Step::Retract(count, kind) => Move::Accept(count.try_into().ok()?, kind),
                Step::Fail => Move::Fail,
            };
        }
        let loops = moves.map(|next| next == Move::Go(index as u16));
        let leaves = |&byte: &u8| !loops[usize::from(byte)];
        let exits = match (0..=u8::MAX).filter(leaves).take(4).collect::<Vec<u8>>()[..] {
            [a] => Some([a; 3]),
            [a, b] => Some([a, b, b]),
            [a, b, c] => Some([a, b, c]),
            _ => None,
        };
        Some(Self { moves, exits, loops: Loop::new(|byte| loops[usize::from(byte)]) })
    }
}

/// The first of `exits` from `forward` on, or `forward` itself if it `stays`. The error is a place
/// before that, near the end of the text.
#[inline(always)]
pub(super) fn skip_to(
    simd: impl Simd,
    text: &[u8],
    mut forward: usize,
    exits: [u8; 3],
    stays: bool,
) -> Result<usize, usize> {
    while let Some(block) = text[forward..].first_chunk() {
        match simd.any_of(block, exits) | u64::from(stays) {
            0 => forward += BLOCK,
            found => return Ok(forward + found.trailing_zeros() as usize),
        }
    }
    Err(forward)
}
