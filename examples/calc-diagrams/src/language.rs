//! The calculator as a `Language`: its reserved words, its two modes, and the layer that counts
//! nested comments. Both programs of this crate scan with it.

use std::sync::LazyLock;

use retract_scanner::diagram::{Keyword, Mode, ReservedWords};
use retract_scanner::{
    KindInfo, Language, Layer, Options, Problem, Scan, Token, illegal_character,
};

use crate::Kind;
use crate::diagrams::{Blanks, InComment, Name, Number, Sign};

static RESERVED: phf::Map<&str, Keyword> = phf::phf_map! {
    "let" => Keyword::new(Kind::Let.id()),
};

const INITIAL: usize = 0;
const COMMENT: usize = 1;

static MODES: LazyLock<[Mode; 2]> = LazyLock::new(|| {
    let reserved = ReservedWords::new(&RESERVED, Kind::Name.id());
    [
        Mode::new("INITIAL", (Blanks, Name, Number, Sign)).reserving(reserved),
        Mode::new("COMMENT", (InComment,)),
    ]
});

/// The calculator's language.
pub struct Calc;

impl Language for Calc {
    fn name(&self) -> &str {
        "calc"
    }

    fn kinds(&self) -> &[KindInfo] {
        Kind::INFO
    }

    fn layer(&self, _: &Options) -> Box<dyn Layer> {
        Box::new(NestedComments)
    }

    fn modes(&self) -> &[Mode] {
        &*MODES
    }

    fn specification(&self) -> Option<&str> {
        Some(include_str!("../../calc/src/calc.l"))
    }
}

/// No diagram can count, so this joins a nested comment into one token.
struct NestedComments;

impl Layer for NestedComments {
    fn fill(&mut self, scan: &mut Scan<'_>) {
        scan.fill(INITIAL, Kind::Illegal.id());
        let opener = scan.batch().kinds().iter().position(|&kind| kind == Kind::OpenComment.id());
        if let Some(index) = opener {
            let start = scan.cut(index).start;
            let kind = finish_comment(scan).id();
            let end = scan.input().offset();
            scan.push(Token { kind, start, end });
        }
    }

    fn problem(&self, _: usize, token: Token, text: &[u8]) -> Problem {
        if token.kind == Kind::Illegal.id() {
            return illegal_character(text, token.start, "calc");
        }
        Problem::new("unclosed-comment", "this comment is never closed", token.start..token.end)
    }

    fn snapshot(&self) -> Option<Box<dyn Layer>> {
        Some(Box::new(Self))
    }
}

fn finish_comment(scan: &mut Scan<'_>) -> Kind {
    let mut depth = 1;
    while depth > 0 {
        let Some(kind) = scan.longest(COMMENT) else { return Kind::UnclosedComment };
        depth += i64::from(kind == Kind::OpenComment.id());
        depth -= i64::from(kind == Kind::CloseComment.id());
    }
    Kind::Comment
}

#[test]
fn the_diagrams_equal_the_specification() {
    retract_scanner::proof::prove_language(&Calc).unwrap();
}
