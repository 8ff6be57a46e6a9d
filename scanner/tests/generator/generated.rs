//! A generated scanner at work. Its source is a snapshot, so that a change to the stored format shows.

use std::io::{self, Read};

use pretty_assertions::assert_eq;
use retract_scanner::Input;
use retract_scanner::generate::{self, Layout};

use crate::support::parse;
use steering::{Counts, Scanner};

mod steering {
    include!("fixtures/steering.rs");
}

fn generate(source: &str) -> Result<String, String> {
    let spec = parse(source);
    generate::scanner(&spec, &spec.compile().unwrap(), "steering.l", Layout::FourArrays)
        .map_err(|error| error.to_string())
}

fn describe(scanner: Scanner) -> Vec<String> {
    let lines = scanner.located().map(|outcome| match outcome {
        Ok(at) => {
            format!("{}:{}: {:?} {:?}", at.position.line, at.position.column, at.token, at.span)
        }
        Err(error) => error.to_string(),
    });
    lines.collect()
}

fn check(text: &str, expected: &[&str]) {
    assert_eq!(describe(Scanner::new(text)), expected);
    for half_size in 1..5 {
        let input = Input::stream_with_half_size(text.as_bytes(), half_size);
        assert_eq!(describe(Scanner::with_state(input, Counts::default())), expected);
    }
}

#[test]
fn the_snapshot_is_what_the_generator_writes() {
    let hint = "to renew it: retract generate --tables compressed steering.l -o steering.rs";
    let code = generate(include_str!("fixtures/steering.l")).unwrap();
    assert_eq!(code, include_str!("fixtures/steering.rs"), "{hint}");
    assert!(code.contains("state.lines += 1; // steering.l:24\n"));
}

#[test]
fn less_gives_text_back() {
    check(
        "-70 +",
        &["1:1: Sign 0..1", "1:2: Digit(7) 1..2", "1:3: Digit(10) 2..3", "1:5: Sign 4..5"],
    );
}

#[test]
fn more_joins_matches() {
    check(" \"é\nb\"c", &[r#"1:2: Text("\"é\nb\"") 1..7"#, r#"2:3: Word("c") 7..8"#]);
}

#[test]
fn the_end_rule_runs_again_after_it_steers() {
    check("((()", &["1:4: Close 3..4", "1:5: Close 4..4", "1:5: Close 4..4"]);
}

#[test]
fn scanning_goes_on_after_an_error() {
    let empty = "1:2: a rule pops the stack of start conditions, which is empty";
    check("€)a", &["1:1: no rule matches '€'", empty, r#"1:3: Word("a") 4..5"#]);
}

#[test]
#[ignore = "needs a release build"]
fn an_action_that_never_moves_on_ends_the_scan() {
    check("?a", &["1:1: actions gave the same input back 1000000 times"]);
}

#[test]
fn a_failed_read_is_the_last_item() {
    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other("broken"))
        }
    }
    let found = describe(Scanner::from_reader(b"a b".chain(Broken)));
    assert_eq!(found, [r#"1:1: Word("a") 0..1"#, "1:3: broken"]);
}

#[test]
fn the_state_is_the_users() {
    let text = "a\n(())\n\"b\"12\n".repeat(2_000);
    let mut scanner = Scanner::new(&text);
    assert_eq!(scanner.by_ref().map(Result::unwrap).count(), 12_000);
    assert_eq!(scanner.state.lines, 6_000);
}

#[test]
fn reject_is_refused() {
    assert_eq!(generate("%%\na REJECT;"), Err("a generated scanner has no `REJECT`".to_owned()));
}
