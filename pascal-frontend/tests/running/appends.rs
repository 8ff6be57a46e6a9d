//! Appending takes amortised constant time, whatever holds the string. A copy needs an allocation,
//! so the bytes that a run allocates stand for its time.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use retract_pascal::{Dialect, run};

use crate::{assert_outcomes, attempt, lowered};

thread_local!(static ALLOCATED: Cell<usize> = const { Cell::new(0) });

/// It has no `realloc`, so each buffer that grows is counted as a copy.
struct Counting;

// SAFETY: every call is passed on to the system's allocator.
#[expect(unsafe_code, reason = "an allocator cannot be written without it")]
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATED.set(ALLOCATED.get() + layout.size());
        // SAFETY: the caller's promises are those that `System` needs.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the pointer came from `System`.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

const DECLARATIONS: &str = "{$mode objfpc}{$H+}{$coperators on} uses SysUtils;
    type R = record s: string; a: array of int64 end;
      C = class
        s: string;
        procedure Put(const t: string); function Get: string; procedure Add(const t: string);
        property Plain: string read s write s; property Called: string read Get write Put;
      end;
    var s, t: string; r1: R; p: ^R; o: C; e: array[1..3] of string; d: array of R;
      a: array of int64; i, n: integer;
    procedure C.Put(const t: string); begin s := t end;
    function C.Get: string; begin Result := s end;
    procedure C.Add(const t: string); begin s := s + t + ',' end;
    function F(i: integer): string; begin Result := IntToStr(i mod 10) end;
    function Longer(const s: string): string; begin Result := s + 'ab' end;
    procedure Add(var s: string); begin s := s + 'a' + F(Length(s)) end;
    procedure Grow(var s: string); begin SetLength(s, Length(s) + 2); s[Length(s)] := 'a' end;
    function Built: string; var i: integer;
    begin Result := ''; for i := 1 to n do Result := Result + F(i) + ' ' end;
    function Nested: string; var i: integer;
      procedure Step; begin Result := Result + 'a' + F(i) end;
    begin Result := ''; for i := 1 to n do Step end;";

/// Each statement adds two characters or elements to the variable beside it.
const APPENDS: &[(&str, &str)] = &[
    ("s := s + 'ab'", "s"),
    ("s := s + IntToStr(i mod 10) + ' '", "s"),
    ("s := s + ' ' + IntToStr(i mod 10)", "s"),
    ("s := s + F(i) + F(i)", "s"),
    ("s := s + 'a' + Trim(' b ')", "s"),
    ("s := s + Format('%2d', [i mod 10])", "s"),
    ("s := Concat(s, 'a', F(i))", "s"),
    ("s += 'a' + F(i)", "s"),
    ("s := s + 'a' + F(i); s[Length(s)] := s[1]", "s"),
    ("s := s + 'a' + F(i); if s = t then t := ''", "s"),
    ("s := Longer(s)", "s"),
    ("try s := s + 'a' + F(i) except t := s end", "s"),
    ("Insert('ab', s, Length(s) + 1)", "s"),
    ("s := s + 'abc'; Delete(s, Length(s), 1)", "s"),
    ("Add(s)", "s"),
    ("Grow(r1.s)", "r1.s"),
    ("r1.s := r1.s + 'a' + F(i)", "r1.s"),
    ("with r1 do s := s + 'a' + Chr(65 + i mod 26)", "r1.s"),
    ("p^.s := p^.s + F(i) + 'a'", "p^.s"),
    ("e[2] := e[2] + 'a' + Trim(F(i))", "e[2]"),
    ("e[Length(F(i))] := e[Length(F(i))] + 'ab'", "e[1]"),
    ("d[1].s += 'ab'", "d[1].s"),
    ("Add(d[1].s)", "d[1].s"),
    ("o.Add(F(i))", "o.s"),
    ("o.Plain := o.Plain + 'a' + F(i)", "o.s"),
    ("o.Called := o.Called + 'a' + F(i)", "o.s"),
    ("if i = n then s := Built", "s"),
    ("if i = n then s := Nested", "s"),
    ("SetLength(a, Length(a) + 2); a[High(a)] := i", "a"),
    ("SetLength(a, Length(a) + 3); SetLength(a, Length(a) - 1)", "a"),
    ("SetLength(p^.a, Length(p^.a) + 2)", "p^.a"),
    ("Insert([i, i], a, Length(a))", "a"),
];

#[test]
fn twice_the_appends_allocate_about_twice_the_bytes() {
    let arms = APPENDS.iter().enumerate().map(|(arm, (statement, grown))| {
        format!(
            "{arm}: begin for i := 1 to n do begin {statement} end; write(Length({grown})) end;"
        )
    });
    let arms: String = arms.collect();
    let start = "New(p); o := C.Create; SetLength(d, 2); read(i, n);";
    let program =
        lowered(Dialect::Fpc, &format!("{DECLARATIONS} begin {start} case i of {arms} end end."));
    for (arm, (statement, _)) in APPENDS.iter().enumerate() {
        let [base, once, twice] = [0, 2000, 4000].map(|count| {
            let before = ALLOCATED.get();
            let (output, _) =
                attempt(&program, &run::Options::default(), &format!("{arm} {count}"));
            assert_eq!(output, (2 * count).to_string(), "{statement}");
            ALLOCATED.get() - before
        });
        let (once, twice) = (once - base, twice - base);
        assert!(2 * twice < 5 * once, "{statement}: {once} bytes, and then {twice}");
    }
}

#[test]
fn no_other_holder_sees_an_append() {
    let head = "{$mode objfpc}{$H+} uses SysUtils; var s, t, u: string; zero: integer;
        function Last: string; begin Result := Copy(s, 300, 9) end;
        begin s := StringOfChar('a', 299) + 'z';";
    let rows = [
        ("t := s; s := s + 'b' + 'c'; write(Length(t), Last)", "300zbc"),
        ("t := s + 'x'; u := s + 'y'; s := s + 'w'; write(t[301], u[301], Last)", "xyzw"),
        ("t := s + 'x'; s[300] := 'q'; write(Copy(t, 300, 9), Last)", "zxq"),
        ("s := s + 'b' + Last + Last; write(Last)", "zbzz"),
        ("s := s + 'b' + s; write(Length(s), s[301], s[601])", "601bz"),
        ("try s := s + 'b' + IntToStr(1 div zero) except write(Last) end", "z"),
    ];
    for (body, expected) in rows {
        assert_outcomes(Dialect::Fpc, &[(&format!("{head} {body} end."), expected)]);
    }
}
