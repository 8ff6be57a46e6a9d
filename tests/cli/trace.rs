//! Tests of `retract trace`, run as a process: its moves as text and JSON, and the data in its page.
//! `tests/page` drives the page in a browser.

use std::fs;

use pretty_assertions::assert_eq;
use serde_json::{Value, json};

use crate::support::{File, retract, retract_on};

const ENGINES: &str = "sequential,parallel,combined,table,compressed,nfa";

fn trace(args: &[&str]) -> Vec<Value> {
    let run = retract(&[&["trace", "--format", "json"], args].concat());
    assert!(run.status < 2, "{run:#?}");
    run.json_lines()
}

fn textbook(text: &str, args: &[&str]) -> Vec<Value> {
    trace(&[&["--lang", "textbook", "--text", text], args].concat())
}

/// The given fields of each move of one sort.
fn select(moves: &[Value], sort: &str, fields: &[&str]) -> Value {
    let of_sort = moves.iter().filter(|step| step["move"] == sort);
    of_sort.map(|step| Value::from_iter(fields.iter().map(|&field| step[field].clone()))).collect()
}

#[test]
fn the_table_shows_states_pointers_fails_retractions_and_reloads() {
    let expected = r#"  step  begin  forward  diagram     state  reads  move
  1     0      0                                  reload the first half with 2 bytes
  2     0      0                                  start
  3     0      0        relop       0      i      fail
  4     0      1        identifier  9      i      → 10
  5     0      2        identifier  10     f      → 10
  6     0      2                                  reload the second half with 1 byte
  7     0      3        identifier  10     <      → 11*, return Identifier
  8     0      2                                  retract 1
  9     0      2                                  look the word up: reserved, If
  10    0      2                                  token If "if"
  11    2      2                                  start
  12    2      3        relop       0      <      → 1
  13    2      3        relop       1      eof    → 4*, return LT
  14    2      3                                  token LT "<"

sequential: 5 reads of 3 bytes for 2 tokens; 1 fail, 1 retraction, 2 reloads
"#;
    let run = retract_on("if<", &["trace", "--lang", "textbook", "--half-size", "2", "-"]);
    assert_eq!((run.status, &*run.stdout), (0, expected));
}

#[test]
fn every_engine_gives_the_tokens_of_lex_whatever_the_halves() {
    let files = ["hello.pas", "checksum.pp", "errors.pas", "cards.f", "compare.textbook"];
    for (file, half_size) in files.into_iter().zip(["1", "7", "3", "5", "2"]) {
        let path = format!("samples/{file}");
        let lexed = retract(&["lex", "--trivia", "--format", "json", &path]).json_lines();
        let token =
            |token: &Value| json!([token["kind"], token["text"], token["start"], token["end"]]);
        let expected = Value::from_iter(lexed.iter().map(token));
        let moves = trace(&[&path, "--engine", ENGINES, "--half-size", half_size]);
        let traces = Vec::from_iter(moves.chunk_by(|a, b| a["engine"] == b["engine"]));
        assert_eq!(traces.len(), 6);
        for moves in traces {
            let tokens = select(moves, "token", &["kind", "text", "lexeme_begin", "forward"]);
            assert_eq!(tokens, expected, "{file}: {}", moves[0]["engine"]);
        }
    }
}

#[test]
fn an_unfinished_number_retracts_more_than_one_byte() {
    for engine in ["sequential", "parallel", "table", "nfa"] {
        let moves = textbook("1E+x", &["--engine", engine]);
        assert_eq!(select(&moves, "retract", &["count", "forward"])[0], json!([3, 1]), "{engine}");
    }
}

#[test]
fn the_runners_differ_in_what_they_read_and_try() {
    let moves = |engine| textbook("7", &["--engine", engine]);
    let fails = |engine| select(&moves(engine), "fail", &["diagram"]);
    assert_eq!(fails("sequential"), json!([["relop"], ["identifier"]]));
    assert_eq!(fails("parallel"), json!([["relop"], ["identifier"], ["blanks"]]));
    assert_eq!(fails("combined"), json!([]));
    let reads =
        ["sequential", "parallel", "combined"].map(|e| moves(e).pop().unwrap()["reads"].clone());
    assert_eq!(reads, [3, 1, 1]);
}

#[test]
fn reserved_words_are_found_in_three_ways() {
    for way in ["phf", "symbols"] {
        let moves = textbook("then thenext", &["--keywords", way]);
        assert_eq!(select(&moves, "look-up", &["kind"]), json!([["Then"], [null]]));
    }
    let moves = textbook("thenext", &["--keywords", "diagrams", "--engine", "combined"]);
    assert_eq!(select(&moves, "fail", &["diagram", "byte"]), json!([["\"then\"", b'e']]));
    assert_eq!(select(&moves, "token", &["kind"]), json!([["Identifier"]]));
}

#[test]
fn the_halves_take_turns_unless_a_lexeme_needs_both() {
    let reloads = |text| select(&textbook(text, &["--half-size", "4"]), "reload", &["halves"]);
    assert_eq!(
        reloads("a b c d e"),
        json!([[[[0, 4], [0, 0]]], [[[0, 4], [4, 8]]], [[[8, 9], [4, 8]]]])
    );
    assert_eq!(reloads("abcdefghi")[2], json!([[[0, 8], [8, 9]]]));
}

#[test]
fn the_nfa_goes_through_the_sets_of_the_subset_construction() {
    let moves = trace(&["--regex", "(a|b)*abb", "--text", "ab", "--engine", "nfa"]);
    assert_eq!(select(&moves, "start", &["to"])[0], json!([[0, 1, 2, 4, 7]]));
    let sets = select(&moves, "step", &["to"]);
    assert_eq!(
        [&sets[0][0], &sets[1][0]],
        [&json!([1, 2, 3, 4, 6, 7, 8]), &json!([1, 2, 4, 5, 6, 7, 9])]
    );
    assert_eq!(select(&moves, "no-match", &["forward"]), json!([[0], [1]]));
}

#[test]
fn the_drivers_memo_and_trailing_context_show() {
    let moves = trace(&["--regex", "a", "--regex", "a*b", "--text", &"a".repeat(300)]);
    assert!(moves.iter().any(|step| step["move"] == "recall"));
    assert!(moves.last().unwrap()["reads"].as_u64().unwrap() < 300 * 40);

    let moves = trace(&["--regex", "p+q*/q+r", "--regex", ".", "--text", "pqqr"]);
    assert_eq!(select(&moves, "split", &["forward"]), json!([[4]]));
    assert_eq!(select(&moves, "token", &["text"]), json!([["pq"], ["q"], ["r"]]));
}

#[test]
fn the_layers_work_shows() {
    let moves = trace(&["--text", "{a{b}c}asm x"]);
    assert_eq!(select(&moves, "layer", &["lexeme_begin", "forward"]), json!([[0, 7]]));
    assert_eq!(select(&moves, "start", &["mode"]), json!([["fpc"], ["fpc"], ["asm"], ["asm"]]));

    let run = retract(&["trace", "--lang", "fortran", "--text", "      DO 7 K = 1.3"]);
    assert!(run.stdout.contains(r#"on the text "DO7K=1.3""#), "{run:#?}");
}

#[test]
fn a_file_saved_another_way_has_the_same_tokens() {
    let text = "s := 'é';\r\nx";
    let utf16: Vec<u8> =
        format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect();
    let tokens = |bytes: &[u8]| {
        let mut moves = trace(&[File::new(".PAS", bytes).path(), "--half-size", "2"]);
        moves.retain(|step| step["kind"] != "Whitespace");
        select(&moves, "token", &["kind", "text"])
    };
    for saved in [&utf16, format!("\u{feff}{text}").as_bytes(), b"s := '\xe9';\rx\x1a"] {
        assert_eq!(tokens(saved), tokens(text.as_bytes()));
    }
}

#[test]
fn a_long_input_is_cut_after_a_line_with_a_message() {
    let run = retract_on("x := 1;\n".repeat(600), &["trace", "--engine", "table", "-"]);
    assert!(run.status == 0 && run.stderr.contains("only the first 4,096 bytes"), "{}", run.stderr);
    for (text, limit, kept) in [("a\r\nb\r\nc", "5", 3), ("{ééé}", "4", 3)] {
        let run = retract(&["trace", "--text", text, "--max-bytes", limit]);
        assert!(run.status == 0 && run.stderr.contains(&format!("first {kept} bytes")), "{run:#?}");
    }
}

#[test]
fn a_trace_of_too_many_moves_is_refused() {
    let args = ["trace", "--keywords", "diagrams", "--max-bytes", "100000", "-"];
    let run = retract_on(";".repeat(90_000), &args);
    assert!(run.status == 2 && run.stderr.contains("limit of 1000000 moves"), "{run:#?}");
}

#[test]
fn errors_are_reported_and_control_characters_are_not_printed() {
    let run = retract(&["trace", "--text", "\x1b[31m{\x07}"]);
    assert!(run.status == 1 && run.stderr.contains("illegal character"), "{run:#?}");
    assert!(!(run.stdout + &run.stderr).contains(['\x1b', '\x07']));
}

#[test]
fn the_page_is_whole_and_the_source_cannot_end_its_script() {
    let file = File::new(".html", "");
    assert_eq!(retract(&["trace", "--text", "'</script><!--\"'", "--html", file.path()]).status, 0);
    let page = fs::read_to_string(file.path()).unwrap();
    assert_eq!((page.matches("</script>").count(), page.matches("<!--").count()), (2, 0));
    assert!(!page.contains(" src=") && !page.contains(" href="));
    let data = page.split_once(r#"json">"#).unwrap().1.split_once("</script>").unwrap().0;
    let data: Value = serde_json::from_str(data).unwrap();
    assert_eq!(data["tokens"][0]["text"], "'</script><!--\"'");
    assert_eq!(data["opening"], json!(["sequential", "table"]));
}

#[test]
fn what_cannot_be_traced_is_refused_with_the_cause() {
    let source = File::new(".pas", "x");
    let cases: [(&[&str], &str); 7] = [
        (&[], "<PATH>"),
        (&["samples"], "is a folder"),
        (&["missing.pas"], "cannot read missing.pas"),
        (&["--text", "a", "--engine", "vector"], "possible values"),
        (&["--text", "a", "--regex", "a", "--engine", "parallel"], "try table"),
        (&["--text", "a", "--half-size", "0"], "--half-size"),
        (&[source.path(), "--html", source.path()], "overwrite"),
    ];
    for (args, cause) in cases {
        let run = retract(&[&["trace"], args].concat());
        assert!(run.status == 2 && run.stderr.contains(cause), "{run:#?}");
    }
}
