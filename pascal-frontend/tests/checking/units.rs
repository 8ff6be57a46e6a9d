//! Finding a program's units, and the mistakes that only units allow.

use std::fs;
use std::process::Command;

use retract_pascal::{Checked, Options, SourceFile, ir};
use tempfile::TempDir;

type Files = &'static [(&'static str, &'static str)];

const USES_A: (&str, &str) = ("main.pas", "uses a; begin end.");

/// Programs with one mistake, and its file and code.
const FAULTY: &[(Files, &str)] = &[
    (&[("main.pas", "uses mine; var t: TMine; begin Mine(t) end.")], "main.pas unknown-unit"),
    (&[USES_A, ("a.pas", "program a; begin end.")], "main.pas unknown-unit"),
    (&[USES_A, ("a.pas", "unit b; interface implementation end.")], "main.pas unknown-unit"),
    (&[("main.pas", "{$mode delphi} uses a in 'b.pas'; begin end.")], "main.pas unknown-unit"),
    (&[USES_A, ("a.pas", "unit a; interface uses a; implementation end.")], "a.pas circular-unit"),
    (
        &[
            USES_A,
            ("a.pas", "unit a; interface uses b; implementation end."),
            ("b.pas", "unit b; interface uses a; implementation end."),
        ],
        "b.pas circular-unit",
    ),
    (&[USES_A, ("a.pas", "unit a; interface procedure p; implementation end.")], "a.pas forward"),
    (
        &[USES_A, ("a.pas", "unit a; interface var n: integer\nimplementation end.")],
        "a.pas missing-semicolon",
    ),
    (
        &[USES_A, ("a.pas", "unit a; interface implementation begin n := 1 end.")],
        "a.pas unknown-name",
    ),
    (
        &[
            ("main.pas", "uses a; begin hidden := 1 end."),
            ("a.pas", "unit a; interface implementation var hidden: integer; end."),
        ],
        "main.pas unknown-name",
    ),
    (
        &[
            ("main.pas", "uses a; begin a.hidden := 1 end."),
            ("a.pas", "unit a; interface implementation var hidden: integer; end."),
        ],
        "main.pas unknown-name",
    ),
    (
        &[
            ("main.pas", "uses a; begin far_away := 1 end."),
            ("a.pas", "unit a; interface uses b; implementation end."),
            ("b.pas", "unit b; interface var far_away: integer; implementation end."),
        ],
        "main.pas unknown-name",
    ),
    (
        &[
            USES_A,
            ("a.pas", "unit a; interface var v: TLate; implementation uses b; end."),
            ("b.pas", "unit b; interface type TLate = char; implementation end."),
        ],
        "a.pas unknown-name",
    ),
];

fn folder_of(files: Files) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

/// Checks the first of the files, with `lib` on the unit path.
fn check(files: Files) -> Checked {
    let folder = folder_of(files);
    let source = SourceFile::new(folder.path().join(files[0].0).to_str().unwrap(), files[0].1);
    retract_pascal::check(source, &Options::default().unit_path(folder.path().join("lib")))
}

fn errors(checked: &Checked) -> Vec<String> {
    let errors = checked.diagnostics.iter().filter(|found| found.is_error());
    let file =
        |span: retract_pascal::Span| checked.sources.file(span.file).name().rsplit('/').next();
    errors.map(|found| format!("{} {}", file(found.span).unwrap(), found.code())).collect()
}

#[test]
fn a_mistake_gets_one_message_in_the_right_file() {
    for &(files, expected) in FAULTY {
        assert_eq!(errors(&check(files)), [expected], "{files:?}");
    }
}

#[test]
#[ignore = "needs fpc"]
fn free_pascal_refuses_them_too() {
    for &(files, _) in FAULTY {
        let folder = folder_of(files);
        let built = Command::new("fpc").arg("main.pas").current_dir(&folder).output();
        assert!(!built.expect("fpc is installed").status.success(), "{files:?}");
    }
}

#[test]
fn units_are_found_in_any_letter_case_along_the_path_and_after_in() {
    let checked = check(&[
        ("main.pas", r"uses mixed, far_off, named in 'Sub\other.pas'; begin write(a, b, c) end."),
        ("MiXeD.PAS", "unit Mixed; interface const a = 1; implementation end."),
        ("lib/Far_Off.pp", "unit far_off; interface {$I b.inc} implementation end."),
        ("lib/b.inc", "const b = 2;"),
        ("sub/Other.pas", "unit named; interface const c = 3; implementation end."),
    ]);
    assert_eq!(errors(&checked), [""; 0]);
}

#[test]
fn a_program_beside_it_does_not_hide_a_library_unit() {
    const FILES: Files = &[
        ("main.pas", "uses math; begin write(Max(1, 2)) end."),
        ("math.pas", "program math; begin end."),
    ];
    let program = check(FILES).program.unwrap();
    assert_eq!((program.sources.files().len(), ir::lower(&program).routines.len()), (1, 1));
}

#[test]
fn a_unit_is_checked_alone() {
    let checked = check(&[
        ("a.pas", "unit a; interface var n: integer; implementation uses b; var idle: char; end."),
        ("b.pas", "unit b; interface uses a; implementation begin write(n) end."),
    ]);
    let codes: Vec<_> = checked.diagnostics.iter().map(|found| found.code()).collect();
    assert_eq!((checked.is_unit, codes), (true, vec!["unused"]));
}
