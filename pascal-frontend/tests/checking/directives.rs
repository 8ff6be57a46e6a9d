//! Conditional directives and includes.

use retract_pascal::{Checked, Dialect, Options, SourceFile};

use crate::support::{errors, expect, summary};

/// Checks the first of the files, which may include the others.
fn check_files(files: &'static [(&str, &str)]) -> Checked {
    let options = Options::default().define("Given").loader(|path| {
        let found = files.iter().find(|(name, _)| path.as_os_str() == *name);
        found.map(|(_, text)| text.as_bytes().to_vec()).ok_or("no such file".to_owned())
    });
    retract_pascal::check(SourceFile::new(files[0].0, files[0].1), &options)
}

#[test]
fn conditions_choose_what_is_read() {
    let rows = [
        ("{$define a} {$ifdef A} {$else} ? {$endif}", ""),
        ("{$define a} {$undef a} {$ifdef a} ? {$endif}", ""),
        ("{$ifndef a} ? {$endif}", "illegal-character"),
        (
            "{$ifdef a} {$ifdef fpc} ? {$else} ? {$endif} {$define b} {$endif} {$ifdef b} ? {$endif}",
            "",
        ),
        ("(*$ifdef a*) it's \"not\" Pascal\n(*$endif*)", ""),
        ("{$if defined(a) or not defined(fpc)} ? {$elseif (true)} {$else} ? {$ifend}", ""),
        ("{$I-} {$ifopt I+} ? {$endif} {$R+,Q-} {$apptype console} {$warnings off}", ""),
        ("{$ifdef a} {$mode iso} {$endif} // still Free Pascal\n", ""),
        ("{$ifdef fpc}", "conditional-directive"),
        ("{$ifdef a}", "conditional-directive"),
        ("{$endif}", "conditional-directive"),
        ("{$ifdef a} {$else} {$else} {$endif}", "conditional-directive"),
        ("{$if a > 1} {$endif}", "conditional-directive"),
        ("{$define}", "malformed-directive"),
        ("{$mode cobol}", "malformed-directive"),
        ("const k = 1; {$mode delphi}", "malformed-directive"),
        ("{$ifndef a} {$error a is needed} {$endif}", "error-directive"),
    ];
    expect(Dialect::Fpc, rows.map(|(text, codes)| (format!("{text} begin end."), codes)));
    expect(Dialect::Iso, [("program p; {$ifdef a} {$I none} begin end.".to_owned(), "")]);
}

#[test]
fn includes_are_found_beside_the_file_that_names_them() {
    let checked = check_files(&[
        (
            "src/main.pas",
            "{$I parts/first} begin {$ifdef given} {$include 'step.inc'}; {$I STEP.INC} {$endif} end.",
        ),
        ("src/parts/first.inc", "{$I second.inc} {$I ../parts/./empty.inc}"),
        ("src/parts/second.inc", "var n: integer = 0;"),
        ("src/parts/empty.inc", ""),
        ("src/step.inc", "Inc(n)"),
    ]);
    assert_eq!(summary(&checked), [""; 0]);
    let program = checked.program.unwrap();
    let names: Vec<_> = program.routines[0]
        .body
        .iter()
        .map(|step| program.sources.file(step.span.file).name())
        .collect();
    assert_eq!(names, ["src/step.inc"; 2]);
}

#[test]
fn an_error_names_the_included_file() {
    let checked =
        check_files(&[("main.pas", "begin {$I body.inc} end."), ("body.inc", "\n  mystery")]);
    assert_eq!(summary(&checked), ["2:3 unknown-name: `mystery` is not declared"]);
    assert_eq!(checked.sources.file(checked.diagnostics[0].span.file).name(), "body.inc");
}

#[test]
fn a_failed_include_is_the_only_error() {
    let missing = check_files(&[("main.pas", "{$I lost.inc} begin FromThere end.")]);
    assert_eq!(
        summary(&missing),
        ["1:1 include-unreadable: cannot include `lost.inc`: no such file"]
    );
    let circle = check_files(&[
        ("main.pas", "{$I a.inc} begin end."),
        ("a.inc", "{$I b.inc}"),
        ("b.inc", "{$I ./a.inc}"),
    ]);
    assert_eq!(errors(&circle), ["circular-include"]);
    assert!(circle.diagnostics[0].help().ends_with("a.inc includes b.inc includes a.inc"));
}

#[test]
fn a_guarded_file_may_include_itself() {
    const GUARDED: &str = "{$ifndef seen} {$define seen} const k = 1; {$I a.inc} {$endif}";
    let checked =
        check_files(&[("main.pas", "{$I a.inc} begin write(k) end."), ("a.inc", GUARDED)]);
    assert_eq!(summary(&checked), [""; 0]);
}

#[test]
fn includes_that_multiply_are_stopped() {
    let options = Options::default().loader(|path| {
        let level = path.as_os_str().len();
        Ok(if level < 30 {
            format!("{{$I {}}}", "a".repeat(level + 1)).repeat(4)
        } else {
            String::new()
        }
        .into_bytes())
    });
    let checked = retract_pascal::check(SourceFile::new("main.pas", "{$I a} begin end."), &options);
    assert_eq!(errors(&checked), ["limit"]);
}

#[test]
fn the_limits_and_warnings_of_the_preprocessor_are_diagnostics() {
    let endless =
        check_files(&[("main.pas", "{$macro on} {$define a := 1 + a} begin write(a) end.")]);
    assert_eq!(errors(&endless), ["limit"]);
    let unset = check_files(&[("main.pas", "begin write({$I %HOME%}) end.")]);
    assert_eq!(
        summary(&unset),
        ["1:13 uncertain-reading: `%HOME%` has no value, so it is an empty string"]
    );
    assert!(unset.program.is_some());
}
