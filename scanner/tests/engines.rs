//! The hand-coded engines on a language unlike the built-in ones: a reserved word is a comment, no
//! diagram takes some bytes, and some tables of reserved words do not suit the quick hash. Then on
//! random diagrams, from which the tuned engines must derive the right short cuts.

use std::sync::Arc;

use pretty_assertions::assert_eq;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use retract_scanner::diagram::Step::{self, *};
use retract_scanner::diagram::{Diagram, Keyword, Mode, ReservedWords};
use retract_scanner::{
    Engine, Input, Instructions, KindId, KindInfo, Language, Layer, Lexer, Options, Problem, Scan,
    Token,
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

const SIGNS: &[u8] = b"'=</*";

/// For each state, the step on each of [`SIGNS`] and then on any other byte.
#[derive(Clone, Debug)]
struct Random(Vec<[Step<usize, KindId>; 6]>);

impl Diagram for Random {
    type State = usize;
    type Kind = KindId;
    const NAME: &str = "random";
    const START: usize = 0;

    fn step(&self, state: usize, c: Option<u8>) -> Step<usize, KindId> {
        match SIGNS.iter().position(|&sign| Some(sign) == c) {
            None if state == 0 => Fail,
            column => self.0[state][column.unwrap_or(SIGNS.len())],
        }
    }
}

fn random_diagram() -> impl Strategy<Value = Random> {
    let step = || {
        let kind = || (0..5_u16).prop_map(KindId);
        prop_oneof![
            3 => (1..4_usize).prop_map(Go),
            2 => kind().prop_map(Accept),
            3 => kind().prop_map(|kind| Retract(1, kind)),
            1 => (2..4_usize, kind()).prop_map(|(count, kind)| Retract(count, kind)),
            1 => Just(Fail),
        ]
    };
    // Most states take one step on most bytes, which for some is a loop.
    let state = move |index: usize| {
        (
            prop_oneof![1 => Just(Go(index.max(1))), 2 => step()],
            prop::array::uniform6(prop::option::weighted(0.3, step())),
        )
            .prop_map(|(usual, steps)| steps.map(|step| step.unwrap_or(usual)))
    };
    (0..4).map(state).collect::<Vec<_>>().prop_map(Random)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: if cfg!(debug_assertions) { 30 } else { 5000 },
        rng_seed: RngSeed::Fixed(22),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn all_agree_on_random_diagrams(
        (first, second) in (random_diagram(), random_diagram()),
        text in "(['=</*]{1,3}|[a-z]{1,3}| {1,3}|let|42|x{70}){600}",
        trivia: bool,
    ) {
        let reserved = ReservedWords::new(&RESERVED, Kind::Name.id());
        let any_sign = Random(vec![[Accept(Kind::Illegal.id()); 6]]);
        let mode = Mode::new("INITIAL", (Runs, Digits, first, second, any_sign)).reserving(reserved);
        let basic = Arc::new(Basic([mode]));
        let scan = |engine, set| -> Vec<Token> {
            let options = Options::default().engine(engine).instructions(set).trivia(trivia);
            Lexer::new(basic.clone(), Input::memory(&text), &options).collect()
        };
        let expected = scan(Engine::Sequential, Instructions::Portable);
        // `vector` makes no plan for a first text that is short.
        for engine in [Engine::Vector, Engine::Combined, Engine::Vector] {
            for &set in Instructions::ALL.iter().filter(|set| set.available() == **set) {
                prop_assert!(scan(engine, set) == expected, "{engine:?} {set:?}");
            }
        }
    }
}
