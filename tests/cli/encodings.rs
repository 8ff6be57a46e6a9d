//! Tests that every subcommand reads files as editors save them: with byte-order marks, in other
//! encodings, and with any line ends.

use std::fs;

use pretty_assertions::assert_eq;
use serde_json::Value;

use crate::support::{File, Run, retract};

const PASCAL: &str = "program p(output);\n{ café }\n\nbegin\n\twriteln('é', 1)\nend.\n";
const FIXED: &str = "C café\n\n   10 PRINT *, 'é',\n     1  2\n      END\n";
const FREE: &str = "! café\n\nprint *, 'é', &\n  2\nend\n";
const SPEC: &str = "/* café */\n%option token-type=u8\n\n%%\né|x+ {\n  return 1;\n}\n.|\\n ;\n";

/// A text, saved in each way that needs no option.
fn variants(clean: &str) -> Vec<(&'static str, Vec<u8>)> {
    let utf_16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let (marked, windows) = (format!("\u{feff}{clean}"), clean.replace('\n', "\r\n"));
    vec![
        ("UTF-16LE", utf_16(&format!("\u{feff}{windows}"), u16::to_le_bytes)),
        ("UTF-16BE", utf_16(&marked, u16::to_be_bytes)),
        ("UTF-16LE with no mark", utf_16(clean, u16::to_le_bytes)),
        ("Windows-1252", clean.chars().map(|character| character as u8).collect()),
        ("a byte-order mark", marked.into()),
        ("a final Ctrl-Z", format!("{windows}\x1a").into()),
        ("Ctrl-Z for the final newline", format!("{}\x1a", clean.trim_end()).into()),
        ("CRLF", windows.into()),
        ("CR", clean.replace('\n', "\r").into()),
        ("a form feed", clean.replace("\n\n", "\n\x0c\n").into()),
        ("no final newline", clean.trim_end().into()),
    ]
}

/// Runs a command on a file with this name and these bytes, in a folder with blanks and accents.
/// The folder is left out of what is printed.
fn run(command: &str, name: &str, bytes: impl AsRef<[u8]>) -> Run {
    let folder = tempfile::Builder::new().prefix("mes données ").tempdir().unwrap();
    let path = folder.path().join(name);
    fs::write(&path, bytes).unwrap();
    let run = retract(&Vec::from_iter(command.split(' ').chain(path.to_str())));
    let brief = |text: String| text.replace(folder.path().to_str().unwrap(), "");
    Run { stdout: brief(run.stdout), stderr: brief(run.stderr), ..run }
}

/// Each token, less its offsets and its file.
fn tokens(run: &Run) -> Vec<[Value; 5]> {
    assert_eq!((run.status, &*run.stderr), (0, ""));
    let fields =
        |token: &Value| ["kind", "text", "value", "line", "column"].map(|f| token[f].clone());
    run.json_lines().iter().map(fields).collect()
}

#[test]
fn the_tokens_lines_and_columns_are_those_of_a_clean_file() {
    for (name, clean) in [("a.pas", PASCAL), ("a.f", FIXED), ("a.f90", FREE)] {
        let expected = tokens(&run("lex --format json", name, clean));
        assert!(expected.iter().any(|[_, _, value, ..]| value == "é"));
        for (how, bytes) in variants(clean) {
            let found = tokens(&run("lex --format json", &name.to_uppercase(), bytes));
            assert_eq!(found, expected, "{name} with {how}");
        }
    }
}

/// Checks that each command prints for each variant just what it prints for the clean file.
fn check_alike(commands: &[&str], name: &str, clean: &str, status: i32) {
    for command in commands {
        let expected = run(command, name, clean);
        assert_eq!(expected.status, status, "{command}: {expected:#?}");
        for (how, bytes) in variants(clean) {
            let found = run(command, name, bytes);
            assert_eq!(format!("{found:#?}"), format!("{expected:#?}"), "{command} with {how}");
        }
    }
}

#[test]
fn a_specification_means_the_same_however_it_is_saved() {
    let commands = ["generate", "explain --spec", "draw --spec", "lex samples/hello.pas --spec"];
    // Over bytes, an `é` in Windows-1252 is another pattern.
    check_alike(&commands, "A.L", &SPEC.replace('é', "e"), 0);
    check_alike(&commands, "A.L", &SPEC.replace("%option", "%option unicode"), 0);
    check_alike(&["generate"], "a.l", &SPEC.replace("x+", "{x}"), 1);
    let notes = "AUXILIARY DEFINITIONS\nD = 0 | ... | 9\n\nTRANSLATION RULES\ne d+ {return é}\n";
    check_alike(&["explain --format json --spec"], "a.l", notes, 0);
}

#[test]
fn a_specification_in_windows_1252_matches_its_own_bytes_and_utf_8() {
    let spec = File::new(".l", b"%%\ncaf\xE9  return WORD;\n.|\\n  ;\n");
    let found =
        run(&format!("lex --format count --spec {}", spec.path()), "a", b"caf\xE9 caf\xC3\xA9");
    assert_eq!(found.stdout, "2 WORD\n2 total\n");
}

#[test]
fn a_pascal_program_means_the_same_however_it_is_saved() {
    check_alike(&["parse", "check"], "A.PAS", PASCAL, 0);
    // A program's strings are bytes, so in Windows-1252 an `é` is another string.
    let plain = PASCAL.replace("'é'", "'e'");
    check_alike(&["ir", "run"], "A.PAS", &plain, 0);
    check_alike(&["run"], "a.pas", &plain.replace("1)", "sqrt(-1 - random))"), 3);
}

#[test]
fn a_diagnostic_is_the_same_however_the_file_is_saved() {
    check_alike(&["lex --format count", "parse", "check"], "a.pas", &PASCAL.replace('1', "?"), 1);
    check_alike(&["check", "ir", "run"], "a.pas", &PASCAL.replace("1)", "x"), 1);
    check_alike(&["lex --format count"], "a.f", &FIXED.replace('2', "?"), 1);
}

#[test]
fn other_code_pages_take_an_option() {
    for (encoding, bytes, text) in [("cp437", b"'\x82\xC4'", "é─"), ("CP1251", b"'\xC4\xE0'", "Да")]
    {
        for name in ["a.pas", "a.f90"] {
            let found = run(&format!("lex --format json --encoding {encoding}"), name, bytes);
            assert_eq!(
                tokens(&found),
                tokens(&run("lex --format json", name, format!("'{text}'")))
            );
        }
    }
    let unknown = run("lex --encoding klingon", "a.pas", "");
    assert!(unknown.status == 2 && unknown.stderr.contains("cp437"), "{unknown:?}");
    assert!(run("lex", "a.pas", b"\xC4\xE0").stderr.contains("`--encoding`"));
}

#[test]
fn a_pasted_character_is_named_with_its_replacement() {
    for (character, name, replacement) in [
        ('‘', "curly single quote (U+2018)", "straight quote"),
        ('”', "curly double quote (U+201D)", "straight quote"),
        ('\u{a0}', "no-break space (U+00A0)", "ordinary space"),
        ('–', "en dash (U+2013)", "`-`"),
        ('—', "em dash (U+2014)", "`-`"),
    ] {
        let code = format!("      x = a{character}b\n");
        let spec = format!("%%\n.|\\n ;\na{character}b ;\n");
        let runs = ["a.pas", "a.f", "a.f90"].map(|name| run("lex", name, &code));
        let program = format!("begin writeln(1 {character} 2) end.");
        let more = [run("generate", "a.l", spec), run("check", "a.pas", program)];
        for Run { stderr, .. } in runs.into_iter().chain(more) {
            assert!(stderr.contains(name) && stderr.contains(replacement), "{stderr}");
        }
    }
}

#[test]
fn a_file_that_cannot_be_used_gets_one_line_and_the_others_are_done() {
    let image = File::new(".pas", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR");
    let (program, unknown) = (File::new(".f", [0; 100]), File::new(".docx", "x"));
    let alone = retract(&["lex", "--format", "count", "samples/hello.pas"]);
    for (path, cause) in [
        (image.path(), "binary file"),
        (program.path(), "binary file"),
        (unknown.path(), "--lang"),
        ("missing.pas", "cannot read"),
        ("samples/hello.pas/inside.pas", "cannot read"),
    ] {
        let run = retract(&["lex", "--format", "count", path, "samples/hello.pas"]);
        assert_eq!((run.status, run.stderr.lines().count(), &run.stdout), (2, 1, &alone.stdout));
        assert!(run.stderr.contains(path) && run.stderr.contains(cause), "{run:?}");
    }
    for path in [image.path(), "missing.pas"] {
        for command in [
            "bench",
            "generate",
            "trace",
            "parse",
            "check",
            "ir",
            "run",
            "explain --spec",
            "draw --spec",
        ] {
            let run = retract(&Vec::from_iter(command.split(' ').chain([path])));
            assert_eq!((run.status, run.stderr.lines().count()), (2, 1), "{command}: {run:?}");
        }
        let run = retract(&["check", path, "samples/errors.pas"]);
        assert!(run.status == 2 && run.stderr.contains("errors.pas:"), "{run:?}");
    }
}

#[test]
fn carets_line_up_under_tabs_and_wide_characters() {
    let stderr = run("lex", "a.pas", "\tx\t'日本e\u{301}' ?").stderr;
    assert!(stderr.contains("a.pas:1:11\n"), "{stderr}");
    assert!(stderr.contains("1 │     x   '日本e\u{301}' ?\n  │                 ^ "), "{stderr}");
}

#[test]
fn a_diagnostic_on_a_long_line_shows_only_its_surroundings() {
    let filler = "x".repeat(100_000);
    let code = format!("{filler} before ? after {filler}");
    let spec = format!("%%\n(?#{filler})before\\777after(?#{filler}) ;");
    let runs = ["a.pas", "a.f90"].map(|name| run("lex --format count", name, &code));
    for Run { stderr, .. } in runs.into_iter().chain([run("generate", "a.l", spec)]) {
        assert!(stderr.len() < 1000 && stderr.contains("before") && stderr.contains("after"));
    }
}

#[test]
fn control_characters_never_reach_the_terminal() {
    const HOSTILE: &str = "\x1b[31m\x07\x08\x7f\u{9b}\u{202e}";
    let name = |extension| format!("{}.{extension}", if cfg!(unix) { HOSTILE } else { "a" });
    let code = format!("      s = '{HOSTILE}' {HOSTILE} {{{HOSTILE}}} '{HOSTILE}");
    let good =
        format!("%%\n\"{HOSTILE}\" return \"{HOSTILE}\";\n\"{HOSTILE}\" BEGIN({HOSTILE});\n");
    let faulty = format!("var n: integer; begin n := '{HOSTILE}' {{$I {HOSTILE}}} n := 1 end.");
    let program = format!("begin writeln('{HOSTILE}') end.");
    let failing =
        format!("var n: integer; s: string; begin s := '{HOSTILE}'; n := 0; n := 1 div n end.");
    let mut runs = Vec::from(
        ["ir", "ir --format json", "run"].map(|command| run(command, &name("pas"), &failing)),
    );
    for format in ["text", "json", "svg", "dot", "mermaid"] {
        runs.push(run(&format!("parse --format {format}"), &name("pas"), &program));
    }
    for format in ["human", "short", "json"] {
        let with = |command: &str| format!("--message-format {format} {command}");
        for command in ["lex --trivia", "lex --trivia --format json"] {
            runs.extend(["pas", "f", "txt"].map(|kind| run(&with(command), &name(kind), &code)));
        }
        runs.push(run(&with("check"), &name("pas"), &faulty));
        runs.push(run(&with("generate"), &name("l"), format!("%%\n[{HOSTILE}")));
    }
    for command in ["trace", "trace --format json", "trace --engine table,nfa"] {
        runs.push(run(command, &name("pas"), &code));
    }
    for command in [
        "explain",
        "explain --format json",
        "verify --lang textbook",
        "verify --format json --lang textbook",
        "draw",
        "draw --format dot",
        "draw --format mermaid",
        "lex samples/hello.pas",
        "trace --text a",
    ] {
        runs.push(run(&format!("{command} --spec"), &name("l"), &good));
    }
    for Run { stdout, stderr, .. } in runs {
        let printed = stdout + &stderr;
        let is_raw = |c: char| !c.is_ascii_graphic() && HOSTILE.contains(c);
        assert_eq!(printed.lines().find(|line| line.contains(is_raw)), None);
        assert!(!printed.is_empty());
    }
}
