//! Tests of `--automaton`, `--notation` and `--alphabet` in `verify`, `explain`, `draw` and `trace`.

use pretty_assertions::assert_eq;
use serde_json::{Value, json};

use crate::explain::explain;
use crate::support::{File, retract, retract_on};

const KEY: &str = "samples/homework/key.jff";
/// The book's DFA for `(a|b)*abb`, in which A and C can be merged.
const BOOK: &str = "samples/homework/answers/s3/answer.csv";

fn verify(args: &[&str]) -> (i32, Value) {
    let run = retract(&[&["verify", "--format", "json"], args].concat());
    (run.status, run.json())
}

#[test]
fn verify_tells_right_from_wrong_from_unreadable() {
    let cut = File::new(".jff", "<structure><type>fa");
    let cases: [(&[&str], i32, &str); 8] = [
        (&["--automaton", KEY], 0, "right"),
        (&["--automaton", KEY, "--automaton", BOOK], 0, "right"),
        (
            &["--notation", "course", "--alphabet", "ab", "--regex", "Σ*abb", "--automaton", KEY],
            0,
            "right",
        ),
        (&["--alphabet", "ab", "--regex", ".*", "--regex", "(a|b)*"], 0, "right"),
        (&["--regex", "a", "--regex", "b"], 1, "wrong"),
        (&["--regex", "a", "--regex", "(a"], 1, "unreadable"),
        (&["--regex", "a", "--automaton", cut.path()], 1, "unreadable"),
        (&["--regex", "a", "--automaton", "missing.jff"], 2, "unreadable"),
    ];
    for (args, status, verdict) in cases {
        let (found, object) = verify(args);
        assert_eq!((found, &object["verdict"]), (status, &json!(verdict)), "{args:?}");
    }
    let (_, object) = verify(&["--regex", "(a|b)*bb", "--automaton", KEY]);
    assert_eq!((&object["witness"], &object["sides"][1]["states"]), (&json!("bb"), &json!(["q0"])));
    let spec = File::new(".l", "%%\n[ab]*abb  return 1;\n");
    assert_eq!(verify(&["--automaton", KEY, "--spec", spec.path()]).0, 0);
}

#[test]
fn a_sign_of_course_notation_in_lex_notation_names_the_option() {
    for command in ["explain", "draw", "verify"] {
        let run = retract(&[command, "--regex", "a∪b"]);
        assert!(run.status == 0 && run.stderr.contains("--notation course"), "{run:#?}");
    }
}

#[test]
fn what_is_drawn_can_be_read_again() {
    let expressions =
        ["(a|b)*abb", "[a-z_][a-z0-9_]*", r#"[+,-]x|[{|}]y|" "z|\\q|[0;a]&"#, "(α|é)*<", "[^a]*b"];
    for (expression, stage) in expressions.into_iter().flat_map(|it| [(it, "nfa"), (it, "minimal")])
    {
        for format in ["dot", "jff"] {
            let drawn =
                retract(&["draw", "--regex", expression, "--stage", stage, "--format", format]);
            let again =
                retract_on(drawn.stdout, &["verify", "--regex", expression, "--automaton", "-"]);
            // JFLAP has no room for the control characters of `[^a]`, and `draw` says so.
            assert_eq!(again.status == 0, drawn.stderr.is_empty(), "{again:#?}");
        }
    }
}

#[test]
fn a_picture_keeps_the_names_as_text() {
    let table = "a\n->x<&>y z\n*z z";
    let svg = retract_on(table, &["draw", "--automaton", "-"]).stdout;
    assert!(svg.contains("x&lt;&amp;&gt;y"), "{svg}");
    let minimal = retract(&["draw", "--automaton", BOOK, "--stage", "minimal", "--format", "dot"]);
    assert!(minimal.stdout.contains(r#"label="A\n{A,C}""#), "{minimal:#?}");
    let file = File::new(".jff", std::fs::read(KEY).unwrap());
    assert_eq!(retract(&["draw", "--automaton", file.path(), "-o", file.path()]).status, 2);
}

#[test]
fn a_dfa_is_minimised_under_its_own_names() {
    let object = explain(&["--automaton", BOOK]);
    let rounds = object["minimal"]["rounds"].as_array().unwrap();
    assert_eq!(rounds.last().unwrap()["groups"], json!([["A", "C"], ["B"], ["D"], ["E"]]));
    let pairs = object["pairs"].as_array().unwrap().iter().filter(|pair| pair["string"].is_null());
    assert_eq!(Vec::from_iter(pairs.map(|pair| &pair["states"])), [&json!(["A", "C"])]);
    let expression = object["expression"]["text"].as_str().unwrap();
    assert_eq!(verify(&["--regex", expression, "--regex", "(a|b)*abb"]).0, 0);
    assert_eq!(explain(&["--automaton", KEY])["subset"]["states"][3]["set"], json!(["q0", "q3"]));
}

#[test]
fn a_chain_takes_a_round_for_each_link() {
    let rounds = explain(&["--regex", "abcd", "--stage", "minimal"])["minimal"]["rounds"].clone();
    let strings = rounds.as_array().unwrap().iter().map(|round| &round["splits"][0]["string"]);
    assert_eq!(Vec::from_iter(strings), ["", "d", "cd", "bcd"]);
}

#[test]
fn each_stage_takes_an_automaton_and_an_expression_in_course_notation() {
    let stages = "tree,followpos,nfa,subset,direct,minimal,dense,compressed,pairs,complete,complement,expression";
    let course = ["--notation", "course", "--alphabet", "ab", "--regex"];
    let subjects = [
        vec!["--automaton", KEY],
        [&course[..], &["Σ*abb+∅"]].concat(),
        [&course[..], &["¬¬(Σ*abb)"]].concat(),
    ];
    for subject in subjects {
        let object = explain(&[&subject[..], &["--stage", stages]].concat());
        assert!(stages.split(',').all(|stage| !object[stage].is_null()), "{object}");
        assert_eq!(object["minimal"]["states"].as_array().unwrap().len(), 4);
    }
}

#[test]
fn states_are_eliminated_in_the_order_that_is_asked_for() {
    let object = explain(&["--automaton", KEY, "--stage", "expression", "--order", "q2,q1"]);
    let first = json!({ "state": "q2", "edges": [{ "from": "q1", "to": "q3", "label": "bb" }] });
    assert_eq!(object["expression"]["steps"][0], first);
    assert!(retract(&["explain", "--automaton", KEY, "--order", "q9"]).stderr.contains("`q9`"));
}

#[test]
fn a_word_runs_through_sets_of_states() {
    let trace =
        |more: &[&str]| retract_on("abb\n", &[&["trace", "--automaton", KEY], more].concat());
    let steps = trace(&["-", "--format", "json"]).json_lines();
    assert_eq!(
        (&steps[2]["states"], &steps[4]["verdict"]),
        (&json!(["q0", "q2"]), &json!("accept"))
    );
    for (word, cause) in
        [("ab", "ends in {q0,q2}"), ("ε", "ε ends in {q0}"), ("acb", "no move on \"c\"")]
    {
        let run = trace(&["--text", word]);
        assert!(
            run.status == 1 && run.stdout.contains("reject") && run.stdout.contains(cause),
            "{run:#?}"
        );
    }
    assert!(trace(&["--word", "acb", "--alphabet", "ab"]).stderr.contains("stray-symbol"));
    assert_eq!(trace(&["--word", "ab", "--html", "-"]).stdout.matches("<svg").count(), 3);
    assert_eq!(retract(&["trace", "--regex", "a*", "--word", ""]).status, 0);
}
