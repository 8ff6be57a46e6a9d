//! Two expressions, and two specifications.

use pretty_assertions::assert_eq;
use retract_scanner::proof::{Comparison, Failure, Proof};
use retract_scanner::regex::Limits;
use retract_scanner::spec::Spec;

use crate::difference;

fn expressions(comparison: Comparison, texts: [&str; 2]) -> Result<Proof, Failure> {
    let [left, right] = texts.map(|text| Spec::of_expression(text, &Limits::default()).unwrap());
    comparison.expressions(&left, &right)
}

fn specs(left: &str, right: &str) -> Result<Proof, Failure> {
    Comparison::default().specs(&Spec::parse(left).unwrap(), &Spec::parse(right).unwrap())
}

fn witness(outcome: Result<Proof, Failure>) -> Option<String> {
    outcome.is_err().then(|| difference(outcome).witness.escape_ascii().to_string())
}

#[test]
fn expressions_differ_on_the_shortest_string_that_only_one_matches() {
    let cases = [
        ("(a|b)*", "(a*b*)*", None),
        ("(b|ε)(a|b)*abb", "(a|b)*abb", None),
        ("a(ba)*", "(ab)*a", None),
        ("a*", "a+", Some("")),
        ("(a|b)*abb", "(a|b)*bb", Some("bb")),
        ("a{1,8}", "a+", Some("aaaaaaaaa")),
        (".", "[^\\n\\xff]", Some("\\xff")),
        ("a/b", "ab", Some("ab")),
        ("a$", "a/\\n", None),
        ("^a", "a", Some("aa")),
        ("p+q*/q+r", "p+/q+r", Some("pqqr")),
        ("a+/a+", "a+/a", None),
    ];
    for (left, right, expected) in cases {
        let outcome = expressions(Comparison::default(), [left, right]);
        assert_eq!(witness(outcome).as_deref(), expected, "{left} and {right}");
    }
}

#[test]
fn rules_are_compared_by_what_they_do_and_not_by_their_numbers() {
    let cases = [
        ("a return A;\nb return B;", "b return B;\na { return A; }", None),
        ("a|b return A;", "a |\nb return A;", None),
        ("a* return A;", "a+ return A;", None),
        ("a ;\nb ;", "[ab] { }", None),
        ("a puts(\"A\");", "a { puts( \"A\" ); }", None),
        ("a puts(\"A\");", "a puts(\"B\");", Some("a")),
        ("a puts(\"A B\");", "a puts(\"AB\");", Some("a")),
        ("a ;", "a return A;", Some("a")),
        ("if return IF;\n[a-z]+ return ID;", "[a-z]+ return ID;\nif return IF;", Some("if")),
    ];
    for (left, right, expected) in cases {
        let outcome = specs(&format!("%%\n{left}\n"), &format!("%%\n{right}\n"));
        assert_eq!(witness(outcome).as_deref(), expected, "{left}");
    }
}

const COMMENTS: &str = r#"%x C
%%
"/*"     BEGIN(C);
<C>"*/"  BEGIN(INITIAL);
<C>.|\n  ;
[a-z]+   return NAME;
"#;

#[test]
fn start_conditions_are_paired_by_where_the_tokens_lead() {
    let proof = specs(COMMENTS, &COMMENTS.replace('C', "inside")).unwrap();
    let pairs: Vec<_> = proof.parts.iter().map(|part| part.modes.join("=")).collect();
    assert_eq!(pairs, ["INITIAL=INITIAL", "C=inside"]);
}

#[test]
fn a_witness_in_another_condition_starts_with_the_way_there() {
    let found = difference(specs(COMMENTS, &COMMENTS.replace(".|\\n", ".")));
    assert_eq!((&found.witness[..], found.offset), (&b"/*\n"[..], 2));
    let never_left = COMMENTS.replace("BEGIN(INITIAL)", "");
    assert_eq!(witness(specs(COMMENTS, &never_left)).unwrap(), "/**/a");
}

#[test]
fn conditions_that_no_token_leads_to_are_paired_by_name() {
    let found = difference(specs("%x X\n%%\n<X>a+ ;\n", "%x X\n%%\n<X>a ;\n"));
    assert_eq!((&found.witness[..], &*found.sides[0].mode), (&b"aa"[..], "X"));
    let proof = specs("%x X\n%%\na ;\n<X>b ;\n", "%%\na ;\n").unwrap();
    assert_eq!(proof.left_out, ["X"]);
}

#[test]
fn a_stack_of_conditions_is_followed() {
    let nested = "%x C\n%%\n<*>\"(\" yy_push_state(C);\n<C>\")\" yy_pop_state();\n<C>a return A;\n";
    assert_eq!(witness(specs(nested, &nested.replace("C", "D"))), None);
    assert_eq!(witness(specs(nested, &nested.replace("<C>a", "<C>a+"))).unwrap(), "(aa");
}

#[test]
fn a_product_past_the_limit_is_refused() {
    let outcome = expressions(Comparison::default().max_pairs(50), ["a{100}", "a{101}"]);
    assert!(matches!(outcome, Err(Failure::ProductTooLarge(50))));
}
