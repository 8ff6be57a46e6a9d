//! `retract generate`, and specifications used at once with `--spec`.

use std::fs;
use std::path::Path;
use std::process::Command;

use pretty_assertions::assert_eq;

use crate::support::{File, retract, retract_on};

const CALC: &str = "examples/calc/src/calc.l";

/// The exit status and the diagnostics, one a line, less the file's name and the advice.
fn diagnose(command: &[&str], spec: &str) -> (i32, Vec<String>) {
    let file = File::new(".l", spec);
    let run = retract(&[command, &[file.path(), "--message-format", "short"]].concat());
    let brief = |line: &str| line.replace(file.path(), "").split(" (help").next().unwrap().into();
    (run.status, run.stderr.lines().map(brief).collect())
}

#[test]
fn the_output_is_the_same_on_every_run_and_from_any_folder() {
    let (copy, output) = (tempfile::tempdir().unwrap(), File::new(".rs", ""));
    let elsewhere = copy.path().join("calc.l");
    fs::copy(Path::new(env!("CARGO_MANIFEST_DIR")).join(CALC), &elsewhere).unwrap();
    let layouts = [
        (&[][..], "retract_scanner::table::v2::Window"),
        (&["--standalone"], "retract_lex::v2::Window"),
        (&["--tables", "dense"], "v1::dense("),
        (&["--tables", "compressed"], "v1::four_arrays("),
    ];
    for (layout, constructor) in layouts {
        let printed = retract(&[&["generate", CALC], layout].concat());
        assert_eq!((printed.status, &*printed.stderr), (0, ""));
        assert!(printed.stdout.contains(constructor));
        retract(
            &[&["generate", elsewhere.to_str().unwrap(), "-o", output.path()], layout].concat(),
        );
        assert_eq!(fs::read_to_string(output.path()).unwrap(), printed.stdout);
    }
}

#[test]
fn a_failed_run_leaves_the_output_as_it_was() {
    let output = File::new(".rs", "old");
    for (spec, status) in [("%%\n(a ;", 1), ("%%\na REJECT;", 1), ("%%\na{9999}{9999} ;", 2)] {
        assert_eq!(diagnose(&["generate", "-o", output.path()], spec).0, status);
        assert_eq!(fs::read_to_string(output.path()).unwrap(), "old");
    }
}

#[test]
fn the_specification_is_never_overwritten() {
    let spec = File::new(".l", "%%\n");
    assert_eq!(retract(&["generate", spec.path(), "-o", spec.path()]).status, 2);
    assert_eq!(fs::read_to_string(spec.path()).unwrap(), "%%\n");
}

#[test]
fn an_output_that_cannot_be_written_is_one_line() {
    let run = retract(&["generate", CALC, "-o", "no/such/folder.rs"]);
    assert_eq!((run.status, run.stderr.lines().count()), (2, 1));
    assert!(run.stderr.starts_with("error: cannot write no/such/folder.rs: "), "{run:?}");
}

#[test]
fn every_error_has_its_place_and_code() {
    let (status, found) = diagnose(&["generate"], "a {a}\n%%\n[b ;\n{a} ;\n{c} ;\n<D>d ;\n");
    let expected = [
        ":3:1: error[unclosed]: this is never closed by `]`",
        ":1:3: error[circular-name]: circular definition: a -> a",
        ":5:1: error[undefined-name]: undefined name `c`",
        ":6:2: error[unknown-condition]: unknown start condition `D`",
    ];
    assert_eq!((status, found), (1, expected.map(String::from).to_vec()));
}

#[test]
fn warnings_leave_the_status_at_zero() {
    let (status, found) = diagnose(&["generate"], "%%\n[a-z]* ;\nif puts(yytext);\n");
    let expected = [
        ":2:1: warning[empty-match]: rule 1 matches the empty string",
        ":3:1: warning[hidden-rule]: rule 2 can never match: rule 1 hides it",
        ":1:1: warning[unmatched-input]: no rule matches the input \"!\"",
        ":3:9: warning[not-rust]: `yytext` is not Rust, so the scanner will not compile",
    ];
    assert_eq!((status, found), (0, expected.map(String::from).to_vec()));
    let own_name = "%%\n.|\\n { let yytext = yy.text(); drop(yytext); }";
    assert_eq!(diagnose(&["generate"], own_name), (0, Vec::new()));
}

#[test]
fn a_specification_that_steers_loads_with_a_warning() {
    let (status, found) = diagnose(&["lex", "-", "--spec"], "%%\n.|\\n REJECT;\n");
    assert_eq!(found, [":2:6: warning[unfollowed-action]: `REJECT` cannot be followed"]);
    assert_eq!(status, 0);
}

#[test]
fn a_specification_scans_at_once_with_every_generated_engine() {
    let spec = "%x S\n%%\np+q*/q+r return HEAD;\n\\\" BEGIN(S);\n[a-z] return(LETTER);\n<*>[^a-z\"] ;\n\
                <S>[a-z]+ { return TEXT; }\n<S>\\\" BEGIN INITIAL;\n";
    let spec = File::new(".l", spec);
    for engine in ["table", "compressed", "nfa"] {
        let args = ["lex", "-", "--spec", spec.path(), "--format", "json", "--engine", engine];
        let run = retract_on("pqqr \"if\"", &args);
        let show = |t: &serde_json::Value| format!("{} {} {}", t["rule"], t["kind"], t["text"]);
        let expected = [
            r#"1 "HEAD" "pq""#,
            r#"3 "LETTER" "q""#,
            r#"3 "LETTER" "r""#,
            r#"2 "rule 2" "\"""#,
            r#"5 "TEXT" "if""#,
            r#"6 "rule 6" "\"""#,
        ];
        assert_eq!(Vec::from_iter(run.json_lines().iter().map(show)), expected);
        assert_eq!((run.status, &*run.stderr), (0, ""));
    }
}

/// Specifications whose scanners must compile with no warning, each as a public and a private module.
const WARNING_FREE: [&str; 10] = [
    "%option token-type=\"for<'a> fn(&'a str) -> usize\"\n%%\n. return str::len;",
    "%option token-type=u8\n%s A B C\n%x D E F\n%%\nif return 1;\ndo return 2;\n[a-z]+ return 3;\n<D,E,F>x return 4;",
    "%{\n#[allow(non_camel_case_types, missing_docs)]\npub enum Token { window, place }\nuse Token::*;\n%}\n%%\nw return window;\np return place;",
    "%option token-type=u8\n%%\n  let first = yy.bytes()[0];\n.+ { keep(yy); return first; }\n%%\n\
     fn keep(yy: &mut retract_scanner::table::Context<'_, Rules>) { yy.less(1); }",
    "%option token-type=crate::Private state-type=Box<u8>\n%%\n. return crate::Private;",
    "%option token-type=\"()\"\n%%\n",
    "%option token-type=u8 state-type=usize\n%%\n\\n *state += 1;\n. ;",
    "%option unicode token-type=char\n%%\n\\p{L} return yy.text().chars().next().unwrap()",
    "%x a-b fn\n%option token-type=u8\n%%\n<*>^a+/a+b |\n<<EOF>> { yy.begin(INITIAL); }",
    "%{\n/// Tokens.\npub enum Token {\n/// `None`\nNone,\n/// `Some`\nSome }\nuse Token::*;\n%}\n\
     %%\nNone return None;\nSome { if yy.span().start > 0 { return Some; } }",
];

/// The same for `--standalone`, in a crate with no `std` and no heap.
const WARNING_FREE_ALONE: [&str; 5] = [
    "%option token-type=crate::Private state-type=u8\n%%\n. return crate::Private;",
    "%option token-type=\"()\"\n%%\n",
    "%option unicode token-type=\"&'a str\"\n%%\n\\p{L}+ return yy.text();\nif return \"\";\ndo return \"\";",
    "%x A\n%option token-type=\"&'a [u8]\" source-type=[u8]\n%%\n<*>^a*/a+b yy.push(A);\n. return yy.text();",
    "%{\n/// Tokens.\npub enum Token {\n/// `Ok`\nOk,\n/// `Some`\nSome }\nuse Token::*;\n%}\n\
     %%\nOk return Ok;\nSome return Some;\n[A-Za-z]+ ;",
];

/// What clippy says of a crate that has the scanner of each specification in each layout.
fn lint(dependency: &str, attributes: &str, specs: &[&str], layouts: &[(&str, &[&str])]) -> String {
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("generated-crate");
    fs::create_dir_all(root.join("src")).unwrap();
    let dependency = dependency.replace("ROOT", env!("CARGO_MANIFEST_DIR"));
    let manifest = "[workspace]\n[package]\nname = 'user'\nedition = '2021'\n[dependencies]\n";
    fs::write(root.join("Cargo.toml"), manifest.to_owned() + &dependency).unwrap();
    let mut library = format!(
        "//! Scanners.\n{attributes}\n#![deny(warnings, missing_docs)]\n#![forbid(unsafe_code)]\n\
         struct Private;\n"
    );
    for (index, spec) in specs.iter().enumerate() {
        let path = root.join("user.l");
        fs::write(&path, spec).unwrap();
        for (number, (visibility, layout)) in layouts.iter().enumerate() {
            let name = format!("scanner{index}_{number}");
            let run = retract(&[&["generate", path.to_str().unwrap()], *layout].concat());
            fs::write(root.join(format!("src/{name}.rs")), run.stdout).unwrap();
            library += &format!(
                "/// A scanner.\n{visibility} mod {name};\n/// Uses it.\n#[must_use]\n\
                 pub fn {name}() -> usize {{ {name}::Scanner::new(\"\").count() }}\n"
            );
        }
    }
    fs::write(root.join("src/lib.rs"), library).unwrap();
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["clippy", "--quiet", "--offline", "--target-dir", "target"]).current_dir(&root);
    String::from_utf8(cargo.output().unwrap().stderr).unwrap()
}

#[test]
#[ignore = "needs cargo and clippy, to build a crate"]
fn generated_code_compiles_cleanly_and_an_error_leads_to_its_line() {
    let scanner = "retract-scanner = { path = 'ROOT/scanner', default-features = false }";
    let (dense, compressed) = (["--tables", "dense"], ["--tables", "compressed"]);
    let layouts = [("pub", &dense[..]), ("", &compressed), ("pub", &[]), ("", &[])];
    assert_eq!(lint(scanner, "", &WARNING_FREE, &layouts), "");

    let lex = "retract-lex = { path = 'ROOT/scanner/lex', default-features = false }";
    let attributes = "#![no_std]\n#![deny(clippy::pedantic)]\n#![allow(clippy::enum_glob_use)]";
    let alone = [("pub", &["--standalone"][..]), ("", &["--standalone"])];
    assert_eq!(lint(lex, attributes, &WARNING_FREE_ALONE, &alone), "");

    let faulty = ["%option token-type=u8\n%%\na {\n  let n = 1;\n  return m;\n}\nb return k;"];
    let errors = lint(scanner, "", &faulty, &[("", &[])]);
    assert!(errors.contains("m; // user.l:5") && errors.contains("k // user.l:7"), "{errors}");
}
