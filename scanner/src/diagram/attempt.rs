//! Runs one diagram on one token of text in memory, for [`Combined`](super::combined). Unlike
//! `run::one`, it can be specialised for a first byte, and a state that loops passes 16 bytes at
//! a time. With `run::one` in its place, `combined` takes 2.5 times the instructions.

use std::ops::ControlFlow::{self, Break, Continue};

use super::{Diagram, Step};
use crate::skip::Loop;
use crate::{KindId, TokenKind};

/// `Continue` if the diagram fails. Otherwise the token's kind and end, if the text reaches that far.
pub(super) type Outcome = ControlFlow<Option<(KindId, usize)>>;

/// The search for loops stops at so many states.
const MAX_STATES: usize = 64;

/// The first few states of a diagram that loop, each with the bytes on which it does.
pub struct Loops<S>([Option<(S, Loop)>; 6]);

impl<S: Copy + Eq> Loops<S> {
    pub(super) fn new<D: Diagram<State = S>>(diagram: &D) -> Self {
        let (mut found, mut explored) = (vec![D::START], 0);
        while let Some(&state) = found.get(explored).filter(|_| found.len() < MAX_STATES) {
            for byte in 0..=u8::MAX {
                match diagram.step(state, Some(byte)) {
                    Step::Go(next) if !found.contains(&next) => found.push(next),
                    _ => {}
                }
            }
            explored += 1;
        }
        found.retain(|&state| (0..=u8::MAX).any(|byte| loops(diagram, state, byte)));
        found.sort_by_key(|&state| !has_long_loop(diagram, state));
        let with_bytes = |&state: &S| Some((state, Loop::new(|byte| loops(diagram, state, byte))?));
        Self(std::array::from_fn(|n| found.get(n).and_then(with_bytes)))
    }
}

/// Runs a diagram on the token at `begin`, whose first byte is `first` or acts like it.
///
/// Nearly all tokens take at most two edges and a loop between them. Those are spelled out here, so
/// that with `first` a constant the compiler knows each state, and keeps only its arms of the `match`.
#[inline(always)]
pub(super) fn attempt<D: Diagram>(
    diagram: &D,
    loops: &Loops<D::State>,
    first: u8,
    text: &[u8],
    begin: usize,
) -> Outcome {
    let mut forward = begin + 1;
    let state = match diagram.step(D::START, Some(first)) {
        Step::Go(state) => state,
        last => return outcome(last, begin, forward),
    };
    if first == b'0' {
        // Numbers are short or regular, so their ends are mostly guessed right.
        while text.get(forward).is_some_and(|&byte| self::loops(diagram, state, byte)) {
            forward += 1;
        }
    } else if has_long_loop(diagram, state)
        && let Some((looping, bytes)) = &loops.0[0]
        && *looping == state
    {
        forward = bytes.skip(text, forward);
    }
    let Some(&byte) = text.get(forward) else { return Break(None) };
    match diagram.step(state, Some(byte)) {
        Step::Go(state) => finish(diagram, loops, state, text, begin, forward + 1),
        last => outcome(last, begin, forward + 1),
    }
}

/// The rest of a longer path. It is out of line so that it takes no registers from the short ones.
#[cold]
#[inline(never)]
fn finish<D: Diagram>(
    diagram: &D,
    loops: &Loops<D::State>,
    mut state: D::State,
    text: &[u8],
    begin: usize,
    mut forward: usize,
) -> Outcome {
    let mut turns = 0;
    loop {
        let Some(&byte) = text.get(forward) else { return Break(None) };
        forward += 1;
        match diagram.step(state, Some(byte)) {
            Step::Go(next) if next == state => turns += 1,
            Step::Go(next) => state = next,
            last => return outcome(last, begin, forward),
        }
        // A test of 16 bytes takes as long as several steps, so a short loop is left to those.
        if turns == 3 {
            let found = loops.0.iter().flatten().find(|(looping, _)| *looping == state);
            (forward, turns) = (found.map_or(forward, |(_, bytes)| bytes.skip(text, forward)), 0);
        }
    }
}

#[inline(always)]
fn outcome<S, K: TokenKind>(last: Step<S, K>, begin: usize, forward: usize) -> Outcome {
    match last {
        Step::Accept(kind) => Break(Some((kind.id(), forward))),
        Step::Retract(count, kind) if count < forward - begin => {
            Break(Some((kind.id(), forward - count)))
        }
        _ => Continue(()),
    }
}

#[inline(always)]
fn loops<D: Diagram>(diagram: &D, state: D::State, byte: u8) -> bool {
    matches!(diagram.step(state, Some(byte)), Step::Go(next) if next == state)
}

/// Blanks, names, numbers, strings and comments all take one of these two bytes. The compiler can
/// work this out for a known state, so that an operator pays nothing for the loops of others.
#[inline(always)]
fn has_long_loop<D: Diagram>(diagram: &D, state: D::State) -> bool {
    loops(diagram, state, b' ') | loops(diagram, state, b'0')
}
