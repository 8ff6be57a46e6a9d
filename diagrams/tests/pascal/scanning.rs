//! Scanning a text in every way there is.

use std::io::{self, Read, Write};
use std::sync::{Arc, LazyLock};

use pretty_assertions::assert_eq;
use retract_diagrams::pascal::{Dialect, Pascal};
use retract_scanner::{
    Engine, Input, Instructions, Keywords, Language, Lexer, Options, Problem, Token,
};

pub(crate) type Scanned = Vec<(Token, Option<Problem>)>;

pub(crate) fn pascal(dialect: Dialect) -> Arc<dyn Language> {
    Arc::new(Pascal::new(dialect))
}

pub(crate) fn scan(language: &Arc<dyn Language>, input: Input<'_>, options: Options) -> Scanned {
    let mut lexer: Lexer = Lexer::new(language.clone(), input, &options);
    let tokens = std::iter::from_fn(|| Some((lexer.next()?, lexer.problem()))).collect();
    lexer.finish().unwrap();
    tokens
}

/// The instruction sets that the processor has besides its widest, which is the default.
static NARROWER_SETS: LazyLock<Vec<Instructions>> = LazyLock::new(|| {
    let widest = Instructions::default().available();
    let (sets, missing): (Vec<_>, _) =
        Instructions::ALL.iter().partition(|set| set.available() == **set);
    for set in missing.into_iter().map(Instructions::name) {
        // The test harness would hide `eprintln!`.
        _ = writeln!(io::stderr(), "skipped: this processor has no {set}");
    }
    sets.into_iter().filter(|&set| set != widest).collect()
});

/// All seven engines, the tuned ones with each instruction set.
pub(crate) fn engines() -> Vec<Options> {
    let plain = Engine::ALL.iter().map(|&engine| Options::default().engine(engine));
    let narrower =
        [Engine::Combined, Engine::Vector, Engine::Table].into_iter().flat_map(|engine| {
            NARROWER_SETS
                .iter()
                .map(move |&set| Options::default().engine(engine).instructions(set))
        });
    plain.chain(narrower).collect()
}

/// Those, and the diagrams with the other two ways to find reserved words.
pub(crate) fn all_ways() -> Vec<Options> {
    let others = [Engine::Sequential, Engine::Parallel, Engine::Combined].map(|engine| {
        [Keywords::SymbolTable, Keywords::Diagrams]
            .map(|way| Options::default().engine(engine).keywords(way))
    });
    [engines(), others.concat()].concat()
}

/// The tokens as `Kind text`, once all engines have agreed on them. Blanks follow the text, so that
/// the SIMD paths take it.
pub(crate) fn shown(language: &Arc<dyn Language>, text: &str) -> Vec<String> {
    let expected = scan(language, Input::memory(text), Options::default());
    let padded = format!("{text}\n{:200}", "");
    let longer = scan(language, Input::memory(&padded), Options::default());
    for options in all_ways() {
        assert_eq!(scan(language, Input::memory(&padded), options), longer, "{options:?}");
        let stream = Input::stream_with_half_size(Trickle(text.as_bytes()), 2);
        assert_eq!(scan(language, stream, options), expected, "{options:?}");
    }
    let show = |(token, _): &(Token, _)| {
        let name = &language.kinds()[token.kind.index()].name;
        format!("{name} {}", &text[token.start as usize..token.end as usize])
    };
    expected.iter().map(show).collect()
}

/// Panics unless the tokens follow one another from the start of the text to its end.
pub(crate) fn assert_covers(tokens: &Scanned, length: usize) {
    let end = tokens.iter().fold(0, |at, (token, _)| {
        assert!(token.start == at && token.end > at, "{token:?} does not follow {at}");
        token.end
    });
    assert_eq!(end, length as u64);
}

/// Gives one byte at a time.
pub(crate) struct Trickle<'a>(pub(crate) &'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}
