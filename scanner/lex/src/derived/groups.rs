//! Finds the named groups within a lexeme, and converts them to the fields of a variant.
//!
//! A rule that uses groups has a DFA of its own, whose state is a list of threads in order of
//! preference. Each move says which thread each new one continues, and which ends of groups it passes.
//! So it takes one pass, and needs no heap.

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};

use super::{Lex, Lexer};
use crate::source::{Sealed, Source};

/// A type that a named group of a pattern can fill: a slice of the text, a `String` or `Vec<u8>`, what
/// `str::parse` makes of a number, `bool` or `char`, or an `Option` of those.
#[diagnostic::on_unimplemented(
    message = "a group of a pattern cannot fill a field of type `{Self}`",
    note = "implement `FromGroup` for it, or give the rule a callback"
)]
pub trait FromGroup<'s, S: Source + ?Sized>: Sized {
    /// The value for a group's text, which is `None` if the group took no part in the match. A result
    /// of `None` makes the token an error.
    fn from_group(text: Option<&'s S>) -> Option<Self>;
}

impl<'s, S: Source + ?Sized> FromGroup<'s, S> for &'s S {
    fn from_group(text: Option<&'s S>) -> Option<Self> {
        text
    }
}

impl<'s, S: Source + ?Sized, V: FromGroup<'s, S>> FromGroup<'s, S> for Option<V> {
    fn from_group(text: Option<&'s S>) -> Option<Self> {
        text.map_or(Some(None), |_| V::from_group(text).map(Some))
    }
}

#[cfg(feature = "alloc")]
impl<S: Source + ?Sized> FromGroup<'_, S> for Vec<u8> {
    fn from_group(text: Option<&S>) -> Option<Self> {
        Some(text?.as_ref().to_vec())
    }
}

macro_rules! parsed {
    ($($name:ty)*) => {$(
        impl<S: Source + ?Sized> FromGroup<'_, S> for $name {
            fn from_group(text: Option<&S>) -> Option<Self> {
                str::from_utf8(text?.as_ref()).ok()?.parse().ok()
            }
        }
    )*};
}

parsed!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64 bool char);
#[cfg(feature = "alloc")]
parsed!(String);

/// The symbol for the end of the text, which comes after all bytes.
const END: u16 = 256;

/// The automaton for `N` groups, with at most `THREADS` threads in a state.
pub struct Groups<const N: usize, const THREADS: usize> {
    /// The moves of each state, by rising symbol.
    pub rows: &'static [&'static [Move]],
    /// Lists of origins. An origin is the index of a thread, and the ends of groups that are passed: bit
    /// `2n` for the start of group `n`, and `2n + 1` for its end.
    pub origins: &'static [&'static [(u16, u64)]],
}

/// The last symbol that takes it, the next state, the origins of that state's threads, and the origin
/// of the match if the lexeme ends before the symbol. The last two index [`Groups::origins`].
pub type Move = [u16; 4];

impl<const N: usize, const THREADS: usize> Groups<N, THREADS> {
    /// The text of each group in the last token.
    pub fn of<'s, T: Lex<'s>>(&self, lexer: &Lexer<'s, T>) -> [Option<&'s T::Source>; N] {
        let (source, place) = (lexer.source, &lexer.state.place);
        let ends = self.find(source.as_ref(), place.start, place.end);
        ends.map(|[start, end]| (end != usize::MAX).then(|| source.part(start..end)))
    }

    fn find(&self, text: &[u8], start: usize, end: usize) -> [[usize; 2]; N] {
        let [mut threads, mut next] =
            [&mut [[[usize::MAX; 2]; N]; THREADS], &mut [[[0; 2]; N]; THREADS]];
        let mut state = 0;
        for at in start..=end {
            let (symbol, row) = (text.get(at).map_or(END, |&byte| byte.into()), self.rows[state]);
            let [_, to, moved, matched] = row[row.partition_point(|&[last, ..]| last < symbol)];
            state = usize::from(to);
            let origins = self.origins[usize::from(if at == end { matched } else { moved })];
            if origins == [(0, 0)] {
                continue;
            }
            for (thread, &(parent, mut marks)) in next.iter_mut().zip(origins) {
                *thread = threads[usize::from(parent)];
                while marks != 0 {
                    thread.as_flattened_mut()[marks.trailing_zeros() as usize] = at;
                    marks &= marks - 1;
                }
            }
            core::mem::swap(&mut threads, &mut next);
        }
        threads[0]
    }
}
