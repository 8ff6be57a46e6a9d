//! Tests of `retract explain`, run as a process: its stages, formats and errors.
//! The textbook's own values are checked in `textbook.rs`.

use pretty_assertions::assert_eq;
use serde_json::{Value, json};

use crate::support::{File, retract, retract_on};

pub(crate) fn explain(args: &[&str]) -> Value {
    retract(&[&["explain", "--format", "json"], args].concat()).json()
}

#[test]
fn a_stage_is_shown_alone() {
    let stages = ["tree", "followpos", "nfa", "subset", "direct", "minimal", "dense", "compressed"];
    let whole = retract(&["explain", "--regex", "(a|b)*abb"]).stdout;
    let parts = stages.map(|stage| retract(&["explain", "--regex", "(a|b)*abb", "--stage", stage]));
    assert!(parts[..7].iter().all(|part| whole.contains(&part.stdout) && part.stdout != whole));
    assert!(parts[7].stdout.starts_with("Four arrays: "));
    for stage in stages {
        let object = explain(&["--regex", "a", "--stage", stage]);
        let keys: Vec<_> =
            object.as_object().unwrap().keys().filter(|key| *key != "rules").collect();
        assert_eq!(keys, [stage]);
    }
}

#[test]
fn minimisation_can_start_from_the_subset_construction() {
    let minimal = &explain(&["--regex", "(a|b)*abb", "--from", "subset"])["minimal"];
    assert_eq!(minimal["rounds"][2]["groups"], json!([[0, 2], [1], [3], [4]]));
    assert_eq!(minimal["states"][0]["set"], json!([0, 2]));
}

#[test]
fn a_large_automaton_is_summarised_unless_all_is_asked_for() {
    let summary = retract(&["explain", "--lang", "pascal"]).stdout;
    assert!(summary.lines().count() < 150 && summary.contains("more states; --all shows them"));
    let whole = retract(&["explain", "--regex", "a{100}", "--all"]).stdout;
    assert!(whole.contains("round 99, 101 groups") && !whole.contains('…'));
}

#[test]
fn a_long_chain_is_not_minimised_round_by_round_to_its_end() {
    let minimal = &explain(&["--regex", "a{500}", "--stage", "minimal"])["minimal"];
    assert_eq!(minimal["states"].as_array().unwrap().len(), 501);
    assert_eq!(minimal["all_rounds"], false);
}

#[test]
fn start_states_carry_their_conditions() {
    let spec = File::new(".l", "%x C\n%%\n^a  BEGIN(C);\nb  ;\n<C>c  ;\n");
    let text = retract(&["explain", "--spec", spec.path(), "--stage", "minimal"]).stdout;
    assert!(
        ["→ 0 <INITIAL> ", "→ 1 <INITIAL> ^", "→ 2 <C>"].iter().all(|label| text.contains(label)),
        "{text}"
    );
}

#[test]
fn odd_subjects_are_explained_too() {
    let (empty, context) = (File::new(".l", "%%\n"), File::new(".l", "%%\np+q*/q+r  ;\n"));
    let subjects = [
        ["--regex", "ε"],
        ["--regex", "\x1b"],
        ["--spec", empty.path()],
        ["--spec", context.path()],
    ];
    for [option, subject] in subjects {
        let run = retract(&["explain", option, subject]);
        assert!(run.status == 0 && run.stdout.contains("Four arrays"), "{run:#?}");
        assert!(!run.stdout.contains('\x1b') && explain(&[option, subject])["minimal"].is_object());
    }
}

#[test]
fn a_text_is_searched_for_keywords() {
    let found = |verdict: Value| -> Vec<String> {
        let matches = verdict["matches"].as_array().unwrap().iter();
        matches.map(|at| format!("{}@{}:{}", at["keyword"], at["line"], at["start"])).collect()
    };
    let overlapping = explain(&["--keywords", "aba", "--search", "ababa"]);
    assert_eq!(found(overlapping), [r#""aba"@1:0"#, r#""aba"@1:2"#]);
    let args = ["explain", "--format", "json", "--keywords", "he,she", "--search-file", "-"];
    assert_eq!(found(retract_on("x\nshe", &args).json()), [r#""she"@2:2"#, r#""he"@2:3"#]);
}

#[test]
fn bad_usage_and_limits_have_status_2() {
    let cases: [(&[&str], &str); 4] = [
        (&[], "--regex R"),
        (&["--keywords", "a,,b"], "--keywords"),
        (&["--search", "a"], "--keywords"),
        (&["--regex", "(a|b)*a(a|b){9}", "--max-states", "99"], "--max-states"),
    ];
    for (args, cause) in cases {
        let run = retract(&[&["explain"], args].concat());
        assert!(run.status == 2 && run.stderr.contains(cause), "{run:#?}");
    }
}
