//! Fortran against `gfortran -fsyntax-only` and against Pascal on the same engine:
//! `cargo bench -p retract-benches --bench fortran [-- FOLDER...]`.
//!
//! Each folder holds `.f` files or else `.f90` files. By default it is NIST's suite, in `../shared`.

use std::fs;
use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use retract_benches::corpus::COMPILER;
use retract_benches::{Result, best_times, build_command, mb_per_s};
use retract_diagrams::fortran::{Form, Fortran};
use retract_diagrams::pascal::Pascal;
use retract_scanner::{Engine, Input, Instructions, Options};

const SUITE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../shared/suites/fortran-validation");

const ENGINES: [Engine; 3] = [Engine::Combined, Engine::Table, Engine::Vector];
const ROUNDS: usize = 15;
const PATIENCE: Duration = Duration::from_secs(4);

fn main() -> Result<()> {
    let given = Vec::from_iter(std::env::args().skip(1).filter(|word| !word.starts_with('-')));
    if given.is_empty() {
        let files = files_in(Path::new(SUITE), "f")?;
        against_pascal(&files, Form::Fixed)?;
        return against_gfortran(&files);
    }
    given.iter().map(Path::new).try_for_each(|folder| match files_in(folder, "f90")? {
        free if free.is_empty() => against_pascal(&files_in(folder, "f")?, Form::Fixed),
        free => against_pascal(&free, Form::Free),
    })
}

/// Those with this extension in either letter case, at any depth.
fn files_in(folder: &Path, extension: &str) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in walkdir::WalkDir::new(folder).sort_by_file_name() {
        let path = entry?.into_path();
        if path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension)) {
            files.push(path);
        }
    }
    Ok(files)
}

/// In memory, on one thread, with AVX2 at most.
fn against_pascal(files: &[PathBuf], form: Form) -> Result<()> {
    let texts = files.iter().map(fs::read).collect::<std::io::Result<Vec<_>>>()?;
    let (pascal, bytes) = (COMPILER.read()?, texts.iter().map(Vec::len).sum());
    let times = best_times(2 * ENGINES.len(), ROUNDS, PATIENCE, |job| {
        let options = Options::default().engine(ENGINES[job / 2]).instructions(Instructions::Avx2);
        if job % 2 == 1 {
            let lexer = Pascal::default().lexer(Input::memory(&pascal), &options);
            return lexer.for_each(|token| _ = black_box(token));
        }
        for text in &texts {
            let lexer = Fortran::new(form).lexer(Input::memory(text), &options);
            lexer.for_each(|token| _ = black_box(token));
        }
    });
    println!("{} files, {bytes} bytes, in {form:?} form", texts.len());
    for (engine, times) in ENGINES.iter().zip(times.chunks(2)) {
        let (speed, reference) = (mb_per_s(bytes, times[0]), mb_per_s(pascal.len(), times[1]));
        println!("{:<12} {speed:>5.0} MB/s {:>6.2} × Pascal", engine.name(), speed / reference);
    }
    Ok(())
}

/// As whole processes, each given all the files at once, on one thread.
fn against_gfortran(files: &[PathBuf]) -> Result<()> {
    let mut commands = [Command::new(build_command()?), Command::new("gfortran")];
    commands[0].args(["lex", "--format", "count", "--threads", "1"]);
    commands[1].args(["-std=legacy", "-fsyntax-only", "-w"]);
    for command in &mut commands {
        command.args(files).stdout(Stdio::null()).stderr(Stdio::null());
    }
    let times = best_times(2, ROUNDS, PATIENCE, |job| {
        // gfortran finds errors in a few of the programs, and still reads them all.
        let status = commands[job].status().expect("gfortran is installed");
        assert!(matches!(status.code(), Some(0 | 1)), "{status}");
    });
    let ratio = times[1].div_duration_f64(times[0]);
    println!("retract lex: {:.0?}; gfortran: {:.2?}; {ratio:.0} × as fast", times[0], times[1]);
    Ok(())
}
