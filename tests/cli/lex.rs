//! Tests of `retract lex`, run as a process: its formats, options and handling of files.
//! The tokens of each language are tested in `diagrams/tests`.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};

use pretty_assertions::assert_eq;
use serde_json::{Value, json};

use crate::support::{File, retract, retract_on};

fn spawn(args: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_retract"));
    command.args(args).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command.spawn().unwrap()
}

#[test]
fn json_has_each_field() {
    let run = retract_on("Ab :=\n\t'é\"'#9 + $1F * 2.5e0 - aB", &["lex", "--format", "json", "-"]);
    let tokens = run.json_lines();
    let string = json!({
        "file": "-", "kind": "String", "class": "string", "text": "'é\"'#9", "value": "é\"\t",
        "start": 7, "end": 14, "line": 2, "column": 2,
    });
    assert_eq!((run.status, &tokens[2]), (0, &string));
    assert_eq!((&tokens[4]["value"], &tokens[6]["value"]), (&json!(31), &json!(2.5)));
    assert_eq!((&tokens[0]["symbol"], &tokens[8]["symbol"]), (&json!(0), &json!(0)));
    assert_eq!(tokens[3]["column"], 9);
}

#[test]
fn count_lists_the_commonest_kind_first() {
    let run = retract_on("a + b { c } ?", &["lex", "--format", "count", "-"]);
    assert_eq!(run.stdout, "2 Identifier\n1 IllegalCharacter\n1 Plus\n4 total\n");
    assert_eq!(run.status, 1);
}

#[test]
fn the_table_lines_up_and_shows_blanks() {
    let run = retract_on("x \t'a b'\n", &["lex", "--trivia", "-"]);
    let expected = " line:col  class       kind             text                     attribute
    1:1    identifier  Identifier       x                        symbol 0
    1:2    whitespace  Whitespace       ·\\t
    1:4    string      String           'a b'                    a b
    1:9    whitespace  Whitespace       \\n
";
    assert_eq!(run.stdout, expected);
}

#[test]
fn with_trivia_the_texts_rebuild_the_file_on_every_engine() {
    for sample in ["samples/primes.pas", "samples/checksum.pp", "samples/errors.pas"] {
        let lex =
            |engine| retract(&["lex", "--format=json", "--trivia", "--engine", engine, sample]);
        let expected = lex("vector");
        let text = |token: &Value| token["text"].as_str().unwrap().to_owned();
        let rebuilt: String = expected.json_lines().iter().map(text).collect();
        assert_eq!(rebuilt, fs::read_to_string(sample).unwrap());
        for engine in ["sequential", "parallel", "combined", "table", "compressed", "nfa"] {
            let run = lex(engine);
            assert_eq!((&run.stdout, &run.stderr), (&expected.stdout, &expected.stderr));
        }
    }
}

#[test]
fn a_folder_comes_in_one_order_on_any_number_of_threads() {
    let folder = tempfile::tempdir().unwrap();
    for number in 0..30 {
        let text = format!("x{number} ? ").repeat(if number % 7 == 0 { 3000 } else { 1 });
        fs::write(folder.path().join(format!("{number:02}.PAS")), text).unwrap();
    }
    fs::write(folder.path().join("notes.txt"), "not Pascal").unwrap();
    let path = folder.path().to_str().unwrap();
    let [one, many] = ["1", "8"].map(|n| retract(&["lex", "--format=json", "--threads", n, path]));
    assert!(one.stdout == many.stdout && one.stderr == many.stderr);
    let files: Vec<String> = one.json_lines().iter().map(|t| t["file"].to_string()).collect();
    assert!(files.is_sorted() && files.last().unwrap().ends_with("29.PAS\""));
}

#[test]
fn one_long_file_comes_whole_and_in_order_on_any_number_of_threads() {
    let file = File::new(".pas", "x := 1;\n".repeat(5000) + "?");
    let [one, two] =
        ["1", "2"].map(|n| retract(&["lex", "--format=json", "--threads", n, file.path()]));
    assert!(one.stdout == two.stdout && one.stderr == two.stderr);
    assert_eq!((two.status, two.stdout.lines().count()), (1, 20_001));
}

#[test]
fn after_twenty_diagnostics_the_rest_are_counted() {
    let run = retract_on("?\n".repeat(25), &["lex", "--format=count", "-"]);
    assert_eq!(run.stderr.matches("error[illegal-character]").count(), 20);
    assert!(run.stderr.contains("5 more"), "{}", run.stderr);
    assert_eq!((run.status, &*run.stdout), (1, "25 IllegalCharacter\n25 total\n"));
}

#[test]
fn options_change_what_is_an_error() {
    let file = File::new(".pas", "total_sum");
    for (options, status, message) in [
        (&[][..], 0, ""),
        (&["--dialect", "iso"], 1, "--dialect turbo"),
        (&["--max-identifier", "8"], 1, "9 characters, and the limit is 8"),
        (&["--max-identifier", "9", "--format", "count"], 0, ""),
        (&["--engine", "warp"], 2, "possible values"),
    ] {
        let run = retract(&[&["lex", file.path()], options].concat());
        assert!(run.status == status && run.stderr.contains(message), "{options:?}: {run:#?}");
    }
}

#[test]
fn a_line_gets_its_tokens_before_the_next_is_typed() {
    let mut child = spawn(&["lex", "--format=json", "-"]);
    let mut input = child.stdin.take().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    for word in ["begin", "end"] {
        writeln!(input, "{word}").unwrap();
        assert!(lines.next().unwrap().unwrap().contains(&format!(r#""text":"{word}""#)));
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let file = File::new(".pas", "x ".repeat(100_000));
    let mut child = spawn(&["lex", file.path()]);
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}

#[test]
#[cfg(target_os = "linux")]
#[ignore = "takes minutes in a debug build"]
fn a_gigabyte_goes_through_a_pipe_in_little_memory() {
    let mut child = spawn(&["lex", "--format=count", "-"]);
    let lines = "x := f(x, 'a') + 12345; { note }\n".repeat(1000);
    let (mut input, rounds) = (child.stdin.take().unwrap(), 1_000_000_000 / lines.len() + 1);
    (0..rounds).for_each(|_| input.write_all(lines.as_bytes()).unwrap());
    let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
    let peak = status.split("VmHWM:").nth(1).unwrap().split_whitespace().next().unwrap();
    drop(input);
    let output = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
    assert!(output.ends_with(&format!("\n{} total\n", 11_000 * rounds)), "{output}");
    assert!(peak.parse::<u32>().unwrap() < 32_000, "{peak} kB");
}

#[test]
fn the_option_lazy_ends_a_repetition_at_the_first_closer() {
    let rules = "%%\n\"/*\"(?s:.)*?\"*/\" return Comment;\n\\<.{1,9}?/>> return Open;\n.|\\n ;\n";
    let texts = |options: &str| {
        let spec = File::new("l", format!("{options}\n{rules}"));
        let run = retract_on(
            "/*a\n**/ /**/ <b>>>",
            &["lex", "--spec", spec.path(), "--format", "json", "-"],
        );
        Vec::from_iter(run.json_lines().iter().map(|token| token["text"].clone()))
    };
    assert_eq!(texts("%option lazy"), ["/*a\n**/", "/**/", "<b"]);
    assert_eq!(texts(""), ["/*a\n**/ /**/", "<b>"]);
}
