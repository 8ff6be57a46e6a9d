//! The operations of [`Simd`] in WebAssembly's SIMD, as four vectors of 16 bytes. A module cannot
//! detect it as it runs, so `simd::run` picks them if the build enables `simd128`.

#![allow(unsafe_code)]

use std::arch::wasm32::*;
use std::array::from_fn;
use std::mem::transmute;

use super::{AsciiSets, BLOCK, Numbers, Simd, by_eights};
use crate::Instructions;

#[derive(Clone, Copy)]
pub(super) struct Simd128;

impl Simd for Simd128 {
    const NAME: Instructions = Instructions::Simd128;

    #[inline(always)]
    fn classify(self, bytes: &[u8; BLOCK], sets: &AsciiSets) -> [u64; 8] {
        let (bytes, each_bit) = (load(bytes), u64x2(0x8040_2010_0804_0201, 0));
        let lows = bytes.map(|bytes| v128_and(bytes, u8x16_splat(15)));
        // A byte beyond ASCII gets no bit.
        let bits = bytes.map(|bytes| u8x16_swizzle(each_bit, u8x16_shr(bytes, 4)));
        let mut masks = [0; 8];
        for (members, set) in masks.iter_mut().zip(&sets.by_low_half) {
            // SAFETY: the load reads an array of just its size, and needs no alignment.
            let set = unsafe { v128_load(set.as_ptr().cast()) };
            let found = |n: usize| v128_and(u8x16_swizzle(set, lows[n]), bits[n]);
            *members = !mask(from_fn(|n| u8x16_eq(found(n), u8x16_splat(0))));
        }
        masks
    }

    #[inline(always)]
    fn any_of(self, bytes: &[u8; BLOCK], wanted: [u8; 3]) -> u64 {
        mask(load(bytes).map(|bytes| {
            let is = |n: usize| u8x16_eq(bytes, u8x16_splat(wanted[n]));
            v128_or(v128_or(is(0), is(1)), is(2))
        }))
    }

    #[inline(always)]
    fn below(self, numbers: &Numbers, limit: u16) -> u64 {
        // SAFETY: 64 numbers have the size of eight vectors.
        let vectors: [v128; 8] = unsafe { transmute(*numbers) };
        let less = |n: usize| i16x8_lt(vectors[n], u16x8_splat(limit));
        mask(from_fn(|n| i8x16_narrow_i16x8(less(2 * n), less(2 * n + 1))))
    }

    #[inline(always)]
    fn compress<const N: usize>(self, mask: u64, columns: [&Numbers; N], out: [&mut Numbers; N]) {
        #[allow(clippy::redundant_closure, reason = "an intrinsic is no `Fn`")]
        let shuffle = |bytes, indices| u8x16_swizzle(bytes, indices);
        by_eights::compress::<Self, N>(shuffle, mask, columns, out);
    }

    #[inline(always)]
    fn positions(self, masks: &[u64], out: &mut [u16]) -> usize {
        by_eights::positions(self, masks, out)
    }
}

// SAFETY: it is a vector of 128 bits.
unsafe impl by_eights::Eights for Simd128 {
    type Vector = v128;

    #[inline(always)]
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        u16x8_add(a, b)
    }
}

#[inline(always)]
fn load(bytes: &[u8; BLOCK]) -> [v128; 4] {
    // SAFETY: 64 bytes have the size of four vectors.
    unsafe { transmute(*bytes) }
}

/// The top bit of each byte.
#[inline(always)]
fn mask(vectors: [v128; 4]) -> u64 {
    vectors.into_iter().rfold(0, |mask, bytes| mask << 16 | u64::from(u8x16_bitmask(bytes)))
}
