//! Small programs on which interpreters differ from Free Pascal 3.2.2 without a word.

use retract_pascal::{Dialect, Options, SourceFile, check, run};

use crate::oracle::built_and_run;
use crate::{attempt, lowered};

/// A program, its input, and its output.
#[rustfmt::skip]
const RUN: &[(&str, &str, &str)] = &[
    ("uses sysutils; begin write(StrToInt64('5000000000')) end.", "", "5000000000"),
    ("var f: text; begin {$I-} Assign(f, 'first.txt'); Reset(f); Assign(f, 'out.txt'); write(IOResult); Rewrite(f); Close(f);
      Assign(f, 'first.txt'); Reset(f); write(IOResult); Assign(f, 'out.txt'); Reset(f); write(IOResult) end.", "", "220"),
    ("var w, code: word; begin Val('-5', w, code); write(code) end.", "", "2"),
    ("var w: word; q: qword; code: word; begin {$I-} read(w); code := IOResult; write(code); read(q); code := IOResult; write(code:4) end.", "-5 -5", "106 106"),
    ("uses sysutils; var d: double; begin d := 1.005; write(FloatToStrF(d, ffFixed, 15, 2)) end.", "", "1.01"),
    ("begin write(3.14159265358979323846264338327950288) end.", "", " 3.14159265358979323851E+0000"),
    ("const a: extended = Pi; b: extended = 0.1 * 3; c = 1e-4000; begin write(a, b, c, 1.5e4000) end.", "",
     " 3.14159265358979323851E+0000 3.00000000000000000011E-0001 9.99999999999999999987E-4001 1.50000000000000000003E+4000"),
    ("uses sysutils; begin write(Format('%u', [-1]), FormatFloat(' 0.00e+00', 1234.5)) end.", "", "4294967295 1.23e+03"),
    ("begin write(HexStr(-1, 10), Hi(100):2) end.", "", "00FFFFFFFF 0"),
    ("var b: boolean; function F: boolean; begin write('called'); F := true end;
      begin b := false; {$push}{$B+}{$pop} if b and F then; write('.') end.", "", "."),
    ("var f: text; begin {$I- no checks} Assign(f, 'none.txt'); Reset(f); write(IOResult) end.", "", "2"),
    ("{$modeswitch ansistrings} var s: string; begin s := StringOfChar('a', 300); write(Length(s)) end.", "", "300"),
    ("const N = 3; begin {$ifdef VER3} write(1); {$endif} {$if N > 2} write(2); {$endif} write({$I %FPCTARGETOS%}) end.", "", "12Linux"),
    ("{$packrecords 1} type R = record a: byte; b: longint end; begin write(SizeOf(R)) end.", "", "5"),
    ("{$mode tp} type R = record a: (p, q); b: (x, y); c: set of 0..7 end; begin write(SizeOf(R)) end.", "", "3"),
    ("uses crt; begin write(Ord(ReadKey)) end.", "\n", "10"),
    ("{$mode delphi} var x: real; begin x := 7.; write(1 << 3, x:4:1) end.", "", "8 7.0"),
    ("var a: array of integer = (); begin write(Length(a)) end.", "", "0"),
    ("var v: record x: integer end; begin with (v) do x := 4; write(v.x) end.", "", "4"),
    ("var n: integer; begin for n := -1 to 300 do if n in [-1, 3] then write(n:4); write(44 in [300], 5 in [-2..9]) end.", "", "   3 255TRUEFALSE"),
    ("uses strutils; begin write(LeftStr('abc', 2)) end.", "", "ab"),
    ("{$mode delphi} program p; var p: integer; function f: integer; var f: integer; begin Result := 1 end; begin write(f) end.", "", "1"),
    ("program p; procedure p; var p: integer; begin p := 1; write(p) end; begin p end.", "", "1"),
    ("var a, b: byte; n: integer; begin a := 1; b := 9; n := a + a - b; write(n, ' ', a + a - b, a + a > n) end.", "", "-7 18446744073709551609FALSE"),
    ("{$H+} var s: shortstring; begin s := StringOfChar('a', 200); write(Length(s + s), Length('ab' + s + s):4) end.", "", "255 402"),
    ("uses sysutils; var b: byte; begin b := 10; write(IntToHex(b), ' ', IntToHex(70000)) end.", "", "0A 00011170"),
    ("{$mode objfpc}{$H+} type L = array of byte; var s: string; a: L; procedure p(out s: string; out a: L); begin write(Length(s), Length(a)) end;
      begin s := 'old'; a := [1]; p(s, a) end.", "", "00"),
    ("uses sysutils; var n: integer; function Next: integer; begin Inc(n); Next := n end; begin write(Format('%d%d%d', [Next, n, Next])) end.", "", "112"),
    ("procedure p(const a: array of longint); begin write(SizeOf(a)) end; begin p([1, 2, 3]); write(SizeOf('abc'):2, SizeOf(text):4) end.", "", "12 3 888"),
    ("begin write(-0.0:0:1, 0.0:4:1) end.", "", "-0.0 0.0"),
];

/// Programs that declare a name twice.
const REFUSED: &[&str] = &[
    "function f: integer; var f: integer; begin end; begin end.",
    "{$mode objfpc} function f(f: integer): integer; begin end; begin end.",
    "function f: integer; const f = 1; begin end; begin end.",
    "function f: integer; procedure f; begin end; begin end; begin end.",
    "{$mode objfpc} type C = class function f: integer; end; function C.f: integer; var f: integer; begin end; begin end.",
    "program p; var p: integer; begin end.",
    "program p; type e = (p, q); begin end.",
    "{$mode tp} program p; const p = 1; begin end.",
    "{$mode tp} program p; procedure p; begin end; begin end.",
    "uses math; var math: integer; begin end.",
];

#[test]
fn each_prints_what_free_pascal_does() {
    for (text, input, expected) in RUN {
        let folder = tempfile::tempdir().unwrap();
        let mut options = run::Options::default();
        options.folder = folder.path().into();
        let (output, status) = attempt(&lowered(Dialect::Fpc, text), &options, input);
        assert_eq!(
            (output.as_str(), status.map_err(|stop| stop.to_string())),
            (*expected, Ok(0)),
            "{text}"
        );
    }
}

#[test]
fn a_name_may_not_repeat_that_of_its_function_or_program() {
    for text in REFUSED {
        let checked = check(SourceFile::new("test.pas", *text), &Options::default());
        let errors = checked.diagnostics.iter().filter(|found| found.is_error());
        assert_eq!(
            errors.map(|error| error.code()).collect::<Vec<_>>(),
            ["duplicate-name"],
            "{text}"
        );
    }
}

#[test]
fn a_result_that_depends_on_the_order_of_operands_gets_a_warning() {
    let head = "var x, y: integer; procedure Bump; begin Inc(x) end; function F: integer; begin Bump; F := 1 end;
        function G(var n: integer): integer; begin n := 2; G := 1 end;";
    for (statement, count) in [
        ("x := x + F", 1),
        ("Inc(x, 2 * F)", 1),
        ("y := y * G(y)", 1),
        ("y := y + F + G(x)", 0),
        ("x := F + x", 0),
    ] {
        let checked = check(
            SourceFile::new("test.pas", format!("{head} begin {statement} end.")),
            &Options::default(),
        );
        let warnings =
            checked.diagnostics.iter().filter(|found| found.code() == "evaluation-order");
        assert_eq!(warnings.count(), count, "{statement}");
    }
}

#[test]
#[ignore = "needs fpc"]
fn free_pascal_agrees() {
    for (text, input, expected) in RUN {
        assert_eq!(built_and_run(text, &[], input).as_deref(), Ok(*expected), "{text}");
    }
    for text in REFUSED {
        let errors = built_and_run(text, &[], "").unwrap_err();
        assert!(
            errors[0].1.contains("uplicate") || errors[0].1.contains("overloaded"),
            "{text}: {errors:?}"
        );
    }
}
