//! The texts that are scanned, each by a new scanner.

use std::ops::Range;

/// A longer line is left out of the short texts. The JSON corpus has one of 12 MB, which would
/// otherwise be a large part of what is measured there.
const LONGEST_LINE: usize = 1000;

/// What opens, closes or breaks a string or comment in some language, and some ordinary tokens.
#[rustfmt::skip]
const FRAGMENTS: &[&[u8]] = &[
    b"\"", b"'", b"\"\"\"", b"'''", b"{", b"}", b"(*", b"*)", b"/*", b"*/", b"*", b"//", b"#",
    b"\\", b"\\u12", b"\n", b"\r", b" ", b"\0", b"\xff", b"\xc3\xa9", b"r", b"L", b"if", b"End",
    b"null", b"1", b"e", b".", b"-", b";", b"",
];

/// How a corpus is cut up.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Workload {
    Long,
    Pages,
    Lines,
}

/// Texts side by side in memory, each followed by two NULs.
#[derive(Default)]
pub(crate) struct Texts {
    bytes: Vec<u8>,
    padded: Vec<Range<usize>>,
}

impl Workload {
    pub(crate) const ALL: [Self; 3] = [Self::Long, Self::Pages, Self::Lines];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Long => "long",
            Self::Pages => "pages",
            Self::Lines => "lines",
        }
    }

    pub(crate) fn description(self) -> &'static str {
        match self {
            Self::Long => "one long text",
            Self::Pages => "texts of 100 lines",
            Self::Lines => "single lines",
        }
    }

    pub(crate) fn cut(self, corpus: &[u8]) -> Texts {
        let lines = corpus.split_inclusive(|&byte| byte == b'\n');
        // Our scanners skip a byte-order mark at the start of a text, and the others do not.
        let lines = lines.map(|line| line.strip_prefix(b"\xef\xbb\xbf").unwrap_or(line));
        let short = lines.clone().filter(|line| line.len() <= LONGEST_LINE);
        match self {
            Self::Long => [lines.collect::<Vec<_>>().concat()].into_iter().collect(),
            Self::Pages => short.collect::<Vec<_>>().chunks(100).map(<[_]>::concat).collect(),
            Self::Lines => short.collect(),
        }
    }
}

impl Texts {
    /// Every row of up to three fragments. Among them are texts that end inside each sort of string
    /// and comment, and that have NUL or a byte that is not UTF-8 inside and outside one.
    pub(crate) fn awkward() -> Self {
        let pairs = FRAGMENTS.iter().flat_map(|&a| FRAGMENTS.iter().map(move |&b| (a, b)));
        pairs.flat_map(|(a, b)| FRAGMENTS.iter().map(move |&c| [a, b, c].concat())).collect()
    }

    /// The number of bytes, without the NULs.
    pub(crate) fn size(&self) -> usize {
        self.bytes.len() - 2 * self.padded.len()
    }

    pub(crate) fn get(&self, index: usize) -> &[u8] {
        let Range { start, end } = self.padded[index];
        &self.bytes[start..end - 2]
    }

    /// What `scan` gives for each text with its NULs.
    pub(crate) fn scan(&mut self, scan: impl Fn(&mut [u8]) -> u64) -> impl Iterator<Item = u64> {
        let Self { bytes, padded } = self;
        padded.iter().map(move |range| scan(&mut bytes[range.clone()]))
    }
}

impl<T: AsRef<[u8]>> FromIterator<T> for Texts {
    fn from_iter<I: IntoIterator<Item = T>>(texts: I) -> Self {
        let mut all = Self::default();
        for text in texts {
            let start = all.bytes.len();
            all.bytes.extend_from_slice(text.as_ref());
            all.bytes.extend([0, 0]);
            all.padded.push(start..all.bytes.len());
        }
        all
    }
}
