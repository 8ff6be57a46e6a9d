//! The operations in AVX-512, with its permutations and compressions of bytes.
//!
//! **Invariant:** only `detect` makes an [`Avx512`], so whoever has one may use these instructions.

#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::avx2::Avx2;
use super::{AsciiSets, BLOCK, Simd, Task};
use crate::KindId;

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

    /// The form that zeroes the rest would wait for its own last result on some processors.
    #[inline(always)]
    fn compress(self, mask: u64, bytes: &[u8; BLOCK]) -> __m512i {
        // SAFETY: the invariant.
        unsafe { _mm512_mask_compress_epi8(self.load(bytes), mask, self.load(bytes)) }
    }
}

impl Simd for Avx512 {
    #[inline(always)]
    fn classify(self, bytes: &[u8; BLOCK], sets: &AsciiSets) -> [u64; 8] {
        let flags = self.look_up(bytes, sets.by_byte.first_chunk().expect("ASCII comes first"));
        let mut masks = [0; 8];
        // SAFETY: the invariant.
        unsafe {
            let ascii = !_mm512_movepi8_mask(self.load(bytes));
            let flags = _mm512_maskz_mov_epi8(ascii, self.load(&flags));
            for (set, mask) in masks.iter_mut().enumerate() {
                *mask = _mm512_test_epi8_mask(flags, _mm512_set1_epi8(1 << set));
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
    fn equal(self, kinds: &[KindId; BLOCK], wanted: KindId) -> u64 {
        // SAFETY: the invariant; 64 kinds have the size of two vectors.
        unsafe {
            let (vectors, wanted) = (kinds.as_ptr().cast(), _mm512_set1_epi16(wanted.0 as i16));
            let low = _mm512_cmpeq_epi16_mask(_mm512_loadu_si512(vectors), wanted);
            let high = _mm512_cmpeq_epi16_mask(_mm512_loadu_si512(vectors.add(1)), wanted);
            _mm512_kunpackd(high.into(), low.into())
        }
    }

    #[inline(always)]
    fn look_up(self, bytes: &[u8; BLOCK], table: &[u8; 128]) -> [u8; BLOCK] {
        let (low, high) = (self.load(&table.as_chunks().0[0]), self.load(&table.as_chunks().0[1]));
        // SAFETY: the invariant; a vector is 64 bytes.
        unsafe { std::mem::transmute(_mm512_permutex2var_epi8(low, self.load(bytes), high)) }
    }

    #[inline(always)]
    fn pick(self, mask: u64, bytes: &[u8; BLOCK], out: &mut [u8; BLOCK]) {
        let (picked, out) = (self.compress(mask, bytes), out.as_mut_ptr().cast::<__m256i>());
        // SAFETY: the invariant; the array has the size of two half vectors.
        unsafe {
            _mm256_storeu_si256(out, _mm512_castsi512_si256(picked));
            if is_dense(mask) {
                _mm256_storeu_si256(out.add(1), _mm512_extracti64x4_epi64(picked, 1));
            }
        }
    }

    #[inline(always)]
    fn positions(self, mask: u64, base: u16, out: &mut [u16; BLOCK]) {
        let (bits, out) = (self.compress(mask, &INDICES), out.as_mut_ptr().cast::<__m512i>());
        // SAFETY: the invariant; the array has the size of two vectors.
        unsafe {
            let base = _mm512_set1_epi16(base as i16);
            let low = _mm512_cvtepu8_epi16(_mm512_castsi512_si256(bits));
            _mm512_storeu_si512(out, _mm512_add_epi16(low, base));
            if is_dense(mask) {
                let high = _mm512_cvtepu8_epi16(_mm512_extracti64x4_epi64(bits, 1));
                _mm512_storeu_si512(out.add(1), _mm512_add_epi16(high, base));
            }
        }
    }
}

/// Few masks have over half of their bits set, so a branch on this is well predicted.
#[inline(always)]
fn is_dense(mask: u64) -> bool {
    mask.count_ones() > 32
}
