//! The last two passes of the engine `table`. From the [`Path`] of states that `lanes` found, they
//! list where tokens begin and what each is, and then put those that are kept into the batch.

use std::hint::select_unpredictable;
use std::ops::ControlFlow::{self, Break, Continue};

use super::folded::Folded;
use super::lanes::Path;
use crate::simd::{self, BLOCK, Numbers, Simd, Task, block_at, convert};
use crate::table::Trailing;
use crate::{Batch, KindId, Window};

// An *action* says what becomes of a token that ends in a state.
/// The path cannot tell the token, so it is scanned again.
const BACKS_UP: u16 = 0;
const LEFT_OUT: u16 = 1;
/// The token is kept. Its kind is added to this.
const KEPT: u16 = 2;

/// SIMD looks at every page for each block of tokens, so with more a plain loop is faster.
const MAX_PAGES: usize = 8;

/// The action of each state, and the memory in which tokens are listed.
pub(super) struct Tokens {
    by_state: Box<[u16]>,
    /// The same as bytes, 128 states to a page. Empty if they do not fit, or would take too many.
    pages: Box<[[u8; 128]]>,
    /// Where the path says that tokens begin, as masks and as offsets.
    masks: Vec<u64>,
    begins: Vec<u16>,
    /// The action on the token from each of those to the next.
    actions: Vec<u16>,
    /// The actions, starts and ends of the tokens that are kept.
    kept: [Vec<u16>; 3],
}

impl Tokens {
    pub(super) fn new(folded: &Folded, batch: &Batch) -> Self {
        let action = |rule: &Option<(KindId, Trailing)>| match *rule {
            Some((kind, Trailing::None)) if batch.skips(kind) => LEFT_OUT,
            Some((kind, Trailing::None)) if kind.0 < 0x8000 - KEPT => KEPT + kind.0,
            _ => BACKS_UP,
        };
        let by_state: Box<[_]> = folded.accepts.iter().map(action).collect();
        let page = |actions: &[u16]| {
            let mut page = [0; 128];
            for (byte, &action) in page.iter_mut().zip(actions) {
                *byte = action.try_into().ok()?;
            }
            Some(page)
        };
        let pages: Option<Box<[_]>> = by_state.chunks(128).map(page).collect();
        let pages = pages.filter(|pages| pages.len() <= MAX_PAGES).unwrap_or_default();
        let (masks, begins, actions, kept) = Default::default();
        Self { by_state, pages, masks, begins, actions, kept }
    }

    /// Lists and counts the offsets where tokens begin, which is where the path's state is a copy,
    /// and lists the actions of the states before them.
    #[inline(always)]
    #[allow(unsafe_code)]
    fn list<S: Simd>(&mut self, simd: S, path: Path<'_>) -> usize {
        let Self { by_state, pages, masks, begins, actions, kept } = self;
        let (folded, states) = (path.folded(), path.states());
        let (blocks, size) = (states.as_chunks().0, begins.len().max(states.len() + 2 * BLOCK));
        kept.iter_mut().chain([&mut *begins, actions]).for_each(|list| list.resize(size, 0));
        masks.resize(blocks.len(), 0);
        for (mask, block) in masks.iter_mut().zip(blocks) {
            *mask = simd.below(block, folded.copies);
        }
        let count = simd.positions(masks, begins);
        if S::HAS_WIDE_SHUFFLES && !pages.is_empty() {
            let (mut listed, actions) = (0, &mut actions[..]);
            for (index, block) in blocks.iter().enumerate() {
                let lasts = masks[index] >> 1 | masks.get(index + 1).unwrap_or(&0) << 63;
                simd.compress(lasts, [block], [block_at(actions, listed)]);
                listed += lasts.count_ones() as usize;
            }
            for block in &mut actions.as_chunks_mut().0[..listed.div_ceil(BLOCK)] {
                *block = look_up(simd, pages, block);
            }
        } else {
            let by_state = &by_state[..];
            assert!(by_state.len() == folded.accepts.len() && masks[0] & 1 == 1);
            for (action, &end) in actions.iter_mut().zip(&begins[1..count]) {
                // SAFETY: `end` is the index of a copy in the path, and only the first of those is 0.
                // By the invariant of `Path` the state before it is the table's, so it has an action.
                *action = unsafe {
                    *by_state
                        .get_unchecked(usize::from(*states.get_unchecked(usize::from(end) - 1)))
                };
            }
        }
        count
    }

    /// Puts the tokens from index `next` to before `last` into the batch, up to the first block in
    /// which one needs backing up. Gives the index that it reaches.
    #[inline(always)]
    fn fill_blocks(
        &mut self,
        simd: impl Simd,
        mut next: usize,
        last: usize,
        batch: &mut Batch,
    ) -> usize {
        let (begins, actions, mut count) = (&self.begins[..], &self.actions[..], 0);
        let [kinds, starts, ends] = self.kept.each_mut().map(|list| &mut list[..]);
        let block = |list| <[u16]>::first_chunk::<BLOCK>(list).expect("there is a block to spare");
        while next < last {
            let (actions, listed) = (block(&actions[next..]), simd::low_bits(last - next));
            if simd.below(actions, LEFT_OUT) & listed != 0 {
                break;
            }
            let mask = !simd.below(actions, KEPT) & listed;
            let columns = [actions, block(&begins[next..]), block(&begins[next + 1..])];
            simd.compress(
                mask,
                columns,
                [block_at(kinds, count), block_at(starts, count), block_at(ends, count)],
            );
            (next, count) = (last.min(next + BLOCK), count + mask.count_ones() as usize);
        }
        // In the loop above, each of these loads would wait for the narrower stores just before it.
        for at in (0..count).step_by(BLOCK) {
            let kinds = convert(block_at(kinds, at), |action| action.wrapping_sub(KEPT));
            batch.push_block(
                &kinds,
                block_at(starts, at),
                block_at(ends, at),
                BLOCK.min(count - at),
            );
        }
        next
    }
}

/// The action of each state.
#[inline(always)]
fn look_up(simd: impl Simd, pages: &[[u8; 128]], states: &Numbers) -> Numbers {
    let (numbers, places) =
        (convert(states, |it| (it / 128) as u8), convert(states, |it| (it % 128) as u8));
    let mut actions = [0; BLOCK];
    for (number, page) in (0..).zip(pages) {
        let found = simd.look_up(&places, page);
        for n in 0..BLOCK {
            actions[n] = select_unpredictable(numbers[n] == number, found[n], actions[n]);
        }
    }
    convert(&actions, u16::from)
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
        let last = tokens.list(simd, path) - 1;
        let mut next = 0;
        loop {
            next = tokens.fill_blocks(simd, next, last, batch);
            // The last token goes beyond the path. If it is the only one, it may be very long.
            if next == last && last > 0 {
                return tokens.begins[last].into();
            }
            let (begins, actions) = (&tokens.begins[..=last], &tokens.actions[..last]);
            match fill_singly(path.folded(), &window, begins, actions, next, batch) {
                Continue(reached) => next = reached,
                Break(end) => return end,
            }
        }
    }
}

/// Puts about a block of tokens into the batch, from the one at index `next`, and gives the index
/// that it reaches. One that the path cannot tell is scanned again, as are those after it, until one
/// ends where the path has a token begin. If that never happens, breaks with the end of the last.
#[inline(never)]
fn fill_singly(
    folded: &Folded,
    window: &Window<'_>,
    begins: &[u16],
    actions: &[u16],
    mut next: usize,
    batch: &mut Batch,
) -> ControlFlow<usize, usize> {
    let stop = actions.len().clamp(1, next + BLOCK);
    while next < stop {
        let (mut begin, action) = (usize::from(begins[next]), actions.get(next).copied());
        next += 1;
        match action {
            Some(LEFT_OUT) => {}
            Some(kept @ KEPT..) => batch.push(KindId(kept - KEPT), begin..begins[next].into()),
            _ => loop {
                let Some((kind, end)) = folded.token(window, begin) else { return Break(begin) };
                batch.push(kind, begin..end);
                next += begins[next..].iter().take_while(|&&at| usize::from(at) < end).count();
                match begins.get(next) {
                    Some(&at) if usize::from(at) == end => break,
                    Some(_) => begin = end,
                    None => return Break(end),
                }
            },
        }
    }
    Continue(next)
}
