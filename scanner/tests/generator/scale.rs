//! Large inputs and specifications. In quadratic time these would run for hours.

use retract_scanner::spec::Spec;
use retract_scanner::{Input, Lexer, Options};

use crate::support::{language, matches, parse, rules};

#[test]
fn scans_that_read_far_ahead_stay_linear() {
    const RUN: usize = 20_000;
    let (run, closed) = ("a".repeat(RUN), "a".repeat(RUN) + "b");
    let rows: [(&[&str], &str); 5] = [
        (&["a", "a*b"], &run),
        (&["a", "(aaa)*b"], &run),
        (&["a/a*b"], &closed),
        (&["(a|a*c)/a*b"], &closed),
        (&["a/a*", "a+c"], &run),
    ];
    std::thread::scope(|scope| {
        for (patterns, text) in rows {
            scope.spawn(move || {
                let found = matches(&language(&rules(patterns)), text.as_bytes());
                assert!(found[..RUN].iter().all(|&found| found == (1, 1)), "{patterns:?}");
            });
        }
    });
}

#[test]
fn reading_a_specification_stays_linear() {
    const COUNT: usize = 20_000;
    assert!(Spec::parse(&format!("{}%%\n", "%{ // %}\n".repeat(COUNT))).is_ok());
    assert!(Spec::parse(&format!("%%\n{}", "( {\n".repeat(COUNT))).is_err());
    let shared = format!("%%\n{}b {}", "a |\n".repeat(COUNT), "BEGIN(0);".repeat(COUNT));
    assert!(Spec::parse(&shared).unwrap_err()[0].is_limit());
}

#[test]
fn a_matcher_forgets_one_input_before_the_next() {
    let mut matcher = language(&rules(&["a", "a*b"])).matcher(0, &Options::default());
    for (text, length) in [("a".repeat(200), 1), ("a".repeat(200) + "b", 201)] {
        let mut input = Input::memory(&text);
        matcher.longest(&mut input);
        assert_eq!(input.offset(), length);
    }
}

#[test]
#[ignore = "needs a release build"]
fn a_token_of_30_megabytes() {
    let text = format!("\"{}\"x", "a".repeat(30_000_000));
    let language = language(&rules(&["\\\"[^\"]*\\\"", "x"]));
    let lexer: Lexer = Lexer::new(language, Input::stream(text.as_bytes()), &Options::default());
    assert_eq!(Vec::from_iter(lexer.map(|token| token.end)), [30_000_002, 30_000_003]);
}

#[test]
#[ignore = "needs a release build"]
fn more_states_than_sixteen_bits_can_number() {
    let language = language(&parse("%%\na{70000} f();\na g();"));
    assert_eq!(matches(&language, &[b'a'; 70_002]), [(1, 70_000), (2, 1), (2, 1)]);
}

#[test]
fn a_thousand_keywords() {
    let words: Vec<String> =
        (0..1000_u32).map(|n| format!("k{:x}", n.wrapping_mul(2_654_435_761) >> 12)).collect();
    let patterns: Vec<&str> =
        words.iter().map(String::as_str).chain(["[a-z0-9]+", "\\n"]).collect();
    let found = matches(&language(&rules(&patterns)), format!("{}\nk", words[999]).as_bytes());
    assert_eq!(found, [(1000, words[999].len()), (1002, 1), (1001, 1)]);
}

#[test]
fn the_tree_of_ten_thousand_rules_gives_the_same_automaton() {
    use retract_scanner::automata::{Positions, direct_construction, minimise};
    let spec = parse(&format!(
        "%%\n{}",
        String::from_iter((0..10_000).map(|number| format!("{number} ;\n")))
    ));
    let automata = spec.compile().unwrap();
    let tree = Positions::new(&automata.rules, &spec.limits).unwrap();
    assert!(minimise(&direct_construction(&tree, &spec.limits).unwrap().dfa) == automata.minimal);
}
