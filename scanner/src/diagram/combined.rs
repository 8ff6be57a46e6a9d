//! The fast form of the engine `combined`, for text in memory. `HandCoded` calls it for each batch.
//!
//! The list of diagrams is compiled once for each first byte. With that byte a constant, the diagrams
//! that fail on it vanish, and of the others only [the paths that it starts](super::attempt) are left.
//! So a token takes one jump, as in a scanner whose diagrams were merged by hand. A function
//! pointer for each first byte is no faster, and nor is a second pass for reserved words. Names and
//! blanks, which are most of a text, take no jump where they are [runs](super::runs).

use super::keywords::hash::{WIDTH, WordHash};
use super::runs::Runs;
use super::{Diagrams, ReservedWords};
use crate::{Batch, KindId};

/// Each of these stands for all bytes on which every diagram takes the same first step as on it.
const BLANK: u8 = b' ';
const LETTER: u8 = b'a';
const DIGIT: u8 = b'0';

/// What is derived from a list of diagrams.
pub(super) struct Combined<L: Diagrams> {
    /// For each byte, [`BLANK`], [`LETTER`] or [`DIGIT`] if it acts like that, or else itself.
    representative: [u8; 256],
    loops: L::Loops,
    runs: Runs,
}

impl<L: Diagrams> Combined<L> {
    pub(super) fn new(diagrams: &L) -> Self {
        let each = diagrams.each();
        let alike = |one, other| each.iter().all(|diagram| diagram.starts_alike(one, other));
        let representative =
            |byte| [BLANK, LETTER, DIGIT].into_iter().find(|&it| alike(byte, it)).unwrap_or(byte);
        let run = |first| each.iter().find(|diagram| diagram.starts_with(first))?.run_from(first);
        Self {
            runs: Runs::new(run(BLANK), run(LETTER)),
            representative: std::array::from_fn(|byte| representative(byte as u8)),
            loops: diagrams.loops(),
        }
    }

    /// Whether [`scan`](Self::scan) can look these words up: all must start as names do.
    pub(super) fn can_look_up(&self, reserved: &ReservedWords) -> bool {
        let is_letter = |byte: u8| self.representative[usize::from(byte)] == LETTER;
        let are_names = reserved.entries().map(|(word, _)| word.as_bytes()[0]).all(|first| {
            is_letter(first) && (!reserved.is_caseless() || is_letter(first.to_ascii_uppercase()))
        });
        are_names && reserved.perfect_hash().is_exact(|_| true)
    }

    /// Scans the tokens that start before `limit`, and perhaps one more, into the empty batch. Says
    /// where the last one ends.
    #[inline(never)]
    pub(super) fn scan(
        &self,
        diagrams: &L,
        words: Option<&WordHash>,
        text: &[u8],
        limit: usize,
        batch: &mut Batch,
    ) -> usize {
        let mut marks = [[[0; 8]; _]; 2];
        self.runs.mark(batch.instructions, text, limit, &mut marks);
        batch.reserve(limit + 1);
        let Batch { kinds, starts, ends, skipped, .. } = batch;
        let (kinds, skipped) = (&mut kinds[..=limit], &skipped[..]);
        let (starts, ends) = (&mut starts[..=limit], &mut ends[..=limit]);
        let (mut at, mut count) = (0, 0);
        // A macro, so that each use is compiled apart, often with the kind as a constant.
        macro_rules! keep {
            ($token:expr) => {{
                let token: Option<(KindId, usize)> = $token;
                let Some((kind, end)) = token else { break };
                if !skipped[kind.index()] {
                    (kinds[count], starts[count], ends[count]) = (kind, at as u32, end as u32);
                    count += 1;
                }
                at = end;
            }};
        }
        let (Runs { blanks, names, .. }, [blank_marks, name_marks]) = (&self.runs, &marks);
        let keeps_blanks = blanks.as_ref().is_some_and(|blanks| !skipped[blanks.kind.index()]);
        let name_words =
            words.filter(|words| names.as_ref().is_some_and(|it| it.kind == words.identifier));
        while let Some(&(mut first)) = text[..limit].get(at) {
            // A single blank is the commonest, and when that is guessed right nothing waits for the marks.
            if self.representative[usize::from(first)] == BLANK
                && let Some(blanks) = blanks
                && let Some((end, next)) =
                    blanks.end_at(text, at + 1).or_else(|| blanks.end(blank_marks, text, at + 1))
            {
                if keeps_blanks {
                    keep!(Some((blanks.kind, end)));
                } else {
                    at = end;
                }
                first = next;
            }
            if self.representative[usize::from(first)] == LETTER
                && let Some(names) = names
                && let Some((end, _)) = names.end(name_marks, text, at + 1)
            {
                keep!(match name_words {
                    Some(words) =>
                        text[at..].first_chunk().map(|bytes| (words.kind_of(bytes, end - at), end)),
                    None => Some((names.kind, end)),
                });
                continue;
            }
            macro_rules! jump {
                ($($byte:literal)*) => {
                    match first {
                        $($byte => keep!(self.token::<$byte>(diagrams, text, at)),)*
                        _ => keep!(match self.representative[usize::from(first)] {
                            BLANK => self.token::<BLANK>(diagrams, text, at),
                            DIGIT => self.token::<DIGIT>(diagrams, text, at),
                            LETTER => self.token::<LETTER>(diagrams, text, at).and_then(|token| look_up(words, text, at, token)),
                            _ => self.other_token(diagrams, first, text, at),
                        }),
                    }
                };
            }
            jump!(
                b'!' b'"' b'#' b'$' b'%' b'&' b'\'' b'(' b')' b'*' b'+' b',' b'-' b'.' b'/' b':' b';'
                b'<' b'=' b'>' b'?' b'@' b'[' b']' b'^' b'{' b'|' b'}'
            );
        }
        batch.len = count;
        at
    }

    /// The token at `at`, whose first byte acts like `FIRST`. As a function of its own, each copy is
    /// optimised before it is inlined, which saves much compile time.
    #[inline]
    fn token<const FIRST: u8>(
        &self,
        diagrams: &L,
        text: &[u8],
        at: usize,
    ) -> Option<(KindId, usize)> {
        diagrams.attempt_each(&self.loops, FIRST, text, at).break_value()?
    }

    #[cold]
    #[inline(never)]
    fn other_token(
        &self,
        diagrams: &L,
        first: u8,
        text: &[u8],
        at: usize,
    ) -> Option<(KindId, usize)> {
        diagrams.attempt_each(&self.loops, first, text, at).break_value()?
    }
}

/// Gives a reserved word its own kind. `None` if it is too near the end of the text.
#[inline(always)]
fn look_up(
    words: Option<&WordHash>,
    text: &[u8],
    at: usize,
    (kind, end): (KindId, usize),
) -> Option<(KindId, usize)> {
    let Some(words) = words.filter(|words| words.identifier == kind) else {
        return Some((kind, end));
    };
    Some((words.kind_of(text.get(at..at + WIDTH)?.first_chunk()?, end - at), end))
}
