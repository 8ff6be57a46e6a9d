//! What is not regular in Pascal, once for all engines.
//!
//! An engine fills a batch, and the layer looks at the few tokens in it that may need more: a
//! comment that nests, a directive or `asm` that changes the mode, a caret that starts a string, a
//! number that is too large.

use retract_scanner::{KindId, Layer, Problem, Scan, Token, TokenKind, Value};

use super::caret::Context;
use super::diagrams::ASM;
use super::{Dialect, Kind, long_tokens, problems, values};

/// The kinds of token that the layer must look at, with the fewest bytes in one that matters.
const IN_PASCAL: [(KindId, u8); 7] = [
    (Kind::Directive.id(), 0),
    (Kind::NestedComment.id(), 0),
    (Kind::Caret.id(), 0),
    (Kind::Asm.id(), 0),
    (Kind::UnclosedString.id(), 0),
    (Kind::Integer.id(), "$10000000000000000".len() as u8),
    (Kind::Real.id(), "1e309".len() as u8),
];

const IN_ASM: [(KindId, u8); 3] =
    [(Kind::Directive.id(), 0), (Kind::NestedComment.id(), 0), (Kind::End.id(), 0)];

pub(super) struct PascalLayer {
    dialect: Dialect,
    /// The dialect of the tokens in the batch, the last of which may have changed `dialect`.
    batch_dialect: Dialect,
    in_asm: bool,
    trivia: bool,
    context: Context,
    /// How many tokens of the batch the context has seen.
    observed: usize,
    /// The tokens of the batch that need a look.
    watched: Vec<usize>,
    /// The directives in the batch that the caller does not want.
    unwanted: Vec<usize>,
}

impl PascalLayer {
    pub(super) fn new(dialect: Dialect, trivia: bool) -> Self {
        Self {
            dialect,
            batch_dialect: dialect,
            in_asm: false,
            trivia,
            context: Context::default(),
            observed: 0,
            watched: Vec::new(),
            unwanted: Vec::new(),
        }
    }

    fn mode(&self) -> usize {
        if self.in_asm { ASM } else { self.dialect as usize }
    }

    /// Looks at one token. If it must be longer or changes the mode, the batch now ends with it.
    fn review(&mut self, scan: &mut Scan<'_>, index: usize) {
        let token = scan.batch().token(index);
        let features = self.dialect.features();
        match Kind::from_id(token.kind) {
            Kind::Integer | Kind::Real => {
                if values::is_too_large(&scan.input().slice(token.start..token.end), self.dialect) {
                    scan.batch().relabel(index, Kind::NumberTooLarge.id());
                }
            }
            Kind::Directive => self.directive(scan, index),
            Kind::NestedComment => {
                scan.cut(index);
                let kind = long_tokens::comment(scan.input(), features.nested_comments);
                mend(scan, token, kind);
                if kind == Kind::Directive {
                    self.directive(scan, index);
                }
            }
            Kind::Caret if features.extended && self.starts_string(scan, index) => {
                scan.cut(index);
                let kind = long_tokens::caret_string(scan, self.mode());
                mend(scan, token, kind);
            }
            Kind::UnclosedString
                if features.multiline_strings
                    && long_tokens::opens_multiline(scan.input(), token) =>
            {
                scan.cut(index);
                let kind = long_tokens::multiline_string(scan.input());
                mend(scan, token, kind);
            }
            // `x.asm` is a field.
            Kind::Asm if self.context_before(scan, index).previous() != Some(Kind::Dot) => {
                self.in_asm = true;
                end_batch(scan, index);
            }
            Kind::End => {
                self.in_asm = false;
                end_batch(scan, index);
            }
            _ => {}
        }
    }

    fn directive(&mut self, scan: &mut Scan<'_>, index: usize) {
        let token = scan.batch().token(index);
        let dialect = Dialect::of_directive(&scan.input().slice(token.start..token.end));
        if let Some(dialect) = dialect.filter(|&dialect| dialect != self.dialect) {
            self.dialect = dialect;
            end_batch(scan, index);
        }
        if !self.trivia {
            self.unwanted.push(index);
        }
    }

    fn starts_string(&mut self, scan: &mut Scan<'_>, index: usize) -> bool {
        let end = scan.batch().token(index).end;
        long_tokens::control_letter_at(scan.input(), end)
            .is_some_and(|letter| self.context_before(scan, index).expects_character(letter))
    }

    fn context_before(&mut self, scan: &mut Scan<'_>, index: usize) -> &Context {
        self.context.observe(&scan.batch().kinds()[self.observed..index]);
        self.observed = index;
        &self.context
    }
}

/// Pushes a token that was cut, now reaching to `forward`.
fn mend(scan: &mut Scan<'_>, token: Token, kind: Kind) {
    let end = scan.input().offset();
    scan.push(Token { kind: kind.id(), end, ..token });
}

/// Drops the tokens after `index`, which were scanned in the wrong mode.
fn end_batch(scan: &mut Scan<'_>, index: usize) {
    let token = scan.cut(index);
    scan.push(token);
}

impl Layer for PascalLayer {
    fn fill(&mut self, scan: &mut Scan<'_>) {
        scan.fill(self.mode(), Kind::IllegalCharacter.id());
        self.batch_dialect = self.dialect;
        self.observed = 0;
        self.unwanted.clear();
        if self.in_asm {
            scan.batch().find(IN_ASM, &mut self.watched);
        } else {
            scan.batch().find(IN_PASCAL, &mut self.watched);
        }
        let mut next = 0;
        // A review may cut the batch short.
        while let Some(&index) =
            self.watched.get(next).filter(|&&at| at < scan.batch().kinds().len())
        {
            self.review(scan, index);
            next += 1;
        }
        let count = scan.batch().kinds().len();
        self.context_before(scan, count);
        scan.batch().remove(&self.unwanted);
    }

    fn name<'t>(&self, text: &'t [u8]) -> &'t [u8] {
        text.strip_prefix(b"&").unwrap_or(text)
    }

    fn value(&self, kind: KindId, text: &[u8]) -> Option<Value> {
        match Kind::from_id(kind) {
            Kind::Integer => values::integer(text).map(Value::Integer),
            Kind::Real => values::real(text).map(Value::Real),
            Kind::String => Some(Value::String(values::string(text))),
            _ => None,
        }
    }

    fn problem(&self, _: usize, token: Token, text: &[u8]) -> Problem {
        problems::describe(Kind::from_id(token.kind), text, token.start, self.batch_dialect)
    }
}
