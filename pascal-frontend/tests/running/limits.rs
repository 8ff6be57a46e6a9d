//! Limits stop a program that runs away, and size alone overflows nothing.

use retract_pascal::ir::Instruction;
use retract_pascal::run::{self, Fault, Limit};
use retract_pascal::{Dialect, MAX_NESTING};

use crate::{assert_outcomes, attempt, lowered, outcome_with};

const MEMORY: u64 = 1 << 20;

fn tight() -> run::Options {
    let mut options = run::Options::default();
    (options.max_memory, options.max_output) = (MEMORY, 10_000);
    (options.max_depth, options.max_steps) = (100, Some(3_000_000));
    options
}

#[test]
fn each_way_to_run_away_meets_a_limit() {
    let memory = Limit::Memory(MEMORY);
    for (dialect, text, limit) in [
        (Dialect::Fpc, "begin repeat until false end.", Limit::Steps(3_000_000)),
        (Dialect::Fpc, "procedure p; begin p end; begin p end.", Limit::Depth(100)),
        (Dialect::Fpc, "begin repeat writeln until false end.", Limit::Output(10_000)),
        (Dialect::Fpc, "var p: ^real; begin repeat new(p) until false end.", memory),
        (
            Dialect::Fpc,
            "var s: ansistring; begin s := 'a'; repeat s := s + s until false end.",
            memory,
        ),
        (Dialect::Fpc, "var s: ansistring; begin SetLength(s, High(int64)) end.", memory),
        (
            Dialect::Fpc,
            "var a: array of array of real; begin SetLength(a, 9999, 9999) end.",
            memory,
        ),
        (Dialect::Fpc, "var a: array of real; begin SetLength(a, High(int64)) end.", memory),
        (Dialect::Fpc, "begin write(1:2000000000) end.", memory),
        (
            Dialect::Iso,
            "var a: array[integer, integer, integer] of real; begin a[1, 1, 1] := 0 end.",
            memory,
        ),
        (
            Dialect::Iso,
            "procedure p; var a: array[1..9999] of real; begin p end; begin p end.",
            memory,
        ),
        (
            Dialect::Iso,
            "var f: text; begin rewrite(f); repeat write(f, 1:999) until false end.",
            memory,
        ),
        (
            Dialect::Iso,
            "var f: file of real; begin rewrite(f); repeat write(f, 1) until false end.",
            memory,
        ),
    ] {
        let (_, result) = attempt(&lowered(dialect, text), &tight(), "");
        assert_eq!(result.unwrap_err().fault, Fault::Limit(limit), "{text}");
    }
}

#[test]
fn the_short_cuts_count_steps_and_stop_as_single_instructions_do() {
    let text = "var a: array[1..9] of byte; i, sum: byte;
        begin sum := 0; for i := 1 to 9 do begin a[i] := i; sum := sum + a[i]; write(sum, ' ') end end.";
    let (program, mut options) = (lowered(Dialect::Fpc, text), run::Options::default());
    let mut outputs = Vec::new();
    for steps in 0.. {
        options.max_steps = Some(steps);
        let (output, result) = attempt(&program, &options, "");
        outputs.push(output.matches(' ').count());
        if result.is_ok() {
            break;
        }
    }
    // Each full round of the loop takes as many steps as it has instructions.
    let code = &program.routines[0].code;
    let top = code.iter().position(|i| matches!(i, Instruction::Label { .. })).unwrap();
    let bottom = code.iter().position(|i| matches!(i, Instruction::Jump { .. })).unwrap();
    let rounds: Vec<_> = outputs.chunk_by(|a, b| a == b).map(<[_]>::len).collect();
    assert_eq!(rounds[1..9], [bottom - top; 8]);
}

#[test]
fn memory_that_is_given_back_is_used_again() {
    let text = "type big = array[1..500] of real; var p: ^big; i: integer;
        procedure scratch; var rows: array of array of real; s: ansistring;
        begin SetLength(rows, 5, 100); SetLength(s, 9000) end;
        begin for i := 1 to 1000 do begin new(p); dispose(p); scratch end; write('ok') end.";
    assert_eq!(outcome_with(Dialect::Fpc, text, &tight(), ""), "ok");
}

#[test]
fn deep_recursion_needs_no_stack_of_ours() {
    let text = "function depth(n: longint): longint;
        begin if n = 0 then depth := 0 else depth := depth(n - 1) + 1 end;
        begin write(depth(200000)) end.";
    assert_outcomes(Dialect::Fpc, &[(text, "200000")]);
}

#[test]
fn long_chains_are_lowered_and_run() {
    let sum = format!("var n: longint; begin n := 1; write(n{}) end.", " + n".repeat(199_999));
    let all = format!(
        "var b: boolean; begin b := true; if b{} then write(b) end.",
        " and b".repeat(50_000)
    );
    let arms: String = (0..20_000).map(|n| format!("if n = {n} then write({n}) else ")).collect();
    let choice = format!("var n: longint; begin n := 19999; {arms} write('none') end.");
    assert_outcomes(Dialect::Fpc, &[(&sum, "200000"), (&all, "TRUE"), (&choice, "19999")]);
    assert!(lowered(Dialect::Fpc, &sum).variables.len() < 20, "temporaries are used again");
}

#[test]
fn the_deepest_nesting_is_lowered_and_run() {
    let depth = MAX_NESTING - 8;
    let nested = |open: &str, core: &str, close: &str| {
        format!("{}{core}{}", open.repeat(depth), close.repeat(depth))
    };
    let head = "var n: integer; a: array[0..0] of integer; function f(n: integer): integer; begin f := n end;";
    for body in [
        format!("write({})", nested("n + n * (", "n", ")")),
        format!("write({})", nested("f(", "n", ")")),
        format!("write({})", nested("a[", "n", "]")),
        nested("repeat ", "write(n)", " until true"),
        nested("case n of 0: ", "write(n)", " end"),
    ] {
        assert_outcomes(Dialect::Fpc, &[(&format!("{head} begin {body} end."), "0")]);
    }
}
