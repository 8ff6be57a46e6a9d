//! Tests of `retract ir`, run as a process: its formats and exit status.
//! The three-address code itself is tested in `pascal-frontend/tests`.

use crate::support::{File, retract, retract_on};

#[test]
fn prints_text_by_default() {
    let run = retract_on("var n: longint; begin n := 2; write(n * 3) end.", &["ir", "-"]);
    assert_eq!(run.status, 0, "{run:?}");
    assert!(run.stdout.contains(" = n * 3\n"), "{run:?}");
}

#[test]
fn prints_json() {
    let code =
        retract(&["ir", "--format", "json", "--dialect", "iso", "samples/primes.pas"]).json();
    assert_eq!((&code["dialect"], &code["routines"][0]["name"]), (&"iso".into(), &"Primes".into()));
    assert_eq!(code["routines"][0]["code"].as_array().unwrap().last().unwrap()["op"], "return");
}

#[test]
fn a_string_cannot_steer_the_terminal() {
    let run = retract_on("begin write('a'#27'[2J''') end.", &["ir", "-"]);
    assert!(run.stdout.contains("'a'#27'[2J'''"), "{run:?}");
}

#[test]
fn a_wrong_program_has_no_code() {
    let run = retract(&["ir", File::new(".pas", "begin x := 1 end.").path()]);
    assert_eq!((run.status, &*run.stdout), (1, ""));
}
