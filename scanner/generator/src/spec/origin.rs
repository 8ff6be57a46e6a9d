//! [`Origin`] leads from a specification's text back to its files: to their own bytes, where those
//! are not UTF-8, and to their names and lines. The C printer and the command ask for both.

use std::borrow::Cow;

use retract_base::decode;

use super::Spec;
use crate::regex::{Span, Stray};

#[derive(Clone, Debug, Default)]
pub(super) struct Origin {
    /// In order of offset.
    pub(super) strays: Vec<Stray>,
    /// In order of offset.
    marks: Vec<Mark>,
    /// The offset of each line feed.
    line_feeds: Vec<usize>,
}

/// The start of a file, or of the line after a `#line`.
#[derive(Clone, Debug)]
struct Mark {
    offset: usize,
    file: String,
    line: usize,
}

impl Origin {
    /// The text of the files, one after another. A byte that is not UTF-8 reads as Windows-1252.
    pub(super) fn join(files: &[(&str, &[u8])]) -> (String, Self) {
        let (mut text, mut origin) = (String::new(), Self::default());
        for &(file, bytes) in files {
            origin.marks.push(Mark { offset: text.len(), file: file.to_owned(), line: 1 });
            for chunk in bytes.utf8_chunks() {
                text.push_str(chunk.valid());
                for &byte in chunk.invalid() {
                    origin.strays.push(Stray { offset: text.len(), byte });
                    text.push_str(&decode(&[byte]));
                }
            }
        }
        origin.line_feeds = text.match_indices('\n').map(|(offset, _)| offset).collect();
        (text, origin)
    }

    /// Follows a `#line`, which says where the text at `offset` is from.
    pub(super) fn renumber(&mut self, offset: usize, file: Option<&str>, line: usize) {
        let file = file.unwrap_or(self.place(offset).0).to_owned();
        let index = self.marks.partition_point(|mark| mark.offset < offset);
        self.marks.insert(index, Mark { offset, file, line });
    }

    fn place(&self, offset: usize) -> (&str, usize) {
        let lines_before = |offset| self.line_feeds.partition_point(|&feed| feed < offset);
        match self.marks[..self.marks.partition_point(|mark| mark.offset <= offset)].last() {
            Some(mark) => {
                let below = lines_before(offset) - lines_before(mark.offset);
                (&mark.file, mark.line.saturating_add(below))
            }
            None => ("", 1 + lines_before(offset)),
        }
    }
}

impl Spec {
    /// The bytes that the file has at a span.
    #[doc(hidden)]
    pub fn bytes(&self, span: &Span) -> Cow<'_, [u8]> {
        let strays = &self.origin.strays;
        let before = |end| strays.partition_point(|stray| stray.offset < end);
        let mut strays = strays[before(span.start)..before(span.end)].iter().peekable();
        if strays.peek().is_none() {
            return Cow::Borrowed(self.text(span).as_bytes());
        }
        let mut bytes = Vec::new();
        for (index, c) in self.text(span).char_indices() {
            match strays.next_if(|stray| stray.offset == span.start + index) {
                Some(stray) => bytes.push(stray.byte),
                None => bytes.extend(c.encode_utf8(&mut [0; 4]).bytes()),
            }
        }
        Cow::Owned(bytes)
    }

    /// The file and the line, from 1, that a `#line` should name for the text at `offset`.
    #[doc(hidden)]
    pub fn place(&self, offset: usize) -> (&str, usize) {
        self.origin.place(offset)
    }
}
