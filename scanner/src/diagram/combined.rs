//! `combined` over text in one piece, a batch at a time.
//!
//! The diagrams run as compiled, with two savings that follow from their being pure. A state that
//! loops after the first byte, such as the inside of a name, tests each byte with one look at a table
//! rather than with its `match`. And reserved words are told apart after the whole batch, so that no
//! branch waits for them.

use super::Diagrams;
use super::keywords::RememberedWords;
use super::run::{self, Cursor, FirstDiagram, Slice};
use crate::{Batch, KindId};

/// For each first byte, the bytes on which the state that it leads to loops.
pub(super) struct Loops {
    /// A bit for each of up to eight different loops.
    after_first: [u8; 256],
    /// For each byte, the bits of the loops that take it.
    taking: [u8; 256],
}

impl Loops {
    pub(super) fn new(diagrams: &impl Diagrams, table: &FirstDiagram) -> Self {
        let mut sets: Vec<[bool; 256]> = Vec::new();
        let after_first = std::array::from_fn(|first| {
            let set = diagrams.loops_after(table.0[first].into(), first as u8);
            let Some(set) = set.filter(|set| set.contains(&true)) else { return 0 };
            let index = sets.iter().position(|known| *known == set).unwrap_or_else(|| {
                sets.push(set);
                sets.len() - 1
            });
            1_u8.checked_shl(index as u32).unwrap_or(0)
        });
        let taking = std::array::from_fn(|byte| {
            (0..8).zip(&sets).map(|(index, set)| u8::from(set[byte]) << index).sum()
        });
        Self { after_first, taking }
    }
}

/// Scans the tokens that start before `limit` into the empty batch, and says where the last one ends.
#[inline(never)]
pub(super) fn scan(
    diagrams: &impl Diagrams,
    table: &FirstDiagram,
    loops: &Loops,
    text: &[u8],
    limit: usize,
    batch: &mut Batch,
) -> usize {
    batch.reserve(limit);
    let Batch { kinds, spans, skipped, .. } = batch;
    let (kinds, spans) = (&mut kinds[..limit], &mut spans[..limit]);
    let (mut at, mut count) = (0, 0);
    while let Some(&first) = text[..limit].get(at) {
        let mut cursor = Looping { slice: Slice::new(text, at), loops };
        cursor.slice.forward += 1;
        let index = usize::from(table.0[usize::from(first)]);
        let (kind, end) = match diagrams.run(index, first, &mut cursor) {
            _ if cursor.slice.ran_out => break,
            Some(kind) => (kind, cursor.slice.forward),
            None => match later_diagrams(diagrams, index + 1, text, at) {
                Some(token) => token,
                None => break,
            },
        };
        // A token that is left out is written all the same, and the next one overwrites it.
        (kinds[count], spans[count]) = (kind, [at as u32, end as u32]);
        count += usize::from(!skipped[kind.index()]);
        at = end;
    }
    batch.len = count;
    at
}

/// Kept apart so that the loop above has its registers to itself.
#[inline(never)]
fn later_diagrams(
    diagrams: &impl Diagrams,
    from: usize,
    text: &[u8],
    at: usize,
) -> Option<(KindId, usize)> {
    let mut cursor = Slice::new(text, at);
    let kind = run::sequential(diagrams, from, &mut cursor).filter(|_| !cursor.ran_out)?;
    Some((kind, cursor.forward))
}

/// A cursor for the first diagram that is tried.
struct Looping<'a> {
    slice: Slice<'a>,
    loops: &'a Loops,
}

impl Cursor for Looping<'_> {
    #[inline(always)]
    fn advance(&mut self) -> Option<u8> {
        self.slice.advance()
    }

    #[inline(always)]
    fn length(&self) -> usize {
        self.slice.length()
    }

    #[inline(always)]
    fn retract_to(&mut self, length: usize) {
        self.slice.retract_to(length);
    }

    #[inline(always)]
    fn skip_loop(&mut self, first: u8) {
        let (Loops { after_first, taking }, slice) = (self.loops, &mut self.slice);
        let takes = |&byte: &u8| taking[usize::from(byte)] & after_first[usize::from(first)] != 0;
        while slice.text.get(slice.forward).is_some_and(takes) {
            slice.forward += 1;
        }
    }
}

/// Gives the reserved words in the batch their kinds. `suspects` is only memory to work in.
#[inline(never)]
pub(super) fn reserve(
    words: &mut RememberedWords,
    text: &[u8],
    batch: &mut Batch,
    suspects: &mut Vec<usize>,
) {
    let Batch { kinds, spans, len, .. } = batch;
    let (kinds, spans) = (&mut kinds[..*len], &spans[..*len]);
    let lexeme = |index: usize| spans[index][0] as usize..spans[index][1] as usize;
    suspects.resize(suspects.len().max(*len), 0);
    let (suspects, reserved, mut count) = (&mut suspects[..*len], &words.reserved, 0);
    for (index, &kind) in kinds.iter().enumerate() {
        suspects[count] = index;
        count +=
            usize::from((kind == reserved.identifier()) & reserved.may_hold(&text[lexeme(index)]));
    }
    for &index in &suspects[..count] {
        kinds[index] = words.look_up(text, lexeme(index));
    }
}
