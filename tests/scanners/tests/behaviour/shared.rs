// The tests that every layout must pass. `main.rs` includes this file once for each.

use std::io::Read;

use pretty_assertions::assert_eq;

use crate::support::{Broken, hesitant, pieces};

/// Each token of a scanner with its place, or the error's message.
macro_rules! describe {
    ($scanner:expr) => {
        Vec::from_iter($scanner.located().map(|outcome| match outcome {
            Ok(at) => format!("{}:{} {} {:?}", at.position.line, at.position.column, at.token, at.span),
            Err(error) => error.to_string(),
        }))
    };
}

fn check(text: &str, expected: &[&str]) {
    assert_eq!(describe!(steering::Scanner::new(text)), expected);
    for size in [1, 2, 3, 5, 100] {
        assert_eq!(describe!(steering::Scanner::from_reader(pieces(text, size))), expected);
        let mut items = describe!(steering::Scanner::from_reader(hesitant(text, size)));
        assert!(items[0].ends_with("not yet"));
        items.retain(|item| !item.ends_with("not yet"));
        assert_eq!(items, expected);
    }
}

#[test]
fn less_gives_text_back() {
    check("-70 a", &["1:1 sign 0..1", "1:2 7 1..2", "1:3 0 2..3", "1:5 a 4..5"]);
}

#[test]
fn more_joins_matches_until_one_is_skipped() {
    check(" \"é\nb\"c", &["1:2 \"é\nb\" 1..7", "2:3 c 7..8"]);
    check("&a & b", &["1:1 &a 0..2", "1:6 b 5..6"]);
    check("&&12", &["1:1 && 0..2", "1:3 1 2..3", "1:4 2 3..4"]);
}

#[test]
fn an_anchor_holds_at_the_start_and_after_a_line_feed() {
    let hash = "1:5: no rule matches '#'";
    check("#if #a\n#b", &["1:1 directive 0..3", hash, "1:6 a 5..6", "2:1 directive 7..9"]);
}

#[test]
fn a_byte_order_mark_is_no_text() {
    check("\u{feff}#a b", &["1:1 directive 3..5", "1:4 b 6..7"]);
    check("\u{feff}\u{feff}a", &["1:1: no rule matches '\\u{feff}'", "1:2 a 6..7"]);
    check("\u{feff}", &[]);
}

#[test]
fn the_end_rule_runs_again_after_it_steers() {
    check("((()", &["1:4 2 3..4", "1:5 end 4..4", "1:5 end 4..4"]);
}

#[test]
fn the_stack_outgrows_its_place_in_the_scanner() {
    let text = "([".repeat(500) + &")".repeat(1000);
    let depths = steering::Scanner::new(&text).map(|token| token.unwrap().parse::<usize>().unwrap());
    assert!(depths.eq((0..1000).rev()));
}

#[test]
fn scanning_goes_on_after_an_error() {
    let empty = "1:2: a rule pops the stack of start conditions, which is empty";
    check("€)a", &["1:1: no rule matches '€'", empty, "1:3 a 4..5"]);
}

#[test]
fn an_action_that_never_moves_on_ends_the_scan() {
    assert_eq!(describe!(steering::Scanner::new("?a")), ["1:1: actions gave the same input back 1000000 times"]);
}

#[test]
fn a_failed_read_is_the_last_item() {
    assert_eq!(describe!(steering::Scanner::from_reader(b"a b".chain(Broken))), ["1:1 a 0..1", "1:3: broken"]);
}

#[test]
fn a_reader_that_has_nothing_yet_loses_no_mark_and_no_empty_lexeme() {
    check("\u{feff}€ab", &["1:1: no rule matches '€'", "1:2 ab 6..8"]);
    let text = "ab\n  cd#\n#x\ne 1;;";
    let expected = Vec::from_iter(empty::Scanner::new(text).flatten());
    assert_eq!(Vec::from_iter(empty::Scanner::from_reader(hesitant(text, 1)).flatten()), expected);
}

#[test]
fn a_long_token_is_not_scanned_again_after_each_pause() {
    let text = "a".repeat(200_000);
    let tokens = Vec::from_iter(steering::Scanner::from_reader(hesitant(&text, 50)).flatten());
    assert!(tokens == [text]);
}

#[test]
fn a_reader_is_not_asked_for_more_when_the_token_is_certain() {
    let mut scanner = steering::Scanner::from_reader(b"()".chain(Broken));
    assert_eq!(scanner.next().unwrap().unwrap(), "0");
}

#[test]
fn lines_are_counted_across_many_reads() {
    let text = "ab\ncd\n\n".repeat(30_000) + " é";
    let last = steering::Scanner::from_reader(text.as_bytes()).last().unwrap().unwrap_err();
    assert_eq!((last.to_string(), last.span), ("90001:2: no rule matches 'é'".into(), 210_001..210_003));
}

#[test]
fn a_long_text_gives_the_tokens_that_its_lines_do() {
    let lines = ["ab cd\n".repeat(7000), "-70 &a (\"b c\") %\n#if\n".into(), "x 1\n".repeat(900)];
    let tokens = |text: &str| Vec::from_iter(steering::Scanner::new(text).map(Result::ok));
    let text = lines.concat().repeat(3);
    assert!(tokens(&text) == Vec::from_iter(text.split_inclusive('\n').flat_map(tokens)));
}

#[test]
fn a_parser_may_steer_between_tokens() {
    let mut scanner = steering::Scanner::new("abc d\"");
    assert_eq!(scanner.next().unwrap().unwrap(), "abc");
    scanner.context().less(1);
    assert_eq!(scanner.next().unwrap().unwrap(), "bc");
    scanner.context().begin(steering::Condition::STRING);
    assert_eq!(scanner.next().unwrap().unwrap(), " d\"");
}

#[test]
fn return_leaves_what_it_would_in_rust() {
    let text = "closure async function argument quoted nested macro macros wrapped or 99999999999 12";
    let tokens: Vec<u32> = actions::Scanner::new(text).map(Result::unwrap).collect();
    assert_eq!(tokens, [301, 2, 3, 4, 6, 7, 8, 9, 10, 11, 12]);
}

#[test]
fn an_action_can_give_an_error_of_its_own_type() {
    use errors::Error;
    let text = "255 256\ngoto nil one % {";
    let expected = [
        Ok(255),
        Err(Error::Number("256".parse::<u8>().unwrap_err())),
        Err(Error::Reserved { line: 2 }),
        Ok(0),
        Ok(1),
        Err(Error::Scan("2:14: no rule matches '%'".into())),
        Err(Error::UnclosedComment),
    ];
    assert_eq!(Vec::from_iter(errors::Scanner::new(text)), expected);
    let located = errors::Scanner::from_reader(pieces(text, 2)).located();
    assert_eq!(Vec::from_iter(located.map(|found| found.map(|at| at.token))), expected);
}

#[test]
fn an_empty_lexeme_may_change_the_condition_in_any_way() {
    let tokens: Vec<_> = empty::Scanner::new("ab\n  cd#\n#x\ne").map(Result::unwrap).collect();
    assert_eq!(tokens, ["word", "word", "comment", "comment", "word"]);
}

#[test]
fn an_empty_lexeme_is_matched_again_after_less() {
    let mut scanner = empty::Scanner::new("a");
    scanner.state.pending = 2;
    assert_eq!(Vec::from_iter(scanner.map(Result::unwrap)), ["dedent", "dedent", "word"]);
}

#[test]
fn an_empty_lexeme_that_changes_nothing_gives_way_to_another_rule() {
    let mut scanner = empty::Scanner::new("a b");
    scanner.state.is_strict = false;
    assert_eq!(Vec::from_iter(scanner.map(Result::unwrap)), ["letter", "letter"]);
    let expected = ["1:1 number 0..1", "1:2 semicolon 1..2", "1:3 semicolon 2..4"];
    assert_eq!(describe!(empty::Scanner::new("1;&;")), expected);
}

/// In quadratic time, each of these would take billions of steps.
#[test]
fn reading_far_ahead_takes_linear_time() {
    const SIZE: usize = 66_000;
    let cases = [
        ("a", "", 1),
        ("c", "d", 3),
        ("ef", "g", 4),
        ("/* ", "", 0),
        ("h", "", 0),
        ("jk", "l", 6),
    ];
    for (piece, last, first_token) in cases {
        let text = piece.repeat(SIZE / piece.len()) + last;
        let tokens: Vec<u8> = backing::Scanner::new(&text).map(Result::unwrap).collect();
        assert_eq!(tokens.len(), text.len(), "{piece}");
        assert!(tokens[..SIZE].iter().step_by(piece.len()).all(|&token| token == first_token), "{piece}");
        assert!(backing::Scanner::from_reader(pieces(&text, 7)).map(Result::unwrap).eq(tokens), "{piece}");
    }
}
