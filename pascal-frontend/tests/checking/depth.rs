//! Long and deep programs. Tests run on threads with the default stack of 2 MiB.

use retract_pascal::diagnostic::Severity;
use retract_pascal::{Dialect, MAX_NESTING, Options, SourceFile};

use crate::support::{check, errors, summary};

const HEAD: &str = "type p = ^r; r = record n: p; v: integer end;
    var i: integer; x: real; b: boolean; s: string; q: p; c: r; a: array[0..1] of integer; z: set of byte;
    function f(n: integer): integer; begin f := n end;\n";

/// Each way to nest: what comes before, opens, is innermost, closes and comes after.
const NESTINGS: &[[&str; 5]] = &[
    ["begin i := ", "(", "i", ")", " end."],
    ["begin b := ", "b = b or b and (", "b", ")", " end."],
    ["begin x := ", "i + 0.1 * x * (", "i", ")", " end."],
    ["begin i := ", "f(1 + i * ", "i", ")", " end."],
    ["begin x := ", "sin(", "i", ")", " end."],
    ["begin i := ", "abs(", "i", ")", " end."],
    ["begin s := ", "copy(s + ", "s", ", 1, 2)", " end."],
    ["begin i := ", "a[", "i", "]", " end."],
    ["begin b := ", "b in [", "b", "]", " end."],
    ["begin b := ", "not ", "b", "", " end."],
    ["begin i := ", "- ", "i", "", " end."],
    ["begin x := x", " ** x", "", "", " end."],
    ["begin q := q", "^.n", "", "", " end."],
    ["begin ", "begin ", "", " end", " end."],
    ["begin ", "if b then ", "", "", " end."],
    ["begin ", "while b do ", "", "", " end."],
    ["begin ", "repeat ", "", " until b", " end."],
    ["begin ", "case i of 1: ", "", " end", " end."],
    ["begin ", "case s of 'a': ", "", " end", " end."],
    ["begin ", "with c do ", "", "", " end."],
    ["begin with c", ", c", "", "", " do end."],
    ["{$mode fpc} ", "procedure g; ", "", "begin end; ", "begin end."],
    ["var v: ", "array[1..1] of ", "char", "", "; begin end."],
    ["var v: ", "record g: ", "char", " end", "; begin end."],
    ["var v: record ", "case boolean of true: (", "", ")", " end; begin end."],
    ["procedure g", "(procedure g", "", ")", "; begin end; begin end."],
    ["const k: integer = ", "(", "1", ")", "; begin end."],
];

const CLASS: &str = "{$mode objfpc} uses sysutils;
    type t = class function m(a: t): t; virtual; abstract; function g(a: t): t; virtual; abstract;
      function n: t; virtual; abstract; constructor c(a: t); property d[a: t]: t read g; default; end;
    v = record end;
    constructor t.c(a: t); begin end;
    operator + (a, b: v): v; begin result := a end;
    function k(a: array of const): integer; begin k := 0 end;
    var o: t; w: v; i: integer; p: PChar;\n";

/// The same for Object Pascal, whose constructs become deeper trees.
const CLASS_NESTINGS: &[[&str; 5]] = &[
    ["begin o := ", "o.m(", "o", ")", " end."],
    ["begin o := ", "t.c(", "o", ")", " end."],
    ["begin o := ", "o[", "o", "]", " end."],
    ["begin o := o", ".n", "", "", " end."],
    ["begin o := ", "(", "o", " as t)", " end."],
    ["begin w := ", "(w + ", "w", ")", " end."],
    ["begin ", "try ", "", " finally end", " end."],
    ["begin ", "try except on e: t do ", "", " end", " end."],
    ["begin ", "with o.n do ", "", "", " end."],
    ["type u = ", "class type u = ", "char;", " end;", " begin end."],
];

fn nested([before, open, inner, close, after]: [&str; 5], depth: usize) -> String {
    format!("{HEAD}{before}{}{inner}{}{after}", open.repeat(depth), close.repeat(depth))
}

/// Checks, prints, copies, lowers and drops the trees.
fn exercise(text: &str) -> Vec<&'static str> {
    let parsed = retract_pascal::parse(SourceFile::new("test.pas", text), &Options::default());
    assert!(!parsed.clone().program.outline(&parsed.sources).is_empty());
    let checked = check(Dialect::Fpc, text).clone();
    if let Some(program) = &checked.program {
        _ = retract_pascal::ir::lower(program);
    }
    errors(&checked)
}

#[test]
fn each_nesting_works_up_to_the_limit_and_is_refused_past_it() {
    for &nesting in NESTINGS {
        let is_accepted = |depth: &usize| exercise(&nested(nesting, *depth)).is_empty();
        let depths: Vec<usize> = (0..=MAX_NESTING + 1).collect();
        let deepest = depths.partition_point(is_accepted).saturating_sub(1);
        assert!(
            (MAX_NESTING / 2 - 4..=MAX_NESTING).contains(&deepest),
            "{nesting:?} stops at {deepest}"
        );
        for depth in [deepest + 1, 20_000] {
            let checked = check(Dialect::Fpc, nested(nesting, depth));
            assert_eq!(errors(&checked), ["too-deep"], "{nesting:?}");
            assert_eq!(checked.diagnostics[0].severity, Severity::Limit);
        }
    }
}

#[test]
fn object_pascal_nests_as_deep() {
    for &[before, open, inner, close, after] in CLASS_NESTINGS {
        let errors = |depth| {
            exercise(&format!(
                "{CLASS}{before}{}{inner}{}{after}",
                open.repeat(depth),
                close.repeat(depth)
            ))
        };
        let depths: Vec<usize> = (0..=MAX_NESTING + 1).collect();
        let deepest = depths.partition_point(|&depth| errors(depth).is_empty()).saturating_sub(1);
        assert!(
            (MAX_NESTING / 2 - 4..=MAX_NESTING).contains(&deepest),
            "{open} stops at {deepest}"
        );
        assert_eq!(errors(deepest + 1), ["too-deep"], "{open}");
    }
}

#[test]
fn a_run_of_overloaded_operators_or_of_ancestors_is_nesting() {
    for run in [["w := w", " + w"], ["o := o", " as t"], ["i := ord(p", " - p + p"]] {
        let close = if run[0].contains('(') { " = p)" } else { "" };
        let text = format!("{CLASS} begin {}{}{close} end.", run[0], run[1].repeat(20_000));
        assert_eq!(exercise(&text), ["too-deep"], "{run:?}");
    }
    let links: String = (0..300).map(|n| format!("t{} = class(t{n}) end;", n + 1)).collect();
    assert_eq!(
        exercise(&format!("{{$mode objfpc}} type t0 = class end; {links} begin end.")),
        ["too-deep"]
    );
}

#[test]
fn types_nest_through_their_names_too() {
    let links: String = (0..5000).map(|n| format!("t{} = array[1..1] of t{n};", n + 1)).collect();
    assert_eq!(exercise(&format!("type t0 = char; {links} begin end.")), ["too-deep"]);
    assert_eq!(
        exercise(&format!("type t = array[1..1{}] of char; begin end.", ", 1..1".repeat(5000))),
        ["too-deep"]
    );
}

#[test]
fn long_runs_are_not_nesting() {
    for (run, count) in [
        (["begin i := i", " + i", "", "", " end."], 200_000),
        (["begin x := i", " - x + 1", "", "", " end."], 10_000),
        (["const k = 0", " + 1", "", "", "; begin end."], 10_000),
        (["begin s := s", " + 'a'", "", "", " end."], 10_000),
        (["begin b := b", " and b or b", "", "", " end."], 10_000),
        (["begin ", "if i = 1 then i := 2 else ", "", "", " end."], 20_000),
        (["begin writeln(i", ", i", "", "", ") end."], 10_000),
    ] {
        assert_eq!(exercise(&nested(run, count)), [""; 0], "{run:?}");
    }
}

#[test]
fn constants_that_double_do_not_fill_memory() {
    let doubling = |first| {
        let rest: String = (0..200).map(|n| format!("c{} = c{n} + c{n};", n + 1)).collect();
        format!("const c0 = {first}; {rest} begin end.")
    };
    assert_eq!(exercise(&doubling("0.1")), [""; 0]);
    assert_eq!(exercise(&doubling("'ab'")), ["not-constant"]);
}

#[test]
fn a_flood_of_syntax_errors_ends() {
    let checked =
        check(Dialect::Fpc, format!("var i: integer; begin\n{} end.", "i := 1\n".repeat(2000)));
    assert!((200..=202).contains(&errors(&checked).len()), "{:?}", summary(&checked).last());
}
