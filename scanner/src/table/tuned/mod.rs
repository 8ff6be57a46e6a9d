//! The engine `table`: the [folded table](folded) over a few thousand bytes at a time.
//!
//! It knows nothing of any language. Three passes, none with a branch that depends on the text, find
//! [the state after each byte](lanes), the places where tokens begin, and
//! [the kinds of those tokens](fill).

mod fill;
mod folded;
mod lanes;
mod plain;

use std::sync::{Arc, OnceLock};

pub(super) use plain::TableMatcher;

use fill::{Fill, Tokens};
use folded::Folded;
use lanes::{Guesses, LANES, Pairs};

use super::Dense;
use crate::simd::{self, BLOCK};
use crate::{Batch, Input, Instructions, KindId, Matcher, Window};

/// The lengths of a lane. Longer ones have fewer seams to repair. None is a power of two, at which
/// the lanes would fight over cache lines.
const LONG: usize = 2024;
const MEDIUM: usize = 520;
const SHORT: usize = 136;

/// For each start condition, the dense table as folded on first use, unless it is too large.
pub(super) type Folds = [OnceLock<Option<Folded>>];

pub(super) struct Tuned {
    plain: TableMatcher<Dense>,
    folds: Arc<Folds>,
    instructions: Instructions,
    /// How far to run ahead. It shrinks if batches end early, which bounds the work thrown away.
    appetite: usize,
    guesses: Guesses,
    /// The state after each byte.
    trace: Vec<u16>,
    /// Made for the first batch.
    tokens: Option<Tokens>,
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
            trace: vec![],
            tokens: None,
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
                let tokens = self.tokens.get_or_insert_with(|| Tokens::new(folded, batch));
                let trace = trace(folded, window, wanted, &mut self.guesses, &mut self.trace);
                let fill = Fill { tokens, folded, window, trace, batch };
                (trace.len(), simd::run(self.instructions, fill))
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
    // SIMD reads it faster if it starts on a cache line.
    trace.resize(trace.len().max(padded + BLOCK), 0);
    let unaligned = trace.as_ptr().align_offset(BLOCK).min(BLOCK);
    let trace = &mut trace[unaligned..];
    match length / LANES {
        LONG => {
            let pairs = folded.pairs.get_or_init(|| Pairs::new(folded)).as_ref();
            lanes::run::<LONG>(folded, pairs, at_line_start, guesses, text, trace);
        }
        MEDIUM => lanes::run::<MEDIUM>(folded, None, at_line_start, guesses, text, trace),
        SHORT => lanes::run::<SHORT>(folded, None, at_line_start, guesses, text, trace),
        _ => folded.run(at_line_start, &text[..length], trace),
    }
    trace[length..padded].fill(folded.copies);
    &trace[..padded]
}
