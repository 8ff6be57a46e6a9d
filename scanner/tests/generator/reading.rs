//! Files as flex's users write them. Each is read both ways: for `retract flex`, and for Rust or
//! `--spec`.

use pretty_assertions::assert_eq;
use retract_generator::spec::FlexOptions;
use retract_scanner::regex::Limits;
use retract_scanner::spec::{Diagnostic, Spec};

use crate::support::{language, matches, parse, scan};

fn as_flex(source: impl AsRef<[u8]>) -> Result<Spec, Vec<Diagnostic>> {
    Spec::parse_flex(&[("t.l", source.as_ref())], &FlexOptions::default(), &Limits::default())
}

fn both_ways(source: impl AsRef<[u8]>) -> [Spec; 2] {
    let (source, text) = (source.as_ref(), String::from_utf8_lossy(source.as_ref()));
    [as_flex(source), Spec::parse_bytes(source, &Limits::default())]
        .map(|read| read.unwrap_or_else(|errors| panic!("{errors:?} in\n{text}")))
}

/// Each rule as its pattern and its conditions, such as `a:01`.
fn rules(spec: &Spec) -> String {
    let shown = spec.rules.iter().map(|rule| {
        let conditions = String::from_iter(rule.conditions.iter().map(usize::to_string));
        format!("{}:{conditions}", spec.text(&rule.span))
    });
    Vec::from_iter(shown).join(" ")
}

fn warnings(spec: &Spec) -> Vec<&'static str> {
    spec.warnings(&spec.compile().unwrap()).iter().map(Diagnostic::code).collect()
}

#[test]
fn no_rule_is_lost_and_none_is_made_up() {
    let rows = [
        ("<A>{a ;\nb ;\n}\nc ;", "a:1 b:1 c:0"),
        ("<A>{ \"a\" f();\n}", "\"a\":1"),
        ("<A>{<B>{\na ;\n}}\nb ;", "a:12 b:0"),
        ("<A>{ /* in */\na ;\n} /* out */\nb ;", "a:1 b:0"),
        ("<A>{\na ;\n}<B>b ;", "a:1 b:2"),
        ("<A,\n  B\n>a ;\n<\nB>b ;", "a:12 b:2"),
        ("a {\n  f('}}');\n  g();\n}\nb f('x{');\nc ;", "a:0 b:0 c:0"),
        ("a ;\n  /* old */ {\n  f();\n  }\nb ;", "a:0 b:0"),
        ("a ;\n/* new */ b ;", "a:0 b:0"),
        ("a {\n#if 0\n 5\" disks\n#endif\n}\nb {\n#if 0\n 3\" disks\n#endif\n}", "a:0 b:0"),
        ("a {\n#ifdef NEVER\n it's 5\" wide\n#endif\n}\nb {\n f(\"}\");\n}", "a:0 b:0"),
        ("a {\n#if A\n if (a) {\n#else\n if (b) { // }\n#endif\n }\n}\nb ;", "a:0 b:0"),
        ("a { f(); // }\n  g();\n}\nb ;", "a:0 b:0"),
        ("a %{ f(); // last %}\nb ;", "a:0 b:0"),
        ("a f(\"one\\\n two\");\nb ;", "a:0 b:0"),
        ("a return r\"\\\"\";\nb return \"b\";", "a:0 b:0"),
        ("<A>\n  a ;\n<B> /* all */\n{\nb ;\n}", "a:1 b:2"),
        ("<<eof>> ;\na ;", "a:0"),
    ];
    for (section, expected) in rows {
        for line_end in ["\n", "\r\n"] {
            for spec in both_ways(format!("%x A B\n%%\n{section}\n").replace('\n', line_end)) {
                assert_eq!(rules(&spec), expected, "{section}");
            }
        }
    }
}

#[test]
fn an_apostrophe_in_rust_may_start_a_lifetime() {
    let actions = [
        "{ fn f<'a, 'b>(x: &'a str) -> char { '}' }\n}",
        "'outer: loop { if c == '{' { break 'outer; } '}';\n}",
        "{ let s = \"one\n}\n\"; let t = r\"\\\"; }",
    ];
    for action in actions {
        assert_eq!(rules(&parse(&format!("%%\na {action}\nb ;\n"))), "a:0 b:0", "{action}");
    }
}

#[test]
fn a_pascal_action_goes_on_over_indented_lines() {
    let spec = parse(
        "%%\na  begin\n     write('{', '\\');\n\n     return(A);\n   end;\n\
         b  if x then\n     return(B)\n   else\n     return(C);\nc\n  begin\n  n := 1\nend;\nd  ;\n",
    );
    assert_eq!(rules(&spec), "a:0 b:0 c:0 d:0");
    assert_eq!(spec.rules[0].action.returns.as_deref(), Some("A"));
}

#[test]
fn a_comment_about_another_language_changes_nothing() {
    for comment in ["// as in x := 1", "/* if it is so then\nend;\n#include <a.h>\n*/"] {
        let source = format!("%%\na ;\n{comment}\nb return 'l: loop {{\n}};\n  c ;\n");
        assert_eq!(rules(&parse(&source)), "a:0 b:0 c:0", "{comment}");
    }
}

#[test]
fn a_block_before_the_rules_may_hold_its_closer_in_the_middle_of_a_line() {
    for code in
        ["#if 0\nthe %} sign\n#endif\n", "/*\n  %}\n*/\n", "#define CLOSE(x) x %}\nint x;\n"]
    {
        for spec in both_ways(format!("%{{\n{code}%}}\n%%\n%{{\n{code}%}}\na ;\n")) {
            assert_eq!(rules(&spec), "a:0", "{code}");
        }
    }
}

#[test]
fn raw_form_feeds_and_carriage_returns_are_characters() {
    let source =
        "page \x0c\n\x0c\n%%\n{page}x ;\n\x0c ;\n[ \r]y ;\n\"\r\"z ;\n(a|\r) ;\n\r\r ;\n\n\n";
    for spec in both_ways(source) {
        assert_eq!(scan(&spec, "\x0cx\x0c\ry\rz\r\r\r"), "1:\x0cx 2:\x0c 3:\ry 4:\rz 6:\r\r 5:\r");
    }
    assert_eq!(rules(&parse("%%\n\na ;\rb ;\n\x0c\nc ;\n")), "a:0 b:0 c:0");
}

#[test]
fn bytes_that_are_not_utf_8_are_kept() {
    let source =
        b"%%\n\xE9+ f(\"\xE9\xC3\xA9\");\n[\xE0-\xE5] ;\n\"\x80\"\\\xFF ;\n\xC3\xBC ;\n(?s:.) ;";
    for spec in both_ways(source) {
        let found = matches(&language(&spec), b"\xE9\xE9\xE2\x80\xFF\xC3\xBC");
        assert_eq!(found, [(1, 2), (2, 1), (3, 2), (4, 2)]);
        assert_eq!(*spec.bytes(&spec.rules[0].action.span), *b"f(\"\xE9\xC3\xA9\");");
        assert_eq!(warnings(&spec), [""; 0]);
    }
    let lengths =
        both_ways(b"%%\n\xE9 ;\n. ;").map(|spec| matches(&language(&spec), "é".as_bytes()));
    assert_eq!(lengths, [vec![(2, 1), (2, 1)], vec![(1, 2)]]);
    for spec in both_ways(b"%option unicode\n%%\n\xE9 ;") {
        assert_eq!(scan(&spec, "é"), "1:é");
    }
}

#[test]
fn a_range_gets_its_other_case_only_between_letters_of_one_case() {
    let rows = [
        ("[A-t]", "AZat_", true),
        ("[@-_]", "AZ_", true),
        ("[^0-Z]", "atuz_", true),
        ("[[:^lower:]z]", "Zz", true),
        ("[t-z]", "Ztuz", false),
        ("[ -~]", "AZatuz_", false),
    ];
    for (class, members, is_ambiguous) in rows {
        for spec in both_ways(format!("%option caseless\n%%\n{class} ;\n.|\\n ;")) {
            let is_member = |c: &char| scan(&spec, c.to_string()).starts_with('1');
            assert_eq!(String::from_iter("AZatuz_".chars().filter(is_member)), members);
            assert_eq!(warnings(&spec) == ["ambiguous-case"], is_ambiguous, "{class}");
        }
    }
}

#[test]
fn places_follow_files_and_line_directives() {
    let files: [(_, &[u8]); 2] = [("a.l", b"\n# line 40 \"a.in\"\n%%\na ;\n"), ("b.l", b"\nb ;\n")];
    let spec = Spec::parse_flex(&files, &FlexOptions::default(), &Limits::default()).unwrap();
    let places = spec.rules.iter().map(|rule| spec.place(rule.span.start));
    assert_eq!(Vec::from_iter(places), [("a.in", 41), ("b.l", 2)]);
    assert_eq!(rules(&parse("# line 4\n%%\na ;")), "a:0");
}

#[test]
fn a_misspelt_option_is_an_error_as_flex_and_else_a_warning() {
    let rows = [
        ("noyywarp", Some("noyywrap")),
        ("prefix", Some("prefix=\"...\"")),
        ("token_type=u8", Some("token-type=\"...\"")),
        ("quickly", None),
    ];
    for (option, meant) in rows {
        let source = format!("%option {option}\n%%\n.|\\n ;");
        let (error, spec) = (&as_flex(&source).unwrap_err()[0], parse(&source));
        assert_eq!((error.code(), error.is_error()), ("unknown-option", true));
        assert_eq!(error.help(), meant.map(|meant| format!("did you mean `{meant}`?")));
        assert_eq!(warnings(&spec), ["unknown-option"]);
    }
}

#[test]
fn what_is_not_offered_is_refused_only_as_flex() {
    for option in ["c++", "yyclass=\"L\"", "tables-file=\"t\"", "tables-verify"] {
        let source = format!("%option {option}\n%%\n.|\\n ;");
        assert_eq!(as_flex(&source).unwrap_err()[0].code(), "unsupported");
        assert_eq!(warnings(&parse(&source)), [""; 0]);
    }
}

#[test]
fn a_rule_behind_a_reject_is_not_hidden() {
    let rows = [
        ("%%\n[a-z]+ REJECT;\nif ;", 0),
        ("%{\n#define AGAIN REJECT\n%}\n%%\n[a-z]+ AGAIN;\nif ;", 0),
        ("%%\n[a-z]+ /* REJECT */;\nif ;", 1),
        ("%option nowarn\n%%\n[a-z]+ ;\nif ;", 0),
    ];
    for (source, hidden) in rows {
        for spec in both_ways(format!("{source}\n[^a-z] ;")) {
            assert_eq!(warnings(&spec), vec!["hidden-rule"; hidden], "{source}");
        }
    }
    let behind_another = both_ways("%%\n[a-z]+ REJECT;\n[a-z]+ ;\nif ;\n[^a-z] ;");
    assert_eq!(behind_another.map(|spec| warnings(&spec).len()), [0, 1]);
}

#[test]
fn as_flex_only_flexs_warnings_are_given() {
    let rules = "L x\n%%\na* ;\n\\d ;\n[é] ;\n\\p{L} ;\n";
    assert_eq!(warnings(&as_flex(rules).unwrap()), [""; 0]);
    let strict = as_flex(format!("%option nodefault\n{rules}")).unwrap();
    assert_eq!(warnings(&strict), ["unmatched-input"]);
}

#[test]
fn what_holds_for_many_rules_is_said_once() {
    let spec = parse("%%\na yyless(0);\nb unput(1);\nc yymore();\nd REJECT;\ne BEGIN(x + 1);\n");
    let summary = Diagnostic::summarised(&spec.unfollowed_actions());
    let expected = [
        "`yyless` cannot be followed (and 3 more like it)",
        "a change to a computed start condition cannot be followed",
    ];
    assert_eq!(Vec::from_iter(summary.iter().map(Diagnostic::to_string)), expected);
}

#[test]
fn as_flex_a_definition_that_ends_in_any_dollar_has_no_parentheses() {
    let found = both_ways("cost a\\$\n%%\n{cost}+ ;\n. ;").map(|spec| scan(&spec, "a$$a$"));
    assert_eq!(found, ["1:a$$ 1:a$", "1:a$ 2:$ 1:a$"]);
}
