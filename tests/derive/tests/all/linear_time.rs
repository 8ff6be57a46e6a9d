//! Inputs on which a plain longest match is quadratic. Each would take hours if ours were.

use retract_lex::{Feed, Lex, Step};

const LENGTH: usize = 400_000;

#[derive(Lex, Debug, PartialEq)]
enum Token {
    #[regex("a(a*b)?")]
    A,
    #[regex(r"/(\*.*?\*/)?|[* ]")]
    Slash,
    #[regex("c(?=c*d)")]
    #[token("d")]
    C,
    #[regex("(e+$)|e")]
    E,
}

#[test]
fn backing_up_and_looking_ahead_are_linear() {
    for (unit, last) in [("a", ""), ("/* ", ""), ("c", "d"), ("e", "a")] {
        let text = unit.repeat(LENGTH) + last;
        assert_eq!(Token::lexer(&text).flatten().count(), text.len());
    }
}

#[test]
fn a_long_token_in_small_pieces_is_linear() {
    let mut feed = Feed::new();
    for _ in 0..LENGTH {
        feed.push("a");
        assert_eq!(feed.next_token::<Token>(), Step::NeedMore);
    }
    feed.finish();
    assert_eq!(feed.read_tokens::<Token, _>(std::io::empty()).count(), LENGTH);
}

#[test]
fn positions_on_one_long_line_are_linear() {
    let text = "d".repeat(LENGTH);
    let mut lexer = Token::lexer(&text);
    while lexer.next().is_some() {
        assert_eq!(lexer.position().column, lexer.span().end as u64);
    }
}
