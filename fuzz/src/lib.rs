//! What the fuzz targets share: choices drawn from the input, and the properties of every scan.

mod mutate;

use std::sync::Arc;

use retract_pascal::Dialect;
use retract_scanner::{
    Engine, Input, Instructions, Keywords, Language, Lexer, Options, Position, Problem, Symbol,
    Token,
};

pub use mutate::mutate_program;

/// The last bytes of an input, as choices. They come last so that any source file is a good seed.
pub struct Dice(u32);

impl Dice {
    /// Splits an input into its text and its choices.
    pub fn split(data: &[u8]) -> (&[u8], Self) {
        let (text, last) = data.split_last_chunk().unwrap_or((data, &[0; 4]));
        (text, Self(u32::from_le_bytes(*last)))
    }

    /// One of `choices`.
    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.roll(choices.len() as u32) as usize]
    }

    fn roll(&mut self, sides: u32) -> u32 {
        let side = self.0 % sides;
        self.0 /= sides;
        side
    }
}

/// All that can be asked of a token.
#[derive(Debug, PartialEq)]
struct Scanned {
    token: Token,
    text: Vec<u8>,
    position: Position,
    /// As text, since a NaN would differ from itself.
    value: Option<String>,
    symbol: Option<Symbol>,
    problem: Option<Problem>,
}

/// Checks that, for this text:
///
/// - with trivia, the tokens come in order and cover every byte;
/// - lines and columns are counted right, and each problem lies in the text;
/// - leaving trivia out changes no other token;
/// - one of `engines` gives the tokens, values and problems of the first, in memory and from a stream.
pub fn check_engines(
    language: &Arc<dyn Language>,
    engines: &[Engine],
    text: &[u8],
    mut dice: Dice,
) {
    // Some drivers take their fast paths only on a few kilobytes.
    let length: usize = if dice.roll(16) == 1 { 5_000 } else { 0 };
    let text = &text.repeat(length.div_ceil(text.len().max(1)).max(1));
    let options = Options::default().trivia(true);
    let mut expected = scan(language, Input::memory(text), options.engine(engines[0]));
    check_places(&expected, text);

    let options = options
        .trivia(dice.pick(&[false, true]))
        .keywords(dice.pick(Keywords::ALL))
        .instructions(dice.pick(Instructions::ALL));
    let is_trivia =
        |scanned: &Scanned| language.kinds()[scanned.token.kind.index()].class.is_trivia();
    expected.retain(|scanned| options.trivia || !is_trivia(scanned));
    let half_size = dice.pick(&[1, 2, 3, 8, 64, 100, 257, 4096]);
    let options = options.engine(dice.pick(engines));
    let stream = Input::stream_with_half_size(&text[..], half_size);
    for (input, source) in [(Input::memory(text), "memory"), (stream, "a stream")] {
        let found = scan(language, input, options);
        let same = found.iter().zip(&expected).take_while(|(a, b)| a == b).count();
        assert_eq!(found.get(same), expected.get(same), "{options:?}, from {source}");
    }
}

fn scan(language: &Arc<dyn Language>, input: Input<'_>, options: Options) -> Vec<Scanned> {
    let mut lexer: Lexer = Lexer::new(language.clone(), input, &options);
    let mut tokens = Vec::new();
    while let Some(token) = lexer.next() {
        tokens.push(Scanned {
            token,
            text: lexer.text().to_vec(),
            position: lexer.position(),
            value: lexer.value().map(|value| format!("{value:?}")),
            symbol: lexer.symbol(),
            problem: lexer.problem(),
        });
    }
    lexer.finish().expect("no input this small passes a limit");
    tokens
}

fn check_places(tokens: &[Scanned], text: &[u8]) {
    assert!(tokens.is_sorted_by_key(|scanned| scanned.token.start), "{tokens:#?}");
    let mut covered = 0;
    for Scanned { token, problem, .. } in tokens {
        assert!(token.start <= covered.min(token.end), "{token:?} follows {covered}");
        covered = covered.max(token.end);
        let is_inside =
            |Problem { span, .. }: &Problem| span.start <= span.end.min(text.len() as u64);
        assert!(problem.iter().all(is_inside), "{problem:?}");
    }
    assert_eq!(covered, text.len() as u64);
    if let Some(Scanned { token, position, .. }) = tokens.last() {
        assert_eq!(*position, Position::of(text, token.start as usize));
    }
}

/// Options for the Pascal front-end in some dialect. Includes are made up, and never read from disk.
pub fn pascal_options(dice: &mut Dice) -> retract_pascal::Options {
    let options = retract_pascal::Options::default().dialect(dice.pick(Dialect::ALL));
    options.loader(|path| match path.to_str() {
        Some("a" | "a.inc") => Ok(b"const included = 1;".to_vec()),
        Some("b" | "b.inc") => Ok(b"{$I b}".to_vec()),
        _ => Err("there is no such file".to_owned()),
    })
}
