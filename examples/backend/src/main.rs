//! A back end that turns ISO Pascal into C: `cargo run -p backend -- program.pas > program.c`.
//!
//! It takes ordinals, reals, arrays, records, pointers, nested routines and `write`, and checks
//! ranges, indexes and `case`. The rest is left as exercises, and is refused with its line.

mod c;

use std::process::ExitCode;

use retract_pascal::{Dialect, Options, SourceFile, check, ir};

fn main() -> ExitCode {
    let path = std::env::args().nth(1).ok_or("usage: backend PROGRAM.pas".to_owned());
    match path.and_then(compile) {
        Ok(code) => print!("{code}"),
        Err(message) => {
            eprintln!("{message}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

fn compile(path: String) -> Result<String, String> {
    let text = std::fs::read(&path).map_err(|error| format!("{path}: {error}"))?;
    let checked = check(SourceFile::new(path, text), &Options::default().dialect(Dialect::Iso));
    for diagnostic in checked.diagnostics.iter().filter(|diagnostic| diagnostic.is_error()) {
        eprintln!("line {}: {}", checked.sources.line(diagnostic.span), diagnostic.message());
    }
    c::translate(&ir::lower(&checked.program.ok_or("the program has errors")?))
}
