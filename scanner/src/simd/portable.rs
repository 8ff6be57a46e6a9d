//! The operations of [`Simd`] in plain Rust, eight bytes to a `u64`. `simd::run` falls back on them
//! where the processor has no AVX2.

use super::{AsciiSets, BLOCK, Simd};

#[derive(Clone, Copy)]
pub(crate) struct Portable;

impl Simd for Portable {
    #[inline(always)]
    fn classify(self, blocks: [&[u8; BLOCK]; 8], sets: &AsciiSets) -> [[u64; 8]; 8] {
        let by_block = blocks.map(|bytes| classify(bytes, sets));
        std::array::from_fn(|set| by_block.map(|masks| masks[set]))
    }

    #[inline(always)]
    fn any_of(self, bytes: &[u8; BLOCK], [a, b, c]: [u8; 3]) -> u64 {
        mask(bytes, |byte| (byte == a) | (byte == b) | (byte == c))
    }

    #[inline(always)]
    fn below(self, numbers: &[u16; BLOCK], limit: u16) -> u64 {
        mask(numbers, |number| (number as i16) < limit as i16)
    }

    #[inline(always)]
    fn look_up(self, bytes: &[u8; BLOCK], table: &[u8; 128]) -> [u8; BLOCK] {
        let mut out = [0; BLOCK];
        (0..BLOCK).for_each(|n| out[n] = table[usize::from(bytes[n] % 128)]);
        out
    }

    #[inline(always)]
    fn compress(self, mask: u64, bytes: &[u8; BLOCK], out: &mut [u8; BLOCK]) {
        for_set_bits(mask, out, |bit| bytes[bit as usize % BLOCK]);
    }

    #[inline(always)]
    fn positions(self, mask: u64, base: u16, out: &mut [u16; BLOCK]) {
        for_set_bits(mask, out, |bit| base + bit as u16);
    }
}

/// The bytes of one block that are in each set.
#[inline(always)]
fn classify(bytes: &[u8; BLOCK], sets: &AsciiSets) -> [u64; 8] {
    // Word `n` takes bytes `n`, `n + 8` and so on. Then bit `s` of its byte `k` belongs at bit
    // `n` of byte `k` in mask `s`: in each of the eight bytes, a square of bits is transposed.
    let mut words: [u64; 8] = std::array::from_fn(|n| {
        u64::from_le_bytes(std::array::from_fn(|k| sets.by_byte[usize::from(bytes[8 * k + n])]))
    });
    for (distance, low) in [(4, 0x0F), (2, 0x33), (1, 0x55)] {
        for n in (0..8).filter(|n| n & distance == 0) {
            let change = (words[n] >> distance ^ words[n + distance]) & (low * ONES);
            words[n] ^= change << distance;
            words[n + distance] ^= change;
        }
    }
    words
}

/// Writes an item for each set bit, twelve at a time, so that most masks take the same branches.
#[inline(always)]
pub(super) fn for_set_bits<T>(mut mask: u64, out: &mut [T; BLOCK], item: impl Fn(u32) -> T) {
    for twelve in out.chunks_mut(12) {
        for out in twelve {
            *out = item((mask | 1 << 63).trailing_zeros());
            mask &= mask.wrapping_sub(1);
        }
        if mask == 0 {
            break;
        }
    }
}

/// A one in each byte.
const ONES: u64 = u64::MAX / 0xFF;

#[inline(always)]
fn mask<T: Copy>(items: &[T; BLOCK], holds: impl Fn(T) -> bool) -> u64 {
    let flags: [u8; BLOCK] = std::array::from_fn(|n| u8::from(holds(items[n])));
    // The product gathers the lowest bit of each byte in the highest byte.
    let gather =
        |eight| (u64::from_le_bytes(eight).wrapping_mul(0x0102_0408_1020_4080) >> 56) as u8;
    u64::from_le_bytes(std::array::from_fn(|n| gather(flags.as_chunks().0[n])))
}
