//! The operations in plain Rust, eight bytes to a `u64`.

use super::{AsciiSets, BLOCK, SET_BITS, Simd};

#[derive(Clone, Copy)]
pub(crate) struct Portable;

impl Simd for Portable {
    #[inline(always)]
    fn classify(self, bytes: &[u8; BLOCK], sets: &AsciiSets) -> [u64; 8] {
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

    #[inline(always)]
    fn any_of(self, bytes: &[u8; BLOCK], [a, b, c]: [u8; 3]) -> u64 {
        mask(bytes, |byte| (byte == a) | (byte == b) | (byte == c))
    }

    #[inline(always)]
    fn below(self, numbers: &[u16; BLOCK], limit: u16) -> u64 {
        mask(numbers, |number| (number as i16) < limit as i16)
    }

    #[inline(always)]
    fn positions(self, mask: u64, base: u32, out: &mut [u32; BLOCK]) {
        // Counts of the bits in each byte, then in all bytes before each.
        let pairs = mask - (mask >> 1 & (0x55 * ONES));
        let halves = (pairs & (0x33 * ONES)) + (pairs >> 2 & (0x33 * ONES));
        let before = ((halves + (halves >> 4)) & (0x0F * ONES)).wrapping_mul(ONES << 8);
        for n in 0..8 {
            let (byte, at) = ((mask >> (8 * n)) as u8, usize::from((before >> (8 * n)) as u8));
            let bits = SET_BITS[usize::from(byte)].map(|bit| base + 8 * n + u32::from(bit));
            out[at.min(BLOCK - 8)..][..8].copy_from_slice(&bits);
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
