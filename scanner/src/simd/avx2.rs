//! The operations in AVX2, as two vectors of 32 bytes.
//!
//! **Invariant:** only `detect` makes an [`Avx2`], so whoever has one may use these instructions.

#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::{AsciiSets, BLOCK, SET_BITS, Simd, Task};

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
}

impl Simd for Avx2 {
    #[inline(always)]
    fn classify(self, bytes: &[u8; BLOCK], sets: &AsciiSets) -> [u64; 8] {
        let mut masks = [0; 8];
        // SAFETY: the invariant; each load reads an array of just its size.
        unsafe {
            let bit_of_half = _mm256_set1_epi64x(0x8040_2010_0804_0201_u64 as i64);
            for (half, bytes) in bytes.as_chunks::<32>().0.iter().enumerate() {
                let bytes = _mm256_loadu_si256(bytes.as_ptr().cast());
                let high = _mm256_and_si256(_mm256_srli_epi16(bytes, 4), _mm256_set1_epi8(7));
                let high = _mm256_shuffle_epi8(bit_of_half, high);
                for (mask, set) in masks.iter_mut().zip(&sets.by_low_half) {
                    let set = _mm256_broadcastsi128_si256(_mm_loadu_si128(set.as_ptr().cast()));
                    // A shuffle gives zero for a byte beyond ASCII.
                    let found = _mm256_and_si256(_mm256_shuffle_epi8(set, bytes), high);
                    let members = _mm256_movemask_epi8(_mm256_cmpeq_epi8(found, high));
                    *mask |= u64::from(members as u32) << (32 * half);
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
                mask |= u64::from(_mm256_movemask_epi8(found) as u32) << (32 * half);
            }
        }
        mask
    }

    #[inline(always)]
    fn below(self, numbers: &[u16; BLOCK], limit: u16) -> u64 {
        let mut mask = 0;
        for (half, numbers) in numbers.as_chunks::<32>().0.iter().enumerate() {
            // SAFETY: the invariant; the two loads together read the 32 numbers.
            unsafe {
                let (vectors, limit) = (numbers.as_ptr().cast(), _mm256_set1_epi16(limit as i16));
                let first = _mm256_cmpgt_epi16(limit, _mm256_loadu_si256(vectors));
                let second = _mm256_cmpgt_epi16(limit, _mm256_loadu_si256(vectors.add(1)));
                // Packing interleaves quarters, and the permutation puts them back in order.
                let bytes = _mm256_permute4x64_epi64(_mm256_packs_epi16(first, second), 0xD8);
                mask |= u64::from(_mm256_movemask_epi8(bytes) as u32) << (32 * half);
            }
        }
        mask
    }

    #[inline(always)]
    fn positions(self, mask: u64, base: u32, out: &mut [u32; BLOCK]) {
        // SAFETY: the invariant. Before byte `n` of the mask at most `8 * n` bits are set, so each
        // store of eight numbers ends within `out`.
        unsafe {
            let (mut base, mut out) = (_mm256_set1_epi32(base as i32), out.as_mut_ptr());
            for byte in mask.to_le_bytes() {
                let bits = _mm_loadl_epi64(SET_BITS[usize::from(byte)].as_ptr().cast());
                _mm256_storeu_si256(out.cast(), _mm256_add_epi32(_mm256_cvtepu8_epi32(bits), base));
                out = out.add(byte.count_ones() as usize);
                base = _mm256_add_epi32(base, _mm256_set1_epi32(8));
            }
        }
    }
}
