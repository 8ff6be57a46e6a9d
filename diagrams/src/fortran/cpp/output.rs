//! [`Output`]: the preprocessed text, the place that each byte came from, and the problems met.

use std::ops::Range;

use retract_scanner::Problem;

use super::Stopped;
use crate::preprocess::{Place, Severity};

/// The most that macros and includes may add to a file: 64 MiB.
const MAX_GROWTH: usize = 1 << 26;

/// What a problem counts towards that, since it takes memory too.
const PROBLEM_BYTES: usize = 256;

#[derive(Clone, Default)]
pub(in crate::fortran) struct Output {
    pub(in crate::fortran) text: Vec<u8>,
    segments: Vec<Segment>,
    pub(in crate::fortran) reports: Vec<Report>,
    growth: usize,
}

/// The text from `at` up to the next segment.
#[derive(Clone)]
struct Segment {
    at: usize,
    file: usize,
    start: u64,
    /// For text that a macro gave, the end of the macro's use. Other text is a copy.
    end: Option<u64>,
}

/// A problem, which belongs before the byte `at` of the text.
#[derive(Clone)]
pub(in crate::fortran) struct Report {
    pub(in crate::fortran) at: usize,
    pub(in crate::fortran) file: usize,
    pub(in crate::fortran) severity: Severity,
    pub(in crate::fortran) problem: Problem,
}

impl Output {
    /// Adds text that stands at `start` in a file.
    pub(in crate::fortran) fn copy(&mut self, text: &[u8], file: usize, start: u64) {
        let at = self.text.len();
        let goes_on = self.segments.last().is_some_and(|last| {
            (last.file, last.start + (at - last.at) as u64, last.end) == (file, start, None)
        });
        if !goes_on {
            self.segments.push(Segment { at, file, start, end: None });
        }
        self.text.extend_from_slice(text);
    }

    /// Adds text that the macro at `span` gave.
    pub(super) fn insert(&mut self, text: &[u8], file: usize, span: Range<u64>) {
        let (at, start, end) = (self.text.len(), span.start, Some(span.end));
        match self.segments.last_mut() {
            Some(last) if (last.file, last.start) == (file, start) && last.end.is_some() => {
                last.end = end;
            }
            _ => self.segments.push(Segment { at, file, start, end }),
        }
        self.text.extend_from_slice(text);
    }

    /// Keeps only so many bytes of the text.
    pub(in crate::fortran) fn truncate(&mut self, length: usize) {
        self.text.truncate(length);
        self.segments.truncate(self.segments.partition_point(|segment| segment.at < length));
    }

    /// Where a span of the text came from. One that ends in another file is cut short.
    pub(in crate::fortran) fn place(&self, span: Range<u64>) -> Place {
        let last = self.origin(span.end.saturating_sub(1) as usize);
        if span.is_empty() {
            return Place { span: last.span.end..last.span.end, ..last };
        }
        let first = self.origin(span.start as usize);
        let end = if first.file == last.file { last.span.end } else { 0 };
        Place { file: first.file, span: first.span.start..first.span.end.max(end) }
    }

    fn origin(&self, index: usize) -> Place {
        let segment = &self.segments[self.segments.partition_point(|next| next.at <= index) - 1];
        let copied = segment.start + (index - segment.at) as u64;
        let span = segment.end.map_or(copied..copied + 1, |end| segment.start..end);
        Place { file: segment.file, span }
    }

    pub(in crate::fortran) fn report(&mut self, file: usize, severity: Severity, problem: Problem) {
        self.growth += PROBLEM_BYTES;
        self.reports.push(Report { at: self.text.len(), file, severity, problem });
    }

    /// Reports that a limit was passed.
    pub(in crate::fortran) fn stop(&mut self, file: usize, problem: Problem) -> Stopped {
        self.report(file, Severity::Limit, problem);
        Stopped
    }

    pub(in crate::fortran) fn has_room(&self, bytes: usize) -> bool {
        self.growth.saturating_add(bytes) <= MAX_GROWTH
    }

    /// Counts the bytes that the macro or the include at `span` adds, and stops past the limit.
    pub(in crate::fortran) fn grow(
        &mut self,
        bytes: usize,
        file: usize,
        span: Range<u64>,
    ) -> Result<(), Stopped> {
        if self.has_room(bytes) {
            self.growth += bytes;
            return Ok(());
        }
        let limit = MAX_GROWTH >> 20;
        let message = format!("macros and includes add more than the limit of {limit} MiB");
        let problem = Problem::new("too-much-text", message, span)
            .label("the limit is passed here")
            .help("look for macros or includes that each use the next several times");
        Err(self.stop(file, problem))
    }
}
