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

/// The lengths of a lane. Longer ones have fewer seams to repair. None is a power of two, at which
/// the lanes would fight over cache lines.
const LONG: usize = 2024;
const MEDIUM: usize = 520;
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
}

/// A kind in the low 16 bits and then a bit for whether it is kept; negative if the token needs
/// backing up. As one number, it is one load.
#[derive(Clone, Copy)]
struct Ending(i32);

impl Ending {
    fn new(kind: Option<KindId>, batch: &Batch) -> Self {
        Self(kind.map_or(-1, |kind| i32::from(kind.0) | i32::from(!batch.skips(kind)) << 16))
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
                let begins = &mut self.begins;
                let count = simd::run(self.instructions, Begins { folded, trace, begins });
                let (plain, begins) = (&self.plain, &begins[..count]);
                (trace.len(), fill(plain, &self.endings, window, trace, begins, batch))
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
    let length =
        [LONG, MEDIUM, SHORT].map(|lane| LANES * lane).into_iter().find(|&length| length <= wanted);
    let length = length.unwrap_or(wanted);
    let padded = length.next_multiple_of(BLOCK);
    trace.resize(trace.len().max(padded), 0);
    match length / LANES {
        LONG => folded.run_lanes::<LONG>(at_line_start, guesses, text, trace),
        MEDIUM => folded.run_lanes::<MEDIUM>(at_line_start, guesses, text, trace),
        SHORT => folded.run_lanes::<SHORT>(at_line_start, guesses, text, trace),
        _ => folded.run(at_line_start, &text[..length], trace),
    }
    trace[length..padded].fill(folded.copies);
    &trace[..padded]
}

/// Lists the offsets at which the trace has a copy, and counts them.
struct Begins<'a> {
    folded: &'a Folded,
    trace: &'a [u16],
    begins: &'a mut Vec<u16>,
}

impl Task for Begins<'_> {
    type Output = usize;

    #[inline(always)]
    fn run(self, simd: impl Simd) -> usize {
        self.begins.resize(self.begins.len().max(self.trace.len()), 0);
        let (begins, copies, mut count) = (&mut self.begins[..], self.folded.copies, 0);
        for (index, block) in self.trace.as_chunks().0.iter().enumerate() {
            let mask = simd.below(block, copies);
            simd.positions(mask, (index * BLOCK) as u16, simd::room(begins, count));
            count += mask.count_ones() as usize;
        }
        count
    }
}

/// Puts the tokens between the `begins` into the batch, and says where the last one ends.
fn fill(
    plain: &TableMatcher<Dense>,
    endings: &[Ending],
    window: Window<'_>,
    trace: &[u16],
    mut begins: &[u16],
    batch: &mut Batch,
) -> usize {
    loop {
        begins = &begins[fill_usual(endings, trace, begins, batch)..];
        let mut begin = usize::from(begins[0]);
        if begins.len() == 1 {
            return begin;
        }
        // This token needs backing up. The trace is right again once a token ends where it says.
        loop {
            let Some((kind, end)) = plain.backing_token(window, begin) else { return begin };
            batch.push(kind, begin..end);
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
#[inline(never)]
fn fill_usual(endings: &[Ending], trace: &[u16], begins: &[u16], batch: &mut Batch) -> usize {
    batch.reserve(begins.len());
    let (kinds, spans) = (&mut batch.kinds[..], &mut batch.spans[..]);
    let (mut count, mut start) = (batch.len, u64::from(begins[0]));
    let unusual = begins[1..].iter().position(|&end| {
        // SAFETY: each begin but the first is a positive index into the trace, each state in the
        // trace has an ending, and the batch has room for a token at each begin.
        unsafe {
            let state = *trace.get_unchecked(usize::from(end) - 1);
            let Ending(ending) = *endings.get_unchecked(usize::from(state));
            if ending < 0 {
                return true;
            }
            // A token that is left out is written all the same, and the next one overwrites it.
            // Stores bound this loop, so the span is put together first.
            let span = (start | u64::from(end) << 32).to_le_bytes();
            *spans.get_unchecked_mut(count) =
                std::mem::transmute::<[u8; 8], [u32; 2]>(span).map(u32::from_le);
            *kinds.get_unchecked_mut(count) = KindId(ending as u16);
            (count, start) = (count + (ending as usize >> 16), end.into());
        }
        false
    });
    batch.len = count;
    unusual.unwrap_or(begins.len() - 1)
}
