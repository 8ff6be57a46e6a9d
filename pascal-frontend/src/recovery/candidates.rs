//! Lists the repairs for `Recovery` to try at a syntax error, likeliest first: insertions,
//! deletions, swaps and skips. Each comes with the error to report if it wins.

use retract_scanner::Class;

use self::Confidence::*;
use super::context::ErrorContext;
use crate::diagnostic::{Cause, Diagnostic, Wanted};
use crate::parser::Edit;
use crate::tokens::{END_OF_TEXT, Kind, Kind::*, NO_NAME, SKIPPED, Token};

/// How far before the failure a mistake is looked for.
const WINDOW: usize = 4;

/// The tokens that may be missing, beside the one that the parser wanted.
#[rustfmt::skip]
const INSERTABLE: &[Kind] = &[
    Semicolon, Comma, RightParen, RightBracket, Then, Do, Of, Colon, Assign, Identifier, Equal,
    Plus, LeftParen, LeftBracket, Begin, End, Var, Const, Type, Procedure, Function, Program,
    Label, Uses, If, While, For, With, Case, Until, Repeat, To, Else, Goto, Record, Array, Set,
    DotDot, Dot,
];

/// Those that may be missing where Object Pascal is in use.
#[rustfmt::skip]
const INSERTABLE_IN_OBJECTS: &[Kind] = &[
    Try, Finally, Except, Raise, Inherited, Class, Object, Property, Constructor, Less, Greater,
    Unit, Interface, Implementation,
];

/// The keywords that start something, and so are inserted before a token, not after the last.
#[rustfmt::skip]
const STARTERS: &[Kind] = &[
    Begin, Var, Const, Type, Procedure, Function, Program, Label, Uses, If, While, For, With, Case,
    Until, Repeat, Goto, Try, Finally, Except, Raise, Inherited, Property, Constructor, Unit,
    Interface, Implementation,
];

/// How sure it is that a repair gives the program that was meant.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Confidence {
    /// It fixes a well-known mistake.
    Sure,
    /// The statement or declaration may be wrong.
    Guess,
    /// It may also change which block or statement the later text lies in.
    Structural,
}

pub(super) struct Repair {
    pub(super) edit: Edit,
    pub(super) error: Diagnostic,
    pub(super) confidence: Confidence,
}

impl ErrorContext<'_> {
    pub(super) fn small_repairs(&self) -> Vec<Repair> {
        let at = self.at;
        let mut near: Vec<usize> = (at.saturating_sub(WINDOW)..=at).rev().collect();
        // A keyword that is missing or misspelt at the start of an item may show only much later.
        for start in self.items.iter().rev().take(2).map(|item| item.start) {
            near.extend([start, start + 1].into_iter().filter(|&index| index + WINDOW < at));
        }
        let mut repairs = self.known_mistakes(&near);
        repairs.extend(self.by_indentation());
        if let Wanted::Token(kind) | Wanted::SemicolonOr(kind) = self.wanted {
            repairs.push(self.insert(at, kind));
        }
        if matches!(self.wanted, Wanted::Token(RightParen | RightBracket | Colon)) {
            repairs.push(self.insert(at, Comma));
        }
        for kinds in [&[End, Semicolon][..], &[Until, Identifier], &[Until, Identifier, Semicolon]]
        {
            repairs.push(self.repair(at, 0, kinds, self.unclosed(at), Structural));
        }
        // Where a type's `end` is missing, the next declaration is first taken for a member.
        if let Some(member) = self.items.last().filter(|item| !item.is_statement && item.start < at)
        {
            let error = self.unclosed(member.start);
            if self.open_at(member.start).is_some() {
                repairs.push(self.repair(member.start, 0, &[End, Semicolon], error, Structural));
            }
        }
        if matches!(self.wanted, Wanted::Expression | Wanted::Type) {
            repairs.push(self.insert(at, Identifier));
        }
        for &index in &near {
            if self.kind(index) != END_OF_TEXT {
                repairs.push(self.delete(index));
            }
            repairs.extend(INSERTABLE.iter().map(|&kind| self.insert(index, kind)));
            if self.kind(index + 1) != END_OF_TEXT {
                repairs.push(self.swap(index));
            }
        }
        if self.tokens.rules.reserves_class_words || self.kind(0) == Unit {
            let kinds =
                |index| INSERTABLE_IN_OBJECTS.iter().map(move |&kind| self.insert(index, kind));
            repairs.extend(near.iter().copied().flat_map(kinds));
        }
        repairs.push(self.repair(at, 0, &[Colon, Identifier], self.expected(), Guess));
        if self.kind(at) != END_OF_TEXT {
            for kind in [Identifier, Semicolon, Plus] {
                repairs.push(self.repair(at, 1, &[kind], self.expected(), Guess));
            }
        }
        repairs
    }

    /// Leaves out the item that failed, if it opens and closes nothing and so is safe to lose.
    pub(super) fn skip_simple_item(&self) -> Option<Repair> {
        let start = self.items.last()?.start;
        let end =
            (self.at..).find(|&index| matches!(self.kind(index), Semicolon | End | END_OF_TEXT))?;
        let count = |kinds: &[Kind]| {
            (start..end).filter(|&index| kinds.contains(&self.kind(index))).count()
        };
        let is_plain = count(&[
            Begin, End, Case, Record, Try, Class, Object, Repeat, Until, Procedure, Function,
        ]) == 0
            && count(&[LeftParen]) == count(&[RightParen]);
        let end = end + usize::from(!self.in_statement() && self.kind(end) == Semicolon);
        (is_plain && start < end)
            .then(|| self.repair(start, end - start, &[SKIPPED], self.expected(), Guess))
    }

    /// Repairs that skip the text around the error, the shortest first.
    pub(super) fn skips(&self) -> Vec<Repair> {
        let error = self.expected();
        let mut starts: Vec<_> = self.items.iter().rev().take(3).map(|item| item.start).collect();
        starts.extend(starts.is_empty().then_some(0));
        let mut repairs = Vec::new();
        for start in starts {
            let mut end = self.next_sync_token(self.at);
            for _ in 0..12 {
                let mut skip = |from: usize, to: usize, kinds: &[Kind]| {
                    if from < to && to < self.tokens.list.len() {
                        let error = error.clone();
                        repairs.push(self.repair(from, to - from, kinds, error, Structural));
                    }
                };
                // A condition or a selector, the parameters of a heading, or a whole item.
                skip(start + 1, end, &[Identifier]);
                if matches!(self.kind(start), Procedure | Function | Constructor | Destructor) {
                    skip(start + 2, end, &[SKIPPED]);
                }
                skip(start, end, &[SKIPPED]);
                skip(start, end + 1, &[SKIPPED]);
                end = self.next_sync_token(end + 1);
            }
        }
        repairs
    }

    /// The error where no repair helps.
    pub(super) fn fallback_error(&self) -> Diagnostic {
        match self.kind(self.at) {
            END_OF_TEXT if self.at == 0 => Cause::EmptyProgram.at(self.span(0)),
            END_OF_TEXT | Dot if self.opener.is_some() => self.unclosed(self.at),
            _ => self.expected(),
        }
    }

    /// The error for what is open at a token, and should not be.
    fn unclosed(&self, index: usize) -> Diagnostic {
        self.open_at(index).map_or_else(|| self.expected(), |opener| self.unmatched(opener, index))
    }

    /// The error for an opener that should have been closed before the token at `before`.
    pub(super) fn unmatched(&self, opener: usize, before: usize) -> Diagnostic {
        let keyword = self.kind(opener).spelling().unwrap_or_default();
        let closer = if self.kind(opener) == Repeat { "until" } else { "end" };
        Cause::Unmatched { keyword, closer }.at(self.span(opener)).related(self.span(before))
    }

    fn expected(&self) -> Diagnostic {
        let error = Cause::Expected { wanted: self.wanted, found: self.describe(self.at) };
        self.with_opener(error.at(self.span(self.at)))
    }

    fn with_opener(&self, error: Diagnostic) -> Diagnostic {
        match self.opener.filter(|&opener| matches!(self.kind(opener), LeftParen | LeftBracket)) {
            Some(opener) => error.related(self.span(opener)),
            None => error,
        }
    }

    pub(super) fn insert(&self, index: usize, kind: Kind) -> Repair {
        let token = kind.spelling().unwrap_or_default();
        let starts = STARTERS.contains(&kind);
        let span = match index.checked_sub(1).filter(|_| !starts) {
            Some(before) => self.span(before).after(),
            None => self.span(index).before(),
        };
        let text = match kind.class() {
            Class::Keyword if starts => format!("{token} "),
            Class::Keyword => format!(" {token}"),
            _ => token.to_owned(),
        };
        let is_wanted = index == self.at && self.wanted == Wanted::Token(kind);
        let (error, confidence) = match kind {
            Semicolon => {
                let error = Cause::MissingSemicolon.at(span).related(self.span(index));
                let is_sure = index == self.at && self.starts_line(index);
                (error.fix(span, text), if is_sure { Sure } else { Guess })
            }
            End => (self.unclosed(index), Structural),
            Identifier | Plus | Equal if !is_wanted => (self.expected(), Guess),
            _ => {
                let error =
                    Cause::Missing { token, found: self.describe(index) }.at(span).fix(span, text);
                let is_sure = is_wanted && matches!(kind, Then | Do | Of | Dot);
                let error = if is_wanted { self.with_opener(error) } else { error };
                (error, if is_sure { Sure } else { Guess })
            }
        };
        self.repair(index, 0, &[kind], error, confidence)
    }

    pub(super) fn delete(&self, index: usize) -> Repair {
        let span = self.span(index);
        if self.kind(index) == End {
            return self.repair(index, 1, &[], Cause::UnmatchedEnd.at(span), Guess);
        }
        let cause = Cause::Unexpected { found: self.describe(index) };
        // Between two commas, something may be missing instead.
        let is_sure = index > 0 && self.is_doubled(index - 1) && self.kind(index) != Comma;
        let confidence = if is_sure { Sure } else { Guess };
        self.repair(index, 1, &[], cause.at(span).fix(span, ""), confidence)
    }

    fn swap(&self, index: usize) -> Repair {
        let (first, second) = (self.tokens.list[index], self.tokens.list[index + 1]);
        let cause =
            Cause::Swapped { first: self.describe(index), second: self.describe(index + 1) };
        let edit = Edit { at: index, removed: 2, inserted: vec![second, first] };
        Repair { edit, error: cause.at(first.span.to(second.span)), confidence: Guess }
    }

    pub(super) fn repair(
        &self,
        at: usize,
        removed: usize,
        kinds: &[Kind],
        error: Diagnostic,
        confidence: Confidence,
    ) -> Repair {
        let span = match removed {
            0 => self.span(at).before(),
            _ => self.span(at).to(self.span(at + removed - 1)),
        };
        let inserted = kinds.iter().map(|&kind| Token { kind, data: NO_NAME, span }).collect();
        Repair { edit: Edit { at, removed, inserted }, error, confidence }
    }
}
