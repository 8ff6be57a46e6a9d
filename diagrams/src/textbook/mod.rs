//! The small language of the textbook's chapter on lexical analysis, with the book's state numbers.
//! `retract lex --lang textbook` scans with it.
//!
//! ```
//! use retract_diagrams::textbook::{Kind, Textbook};
//! use retract_scanner::{Input, Options};
//!
//! let lexer = Textbook.lexer(Input::memory("if thenextvalue <= 1"), &Options::default());
//! let kinds: Vec<Kind> = lexer.map(|token| token.kind).collect();
//! assert_eq!(kinds, [Kind::If, Kind::Identifier, Kind::LE, Kind::Integer]);
//! ```

mod blanks;
mod identifier;
mod illegal;
mod number;
mod relop;

use std::sync::{Arc, LazyLock};

use retract_scanner::diagram::{Keyword, Mode, ReservedWords};
use retract_scanner::table::Tables;
use retract_scanner::{
    Input, KindId, KindInfo, Language, Layer, Lexer, Options, Problem, Scan, Token, TokenKind,
    Value, Watch, illegal_character,
};

use crate::Entry;

pub(crate) const ENTRY: Entry = Entry {
    name: "textbook",
    extensions: &["textbook"],
    settings: &[],
    open: |_| Ok(Arc::new(Textbook)),
    preprocess: None,
};

retract_scanner::kinds! {
    /// A kind of token in the textbook's language.
    #[non_exhaustive]
    pub enum Kind {
        Whitespace {
            /// Blanks, tabs and line ends.
            Whitespace,
        }
        Keyword { If = "if", Then = "then", Else = "else", Begin = "begin", End = "end" }
        Identifier {
            /// A letter, then letters and digits.
            Identifier,
        }
        Integer {
            /// Digits.
            Integer,
        }
        Real {
            /// Digits with a fraction, an exponent or both.
            Real,
        }
        Operator { LT = "<", LE = "<=", EQ = "=", NE = "<>", GT = ">", GE = ">=" }
        Error {
            /// A character that starts no token, or a run of bytes beyond ASCII.
            IllegalCharacter,
            /// An integer beyond 64 bits, or a real beyond an `f64`.
            NumberTooLarge,
        }
    }
}

static RESERVED: phf::Map<&str, Keyword> = phf::phf_map! {
    "if" => Keyword::new(Kind::If.id()),
    "then" => Keyword::new(Kind::Then.id()),
    "else" => Keyword::new(Kind::Else.id()),
    "begin" => Keyword::new(Kind::Begin.id()),
    "end" => Keyword::new(Kind::End.id()),
};

include!(concat!(env!("OUT_DIR"), "/textbook.rs"));

static MODES: LazyLock<[Mode; 1]> = LazyLock::new(|| {
    let diagrams =
        (relop::Relop, identifier::Identifier, number::Number, blanks::Blanks, illegal::Illegal);
    [Mode::new("INITIAL", diagrams).reserving(ReservedWords::new(&RESERVED, Kind::Identifier.id()))]
});

/// The textbook's language.
#[derive(Clone, Copy, Debug, Default)]
pub struct Textbook;

impl Textbook {
    /// Starts to scan `input`.
    pub fn lexer<'a>(self, input: Input<'a>, options: &Options) -> Lexer<'a, Kind> {
        Lexer::new(Arc::new(self), input, options)
    }
}

impl Language for Textbook {
    fn name(&self) -> &str {
        ENTRY.name
    }

    fn kinds(&self) -> &[KindInfo] {
        Kind::INFO
    }

    fn layer(&self, options: &Options) -> Box<dyn Layer> {
        Box::new(TextbookLayer { keeps_trivia: options.trivia })
    }

    fn modes(&self) -> &[Mode] {
        &*MODES
    }

    fn specification(&self) -> Option<&str> {
        Some(include_str!("textbook.l"))
    }

    fn tables(&self) -> Option<&Tables> {
        Some(&TABLES)
    }
}

/// Adds what the book's diagrams leave out: that a number may be too large, and that real files have
/// form feeds and a Ctrl-Z, which are white space.
struct TextbookLayer {
    keeps_trivia: bool,
}

/// The tokens to look at, each with its fewest bytes.
static WATCHED: Watch =
    Watch::new(&[(Kind::IllegalCharacter.id(), 1), (Kind::Integer.id(), 20), (Kind::Real.id(), 5)]);

impl Layer for TextbookLayer {
    fn fill(&mut self, scan: &mut Scan<'_>) {
        scan.fill(0, Kind::IllegalCharacter.id());
        let mut candidates = Vec::new();
        WATCHED.find(scan.batch(), &mut candidates);
        let mut blanks = Vec::new();
        for index in candidates {
            let token = scan.batch().token(index);
            let text = scan.input().slice(token.start..token.end);
            if token.kind != Kind::IllegalCharacter.id() {
                if self.value(token.kind, &text).is_none() {
                    scan.batch().relabel(index, Kind::NumberTooLarge.id());
                }
            } else if matches!(*text, [b'\x0C' | b'\x1A']) {
                scan.batch().relabel(index, Kind::Whitespace.id());
                blanks.push(index);
            }
        }
        if !self.keeps_trivia {
            scan.batch().remove(&blanks);
        }
    }

    fn value(&self, kind: KindId, text: &[u8]) -> Option<Value> {
        let text = || str::from_utf8(text).ok();
        match Kind::from_id(kind) {
            Kind::Integer => text()?.parse().ok().map(Value::Integer),
            Kind::Real => {
                text()?.parse().ok().filter(|real: &f64| real.is_finite()).map(Value::Real)
            }
            _ => None,
        }
    }

    fn problem(&self, _: usize, token: Token, text: &[u8]) -> Problem {
        if token.kind != Kind::NumberTooLarge.id() {
            return illegal_character(text, token.start, "textbook");
        }
        Problem::new("number-too-large", "this number is too large", token.start..token.end)
            .help(format!("an integer may be at most {}, and a real about 1.8E308", u64::MAX))
    }

    fn snapshot(&self) -> Option<Box<dyn Layer>> {
        Some(Box::new(Self { ..*self }))
    }
}
