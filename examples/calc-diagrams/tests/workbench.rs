//! The `workbench` program, run as a user would run it. Its language has diagrams and a
//! specification, and no tables.

use std::process::Command;

/// Runs it in `examples/` with arguments that blanks separate, checks the exit status, and gives
/// standard output and then standard error.
#[track_caller]
fn workbench(args: &str, status: i32) -> String {
    let mut program = Command::new(env!("CARGO_BIN_EXE_workbench"));
    let output = program.current_dir("..").args(args.split(' ')).output().unwrap();
    let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    assert_eq!(output.status.code(), Some(status), "{printed}");
    printed
}

#[test]
fn each_subcommand_works_on_the_users_language() {
    for (args, status, expected) in [
        ("lex --lang calc area.calc", 0, "1:9    real        Number           2.5"),
        ("lex --format count .", 0, "\n8 total"),
        ("lex --dialect iso area.calc", 2, "Usage: workbench"),
        ("lex calc/Cargo.toml", 2, "add `--lang calc`"),
        ("lex --engine table area.calc", 2, "calc has no tables for `table`: try sequential"),
        ("draw --lang calc --list", 0, "INITIAL: blanks, name, number, sign\nCOMMENT: comment"),
        ("draw --lang calc --diagram number", 0, ">SawPoint</text>"),
        ("draw --diagram number", 2, "such as `--lang calc`"),
        ("trace --text 1.x", 1, "retract 2"),
        ("trace area.calc --html -", 0, r#""opening":["sequential","parallel"]"#),
        ("trace area.calc --engine nfa", 2, "try sequential"),
        ("verify --lang calc --spec calc/src/calc.l", 0, "Equivalent: the calc diagrams and"),
        ("verify --lang calc --spec ../diagrams/src/textbook/textbook.l", 1, "Different:"),
        ("verify", 0, "`workbench verify PATH...`"),
        ("verify area.calc", 0, "all engines agree on 1 file"),
    ] {
        let printed = workbench(args, status);
        assert!(printed.contains(expected), "{args}:\n{printed}");
    }
}

#[test]
fn bench_times_only_the_engines_that_the_language_has() {
    let rows = workbench("bench --format json area.calc", 0);
    let engines = Vec::from_iter(rows.lines().filter_map(|row| row.split('"').nth(3)));
    assert_eq!(engines, ["sequential", "parallel", "combined", "vector"]);
    assert_eq!(rows.matches(r#""tokens":8,"#).count(), 4);
}

#[test]
fn help_names_the_users_program_and_no_built_in_language() {
    let subcommands = ["lex", "bench", "verify", "explain", "generate", "draw", "trace", "man"];
    for name in subcommands {
        assert!(workbench(&format!("help {name}"), 0).contains(&format!("\n  workbench {name} ")));
    }
    let helps = subcommands.map(|name| format!("help {name}"));
    for args in helps.iter().map(String::as_str).chain(["--help", "man", "completions zsh"]) {
        let text = workbench(args, 0).to_lowercase();
        for foreign in ["retract ", "pascal", "fortran", "textbook", "samples/"] {
            assert!(!text.contains(foreign), "{args} mentions {foreign}");
        }
    }
}
