//! Tests of `retract run`, run as a process: its options, run-time errors and exit status.
//! The interpreter itself is tested in `pascal-frontend/tests`.

use crate::support::{File, Run, retract, retract_on};

fn run_text(text: &str, options: &[&str]) -> Run {
    retract(&[&["run", File::new(".pas", text).path()], options].concat())
}

#[test]
fn reads_and_writes_the_standard_streams() {
    let program = File::new(
        ".pas",
        "var n: integer; begin read(n); write(n * n); write(StdErr, 'note') end.",
    );
    let run = retract_on("12", &["run", program.path()]);
    assert_eq!((run.status, &*run.stdout, &*run.stderr), (0, "144", "note"));
}

#[test]
fn a_wrong_program_is_not_run() {
    let run = run_text("begin write('ran'); x := 1 end.", &[]);
    assert_eq!((run.status, &*run.stdout), (1, ""));
}

#[test]
fn halt_gives_the_status() {
    let run = run_text("begin write('a'); Halt(42); write('b') end.", &[]);
    assert_eq!((run.status, &*run.stdout), (42, "a"));
}

#[test]
fn a_run_time_error_has_its_place_and_its_calls() {
    let run = retract(&["run", "samples/average.pas"]);
    assert_eq!(run.status, 3);
    for part in [
        "R004",
        "division by zero",
        "average.pas:12:",
        "in `Mean`",
        "called in `Report`",
        "called in the main program",
    ] {
        assert!(run.stderr.contains(part), "{part}: {run:?}");
    }
    let run = retract(&["run", "samples/average.pas", "--message-format", "json"]);
    let message: serde_json::Value = serde_json::from_str(&run.stderr).unwrap();
    assert_eq!(message["code"], "R004");
}

#[test]
fn each_limit_names_its_option() {
    for (text, option, value) in [
        ("begin repeat until false end.", "--max-steps", "1000"),
        ("procedure p; begin p end; begin p end.", "--max-depth", "1000"),
        ("var p: ^real; begin repeat new(p) until false end.", "--max-memory", "1M"),
        ("begin repeat writeln until false end.", "--max-output", "2k"),
    ] {
        let run = run_text(text, &[option, value]);
        assert!(run.status == 2 && run.stderr.contains(option), "{run:?}");
    }
    assert_eq!(run_text("begin end.", &["--max-memory", "lots"]).status, 2);
}

#[test]
fn an_endless_recursion_is_stopped_by_default_and_told_briefly() {
    let text =
        "procedure b; forward;\nprocedure a; begin b end;\nprocedure b; begin a end;\nbegin a end.";
    let run = run_text(text, &[]);
    assert!(run.stderr.contains("call depth") && run.stderr.contains("calls not shown"), "{run:?}");
    assert!(run.stderr.lines().count() < 60);
}

#[test]
fn a_seed_gives_free_pascals_numbers_even_after_randomize() {
    let text = "begin Randomize; write(Random(100), ' ', Random(100)) end.";
    assert_eq!(run_text(text, &["--seed", "42"]).stdout, "37 79");
}

#[test]
fn arguments_follow_two_dashes() {
    assert_eq!(
        run_text("begin write(ParamCount, ParamStr(2)) end.", &["--", "a", "-b"]).stdout,
        "2-b"
    );
}

#[test]
fn file_binds_a_program_parameter() {
    let text = "program p(output, Data); var Data: text; n: integer; begin reset(Data); read(Data, n); write(n:1) end.";
    let data = File::new(".txt", "17\n");
    let binding = format!("data={}", data.path());
    assert_eq!(run_text(text, &["--dialect", "iso", "--file", &binding]).stdout, "17");

    let unbound = run_text(text, &["--dialect", "iso"]);
    assert!(unbound.status == 3 && unbound.stderr.contains("--file"), "{unbound:?}");
    let misnamed = run_text(text, &["--file", "date=x"]);
    assert!(misnamed.status == 2 && misnamed.stderr.contains("`Data`"), "{misnamed:?}");
}

#[test]
fn allow_dir_widens_the_working_folder() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("made.txt");
    let text =
        format!("var f: text; begin Assign(f, '{}'); Rewrite(f); Close(f) end.", path.display());
    let refused = run_text(&text, &[]);
    assert!(
        refused.status == 3 && refused.stderr.contains("--allow-dir") && !path.exists(),
        "{refused:?}"
    );
    assert_eq!(run_text(&text, &["--allow-dir", folder.path().to_str().unwrap()]).status, 0);
    assert!(path.exists());
}
