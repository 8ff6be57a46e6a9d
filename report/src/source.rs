//! [`Source`]: the named text that a label points into.

use std::cell::OnceCell;

use retract_explain::internal::LineIndex;

/// A whole file.
pub struct Source {
    /// The path as given.
    pub name: String,
    /// The bytes, transcoded to UTF-8 if the file was in another encoding.
    pub text: Vec<u8>,
    lines: OnceCell<LineIndex>,
}

impl Source {
    /// A text with its name.
    pub fn new(name: impl Into<String>, text: impl Into<Vec<u8>>) -> Self {
        Self { name: name.into(), text: text.into(), lines: OnceCell::new() }
    }

    /// The number, from 1, and the start of the line that holds `offset`.
    pub fn line_of(&self, offset: usize) -> (u64, usize) {
        self.lines.get_or_init(|| LineIndex::new(&self.text)).line_of(offset)
    }
}
