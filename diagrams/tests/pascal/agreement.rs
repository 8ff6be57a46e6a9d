//! All engines give the same tokens and errors, wherever blocks, lanes, batches and halves end.

use std::sync::Arc;

use pretty_assertions::assert_eq;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use retract_diagrams::pascal::Dialect;
use retract_diagrams::textbook::Textbook;
use retract_scanner::{Engine, Input, Language, Options};

use crate::scanning::{Trickle, all_ways, assert_covers, engines, pascal, scan};

/// A byte of each class that some diagram tells apart.
const ALPHABET: &[u8] = b"aE_1 \n.()*{}$'#^:=</&\"\xE9";

/// The end of the first block of `vector`.
const BLOCK: usize = 64;
/// The end of the first lane of `table`, in a text of `LANES` bytes.
const LANE: usize = 136;
const LANES: usize = 8 * LANE;

#[rustfmt::skip]
const PIECES: &[&str] = &[
    " ", " ", " ", "\n", "\r\n", "\t", "          ", "a", "x1", "e", "E", "_", "name", "begin", "END",
    "if", "Then", "type", "const", "var", "of", "operator", "implementation", "a_rather_long_name_",
    "0", "7", "123", "99999999999999999999", "1.5", "1e5", "$1F", "&17", "%10", "#13", ".", "..", "(",
    ")", "[", ",", ";", ":", ":=", "=", "<", ">", "+", "-", "*", "/", "^", "^G", "@", "&", "#", "$",
    "'s'", "''", "{ c }", "(* c *)", "{$I+}", "// c\n", "é", "\0", "?",
];

/// Pieces that change how much of the rest is read.
#[rustfmt::skip]
const RARE_PIECES: &[&str] = &[
    "{", "}", "}", "(*", "*)", "*)", "'", "\"", "//", " asm ", " end ", " end ", "'''\n", "{$I a}",
    "{$mode delphi}", "{$mode fpc}",
];

fn languages() -> Vec<Arc<dyn Language>> {
    Dialect::ALL.iter().map(|&dialect| pascal(dialect)).chain([Arc::new(Textbook) as _]).collect()
}

fn strings(length: u32) -> impl Iterator<Item = Vec<u8>> {
    let letter =
        |number: usize, place| ALPHABET[number / ALPHABET.len().pow(place) % ALPHABET.len()];
    (0..ALPHABET.len().pow(length))
        .map(move |n| (0..length).map(|place| letter(n, place)).collect())
}

/// Puts each string at each place where an edge is before it, in it or after it.
fn check_short_strings(language: &Arc<dyn Language>, length: u32) {
    let reference = Options::default().engine(Engine::Sequential);
    for (index, string) in strings(length).enumerate() {
        let (trivia, shown) = (index % 2 == 0, string.escape_ascii().to_string());
        let check = |text: &[u8], halves: Option<usize>, applies: fn(Engine) -> bool| {
            let expected = scan(language, Input::memory(text), reference.trivia(trivia));
            for options in engines().into_iter().filter(|options| applies(options.engine)) {
                let stream = |size| Input::stream_with_half_size(text, size);
                let input = halves.map_or(Input::memory(text), stream);
                let found = scan(language, input, options.trivia(trivia));
                assert_eq!(found, expected, "{shown} {options:?} {halves:?}");
            }
        };
        for before in 0..=string.len() {
            let at = |edge: usize, size: usize| {
                let mut text = [&vec![b' '; edge - before][..], &string, b"\n;"].concat();
                text.resize(size, b' ');
                text
            };
            check(&string, Some(before + 1), |_| true);
            check(&at(BLOCK, 3 * BLOCK), None, |engine| engine == Engine::Vector);
            check(&at(BLOCK, BLOCK + 20), None, |engine| engine != Engine::Nfa);
            check(&at(LANE, LANES), None, |engine| engine == Engine::Table);
        }
    }
}

#[test]
fn on_every_two_bytes_around_each_edge() {
    check_short_strings(&pascal(Dialect::Fpc), 2);
}

#[test]
#[ignore = "takes minutes in a debug build"]
fn on_every_three_bytes_around_each_edge_in_every_language() {
    for language in languages() {
        (1..=3).for_each(|length| check_short_strings(&language, length));
    }
}

fn text(pieces: usize) -> impl Strategy<Value = Vec<u8>> {
    let piece = prop_oneof![
        60 => prop::sample::select(PIECES).prop_map(|piece| piece.as_bytes().to_vec()),
        2 => prop::sample::select(RARE_PIECES).prop_map(|piece| piece.as_bytes().to_vec()),
        1 => (any::<u8>(), 1..150_usize).prop_map(|(byte, count)| vec![byte; count]),
    ];
    prop::collection::vec(piece, 0..pieces).prop_map(|pieces| pieces.concat())
}

/// A release build has time for more.
pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases: if cfg!(debug_assertions) { cases } else { 40 * cases },
        rng_seed: RngSeed::Fixed(7185),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

fn check(language: usize, text: &[u8], half_size: usize, trivia: bool, ways: Vec<Options>) {
    let language = &languages()[language];
    let reference = Options::default().engine(Engine::Sequential).trivia(trivia);
    let expected = scan(language, Input::memory(text), reference);
    if trivia {
        assert_covers(&expected, text.len());
    }
    for options in ways {
        let mut inputs = vec![Input::memory(text), Input::stream_with_half_size(text, half_size)];
        if half_size < BLOCK {
            inputs.push(Input::stream_with_half_size(Trickle(text), half_size));
        }
        for input in inputs {
            assert_eq!(scan(language, input, options.trivia(trivia)), expected, "{options:?}");
        }
    }
}

proptest! {
    #![proptest_config(seeded(80))]

    #[test]
    fn on_short_texts_in_small_halves(language in 0..5_usize, text in text(80), half_size in 1..12_usize, trivia: bool) {
        check(language, &text, half_size, trivia, all_ways());
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn on_texts_of_several_batches(language in 0..5_usize, text in text(12_000), half_size in 64..20_000_usize, trivia: bool) {
        let ways = engines().into_iter().filter(|options| options.engine != Engine::Nfa);
        check(language, &text, half_size, trivia, ways.collect());
    }
}

/// `vector` guesses where a string or a comment ends from the 64 bytes after its first two.
#[test]
fn on_strings_and_comments_of_each_length_with_each_ending() {
    let mut text = String::new();
    for length in (0..4).chain(61..69).chain([300]) {
        for opener in ["'", "{", "{$", "//", "(*", "\"", "#1'"] {
            for ending in ["'", "''", "'#1", "'^G", "'^", "}", "{}}", "*)", "\"", "\r", "\n"] {
                let token = [opener, &"x".repeat(length), ending].concat();
                text += &format!("{token}; {}\n}}*)\n", "a := b; ".repeat(8));
            }
        }
    }
    let ways = || engines().into_iter().filter(|options| options.engine != Engine::Nfa).collect();
    (0..Dialect::ALL.len()).for_each(|dialect| check(dialect, text.as_bytes(), 5000, true, ways()));
}

/// `vector` leaves such text to the diagrams for a while, and then takes over again.
#[test]
fn where_rare_tokens_are_the_rule() {
    let text = ["$1F,'a',".repeat(3000), "x := y; ".repeat(20_000), "1..2,".repeat(3000)].concat();
    let ways = engines().into_iter().filter(|options| options.engine != Engine::Nfa);
    check(Dialect::Fpc as usize, text.as_bytes(), 30_000, false, ways.collect());
}

/// CI also runs this under valgrind, which would see a read past the end.
#[test]
fn on_a_text_that_ends_at_the_edge_of_its_allocation() {
    let (source, fpc) =
        ("if x1 <= $1F then { c } s := 'a' + 1..2;\n".repeat(400), pascal(Dialect::Fpc));
    for length in (0..170).chain(LANES - 2..LANES + 3).chain([4160, 8207, 8208, 16_192, 16_193]) {
        let text: Box<[u8]> = source.as_bytes()[..length].into();
        let expected =
            scan(&fpc, Input::memory(&text), Options::default().engine(Engine::Combined));
        let stream = Input::stream_with_half_size(&*text, 1 + length % 64);
        assert_eq!(scan(&fpc, stream, Options::default().engine(Engine::Combined)), expected);
        let is_tuned = |options: &Options| {
            matches!(options.engine, Engine::Combined | Engine::Vector | Engine::Table)
        };
        for options in engines().into_iter().filter(is_tuned) {
            assert_eq!(scan(&fpc, Input::memory(&text), options), expected, "{length} {options:?}");
        }
    }
}
