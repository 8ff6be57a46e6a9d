//! What the scanners in Rust give their tokens to: the same as `consumer.h`, arm for arm.

#![allow(unsafe_code)]

/// Stands for a scanner's own error. No token has this kind, since a rule matches every byte.
pub(crate) const FAILED: u8 = 0;

/// The compiler must keep each arm's piece of assembly apart and in its place, so it cannot turn the
/// branches into arithmetic. Unlike `black_box`, it does not force values out of registers.
macro_rules! arm {
    ($name:literal, $value:expr) => {{
        // SAFETY: the assembly is only a comment.
        unsafe { std::arch::asm!(concat!("/* ", $name, " */"), options(nomem, nostack)) };
        $value
    }};
}

/// Branches on a token's kind as a parser does, and works it into the checksum. The kinds are
/// numbered in `build/rules.rs`.
///
/// A string's length is not used, since with start conditions its last match is only the quote.
#[inline(always)]
pub(crate) fn consume(sum: u64, kind: u8, length: u64) -> u64 {
    match kind {
        1 => arm!("name", sum.wrapping_add(length)),
        2 => arm!("number", sum.wrapping_sub(length)),
        3 => arm!("string", !sum),
        4 => arm!("terminator", sum.wrapping_mul(5)),
        5..=7 => arm!("open", sum.wrapping_mul(3).wrapping_add(kind.into())),
        8..=10 => arm!("close", sum.wrapping_sub(kind.into())),
        11..=79 => arm!("keyword", sum ^ u64::from(kind)),
        _ => arm!("operator", sum.wrapping_add(kind.into())),
    }
}
