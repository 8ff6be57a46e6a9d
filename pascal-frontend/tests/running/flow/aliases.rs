//! What pointers, `var` parameters, calls and exceptions do to liveness.

use retract_pascal::Dialect;
use retract_pascal::flow::{Analysis, Liveness};
use retract_pascal::ir::{Instruction, Literal, Operand};

use super::passes::transformed;
use crate::{attempt, lowered};

/// In each row, whether the variable that is given 41 is live just after that.
#[test]
fn a_variable_is_live_where_anything_can_read_it() {
    let rows = [
        // Calls.
        (true, "var g: int64; procedure p; begin write(g) end; begin g := 41; p; g := 2 end."),
        (false, "var g, h: int64; procedure p; begin write(h) end; begin g := 41; p; g := 2; write(g) end."),
        (true, "var g: int64; procedure p; begin write(g) end; procedure q; begin p end; begin g := 41; q end."),
        (true, "var g: int64; procedure p; begin if g = 0 then g := 1 end; begin g := 41; p; write(g) end."),
        (true, "var g: int64; f: procedure; procedure p; begin write(g) end; begin f := p; g := 41; f() end."),
        (true, "procedure p; var n: int64; procedure q; begin write(n) end; begin n := 41; q end; begin p end."),
        // The end of a routine.
        (true, "var g: int64; procedure p; begin g := 41 end; begin p; write(g) end."),
        (false, "var g: int64; procedure p; begin g := 41; g := 2 end; begin p; write(g) end."),
        (false, "procedure p; var n: int64; begin n := 41 end; begin p end."),
        (true, "function f: int64; begin f := 41 end; begin write(f) end."),
        (false, "var g: int64; begin g := 41; Halt; write(g) end."),
        // `var` parameters.
        (true, "var n: int64; procedure p(var x: int64); begin write(x) end; begin n := 41; p(n) end."),
        (true, "var g: int64; procedure p(var x: int64); begin g := 41; write(x); g := 2 end; begin p(g) end."),
        (false, "var g, h: int64; procedure p(var x: int64); begin g := 41; write(x); g := 2 end; begin p(h) end."),
        (true, "var n: int64; f: procedure(var x: int64); procedure p(var x: int64); begin write(x) end; begin f := p; n := 41; f(n) end."),
        // Pointers.
        (true, "var n: int64; p: ^int64; begin p := @n; n := 41; write(p^); n := 2 end."),
        (false, "var n, m: int64; p, q: ^int64; begin p := @n; q := @m; n := 41; write(q^); n := 2 end."),
        (true, "var n: int64; r: record p: ^int64 end; begin r.p := @n; n := 41; write(r.p^) end."),
        (true, "var n: int64; p: ^int64; q: ^pointer; begin q := @p; q^ := @n; n := 41; write(p^) end."),
        (true, "var n: int64; p: ^int64; procedure aim; begin p := @n end; begin p := nil; aim; n := 41; write(p^) end."),
        (true, "var n: int64; function f: pointer; begin f := @n end; begin n := 41; write(pinteger(f)^) end."),
        (true, "var n: int64; b: byte absolute n; begin n := 41; write(b) end."),
        (true, "var n, m: int64; begin n := 41; Move(n, m, 8); write(m) end."),
        (true, "var n: int64; begin n := 41; FillChar(n, 1, 7); write(n) end."),
        // Exceptions, and `goto` out of a routine.
        (true, "var n, z: int64; begin try n := 41; n := 1 div z except write(n) end end."),
        (false, "var n, z: int64; begin try n := 41; n := 2; z := 1 div z except write(n) end end."),
        (true, "var n, z: int64; begin try try n := 41; n := 1 div z finally z := 1 end except write(n) end end."),
        (true, "var g, z: int64; procedure p; begin g := 41; g := 1 div z end; begin try p except write(g) end end."),
        (true, "label 9; var n: int64; procedure p; begin goto 9 end; begin n := 41; p; n := 2; 9: write(n) end."),
        (true, "label 9; var n: int64; procedure p; begin goto 9 end; procedure q; begin n := 41; p; n := 2 end; begin q; 9: write(n) end."),
        // The last reference to an interface runs a destructor.
        (true, "type t = class(TInterfacedObject) destructor Destroy; override; end; var g: int64; i: IInterface;
            destructor t.Destroy; begin write(g) end; begin i := t.Create; g := 41; i := nil; g := 2 end."),
    ];
    for (expected, text) in rows {
        let program = lowered(Dialect::Delphi, text);
        let is_mark = |instruction: &Instruction| matches!(*instruction, Instruction::Copy { value: Operand::Constant(it), .. } if program[it].value == Literal::Ordinal(41));
        let mut routines = program.each_routine();
        let (id, at) =
            routines.find_map(|(id, it)| Some((id, it.code.iter().position(is_mark)?))).unwrap();
        let graph = Analysis::new(&program).graph(id);
        let live = &Liveness::new(&graph).after_each(&graph)[at];
        assert_eq!(live.contains(graph.effects[at].defines.unwrap()), expected, "{text}");

        let output = |program| attempt(program, &Default::default(), "").0;
        transformed(&program)
            .iter()
            .for_each(|code| assert_eq!(output(code), output(&program), "{text}"));
    }
}

/// Constant propagation would print 1 if it missed the second definition.
#[test]
fn a_write_that_names_no_variable_still_defines_it() {
    let texts = [
        "var g: int64; procedure p; begin g := 2 end; begin g := 1; p; write(g) end.",
        "var n: int64; procedure p(var x: int64); begin x := 2 end; begin n := 1; p(n); write(n) end.",
        "var g: int64; procedure p(var x: int64); begin g := 1; x := 2; write(g) end; begin p(g) end.",
        "var n: int64; p: ^int64; begin p := @n; n := 1; p^ := 2; write(n) end.",
        "var n, c: int64; begin n := 1; Val('2', n, c); write(n) end.",
        "var n, z: int64; begin n := 1; try n := 2; z := 1 div z; n := 1 except write(n) end end.",
        "var g, z: int64; procedure p; begin g := 2; z := 1 div z end; begin g := 1; try p; g := 1 except write(g) end end.",
    ];
    for text in texts {
        let [optimised, _] = transformed(&lowered(Dialect::Delphi, text));
        assert_eq!(attempt(&optimised, &Default::default(), "").0, "2", "{text}");
    }
}
