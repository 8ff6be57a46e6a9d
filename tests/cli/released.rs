//! What scripts can rely on from release 0.1.0: its options, its output and its exit statuses.
//!
//! The files in `tests/release/output` were recorded from that release. Each run in them is a line
//! `$ retract ...`, the standard output, each line of standard error after `2> `, and `exit N`.
//! Standard error is recorded only for runs that choose a `--message-format`.

use pretty_assertions::assert_eq;
use serde_json::Value;

use crate::support::retract;

/// The JSON field that holds a timing. It must be a number, and is recorded as 0.
const TIMING: &str = "mb_per_s";

macro_rules! replay {
    ($($subcommand:ident)*) => {$(
        #[test]
        fn $subcommand() {
            replay(include_str!(concat!("../release/output/", stringify!($subcommand), ".txt")));
        }
    )*};
}

replay!(bench check draw explain generate ir lex parse run trace verify);

fn replay(recording: &str) {
    let runs = recording.strip_prefix("$ retract ").expect("a recording starts with a command");
    for recorded in runs.split("\n$ retract ") {
        let lines = Vec::from_iter(recorded.lines());
        let [command, output @ .., exit] = &lines[..] else { panic!("no status in {recorded}") };
        let words = shlex::split(command).unwrap();
        let run = retract(&Vec::from_iter(words.iter().map(String::as_str)));

        assert_eq!(*exit, format!("exit {}", run.status), "retract {command}\n{}", run.stderr);
        let stdout = output.iter().copied().filter(|line| !line.starts_with("2> "));
        compare(command, &Vec::from_iter(stdout), &run.stdout);
        if command.contains("--message-format") {
            let stderr = output.iter().filter_map(|line| line.strip_prefix("2> "));
            compare(command, &Vec::from_iter(stderr), &run.stderr);
        }
    }
}

/// Each line must be as it was released, except that JSON objects may have gained fields.
fn compare(command: &str, released: &[&str], printed: &str) {
    let mut printed = Vec::from_iter(printed.split_terminator('\n'));
    for (old, new) in released.iter().zip(&mut printed) {
        let objects = (serde_json::from_str(old), serde_json::from_str(new));
        if let (Ok(old_object @ Value::Object(_)), Ok(new_object)) = objects {
            assert_eq!(old_object, released_part(&old_object, new_object), "retract {command}");
            *new = old;
        }
    }
    assert_eq!(released, printed, "retract {command}");
}

/// `new` without its timings, and without the fields that `old` lacks.
fn released_part(old: &Value, mut new: Value) -> Value {
    match (old, &mut new) {
        (Value::Object(old), Value::Object(new)) => {
            new.retain(|name, _| old.contains_key(name));
            for (name, value) in new {
                let is_timing = name == TIMING && value.is_number();
                *value = if is_timing { 0.into() } else { released_part(&old[name], value.take()) };
            }
        }
        (Value::Array(old), Value::Array(new)) => {
            for (old, value) in old.iter().zip(new) {
                *value = released_part(old, value.take());
            }
        }
        _ => {}
    }
    new
}

#[test]
fn only_a_new_field_is_forgiven() {
    let passes = |printed: &str| {
        let released = [r#"{"a":[{"b":1}],"mb_per_s":0}"#];
        std::panic::catch_unwind(|| compare("", &released, printed)).is_ok()
    };
    assert!(passes(r#"{"mb_per_s":7.5,"a":[{"b":1,"c":2}],"d":3}"#));
    assert!(!passes(r#"{"a":[{"b":2}],"mb_per_s":0}"#));
    assert!(!passes(r#"{"a":[{}],"mb_per_s":0}"#));
    assert!(!passes(r#"{"a":[{"b":1},{"b":1}],"mb_per_s":0}"#));
    assert!(!passes(r#"{"a":[{"b":1}]}"#));
    assert!(!passes(""));
}

/// A line of the list is a subcommand and some of its options, with `|` between an option's values.
/// What comes before `--help` is parsed, but nothing is run.
#[test]
fn every_option_and_value_is_still_accepted() {
    for line in include_str!("../release/options.txt").lines() {
        let (subcommand, options) = line.split_once(' ').unwrap();
        for option in options.split(' ') {
            let (name, values) = option.split_at(option.find('=').map_or(0, |at| at + 1));
            for value in values.split('|') {
                let run = retract(&[subcommand, &format!("{name}{value}"), "--help"]);
                assert_eq!(run.status, 0, "retract {subcommand} {name}{value}\n{}", run.stderr);
            }
        }
    }
    assert_eq!(retract(&["lex", "--unheard-of", "--help"]).status, 2);
    assert_eq!(retract(&["lex", "--format=unheard-of", "--help"]).status, 2);
}
