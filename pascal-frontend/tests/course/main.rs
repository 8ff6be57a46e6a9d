//! Programs of the kind that courses set, each of which must print what Free Pascal's build prints.
//!
//! `programs/NAME.pas` reads `NAME.in`, if there is one, and prints `NAME.out`. Its units
//! are in `programs/units`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use pretty_assertions::assert_eq;
use retract_pascal::{Options, SourceFile, check, ir, run};

#[test]
fn each_prints_what_is_stored() {
    for path in programs() {
        let source = SourceFile::new(path.to_str().unwrap(), fs::read(&path).unwrap());
        let checked = check(source, &Options::default().unit_path(path.with_file_name("units")));
        let program =
            checked.program.unwrap_or_else(|| panic!("{path:?}: {:#?}", checked.diagnostics));

        if path.parent().is_some_and(|folder| folder.ends_with("objects")) {
            assert_eq!(checked.diagnostics, [], "{path:?}");
        }

        let folder = tempfile::tempdir().unwrap();
        let mut options = run::Options::default();
        options.folder = folder.path().into();
        options.max_steps = Some(10_000_000);
        let input = fs::read(path.with_extension("in")).unwrap_or_default();
        let mut output = Vec::new();
        let status =
            run::run(&ir::lower(&program), &options, run::Console::new(&input[..], &mut output));
        assert_eq!(status.map_err(|stop| stop.to_string()), Ok(0), "{path:?}");
        assert_stored(&path, &output);
    }
}

#[test]
#[ignore = "needs fpc"]
fn free_pascal_prints_what_is_stored() {
    for path in programs() {
        let folder = tempfile::tempdir().unwrap();
        let into = format!("-FE{}", folder.path().display());
        let units = format!("-Fu{}", path.with_file_name("units").display());
        let built =
            Command::new("fpc").args([into, units]).arg(&path).output().expect("fpc is installed");
        assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stdout));

        let input = fs::File::open(path.with_extension("in")).map_or(Stdio::null(), Stdio::from);
        let mut program = Command::new(folder.path().join(path.file_stem().unwrap()));
        let ran = program.current_dir(&folder).stdin(input).output().unwrap();
        assert!(ran.status.success(), "{path:?}: {ran:?}");
        assert_stored(&path, &ran.stdout);
    }
}

fn programs() -> Vec<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/course/programs");
    let entries = [folder.join("objects"), folder].map(|folder| fs::read_dir(folder).unwrap());
    let paths = entries.into_iter().flatten().map(|entry| entry.unwrap().path());
    let mut paths: Vec<_> =
        paths.filter(|path| path.extension().is_some_and(|e| e == "pas")).collect();
    paths.sort();
    assert!(paths.len() >= 30);
    paths
}

fn assert_stored(path: &Path, output: &[u8]) {
    let stored = fs::read_to_string(path.with_extension("out")).unwrap();
    assert_eq!(str::from_utf8(output).unwrap(), stored, "{path:?}");
}
