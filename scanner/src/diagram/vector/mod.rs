//! The engine `vector`, which finds most tokens with SIMD bit masks. `Mode::matcher` makes it.
//!
//! Words, numbers, blanks and operators take the [fast path](fast_path), which has no branch that
//! depends on the text. Comments, strings and the like take the [slow path](slow_path), through the
//! diagrams. A batch is four passes over a few thousand bytes:
//!
//! 1. For 64 bytes at a time, [masks] mark where tokens start, and where the slow path is needed.
//! 2. The diagrams find each slow-path token, and the masks are patched to match.
//! 3. The masks become lists of starts and ends.
//! 4. For 64 tokens at a time, the first byte and the length give the kind. Words that pass the
//!    [keyword filter](keyword_filter) are looked up.
//!
//! ```text
//! text            x1 := max(x, 10) {at most} + 1
//! token_starts    1.11.11..11111.1111.11...11111
//! slow_path_mask  .................1............
//! patched         1.11.11..11111.111........1111
//! ```

mod fast_path;
mod keyword_filter;
mod masks;
mod slow_path;

use std::sync::{Arc, LazyLock};

use super::keywords::hash::WIDTH;
use super::{Recovered, ReservedWords};
use crate::simd::{self, BLOCK, Simd, Task, block_at};
use crate::{Batch, Input, Instructions, KindId, Matcher, Window};
use fast_path::FastPath;
use keyword_filter::KeywordFilter;
use masks::{MAX_BLOCKS, Masks, TokenColumns};
use slow_path::SlowPath;

/// Making a plan takes as long as scanning far more than this without one. So a program that scans
/// one shorter text makes none.
const MIN_BYTES_FOR_PLAN: usize = 16 << 10;

/// Where most tokens take the slow path, as in a table of numbers, masks only add work. Then some
/// batches are left to `combined`: twice as many each time that it is still so, up to this many.
const MAX_COOLDOWN: u8 = 31;

/// All that is derived from the diagrams of a mode.
pub(super) struct Plan {
    slow_path: SlowPath,
    fast_path: FastPath,
    keywords: Option<KeywordFilter>,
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
    scratch: Option<Box<(Masks, TokenColumns)>>,
    /// How many batches were last left to the fallback, and how many of those are still to come.
    cooldown: u8,
    cooldown_left: u8,
}

impl Plan {
    /// `None` unless the mode has words and blanks, and its reserved words suit the filter.
    pub(super) fn new(diagrams: &[Recovered], reserved: Option<ReservedWords>) -> Option<Self> {
        let slow_path = SlowPath::new(diagrams)?;
        let fast_path = FastPath::new(&slow_path)?;
        let keywords = match reserved {
            Some(words) if words.identifier() != fast_path.word => return None,
            Some(words) => Some(KeywordFilter::new(words, |byte| fast_path.is_in_words(byte))?),
            None => None,
        };
        Some(Self { slow_path, fast_path, keywords })
    }

    /// Whether the batch keeps every fast-path token but blanks.
    fn suits(&self, batch: &Batch) -> bool {
        !self.fast_path.other_kinds().any(|kind| batch.skips(kind))
            && self.keywords.as_ref().is_none_or(|keywords| keywords.words.are_kept(batch))
    }

    /// The kind and end of any token, by the diagrams.
    #[inline(always)]
    fn slow_token(&self, simd: impl Simd, text: &[u8], begin: usize) -> Option<(KindId, usize)> {
        let (kind, end) = match self.slow_path.predicted_token(simd, text, begin) {
            Some(token) => token,
            None => self.slow_path.token(simd, text, begin)?,
        };
        let keywords = self.keywords.as_ref().filter(|_| kind == self.fast_path.word);
        Some((keywords.map_or(kind, |keywords| keywords.words.kind_of(&text[begin..end])), end))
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

impl TokenColumns {
    /// Pass 4: puts the listed tokens into the empty batch, each with the kind that it has if it is
    /// a fast-path token.
    #[inline(always)]
    fn fill(&mut self, simd: impl Simd, plan: &Plan, text: &[u8], batch: &mut Batch) {
        let Plan { fast_path, keywords, .. } = plan;
        let Self { count, starts, ends, bytes: [firsts, seconds], candidates } = self;
        batch.reserve(*count + BLOCK);
        candidates.resize(batch.kinds.len(), 0);
        let mut found = 0;
        for at in (0..*count).step_by(BLOCK) {
            let (starts, ends, firsts) =
                (*block_at(starts, at), *block_at(ends, at), *block_at(firsts, at));
            let spans = block_at(&mut batch.spans, at);
            let mut lengths = [0; BLOCK];
            for n in 0..BLOCK {
                spans[n] = [starts[n].into(), ends[n].into()];
                lengths[n] = ends[n].wrapping_sub(starts[n]);
            }
            let lengths = simd.narrow(&lengths);
            let (kinds, words) = fast_path.kinds(simd, &firsts, &lengths);
            *block_at(&mut batch.kinds, at) = kinds;
            if let Some(keywords) = keywords {
                let mask = keywords.candidates(simd, [&firsts, block_at(seconds, at)], &lengths)
                    & words
                    & simd::low_bits(*count - at);
                simd.positions(mask, at as u16, block_at(candidates, found));
                found += mask.count_ones() as usize;
            }
        }
        batch.len = *count;
        if let Some(keywords) = keywords {
            let (candidates, kinds) = (&candidates[..found], &mut batch.kinds[..*count]);
            keywords.look_up(text, [starts, ends], candidates, kinds);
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
            let new = || Box::new((Masks::new(), TokenColumns::default()));
            let (masks, tokens) = &mut **self.scratch.get_or_insert_with(new);
            let blocks = &text.as_chunks().0[..count];
            let taken =
                simd::run(self.instructions, Passes { plan, masks, tokens, text, blocks, batch });
            let slow = masks.slow_count;
            let is_mostly_slow = 12 * slow > MAX_BLOCKS * BLOCK && 4 * slow > batch.len;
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
    tokens: &'a mut TokenColumns,
    text: &'a [u8],
    /// The start of the text.
    blocks: &'a [[u8; BLOCK]],
    batch: &'a mut Batch,
}

impl Task for Passes<'_> {
    type Output = usize;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> usize {
        let Self { plan, masks, tokens, text, blocks, batch } = self;
        masks.classify(simd, plan, blocks, !batch.skips(plan.fast_path.blank));
        let (stop, last) = masks.patch(simd, plan, text, blocks.len() * BLOCK, batch);
        masks.list(simd, text, stop, tokens);
        tokens.fill(simd, plan, text, batch);
        for (index, kind) in masks.slow_tokens() {
            batch.kinds[index] = kind;
        }
        let Some((kind, end)) = last else { return stop };
        batch.push(kind, stop..end);
        end
    }
}
