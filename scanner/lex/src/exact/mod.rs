//! The exact driver: longest match by the table, with backing up and trailing context, in linear
//! time. The [cursor](crate::scan) calls it for each token that the direct code defers.
//!
//! `retract-scanner` has a driver of its own for its engines. That one also runs NFAs, and keeps its
//! memo on the heap; this one must do without.

mod split;
mod table;
mod trails;

pub use table::{Dfa, FourArrays};
pub(crate) use trails::{Match, Scan};

use retract_base::Trailing;
use split::Tails;
use trails::{Trails, walk};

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
    pub(crate) fn start<D: Dfa>(
        &mut self,
        dfa: &D,
        entry: usize,
        before: &[u8],
        offset: u64,
    ) -> Scan {
        if D::HAS_VARIABLE {
            self.tails.advance(dfa, before, offset);
        }
        self.trails.advance(dfa, before, offset);
        self.trails.start(dfa.start(entry))
    }

    /// Goes on with a scan of `text`, and says whether it has reached the end of that.
    #[inline]
    pub(crate) fn read(&mut self, dfa: &impl Dfa, scan: &mut Scan, text: &[u8]) -> bool {
        self.trails.resume(dfa, scan, text, |_| true)
    }

    /// Goes on with a scan of `text`, and says whether further input could change its result.
    /// It cannot if the text `is_all` that there is.
    #[inline]
    pub(crate) fn resume(
        &mut self,
        dfa: &impl Dfa,
        scan: &mut Scan,
        text: &[u8],
        is_all: bool,
    ) -> bool {
        // A terminal is not asked for another line when no byte could make the token longer.
        self.read(dfa, scan, text)
            && !is_all
            && (0..=u8::MAX)
                .any(|byte| walk(dfa, scan.state as u32, &[byte]) as usize != dfa.dead())
    }

    /// Ends the scan of `text` at `offset`, and gives the rule that matched and the lexeme's length.
    pub(crate) fn finish<D: Dfa>(
        &mut self,
        dfa: &D,
        scan: &Scan,
        text: &[u8],
        offset: u64,
    ) -> Option<(usize, usize)> {
        let found = scan.longest.map(|whole @ Match { rule, end }| {
            let text = &text[..(end - offset) as usize];
            let length = match dfa.trailing(rule) {
                Trailing::FixedHead(head) => head as usize,
                Trailing::FixedTail(tail) => text.len() - tail as usize,
                Trailing::Variable(entry) if D::HAS_VARIABLE => {
                    self.tails.split(dfa, entry as usize, text, whole)
                }
                _ => text.len(),
            };
            (rule, length)
        });
        self.trails.finish(dfa, scan, found.map_or(0, |(_, length)| length));
        found
    }
}
