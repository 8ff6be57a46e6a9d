//! The message for each way in which JSON can be wrong, and the value that it points at.

use std::fmt::Write;

use retract_pascal::Dialect;
use serde_json::{Value, json};

use super::read;
use crate::lowered;

/// The first seven variables are the three files, then `n`, `s`, `x` and `r`.
const PROGRAM: &str = "
    var n: longint; s: string; x: real; r: record f: char end;
    procedure p(k: longint); var own: longint; procedure q; begin end; begin own := k end;
    begin n := 1; while n < 3 do n := n + 1 end.";

#[test]
fn each_fault_has_a_cause_and_a_place() {
    let sound = serde_json::to_value(lowered(Dialect::Fpc, PROGRAM)).unwrap();
    let [n, s, x, r, own] = [3, 4, 5, 6, sound["routines"][1]["locals"][0].as_u64().unwrap()];
    let v = |id: u64| json!({"variable": id});
    let call = |to: Option<u64>, callee: Value, arguments: &[Value]| json!({"op": "call", "to": to, "callee": callee, "arguments": arguments});
    let instructions = [
        json!(7),
        json!({"op": "cpy"}),
        json!({"op": "copy", "to": n}),
        json!({"op": "copy", "to": -1, "value": v(n)}),
        json!({"op": "copy", "to": n, "value": 5}),
        json!({"op": "copy", "to": n, "value": {"variable": n, "constant": 0}}),
        json!({"op": "binary", "to": n, "operator": "+", "left": v(n), "right": v(n)}),
        json!({"op": "return", "file": 9}),
        json!({"op": "copy", "to": 99, "value": v(n)}),
        json!({"op": "copy", "to": n, "value": {"constant": 99}}),
        json!({"op": "copy", "to": n, "value": v(own)}),
        json!({"op": "copy", "to": n, "value": v(s)}),
        json!({"op": "copy", "to": 0, "value": v(1)}),
        json!({"op": "convert", "to": n, "value": v(x)}),
        json!({"op": "binary", "to": n, "operator": "divide", "left": v(n), "right": v(n)}),
        json!({"op": "binary", "to": x, "operator": "add", "left": v(x), "right": v(n)}),
        json!({"op": "compare", "to": n, "relation": "less", "left": v(r), "right": v(r)}),
        json!({"op": "load", "to": n, "address": v(n)}),
        json!({"op": "field", "to": n, "record": v(r), "field": 0, "write": false}),
        json!({"op": "jump", "target": 99}),
        json!({"op": "label", "label": 0}),
        json!({"op": "label", "label": 1 << 30}),
        json!({"op": "leave", "routine": 1, "target": 0}),
        json!({"op": "switch", "value": v(n), "otherwise": null, "arms": [{"low": 2, "high": 1, "target": 0}]}),
        call(None, json!({"routine": 0}), &[]),
        call(None, json!({"routine": 2}), &[]),
        call(None, json!({"routine": 1}), &[]),
        call(Some(n), json!({"routine": 1}), &[v(n)]),
        call(None, json!({"closure": v(n)}), &[]),
        call(None, json!({"builtin": "writeline"}), &[]),
        call(None, json!({"builtin": "abs"}), &[v(n)]),
        call(None, json!({"builtin": "write_text"}), &[v(1)]),
        call(None, json!({"builtin": "write_line"}), &[v(1)]),
        call(Some(s), json!({"builtin": "length"}), &[v(s)]),
    ];
    let others = [
        ("", json!([])),
        ("/dialect", json!("basic")),
        ("/types/2/bits", json!(7)),
        ("/types/2/low", json!("0")),
        ("/types/3", json!({"kind": "array", "index": 0, "element": 3})),
        ("/types/3", json!({"kind": "set", "element": 99})),
        ("/constants/0/value", json!(1.5)),
        ("/constants/0/value", json!(null)),
        ("/variables/1/type", json!(0)),
        ("/variables/3/name", json!("n\u{1b}[2J")),
        ("/routines", json!([])),
        ("/routines/0/locals", json!([0, 1, 2])),
        ("/routines/0/locals/4", json!(3)),
        ("/routines/1/parent", json!(1)),
        ("/routines/2/code", json!([])),
    ];
    let mut messages = String::new();
    for (path, value) in instructions.map(|it| ("/routines/0/code/0", it)).into_iter().chain(others)
    {
        let mut json = sound.clone();
        *json.pointer_mut(path).unwrap() = value;
        let error = read(json.to_string()).unwrap_err();
        let text = str::from_utf8(error.sources.text(error.span)).unwrap();
        let item = error.item.map(|item| format!(", {item}")).unwrap_or_default();
        writeln!(messages, "{}\n    at {text:.60}{item}", error.message).unwrap();
    }
    insta::assert_snapshot!(messages);
}

#[test]
fn bad_syntax_has_a_line_and_a_column() {
    let deep = "[".repeat(100_000);
    let rows: [(&[u8], &str); 6] = [
        (b"", "code.json:1:1: there is no JSON here"),
        (b"{\n  \"types\": [1,,]}", "code.json:2:15: this is not JSON: expected value"),
        (b"\xef\xbb\xbf{} x", "code.json:1:4: this is not JSON: trailing characters"),
        (b"{\"a\": \"\xff\"}", "code.json:1:8: this is not UTF-8, as JSON must be"),
        (b"\n {}", "code.json:2:2: the member `dialect` is missing"),
        (deep.as_bytes(), "code.json:1:100000: the JSON is cut short"),
    ];
    for (json, expected) in rows {
        assert_eq!(read(json).unwrap_err().to_string(), expected);
    }
}
