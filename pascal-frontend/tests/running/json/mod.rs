//! Three-address code from JSON: what is written reads back, and what is wrong is refused.

mod library;
mod messages;
mod mutation;

use retract_pascal::ir::{self, JsonError, Program};
use retract_pascal::run::Fault;
use retract_pascal::{Dialect, SourceFile};
use serde_json::{Value, json};

use crate::corpus::{OWN, SUITE, Subject};
use crate::{attempt, lowered};

fn read(json: impl Into<Vec<u8>>) -> Result<Program, JsonError> {
    ir::from_json(SourceFile::new("code.json", json))
}

#[test]
fn the_course_programs_run_the_same_from_json() {
    OWN.iter().for_each(|subject| round_trip(subject, 200_000));
}

#[test]
#[ignore = "needs ../shared/suites/pascal-validation"]
fn the_validation_suite_runs_the_same_from_json() {
    let subjects = SUITE.iter().chain(&*OWN);
    subjects.for_each(|subject| round_trip(subject, 1_000_000_000));
}

fn round_trip(subject: &Subject, max_steps: u64) {
    let Subject { name, code, .. } = subject;
    ir::verify(code).unwrap_or_else(|error| panic!("{name}: {error}"));
    let json = serde_json::to_string(code).unwrap();
    let again = read(&*json).unwrap_or_else(|error| panic!("{name}: {error}"));
    assert!(again.types == code.types && again.constants == code.constants, "{name}");
    assert!(serde_json::to_string(&again).unwrap() == json, "{name}");
    assert_eq!(subject.run(&again, max_steps), subject.run(code, max_steps), "{name}");
}

fn output_after(text: &str, change: impl Fn(&mut Value)) -> String {
    let mut json = serde_json::to_value(lowered(Dialect::Fpc, text)).unwrap();
    change(&mut json);
    attempt(&read(json.to_string()).unwrap(), &Default::default(), "").0
}

#[test]
fn an_extended_that_is_a_double_keeps_its_digits() {
    let text = "var x: extended; begin x := double(0.1); write(x, 0.1, 1e-4000, single(0.1)) end.";
    assert_eq!(
        output_after(text, |_| {}),
        attempt(&lowered(Dialect::Fpc, text), &Default::default(), "").0
    );
}

#[test]
fn numbers_may_have_passed_through_doubles() {
    fn through_doubles(value: &mut Value) {
        match value {
            Value::Number(number) => *value = number.as_f64().into(),
            Value::Array(items) => items.iter_mut().for_each(through_doubles),
            Value::Object(members) => members.values_mut().for_each(through_doubles),
            _ => {}
        }
    }
    let text = "var n: int64; q: qword; begin n := High(n); q := High(q); write(n, ' ', q, ' ', Low(n)) end.";
    let expected = "9223372036854775807 18446744073709551615 -9223372036854775808";
    assert_eq!(output_after(text, through_doubles), expected);
}

#[test]
fn a_record_with_no_size_is_padded_as_free_pascal_pads_it() {
    let text = "var a: array[0..1] of record n: longint; b: byte end; bytes: array[0..15] of byte;
        begin a[1].n := 7; Move(a, bytes, 16); write(bytes[8]) end.";
    let without_sizes = |json: &mut Value| {
        let types = json["types"].as_array_mut().unwrap();
        types.iter_mut().for_each(|ty| _ = ty.as_object_mut().unwrap().remove("size"));
    };
    assert_eq!(output_after(text, without_sizes), "7");
}

/// A method has no static link, and must not be bound over and over into a chain.
#[test]
fn only_a_global_routine_can_be_bound() {
    let text = "procedure take(procedure p); begin p end;
        procedure outer; var s: string; procedure inner; begin s := 'x' end; begin take(inner) end;
        begin outer end.";
    let mut json = serde_json::to_value(lowered(Dialect::Fpc, text)).unwrap();
    let code = json["routines"][2]["code"].as_array_mut().unwrap();
    let to = code[0]["to"].clone();
    let arguments = json!([{"variable": to}, {"variable": to}]);
    code.insert(
        1,
        json!({"op": "call", "to": to, "callee": {"builtin": "bind"}, "arguments": arguments}),
    );
    let stop = attempt(&read(json.to_string()).unwrap(), &Default::default(), "").1.unwrap_err();
    assert!(matches!(stop.fault, Fault::Unsupported { .. }), "{stop}");
}

#[test]
fn an_error_has_a_place_even_if_every_routine_is_the_librarys() {
    let mut json =
        serde_json::to_value(lowered(Dialect::Fpc, "var n: int64; begin n := 1 div n end."))
            .unwrap();
    json["routines"][0]["library"] = true.into();
    let stop = attempt(&read(json.to_string()).unwrap(), &Default::default(), "").1.unwrap_err();
    assert_eq!(stop.stack.len(), 1);
}

#[test]
fn code_can_be_written_from_nothing() {
    let json = r#"{"dialect": "fpc", "parameters": [],
        "types": [{"kind": "text"}, {"kind": "pointer", "target": 0}, {"kind": "real", "precision": "double"}],
        "constants": [{"type": 2, "value": 2.5}],
        "variables": [{"name": "input", "type": 0, "routine": 0}, {"name": "output", "type": 0, "routine": 0},
            {"name": "stderr", "type": 0, "routine": 0}, {"name": null, "type": 1, "routine": 0}],
        "routines": [{"name": "main", "parent": null, "parameters": [], "result": null, "locals": [0, 1, 2, 3], "code": [
            {"op": "address", "to": 3, "variable": 1, "note": "ignored"},
            {"op": "call", "to": null, "callee": {"builtin": "write_text"}, "arguments": [{"variable": 3}, {"constant": 0}]},
            {"op": "return"}]}]}"#;
    assert_eq!(
        attempt(&read(json).unwrap(), &Default::default(), "").0,
        " 2.5000000000000000E+000"
    );
}
