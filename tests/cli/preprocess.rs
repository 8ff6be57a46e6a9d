//! `--preprocess`, `-D` and `-I` for Pascal, and the directives of a program that is run.

use pretty_assertions::assert_eq;

use crate::support::{File, Folder, retract, retract_on};

const FILES: &[(&str, &str)] = &[
    ("src/main.pas", "{$I size.inc}\nbegin {$if n > 2} write(N) {$else} ? {$endif} end."),
    ("inc/size.inc", "{$macro on} const\n  {$ifdef big} é {$endif} n = Size;"),
];

#[test]
fn each_token_has_its_file_and_place() {
    let folder = Folder::new(FILES);
    let (main, include) = (folder.path("src/main.pas"), folder.path("inc"));
    let lex = |format| {
        retract(&["lex", "--preprocess", "-DSize=3", "-I", &include, "--format", format, &main])
    };
    let tokens = lex("json").json_lines();
    let show = |index: usize| {
        let token = &tokens[index];
        let file = token["file"].as_str().unwrap().strip_prefix(&folder.path("")).unwrap();
        format!(
            "{file}:{}:{} {}..{} {}",
            token["line"], token["column"], token["start"], token["end"], token["text"]
        )
    };
    assert_eq!(show(1), r#"inc/size.inc:2:27 45..46 "n""#);
    assert_eq!(show(3), r#"inc/size.inc:2:31 49..53 "3""#);
    assert_eq!(show(8), r#"src/main.pas:2:25 38..39 "N""#);
    assert_eq!((&tokens[3]["value"], &tokens[1]["symbol"]), (&3.into(), &tokens[8]["symbol"]));
    let table = lex("table").stdout;
    let places = Vec::from_iter(table.lines().map(|row| row.split_whitespace().next().unwrap()));
    assert_eq!(
        places[..3],
        ["file:line:col", &format!("{include}/size.inc:1:13"), &format!("{include}/size.inc:2:27")]
    );
    assert!(lex("count").stdout.ends_with("12 total\n"));
}

#[test]
fn the_front_end_takes_the_same_options() {
    let folder = Folder::new(FILES);
    let (main, include) = (folder.path("src/main.pas"), folder.path("inc"));
    for command in ["parse", "check", "ir", "run"] {
        let run = retract(&[command, "-D", "Size=3", "-I", &include, &main]);
        assert_eq!((run.status, &*run.stderr), (0, ""), "{command}");
        let lost = retract(&[command, &main]);
        assert!(lost.status == 1 && lost.stderr.contains("`-I`"), "{lost:?}");
    }
}

#[test]
fn a_warning_leaves_the_status_at_0_and_a_limit_makes_it_2() {
    let lex = |text: &str, more: &[&str]| {
        retract_on(text, &[&["lex", "--message-format=short", "-"], more].concat())
    };
    let doubt = lex("{$ifdef a}{$mode delphi}{$endif}\n { { } x // }", &[]);
    assert!(
        doubt.status == 0 && doubt.stderr.starts_with("-:2:2: warning[uncertain-reading]"),
        "{doubt:?}"
    );
    let endless = lex("{$macro on}{$define a := a a}\na", &["--preprocess"]);
    assert!(
        endless.status == 2 && endless.stderr.starts_with("-:2:1: error[limit]"),
        "{endless:?}"
    );
}

#[test]
fn a_program_obeys_its_directives() {
    let rows = [
        (
            "function F: boolean; begin write('F'); F := true end; var b: boolean = false; \
            begin {$push}{$B+} if b and F then; {$pop} if b and F then end.",
            "F",
        ),
        (
            "var f: text; begin Assign(f, 'lost.txt'); {$I- no checks} Reset(f); write(IOResult) end.",
            "2",
        ),
        (
            "{$modeswitch ansistrings} var s: string = ''; i: integer; \
            begin for i := 1 to 300 do s := s + 'x'; write(Length(s)) end.",
            "300",
        ),
        (
            "const N = 3; begin {$ifdef VER3} {$if N > 2} write({$I %FPCTARGETOS%}) {$endif} {$endif} end.",
            "Linux",
        ),
        (
            "{$mode delphi} var größe: real; begin Größe := 7.; write(1 << 3, 8 >> 1, größe:4:1) end.",
            "84 7.0",
        ),
        ("begin {$ifdef FAST} asm nop {$else} begin write(1) {$endif} end; end.", "1"),
        ("var c: char; begin c:=^{; write(ord(c)) end.", "59"),
    ];
    for (text, expected) in rows {
        let run = retract(&["run", File::new(".pas", text).path()]);
        assert_eq!((run.status, &*run.stdout), (0, expected), "{text}\n{}", run.stderr);
    }
    let project = File::new(".dpr", "begin { a { b } write(SizeOf(integer)); // }\nend.");
    assert_eq!(retract(&["run", project.path()]).stdout, "4");
}

#[test]
fn an_operator_is_split_where_it_closes_a_generic() {
    let text = "unit a; interface const c: TList<integer>=nil; var d: A<B<C>>=nil; e: A<B<C>>; implementation end.";
    let run = retract_on(text, &["check", "--syntax-only", "--dialect", "delphi", "-"]);
    assert_eq!((run.status, &*run.stderr), (0, ""));
}
