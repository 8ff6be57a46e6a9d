//! Errors and warnings, as rows of a specification, the text pointed at, and the message.

use pretty_assertions::assert_eq;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use retract_scanner::generate::{self, Layout};
use retract_scanner::spec::Spec;

use crate::support::{language, matches};

fn diagnostics(source: &str) -> Vec<(&str, String)> {
    let found = match Spec::parse(source) {
        Ok(spec) => spec.compile().map_or_else(|error| vec![error], |all| spec.warnings(&all)),
        Err(errors) => errors,
    };
    found.iter().map(|found| (&source[found.span.clone()], found.to_string())).collect()
}

fn check(rows: &[(&str, &str, &str)]) {
    for &(source, text, message) in rows {
        assert_eq!(diagnostics(source), [(text, message.to_owned())], "{source}");
    }
}

#[test]
fn bad_patterns() {
    check(&[
        ("%%\n(a b;", "(", "this is never closed by `)`"),
        ("%%\n[a-z b;\n", "[", "this is never closed by `]`"),
        ("%%\n\"a b;\n", "\"", "this is never closed by `\"`"),
        ("%%\na) b;", ")", "this `)` closes nothing"),
        ("%%\na||b c;", "|", "an expression is missing here"),
        ("%%\n+a b;", "+", "there is nothing before this to repeat"),
        ("%%\na{3,2} b;", "{3,2}", "this range runs backwards"),
        ("%%\n[z-a] b;", "z-a", "this range runs backwards"),
        ("%%\n[[:word:]] b;", "[:word:]", "unknown class `word`"),
        ("%%\n\\p{L} b;", "\\p{L}", "Unicode classes need `%option unicode`"),
        ("%option unicode\n%%\n\\p{Elf} b;", "\\p{Elf}", "unknown class `Elf`"),
        ("%%\n\\777 b;", "\\777", "this escape stands for no character"),
        ("%%\n(?q:a) b;", "(?q", "`(?` must be followed by flags and a colon"),
        ("%%\na/b/c d;", "/", "trailing context may come only once, and outside parentheses"),
        ("x a b\n%%\n{x} c;", " ", "the definition goes on after a blank"),
        ("x a)\n%%\n({x} c;", ")", "this `)` closes nothing"),
    ]);
}

#[test]
fn bad_names_and_layout() {
    check(&[
        ("%%\n{digit}+ a;", "{digit}", "undefined name `digit`"),
        ("a {b}\nb x{a}\n%%\n{a} ;\n{a}y ;", "{a}", "circular definition: a -> b -> a"),
        ("a x\na y\n%%\n", "a", "`a` is defined twice"),
        ("%%\n<STRING>a ;", "STRING", "unknown start condition `STRING`"),
        ("%%\n<= a;", "<", "expected start conditions such as `<A,B>` or `<*>`"),
        ("%token A\n%%\n", "%token", "unknown directive"),
        ("a b\n", "a b", "the specification has no `%%`, and so no rules"),
        ("%{\nint x;\n%%\n", "%{", "this is never closed by `%}`"),
        ("%%\na { f(\"}\");\nb ;\n", "{", "this is never closed by `}`"),
        ("%%\n<*>{\na ;\n", "<*>{", "this is never closed by `}`"),
        ("%%\na |\n", "|", "expected a rule after this `|`"),
    ]);
}

#[test]
fn reading_goes_on_after_a_bad_rule() {
    let found = diagnostics("%%\n(a {\n  f(x);\n}\nb ;\n{c} ;\n");
    assert_eq!(Vec::from_iter(found.iter().map(|(text, _)| *text)), ["(", "{c}"]);
}

#[test]
fn warnings() {
    check(&[
        ("%%\n[a-z]+ ;\nif ;\n.|\\n ;", "if", "rule 2 can never match: rule 1 hides it"),
        ("%%\na ;\nb ;\n[ab] ;\n.|\\n ;", "[ab]", "rule 3 can never match: rules 1, 2 hide it"),
        ("%%\n[a]{-}[a] ;\n.|\\n ;", "[a]{-}[a]", "rule 1 can never match: no text fits it"),
        ("%%\na* ;\n.|\\n ;", "a*", "rule 1 matches the empty string"),
        ("%%\n. ;", "%%", "no rule matches the input \"\\n\""),
        ("%%\n[^!] ;\n!= ;", "%%", "no rule matches the input \"!\""),
        ("%x A\n%%\n<*>[^a] ;\na ;", "A", "no rule matches the input \"a\" in start condition A"),
        ("%option unicode\n%%\n[^€] ;", "%%", "no rule matches the input \"€\""),
    ]);
    assert_eq!(diagnostics("%option unicode\n%%\n^a ;\na ;\n.|\\n ;"), []);
}

#[test]
fn linted_patterns() {
    let lazy = "this `?` makes the repetition optional, not lazy: the longest match wins";
    let rows = [
        ("", r#""/*".*?"*/""#, "?", lazy),
        ("", "ab+?", "?", lazy),
        ("", "ab{1,3}?", "?", lazy),
        ("", r"\bif\b", r"\b", r"`\b` matches a backspace, not a word boundary"),
        ("", "[a-z&&[^e]]", "&&", "`&&` in a class is the character `&`, not an intersection"),
        ("", "“if”", "“", "this curly double quote (U+201C) has no special meaning"),
        ("", "[a–z]", "–", "this en dash (U+2013) has no special meaning"),
        (
            "d\u{a0}[0-9]\n",
            "{d} ;\n{d}x",
            "\u{a0}",
            "this no-break space (U+00A0) has no special meaning",
        ),
        ("", "[aé]", "é", "this class matches single bytes of 'é', and not the character"),
        ("", r"\d+", r"\d", r"`\d` matches only the letter `d`"),
        ("", r"[\\d\w]", r"\w", r"`\w` matches only the letter `w`"),
        (
            "%x A\n",
            "<<EOF>> ;\n<A><<EOF>>",
            "<A><<EOF>>",
            "this rule can never match: an earlier `<<EOF>>` hides it",
        ),
    ];
    for (definitions, rule, text, message) in rows {
        check(&[(&format!("{definitions}%%\n{rule} ;\n<*>.|\\n ;"), text, message)]);
    }
    assert_eq!(diagnostics("%option unicode\n%%\n[“”é]|\\–|\"—\"|≤ ;\n.|\\n ;"), []);
    let meant = [r"a\*?", r#"a"+"?"#, "a(b*)?", "ab{2}?", r#"[\b]"\b""#, "a&&b", r"a[\&&]"];
    for rule in meant {
        assert_eq!(diagnostics(&format!("%%\n{rule} ;\n.|\\n ;")), [], "{rule}");
    }
}

/// The warnings that generating gives about one action, each with the text that it points at.
fn action_warnings(options: &str, action: &str) -> Vec<(String, &'static str)> {
    let spec = Spec::parse(&format!("{options}\n%%\n.|\\n {action}\n")).unwrap();
    let done = generate::generate(&spec, &spec.compile().unwrap(), "a.l", Layout::Direct).unwrap();
    done.warnings.iter().map(|found| (spec.text(&found.span).to_owned(), found.code())).collect()
}

#[test]
fn a_question_mark_that_would_drop_a_token_is_pointed_out() {
    let dropped = [("?".to_owned(), "dropped-token")];
    assert_eq!(action_warnings("", "return yy.text().parse().ok()?;"), dropped);
    assert_eq!(action_warnings("", "println!(\"é{}\", state.get(0)?);"), dropped);
    assert_eq!(action_warnings("", "f(matches!(g()?, 1 | 2 if true));"), dropped);
    let macros = "%{\nmacro_rules! m { ($y:expr $(,)?) => { g($y)? } }\n%}";
    assert_eq!(action_warnings(macros, "return m!(yy);"), dropped);
    assert_eq!(action_warnings("%option error-type=E", "return yy.text().parse()?;"), []);
    for action in ["return f(|| Some(g()?));", "{ fn f<T: ?Sized>() -> O { g()? } }", "return '?';"]
    {
        assert_eq!(action_warnings("", action), [], "{action}");
    }
}

#[test]
fn an_action_that_is_not_rust_is_pointed_out() {
    assert_eq!(action_warnings("", "{ int n = 1; }"), [("n".to_owned(), "not-rust")]);
    assert_eq!(action_warnings("", "return 1 +"), [("return 1 +".to_owned(), "not-rust")]);
    assert_eq!(
        action_warnings("%x type", "{ BEGIN(type);\r\n return (1); } // ) \n<type>.|\\n ;"),
        []
    );
}

#[test]
fn no_action_overflows_the_stack() {
    for count in [100, 2_700, 8_000, 100_000] {
        for (before, after) in
            [("-", ""), ("return ", ""), ("||", ""), ("1+", ""), ("(", ")"), ("m![", "]")]
        {
            let action = format!("f = {}1{};", before.repeat(count), after.repeat(count));
            assert_eq!(action_warnings("", &action), [], "{count} times {before}");
        }
    }
}

#[test]
fn a_lookahead_that_may_change_the_condition_is_no_empty_match() {
    let spec = Spec::parse("%s A\n%%\n[ ]*/x { if f() { BEGIN(A); } }\nx ;\n.|\\n ;").unwrap();
    let done = generate::generate(&spec, &spec.compile().unwrap(), "a.l", Layout::Dense).unwrap();
    assert_eq!(done.warnings, []);
    // A function that plainly does not steer leaves the rule as it is.
    let spec =
        Spec::parse("%%\n.*$ return f(yy);\n.|\\n ;\n%%\nfn f(yy: &Yy) -> u8 { yy.bytes()[0] }")
            .unwrap();
    let done = generate::generate(&spec, &spec.compile().unwrap(), "a.l", Layout::Dense).unwrap();
    assert_eq!(Vec::from_iter(done.warnings.iter().map(|found| found.code())), ["empty-match"]);
}

#[test]
fn a_pasted_character_is_named_after_the_error_that_it_causes() {
    let found = diagnostics("%option prefix=“a b”\n%x\u{a0}A\n%%\n");
    assert_eq!(
        Vec::from_iter(found.iter().map(|(text, _)| *text)),
        ["”", "”", "\u{a0}A", "\u{a0}"]
    );
}

#[test]
fn a_limit_names_the_rule_and_can_be_raised() {
    let nested = format!("%%\n{}a{} ;", "(".repeat(100_000), ")".repeat(100_000));
    let doubling: String = (0..60).map(|n| format!("d{n} {{d{0}}}{{d{0}}}\n", n + 1)).collect();
    check(&[
        (&nested, "(", "rule 1 nests deeper than the limit of 1000 levels"),
        (
            "%%\na ;\na{1000}{1000}{1000} ;",
            "{1000}",
            "rule 2 expands past the limit of 1000000 pattern nodes",
        ),
        (
            "%%\na{99999999999999999999999} ;",
            "{99999999999999999999999}",
            "rule 1 expands past the limit of 1000000 pattern nodes",
        ),
        (
            "%option max-states=900\n%%\n[a-z]+ ;\n(a|b)*a(a|b){24} ;\nabba ;",
            "(a|b)*a(a|b){24}",
            "rule 2 needs more than the limit of 900 DFA states",
        ),
    ]);
    let error =
        &Spec::parse(&format!("%option max-pattern-size=9999\n{doubling}d60 a\n%%\n{{d0}} ;"))
            .unwrap_err()[0];
    assert!(error.is_limit() && error.help().unwrap().contains("--max-pattern-size"));
    assert!(
        Spec::parse(&format!("%option max-nesting=100000\n{nested}")).unwrap().compile().is_ok()
    );
}

/// Pieces of both notations, to be thrown together.
const PIECES: &str = "a~b~é~ ~ ~\n~\n~\r~\n%%\n~%{~%}~%top{~%x A~%option ~unicode~=~{~}~{a}~{2}~{-}~(~)~[~]~^~$~/~|~*~+~?~\
    \"~'~\\~-~<~>~<A>~<*>~<<EOF>>~(?x:~(?#~/*~*/~\\p{L~[:alpha:]~...~ε~;~ return ~ BEGIN(A)~ yy_pop_state()";

proptest! {
    #![proptest_config(ProptestConfig { cases: 3000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_text_is_a_specification_or_has_errors_with_spans(
        opening in prop::sample::select(&["", "a b\n%x A\n%%\n", "AUXILIARY DEFINITIONS\na = b\nTRANSLATION RULES\n"][..]),
        pieces in prop::collection::vec(prop::sample::select(Vec::from_iter(PIECES.split('~'))), 0..9),
    ) {
        let source = opening.to_owned() + &pieces.concat();
        let found = diagnostics(&source);
        let Ok(spec) = Spec::parse(&source) else {
            prop_assert!(!found.is_empty());
            return Ok(());
        };
        prop_assert!(generate::scanner(&spec, &spec.compile().unwrap(), "x.l", Layout::Dense).is_ok());
        let lengths = matches(&language(&spec), b"ab a\n").into_iter().map(|(_, length)| length);
        prop_assert_eq!(lengths.sum::<usize>(), 5);
    }
}
