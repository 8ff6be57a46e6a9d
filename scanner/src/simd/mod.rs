//! The operations on 64 bytes at once that the engines and `Watch` need. Each caller is
//! written once, as a [`Task`] that is generic over [`Simd`], and [`run`] compiles it for each
//! instruction set. In a mask, bit `n` stands for element `n`.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod by_eights;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod neon;
mod portable;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod simd128;

use crate::Instructions;
pub(crate) use portable::Portable;

/// The number of elements that one mask covers.
pub(crate) const BLOCK: usize = 64;

/// A block of offsets, states or kinds.
pub(crate) type Numbers = [u16; BLOCK];

/// An instruction set. A value of such a type exists only on a processor that has the set.
pub(crate) trait Simd: Copy {
    const NAME: Instructions;

    /// Whether `compress` and `look_up` take only a few instructions.
    const HAS_WIDE_SHUFFLES: bool = false;

    /// For each of the eight sets, the bytes that are in it. A mask that is not used costs nothing.
    fn classify(self, bytes: &[u8; BLOCK], sets: &AsciiSets) -> [u64; 8];

    /// The bytes that equal one of `wanted`.
    fn any_of(self, bytes: &[u8; BLOCK], wanted: [u8; 3]) -> u64;

    /// The numbers that are less than `limit`. All are below 32,768.
    fn below(self, numbers: &Numbers, limit: u16) -> u64;

    /// Each byte's entry in the table. That of a byte beyond ASCII is unspecified.
    #[inline(always)]
    fn look_up(self, bytes: &[u8; BLOCK], table: &[u8; 128]) -> [u8; BLOCK] {
        bytes.map(|byte| table[usize::from(byte % 128)])
    }

    /// Writes the numbers of each column whose bits are set, in order. The rest of `out` is unspecified.
    fn compress<const N: usize>(self, mask: u64, columns: [&Numbers; N], out: [&mut Numbers; N]);

    /// Writes the position of each set bit, in order, and counts them. `out` must have room for all
    /// bits, and the rest of it is unspecified.
    fn positions(self, masks: &[u64], out: &mut [u16]) -> usize;
}

/// Work that uses SIMD.
pub(crate) trait Task {
    type Output;

    /// This must be `#[inline(always)]`, as must all that it calls with `simd`. Only then is it
    /// compiled with the instruction set enabled.
    fn run<S: Simd>(self, simd: S) -> Self::Output;
}

/// Runs a task with the widest instructions, up to `widest`, that the processor has.
pub(crate) fn run<T: Task>(widest: Instructions, task: T) -> T::Output {
    #[cfg(target_arch = "x86_64")]
    if widest >= Instructions::Avx512
        && let Some(simd) = avx512::Avx512::detect()
    {
        return simd.run(task);
    } else if widest >= Instructions::Avx2
        && let Some(simd) = avx2::Avx2::detect()
    {
        return simd.run(task);
    }
    #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
    if widest >= Instructions::Neon {
        return task.run(neon::Neon);
    }
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    if widest >= Instructions::Simd128 {
        return task.run(simd128::Simd128);
    }
    _ = widest;
    Portable.run(task)
}

impl Instructions {
    /// The widest set, up to this one, that the processor has.
    #[must_use]
    pub fn available(self) -> Self {
        struct Name;

        impl Task for Name {
            type Output = Instructions;

            fn run<S: Simd>(self, _: S) -> Instructions {
                S::NAME
            }
        }
        run(self, Name)
    }
}

/// A mask of the first `count` elements, which are at least one.
#[inline(always)]
pub(crate) fn low_bits(count: usize) -> u64 {
    u64::MAX >> BLOCK.saturating_sub(count)
}

/// A block of the items, from the one at `index`.
#[inline(always)]
pub(crate) fn block_at<T>(items: &mut [T], index: usize) -> &mut [T; BLOCK] {
    (&mut items[index..index + BLOCK]).try_into().expect("it has that length")
}

/// As `array::map`, but always inlined, and so compiled to vector code of the task's instruction set.
#[inline(always)]
pub(crate) fn convert<T: Copy, U: Copy + Default>(
    items: &[T; BLOCK],
    item: impl Fn(T) -> U,
) -> [U; BLOCK] {
    let mut out = [U::default(); BLOCK];
    for n in 0..BLOCK {
        out[n] = item(items[n]);
    }
    out
}

/// Writes what `item` makes of the two bytes at each offset. The bounds are checked once for all.
#[inline(always)]
#[allow(unsafe_code)]
pub(crate) fn map_pairs<T>(
    text: &[u8],
    offsets: &Numbers,
    out: &mut [T; BLOCK],
    item: impl Fn([u8; 2]) -> T,
) {
    assert!(usize::from(offsets.iter().fold(0, |last, &offset| offset.max(last))) + 1 < text.len());
    for (out, &offset) in out.iter_mut().zip(offsets) {
        // SAFETY: even the last offset has two bytes, and an array of bytes needs no alignment.
        *out = item(unsafe { text.as_ptr().add(offset.into()).cast::<[u8; 2]>().read() });
    }
}

/// Starts to bring the memory that lies `distance` bytes beyond `place` into the cache.
#[inline(always)]
#[allow(unsafe_code)]
pub(crate) fn prefetch<T>(place: &T, distance: usize) {
    let address = std::ptr::from_ref(place).wrapping_byte_add(distance);
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 has the instruction, and it is a mere hint that faults on no address.
    unsafe {
        std::arch::x86_64::_mm_prefetch(address.cast(), std::arch::x86_64::_MM_HINT_T0);
    }
    _ = address;
}

/// Eight sets of ASCII bytes, in the forms that the instruction sets look up fastest.
#[derive(Clone, Debug)]
pub(crate) struct AsciiSets {
    /// For each byte, a bit for each set that holds it.
    by_byte: [u8; 256],
    /// For each set and low half of a byte, a bit for each high half that makes a member.
    by_low_half: [[u8; 16]; 8],
}

impl AsciiSets {
    pub(crate) const EMPTY: Self = Self { by_byte: [0; _], by_low_half: [[0; _]; _] };

    /// Adds a byte, which is ASCII, to a set.
    pub(crate) const fn insert(&mut self, set: usize, byte: u8) {
        self.by_byte[byte as usize] |= 1 << set;
        self.by_low_half[set][byte as usize % 16] |= 1 << (byte / 16);
    }

    pub(crate) fn holds(&self, set: usize, byte: u8) -> bool {
        self.by_byte[usize::from(byte)] >> set & 1 == 1
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;
    use std::io::{Write, stderr};

    struct Check([u8; BLOCK], u64);

    fn mask(holds: impl Fn(usize) -> bool) -> u64 {
        (0..BLOCK).map(|n| u64::from(holds(n)) << n).sum()
    }

    impl Task for Check {
        type Output = ();

        fn run<S: Simd>(self, simd: S) {
            let Self(bytes, bits) = self;
            let holds = |set: usize, byte: u8| bits.rotate_left(byte as u32 / 3) >> set & 1 == 1;
            let members = |set| mask(|n| bytes[n].is_ascii() && holds(set, bytes[n]));
            let mut sets = AsciiSets::EMPTY;
            for set in 0..8 {
                (0..128).filter(|&byte| holds(set, byte)).for_each(|byte| sets.insert(set, byte));
            }
            assert_eq!(simd.classify(&bytes, &sets), std::array::from_fn(members));

            let wanted = [bytes[0], bytes[63], bits as u8];
            assert_eq!(simd.any_of(&bytes, wanted), mask(|n| wanted.contains(&bytes[n])));

            let (numbers, limit) = (bytes.map(|byte| byte as u16 * 128), bytes[7] as u16 * 128);
            assert_eq!(simd.below(&numbers, limit), mask(|n| numbers[n] < limit));

            let (ascii, table) =
                (bytes.map(|byte| byte % 128), std::array::from_fn(|n| bytes[n / 2] ^ n as u8));
            assert_eq!(simd.look_up(&ascii, &table), ascii.map(|byte| table[byte as usize]));

            let masks = [bits, bits & bits << 1 & bits << 2, bits | bits << 1, 0, u64::MAX];
            let is_set = |&n: &u16| masks[usize::from(n) / BLOCK] >> (n % 64) & 1 == 1;
            let mut out = [0; 5 * BLOCK];
            let count = simd.positions(&masks, &mut out);
            assert_eq!(out[..count], (0..320).filter(is_set).collect::<Vec<_>>());

            let columns = [numbers, bytes.map(|byte| (byte as u16).wrapping_pow(3))];
            for bits in masks {
                let mut out = [[0; BLOCK]; 2];
                simd.compress(bits, columns.each_ref(), out.each_mut());
                for (column, out) in columns.iter().zip(out) {
                    let picked = (0..BLOCK).filter(|n| bits >> n & 1 == 1).map(|n| column[n]);
                    assert!(picked.eq(out.into_iter().take(bits.count_ones() as usize)));
                }
            }
        }
    }

    #[test]
    fn a_bound_gives_the_widest_set_within_it() {
        use Instructions::*;
        assert!(Instructions::ALL.is_sorted() && Portable.available() == Portable);
        assert_eq!([Portable, Avx2, Avx512].map(|set| set as u8), [0, 1, 2]);
        for &set in Instructions::ALL {
            assert!(set.available() <= set && set.available().available() == set.available());
        }
        if cfg!(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")) {
            assert_eq!(
                [Neon, Avx2, Instructions::default()].map(Instructions::available),
                [Neon; 3]
            );
        }
    }

    #[test]
    fn each_set_of_instructions_does_as_defined() {
        for &set in Instructions::ALL {
            if set.available() == set {
                proptest!(|(bytes: [u8; BLOCK], bits: u64)| run(set, Check(bytes, bits)));
            } else {
                // The test harness would hide `eprintln!`.
                _ = writeln!(stderr(), "skipped: this processor has no {}", set.name());
            }
        }
    }
}
