//! Expressions as students type them.

use retract_course::{Alphabet, Question, Reader, course_sign};

use crate::{course, witness};

/// Right answers to "the words over {a,b} that end in abb".
const RIGHT: [&str; 36] = [
    "(a+b)*abb",
    "(a|b)*abb",
    "(a ∪ b)* abb",
    "(a∣b)∗abb",
    "( a + b ) * a b b",
    "(a+b)^*abb",
    "(a+b)^{*}ab^{2}",
    "(a+b)*ab²",
    "Σ*abb",
    "∑∗·a·b·b",
    "(a∪b)*∘a∘b∘b",
    "(a+b)*.a.b.b",
    "(a U b)*abb",
    "(aUb)*abb",
    "{a,b}*abb",
    "{a, b}* {abb}",
    "[ab]*abb",
    "[a+b]*abb",
    "(ε+(a+b)⁺)abb",
    "(λ + (a+b)^+)abb",
    "(Λ|a|b)*abb",
    "(ϵ+a+b)*abb + ∅",
    "(eps+a+b)*abb",
    "abb+(a+b)(a+b)*abb",
    "(a*b*)*abb",
    "((b*a)+)bb",
    "(b*a)⁺bb",
    "R = (a+b)*abb",
    "Answer: (a+b)*abb.",
    "$(a \\cup b)^{\\ast} abb$",
    "\\Sigma^*a\\cdot b\\cdot b",
    "（ａ＋ｂ）＊ａｂｂ",
    "(𝑎+𝑏)⋆𝑎𝑏𝑏",
    "\u{feff}(a\u{a0}+\u{200b}b)*ab{2}\r\n",
    "// question 1\n(a+b)(a+b)*abb +\n  abb\n",
    "Σ*bb ∩ ¬(Σ*bbb + bb)",
];

#[test]
fn right_answers_are_right_however_they_are_typed() {
    let reader = course(Some("ab"));
    let question = Question::new(reader.expression(RIGHT[0]).unwrap(), &reader);
    for text in RIGHT {
        let answer = question.reader.answer(text).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(question.mark(&answer).unwrap().difference, None, "{text}");
    }
}

#[test]
fn each_operator_has_its_meaning_and_precedence() {
    let cases = [
        ("0+10*", "0|10*"),
        ("(01)+", "(01)+"),
        ("0++1", "0+|1"),
        ("0+|1", "0+|1"),
        ("0^+1", "0+1"),
        ("∅*", "ε"),
        ("0∅+{}+()", "ε"),
        ("1{0,1}", "1[01]"),
        ("1{2,3}0^0", "111?"),
        ("(0+1)^{10}", "[01]{10}"),
        ("0^2 1", "001"),
        ("~0*", "0*1[01]*"),
        ("(0*)^c", "0*1[01]*"),
        ("¬0 1", "(ε|1|[01][01]+)1"),
        ("Σ* - 0* - 1*", "[01]*(01|10)[01]*"),
        ("1 + 0* ∩ (00)*", "1|(00)*"),
        ("[^0]", "1"),
    ];
    for (text, lex) in cases {
        assert_eq!(witness(&course(Some("01")).expression(text).unwrap(), lex), None, "{text}");
    }
}

#[test]
fn a_symbol_of_the_alphabet_is_no_sign() {
    for (alphabet, text, lex) in [
        ("0.", "0.0", r"0\.0"),
        ("λU", "λ U λ", "λUλ"),
        ("eps", "eps", "eps"),
        ("a+", r"a\+a", r"a\+a"),
    ] {
        assert_eq!(witness(&course(Some(alphabet)).expression(text).unwrap(), lex), None, "{text}");
    }
}

#[test]
fn a_fault_has_a_kind_and_a_place() {
    let cases = [
        (Some("ab"), "(a+c)*", "stray-symbol", "c"),
        (Some("ab"), "(a+b", "unclosed", "("),
        (Some("ab"), "(a+b]", "unopened", "]"),
        (Some("ab"), "a||b", "missing-operand", "|"),
        (Some("ab"), "a\nb", "second-line", "b"),
        (Some("01"), "0^21", "bad-exponent", "^21"),
        (Some("ab"), r"a\foo", "bad-escape", r"\foo"),
        (Some("ab"), "((a^999)^999)^999", "limit", "^999"),
        (None, "aΣ*", "needs-alphabet", "Σ"),
        (None, "¬a", "needs-alphabet", "¬"),
    ];
    for (alphabet, text, code, place) in cases {
        let problem = course(alphabet).expression(text).unwrap_err();
        assert_eq!((problem.code, &text[problem.span.unwrap()]), (code, place), "{text}");
    }
    assert!(course(None).expression(&"(".repeat(100_000)).unwrap_err().is_limit());
}

#[test]
fn lex_notation_ranges_over_the_alphabet() {
    let mut reader = Reader::default();
    reader.alphabet = Some("abé".parse().unwrap());
    assert_eq!(witness(&reader.expression("^[^a].$").unwrap(), "(b|é)(a|b|é)"), None);
    assert_eq!(reader.expression("ac").unwrap_err().span, Some(1..2));
}

#[test]
fn a_sign_in_lex_notation_draws_a_warning_unless_it_is_meant() {
    for text in ["a∪b", "λ|a", "a∗", "a⁺", "a^*", "a·b", "Σ", "∅", "ϵ", "a∣b"] {
        assert!(course_sign(text).unwrap().help.contains("--notation course"), "{text}");
    }
    for text in ["ε|a+b", r"a\∪b", "\"λ\"", "[λ]", "^a*", "é"] {
        assert_eq!(course_sign(text), None, "{text}");
    }
}

#[test]
fn an_alphabet_may_be_written_as_a_set_or_with_ranges() {
    for (text, symbols) in [("ba", "ab"), ("{0, 1}", "01"), ("a-c+-", "+-abc"), (r"a,\,", ",a")] {
        assert_eq!(String::from_iter(text.parse::<Alphabet>().unwrap().symbols()), symbols);
    }
}
