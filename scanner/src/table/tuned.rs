//! The engine `table`: the [folded table](super::folded) over a few thousand bytes at a time.
//!
//! It knows nothing of any language. Three passes, none with a branch that depends on the text, find
//! the state after each byte, the places where tokens begin, and the kinds of those tokens.

#![allow(unsafe_code)]

use std::sync::Arc;

use super::folded::{Folded, Guesses, LANES};
use super::matcher::TableMatcher;
use super::{Dense, Folds};
use crate::simd::{self, BLOCK, Simd, Task};
use crate::{Batch, Input, Instructions, KindId, Matcher, Window};

/// The lengths of a lane. Neither is a power of two, at which the lanes would fight over cache lines.
const LONG: usize = 1000;
const SHORT: usize = 136;

pub(super) struct Tuned {
    plain: TableMatcher<Dense>,
    folds: Arc<Folds>,
    instructions: Instructions,
    /// How far to run ahead. It shrinks if batches end early, which bounds the work thrown away.
    appetite: usize,
    guesses: Guesses,
    /// For each state, what becomes of a token that ends in it. Empty before the first batch.
    endings: Vec<Ending>,
    /// The state after each byte.
    trace: Vec<u16>,
    /// The offsets at which the trace says that tokens begin.
    begins: Vec<u16>,
    /// Tokens on their way to the batch.
    packed: Vec<u64>,
}

/// A kind, a bit for whether it is kept and one for whether the token needs backing up. With a start
/// and an end in its low half, it is all of a token in one store.
#[derive(Clone, Copy)]
struct Ending(u64);

impl Ending {
    const BACKS_UP: u64 = 1 << 62;

    fn new(kind: Option<KindId>, batch: &Batch) -> Self {
        let usual = |kind: KindId| u64::from(kind.0) << 32 | u64::from(!batch.skips(kind)) << 63;
        Self(kind.map_or(Self::BACKS_UP, usual))
    }
}

impl Tuned {
    pub(super) fn new(
        plain: TableMatcher<Dense>,
        folds: Arc<Folds>,
        instructions: Instructions,
    ) -> Self {
        Self {
            plain,
            folds,
            instructions,
            appetite: LANES * LONG,
            guesses: Guesses::new(),
            endings: vec![],
            trace: vec![],
            begins: vec![],
            packed: vec![],
        }
    }
}

impl Matcher for Tuned {
    fn longest(&mut self, input: &mut Input<'_>) -> Option<KindId> {
        self.plain.longest(input)
    }

    fn bulk(&mut self, window: Window<'_>, batch: &mut Batch) -> usize {
        let driver = &self.plain.driver;
        if driver.has_read_beyond(window.offset) {
            return 0;
        }
        let fold = || Folded::new(&driver.machine.table, &driver.rules, driver.condition);
        let wanted = window.reach.min(self.appetite);
        let folded = (wanted >= BLOCK).then(|| self.folds[driver.condition].get_or_init(fold));
        let (traced, taken) = match folded {
            Some(Some(folded)) => {
                if self.endings.is_empty() {
                    self.endings.extend(folded.kinds.iter().map(|&kind| Ending::new(kind, batch)));
                }
                let trace = trace(folded, window, wanted, &mut self.guesses, &mut self.trace);
                let Self { plain, endings, begins, packed, .. } = self;
                let tokens = Tokens { plain, endings, window, trace, packed, batch };
                let task = FromTrace { copies: folded.copies, begins, tokens };
                (trace.len(), simd::run(self.instructions, task))
            }
            _ => (wanted, self.plain.bulk(window, batch)),
        };
        let appetite = if 2 * taken >= traced { 2 * self.appetite } else { self.appetite / 2 };
        self.appetite = appetite.clamp(BLOCK / 2, LANES * LONG);
        taken
    }
}

/// The states after the first bytes of the window, at most `wanted`, padded to whole blocks.
fn trace<'t>(
    folded: &Folded,
    Window { text, at_line_start, .. }: Window<'_>,
    wanted: usize,
    guesses: &mut Guesses,
    trace: &'t mut Vec<u16>,
) -> &'t [u16] {
    let length = [LANES * LONG, LANES * SHORT].into_iter().find(|&length| length <= wanted);
    let length = length.unwrap_or(wanted);
    let padded = length.next_multiple_of(BLOCK);
    trace.resize(trace.len().max(padded), 0);
    match length / LANES {
        LONG => folded.run_lanes::<LONG>(at_line_start, guesses, text, trace),
        SHORT => folded.run_lanes::<SHORT>(at_line_start, guesses, text, trace),
        _ => folded.run(at_line_start, &text[..length], trace),
    }
    trace[length..padded].fill(folded.copies);
    &trace[..padded]
}

/// Fills the batch from a trace, and says where the last token ends.
struct FromTrace<'a> {
    copies: u16,
    begins: &'a mut Vec<u16>,
    tokens: Tokens<'a>,
}

struct Tokens<'a> {
    plain: &'a TableMatcher<Dense>,
    endings: &'a [Ending],
    window: Window<'a>,
    trace: &'a [u16],
    packed: &'a mut Vec<u64>,
    batch: &'a mut Batch,
}

impl Task for FromTrace<'_> {
    type Output = usize;

    #[inline(always)]
    fn run(mut self, simd: impl Simd) -> usize {
        let trace = self.tokens.trace;
        self.begins.resize(self.begins.len().max(trace.len()), 0);
        let (begins, mut count) = (&mut self.begins[..], 0);
        for (index, block) in trace.as_chunks().0.iter().enumerate() {
            let mask = simd.below(block, self.copies);
            simd.positions(mask, (index * BLOCK) as u16, simd::room(begins, count));
            count += mask.count_ones() as usize;
        }
        self.tokens.fill(&begins[..count])
    }
}

impl Tokens<'_> {
    /// Puts the tokens between the `begins` into the batch.
    #[inline(always)]
    fn fill(&mut self, mut begins: &[u16]) -> usize {
        loop {
            begins = &begins[self.fill_usual(begins)..];
            let mut begin = usize::from(begins[0]);
            if begins.len() == 1 {
                return begin;
            }
            // This token needs backing up. The trace is right again once a token ends where it says.
            loop {
                let Some((kind, end)) = self.plain.backing_token(self.window, begin) else {
                    return begin;
                };
                self.batch.push(kind, begin..end);
                begin = end;
                begins = &begins[begins.iter().take_while(|&&at| usize::from(at) < end).count()..];
                match begins.first() {
                    Some(&at) if usize::from(at) == end => break,
                    Some(_) => {}
                    None => return end,
                }
            }
        }
    }

    /// Does so up to the first token that needs backing up, and counts the tokens before it.
    #[inline(always)]
    fn fill_usual(&mut self, begins: &[u16]) -> usize {
        self.packed.resize(self.packed.len().max(begins.len()), 0);
        let (seen, kept) = pack(self.endings, self.trace, begins, self.packed);
        self.batch.reserve(kept);
        let Batch { kinds, starts, ends, len, .. } = self.batch;
        let spans = starts[*len..].iter_mut().zip(&mut ends[*len..]);
        let places = kinds[*len..].iter_mut().zip(spans);
        for (&token, (kind, (start, end))) in self.packed[..kept].iter().zip(places) {
            *kind = KindId((token >> 32) as u16);
            (*start, *end) = (token as u32 & 0xFFFF, token as u32 >> 16);
        }
        *len += kept;
        seen
    }
}

/// Packs tokens up to the first that needs backing up. Counts those seen, and those kept.
#[inline(never)]
fn pack(endings: &[Ending], trace: &[u16], begins: &[u16], packed: &mut [u64]) -> (usize, usize) {
    assert!(packed.len() >= begins.len());
    let mut kept = 0;
    for (seen, span) in begins.windows(2).enumerate() {
        let span = u32::from(span[0]) | u32::from(span[1]) << 16;
        // SAFETY: each begin but the first is a positive index into the trace, each state in the
        // trace has an ending, and `kept <= seen < packed.len()`.
        unsafe {
            let state = *trace.get_unchecked((span >> 16) as usize - 1);
            let Ending(ending) = *endings.get_unchecked(usize::from(state));
            if ending & Ending::BACKS_UP != 0 {
                return (seen, kept);
            }
            // A token that is left out is written all the same, and the next one overwrites it.
            *packed.get_unchecked_mut(kept) = ending | u64::from(span);
            kept += (ending >> 63) as usize;
        }
    }
    (begins.len() - 1, kept)
}
