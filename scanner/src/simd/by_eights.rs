//! `positions` and `compress` for instruction sets that cannot pack a whole block. Each byte of a
//! mask picks a row of a table; all eight numbers are stored, and the next store overwrites those
//! that were not wanted. Finding one set bit at a time would mispredict the end of each mask.

#![allow(unsafe_code)]

use super::{BLOCK, Numbers};

/// An instruction set's vector of eight numbers.
///
/// # Safety
///
/// A `Vector` must be 16 bytes with no padding, of which any value is valid.
pub(super) unsafe trait Eights: Copy {
    type Vector: Copy;

    /// The sums of the numbers, none of which overflows.
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
}

/// What is known of a mask of eight bits.
#[derive(Clone, Copy)]
#[repr(C, align(32))]
struct Row {
    /// A number for each set bit.
    numbers: [u16; 8],
    /// How many are set. Adding this is one instruction on x86-64, and Arm cannot count them in one.
    count: usize,
}

/// The position of each set bit.
static POSITIONS: [Row; 256] = rows(1, 0);

/// The indices of the two bytes of the number at that position.
static SHUFFLES: [Row; 256] = rows(0x0202, 0x0100);

const fn rows(factor: u16, offset: u16) -> [Row; 256] {
    let (mut rows, mut mask) = ([Row { numbers: [0; 8], count: 0 }; 256], 0);
    while mask < 256 {
        let (row, mut rest) = (&mut rows[mask], mask);
        while rest != 0 {
            row.numbers[row.count] = rest.trailing_zeros() as u16 * factor + offset;
            (rest, row.count) = (rest & (rest - 1), row.count + 1);
        }
        mask += 1;
    }
    rows
}

#[inline(always)]
pub(super) fn positions<S: Eights>(simd: S, masks: &[u64], out: &mut [u16]) -> usize {
    assert!(out.len() / BLOCK >= masks.len());
    let (mut base, mut count) = (load::<S>(&[0; 8]), 0);
    for mask in masks {
        // SAFETY: a `u64` is eight bytes. Loading each takes fewer instructions than shifting it out.
        let bytes = unsafe { &*std::ptr::from_ref(mask).cast::<[u8; 8]>() };
        for n in 0..8 {
            let byte = bytes[if cfg!(target_endian = "little") { n } else { 7 - n }];
            let row = &POSITIONS[usize::from(byte)];
            let eight = simd.add(load::<S>(&row.numbers), base);
            // SAFETY: `out` has a number for each bit, and `count` is at most the bits before these eight.
            unsafe { out.as_mut_ptr().add(count).cast::<S::Vector>().write_unaligned(eight) };
            (base, count) = (simd.add(base, load::<S>(&[8; 8])), count + row.count);
        }
    }
    count
}

/// `shuffle` gives the byte of its first vector at each index in the second.
#[inline(always)]
#[allow(dead_code, reason = "only targets with SIMD call it")]
pub(super) fn compress<S: Eights, const N: usize>(
    shuffle: impl Fn(S::Vector, S::Vector) -> S::Vector,
    mask: u64,
    columns: [&Numbers; N],
    mut out: [&mut Numbers; N],
) {
    let mut count = 0;
    for (n, byte) in mask.to_le_bytes().into_iter().enumerate() {
        let row = &SHUFFLES[usize::from(byte)];
        let indices = load::<S>(&row.numbers);
        for (column, out) in columns.iter().zip(&mut out) {
            let eight = shuffle(load::<S>(&column.as_chunks().0[n]), indices);
            // SAFETY: `count` is at most `8 * n`, so eight numbers from there end within `out`.
            unsafe { out.as_mut_ptr().add(count).cast::<S::Vector>().write_unaligned(eight) };
        }
        count += row.count;
    }
}

#[inline(always)]
fn load<S: Eights>(numbers: &[u16; 8]) -> S::Vector {
    // SAFETY: the trait's promise.
    unsafe { numbers.as_ptr().cast::<S::Vector>().read_unaligned() }
}
