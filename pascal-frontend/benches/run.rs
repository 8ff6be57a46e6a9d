//! Times `run` against CPython and Free Pascal: `cargo bench -p retract-pascal --bench run [NAME...]`.
//!
//! Our time covers checking, lowering and running. That of the others is of their processes, less
//! that of one that does nothing. The three take turns, each keeps its best, and all must print the
//! same. `PYTHON` names the interpreter, and `ROUNDS` sets the number of turns.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use retract_pascal::{Options, SourceFile, check, ir, run};

const PROGRAMS: [&str; 8] =
    ["sieve", "queens", "recursion", "nbody", "matrices", "sorting", "strings", "trees"];

fn main() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/programs");
    let rounds = std::env::var("ROUNDS").map_or(5, |it| it.parse().expect("ROUNDS is a number"));
    let python = std::env::var_os("PYTHON").unwrap_or("python3".into());
    let chosen: Vec<_> = std::env::args().skip(1).filter(|it| !it.starts_with('-')).collect();
    let builds = tempfile::tempdir().unwrap();
    let empty = builds.path().join("empty.pas");
    std::fs::write(&empty, "begin end.").unwrap();
    let empty = compile(&empty, builds.path());
    let start_up = |start: &dyn Fn() -> Vec<u8>| (0..5).map(|_| timed(start).0).min().unwrap();
    let python_start_up = start_up(&|| output(&python, &["-c", "pass"]));
    let native_start_up = start_up(&|| output(&empty, &[]));

    let version = String::from_utf8(output(&python, &["--version"])).unwrap();
    println!("Against {}, and fpc -O2 -Cr -Co", version.trim());
    println!("program     retract    CPython        fpc  CPython/retract  retract/fpc");
    let mut ratios = Vec::new();
    for name in
        PROGRAMS.iter().filter(|name| chosen.is_empty() || chosen.iter().any(|it| it == *name))
    {
        let [pascal, script] = ["pas", "py"].map(|it| folder.join(name).with_extension(it));
        let native = compile(&pascal, builds.path());
        let runners: [(&dyn Fn() -> Vec<u8>, Duration); 3] = [
            (&|| interpret(&pascal), Duration::ZERO),
            (&|| output(&python, &[script.to_str().unwrap()]), python_start_up),
            (&|| output(&native, &[]), native_start_up),
        ];
        let mut best = [f64::MAX; 3];
        for _ in 0..rounds {
            let results = runners.map(|(runner, _)| timed(runner));
            for (index, (time, printed)) in results.iter().enumerate() {
                assert_eq!(*printed, results[0].1, "all three do the same work in {name}");
                best[index] = best[index].min(time.saturating_sub(runners[index].1).as_secs_f64());
            }
        }
        let [ours, cpython, fpc] = best.map(|seconds| seconds * 1000.0);
        let [gain, loss] = [cpython / ours, ours / fpc];
        println!("{name:9}{ours:7.0} ms{cpython:8.0} ms{fpc:8.1} ms{gain:17.1}{loss:13.1}");
        ratios.push([gain, loss]);
    }
    let [gain, loss] = [0, 1].map(|index| {
        (ratios.iter().map(|it| it[index].ln()).sum::<f64>() / ratios.len() as f64).exp()
    });
    println!("{:41}{gain:17.1}{loss:13.1}", "geometric mean");
}

fn timed(work: &dyn Fn() -> Vec<u8>) -> (Duration, Vec<u8>) {
    let start = Instant::now();
    let output = work();
    (start.elapsed(), output)
}

fn interpret(path: &Path) -> Vec<u8> {
    let source = SourceFile::new(path.to_string_lossy(), std::fs::read(path).unwrap());
    let program = ir::lower(&check(source, &Options::default()).program.unwrap());
    let mut output = Vec::new();
    let console = run::Console::new(std::io::empty(), &mut output);
    run::run(&program, &run::Options::default(), console).unwrap();
    output
}

/// Builds a program with the same checks on ranges and overflow as ours.
fn compile(source: &Path, folder: &Path) -> PathBuf {
    let into = format!("-FE{}", folder.display());
    output("fpc", &["-O2", "-Cr", "-Co", &into, source.to_str().unwrap()]);
    folder.join(source.file_stem().unwrap())
}

fn output(program: impl AsRef<OsStr>, arguments: &[&str]) -> Vec<u8> {
    let mut command = Command::new(program);
    let output =
        command.args(arguments).output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(output.status.success(), "{output:?}");
    output.stdout
}
