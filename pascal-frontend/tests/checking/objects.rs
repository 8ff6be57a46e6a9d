//! Faulty programs in Object Pascal, each of which Free Pascal refuses too.

use retract_pascal::Dialect;

use crate::support::expect;

const HEAD: &str = "{$mode objfpc} {$modeswitch advancedrecords} uses sysutils;
    type a = class
      strict private s: integer; strict protected r: integer;
      public f: integer; procedure v; virtual; abstract; procedure m; property p: integer read f;
    end;
    b = class(a) end; c = class end; i = interface procedure go; end;
    var x: a; y: b; z: c; n: integer;
    procedure a.m; begin end;\n";

/// What follows [`HEAD`], and the codes of its errors.
const PROGRAMS: &[(&str, &str)] = &[
    ("begin x := y; x.f := x.p; writeln(x = y, x is b) end.", ""),
    ("begin y := x end.", "type-mismatch"),
    ("begin x := z end.", "type-mismatch"),
    ("begin writeln(x = z) end.", "operand-types"),
    ("begin writeln(x is c) end.", "type-mismatch"),
    ("begin writeln(n is a) end.", "type-mismatch"),
    ("begin writeln(x) end.", "text-io"),
    ("begin x.g := 1 end.", "unknown-field"),
    ("begin x.s := 1 end.", "visibility"),
    ("begin n := x.r end.", "visibility"),
    ("begin x.p := 1 end.", "property"),
    ("begin inc(x.p) end.", "not-variable"),
    ("begin a.f := 1 end.", "wrong-sort"),
    ("begin a.m end.", "wrong-sort"),
    ("begin n := x.m end.", "wrong-sort"),
    ("begin x.m(1) end.", "argument-count"),
    ("begin x^.f := 1 end.", "wrong-selector"),
    ("begin new(x) end.", "type-mismatch"),
    ("begin inherited end.", "inheritance"),
    ("var k: class of b; begin k := a end.", "type-mismatch"),
    ("procedure q(var o: a); begin end; begin q(y) end.", "var-argument"),
    ("type d = class procedure q; end; begin end.", "forward"),
    ("type d = class; begin end.", "forward"),
    ("procedure c.q; begin end; begin end.", "unknown-field"),
    ("procedure a.v; begin end; begin end.", "duplicate-name"),
    (
        "type d = class procedure q(k: char); end; procedure d.q(k: real); begin end; begin end.",
        "forward",
    ),
    ("type d = class(a) f: char; end; begin end.", "duplicate-name"),
    ("type d = class(integer) end; begin end.", "type-mismatch"),
    ("type d = class sealed end; e = class(d) end; begin end.", "inheritance"),
    (
        "type d = class(a) procedure m; override; end; procedure d.m; begin end; begin end.",
        "inheritance",
    ),
    ("type d = class(a) procedure v(k: char); override; abstract; end; begin end.", "inheritance"),
    ("type d = class procedure q; abstract; end; begin end.", "inheritance"),
    (
        "type d = class(a) procedure v; override; end; procedure d.v; begin inherited v end; begin end.",
        "inheritance",
    ),
    (
        "type d = class(a) procedure q; end; procedure d.q; begin inherited q end; begin end.",
        "inheritance",
    ),
    (
        "type d = class(a) procedure q; end; procedure d.q; begin s := r end; begin end.",
        "visibility",
    ),
    (
        "type d = class(a) class procedure q; end; class procedure d.q; begin f := 1 end; begin end.",
        "wrong-sort",
    ),
    ("type d = class(a) property q: char read f; end; begin end.", "property"),
    ("type d = class(a) property q: integer write f; end; begin n := d(x).q end.", "property"),
    ("procedure q; type d = class end; begin end; begin end.", "local-class"),
    ("type d = class(TInterfacedObject, i) end; begin end.", "interface"),
    ("type d = class(TObject, i) procedure go; virtual; abstract; end; begin end.", "interface"),
    ("var j: i; begin j := x end.", "type-mismatch"),
    ("var e: procedure; begin e := @x.m end.", "routine-mismatch"),
    ("var e: procedure of object; procedure q; begin end; begin e := @q end.", "routine-mismatch"),
    ("var e: procedure(k: char) of object; begin e := @x.m end.", "routine-mismatch"),
    (
        "type d = record procedure q; end; procedure d.q; begin end; var e: d; begin e := e + e end.",
        "operand-types",
    ),
    (
        "type d = record end; operator * (e: d): d; begin result := e end; begin end.",
        "argument-count",
    ),
    (
        "type d = object procedure q; end; procedure d.q; begin end; var e: ^d; begin new(e, q) end.",
        "wrong-sort",
    ),
    ("begin raise 1 end.", "type-mismatch"),
    ("begin raise Exception end.", "type-mismatch"),
    ("begin raise end.", "raise"),
    ("begin try finally raise end end.", "raise"),
    ("begin try except on e: integer do end end.", "type-mismatch"),
    ("begin try except on e: Exception do end; writeln(e.Message) end.", "unknown-name"),
    ("{$goto on} label 1; begin try goto 1 finally end; 1: end.", "goto"),
    ("{$goto on} label 1; begin goto 1; try 1: except end end.", "goto"),
    ("procedure q(var e); begin e := 1 end; begin end.", "type-mismatch"),
    ("procedure q(var e); begin end; begin q(1) end.", "not-variable"),
    (
        "type d = record end; var e: d; procedure q(k: array of const); begin end; begin q([e]) end.",
        "type-mismatch",
    ),
    (
        "type d = class(a) procedure q(f: char); virtual; abstract; end; begin end.",
        "duplicate-name",
    ),
    (
        "type d = class(a) procedure q; end; procedure d.q; var m: char; begin end; begin end.",
        "duplicate-name",
    ),
    (
        "type d = class procedure q; procedure q; end; procedure d.q; begin end; begin end.",
        "duplicate-name",
    ),
    ("type d = class(e) end; begin d.Create(1).q end.", "unknown-name"),
    (
        "type d = record k: char end; e = class g: d; property q: d read g; end; var o: e; begin o.q.k := 'a' end.",
        "not-variable",
    ),
    ("operator + (k, l: real): real; begin result := k end; begin end.", "duplicate-name"),
    ("var e: procedure of object; begin e := @x.m; writeln(e = @x.m, HexStr(x)) end.", ""),
    ("type d = interface class procedure q; end; begin end.", "invalid-type"),
    ("type d = record destructor q; end; destructor d.q; begin end; begin end.", "invalid-type"),
    ("var e: pointer; begin n := e^ end.", "type-mismatch"),
    ("var e: pointer; begin x := e end.", "type-mismatch"),
    ("var e: PChar; t: string; begin e := t end.", "type-mismatch"),
    ("var e: text; begin reset(e, 1) end.", "argument-count"),
    ("var e: int64; begin e := 18446744073709551615 end.", "out-of-range"),
];

#[test]
fn each_mistake_gets_one_message() {
    expect(Dialect::Fpc, PROGRAMS.iter().map(|&(text, codes)| (format!("{HEAD}{text}"), codes)));
}

#[test]
#[ignore = "needs fpc"]
fn free_pascal_agrees() {
    let folder = tempfile::tempdir().unwrap();
    let disagrees = |&&(text, codes): &&(&str, &str)| {
        std::fs::write(folder.path().join("test.pas"), format!("{HEAD}{text}")).unwrap();
        let mut fpc = std::process::Command::new("fpc");
        let built = fpc.args(["-s", "-Cr", "test.pas"]).current_dir(&folder).output();
        built.expect("fpc is installed").status.success() != codes.is_empty()
    };
    let disagreements: Vec<_> = PROGRAMS.iter().filter(disagrees).collect();
    assert!(disagreements.is_empty(), "{disagreements:#?}");
}
