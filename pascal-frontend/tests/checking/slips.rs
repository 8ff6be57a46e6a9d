//! What students write, and what they are told.

use pretty_assertions::assert_eq;
use retract_pascal::diagnostic::Cause;
use retract_pascal::{Checked, Dialect};

use crate::support::{check, errors, expect, summary};

/// A program whose statements start on line 2.
fn program(body: &str) -> String {
    format!(
        "type person = record name: string; age: integer end; var i, n, total: integer; x: real; \
         s: string; c: char; a: array[1..9] of integer; v: person; p: ^person; begin\n{body}\nend."
    )
}

fn fixed(checked: &Checked) -> String {
    let mut text =
        String::from_utf8(checked.sources.files().next().unwrap().text().to_vec()).unwrap();
    let fix = checked.diagnostics[0].fix.as_ref().expect("a fix");
    text.replace_range(fix.span.range(), &fix.text);
    text
}

#[test]
fn the_classic_slips_have_a_name_a_place_and_a_fix() {
    for (body, column, code, mended) in [
        (
            "if n > 1 then n := 1; else n := 2",
            21,
            "semicolon-before-else",
            "if n > 1 then n := 1 else n := 2",
        ),
        ("n := 1\ni := 2", 7, "missing-semicolon", "n := 1;\ni := 2"),
        ("n = 1", 3, "equal-for-assign", "n := 1"),
        ("for i = 1 to 9 do n := i", 7, "equal-for-assign", "for i := 1 to 9 do n := i"),
        ("if n := 1 then i := 2", 6, "assign-for-equal", "if n = 1 then i := 2"),
        ("if n == 1 then i := 2", 6, "wrong-token", "if n = 1 then i := 2"),
        ("for i := 9 down to 1 do n := i", 12, "wrong-token", "for i := 9 downto 1 do n := i"),
        ("if n < 1 and i < 2 then n := 0", 10, "precedence", "if (n < 1) and (i < 2) then n := 0"),
        (
            "if x < 1 or c = 'a' then n := 0",
            10,
            "precedence",
            "if (x < 1) or (c = 'a') then n := 0",
        ),
        ("if not c = 'a' then n := 0", 4, "precedence", "if not (c = 'a') then n := 0"),
        ("n := 1 + total/2", 15, "real-division", "n := 1 + total div 2"),
        ("totl := 1", 1, "unknown-name", "total := 1"),
        ("wirteln(n)", 1, "unknown-name", "writeln(n)"),
        ("v.nmae := s", 3, "unknown-field", "v.name := s"),
        ("whlie n > 1 do n := 1", 1, "misspelt-keyword", "while n > 1 do n := 1"),
        ("if n > 1 than n := 1", 10, "misspelt-keyword", "if n > 1 then n := 1"),
        ("begn n := 1 end", 1, "misspelt-keyword", "begin n := 1 end"),
        ("while n > 1 n := 1", 12, "missing-token", "while n > 1 do n := 1"),
        ("writeln('n is ' n)", 16, "missing-token", "writeln('n is ', n)"),
        ("writeln(n; i := 1", 10, "missing-token", "writeln(n); i := 1"),
        ("p.age := 1", 1, "wrong-selector", "p^.age := 1"),
        ("writeln(\"it's\")", 9, "double-quotes", "writeln('it''s')"),
    ] {
        let checked = check(Dialect::Fpc, program(body));
        let place = checked.sources.position(checked.diagnostics[0].span);
        assert_eq!((errors(&checked), place.line, place.column), (vec![code], 2, column), "{body}");
        assert_eq!(fixed(&checked), program(mended));
        assert_eq!(errors(&check(Dialect::Fpc, program(mended))), [""; 0]);
    }
}

#[test]
fn habits_from_elsewhere_get_one_message() {
    let rows = [
        ("if n != 1 then i := 2", "illegal-character"),
        ("if (n > 1) && (i > 2) then i := 2", "illegal-character"),
        ("writeln('open);\nn := 1", "unclosed-string"),
        ("if 1 < n < 5 then i := 1", "precedence"),
        ("if c = 'y' or 'Y' then i := 1", "operand-types"),
        ("if n > 1 then\n  n := 1;\n  i := 2;\nelse\n  n := 2", "stray-else"),
        ("for i := 1 to 9 step 2 do n := i", "foreign-syntax"),
        ("for (i := 1; i < 9; i++) do n := i", "foreign-syntax"),
        ("return n", "foreign-syntax"),
        ("i++", "foreign-syntax"),
        ("x := 2(n + 1)", "foreign-syntax"),
        ("x := n ^ 2", "foreign-syntax"),
        ("/* note */ n := 1", "foreign-syntax"),
        ("var k: integer;\nk := 1", "late-declaration"),
        ("case n of\n 1: i := 1; n := 2;\n 2: i := 2\nend", "syntax"),
        ("a(1) := 2", "wrong-selector"),
        ("ClrScr; ClrScr", "needs-unit"),
        ("n := 40000", "out-of-range"),
    ];
    expect(Dialect::Fpc, rows.map(|(body, codes)| (program(body), codes)));
    let rows = [
        ("", "syntax"),
        ("begin end", "missing-token"),
        ("i: integer; begin i := 1 end.", "missing-token"),
        ("const k := 5; begin write(k) end.", "assign-for-equal"),
        ("var type: integer; begin type := 1; write(type) end.", "reserved-word"),
        ("var año: integer; begin\naño := 1;\nwrite(año) end.", "illegal-character"),
        ("var n: int; begin n := 1 end.", "unknown-name"),
        ("var a, b: char; begin read(a, b); swap(a, b) end.", "unknown-name"),
        ("var a: array[9] of char; begin a[1] := 'a' end.", "foreign-syntax"),
        ("procedure p(a: integer, b: real); begin end; begin p(1, 2) end.", "wrong-token"),
        ("procedure p; begin q end; procedure q; begin end; begin p end.", "used-before-declared"),
        ("var n: integer; begin n = 1 end.\n{", "equal-for-assign"),
        ("begin end. Notes: ¿ ' { [ begin", ""),
    ];
    expect(Dialect::Fpc, rows.map(|(text, codes)| (text.to_owned(), codes)));
}

#[test]
fn indentation_shows_which_begin_is_unmatched() {
    let lines = [
        "var n: integer;",
        "procedure count;",
        "begin",
        "  while n > 0 do",
        "  begin",
        "    if odd(n) then begin",
        "      write(n);",
        "      write(' ');",
        "    end;",
        "    n := n - 1;",
        "  end;",
        "end;",
        "begin",
        "  n := 9;",
        "  count;",
        "end.",
    ];
    let with = |index: usize, line| {
        let mut lines = lines;
        lines[index - 1] = line;
        summary(&check(Dialect::Fpc, lines.join("\n")))
    };
    assert_eq!(with(9, ""), ["6:20 unmatched-begin: this `begin` has no `end`"]);
    assert_eq!(with(11, ""), ["5:3 unmatched-begin: this `begin` has no `end`"]);
    assert_eq!(with(12, ""), ["3:1 unmatched-begin: this `begin` has no `end`"]);
    assert_eq!(with(16, ""), ["13:1 unmatched-begin: this `begin` has no `end`"]);
    assert_eq!(with(5, ""), ["11:3 unmatched-end: this `end` has no `begin`"]);
    assert_eq!(with(6, "    if odd(n) then"), ["9:5 unmatched-end: this `end` has no `begin`"]);
}

#[test]
fn later_mistakes_are_still_found() {
    let body = "n := 1\ni := 'a';\nn := * / 2 3;\nx := ) ( 4 5;\nmystery;\nif n = 1 then i := 1; else i = 2";
    assert_eq!(
        errors(&check(Dialect::Fpc, program(body))),
        [
            "missing-semicolon",
            "type-mismatch",
            "syntax",
            "syntax",
            "unknown-name",
            "semicolon-before-else",
            "equal-for-assign"
        ]
    );
}

#[test]
fn errors_are_data_with_the_related_declaration() {
    let checked = check(Dialect::Fpc, program("total := true"));
    let [error] = &checked.diagnostics[..] else { panic!("{:?}", summary(&checked)) };
    assert!(
        matches!(&*error.cause, Cause::Mismatch { expected, found, .. } if expected == "integer" && found == "boolean")
    );
    assert_eq!(checked.sources.text(error.span), b"true");
    assert_eq!(checked.sources.text(error.related.unwrap()), b"total");
}

#[test]
fn warnings_leave_a_program() {
    let text = "label 1; const k = 1; type t = char;
        var idle, sum, seen, late, filled: integer;
        function never: char; begin never := 'a' end;
        procedure show; begin write(seen, late) end;
        procedure fill(var n: integer); begin n := 1 end;
        function f: integer; begin end;
        begin late := 1; fill(filled); sum := sum + filled + f; show;
          while sum > 0 do; begin sum := 0 end;
          if not sum = 0 then show
        end.";
    let checked = check(Dialect::Fpc, text);
    assert!(checked.program.is_some());
    assert_eq!(
        summary(&checked),
        [
            "1:7 unused: the label `1` is never used",
            "1:16 unused: the constant `k` is never used",
            "1:28 unused: the type `t` is never used",
            "2:13 unused: the variable `idle` is never used",
            "3:18 unused: the function `never` is never used",
            "4:37 unset: `seen` is read before it is set",
            "6:18 no-result: the function `f` never sets its result",
            "7:47 unset: `sum` is read before it is set",
            "8:27 empty-body: the `;` right after `do` makes the body empty",
            "9:14 precedence: `not` binds more tightly than a comparison",
        ]
    );
}

#[test]
fn the_docs_list_every_code() {
    let page = std::fs::read_to_string(concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/../docs/pascal-front-end.md"
    ))
    .unwrap();
    for code in Cause::CODES {
        assert!(page.contains(&format!("| `{code}` |")), "{code}");
    }
}
