//! Input that arrives in pieces.

use std::io::{self, ErrorKind, Read};

use retract_lex::{Feed, Lex, Lexer, Position, Span, Step};

#[derive(Lex, Debug, Clone, PartialEq)]
#[lex(skip r"\s+", extras = usize)]
enum Token {
    #[regex(r"\w+", |lex| { lex.extras += 1; (lex.span(), lex.position()) })]
    Word((Span, Position)),
    #[regex(r"(?s)/\*.*?\*/")]
    Comment,
    #[regex("(?m)^#")]
    #[regex("!$|[/*]")]
    Sign,
    #[token("<", until_closed)]
    Tag,
}

fn until_closed(lex: &mut Lexer<Token>) -> bool {
    let end = lex.remainder().find('>');
    end.map(|end| lex.bump(end + 1)).is_some() || lex.wait_for_more()
}

type Tokens = Vec<(Result<Token, ()>, Span)>;

fn in_pieces(text: &[u8], size: usize) -> (Tokens, usize) {
    let (mut feed, mut pieces, mut tokens) = (Feed::new(), text.chunks(size), Vec::new());
    loop {
        match feed.next_token() {
            Step::Token(token, span) => tokens.push((token, span)),
            Step::NeedMore => match pieces.next() {
                Some(piece) => feed.push(piece),
                None => feed.finish(),
            },
            Step::End => return (tokens, *feed.extras()),
        }
    }
}

fn text() -> String {
    format!("déjà #\r\n# /* € */ <a b>!\n{} /* {}<!", "x".repeat(70), "y 😀 ".repeat(20))
}

#[test]
fn pieces_of_any_size_give_the_tokens_of_the_whole() {
    let text = text();
    let mut lexer = Token::lexer(&text).spanned();
    let whole = (Vec::from_iter(&mut lexer), lexer.extras);
    for size in 1..=text.len() {
        assert_eq!(in_pieces(text.as_bytes(), size), whole, "in pieces of {size}");
    }
}

#[test]
fn bytes_that_are_not_utf8_are_errors_of_their_own() {
    for size in 1..9 {
        let (tokens, _) = in_pieces(b"a\xFF#\xE2\x82b\xC3", size);
        let spans = Vec::from_iter(tokens.into_iter().map(|(token, span)| (token.is_ok(), span)));
        assert_eq!(
            spans,
            [
                (true, 0..1),
                (false, 1..2),
                (false, 2..3),
                (false, 3..5),
                (true, 5..6),
                (false, 6..7)
            ]
        );
    }
}

#[test]
fn a_token_comes_as_soon_as_it_is_decided() {
    let mut feed = Feed::new();
    feed.push("/* a *");
    assert_eq!((feed.next_token::<Token>(), feed.pending()), (Step::NeedMore, 6));
    feed.push("/");
    assert_eq!(feed.next_token(), Step::Token(Ok(Token::Comment), 0..7));
    assert_eq!((feed.slice(), feed.pending()), ("/* a */", 0));
}

/// Gives one byte at a time, and fails before each.
struct Reluctant<'a>(&'a [u8], u8);

impl Read for Reluctant<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.1 = (self.1 + 1) % 3;
        match self.1 {
            1 => Err(ErrorKind::WouldBlock.into()),
            2 => Err(ErrorKind::Interrupted.into()),
            _ => self.0.read(&mut buffer[..1]),
        }
    }
}

#[test]
fn a_reader_that_would_block_loses_nothing() {
    let (text, mut feed) = (text(), Feed::new());
    let (tokens, errors): (Vec<_>, Vec<_>) =
        feed.read_tokens(Reluctant(text.as_bytes(), 0)).partition(Result::is_ok);
    assert_eq!(
        Tokens::from_iter(tokens.into_iter().flatten()),
        Vec::from_iter(Token::lexer(&text).spanned())
    );
    assert_eq!(errors.len(), text.len() + 1);
}

#[test]
fn another_enum_can_take_over() {
    #[derive(Lex, Debug, PartialEq)]
    #[lex(extras = usize)]
    enum Raw<'s> {
        #[regex("[^;]*;")]
        Rest(&'s str),
    }
    let mut feed = Feed::new();
    feed.push("/* a");
    assert_eq!(feed.next_token::<Token>(), Step::NeedMore);
    feed.push(";");
    assert_eq!(feed.next_token(), Step::Token(Ok(Raw::Rest("/* a;")), 0..5));
}
