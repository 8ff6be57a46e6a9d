//! The operations of [`Simd`] in NEON, as four vectors of 16 bytes. `simd::run` picks them.
//!
//! NEON has no instruction that gathers a bit from each byte. So a block is loaded with element
//! `4 * n + k` in lane `n` of vector `k`, from which a few shifts make a mask.
//!
//! **Invariant:** the module is compiled only for a little-endian target that has NEON.

#![allow(unsafe_code)]

use std::arch::aarch64::*;
use std::mem::transmute;

use super::{AsciiSets, BLOCK, Numbers, Simd, by_eights};
use crate::Instructions;

#[derive(Clone, Copy)]
pub(super) struct Neon;

impl Simd for Neon {
    const NAME: Instructions = Instructions::Neon;

    #[inline(always)]
    fn classify(self, bytes: &[u8; BLOCK], sets: &AsciiSets) -> [u64; 8] {
        // SAFETY: the invariant; each load reads 64 of the table's bytes, and two masks fill a vector.
        unsafe {
            let table = sets.by_byte.as_ptr();
            let (low, high) = (vld1q_u8_x4(table), vld1q_u8_x4(table.add(64)));
            // An index beyond 63 finds nothing, so a byte beyond ASCII is in no set.
            let [a, b, c, d] = load(bytes).map(|bytes| {
                vqtbx4q_u8(vqtbl4q_u8(low, bytes), high, veorq_u8(bytes, vdupq_n_u8(64)))
            });
            // The flags are a matrix of bits, to be transposed. After two steps each lane holds four
            // bits of set `n`, and four of set `n + 4`. The third joins neighbouring lanes.
            let ([even_ab, odd_ab], [even_cd, odd_cd]) =
                (exchange::<1>(a, b, 0x55), exchange::<1>(c, d, 0x55));
            let ([zero, two], [one, three]) =
                (exchange::<2>(even_ab, even_cd, 0x33), exchange::<2>(odd_ab, odd_cd, 0x33));
            let join = |a, b| exchange::<4>(vuzp1q_u8(a, b), vuzp2q_u8(a, b), 0x0F);
            let ([first, third], [second, fourth]) = (join(zero, one), join(two, three));
            transmute([first, second, third, fourth])
        }
    }

    #[inline(always)]
    fn any_of(self, bytes: &[u8; BLOCK], wanted: [u8; 3]) -> u64 {
        // SAFETY: the invariant.
        mask(load(bytes).map(|bytes| unsafe {
            let is = |n: usize| vceqq_u8(bytes, vdupq_n_u8(wanted[n]));
            vorrq_u8(vorrq_u8(is(0), is(1)), is(2))
        }))
    }

    #[inline(always)]
    fn below(self, numbers: &Numbers, limit: u16) -> u64 {
        // SAFETY: the invariant; each load reads half of the numbers.
        unsafe {
            let (low, high) = (vld4q_u16(numbers.as_ptr()), vld4q_u16(numbers.as_ptr().add(32)));
            let less = |eight| vreinterpretq_u8_u16(vcltq_u16(eight, vdupq_n_u16(limit)));
            let halves = [(low.0, high.0), (low.1, high.1), (low.2, high.2), (low.3, high.3)];
            mask(halves.map(|(low, high)| vuzp1q_u8(less(low), less(high))))
        }
    }

    #[inline(always)]
    fn compress<const N: usize>(self, mask: u64, columns: [&Numbers; N], out: [&mut Numbers; N]) {
        // SAFETY: the invariant.
        let shuffle = |bytes, indices| unsafe { vqtbl1q_u8(bytes, indices) };
        by_eights::compress::<Self, N>(shuffle, mask, columns, out);
    }

    #[inline(always)]
    fn positions(self, masks: &[u64], out: &mut [u16]) -> usize {
        by_eights::positions(self, masks, out)
    }
}

// SAFETY: it is a vector of 128 bits.
unsafe impl by_eights::Eights for Neon {
    type Vector = uint8x16_t;

    #[inline(always)]
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        // SAFETY: the invariant.
        unsafe { vreinterpretq_u8_u16(vaddq_u16(vreinterpretq_u16_u8(a), vreinterpretq_u16_u8(b))) }
    }
}

#[inline(always)]
fn load(bytes: &[u8; BLOCK]) -> [uint8x16_t; 4] {
    // SAFETY: the invariant; the load reads an array of just its size.
    let uint8x16x4_t(a, b, c, d) = unsafe { vld4q_u8(bytes.as_ptr()) };
    [a, b, c, d]
}

/// Exchanges the `low` bits of `b` with the bits `DISTANCE` above those in `a`.
#[inline(always)]
fn exchange<const DISTANCE: i32>(a: uint8x16_t, b: uint8x16_t, low: u8) -> [uint8x16_t; 2] {
    // SAFETY: the invariant.
    unsafe {
        let low = vdupq_n_u8(low);
        [vbslq_u8(low, a, vshlq_n_u8::<DISTANCE>(b)), vbslq_u8(low, vshrq_n_u8::<DISTANCE>(a), b)]
    }
}

/// The elements that are all ones. The others are zero.
#[inline(always)]
fn mask([a, b, c, d]: [uint8x16_t; 4]) -> u64 {
    // SAFETY: the invariant.
    unsafe {
        let four = vsriq_n_u8::<2>(vsriq_n_u8::<1>(d, c), vsriq_n_u8::<1>(b, a));
        let twice = vreinterpretq_u16_u8(vsriq_n_u8::<4>(four, four));
        vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(twice)))
    }
}
