//! Tests of `retract verify`, run as a process: its verdicts, counterexamples and exit status.
//! The prover itself is tested in `scanner/tests/proof`.

use pretty_assertions::assert_eq;
use retract_diagrams::{Choices, LANGUAGES};
use serde_json::{Value, json};

use crate::support::{File, retract, retract_on};

const TEXTBOOK: &str = include_str!("../../diagrams/src/textbook/textbook.l");

/// The exit status and the verdict.
fn verify(args: &[&str]) -> (i32, Value) {
    let run = retract(&[&["verify", "--format", "json"], args].concat());
    (run.status, run.json())
}

#[test]
fn every_mode_of_every_built_in_language_is_proved() {
    let (status, verdict) = verify(&[]);
    assert_eq!((status, &verdict["equivalent"]), (0, &json!(true)), "{verdict:#}");
    assert_eq!(verdict.get("witness"), None);
    for (index, entry) in LANGUAGES.iter().enumerate() {
        let (language, proof) =
            (entry.open(&Choices::default()).unwrap(), &verdict["proofs"][index]);
        let proved = proof["modes"].as_array().unwrap().iter().map(|mode| &mode["names"][0]);
        assert!(
            proved.eq(language.modes().iter().map(|mode| mode.name()).collect::<Vec<_>>().iter())
        );
        assert!(proof["table_moves"].as_u64().unwrap() > 0, "{}", entry.name);
    }
}

#[test]
fn two_expressions_are_equivalent_or_have_a_witness() {
    let (status, verdict) = verify(&["--regex", "(a|b)*", "--regex", "(a*b*)*"]);
    assert_eq!((status, &verdict["equivalent"]), (0, &json!(true)));
    for (left, right, witness) in [("a*", "a+", ""), ("-?1", "1", "-1"), ("é|e", "e", "é")] {
        let (status, verdict) = verify(&["--regex", left, "--regex", right]);
        assert_eq!((status, &verdict["equivalent"]), (1, &json!(false)));
        assert_eq!(verdict["witness"], witness);
    }
}

#[test]
fn a_difference_names_the_diagram_and_the_rule() {
    let (status, verdict) = verify(&["--lang", "textbook", "--spec", "samples/exercise/attempt.l"]);
    assert_eq!((status, &verdict["witness"]), (1, &json!("0.")));
    let [diagrams, spec] = [0, 1].map(|side| &verdict["sides"][side]["token"]);
    assert_eq!(diagrams, &json!({ "diagram": "number", "kind": "Integer", "length": 1 }));
    assert_eq!([&spec["rule"], &spec["line"], &spec["length"]], [9, 18, 2]);

    let mended = include_str!("../../samples/exercise/attempt.l").replace("{digit}*", "{digit}+");
    assert_eq!(verify(&["--lang", "textbook", "--spec", File::new(".l", mended).path()]).0, 0);
}

#[test]
fn each_rule_of_the_textbook_language_is_missed_if_it_is_left_out() {
    let rules = TEXTBOOK.lines().filter(|line| line.contains("return"));
    let witnesses = rules.map(|rule| {
        let spec = File::new(".l", TEXTBOOK.replace(rule, ""));
        let (_, verdict) = verify(&["--lang", "textbook", "--spec", spec.path()]);
        verdict["witness"].as_str().unwrap().to_owned()
    });
    let expected = " |if|then|else|begin|end|a|0|0E0|<|<=|=|<>|>|>=|!";
    assert_eq!(Vec::from_iter(witnesses).join("|"), expected);
}

#[test]
fn a_fault_in_one_dialect_is_found_in_that_mode() {
    let pascal = include_str!("../../diagrams/src/pascal/pascal.l");
    let spec = File::new(".l", pascal.replace("<iso>\"@\"", "<iso>\"@@\""));
    let (_, verdict) = verify(&["--lang", "pascal", "--spec", spec.path()]);
    assert_eq!([&verdict["witness"], &verdict["sides"][0]["mode"]], ["@", "iso"]);
}

#[test]
fn kinds_with_other_names_differ_unless_only_lengths_count() {
    let renamed = File::new(".l", TEXTBOOK.replace("return Identifier", "return ID"));
    let original = File::new(".l", TEXTBOOK);
    for other in [["--lang", "textbook"], ["--spec", original.path()]] {
        let run = retract(&["verify", other[0], other[1], "--spec", renamed.path()]);
        assert!(run.status == 1 && run.stdout.contains("`--lengths-only`"), "{run:#?}");
        assert_eq!(verify(&[other[0], other[1], "--spec", renamed.path(), "--lengths-only"]).0, 0);
    }
}

#[test]
fn a_witness_never_reaches_the_terminal_raw() {
    let run = retract(&["verify", "--regex", "\x1b\\xff", "--regex", "abc"]);
    assert!(
        run.stdout.contains(r#"differ on "\x1b\xff""#) && !run.stdout.contains('\x1b'),
        "{run:#?}"
    );
    assert_eq!(verify(&["--regex", "\\xff", "--regex", "ab"]).1["witness_bytes"], json!([255]));
}

#[test]
fn json_escapes_what_could_steer_a_terminal() {
    const STEERING: &str = "\u{9b}\u{202e}\x7f";
    let commands: [&[&str]; 4] = [
        &["verify", "--regex", STEERING, "--regex", "abcdefgh"],
        &["explain", "--regex", STEERING],
        &["explain", "--keywords", STEERING, "--search", STEERING],
        &["trace", "--regex", STEERING, "--text", STEERING],
    ];
    for command in commands {
        let run = retract(&[command, &["--format", "json"]].concat());
        assert!(!run.stdout.contains(|c| STEERING.contains(c)), "{run:#?}");
        assert!(run.stdout.contains("\\u202e") && !run.json_lines().is_empty(), "{run:#?}");
    }
}

mod tutorial {
    include!("../../samples/exercise/number.rs");

    #[test]
    fn the_page_shows_the_code_that_is_tested() {
        let page = include_str!("../../docs/tutorial.md");
        assert!(page.contains(include_str!("../../samples/exercise/number.rs")));
    }
}

#[test]
fn files_are_scanned_with_every_engine_and_their_own_errors_do_not_count() {
    let (status, verdict) =
        verify(&["samples/errors.pas", "samples/cards.f", "samples/shapes.f90"]);
    assert_eq!((status, &verdict["files"]["count"]), (0, &json!(3)), "{verdict:#}");
    assert!(verdict["files"]["scans"].as_u64().unwrap() >= 20);

    let run = retract_on("IF A<>B", &["verify", "--spec", "samples/exercise/notes.l", "-"]);
    assert!(run.stdout.contains("all engines agree on 1 file (7 bytes, 5 tokens)"), "{run:#?}");
}

#[test]
fn what_cannot_be_compared_is_refused_with_the_cause() {
    let cases: [(&[&str], i32, &str); 6] = [
        (&["--regex", "a", "--regex", "b", "--regex", "c"], 2, "at most two"),
        (&["--lang", "pascal", "--spec", "x.l", "samples"], 2, "comparison of two"),
        (&["--spec", "missing.l"], 2, "cannot read missing.l"),
        (&["missing.pas"], 2, "cannot read missing.pas"),
        (&["--regex", "a{99}", "--regex", "a{98}", "--max-pairs", "9"], 2, "--max-pairs"),
        (&["--regex", "a", "--regex", "(b"], 1, "--regex:1:1"),
    ];
    for (args, status, cause) in cases {
        let run = retract(&[&["verify"], args].concat());
        assert!(
            run.status == status && run.stderr.contains(cause) && run.stdout.is_empty(),
            "{run:#?}"
        );
    }
}
