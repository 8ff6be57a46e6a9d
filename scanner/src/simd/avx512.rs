//! The operations in AVX-512, with its permutations and compressions of bytes.
//!
//! **Invariant:** only `detect` makes an [`Avx512`], so whoever has one may use these instructions.

#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::avx2::Avx2;
use super::{AsciiSets, BLOCK, Simd, Task};

#[derive(Clone, Copy)]
pub(super) struct Avx512(());

/// 0, 1, 2 and so on.
const INDICES: [u8; BLOCK] = {
    let (mut indices, mut n) = ([0; BLOCK], 0);
    while n < BLOCK {
        indices[n] = n as u8;
        n += 1;
    }
    indices
};

impl Avx512 {
    pub(super) fn detect() -> Option<Self> {
        use std::arch::is_x86_feature_detected as has;
        let bytes = has!("avx512bw") && has!("avx512vbmi") && has!("avx512vbmi2");
        Avx2::detect().filter(|_| bytes && has!("avx512f") && has!("avx512vl")).map(|_| Self(()))
    }

    pub(super) fn run<T: Task>(self, task: T) -> T::Output {
        #[target_feature(enable = "avx2,bmi1,bmi2,popcnt,lzcnt")]
        #[target_feature(enable = "avx512f,avx512vl,avx512bw,avx512vbmi,avx512vbmi2")]
        fn enabled<T: Task>(simd: Avx512, task: T) -> T::Output {
            task.run(simd)
        }
        // SAFETY: `detect` found each of those features.
        unsafe { enabled(self, task) }
    }

    #[inline(always)]
    fn load(self, bytes: &[u8; BLOCK]) -> __m512i {
        // SAFETY: the invariant; the array has the size of a vector.
        unsafe { _mm512_loadu_si512(bytes.as_ptr().cast()) }
    }
}

impl Simd for Avx512 {
    #[inline(always)]
    fn classify(self, bytes: &[u8; BLOCK], sets: &AsciiSets) -> [u64; 8] {
        let (bytes, table) = (self.load(bytes), sets.by_byte.as_chunks().0);
        let (low, high) = (self.load(&table[0]), self.load(&table[1]));
        let mut masks = [0; 8];
        // SAFETY: the invariant.
        unsafe {
            let (ascii, flags) =
                (!_mm512_movepi8_mask(bytes), _mm512_permutex2var_epi8(low, bytes, high));
            for (set, mask) in masks.iter_mut().enumerate() {
                *mask = _mm512_test_epi8_mask(flags, _mm512_set1_epi8(1 << set)) & ascii;
            }
        }
        masks
    }

    #[inline(always)]
    fn any_of(self, bytes: &[u8; BLOCK], wanted: [u8; 3]) -> u64 {
        let (bytes, mut mask) = (self.load(bytes), 0);
        for byte in wanted {
            // SAFETY: the invariant.
            mask |= unsafe { _mm512_cmpeq_epi8_mask(bytes, _mm512_set1_epi8(byte as i8)) };
        }
        mask
    }

    #[inline(always)]
    fn below(self, numbers: &[u16; BLOCK], limit: u16) -> u64 {
        let mut mask = 0;
        for (half, numbers) in numbers.as_chunks::<32>().0.iter().enumerate() {
            // SAFETY: the invariant; 32 numbers have the size of a vector.
            let less = unsafe {
                let numbers = _mm512_loadu_si512(numbers.as_ptr().cast());
                _mm512_cmplt_epu16_mask(numbers, _mm512_set1_epi16(limit as i16))
            };
            mask |= u64::from(less) << (32 * half);
        }
        mask
    }

    #[inline(always)]
    fn positions(self, mask: u64, base: u32, out: &mut [u32; BLOCK]) {
        // SAFETY: the invariant; 16 numbers have the size of a vector.
        unsafe {
            let mut bits = _mm512_maskz_compress_epi8(mask, self.load(&INDICES));
            for (quarter, out) in out.as_chunks_mut::<16>().0.iter_mut().enumerate() {
                // Few masks have over half of their bits set, so this branch is well predicted.
                if quarter == 2 && mask.count_ones() <= 32 {
                    break;
                }
                let wide = _mm512_cvtepu8_epi32(_mm512_castsi512_si128(bits));
                let positions = _mm512_add_epi32(wide, _mm512_set1_epi32(base as i32));
                _mm512_storeu_si512(out.as_mut_ptr().cast(), positions);
                bits = _mm512_alignr_epi32(bits, bits, 4);
            }
        }
    }
}
