//! The scanners written with logos.

pub(crate) mod c;
pub(crate) mod json;
pub(crate) mod pascal;

use logos::{Lexer, Logos};

use crate::Record;

/// Stores each token with its number, and counts them.
#[inline(always)]
fn store<'t, T: Logos<'t>>(
    mut lexer: Lexer<'t, T>,
    records: &mut [Record],
    number: impl Fn(Result<T, T::Error>) -> u16,
) -> usize {
    let mut count = 0;
    while let Some(token) = lexer.next() {
        records[count] = Record::new(number(token), lexer.span());
        count += 1;
    }
    count
}
