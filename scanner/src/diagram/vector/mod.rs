//! The engine `vector`, which finds most tokens with SIMD bit masks. `Mode::matcher` makes it.
//!
//! Words, numbers, blanks and operators take the [fast path](fast_path), which has no branch that
//! depends on the text. Comments, strings and the like take the [slow path](slow_path), through the
//! diagrams; that is a fifth of the time, since each must end before the next can be sought. A batch
//! is four passes over some thousands of bytes:
//!
//! 1. For 64 bytes at a time, [masks] mark where tokens start, and where the slow path is needed.
//! 2. Its [shape](shapes) or the diagrams find each slow-path token, and the masks are patched to match.
//! 3. The starts and ends of the tokens to keep become two masks.
//! 4. Those become lists of offsets, and each token's first two bytes give its [kind](kinds).
//!
//! ```text
//! text            x1 := max(x, 10) {at most} + 1
//! token_starts    1.11.11..11111.1111.11...11111
//! slow_path_mask  .................1............
//! patched         1.11.11..11111.111........1111
//! ```

mod fast_path;
mod kinds;
mod masks;
mod shapes;
mod slow_path;

use std::sync::{Arc, LazyLock};

use super::keywords::hash::WIDTH;
use super::{Recovered, ReservedWords};
use crate::simd::{self, BLOCK, Simd, Task};
use crate::{Batch, Input, Instructions, KindId, Matcher, Window};
use fast_path::FastPath;
use kinds::{Kinds, Lists};
use masks::{MAX_BLOCKS, Masks};
use shapes::Shapes;
use slow_path::SlowPath;

/// Making a plan takes as long as scanning far more than this without one. So a program that scans
/// one shorter text makes none.
const MIN_BYTES_FOR_PLAN: usize = 16 << 10;

/// Where most tokens take the slow path, as in a table of numbers, masks only add work. Then some
/// batches are left to `combined`: twice as many each time that it is still so, up to this many.
const MAX_COOLDOWN: u8 = 63;

/// All that is derived from the diagrams of a mode.
pub(super) struct Plan {
    slow_path: SlowPath,
    shapes: Shapes,
    fast_path: FastPath,
    kinds: Kinds,
}

/// A plan that is made when it is first needed; `None` if the mode can have none.
pub(super) type LazyPlan = LazyLock<Option<Plan>, Box<dyn FnOnce() -> Option<Plan> + Send>>;

/// The engine for one scan.
pub(super) struct Vector {
    plan: Arc<LazyPlan>,
    is_first_scan: bool,
    instructions: Instructions,
    /// The engine `combined`, for one token at a time and where a plan is of no use.
    fallback: Box<dyn Matcher>,
    /// Whether the plan suits the batch. Unknown before the first one.
    suits_batch: Option<bool>,
    /// The memory that the passes work in.
    scratch: Option<Box<(Masks, Lists)>>,
    /// How many batches were last left to the fallback, and how many of those are still to come.
    cooldown: u8,
    cooldown_left: u8,
}

impl Plan {
    /// `None` unless the mode has words and blanks, and its reserved words suit the filter.
    pub(super) fn new(diagrams: &[Recovered], reserved: Option<ReservedWords>) -> Option<Self> {
        let slow_path = SlowPath::new(diagrams)?;
        let fast_path = FastPath::new(&slow_path)?;
        let kinds = Kinds::new(&fast_path, reserved)?;
        Some(Self { shapes: Shapes::new(&slow_path), slow_path, fast_path, kinds })
    }

    /// Whether the batch keeps every fast-path token but blanks.
    fn suits(&self, batch: &Batch) -> bool {
        !self.fast_path.other_kinds().any(|kind| batch.skips(kind))
            && self.kinds.reserved.as_ref().is_none_or(|words| words.are_kept(batch))
    }

    /// The kind and end of any token, by the diagrams.
    #[inline(always)]
    fn slow_token(&self, simd: impl Simd, text: &[u8], begin: usize) -> Option<(KindId, usize)> {
        let (kind, end) = match self.shapes.token(simd, text, begin) {
            Some(token) => token,
            None => self.slow_path.token(simd, text, begin)?,
        };
        if kind == self.fast_path.word
            && let Some(words) = &self.kinds.reserved
        {
            return Some((words.kind_of(&text[begin..end]), end));
        }
        Some((kind, end))
    }
}

impl Vector {
    pub(super) fn new(
        plan: Arc<LazyPlan>,
        is_first_scan: bool,
        instructions: Instructions,
        fallback: Box<dyn Matcher>,
    ) -> Self {
        let (suits_batch, scratch, cooldown, cooldown_left) = (None, None, 0, 0);
        Self {
            plan,
            is_first_scan,
            instructions,
            fallback,
            suits_batch,
            scratch,
            cooldown,
            cooldown_left,
        }
    }
}

impl Matcher for Vector {
    fn longest(&mut self, input: &mut Input<'_>) -> Option<KindId> {
        self.fallback.longest(input)
    }

    fn longest_in(&mut self, text: &[u8], start: usize) -> Option<(KindId, usize)> {
        self.fallback.longest_in(text, start)
    }

    fn bulk(&mut self, window: Window<'_>, batch: &mut Batch) -> usize {
        let Window { text, offset, reach, .. } = window;
        // Looking a word up reads a fixed width, so that much must follow the last block.
        let count = MAX_BLOCKS.min(reach.min(text.len().saturating_sub(WIDTH)) / BLOCK);
        let is_small =
            self.is_first_scan && offset + (text.len() as u64) < MIN_BYTES_FOR_PLAN as u64;
        if self.cooldown_left > 0 {
            self.cooldown_left -= 1;
        } else if count > 0
            && !is_small
            && let Some(plan) = &**self.plan
            && *self.suits_batch.get_or_insert_with(|| plan.suits(batch))
        {
            let new = || Box::new((Masks::new(), Lists::default()));
            let (masks, lists) = &mut **self.scratch.get_or_insert_with(new);
            let blocks = &text.as_chunks().0[..count];
            let taken =
                simd::run(self.instructions, Passes { plan, masks, lists, text, blocks, batch });
            let slow = masks.slow_count;
            let is_mostly_slow = 20 * slow > MAX_BLOCKS * BLOCK && 4 * slow > batch.len;
            self.cooldown =
                if is_mostly_slow { MAX_COOLDOWN.min(2 * self.cooldown + 1) } else { 0 };
            self.cooldown_left = self.cooldown;
            return taken;
        }
        self.fallback.bulk(Window { streamed: false, ..window }, batch)
    }
}

struct Passes<'a> {
    plan: &'a Plan,
    masks: &'a mut Masks,
    lists: &'a mut Lists,
    text: &'a [u8],
    /// The start of the text.
    blocks: &'a [[u8; BLOCK]],
    batch: &'a mut Batch,
}

impl Task for Passes<'_> {
    type Output = usize;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> usize {
        let Self { plan, masks, lists, text, blocks, batch } = self;
        masks.classify(simd, plan, blocks, !batch.skips(plan.fast_path.blank));
        let (stop, last) = masks.patch(simd, plan, text, blocks.len() * BLOCK, batch);
        plan.kinds.fill(simd, text, masks.edges(text, stop), lists, batch);
        for (index, kind) in masks.slow_tokens() {
            batch.kinds[index] = kind;
        }
        let Some((kind, end)) = last else { return stop };
        batch.push(kind, stop..end);
        end
    }
}
