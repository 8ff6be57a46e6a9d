//! The engine `vector`.
//!
//! A scanner that reads a byte at a time takes a branch that is hard to predict at each token's
//! start and end. This one finds the usual tokens with no branch, in three passes over a few
//! thousand bytes:
//!
//! 1. For 64 bytes at a time, [masks](usual) give the starts and ends of tokens. At the first sign
//!    of a rare token the [diagrams](rare) take over, and the next block starts where it ends.
//! 2. The first byte and the length of each token give its kind.
//! 3. Each word is looked up among the [reserved ones](words).
//!
//! ```text
//! text     x1 := max(x, 10) {at most}
//! firsts   1.11.11..11111.111
//! blanks   ..1..1......1...1
//! trouble  .................1
//! ```

mod rare;
mod usual;
mod words;

use std::sync::Arc;

use crate::diagram::{Recovered, ReservedWords};
use crate::simd::{self, BLOCK, Simd, Task, room};
use crate::{Batch, Input, Instructions, KindId, Matcher, Window};
use rare::Recovery;
use usual::{Masks, Usual};
use words::{WIDTH, Words};

/// How many bytes are scanned into one batch: few enough that all passes work in the nearest cache.
const BATCH_BYTES: usize = 4096;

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
    /// The index and kind of each rare token in the batch.
    rare: Vec<(usize, KindId)>,
    /// The index of each word in the batch.
    words: Vec<u32>,
}

impl Plan {
    /// `None` if the mode is not of the usual shape, with words and blanks.
    pub(crate) fn new(diagrams: &[Recovered], reserved: Option<&ReservedWords>) -> Option<Self> {
        let diagrams = Recovery::new(diagrams)?;
        let usual = Usual::new(&diagrams)?;
        let reserved = match reserved {
            Some(reserved) if reserved.identifier() != usual.word => return None,
            Some(reserved) => {
                let words = Words::new(reserved, |byte| usual.is_in_words(byte))?;
                Some((reserved.clone(), words))
            }
            None => None,
        };
        Some(Self { diagrams, usual, reserved })
    }
}

impl Vector {
    pub(crate) fn new(
        plan: Arc<Plan>,
        instructions: Instructions,
        compiled: Box<dyn Matcher>,
    ) -> Self {
        Self { plan, instructions, compiled, suits_batch: None, rare: vec![], words: vec![] }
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
        let usual = &self.plan.usual;
        let suits = || usual.other_kinds().all(|kind| !batch.skips(kind));
        if !*self.suits_batch.get_or_insert_with(suits) {
            return self.compiled.bulk(window, batch);
        }
        let (plan, rare, words) = (&*self.plan, &mut self.rare, &mut self.words);
        simd::run(self.instructions, Passes { plan, window, batch, rare, words })
    }
}

struct Passes<'a> {
    plan: &'a Plan,
    window: Window<'a>,
    batch: &'a mut Batch,
    rare: &'a mut Vec<(usize, KindId)>,
    words: &'a mut Vec<u32>,
}

impl Task for Passes<'_> {
    type Output = usize;

    #[inline(always)]
    fn run(mut self, simd: impl Simd) -> usize {
        let taken = self.find_spans(simd);
        let words = self.find_kinds();
        self.find_reserved(words);
        for (index, kind) in self.rare.drain(..) {
            self.batch.kinds[index] = kind;
        }
        taken
    }
}

impl Passes<'_> {
    #[inline(always)]
    fn find_spans(&mut self, simd: impl Simd) -> usize {
        let (Plan { diagrams, usual, reserved }, text) = (self.plan, self.window.text);
        let limit = self.window.reach.min(BATCH_BYTES);
        self.batch.reserve(limit + 2 * BLOCK);
        let Batch { starts, ends, skipped, .. } = &mut *self.batch;
        let (starts, ends, skipped) = (&mut starts[..], &mut ends[..], &skipped[..]);
        let dropped = if skipped[usual.blank.index()] { u64::MAX } else { 0 };
        let (mut at, mut count) = (0, 0);
        while at < limit {
            // The third pass reads a fixed width at each word, so that much must follow the block.
            if let Some(block) = text.get(at..at + BLOCK + WIDTH).and_then(<[u8]>::first_chunk) {
                let Masks { firsts, blanks, trouble } = usual.masks(simd, block);
                // The last token that starts in the block may go on beyond it.
                let clear = trouble ^ trouble.wrapping_sub(1);
                let length = (firsts & clear | 1).ilog2();
                let kept = !(u64::MAX << length) & !(blanks & dropped);
                simd.positions(firsts & kept, at as u32, room(starts, count));
                simd.positions(firsts >> 1 & kept, at as u32 + 1, room(ends, count));
                count += (firsts & kept).count_ones() as usize;
                at += length as usize;
                if trouble == 0 && length > 0 {
                    continue;
                }
            }
            let Some((mut kind, end)) = diagrams.token(simd, text, at) else { break };
            if let Some((reserved, _)) = reserved.as_ref().filter(|r| r.0.identifier() == kind) {
                kind = reserved.kind_of(&text[at..end]);
            }
            if !skipped[kind.index()] {
                (starts[count], ends[count]) = (at as u32, end as u32);
                self.rare.push((count, kind));
                count += 1;
            }
            at = end;
        }
        self.batch.len = count;
        at
    }

    /// Gives each token the kind of a usual one, lists the words, and counts them.
    #[inline(always)]
    fn find_kinds(&mut self) -> usize {
        let Batch { kinds, starts, ends, len, .. } = &mut *self.batch;
        let identifier = self.plan.reserved.as_ref().map(|(reserved, _)| reserved.identifier());
        let identifier = identifier.map_or(u32::MAX, |kind| kind.0.into());
        self.words.resize(kinds.len(), 0);
        let (words, mut count) = (&mut self.words[..], 0);
        let (table, text) = (&self.plan.usual.kinds, self.window.text);
        for (index, ((kind, &start), &end)) in
            (0..).zip(kinds[..*len].iter_mut().zip(&*starts).zip(&*ends))
        {
            *kind = table[usize::from(text[start as usize])][usize::from(end - start > 1)];
            words[count] = index;
            count += usize::from(u32::from(kind.0) == identifier);
        }
        count
    }

    #[inline(always)]
    fn find_reserved(&mut self, count: usize) {
        let Some((_, reserved)) = &self.plan.reserved else { return };
        let Batch { kinds, starts, ends, len, .. } = &mut *self.batch;
        let (kinds, starts, ends) = (&mut kinds[..*len], &starts[..*len], &ends[..*len]);
        let text = self.window.text;
        for index in self.words[..count].iter().map(|&index| index as usize) {
            let (start, end) = (starts[index] as usize, ends[index] as usize);
            // A word too near the end for this is a rare token, whose kind is known.
            if let Some(bytes) = text.get(start..start + WIDTH).and_then(<[u8]>::first_chunk) {
                kinds[index] = reserved.kind_of(bytes, end - start);
            }
        }
    }
}
