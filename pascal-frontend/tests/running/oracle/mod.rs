//! Programs whose output is compared with that of Free Pascal's builds of them.

mod generator;
mod sweep;

use std::fs;
use std::path::Path;
use std::process::Command;

use retract_pascal::{Options, SourceFile, check, run};

#[test]
#[ignore = "needs fpc"]
fn numbers_agree_with_free_pascal() {
    let text = include_str!("numbers.pas");
    let (ours, theirs) = (our_output(text), free_pascal_output(text));
    for (ours, theirs) in ours.lines().zip(theirs.lines()) {
        assert_eq!(ours, theirs);
    }
    assert_eq!(ours.len(), theirs.len());
}

/// Free Pascal's options for the checks on ranges and overflow, which `run` always makes.
const CHECKS: &[&str] = &["-Cr", "-Co"];

/// What Free Pascal's build of a program prints.
fn free_pascal_output(text: &str) -> String {
    built_and_run(text, &[], "").unwrap_or_else(|errors| panic!("{errors:?} in {}", kept(text)))
}

/// The same with options and input, or else the line and message of each error.
pub(crate) fn built_and_run(
    text: &str,
    options: &[&str],
    input: &str,
) -> Result<String, Vec<(usize, String)>> {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("test.pas"), text).unwrap();
    let built = Command::new("fpc").args(options).arg("test.pas").current_dir(&folder).output();
    let built = built.expect("fpc is installed");
    if !built.status.success() {
        let error = |line: &str| {
            let (number, message) = line.strip_prefix("test.pas(")?.split_once(',')?;
            let is_error = message.contains("Error: ") || message.contains("Fatal: ");
            is_error.then(|| (number.parse().unwrap(), message.to_owned()))
        };
        return Err(latin_1(&built.stdout).lines().filter_map(error).collect());
    }
    let mut program = Command::new(folder.path().join("test"));
    fs::write(folder.path().join("input"), input).unwrap();
    let input = fs::File::open(folder.path().join("input")).unwrap();
    let ran = program.current_dir(&folder).stdin(input).output().unwrap();
    assert!(ran.status.success(), "{} in {}", String::from_utf8_lossy(&ran.stderr), kept(text));
    Ok(latin_1(&ran.stdout))
}

/// What a program prints here.
fn our_output(text: &str) -> String {
    let checked = check(SourceFile::new("test.pas", text.to_owned()), &Options::default());
    let Some(program) = &checked.program else {
        let errors = checked.diagnostics.iter().filter(|found| found.is_error());
        let errors = errors.map(|error| (checked.sources.position(error.span).line, &error.cause));
        panic!("{:?} in {}", errors.collect::<Vec<_>>(), kept(text));
    };
    let folder = tempfile::tempdir().unwrap();
    let mut options = run::Options::default();
    options.folder = folder.path().into();
    let mut output = Vec::new();
    let status =
        run::run(&crate::verified(program), &options, run::Console::new(&b""[..], &mut output));
    if let Err(stop) = status {
        let last = latin_1(&output[output.len().saturating_sub(300)..]);
        panic!("{stop} after {last:?} in {}", kept(text));
    }
    latin_1(&output)
}

/// One character for each byte, so that no difference is lost.
fn latin_1(bytes: &[u8]) -> String {
    bytes.iter().copied().map(char::from).collect()
}

/// Saves a program that failed, and gives its path.
fn kept(text: &str) -> String {
    let hash = text.bytes().fold(0_u32, |hash, byte| hash.wrapping_mul(31) ^ u32::from(byte));
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("failed_{hash:08x}.pas"));
    fs::write(&path, text).unwrap();
    path.display().to_string()
}
