//! Tests of `retract parse`, run as a process: its formats and diagnostics.
//! The parser itself is tested in `pascal-frontend/tests`.

use pretty_assertions::assert_eq;
use serde_json::json;

use crate::support::{File, retract, retract_on};

const SUM: &str = "begin\n  x := 1 + y * 2\nend.";

#[test]
fn people_get_an_outline() {
    let expected = "\
1:1     program
1:1       body: compound
2:3         assign :=
2:3           name x
2:8           operation +
2:8             integer 1
2:12            operation *
2:12              name y
2:16              integer 2
";
    assert_eq!(retract_on(SUM, &["parse", "-"]).stdout, expected);
}

#[test]
fn json_nests_and_has_spans() {
    let tree = retract_on(SUM, &["parse", "--format", "json", "-"]).json();
    assert_eq!(
        (&tree["kind"], &tree["file"], &tree["end"]),
        (&json!("program"), &json!("-"), &json!(SUM.len()))
    );
    let target = json!({"kind": "name", "text": "x", "line": 2, "column": 3, "start": 8, "end": 9, "children": []});
    assert_eq!(tree["children"][0]["children"][0]["children"][0], target);
    assert_eq!(
        retract(&["parse", "--format", "json", "pascal-frontend/tests/checking/standard.pas"])
            .json()["text"],
        "Ledger"
    );
}

#[test]
fn a_mistake_is_reported_and_the_tree_is_of_what_was_meant() {
    let run = retract_on(SUM.replace(":=", " ="), &["parse", "-"]);
    assert!(run.status == 1 && run.stderr.starts_with("error[equal-for-assign]"), "{run:#?}");
    assert_eq!(run.stdout, retract_on(SUM, &["parse", "-"]).stdout);
}

#[test]
fn text_stays_text_in_every_format() {
    let text = "begin write('<b>\u{1b}[2J\u{9b}\"') end.";
    for format in ["text", "json", "svg", "dot", "mermaid"] {
        let run = retract_on(text, &["parse", "--format", format, "-"]);
        assert!(
            run.status == 0
                && run.stdout.contains("write")
                && !run.stdout.contains(['\u{1b}', '\u{9b}']),
            "{run:#?}"
        );
        assert!(format != "svg" || !run.stdout.contains("<b>"));
    }
}

#[test]
fn the_output_file_chooses_the_format_and_is_never_the_input() {
    let (program, picture) = (File::new(".pas", SUM), File::new(".svg", ""));
    assert_eq!(retract(&["parse", program.path(), "-o", picture.path()]).status, 0);
    assert!(std::fs::read_to_string(picture.path()).unwrap().starts_with("<svg"));
    assert_eq!(retract(&["parse", program.path(), "-o", program.path()]).status, 2);
    assert_eq!(std::fs::read_to_string(program.path()).unwrap(), SUM);
}

#[test]
fn a_long_sum_on_one_line_is_one_wide_node() {
    let text = format!("begin x := 0{} end.", " + 1".repeat(20_000));
    let tree = retract_on(text, &["parse", "--format", "json", "-"]).json();
    let terms = tree["children"][0]["children"][0]["children"][1]["children"].as_array().unwrap();
    assert_eq!((terms.len(), &terms[20_000]["column"]), (20_001, &json!(80_012)));
}

#[test]
fn the_manuals_picture_is_current() {
    let drawn = retract(&["parse", "--format", "svg", "samples/hello.pas"]).stdout;
    assert!(
        drawn == include_str!("../../docs/pictures/syntax-tree.svg").replace("\r\n", "\n"),
        "draw it again with -o"
    );
}
