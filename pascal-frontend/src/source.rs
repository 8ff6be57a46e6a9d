//! Source files, and spans of bytes in them. `tokens` adds the files, every later stage carries
//! spans, and callers turn those into lines and columns.

use std::sync::{Arc, OnceLock};

use retract_scanner::Position;
use serde::Serialize;

/// One of a program's files: the main one, a unit, or one that `{$I}` includes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
pub struct FileId(u32);

impl FileId {
    /// The file that was given to [`parse`](crate::parse) or [`check`](crate::check).
    pub const MAIN: Self = Self(0);

    /// The file's number, from 0 in order of first inclusion.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A run of bytes in one file. What is predefined has the empty span at the start of the main file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
pub struct Span {
    /// The file.
    pub file: FileId,
    /// The offset of the first byte.
    pub start: u32,
    /// The offset just past the last byte.
    pub end: u32,
}

impl Span {
    /// The offsets, for slicing the file's text.
    pub fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }

    /// From the start of this span to the end of `last`, if that is later in the same file.
    pub(crate) fn to(self, last: Self) -> Self {
        if last.file == self.file { Self { end: last.end.max(self.end), ..self } } else { self }
    }

    /// The empty span at the start of this one.
    pub(crate) fn before(self) -> Self {
        Self { end: self.start, ..self }
    }

    /// The empty span at the end of this one.
    pub(crate) fn after(self) -> Self {
        Self { start: self.end, ..self }
    }
}

/// The name and text of a file.
#[derive(Debug)]
pub struct SourceFile {
    name: String,
    text: Vec<u8>,
    is_library: bool,
    line_starts: OnceLock<Vec<u32>>,
}

impl SourceFile {
    /// A file whose path is `name`. The text is UTF-8 or any other superset of ASCII.
    pub fn new(name: impl Into<String>, text: impl Into<Vec<u8>>) -> Self {
        Self {
            name: name.into(),
            text: text.into(),
            is_library: false,
            line_starts: OnceLock::new(),
        }
    }

    pub(crate) fn library(name: String, text: &str) -> Self {
        Self { is_library: true, ..Self::new(name, text) }
    }

    /// Whether it is a part of the built-in library, and so no file on disk. Such files come last.
    pub fn is_library(&self) -> bool {
        self.is_library
    }

    /// The path, as it was given.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The text.
    pub fn text(&self) -> &[u8] {
        &self.text
    }

    /// The number, from 1, and the start of the line that holds `offset`.
    pub(crate) fn line_of(&self, offset: u32) -> (u32, u32) {
        let text = &self.text;
        let starts = self.line_starts.get_or_init(|| {
            let ends = memchr::memchr2_iter(b'\n', b'\r', text)
                .filter(|&at| !text[at..].starts_with(b"\r\n"));
            let first = if text.starts_with("\u{feff}".as_bytes()) { 3 } else { 0 };
            std::iter::once(first).chain(ends.map(|at| at as u32 + 1)).collect()
        });
        let line = starts.partition_point(|&start| start <= offset).max(1);
        (line as u32, starts[line - 1].min(offset))
    }
}

/// The files of one program. A clone shares their text.
#[derive(Clone, Debug, Default)]
pub struct Sources {
    files: Vec<Arc<SourceFile>>,
}

impl Sources {
    /// Forgets the library's files, which come last.
    pub(crate) fn drop_library(&mut self) {
        while self.files.pop_if(|file| file.is_library()).is_some() {}
    }
    /// The file with this id.
    pub fn file(&self, id: FileId) -> &SourceFile {
        &self.files[id.index()]
    }

    /// Every file, in the order of their ids.
    pub fn files(&self) -> impl ExactSizeIterator<Item = &SourceFile> {
        self.files.iter().map(|file| &**file)
    }

    /// The bytes of a span.
    pub fn text(&self, span: Span) -> &[u8] {
        &self.file(span.file).text[span.range()]
    }

    /// The line, from 1, on which a span starts.
    pub fn line(&self, span: Span) -> u32 {
        self.file(span.file).line_of(span.start).0
    }

    /// The line and column at which a span starts.
    pub fn position(&self, span: Span) -> Position {
        let (line, start) = self.file(span.file).line_of(span.start);
        let before = self.text(Span { start, end: span.start, ..span });
        Position { line: line.into(), column: Position::of(before, before.len()).column }
    }

    pub(crate) fn add(&mut self, file: SourceFile) -> FileId {
        self.files.push(Arc::new(file));
        FileId(self.files.len() as u32 - 1)
    }
}
