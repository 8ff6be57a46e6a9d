//! The engine `vector`.
//!
//! A scanner that reads a byte at a time takes a branch that is hard to predict at each token's
//! start and end. This one takes none for the [usual](usual) tokens. It makes four passes over a few
//! thousand bytes:
//!
//! 1. For 64 bytes at a time, masks mark the first byte of each token and any sign of a rare one.
//! 2. The [diagrams](rare) find each rare token, such as a comment or a string, and mend the masks.
//! 3. The [masks](masks) become lists of starts and ends.
//! 4. For 64 tokens at a time, the first byte and the length give the kind. Words that might be
//!    [reserved](words) are looked up.
//!
//! ```text
//! text     x1 := max(x, 10) {at most} + 1
//! firsts   1.11.11..11111.1111.11...11111
//! trouble  .................1............
//! mended   1.11.11..11111.111........1111
//! ```

mod masks;
mod rare;
mod usual;
mod words;

use std::sync::Arc;

use crate::diagram::{Recovered, ReservedWords};
use crate::simd::{self, BLOCK, Simd, Task, room};
use crate::{Batch, Input, Instructions, KindId, Matcher, Window};
use masks::{MAX_BLOCKS, Masks, Outlines};
use rare::Recovery;
use usual::Usual;
use words::Words;

/// All that is derived from the diagrams of a mode.
pub(crate) struct Plan {
    diagrams: Recovery,
    usual: Usual,
    reserved: Option<(ReservedWords, Words)>,
}

/// The engine for one scan.
pub(crate) struct Vector {
    plan: Arc<Plan>,
    instructions: Instructions,
    /// The diagrams as compiled, for one token at a time.
    compiled: Box<dyn Matcher>,
    /// Whether the batch keeps every usual token but blanks. Unknown before the first batch.
    suits_batch: Option<bool>,
    masks: Masks,
    outlines: Outlines,
    /// The index in the batch of each word that might be reserved.
    suspects: Vec<u16>,
}

impl Plan {
    /// `None` if the mode is not of the usual shape, with words and blanks.
    pub(crate) fn new(diagrams: &[Recovered], reserved: Option<&ReservedWords>) -> Option<Self> {
        let diagrams = Recovery::new(diagrams)?;
        let usual = Usual::new(&diagrams)?;
        let reserved = match reserved {
            Some(reserved) if reserved.identifier() != usual.word => return None,
            Some(reserved) => {
                Some((reserved.clone(), Words::new(reserved, |byte| usual.is_in_words(byte))?))
            }
            None => None,
        };
        Some(Self { diagrams, usual, reserved })
    }

    /// The kind and end of any token, by the diagrams.
    #[inline(always)]
    fn rare_token(&self, simd: impl Simd, text: &[u8], begin: usize) -> Option<(KindId, usize)> {
        let (kind, end) = self.diagrams.token(simd, text, begin)?;
        match &self.reserved {
            Some((words, _)) if kind == self.usual.word => {
                Some((words.kind_of(&text[begin..end]), end))
            }
            _ => Some((kind, end)),
        }
    }
}

impl Vector {
    pub(crate) fn new(
        plan: Arc<Plan>,
        instructions: Instructions,
        compiled: Box<dyn Matcher>,
    ) -> Self {
        let (masks, outlines, suspects) = (Masks::new(), Outlines::default(), Vec::new());
        Self { plan, instructions, compiled, suits_batch: None, masks, outlines, suspects }
    }

    /// Puts the outlined tokens into the empty batch, with the kinds that they have if they are usual.
    #[inline(always)]
    fn fill(&mut self, simd: impl Simd, text: &[u8], batch: &mut Batch) {
        let Plan { usual, reserved, .. } = &*self.plan;
        let Outlines { count, starts, ends, bytes: [leads, seconds] } = &mut self.outlines;
        batch.reserve(*count + BLOCK);
        self.suspects.resize(batch.kinds.len(), 0);
        let mut suspected = 0;
        for first in (0..*count).step_by(BLOCK) {
            let (starts, ends, leads) =
                (*room(starts, first), *room(ends, first), *room(leads, first));
            let (wide_starts, wide_ends) =
                (room(&mut batch.starts, first), room(&mut batch.ends, first));
            let mut lengths = [0; BLOCK];
            for n in 0..BLOCK {
                (wide_starts[n], wide_ends[n]) = (starts[n].into(), ends[n].into());
                lengths[n] = ends[n].wrapping_sub(starts[n]).min(127) as u8;
            }
            let kinds = usual.kinds(simd, &leads, &lengths);
            *room(&mut batch.kinds, first) = kinds;
            if let Some((_, words)) = reserved {
                let suspects = words.suspects(simd, [&leads, room(seconds, first)], &lengths)
                    & simd.equal(&kinds, usual.word)
                    & simd::lowest(*count - first);
                simd.positions(suspects, first as u16, room(&mut self.suspects, suspected));
                suspected += suspects.count_ones() as usize;
            }
        }
        batch.len = *count;
        if let Some((_, words)) = reserved {
            let (suspects, kinds) = (&self.suspects[..suspected], &mut batch.kinds[..*count]);
            words.look_up(text, [starts, ends], suspects, kinds);
        }
    }
}

impl Matcher for Vector {
    fn longest(&mut self, input: &mut Input<'_>) -> Option<KindId> {
        self.compiled.longest(input)
    }

    fn longest_in(&mut self, text: &[u8], start: usize) -> Option<(KindId, usize)> {
        self.compiled.longest_in(text, start)
    }

    fn bulk(&mut self, window: Window<'_>, batch: &mut Batch) -> usize {
        let suits = || self.plan.usual.other_kinds().all(|kind| !batch.skips(kind));
        // Looking a word up reads a fixed width, so that much must follow the last block.
        let length = window.reach.min(window.text.len().saturating_sub(words::WIDTH));
        if length < BLOCK || !*self.suits_batch.get_or_insert_with(suits) {
            return self.compiled.bulk(window, batch);
        }
        let blocks = &window.text.as_chunks().0[..MAX_BLOCKS.min(length / BLOCK)];
        simd::run(self.instructions, Passes { vector: self, text: window.text, blocks, batch })
    }
}

struct Passes<'a> {
    vector: &'a mut Vector,
    text: &'a [u8],
    /// The start of the text.
    blocks: &'a [[u8; BLOCK]],
    batch: &'a mut Batch,
}

impl Task for Passes<'_> {
    type Output = usize;

    #[inline(always)]
    fn run(self, simd: impl Simd) -> usize {
        let Self { vector, text, blocks, batch } = self;
        let (plan, masks) = (&*vector.plan, &mut vector.masks);
        masks.classify(simd, plan, blocks, !batch.skips(plan.usual.blank));
        let stop = masks.mend(simd, plan, text, blocks.len() * BLOCK, batch);
        masks.list(simd, text, stop, &mut vector.outlines);
        vector.fill(simd, text, batch);
        for (index, kind) in vector.masks.rare() {
            batch.kinds[index] = kind;
        }
        // The token that crosses the end of the blocks may be far longer than they are.
        let Some((kind, end)) = vector.plan.rare_token(simd, text, stop) else { return stop };
        batch.push(kind, stop..end);
        end
    }
}
