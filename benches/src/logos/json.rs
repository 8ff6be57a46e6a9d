//! JSON for logos. The variants are in the order in which `peers/json.l` returns them.

use logos::Logos;

use crate::Record;

#[derive(Logos, Clone, Copy)]
#[logos(utf8 = false)]
#[logos(skip r"[ \t\r\n]+")]
#[rustfmt::skip]
enum Token {
    #[token("true")] True,
    #[token("false")] False,
    #[token("null")] Null,
    #[token("{")] LeftBrace,
    #[token("}")] RightBrace,
    #[token("[")] LeftBracket,
    #[token("]")] RightBracket,
    #[token(":")] Colon,
    #[token(",")] Comma,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")] Number,
    #[regex(br#"(?-u)"([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#)] String,
    Illegal,
}

pub(crate) fn scan(text: &[u8], records: &mut [Record]) -> usize {
    super::store(Token::lexer(text), records, |token| token.unwrap_or(Token::Illegal) as u16)
}
