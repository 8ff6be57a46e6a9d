//! `--spec FILE.rs`, for an enum that derives `Lex` or `Logos`.

use pretty_assertions::assert_eq;

use crate::support::{File, Run, retract, retract_on};

const ENGINES: [&str; 3] = ["table", "compressed", "nfa"];

fn lexer(body: &str) -> File {
    File::new(".rs", format!("#[derive(Lex)]\n{body}"))
}

/// Each token as `Kind:text`. All engines must agree on them.
fn tokens(spec: &str, text: &str) -> String {
    let all = ENGINES.map(|engine| {
        let args = ["lex", "--spec", spec, "--engine", engine, "--format=json", "--trivia", "-"];
        let lines = retract_on(text, &args).json_lines();
        let field = |token: &serde_json::Value, name| token[name].as_str().unwrap().to_owned();
        Vec::from_iter(lines.iter().map(|it| field(it, "kind") + ":" + &field(it, "text")))
            .join("|")
    });
    assert_eq!([&all[1], &all[2]], [&all[0]; 2]);
    all[0].clone()
}

/// The status, and the diagnostics without the file's name and the advice.
fn diagnostics(file: &File, more: &[&str]) -> (i32, String) {
    let args = ["lex", "--spec", file.path(), "--message-format=short", "--max-errors=0", "-"];
    let run = retract(&[&args, more].concat());
    let line = |line: &str| line.split(" (help: ").next().unwrap().replace(file.path(), "F") + "\n";
    (run.status, run.stderr.lines().map(line).collect())
}

fn verify(left: &File, right: &File) -> Run {
    retract(&["verify", "--spec", left.path(), "--spec", right.path(), "--format=json"])
}

/// The input on which two scanners differ, if there is one.
fn witness(left: &File, right: &File) -> Option<String> {
    let run = verify(left, right);
    let witness = run.json()["witness"].as_str().map(str::to_owned);
    assert_eq!(run.status, i32::from(witness.is_some()));
    assert_eq!(verify(right, left).status, run.status);
    witness
}

#[test]
fn priorities_skips_and_errors_are_those_of_the_derive() {
    let file = lexer(
        r#"#[lex(skip " +")] enum T {
            #[regex("[a-zé]+")] Name, #[token("if")] If, #[token("<=>")] Order,
            #[token("\t", retract_lex::skip)] Tab, #[token("\n", |lex| { lex.extras += 1; Skip })] Line,
        }"#,
    );
    assert_eq!(
        tokens(file.path(), "if ifé\t\n<=€<=>"),
        "If:if|skip: |Name:ifé|Tab:\t|Line:\n|unmatched:<=|unmatched:€|Order:<=>"
    );
    let run = retract_on("a \t\nb", &["lex", "--spec", file.path(), "--format=count", "-"]);
    assert_eq!((&*run.stdout, &*run.stderr), ("2 Name\n2 total\n", ""));
}

#[test]
fn a_skip_may_change_the_mode() {
    let file = lexer(
        r#"#[lex(modes(Code, Comment), skip(r"\(\*", mode(Code, Comment), push = Comment))]
        #[lex(skip(r"\*\)", mode = Comment, pop), skip(".", mode = Comment))]
        enum T { #[regex("[a-z]")] Letter }"#,
    );
    let run = retract_on("a(*b(*c*)d*)e", &["lex", "--spec", file.path(), "--format=count", "-"]);
    assert_eq!((&*run.stdout, &*run.stderr), ("2 Letter\n2 total\n", ""));
    let flex = "%x C\n%%\n<*>\"(*\"  yy_push_state(C);\n[a-z]  return LETTER;\n\
                <C>\"*)\"  yy_pop_state();\n<C>[^\\n\\x80-\\xbf][\\x80-\\xbf]*  ;\n";
    assert_eq!(witness(&file, &File::new(".l", flex)), None);
    assert_eq!(retract(&["draw", "--spec", file.path(), "--mode", "Comment"]).status, 0);
}

#[test]
fn matches_at_the_end_of_the_text_are_followed() {
    let with = |last: &str| {
        lexer(&format!(r#"enum T {{ #[regex("[a-z;]")] One, #[regex(r"{last}")] Last }}"#))
    };
    assert_eq!(tokens(with("[a-z]{2}$").path(), "abc"), "One:a|Last:bc");
    assert_eq!(tokens(with("ab(?![a-z])").path(), "ab;abab"), "Last:ab|One:;|One:a|One:b|Last:ab");
    assert_eq!(tokens(with("-=-$").path(), "-=a"), "unmatched:-=|One:a");
    assert_eq!(witness(&with("ab(?![a-z])"), &with("ab(?=[^a-z])")).as_deref(), Some("ab"));
    assert_eq!(witness(&with("a[ab]$"), &with("(aa|ab)$")), None);
    assert_eq!(witness(&with("a[ab]$"), &with("aa$")).as_deref(), Some("ab"));

    let file = with("[a-z][a-z]+$");
    let text = "a".repeat(50_000) + ";";
    let run = retract_on(text, &["lex", "--spec", file.path(), "--format=count", "-"]);
    assert_eq!(run.stdout, "50001 One\n50001 total\n");
    for command in [&["explain"][..], &["draw"], &["verify"], &["trace", "--text", "abc"]] {
        let run = retract(&[command, &["--spec", file.path()]].concat());
        assert_eq!((run.status, &*run.stderr), (0, ""), "{command:?}");
    }
}

#[test]
fn logos_reads_lazy_repetition_and_the_case_of_a_skip_in_its_own_way() {
    let body = r#"enum T { #[regex("<.*?>")] Tag }"#;
    let logos = File::new(".rs", format!("#[derive(Debug, logos::Logos)] {body}"));
    assert_eq!(tokens(lexer(body).path(), "<a><b>"), "Tag:<a>|Tag:<b>");
    assert_eq!(tokens(logos.path(), "<a><b>"), "Tag:<a><b>");
    let skip = |derive: &str| {
        let name = derive.to_lowercase();
        File::new(
            ".rs",
            format!("#[derive({derive})] #[{name}(skip(\"a\", ignore(case)))] enum T {{}}"),
        )
    };
    assert_eq!(["Lex", "Logos"].map(|it| tokens(skip(it).path(), "A")), ["skip:A", "unmatched:A"]);
    assert_eq!(tokens(lexer("enum T {}").path(), "A"), "unmatched:A");
}

#[test]
fn an_enum_is_found_anywhere_and_chosen_by_name_or_line() {
    let file = File::new(
        ".rs",
        "\u{feff}#[derive(Clone)] enum Plain { A }\r\n\
         mod m { fn f() { /** é */ #[derive(Logos)] pub(crate) enum A<'s> { #[token(\"x\")] X(&'s str) } } }\r\n\
         #[cfg_attr(unix, derive(Lex), lex(skip \"x\"))] pub enum B { #[token(\"y\")] Y = 1 }\r\n\
         mod n { #[derive(Lex)] enum B { #[cfg_attr(unix, token(\"x\"))] r#Z } }",
    );
    let chosen = |name| format!("{}:{name}", file.path());
    assert_eq!(["A", "3", "4"].map(|name| tokens(&chosen(name), "x")), ["X:x", "skip:x", "Z:x"]);
    let options = "`F:A`, `F:3` for the `B` on that line, `F:4` for the `B` on that line\n";
    assert_eq!(
        diagnostics(&file, &[]),
        (2, format!("error: F has several lexers: choose {options}"))
    );
    let run = retract(&["draw", "--spec", &chosen("C")]);
    assert!(
        run.stderr.replace(file.path(), "F").ends_with(&format!("no lexer `C`: choose {options}"))
    );
    assert_eq!(
        retract(&["draw", "--spec", &chosen("A"), "--format=dot", "-o", file.path()]).status,
        2
    );
}

#[test]
fn faults_have_a_line_and_a_column() {
    let rows = [
        ("enum T { #[regex(\"é(\")] A }", 1, "F:2:20: error[bad-pattern]: unclosed group"),
        (
            "enum T { #[token(\"a\", priorty = 1)] A }",
            1,
            "F:2:23: error[syntax]: unknown option `priorty`; did you mean `priority`?",
        ),
        (
            "enum T { #[regex(\"a+\")] A, #[regex(\"[ab]\")] B }",
            1,
            "F:2:36: error[tie]: `B` (\"[ab]\") ties with `A` (\"a+\"): both match \"a\" with priority 2",
        ),
        (
            "enum T { #[regex(\"a+\", priority = 3)] A, #[token(\"a\")] B }",
            0,
            "F:2:50: warning[hidden-rule]: `B` (\"a\") can never match: it is hidden by `A` (\"a+\")",
        ),
        ("enum T { #[token(\"a\")] A ", 1, "F:2:8: error[syntax]: this is not Rust"),
        (
            "enum $name { $(#[token($text)] $v),* }",
            1,
            "F:2:14: error[syntax]: a macro writes this enum",
        ),
        ("struct T;", 2, "error: F has no enum that derives `Lex` or `Logos`"),
    ];
    for (body, status, message) in rows {
        assert_eq!(diagnostics(&lexer(body), &[]), (status, format!("{message}\n")));
    }
    let file = lexer("enum T { #[regex(\"[ab]*a[ab]{9}\")] A }");
    for limit in ["--max-states=50", "--max-pattern-size=5"] {
        let (status, message) = diagnostics(&file, &[limit]);
        assert!(status == 2 && message.starts_with("F:2:18: error[limit]"), "{message}");
    }
}

#[test]
fn callbacks_that_may_change_the_tokens_get_a_warning() {
    let functions = "fn long(lex: &mut Lexer<'_, T>) { step(1, lex) }
        fn step(n: usize, mut l: &mut logos::Lexer<T>) { step(n, l); l.bump(n) }
        fn number(lex: &mut Lexer<T>) -> Option<u8> { parse(lex.slice().chars().next()) }
        fn blank(lex: &mut Lexer<T>) -> Skip { lex.extras += 1; Skip }
        fn some(_: &mut Lexer<T>) -> Filter<()> { decide() }";
    let rows = [
        ("number", ""),
        ("blank", ""),
        ("|lex| blank(lex)", ""),
        ("|lex| lex.slice().len()", ""),
        ("long", "calls `bump`"),
        ("some", "may skip its match"),
        ("|lex| lex.begin(TMode::B)", "changes the mode"),
        ("|_| T::B", "may choose its token"),
        ("|lex| other::read(lex)", "hands the lexer to `read`"),
        ("other::read", "is in another file"),
    ];
    for (callback, doubt) in rows {
        let file = lexer(&format!("enum T {{ #[token(\"a\", {callback})] A }} {functions}"));
        let warning = format!(
            "F:2:23: warning[unfollowed-action]: this callback {doubt}, which cannot be followed\n"
        );
        assert_eq!(
            diagnostics(&file, &[]),
            (0, if doubt.is_empty() { "".into() } else { warning })
        );
    }
}

#[test]
fn deep_nesting_overflows_nothing() {
    let nested = |open: &str, close: &str, depth| open.repeat(depth) + "x" + &close.repeat(depth);
    for (open, close) in [("(", ")"), ("{", "}"), ("-", ""), ("|a|", ""), ("x.f(", ")")] {
        let deep = nested(open, close, 20_000);
        let file = lexer(&format!("enum T {{ #[token(\"a\", f)] A }} fn f(l: L) {{ {deep} }}"));
        assert_eq!(diagnostics(&file, &[]), (0, String::new()), "{open}");
        let with = |code| lexer(&format!("enum T {{ #[token(\"a\", |_| {code})] A }}"));
        let message = "F:2:12: error[syntax]: this attribute has more than 4096 tokens\n";
        assert_eq!(diagnostics(&with(&deep), &[]), (1, message.into()), "{open}");
        let deepest = nested(open, close, 4080 / open.len());
        assert_eq!(diagnostics(&with(&deepest), &[]), (0, String::new()), "{open}");
    }
}

#[test]
fn only_utf8_is_a_witness_where_an_enum_scans_str() {
    let flex = File::new(".l", "%%\n\\\"[^\"]*\\\"  return STRING;\n");
    let body = r##"enum T { #[regex(r#""[^"]*""#)] String }"##;
    assert_eq!(witness(&flex, &lexer(body)), None);
    let over_bytes = verify(&flex, &lexer(&format!("#[lex(utf8 = false)] {body}")));
    assert_eq!(over_bytes.json()["witness_bytes"], serde_json::json!([b'"', 0x80, b'"']));
    let any = lexer(r#"enum T { #[regex(".")] Any }"#);
    assert_eq!(witness(&File::new(".l", "%%\n.  return ANY;\n"), &any).as_deref(), Some("é"));
}

#[test]
fn names_are_paired_one_to_one() {
    let port =
        lexer(r#"enum T { #[token("if")] KwIf, #[token("(")] LeftParen, #[token("+")] Plus }"#);
    let rows = [
        (["TOK_IF", "TOK_LEFT_PAREN", "TOK_PLUS"], None),
        (["tIF", "'('", "'+'"], None),
        (["MY_IF", "yytext[0]", "MY_PLUS"], None),
        (["IF", "*yytext", "*yytext"], None),
        (["IF", "PLUS", "LEFT_PAREN"], Some("(")),
        (["IF", "'+'", "'('"], Some("(")),
        (["IF", "LEFT_PAREN", "ADD"], Some("+")),
        (["PLUS", "LEFT_PAREN", "yytext[0]"], Some("+")),
    ];
    for ([a, b, c], expected) in rows {
        let flex = format!("%%\nif  return {a};\n\"(\"  return {b};\n\"+\"  return {c};\n");
        assert_eq!(witness(&File::new(".l", &flex), &port).as_deref(), expected, "{flex}");
    }
    let merged = lexer(r#"enum T { #[token("-")] #[token("+")] Sign }"#);
    assert!(witness(&File::new(".l", "%%\n[-+]  return *yytext;\n"), &merged).is_some());
}

#[test]
fn generate_says_what_to_do_instead() {
    let run = retract(&["generate", "samples/port/lexer.rs"]);
    assert!(run.status == 2 && run.stderr.contains("#[derive(retract_lex::Lex)]"), "{run:?}");
}
