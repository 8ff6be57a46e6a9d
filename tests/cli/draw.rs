//! Tests of `retract draw`, run as a process. One keeps the pictures in `docs/pictures` current,
//! and writes them again if `REDRAW` is set.

use std::fs;
use std::path::Path;
use std::process::Command;

use pretty_assertions::assert_eq;
use retract_diagrams::{Choices, LANGUAGES};

use crate::support::{File, retract};

/// Each picture in `docs/pictures`, with the arguments that draw it.
const PICTURES: [(&str, &[&str]); 10] = [
    ("relop", &["--lang", "textbook", "--diagram", "relop"]),
    ("identifier", &["--lang", "textbook", "--diagram", "identifier"]),
    ("number", &["--lang", "textbook", "--diagram", "number"]),
    ("abb-tree", &["--regex", "(a|b)*abb", "--stage", "tree"]),
    ("abb-nfa", &["--regex", "(a|b)*abb", "--stage", "nfa"]),
    ("abb-subset", &["--regex", "(a|b)*abb", "--stage", "subset"]),
    ("abb-minimal", &["--regex", "(a|b)*abb"]),
    ("third-from-last", &["--regex", "(a|b)*a(a|b)(a|b)"]),
    ("flow", &["--flow", "samples/gcd.pas", "--routine", "Divisor"]),
    ("trie", &["--keywords", "he,she,his,hers"]),
];

#[track_caller]
fn draw(args: &[&str]) -> String {
    let run = retract(&[&["draw"], args].concat());
    assert_eq!((run.status, &*run.stderr), (0, ""));
    run.stdout
}

/// Each edge as `from label to`, read back from DOT. A dashed edge has a `?`.
fn edges(args: &[&str]) -> Vec<String> {
    let dot = draw(&[args, &["--format", "dot"]].concat());
    let label =
        |line: &str| line.split_once("label=\"").unwrap().1.split('"').next().unwrap().to_owned();
    let node = |id: &str| {
        let line = dot.lines().find(|line| line.starts_with(&format!("  {id} [sh"))).unwrap();
        label(line).split(['*', '\\']).next().unwrap().to_owned()
    };
    let edge = |line: &str| match line.split_whitespace().collect::<Vec<_>>()[..] {
        [from, "->", to, _, ..] if !to.starts_with("note") => {
            let dashed = if line.contains("dashed") { "?" } else { "" };
            Some(format!("{} {}{dashed} {}", node(from), label(line), node(to)))
        }
        _ => None,
    };
    dot.lines().filter_map(edge).collect()
}

fn textbook(diagram: &str) -> String {
    edges(&["--lang", "textbook", "--diagram", diagram]).join(", ")
}

#[test]
fn the_manuals_pictures_are_current() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs/pictures");
    for (name, args) in PICTURES {
        let (path, drawn) = (folder.join(format!("{name}.svg")), draw(args));
        if std::env::var_os("REDRAW").is_some() {
            fs::write(&path, &drawn).unwrap();
        }
        let kept = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
        assert!(kept == drawn, "{name}.svg is stale: run this test with REDRAW=1, and look at it");
    }
    let is_svg = |path: &Path| path.extension().is_some_and(|extension| extension == "svg");
    let kept = fs::read_dir(folder).unwrap().filter(|file| is_svg(&file.as_ref().unwrap().path()));
    // The tests of `parse` keep the syntax tree current, and the race draws its own chart.
    // `.ci/package` checks the picture of the first diagrams.
    assert_eq!(kept.count(), PICTURES.len() + 3);
}

#[test]
fn the_textbooks_diagrams_have_the_books_numbers_and_labels() {
    assert_eq!(textbook("relop"), "0 < 1, 0 = 5, 0 > 6, 1 = 2, 1 > 3, 1 other 4, 6 = 7, 6 other 8");
    assert_eq!(textbook("identifier"), "9 letter 10, 10 letter or digit 10, 10 other 11");
    assert_eq!(textbook("blanks"), "22 blank 23, 23 blank 23, 23 other 24");
    let number = textbook("number");
    let in_the_book = "12 digit 13, 13 . 14, 14 digit 15, 13 E 16, 16 + or - 17, 17 digit 18, \
                       18 other 19, 13 other 20, 15 other 21";
    assert!(in_the_book.split(", ").all(|edge| number.contains(edge)), "{number}");
}

#[test]
fn an_accepting_state_has_two_circles_its_stars_and_its_action() {
    let dot = draw(&["--lang", "textbook", "--diagram", "relop", "--format", "dot"]);
    for (state, action) in [("4*", "return LT"), ("2", "return LE")] {
        let after =
            dot.split_once(&format!("[shape=doublecircle, label=\"{state}\"];\n")).unwrap().1;
        assert!(after.lines().next().unwrap().contains(action), "{dot}");
    }
    assert!(dot.contains("rankdir=LR") && dot.contains("start0 -> n0"));
    assert!(draw(&["--lang", "textbook", "--diagram", "number"]).contains(">***</text>"));
}

#[test]
fn the_combined_diagram_has_one_start_and_dashes_what_follows_a_fail() {
    let combined = textbook("combined");
    let firsts = ["0 < 1", "0 letter 10", "0 digit 13", "0 blank 23", "0 other "];
    assert!(
        firsts.iter().all(|edge| combined.contains(edge)) && !combined.contains('?'),
        "{combined}"
    );
    // `(` may open a comment. If it does not, that diagram fails and the operators' is tried.
    let pascal = edges(&["--lang", "pascal", "--dialect", "iso", "--diagram", "combined"]);
    assert!(
        ["0 ( ", "0 (? "].iter().all(|start| pascal.iter().any(|edge| edge.starts_with(start)))
    );
}

#[test]
fn a_reserved_word_has_a_diagram_too() {
    let labels = edges(&["--lang", "textbook", "--diagram", "if"]);
    assert!(labels[0].contains(" i ") && labels[2].contains("any but letter, digit"), "{labels:?}");
}

#[test]
fn every_mode_of_every_language_can_be_drawn() {
    for entry in LANGUAGES {
        let listed = draw(&["--lang", entry.name, "--list"]);
        assert_eq!(listed.lines().count(), entry.open(&Choices::default()).unwrap().modes().len());
        for (mode, names) in listed.lines().filter_map(|line| line.split_once(": ")) {
            let svg = draw(&["--lang", entry.name, "--mode", mode]);
            assert!(
                names.split(", ").all(|name| svg.contains(&format!(">{name}</text>"))),
                "{mode}"
            );
            assert!(!svg.contains("NaN") && !svg.contains("inf,"));
        }
    }
    assert_eq!(edges(&["--lang", "fortran", "--diagram", "digits"])[0], "0 digit 1");
}

#[test]
fn each_automaton_of_an_expression_is_drawn() {
    let of = |stage| edges(&["--regex", "(a|b)*a", "--stage", stage]).join(", ");
    assert_eq!(
        of("nfa"),
        "0 ε 1, 0 ε 7, 1 ε 2, 1 ε 4, 2 a 3, 3 ε 6, 4 b 5, 5 ε 6, 6 ε 1, 6 ε 7, 7 a 8"
    );
    assert_eq!(of("subset"), "A a B, A b C, B a B, B b C, C a B, C b C");
    assert_eq!(of("direct"), "A b A, A a B, B b A, B a B");
    assert_eq!(of("minimal"), "0 b 0, 0 a 1, 1 b 0, 1 a 1");
    let tree = draw(&["--regex", "(a|ε)b", "--stage", "tree", "--format", "dot"]);
    assert!(tree.contains(r#"label="|\n{1} {1}", style=filled"#));
    assert_eq!(edges(&["--keywords", "ab,ac"]), ["0 a 1", "1 b 2", "1 c 3"]);
}

#[test]
fn a_specification_names_its_edges_and_its_start_states() {
    let spec = File::new(".l", "%x C\nvowel [aeiou]\n%%\n{vowel}  BEGIN(C);\n<C>x  return X;\n");
    assert_eq!(edges(&["--spec", spec.path()]), ["0 vowel 2", "1 x 3"]);
    assert_eq!(edges(&["--spec", spec.path(), "--mode", "C"]), ["1 x 3"]);
    assert!(draw(&["--spec", spec.path()]).contains(">INITIAL</text>"));
}

#[test]
fn the_users_text_stays_text() {
    let rules = ["--regex", "\"</text>&\x1b\"", "--regex", "ε"];
    for format in ["svg", "dot", "mermaid"] {
        let picture = draw(&[&rules[..], &["--format", format]].concat());
        assert!(!picture.contains("</text>&\\") && !picture.contains('\x1b'), "{picture}");
    }
    assert!(draw(&rules).contains("rule 1: \"&lt;/text&gt;&amp;"));
}

#[test]
fn the_output_files_extension_picks_the_format() {
    for (extension, start) in [
        (".svg", "<svg"),
        (".DOT", "digraph"),
        (".mmd", "flowchart LR"),
        (".tex", "% the minimal DFA"),
    ] {
        let file = File::new(extension, "");
        assert_eq!(draw(&["--regex", "a", "-o", file.path()]), "");
        assert!(fs::read_to_string(file.path()).unwrap().starts_with(start));
    }
}

#[test]
fn what_cannot_be_drawn_is_refused_with_the_cause() {
    let cases: [(&[&str], &str); 6] = [
        (&[], "--regex R"),
        (&["--diagram", "relop"], "--lang"),
        (&["--lang", "textbook", "--diagram", "rel"], "has relop, identifier"),
        (&["--lang", "pascal", "--mode", "c"], "try iso, turbo"),
        (&["--regex", "a", "-o", "a.png"], "no .png files"),
        (&["--regex", "(a|b)*a(a|b){9}"], "--format dot"),
    ];
    for (args, cause) in cases {
        let run = retract(&[&["draw"], args].concat());
        assert!(run.status == 2 && run.stderr.contains(cause), "{run:#?}");
    }
}

#[test]
#[ignore = "needs graphviz"]
fn graphviz_reads_the_dot() {
    let subjects: [&[&str]; 3] = [
        &["--lang", "pascal", "--diagram", "combined"],
        &["--lang", "fortran"],
        &["--regex", r#"\\|\"|&"#, "--stage", "tree"],
    ];
    for subject in subjects {
        let file = File::new(".dot", draw(&[subject, &["--format", "dot"]].concat()));
        let output = Command::new("dot").args(["-Tsvg", file.path()]).output().unwrap();
        assert_eq!(
            (output.status.code(), &*String::from_utf8_lossy(&output.stderr)),
            (Some(0), "")
        );
    }
}
