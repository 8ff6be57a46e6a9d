//! The right tokens for inputs that other lexers have got wrong.

use pretty_assertions::assert_eq;
use retract_diagrams::pascal::Dialect::{self, *};
use retract_diagrams::pascal::Pascal;
use retract_scanner::{Input, Options, Value};

use crate::scanning::{pascal, shown};

#[track_caller]
fn check(dialects: &[Dialect], text: &str, expected: &str) {
    for &dialect in dialects {
        assert_eq!(shown(&pascal(dialect), text).join(" | "), expected, "{dialect:?}");
    }
}

fn values(dialect: Dialect, text: &str) -> Vec<Value> {
    let mut lexer = Pascal::new(dialect).lexer(Input::memory(text), &Options::default());
    std::iter::from_fn(|| lexer.next().map(|_| lexer.value())).flatten().collect()
}

fn string(text: &str) -> Value {
    Value::String(text.into())
}

const EXTENDED: &[Dialect] = &[Turbo, Fpc, Delphi];

#[test]
fn a_point_after_a_number() {
    check(Dialect::ALL, "1..5", "Integer 1 | DotDot .. | Integer 5");
    check(Dialect::ALL, "v(.2.)", "Identifier v | LeftBracket (. | Integer 2 | RightBracket .)");
    check(Dialect::ALL, "7.ToString", "Integer 7 | Dot . | Identifier ToString");
    check(&[Fpc], "7.;", "Real 7. | Semicolon ;");
    check(&[Fpc], "7.e1 7.else", "Real 7.e1 | Integer 7 | Dot . | Else else");
    check(
        &[Iso],
        "7.; 7.e1",
        "Integer 7 | Dot . | Semicolon ; | Integer 7 | Dot . | Identifier e1",
    );
    assert_eq!(values(Fpc, "7. 7.e1 2.5E-1"), [7.0, 70.0, 0.25].map(Value::Real));
}

#[test]
fn a_sign_is_no_part_of_a_number() {
    check(Dialect::ALL, "x:=-1", "Identifier x | Assign := | Minus - | Integer 1");
}

#[test]
fn comments_nest_only_in_free_pascal() {
    check(&[Fpc], "{ a { b } c } (* (* *) *) x", "Identifier x");
    check(&[Iso, Turbo, Delphi], "{ a { b } c }", "Identifier c | IllegalCharacter }");
    check(&[Fpc], "(* (*) x { (* } y", "Identifier x | Identifier y");
}

#[test]
fn the_two_pairs_of_brackets_are_the_same_in_iso() {
    check(&[Iso], "{ a *) x (* b } y", "Identifier x | Identifier y");
    check(EXTENDED, "{ a *)", "UnclosedComment { a *)");
}

#[test]
fn the_parts_of_a_string() {
    check(Dialect::ALL, "'''z'", "String '''z'");
    check(EXTENDED, "'x'#$41#66'y' #66", "String 'x'#$41#66'y' | String #66");
    check(EXTENDED, "'a'^I'b'", "String 'a'^I'b'");
    let expected = ["'z", "xABy", "a\tb", "", "😀"].map(string);
    assert_eq!(values(Fpc, "'''z' 'x'#$41#66'y' 'a'^I'b' '' #$D83D#$DE00"), expected);
}

#[test]
fn a_caret_is_a_character_or_an_operator() {
    check(
        EXTENDED,
        "const k = ^G;",
        "Const const | Identifier k | Equal = | String ^G | Semicolon ;",
    );
    check(EXTENDED, "type q = ^G", "Type type | Identifier q | Equal = | Caret ^ | Identifier G");
    check(EXTENDED, "p^[1]", "Identifier p | Caret ^ | LeftBracket [ | Integer 1 | RightBracket ]");
    check(EXTENDED, "var p: ^T", "Var var | Identifier p | Colon : | Caret ^ | Identifier T");
    assert_eq!(values(Turbo, "begin write(^G, ^M^J'x') end"), ["\x07", "\r\nx"].map(string));
    check(&[Iso], "p@", "Identifier p | Caret @");
}

#[test]
fn a_section_is_remembered_however_long_it_is() {
    for (section, count) in [("const", 1), ("type", 0)] {
        let text = format!("begin end; {section} {} k = ^G;", "a = (b);".repeat(20_000));
        assert_eq!(values(Fpc, &text), vec![string("\x07"); count]);
    }
}

#[test]
fn prefixes() {
    let text = "&17 %101 $1F &begin";
    check(&[Fpc, Delphi], text, "Integer &17 | Integer %101 | Integer $1F | Identifier &begin");
    check(
        &[Iso],
        text,
        "ForeignNumber &17 | ForeignNumber %101 | ForeignNumber $1F | ForeignName &begin",
    );
    assert_eq!(values(Fpc, text), [15, 5, 31].map(Value::Integer));
}

#[test]
fn delphi_has_digit_separators_and_multi_line_strings() {
    check(&[Fpc], "2_500", "Integer 2 | Identifier _500");
    check(&[Delphi], "2_500", "Integer 2_500");
    check(&[Delphi], "'''\ntext\n''';", "String '''\ntext\n''' | Semicolon ;");
    assert_eq!(
        values(Delphi, "2_500 '''\n  a\n   'b'\n  '''"),
        [Value::Integer(2500), string("a\n 'b'")]
    );
}

#[test]
fn only_reserved_words_are_keywords() {
    check(
        Dialect::ALL,
        "stored strict integer MoD",
        "Identifier stored | Identifier strict | Identifier integer | Mod MoD",
    );
    check(&[Iso], "unit string", "Identifier unit | Identifier string");
    check(EXTENDED, "unit string", "Unit unit | StringKeyword string");
    check(
        &[Fpc],
        "Implementation implementations",
        "Implementation Implementation | Identifier implementations",
    );
}

#[test]
fn assembly_code_is_not_pascal() {
    let expected = "Asm asm | AsmText mov | AsmText al | AsmText , | AsmText \"'\" | AsmText @end | End end | Integer 1";
    check(EXTENDED, "asm mov al,\"'\" @end { end } end 1", expected);
}

#[test]
fn a_mode_directive_changes_the_dialect_from_there_on() {
    let text = "operator {$mode delphi} operator { { } x {$MODE ObjFPC} operator";
    check(
        &[Fpc],
        text,
        "Operator operator | Identifier operator | Identifier x | Operator operator",
    );
    check(&[Iso], "{$mode delphi} unit", "Identifier unit");
}

#[test]
fn a_comment_can_show_the_mode_of_an_included_file() {
    check(&[Fpc], "{$I modes.inc} { a { b } operator", "Identifier operator");
    check(&[Fpc], "{$I modes.inc} { a { b } } operator", "Operator operator");
    for known in ["", "{$I+}", "{$I %DATE%}", "{$mode objfpc}{$I a.inc}"] {
        check(&[Fpc], &format!("{known} {{ a {{ b }} c"), "UnclosedComment { a { b } c");
    }
}

#[test]
fn both_branches_and_what_follows_the_end_are_scanned() {
    check(
        EXTENDED,
        "{$ifdef a} x {$else} y {$endif} end. z",
        "Identifier x | Identifier y | End end | Dot . | Identifier z",
    );
}

#[test]
fn a_caret_makes_a_character_of_any_sign() {
    check(EXTENDED, "c:=^{;", "Identifier c | Assign := | String ^{ | Semicolon ;");
    check(
        EXTENDED,
        "(^', 'a'^{'b'^;^})",
        "LeftParen ( | String ^' | Comma , | String 'a'^{'b'^;^} | RightParen )",
    );
    check(
        EXTENDED,
        "type p = ^{ to }t",
        "Type type | Identifier p | Equal = | Caret ^ | Identifier t",
    );
    check(EXTENDED, "p^{ a };", "Identifier p | Caret ^ | Semicolon ;");
    assert_eq!(values(Fpc, "c:=^{; c:='a'^!#66"), [";", "aaB"].map(string));
}

#[test]
fn delphi_has_names_in_any_script() {
    check(&[Delphi], "var größe", "Var var | Identifier größe");
    check(&[Delphi], "function &&op_Equality", "Function function | Identifier &&op_Equality");
    check(
        &[Delphi],
        "endé asmé 名前2 &ölen+ñ",
        "Identifier endé | Identifier asmé | Identifier 名前2 | Identifier &ölen | Plus + | Identifier ñ",
    );
    check(
        &[Delphi],
        "do\u{a0} é×2",
        "Do do | IllegalCharacter \u{a0} | Identifier é | IllegalCharacter × | Integer 2",
    );
    check(&[Fpc], "aé", "Identifier a | IllegalCharacter é");
    let mut lexer = Pascal::new(Delphi).lexer(Input::memory(b"gr\xF6\xDFe"), &Options::default());
    assert_eq!(lexer.next().map(|token| token.end), Some(5));
}
