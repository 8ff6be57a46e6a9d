//! The preprocessor, as `lex --preprocess` runs it.

use std::fmt::Write;
use std::process::Command;

use pretty_assertions::assert_eq;
use proptest::prelude::*;
use retract_diagrams::pascal::Dialect;
use retract_diagrams::preprocess::{Consumer, Files, Place, Setup, Severity};
use retract_diagrams::{Choices, LANGUAGES};
use retract_scanner::{Engine, Input, KindId, Lexer, Options, Problem};

use crate::agreement::seeded;
use crate::scanning::{Scanned, pascal, scan};

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Output {
    pub(crate) words: Vec<String>,
    /// For each token, its file and the text at its place.
    places: Vec<String>,
    pub(crate) problems: Vec<(Severity, Problem)>,
}

impl Consumer for Output {
    fn token(&mut self, files: &Files, _: KindId, place: Place, lexer: &mut Lexer<'_>) {
        let file = &files.list()[place.file];
        let text = &file.text[place.span.start as usize..place.span.end as usize];
        self.words.push(String::from_utf8_lossy(lexer.text()).into_owned());
        self.places.push(format!("{} {}", file.name, String::from_utf8_lossy(text)));
    }

    fn problem(&mut self, files: &Files, file: usize, severity: Severity, problem: Problem) {
        assert!(problem.span.end <= files.list()[file].text.len() as u64);
        self.problems.push((severity, problem));
    }
}

/// A setup that can read only these files.
pub(crate) fn setup(files: &'static [(&str, &str)]) -> Setup {
    Setup::default().loader(|path| {
        let found = files.iter().find(|(name, _)| path.as_os_str() == *name);
        found.map(|(_, text)| text.as_bytes().to_vec()).ok_or("no such file".to_owned())
    })
}

pub(crate) fn run(name: &str, text: impl Into<Vec<u8>>, setup: &Setup, options: Options) -> Output {
    let (mut output, choices) = (Output::default(), Choices::new("pas", &[]).setup(setup));
    LANGUAGES[0].preprocess(&choices, Files::new(name, text), &options, &mut output).unwrap();
    output
}

fn preprocess(text: &str, setup: &Setup) -> Output {
    let output = run("main.pas", text, setup, Options::default());
    assert_eq!(run("main.pas", text, setup, Options::default().engine(Engine::Table)), output);
    output
}

#[track_caller]
fn check_with(setup: &Setup, text: &str, expected: &str) {
    let output = preprocess(text, setup);
    assert_eq!((output.words.join(" "), output.problems), (expected.to_owned(), vec![]), "{text}");
}

#[track_caller]
fn check(text: &str, expected: &str) {
    check_with(&setup(&[]), text, expected);
}

#[track_caller]
fn only_problem(output: Output) -> (Severity, Problem) {
    let [problem] = output.problems.try_into().unwrap();
    problem
}

#[test]
fn only_live_branches_are_read() {
    check("{$ifdef a} 1 {$ifdef fpc} 2 {$else} 3 {$endif} {$else} 4 {$endif}", "4");
    check("{$if false} 1 {$elseif true} 2 {$elseif true} 3 {$else} 4 {$ifend}", "2");
    check(
        "{$ifdef a} it's \"no\" {$else}\n '{$else}' // {$else}\n { {$else} } asm (*$endif*) x",
        "x",
    );
    check("{$ifdef a} {$mode delphi} {$I none} {$error no} {$endif} { { } } x", "x");
    check("{$ifdef fpc}{$mode iso}{$else} a {$endif} b", "b");
    check("{$mode delphi}{$ifdef a} '''\n { \n''' {$endif} x", "x");
    check("begin a.end.b end. it's over", "begin a . end . b end .");
}

/// Directives and declarations, and then conditions that hold after them.
const TRUTHS: &[(&str, &[&str])] = &[
    (
        "",
        &[
            "defined(VER3) and defined(ver3_2_2) and defined(CPUX86_64) and defined(ENDIAN_LITTLE)",
            "not defined(windows) and not defined(fpc_objfpc) and not defined(unicode)",
            "(fpc_fullversion = 30202) and (FPC_VERSION * 10 + fpc_release >= $20)",
            "(7 div 2 = 3) and (7 mod 4 = 3) and (1 shl 4 = %10000) and (7 / 2 > 3.4) and (6 xor 3 = 5)",
            "(2 in [1, 2]) and not (3 in [1, 2]) and 1",
            "defined(fpc) or (nothing > 2) or (sizeof(nothing) = 1)",
            "not (declared(nothing) and (nothing > 2))",
            "declared(SizeInt) and declared(WriteLn) and not declared(IntToStr)",
            "(sizeof(integer) = 2) and (sizeof(pointer) = 8) and (sizeof(extended) = 10)",
            "(high(byte) = 255) and (maxint = 32767) and (sizeof(system.char) = 1)",
        ],
    ),
    (
        "{$mode objfpc} uses SysUtils;",
        &[
            "(sizeof(integer) = 4) and declared(IntToStr) and defined(fpc_objfpc) and (SecsPerDay = 86400)",
        ],
    ),
    ("{$mode delphiunicode}", &["(sizeof(char) = 2) and defined(unicode) and defined(fpc_delphi)"]),
    (
        "{$macro on} {$define n := 3} {$define m := n} {$define t := single}",
        &["(n = 3) and (m > 2) and (t = single) and (t <> double)"],
    ),
    (
        "{$mode macpas} {$setc a := 2 + 1} {$setc b = a > 2} {$macro on} {$definec c 4}",
        &["(a = 3) and b and defined a and undefined z and (c = 4) and option(I)"],
    ),
    (
        "const N = 3; M = N * 2 - 1; Low1 = -N; S = 'ab' + 'c'; B = M > N; Mask = not 0; T: word = 1; \
        W = byte(257) + sizeof(T) + ord('a') + length(S);",
        &["N > 2", "(M = 5) and (Low1 + 3 = 0) and B and (Mask < 0) and (W = 103)"],
    ),
    (
        "type E = (x, y = 5, z); R = record a: byte; b: longint; c: word end; \
        P = packed record a: byte; b: longint end; A = array[1..3, boolean] of R; S = string[9]; \
        V = record case t: byte of 0: (i, j: word); 1: (d: double) end; Small = 0..300; \
        Bits = set of 0..7; Chars = set of char; Link = ^R; Method = procedure(a, b: byte) of object; \
        {$packrecords 2} Two = record a: byte; b: longint end; {$packenum 1} Tiny = (p1, p2); \
        var k, l: A; {$packset 1} type Few = set of 8..23; Part = y..z;",
        &[
            "(z = 6) and (ord(y) = 5) and (sizeof(E) = 4) and (high(E) = 6) and (sizeof(Tiny) = 1)",
            "(sizeof(R) = 12) and (sizeof(P) = 5) and (sizeof(A) = 72) and (high(A) = 3) and (sizeof(S) = 10)",
            "(sizeof(V) = 16) and (sizeof(Small) = 2) and (sizeof(Bits) = 4) and (sizeof(Chars) = 32)",
            "(sizeof(Link) = 8) and (sizeof(Method) = 16) and (sizeof(Two) = 6) and (sizeof(l) = 72)",
            "(sizeof(Few) = 2) and not declared(i) and not declared(t)",
        ],
    ),
    (
        "{$mode objfpc} type C = class; D = class(TObject) f: byte; procedure m; end; C = class(D); \
        generic L<T> = class end; const k = 1; procedure later; forward; \
        procedure D.m; const k = 2; inner = 1; begin case 1 of 1: begin end end end; \
        procedure later; begin end;",
        &[
            "declared(C) and declared(later) and declared(L<>) and not declared(L<,>) and (sizeof(D) = 8)",
            "(k = 1) and not declared(inner) and not declared(f) and not declared(m)",
        ],
    ),
];

fn program(start: &str, conditions: &[&str], if_true: &str, if_false: &str) -> String {
    let test =
        |condition| format!("{{$if {condition}}} {if_true} {{$else}} {if_false} {{$endif}}\n");
    format!("{start}\nbegin\n{}end.", String::from_iter(conditions.iter().map(test)))
}

#[test]
fn conditions_see_symbols_macros_and_declarations() {
    for (start, conditions) in TRUTHS {
        for condition in *conditions {
            let output = preprocess(&program(start, &[condition], "taken", "left"), &setup(&[]));
            let chosen = &output.words[output.words.len() - 3];
            assert_eq!((&**chosen, output.problems), ("taken", vec![]), "{condition}");
        }
    }
    // Free Pascal 3.2.2 loses the text of a string in a condition, so it is no reference here.
    check(
        "const s = 'a' + 'b'; {$if (s = 'ab') and ('b' > s)} x {$endif}",
        "const s = 'a' + 'b' ; x",
    );
    check(
        "procedure p(a: word); const k = 2; begin {$if k = sizeof(a)} {$I %CurrentRoutine%} {$endif}",
        "procedure p ( a : word ) ; const k = 2 ; begin 'p'",
    );
}

/// What Free Pascal prints when it compiles a program, which must succeed.
fn compile(name: &str, text: &str, options: &[&str]) -> String {
    let path = format!("{}/{name}.pas", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, text).unwrap();
    let run = Command::new("fpc")
        .current_dir(env!("CARGO_TARGET_TMPDIR"))
        .args(options)
        .args(["-Cn", &path])
        .output()
        .unwrap();
    let printed = String::from_utf8_lossy(&run.stdout).into_owned();
    assert!(run.status.success(), "{text}\n{printed}");
    printed
}

#[test]
#[ignore = "needs Free Pascal 3.2.2 for x86-64"]
fn free_pascal_agrees_on_conditions_symbols_and_predeclared_names() {
    for (start, conditions) in TRUTHS {
        compile("truths", &program(start, conditions, "", "{$error false}"), &[]);
    }
    let printed = compile("symbols", "begin end.", &["-va"]);
    let symbols =
        Vec::from_iter(printed.lines().filter_map(|line| line.split_once("Macro defined: ")));
    assert!(symbols.len() > 70);
    for (_, symbol) in symbols {
        check(&format!("{{$ifdef {symbol}}} yes {{$endif}}"), "yes");
    }
    for unit in include_str!("../../src/pascal/preprocessor/predeclared.txt").split('[').skip(1) {
        let (unit, entries) = unit.split_once(']').unwrap();
        let mut text = match unit {
            "system" => String::new(),
            "objpas" => "{$mode objfpc}".to_owned(),
            _ => format!("uses {unit};"),
        };
        text.push_str("begin\n");
        for entry in entries.split_ascii_whitespace() {
            let condition = match (entry.split_once(':'), entry.split_once('=')) {
                (Some((name, layout)), _) => {
                    format!("sizeof({name}) = {}", layout.split(',').next().unwrap())
                }
                (_, Some((name, value))) if !value.starts_with('-') => format!("{name} = {value}"),
                _ => format!("declared({})", entry.split('=').next().unwrap()),
            };
            writeln!(text, "{{$if not ({condition})}} {{$error {entry}}} {{$endif}}").unwrap();
        }
        text.push_str("end.");
        compile("predeclared", &text, &[]);
        assert_eq!(preprocess(&text, &setup(&[])).problems, []);
    }
}

#[test]
fn a_condition_may_ask_about_a_unit() {
    let files = setup(&[
        (
            "lib/sizes.pas",
            "unit Sizes; interface uses Base; const Big = Unit1 * 2; implementation const Secret = 1; end.",
        ),
        (
            "base.pp",
            "unit Base; interface {$if declared(Big)} {$endif} const Unit1 = 4; implementation end.",
        ),
    ]);
    let text = "uses Sizes; {$if (Big = 8) and (Sizes.Big = 8) and not declared(Secret) and not declared(Unit1)} a {$endif}";
    check_with(&files.clone().include_folder("lib"), text, "uses Sizes ; a");
    check_with(
        &files.clone().define("T=word"),
        "uses Lost; {$if sizeof(T) = 2} a {$endif}",
        "uses Lost ; a",
    );
    let (severity, problem) =
        only_problem(preprocess("uses Sizes; {$if Big > 2} {$endif}", &files));
    assert_eq!(severity, Severity::Error);
    assert!(
        problem.help.contains("-D Big=VALUE") && problem.help.contains("`Sizes`"),
        "{problem:?}"
    );
    let (severity, problem) =
        only_problem(preprocess("uses Sizes; {$if declared(Big)} {$endif}", &files));
    assert_eq!((severity, problem.help.contains("-I")), (Severity::Warning, true));
}

#[test]
fn switches_are_pushed_and_popped() {
    let state = "{$ifopt R+} r {$endif} {$ifopt I-} i {$endif} {$ifopt H+} h {$endif} ;";
    let text = format!(
        "{{$modeswitch ansistrings}} {state} {{$push}} {{$R+,I- no checks}} {{$longstrings off}} {state} {{$pop}} {state}"
    );
    check(&text, "h ; r i ; h ;");
}

#[test]
fn macros_expand_where_they_are_on() {
    check(
        "{$define a := 1} a {$macro on} a {$define a := b + 2} {$define b := 3} A &a",
        "a a 3 + 2 &a",
    );
    check("{$macro on} {$define e :=} {$define s := s} e s fpc_version {$undef e} e", "s 3 e");
    check(
        "{$mode delphi} {$macro on} {$define a := {$ifdef x} 1 {$else} 2 {$endif}} a {$define x} a",
        "2 1",
    );
    check(
        "{$macro on} {$define t := type} t p = ^q; {$define c := const} c k = ^q;",
        "type p = ^ q ; const k = ^q ;",
    );
    let given = setup(&[]).define("Size=2 * 4").define("n:=5");
    check_with(&given, "size {$if n = 5} {$macro on} size {$endif}", "size 2 * 4");
    let output = preprocess("{$macro on} {$define sum := a + 1} sum", &given);
    assert_eq!(output.places, ["main.pas sum"; 3]);
}

#[test]
fn macpas_has_directives_of_its_own() {
    check("{$mode macpas} {$setc a := 1} {$ifc a = 2} x {$elifc a = 1} a {$elsec} z {$endc}", "a");
}

#[test]
fn an_include_may_name_a_fact() {
    let given = setup(&[]).define("SOURCE_DATE_EPOCH=951827696").define("who=O'Hara");
    check_with(
        &given,
        "{$I %FPCTARGETOS%} {$i %file%}\n{$I %LINE%} {$I %LINENUM%} {$I %DATE%} {$I %TIME%} {$I %WHO%}",
        "'Linux' 'main.pas' '2' 2 '2000/02/29' '12:34:56' 'O''Hara'",
    );
    check("{$I %CARGO_PKG_NAME%}", "'retract-diagrams'");
}

#[test]
fn included_tokens_have_their_own_file_and_share_the_state() {
    let files = setup(&[
        ("mode.inc", "{$mode delphi}"),
        ("inc/code.inc", "mov al,\"'\""),
        ("more/open.inc", "{$ifdef a} dead"),
        ("main.inc", "own"),
    ]);
    let text = "{$I mode} { { } asm {$I CODE.INC note} end {$includepath more} {$I 'open.inc'} dead {$endif} {$I *.inc}";
    let output = preprocess(text, &files.include_folder("inc"));
    let code = ["mov", "al", ",", "\"'\""].map(|word| format!("inc/code.inc {word}")).join("|");
    assert_eq!(output.places.join("|"), format!("main.pas asm|{code}|main.pas end|main.inc own"));
    assert_eq!(output.problems, []);
}

#[test]
fn a_file_may_include_itself_while_symbols_change() {
    const STEPS: &str = "x {$ifdef b} {$define c} {$endif} {$ifdef a} {$define b} {$endif} {$define a} \
        {$ifndef c} {$I steps.inc} {$endif}";
    check_with(&setup(&[("steps.inc", STEPS)]), "{$I steps.inc}", "x x x");
}

#[test]
fn faults_and_limits_are_named() {
    use Severity::*;
    let files = setup(&[
        ("a.inc", "{$I b.inc}{$I b.inc}"),
        ("b.inc", "{$I a.inc}"),
        ("flip.inc", "{$ifdef a}{$undef a}{$else}{$define a}{$endif}{$I flip.inc}"),
        ("empty.inc", ""),
    ]);
    let doubling =
        String::from_iter((0..30).map(|n| format!("{{$define m{n} := m{0} m{0}}}", n + 1)));
    let chain = String::from_iter((0..5000).map(|n| format!("c{} = c{n};", n + 1)));
    let rows = [
        ("{$ifdef a}".to_owned(), Error, "never closed"),
        ("{$endc}".to_owned(), Error, "no open condition"),
        (
            "{$if CompilerVersion >= 20} {$endif}".to_owned(),
            Error,
            "`CompilerVersion` is not known",
        ),
        ("{$if 1 div 0 = 1} {$endif}".to_owned(), Error, "cannot be worked out"),
        (format!("{{$if {}}} {{$endif}}", "(".repeat(100_000)), Error, "cannot be worked out"),
        (
            format!("const c0 = 1; {chain} {{$if c5000 = 1}} {{$endif}}"),
            Error,
            "`c5000` is not known",
        ),
        (
            format!(
                "type t = {}byte; {{$if sizeof(t) = 1}} {{$endif}}",
                "array[1..1] of ".repeat(5000)
            ),
            Error,
            "`t`",
        ),
        ("{$pop}".to_owned(), Error, "no `push`"),
        ("{$message fatal 'no'}".to_owned(), Error, "stops its own compilation"),
        ("{$I lost}".to_owned(), Error, "cannot include `lost`"),
        ("{$macro on}{$define a := 'open} a".to_owned(), Error, "not closed"),
        ("var {$mode tp}".to_owned(), Warning, "cannot change here"),
        ("{$I a.inc}".to_owned(), Error, "includes itself"),
        ("{$I flip.inc}".to_owned(), Error, "includes itself"),
        ("{$I empty.inc}".repeat(10_001), Limit, "10000 in all"),
        ("{$push}".repeat(1001), Limit, "more than 1000"),
        (
            "{$macro on}{$define a := b}{$define b := 1 + a} a".to_owned(),
            Limit,
            "more than 32 deep",
        ),
        (format!("{{$macro on}}{doubling} m0"), Limit, "10000 expansions"),
    ];
    for (text, severity, words) in rows {
        let (found, problem) = only_problem(run("main.pas", text, &files, Options::default()));
        assert!(
            found == severity && problem.message.contains(words),
            "{words}: {found:?} {problem:?}"
        );
    }
}

const PIECES: &str = "{$if |{$ifdef a}|{$ifndef a}|{$else}|{$elseif |{$endif}|{$define a|{$macro on}|\
    {$mode delphi}|{$mode iso}|{$modeswitch nestedcomments|{$setc a := |{$I a.inc}|{$I %|sizeof(|high(|\
    declared(|const |type |var |uses |procedure |record |case |set |array |of |class |begin |asm |end |\
    a|b|é|&|1|$F|-|=|:=|:|;|,|..|.|^|'|#|{|}|}|(|)|(*|*)|[|]|<|>| |\n";

fn soup(most: usize) -> impl Strategy<Value = String> {
    let pieces = proptest::sample::select(Vec::from_iter(PIECES.split('|')));
    proptest::collection::vec(pieces, 0..most).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn any_directives_give_the_same_tokens_on_every_engine(text in soup(40)) {
        preprocess(&text, &setup(&[("a.inc", "{$else} asm {$ifdef a}")]));
        let fpc = pascal(Dialect::Fpc);
        let expected = scan(&fpc, Input::memory(&text), Options::default().engine(Engine::Nfa));
        let padded = format!("{:100}{text}", "");
        let kinds = |tokens: &Scanned| Vec::from_iter(tokens.iter().map(|(token, _)| token.kind));
        assert_eq!(kinds(&scan(&fpc, Input::memory(&padded), Options::default())), kinds(&expected));
        let stream = Input::stream_with_half_size(text.as_bytes(), 3);
        assert_eq!(scan(&fpc, stream, Options::default()), expected);
    }

    #[test]
    fn any_declarations_can_be_asked_about(first in soup(30), second in soup(12)) {
        let plain = |text: &str| text.replace(['{', '}', '\'', '*'], " ");
        let (first, second) = (plain(&first), plain(&second));
        for section in ["type a =", "const a =", "var a:", "procedure p(a:"] {
            let text = format!("{section} {first}; {{$if {second}}} {{$endif}} {{$if sizeof(a) = a}}");
            let problems = run("main.pas", text, &setup(&[]), Options::default()).problems;
            assert!(problems.iter().all(|(severity, _)| *severity != Severity::Limit));
        }
    }
}
