//! [`Joined`]: one line as the preprocessor sees it, with the lines that a backslash or a C comment
//! ties to it, and without its comments.

use std::ops::Range;

use super::{Quotes, is_space};

/// Stands where a comment was. It ends a name and is then dropped, so that `a/**/b` pastes. It is
/// a line end, so no line holds one of its own.
pub(in crate::fortran) const SEAM: u8 = b'\r';

#[derive(Clone, Default)]
pub(in crate::fortran) struct Joined {
    pub(in crate::fortran) text: Vec<u8>,
    /// The span in the file of each line, and of each comment.
    pub(in crate::fortran) lines: Vec<Range<u64>>,
    pub(in crate::fortran) comments: Vec<Range<u64>>,
    /// The offset of each backslash that joins two lines.
    pub(in crate::fortran) backslashes: Vec<u64>,
    /// The index in `text` and the offset in the file at which each unbroken run starts.
    runs: Vec<(usize, u64)>,
    has_seams: bool,
    quotes: Quotes,
    state: State,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum State {
    #[default]
    Text,
    SawSlash,
    InComment,
    SawStar,
}

impl Joined {
    /// Starts a new line, which may mark its comments with [`SEAM`].
    pub(in crate::fortran) fn clear(&mut self, has_seams: bool) {
        self.text.clear();
        self.lines.clear();
        self.comments.clear();
        self.backslashes.clear();
        self.runs.clear();
        (self.has_seams, self.quotes, self.state) = (has_seams, Quotes::default(), State::Text);
    }

    /// Adds the line at `start`, less its line end, and says whether the next belongs to it.
    pub(in crate::fortran) fn push(&mut self, line: &[u8], start: u64) -> bool {
        let spliced = strip_backslash(line);
        let is_plain =
            spliced.is_none() && self.lines.is_empty() && memchr::memchr(b'/', line).is_none();
        self.lines.push(start..start + line.len() as u64);
        if is_plain {
            self.runs.push((0, start));
            self.text.extend_from_slice(line);
            return false;
        }
        for (&byte, offset) in spliced.unwrap_or(line).iter().zip(start..) {
            self.take(byte, offset);
        }
        match spliced {
            Some(head) if !self.is_in_comment() => self.backslashes.push(start + head.len() as u64),
            None if self.state == State::SawStar => self.state = State::InComment,
            _ => {}
        }
        spliced.is_some() || self.is_in_comment()
    }

    /// The `/*` of a comment that has not ended.
    pub(in crate::fortran) fn open_comment(&self) -> Option<Range<u64>> {
        self.comments.last().filter(|_| self.is_in_comment()).cloned()
    }

    /// The span of all the lines.
    pub(in crate::fortran) fn span(&self) -> Range<u64> {
        let (first, last) = (self.lines.first(), self.lines.last());
        first.map_or(0, |line| line.start)..last.map_or(0, |line| line.end)
    }

    /// The offset in the file of the byte at `index`.
    pub(in crate::fortran) fn offset(&self, index: usize) -> u64 {
        self.run(index).0
    }

    /// Likewise, with the index at which its run ends.
    pub(super) fn run(&self, index: usize) -> (u64, usize) {
        let next = self.runs.partition_point(|&(first, _)| first <= index);
        let (first, offset) = self.runs[next - 1];
        (offset + (index - first) as u64, self.runs.get(next).map_or(self.text.len(), |run| run.0))
    }

    /// How many of the lines come after the one that holds the byte at `index`.
    pub(super) fn lines_after(&self, index: usize) -> u64 {
        let offset = self.offset(index);
        (self.lines.len() - self.lines.partition_point(|line| line.start <= offset)) as u64
    }

    fn is_in_comment(&self) -> bool {
        matches!(self.state, State::InComment | State::SawStar)
    }

    fn take(&mut self, byte: u8, offset: u64) {
        self.state = match (self.state, byte) {
            (State::SawSlash, b'*') => {
                self.comments.push(self.offset(self.text.len() - 1)..offset + 1);
                self.text.pop();
                self.text.extend(self.has_seams.then_some(SEAM));
                State::InComment
            }
            (State::SawStar, b'/') => {
                self.comments.last_mut().into_iter().for_each(|comment| comment.end = offset + 1);
                State::Text
            }
            (State::InComment | State::SawStar, b'*') => State::SawStar,
            (State::InComment | State::SawStar, _) => State::InComment,
            (State::Text | State::SawSlash, _) => {
                let index = self.text.len();
                if self.runs.last().is_none_or(|&(first, at)| at + (index - first) as u64 != offset)
                {
                    self.runs.push((index, offset));
                }
                self.text.push(byte);
                self.quotes.pass(byte);
                if byte == b'/' && self.quotes.open.is_none() {
                    State::SawSlash
                } else {
                    State::Text
                }
            }
        };
    }
}

/// What stands before the backslash that ends a line. Blanks may follow the backslash.
#[inline]
pub(in crate::fortran) fn strip_backslash(line: &[u8]) -> Option<&[u8]> {
    let last = line.iter().rposition(|&byte| !is_space(byte))?;
    (line[last] == b'\\').then(|| &line[..last])
}
