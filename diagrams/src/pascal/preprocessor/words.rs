//! Splits the text of a condition into the words that `expression` evaluates.

use super::directive::{split_word, with_lower_case};
use crate::pascal::Kind;

/// A token with its text.
#[derive(Clone, Copy)]
pub(super) struct Word<'t> {
    pub(super) kind: Kind,
    pub(super) text: &'t [u8],
}

/// The tokens of a condition.
pub(super) fn split(mut text: &[u8]) -> Vec<Word<'_>> {
    let mut words = Vec::with_capacity(16);
    loop {
        text = text.trim_ascii_start();
        let past =
            |end: &[u8]| memchr::memmem::find(text, end).map_or(text.len(), |at| at + end.len());
        let (kind, length) = match text {
            [] => return words,
            [b'{', ..] => (Kind::Comment, past(b"}")),
            [b'(', b'*', ..] => (Kind::Comment, past(b"*)")),
            [b'/', b'/', ..] => (Kind::Comment, past(b"\n")),
            [b'0'..=b'9', ..] => number(text),
            [b'$' | b'%' | b'&', b'0'..=b'9', ..] | [b'$', ..] => {
                (Kind::Integer, 1 + split_word(&text[1..]).0.len())
            }
            [b'\'' | b'#', ..] => (Kind::String, string_length(text)),
            [b'&', rest @ ..] => (Kind::Identifier, 1 + split_word(rest).0.len()),
            [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => {
                let word = split_word(text).0;
                (with_lower_case(word, word_kind), word.len())
            }
            [b'<', b'>', ..] => (Kind::NotEqual, 2),
            [b'<', b'=', ..] => (Kind::LessEqual, 2),
            [b'>', b'=', ..] => (Kind::GreaterEqual, 2),
            [b'.', b'.', ..] => (Kind::DotDot, 2),
            [symbol, ..] => (symbol_kind(*symbol), 1),
        };
        if kind != Kind::Comment {
            words.push(Word { kind, text: &text[..length] });
        }
        text = &text[length..];
    }
}

fn number(text: &[u8]) -> (Kind, usize) {
    let digits =
        |from: usize| from + text[from..].iter().take_while(|b| b.is_ascii_digit()).count();
    let whole = digits(0);
    let mut end = whole;
    if matches!(text[end..], [b'.', b'0'..=b'9', ..]) {
        end = digits(end + 1);
    }
    if matches!(text[end..], [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', _, ..]) {
        end = digits(end + 2);
    }
    (if end == whole { Kind::Integer } else { Kind::Real }, end)
}

fn string_length(text: &[u8]) -> usize {
    let mut end = 0;
    loop {
        end += match &text[end..] {
            [b'\'', rest @ ..] => memchr::memchr(b'\'', rest).map_or(1 + rest.len(), |at| at + 2),
            [b'#', b'$', rest @ ..] => 2 + split_word(rest).0.len(),
            [b'#', rest @ ..] => 1 + split_word(rest).0.len(),
            _ => return end,
        };
    }
}

fn word_kind(word: &[u8]) -> Kind {
    match word {
        b"and" => Kind::And,
        b"or" => Kind::Or,
        b"xor" => Kind::Xor,
        b"not" => Kind::Not,
        b"div" => Kind::Div,
        b"mod" => Kind::Mod,
        b"shl" => Kind::Shl,
        b"shr" => Kind::Shr,
        b"in" => Kind::In,
        _ => Kind::Identifier,
    }
}

fn symbol_kind(symbol: u8) -> Kind {
    match symbol {
        b'(' => Kind::LeftParen,
        b')' => Kind::RightParen,
        b'[' => Kind::LeftBracket,
        b']' => Kind::RightBracket,
        b',' => Kind::Comma,
        b'.' => Kind::Dot,
        b'=' => Kind::Equal,
        b'<' => Kind::Less,
        b'>' => Kind::Greater,
        b'+' => Kind::Plus,
        b'-' => Kind::Minus,
        b'*' => Kind::Star,
        b'/' => Kind::Slash,
        _ => Kind::IllegalCharacter,
    }
}
