//! Reads to the end of the tokens that the engines can only start: nested comments, strings that
//! begin with `^`, and multi-line strings. `layer.rs` calls it.

use retract_scanner::{Input, Scan, TokenKind};

use super::Kind;
use crate::bytes::{control_letter, digit, letter};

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
    let letter = input.byte_at(offset).filter(|byte| matches!(byte, control_letter!()))?;
    let starts_name = matches!(letter, letter!() | b'_')
        && matches!(input.byte_at(offset + 1), Some(letter!() | digit!() | b'_'));
    (!starts_name).then_some(letter)
}

/// Reads a string whose first part is a control character, from just after its caret.
pub(super) fn caret_string(scan: &mut Scan<'_>, mode: usize) -> Kind {
    let input = scan.input();
    input.advance();
    while peek(input, 0) == Some(b'^') && matches!(peek(input, 1), Some(control_letter!())) {
        input.skip(2);
    }
    if !matches!(peek(input, 0), Some(b'\'' | b'#')) {
        return Kind::String;
    }
    // From a quote or a code on, the rest is regular.
    match scan.longest(mode).map(Kind::from_id) {
        Some(kind @ (Kind::String | Kind::UnclosedString)) => kind,
        _ => {
            scan.input().fail();
            Kind::String
        }
    }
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
