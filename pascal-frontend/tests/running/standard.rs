//! The harder parts of ISO Pascal, and its formats.

use std::cell::RefCell;
use std::io::{self, Read, Write};

use retract_pascal::Dialect::Iso;
use retract_pascal::run::{self, Console};

use crate::{assert_outcomes, lowered, outcome_with};

#[test]
fn a_procedural_parameter_keeps_its_activation() {
    // Knuth's "man or boy" test.
    let text = "
        function a(k: integer; function x1: integer; function x2: integer; function x3: integer;
                   function x4: integer; function x5: integer): integer;
          function b: integer; begin k := k - 1; b := a(k, b, x1, x2, x3, x4) end;
        begin if k <= 0 then a := x4 + x5 else a := b end;
        function one: integer; begin one := 1 end;
        function less: integer; begin less := -1 end;
        function zero: integer; begin zero := 0 end;
        begin write(a(10, one, less, less, one, zero):1) end.";
    assert_outcomes(Iso, &[(text, "-67")]);
}

#[test]
fn goto_leaves_for_the_visible_activation() {
    let text = "
        procedure none; begin end;
        procedure p(n: integer; procedure escape);
          label 1;
          procedure mine; begin goto 1 end;
        begin
          if n = 1 then p(2, mine) else if n = 4 then escape else p(n + 1, escape);
          write('skipped');
          1: write(n:1)
        end;
        begin p(0, none) end.";
    assert_outcomes(Iso, &[(text, "1skipped0")]);
}

#[test]
fn conformant_arrays_pass_rows_and_copies() {
    let text = "
        var m, n: array[2..3, 'a'..'c'] of integer; i: integer; c: char;
        procedure row(var r: array[l..h: char] of integer); begin write(l, h, r[h]:3) end;
        procedure both(var a, b: array[l..h: integer; cl..ch: char] of integer);
        begin a := b; a[l] := b[h]; row(a[l]) end;
        procedure spoil(a: array[l..h: integer; cl..ch: char] of integer); begin a[l, cl] := 0 end;
        procedure say(s: packed array[l..h: integer] of char); begin write(s[h], h:1) end;
        begin
          for i := 2 to 3 do for c := 'a' to 'c' do n[i, c] := 10 * i + ord(c) - ord('a');
          both(m, n); spoil(m); write(m[2, 'a']:3); say('word')
        end.";
    assert_outcomes(Iso, &[(text, "ac 32 30d4")]);
}

#[test]
fn values_are_written_as_the_standard_says() {
    assert_outcomes(
        Iso,
        &[
            (
                "begin write(-12, 345:1, 'a':3, 'abcd':2, true, false:2) end.",
                "        -12345  aab truefa",
            ),
            (
                "begin write(1.5, -0.00125:10, 9.99:1, 0.0:9) end.",
                " 1.5000000000000000e+000-1.25e-003 1.0e+001 0.0e+000",
            ),
            (
                "begin write(0.125:6:2, -0.001:6:2, 99.96:1:1, 1e10:1:1) end.",
                "  0.13  0.00100.010000000000.0",
            ),
            (
                "begin write(round(2.5):2, round(-2.5):3, (-7) mod 3:2, -7 div 2:3) end.",
                " 3 -3 2 -3",
            ),
            ("begin write('a'); page; writeln('b'); page end.", "a\n\x0cb\n\x0c"),
        ],
    );
}

#[test]
fn text_is_read_as_the_standard_says() {
    let read = |text, input| outcome_with(Iso, text, &run::Options::default(), input);
    let copy = "var c: char; begin while not eof do begin if eoln then write('$'); read(c); write(c) end end.";
    assert_eq!(read(copy, "a\r\n\nb"), "a$ $ b$ ");
    let numbers =
        "var i: integer; x: real; c: char; begin read(i, c, x, c); write(i:1, x:6:1, c) end.";
    assert_eq!(read(numbers, "\n -12,+2.5e1x"), "-12  25.0x");
    assert_eq!(read(numbers, "1 2.x"), "!expected a number in the input, but found '2.x'");
    assert_eq!(
        read(numbers, "2147483648"),
        "!the value 2147483648 is out of the range -2147483647..2147483647"
    );
}

/// Both ends of a console, which note what passes in one log.
struct Logged<'a>(&'a RefCell<String>);

impl Read for Logged<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.borrow_mut().push_str("<read>");
        (&b"7\n"[..]).read(buffer)
    }
}

impl Write for Logged<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().push_str(str::from_utf8(bytes).unwrap());
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn each_prompt_is_out_before_its_line_is_read() {
    let text =
        "var n: integer; begin write('a?'); readln(n); write('b?'); readln(n); write('.') end.";
    for dialect in [Iso, retract_pascal::Dialect::Fpc] {
        let log = RefCell::default();
        let console = Console::new(Logged(&log), Logged(&log));
        run::run(&lowered(dialect, text), &run::Options::default(), console).unwrap();
        assert_eq!(log.into_inner(), "a?<read>b?<read>.");
    }
}
