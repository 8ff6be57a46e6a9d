//! The operations of [`Simd`] in AVX-512, as one vector of 64 bytes. `simd::run` picks them.
//!
//! **Invariant:** only `detect` makes an [`Avx512`], so whoever has one may use these instructions.

#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::avx2::Avx2;
use super::{AsciiSets, BLOCK, Simd, Task};

#[derive(Clone, Copy)]
pub(super) struct Avx512(());

/// A table of indices, with the entry for each `n`.
macro_rules! indices {
    (|$n:ident| $entry:expr) => {{
        let (mut table, mut $n) = ([0; BLOCK], 0);
        while $n < BLOCK as u8 {
            table[$n as usize] = $entry;
            $n += 1;
        }
        table
    }};
}

const INDICES: [u8; BLOCK] = indices!(|n| n);
const EVEN: [u8; BLOCK] = indices!(|n| 2 * n);
/// Each eight from last to first.
const REVERSED: [u8; BLOCK] = indices!(|n| n ^ 7);
/// The bytes as a square of 8 by 8, with rows and columns exchanged.
const TRANSPOSED: [u8; BLOCK] = indices!(|n| n % 8 * 8 + n / 8);

impl Avx512 {
    pub(super) fn detect() -> Option<Self> {
        use std::arch::is_x86_feature_detected as has;
        let bytes = has!("avx512bw") && has!("avx512vbmi") && has!("avx512vbmi2") && has!("gfni");
        Avx2::detect().filter(|_| bytes && has!("avx512f") && has!("avx512vl")).map(|_| Self(()))
    }

    pub(super) fn run<T: Task>(self, task: T) -> T::Output {
        #[target_feature(enable = "avx2,bmi1,bmi2,popcnt,lzcnt")]
        #[target_feature(enable = "avx512f,avx512vl,avx512bw,avx512vbmi,avx512vbmi2,gfni")]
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

    /// The bytes whose bits are set. The zeroing form has a false dependency on some processors.
    #[inline(always)]
    fn packed(self, mask: u64, bytes: &[u8; BLOCK]) -> __m512i {
        // SAFETY: the invariant.
        unsafe { _mm512_mask_compress_epi8(self.load(bytes), mask, self.load(bytes)) }
    }
}

impl Simd for Avx512 {
    const HAS_FAST_COMPRESS: bool = true;

    #[inline(always)]
    fn classify(self, blocks: [&[u8; BLOCK]; 8], sets: &AsciiSets) -> [[u64; 8]; 8] {
        let table = sets.by_byte.first_chunk().expect("ASCII comes first");
        // SAFETY: the invariant; eight masks have the size of a vector.
        unsafe {
            // A block's flags are a matrix of bits, to be transposed: first each square of 8 by 8
            // bits, whose rows the instruction takes from last to first, and then the squares.
            let mut rows = [_mm512_setzero_si512(); 8];
            for (row, bytes) in rows.iter_mut().zip(blocks) {
                let bytes = _mm512_shuffle_epi8(self.load(bytes), self.load(&REVERSED));
                let flags = self.load(
                    &self.look_up(&std::mem::transmute::<__m512i, [u8; BLOCK]>(bytes), table),
                );
                let flags = _mm512_maskz_mov_epi8(!_mm512_movepi8_mask(bytes), flags);
                let each_bit = _mm512_set1_epi64(0x8040_2010_0804_0201_u64 as i64);
                let squares = _mm512_gf2p8affine_epi64_epi8(each_bit, flags, 0);
                *row = _mm512_permutexvar_epi8(self.load(&TRANSPOSED), squares);
            }
            // Each row is now a block's eight masks. Three perfect shuffles make each a set's.
            let (low, high) = (
                _mm512_setr_epi64(0, 8, 1, 9, 2, 10, 3, 11),
                _mm512_setr_epi64(4, 12, 5, 13, 6, 14, 7, 15),
            );
            for _ in 0..3 {
                let before = rows;
                for n in 0..4 {
                    rows[2 * n] = _mm512_permutex2var_epi64(before[n], low, before[n + 4]);
                    rows[2 * n + 1] = _mm512_permutex2var_epi64(before[n], high, before[n + 4]);
                }
            }
            std::mem::transmute(rows)
        }
    }

    #[inline(always)]
    fn narrow(self, numbers: &[u16; BLOCK]) -> [u8; BLOCK] {
        // SAFETY: the invariant; 64 numbers have the size of two vectors, and 64 bytes of one.
        unsafe {
            let [low, high]: [__m512i; 2] = std::mem::transmute(*numbers);
            let most = _mm512_set1_epi16(127);
            let (low, high) = (_mm512_min_epu16(low, most), _mm512_min_epu16(high, most));
            std::mem::transmute(_mm512_permutex2var_epi8(low, self.load(&EVEN), high))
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
    fn look_up(self, bytes: &[u8; BLOCK], table: &[u8; 128]) -> [u8; BLOCK] {
        let (low, high) = (self.load(&table.as_chunks().0[0]), self.load(&table.as_chunks().0[1]));
        // SAFETY: the invariant; a vector is 64 bytes.
        unsafe { std::mem::transmute(_mm512_permutex2var_epi8(low, self.load(bytes), high)) }
    }

    #[inline(always)]
    fn compress(self, mask: u64, bytes: &[u8; BLOCK], out: &mut [u8; BLOCK]) {
        let (picked, out) = (self.packed(mask, bytes), out.as_mut_ptr().cast::<__m256i>());
        // SAFETY: the invariant; the array has the size of two half vectors.
        unsafe {
            _mm256_storeu_si256(out, _mm512_castsi512_si256(picked));
            if is_dense(mask) {
                _mm256_storeu_si256(out.add(1), _mm512_extracti64x4_epi64(picked, 1));
            }
        }
    }

    #[inline(always)]
    fn compress_wide(self, mask: u64, numbers: &[u16; BLOCK], out: &mut [u16; BLOCK]) {
        let (bits, out) = (self.packed(mask, &INDICES), out.as_mut_ptr().cast::<__m512i>());
        // SAFETY: the invariant; each array has the size of two vectors.
        unsafe {
            let [low, high]: [__m512i; 2] = std::mem::transmute(*numbers);
            let first = _mm512_cvtepu8_epi16(_mm512_castsi512_si256(bits));
            _mm512_storeu_si512(out, _mm512_permutex2var_epi16(low, first, high));
            if is_dense(mask) {
                let rest = _mm512_cvtepu8_epi16(_mm512_extracti64x4_epi64(bits, 1));
                _mm512_storeu_si512(out.add(1), _mm512_permutex2var_epi16(low, rest, high));
            }
        }
    }

    #[inline(always)]
    fn positions(self, mask: u64, base: u16, out: &mut [u16; BLOCK]) {
        let (bits, out) = (self.packed(mask, &INDICES), out.as_mut_ptr().cast::<__m512i>());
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
