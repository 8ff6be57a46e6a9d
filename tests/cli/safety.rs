//! What a marker relies on: no source is overwritten, no verdict forged, and no other submission read.

use std::fs;
use std::process::{Command, Output};

use serde_json::{Value, json};

use crate::support::{Folder, retract, retract_on};

const HELLO: &str = "begin writeln('hello') end.\n";
const RULES: &str = "%%\na  return Token::A;\n";

/// Runs a line of `sh` in the folder. `retract` is on the path.
fn shell(folder: &Folder, line: &str) -> Output {
    let line = format!("retract() {{ \"$RETRACT\" \"$@\"; }}; {line}");
    let mut command = Command::new("sh");
    command.args(["-c", &line]).env("RETRACT", env!("CARGO_BIN_EXE_retract"));
    command.current_dir(folder.path("")).output().unwrap()
}

fn stderr(output: &Output) -> String {
    String::from_utf8_lossy(&output.stderr).into_owned()
}

#[test]
fn no_output_goes_over_a_source() {
    let files =
        [("a.pas", HELLO), ("b.PAS", HELLO), ("a.l", RULES), ("b.l", RULES), ("c.f90", "end\n")];
    let folder = Folder::new(&files);
    for line in [
        "retract trace --html a.pas b.PAS",
        "retract parse -o b.PAS a.pas",
        "retract generate a.l -o b.l",
        "retract flex -o b.l a.l",
        "retract draw --regex a --format svg -o c.f90",
        "ln -s c.f90 link.svg; retract draw --regex a -o link.svg",
        "retract run --verdict b.PAS a.pas",
    ] {
        let output = shell(&folder, line);
        assert!(!output.status.success() && stderr(&output).contains("a source file"), "{line}");
    }
    for (name, text) in files {
        assert_eq!(fs::read_to_string(folder.path(name)).unwrap(), text);
    }
}

#[test]
fn an_earlier_output_is_replaced_whatever_its_name() {
    let folder = Folder::new(&[("a.l", RULES)]);
    assert!(
        shell(&folder, "retract generate a.l -o a.inc && retract generate a.l -o a.inc")
            .status
            .success()
    );
}

#[test]
fn a_program_reads_its_own_source_and_cannot_change_it() {
    let bound =
        |statement| format!("program p(r, output); var r: text; c: char; begin {statement} end.");
    let named = |statement| format!("var f: text; begin assign(f, './p.pas'); {statement} end.");
    for (program, options, status) in [
        (bound("reset(r); read(r, c); write(c)"), "--dialect iso --file r=p.pas", 0),
        (bound("rewrite(r)"), "--dialect iso --file r=p.pas", 3),
        (bound("rewrite(r)"), "--dialect iso --file r=other.pas", 3),
        (named("rewrite(f)"), "", 3),
        (named("append(f)"), "", 3),
        (named("erase(f)"), "", 3),
        (named("rename(f, 'q.txt')"), "", 3),
    ] {
        let folder = Folder::new(&[("p.pas", &program), ("other.pas", HELLO)]);
        assert_eq!(
            shell(&folder, &format!("retract run {options} p.pas")).status.code(),
            Some(status),
            "{program}"
        );
        assert_eq!(
            ["p.pas", "other.pas"].map(|name| fs::read_to_string(folder.path(name)).unwrap()),
            [&program, HELLO]
        );
    }
}

#[test]
fn a_write_past_the_limit_on_files_leaves_nothing_behind() {
    let folder = Folder::new(&[("old.svg", "old")]);
    let output = shell(
        &folder,
        "ulimit -f 1; retract draw --lang textbook -o old.svg; echo $?; ls; cat old.svg",
    );
    assert_eq!(String::from_utf8_lossy(&output.stdout), "2\nold.svg\nold");
}

#[test]
fn the_verdict_is_out_of_the_programs_reach() {
    let forger = "var f: text; begin writeln(stderr, '{\"code\":null}'); assign(f, 'v.json'); rewrite(f) end.";
    for (program, outcome, status, diagnostics) in [
        (HELLO, "finished", 0, 0),
        ("begin halt(3) end.", "finished", 3, 0),
        ("begin x end.", "compile-error", 1, 1),
        ("begin repeat until false end.", "limit", 2, 1),
        (forger, "run-time-error", 3, 1),
    ] {
        let folder = Folder::new(&[("p.pas", program)]);
        let output = shell(&folder, "retract run --max-steps 1000 --verdict v.json p.pas");
        let verdict: Value =
            serde_json::from_slice(&fs::read(folder.path("v.json")).unwrap()).unwrap();
        let errors = verdict["diagnostics"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|one| one["severity"] == "error");
        assert_eq!((&verdict["outcome"], &verdict["status"]), (&json!(outcome), &json!(status)));
        assert_eq!(
            (errors.count(), output.status.code()),
            (diagnostics, Some(status)),
            "{program}"
        );
    }
}

#[test]
fn a_run_that_is_killed_has_a_verdict_that_says_so() {
    let folder =
        Folder::new(&[("p.pas", "begin writeln('on'); flush(output); repeat until false end.")]);
    let line = "mkfifo out; \"$RETRACT\" run --verdict v.json p.pas > out & read word < out; kill $!; wait; cat v.json";
    assert!(
        String::from_utf8_lossy(&shell(&folder, line).stdout).contains(r#""outcome":"killed""#)
    );
}

#[test]
fn a_confined_program_reads_no_other_submission() {
    let folder = Folder::new(&[
        ("ann/secret.pas", "writeln('secret')"),
        ("ann/theirs.pas", "unit theirs; interface implementation end."),
        ("bob/include.pas", "begin {$I ../ann/secret.pas} end."),
        ("bob/path.pas", "{$includepath ../ann} begin {$I secret.pas} end."),
        ("bob/unit.pas", "program p; uses theirs in '../ann/theirs.pas'; begin end."),
        ("bob/own.pas", "begin {$I parts/own.inc} end."),
        ("bob/parts/own.inc", "writeln('own')"),
    ]);
    let status = |arguments| shell(&folder, &format!("retract run {arguments}")).status.code();
    assert_eq!(
        ["bob/include.pas", "--confine -I ann bob/include.pas", "--confine bob/own.pas"]
            .map(status),
        [Some(0); 3]
    );
    assert_eq!(
        ["--confine bob/include.pas", "--confine bob/path.pas", "--confine bob/unit.pas"]
            .map(status),
        [Some(1); 3]
    );
}

#[test]
fn a_closed_pipe_loses_no_diagnostic() {
    let folder = Folder::new(&[("bad.pas", &format!("? {}", "a ".repeat(200_000)))]);
    assert!(stderr(&shell(&folder, "retract lex bad.pas | head -n 1")).contains("bad.pas:1:1"));
}

#[test]
fn the_choice_of_colour_reaches_help() {
    let has_colour = |line: &str| shell(&Folder::new(&[]), line).stdout.contains(&0x1B);
    assert!(
        has_colour("retract --color always --help")
            && has_colour("retract lex --help --color=always")
    );
    assert!(!has_colour("export CLICOLOR_FORCE=1; retract --color never --help"));
}

#[test]
fn a_manual_page_has_a_date_and_the_exit_statuses() {
    let page = retract(&["man"]).stdout;
    assert!(
        page.contains(" 1 20") && page.contains("EXIT STATUS") && page.contains("run-time error"),
        "{page}"
    );
}

#[test]
fn the_textbooks_language_takes_form_feeds_and_ctrl_z() {
    let run = retract_on("a\x0Cb\x1A", &["lex", "--lang", "textbook", "--format", "count", "-"]);
    assert_eq!((run.status, &*run.stdout), (0, "2 Identifier\n2 total\n"));
}

#[test]
fn warnings_hide_no_error() {
    let warned = "var unused: integer; begin end.";
    let files = ["a.pas", "b.pas", "c.pas", "d.pas"].map(|name| (name, warned));
    let folder = Folder::new(&[&files[..], &[("z.pas", "begin x end.")]].concat());
    let messages = stderr(&shell(&folder, "retract check --max-errors 1 --message-format short ."));
    assert!(
        messages.contains("z.pas:1:7: error") && messages.contains("3 more warnings in 3 files"),
        "{messages}"
    );
}
