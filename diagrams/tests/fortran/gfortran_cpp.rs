//! The preprocessor gives the tokens that a scan of `gfortran -cpp -E` gives.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use retract_diagrams::fortran::Kind;
use retract_diagrams::preprocess::Setup;
use retract_scanner::TokenKind;
use walkdir::WalkDir;

use crate::preprocess::Run;
use crate::scanning::{fixed, free, scan};

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

const DEFINITIONS: &str = "#define A 1\n#define E\n#define AB A+2 /* c */\n#define F(x) (x)\n\
    #define G(x, y) x/**/y 'x' \"y\"\n#define H F\n#define N() H(\n";

#[rustfmt::skip]
const FRAGMENTS: &[&str] = &[
    " ", " ", "\n", "\n", "\\\n", "A", "B", "E", "F", "H", "1", "_", ".", ",", "!", "&", "'", "\"", "\\\"",
    "'A'", "\"F(1)\"", "F(A)", "F (\nAB)", "G(A,B)", "G( \"a\\b\" ,F(','))", "H(E)", "N()A)", "(2)", "/**/",
    "/* ' \n */", "//", "__LINE__", "__FILE__", "__COUNTER__", "\n#undef A\n", "\n#define B 'A' A\n",
    "\n#if A > 0 && F(AB) == 3\nyes\n#elif defined B\nb\n#else\nno\n#endif\n", "\n#line 70\n",
    "\n#ifdef B\n'/*\n#endif\n",
];

#[test]
#[ignore = "needs gfortran"]
fn seeded_random_texts() {
    let (texts, mut runner) =
        (prop::collection::vec(select(FRAGMENTS), 1..30), TestRunner::deterministic());
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("random.F90");
    let compared = (0..300).filter(|_| {
        let text = texts.new_tree(&mut runner).unwrap().current().concat();
        fs::write(&path, format!("{DEFINITIONS}{text} \nend\n")).unwrap();
        compare(&path, &[], &[])
    });
    let compared = compared.count();
    assert!(compared >= 180, "gfortran preprocesses only {compared} texts");
}

#[test]
#[ignore = "needs gfortran"]
fn a_small_model_in_each_configuration() {
    let folder = Path::new(ROOT).join("diagrams/tests/fortran/model");
    for name in ["step.F", "fields.F90"] {
        for defines in [&[][..], &["SINGLE"], &["LEVELS=40", "TRACE"]] {
            assert!(compare(&folder.join(name), &[folder.join("include")], defines), "{name}");
        }
    }
}

#[test]
#[ignore = "needs gfortran, and Debian's source of netcdf-fortran in target/netcdf-fortran"]
fn a_debian_source_package() {
    let package = Path::new(ROOT).join("target/netcdf-fortran");
    let entries = WalkDir::new(&package).into_iter().map(|entry| entry.unwrap().into_path());
    let is_fortran =
        |path: &PathBuf| path.extension().is_some_and(|x| x == "F" || x == "F90" || x == "f90");
    let files = Vec::from_iter(entries.filter(is_fortran));
    // Its build would write this header.
    let generated = Path::new(env!("CARGO_TARGET_TMPDIR")).join("generated");
    fs::create_dir_all(&generated).unwrap();
    fs::write(
        generated.join("nfconfig.inc"),
        "#define NF_INT1_T integer*1\n#define NF_INT2_T integer*2\n",
    )
    .unwrap();
    for defines in [&[][..], &["USE_NETCDF4", "NF_INT8_T=integer*8"]] {
        let folders = [generated.clone(), package.join("fortran")];
        let compared = files.iter().filter(|path| compare(path, &folders, defines)).count();
        println!("gfortran preprocesses {compared} of {} files", files.len());
        assert!(compared >= 100, "gfortran preprocesses only {compared} files");
    }
}

/// Checks the tokens of one file. False if gfortran refuses it, which the preprocessor must then too.
fn compare(path: &Path, folders: &[PathBuf], defines: &[&str]) -> bool {
    let mut gfortran = Command::new("gfortran");
    gfortran.args(["-cpp", "-E"]).args(defines.iter().map(|define| format!("-D{define}")));
    folders.iter().for_each(|folder| _ = gfortran.arg("-I").arg(folder));
    let output = gfortran.arg(path).output().expect("gfortran is installed");

    // Its output keeps `INCLUDE` lines, so the files that those name are not to be found here.
    let (markers, text) = (String::from_utf8_lossy(&output.stdout), fs::read(path).unwrap());
    let names = markers.lines().filter_map(|line| line.strip_prefix("# ")?.split('"').nth(1));
    let read = Vec::from_iter(names.filter_map(|name| fs::canonicalize(name).ok()));
    let setup = Setup::default().loader(move |path| {
        let path = fs::canonicalize(path).ok().filter(|path| read.contains(path));
        path.and_then(|path| fs::read(path).ok()).ok_or_else(String::new)
    });
    let setup = defines.iter().fold(setup, |setup, define| setup.define(define));
    let run = Run::of(path, &text, &folders.iter().fold(setup, Setup::include_folder));
    if !output.status.success() {
        assert!(run.problems.iter().any(|problem| problem.contains("Error")), "{path:?} passes");
        return false;
    }
    let fortran = if path.extension().is_some_and(|found| found == "F") { fixed() } else { free() };
    let theirs =
        scan(fortran, &output.stdout).into_iter().map(|found| (found.token.kind, found.text));
    let ours = run.tokens.into_iter().map(|(kind, text)| (Kind::from_id(kind), text));
    pretty_assertions::assert_eq!(Vec::from_iter(ours), Vec::from_iter(theirs), "in {path:?}");
    true
}
