//! The scanners in the race, behind one interface.

use retract_bench_harness::Result;
use retract_bench_harness::corpus::{self, Corpus};

use crate::consumer::{FAILED, consume};
use crate::peers::{Peer, Tool};

/// A language: its corpora, and how to get each entrant's scanner for it.
pub(crate) struct Language {
    pub(crate) name: &'static str,
    pub(crate) corpora: &'static [Corpus],
    recipes: &'static [(&'static str, Recipe)],
}

/// One scanner, ready to run.
pub(crate) struct Entrant {
    pub(crate) name: &'static str,
    scanner: Scanner,
}

enum Recipe {
    Rust(fn(&[u8]) -> u64),
    /// A tool, its option, and its input.
    C(Tool, &'static str, &'static str),
}

enum Scanner {
    Rust(fn(&[u8]) -> u64),
    C(Peer),
}

/// The path of a file that the build script wrote.
macro_rules! generated {
    ($language:literal, $name:literal, $extension:literal) => {
        concat!(env!("OUT_DIR"), "/", $language, "-", $name, $extension)
    };
}

/// An entrant in Rust, with the function that makes its `Scanner` and the calls that give a span.
macro_rules! rust {
    ($language:literal, $name:literal, $new:ident, $($span:tt)+) => {{
        #[allow(dead_code, unreachable_pub, clippy::duplicated_attributes)]
        mod generated {
            include!(generated!($language, $name, ".rs"));
        }

        #[allow(clippy::while_let_on_iterator, clippy::unnecessary_cast)]
        fn scan(text: &[u8]) -> u64 {
            let mut scanner = generated::Scanner::$new(text);
            let mut sum = 0;
            while let Some(token) = scanner.next() {
                let kind = token.map_or(FAILED, |token| token as u8);
                let span = scanner.$($span)+;
                sum = consume(sum, kind, (span.end - span.start) as u64);
            }
            sum
        }

        ($name, Recipe::Rust(scan))
    }};
}

/// One of our scanners in C.
macro_rules! in_c {
    ($language:literal, $name:literal) => {
        ($name, Recipe::C(Tool::Ours, "", include_str!(generated!($language, $name, ".c"))))
    };
}

/// Every entrant, for one language. Each of ours also has a line in `build/main.rs`.
macro_rules! language {
    ($name:literal, $corpora:expr) => {{
        const RE2C: &str = include_str!(generated!($name, "re2c", ".re"));
        const FLEX_PLAIN: &str = include_str!(generated!($name, "flex-plain", ".l"));
        const FLEX_MODES: &str = include_str!(generated!($name, "flex-modes", ".l"));
        const FLEX_FILE: &str = include_str!(generated!($name, "flex-file", ".l"));
        let recipes = &[
            rust!($name, "direct-plain", new, context().span()),
            rust!($name, "direct-modes", new, context().span()),
            rust!($name, "direct-reader", from_reader, context().span()),
            rust!($name, "standalone", new, context().span()),
            rust!($name, "dense-plain", new, context().span()),
            rust!($name, "dense-modes", new, context().span()),
            rust!($name, "compressed-plain", new, context().span()),
            rust!($name, "compressed-modes", new, context().span()),
            in_c!($name, "c-plain"),
            in_c!($name, "c-modes"),
            in_c!($name, "c-file"),
            rust!($name, "logos", new, span()),
            ("re2c3-b", Recipe::C(Tool::Re2c3, "-b", RE2C)),
            ("re2c3-g", Recipe::C(Tool::Re2c3, "-g", RE2C)),
            ("re2c4-b", Recipe::C(Tool::Re2c4, "-b", RE2C)),
            ("re2c4-g", Recipe::C(Tool::Re2c4, "-g", RE2C)),
            ("flex-plain", Recipe::C(Tool::Flex, "-Cf", FLEX_PLAIN)),
            ("flex-modes", Recipe::C(Tool::Flex, "-Cf", FLEX_MODES)),
            ("flex-file", Recipe::C(Tool::Flex, "-Cf", FLEX_FILE)),
            ("flex-default", Recipe::C(Tool::Flex, "-Cem", FLEX_FILE)),
        ];
        Language { name: $name, corpora: $corpora, recipes }
    }};
}

pub(crate) static LANGUAGES: [Language; 4] = [
    language!("pascal", &[corpus::COMPILER, corpus::FCL]),
    language!("c", &[corpus::C]),
    language!("json", &[corpus::JSON]),
    language!("python", &[corpus::PYTHON]),
];

impl Language {
    pub(crate) fn entrant_names(&self) -> impl Iterator<Item = &'static str> {
        self.recipes.iter().map(|(name, _)| *name)
    }

    /// The entrants with wanted names. Those in C are built now.
    pub(crate) fn entrants(&self, is_wanted: impl Fn(&str) -> bool) -> Result<Vec<Entrant>> {
        let mut entrants = Vec::new();
        for (name, recipe) in self.recipes.iter().filter(|(name, _)| is_wanted(name)) {
            let scanner = match *recipe {
                Recipe::Rust(scan) => Scanner::Rust(scan),
                Recipe::C(tool, option, source) => Scanner::C(Peer::build(tool, option, source)?),
            };
            entrants.push(Entrant { name, scanner });
        }
        Ok(entrants)
    }
}

impl Entrant {
    /// Makes a new scanner, and gives the checksum of its tokens. `padded` is the text and two NULs,
    /// which only the scanners in C get to see.
    #[inline]
    pub(crate) fn scan(&self, padded: &mut [u8]) -> u64 {
        match &self.scanner {
            Scanner::Rust(scan) => scan(&padded[..padded.len() - 2]),
            Scanner::C(peer) => peer.scan(padded),
        }
    }
}
