//! Tests on 16 bytes at once, for [`Window::run`](super::Window::run).
//!
//! x86-64 always has SSE2 and 64-bit Arm has NEON, so nothing is detected at run time.
//! WebAssembly has SIMD if the build enables `simd128`. Other processors get plain loops.

#![allow(unsafe_code)]

use core::ops::{BitOr, Not};

/// 16 bytes of text, or the result of a test on them: all ones for each byte that passes.
#[derive(Clone, Copy)]
pub struct Block(lanes::Vector);

impl Block {
    /// Which bytes equal this one.
    #[inline(always)]
    #[must_use]
    pub fn is(self, byte: u8) -> Self {
        Self(lanes::equal(self.0, Self::splat(byte).0))
    }

    /// Which bytes lie in `first..=last`, which must not be all 256.
    #[inline(always)]
    #[must_use]
    pub fn within(self, first: u8, last: u8) -> Self {
        // The sum moves `first` to -128, so that one signed comparison tests both ends.
        let shift = 0x80_u8.wrapping_sub(first);
        let moved = lanes::add(self.0, Self::splat(shift).0);
        Self(lanes::less(moved, Self::splat(last.wrapping_add(shift).wrapping_add(1)).0))
    }

    /// The bytes with bit 5 set, which turns capitals into small letters.
    #[inline(always)]
    #[must_use]
    pub fn folded(self) -> Self {
        self | Self::splat(0x20)
    }

    /// How many bytes pass before the first that does not.
    #[inline(always)]
    pub(super) fn leading_matches(self) -> usize {
        (lanes::failures(self.0).trailing_zeros() / lanes::BITS).min(16) as usize
    }

    /// The same, of the last `count` bytes, which are fewer than 16.
    #[inline(always)]
    pub(super) fn leading_matches_of_last(self, count: usize) -> usize {
        let (count, failures) = (count as u32 % 16, lanes::failures(self.0));
        let last = failures >> lanes::BITS >> (lanes::BITS * (15 - count));
        ((last | 1 << (lanes::BITS * count)).trailing_zeros() / lanes::BITS) as usize
    }

    /// The same bytes, but the compiler cannot move a test of them to an earlier place. It would
    /// otherwise start each scan by testing the last bytes of the text for every run.
    #[inline(always)]
    #[allow(unused_mut)]
    pub(super) fn pinned(mut self) -> Self {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(miri)))]
        // SAFETY: the assembly is only a comment.
        unsafe {
            core::arch::asm!("/* {} */", inout(xmm_reg) self.0, options(nomem, nostack, preserves_flags));
        }
        #[cfg(all(
            target_arch = "aarch64",
            target_feature = "neon",
            target_endian = "little",
            not(miri)
        ))]
        // SAFETY: the assembly is only a comment.
        unsafe {
            core::arch::asm!("/* {:v} */", inout(vreg) self.0, options(nomem, nostack, preserves_flags));
        }
        self
    }

    /// Whether all bytes pass.
    #[inline(always)]
    pub(super) fn is_all(self) -> bool {
        lanes::failures(self.0) == 0
    }

    #[inline(always)]
    pub(super) fn load(bytes: &[u8; 16]) -> Self {
        // SAFETY: a `Vector` is 16 bytes of any value, and the read asks for no alignment.
        Self(unsafe { bytes.as_ptr().cast::<lanes::Vector>().read_unaligned() })
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        Self::load(&[byte; 16])
    }
}

impl BitOr for Block {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(lanes::or(self.0, other.0))
    }
}

impl Not for Block {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        self.is(0)
    }
}

/// Four ranges of bytes that are known only at run time, made ready to test a block with.
#[derive(Clone, Copy)]
pub struct Ranges([[lanes::Vector; 2]; 4]);

impl Ranges {
    /// From the first and the last byte of each.
    pub fn new(ranges: [(u8, u8); 4]) -> Self {
        Self(ranges.map(|(first, last)| {
            // As in `within`, but the test is for bytes beyond the last, so a range may be all 256.
            let shift = 0x80_u8.wrapping_sub(first);
            [shift, last.wrapping_add(shift)].map(|byte| Block::splat(byte).0)
        }))
    }

    /// How many bytes lie in a range before the first that does not.
    #[inline(always)]
    pub fn leading_matches(&self, bytes: &[u8; 16]) -> usize {
        let bytes = Block::load(bytes).0;
        let within = |n: usize| !Block(lanes::less(self.0[n][1], lanes::add(bytes, self.0[n][0])));
        (within(0) | within(1) | (within(2) | within(3))).leading_matches()
    }
}

/// The 16 bytes from `at`, if there are so many. Safe indexing would take two comparisons.
#[inline(always)]
pub(super) fn sixteen(bytes: &[u8], at: usize) -> Option<&[u8; 16]> {
    // SAFETY: `at + 16 <= bytes.len()`, and an array of bytes needs no alignment.
    (at < bytes.len().saturating_sub(15)).then(|| unsafe { &*bytes.as_ptr().add(at).cast() })
}

// Each `lanes` has the operations of one processor. Its `failures` gives `BITS` bits for each byte,
// which are set if that byte did not pass.

/// Defines operations on two vectors, each as one instruction.
#[cfg(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")
))]
macro_rules! instructions {
    ($($name:ident = $instruction:expr;)*) => {$(
        #[inline(always)]
        pub(super) fn $name(a: Vector, b: Vector) -> Vector {
            // SAFETY: the module is compiled only where the target has its instructions.
            unsafe { $instruction(a, b) }
        }
    )*};
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod lanes {
    use core::arch::x86_64::*;

    pub(super) type Vector = __m128i;

    instructions! {
        add = _mm_add_epi8;
        or = _mm_or_si128;
        equal = _mm_cmpeq_epi8;
        less = _mm_cmplt_epi8;
    }

    pub(super) const BITS: u32 = 1;

    #[inline(always)]
    pub(super) fn failures(passed: Vector) -> u32 {
        // SAFETY: the target has SSE2.
        unsafe { _mm_movemask_epi8(passed) }.cast_unsigned() ^ 0xFFFF
    }
}

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod lanes {
    use core::arch::aarch64::*;

    pub(super) type Vector = uint8x16_t;

    instructions! {
        add = vaddq_u8;
        or = vorrq_u8;
        equal = vceqq_u8;
        less = |a, b| vcltq_s8(vreinterpretq_s8_u8(a), vreinterpretq_s8_u8(b));
    }

    pub(super) const BITS: u32 = 4;

    #[inline(always)]
    pub(super) fn failures(passed: Vector) -> u64 {
        // SAFETY: the target has NEON.
        let nibbles = unsafe {
            vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(passed))))
        };
        !nibbles
    }
}

#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod lanes {
    use core::arch::wasm32::{self, v128};
    pub(super) use wasm32::{i8x16_add as add, i8x16_eq as equal, i8x16_lt as less, v128_or as or};

    pub(super) type Vector = v128;

    pub(super) const BITS: u32 = 1;

    #[inline(always)]
    pub(super) fn failures(passed: Vector) -> u32 {
        u32::from(!wasm32::i8x16_bitmask(passed))
    }
}

#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    all(target_arch = "wasm32", target_feature = "simd128")
)))]
use portable as lanes;

#[cfg(any(
    test,
    not(any(
        all(target_arch = "x86_64", target_feature = "sse2"),
        all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
        all(target_arch = "wasm32", target_feature = "simd128")
    ))
))]
mod portable {
    pub(super) type Vector = [u8; 16];

    #[inline(always)]
    fn each(a: Vector, b: Vector, operation: impl Fn(u8, u8) -> u8) -> Vector {
        core::array::from_fn(|lane| operation(a[lane], b[lane]))
    }

    #[inline]
    pub(super) fn add(a: Vector, b: Vector) -> Vector {
        each(a, b, u8::wrapping_add)
    }

    #[inline]
    pub(super) fn or(a: Vector, b: Vector) -> Vector {
        each(a, b, |a, b| a | b)
    }

    #[inline]
    pub(super) fn equal(a: Vector, b: Vector) -> Vector {
        each(a, b, |a, b| u8::from(a == b).wrapping_neg())
    }

    #[inline]
    pub(super) fn less(a: Vector, b: Vector) -> Vector {
        each(a, b, |a, b| u8::from(a.cast_signed() < b.cast_signed()).wrapping_neg())
    }

    pub(super) const BITS: u32 = 8;

    #[inline]
    pub(super) fn failures(passed: Vector) -> u128 {
        !u128::from_le_bytes(passed)
    }
}

#[test]
fn each_test_is_right_for_every_byte() {
    for byte in 0..=u8::MAX {
        let block = Block::splat(byte);
        let passes = |result: Block| result.leading_matches() == 16;
        assert!(passes(block.folded().is(byte | 0x20)));
        for first in 0..=u8::MAX {
            assert_eq!(passes(block.is(first)), byte == first);
            for last in [first, first | 0x1F, first.max(254)] {
                assert_eq!(passes(!block.within(first, last)), !(first..=last).contains(&byte));
            }
        }
    }
}

#[test]
fn the_portable_operations_agree_with_those_of_this_processor() {
    let bytes = |vector: lanes::Vector| {
        // SAFETY: a `Vector` is 16 bytes with no padding.
        unsafe { (&raw const vector).cast::<[u8; 16]>().read() }
    };
    for seed in 0..=u8::MAX {
        let a: [u8; 16] = core::array::from_fn(|lane| seed.wrapping_mul(lane as u8 + 1));
        let b: [u8; 16] =
            core::array::from_fn(
                |lane| if lane < usize::from(seed % 17) { a[lane] } else { !seed },
            );
        let (x, y) = (Block::load(&a).0, Block::load(&b).0);
        assert_eq!(bytes(lanes::add(x, y)), portable::add(a, b));
        assert_eq!(bytes(lanes::or(x, y)), portable::or(a, b));
        assert_eq!(bytes(lanes::less(x, y)), portable::less(a, b));
        let equal = portable::failures(portable::equal(a, b)).trailing_zeros() / portable::BITS;
        assert_eq!(Block(lanes::equal(x, y)).leading_matches(), equal as usize);
    }
}
