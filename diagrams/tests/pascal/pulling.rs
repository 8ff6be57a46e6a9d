//! The pull interface: attributes, positions, and streams that fail.

use std::io::{self, Read};

use pretty_assertions::assert_eq;
use retract_diagrams::pascal::{Kind, Pascal};
use retract_scanner::{Input, Options, Position, Token, TokenKind};

use crate::scanning::engines;

#[test]
fn text_position_and_symbol_are_the_same_from_memory_and_from_a_stream() {
    let text =
        "\u{feff}Count := {é}\tcount\r\n  + &COUNT\r+ other".repeat(40).replace("r\u{feff}", "r\n");
    let pull = |input, options: &Options| {
        let mut lexer = Pascal::default().lexer(input, options);
        let attributes = std::iter::from_fn(|| {
            lexer.next()?;
            let (Position { line, column }, symbol) = (lexer.position(), lexer.symbol());
            let text = String::from_utf8_lossy(lexer.text());
            Some(format!("{line}:{column} {text} {:?}", symbol.map(|symbol| symbol.index())))
        });
        attributes.collect::<Vec<_>>()
    };
    let expected = pull(Input::memory(&text), &Options::default());
    let start = [
        "1:1 Count Some(0)",
        "1:7 := None",
        "1:14 count Some(0)",
        "2:3 + None",
        "2:5 &COUNT Some(0)",
        "3:1 + None",
        "3:3 other Some(1)",
    ];
    assert_eq!(expected[..7], start);
    assert_eq!(expected.last().unwrap(), "120:3 other Some(1)");
    for options in engines() {
        for half_size in [1, 3, 200] {
            let stream = Input::stream_with_half_size(text.as_bytes(), half_size);
            assert_eq!(pull(stream, &options), expected, "{options:?} {half_size}");
        }
    }
}

#[test]
fn folding_goes_on_from_the_last_token_pulled() {
    let text = "a + ".repeat(5000);
    let lexer = || Pascal::default().lexer(Input::memory(&text), &Options::default());
    let (mut one_by_one, mut folded) = (lexer(), lexer());
    let mut tokens = vec![folded.next().unwrap()];
    folded.for_each(|token| tokens.push(token));
    assert_eq!(tokens.len(), 10_000);
    assert!(std::iter::from_fn(|| one_by_one.next()).eq(tokens));
}

#[test]
fn columns_hold_the_tokens_that_are_left_and_any_can_be_given_back() {
    let text = "a := 'b' {$I+} ? ".repeat(2000);
    let expected: Vec<_> =
        Pascal::default().lexer(Input::memory(&text), &Options::default()).collect();
    for options in engines() {
        for input in [Input::memory(&text), Input::stream_with_half_size(text.as_bytes(), 5000)] {
            let mut lexer = Pascal::default().lexer(input, &options);
            let mut tokens = vec![lexer.next().unwrap()];
            while let Some(columns) = lexer.next_columns() {
                let (count, kept) = (columns.kinds.len(), columns.kinds.len().min(700));
                assert_eq!([columns.starts.len(), columns.ends.len()], [count; 2]);
                tokens.extend(columns.tokens().take(kept).map(|Token { kind, start, end }| {
                    Token { kind: Kind::from_id(kind), start, end }
                }));
                lexer.retract(count - kept);
                let last = tokens.last().unwrap();
                assert_eq!(lexer.text(), &text.as_bytes()[last.start as usize..last.end as usize]);
            }
            assert!(tokens == expected, "{options:?}");
        }
    }
}

#[test]
fn a_failed_read_ends_the_tokens_and_is_reported() {
    struct Broken;

    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other("the disk is gone"))
        }
    }

    for options in engines() {
        let mut lexer = Pascal::default().lexer(Input::stream(b"begin en".chain(Broken)), &options);
        assert_eq!(lexer.by_ref().map(|token| token.kind).collect::<Vec<_>>(), [Kind::Begin]);
        assert_eq!(lexer.finish().unwrap_err().to_string(), "the disk is gone");
    }
}
