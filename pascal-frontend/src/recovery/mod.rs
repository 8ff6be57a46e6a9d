//! Runs the parser for [`crate::parse`] and [`crate::check`], and recovers from syntax errors by
//! repair. At each error it tries small edits of the tokens, and keeps the one after which the
//! parser gets farthest; if none helps, it skips the statement or declaration. So the checker
//! always gets a whole tree, with [`Guesses`] to say which parts are guessed.

mod candidates;
mod class_words;
mod context;
mod indentation;
mod known_mistakes;

use std::collections::HashSet;

use candidates::{Confidence, Confidence::*, Repair};
use context::ErrorContext;

use crate::diagnostic::{Cause, Diagnostic, Feature};
use crate::parser::{Checkpoints, Edit, Failure, ListItem, Parser, Purpose};
use crate::syntax::Program;
use crate::tokens::{END_OF_TEXT, Kind, Token, Tokens};
use crate::{MAX_NESTING, Span};

/// A repair after which this many tokens parse is taken to be right.
const TRIAL_LIMIT: usize = 20_000;
/// After this many repairs, or trials of this many tokens, the rest of the text is left unread.
const MAX_REPAIRS: usize = 200;
const MAX_WORK: usize = 8_000_000;

/// The parts of the tree that a repair guessed, about which the checker reports nothing.
#[derive(Default)]
pub(crate) struct Guesses {
    spans: Vec<Span>,
    /// From here on, a wrong guess may make a name seem undeclared or a statement misplaced.
    distrusted_from: Option<Span>,
    /// Whether the tree is not worth checking.
    pub(crate) skip_checking: bool,
    /// The first use of each part of Object Pascal.
    pub(crate) features: Vec<(Feature, Span)>,
}

impl Guesses {
    pub(crate) fn covers(&self, span: Span) -> bool {
        let overlaps = |damaged: &Span| damaged.start < span.end && span.start < damaged.end;
        self.spans.iter().any(|damaged| damaged.file == span.file && overlaps(damaged))
    }

    pub(crate) fn may_affect(&self, span: Span) -> bool {
        self.distrusted_from.is_some_and(|from| from.file != span.file || from.start <= span.start)
    }

    pub(crate) fn any(&self) -> bool {
        !self.spans.is_empty()
    }

    /// Adds the guesses in another unit.
    pub(crate) fn absorb(&mut self, other: Self) {
        self.spans.extend(other.spans);
        other.distrusted_from.into_iter().for_each(|from| self.distrust(from));
        self.skip_checking |= other.skip_checking;
        self.features.extend(other.features);
    }

    fn distrust(&mut self, from: Span) {
        self.distrusted_from = Some(self.distrusted_from.map_or(from, |earlier| earlier.min(from)));
    }
}

/// Parses the tokens, mending them as needed. There is always a tree.
pub(crate) fn parse(tokens: &mut Tokens) -> (Program, Vec<Diagnostic>, Guesses) {
    let mut recovery = Recovery {
        tokens,
        checkpoints: Checkpoints::default(),
        errors: Vec::new(),
        guesses: Guesses::default(),
        last_guess: None,
        has_suppressed: false,
        repairs: 0,
        work: 0,
    };
    let (mut is_lenient, mut cut) = (false, 1);
    loop {
        let mut parser = Parser::new(recovery.tokens, Purpose::Build { is_lenient });
        if let Ok(program) = parser.program() {
            let (end, refused) = (parser.position, parser.refused);
            recovery.guesses.features = parser.features;
            return recovery.finish(program, end, refused);
        }
        if is_lenient {
            // The cut removed a token that an earlier one needed as look-ahead, so cut again.
            // Each cut is twice the last, so that a long list takes few of them.
            let at = parser.position.min((recovery.tokens.list.len() - 1).saturating_sub(cut));
            recovery.truncate(at);
            cut *= 2;
        } else {
            is_lenient = !recovery.repair_all();
        }
    }
}

struct Recovery<'a> {
    tokens: &'a mut Tokens,
    checkpoints: Checkpoints,
    errors: Vec<Diagnostic>,
    guesses: Guesses,
    /// The token after the last repair that was only a guess.
    last_guess: Option<Span>,
    /// Whether a failure has gone unreported because a malformed token may have caused it.
    has_suppressed: bool,
    repairs: usize,
    work: usize,
}

impl Recovery<'_> {
    /// Repairs each failure in turn. If it must give up, it cuts the tokens short and returns
    /// `false`.
    fn repair_all(&mut self) -> bool {
        // A checkpoint can outlive what a long look ahead saw, and hide a failure.
        self.checkpoints = Checkpoints::default();
        loop {
            let mut parser = Parser::new(self.tokens, Purpose::FindError(&mut self.checkpoints));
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
                self.guesses.skip_checking = true;
                self.truncate(at);
                return false;
            };
            let start = items.last().map_or(at, |item| item.start);
            if self.work < MAX_WORK && self.reserve_class_words(start, at) {
                continue;
            }
            let context = ErrorContext { tokens: self.tokens, at, wanted, opener, items: &items };
            let is_over_budget = self.repairs >= MAX_REPAIRS || self.work > MAX_WORK;
            // Each repair also looks once through the tokens before it.
            let mut work = at / 8;
            let best = if is_over_budget { None } else { self.choose(&context, &mut work) };
            self.work += work;
            let Some(repair) = best else {
                let error = context.fallback_error();
                self.report(error, at, Guess);
                self.note_guess(&items, at, self.tokens.list.len() - 1, Structural);
                self.truncate(at);
                return false;
            };
            self.repairs += 1;
            self.apply(repair, at, &items);
        }
        true
    }

    fn choose(&self, context: &ErrorContext<'_>, work: &mut usize) -> Option<Repair> {
        let small = self.farthest(context.small_repairs(), context.at, work);
        let has_own_message = small.as_ref().is_some_and(|(_, repair)| {
            matches!(
                *repair.error.cause,
                Cause::Unmatched { .. }
                    | Cause::MisspeltKeyword { .. }
                    | Cause::SemicolonBeforeElse
                    | Cause::UnmatchedEnd
                    | Cause::ReservedWord { .. }
            )
        });
        let known_error = context.known_error().filter(|_| !has_own_message);
        let enough = context.next_sync_token(context.at + 1);
        let is_good =
            |(reach, repair): &(usize, Repair)| *reach > enough || repair.confidence == Sure;
        if known_error.is_none() && small.as_ref().is_some_and(is_good) {
            return small.map(|(_, repair)| repair);
        }
        // A longer skip may get farther only because it hides the next mistake.
        let plain =
            self.farthest(context.skip_simple_item().into_iter().collect(), context.at, work);
        let plain =
            plain.filter(|(reach, Repair { edit, .. })| *reach > edit.at + edit.removed + 1);
        let skip = plain.or_else(|| self.farthest(context.skips(), context.at, work));
        let (_, repair) = skip.into_iter().chain(small).max_by_key(|(reach, _)| *reach)?;
        let Some(error) = known_error else { return Some(repair) };
        let loses_names = matches!(*error.cause, Cause::LateDeclaration | Cause::LateUses);
        let least = if loses_names { Structural } else { Guess };
        Some(Repair { error, confidence: repair.confidence.max(least), ..repair })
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
            // The parser must get beyond the tokens that the edit removed.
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
            Parser::new(self.tokens, Purpose::Trial(&self.checkpoints, edit, at + TRIAL_LIMIT));
        let is_whole = parser.program().is_ok();
        *work += parser.work;
        let after = edit.at + edit.inserted.len();
        let reached = parser.position.saturating_sub(after) + edit.at + edit.removed;
        match parser.failure {
            // An inserted `.` ends the program early and hides the rest, which is no repair.
            _ if is_whole && parser.position <= after && reached + 1 < self.tokens.list.len() => 0,
            _ if parser.position < after => 0,
            Failure::TrialLimit => usize::MAX,
            _ => reached,
        }
    }

    fn apply(&mut self, Repair { edit, error, confidence }: Repair, at: usize, items: &[ListItem]) {
        self.report(error, at, confidence);
        if confidence != Sure {
            self.note_guess(items, edit.at.min(at), at.max(edit.at + edit.removed), confidence);
        }
        self.checkpoints.forget_from(edit.at);
        let Tokens { lexical_errors, incomplete_from, .. } = &mut *self.tokens;
        let indexes = lexical_errors.iter_mut().map(|(index, _)| index).chain(incomplete_from);
        for index in indexes.filter(|index| **index > edit.at) {
            *index = (*index + edit.inserted.len()).saturating_sub(edit.removed).max(edit.at);
        }
        self.tokens.list.splice(edit.at..edit.at + edit.removed, edit.inserted);
    }

    /// Reports a failure at the token `at`, unless it may follow from one that has been reported.
    fn report(&mut self, error: Diagnostic, at: usize, confidence: Confidence) {
        let Tokens { list, sources, lexical_errors, .. } = &*self.tokens;
        let line = |span: Span| (span.file, sources.line(span));
        let lines = [list[at.saturating_sub(1)].span, list[at].span].map(line);
        let follows_lexical_error = self.tokens.incomplete_from.is_some_and(|from| from <= at)
            || lexical_errors.iter().any(|(_, error)| lines.contains(&line(error.span)));
        self.has_suppressed |= follows_lexical_error;
        let is_cascade = self.last_guess.is_some_and(|guess| line(guess) == lines[1])
            || matches!(*error.cause, Cause::ReservedWord { .. })
                && self.errors.iter().any(|earlier| earlier.cause == error.cause);
        if confidence != Sure {
            self.last_guess = Some(list[at].span);
        }
        if !is_cascade && !follows_lexical_error {
            self.errors.push(error);
        }
    }

    /// Records as a guess the list item that holds the tokens from `first` to `last`.
    fn note_guess(
        &mut self,
        items: &[ListItem],
        first: usize,
        last: usize,
        confidence: Confidence,
    ) {
        let list = &self.tokens.list;
        let item = items.iter().rev().find(|item| item.start < first.max(1) || item.start == first);
        let is_statement = item.is_some_and(|item| item.is_statement);
        let start = item.map_or(0, |item| item.start).min(first.saturating_sub(1));
        let ends =
            |token: &Token| matches!(token.kind, Kind::Semicolon | Kind::Begin | END_OF_TEXT);
        let last = last.min(list.len() - 1);
        let end = last + list[last..].iter().position(ends).unwrap_or(0);
        self.guesses.spans.push(list[start].span.to(list[end].span));
        // A `do` with no `for` or `while` may belong to a lost `with`, which declares names.
        let count = |kinds: &[Kind]| {
            list[start..=end].iter().filter(|token| kinds.contains(&token.kind)).count()
        };
        let opens_scope =
            count(&[Kind::With]) > 0 || count(&[Kind::Do]) > count(&[Kind::For, Kind::While]);
        if !is_statement || opens_scope || confidence == Structural {
            self.guesses.distrust(list[start].span);
        }
    }

    fn truncate(&mut self, at: usize) {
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
    ) -> (Program, Vec<Diagnostic>, Guesses) {
        // What follows the final dot is no part of the program.
        let lexical_errors = std::mem::take(&mut self.tokens.lexical_errors).into_iter();
        let is_read = |index| index < end || self.has_suppressed;
        let lexical_errors: Vec<_> = lexical_errors.filter(|&(index, _)| is_read(index)).collect();
        self.guesses.skip_checking |= self.tokens.incomplete_from.is_some_and(is_read);
        let mut seen = HashSet::new();
        for (index, error) in lexical_errors {
            let is_other_dialect = error.code() == "other-dialect";
            if !is_other_dialect {
                let around = |index: usize| self.tokens.list[index.min(end)].span;
                self.guesses.spans.push(around(index.saturating_sub(1)).to(around(index + 1)));
            }
            // A name that the dialect cannot spell is one mistake, however often it is used.
            let text = self.tokens.sources.text(error.span);
            let is_name = is_other_dialect
                || !text.is_ascii()
                    && retract_scanner::decode(text).chars().all(char::is_alphabetic);
            if !is_name || seen.insert(text) {
                self.errors.push(error);
            }
        }
        let mut seen = HashSet::new();
        for (extension, span) in refused {
            if !self.guesses.covers(span)
                && !self.guesses.may_affect(span)
                && seen.insert(extension)
            {
                self.errors.push(Cause::Extension { extension }.at(span));
            }
        }
        self.errors.append(&mut self.tokens.warnings);
        (program, self.errors, self.guesses)
    }
}
