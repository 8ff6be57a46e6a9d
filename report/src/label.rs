//! The place that a diagnostic points at. A label copies the part of the line around that place, so
//! that `render` can quote it after the file, or the reader's buffer, is gone.

use std::ops::Range;

use retract_explain::internal::visible;
use retract_scanner::{Excerpt, Position, Problem, decode};

use crate::Source;

/// A line is shown up to this many bytes before the place, and as many after it.
pub(crate) const CONTEXT_BYTES: usize = 120;

/// A place in a file, with a few words on it.
#[derive(Clone, Debug)]
pub struct Label {
    pub(crate) file: String,
    pub(crate) span: Range<u64>,
    pub(crate) position: Position,
    pub(crate) message: String,
    /// The line, or some of it, safe to print.
    pub(crate) line: String,
    /// The part of `line` to underline. A span of several lines is underlined in its first.
    pub(crate) underline: Range<usize>,
}

impl Label {
    /// Points at bytes of a file that is in memory.
    pub fn new(source: &Source, span: Range<usize>, message: impl Into<String>) -> Self {
        let start = span.start.min(source.text.len());
        let (line, line_start) = source.line_of(start);
        let (before, rest) = (&source.text[line_start..start], &source.text[start..]);
        let rest = &rest[..rest.len().min(CONTEXT_BYTES + 1)];
        let after = &rest[..memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len())];
        let position = Position { line, column: Position::of(before, before.len()).column };
        Self::quoting(
            &source.name,
            span.start as u64..span.end as u64,
            position,
            before,
            after,
            message.into(),
        )
    }

    /// Points at a problem's span, which starts at `position`, in `excerpt`.
    pub(crate) fn in_scan(
        file: &str,
        problem: &Problem,
        position: Position,
        excerpt: &Excerpt,
    ) -> Self {
        let span = problem.span.clone();
        let (before, after) = excerpt.text.split_at((span.start - excerpt.start) as usize);
        Self::quoting(file, span, position, before, after, problem.label.clone())
    }

    fn quoting(
        file: &str,
        span: Range<u64>,
        position: Position,
        before: &[u8],
        after: &[u8],
        message: String,
    ) -> Self {
        let is_continuation = |byte: &&u8| (0x80..0xC0).contains(*byte);
        let mut line = String::new();
        if before.len() > CONTEXT_BYTES {
            let kept = &before[before.len() - CONTEXT_BYTES / 2..];
            line.push('…');
            quote(&kept[kept.iter().take(3).take_while(is_continuation).count()..], &mut line);
        } else {
            quote(before, &mut line);
        }
        let is_cut = after.len() > CONTEXT_BYTES;
        let shown = if is_cut {
            CONTEXT_BYTES - after.iter().rev().take(3).take_while(is_continuation).count()
        } else {
            after.len()
        };
        let (marked, rest) =
            after[..shown].split_at(shown.min(span.end.saturating_sub(span.start) as usize));
        let start = line.len();
        quote(marked, &mut line);
        let underline = start..line.len();
        quote(rest, &mut line);
        line.extend(is_cut.then_some('…'));
        Self { file: file.to_owned(), span, position, message, line, underline }
    }
}

/// Appends source text. Tabs stay, for the renderer to expand.
fn quote(bytes: &[u8], line: &mut String) {
    line.extend(decode(bytes).chars().map(|c| if c == '\t' { c } else { visible(c) }));
}
