//! The run-time errors of objects, exceptions and raw memory, and the code that they lower to.

use retract_pascal::run::{self, Fault, Stop};
use retract_pascal::{Dialect, Span, ir};

use crate::{assert_outcomes, attempt, lowered, outcome_with};

const HEAD: &str = "uses sysutils;
type t = class n: integer; procedure m; procedure v; virtual; end; u = class(t) end;
procedure t.m; begin end; procedure t.v; begin end;
var a, b: t; p: ^integer;\n";

fn stopped(text: &str) -> (ir::Program, Stop) {
    let program = lowered(Dialect::Delphi, &format!("{HEAD}{text}"));
    let stop = attempt(&program, &run::Options::default(), "").1.unwrap_err();
    (program, stop)
}

fn text(program: &ir::Program, span: Span) -> &str {
    str::from_utf8(program.sources.text(span)).unwrap()
}

#[test]
fn a_use_after_free_has_both_places() {
    for (free, used, place) in [
        ("b.Free", "write(a.n)", "a.n"),
        ("b.Free", "a.Free", "a.Free"),
        ("b.Destroy", "a.m", "a.m"),
        ("FreeAndNil(b)", "a.v", "a.v"),
        ("b.Free", "write(a is u)", "a is u"),
        ("b.Free", "try a.n := 1 finally t.Create.Free end", "a.n := 1"),
    ] {
        // Other objects take the freed one's place in between.
        let others = "u.Create.Free; b := t.Create";
        let (program, stop) =
            stopped(&format!("begin a := t.Create; b := a; {free}; {others}; {used} end."));
        assert_eq!(stop.fault, Fault::FreedObject, "{used}");
        assert_eq!((text(&program, stop.stack[0].span), stop.stack.len()), (place, 1));
        assert_eq!(text(&program, stop.freed.unwrap()), free);
    }
    let (program, stop) = stopped("begin new(p); dispose(p); write(p^) end.");
    assert_eq!(stop.fault, Fault::DisposedPointer);
    assert_eq!(text(&program, stop.freed.unwrap()), "dispose(p)");
}

#[test]
fn what_nothing_handles_is_shown_where_it_began() {
    for (start, message) in [
        ("raise EAbort.Create('why'#27)", "the exception `EAbort` is not handled: why "),
        ("a := t.Create as u", "an object of the class `t` is no `u`"),
        ("a.v", "the object is nil"),
    ] {
        let (program, stop) = stopped(&format!(
            "procedure inner; begin try {start} finally write end end;
             procedure outer; begin try inner except on EDivByZero do end end;
             begin try outer except raise end end."
        ));
        assert_eq!(stop.to_string(), message);
        let places: Vec<_> = stop.stack.iter().map(|call| text(&program, call.span)).collect();
        assert!(start.ends_with(places[0]), "{places:?}");
        assert_eq!(places[1..], ["inner", "outer"]);
    }
}

#[test]
fn a_limit_is_never_caught() {
    let mut options = run::Options::default();
    (options.max_steps, options.max_depth) = (Some(100_000), 100);
    (options.max_memory, options.max_output) = (1 << 20, 1000);
    for (body, message) in [
        ("repeat until false", "!the limit of 100000 steps is passed"),
        ("r", "!the call depth limit of 100 is passed"),
        ("SetLength(s, 9999999)", "!the memory limit of 1 MiB is passed"),
        ("write('':2000)", "!the output limit of 1000 bytes is passed"),
        ("FileExists('/')", "!the file '/' is outside the working folder"),
    ] {
        let text = format!(
            "uses sysutils; var s: string; procedure r; begin r end;
             begin try try {body} finally write('finally') end except write('caught') end end."
        );
        assert_eq!(outcome_with(Dialect::Delphi, &text, &options, ""), message);
    }
}

#[test]
fn run_time_errors() {
    assert_outcomes(
        Dialect::Delphi,
        &[
            // Without `sysutils` an error has no object, so only a bare `except` takes it.
            ("var n: integer; begin try write(1 div n) except write('caught') end end.", "caught"),
            (
                "var n: integer; begin try write(1 div n) except on TObject do end end.",
                "!division by zero",
            ),
            (
                "type t = class procedure p; virtual; abstract; end; begin t.Create.p end.",
                "!the method `t.p` is abstract",
            ),
            (
                "type t = object procedure p; virtual; end; procedure t.p; begin end; var o: t; begin o.p end.",
                "!a virtual method is called before the object's constructor",
            ),
            ("type i = interface procedure p; end; var o: i; begin o.p end.", "!the object is nil"),
            (
                "var p: pointer; begin GetMem(p, 4); FreeMem(p); FreeMem(p) end.",
                "!the pointer's variable has been disposed of",
            ),
            (
                "var p: pointer; begin p := @p; FreeMem(p) end.",
                "!the pointer did not come from `new`",
            ),
            (
                "var p: pointer; begin GetMem(p, 4); FillChar(p^, 5, 1) end.",
                "!the pointer leads outside its variable",
            ),
            (
                "var p: PChar; begin p := 'ab'; write(p[3]) end.",
                "!the pointer leads outside its variable",
            ),
            (
                "begin write(PByte(1234)^) end.",
                "!following a pointer that was made from an integer is not supported",
            ),
            (
                "var s: string; begin s := 'a'; write(PByte(@s)^) end.",
                "!using the bytes of a pointer, an `ansistring` or a dynamic array is not supported",
            ),
            (
                "var q: qword; begin q := High(q); Inc(q) end.",
                "!integer overflow: the result is outside 0..18446744073709551615",
            ),
            (
                "var q: qword; begin Dec(q) end.",
                "!the value -1 is out of the range 0..18446744073709551615",
            ),
            (
                "var q: qword; n: int64; begin q := High(q); n := q end.",
                "!the value 18446744073709551615 is out of the range -9223372036854775808..9223372036854775807",
            ),
        ],
    );
}

#[test]
fn a_program_gets_only_what_it_uses_of_the_library() {
    let code = |uses| {
        lowered(Dialect::Delphi, &format!("{uses} var Abort: integer; begin write(Abort) end."))
    };
    let (plain, with_unit) = (code(""), code("uses sysutils;"));
    assert_eq!(plain.to_string(), with_unit.to_string());
    assert_eq!(
        (plain.types, plain.sources.files().count()),
        (with_unit.types, with_unit.sources.files().count())
    );
}
