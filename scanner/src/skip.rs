//! Passing over the bytes on which a state loops, such as the rest of a name, with no SIMD. The
//! engines `combined`, `vector` and `table` call it.

/// The first place from `forward` on whose byte is not in the set.
#[inline(always)]
pub(crate) fn skip(set: &[bool; 256], text: &[u8], mut forward: usize) -> usize {
    while text.get(forward).is_some_and(|&byte| set[usize::from(byte)]) {
        forward += 1;
    }
    forward
}

/// As [`skip`], but it may stop early near the end of the text. Testing twelve bytes at a time makes
/// the branch predictable, since most names end within twelve bytes.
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
