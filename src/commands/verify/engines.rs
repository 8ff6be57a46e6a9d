//! `retract verify PATH...`: scans each file with every engine and option, and compares the tokens.
//! This is a test rather than a proof, but it covers what the proofs leave out: the SIMD engine, the
//! tuned drivers, the reader and the layer.

use std::path::{Path, PathBuf};
use std::sync::{Arc, mpsc};

use retract_explain::internal::has_engine;
use retract_scanner::{
    Engine, Input, Instructions, Keywords, Language, Lexer, Options, Position, Token,
};

use crate::context::Context;
use crate::files::{self, Source};
use crate::ordered_output;
use crate::status::Failure;
use crate::terminal::Progress;

/// The size of the reader's halves in streamed scans: small and odd, so that their edges fall within
/// all sorts of token, and yet enough for a block of the SIMD engine.
const HALF_SIZE: usize = 251;

/// A file to scan, with its language.
pub(super) type FileToScan = (Arc<dyn Language>, PathBuf);

/// The result of scanning the files.
#[derive(Default)]
pub(super) struct EngineTest {
    pub(super) files: u64,
    pub(super) bytes: u64,
    /// Trivia included.
    pub(super) tokens: u64,
    /// The most ways in which one file was scanned.
    pub(super) scans: usize,
    /// The first in each file that has any.
    pub(super) disagreements: Vec<Disagreement>,
}

/// A place at which two scans of a file differ.
pub(super) struct Disagreement {
    pub(super) file: String,
    pub(super) position: Position,
    /// The text that the two tokens span.
    pub(super) text: Vec<u8>,
    /// Each scan's options, and its token.
    pub(super) sides: [(String, String); 2],
}

/// One way to scan a file.
#[derive(Clone, Copy, PartialEq)]
struct Setup {
    options: Options,
    streamed: bool,
}

impl EngineTest {
    /// Scans the files. Those that cannot be read are reported.
    pub(super) fn run(work: &[FileToScan], context: &mut Context) -> Result<Self, Failure> {
        let template = "{bar:40} {pos} of {len} files";
        let progress = Progress::new(Some(work.len() as u64), template, true);
        let Context { encoding, reporter } = context;
        let (sender, results) = mpsc::channel();
        ordered_output::for_each(work, None, reporter, &progress, |(language, path), _| {
            progress.advance(1);
            // The receiver outlives the workers, so this cannot fail.
            _ = sender.send(Self::of(language, &files::read(path, *encoding)?)?);
            Ok(())
        })?;
        let mut total = Self::default();
        results.try_iter().for_each(|test| total.add(test));
        total.disagreements.sort_by(|a, b| a.file.cmp(&b.file));
        Ok(total)
    }

    fn add(&mut self, other: Self) {
        self.files += other.files;
        self.bytes += other.bytes;
        self.tokens += other.tokens;
        self.scans = self.scans.max(other.scans);
        self.disagreements.extend(other.disagreements);
    }

    fn of(language: &Arc<dyn Language>, file: &Source) -> Result<Self, String> {
        let mut test = Self { files: 1, bytes: file.text.len() as u64, ..Self::default() };
        for trivia in [true, false] {
            let setups = Setup::all(&**language, trivia);
            test.scans += setups.len();
            match scan_in_lockstep(language, file, &setups)? {
                Ok(tokens) => test.tokens = test.tokens.max(tokens),
                Err(found) => return Ok(Self { disagreements: vec![found], ..test }),
            }
        }
        Ok(test)
    }
}

impl Setup {
    /// Each engine with each option that affects it. The simplest comes first, as the reference.
    fn all(language: &dyn Language, trivia: bool) -> Vec<Self> {
        let has_diagrams = !language.modes().is_empty();
        let mut setups = Vec::new();
        for &engine in Engine::ALL.iter().filter(|&&engine| has_engine(language, engine)) {
            let plain = Options::default().engine(engine).trivia(trivia);
            let in_memory = |options| Self { options, streamed: false };
            match engine {
                Engine::Vector | Engine::Table => {
                    let sets = Instructions::ALL.iter().filter(|&&set| set.available() == set);
                    setups.extend(sets.map(|&set| in_memory(plain.instructions(set))));
                }
                // Only the tuned engines above do anything different without trivia.
                _ if !trivia => continue,
                Engine::Compressed | Engine::Nfa => setups.push(in_memory(plain)),
                _ => setups.extend(Keywords::ALL.iter().map(|&way| in_memory(plain.keywords(way)))),
            }
            setups.push(Self { options: plain, streamed: true });
        }
        if !trivia {
            let engine = if has_diagrams { Engine::Sequential } else { Engine::Compressed };
            setups.insert(0, Self { options: Options::default().engine(engine), streamed: false });
        }
        setups
    }

    fn lexer<'a>(self, language: &Arc<dyn Language>, text: &'a [u8]) -> Lexer<'a> {
        let input = match self.streamed {
            true => Input::stream_with_half_size(text, HALF_SIZE),
            false => Input::memory(text),
        };
        Lexer::new(language.clone(), input, &self.options)
    }

    /// The options of `retract lex` that scan in this way.
    fn name(self) -> String {
        let Options { engine, keywords, instructions, trivia, .. } = self.options;
        let parts = [
            Some(format!("--engine {}", engine.name())),
            (keywords != Keywords::default()).then(|| format!("--keywords {}", keywords.name())),
            (instructions != Instructions::default())
                .then(|| format!("--instructions {}", instructions.name())),
            trivia.then(|| "--trivia".to_owned()),
            self.streamed.then(|| "(streamed)".to_owned()),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join(" ")
    }
}

/// Pulls a token from each scan in turn, so that none is stored. Counts them if all agree.
fn scan_in_lockstep(
    language: &Arc<dyn Language>,
    file: &Source,
    setups: &[Setup],
) -> Result<Result<u64, Disagreement>, String> {
    let mut reference = setups[0].lexer(language, &file.text);
    let mut others: Vec<_> =
        setups[1..].iter().map(|setup| setup.lexer(language, &file.text)).collect();
    let mut count = 0;
    loop {
        let expected = reference.next();
        for (&setup, lexer) in setups[1..].iter().zip(&mut others) {
            let token = lexer.next();
            if token != expected {
                let sides = [(setups[0], expected), (setup, token)];
                return Ok(Err(Disagreement::new(&**language, file, sides)));
            }
        }
        if expected.is_none() {
            reference.finish().map_err(|error| files::unreadable(Path::new(&file.name), &error))?;
            return Ok(Ok(count));
        }
        count += 1;
    }
}

impl Disagreement {
    fn new(language: &dyn Language, file: &Source, sides: [(Setup, Option<Token>); 2]) -> Self {
        let tokens = || sides.iter().filter_map(|(_, token)| *token);
        let start = tokens().map(|token| token.start).min().unwrap_or(0) as usize;
        let end = tokens().map(|token| token.end).max().unwrap_or(0) as usize;
        let describe = |Token { kind, start, end }: Token| {
            format!("{} at bytes {start}..{end}", language.kinds()[kind.index()].name)
        };
        Self {
            file: file.name.clone(),
            position: Position::of(&file.text, start.min(file.text.len())),
            text: file.text.get(start..end).unwrap_or_default().to_vec(),
            sides: sides.map(|(setup, token)| {
                (setup.name(), token.map_or("no token".to_owned(), describe))
            }),
        }
    }
}

#[cfg(test)]
mod tests {
    use retract_diagrams::textbook::Textbook;
    use retract_scanner::diagram::Mode;
    use retract_scanner::spec::{Spec, SpecLanguage};
    use retract_scanner::table::Tables;
    use retract_scanner::{KindInfo, Layer, Matcher};

    use super::*;

    /// The textbook's language, but its `nfa` engine takes one letter at a time.
    struct Faulty(SpecLanguage);

    impl Language for Faulty {
        fn name(&self) -> &str {
            "faulty"
        }

        fn kinds(&self) -> &[KindInfo] {
            Textbook.kinds()
        }

        fn matcher(&self, mode: usize, options: &Options) -> Box<dyn Matcher> {
            match options.engine {
                Engine::Nfa => self.0.matcher(mode, options),
                _ => Textbook.matcher(mode, options),
            }
        }

        fn layer(&self, options: &Options) -> Box<dyn Layer> {
            Textbook.layer(options)
        }

        fn modes(&self) -> &[Mode] {
            Textbook.modes()
        }

        fn tables(&self) -> Option<&Tables> {
            self.0.tables()
        }
    }

    #[test]
    fn an_engine_that_differs_is_named_with_the_place() {
        let spec = Spec::parse("%%\n[a-z]  return Letter;\n").unwrap();
        let faulty = Faulty(SpecLanguage::new("letters", &spec, &spec.compile().unwrap()));
        let language: Arc<dyn Language> = Arc::new(faulty);
        let test = EngineTest::of(&language, &Source::new("f", "if x")).unwrap();
        let [found] = &test.disagreements[..] else { panic!("the fault was missed") };
        assert_eq!((found.position.column, &found.text[..]), (1, &b"if"[..]));
        assert_eq!(found.sides[0].1, "If at bytes 0..2");
        assert_eq!(found.sides[1].0, "--engine nfa --trivia");
    }
}
