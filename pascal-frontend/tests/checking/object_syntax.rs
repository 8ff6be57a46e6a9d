//! The syntax of Object Pascal: its tree, its slips and its nesting.

use std::fmt::Write;

use retract_pascal::{Dialect, MAX_NESTING, Options, Parsed, SourceFile};

fn parse(dialect: Dialect, text: &str) -> Parsed {
    retract_pascal::parse(SourceFile::new("test.pas", text), &Options::default().dialect(dialect))
}

fn codes(parsed: &Parsed) -> Vec<&'static str> {
    parsed.diagnostics.iter().map(|found| found.code()).collect()
}

#[test]
fn every_construct_has_its_node() {
    let parsed = parse(Dialect::Fpc, include_str!("every_construct.pp"));
    assert_eq!(parsed.diagnostics, []);
    let mut tree = String::new();
    for node in parsed.program.outline(&parsed.sources) {
        let role = if node.role.is_empty() { String::new() } else { format!("{}: ", node.role) };
        let line = format!(
            "{}{role}{} {}",
            "  ".repeat(node.depth),
            node.kind,
            node.text.replace('\n', " ")
        );
        writeln!(tree, "{}", line.trim_end()).unwrap();
    }
    insta::assert_snapshot!(tree);
}

#[test]
fn words_that_are_not_reserved_stay_names() {
    for text in [
        "library l; exports f(a: char) index 1 resident; end.",
        "package p; requires rtl; contains a.b in 'a.b.pas'; end.",
        "type t = record public, strict, default, static: char; platform: char platform end; begin end.",
        "type p = procedure; register = char; far = p; var cdecl, external: p; begin end.",
        "var class, try, generic, specialize, on: char; begin try := class; generic := on end.",
        "type t = object message: char; procedure p; virtual; private virtual: char end; begin end.",
        // A mode on the command line can reserve what the file's own does not.
        "type t = class end; begin try t.Create finally end end.",
        "property a: char read f; b: char read g; begin end.",
        "{$mode delphi}{$macro on}{$define step := n += 1} begin step end.",
        "operator + (a: t; b: t) sum: t; begin end; begin end.",
        "{$mode delphi} begin b := a < b; c := f(a < b, c > d); e := g<t>(1) > h<t<u>>.i end.",
    ] {
        assert_eq!(codes(&parse(Dialect::Fpc, text)), [""; 0], "{text}");
    }
}

#[test]
fn a_slip_gets_one_message_on_its_line() {
    const BODY: &str = "\nprocedure T.P;\nbegin\nend;\nbegin end.";
    for (text, line, code) in [
        (format!("type T = class\n  procedure P;{BODY}"), 1, "unmatched-begin"),
        (format!("type T = class\n  procedure P\nend\n{BODY}"), 3, "missing-semicolon"),
        (format!("type T = class\n  N: char\n  procedure P;\nend;{BODY}"), 2, "missing-semicolon"),
        (format!("type T = class\n  procedure P; virtul;\nend;{BODY}"), 2, "misspelt-keyword"),
        (format!("type T = class\n  privat\n  N: char;\nend;{BODY}"), 2, "misspelt-keyword"),
        ("begin\n  try\n    P;\n  finally\n    Q;\nend.".to_owned(), 2, "unmatched-begin"),
        ("begin\n  try\n    P;\n  excpt\n    Q;\n  end;\nend.".to_owned(), 4, "misspelt-keyword"),
        ("begin\n  try\n    P;\n  end;\nend.".to_owned(), 4, "missing-token"),
        ("unit U;\nprocedure P;\nimplementation\nend.".to_owned(), 2, "missing-token"),
        (
            "unit U;\ninterface\nprocedure P;\nprocedure P;\nbegin\nend;\nend.".to_owned(),
            4,
            "missing-token",
        ),
    ] {
        let parsed = parse(Dialect::Delphi, &text);
        let found: Vec<_> = parsed
            .diagnostics
            .iter()
            .map(|found| (parsed.sources.line(found.span), found.code()))
            .collect();
        assert_eq!(found, [(line, code)], "{text}");
    }
}

/// Tests run on threads with the default stack of 2 MiB.
#[test]
fn each_nesting_is_refused_past_the_limit() {
    for [before, open, inner, close, after] in [
        ["type t = ", "class type u = ", "char", "; end", "; begin end."],
        ["type t = ", "record procedure p; f: ", "char", " end", "; begin end."],
        ["type t = ", "class procedure p(a: ", "char", "); end", "; begin end."],
        ["type t = ", "class property p: ", "char", "; end", "; begin end."],
        ["type t = ", "a<", "char", ">", "; begin end."],
        ["type t = a", ".b", "", "", "; begin end."],
        ["type t = ", "type ", "char", "", "; begin end."],
        ["begin ", "try ", "", " finally end", " end."],
        ["begin ", "try except on e do ", "", " end", " end."],
        ["begin ", "p(procedure begin ", "", " end)", " end."],
        ["begin ", "var f := procedure begin ", "", " end", " end."],
        ["begin ", "for var i in s do ", "", "", " end."],
        ["begin x := ", "specialize f<array[1..", "1", "] of t>", " end."],
        ["begin p", "()", "", "", " end."],
    ] {
        let nested =
            |depth| format!("{before}{}{inner}{}{after}", open.repeat(depth), close.repeat(depth));
        let outcome = |depth| {
            let parsed = parse(Dialect::Delphi, &nested(depth));
            assert!(!parsed.clone().program.outline(&parsed.sources).is_empty());
            codes(&parsed)
        };
        let depths: Vec<usize> = (1..=MAX_NESTING + 1).collect();
        let deepest = depths.partition_point(|&depth| outcome(depth).is_empty());
        assert!(deepest >= MAX_NESTING / 5, "{open}: {deepest}");
        assert_eq!(outcome(20 * MAX_NESTING), ["too-deep"], "{open}");
    }
}
