//! The static rules of ISO 7185. Each row is declarations, statements, and the codes of the errors.

use retract_pascal::Dialect;

use crate::support::expect;

pub(crate) fn standard(declarations: &str, statements: &str) -> String {
    format!(
        "program test(input, output);
        type word4 = packed array[1..4] of char; colour = (red, green, blue);
          shape = record case round: boolean of true: (radius: real); false: (side: integer) end;
        var i, j: integer; x: real; b: boolean; c: char; w: word4; hue: colour; s: shape; p: ^shape;
          row: array[1..4] of char; hues: set of colour; t: text; numbers: file of integer;
        procedure change(var n: integer); begin n := 0 end;
        procedure inner; {declarations} begin {statements} end;
        begin end."
    )
}

fn rules(rows: &[(&str, &str, &'static str)]) {
    expect(
        Dialect::Iso,
        rows.iter()
            .map(|&(declarations, statements, codes)| (standard(declarations, statements), codes)),
    );
}

#[test]
fn scopes() {
    rules(&[
        ("type integer = char; var true: integer;", "true := 'a'", ""),
        ("var k, K: char;", "", "duplicate-name"),
        ("const k = red; red = 1;", "", "used-before-declared"),
        ("type colour = array[colour] of char;", "", "used-before-declared"),
        ("type r = record a: real; real: char end;", "", "used-before-declared"),
        (
            "procedure a; begin change(i) end; procedure change; begin end;",
            "",
            "used-before-declared",
        ),
        ("procedure a(colour: colour); begin end;", "", "used-before-declared"),
        ("procedure a(k: colour); type colour = char; begin end;", "", ""),
        ("procedure a(k: char); var k: char; begin end;", "", "duplicate-name"),
        ("type link = ^shape; shape = char; var q: link;", "q^ := 'a'", ""),
        ("type link = ^nowhere;", "", "unknown-name"),
        ("var side: char;", "with s do side := 1; side := 'a'", ""),
    ]);
    let programs = [
        ("program p; begin writeln end.", "program-parameter"),
        ("program p(output); begin if eof then writeln end.", "program-parameter"),
        ("program p(f); begin end.", "program-parameter"),
        ("program p(output); var output: text; begin end.", "duplicate-name"),
        ("program p; var output, p: char; begin output := p end.", ""),
    ];
    expect(Dialect::Iso, programs.map(|(text, codes)| (text.to_owned(), codes)));
}

#[test]
fn types() {
    rules(&[
        ("const k = -maxint; type r = k..maxint;", "", ""),
        ("const k = -red;", "", "type-mismatch"),
        ("const k = 2147483648;", "", "number-too-large"),
        ("type r = 9..1;", "", "empty-range"),
        ("type r = 1..'z';", "", "type-mismatch"),
        ("type r = array[real] of char;", "", "type-mismatch"),
        ("type r = set of integer;", "", "invalid-type"),
        ("type r = file of record f: text end;", "", "invalid-type"),
        ("type r = record case colour of red, green: (); blue, red: () end;", "", "duplicate-case"),
        ("type d = 1..2; r = record case d of 1, 2, 3: () end;", "", "out-of-range"),
        ("type r = record case 1..2 of 1, 2: () end;", "", "unnamed-type"),
    ]);
}

#[test]
fn assignments_and_operators() {
    rules(&[
        ("", "x := i; w := 'four'; hues := [] + [red..hue]; p := nil; b := w < 'five'", ""),
        ("", "i := x", "real-for-integer"),
        ("", "w := 'seven'", "type-mismatch"),
        ("", "row := 'four'", "type-mismatch"),
        ("var other: array[1..4] of char;", "row := other", "type-mismatch"),
        ("var other: packed set of colour;", "other := [red]; hues := other", "type-mismatch"),
        ("", "t := t", "file-copied"),
        ("", "b := s = s", "operand-types"),
        ("", "b := hues < hues", "operand-types"),
        ("", "b := p <= p", "operand-types"),
        ("", "b := i in hues", "operand-types"),
        ("", "i := x div 2", "operand-types"),
        ("", "hues := [red, 1]", "type-mismatch"),
        ("", "c := row['a']", "type-mismatch"),
        ("", "i^ := 1", "wrong-selector"),
        ("", "red := green", "wrong-sort"),
        ("", "if false then i := 1 div 0; if false then c := row[5]", ""),
    ]);
}

#[test]
fn routines() {
    let apply = "procedure apply(procedure q(var n: integer)); begin q(i) end;";
    rules(&[
        ("", "change(s.side); change(p^.side)", ""),
        ("", "change((i))", "var-argument"),
        ("var d: 0..9;", "change(d)", "var-argument"),
        ("var a: packed array[1..2] of integer;", "change(a[1])", "var-argument"),
        ("var r: packed record k: integer end;", "with r do change(k)", "var-argument"),
        ("procedure flip(var k: boolean); begin end;", "flip(s.round)", "var-argument"),
        ("", "change(i, j)", "argument-count"),
        ("", "i := change(j)", "wrong-sort"),
        ("procedure a(f: text); begin end;", "", "file-copied"),
        ("function f: char; begin end;", "", "no-result"),
        ("function f: char; procedure g; begin f := 'a' end; begin g end;", "", ""),
        ("function f: char; begin f := 'a' end;", "f := 'b'", "wrong-sort"),
        ("function f; begin end;", "", "result-type"),
        ("procedure a(k: char); forward; procedure a; begin c := k end;", "", ""),
        ("procedure a; forward;", "", "forward"),
        ("procedure a(k: char); forward; procedure a(k: real); begin end;", "", "forward"),
        (apply, "apply(change)", ""),
        (apply, "apply(inner)", "routine-mismatch"),
        (apply, "apply(new)", "routine-mismatch"),
        (
            "procedure a(procedure q(m, n: char)); begin end; procedure z(m: char; n: char); begin end;",
            "a(z)",
            "routine-mismatch",
        ),
    ]);
}

#[test]
fn conformant_arrays() {
    let pair = "var other: array[1..4] of char; procedure two(var m, n: array[l..h: integer] of char); begin m := n; i := h - l end;";
    let text = "procedure show(a: packed array[l..h: integer] of char); begin end;";
    rules(&[
        (pair, "two(row, row)", ""),
        (pair, "two(row, other)", "conformant-array"),
        (text, "show('any length'); show(w)", ""),
        (text, "show(row)", "type-mismatch"),
        ("procedure a(m: array[l..h: integer] of char); begin a(m) end;", "", "conformant-array"),
        ("procedure a(m: array[l..h: integer] of char); begin l := 1 end;", "", "wrong-sort"),
        (
            "procedure a(m: packed array[l..h: char; k..g: char] of char); begin end;",
            "",
            "invalid-type",
        ),
    ]);
}

#[test]
fn statements() {
    let local = "var k: integer;";
    rules(&[
        (local, "for k := 1 to 9 do i := k; k := 0", ""),
        ("", "for i := 1 to 9 do", "for-variable"),
        (local, "for k := 1 to 9 do read(k)", "for-variable"),
        (local, "for k := 1 to 9 do change(k)", "for-variable"),
        (local, "for k := 1 to 9 do for k := 1 to 2 do", "for-variable"),
        ("var k: integer; procedure a; begin k := 1 end;", "for k := 1 to 9 do", "for-variable"),
        ("", "case i of 1, 2: ; 2: end", "duplicate-case"),
        ("", "case i of j: end", "not-constant"),
        ("", "while i do", "type-mismatch"),
        ("", "with i do", "type-mismatch"),
        ("label 1; procedure a; begin goto 01 end;", "1: if b then goto 1", ""),
        ("label 1;", "if b then 1: begin goto 1 end", ""),
        ("label 1;", "goto 1; begin 1: end", "goto"),
        ("label 1;", "if b then goto 1 else 1:", "goto"),
        ("label 1; procedure a; begin goto 1 end;", "while b do begin 1: end", "goto"),
        ("label 1;", "", "label"),
        ("label 1;", "1: ; 1:", "label"),
        ("", "goto 2", "label"),
    ]);
}

#[test]
fn required_routines() {
    rules(&[
        (
            "",
            "new(p, true); dispose(p, true); pack(row, 1, w); unpack(w, row, 1); read(numbers, x); write(t, w:5, x:8:2, b)",
            "",
        ),
        ("", "new(p, true, false)", "no-such-variant"),
        ("", "pack(w, 1, row)", "type-mismatch type-mismatch"),
        ("", "i := trunc(j)", "type-mismatch"),
        ("", "x := succ(x)", "type-mismatch"),
        ("", "b := eoln(numbers)", "type-mismatch"),
        ("", "writeln(numbers)", "type-mismatch"),
        ("", "write(t)", "argument-count"),
        ("", "write(i:1:2)", "text-io"),
        ("", "write(numbers, i:1)", "text-io"),
        ("", "write(row)", "text-io"),
        ("", "read(b)", "text-io"),
        ("", "read(w)", "text-io"),
    ]);
}
