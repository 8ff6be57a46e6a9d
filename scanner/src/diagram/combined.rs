//! `combined` over text in one piece, a batch at a time.
//!
//! The list of diagrams is compiled once for each first byte. With that byte a constant, the diagrams
//! that fail on it vanish, and of the others only [the paths that it starts](super::attempt) are left.
//! So a token takes one jump, as in a scanner whose diagrams were merged by hand.

use super::word_hash::{WIDTH, WordHash};
use super::{Diagrams, ReservedWords};
use crate::{Batch, KindId};

/// Each of these stands for all bytes on which every diagram takes the same first step as on it.
const BLANK: u8 = b' ';
const LETTER: u8 = b'a';
const DIGIT: u8 = b'0';

/// What is derived from a list of diagrams.
pub(super) struct Combined<L: Diagrams> {
    /// For each byte, the one that stands for it.
    like: [u8; 256],
    loops: L::Loops,
}

impl<L: Diagrams> Combined<L> {
    pub(super) fn new(diagrams: &L) -> Self {
        let like = |byte: u8| {
            let mut examples = [BLANK, LETTER, DIGIT].into_iter();
            examples.find(|&example| diagrams.start_alike(byte, example)).unwrap_or(byte)
        };
        Self { like: std::array::from_fn(|byte| like(byte as u8)), loops: diagrams.loops() }
    }

    /// The hash by which [`scan`](Self::scan) can tell these words apart, if all start as names do.
    pub(super) fn hash(&self, reserved: &ReservedWords) -> Option<Box<WordHash>> {
        let is_letter = |byte: u8| self.like[usize::from(byte)] == LETTER;
        let mut firsts = reserved.words().into_iter().map(|(word, _)| word.as_bytes()[0]);
        let are_names = firsts.all(|first| {
            is_letter(first) && (!reserved.is_caseless() || is_letter(first.to_ascii_uppercase()))
        });
        are_names.then(|| WordHash::new(reserved, |_| true))?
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
        batch.reserve(limit + 1);
        let Batch { kinds, spans, skipped, .. } = batch;
        let (kinds, spans, skipped) = (&mut kinds[..=limit], &mut spans[..=limit], &skipped[..]);
        let (mut at, mut count) = (0, 0);
        // Each use has a copy of its own, in which the kind is often a constant.
        macro_rules! keep {
            ($token:expr) => {{
                let Some((kind, end)): Option<(KindId, usize)> = $token else { break };
                if !skipped[kind.index()] {
                    (kinds[count], spans[count]) = (kind, [at as u32, end as u32]);
                    count += 1;
                }
                at = end;
            }};
        }
        while let Some(&(mut first)) = text[..limit].get(at) {
            if self.like[usize::from(first)] == BLANK {
                keep!(self.after::<BLANK>(diagrams, text, at));
                let Some(&next) = text.get(at) else { break };
                first = next;
            }
            if self.like[usize::from(first)] == LETTER {
                let token = self.after::<LETTER>(diagrams, text, at);
                keep!(token.and_then(|token| reserve(words, text, at, token)));
                continue;
            }
            macro_rules! jump {
                ($($byte:literal)*) => {
                    match first {
                        $($byte => keep!(self.after::<$byte>(diagrams, text, at)),)*
                        _ if self.like[usize::from(first)] == DIGIT => {
                            keep!(self.after::<DIGIT>(diagrams, text, at))
                        }
                        _ => keep!(self.after_other(diagrams, first, text, at)),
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

    /// Each of these shrinks by itself before it is inlined, which spares the compiler much time.
    #[inline]
    fn after<const FIRST: u8>(
        &self,
        diagrams: &L,
        text: &[u8],
        at: usize,
    ) -> Option<(KindId, usize)> {
        diagrams.attempt_each(&self.loops, FIRST, text, at).break_value()?
    }

    #[cold]
    #[inline(never)]
    fn after_other(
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
fn reserve(
    words: Option<&WordHash>,
    text: &[u8],
    at: usize,
    (kind, end): (KindId, usize),
) -> Option<(KindId, usize)> {
    let Some(words) = words.filter(|words| words.identifier() == kind) else {
        return Some((kind, end));
    };
    Some((words.kind_of(text.get(at..at + WIDTH)?.first_chunk()?, end - at), end))
}
