//! The operations of [`Simd`] in AVX2, as two vectors of 32 bytes. `simd::run` picks them.
//!
//! **Invariant:** only `detect` makes an [`Avx2`], so whoever has one may use these instructions.

#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::{AsciiSets, BLOCK, Numbers, Simd, Task, by_eights};
use crate::Instructions;

#[derive(Clone, Copy)]
pub(super) struct Avx2(());

impl Avx2 {
    pub(super) fn detect() -> Option<Self> {
        use std::arch::is_x86_feature_detected as has;
        let bits = has!("bmi1") && has!("bmi2") && has!("popcnt") && has!("lzcnt");
        (bits && has!("avx2")).then_some(Self(()))
    }

    pub(super) fn run<T: Task>(self, task: T) -> T::Output {
        #[target_feature(enable = "avx2,bmi1,bmi2,popcnt,lzcnt")]
        fn enabled<T: Task>(simd: Avx2, task: T) -> T::Output {
            task.run(simd)
        }
        // SAFETY: `detect` found each of those features.
        unsafe { enabled(self, task) }
    }

    /// The top bit of each byte.
    #[inline(always)]
    fn top_bits(self, bytes: __m256i) -> u64 {
        // SAFETY: the invariant. The assembly is empty: it only hides where the bits came from,
        // without which LLVM redoes arithmetic on masks as vectors of single bits, ten times slower.
        unsafe {
            let mut bits = u64::from(_mm256_movemask_epi8(bytes) as u32);
            std::arch::asm!("/* {} */", inout(reg) bits, options(pure, nomem, nostack, preserves_flags));
            bits
        }
    }
}

impl Simd for Avx2 {
    const NAME: Instructions = Instructions::Avx2;

    #[inline(always)]
    fn classify(self, bytes: &[u8; BLOCK], sets: &AsciiSets) -> [u64; 8] {
        let mut masks = [0; 8];
        // SAFETY: the invariant; each load reads an array of just its size.
        unsafe {
            let halves: [__m256i; 2] = std::mem::transmute(*bytes);
            let mut bits = halves;
            for bits in &mut bits {
                let high = _mm256_and_si256(_mm256_srli_epi16(*bits, 4), _mm256_set1_epi8(7));
                *bits =
                    _mm256_shuffle_epi8(_mm256_set1_epi64x(0x8040_2010_0804_0201_u64 as i64), high);
            }
            for (mask, set) in masks.iter_mut().zip(&sets.by_low_half) {
                let set = _mm256_broadcastsi128_si256(_mm_loadu_si128(set.as_ptr().cast()));
                for half in 0..2 {
                    // A shuffle gives zero for a byte beyond ASCII.
                    let found =
                        _mm256_and_si256(_mm256_shuffle_epi8(set, halves[half]), bits[half]);
                    *mask |= self.top_bits(_mm256_cmpeq_epi8(found, bits[half])) << (32 * half);
                }
            }
        }
        masks
    }

    #[inline(always)]
    fn any_of(self, bytes: &[u8; BLOCK], wanted: [u8; 3]) -> u64 {
        let mut mask = 0;
        for (half, bytes) in bytes.as_chunks::<32>().0.iter().enumerate() {
            // SAFETY: the invariant; the load reads an array of just its size.
            unsafe {
                let bytes = _mm256_loadu_si256(bytes.as_ptr().cast());
                let mut found = _mm256_setzero_si256();
                for byte in wanted {
                    let equal = _mm256_cmpeq_epi8(bytes, _mm256_set1_epi8(byte as i8));
                    found = _mm256_or_si256(found, equal);
                }
                mask |= self.top_bits(found) << (32 * half);
            }
        }
        mask
    }

    #[inline(always)]
    fn below(self, numbers: &Numbers, limit: u16) -> u64 {
        // SAFETY: the invariant; 64 numbers have the size of four vectors.
        unsafe {
            let mut vectors: [__m256i; 4] = std::mem::transmute(*numbers);
            for vector in &mut vectors {
                *vector = _mm256_cmpgt_epi16(_mm256_set1_epi16(limit as i16), *vector);
            }
            // Packing interleaves quarters, and the permutation puts them back in order.
            let [a, b, c, d] = vectors;
            let low = _mm256_permute4x64_epi64(_mm256_packs_epi16(a, b), 0xD8);
            let high = _mm256_permute4x64_epi64(_mm256_packs_epi16(c, d), 0xD8);
            self.top_bits(low) | self.top_bits(high) << 32
        }
    }

    #[inline(always)]
    fn compress<const N: usize>(self, mask: u64, columns: [&Numbers; N], out: [&mut Numbers; N]) {
        // SAFETY: the invariant.
        let shuffle = |bytes, indices| unsafe { _mm_shuffle_epi8(bytes, indices) };
        by_eights::compress::<Self, N>(shuffle, mask, columns, out);
    }

    #[inline(always)]
    fn positions(self, masks: &[u64], out: &mut [u16]) -> usize {
        by_eights::positions(self, masks, out)
    }
}

// SAFETY: it is a vector of 128 bits.
unsafe impl by_eights::Eights for Avx2 {
    type Vector = __m128i;

    #[inline(always)]
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        // SAFETY: the invariant.
        unsafe { _mm_add_epi16(a, b) }
    }
}
