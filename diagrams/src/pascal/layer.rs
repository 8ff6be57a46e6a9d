//! Pascal's `Layer`: the part of scanning that no automaton can do. The `Lexer` calls it for each
//! batch of tokens. It runs an engine, and then corrects the few tokens that need it: a comment
//! that nests, a directive or `asm` that changes the mode, a caret that starts a string, a number
//! that is too large.

use std::borrow::Cow;

use retract_scanner::{Input, KindId, Layer, Problem, Scan, Token, TokenKind, Value, Watch};

use super::caret::CaretContext;
use super::diagrams::ASM;
use super::dialect::{ModeDirective, includes_file};
use super::{Dialect, Kind, long_tokens, problems, values};

/// The kinds of token that the layer must look at, with the fewest bytes in one that matters.
static IN_PASCAL: Watch = Watch::new(&[
    (Kind::Directive.id(), 1),
    (Kind::NestedComment.id(), 1),
    (Kind::Caret.id(), 1),
    (Kind::Asm.id(), 1),
    (Kind::UnclosedString.id(), "'''".len() as u8),
    (Kind::Integer.id(), "$10000000000000000".len() as u8),
    (Kind::Real.id(), "1e309".len() as u8),
]);

static IN_ASM: Watch =
    Watch::new(&[(Kind::Directive.id(), 1), (Kind::NestedComment.id(), 1), (Kind::End.id(), 1)]);

#[derive(Default)]
pub(super) struct PascalLayer {
    dialect: Dialect,
    /// The dialect of the tokens in the batch, the last of which may have changed `dialect`.
    batch_dialect: Dialect,
    mode_hint: ModeHint,
    in_asm: bool,
    trivia: bool,
    context: CaretContext,
    /// How many tokens of the batch the context has seen.
    observed: usize,
    /// The tokens of the batch that need a look.
    watched: Vec<usize>,
    /// The directives in the batch that the caller does not want.
    dropped: Vec<usize>,
}

/// What the file has said about its dialect so far.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum ModeHint {
    #[default]
    Nothing,
    /// It includes a file, which is where many libraries keep their `{$mode delphi}`.
    Include,
    Mode,
}

impl PascalLayer {
    pub(super) fn new(dialect: Dialect, trivia: bool) -> Self {
        Self { dialect, batch_dialect: dialect, trivia, ..Self::default() }
    }

    fn mode(&self) -> usize {
        if self.in_asm { ASM } else { self.dialect as usize }
    }

    /// Looks at one token. If it must be longer or changes the mode, the batch now ends with it.
    fn examine(&mut self, scan: &mut Scan<'_>, index: usize) {
        let token = scan.batch().token(index);
        let features = self.dialect.features();
        match Kind::from_id(token.kind) {
            Kind::Integer | Kind::Real
                if values::is_too_large(&text(scan, token), self.dialect) =>
            {
                scan.batch().relabel(index, Kind::NumberTooLarge.id());
            }
            Kind::Directive => self.directive(scan, index),
            Kind::NestedComment => {
                scan.cut(index);
                let kind = self.nested_comment(scan.input());
                push_extended(scan, token, kind);
                if kind == Kind::Directive {
                    self.directive(scan, index);
                }
            }
            Kind::Caret if features.extended && self.starts_string(scan, index) => {
                scan.cut(index);
                let kind = long_tokens::caret_string(scan, self.mode());
                push_extended(scan, token, kind);
            }
            Kind::UnclosedString
                if features.multiline_strings
                    && long_tokens::multiline_quotes(&text(scan, token)).is_some() =>
            {
                scan.cut(index);
                let kind = long_tokens::multiline_string(scan.input());
                push_extended(scan, token, kind);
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

    /// Reads a comment that holds a second opener. If it never closes and a file was included, that
    /// file is taken to have set `{$mode delphi}`, where comments do not nest.
    fn nested_comment(&mut self, input: &mut Input<'_>) -> Kind {
        let nests = self.dialect.features().nested_comments;
        let kind = long_tokens::comment(input, nests);
        if nests && kind == Kind::UnclosedComment && self.mode_hint == ModeHint::Include {
            self.dialect = Dialect::Delphi;
            return long_tokens::comment(input, false);
        }
        kind
    }

    fn directive(&mut self, scan: &mut Scan<'_>, index: usize) {
        let token = scan.batch().token(index);
        let text = text(scan, token);
        if let Some(dialect) = ModeDirective::parse(&text).and_then(|mode| mode.dialect) {
            self.mode_hint = ModeHint::Mode;
            if std::mem::replace(&mut self.dialect, dialect) != dialect {
                end_batch(scan, index);
            }
        } else if self.mode_hint == ModeHint::Nothing && includes_file(&text) {
            self.mode_hint = ModeHint::Include;
        }
        if !self.trivia {
            self.dropped.push(index);
        }
    }

    fn starts_string(&mut self, scan: &mut Scan<'_>, index: usize) -> bool {
        // Most carets follow a name, which settles it at once.
        if scan.batch().kinds()[..index].ends_with(&[Kind::Identifier.id()]) {
            return false;
        }
        let end = scan.batch().token(index).end;
        long_tokens::control_letter_at(scan.input(), end)
            .is_some_and(|letter| self.context_before(scan, index).expects_character(letter))
    }

    fn context_before(&mut self, scan: &mut Scan<'_>, index: usize) -> &mut CaretContext {
        self.context.observe(&scan.batch().kinds()[self.observed..index]);
        self.observed = index;
        &mut self.context
    }
}

fn text<'s>(scan: &'s mut Scan<'_>, token: Token) -> Cow<'s, [u8]> {
    scan.input().slice(token.start..token.end)
}

/// Pushes a token that was cut from the batch, extended to `forward`.
fn push_extended(scan: &mut Scan<'_>, token: Token, kind: Kind) {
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
        self.dropped.clear();
        let watch = if self.in_asm { &IN_ASM } else { &IN_PASCAL };
        watch.find(scan.batch(), &mut self.watched);
        let mut next = 0;
        // Examining a token may cut the batch short.
        while let Some(&index) =
            self.watched.get(next).filter(|&&at| at < scan.batch().kinds().len())
        {
            self.examine(scan, index);
            next += 1;
        }
        let count = scan.batch().kinds().len();
        self.context_before(scan, count);
        scan.batch().remove(&self.dropped);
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
