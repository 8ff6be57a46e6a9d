//! [`Reader`]: the lines of one file in memory, and what `__FILE__` and `__LINE__` say of them.

use std::ops::Range;

use super::Joined;

const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";

#[derive(Default)]
pub(in crate::fortran) struct Reader<'t> {
    text: &'t [u8],
    at: usize,
    /// The file's number in `Files`.
    pub(in crate::fortran) file: usize,
    /// The names of the file and of the main file, and how many includes lie between them.
    pub(in crate::fortran) name: String,
    pub(in crate::fortran) main_name: &'t str,
    pub(in crate::fortran) depth: usize,
    /// The number of the last line that was read. `#line` changes it.
    pub(in crate::fortran) line: u64,
}

impl<'t> Reader<'t> {
    pub(in crate::fortran) fn new(text: &'t [u8], file: usize) -> Self {
        let at = if text.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 };
        Self { text, at, file, ..Self::default() }
    }

    /// Moves past the next line, and gives its span without the line end.
    pub(in crate::fortran) fn next_line(&mut self) -> Option<Range<usize>> {
        let (start, rest) = (self.at, self.text.get(self.at..).filter(|rest| !rest.is_empty())?);
        let length = memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
        self.at += length + 1 + usize::from(rest[length..].starts_with(b"\r\n"));
        self.line += 1;
        Some(start..start + length)
    }

    /// Reads a line and those that are tied to it. At the end, leaves `joined` as it is.
    pub(in crate::fortran) fn read(&mut self, joined: &mut Joined) -> bool {
        let Some(mut line) = self.next_line() else { return false };
        joined.clear(true);
        while joined.push(&self.text[line.clone()], line.start as u64) {
            let Some(next) = self.next_line() else { break };
            line = next;
        }
        true
    }
}
