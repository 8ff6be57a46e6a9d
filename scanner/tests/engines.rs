//! The hand-coded engines on a language unlike the built-in ones: a reserved word is a comment, no
//! diagram takes some bytes, and some tables of reserved words do not suit the quick hash.

use std::sync::Arc;

use pretty_assertions::assert_eq;
use retract_scanner::diagram::Step::{self, *};
use retract_scanner::diagram::{Diagram, Keyword, Mode, ReservedWords};
use retract_scanner::{
    Engine, Input, KindInfo, Language, Layer, Lexer, Options, Problem, Scan, Token,
};

retract_scanner::kinds! {
    enum Kind { Whitespace { Blank } Comment { Rem } Keyword { Let } Identifier { Name } Error { Illegal } }
}

static RESERVED: phf::Map<&str, Keyword> = phf::phf_map! {
    "let" => Keyword::new(Kind::Let.id()),
    "rem" => Keyword::new(Kind::Rem.id()),
};

static WITH_A_LONG_WORD: phf::Map<&str, Keyword> = phf::phf_map! {
    "let" => Keyword::new(Kind::Let.id()),
    "letitbesomewhatlonger" => Keyword::new(Kind::Let.id()),
};

static WITH_A_NUMBER: phf::Map<&str, Keyword> = phf::phf_map! {
    "let" => Keyword::new(Kind::Let.id()),
    "42" => Keyword::new(Kind::Let.id()),
};

/// Its state is the kind of the run that it is in.
struct Runs;

impl Diagram for Runs {
    type State = Option<Kind>;
    type Kind = Kind;
    const NAME: &str = "runs";
    const START: Option<Kind> = None;

    fn step(&self, state: Option<Kind>, c: Option<u8>) -> Step<Option<Kind>, Kind> {
        match (state, c) {
            (None | Some(Kind::Name), Some(b'a'..=b'z')) => Go(Some(Kind::Name)),
            (None | Some(Kind::Blank), Some(b' ')) => Go(Some(Kind::Blank)),
            (None, _) => Fail,
            (Some(kind), _) => Retract(1, kind),
        }
    }
}

/// Digits make a name too, but start another diagram than letters do.
struct Digits;

impl Diagram for Digits {
    type State = bool;
    type Kind = Kind;
    const NAME: &str = "digits";
    const START: bool = false;

    fn step(&self, started: bool, c: Option<u8>) -> Step<bool, Kind> {
        match (started, c) {
            (_, Some(b'0'..=b'9')) => Go(true),
            (false, _) => Fail,
            (true, _) => Retract(1, Kind::Name),
        }
    }
}

struct Basic([Mode; 1]);

struct Plain;

impl Language for Basic {
    fn name(&self) -> &str {
        "basic"
    }

    fn kinds(&self) -> &[KindInfo] {
        Kind::INFO
    }

    fn modes(&self) -> &[Mode] {
        &self.0
    }

    fn layer(&self, _: &Options) -> Box<dyn Layer> {
        Box::new(Plain)
    }
}

impl Layer for Plain {
    fn fill(&mut self, scan: &mut Scan<'_>) {
        scan.fill(0, Kind::Illegal.id());
    }

    fn problem(&self, _: usize, token: Token, _: &[u8]) -> Problem {
        Problem::new("illegal", "illegal", token.start..token.end)
    }
}

fn check(words: &'static phf::Map<&str, Keyword>, text: &str, trivia: bool, expected: &[Kind]) {
    let reserved = ReservedWords::new(words, Kind::Name.id());
    let basic = Arc::new(Basic([Mode::new("INITIAL", (Runs, Digits)).reserving(reserved)]));
    for &engine in Engine::ALL.iter().filter(|engine| engine.is_hand_coded()) {
        let options = Options::default().engine(engine).trivia(trivia);
        let lexer: Lexer<Kind> = Lexer::new(basic.clone(), Input::memory(text), &options);
        assert_eq!(lexer.map(|token| token.kind).collect::<Vec<_>>(), expected, "{engine:?}");
    }
}

#[test]
fn all_leave_out_the_same_words_and_go_on_after_an_unmatched_byte() {
    use Kind::*;
    let text = ("let rem x ".repeat(30) + "?").repeat(100);
    for (trivia, line) in
        [(false, &[Let, Name][..]), (true, &[Let, Blank, Rem, Blank, Name, Blank])]
    {
        check(&RESERVED, &text, trivia, &[line.repeat(30), vec![Illegal]].concat().repeat(100));
    }
}

#[test]
fn all_find_words_that_are_long_or_do_not_start_as_names_do() {
    use Kind::*;
    let text = "let letitbesomewhatlonger letitbesomewhatlongest 42 421 ".repeat(1000);
    check(&RESERVED, &text, false, &[Let, Name, Name, Name, Name].repeat(1000));
    check(&WITH_A_LONG_WORD, &text, false, &[Let, Let, Name, Name, Name].repeat(1000));
    check(&WITH_A_NUMBER, &text, false, &[Let, Name, Name, Let, Name].repeat(1000));
}
