//! [`Watch`]: a SIMD search of a batch for tokens of certain kinds. A `Layer` uses it to find the
//! few tokens that it must examine, such as directives.

use crate::simd::{self, BLOCK, Simd, Task, block_at};
use crate::{Batch, KindId};

/// Kinds of token to look for, each with the fewest bytes in one that matters.
#[derive(Clone, Debug)]
pub struct Watch {
    /// For each kind, the fewest bytes in a token that matters; 0 if none does.
    lengths: [u8; 128],
}

impl Watch {
    /// Watches for tokens that have one of these kinds, and at least the length beside it.
    ///
    /// # Panics
    ///
    /// If a length is 0, or a kind is not among the first 127 of its language.
    pub const fn new(mut rows: &[(KindId, u8)]) -> Self {
        let mut lengths = [0; 128];
        while let [(kind, length), rest @ ..] = rows {
            assert!(kind.0 < 127 && *length > 0, "this token cannot be watched for");
            (lengths[kind.index()], rows) = (*length, rest);
        }
        Self { lengths }
    }

    /// Replaces `found` with the indices of such tokens in the batch.
    pub fn find(&self, batch: &mut Batch, found: &mut Vec<usize>) {
        found.clear();
        // A layer that often cuts its batches gets them a token at a time.
        if batch.len < 8 {
            return found.extend((0..batch.len).filter(|&index| self.is_watched(batch, index)));
        }
        batch.reserve(BLOCK);
        simd::run(batch.instructions, Find { batch, watch: self, found });
    }

    fn is_watched(&self, batch: &Batch, index: usize) -> bool {
        let (least, [start, end]) =
            (self.lengths[batch.kinds[index].index().min(127)], batch.spans[index]);
        least > 0 && end - start >= least.into()
    }
}

struct Find<'a> {
    batch: &'a mut Batch,
    watch: &'a Watch,
    found: &'a mut Vec<usize>,
}

impl Task for Find<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let (Batch { kinds, spans, len, .. }, lengths) = (self.batch, &self.watch.lengths);
        // First the kinds alone, with no branch; then the lengths of the few that pass.
        let mut hits = [0; CHUNK + BLOCK];
        for base in (0..*len).step_by(CHUNK) {
            let mut count = 0;
            for first in (base..(base + CHUNK).min(*len)).step_by(BLOCK) {
                let small = simd.narrow(&block_at(kinds, first).map(|kind| kind.0));
                let unwatched = simd.any_of(&simd.look_up(&small, lengths), [0; 3]);
                let mask = !unwatched & simd::low_bits(*len - first);
                simd.positions(mask, (first - base) as u16, block_at(&mut hits, count));
                count += mask.count_ones() as usize;
            }
            let mut kept = self.found.len();
            self.found.resize(kept + count, 0);
            for index in hits[..count].iter().map(|&hit| base + usize::from(hit)) {
                self.found[kept] = index;
                let least = lengths[kinds[index].index() % 128];
                kept += usize::from(spans[index][1] - spans[index][0] >= least.into());
            }
            self.found.truncate(kept);
        }
    }
}

/// How many tokens are searched at a time.
const CHUNK: usize = 512;
