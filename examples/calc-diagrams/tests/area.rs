//! Checks that the diagrams give the sample the same tokens as the generated scanner in
//! `examples/calc` does.

use std::fs::File;
use std::process::Command;

#[test]
fn the_sample_gives_its_tokens() {
    let mut program = Command::new(env!("CARGO_BIN_EXE_calc-diagrams"));
    let output = program.stdin(File::open("../area.calc").unwrap()).output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stdout), include_str!("../../area.tokens"));
}
