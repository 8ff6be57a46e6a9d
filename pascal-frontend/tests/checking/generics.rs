//! Mistakes in generics and in the use of the library. The programs in `course` show what works.

use std::process::Command;

use retract_pascal::{Dialect, ir};

use crate::support::{check, errors, expect, summary};

const BOX: &str = "{$mode delphi} type TBox<T> = class Item: T; end;";

/// Programs with one mistake, and its code.
fn faulty() -> Vec<(String, &'static str)> {
    let rows = [
        ("var b: TBox; begin end.", "generic"),
        ("var b: TBox<char, char>; begin end.", "generic"),
        ("var b: integer<char>; begin end.", "generic"),
        ("var b: TBox<TNone>; begin end.", "unknown-name"),
        ("var b: TNone<char>; begin end.", "unknown-name"),
        ("var b: TBox<char>; begin b.Item := 1 end.", "type-mismatch"),
        ("var a: TBox<char>; b: TBox<byte>; begin a := b end.", "type-mismatch"),
        ("TOwn<T: class> = class end; var o: TOwn<char>; begin end.", "generic"),
        ("TOwn<T: record> = class end; var o: TOwn<TObject>; begin end.", "generic"),
        ("TOwn<T: TInterfacedObject> = class end; var o: TOwn<TObject>; begin end.", "generic"),
        ("TSelf<T> = record Next: TSelf<T> end; var s: TSelf<char>; begin end.", "generic"),
        ("TOwn<T> = class procedure P; end; var o: TOwn<char>; begin end.", "forward"),
        (
            "function Half<T>(x: T): T; begin Result := x div 2 end;
             begin Half<byte>(1); Half<string>(''); Half<string>('a') end.",
            "operand-types",
        ),
    ];
    rows.map(|(text, code)| (format!("{BOX} {text}"), code)).into()
}

#[test]
fn a_mistake_gets_one_message() {
    expect(Dialect::Fpc, faulty());
}

#[test]
#[ignore = "needs fpc"]
fn free_pascal_refuses_them_too() {
    let folder = tempfile::tempdir().unwrap();
    for (text, _) in faulty() {
        std::fs::write(folder.path().join("main.pas"), &text).unwrap();
        let built = Command::new("fpc").args(["-s", "main.pas"]).current_dir(&folder).output();
        assert!(!built.expect("fpc is installed").status.success(), "{text}");
    }
}

#[test]
fn specializations_that_never_end_are_stopped() {
    for endless in [
        "TMore<T> = class Next: TMore<TBox<T>>; end; var m: TMore<char>; begin end.",
        "TMore<T> = class A: TMore<TBox<T>>; B: TMore<TMore<T>>; end; var m: TMore<char>; begin end.",
        "procedure P<T>; begin P<TBox<T>> end; begin P<char> end.",
    ] {
        assert_eq!(errors(&check(Dialect::Fpc, format!("{BOX} {endless}"))), ["too-many-generics"]);
    }
}

#[test]
fn an_error_in_a_library_generic_is_shown_where_it_is_specialized() {
    let text = "{$mode delphi} uses fgl;\nvar list: TFPGObjectList<char>; begin list := nil end.";
    let found = summary(&check(Dialect::Fpc, text));
    assert!(found.len() == 1 && found[0].starts_with("2:11 "), "{found:?}");
}

#[test]
fn a_name_of_free_pascals_is_never_called_undeclared() {
    let rows = [
        ("uses dos; var found: SearchRec; begin end.", "unsupported"),
        ("uses sysutils; begin write(SysUtils.GetCurrentDir) end.", "unsupported"),
        ("uses classes; var thread: TThread; begin end.", "unsupported"),
        ("var v: variant; begin end.", "unsupported"),
        ("uses printer; begin writeln(Lst, 1) end.", ""),
        ("uses heaptrc; begin SetHeapTraceOutput('log') end.", "unsupported"),
        (
            "operator + (a: string; b: real): real; begin end; operator + (a: variant; b: real): real; begin end; begin end.",
            "unsupported",
        ),
        ("var found: SearchRec; begin end.", "unknown-name"),
        ("var list: TStringList; begin end.", "needs-unit"),
    ];
    expect(Dialect::Fpc, rows.map(|(text, code)| (text.to_owned(), code)));
}

#[test]
fn a_program_gets_only_the_routines_of_the_library_that_it_reaches() {
    let routines = |body: &str| {
        let text =
            format!("uses sysutils, classes, math, dateutils; var now: byte; begin {body} end.");
        let program = ir::lower(&check(Dialect::Fpc, text).program.unwrap());
        program.routines.len()
    };
    assert_eq!(routines("now := 1; write(IntToStr(now))"), 1);
    assert_eq!(routines("write(IsLeapYear(2000))"), 2);
}
