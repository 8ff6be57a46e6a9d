//! The last two passes of the engine `table`. From the [`Path`] of states that `lanes` found, they
//! list where tokens begin, and then put those tokens with their kinds into the batch.

#![allow(unsafe_code)]

use std::hint::select_unpredictable;

use super::folded::Folded;
use super::lanes::Path;
use crate::simd::{BLOCK, Simd, Task, block_at};
use crate::table::Trailing;
use crate::{Batch, KindId, Window};

/// For each state the [`Action`] on a token that ends in it, and the memory in which tokens are listed.
pub(super) struct Tokens {
    actions: Box<[Action]>,
    /// The same as bytes, 128 states to a page. Empty if they do not fit, or would take too many.
    pages: Box<[[u8; 128]]>,
    /// The offsets at which the path says that tokens begin, and the state before each.
    begins: Vec<u16>,
    states: Vec<u16>,
}

/// SIMD looks at every page for each block of tokens, so with more a plain loop is faster.
const MAX_PAGES: usize = 8;

/// The actions in a page that are not kinds.
const LEFT_OUT: u8 = 254;
const BACKS_UP: u8 = 255;

/// A kind in the low 16 bits and then a bit for whether it is kept; negative if the token needs
/// backing up. As one number, it is one load.
#[derive(Clone, Copy)]
struct Action(i32);

impl Action {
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
        let actions: Box<[_]> =
            folded.accepts.iter().map(|&rule| Action::new(rule, batch)).collect();
        let page = |actions: &[Action]| {
            let mut page = [BACKS_UP; 128];
            for (byte, action) in page.iter_mut().zip(actions) {
                *byte = action.as_byte()?;
            }
            Some(page)
        };
        let pages: Option<Box<[_]>> = actions.chunks(128).map(page).collect();
        let pages = pages.filter(|pages| pages.len() <= MAX_PAGES).unwrap_or_default();
        Self { actions, pages, begins: Vec::new(), states: Vec::new() }
    }

    /// Lists and counts the offsets where tokens begin, which is where the path's state is a copy.
    #[inline(always)]
    fn list(&mut self, simd: impl Simd, path: Path<'_>, with_states: bool) -> usize {
        let (path, copies) = (path.states(), path.folded().copies);
        let size = self.begins.len().max(path.len());
        self.begins.resize(size, 0);
        self.states.resize(if with_states { size + 1 } else { 0 }, 0);
        let (begins, states, mut count) = (&mut self.begins[..], &mut self.states[..], 0);
        let mut before = 0;
        for (index, block) in path.as_chunks().0.iter().enumerate() {
            let mask = simd.below(block, copies);
            simd.positions(mask, (index * BLOCK) as u16, block_at(begins, count));
            if with_states {
                // Unless a token begins with the block, its first state is overwritten.
                states[count] = before;
                before = block[BLOCK - 1];
                simd.compress_wide(mask >> 1, block, block_at(states, count + (mask & 1) as usize));
            }
            count += mask.count_ones() as usize;
        }
        count
    }
}

/// Puts the tokens of a path into the batch, and says where the last one ends.
pub(super) struct Fill<'a> {
    pub(super) tokens: &'a mut Tokens,
    pub(super) window: Window<'a>,
    pub(super) path: Path<'a>,
    pub(super) batch: &'a mut Batch,
}

impl Task for Fill<'_> {
    type Output = usize;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> usize {
        let Self { tokens, window, path, batch } = self;
        let folded = path.folded();
        assert_eq!(tokens.actions.len(), folded.accepts.len());
        let by_blocks = S::HAS_FAST_COMPRESS && !tokens.pages.is_empty();
        let count = tokens.list(simd, path, by_blocks);
        let mut begins = &tokens.begins[..count];
        loop {
            // A plain loop takes the block at which `fill_blocks` stopped, and the last few tokens.
            let next_begins =
                if by_blocks { &begins[..begins.len().min(BLOCK + 1)] } else { begins };
            // SAFETY: `list` gave the rising indices of the copies in the path. By the invariant of
            // `Path` the states before them are the table's, and each of those has an action.
            let filled = unsafe { fill_singly(&tokens.actions, path.states(), next_begins, batch) };
            begins = &begins[filled..];
            if let [last] = *begins {
                // The last token goes beyond the path. If it is the only one, it may be very long.
                let long = (count == 1).then(|| back_up(folded, &window, &mut begins, batch));
                return long.flatten().unwrap_or(last.into());
            }
            if filled + 1 == next_begins.len() {
                let states = &tokens.states[count - begins.len()..count];
                begins = &begins[fill_blocks(simd, &tokens.pages, begins, states, batch)..];
            } else if let Some(end) = back_up(folded, &window, &mut begins, batch) {
                return end;
            }
        }
    }
}

/// Scans from the first of the `begins`, whose token the path cannot tell, until a token ends at another.
/// From there the path is right again. If that never happens, says where the last token ends.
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
        let (mut places, mut numbers, mut actions) = ([0; BLOCK], [0; BLOCK], [0; BLOCK]);
        for n in 0..BLOCK {
            (numbers[n], places[n]) = ((states[n] / 128) as u8, (states[n] % 128) as u8);
        }
        for (number, page) in (0..).zip(pages) {
            let found = simd.look_up(&places, page);
            for n in 0..BLOCK {
                actions[n] = select_unpredictable(numbers[n] == number, found[n], actions[n]);
            }
        }
        if simd.any_of(&actions, [BACKS_UP; 3]) != 0 {
            break;
        }
        let kept = !simd.any_of(&actions, [LEFT_OUT; 3]);
        let (mut kept_starts, mut kept_ends, mut kept_kinds) = ([0; BLOCK], [0; BLOCK], [0; BLOCK]);
        simd.compress_wide(kept, starts, &mut kept_starts);
        simd.compress_wide(kept, ends, &mut kept_ends);
        simd.compress(kept, &actions, &mut kept_kinds);
        let (kinds, spans) = (block_at(kinds, batch.len), block_at(spans, batch.len));
        for n in 0..BLOCK {
            spans[n] = [kept_starts[n].into(), kept_ends[n].into()];
            kinds[n] = KindId(kept_kinds[n].into());
        }
        batch.len += kept.count_ones() as usize;
        filled += BLOCK;
    }
    filled
}

/// As [`fill_blocks`], but one token at a time, up to the first that needs backing up.
///
/// # Safety
///
/// For each of `begins` but the first, `path[begin - 1]` must exist and be an index into `actions`.
#[inline(never)]
unsafe fn fill_singly(
    actions: &[Action],
    path: &[u16],
    begins: &[u16],
    batch: &mut Batch,
) -> usize {
    batch.reserve(begins.len());
    let size = batch.len + begins.len();
    let (kinds, spans) = (&mut batch.kinds[..size], &mut batch.spans[..size]);
    let (mut count, mut start) = (batch.len, u64::from(begins[0]));
    let unusual = begins[1..].iter().position(|&end| {
        // SAFETY: the caller vouches for the two loads, and `count` grows by at most 1 for each begin.
        unsafe {
            let state = *path.get_unchecked(usize::from(end) - 1);
            let Action(action) = *actions.get_unchecked(usize::from(state));
            if action < 0 {
                return true;
            }
            // A token that is left out is written all the same, and the next one overwrites it.
            // Stores limit this loop's speed, so the span is written in one.
            let span = (start | u64::from(end) << 32).to_le_bytes();
            *spans.get_unchecked_mut(count) =
                std::mem::transmute::<[u8; 8], [u32; 2]>(span).map(u32::from_le);
            *kinds.get_unchecked_mut(count) = KindId(action as u16);
            (count, start) = (count + (action as usize >> 16), end.into());
        }
        false
    });
    batch.len = count;
    unusual.unwrap_or(begins.len() - 1)
}
