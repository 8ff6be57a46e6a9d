//! Tests that the command reproduces the textbook's worked examples, with their known automata,
//! tables and failure functions.

use pretty_assertions::assert_eq;
use serde_json::{Value, json};

use crate::explain::explain;
use crate::support::{File, retract, retract_on};

const NOTES: &str = "samples/exercise/notes.l";

fn of_rules(rules: &[&str]) -> Value {
    explain(&Vec::from_iter(rules.iter().flat_map(|&rule| ["--regex", rule])))
}

fn items(array: &Value) -> impl Iterator<Item = &Value> {
    array.as_array().unwrap().iter()
}

fn state_counts(steps: &Value) -> [usize; 2] {
    ["direct", "minimal"].map(|stage| items(&steps[stage]["states"]).count())
}

/// The tokens of `input`, each as the given fields with a colon between them.
fn lex(input: &str, args: &[&str], fields: &[&str]) -> String {
    let run = retract_on(input, &[&["lex", "--format", "json", "-"], args].concat());
    let token = |token: &Value| {
        let values = fields.iter().filter_map(|&field| token.get(field));
        Vec::from_iter(values.map(|value| value.to_string().replace('"', ""))).join(":")
    };
    Vec::from_iter(run.json_lines().iter().map(token)).join(" ")
}

#[test]
fn the_direct_and_minimal_dfas_have_the_known_sizes() {
    let keywords = ["END", "FOR", "GOSUB", "GOTO", "IF", "LET", "REM", "RETURN"];
    let basic = [&keywords[..], &["[A-Z][0-9]?", "[-+][0-9][0-9]*"]].concat();
    let cases: [(&[&str], [usize; 2]); 10] = [
        (&["(a|b)*bba|c+"], [6, 6]),
        (&["(b|ε)(a|b)*abb"], [5, 4]),
        (&["(a|b)*a"], [2, 2]),
        (&["(a|ε)bc*"], [3, 3]),
        (&["10|(0|11)0*1"], [4, 4]),
        (&["01(((10)*|111)*|0)*1"], [5, 4]),
        (&["((0|1)(0|1))*|((0|1)(0|1)(0|1))*"], [6, 6]),
        (&["a*b", "c+"], [4, 4]),
        (&["a", "abb", "a*b+"], [6, 6]),
        (&basic, [30, 30]),
    ];
    for (rules, expected) in cases {
        assert_eq!(state_counts(&of_rules(rules)), expected, "{rules:?}");
    }
    assert_eq!(state_counts(&explain(&["--spec", NOTES])), [26, 26]);
}

#[test]
fn followpos_and_the_sets_behind_the_states() {
    let steps = of_rules(&["(a|b)*bba|c+"]);
    assert_eq!(steps["direct"]["states"][0]["set"], json!([1, 2, 3, 6]));
    let expected = json!({ "1": [1, 2, 3], "2": [1, 2, 3], "3": [4], "4": [5], "5": [7], "6": [6, 7], "7": [] });
    assert_eq!(steps["followpos"], expected);

    let steps = of_rules(&["(a|b)*a"]);
    assert_eq!(steps["followpos"], json!({ "1": [1, 2, 3], "2": [1, 2, 3], "3": [4], "4": [] }));
    assert_eq!(items(&steps["subset"]["states"]).count(), 3);

    let steps = of_rules(&["(a|ε)bc*"]);
    let sets = items(&steps["direct"]["states"]).map(|state| state["set"].clone());
    assert_eq!(Value::from_iter(sets), json!([[1, 2], [2], [3, 4]]));
}

#[test]
fn nullable_firstpos_and_lastpos() {
    let steps = of_rules(&["(a|ε)bc*"]);
    let node =
        |node: &Value| json!([node["label"], node["nullable"], node["firstpos"], node["lastpos"]]);
    let operators = items(&steps["tree"]).filter(|node| node["position"].is_null()).map(node);
    let expected = json!([
        ["ε", true, [], []],
        ["|", true, [1], [1]],
        ["∘", false, [1, 2], [2]],
        ["*", true, [3], [3]],
        ["∘", false, [1, 2], [2, 3]],
        ["∘", false, [1, 2], [4]],
    ]);
    assert_eq!(Value::from_iter(operators), expected);
}

#[test]
fn the_partition_is_split_by_ever_longer_strings() {
    let steps = of_rules(&["(b|ε)(a|b)*abb"]);
    let round =
        |round: &Value| json!([items(&round["groups"]).count(), round["splits"][0]["string"]]);
    let rounds = Value::from_iter(items(&steps["minimal"]["rounds"]).map(round));
    assert_eq!(rounds, json!([[2, ""], [3, "b"], [4, "bb"]]));
}

#[test]
fn the_four_arrays_read_by_the_books_rule_give_the_dense_table() {
    let steps = explain(&["--spec", NOTES]);
    let arrays = &steps["compressed"];
    let cell =
        |name: &str, index: usize| arrays[name].get(index).map(|n| n.as_u64().unwrap() as usize);
    let next_state = |mut state: usize, column: usize| {
        while let Some(base) = cell("base", state) {
            if cell("check", base + column) == Some(state) {
                return cell("next", base + column);
            }
            state = cell("default", state)?;
        }
        Some(state)
    };
    let columns = items(&arrays["columns"]).count();
    let row = |state| Value::from_iter((0..columns).map(|column| next_state(state, column)));
    assert_eq!(Value::from_iter((0..=26).map(row)), steps["dense"]["rows"]);
    assert!(arrays["bytes"].as_u64() < steps["dense"]["bytes"].as_u64());
}

#[test]
fn failure_functions() {
    for (keywords, expected) in
        [("ababaa", "0 0 1 2 3 1"), ("he,she,his,hers", "0 0 0 1 2 0 3 0 3")]
    {
        let text = retract(&["explain", "--keywords", keywords]).stdout;
        assert!(text.ends_with(&format!("f(s)  {expected}\n")), "{text}");
        let failure = explain(&["--keywords", keywords])["failure"].to_string();
        assert_eq!(failure, format!("[{}]", expected.replace(' ', ",")));
    }
}

#[test]
fn the_longest_match_wins_then_the_first_rule_and_a_dead_end_backs_up() {
    let spec = File::new(".l", "%%\na  return A;\nabb  return B;\na*b+  return C;\n");
    for engine in ["table", "compressed", "nfa"] {
        let scan =
            |input| lex(input, &["--spec", spec.path(), "--engine", engine], &["rule", "text"]);
        assert_eq!(["aba", "abb", "aa"].map(scan), ["3:ab 1:a", "2:abb", "1:a 1:a"]);
    }
}

#[test]
fn a_specification_from_course_notes_runs() {
    assert_eq!(lex("THE<A", &["--spec", NOTES], &["rule", "text"]), "6:THE 8:< 6:A");
    for ellipsis in ["…", ". ."] {
        let variant = include_str!("../../samples/exercise/notes.l").replace("...", ellipsis);
        let run = retract(&["verify", "--spec", NOTES, "--spec", File::new(".l", variant).path()]);
        assert_eq!(run.status, 0, "{run:#?}");
    }
}

#[test]
fn each_of_lexs_extensions_means_what_the_book_says() {
    let pairs = [
        (r"\*", r#""*""#),
        (r#""a|b""#, r"a\|b"),
        (".", r"[^\n]"),
        ("[abc]", "a|b|c"),
        ("a+", "aa*"),
        ("a?", "a|ε"),
        ("a$", r"a/\n"),
    ];
    for (left, right) in pairs {
        assert_eq!(retract(&["verify", "--regex", left, "--regex", right]).status, 0, "{left}");
    }
    let spec =
        File::new(".l", "d  [0-9]\n%%\n^a  return First;\na/{d}  return Before;\n.  return Any;\n");
    assert_eq!(lex("aa1a", &["--spec", spec.path()], &["kind"]), "First Before Any Any");
}

#[test]
fn every_runner_and_way_of_reserving_words_gives_the_same_tokens_and_attributes() {
    let input = "if thenextvalue <= 2.5E1 then\n  x <> 7 thenextvalue < = > >=";
    let expected =
        "If Identifier:0 LE Real:25.0 Then Identifier:1 NE Integer:7 Identifier:0 LT EQ GT GE";
    for engine in ["sequential", "parallel", "combined"] {
        for keywords in ["phf", "symbols", "diagrams"] {
            let args = ["--lang", "textbook", "--engine", engine, "--keywords", keywords];
            assert_eq!(lex(input, &args, &["kind", "value", "symbol"]), expected);
        }
    }
    assert_eq!(lex("if\n  x", &["--lang", "textbook"], &["line", "column"]), "1:1 2:3");
}

#[test]
fn unfinished_numbers_retract_more_than_once() {
    let scan =
        |input| lex(input, &["--lang", "textbook", "--engine", "sequential"], &["class", "text"]);
    assert_eq!(["1.", "1E+"].map(scan), ["integer:1 error:.", "integer:1 identifier:E error:+"]);
}

#[test]
fn scanning_goes_on_after_a_lexical_error() {
    let run = retract_on("a ? b", &["lex", "--lang", "textbook", "--format", "json", "-"]);
    assert!(
        run.status == 1 && run.stderr.contains("illegal character") && run.json_lines().len() == 3
    );
    // Both are read whole, and truncated to one symbol.
    let bounded = ["--lang", "textbook", "--max-identifier", "3"];
    assert_eq!(lex("abcde abcxy", &bounded, &["text", "symbol"]), "abcde:0 abcxy:0");
}

#[test]
fn the_standards_win_over_slips_in_course_notes() {
    let scan = |input, field| lex(input, &["--lang", "pascal", "--dialect", "iso"], &[field]);
    assert_eq!(scan("mod integer := -1", "class"), "keyword identifier operator operator integer");
    assert_eq!(scan("@", "kind"), scan("^", "kind"));
}
