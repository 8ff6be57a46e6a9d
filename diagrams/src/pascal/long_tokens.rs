//! Reads to the end of the tokens that the engines can only start: nested comments, strings that
//! begin with `^`, multi-line strings, and names beyond ASCII. `layer.rs` calls it.

use retract_scanner::{Input, Scan, TokenKind, decode};

use super::Kind;
use crate::bytes::{digit, letter};

/// The length of the `{` or `(*` at `forward`, if there is one.
pub(super) fn comment_opener(input: &mut Input<'_>) -> Option<u64> {
    match peek(input, 0)? {
        b'{' => Some(1),
        b'(' => (peek(input, 1) == Some(b'*')).then_some(2),
        _ => None,
    }
}

/// Reads the comment that starts at `lexeme_begin` again, this time counting its openers.
pub(super) fn comment(input: &mut Input<'_>, nests: bool) -> Kind {
    input.fail();
    let braces = input.advance() == Some(b'{');
    if !braces {
        input.advance();
    }
    let kind = if peek(input, 0) == Some(b'$') { Kind::Directive } else { Kind::Comment };
    let (opener, closer) = if braces { (b'{', b'}') } else { (b'(', b'*') };
    let mut depth = 1_u64;
    while let Some(byte) = advance_past(input, opener, closer) {
        if byte == closer && (braces || eat(input, b')')) {
            depth -= 1;
        // As in Free Pascal, `(*)` closes a comment and does not open one.
        } else if byte == opener
            && nests
            && (braces || peek(input, 1) != Some(b')') && eat(input, b'*'))
        {
            depth += 1;
        }
        if depth == 0 {
            return kind;
        }
    }
    Kind::UnclosedComment
}

/// The letter of a control character at `offset`, unless it starts a longer name, as in `^TNode`.
pub(super) fn control_letter_at(input: &mut Input<'_>, offset: u64) -> Option<u8> {
    let letter = input.byte_at(offset).filter(u8::is_ascii_graphic)?;
    let starts_name = matches!(letter, letter!() | b'_')
        && matches!(input.byte_at(offset + 1), Some(letter!() | digit!() | b'_'));
    (!starts_name).then_some(letter)
}

/// Whether a caret and a character are at `offset`.
pub(super) fn is_control_character(input: &mut Input<'_>, offset: u64) -> bool {
    input.byte_at(offset) == Some(b'^')
        && input.byte_at(offset + 1).is_some_and(|byte| byte.is_ascii_graphic())
}

/// Reads the rest of a string from just after the caret of a control character.
pub(super) fn caret_string(scan: &mut Scan<'_>, mode: usize) -> Kind {
    scan.input().advance();
    loop {
        let input = scan.input();
        if is_control_character(input, input.offset()) {
            input.skip(2);
            continue;
        }
        if !matches!(peek(input, 0), Some(b'\'' | b'#')) {
            return Kind::String;
        }
        match scan.longest(mode).map(Kind::from_id) {
            Some(Kind::String) => {}
            Some(Kind::UnclosedString) => return Kind::UnclosedString,
            _ => {
                scan.input().fail();
                return Kind::String;
            }
        }
    }
}

/// The end of the name at `start`, if there is one. As in Delphi, it may have two `&` before it,
/// and letters and digits of any script.
pub(super) fn unicode_name_end(input: &mut Input<'_>, start: u64) -> Option<u64> {
    let is_ampersand = |offset: &u64| input.byte_at(*offset) == Some(b'&');
    let first = start + (start..start + 2).take_while(is_ampersand).count() as u64;
    let mut end = first;
    while let Some((character, length)) = character_at(input, end) {
        let is_combining =
            matches!(character, '\u{300}'..='\u{36f}' | '\u{94d}' | '\u{e47}'..='\u{e4e}');
        let may_follow =
            character.is_numeric() && !('\u{80}'..='\u{ff}').contains(&character) || is_combining;
        if !(character.is_alphabetic() || character == '_' || end > first && may_follow) {
            break;
        }
        end += length;
    }
    (end > first).then_some(end)
}

/// A character and its length in UTF-8, or else in Windows-1252.
fn character_at(input: &mut Input<'_>, offset: u64) -> Option<(char, u64)> {
    let mut bytes = [input.byte_at(offset)?, 0, 0, 0];
    let length = bytes[0].leading_ones().clamp(1, 4) as usize;
    for (next, ahead) in bytes[1..length].iter_mut().zip(1..) {
        let Some(byte @ 0x80..0xC0) = input.byte_at(offset + ahead) else { break };
        *next = byte;
    }
    let length = if str::from_utf8(&bytes[..length]).is_ok() { length } else { 1 };
    Some((decode(&bytes[..length]).chars().next()?, length as u64))
}

/// The number of quotes in a line that opens a multi-line string: 3, 5, 7 or more, and nothing else.
pub(super) fn multiline_quotes(first_line: &[u8]) -> Option<usize> {
    let quotes = first_line.trim_ascii_end();
    let opens =
        quotes.len() >= 3 && quotes.len() % 2 == 1 && quotes.iter().all(|&byte| byte == b'\'');
    opens.then_some(quotes.len())
}

/// Reads from the end of the opening line to the same number of quotes at the start of a line.
pub(super) fn multiline_string(input: &mut Input<'_>) -> Kind {
    let quotes = multiline_quotes(&input.lexeme());
    while advance_past(input, b'\n', b'\r').is_some() {
        while eat(input, b' ') || eat(input, b'\t') {}
        let found = std::iter::from_fn(|| eat(input, b'\'').then_some(())).count();
        if Some(found) == quotes {
            return Kind::String;
        }
    }
    Kind::UnclosedString
}

fn peek(input: &mut Input<'_>, ahead: u64) -> Option<u8> {
    input.byte_at(input.offset() + ahead)
}

fn eat(input: &mut Input<'_>, byte: u8) -> bool {
    let found = input.ahead().first() == Some(&byte);
    input.skip(usize::from(found));
    found
}

/// Moves past the next `a` or `b` and returns it, or moves to the end of the input.
fn advance_past(input: &mut Input<'_>, a: u8, b: u8) -> Option<u8> {
    loop {
        let ahead = input.ahead();
        let (found, length) = (memchr::memchr2(a, b, ahead), ahead.len());
        input.skip(found.unwrap_or(length));
        if found.is_some() || length == 0 {
            return input.advance();
        }
    }
}
