//! The hand-coded engines on a language unlike the built-in ones: a reserved word is a comment, and
//! no diagram takes some bytes.

use std::sync::{Arc, LazyLock};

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

static MODE: LazyLock<Mode> = LazyLock::new(|| {
    Mode::new("INITIAL", (Runs,)).reserving(ReservedWords::new(&RESERVED, Kind::Name.id()))
});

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

struct Basic;

impl Language for Basic {
    fn name(&self) -> &str {
        "basic"
    }

    fn kinds(&self) -> &[KindInfo] {
        Kind::INFO
    }

    fn modes(&self) -> &[Mode] {
        std::slice::from_ref(&MODE)
    }

    fn layer(&self, _: &Options) -> Box<dyn Layer> {
        Box::new(Self)
    }
}

impl Layer for Basic {
    fn fill(&mut self, scan: &mut Scan<'_>) {
        scan.fill(0, Kind::Illegal.id());
    }

    fn problem(&self, _: usize, token: Token, _: &[u8]) -> Problem {
        Problem::new("illegal", "illegal", token.start..token.end)
    }
}

#[test]
fn all_leave_out_the_same_words_and_go_on_after_an_unmatched_byte() {
    use Kind::*;
    let text = ("let rem x ".repeat(30) + "?").repeat(100);
    for (trivia, line) in
        [(false, &[Let, Name][..]), (true, &[Let, Blank, Rem, Blank, Name, Blank])]
    {
        let expected = [line.repeat(30), vec![Illegal]].concat().repeat(100);
        for &engine in Engine::ALL.iter().filter(|engine| engine.is_hand_coded()) {
            let options = Options::default().engine(engine).trivia(trivia);
            let lexer: Lexer<Kind> = Lexer::new(Arc::new(Basic), Input::memory(&text), &options);
            assert_eq!(lexer.map(|token| token.kind).collect::<Vec<_>>(), expected, "{engine:?}");
        }
    }
}
