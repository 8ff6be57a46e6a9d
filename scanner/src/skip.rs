//! Passing over the bytes on which a state loops, such as the rest of a name, 16 at a time. The
//! engines `combined`, `vector` and `table` call it. It needs only the SIMD that every x86-64 and
//! 64-bit Arm has, so it is inlined anywhere.

use std::cmp::Reverse;

use retract_lex::internal::Ranges;

/// The bytes on which a state loops, or if they make over four ranges, most of them.
#[derive(Clone, Copy)]
pub(crate) struct Loop(Ranges);

impl Loop {
    /// `None` if it takes no byte.
    pub(crate) fn new(takes: impl Fn(u8) -> bool) -> Option<Self> {
        let mut ranges: Vec<(u8, u8)> = Vec::new();
        for byte in (0..=u8::MAX).filter(|&byte| takes(byte)) {
            match ranges.last_mut() {
                Some((_, last)) if *last + 1 == byte => *last = byte,
                _ => ranges.push((byte, byte)),
            }
        }
        // Those with the most printable bytes are the likeliest in a text.
        ranges.sort_by_key(|&(first, last)| Reverse((first.max(b' ')..=last.min(b'~')).len()));
        let best = *ranges.first()?;
        Some(Self(Ranges::new(std::array::from_fn(|n| ranges.get(n).copied().unwrap_or(best)))))
    }

    /// Passes bytes of the loop from `forward` on. It stops early at one that the ranges lack and
    /// near the end of the text, so the caller goes on with a step of the state.
    #[inline(always)]
    pub(crate) fn skip(&self, text: &[u8], mut forward: usize) -> usize {
        while let Some(bytes) = text.get(forward..).and_then(<[u8]>::first_chunk) {
            match self.0.leading_matches(bytes) {
                16 => forward += 16,
                count => return forward + count,
            }
        }
        forward
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    proptest! {
        #[test]
        fn it_passes_only_the_loop_and_all_of_up_to_four_ranges(
            ranges in prop::collection::vec(any::<(u8, u8)>(), 0..8),
            mut text in prop::collection::vec(any::<u8>(), 0..200),
            other: u8,
        ) {
            let takes = |byte| ranges.iter().any(|&(first, last)| (first..=last).contains(&byte));
            text.retain(|&byte| takes(byte));
            let length = text.len();
            text.extend([other; 16]);
            let Some(bytes) = Loop::new(takes) else {
                prop_assert!(!(0..=u8::MAX).any(takes));
                return Ok(());
            };
            let end = bytes.skip(&text, 0);
            prop_assert!(text[..end].iter().all(|&byte| takes(byte)));
            prop_assert!(ranges.len() > 4 || end >= length);
        }
    }
}
