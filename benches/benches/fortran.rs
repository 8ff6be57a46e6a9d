//! Fortran against `gfortran -fsyntax-only` and against Pascal's `combined` engine:
//! `cargo bench -p retract-benches --bench fortran [-- FOLDER]`.
//!
//! The folder holds `.f` files; by default it is NIST's suite, in `../shared`.

use std::fs;
use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use retract_benches::corpus::COMPILER;
use retract_benches::{Result, best_times, build_command, mb_per_s};
use retract_diagrams::fortran::{Form, Fortran};
use retract_diagrams::pascal::Pascal;
use retract_scanner::{Engine, Input, Options};

const SUITE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../shared/suites/fortran-validation");

const ROUNDS: usize = 15;
const PATIENCE: Duration = Duration::from_secs(4);

fn main() -> Result<()> {
    let folder = std::env::args().skip(1).find(|argument| !argument.starts_with('-'));
    let folder = Path::new(folder.as_deref().unwrap_or(SUITE));
    let listed = fs::read_dir(folder).map_err(|error| format!("{}: {error}", folder.display()))?;
    let mut files: Vec<PathBuf> = listed.flatten().map(|entry| entry.path()).collect();
    files.retain(|path| path.extension().is_some_and(|extension| extension == "f"));
    files.sort();
    let texts = files.iter().map(fs::read).collect::<std::io::Result<Vec<_>>>()?;
    against_pascal(&texts)?;
    against_gfortran(&files)
}

/// In memory, on one thread.
fn against_pascal(texts: &[Vec<u8>]) -> Result<()> {
    let pascal = COMPILER.read()?;
    let options = |engine| Options::default().engine(engine);
    let times = best_times(Engine::ALL.len() + 1, ROUNDS, PATIENCE, |job| {
        let Some(&engine) = Engine::ALL.get(job) else {
            let lexer = Pascal::default().lexer(Input::memory(&pascal), &options(Engine::Combined));
            return lexer.for_each(|token| _ = black_box(token));
        };
        for text in texts {
            let lexer = Fortran::new(Form::Fixed).lexer(Input::memory(text), &options(engine));
            lexer.for_each(|token| _ = black_box(token));
        }
    });
    let (bytes, reference) =
        (texts.iter().map(Vec::len).sum(), mb_per_s(pascal.len(), times[Engine::ALL.len()]));
    println!("{} files, {bytes} bytes; Pascal's combined: {reference:.0} MB/s", texts.len());
    for (engine, &time) in Engine::ALL.iter().zip(&times) {
        let speed = mb_per_s(bytes, time);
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
