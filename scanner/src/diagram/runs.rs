//! Names and blanks for [`Combined`](super::combined). In most languages each is a *run*: one edge
//! and then a loop. SIMD marks the bytes of both loops in a whole batch, so a run's end is one
//! count of bits away, and the branch on the next token need not wait for a test of the text.

use super::{Diagram, Step};
use crate::simd::{self, AsciiSets, BLOCK, Simd, Task};
use crate::{Instructions, KindId, TokenKind};

/// The most bytes at which a batch's tokens may start.
pub(super) const BATCH_BYTES: usize = 8192;

/// The size of [`Marks`]. A run that goes on for two blocks beyond the batch is left to the diagrams.
const BLOCKS: usize = BATCH_BYTES / BLOCK + 2;

/// A bit for each byte of a batch, set only if a run's state loops on that byte.
pub(super) type Marks = [[u8; 8]; BLOCKS];

/// A token that is one edge and then a loop.
pub struct Run {
    pub(super) kind: KindId,
    loops: [bool; 128],
    /// The bytes on which the looping state accepts all before them as `kind`.
    ends: [bool; 256],
}

impl Run {
    /// The run that a diagram starts on `first`, if it does.
    pub(super) fn new<D: Diagram>(diagram: &D, first: u8) -> Option<Self> {
        let Step::Go(state) = diagram.step(D::START, Some(first)) else { return None };
        let step = |byte: usize| diagram.step(state, Some(byte as u8));
        let ended =
            |byte| if let Step::Retract(1, kind) = step(byte) { Some(kind.id()) } else { None };
        let kind = (0..256).rev().find_map(ended)?;
        let loops =
            std::array::from_fn(|byte| matches!(step(byte), Step::Go(next) if next == state));
        Some(Self { kind, loops, ends: std::array::from_fn(|byte| ended(byte) == Some(kind)) })
    }

    /// The end of the run whose first byte lies before `forward`, and the byte there. `None` if it
    /// takes another edge, or is longer than one load of the marks can tell.
    #[inline(always)]
    pub(super) fn end(&self, marks: &Marks, text: &[u8], forward: usize) -> Option<(usize, u8)> {
        let bits = u64::from_le_bytes(*marks.as_flattened().get(forward / 8..)?.first_chunk()?);
        self.end_at(text, forward + (bits >> (forward % 8)).trailing_ones() as usize)
    }

    /// The same, if it ends just there.
    #[inline(always)]
    pub(super) fn end_at(&self, text: &[u8], end: usize) -> Option<(usize, u8)> {
        text.get(end).filter(|&&next| self.ends[usize::from(next)]).map(|&next| (end, next))
    }
}

/// The runs of a mode.
pub(super) struct Runs {
    pub(super) blanks: Option<Run>,
    pub(super) names: Option<Run>,
    /// Their loops, as the first two sets.
    sets: AsciiSets,
}

impl Runs {
    pub(super) fn new(blanks: Option<Run>, names: Option<Run>) -> Self {
        let mut sets = AsciiSets::EMPTY;
        for (set, run) in [&blanks, &names].into_iter().enumerate() {
            let loops = |&byte: &u8| run.as_ref().is_some_and(|run| run.loops[usize::from(byte)]);
            (0..128).filter(loops).for_each(|byte| sets.insert(set, byte));
        }
        Self { blanks, names, sets }
    }

    /// Marks the blanks and the names for a batch of tokens that start before `limit`.
    pub(super) fn mark(
        &self,
        instructions: Instructions,
        text: &[u8],
        limit: usize,
        marks: &mut [Marks; 2],
    ) {
        let text = &text[..text.len().min(limit + 2 * BLOCK)];
        simd::run(instructions, Mark { sets: &self.sets, text, marks });
    }
}

struct Mark<'a> {
    sets: &'a AsciiSets,
    text: &'a [u8],
    marks: &'a mut [Marks; 2],
}

impl Task for Mark<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let Self { sets, text, marks: [blanks, names] } = self;
        for ((bytes, blanks), names) in text.as_chunks().0.iter().zip(blanks).zip(names) {
            simd::prefetch(bytes, BATCH_BYTES);
            let masks = simd.classify(bytes, sets);
            (*blanks, *names) = (masks[0].to_le_bytes(), masks[1].to_le_bytes());
        }
    }
}
