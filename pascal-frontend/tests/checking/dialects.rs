//! What each dialect accepts.

use retract_pascal::Dialect;
use retract_pascal::diagnostic::Cause;

use crate::rules::standard;
use crate::support::{check, errors, expect, summary};

#[test]
fn iso_refuses_each_extension_by_name_and_the_others_take_it() {
    let rows = [
        ("var k: char; const n = 1;", "", "free order of declarations"),
        ("const n = 1 + 2;", "", "constant expressions"),
        ("const n: integer = 1;", "", "typed constants"),
        ("var n: integer = 1;", "", "initialised variables"),
        ("label done;", "goto done; done:", "named labels"),
        ("label 10000;", "10000:", "labels above 9999"),
        ("var n: string; m: string[9];", "n := m; c := n[1]", "`string` type"),
        ("", "write('')", "empty strings"),
        ("", "write('ab' + c)", "`+` on strings"),
        ("var n: array of char;", "", "dynamic arrays"),
        ("procedure a(n: array of char); begin end;", "a(row)", "open array parameters"),
        ("type n = (one = 1, two);", "", "chosen values"),
        ("type n = procedure(k: char);", "", "procedural types"),
        ("procedure a(const n: char); begin end;", "", "`const` or `out` parameters"),
        ("procedure a(n: char = 'a'); begin end;", "a", "default values"),
        ("", "inner()", "empty parentheses"),
        ("procedure a(n: char); forward; procedure a(n: char); begin end;", "", "repeated heading"),
        ("procedure a; inline; begin end;", "", "directives"),
        ("function f: shape; begin f := s end;", "", "structured result"),
        ("function f: char; begin Result := 'a' end;", "", "`Result`"),
        ("function f: char; begin f := 'a' end;", "f", "function as a statement"),
        ("", "c := 'abc'[i]", "selection from anything but a variable"),
        ("", "case i of 1..5: end", "ranges as `case` labels"),
        ("", "case i of 1: ; else j := 1; j := 2 end", "`else` or `otherwise`"),
        ("", "case i of 1: j := 0 otherwise j := 1 end", "`else` or `otherwise`"),
        ("type n = record case integer of 1: () end;", "", "leave out a value"),
        ("var k: colour;", "for k in hues do", "`for ... in`"),
        ("", "i += 1", "`+=`"),
        ("", "i := j shl 1", "`shl` or `shr`"),
        ("", "b := b xor b", "`xor`"),
        ("", "i := j and not 1", "bitwise"),
        ("", "i := j * -1", "sign after another operator"),
        ("", "b := i < j = b", "comparisons in a row"),
        ("", "i := integer(c)", "type casts"),
        ("", "p := @s", "address operator"),
        ("", "write(hue)", "writing of enumerations"),
        ("var n: longint;", "n := 1", "`longint`"),
        ("", "Inc(i); Inc(j)", "`Inc`"),
        ("", "while b do Break", "`Break`"),
    ];
    let programs = [
        ("begin writeln end.".to_owned(), "without a heading"),
        ("program p; uses crt; begin ClrScr; TextColor(Red) end.".to_owned(), "`uses`"),
    ];
    let rows =
        rows.map(|(declarations, statements, words)| (standard(declarations, statements), words));
    for (text, words) in rows.into_iter().chain(programs) {
        let refused = check(Dialect::Iso, &*text);
        assert_eq!(errors(&refused), ["other-dialect"], "{words}: {:?}", summary(&refused));
        assert!(refused.diagnostics[0].message().contains(words), "{:?}", summary(&refused));
        for dialect in [Dialect::Turbo, Dialect::Fpc, Dialect::Delphi] {
            let accepted = check(dialect, &*text);
            assert_eq!(errors(&accepted), [""; 0], "{words}: {:?}", summary(&accepted));
        }
    }
}

#[test]
fn what_stays_out_gets_one_message_that_names_it() {
    for (text, feature) in [
        ("library u; procedure p; begin end; exports p; end.", "libraries"),
        ("uses crt, graph; var t: PointType; begin Line(t) end.", "unit `graph`"),
        ("begin asm mov al, \"'\" end end.", "`asm`"),
        ("procedure p; assembler; asm ret end; begin end.", "`asm`"),
        ("var a: array[1..9] of char; begin write(a[1..2]) end.", "slices"),
        ("var v: variant; begin v := 1 end.", "`variant`"),
        ("var o: TObject; begin o.Dispatch(o) end.", "`Dispatch`"),
    ] {
        for dialect in [Dialect::Turbo, Dialect::Fpc, Dialect::Delphi] {
            let checked = check(dialect, text);
            assert_eq!(errors(&checked), ["unsupported"], "{text}: {:?}", summary(&checked));
            assert!(checked.diagnostics[0].message().contains(feature), "{:?}", summary(&checked));
        }
    }
    let checked = check(Dialect::Fpc, "begin asm end end.");
    assert!(matches!(*checked.diagnostics[0].cause, Cause::Unsupported { .. }));
}

/// Programs on which this front-end and Free Pascal agree: each is accepted by both, or by neither.
const AS_FREE_PASCAL: &[(&str, &str)] = &[
    ("var class, try: integer; begin class := 1; try := class end.", ""),
    ("{$mode objfpc} var class: integer; begin end.", "reserved-word"),
    ("var n: integer; begin n := 40000 end.", "out-of-range"),
    ("{$mode objfpc} var n: integer; begin n := 40000 end.", ""),
    ("var result: char; function f: real; begin result := 'a'; f := 1 end; begin end.", ""),
    (
        "{$mode objfpc} var result: char; function f: real; begin result := 'a' end; begin end.",
        "type-mismatch",
    ),
    ("function f(n: integer): integer; begin f := 1; f := f * n; Inc(f) end; begin end.", ""),
    (
        "{$mode tp} function f(n: integer): integer; begin f := f * n end; begin end.",
        "argument-count",
    ),
    (
        "type r = record n: integer end; function f: r; begin f.n := 1; with f do n := 2 end; begin write(f.n) end.",
        "",
    ),
    ("var i: integer; begin for i := 1 to 9 do i := 2 end.", "for-variable"),
    ("{$mode tp} var i: integer; begin for i := 1 to 9 do i := 9 end.", ""),
    (
        "var i: integer; procedure p(n: integer); begin for i := 1 to 2 do for n := 1 to 2 do end; begin end.",
        "",
    ),
    ("procedure p(var n: integer); begin for n := 1 to 2 do end; begin end.", "for-variable"),
    ("procedure p(const s: string); begin s[1] := 'a' end; begin end.", "not-variable"),
    ("type a = array of char; procedure p(const s: a); begin s[1] := 'a' end; begin end.", ""),
    ("const n: integer = 1; begin n := 2 end.", ""),
    ("const n: integer = 1; var a: array[1..n] of char; begin end.", "not-constant"),
    (
        "const n = trunc(7 / 2) + Length('ab') + ord('a') shl 1; var a: array[1..n] of char; begin a[199] := 'a' end.",
        "",
    ),
    ("const a: array[1..3] of integer = (1, 2); begin end.", "initial-value"),
    (
        "const a: array[1..2, boolean] of string[2] = (('a', 'b'), ('c', 'de')); h: array[0..3] of char = 'abcd'; begin end.",
        "",
    ),
    (
        "type r = record x, y: real end; const a: array[1..1] of r = ((x: 1; y: -Pi / 2)); begin end.",
        "",
    ),
    (
        "var a: array[1..3] of char; b: array[1..3] of char; begin a := b; a := 'x'; write(a + b) end.",
        "",
    ),
    ("var a: record n: char end; b: record n: char end; begin a := b end.", "type-mismatch"),
    ("procedure p(var n: longint); begin end; var i: integer; begin p(i) end.", "var-argument"),
    ("procedure p(var s: string); begin end; var t: string[9]; begin p(t) end.", ""),
    ("procedure p(a: array[1..3] of char); begin end; begin end.", "unnamed-type"),
    ("procedure p(a: array of real); begin end; begin p([1, 2.5]); p([]) end.", ""),
    ("procedure p(a: array of char); begin end; begin p('abc') end.", ""),
    ("procedure p(a: array of integer); begin end; var n: integer; begin p(n) end.", ""),
    (
        "procedure p(n: integer); begin end; procedure p(s: string); begin end; begin p(1); p('a') end.",
        "",
    ),
    (
        "procedure p(n: integer); begin end; procedure p(s: string); begin end; begin p(1.5) end.",
        "no-overload",
    ),
    (
        "procedure p(n: integer); begin end; procedure p(m: integer); begin end; begin end.",
        "duplicate-name",
    ),
    ("procedure p; begin end; procedure p(m: integer); begin end; begin p; p(1) end.", ""),
    (
        "type t = function(x: real): real; function g(x: real): real; begin g := x end; var f: t; begin f := @g; if Assigned(f) and (f <> nil) then write(f(1)) end.",
        "",
    ),
    (
        "type t = procedure; procedure p; var f: t; procedure q; begin end; begin f := @q end; begin end.",
        "routine-mismatch",
    ),
    (
        "var a: array of array of real; begin SetLength(a, 2, 3); a[1, 2] := High(a[0]); a := nil end.",
        "",
    ),
    ("var a: array of real; begin SetLength(a, 2, 3) end.", "argument-count"),
    (
        "type t = procedure; procedure p; begin end; const a: array[1..2] of t = (@p, nil); begin a[1] end.",
        "",
    ),
    ("var n: int64; begin n := -9223372036854775808 end.", ""),
    ("var a: array of integer = (1, 2, 3); begin write(a[0]) end.", ""),
    ("var s: string; begin case s of 'a', 'bc': ; 'd'..'f': else end end.", ""),
    ("var c: char; s: string; begin c := s end.", "type-mismatch"),
    ("var c: char; begin c := Copy('abc', 1, 1) end.", "type-mismatch"),
    ("var c: char; begin for c in 'abc' do write(UpCase(c)); for c in ['a'..'z'] do end.", ""),
    ("var s: string; begin for s in ['ab', 'c'] do write(s) end.", ""),
    ("var s: string[256]; begin end.", "out-of-range"),
    ("var n: integer; begin n := integer(2.5) end.", "real-for-integer"),
    ("var n: integer; begin n := round(n) + byte(-1) + ord(boolean(n)) end.", ""),
    ("var x: real; begin x := x mod 2 end.", "operand-types"),
    ("var x: real; begin Inc(x) end.", "type-mismatch"),
    ("var n: integer; begin n := n div 0 end.", "division-by-zero"),
    ("var b: boolean; begin read(b) end.", "text-io"),
    ("begin Break end.", "outside-loop"),
    ("begin Exit(1) end.", "argument-count"),
    ("begin write(Max(1, 2)) end.", "needs-unit"),
    ("uses math; var max: integer; begin max := math.Max(1, 2); system.writeln(max) end.", ""),
    ("var f: file of ansistring; begin end.", "invalid-type"),
    ("{$goto on} label a; var b: boolean; begin goto a; if b then begin a: end end.", ""),
    ("type p = ^r; r = record n: p end; var v: p; begin v.n := nil end.", "wrong-selector"),
    ("{$mode delphi} type p = ^r; r = record n: p end; var v: p; begin v.n := nil end.", ""),
    ("var a, b: ^integer; n: integer; begin a := @n; b := a; if a = b then b^ := 1 end.", ""),
];

#[test]
fn free_pascal() {
    expect(Dialect::Fpc, AS_FREE_PASCAL.iter().map(|&(text, codes)| (text.to_owned(), codes)));
}

#[test]
#[ignore = "needs fpc"]
fn free_pascal_agrees() {
    let folder = tempfile::tempdir().unwrap();
    let disagrees = |&&(text, codes): &&(&str, &str)| {
        std::fs::write(folder.path().join("test.pas"), text).unwrap();
        let fpc = std::process::Command::new("fpc")
            .args(["-s", "-Cr", "test.pas"])
            .current_dir(&folder)
            .output();
        fpc.expect("fpc is installed").status.success() != codes.is_empty()
    };
    let disagreements: Vec<_> = AS_FREE_PASCAL.iter().filter(disagrees).collect();
    assert!(disagreements.is_empty(), "{disagreements:#?}");
}
