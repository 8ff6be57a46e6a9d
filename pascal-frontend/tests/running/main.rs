//! Lowering and running: the code, the run-time checks, files and limits.

mod appends;
mod code;
mod corpus;
mod crt;
mod errors;
mod files;
mod flow;
mod host;
mod json;
mod limits;
mod objects;
mod oracle;
mod standard;
mod traps;

use retract_pascal::run::{self, Console, Stop};
use retract_pascal::{Dialect, Options, SourceFile, check, checked, ir};

/// An ISO program gets its heading here, on its first line.
fn lowered(dialect: Dialect, text: &str) -> ir::Program {
    let needs_heading = dialect == Dialect::Iso && !text.starts_with("program");
    let text = if needs_heading {
        format!("program test(input, output); {text}")
    } else {
        text.to_owned()
    };
    let checked =
        check(SourceFile::new("test.pas", text.clone()), &Options::default().dialect(dialect));
    verified(&checked.program.unwrap_or_else(|| panic!("{text:.2000}\n{:#?}", checked.diagnostics)))
}

/// Lowers a program, whose code must verify.
fn verified(program: &checked::Program) -> ir::Program {
    let code = ir::lower(program);
    ir::verify(&code).unwrap_or_else(|error| panic!("{error}\n{:.5000}", code.to_string()));
    code
}

fn attempt(
    program: &ir::Program,
    options: &run::Options,
    input: &str,
) -> (String, Result<i32, Stop>) {
    let mut output = Vec::new();
    let result = run::run(program, options, Console::new(input.as_bytes(), &mut output));
    (String::from_utf8_lossy(&output).into_owned(), result)
}

/// What a program prints, and then its run-time error, if any, after a `!`.
fn outcome_with(dialect: Dialect, text: &str, options: &run::Options, input: &str) -> String {
    match attempt(&lowered(dialect, text), options, input) {
        (output, Ok(_)) => output,
        (output, Err(stop)) => format!("{output}!{stop}"),
    }
}

/// Checks rows of a program and its outcome, with no input.
fn assert_outcomes(dialect: Dialect, rows: &[(&str, &str)]) {
    for (text, expected) in rows {
        assert_eq!(outcome_with(dialect, text, &run::Options::default(), ""), *expected, "{text}");
    }
}
