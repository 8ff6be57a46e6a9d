//! Pictures and tables for slides: their shape, their limits, and their LaTeX.

use std::fs;
use std::process::Command;

use crate::support::{File, Folder, retract};

/// All of ASCII's punctuation, pairs that TeX joins, and characters that it has and lacks.
const HOSTILE: &str = r"[*\input{x}$&#^^5c_%~|<>--,,''!`?`]εé₀中😀ð";

#[track_caller]
fn output(args: &[&str]) -> String {
    let run = retract(args);
    assert_eq!(run.status, 0, "{run:#?}");
    run.stdout
}

#[test]
fn a_cyclic_dfa_fits_a_slide_at_full_size() {
    for regex in ["(a|b)*a(a|b)(a|b)(a|b)", "(a|b)*abaabab", "(a{12})*"] {
        let svg = output(&["draw", "--regex", regex]);
        let number = |index| svg.split('"').nth(index).unwrap().parse::<f64>().unwrap();
        let (width, height) = (number(3), number(5));
        assert!(width <= 1280.0 && height <= 720.0, "{regex}: {width} by {height}");
        assert!(width < 3.0 * height, "{regex}: {width} by {height}");
    }
}

#[test]
fn a_picture_that_nobody_could_read_is_refused_with_advice() {
    let program = File::new(".pas", format!("begin {} end.", "writeln(1 + 2);".repeat(1000)));
    let cases: [(&[&str], &str); 5] = [
        (&["draw", "--regex", "(a|b)*a(a|b){6}"], "more than 6000 places"),
        (&["draw", "--regex", "a{3000}", "--stage", "tree", "--format", "tikz"], "cannot be read"),
        (&["draw", "--regex", "a{600}", "--format", "mermaid"], "601 edges"),
        (&["parse", program.path(), "--format", "mermaid"], "Mermaid reads at most 50000"),
        (&["parse", program.path(), "--format", "svg"], "parse a shorter program"),
    ];
    for (args, cause) in cases {
        let run = retract(args);
        assert_eq!((run.status, &*run.stdout), (2, ""), "{args:?}");
        assert!(run.stderr.contains(cause) && run.stderr.contains("--any-size"), "{run:#?}");
    }
    assert!(output(&[cases[4].0, &["--any-size"]].concat()).starts_with("<svg"));
    let run = retract(&["draw", "--regex", "a{200}", "--format", "tikz"]);
    assert!(run.status == 2 && run.stderr.contains("TeX cannot measure"), "{run:#?}");
}

/// Compiles `main.tex`, and gives the text of the PDF.
#[track_caller]
fn pdflatex(files: &[(&str, &str)]) -> String {
    let folder = Folder::new(files);
    let run = |program: &str, args: &[&str]| {
        let output =
            Command::new(program).args(args).current_dir(folder.path("")).output().unwrap();
        let text = String::from_utf8_lossy(&output.stdout).into_owned();
        assert!(output.status.success(), "{text}");
        text
    };
    run(
        "pdflatex",
        &["-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape", "main.tex"],
    );
    let log = fs::read(folder.path("main.log")).unwrap();
    let log = String::from_utf8_lossy(&log);
    assert!(!log.contains("Missing character") && !log.contains("Overfull \\hbox"), "{log}");
    run("pdftotext", &["main.pdf", "-"])
}

#[test]
#[ignore = "needs pdflatex, TikZ and pdftotext"]
fn pictures_and_explanations_compile_alone_and_in_a_document() {
    let quoted = format!("\"{}\"", HOSTILE.replace('\\', "\\\\"));
    let word = HOSTILE.replace(',', "");
    let subjects: [&[&str]; 9] = [
        &["draw", "--regex", "(a|b)*a(a|b)(a|b)", "--stage", "subset"],
        &["draw", "--regex", "(a|ε)*b", "--stage", "tree"],
        &["draw", "--lang", "textbook", "--diagram", "combined"],
        &["draw", "--lang", "pascal"],
        &["draw", "--keywords", &word],
        &["parse", "samples/hello.pas"],
        &["explain", "--regex", "(a|b)*abb"],
        &["explain", "--regex", &quoted, "--regex", "[^a]|\\\""],
        &["explain", "--keywords", &word, "--search", &word],
    ];
    let mut all = String::new();
    for args in subjects {
        let format = if args[0] == "explain" { "latex" } else { "tikz" };
        let file = output(&[args, &["--format", format]].concat());
        let text = pdflatex(&[("main.tex", &file)]);
        // A picture alone is one page.
        assert!(args[0] == "explain" || text.matches('\x0c').count() == 1, "{args:?}");
        all += &file;
    }
    let main = "\\documentclass{article}\\usepackage{tikz}\\parindent=0pt\n\
                \\begin{document}\\input{all}\\par The end\\end{document}\n";
    let text = pdflatex(&[
        ("main.tex", main),
        ("all.tex", &all.replace("\\retractend\n", "\\retractend\n\n")),
    ]);
    for expected in ["\\input{x}$&#^^5c_%~|<>--", "U+4E2D", "followpos", "return LE", "The end"] {
        assert!(text.contains(expected), "{expected} is not in {text}");
    }
}
