//! Tests of three-address code as JSON, given to `retract run` and `ir`, and of the count of
//! instructions. The reader and the verifier are tested in `pascal-frontend/tests`.

use std::process::Command;

use serde_json::Value;

use crate::support::{File, Folder, retract, retract_on};

fn code_of(path: &str) -> String {
    retract(&["ir", "--format", "json", path]).stdout
}

#[test]
fn json_runs_with_the_same_output_and_count() {
    let source = retract(&["run", "--count", "samples/gcd.pas"]);
    assert_eq!((&*source.stdout, &*source.stderr), ("21\n", "instructions executed: 30\n"));
    let json = code_of("samples/gcd.pas");
    let from_file = retract(&["run", "--count", File::new(".json", &json).path()]);
    for run in [from_file, retract_on(json, &["run", "--count", "-"])] {
        assert_eq!((run.status, &run.stdout, &run.stderr), (0, &source.stdout, &source.stderr));
    }
}

#[test]
fn the_count_is_the_least_limit_that_suffices() {
    let status = |limit| retract(&["run", "--max-steps", limit, "samples/gcd.pas"]).status;
    assert_eq!((status("30"), status("29")), (0, 2));
}

#[test]
fn the_releases_json_still_runs() {
    let recorded = include_str!("../release/output/ir.txt").lines();
    let programs = Vec::from_iter(recorded.filter(|line| line.starts_with("{\"dialect\"")));
    assert!(programs.len() >= 3);
    for json in programs {
        let code: Value = serde_json::from_str(json).unwrap();
        let [dialect, source] =
            [&code["dialect"], &code["files"][0]].map(|it| it.as_str().unwrap());
        let expected = retract_on("3 4 5 6\n", &["run", "--dialect", dialect, source]);
        let run = retract_on("3 4 5 6\n", &["run", File::new(".json", json).path()]);
        assert_eq!((run.status, run.stdout), (expected.status, expected.stdout), "{source}");
    }
}

#[test]
fn the_verdict_has_the_count_once_a_program_starts() {
    let folder = Folder::new(&[("good.json", &code_of("samples/gcd.pas")), ("bad.json", "{\n ]")]);
    let verdict = |name| {
        retract(&["run", "--verdict", &folder.path("verdict"), &folder.path(name)]);
        serde_json::from_slice::<Value>(&std::fs::read(folder.path("verdict")).unwrap()).unwrap()
    };
    assert_eq!(verdict("good.json")["instructions"], 30);
    let bad = verdict("bad.json");
    assert_eq!((&bad["instructions"], &bad["outcome"]), (&Value::Null, &"compile-error".into()));
    let error = &bad["diagnostics"][0];
    assert_eq!(
        (&error["code"], &error["line"], &error["column"]),
        (&"malformed-json".into(), &2.into(), &2.into())
    );
}

#[test]
fn errors_point_into_the_json_and_name_the_pascal_line() {
    let mut code =
        retract_on("var n: int64; begin\nn := 1 div n end.", &["ir", "--format", "json", "-"])
            .json();
    code["files"][0] = "divide.pas".into();
    let run = retract(&["run", File::new(".json", format!("{code:#}")).path()]);
    assert!(run.status == 3 && run.stderr.contains("comes from line 2 of divide.pas"), "{run:?}");

    code["routines"][0]["code"][0]["to"] = 1.into();
    let run = retract(&[
        "ir",
        "--message-format",
        "short",
        File::new(".json", format!("{code:#}")).path(),
    ]);
    assert_eq!((run.status, &*run.stdout), (1, ""));
    assert!(
        run.stderr.contains("the result of `div` cannot go to `output` of type `text`"),
        "{run:?}"
    );
}

#[test]
fn a_comment_is_not_taken_for_json() {
    assert_eq!(retract_on("{\"quoted\": yes} begin write(1) end.", &["run", "-"]).stdout, "1");
    assert_eq!(
        retract(&["run", File::new(".pas", "{\"types\": 1} begin write(1) end.").path()]).stdout,
        "1"
    );
}

#[test]
#[ignore = "needs python3"]
fn the_example_optimiser_lowers_the_count() {
    let programs = ["gcd", "primes"].map(|name| format!("samples/{name}.pas")).into_iter();
    let course = ["matrices", "life", "objects/interfaces"];
    for path in programs
        .chain(course.map(|name| format!("pascal-frontend/tests/course/programs/{name}.pas")))
    {
        let plain = File::new(".json", code_of(&path));
        let optimised = Command::new("python3")
            .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/examples/optimise.py"))
            .stdin(std::fs::File::open(plain.path()).unwrap())
            .output();
        let optimised = File::new(".json", optimised.expect("python3 is installed").stdout);
        let [before, after] = [plain, optimised].map(|code| {
            let run = retract(&["run", "--count", code.path()]);
            let count: u64 = run.stderr.trim().rsplit(' ').next().unwrap().parse().unwrap();
            ((run.status, run.stdout), count)
        });
        assert!(after.0 == before.0 && after.1 < before.1, "{path}: {before:?} {after:?}");
    }
}
