//! Lexical errors: the cause, the place and the advice. Scanning goes on after each.

use pretty_assertions::assert_eq;
use retract_diagrams::pascal::Dialect::{self, *};
use retract_diagrams::pascal::{Kind, Pascal};
use retract_scanner::{Input, Options};

use crate::scanning::{pascal, scan};

#[test]
fn each_error_has_its_cause_place_and_advice() {
    let rows: &[(Dialect, &str, &str, &str, &str)] = &[
        (Fpc, "a ? b", "illegal-character", "?", "remove it"),
        (Fpc, "a != b", "illegal-character", "!", "`<>`"),
        (Fpc, "s := 'abc", "unclosed-string", "'", "add a `'`"),
        (Fpc, "\"abc\"", "double-quotes", "\"abc\"", "replace each"),
        (Fpc, "1e+", "malformed-number", "1e+", "digits after the `e`"),
        (Fpc, "&18", "malformed-number", "&18", "0 to 7"),
        (Fpc, "%12", "malformed-number", "%12", "0 and 1"),
        (Iso, "10div 2", "malformed-number", "10div", "put a blank"),
        (Iso, "2_500", "malformed-number", "2_500", "--dialect delphi"),
        (Fpc, "18446744073709551616", "number-too-large", "18446744073709551616", "as a real"),
        (Fpc, "$10000000000000000", "number-too-large", "$10000000000000000", "at most"),
        (Iso, "1e309", "number-too-large", "1e309", "1.79e308"),
        (Fpc, "1e4933", "number-too-large", "1e4933", "1.18e4932"),
        (Iso, "$1F", "other-dialect", "$1F", "--dialect turbo"),
        (Iso, "a_b", "other-dialect", "a_b", "--dialect turbo"),
        (Iso, "#65", "other-dialect", "#65", "--dialect turbo"),
        (Iso, "// note", "other-dialect", "// note", "--dialect fpc"),
        (Turbo, "%101", "other-dialect", "%101", "--dialect fpc"),
        (Fpc, "'''", "unclosed-string", "'''", "--dialect delphi"),
    ];
    for &(dialect, line, code, place, advice) in rows {
        let text = format!("{line}\nend");
        let tokens = scan(&pascal(dialect), Input::memory(&text), Options::default());
        let problems: Vec<_> = tokens.iter().filter_map(|(_, problem)| problem.as_ref()).collect();
        let [problem] = problems[..] else { panic!("{line}: {problems:?}") };
        let pointed_at = &text[problem.span.start as usize..problem.span.end as usize];
        assert_eq!((problem.code, pointed_at), (code, place), "{line}");
        assert!(problem.help.contains(advice), "{line}: {}", problem.help);
        assert_eq!(tokens.last().unwrap().0.kind, Kind::End.id(), "{line}");
    }
}

#[test]
fn an_unclosed_comment_points_at_its_opener() {
    for (text, span, advice) in [("x (* a\nb", 2..4, "add `*)`"), ("{ { }", 0..1, "comments nest")]
    {
        let tokens = scan(&pascal(Fpc), Input::memory(text), Options::default());
        let problem = tokens.last().unwrap().1.clone().unwrap();
        assert_eq!((problem.code, problem.span), ("unclosed-comment", span));
        assert!(problem.help.contains(advice), "{}", problem.help);
    }
}

#[test]
fn the_largest_numbers_and_foreign_bytes_in_comments_and_strings_are_fine() {
    let text = b"18446744073709551615 $FFFFFFFFFFFFFFFF 1e4932 { \xE9\0 } '\xFF\x80'";
    let tokens = scan(&pascal(Fpc), Input::memory(text), Options::default());
    assert_eq!(tokens.iter().map(|(_, problem)| problem).collect::<Vec<_>>(), [&None; 4]);
}

#[test]
fn a_long_identifier_is_read_whole_reported_and_truncated() {
    let options = Options::default().max_identifier(Some(3));
    let mut lexer = Pascal::default().lexer(Input::memory("abc abcdef"), &options);
    let seen = std::iter::from_fn(|| {
        let token = lexer.next()?;
        Some((token.end, lexer.problem().map(|problem| problem.code), lexer.symbol()?.index()))
    });
    assert_eq!(seen.collect::<Vec<_>>(), [(3, None, 0), (10, Some("identifier-too-long"), 0)]);
}
