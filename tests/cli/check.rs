//! Tests of `retract check`, run as a process: how it prints diagnostics, and its exit status.
//! The checks themselves are tested in `pascal-frontend/tests`.

use pretty_assertions::assert_eq;

use crate::support::{File, retract, retract_on};

#[test]
fn a_correct_program_prints_nothing() {
    let run = retract(&["check", "samples/primes.pas", "samples/hello.pas"]);
    assert_eq!((run.status, &*run.stdout, &*run.stderr), (0, "", ""));
}

#[test]
fn each_slip_gets_one_message() {
    let run = retract(&["check", "--message-format", "json", "samples/slips.pas"]);
    let found =
        run.stderr.lines().map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap());
    let found: Vec<_> = found
        .map(|error| format!("{} {}", error["line"], error["code"].as_str().unwrap()))
        .collect();
    let expected = [
        "5 missing-semicolon",
        "6 precedence",
        "7 real-division",
        "7 semicolon-before-else",
        "9 equal-for-assign",
        "10 unknown-name",
    ];
    assert_eq!((run.status, found), (1, expected.map(String::from).to_vec()));
}

#[test]
fn every_file_is_checked_whatever_befalls_the_others() {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [
        ("a.pas", "begin one end."),
        ("b.PAS", "begin two end."),
        ("part.inc", "three"),
        ("notes.txt", "four"),
    ] {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let run = retract(&[
        "check",
        "--message-format",
        "short",
        "lost.pas",
        folder.path().to_str().unwrap(),
    ]);
    let lines: Vec<_> = run.stderr.lines().collect();
    assert_eq!((run.status, lines.len()), (2, 3), "{run:#?}");
    assert!(
        lines[0].contains("lost.pas") && lines[1].contains("`one`") && lines[2].contains("`two`")
    );
}

#[test]
fn warnings_succeed_and_limits_do_not() {
    let run = retract_on("var idle: char; begin end.", &["check", "-"]);
    assert!(run.status == 0 && run.stderr.starts_with("warning[unused]"), "{run:#?}");
    let run = retract_on("begin ".repeat(300), &["check", "-"]);
    assert!(run.status == 2 && run.stderr.contains("256 levels"), "{run:#?}");
}

#[test]
fn options_choose_the_dialect_and_the_symbols() {
    let text = "program p; var s: string; begin {$ifdef extra} mystery {$endif} end.";
    assert_eq!(retract_on(text, &["check", "-"]).status, 0);
    assert!(retract_on(text, &["check", "-D", "Extra", "-"]).stderr.contains("`mystery`"));
    assert!(
        retract_on(text, &["check", "--dialect", "iso", "-"]).stderr.contains("no `string` type")
    );
}

#[test]
fn any_encoding_and_line_end_gives_the_same_place() {
    let text = "begin\n  { é } oops\nend.\u{1a}";
    let utf16 =
        "\u{feff}".encode_utf16().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect();
    let latin = text.chars().map(|character| character as u8).collect();
    let others = [format!("\u{feff}{text}"), text.replace('\n', "\r\n"), text.replace('\n', "\r")];
    for bytes in others.map(String::into_bytes).into_iter().chain([utf16, latin]) {
        let run = retract_on(bytes, &["check", "--message-format", "short", "-"]);
        assert!(
            run.stderr.starts_with("-:2:9: error[unknown-name]") && run.stderr.lines().count() == 1,
            "{run:#?}"
        );
    }
}

#[test]
fn outside_its_folder_a_program_can_include_only_pascal() {
    let (private, shared) = (File::new(".txt", "secret"), File::new(".inc", "writeln"));
    let include =
        |file: &File| retract_on(format!("begin {{$I '{}'}} end.", file.path()), &["check", "-"]);
    assert_eq!(include(&shared).status, 0);
    let run = include(&private);
    assert!(
        run.status == 1 && run.stderr.contains("outside") && !run.stderr.contains("secret"),
        "{run:#?}"
    );
}
