//! The exact driver: longest match by the table, with backing up and trailing context, in linear
//! time. The [cursor](crate::scan) calls it for each token that the direct code defers.
//!
//! `retract-scanner` has a driver of its own for its engines. That one also runs NFAs, and keeps its
//! memo on the heap; this one must do without.

mod split;
mod table;
mod trails;

pub use table::{Dfa, FourArrays, Trailing, entry};
pub(crate) use trails::{Match, Scan};

use split::Tails;
use trails::Trails;

/// What earlier scans have found out about the input ahead.
#[derive(Clone, Default)]
pub(crate) struct Memo {
    trails: Trails,
    tails: Tails,
}

impl Memo {
    /// Whether it knows nothing. Otherwise a scan that ignores it could take quadratic time.
    pub(crate) fn is_empty(&self) -> bool {
        self.trails.is_empty() && self.tails.is_empty()
    }

    /// Starts a scan from the end of `before`, which is the input up to `offset`, as far as it is loaded.
    pub(crate) fn start(
        &mut self,
        dfa: &impl Dfa,
        entry: usize,
        before: &[u8],
        offset: u64,
    ) -> Scan {
        self.tails.advance(dfa, before, offset);
        self.trails.advance(dfa, before, offset);
        self.trails.start(dfa.start(entry))
    }

    /// Goes on with a scan of `text`, and says whether further input could change its result.
    pub(crate) fn resume(&mut self, dfa: &impl Dfa, scan: &mut Scan, text: &[u8]) -> bool {
        // A terminal is not asked for another line when no byte could make the token longer.
        self.trails.resume(dfa, scan, text, |_| true)
            && (0..=u8::MAX).any(|byte| dfa.step(scan.state, byte) != dfa.dead())
    }

    /// Ends the scan of `text` at `offset`, and gives the rule that matched and the lexeme's length.
    pub(crate) fn finish(
        &mut self,
        dfa: &impl Dfa,
        scan: &Scan,
        text: &[u8],
        offset: u64,
    ) -> Option<(usize, usize)> {
        let found = scan.longest.map(|whole @ Match { rule, end }| {
            let text = &text[..(end - offset) as usize];
            let length = match dfa.trailing(rule) {
                Trailing::None => text.len(),
                Trailing::FixedHead(head) => head as usize,
                Trailing::FixedTail(tail) => text.len() - tail as usize,
                Trailing::Variable(entry) => self.tails.split(dfa, entry as usize, text, whole),
            };
            (rule, length)
        });
        self.trails.finish(dfa, scan, found.map_or(0, |(_, length)| length));
        found
    }
}
