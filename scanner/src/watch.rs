//! [`Watch`]: a SIMD search of a batch for tokens of certain kinds. A `Layer` uses it to find the
//! few tokens that it must examine, such as directives.

use crate::simd::{self, AsciiSets, BLOCK, Simd, Task, block_at, convert};
use crate::{Batch, Columns, KindId};

/// Kinds of token to look for, each with the fewest bytes in one that matters.
#[derive(Clone, Debug)]
pub struct Watch {
    /// For each kind, the fewest bytes in a token that matters; 0 if none does.
    lengths: [u8; 128],
    /// The kinds that matter, as the first set.
    kinds: AsciiSets,
}

impl Watch {
    /// Watches for tokens that have one of these kinds, and at least the length beside it.
    ///
    /// # Panics
    ///
    /// If a length is 0, or a kind is not among the first 127 of its language.
    pub const fn new(mut rows: &[(KindId, u8)]) -> Self {
        let (mut lengths, mut kinds) = ([0; 128], AsciiSets::EMPTY);
        while let [(kind, length), rest @ ..] = rows {
            assert!(kind.0 < 127 && *length > 0, "this token cannot be watched for");
            (lengths[kind.index()], rows) = (*length, rest);
            kinds.insert(0, kind.0 as u8);
        }
        Self { lengths, kinds }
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
        let least = self.lengths[batch.kinds[index].index().min(127)];
        least > 0 && batch.ends[index] - batch.starts[index] >= least.into()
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
        let Self { batch, watch, found } = self;
        // First the kinds alone, with no branch; then the lengths of the few that pass.
        let (mut masks, mut hits) = ([0; CHUNK / BLOCK], [0; CHUNK]);
        for base in (0..batch.len).step_by(CHUNK) {
            let masks = &mut masks[..(batch.len - base).min(CHUNK).div_ceil(BLOCK)];
            for (mask, first) in masks.iter_mut().zip((base..).step_by(BLOCK)) {
                let kinds =
                    convert(block_at(&mut batch.kinds, first), |kind| kind.0.min(127) as u8);
                *mask = simd.classify(&kinds, &watch.kinds)[0] & simd::low_bits(batch.len - first);
            }
            let (count, mut kept) = (simd.positions(masks, &mut hits), found.len());
            found.resize(kept + count, 0);
            let (indices, Columns { kinds, starts, ends, .. }) =
                (&mut found[..], batch.columns(0..batch.len));
            for index in hits[..count].iter().map(|&hit| base + usize::from(hit)) {
                indices[kept] = index;
                let least = watch.lengths[kinds[index].index() % 128];
                kept += usize::from(ends[index] - starts[index] >= least.into());
            }
            found.truncate(kept);
        }
    }
}

/// How many tokens are searched at a time.
const CHUNK: usize = 1536;
