//! A reader of S-expressions: a derived lexer under a winnow parser.

use retract_lex::Lex;
use winnow::combinator::{cut_err, dispatch, empty, fail, repeat, terminated};
use winnow::prelude::*;
use winnow::token::{any, one_of};

#[derive(Lex, Clone, Copy, Debug, PartialEq)]
#[lex(skip r"\s+", skip ";.*")]
enum Token<'s> {
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex("-?[0-9]+", |lexer| lexer.slice().parse().ok(), priority = 3)]
    Number(i64),
    #[regex("[-+*/<=>?!a-z0-9]+")]
    Symbol(&'s str),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Value<'s> {
    Number(i64),
    Symbol(&'s str),
    List(Vec<Value<'s>>),
}

/// The value that a text spells, or the offset of its first fault.
pub fn read(text: &str) -> Result<Value<'_>, usize> {
    let lexer = Token::lexer(text).spanned();
    let placed = lexer.map(|(token, span)| Ok((token.map_err(|()| span.start)?, span.start)));
    let (tokens, starts): (Vec<Token>, Vec<usize>) = placed.collect::<Result<_, usize>>()?;
    value.parse(&tokens).map_err(|error| *starts.get(error.offset()).unwrap_or(&text.len()))
}

/// winnow takes a slice of tokens as it takes text.
fn value<'s>(tokens: &mut &[Token<'s>]) -> ModalResult<Value<'s>> {
    let close = one_of(|token| token == Token::Close);
    let mut list = cut_err(terminated(repeat(0.., value), close)).map(Value::List);
    dispatch! { any;
        Token::Number(number) => empty.value(Value::Number(number)),
        Token::Symbol(name) => empty.value(Value::Symbol(name)),
        Token::Open => list.by_ref(),
        Token::Close => fail,
    }
    .parse_next(tokens)
}

#[test]
fn it_reads_nested_lists() {
    use Value::{List, Number, Symbol};
    let expected = List(vec![Symbol("-"), Number(-1), List(vec![Symbol("1+"), List(vec![])])]);
    assert_eq!(read("(- -1 ; a comment\n (1+ ()))"), Ok(expected));
}

#[test]
fn errors_have_their_place() {
    assert_eq!(["(a #)", "(a) b", "(a (b)"].map(read), [Err(3), Err(4), Err(6)]);
}
