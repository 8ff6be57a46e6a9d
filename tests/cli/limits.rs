//! Tests that input past a limit gets one clear message. The command runs with a cap on memory and
//! processor time, so that a missing limit fails the test.

#![cfg(unix)]

use std::io::{self, Read};
use std::process::{Command, Stdio};
use std::thread;

use pretty_assertions::assert_eq;

use crate::support::{File, Run, retract};

/// Runs `retract` in 1 GB and a minute of processor time, with `input` streamed to it.
fn capped(input: impl Read + Send, arguments: &[&str]) -> Run {
    capped_by("-v 1000000", input, arguments)
}

/// The same with another limit on memory, as options of `ulimit`.
fn capped_by(memory: &str, mut input: impl Read + Send, arguments: &[&str]) -> Run {
    let script = &format!("ulimit {memory}; ulimit -t 60; exec \"$@\" --message-format short");
    let mut command = Command::new("sh");
    command.args(["-c", script, "sh", env!("CARGO_BIN_EXE_retract")]).args(arguments);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = thread::scope(|scope| {
        // A refusal closes the pipe.
        scope.spawn(move || _ = io::copy(&mut input, &mut stdin));
        child.wait_with_output().unwrap()
    });
    Run {
        status: output.status.code().expect("it stays within the caps"),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

/// Checks for status 2 and one line, which holds all these words.
fn check_refusal(run: &Run, words: &[&str]) {
    assert_eq!((run.status, run.stderr.lines().count()), (2, 1), "{run:?}");
    assert!(words.iter().all(|word| run.stderr.contains(word)), "{run:?}");
}

#[test]
fn a_specification_that_explodes_names_the_rule_the_limit_and_the_option() {
    let nested = format!("{}a{}", "(".repeat(100_000), ")".repeat(100_000));
    for (pattern, limit, option) in [
        ("(a|b)*a(a|b){24}", "100000 DFA states", "--max-states"),
        ("a{1000}{1000}{1000}", "1000000 pattern nodes", "--max-pattern-size"),
        (&nested, "1000 levels", "--max-nesting"),
    ] {
        let spec = File::new(".l", format!("%%\nx ;\n{pattern} ;\n"));
        let run = capped(io::empty(), &["generate", spec.path()]);
        check_refusal(&run, &[":3:", "rule 2", limit, option]);
    }
}

#[test]
fn each_command_takes_the_option_that_moves_the_limit() {
    let spec = File::new(".l", "%option max-states=5\n%%\n(a|b)*a(a|b){3} ;\n.|\\n ;\n");
    let commands: [&[&str]; 4] = [
        &["generate"],
        &["lex", "-", "--spec"],
        &["explain", "--spec"],
        &["verify", "--spec", spec.path(), "--spec"],
    ];
    for command in commands {
        let command = [command, &[spec.path(), "--message-format", "short"]].concat();
        check_refusal(&retract(&command), &["limit of 5 DFA states"]);
        assert_eq!(retract(&[&command[..], &["--max-states", "99"]].concat()).status, 0);
    }
}

#[test]
fn deep_pascal_is_refused() {
    for (start, level) in [
        ("begin x := ", "("),
        ("begin ", "if x then "),
        ("type t = ", "set of "),
        ("", "procedure p; "),
    ] {
        let program = File::new(".pas", start.to_owned() + &level.repeat(100_000));
        for command in ["parse", "check", "ir", "run"] {
            check_refusal(&capped(io::empty(), &[command, program.path()]), &[":1:", "256"]);
        }
    }
}

#[test]
fn a_runaway_program_is_stopped() {
    for (program, limit) in [
        ("procedure p; begin p end; begin p end.", "--max-depth=1000"),
        ("var p: ^integer; begin while true do new(p) end.", "--max-memory=1000000"),
        ("begin while true do end.", "--max-steps=100000"),
        ("begin while true do write('x') end.", "--max-output=10000"),
    ] {
        let program = File::new(".pas", program);
        let run = capped(io::empty(), &["run", program.path(), limit]);
        let (option, _) = limit.split_once('=').unwrap();
        assert!(run.status == 2 && run.stderr.contains(option), "{run:?}");
    }
}

#[test]
fn an_endless_fortran_statement_is_refused() {
    let endless = b"x = 1\n".chain(io::repeat(b'a'));
    check_refusal(&capped(endless, &["lex", "--form", "free", "-"]), &["-:2:", "limit of 16 MiB"]);
}

#[test]
#[ignore = "needs a release build"]
fn an_endless_token_is_refused() {
    let spec = File::new(".l", "%%\n[{'a]+ return X;\n.|\\n ;");
    for scanner in [["--lang", "pascal"], ["--spec", spec.path()]] {
        for opener in [b"\na", b"\n{", b"\n'"] {
            let run =
                capped(opener.chain(io::repeat(b'a')), &[&["lex", "-"], &scanner[..]].concat());
            check_refusal(&run, &["-:2:", "limit of 256 MiB"]);
        }
    }
}

#[test]
#[ignore = "needs a release build"]
fn an_endless_file_is_refused_by_a_command_that_holds_it_whole() {
    check_refusal(&capped(io::repeat(b'\n'), &["generate", "-"]), &["limit of 256 MiB"]);
}

/// So many copies of one line.
struct Lines<'l> {
    line: &'l [u8],
    rest: &'l [u8],
    left: u64,
}

impl Read for Lines<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.rest.is_empty() && self.left > 0 {
            (self.rest, self.left) = (self.line, self.left - 1);
        }
        self.rest.read(buffer)
    }
}

#[test]
#[ignore = "needs a release build"]
fn positions_stay_right_past_four_gibibytes() {
    const LINES: u64 = 70_000;
    for (scanner, comment) in [(["--lang", "pascal"], "//"), (["--form", "free"], "! ")] {
        let line = format!("{comment}{:65533}\n", "");
        let input = Lines { line: line.as_bytes(), rest: &[], left: LINES }.chain(&b" x ?"[..]);
        let run = capped(input, &[&["lex", "-", "--format", "json"], &scanner[..]].concat());
        let place = ["start", "line", "column"].map(|field| run.json_lines()[0][field].as_u64());
        assert_eq!(place, [LINES * 65_536 + 1, LINES + 1, 2].map(Some));
        assert!(run.stderr.starts_with("-:70001:4: error"), "{run:?}");
    }
}

#[test]
fn a_program_stops_before_the_system_runs_out_of_memory() {
    let programs = [
        "var a: array[1..100000000] of byte; begin a[1] := 1 end.",
        "var s: ansistring; begin s := 'a'; repeat s := s + s until false end.",
        "var s: ansistring; begin repeat s := s + StringOfChar('a', 1000000) until false end.",
        "var a: array of byte; begin repeat SetLength(a, Length(a) + 100000) until false end.",
        "var p: ^byte; begin repeat New(p) until false end.",
        "procedure p; var a: array[1..1000] of byte; begin a[1] := 1; p end; begin p end.",
    ];
    for (program, memory) in programs.into_iter().zip(["-v 200000", "-d 80000"].iter().cycle()) {
        let run = capped_by(memory, program.as_bytes(), &["run", "-"]);
        assert!(
            run.status == 2 && run.stderr.contains("R017") && run.stderr.contains(" MiB"),
            "{program}: {run:?}"
        );
    }
}

#[test]
fn includes_cannot_make_a_program_too_large_to_check() {
    let included = File::new(".inc", "x := x + 1;".repeat(2_000));
    let includes = format!("{{$I '{}'}}\n", included.path()).repeat(9_999);
    let program = format!("var x: integer; begin {includes} end.");
    check_refusal(&capped(program.as_bytes(), &["check", "-"]), &["4000000 tokens"]);
}

#[test]
fn a_name_or_operator_has_only_so_many_overloads() {
    let each = |declare: fn(usize) -> String| String::from_iter((0..600).map(declare));
    let types = each(|at| format!("type t{at} = record end;"));
    for declarations in [
        each(|at| format!("procedure p(a: t{at}); begin end;")),
        each(|at| format!("operator + (a, b: t{at}) c: t{at}; begin c := a end;")),
        format!("type i = interface {} end;", each(|at| format!("procedure p(a: t{at});"))),
    ] {
        let program = format!("{{$mode objfpc}} {types} {declarations} begin end.");
        check_refusal(&capped(program.as_bytes(), &["check", "-"]), &["500 overloads"]);
    }
}

#[test]
fn a_long_list_of_indexes_is_refused_at_once() {
    let program =
        format!("var a: array[1..1] of byte; begin a[{}1] := 1 end.", "1,".repeat(50_000));
    check_refusal(&capped(program.as_bytes(), &["check", "-"]), &["256 levels"]);
}
