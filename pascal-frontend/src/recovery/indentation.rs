//! Proposes to `candidates` where a `begin` or `end` is missing, from the indentation. The parser
//! pairs each `end` with the nearest opener, so it fails far from such a mistake.

use super::candidates::{Confidence::*, Repair};
use super::context::ErrorContext;
use crate::diagnostic::Cause;
use crate::tokens::Kind::*;

/// How many of the places nearest the failure are tried.
const MAX_MISMATCHES: usize = 12;

/// A token that opens something, or after which a `begin` may stand.
#[derive(Clone, Copy)]
struct Anchor {
    index: usize,
    /// The first token of its line.
    line: usize,
    /// The indentation of that line.
    indent: usize,
}

enum Mismatch {
    /// An opener, and the token by which it should have been closed.
    Unclosed(Anchor, usize),
    /// A closer indented more than the opener that it would pair with, and the token after which
    /// its own opener may be missing.
    Unopened(usize, Option<usize>),
    Doubled(usize),
}

impl ErrorContext<'_> {
    pub(super) fn by_indentation(&self) -> Vec<Repair> {
        let mismatches = self.mismatches();
        let mut repairs = Vec::new();
        for mismatch in mismatches.iter().rev().take(MAX_MISMATCHES) {
            match *mismatch {
                Mismatch::Doubled(index) => repairs.insert(0, self.delete(index)),
                Mismatch::Unclosed(opener, limit) => {
                    let is_outside = |&index: &usize| {
                        self.starts_line(index) && self.column(index) <= opener.indent
                    };
                    let first = (opener.index + 1..limit).find(is_outside).unwrap_or(limit);
                    let closers: &[&[_]] = match self.kind(opener.index) {
                        Repeat => &[&[Until, Identifier, Semicolon]],
                        _ => &[&[End, Semicolon], &[End]],
                    };
                    for (at, kinds) in [first, limit]
                        .into_iter()
                        .flat_map(|at| closers.iter().map(move |kinds| (at, kinds)))
                    {
                        let error = self.unmatched(opener.index, at);
                        repairs.push(self.repair(at, 0, kinds, error, Structural));
                    }
                }
                Mismatch::Unopened(closer, after) => {
                    let span = self.span(closer);
                    let (opener, error) = match self.kind(closer) {
                        Until => (Repeat, Cause::UnmatchedUntil.at(span)),
                        _ => (Begin, Cause::UnmatchedEnd.at(span)),
                    };
                    if let Some(after) = after {
                        let error = error.clone().related(self.span(after));
                        repairs.push(self.repair(after + 1, 0, &[opener], error, Structural));
                    }
                    repairs.push(self.repair(closer, 1, &[], error, Structural));
                }
            }
        }
        repairs
    }

    /// The places up to the failure at which the indentation and the keywords disagree.
    fn mismatches(&self) -> Vec<Mismatch> {
        let mut mismatches = Vec::new();
        let mut open: Vec<Anchor> = Vec::new();
        // The last token of each earlier line that is indented no more than all after it.
        let mut line_ends: Vec<Anchor> = Vec::new();
        let (mut line, mut indent) = (0, 0);
        for index in 0..=self.at {
            if self.starts_line(index) {
                line_ends.extend(index.checked_sub(1).map(|index| Anchor { index, line, indent }));
                (line, indent) = (index, self.column(index));
                while line_ends.pop_if(|end| end.indent > indent).is_some() {}
            }
            let kind = self.kind(index);
            let top = open.last().copied();
            let in_record = top.is_some_and(|top| {
                matches!(self.kind(top.index), Record | Class | Object | Interface)
            });
            if matches!(kind, Begin | Repeat | End) && index > line && self.is_doubled(index - 1) {
                mismatches.push(Mismatch::Doubled(index));
            }
            match kind {
                Case if in_record => {}
                _ if kind == Case || self.opens(index) => {
                    // A `begin` in the margin that is not indented further starts the next body.
                    if let Some(top) =
                        top.filter(|top| kind == Begin && index == line && indent <= top.indent)
                        && self.kind(index - 1) == Semicolon
                    {
                        mismatches.push(Mismatch::Unclosed(top, index));
                        open.pop();
                    }
                    open.push(Anchor { index, line, indent });
                }
                End | Until => {
                    let Some(top) = top else { continue };
                    let lines_up =
                        |mark: &Anchor| mark.indent == indent || self.column(mark.index) == indent;
                    if index > line || in_record || lines_up(&top) {
                        open.pop();
                    } else if indent < top.indent && open.iter().rev().take(4).any(lines_up) {
                        mismatches.push(Mismatch::Unclosed(top, index));
                        open.truncate(open.iter().rposition(lines_up).unwrap_or(0));
                    } else if indent > top.indent {
                        let after = line_ends.last().filter(|end| end.line >= top.line);
                        mismatches.push(Mismatch::Unopened(index, after.map(|end| end.index)));
                        // Unless it is below an `if` or a loop, an indented `end` may be the
                        // author's style.
                        let guards =
                            |end: &Anchor| matches!(self.kind(end.index), Then | Else | Do | Colon);
                        if !after.is_some_and(guards) && kind == End {
                            open.pop();
                        }
                    } else {
                        open.pop();
                    }
                }
                _ => {}
            }
        }
        mismatches
    }

    /// The column of a token, from 0, with a tab stop every 8.
    fn column(&self, index: usize) -> usize {
        let span = self.span(index);
        let file = self.tokens.sources.file(span.file);
        let start = file.line_of(span.start).1 as usize;
        let before = file.text()[start..span.start as usize].iter().take(400);
        before.fold(0, |column, &byte| if byte == b'\t' { column / 8 * 8 + 8 } else { column + 1 })
    }
}
