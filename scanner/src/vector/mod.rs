//! The engine `vector`.
//!
//! A scanner that reads a byte at a time takes a branch that is hard to predict at each token's
//! start and end. This one takes none for the [usual] tokens. It makes four passes over a few
//! thousand bytes:
//!
//! 1. For 64 bytes at a time, masks mark the first byte of each token and any sign of a rare one.
//! 2. The [diagrams](rare) find each rare token, such as a comment or a string, and mend the masks.
//! 3. The [masks] become lists of starts and ends.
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

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

use crate::diagram::{Recovered, ReservedWords, word_hash};
use crate::simd::{self, BLOCK, Simd, Task, room};
use crate::{Batch, Input, Instructions, KindId, Matcher, Window};
use masks::{MAX_BLOCKS, Masks, Outlines};
use rare::Recovery;
use usual::Usual;
use words::Words;

/// Making a plan takes as long as scanning far more than this without one. So a program that scans
/// one shorter text makes none.
const WORTH_A_PLAN: usize = 16 << 10;

/// Where rare tokens are the rule, as in a table of numbers, masks only add to the work of the
/// diagrams. Then batches are left to those, more each time that it is still so, up to this many.
const LONGEST_RESPITE: u8 = 31;

/// Makes the plan of a mode when it is first needed, and keeps it.
pub(crate) struct Planner {
    recover: Box<dyn Fn() -> Option<Vec<Recovered>> + Send + Sync>,
    reserved: Option<ReservedWords>,
    plan: OnceLock<Option<Plan>>,
    has_scanned: AtomicBool,
}

/// All that is derived from the diagrams of a mode.
struct Plan {
    diagrams: Recovery,
    usual: Usual,
    reserved: Option<(ReservedWords, Words)>,
}

/// The engine for one scan.
pub(crate) struct Vector {
    planner: Arc<Planner>,
    is_first_scan: bool,
    instructions: Instructions,
    /// The diagrams as compiled, for one token at a time and where a plan is of no use.
    compiled: Box<dyn Matcher>,
    /// Whether the plan suits the batch. Unknown before the first one.
    suits_batch: Option<bool>,
    work: Option<Box<Work>>,
    /// How many batches were last left to the diagrams, and how many of those are still to come.
    respite: u8,
    resting: u8,
}

/// The memory that the passes work in.
struct Work {
    masks: Masks,
    outlines: Outlines,
    /// The index in the batch of each word that might be reserved.
    suspects: Vec<u16>,
}

impl Planner {
    pub(crate) fn new(
        recover: impl Fn() -> Option<Vec<Recovered>> + Send + Sync + 'static,
        reserved: Option<ReservedWords>,
    ) -> Self {
        Self {
            recover: Box::new(recover),
            reserved,
            plan: OnceLock::new(),
            has_scanned: false.into(),
        }
    }

    fn plan(&self) -> Option<&Plan> {
        self.plan.get_or_init(|| Plan::new(&(self.recover)()?, self.reserved.as_ref())).as_ref()
    }
}

impl Plan {
    /// `None` if the mode is not of the usual shape, with words and blanks.
    fn new(diagrams: &[Recovered], reserved: Option<&ReservedWords>) -> Option<Self> {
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

    /// Whether the batch keeps every usual token but blanks.
    fn suits(&self, batch: &Batch) -> bool {
        !self.usual.other_kinds().any(|kind| batch.skips(kind))
            && self.reserved.as_ref().is_none_or(|(words, _)| words.are_kept(batch))
    }

    /// The kind and end of any token, by the diagrams.
    #[inline(always)]
    fn rare_token(&self, simd: impl Simd, text: &[u8], begin: usize) -> Option<(KindId, usize)> {
        let (kind, end) = match self.diagrams.expected_token(simd, text, begin) {
            Some(token) => token,
            None => self.diagrams.token(simd, text, begin)?,
        };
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
        planner: Arc<Planner>,
        instructions: Instructions,
        compiled: Box<dyn Matcher>,
    ) -> Self {
        let is_first_scan = !planner.has_scanned.swap(true, Ordering::Relaxed);
        Self {
            planner,
            is_first_scan,
            instructions,
            compiled,
            suits_batch: None,
            work: None,
            respite: 0,
            resting: 0,
        }
    }
}

impl Work {
    fn new() -> Box<Self> {
        Box::new(Self { masks: Masks::new(), outlines: Outlines::default(), suspects: Vec::new() })
    }

    /// Puts the outlined tokens into the empty batch, with the kinds that they have if they are usual.
    #[inline(always)]
    fn fill(&mut self, simd: impl Simd, plan: &Plan, text: &[u8], batch: &mut Batch) {
        let Plan { usual, reserved, .. } = plan;
        let Outlines { count, starts, ends, bytes: [leads, seconds] } = &mut self.outlines;
        batch.reserve(*count + BLOCK);
        self.suspects.resize(batch.kinds.len(), 0);
        let mut suspected = 0;
        for first in (0..*count).step_by(BLOCK) {
            let (starts, ends, leads) =
                (*room(starts, first), *room(ends, first), *room(leads, first));
            let spans = room(&mut batch.spans, first);
            let mut lengths = [0; BLOCK];
            for n in 0..BLOCK {
                spans[n] = [starts[n].into(), ends[n].into()];
                lengths[n] = ends[n].wrapping_sub(starts[n]);
            }
            let lengths = simd.narrow(&lengths);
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
        let Window { text, offset, reach, .. } = window;
        // Looking a word up reads a fixed width, so that much must follow the last block.
        let count = MAX_BLOCKS.min(reach.min(text.len().saturating_sub(word_hash::WIDTH)) / BLOCK);
        let is_small = self.is_first_scan && offset + (text.len() as u64) < WORTH_A_PLAN as u64;
        if self.resting > 0 {
            self.resting -= 1;
        } else if count > 0
            && !is_small
            && let Some(plan) = self.planner.plan()
            && *self.suits_batch.get_or_insert_with(|| plan.suits(batch))
        {
            let (work, blocks) =
                (self.work.get_or_insert_with(Work::new), &text.as_chunks().0[..count]);
            let taken = simd::run(self.instructions, Passes { plan, work, text, blocks, batch });
            let rare = work.masks.mended;
            let is_the_rule = 12 * rare > MAX_BLOCKS * BLOCK && 4 * rare > batch.len;
            self.respite = if is_the_rule { LONGEST_RESPITE.min(2 * self.respite + 1) } else { 0 };
            self.resting = self.respite;
            return taken;
        }
        self.compiled.bulk(Window { streamed: false, ..window }, batch)
    }
}

struct Passes<'a> {
    plan: &'a Plan,
    work: &'a mut Work,
    text: &'a [u8],
    /// The start of the text.
    blocks: &'a [[u8; BLOCK]],
    batch: &'a mut Batch,
}

impl Task for Passes<'_> {
    type Output = usize;

    #[inline(always)]
    fn run(self, simd: impl Simd) -> usize {
        let Self { plan, work, text, blocks, batch } = self;
        work.masks.classify(simd, plan, blocks, !batch.skips(plan.usual.blank));
        let (stop, last) = work.masks.mend(simd, plan, text, blocks.len() * BLOCK, batch);
        work.masks.list(simd, text, stop, &mut work.outlines);
        work.fill(simd, plan, text, batch);
        for (index, kind) in work.masks.rare() {
            batch.kinds[index] = kind;
        }
        let Some((kind, end)) = last else { return stop };
        batch.push(kind, stop..end);
        end
    }
}
