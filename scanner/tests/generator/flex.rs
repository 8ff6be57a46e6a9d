//! Against flex itself.

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

use pretty_assertions::assert_eq;
use retract_scanner::spec::Spec;

use crate::random::Random;
use crate::support::{language, matches, parse};

const EXAMPLES: &str = "/usr/share/doc/flex/examples";

/// Prints the rule and length of each match; flex's default rule counts as rule 0.
const HARNESS: &str = r#"%option noyywrap main
%{
#define SEEN(rule) printf("%d %d\n", rule, (int) yyleng)
#define ECHO SEEN(0)
%}
"#;

fn run(command: &mut Command) -> Output {
    command.output().unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"))
}

/// What flex's scanner prints, unless flex warns that it may get the trailing context wrong.
fn flex_matches(source: &str, input: &str) -> Option<String> {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("flex");
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("spec.l"), format!("{HARNESS}{source}")).unwrap();
    fs::write(folder.join("input"), input).unwrap();
    let flex = run(Command::new("flex").arg("spec.l").current_dir(&folder));
    let messages = String::from_utf8_lossy(&flex.stderr);
    assert!(flex.status.success(), "{messages}\n{source}");
    if messages.contains("dangerous trailing context") {
        return None;
    }
    assert!(run(Command::new("cc").args(["-w", "lex.yy.c"]).current_dir(&folder)).status.success());
    let input = fs::File::open(folder.join("input")).unwrap();
    String::from_utf8(run(Command::new(folder.join("a.out")).stdin(input)).stdout).ok()
}

#[test]
#[ignore = "needs flex and cc"]
fn random_specifications_match_as_in_flex() {
    let mut compared = 0;
    for seed in 0..500 {
        let mut random = Random(seed);
        let (source, input) = (random.specification(), random.input(600, 2));
        let Some(expected) = flex_matches(&source, &input) else { continue };
        let ours = matches(&language(&parse(&source)), input.as_bytes());
        let ours: String = ours.iter().map(|(rule, length)| format!("{rule} {length}\n")).collect();
        assert!(ours == expected, "seed {seed} differs:\n{source}");
        compared += 1;
    }
    println!("{compared} specifications compared");
    assert!(compared >= 300, "only {compared} were compared");
}

#[test]
#[ignore = "needs flex and its examples"]
fn the_examples_load_that_flex_accepts() {
    let folders = ["", "manual", "fastwc"].map(|folder| Path::new(EXAMPLES).join(folder));
    let files = folders.iter().flat_map(|folder| fs::read_dir(folder).expect("flex's examples"));
    let mut loaded = 0;
    for path in files.map(|entry| entry.unwrap().path()) {
        if path.extension().is_some_and(|extension| extension == "l" || extension == "lex") {
            let accepted = run(Command::new("flex").arg("--stdout").arg(&path)).status.success();
            let spec = Spec::parse(&fs::read_to_string(&path).unwrap());
            assert_eq!(
                spec.as_ref().is_ok_and(|spec| spec.compile().is_ok()),
                accepted,
                "{path:?}"
            );
            loaded += usize::from(accepted);
        }
    }
    println!("{loaded} examples loaded");
    assert!(loaded >= 20);
}
