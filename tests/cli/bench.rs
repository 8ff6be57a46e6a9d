//! Tests of `retract bench`, run as a process. They check what it prints, and never how fast
//! anything is.

use pretty_assertions::assert_eq;

use crate::support::retract;

#[test]
fn json_has_a_line_for_each_engine_with_the_same_tokens() {
    let rows = retract(&["bench", "--format", "json", "samples/hello.pas"]).json_lines();
    let engines: Vec<_> = rows.iter().map(|row| row["engine"].as_str().unwrap()).collect();
    assert_eq!(engines.join(" "), "sequential parallel combined vector table compressed nfa");
    let tokens = retract(&["lex", "--format", "json", "samples/hello.pas"]).json_lines().len();
    assert!(rows.iter().all(|row| row["tokens"] == tokens && row["mb_per_s"].is_f64()));
}

#[test]
fn the_table_has_a_bar_for_each_engine() {
    let run = retract(&["bench", "--engine", "table", "samples/hello.pas"]);
    let row = run.stdout.lines().find(|line| line.starts_with("table")).unwrap();
    assert!(row.contains("generated") && row.ends_with(&"█".repeat(36)), "{row}");
}
