//! A calculator: a derived lexer under the LALRPOP parser in `grammar.lalrpop`.

use lalrpop_util::{ParseError, lalrpop_mod};
use retract_lex::{Lex, Span};

lalrpop_mod!(grammar);

#[derive(Lex, Clone, Debug, PartialEq)]
#[lex(skip r"\s+", skip r"/\*.*?\*/")]
pub enum Token {
    #[regex(r"[0-9]+(\.[0-9]+)?", |lexer| lexer.slice().parse().ok())]
    Number(f64),
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Times,
    #[token("/")]
    Over,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

/// Text that is no token.
#[derive(Debug, PartialEq)]
pub struct Stray(pub Span);

pub fn evaluate(text: &str) -> Result<f64, ParseError<usize, Token, Stray>> {
    // LALRPOP takes each token between its two offsets.
    let tokens = Token::lexer(text).spanned().map(|(token, span)| match token {
        Ok(token) => Ok((span.start, token, span.end)),
        Err(()) => Err(Stray(span)),
    });
    grammar::SumParser::new().parse(tokens)
}

#[test]
fn it_calculates() {
    assert_eq!(evaluate("/* net */ (1.5 + 2) * -4 /* halved */ / 2"), Ok(-7.0));
}

#[test]
fn errors_have_their_place() {
    assert_eq!(evaluate("1 + €"), Err(ParseError::User { error: Stray(4..7) }));
    let error = evaluate("1 + )").unwrap_err();
    assert!(matches!(error, ParseError::UnrecognizedToken { token: (4, Token::Close, 5), .. }));
}
