//! Conditionals, modes and includes in a scan without preprocessing.

use std::sync::Arc;

use pretty_assertions::assert_eq;
use retract_diagrams::pascal::Dialect::*;
use retract_diagrams::preprocess::Setup;
use retract_diagrams::{Choices, LANGUAGES};
use retract_scanner::{Input, Language, Lexer, Options};

use crate::preprocessing::setup;
use crate::scanning::{pascal, scan, shown};

fn in_file(name: &str, setup: &Setup) -> Arc<dyn Language> {
    let choices = Choices::new(name.rsplit('.').next().unwrap(), &[]);
    LANGUAGES[0].open(&choices.path(name.as_ref()).setup(setup)).unwrap()
}

/// The texts of the tokens, and the text at which each warning points.
fn read(language: &Arc<dyn Language>, text: &str) -> (String, Vec<String>) {
    let tokens = shown(language, text);
    let words = Vec::from_iter(tokens.iter().map(|token| token.split_once(' ').unwrap().1));
    let input = Input::stream_with_half_size(text.as_bytes(), 4);
    let mut lexer: Lexer = Lexer::new(language.clone(), input, &Options::default());
    lexer.by_ref().for_each(drop);
    let warned = lexer.take_warnings().into_iter().map(|warning| {
        assert!(warning.problem.help.contains("--preprocess"));
        assert_eq!(warning.position.column, warning.problem.span.start + 1);
        text[warning.problem.span.start as usize..warning.problem.span.end as usize].to_owned()
    });
    (words.join(" "), warned.collect())
}

#[track_caller]
fn check(text: &str, expected: &str) {
    assert_eq!(shown(&pascal(Fpc), text).join(" | "), expected);
    assert_eq!(read(&pascal(Fpc), text).1, [""; 0]);
}

const HIDDEN: &str = "{ a { b } x := 1; // }";

#[test]
fn a_mode_switch_decides_whether_comments_nest() {
    let text = format!("{{$mode objfpc}}{{$modeswitch nestedcomments-}}{HIDDEN}");
    check(&text, "Identifier x | Assign := | Integer 1 | Semicolon ;");
    check("{$mode delphi}{$modeswitch nestedcomments}{ a { b } c } x", "Identifier x");
    check(
        "{$mode tp}{$ModeSwitch NestedComments ON}(* (* *) *) x (y)",
        "Identifier x | LeftParen ( | Identifier y | RightParen )",
    );
    check(
        "{$modeswitch nestedcomments off} (* (* *) x asm { { } end",
        "Identifier x | Asm asm | End end",
    );
}

#[test]
fn the_extension_or_an_include_gives_the_dialect() {
    let files = setup(&[
        ("lib/mode.inc", "{$ifdef fpc} {$I deeper} {$endif} const k = 1;"),
        ("lib/flat.inc", "{$modeswitch nestedcomments-}"),
        ("lib/deeper.inc", "{$ifndef plain} {$mode delphi} {$endif} {$define seen}"),
    ]);
    let visible = ("x := 1 ;".to_owned(), vec![]);
    assert_eq!(read(&in_file("a.dpr", &files), HIDDEN), visible);
    assert_eq!(read(&in_file("a.dpk", &files), HIDDEN), visible);
    let unit = in_file("lib/a.pp", &files);
    assert_eq!(read(&unit, &format!("{{$mode objfpc}}{{$I flat.inc}}{HIDDEN}")), visible);
    assert_eq!(read(&unit, &format!("{{$I mode.inc}}{HIDDEN}")), visible);
    assert_eq!(read(&unit, &format!("{{$define plain}}{{$I mode.inc}}{HIDDEN}")).0, "");
    assert_eq!(read(&unit, &format!("{{$ifdef no}}{{$I mode.inc}}{{$endif}}{HIDDEN}")).0, "");
    assert_eq!(read(&unit, &format!("begin {{$I mode.inc}}{HIDDEN}")).0, "begin");
    let text = "unit a; {$I mode.inc} {$ifdef seen} asm {$endif} 'a";
    assert_eq!(read(&unit, text), ("unit a ; asm ' a".to_owned(), vec![]));
}

#[test]
fn each_branch_starts_from_the_state_at_its_if() {
    check(
        "{$ifdef FAST} asm nop {$else} begin x := 1 {$endif} end;",
        "Asm asm | AsmText nop | Begin begin | Identifier x | Assign := | Integer 1 | End end | Semicolon ;",
    );
    check(
        "asm {$ifdef a} nop end {$else} ret end {$endif} x",
        "Asm asm | AsmText nop | End end | AsmText ret | End end | Identifier x",
    );
    check(
        "c := {$ifdef a} ^A {$elseif b} ^B {$else} p {$endif} ^[",
        "Identifier c | Assign := | String ^A | String ^B | Identifier p | Caret ^ | LeftBracket [",
    );
    check("{$ifdef a} {$mode tp} try {$else} try {$endif}", "Identifier try | Try try");
    check(
        "{$ifdef a} {$mode iso} unit {$else} unit {$endif} unit",
        "Identifier unit | Unit unit | Unit unit",
    );
}

#[test]
fn what_follows_a_conditional_follows_the_branch_that_the_symbols_choose() {
    check(
        "{$ifdef OLD_MAC}{$mode macpas}{$endif} x := %101",
        "Identifier x | Assign := | Integer %101",
    );
    check(
        "{$ifndef USE_TP}{$mode objfpc}{$else}{$mode tp}{$endif} try x += 1",
        "Try try | Identifier x | PlusAssign += | Integer 1",
    );
    check(
        "{$define a}{$if defined(a) and (fpc_version > 2)}{$mode tp}{$ifend} try",
        "Identifier try",
    );
    check("{$ifdef a}{$define b}{$endif}{$ifdef b}{$mode tp}{$endif} try", "Try try");
    let given = in_file("a.pas", &Setup::default().define("USE_TP"));
    assert_eq!(shown(&given, "{$ifdef use_tp}{$mode tp}{$endif} try"), ["Identifier try"]);
}

#[test]
fn text_in_doubt_gets_a_warning() {
    let (unit, plain) = (in_file("a.pas", &setup(&[])), pascal(Fpc));
    let rows = [
        (&plain, "{$ifdef a}{$mode delphi}{$endif}{ a { b } x // }", "", Some("{ a { b } x // }")),
        (&plain, "{$ifndef a}{$mode delphi}{$endif} {c} { a { b } x // }", "x", Some("{ a { b }")),
        (&plain, "{$ifdef fpc}{$mode delphi}{$endif}{ a { b } x // }", "x", None),
        (
            &plain,
            "{$ifdef a} asm {$else} begin {$endif} {c} nop end",
            "asm begin nop end",
            Some("nop"),
        ),
        (&unit, "{$I lost.inc}{ a { b } x // }", "", Some("{ a { b } x // }")),
        (&unit, "{ a { b } s := '}", "", Some("{ a { b } s := '}")),
        (&plain, "{$ifndef a}{$mode tp}{$endif} '{' // { {", "'{'", None),
        (&unit, "{ a { b } c }", "", None),
        (&unit, "{$mode objfpc}{ a { b } x // }", "", None),
    ];
    for (language, text, words, warned) in rows {
        assert_eq!(
            read(language, text),
            (words.to_owned(), Vec::from_iter(warned.map(String::from))),
            "{text}"
        );
    }
}

#[test]
fn an_error_in_a_branch_that_is_left_out_names_the_option() {
    let text = "? {$ifdef a} ? {$ifdef fpc} ? {$endif} {$else} ? {$endif} ?";
    let tokens = scan(&pascal(Fpc), Input::memory(text), Options::default());
    let names =
        tokens.iter().map(|(_, problem)| problem.as_ref().unwrap().help.contains("--preprocess"));
    assert_eq!(Vec::from_iter(names), [false, true, true, false, false]);
}

#[test]
fn an_error_that_may_come_from_the_mode_names_the_option() {
    let rows = [
        ("{$ifdef a}{$mode tp}{$else}{$mode iso}{$endif} %101", "`--preprocess`"),
        ("{$emit '{'} (*$emit '}'*)", "`--dialect delphi`"),
    ];
    for (text, option) in rows {
        let tokens = scan(&in_file("a.pas", &setup(&[])), Input::memory(text), Options::default());
        let problem = tokens.into_iter().find_map(|(_, problem)| problem).unwrap();
        assert!(problem.help.contains(option), "{problem:?}");
    }
}
