//! The engine `table`, which `Tables::matcher` makes. It scans a few thousand bytes in three passes
//! with no branch that depends on the text: [`lanes`] finds the state of the [`folded`] table after
//! each byte, and [`fill`] finds where tokens begin and then their kinds.

mod fill;
mod folded;
mod lanes;
mod plain;

use std::sync::{Arc, OnceLock};

pub(super) use plain::TableMatcher;

use fill::{Fill, Tokens};
use folded::Folded;
use lanes::{Lanes, MAX_BYTES};

use super::Dense;
use crate::simd::{self, BLOCK};
use crate::{Batch, Input, Instructions, KindId, Matcher, Window};

/// For each start condition, the dense table as folded on first use, unless it is too large.
pub(super) type FoldedTables = [OnceLock<Option<Folded>>];

pub(super) struct TunedMatcher {
    plain: TableMatcher<Dense>,
    folds: Arc<FoldedTables>,
    instructions: Instructions,
    /// The most bytes in the next batch. It shrinks if batches end early, which bounds the work thrown away.
    batch_limit: usize,
    lanes: Lanes,
    /// Made for the first batch.
    tokens: Option<Tokens>,
}

impl TunedMatcher {
    pub(super) fn new(
        plain: TableMatcher<Dense>,
        folds: Arc<FoldedTables>,
        instructions: Instructions,
    ) -> Self {
        Self {
            plain,
            folds,
            instructions,
            batch_limit: MAX_BYTES,
            lanes: Lanes::new(),
            tokens: None,
        }
    }
}

impl Matcher for TunedMatcher {
    fn longest(&mut self, input: &mut Input<'_>) -> Option<KindId> {
        self.plain.longest(input)
    }

    fn longest_in(&mut self, text: &[u8], start: usize) -> Option<(KindId, usize)> {
        self.plain.longest_in(text, start)
    }

    fn bulk(&mut self, window: Window<'_>, batch: &mut Batch) -> usize {
        let driver = &self.plain.driver;
        if driver.has_read_beyond(window.offset) {
            return 0;
        }
        let fold = || Folded::new(&driver.machine.table, &driver.rules, driver.condition);
        let wanted = window.reach.min(self.batch_limit);
        let folded = (wanted >= BLOCK).then(|| self.folds[driver.condition].get_or_init(fold));
        let (scanned, taken) = match folded {
            Some(Some(folded)) => {
                let tokens = self.tokens.get_or_insert_with(|| Tokens::new(folded, batch));
                let path = self.lanes.run(folded, window, wanted);
                (
                    path.states().len(),
                    simd::run(self.instructions, Fill { tokens, window, path, batch }),
                )
            }
            _ => (wanted, self.plain.bulk(window, batch)),
        };
        let batch_limit =
            if 2 * taken >= scanned { 2 * self.batch_limit } else { self.batch_limit / 2 };
        self.batch_limit = batch_limit.clamp(BLOCK / 2, MAX_BYTES);
        taken
    }
}
