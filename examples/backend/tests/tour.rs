//! The C that the back end writes does what the interpreter does.

use std::process::Command;

use retract_pascal::{Dialect, Options, SourceFile, check, ir, run};

#[test]
#[cfg_attr(not(unix), ignore = "needs cc")]
fn compiled_agrees_with_interpreted() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/tour.pas");
    let source = SourceFile::new(path, std::fs::read(path).unwrap());
    let program =
        ir::lower(&check(source, &Options::default().dialect(Dialect::Iso)).program.unwrap());
    let mut expected = Vec::new();
    let console = run::Console::new(std::io::empty(), &mut expected);
    let stop = run::run(&program, &run::Options::default(), console).unwrap_err();
    assert_eq!(expected.iter().filter(|&&byte| byte == b'\n').count(), 4);

    let folder = tempfile::tempdir().unwrap();
    let translated = Command::new(env!("CARGO_BIN_EXE_backend")).arg(path).output().unwrap();
    assert!(translated.status.success(), "{}", String::from_utf8_lossy(&translated.stderr));
    std::fs::write(folder.path().join("tour.c"), translated.stdout).unwrap();
    // Rust links with `cc`, so it is there.
    let built =
        Command::new("cc").args(["tour.c", "-o", "tour", "-lm"]).current_dir(&folder).status();
    assert!(built.unwrap().success());

    let ran = Command::new(folder.path().join("tour")).output().unwrap();
    assert_eq!(String::from_utf8(ran.stdout), String::from_utf8(expected));
    let line = program.sources.line(stop.stack[0].span);
    assert_eq!(String::from_utf8(ran.stderr).unwrap(), format!("run-time error in line {line}\n"));
}
