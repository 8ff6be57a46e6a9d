//! The whole of the Pascal Validation Suite 5.7, which is © British Standards Institution.
//!
//! Running it here is no third-party validation. To see the results for every class:
//!
//! ```sh
//! cargo test --release -p retract-pascal --test validation -- --ignored --nocapture
//! ```

use std::fs;
use std::path::{Path, PathBuf};

use retract_pascal::run::{self, Console, Fault};
use retract_pascal::{Dialect, Options, SourceFile, check, ir};

/// A row of the results.
#[derive(Clone, Copy, PartialEq)]
enum Row {
    Conformance,
    Deviance,
    Pretests,
    Errors,
    Level1,
    Extensions,
    Implementation,
}

/// Each row's title, its number of programs, and how many of them must do as they should.
const TARGETS: [(Row, &str, usize, usize); 7] = [
    (Row::Conformance, "Conformance, pass", 221, 221),
    (Row::Deviance, "Deviance, rejected or stopped", 266, 266),
    (Row::Pretests, "Error pretests, run", 88, 88),
    (Row::Errors, "Errors, detected", 88, 88),
    (Row::Level1, "Level 1, as each test's class requires", 51, 51),
    (Row::Extensions, "Extensions, rejected", 9, 9),
    (Row::Implementation, "Implementation-defined and -dependent, report their choice", 89, 89),
];

#[derive(Debug)]
enum Ending {
    Rejected(String),
    Stopped(Fault),
    Finished,
}

struct Outcome {
    name: String,
    row: Row,
    is_right: bool,
    ending: Ending,
}

#[test]
#[ignore = "needs ../shared/suites/pascal-validation"]
fn the_whole_suite() {
    let suite = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared/suites/pascal-validation");
    let folders = entries(&suite).into_iter().filter(|path| path.is_dir());
    let outcomes: Vec<_> =
        folders.flat_map(|folder| entries(&folder)).map(|path| judge(&path)).collect();

    println!(
        "Pascal Validation Suite 5.7, © British Standards Institution. This is no validation."
    );
    let mut is_met = true;
    for (row, title, total, least) in TARGETS {
        let all = outcomes.iter().filter(|outcome| outcome.row == row);
        let right = all.clone().filter(|outcome| outcome.is_right).count();
        println!("{title}: {right} of {}", all.clone().count());
        is_met &= all.clone().count() == total && right >= least;
        for Outcome { name, is_right, ending, .. } in all {
            let note = match ending {
                Ending::Finished if !is_right => "ran to its end".to_owned(),
                Ending::Rejected(message) if !is_right || row == Row::Implementation => {
                    format!("rejected: {message}")
                }
                Ending::Stopped(fault) if !is_right || row == Row::Implementation => {
                    format!("stopped: {fault}")
                }
                _ => continue,
            };
            println!("    {name} {note}");
        }
    }
    assert!(is_met, "a class falls short");
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap_or_else(|error| panic!("{folder:?}: {error}"));
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

/// Runs a program, and holds it to what its class requires. Those of level 1 are of every class.
fn judge(path: &Path) -> Outcome {
    let (name, source) = (path.file_stem().unwrap().to_string_lossy(), fs::read(path).unwrap());
    let text = String::from_utf8_lossy(&source).into_owned();
    assert!(text.to_lowercase().contains("program"), "{name} is no program");
    let folder = path.parent().unwrap().file_name().unwrap().to_str().unwrap();
    let class = if folder == "LEVEL1" { text.split_once("CLASS=").unwrap().1 } else { folder };
    let (ending, output) = attempt(SourceFile::new(name.clone(), source));

    let failed = output.lines().any(|line| line.trim_start().starts_with("FAIL"));
    let finished = matches!(ending, Ending::Finished);
    // To pass a limit is not to find the mistake.
    let caught = !matches!(ending, Ending::Finished | Ending::Stopped(Fault::Limit(_)));
    let (row, is_right) = if class.starts_with("CONFORM") {
        let passed = output.contains("PASS") || !text.contains("' PASS");
        (Row::Conformance, finished && passed && !failed)
    } else if class.starts_with("DEVIANCE") {
        (Row::Deviance, caught && !output.contains("FAIL"))
    } else if class.starts_with("ERROR") && text.contains("{ PRETEST") {
        (Row::Pretests, finished && output.contains("PRETEST"))
    } else if class.starts_with("ERROR") {
        (Row::Errors, caught && !output.contains("NOT DETECTED"))
    } else if class.starts_with("EXTEND") {
        (Row::Extensions, matches!(ending, Ending::Rejected(_)))
    } else {
        assert!(class.starts_with("IMP"), "{name} has no class");
        // This one resets `output`, and says that an implementation may make that an error.
        let ends_rightly = match name == "IMDEFB51" {
            true => caught && matches!(ending, Ending::Stopped(_)),
            false => finished && output.contains("IMPLEMENTATION DE"),
        };
        (Row::Implementation, ends_rightly && !failed)
    };
    let row = if folder == "LEVEL1" { Row::Level1 } else { row };
    Outcome { name: name.into_owned(), row, is_right, ending }
}

fn attempt(source: SourceFile) -> (Ending, String) {
    let checked = check(source, &Options::default().dialect(Dialect::Iso));
    let Some(program) = checked.program else {
        let error = checked.diagnostics.iter().find(|diagnostic| diagnostic.is_error()).unwrap();
        let message = format!("line {}: {}", checked.sources.line(error.span), error.message());
        return (Ending::Rejected(message), String::new());
    };
    let (mut options, mut output) = (run::Options::default(), Vec::new());
    options.max_steps = Some(1_000_000_000);
    let ending = match run::run(&ir::lower(&program), &options, Console::new(&b""[..], &mut output))
    {
        Ok(_) => Ending::Finished,
        Err(stop) => Ending::Stopped(stop.fault),
    };
    (ending, String::from_utf8_lossy(&output).into_owned())
}
