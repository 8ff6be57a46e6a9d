//! The text and JSON forms of three-address code.

use retract_pascal::Dialect;
use serde_json::json;

use crate::lowered;

#[test]
fn the_text_form_shows_every_kind_of_instruction() {
    let program = lowered(
        Dialect::Iso,
        "program every(output);
        label 9;
        type shape = record case round: boolean of true: (radius: real); false: () end;
        var s: shape; p: ^shape; row: array[1..3] of char; n: 0..9;
        procedure each(a: array[l..h: integer] of char; procedure visit(c: char));
          var n: integer;
        begin
          for n := l to h do visit(a[n])
        end;
        procedure show(c: char);
        begin
          if not (c in ['a'..'z', '''']) then goto 9
        end;
        begin
          n := abs(-3) * n;
          s.round := n < 2;
          s.radius := n / 2;
          new(p); s := p^;
          case n of 1, 2: row[n] := 'x' end;
          each(row, show);
        9: writeln('done')
        end.",
    );
    insta::assert_snapshot!(program);
}

#[test]
fn the_json_form_has_tables_and_lines() {
    let program = lowered(Dialect::Fpc, "var x: real;\nbegin\nx := x + 2.5 end.");
    let form = serde_json::to_value(&program).unwrap();
    assert_eq!(form["variables"][3]["name"], "x");
    let real = &form["variables"][3]["type"];
    assert_eq!(
        form["types"][real.as_u64().unwrap() as usize],
        json!({"kind": "real", "precision": "double"})
    );
    let add = &form["routines"][0]["code"][0];
    let constant = add["right"]["constant"].as_u64().unwrap();
    assert_eq!(form["constants"][constant as usize], json!({"type": real, "value": "2.5"}));
    let expected = json!({
        "op": "binary", "to": 3, "operator": "add", "left": {"variable": 3},
        "right": {"constant": constant}, "file": 0, "line": 3,
    });
    assert_eq!(*add, expected);
}
