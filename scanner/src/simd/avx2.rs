//! The operations of [`Simd`] in AVX2, as two vectors of 32 bytes. `simd::run` picks them.
//!
//! **Invariant:** only `detect` makes an [`Avx2`], so whoever has one may use these instructions.

#![allow(unsafe_code)]

use std::arch::x86_64::*;

use super::{AsciiSets, BLOCK, Simd, Task};

#[derive(Clone, Copy)]
pub(super) struct Avx2(());

/// For each mask of eight bits, the positions of those that are set.
static SET_BITS: [[u8; 8]; 256] = {
    let mut table = [[0; 8]; 256];
    let mut mask = 0;
    while mask < 256 {
        let (mut rest, mut count) = (mask as u8, 0);
        while rest != 0 {
            table[mask][count] = rest.trailing_zeros() as u8;
            (rest, count) = (rest & (rest - 1), count + 1);
        }
        mask += 1;
    }
    table
};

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
    #[inline(always)]
    fn classify(self, blocks: [&[u8; BLOCK]; 8], sets: &AsciiSets) -> [[u64; 8]; 8] {
        let mut masks = [[0; 8]; 8];
        // SAFETY: the invariant; each load reads an array of just its size.
        unsafe {
            let bit_of_half = _mm256_set1_epi64x(0x8040_2010_0804_0201_u64 as i64);
            for (block, bytes) in blocks.into_iter().enumerate() {
                let halves: [__m256i; 2] = std::mem::transmute(*bytes);
                let mut bits = halves;
                for bits in &mut bits {
                    let high = _mm256_and_si256(_mm256_srli_epi16(*bits, 4), _mm256_set1_epi8(7));
                    *bits = _mm256_shuffle_epi8(bit_of_half, high);
                }
                for (masks, set) in masks.iter_mut().zip(&sets.by_low_half) {
                    let set = _mm256_broadcastsi128_si256(_mm_loadu_si128(set.as_ptr().cast()));
                    let mut mask = 0;
                    for half in 0..2 {
                        // A shuffle gives zero for a byte beyond ASCII.
                        let found =
                            _mm256_and_si256(_mm256_shuffle_epi8(set, halves[half]), bits[half]);
                        mask |= self.top_bits(_mm256_cmpeq_epi8(found, bits[half])) << (32 * half);
                    }
                    masks[block] = mask;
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
    fn below(self, numbers: &[u16; BLOCK], limit: u16) -> u64 {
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
    fn look_up(self, bytes: &[u8; BLOCK], table: &[u8; 128]) -> [u8; BLOCK] {
        let mut out = [0; BLOCK];
        for (bytes, out) in bytes.as_chunks::<32>().0.iter().zip(out.as_chunks_mut::<32>().0) {
            // SAFETY: the invariant; each load and store is of an array of just its size.
            unsafe {
                let mut bytes = _mm256_loadu_si256(bytes.as_ptr().cast());
                let mut found = _mm256_setzero_si256();
                for row in table.as_chunks::<16>().0 {
                    let row = _mm256_broadcastsi128_si256(_mm_loadu_si128(row.as_ptr().cast()));
                    // Only an index below 16 keeps its top bit clear, and so gets an entry.
                    let indices = _mm256_adds_epu8(bytes, _mm256_set1_epi8(0x70));
                    found = _mm256_or_si256(found, _mm256_shuffle_epi8(row, indices));
                    bytes = _mm256_sub_epi8(bytes, _mm256_set1_epi8(16));
                }
                _mm256_storeu_si256(out.as_mut_ptr().cast(), found);
            }
        }
        out
    }

    #[inline(always)]
    fn compress(self, mask: u64, bytes: &[u8; BLOCK], out: &mut [u8; BLOCK]) {
        let mut out = out.as_mut_ptr();
        for (byte, eight) in mask.to_le_bytes().into_iter().zip(bytes.as_chunks::<8>().0) {
            // SAFETY: as in `positions`.
            unsafe {
                let bits = _mm_loadl_epi64(SET_BITS[usize::from(byte)].as_ptr().cast());
                let eight = _mm_loadl_epi64(eight.as_ptr().cast());
                _mm_storel_epi64(out.cast(), _mm_shuffle_epi8(eight, bits));
                out = out.add(byte.count_ones() as usize);
            }
        }
    }

    #[inline(always)]
    fn positions(self, mask: u64, base: u16, out: &mut [u16; BLOCK]) {
        // SAFETY: the invariant. Before byte `n` of the mask at most `8 * n` bits are set, so each
        // store of eight numbers ends within `out`.
        unsafe {
            let (mut base, mut out) = (_mm_set1_epi16(base as i16), out.as_mut_ptr());
            for byte in mask.to_le_bytes() {
                let bits = _mm_loadl_epi64(SET_BITS[usize::from(byte)].as_ptr().cast());
                _mm_storeu_si128(out.cast(), _mm_add_epi16(_mm_cvtepu8_epi16(bits), base));
                out = out.add(byte.count_ones() as usize);
                base = _mm_add_epi16(base, _mm_set1_epi16(8));
            }
        }
    }
}
