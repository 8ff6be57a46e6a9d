//! Tests of `ir --blocks`, `draw --flow` and `check --symbols`, run as processes. The analyses are
//! tested in `pascal-frontend/tests`.

use serde_json::json;

use crate::support::{File, Folder, retract, retract_on};

#[test]
fn blocks_show_the_sets_that_are_asked_for() {
    let shown = |options: &[&str]| {
        let run = retract(
            &[&["ir", "--blocks", "--format", "json", "samples/gcd.pas"], options].concat(),
        );
        let block = &run.json()["routines"][1]["blocks"][1];
        ["live_in", "reaching_in"].map(|set| block.get(set).is_some())
    };
    assert_eq!(shown(&[]), [true, true]);
    assert_eq!(shown(&["--sets", "live"]), [true, false]);
    assert_eq!(shown(&["--sets", "reaching"]), [false, true]);
    assert_eq!(retract(&["ir", "--sets", "live", "samples/gcd.pas"]).status, 2);
}

#[test]
fn an_unknown_routine_gets_a_suggestion() {
    let run = retract(&["ir", "--blocks", "--routine", "divisr", "samples/gcd.pas"]);
    assert!(run.status == 2 && run.stderr.contains("did you mean `Divisor`?"), "{run:?}");
}

#[test]
fn long_sets_are_cut_short_in_text() {
    let text =
        format!("var n, x: int64; begin {} write(x) end.", "if n = 0 then x := 1; ".repeat(60));
    assert!(retract_on(text, &["ir", "--blocks", "-"]).stdout.contains(", and 22 more\n"));
}

#[test]
fn too_many_ambiguous_definitions_are_refused() {
    let names = Vec::from_iter((0..1500).map(|n| format!("v{n}")));
    let text = format!(
        "var {}: int64; procedure p; begin {} := 0 end; begin {} end.",
        names.join(", "),
        names.join(" := 0; "),
        "p; ".repeat(1500)
    );
    let run = retract_on(&*text, &["ir", "--blocks", "-"]);
    assert!(run.status == 2 && run.stderr.contains("`--sets live` leaves them out"), "{run:?}");
    assert_eq!(retract_on(text, &["ir", "--blocks", "--sets", "live", "-"]).status, 0);
}

#[test]
fn flow_graphs_are_drawn_in_every_format_from_pascal_or_json() {
    let code = File::new(
        ".json",
        retract(&["ir", "--format", "json", "--dialect", "iso", "samples/primes.pas"]).stdout,
    );
    for format in ["svg", "tikz", "dot", "mermaid"] {
        let run = retract(&[
            "draw",
            "--flow",
            "samples/primes.pas",
            "--dialect",
            "iso",
            "--format",
            format,
        ]);
        assert!(run.status == 0 && run.stdout.contains("loop header"), "{run:?}");
        assert_eq!(
            retract(&["draw", "--flow", code.path(), "--format", format]).stdout,
            run.stdout
        );
    }
}

#[test]
fn a_string_stays_text_in_a_picture() {
    let run = retract_on("begin write('<b>&') end.", &["draw", "--flow", "-"]);
    assert!(run.stdout.contains("&lt;b&gt;&amp;"), "{run:?}");
}

#[test]
fn a_picture_overwrites_no_input() {
    let code = File::new(".json", retract(&["ir", "--format", "json", "samples/gcd.pas"]).stdout);
    assert_eq!(
        retract(&["draw", "--flow", code.path(), "--format", "svg", "-o", code.path()]).status,
        2
    );
}

#[test]
fn symbols_list_every_kind_of_scope_and_name() {
    let program = "{$mode objfpc} program Demo; uses sysutils, stock;
        label 9;
        const n = 10; vowels = ['a', 'e'..'g']; pi2 = 6.28; title = 'it''s'; start: integer = 3;
        type colour = (red, green); row = array[1..n] of integer; whole = integer;
          link = ^node; node = record value: integer; next: link end;
          test = function(x: integer): boolean;
          box = class
            size: integer;
            constructor Create(x: integer);
            property Width: integer read size;
          end;
          generic pair<T> = record first, second: T end;
        var a: row; both: specialize pair<char>; loose: record x: real end;
        constructor box.Create(x: integer); begin size := x end;
        procedure show(var x, y: integer; const s: string); begin end;
        procedure show(procedure visit(c: char); list: array of real); begin end;
        function sum(k: integer): integer;
          var n: colour;
          procedure inner; var a: char; begin end;
        begin
          try Result := k except on e: Exception do Result := 0 end
        end;
        begin 9: end.";
    let unit = "unit stock; interface var count: byte;\nimplementation var hidden: char;\nbegin count := 1 end.";
    let folder = Folder::new(&[("demo.pas", program), ("stock.pas", unit)]);
    let run = retract(&["check", "--symbols", &folder.path("demo.pas")]);
    assert_eq!(run.status, 0, "{run:?}");
    insta::assert_snapshot!(run.stdout.replace(&folder.path(""), ""));
}

#[test]
fn symbols_are_one_line_of_json_for_each_program() {
    let run = retract(&[
        "check",
        "--symbols",
        "--format",
        "json",
        "samples/gcd.pas",
        "samples/hello.pas",
    ]);
    let programs = run.json_lines();
    assert_eq!((programs.len(), &programs[1]["files"]), (2, &json!(["samples/hello.pas"])));
    let scope = &programs[0]["scopes"][1];
    assert_eq!((&scope["name"], &scope["parent"]), (&json!("Divisor"), &json!(0)));
    let first = json!({"name": "a", "kind": "parameter", "type": "integer", "value": null, "file": 0, "line": 4});
    assert_eq!(scope["symbols"][0], first);
}

#[test]
fn a_program_with_mistakes_still_has_symbols() {
    let run = retract_on("var n: integer; begin n := 'a' end.", &["check", "--symbols", "-"]);
    assert_eq!((run.status, &*run.stdout), (1, "program\n  n  variable  integer  line 1\n"));
}
