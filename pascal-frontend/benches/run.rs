//! Times `run` against CPython on the same programs: `cargo bench -p retract-pascal --bench run`.
//!
//! Our time covers checking, lowering and running. CPython's is that of its process, less that of
//! one that does nothing. The two take turns, and each keeps its best.

use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use retract_pascal::{Options, SourceFile, check, ir, run};

const ROUNDS: usize = 5;

fn main() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/programs");
    let version = String::from_utf8(python(&["--version"])).unwrap();
    let start_up = (0..ROUNDS).map(|_| timed(|| python(&["-c", "pass"])).0).min().unwrap();
    println!("{:8}{:>10}{:>16}{:>8}", "program", "retract", version.trim(), "ratio");
    for name in ["sieve", "queens"] {
        let [pascal, script] =
            ["pas", "py"].map(|extension| folder.join(name).with_extension(extension));
        let (mut ours, mut theirs) = (Duration::MAX, Duration::MAX);
        for _ in 0..ROUNDS {
            let (our_time, our_output) = timed(|| interpret(&pascal));
            let (their_time, their_output) = timed(|| python(&[script.to_str().unwrap()]));
            assert_eq!(our_output, their_output, "both do the same work");
            (ours, theirs) = (ours.min(our_time), theirs.min(their_time.saturating_sub(start_up)));
        }
        let ratio = ours.div_duration_f64(theirs);
        println!("{name:8}{:>7} ms{:>13} ms{ratio:>8.2}", ours.as_millis(), theirs.as_millis());
    }
}

fn timed(work: impl FnOnce() -> Vec<u8>) -> (Duration, Vec<u8>) {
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

fn python(arguments: &[&str]) -> Vec<u8> {
    let output = Command::new("python3").args(arguments).output().expect("python3 is installed");
    assert!(output.status.success(), "{output:?}");
    output.stdout
}
