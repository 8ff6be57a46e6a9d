//! The slow path of `vector`: the diagrams, recovered as one table, for tokens that masks cannot
//! find. They run as in `combined`, but in a state that loops on all but a few bytes, as in a
//! comment, SIMD finds the next of those. Calling `combined` takes 18% more instructions.

use std::hint::select_unpredictable;

use crate::KindId;
use crate::diagram::{Recovered, RecoveredState, Step};
use crate::simd::{BLOCK, Portable, Simd};
use crate::skip::skip_by_dozens;

/// The states of all diagrams of a mode.
pub(super) struct SlowPath {
    states: Vec<State>,
    /// For each byte, the moves of those diagrams that do not fail on it at once, in their order.
    first_moves: [Box<[Move]>; 256],
    openers: [Option<Opener>; 256],
}

/// The likely shape of a token that starts with a byte such as a quote: one more byte, then a state
/// that loops, and then one of that state's exits, which ends the token.
#[derive(Clone, Copy)]
struct Opener {
    state: u16,
    exits: [u8; 3],
    /// Whether that byte is part of the token, as a quote is and the end of a line is not.
    takes_exit: bool,
}

struct State {
    moves: [Move; 256],
    /// The bytes on which it does not loop, if there are at most three.
    exits: Option<[u8; 3]>,
    /// The bytes on which it loops, if there are any.
    loops: Option<Box<[bool; 256]>>,
}

/// A [`Step`] on a byte, in four bytes.
#[derive(Clone, Copy, PartialEq, Eq)]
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
        let mut table = Self { states, first_moves, openers: [None; 256] };
        table.openers = std::array::from_fn(|first| table.opener(first as u8));
        Some(table)
    }

    fn opener(&self, first: u8) -> Option<Opener> {
        let Move::Go(state) = self.first_move(first) else { return None };
        (0..=u8::MAX).find_map(|second| {
            let Move::Go(inside) = self.next_move(state, second) else { return None };
            let exits = self.states[usize::from(inside)].exits?;
            let end = |exit| self.token(Portable, &[first, second, exit, b' '], 0);
            let takes_exit = exits.into_iter().filter_map(end).any(|(_, end)| end == 3);
            Some(Opener { state, exits, takes_exit })
        })
    }

    /// The first move that a diagram makes on a token's first byte.
    pub(super) fn first_move(&self, byte: u8) -> Move {
        self.first_moves[usize::from(byte)].first().copied().unwrap_or(Move::Fail)
    }

    pub(super) fn next_move(&self, state: u16, byte: u8) -> Move {
        self.states[usize::from(state)].moves[usize::from(byte)]
    }

    /// The kind and end of the token at `begin`, if it is short and has the shape that its [`Opener`] predicts.
    ///
    /// The end follows from the exits alone, and the moves only confirm it. So the search for the next
    /// slow-path token does not wait for them, and strings and comments take the same branches.
    /// That makes `vector` 9% faster than [`token`](Self::token) alone does.
    #[inline(always)]
    pub(super) fn predicted_token(
        &self,
        simd: impl Simd,
        text: &[u8],
        begin: usize,
    ) -> Option<(KindId, usize)> {
        let bytes: &[u8; BLOCK + 4] = text.get(begin..)?.first_chunk()?;
        let Opener { state, exits, takes_exit } = self.openers[usize::from(bytes[0])].as_ref()?;
        let exit = 2 + simd.any_of(bytes[2..].first_chunk()?, *exits).trailing_zeros() as usize;

        let Move::Go(inside) = self.next_move(*state, bytes[1]) else { return None };
        let at_exit = self.next_move(inside, bytes[exit]);
        let (goes_on, after) =
            if let Move::Go(after) = at_exit { (true, after) } else { (false, 0) };
        let last = select_unpredictable(goes_on, self.next_move(after, bytes[exit + 1]), at_exit);
        let Move::Accept(back, kind) = last else { return None };
        let is_as_predicted = (self.states[usize::from(inside)].exits == Some(*exits))
            & (usize::from(back) + usize::from(*takes_exit) == usize::from(goes_on) + 1);
        is_as_predicted.then_some((kind, begin + exit + usize::from(*takes_exit)))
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
                    forward = skip_to(simd, text, forward, exits);
                } else if let Some(loops) = &state.loops {
                    forward = skip_by_dozens(loops, text, forward);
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
        Some(Self { moves, exits, loops: loops.contains(&true).then(|| Box::new(loops)) })
    }
}

/// The first of `exits` from `forward` on, or a place before it that is near the end of the text.
#[inline(always)]
fn skip_to(simd: impl Simd, text: &[u8], mut forward: usize, exits: [u8; 3]) -> usize {
    while let Some(block) = text[forward..].first_chunk() {
        match simd.any_of(block, exits) {
            0 => forward += BLOCK,
            found => return forward + found.trailing_zeros() as usize,
        }
    }
    forward
}
