//! Choosing the language and the dialect of a file.

use pretty_assertions::assert_eq;

use crate::support::{Folder, retract};

/// The kind of the first token in each file of the folder that has one.
fn first_kinds(files: &[(&str, &str)]) -> Vec<String> {
    let folder = Folder::new(files);
    let run = retract(&["lex", "--format", "json", &folder.path("")]);
    assert_eq!((run.status, &*run.stderr), (0, ""));
    let mut tokens = run.json_lines();
    tokens.dedup_by_key(|token| token["file"].clone());
    let show = |token: &serde_json::Value| {
        let file = token["file"].as_str().unwrap().rsplit('/').next().unwrap();
        format!("{file} {}", token["kind"].as_str().unwrap())
    };
    tokens.iter().map(show).collect()
}

#[test]
fn the_content_of_an_include_file_tells_its_language() {
    let files = [
        ("a.inc", "      PARAMETER (N=3)\nC it's a note\n"),
        ("b.inc", "integer, parameter :: n = &\n 3 ! it's free\n"),
        ("c.inc", "const\n  c = 3;\n"),
        ("d.h", "#ifdef A\nC it's a note\n      COMMON /A/ X,\n     &  Y\n#endif\n"),
        ("e.h", "/* it's C */\ntypedef int size;\n"),
        ("f.inc", "ifdef DEBUG\nFLAGS += -g\nendif\n"),
        ("g.h", "procedure p;\n"),
        ("j.inc", "#\n# It's a makefile\nFILES=a b \\\n c\n"),
        ("h.h", "#define N 3\n  n = N;\n"),
        ("i.h", "CBOP\nCADJ STORE x = tape\n      GOTO 1\n"),
    ];
    let expected = [
        "a.inc Parameter",
        "b.inc Integer",
        "c.inc Const",
        "d.h Common",
        "g.h Procedure",
        "i.h Go",
    ];
    assert_eq!(first_kinds(&files).len(), expected.len());
    for (found, expected) in first_kinds(&files).iter().zip(expected) {
        assert!(found.starts_with(expected), "{found}");
    }
}

#[test]
fn its_neighbours_settle_a_doubt() {
    let text = "      GOTO 10\n";
    let kinds = |neighbour| first_kinds(&[("include/a.inc", text), (neighbour, "")]);
    assert_eq!(kinds("src/main.pas"), ["a.inc Goto"]);
    assert_eq!(kinds("src/main.c"), [""; 0]);
    let count = |neighbour| {
        let folder = Folder::new(&[("a.h", "      DO7K=1,3\n"), (neighbour, "")]);
        retract(&["lex", "--format", "json", &folder.path("")]).json_lines().len()
    };
    assert_eq!([count("main.f"), count("main.pas")], [8, 0]);
}

#[test]
fn a_folder_scan_skips_the_attribute_files_of_macos() {
    let files = [("._a.pas", "\0\x05\x16\x07\0\x02\0\0Mac OS X\0\0\0\0"), ("a.pas", "begin end.")];
    assert_eq!(first_kinds(&files), ["a.pas Begin"]);
    assert_eq!(retract(&["check", &Folder::new(&files).path("")]).status, 0);
}
