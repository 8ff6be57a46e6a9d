//! Decodes bytes as UTF-8, and any invalid byte as Windows-1252. `lines` counts columns with it,
//! and all crates use it to quote source text in messages.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, string::String};
use core::str::Utf8Chunk;

/// U+FEFF in UTF-8. At the start of the input it is no part of the text.
pub const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";

/// Windows-1252 from 0x80 to 0x9F. From 0xA0 on, a byte is its own code point.
const WINDOWS_1252: [char; 32] = [
    '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8d}', 'Ž', '\u{8f}',
    '\u{90}', '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9d}', 'ž', 'Ÿ',
];

/// Reads bytes as UTF-8, and those that are not UTF-8 as Windows-1252.
///
/// ```
/// # use retract_base::decode;
/// assert_eq!(decode(b"caf\xC3\xA9 caf\xE9"), "café café");
/// ```
#[cfg(feature = "alloc")]
pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    if let Ok(text) = str::from_utf8(bytes) {
        return Cow::Borrowed(text);
    }
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|&byte| windows_1252(byte)));
    }
    Cow::Owned(text)
}

/// The last character of `bytes`, or NUL if there is none.
pub fn last_character(bytes: &[u8]) -> char {
    let last = bytes[bytes.len().saturating_sub(4)..].utf8_chunks().last();
    let stray = last.as_ref().and_then(|chunk| chunk.invalid().last().copied()).map(windows_1252);
    stray.or_else(|| last?.valid().chars().next_back()).unwrap_or_default()
}

pub(crate) fn count_characters(mut bytes: &[u8]) -> usize {
    let mut count = 0;
    while !bytes.is_empty() {
        // Long lines are mostly ASCII, which is quick to tell. A piece ends where a character does.
        let starts_character = |&at: &usize| bytes.get(at).is_none_or(|byte| byte & 0xC0 != 0x80);
        let piece;
        (piece, bytes) =
            bytes.split_at((bytes.len().min(512)..).find(starts_character).unwrap_or(0));
        let of_chunk = |chunk: Utf8Chunk| chunk.valid().chars().count() + chunk.invalid().len();
        count +=
            if piece.is_ascii() { piece.len() } else { piece.utf8_chunks().map(of_chunk).sum() };
    }
    count
}

fn windows_1252(byte: u8) -> char {
    match byte {
        0x80..=0x9F => WINDOWS_1252[usize::from(byte - 0x80)],
        _ => char::from(byte),
    }
}

/// The name of a character that stands in for ASCII, and what to do about it.
pub fn look_alike(character: char) -> Option<(&'static str, &'static str)> {
    const QUOTE: &str = "replace it with a straight quote, `'`";
    const MINUS: &str = "replace it with a minus sign, `-`";
    const SPACE: &str = "replace it with an ordinary space";
    Some(match character {
        '‘' | '’' | '‚' | '‛' => ("curly single quote", QUOTE),
        '“' | '”' | '„' | '‟' => ("curly double quote", QUOTE),
        '´' | '′' => ("accent or prime", QUOTE),
        '–' => ("en dash", MINUS),
        '—' | '―' => ("em dash", MINUS),
        '‐' | '‑' | '‒' | '−' => ("typographic dash", MINUS),
        '\u{a0}' | '\u{202f}' => ("no-break space", SPACE),
        '\u{2000}'..='\u{200a}' | '\u{3000}' => ("typographic space", SPACE),
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' => ("invisible character", "remove it"),
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => ("text direction mark", "remove it"),
        '\u{feff}' => ("byte-order mark", "remove it: it belongs only at the start of a file"),
        '…' => ("ellipsis", "replace it with plain full stops, as in `..`"),
        '×' => ("multiplication sign", "replace it with `*`"),
        '÷' => ("division sign", "replace it with `/`"),
        '≤' => ("less-or-equal sign", "replace it with `<=`"),
        '≥' => ("greater-or-equal sign", "replace it with `>=`"),
        _ => return None,
    })
}
