//! Each run-time error, in both kinds of dialect.

use retract_pascal::{Dialect, run};

use crate::{assert_outcomes, attempt, lowered};

#[test]
fn every_dialect_checks_these() {
    let variants = "type k = (a, b); var r: record case t: k of a: (i: integer); b: (c: char) end;";
    let rows = [
        (
            "var d: 0..9; i: integer; begin i := 10; d := i end.",
            "!the value 10 is out of the range 0..9",
        ),
        (
            "var a: array['a'..'c'] of real; c: char; begin c := 'd'; a[c] := 0 end.",
            "!the index 'd' is out of the range 'a'..'c'",
        ),
        (
            "var s: set of 1..3; i: integer; begin i := 4; s := [1, i] end.",
            "!the value 4 is out of the range 1..3",
        ),
        (
            "var i: integer; begin i := 256; write(chr(i)) end.",
            "!the value 256 is out of the range #0..#255",
        ),
        (
            "var c: (red, blue); begin c := blue; c := succ(c) end.",
            "!the value 2 is out of the range red..blue",
        ),
        (
            "var d: 0..9; n: integer; begin n := 10; for d := n to 0 do; write('a'); for d := 0 to n do end.",
            "a!the value 10 is out of the range 0..9",
        ),
        ("var i: integer; begin i := 0; i := 1 div i end.", "!division by zero"),
        ("var i: integer; begin i := 0; i := 1 mod i end.", "!division by zero"),
        ("var x: real; begin x := 0; x := 1 / x end.", "!division by zero"),
        (
            "var x: real; begin x := 1e200; x := x * x end.",
            "!real overflow: the result is too large",
        ),
        ("var x: real; begin x := -4; x := sqrt(x) end.", "!`sqrt` cannot take the value -4.0"),
        ("var x: real; begin x := 0; x := ln(x) end.", "!`ln` cannot take the value 0.0"),
        ("var p: ^real; begin p := nil; p^ := 1 end.", "!the pointer is nil"),
        ("var p: ^real; begin p := nil; dispose(p) end.", "!the pointer is nil"),
        (
            "var p, q: ^real; begin new(p); q := p; dispose(p); new(p); q^ := 1 end.",
            "!the pointer's variable has been disposed of",
        ),
        (
            "var p: ^real; begin new(p); dispose(p); dispose(p) end.",
            "!the pointer's variable has been disposed of",
        ),
        (
            &format!("{variants} begin r.t := a; r.i := 1; write(r.c) end."),
            "!the field `c` is in an inactive variant",
        ),
        ("var f: text; begin write(f, 1) end.", "!the file is not open"),
        ("begin write(input, 1) end.", "!the file is not open for writing"),
        ("var c: char; begin read(output, c) end.", "!the file is not open for reading"),
    ];
    assert_outcomes(Dialect::Iso, &rows);
    assert_outcomes(Dialect::Fpc, &rows);
}

#[test]
fn iso_checks_these_too() {
    let long =
        "type r = record case t: boolean of true: (i: integer); false: () end; var p: ^r; v: r;";
    let held = "!this would take away a variable to which a `var` parameter or a `with` refers";
    let undefined = "!a variable is used while its value is undefined";
    assert_outcomes(
        Dialect::Iso,
        &[
            (
                "var i: integer; begin i := maxint; i := i + 1 - 1 end.",
                "!integer overflow: the result is outside -2147483647..2147483647",
            ),
            ("var i: integer; begin i := -2; i := 7 mod i end.", "!`mod` cannot take the value -2"),
            (
                "var i, j: integer; begin if false then i := 1; j := i end.",
                "!`i` is used while its value is undefined",
            ),
            (
                "var i: integer; begin for i := 1 to 2 do; write(i) end.",
                "!`i` is used while its value is undefined",
            ),
            ("var a: array[1..2] of real; begin a[1] := 0; a[1] := a[2] end.", undefined),
            ("var s: packed array[1..2] of char; begin s[1] := 'a'; write(s) end.", undefined),
            (
                "function f: real; begin if false then f := 1 end; begin write(f) end.",
                "!the function `f` ends with its result undefined",
            ),
            (
                "var c: char; begin c := 'x'; case c of 'a': end end.",
                "!no arm of the `case` matches 'x'",
            ),
            (
                "var i: integer; begin i := 0; write(1:i) end.",
                "!`write` cannot take the value 0 after a colon",
            ),
            ("var c: char; begin read(c) end.", "!cannot read past the end of the file"),
            ("var f: file of real; begin rewrite(f); put(f) end.", undefined),
            (
                &format!(
                    "{long} begin v.t := true; v.i := 1; v.t := false; v.t := true; write(v.i) end."
                ),
                undefined,
            ),
            (
                &format!("{long} begin v.t := false; v.i := 1 end."),
                "!the field `i` is in an inactive variant",
            ),
            (
                &format!("{long} begin new(p, true); p^.t := false end."),
                "!`new` made this record for another variant",
            ),
            (
                &format!("{long} begin new(p, true); v := p^ end."),
                "!a record that `new` made with tags cannot be used as a whole",
            ),
            (
                &format!("{long} begin new(p, true); dispose(p, false) end."),
                "!`dispose` must have the same tags as `new` had",
            ),
            (&format!("{long} begin new(p); p^.t := true; dispose(p, true) end."), ""),
            (&format!("{long} begin new(p); with p^ do dispose(p) end."), held),
            (
                &format!(
                    "{long} procedure q(var n: integer); begin v.t := false end; begin v.t := true; q(v.i) end."
                ),
                held,
            ),
            (
                &format!(
                    "label 1; {long} begin new(p); with p^ do goto 1; 1: dispose(p); write('ok') end."
                ),
                "ok",
            ),
        ],
    );
}

#[test]
fn free_pascal_checks_these_too() {
    assert_outcomes(
        Dialect::Fpc,
        &[
            (
                "var i: integer; begin i := maxint; write(i + 1); i := i + 1 end.",
                "32768!the value 32768 is out of the range -32768..32767",
            ),
            (
                "var n: int64; begin n := Low(n); n := -n end.",
                "!integer overflow: the result is outside -9223372036854775808..9223372036854775807",
            ),
            (
                "var a: array of real; begin SetLength(a, 2); a[2] := 0 end.",
                "!the index 2 is out of the range 0..1",
            ),
            (
                "var s: ansistring; begin s := 'ab'; write(s[3]) end.",
                "!the index 3 is out of the range 1..2",
            ),
            (
                "var s: string[2]; i: byte; begin i := 3; s[i] := 'x' end.",
                "!the index 3 is out of the range 0..2",
            ),
            ("uses sysutils; begin write(StrToInt('1x')) end.", "!'1x' is not an integer"),
            (
                "uses sysutils; begin write(Format('%d', ['a'])) end.",
                "!'%d' is not a format that suits the values",
            ),
            (
                "var i: integer; p: ^integer; begin p := @i; dispose(p) end.",
                "!the pointer did not come from `new`",
            ),
            ("var p: procedure; begin p := nil; p end.", "!the pointer is nil"),
            ("var f: text; begin rewrite(f) end.", "!the file has no name"),
            ("begin Assert(1 > 2, 'order') end.", "!an assertion failed: 'order'"),
        ],
    );
}

#[test]
fn fill_char_stays_inside_its_array_or_string() {
    let program = |body| {
        format!(
            "var m: array[1..2, 1..2] of word; d: array of word; s: string[4];
            procedure p(var a: array of word; n: byte); begin FillChar(a[1], n, 1); write(a[1]) end;
            begin SetLength(d, 2); {body} end."
        )
    };
    for (body, expected) in [
        ("FillChar(m[1, 2], 5, 1); write(m[1, 1], ' ', m[2, 1], ' ', m[2, 2])", "0 257 1"),
        ("FillChar(m[1, 2], 7, 1)", "!the value 7 is out of the range 0..6"),
        ("FillChar(m, 9, 0)", "!the value 9 is out of the range 0..8"),
        (
            "FillChar(d[0], 4, 1); write(d[1]); FillChar(d[1], 3, 1)",
            "257!the value 3 is out of the range 0..2",
        ),
        (
            "m[2, 1] := 258; Move(m[2], d[0], 3); write(d[0]); Move(m, d[1], 3)",
            "258!the value 3 is out of the range 0..2",
        ),
        ("Move(m[2, 2], d[0], 4)", "!the value 4 is out of the range 0..2"),
        ("p(d, 2); p(m[1], 3)", "257!the value 3 is out of the range 0..2"),
        (
            "s := 'abcd'; FillChar(s[2], 2, '-'); write(s); FillChar(s[2], 4, '-')",
            "a--d!the index 5 is out of the range 0..4",
        ),
    ] {
        assert_outcomes(Dialect::Fpc, &[(&program(body), expected)]);
    }
}

#[test]
fn outside_iso_what_is_not_set_is_zero() {
    let text = "var i: integer; x: real; s: string; b: boolean; t: set of char; p: ^real;
        begin write(i, x:4:1, '[', s, ']', b, t = [], p = nil) end.";
    assert_outcomes(Dialect::Fpc, &[(text, "0 0.0[]FALSETRUETRUE")]);
}

#[test]
fn a_stop_has_the_line_of_each_call() {
    let program = lowered(
        Dialect::Fpc,
        "function share(n: integer): integer;
        begin share := 100
          div n end;
        procedure down(n: integer);
        begin write(share(n), ' ');
          down(n - 1) end;
        begin
          down(2) end.",
    );
    let (output, result) = attempt(&program, &run::Options::default(), "");
    let stack = result.unwrap_err().stack;
    let stack: Vec<_> = stack
        .iter()
        .map(|call| (&*program[call.routine].name, program.sources.line(call.span)))
        .collect();
    assert_eq!(output, "50 100 ");
    assert_eq!(stack[..4], [("share", 2), ("down", 5), ("down", 6), ("down", 6)]);
    assert_eq!((stack.len(), stack[4].1), (5, 8));
}
