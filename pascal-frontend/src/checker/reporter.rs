//! Collects the checker's diagnostics, and drops those that repeat or that a syntax error may have
//! caused. Most are sent through `Checker::report`.

use crate::diagnostic::{Cause, Diagnostic};
use crate::recovery::Guesses;
use crate::{Extension, Sources, Span};

pub(super) struct Reporter<'a> {
    guesses: &'a Guesses,
    diagnostics: Vec<Diagnostic>,
    /// The extensions that the dialect lacks and that have been reported, each only once.
    refused: Vec<Extension>,
}

impl<'a> Reporter<'a> {
    /// `earlier` holds the parser's diagnostics.
    pub(super) fn new(guesses: &'a Guesses, earlier: &[Diagnostic]) -> Self {
        let refused = earlier.iter().filter_map(|diagnostic| match *diagnostic.cause {
            Cause::Extension { extension } => Some(extension),
            _ => None,
        });
        Self { guesses, diagnostics: Vec::new(), refused: refused.collect() }
    }

    /// Reports a diagnostic, unless it lies where error recovery had to guess.
    pub(super) fn report(&mut self, diagnostic: Diagnostic) {
        if !self.guesses.covers(diagnostic.span) {
            self.diagnostics.push(diagnostic);
        }
    }

    /// Reports the first use of an extension that the dialect lacks.
    pub(super) fn refuse(&mut self, extension: Extension, span: Span) {
        if !self.refused.contains(&extension) {
            self.refused.push(extension);
            self.report(Cause::Extension { extension }.at(span));
        }
    }

    /// Lets an extension be reported again, after its message was withdrawn.
    pub(super) fn forget_refusal(&mut self, extension: Extension) {
        self.refused.retain(|&refused| refused != extension);
    }

    /// Whether one of the last few diagnostics has the same cause.
    pub(super) fn is_repeat(&self, diagnostic: &Diagnostic) -> bool {
        self.diagnostics.iter().rev().take(50).any(|earlier| earlier.cause == diagnostic.cause)
    }

    /// The diagnostics so far.
    pub(super) fn all(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Removes the unwanted diagnostics among those after the first `kept`.
    pub(super) fn withdraw(&mut self, kept: usize, is_unwanted: impl Fn(&Cause) -> bool) {
        let later = self.diagnostics.split_off(kept).into_iter();
        self.diagnostics.extend(later.filter(|diagnostic| !is_unwanted(&diagnostic.cause)));
    }

    /// Moves to `site` the first error that a library's generic has got since there were `kept`
    /// diagnostics, and drops the others there.
    pub(super) fn move_out_of_library(&mut self, kept: usize, site: Span, sources: &Sources) {
        let (inside, outside): (Vec<_>, Vec<_>) = (self.diagnostics.split_off(kept).into_iter())
            .partition(|found| sources.file(found.span.file).is_library());
        self.diagnostics.extend(outside);
        let first = inside.into_iter().find(Diagnostic::is_error);
        self.diagnostics.extend(first.map(|error| Diagnostic {
            span: site,
            related: None,
            fix: None,
            ..error
        }));
    }

    /// The diagnostics. A generic has each once, however many specializations repeat it.
    pub(super) fn finish(mut self) -> Vec<Diagnostic> {
        let mut seen = std::collections::HashSet::new();
        self.diagnostics.retain(|found| seen.insert((found.span, found.code())));
        self.diagnostics
    }
}
