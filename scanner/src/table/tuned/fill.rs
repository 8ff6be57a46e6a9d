//! From the state of the [folded table](super::folded) after each byte to a batch of tokens.

#![allow(unsafe_code)]

use std::hint::select_unpredictable;

use super::folded::Folded;
use crate::simd::{BLOCK, Simd, Task, room};
use crate::table::Trailing;
use crate::{Batch, KindId, Window};

/// What becomes of the token that ends in each state, and the memory in which tokens are listed.
pub(super) struct Tokens {
    copies: u16,
    endings: Box<[Ending]>,
    /// The same as bytes, 128 states to a page. Empty if they do not fit, or would take too many.
    pages: Box<[[u8; 128]]>,
    /// The offsets at which the trace says that tokens begin, and the state before each.
    begins: Vec<u16>,
    states: Vec<u16>,
}

/// SIMD looks at every page for each block of tokens, so with more a plain loop is faster.
const MAX_PAGES: usize = 8;

/// The endings in a page that are not kinds.
const LEFT_OUT: u8 = 254;
const BACKS_UP: u8 = 255;

/// A kind in the low 16 bits and then a bit for whether it is kept; negative if the token needs
/// backing up. As one number, it is one load.
#[derive(Clone, Copy)]
struct Ending(i32);

impl Ending {
    fn new(rule: Option<(KindId, Trailing)>, batch: &Batch) -> Self {
        let Some((kind, Trailing::None)) = rule else { return Self(-1) };
        Self(i32::from(kind.0) | i32::from(!batch.skips(kind)) << 16)
    }

    fn as_byte(self) -> Option<u8> {
        match self.0 >> 16 {
            0 => Some(LEFT_OUT),
            1 => u8::try_from(self.0 as u16).ok().filter(|&kind| kind < LEFT_OUT),
            _ => Some(BACKS_UP),
        }
    }
}

impl Tokens {
    pub(super) fn new(folded: &Folded, batch: &Batch) -> Self {
        let endings: Box<[_]> =
            folded.accepts.iter().map(|&rule| Ending::new(rule, batch)).collect();
        let page = |endings: &[Ending]| {
            let mut page = [BACKS_UP; 128];
            for (byte, ending) in page.iter_mut().zip(endings) {
                *byte = ending.as_byte()?;
            }
            Some(page)
        };
        let pages: Option<Box<[_]>> = endings.chunks(128).map(page).collect();
        let pages = pages.filter(|pages| pages.len() <= MAX_PAGES).unwrap_or_default();
        Self { copies: folded.copies, endings, pages, begins: Vec::new(), states: Vec::new() }
    }

    /// Lists the offsets at which the trace has a copy, and counts them.
    #[inline(always)]
    fn list(&mut self, simd: impl Simd, trace: &[u16], with_states: bool) -> usize {
        let size = self.begins.len().max(trace.len());
        self.begins.resize(size, 0);
        self.states.resize(if with_states { size + 1 } else { 0 }, 0);
        let (begins, states, mut count) = (&mut self.begins[..], &mut self.states[..], 0);
        let (copies, mut before) = (self.copies, 0);
        for (index, block) in trace.as_chunks().0.iter().enumerate() {
            let mask = simd.below(block, copies);
            simd.positions(mask, (index * BLOCK) as u16, room(begins, count));
            if with_states {
                // Unless a token begins with the block, its first state is overwritten.
                states[count] = before;
                before = block[BLOCK - 1];
                simd.pick_wide(mask >> 1, block, room(states, count + (mask & 1) as usize));
            }
            count += mask.count_ones() as usize;
        }
        count
    }
}

/// Puts the tokens of a trace into the batch, and says where the last one ends.
pub(super) struct Fill<'a> {
    pub(super) tokens: &'a mut Tokens,
    pub(super) folded: &'a Folded,
    pub(super) window: Window<'a>,
    /// Whole blocks of the states of `folded`, for which `tokens` was made.
    pub(super) trace: &'a [u16],
    pub(super) batch: &'a mut Batch,
}

impl Task for Fill<'_> {
    type Output = usize;

    #[inline(always)]
    fn run(self, simd: impl Simd) -> usize {
        let Self { tokens, folded, window, trace, batch } = self;
        let by_blocks = simd.picks_fast() && !tokens.pages.is_empty();
        let count = tokens.list(simd, trace, by_blocks);
        let mut begins = &tokens.begins[..count];
        loop {
            // A plain loop takes the block that stopped the last run of blocks, and the last few.
            let some = if by_blocks { &begins[..begins.len().min(BLOCK + 1)] } else { begins };
            let filled = fill_usual(&tokens.endings, trace, some, batch);
            begins = &begins[filled..];
            if let [last] = *begins {
                // The last token goes beyond the trace. If it is the only one, it may be very long.
                let long = (count == 1).then(|| back_up(folded, &window, &mut begins, batch));
                return long.flatten().unwrap_or(last.into());
            }
            if filled + 1 == some.len() {
                let states = &tokens.states[count - begins.len()..count];
                begins = &begins[fill_blocks(simd, &tokens.pages, begins, states, batch)..];
            } else if let Some(end) = back_up(folded, &window, &mut begins, batch) {
                return end;
            }
        }
    }
}

/// Scans from the first of the `begins`, whose token the trace cannot tell, until a token ends at another.
/// From there the trace is right again. If that never happens, says where the last token ends.
#[inline(never)]
fn back_up(
    folded: &Folded,
    window: &Window<'_>,
    begins: &mut &[u16],
    batch: &mut Batch,
) -> Option<usize> {
    let mut begin = usize::from(begins[0]);
    loop {
        let Some((kind, end)) = folded.token(window, begin) else { return Some(begin) };
        batch.push(kind, begin..end);
        begin = end;
        *begins = &begins[begins.iter().take_while(|&&at| usize::from(at) < end).count()..];
        match begins.first() {
            Some(&at) if usize::from(at) == end => return None,
            Some(_) => {}
            None => return Some(end),
        }
    }
}

/// Puts whole blocks of the tokens between the `begins` into the batch, up to the first in which one
/// needs backing up. Counts those tokens.
#[inline(always)]
fn fill_blocks(
    simd: impl Simd,
    pages: &[[u8; 128]],
    begins: &[u16],
    states: &[u16],
    batch: &mut Batch,
) -> usize {
    batch.reserve(begins.len());
    let (all_ends, all_states) = (begins[1..].as_chunks().0, states[1..].as_chunks::<BLOCK>().0);
    let (kinds, spans, mut filled) = (&mut batch.kinds[..], &mut batch.spans[..], 0);
    for ((starts, ends), states) in begins.as_chunks().0.iter().zip(all_ends).zip(all_states) {
        let (mut places, mut numbers, mut endings) = ([0; BLOCK], [0; BLOCK], [0; BLOCK]);
        for n in 0..BLOCK {
            (numbers[n], places[n]) = ((states[n] / 128) as u8, (states[n] % 128) as u8);
        }
        for (number, page) in (0..).zip(pages) {
            let found = simd.look_up(&places, page);
            for n in 0..BLOCK {
                endings[n] = select_unpredictable(numbers[n] == number, found[n], endings[n]);
            }
        }
        if simd.any_of(&endings, [BACKS_UP; 3]) != 0 {
            break;
        }
        let kept = !simd.any_of(&endings, [LEFT_OUT; 3]);
        let (mut kept_starts, mut kept_ends, mut kept_kinds) = ([0; BLOCK], [0; BLOCK], [0; BLOCK]);
        simd.pick_wide(kept, starts, &mut kept_starts);
        simd.pick_wide(kept, ends, &mut kept_ends);
        simd.pick(kept, &endings, &mut kept_kinds);
        let (kinds, spans) = (room(kinds, batch.len), room(spans, batch.len));
        for n in 0..BLOCK {
            spans[n] = [kept_starts[n].into(), kept_ends[n].into()];
            kinds[n] = KindId(kept_kinds[n].into());
        }
        batch.len += kept.count_ones() as usize;
        filled += BLOCK;
    }
    filled
}

/// The same one token at a time, up to the first that needs backing up.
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
