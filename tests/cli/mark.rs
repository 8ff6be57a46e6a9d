//! Tests of `retract mark`: its verdicts, the folders that it takes, and its sheets.

use pretty_assertions::assert_eq;
use serde_json::{Value, json};

use crate::support::{File, Folder, retract};

/// The rows for a folder of these files.
fn mark(files: &[(&str, &str)], args: &[&str]) -> Vec<Value> {
    let folder = Folder::new(files);
    retract(&[&["mark", "--format", "json", &folder.path("")], args].concat()).json_lines()
}

fn column(rows: &[Value], name: &str) -> Value {
    rows.iter().map(|row| row[name].clone()).collect()
}

#[test]
fn a_wrong_answer_has_a_witness_and_a_share() {
    let files = [("1.txt", "(aa)*"), ("2.txt", "a*"), ("3.txt", "aa(aa)*"), ("4.txt", "(aa+b)*")];
    let rows = mark(&files, &["--notation", "course", "--regex", "(aa)*", "--max-length", "3"]);
    assert_eq!(column(&rows, "verdict"), json!(["right", "wrong", "wrong", "wrong"]));
    assert_eq!(column(&rows, "witness"), json!([null, "a", "", "b"]));
    assert_eq!(column(&rows, "wrongly"), json!([null, "accepted", "rejected", "accepted"]));
    assert_eq!(column(&rows, "share"), json!([1.0, 0.5, 0.75, 1.0]));
    assert_eq!(
        rows[3]["message"],
        "wrongly accepts \"b\"; it uses {b}, and the right answer does not"
    );
}

#[test]
fn a_bad_answer_costs_only_its_own_row() {
    let files = [
        ("Ann_1_file_/a.txt", "(a|b)*|(a|b)*a(a|b){30}"),
        ("Bo_2_file_/a.txt", "(a|b)*a(a|b){30}"),
        ("Cy_3_file_/a.pdf", "%PDF"),
        ("Di_4_file_/.DS_Store", ""),
        ("Ed_5_onlinetext_/onlinetext.html", "<p>(a|b)*</p>"),
        ("Flo_6_file_/deep/er/a.txt", "(a|b"),
        ("Gus_7_file_/a.txt", ""),
        ("Hal_8_file_/a.py", "print(1)"),
        ("__MACOSX/a.txt", "a"),
    ];
    let rows = mark(&files, &["--regex", "(a|b)*", "--max-states", "500"]);
    let expected = [
        ("unreadable", "--max-states"),
        ("wrong", "wrongly rejects ε"),
        ("unreadable", ".pdf"),
        ("unreadable", "no answer"),
        ("right", ""),
        ("unreadable", "line 1, column 1"),
        ("unreadable", "empty"),
        ("unreadable", "no JFLAP file"),
    ];
    assert_eq!(rows.len(), expected.len(), "{rows:#?}");
    for (row, (verdict, cause)) in rows.iter().zip(expected) {
        assert!(
            row["verdict"] == verdict && row["message"].as_str().unwrap().contains(cause),
            "{row}"
        );
    }
}

#[test]
fn a_form_can_be_required() {
    let files = [
        ("1-expression.txt", "ab*"),
        ("2-nfa.txt", "a b ε\n->p q - -\nq - q r\n*r - - -"),
        ("3-partial.txt", "a b\n->p q -\n*q - q"),
        ("4-trap.txt", "a b\n->p q t\n*q t q\nt t t"),
        ("5-twins.txt", "a b\n->p q t\n*q t r\n*r t q\nt t t"),
        ("6-unreachable.txt", "a b\n->p q -\n*q - q\nu p q"),
    ];
    for (form, right) in
        [("dfa", "3456"), ("complete", "45"), ("minimal", "34"), ("complete,minimal", "4")]
    {
        let rows = mark(&files, &["--regex", "ab*", "--require", form]);
        let numbers = ('1'..).zip(&rows).filter(|(_, row)| row["verdict"] == "right");
        assert_eq!(String::from_iter(numbers.map(|(number, _)| number)), right, "{rows:#?}");
    }
}

#[test]
fn an_answer_in_the_other_notation_is_pointed_out() {
    let rows = mark(&[("a.txt", "(a+b)*")], &["--regex", "(a|b)*"]);
    assert!(
        rows[0]["message"].as_str().unwrap().ends_with("right if read with `--notation course`")
    );
}

#[test]
fn one_question_is_picked_by_the_names_of_files() {
    let files = [("s1/Q1.txt", "a"), ("s1/q2.txt", "b"), ("s2/q2.txt", "b")];
    assert_eq!(
        column(&mark(&files, &["--regex", "a", "--name", "q1"]), "verdict"),
        json!(["right", "unreadable"])
    );
}

#[test]
fn a_spreadsheet_takes_the_text_of_students_as_text() {
    let folder = Folder::new(&[
        ("1.txt", r#"z|"=1+1""#),
        ("2.txt", "z|007"),
        ("3.txt", "z|10"),
        ("4é.txt", "z?"),
    ]);
    let args = ["mark", "--regex", "z", &folder.path(""), "-o", &folder.path("marks.csv")];
    // The second run must take the first sheet for no answer.
    assert_eq!([retract(&args).status, retract(&args).status], [1, 1]);
    let sheet = std::fs::read_to_string(folder.path("marks.csv")).unwrap();
    assert!(sheet.starts_with("\u{feff}file,verdict,witness,wrongly,share,message\r\n"), "{sheet}");
    let witnesses = sheet.lines().skip(1).map(|line| line.split(',').nth(2).unwrap());
    assert_eq!(Vec::from_iter(witnesses), ["'=1+1", "'007", "10", "ε"]);
    assert_eq!(
        retract(&["mark", "--regex", "z", &folder.path(""), "-o", &folder.path("1.txt")]).status,
        2
    );
}

#[test]
fn specifications_are_marked_by_their_tokens() {
    let key = File::new(".l", "%%\nif  return IF;\n[a-z]+  return NAME;\n");
    let files = [
        ("1.l", "L [a-z]\n%%\n\"if\" return IF;\n{L}{L}* return NAME;\n"),
        ("2.l", "%%\n[a-z]+  return NAME;\nif  return IF;\n"),
        ("3.l", "%%\nif  return IF;\n[a-z0-9]+  return NAME;\n"),
        ("4.l", "%%\n[a-z  return NAME;\n"),
        ("5.l", "%option max-pattern-size=4000000000\n%%\n((a{999}){999}){999}  ;\n"),
    ];
    let rows = mark(&files, &["--spec", key.path()]);
    assert_eq!(
        column(&rows, "verdict"),
        json!(["right", "wrong", "wrong", "unreadable", "unreadable"])
    );
    assert_eq!(column(&rows, "witness"), json!([null, "if", "0", null, null]));
    assert_eq!(column(&rows, "wrongly"), json!([null, "classified", "accepted", null, null]));
    let run = retract(&["mark", "--lang", "textbook", "diagrams/src/textbook/textbook.l"]);
    assert_eq!(run.status, 0, "{run:#?}");
}

#[test]
fn a_fault_of_the_teacher_has_status_2() {
    let cases: [(&[&str], &str); 3] = [
        (&["samples/homework"], "right answer"),
        (&["--regex", "(", "samples/homework"], "--regex"),
        (&["--regex", "a", "missing"], "missing"),
    ];
    for (args, cause) in cases {
        let run = retract(&[&["mark"], args].concat());
        assert!(run.status == 2 && run.stderr.contains(cause) && run.stdout.is_empty(), "{run:#?}");
    }
}
