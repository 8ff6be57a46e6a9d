//! The operations of [`Simd`] in plain Rust, eight bytes to a `u64`. `simd::run` falls back on them.

use super::{AsciiSets, BLOCK, Numbers, Simd, Task, by_eights};
use crate::Instructions;

#[derive(Clone, Copy)]
pub(crate) struct Portable;

impl Portable {
    /// Out of line, so that the other instruction sets do not pay for its stack frame.
    #[inline(never)]
    pub(super) fn run<T: Task>(self, task: T) -> T::Output {
        task.run(self)
    }
}

impl Simd for Portable {
    const NAME: Instructions = Instructions::Portable;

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
    fn below(self, numbers: &Numbers, limit: u16) -> u64 {
        mask(numbers, |number| (number as i16) < limit as i16)
    }

    #[inline(always)]
    fn compress<const N: usize>(
        self,
        mut mask: u64,
        columns: [&Numbers; N],
        out: [&mut Numbers; N],
    ) {
        let mut count = 0;
        while mask != 0 {
            for n in 0..N {
                out[n][count % BLOCK] = columns[n][mask.trailing_zeros() as usize];
            }
            (mask, count) = (mask & (mask - 1), count + 1);
        }
    }

    #[inline(always)]
    fn positions(self, masks: &[u64], out: &mut [u16]) -> usize {
        by_eights::positions(self, masks, out)
    }
}

// SAFETY: two words are 16 bytes.
#[allow(unsafe_code)]
unsafe impl by_eights::Eights for Portable {
    type Vector = [u64; 2];

    #[inline(always)]
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        [a[0].wrapping_add(b[0]), a[1].wrapping_add(b[1])]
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
