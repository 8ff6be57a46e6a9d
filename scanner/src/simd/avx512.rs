//! The operations of [`Simd`] in AVX-512, as one vector of 64 bytes. `simd::run` picks them.
//!
//! **Invariant:** only `detect` makes an [`Avx512`], so whoever has one may use these instructions.

#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::avx2::Avx2;
use super::{AsciiSets, BLOCK, Numbers, Simd, Task, block_at};
use crate::Instructions;

#[derive(Clone, Copy)]
pub(super) struct Avx512(());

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

    /// The positions of the first 32 set bits, and of the others.
    #[inline(always)]
    fn set_bits(self, mask: u64) -> [__m512i; 2] {
        let indices = self.load(&std::array::from_fn(|n| n as u8));
        // SAFETY: the invariant.
        unsafe {
            // The zeroing form has a false dependency on some processors.
            let bits = _mm512_mask_compress_epi8(indices, mask, indices);
            let (low, high) = (_mm512_castsi512_si256(bits), _mm512_extracti64x4_epi64(bits, 1));
            [_mm512_cvtepu8_epi16(low), _mm512_cvtepu8_epi16(high)]
        }
    }
}

impl Simd for Avx512 {
    const NAME: Instructions = Instructions::Avx512;
    const HAS_WIDE_SHUFFLES: bool = true;

    #[inline(always)]
    fn classify(self, bytes: &[u8; BLOCK], sets: &AsciiSets) -> [u64; 8] {
        let flags = self.look_up(bytes, sets.by_byte.first_chunk().expect("ASCII comes first"));
        // SAFETY: the invariant.
        unsafe {
            let flags =
                _mm512_maskz_mov_epi8(!_mm512_movepi8_mask(self.load(bytes)), self.load(&flags));
            let mut masks = [0; 8];
            for (set, mask) in masks.iter_mut().enumerate() {
                *mask = _mm512_test_epi8_mask(flags, _mm512_set1_epi8(1 << set));
            }
            masks
        }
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
    fn below(self, numbers: &Numbers, limit: u16) -> u64 {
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
    fn look_up(self, bytes: &[u8; BLOCK], table: &[u8; 128]) -> [u8; BLOCK] {
        let (low, high) = (self.load(&table.as_chunks().0[0]), self.load(&table.as_chunks().0[1]));
        // SAFETY: the invariant; a vector is 64 bytes.
        unsafe { std::mem::transmute(_mm512_permutex2var_epi8(low, self.load(bytes), high)) }
    }

    #[inline(always)]
    fn compress<const N: usize>(self, mask: u64, columns: [&Numbers; N], out: [&mut Numbers; N]) {
        let [first, rest] = self.set_bits(mask);
        for (column, out) in columns.into_iter().zip(out) {
            let out = out.as_mut_ptr().cast::<__m512i>();
            // SAFETY: the invariant; each array has the size of two vectors.
            unsafe {
                let [low, high]: [__m512i; 2] = std::mem::transmute(*column);
                _mm512_storeu_si512(out, _mm512_permutex2var_epi16(low, first, high));
                if is_dense(mask) {
                    _mm512_storeu_si512(out.add(1), _mm512_permutex2var_epi16(low, rest, high));
                }
            }
        }
    }

    #[inline(always)]
    fn positions(self, masks: &[u64], out: &mut [u16]) -> usize {
        let mut count = 0;
        for (index, &mask) in masks.iter().enumerate() {
            let ([first, rest], out) = (self.set_bits(mask), block_at(out, count));
            // SAFETY: the invariant; the array has the size of two vectors.
            unsafe {
                let out = out.as_mut_ptr().cast::<__m512i>();
                let base = _mm512_set1_epi16((index * BLOCK) as i16);
                _mm512_storeu_si512(out, _mm512_add_epi16(first, base));
                if is_dense(mask) {
                    _mm512_storeu_si512(out.add(1), _mm512_add_epi16(rest, base));
                }
            }
            count += mask.count_ones() as usize;
        }
        count
    }
}

/// Few masks of a text have over half of their bits set, so a branch on this is well predicted.
#[inline(always)]
fn is_dense(mask: u64) -> bool {
    mask.count_ones() > 32
}
