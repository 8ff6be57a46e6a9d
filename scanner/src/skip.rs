//! Passing over the bytes on which a state loops.

/// The first place from `forward` on whose byte is not in the set.
#[inline(always)]
pub(crate) fn skip(set: &[bool; 256], text: &[u8], mut forward: usize) -> usize {
    while text.get(forward).is_some_and(|&byte| set[usize::from(byte)]) {
        forward += 1;
    }
    forward
}

/// The same, or an earlier place near the end of the text. A processor seldom guesses where a name
/// ends, but mostly whether it does within twelve bytes.
#[inline(always)]
pub(crate) fn skip_by_dozens(set: &[bool; 256], text: &[u8], mut forward: usize) -> usize {
    while let Some(dozen) = text.get(forward..forward + 12) {
        let taken = (0..12).fold(0, |bits, n| bits | u32::from(set[usize::from(dozen[n])]) << n);
        if taken != 0xFFF {
            return forward + taken.trailing_ones() as usize;
        }
        forward += 12;
    }
    forward
}
