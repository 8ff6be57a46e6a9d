use std::fs::File;
use std::process::Command;

#[test]
fn the_sample_gives_its_tokens() {
    let mut program = Command::new(env!("CARGO_BIN_EXE_calc"));
    let output = program.stdin(File::open("../area.calc").unwrap()).output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stdout), include_str!("../../area.tokens"));
}
