//! Lets a `Scanner` with a dense table take its tokens from the engine `table`, a batch at a time.
//!
//! On a long text that is nearly twice as fast as [`find`](super::find). But a batch takes time to
//! set up, and is lost when an action *steers*: changes the start condition or the lexeme. So
//! batches are made only in `INITIAL`, with much text ahead, and when nothing has steered for a
//! while.

use retract_lex::internal::{Lazy, MAX_TOKEN_BYTES};
use retract_lex::v2::{Found, Place};

use crate::batch::Batch;
use crate::matcher::{Matcher, Window};
use crate::options::Options;
use crate::table::Tables;
use crate::token::{Class, KindInfo};

/// How many bytes must lie ahead.
const MIN_BYTES: usize = 2048;

/// How many bytes are scanned without batches after an action has steered.
const COOLDOWN: u64 = 1 << 15;

#[derive(Default)]
pub(super) struct Batches {
    /// No batch starts before this offset.
    resume_at: u64,
    current: Lazy<Box<CurrentBatch>>,
}

struct CurrentBatch {
    matcher: Box<dyn Matcher>,
    batch: Batch,
    /// The index of the next token, and the offset at which the one before it ends.
    next: usize,
    offset: u64,
}

impl Batches {
    /// The next match that has an action, if a batch has it. `offset` is that of `place.end`.
    #[inline(always)]
    pub(super) fn find<T>(
        &mut self,
        tables: &Tables,
        text: &[u8],
        place: &mut Place,
        offset: u64,
    ) -> Option<Found<T>> {
        if place.condition != 0 {
            self.resume_at = offset + COOLDOWN;
        }
        let has_token =
            |current: &CurrentBatch| current.offset == offset && current.next < current.batch.len;
        let is_ready = offset >= self.resume_at
            && (self.current.get().is_some_and(|current| has_token(current))
                || text.len() - place.end >= MIN_BYTES
                    && self.fill(tables, text, place.end, offset));
        let current = is_ready.then(|| self.current(tables))?;
        let token = current.batch.token(current.next);
        // A lexeme of no bytes is for the exact driver.
        (token.start < token.end).then_some(())?;
        (current.next, current.offset) = (current.next + 1, token.end);
        let [start, end] = [token.start, token.end].map(|at| place.end + (at - offset) as usize);
        Some(place.found(start, end, Found::Action(token.kind.0)))
    }

    #[inline(always)]
    fn current(&mut self, tables: &Tables) -> &mut CurrentBatch {
        self.current.get_or_make(|| Box::new(CurrentBatch::new(tables)))
    }

    /// Scans a batch from `at`, and says whether it has tokens.
    #[inline(never)]
    fn fill(&mut self, tables: &Tables, text: &[u8], at: usize, offset: u64) -> bool {
        if tables.dense.is_none() {
            self.resume_at = u64::MAX;
            return false;
        }
        let current = self.current(tables);
        let was_steered = current.next < current.batch.len;
        (current.next, current.offset, current.batch.len, current.batch.base) =
            (0, offset, 0, offset);
        if was_steered {
            self.resume_at = offset + COOLDOWN;
            return false;
        }
        let at_line_start = text[..at].last().is_none_or(|&byte| byte == b'\n');
        let text = &text[at..text.len().min(at + MAX_TOKEN_BYTES)];
        let (reach, streamed, ends_input) = (text.len(), false, false);
        let window = Window { text, offset, reach, streamed, ends_input, at_line_start };
        current.matcher.bulk(window, &mut current.batch);
        current.batch.len > 0
    }
}

impl CurrentBatch {
    fn new(tables: &Tables) -> Self {
        // Kind 0 is that of an empty action.
        let class = |kind| if kind == 0 { Class::Whitespace } else { Class::Other };
        let kinds =
            (0..=tables.rules.kinds.len()).map(|kind| KindInfo::new("".into(), class(kind)));
        let options = Options::default();
        let batch = Batch::new(&Vec::from_iter(kinds), &options);
        Self { matcher: tables.matcher(0, &options), batch, next: 0, offset: 0 }
    }
}
