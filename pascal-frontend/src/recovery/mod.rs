//! Recovery from syntax errors, by repair.
//!
//! Where the parser stops, the likely small edits are each tried: a token put in, left out, replaced
//! or swapped, or an `end` where the indentation calls for one. The edit after which the parser gets
//! farthest is made, and words the message. If none helps, the statement or declaration is skipped.
//! The tree is built once the tokens parse, so the checker gets a whole program, and the
//! [`Damage`] tells it which parts of that are guesses.

mod candidates;
mod indentation;
mod scene;
mod slips;

use std::collections::HashSet;

use candidates::{Repair, Trust};
use scene::Scene;

use crate::diagnostic::{Cause, Diagnostic};
use crate::parser::{Edit, Failure, Item, Landmarks, Parser, Purpose};
use crate::syntax::Program;
use crate::tokens::{END_OF_TEXT, Kind, Token, Tokens};
use crate::{MAX_NESTING, Span};

/// A repair after which this many tokens parse is taken to be right.
const HORIZON: usize = 20_000;
/// After this many repairs, or trials of this many tokens, the rest of the text is left unread.
const MAX_REPAIRS: usize = 200;
const MAX_WORK: usize = 8_000_000;

/// The parts of a tree that are guesses.
#[derive(Default)]
pub(crate) struct Damage {
    spans: Vec<Span>,
    /// From here on a name may seem undeclared, or a statement misplaced, only for a wrong guess.
    unsure_from: Option<Span>,
    /// Whether the tree is not worth checking.
    pub(crate) is_total: bool,
}

impl Damage {
    pub(crate) fn covers(&self, span: Span) -> bool {
        let overlaps = |damaged: &Span| damaged.start < span.end && span.start < damaged.end;
        self.spans.iter().any(|damaged| damaged.file == span.file && overlaps(damaged))
    }

    pub(crate) fn is_unsure(&self, span: Span) -> bool {
        self.unsure_from.is_some_and(|from| from.file != span.file || from.start <= span.start)
    }

    pub(crate) fn exists(&self) -> bool {
        !self.spans.is_empty()
    }

    fn doubt(&mut self, from: Span) {
        self.unsure_from = Some(self.unsure_from.map_or(from, |earlier| earlier.min(from)));
    }
}

/// Parses the tokens, mending them as needed. There is always a tree.
pub(crate) fn parse(tokens: &mut Tokens) -> (Program, Vec<Diagnostic>, Damage) {
    let mut recovery = Recovery {
        tokens,
        landmarks: Landmarks::default(),
        errors: Vec::new(),
        damage: Damage::default(),
        last_guess: None,
        blames_faults: false,
        work: 0,
    };
    let mut is_lenient = false;
    loop {
        let mut parser = Parser::new(recovery.tokens, Purpose::Build { is_lenient });
        if let Ok(program) = parser.program() {
            let (end, refused) = (parser.position, parser.refused);
            return recovery.finish(program, end, refused);
        }
        if is_lenient {
            // A token that only looking ahead made fit has lost what followed it.
            let at = parser.position.min(recovery.tokens.list.len() - 2);
            recovery.cut(at);
        } else {
            is_lenient = !recovery.mend_all();
        }
    }
}

struct Recovery<'a> {
    tokens: &'a mut Tokens,
    landmarks: Landmarks,
    errors: Vec<Diagnostic>,
    damage: Damage,
    /// The token after the last repair that was only a guess.
    last_guess: Option<Span>,
    /// Whether a failure has gone unreported because a malformed token may have caused it.
    blames_faults: bool,
    work: usize,
}

impl Recovery<'_> {
    /// Repairs each failure in turn. If it must give up, it cuts the tokens short and says `false`.
    fn mend_all(&mut self) -> bool {
        for repairs in 0.. {
            let mut parser = Parser::new(self.tokens, Purpose::Survey(&mut self.landmarks));
            if parser.program().is_ok() {
                break;
            }
            let (at, failure, items) = (parser.position, parser.failure, parser.items);
            let span = self.tokens.list[at].span;
            let Failure::Expected { wanted, opener } = failure else {
                self.errors.push(match failure {
                    Failure::Unsupported(feature) => Cause::Unsupported { feature }.at(span),
                    _ => Cause::TooDeep { limit: MAX_NESTING }.at(span),
                });
                self.damage.is_total = true;
                self.cut(at);
                return false;
            };
            let scene = Scene { tokens: self.tokens, at, wanted, opener, items: &items };
            let is_spent = repairs == MAX_REPAIRS || self.work > MAX_WORK;
            // Each repair also looks once through the tokens before it.
            let mut work = at / 8;
            let best = if is_spent { None } else { self.choose(&scene, &mut work) };
            self.work += work;
            let Some(repair) = best else {
                let error = scene.last_word();
                self.report(error, at, Trust::Guess);
                self.mark(&items, at, self.tokens.list.len() - 1, Trust::Reshapes);
                self.cut(at);
                return false;
            };
            self.apply(repair, at, &items);
        }
        true
    }

    fn choose(&self, scene: &Scene<'_>, work: &mut usize) -> Option<Repair> {
        let small = self.farthest(scene.small_repairs(), scene.at, work);
        let is_named = small.as_ref().is_some_and(|(_, repair)| {
            matches!(
                *repair.error.cause,
                Cause::Unmatched { .. }
                    | Cause::MisspeltKeyword { .. }
                    | Cause::SemicolonBeforeElse
                    | Cause::UnmatchedEnd
                    | Cause::ReservedWord { .. }
            )
        });
        let diagnosis = scene.diagnosis().filter(|_| !is_named);
        let enough = scene.next_boundary(scene.at + 1);
        let is_good =
            |(reach, repair): &(usize, Repair)| *reach > enough || repair.trust == Trust::Sure;
        if diagnosis.is_none() && small.as_ref().is_some_and(is_good) {
            return small.map(|(_, repair)| repair);
        }
        // A longer skip may get farther only because it hides the next mistake.
        let plain = self.farthest(scene.plain_skip().into_iter().collect(), scene.at, work);
        let plain =
            plain.filter(|(reach, Repair { edit, .. })| *reach > edit.at + edit.removed + 1);
        let skip = plain.or_else(|| self.farthest(scene.skips(), scene.at, work));
        let (_, repair) = skip.into_iter().chain(small).max_by_key(|(reach, _)| *reach)?;
        let Some(error) = diagnosis else { return Some(repair) };
        let loses_names = matches!(*error.cause, Cause::LateDeclaration | Cause::LateUses);
        let least = if loses_names { Trust::Reshapes } else { Trust::Guess };
        Some(Repair { error, trust: repair.trust.max(least), ..repair })
    }

    /// The first of the repairs that get farthest past the token `at`, and how far that is.
    fn farthest(
        &self,
        repairs: Vec<Repair>,
        at: usize,
        work: &mut usize,
    ) -> Option<(usize, Repair)> {
        let mut best: Option<(usize, Repair)> = None;
        for repair in repairs {
            if self.work + *work > 2 * MAX_WORK {
                break;
            }
            let reach = self.reach(&repair.edit, at, work);
            // To have removed the token is not to have got past it.
            let least = at.max(repair.edit.at + repair.edit.removed);
            if reach > best.as_ref().map_or(least, |best| best.0.max(least)) {
                best = Some((reach, repair));
            }
            if reach == usize::MAX {
                break;
            }
        }
        best
    }

    /// The index of the token at which the parser stops after an edit.
    fn reach(&self, edit: &Edit, at: usize, work: &mut usize) -> usize {
        let mut parser =
            Parser::new(self.tokens, Purpose::Trial(&self.landmarks, edit, at + HORIZON));
        let is_whole = parser.program().is_ok();
        *work += parser.work;
        let after = edit.at + edit.inserted.len();
        let reached = parser.position.saturating_sub(after) + edit.at + edit.removed;
        match parser.failure {
            // A dot that the edit made would hide the rest of the text.
            _ if is_whole && parser.position <= after && reached + 1 < self.tokens.list.len() => 0,
            _ if parser.position < after => 0,
            Failure::Horizon => usize::MAX,
            _ => reached,
        }
    }

    fn apply(&mut self, Repair { edit, error, trust }: Repair, at: usize, items: &[Item]) {
        self.report(error, at, trust);
        if trust != Trust::Sure {
            self.mark(items, edit.at.min(at), at.max(edit.at + edit.removed), trust);
        }
        self.landmarks.forget_from(edit.at);
        let Tokens { faults, incomplete_from, .. } = &mut *self.tokens;
        let indexes = faults.iter_mut().map(|(index, _)| index).chain(incomplete_from);
        for index in indexes.filter(|index| **index > edit.at) {
            *index = (*index + edit.inserted.len()).saturating_sub(edit.removed).max(edit.at);
        }
        self.tokens.list.splice(edit.at..edit.at + edit.removed, edit.inserted);
    }

    /// Reports a failure at the token `at`, unless it may follow from one that has been reported.
    fn report(&mut self, error: Diagnostic, at: usize, trust: Trust) {
        let Tokens { list, sources, faults, .. } = &*self.tokens;
        let line = |span: Span| (span.file, sources.line(span));
        let lines = [list[at.saturating_sub(1)].span, list[at].span].map(line);
        let is_fault = self.tokens.incomplete_from.is_some_and(|from| from <= at)
            || faults.iter().any(|(_, fault)| lines.contains(&line(fault.span)));
        self.blames_faults |= is_fault;
        let is_echo = self.last_guess.is_some_and(|guess| line(guess) == lines[1])
            || matches!(*error.cause, Cause::ReservedWord { .. })
                && self.errors.iter().any(|earlier| earlier.cause == error.cause);
        if trust != Trust::Sure {
            self.last_guess = Some(list[at].span);
        }
        if !is_echo && !is_fault {
            self.errors.push(error);
        }
    }

    /// Marks as damaged the item that holds the tokens from `first` to `last`.
    fn mark(&mut self, items: &[Item], first: usize, last: usize, trust: Trust) {
        let list = &self.tokens.list;
        let item = items.iter().rev().find(|item| item.start < first.max(1) || item.start == first);
        let is_statement = item.is_some_and(|item| item.is_statement);
        let start = item.map_or(0, |item| item.start).min(first.saturating_sub(1));
        let ends =
            |token: &Token| matches!(token.kind, Kind::Semicolon | Kind::Begin | END_OF_TEXT);
        let last = last.min(list.len() - 1);
        let end = last + list[last..].iter().position(ends).unwrap_or(0);
        self.damage.spans.push(list[start].span.to(list[end].span));
        // A `do` that no loop accounts for may be that of a `with`.
        let count = |kinds: &[Kind]| {
            list[start..=end].iter().filter(|token| kinds.contains(&token.kind)).count()
        };
        let opens_scope =
            count(&[Kind::With]) > 0 || count(&[Kind::Do]) > count(&[Kind::For, Kind::While]);
        if !is_statement || opens_scope || trust == Trust::Reshapes {
            self.damage.doubt(list[start].span);
        }
    }

    fn cut(&mut self, at: usize) {
        let list = &mut self.tokens.list;
        let span = list[at.saturating_sub(1)].span.after();
        list.truncate(at);
        list.push(Token { kind: END_OF_TEXT, data: 0, span });
    }

    fn finish(
        mut self,
        program: Program,
        end: usize,
        refused: Vec<(crate::Extension, Span)>,
    ) -> (Program, Vec<Diagnostic>, Damage) {
        // What follows the final dot is no part of the program.
        let faults = std::mem::take(&mut self.tokens.faults).into_iter();
        let is_read = |index| index < end || self.blames_faults;
        let faults: Vec<_> = faults.filter(|&(index, _)| is_read(index)).collect();
        self.damage.is_total |= self.tokens.incomplete_from.is_some_and(is_read);
        let mut seen = HashSet::new();
        for (index, fault) in faults {
            let is_foreign = fault.code() == "other-dialect";
            if !is_foreign {
                let around = |index: usize| self.tokens.list[index.min(end)].span;
                self.damage.spans.push(around(index.saturating_sub(1)).to(around(index + 1)));
            }
            // A name that the dialect cannot spell is one mistake, however often it is used.
            let text = self.tokens.sources.text(fault.span);
            let is_name = is_foreign
                || !text.is_ascii()
                    && retract_scanner::decode(text).chars().all(char::is_alphabetic);
            if !is_name || seen.insert(text) {
                self.errors.push(fault);
            }
        }
        let mut seen = HashSet::new();
        for (extension, span) in refused {
            if !self.damage.covers(span) && !self.damage.is_unsure(span) && seen.insert(extension) {
                self.errors.push(Cause::Extension { extension }.at(span));
            }
        }
        (program, self.errors, self.damage)
    }
}
