//! Files on disk: program parameters, and the folders that a program may use.

use std::fs;
use std::path::Path;

use retract_pascal::{Dialect, run};

use crate::{attempt, lowered, outcome_with};

fn in_folder(folder: &Path) -> run::Options {
    let mut options = run::Options::default();
    options.folder = folder.into();
    options
}

#[test]
fn a_parameter_is_temporary_unless_it_is_bound() {
    let program = lowered(Dialect::Iso, "program p(output, log); var log: file of integer; n: integer;
        begin reset(log); n := 0; if not eof(log) then n := log^; write(n:1); rewrite(log); write(log, n + 1) end.");
    let folder = tempfile::tempdir().unwrap();
    let mut options = in_folder(folder.path());
    assert_eq!(attempt(&program, &options, "").0, "0");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);

    let path = folder.path().join("log");
    fs::write(&path, 41i32.to_le_bytes()).unwrap();
    options.files.push((program.parameters[0], path.clone()));
    assert_eq!(attempt(&program, &options, "").0, "41");
    assert_eq!(fs::read(path).unwrap(), 42i32.to_le_bytes());
}

#[test]
fn what_was_written_is_kept_without_close_and_after_an_error() {
    let folder = tempfile::tempdir().unwrap();
    let text = "procedure p; var f: text; begin assign(f, 'a'); rewrite(f); write(f, 1) end;
        var g: text; n: byte; begin p; assign(g, 'b'); rewrite(g); write(g, 2); write(1 div n) end.";
    assert_eq!(
        outcome_with(Dialect::Fpc, text, &in_folder(folder.path()), ""),
        "!division by zero"
    );
    assert_eq!(
        ["a", "b"].map(|name| fs::read_to_string(folder.path().join(name)).unwrap()),
        ["1", "2"]
    );
}

#[test]
#[cfg(unix)]
fn no_name_leads_out_of_the_working_folder() {
    use std::os::unix::fs::symlink;
    let top = tempfile::tempdir().unwrap();
    let (work, other) = (top.path().join("work"), top.path().join("work-other"));
    fs::create_dir_all(work.join("sub")).unwrap();
    fs::create_dir(&other).unwrap();
    fs::write(other.join("kept"), "kept").unwrap();
    fs::write(work.join("own"), "own").unwrap();
    symlink(&other, work.join("folder-link")).unwrap();
    symlink(other.join("kept"), work.join("file-link")).unwrap();
    symlink(other.join("new"), work.join("dangling")).unwrap();
    symlink("../own", work.join("sub/inner-link")).unwrap();

    let run = |action: &str, name: &str, options: &run::Options| {
        let text = format!(
            "uses sysutils; var f: text; name: ansistring; begin readln(name); {{$I-}} {action} end."
        );
        outcome_with(Dialect::Fpc, &text, options, name)
    };
    let mut options = in_folder(&work);
    let absolute = other.join("kept");
    for name in [
        "../work-other/kept",
        "..\\work-other\\kept",
        "sub/../../work-other/new",
        "../missing/new",
        absolute.to_str().unwrap(),
        "folder-link/kept",
        "folder-link/new",
        "folder-link/../escaped",
        "file-link",
        "file-link/",
        "file-link/.",
        "dangling",
        "dangling/",
        "..",
    ] {
        for action in [
            "assign(f, name); reset(f)",
            "assign(f, name); rewrite(f)",
            "assign(f, name); append(f)",
            "assign(f, name); erase(f)",
            "assign(f, name); rename(f, 'taken')",
            "assign(f, 'own'); rename(f, name)",
            "write(FileExists(name))",
            "DeleteFile(name)",
        ] {
            let expected = format!("!the file '{name}' is outside the working folder");
            assert_eq!(run(action, name, &options), expected, "{action}");
        }
    }
    assert_eq!(fs::read_to_string(&absolute).unwrap(), "kept");
    assert_eq!([&other, top.path()].map(|folder| fs::read_dir(folder).unwrap().count()), [1, 2]);

    let show = "assign(f, name); reset(f); readln(f, name); write(name)";
    for name in ["sub/../own", "../work/own", "sub/inner-link", work.join("own").to_str().unwrap()]
    {
        assert_eq!(run(show, name, &options), "own");
    }
    options.other_folders.push(other);
    assert_eq!(run(show, "file-link", &options), "kept");
}
