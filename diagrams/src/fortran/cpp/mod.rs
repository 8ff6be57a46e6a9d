//! The parts of the C preprocessor in its traditional mode, which is the one that gfortran runs.
//! `preprocess.rs` obeys directives with them. `source` needs them to join lines, and to know
//! which branch the default symbols take.
//!
//! The traditional mode works on text, not on tokens. It knows C's quotes, and nothing of Fortran.

mod builtin;
mod condition;
mod expand;
mod joined;
mod macros;
mod output;
mod reader;

use retract_scanner::decode;

pub(super) use expand::{Expander, Stopped};
pub(super) use joined::{Joined, SEAM, strip_backslash};
pub(super) use macros::{Macro, Macros};
pub(super) use output::{Output, Report};
pub(super) use reader::Reader;

/// The most that includes, macros and brackets in an `#if` may nest.
pub(super) const DEEPEST: usize = 200;

/// The most characters of a name or a line that a message quotes.
const QUOTED_CHARACTERS: usize = 80;

/// Splits a line that starts with `#` into the directive's name and what follows it.
#[inline]
pub(super) fn split_directive(line: &[u8]) -> (&[u8], &[u8]) {
    split_name(&line[1..])
}

/// Splits off the name that comes first but for blanks. It is empty if there is none.
#[inline]
pub(super) fn split_name(text: &[u8]) -> (&[u8], &[u8]) {
    let text = trim_start(text);
    match text.first() {
        Some(&first) if starts_name(first) => {
            text.split_at(text.iter().take_while(|&&byte| is_in_name(byte)).count())
        }
        _ => text.split_at(0),
    }
}

/// The start of some text, fit to stand in a message.
pub(super) fn quoted(text: &[u8]) -> String {
    let text = decode(&text[..text.len().min(4 * QUOTED_CHARACTERS + 4)]);
    let mut shown = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let head: String = shown.by_ref().take(QUOTED_CHARACTERS).collect();
    if shown.next().is_some() { head + "..." } else { head }
}

#[inline]
pub(super) fn trim_start(text: &[u8]) -> &[u8] {
    &text[text.iter().take_while(|&&byte| is_space(byte)).count()..]
}

#[inline]
fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | 0x0B | 0x0C | SEAM)
}

#[inline]
fn starts_name(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || byte == b'_'
}

#[inline]
fn is_in_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// Follows C's quotes through a line.
#[derive(Clone, Copy, Default)]
struct Quotes {
    open: Option<u8>,
    after_backslash: bool,
}

impl Quotes {
    /// Moves past a byte. A backslash escapes a quote or a backslash, even outside quotes.
    #[inline]
    fn pass(&mut self, byte: u8) {
        let is_escaped = std::mem::take(&mut self.after_backslash);
        match byte {
            _ if is_escaped => {}
            b'\\' => self.after_backslash = true,
            b'\'' | b'"' if self.open.is_none() => self.open = Some(byte),
            _ if self.open == Some(byte) => self.open = None,
            _ => {}
        }
    }
}
