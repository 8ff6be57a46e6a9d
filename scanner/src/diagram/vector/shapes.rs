//! A short cut on the slow path of `vector`. A token's first two bytes predict its *shape*: it ends
//! with them, as `<>` does, or at the next of a few bytes, as a string or a comment does.
//!
//! The end follows from the shape alone, and the bytes there only confirm it. So the search for the
//! next slow-path token does not wait for them, and all shapes take the same branches.

use super::slow_path::{Move, SlowPath, skip_to};
use crate::KindId;
use crate::simd::Simd;

/// The shapes of a mode's tokens.
pub(super) struct Shapes {
    /// By the first two bytes, an index into `shapes`, or a number beyond those.
    indices: Box<[[u8; 256]; 256]>,
    shapes: Vec<Shape>,
}

/// What the diagrams do from the third byte on. The token's *stop* is the first of `exits` from there.
struct Shape {
    exits: [u8; 3],
    /// Whether the third byte is the stop, whatever it is.
    is_short: bool,
    /// How far the token's end lies from the stop: 1 if it takes a closing quote, for example.
    beyond: isize,
    /// By the stop, the kind of the token if it ends as predicted.
    kinds: [Option<KindId>; 256],
    /// By the byte after the stop, whether it leaves that so.
    confirms: [bool; 256],
}

impl Shapes {
    pub(super) fn new(diagrams: &SlowPath) -> Self {
        let mut indices = vec![[u8::MAX; 256]; 256];
        let (mut known, mut shapes) = (foldhash::HashMap::default(), Vec::new());
        for first in (0..=u8::MAX).filter(u8::is_ascii_punctuation) {
            for (second, index) in (0..=u8::MAX).zip(&mut indices[usize::from(first)]) {
                let Some(step) = diagrams.second_move(first, second) else { continue };
                *index = *known.entry(step).or_insert_with(|| {
                    let shape = Shape::new(diagrams, step).filter(|_| shapes.len() < 255);
                    let index = if shape.is_some() { shapes.len() as u8 } else { u8::MAX };
                    shapes.extend(shape);
                    index
                });
            }
        }
        Self { indices: indices.try_into().expect("there is a row for each byte"), shapes }
    }

    /// The kind and end of the token at `begin`, if it has the shape that is predicted.
    #[inline(always)]
    pub(super) fn token(
        &self,
        simd: impl Simd,
        text: &[u8],
        begin: usize,
    ) -> Option<(KindId, usize)> {
        let [first, second] = text.get(begin..)?.first_chunk()?.map(usize::from);
        let shape = self.shapes.get(usize::from(self.indices[first][second]))?;
        let stop = skip_to(simd, text, begin + 2, shape.exits, shape.is_short).ok()?;
        let [at_stop, next] = text.get(stop..)?.first_chunk()?.map(usize::from);
        let kind = shape.kinds[at_stop].filter(|_| shape.confirms[next])?;
        Some((kind, stop.wrapping_add_signed(shape.beyond)))
    }
}

impl Shape {
    /// The shape of tokens on whose second byte the diagrams make this move.
    fn new(diagrams: &SlowPath, step: Move) -> Option<Self> {
        let exits = if let Move::Go(state) = step { diagrams.exits(state) } else { None };
        // The kind and the distance from the stop to the end, if these two bytes settle them.
        let outcome = |stop: u8, next: u8| {
            let (mut step, mut read) = (step, 0);
            for byte in [stop, next].into_iter().take(if exits.is_some() { 2 } else { 1 }) {
                let Move::Go(state) = step else { break };
                (step, read) = (diagrams.next_move(state, byte), read + 1);
            }
            let Move::Accept(back, kind) = step else { return None };
            Some((kind, read - isize::from(back))).filter(|&(_, beyond)| beyond >= -1)
        };
        let stops = || (0..=u8::MAX).filter(|byte| exits.is_none_or(|exits| exits.contains(byte)));
        let beyond = match exits {
            Some(_) => stops().filter_map(|stop| Some(outcome(stop, b' ')?.1)).max()?,
            None => outcome(b' ', b' ')?.1,
        };
        let (mut kinds, mut confirms) = ([None; 256], [true; 256]);
        for stop in stops() {
            let Some(usual) = outcome(stop, b' ').filter(|usual| usual.1 == beyond) else {
                continue;
            };
            kinds[usize::from(stop)] = Some(usual.0);
            if exits.is_some() {
                for (next, confirms) in (0..=u8::MAX).zip(&mut confirms) {
                    *confirms &= outcome(stop, next) == Some(usual);
                }
            }
        }
        Some(Self {
            exits: exits.unwrap_or_default(),
            is_short: exits.is_none(),
            beyond,
            kinds,
            confirms,
        })
    }
}
