//! How [`Source`] reads a line that holds a C comment or ends in a backslash. In a file that is meant
//! for the preprocessor these always count, as they do for gfortran. In any other file they count
//! only in code, where they have no meaning as Fortran.

use std::ops::Range;
use std::sync::LazyLock;

use memchr::memmem::Finder;
use retract_scanner::Input;

use super::text::Piece;
use super::{LayoutToken, LineRole, Source, Squeezed, TooLong, fixed, free, next_line};
use crate::fortran::cpp::{Joined, strip_backslash};
use crate::fortran::problems::Doubt;
use crate::fortran::{Form, Kind, MAX_STATEMENT_BYTES};

static OPENER: LazyLock<Finder<'_>> = LazyLock::new(|| Finder::new("/*"));

/// The length of the line that starts `text`, and its length with its line end, if all that is
/// there and the line holds no `/*` and does not end in a backslash.
#[inline(always)]
pub(super) fn plain_line(text: &[u8]) -> Option<(usize, usize)> {
    let mut at = 0;
    let next = loop {
        at += memchr::memchr3(b'\n', b'\r', b'/', &text[at..])?;
        match text[at..] {
            [b'\n', ..] => break at + 1,
            [b'\r', b'\n', ..] => break at + 2,
            [b'/', second, ..] if second != b'*' => at += 1,
            _ => return None,
        }
    };
    let is_joined = matches!(text[..at].last(), Some(b'\\' | ..=b' '))
        && Piece { text: &text[..at], start: 0 }.trim_end().text.ends_with(b"\\");
    (!is_joined).then_some((at, next))
}

/// Whether the `/*` at `opener` plainly starts a comment that ends with the line.
fn is_last_comment(line: &[u8], opener: usize) -> bool {
    let (before, comment) = (&line[..opener], &line[opener + 2..]);
    memchr::memchr2(b'\'', b'"', before).is_none()
        && comment
            .trim_ascii_end()
            .strip_suffix(b"*/")
            .is_some_and(|text| memchr::memchr(b'*', text).is_none())
}

impl Source {
    /// Takes the line at `span`, and any that are tied to it.
    #[inline(never)]
    pub(super) fn line_with_joins(
        &mut self,
        input: &mut Input<'_>,
        span: Range<u64>,
    ) -> Result<LineRole, TooLong> {
        let text = input.slice(span.clone());
        let line = Piece::of_line(&text, span.start);
        let backslash = strip_backslash(line.text).map(<[u8]>::len);
        let marks = [OPENER.find(line.text), backslash];
        if marks == [None; 2] {
            return self.line(line, span.end);
        }
        let is_directive = self.fortran.form.directive(line).is_some();
        // The fast path, for `#endif /* NAME */` and the like.
        if let [Some(opener), None] = marks
            && is_directive
            && !self.trivia
            && is_last_comment(line.text, opener)
        {
            return self.line(line.split_at(opener).0, span.end);
        }
        let is_in_code = marks.iter().flatten().any(|&mark| self.is_in_code(line, mark));
        if !(self.expects_cpp || is_directive || is_in_code) {
            return self.line(line, span.end);
        }

        let text = text.into_owned();
        let (line, mut joined) = (Piece::of_line(&text, span.start), Joined::default());
        let mut goes_on = joined.push(line.text, line.start);
        while goes_on
            && !(joined.open_comment().is_some() && input.offset() < self.no_closer_before)
            && input.offset() - span.start < MAX_STATEMENT_BYTES as u64
            && let Some(next) = next_line(input)?
        {
            goes_on = joined.push(&input.slice(next.clone()), next.start);
        }
        let Some(opener) = joined.open_comment() else {
            let role = self.joined_line(input, &joined)?;
            if !is_directive && !is_in_code && !matches!(role, LineRole::Next) {
                self.check_hidden_code(input, &joined);
            }
            return Ok(role);
        };

        // Scanning goes on after the line in which the comment opens.
        self.no_closer_before = self.no_closer_before.max(input.offset());
        input.retract((input.offset() - span.start) as usize);
        next_line(input)?;
        if !is_in_code || opener.start >= span.end {
            return self.line(line, span.end);
        }
        let (code, comment) = line.split_at((opener.start - line.start) as usize);
        let role = self.line(code, span.end)?;
        if !matches!(role, LineRole::Next) {
            self.add_layout(Kind::UnclosedComment, comment);
        }
        Ok(role)
    }

    /// Whether the byte at `index` is in no comment, constant or format, and before the last column.
    /// In free form a backslash also counts at the end of a string, which would else be unclosed.
    fn is_in_code(&self, line: Piece<'_>, index: usize) -> bool {
        let before = line.split_at(index).0;
        let (code, continues) = match self.fortran.form {
            _ if self.fortran.line_length.is_some_and(|columns| index >= columns) => return false,
            Form::Free => (before, self.lines > 0),
            Form::Fixed => match fixed::code_before(line, index) {
                Some(found) => found,
                None => return false,
            },
        };
        let earlier = Some(&self.squeezed).filter(|_| continues);
        let mut probe = Squeezed::after(earlier, line.start, self.fortran.form);
        if probe.append(code).is_some() {
            return false;
        }
        if probe.is_in_constant() {
            return self.fortran.form == Form::Free && line.text[index] == b'\\';
        }
        !free::is_format(earlier.map_or(&probe.text()[1..], Squeezed::text))
    }

    /// Warns if a backslash or a `/*` in a comment of Fortran's has taken in a line of code. Not
    /// every compiler's preprocessor does that.
    fn check_hidden_code(&mut self, input: &Input<'_>, joined: &Joined) {
        let text = self.squeezed.text();
        let kept = (!text.is_empty()).then(|| self.squeezed.span(&(0..text.len())).end);
        let is_code = |span: &&Range<u64>| {
            let line = input.slice((*span).clone());
            let is_comment = self.fortran.form == Form::Fixed && fixed::is_comment_line(&line);
            !is_comment && !matches!(line.trim_ascii(), [] | [b'!' | b'*', ..])
        };
        if let Some(line) = joined.lines[1..].iter().find(is_code)
            && kept.is_none_or(|kept| kept <= joined.lines[1].start)
        {
            self.doubts.push((Doubt::Hidden, line.clone()));
        }
    }

    /// Takes the joined text as if it stood at the start of its first line, and then moves all that
    /// was found in it to its true place.
    fn joined_line(&mut self, input: &Input<'_>, joined: &Joined) -> Result<LineRole, TooLong> {
        let Range { start, end } = joined.span();
        let first = self.layout.len();
        let role = self.line(Piece { text: &joined.text, start }, end)?;
        if matches!(role, LineRole::Next) {
            return Ok(role);
        }
        let place = |offset: u64| match offset.checked_sub(start) {
            Some(index) if !joined.text.is_empty() => joined.offset(index as usize),
            _ => offset,
        };
        let move_span = |span: &mut Range<u64>| *span = place(span.start)..place(span.end - 1) + 1;
        self.squeezed.move_offsets(start, place);
        self.ampersand.iter_mut().for_each(move_span);
        self.lost_code.iter_mut().for_each(|lost| move_span(&mut lost.span));
        self.layout[first..].iter_mut().for_each(|token| move_span(&mut token.span));
        self.doubts
            .iter_mut()
            .rev()
            .take_while(|d| d.1.start >= start)
            .for_each(|d| move_span(&mut d.1));
        if self.trivia {
            self.add_joins(input, joined, first);
        }
        Ok(role)
    }

    /// Adds the C comments and the backslashes to the layout tokens from `first` on. A comment of
    /// Fortran's, or a directive, takes in those after its start, and is one token on each line.
    fn add_joins(&mut self, input: &Input<'_>, joined: &Joined, first: usize) {
        let token = |kind, span| LayoutToken { kind, span, note: None };
        let runs_to_end =
            |token: &LayoutToken| matches!(token.kind, Kind::Comment | Kind::Directive);
        let found = self.layout[first..].iter().position(runs_to_end);
        let mut limit = u64::MAX;
        if let Some(LayoutToken { kind, span, .. }) = found.map(|at| self.layout.remove(first + at))
        {
            limit = span.start;
            let parts = joined.lines.iter().map(|line| {
                let start = line.start.max(limit).min(line.end);
                Piece { text: &input.slice(start..line.end), start }.trim().span()
            });
            self.layout.extend(parts.filter(|part| !part.is_empty()).map(|part| token(kind, part)));
        }
        let comments = joined.comments.iter().map(|span| token(Kind::Comment, span.clone()));
        let marks = joined.backslashes.iter().map(|&at| token(Kind::Continuation, at..at + 1));
        self.layout.extend(comments.chain(marks).filter(|token| token.span.start < limit));
        self.layout[first..].sort_by_key(|token| token.span.start);
    }
}
