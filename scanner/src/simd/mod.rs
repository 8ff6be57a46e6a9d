//! The operations on 64 bytes at once that `vector`, `table` and `Watch` need. Each caller is
//! written once, as a [`Task`] that is generic over [`Simd`], and [`run`] compiles it for each
//! instruction set. In a mask, bit `n` stands for element `n`.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod portable;

use crate::Instructions;
pub(crate) use portable::Portable;

/// The number of elements that one mask covers.
pub(crate) const BLOCK: usize = 64;

/// An instruction set. A value of such a type exists only on a processor that has the set.
pub(crate) trait Simd: Copy {
    /// Whether `compress` takes a few instructions, however many bits are set.
    const HAS_FAST_COMPRESS: bool = false;

    /// For each of the eight sets and each of eight blocks, the bytes that are in the set.
    fn classify(self, blocks: [&[u8; BLOCK]; 8], sets: &AsciiSets) -> [[u64; 8]; 8];

    /// The bytes that equal one of `wanted`.
    fn any_of(self, bytes: &[u8; BLOCK], wanted: [u8; 3]) -> u64;

    /// The numbers that are less than `limit`. All are below 32,768.
    fn below(self, numbers: &[u16; BLOCK], limit: u16) -> u64;

    /// The numbers as ASCII bytes: any above 127 becomes 127.
    #[inline(always)]
    fn narrow(self, numbers: &[u16; BLOCK]) -> [u8; BLOCK] {
        let mut bytes = [0; BLOCK];
        (0..BLOCK).for_each(|n| bytes[n] = numbers[n].min(127) as u8);
        bytes
    }

    /// Each byte's entry in the table. That of a byte beyond ASCII is unspecified.
    fn look_up(self, bytes: &[u8; BLOCK], table: &[u8; 128]) -> [u8; BLOCK];

    /// Writes the bytes whose bits are set, in order. The rest of `out` is unspecified.
    fn compress(self, mask: u64, bytes: &[u8; BLOCK], out: &mut [u8; BLOCK]);

    /// The same for numbers.
    #[inline(always)]
    fn compress_wide(self, mask: u64, numbers: &[u16; BLOCK], out: &mut [u16; BLOCK]) {
        portable::for_set_bits(mask, out, |bit| numbers[bit as usize % BLOCK]);
    }

    /// Writes `base` plus the position of each set bit, in order. The rest of `out` is unspecified.
    fn positions(self, mask: u64, base: u16, out: &mut [u16; BLOCK]);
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
    if let Some(simd) = avx512::Avx512::detect().filter(|_| widest >= Instructions::Avx512) {
        return simd.run(task);
    } else if let Some(simd) = avx2::Avx2::detect().filter(|_| widest >= Instructions::Avx2) {
        return simd.run(task);
    }
    _ = widest;
    task.run(Portable)
}

impl Instructions {
    /// The widest set, up to this one, that the processor has.
    #[must_use]
    pub fn available(self) -> Self {
        #[cfg(target_arch = "x86_64")]
        if avx512::Avx512::detect().is_some() {
            return self;
        } else if avx2::Avx2::detect().is_some() {
            return self.min(Self::Avx2);
        }
        Self::Portable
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
pub(crate) struct AsciiSets {
    /// For each byte, a bit for each set that holds it.
    by_byte: [u8; 256],
    /// For each set and low half of a byte, a bit for each high half that makes a member.
    #[cfg(target_arch = "x86_64")]
    by_low_half: [[u8; 16]; 8],
}

impl AsciiSets {
    /// The sets for which `holds(set, byte)`.
    pub(crate) fn new(holds: impl Fn(usize, u8) -> bool) -> Self {
        let bits = |bit: &dyn Fn(u8) -> bool| (0..8).map(|n| u8::from(bit(n)) << n).sum::<u8>();
        let sets_of = |byte: u8| bits(&|set| byte.is_ascii() && holds(set.into(), byte));
        Self {
            by_byte: std::array::from_fn(|byte| sets_of(byte as u8)),
            #[cfg(target_arch = "x86_64")]
            by_low_half: std::array::from_fn(|set| {
                std::array::from_fn(|low| bits(&|high| holds(set, high << 4 | low as u8)))
            }),
        }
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
            let blocks: [_; 8] = std::array::from_fn(|n| bytes.map(|b| b.rotate_left(n as u32)));
            let members =
                |set| blocks.map(|bytes| mask(|n| bytes[n].is_ascii() && holds(set, bytes[n])));
            let found = simd.classify(blocks.each_ref(), &AsciiSets::new(holds));
            assert_eq!(found, std::array::from_fn(members));

            let wanted = [bytes[0], bytes[63], bits as u8];
            assert_eq!(simd.any_of(&bytes, wanted), mask(|n| wanted.contains(&bytes[n])));

            let (numbers, limit) = (bytes.map(|byte| byte as u16 * 128), bytes[7] as u16 * 128);
            assert_eq!(simd.below(&numbers, limit), mask(|n| numbers[n] < limit));

            let wide = bytes.map(|byte| (byte as u16).wrapping_pow(byte as u32 % 3 + 1));
            assert_eq!(simd.narrow(&wide), wide.map(|number| number.min(127) as u8));

            let (ascii, table) =
                (bytes.map(|byte| byte % 128), std::array::from_fn(|n| bytes[n / 2] ^ n as u8));
            assert_eq!(simd.look_up(&ascii, &table), ascii.map(|byte| table[byte as usize]));

            for bits in [bits, bits & bits << 1 & bits << 2, bits | bits << 1, 0, u64::MAX] {
                let mut out = [0; BLOCK];
                simd.positions(bits, 1000, &mut out);
                let set: Vec<u16> = (1000..1064).filter(|n| bits >> (n - 1000) & 1 == 1).collect();
                assert_eq!(out[..set.len()], set);

                simd.compress_wide(bits, &wide, &mut out);
                assert!(set.iter().zip(out).all(|(&n, number)| wide[n as usize - 1000] == number));

                let mut out = [0; BLOCK];
                simd.compress(bits, &bytes, &mut out);
                assert!(set.iter().zip(out).all(|(&n, byte)| bytes[n as usize - 1000] == byte));
            }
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
