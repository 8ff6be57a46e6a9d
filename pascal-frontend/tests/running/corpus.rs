//! Whole programs for the tests of three-address code: the course's, the samples, and the Pascal
//! Validation Suite, which is © British Standards Institution.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use retract_pascal::run::{self, Console, OperatingSystem};
use retract_pascal::{Dialect, Options, SourceFile, check, ir};

pub(crate) struct Subject {
    pub(crate) name: String,
    pub(crate) code: ir::Program,
    input: Vec<u8>,
}

/// All that can be seen of a run.
#[derive(Debug, PartialEq)]
pub(crate) struct Outcome {
    pub(crate) output: String,
    /// The status, or else the error with its line.
    pub(crate) ending: Result<i32, (String, u32)>,
    pub(crate) count: u64,
}

impl Subject {
    /// A program with no name and no input.
    pub(crate) fn new(code: ir::Program) -> Self {
        Self { name: String::new(), code, input: Vec::new() }
    }

    /// Runs this program's code, or other code on its input, in an empty folder.
    pub(crate) fn run(&self, code: &ir::Program, max_steps: u64) -> Outcome {
        let (folder, mut options) = (tempfile::tempdir().unwrap(), run::Options::default());
        (options.folder, options.seed) = (folder.path().into(), Some(1));
        (options.max_steps, options.max_memory, options.max_output) =
            (Some(max_steps), 1 << 25, 1 << 22);
        let mut output = Vec::new();
        let console = Console::new(&self.input[..], &mut output);
        let (ending, count) = run::run_counted(code, &options, console, &mut OperatingSystem);
        let ending =
            ending.map_err(|stop| (stop.to_string(), code.source_line(stop.stack[0].span).1));
        Outcome { output: String::from_utf8_lossy(&output).into_owned(), ending, count }
    }
}

/// The course's programs and the samples.
pub(crate) static OWN: LazyLock<Vec<Subject>> = LazyLock::new(|| {
    let folders = ["tests/course/programs", "tests/course/programs/objects", "../samples"];
    let subjects = load(folders.map(within_crate), Dialect::Fpc);
    assert!(subjects.len() >= 60);
    subjects
});

/// Each program of the suite that compiles.
pub(crate) static SUITE: LazyLock<Vec<Subject>> = LazyLock::new(|| {
    let folders = entries(&within_crate("../../shared/suites/pascal-validation"));
    let subjects = load(folders.into_iter().filter(|path| path.is_dir()), Dialect::Iso);
    assert!(subjects.len() >= 500);
    subjects
});

fn load(folders: impl IntoIterator<Item = PathBuf>, dialect: Dialect) -> Vec<Subject> {
    let is_program = |path: &PathBuf| {
        path.extension().is_some_and(|it| it.eq_ignore_ascii_case("pas") || it == "pp")
    };
    let subject = |path: PathBuf| {
        let name = path.to_str().unwrap().to_owned();
        let options = Options::default().dialect(dialect).unit_path(path.with_file_name("units"));
        let checked = check(SourceFile::new(&name, fs::read(&path).unwrap()), &options).program?;
        let input = fs::read(path.with_extension("in")).unwrap_or_default();
        Some(Subject { name, code: ir::lower(&checked), input })
    };
    folders.into_iter().flat_map(|it| entries(&it)).filter(is_program).filter_map(subject).collect()
}

fn within_crate(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap_or_else(|error| panic!("{folder:?}: {error}"));
    let mut paths = Vec::from_iter(entries.map(|entry| entry.unwrap().path()));
    paths.sort();
    paths
}
