//! Checks against NIST's test suite and gfortran.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use pretty_assertions::assert_eq;
use retract_diagrams::fortran::{Fortran, Kind};

use crate::scanning::{fixed, free, scan, scan_every_way};

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let paths =
        fs::read_dir(Path::new(ROOT).join(folder)).unwrap().map(|entry| entry.unwrap().path());
    paths.filter(|path| path.extension().is_some_and(|found| found == extension)).collect()
}

fn suite() -> Vec<PathBuf> {
    let programs = files("../shared/suites/fortran-validation", "f");
    assert_eq!(programs.len(), 198);
    programs
}

#[test]
#[ignore = "needs ../shared"]
fn the_suite_is_fortran_77_to_every_engine() {
    for path in suite() {
        let tokens = scan_every_way(fixed(), &fs::read(&path).unwrap());
        assert_eq!(tokens.into_iter().find_map(|token| token.problem), None, "in {path:?}");
        let strict = scan(fixed().strict(true), fs::read(&path).unwrap());
        // This copy of the suite has strings in double quotes where the original had Hollerith ones.
        let mut problems = strict.into_iter().filter_map(|token| token.problem);
        let other = problems.find(|problem| !problem.message.ends_with("strings in double quotes"));
        assert_eq!(other, None, "in {path:?}");
    }
}

#[test]
#[ignore = "needs ../shared and gfortran"]
fn gfortran_reads_the_suite_as_it_reads_the_tokens() {
    let compared = suite().iter().filter(|path| compare(fixed(), path)).count();
    println!("gfortran dumps {compared} of the programs");
    assert!(compared >= 190, "gfortran dumps only {compared} of the programs");
}

#[test]
#[ignore = "needs gfortran"]
fn gfortran_reads_the_samples_as_it_reads_the_tokens() {
    for (fortran, name) in [(fixed(), "cards.f"), (free(), "shapes.f90")] {
        assert!(compare(fortran, &Path::new(ROOT).join("samples").join(name)), "no dump of {name}");
    }
}

/// Checks that a file and its tokens, written as free form, have one dump. False if the file has none.
fn compare(fortran: Fortran, path: &Path) -> bool {
    let Some(original) = dump(path) else { return false };
    let mut text = String::new();
    for scanned in scan(fortran, fs::read(path).unwrap()) {
        match scanned.token.kind {
            Kind::EndOfStatement => text.push('\n'),
            _ => text.extend([&scanned.text, " "]),
        }
    }
    let name = path.with_extension("f90");
    let rewritten = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name.file_name().unwrap());
    fs::write(&rewritten, text).unwrap();
    assert_eq!(dump(&rewritten), Some(original), "{path:?} and {rewritten:?} differ");
    true
}

fn dump(path: &Path) -> Option<String> {
    let output = Command::new("gfortran")
        .args([
            "-std=legacy",
            "-fsyntax-only",
            "-fdump-fortran-original",
            "-ffree-line-length-none",
        ])
        .arg(path)
        .current_dir(env!("CARGO_TARGET_TMPDIR"))
        .output()
        .expect("gfortran is installed");
    output.status.success().then(|| String::from_utf8_lossy(&output.stdout).into_owned())
}
