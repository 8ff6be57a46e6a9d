//! Helpers for all text that is shown to people: escaping the input's control characters, writing
//! counts, and finding line numbers. The `retract` command uses them too.

use std::borrow::Cow;
use std::fmt::Display;

/// The text with a visible stand-in, one character wide, for each unprintable character.
pub fn printable(text: &str) -> Cow<'_, str> {
    if text.chars().any(is_unprintable) { text.chars().map(visible).collect() } else { text.into() }
}

/// The character, or its stand-in if it is unprintable.
pub fn visible(character: char) -> char {
    match character {
        // Unicode has a picture for each ASCII control character.
        '\0'..='\x1f' => char::from_u32(0x2400 + u32::from(character)).unwrap_or_default(),
        '\x7f' => '␡',
        _ if is_unprintable(character) => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}

/// Whether a terminal would act on the character: a control, a line break or a change of direction.
#[inline]
pub fn is_unprintable(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// JSON text on one line, with the control characters escaped that JSON lets stand as they are.
pub fn safe_json(json: &str) -> Cow<'_, str> {
    if !json.chars().any(is_unprintable) {
        return json.into();
    }
    let escape =
        |c: char| if is_unprintable(c) { format!("\\u{:04x}", u32::from(c)) } else { c.into() };
    json.chars().map(escape).collect::<String>().into()
}

/// The text as the content of an HTML element.
pub(crate) fn html(text: impl Display) -> String {
    text.to_string().replace('&', "&amp;").replace('<', "&lt;")
}

/// `1234567` as `1,234,567`.
pub fn grouped(number: u64) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// `1 error`, `2 errors`.
pub fn counted(count: u64, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count), if count == 1 { "" } else { "s" })
}

/// The offset at which each line of a text starts.
pub struct LineIndex(Vec<usize>);

impl LineIndex {
    /// A line ends with LF, CR or CR LF. The first starts after any byte-order mark.
    pub fn new(text: &[u8]) -> Self {
        let ends =
            memchr::memchr2_iter(b'\n', b'\r', text).filter(|&at| !text[at..].starts_with(b"\r\n"));
        let first = if text.starts_with("\u{feff}".as_bytes()) { 3 } else { 0 };
        Self(std::iter::once(first).chain(ends.map(|at| at + 1)).collect())
    }

    /// The number, from 1, and the start of the line that holds `offset`.
    pub fn line_of(&self, offset: usize) -> (u64, usize) {
        let line = self.0.partition_point(|&start| start <= offset).max(1);
        (line as u64, self.0[line - 1].min(offset))
    }
}

/// A word in quotes, with escapes for what cannot be seen, or `ε` for the empty one.
pub fn quoted_word(word: &str) -> String {
    if word.is_empty() { "ε".to_owned() } else { format!("{word:?}") }
}
