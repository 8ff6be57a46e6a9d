//! The warnings of a scan without preprocessing, for text that could be read in two ways.
//! `layer.rs` gives them.

use std::ops::Range;

use retract_scanner::{Input, Problem};

use super::{Kind, long_tokens};

#[derive(Clone, Copy)]
pub(super) enum Doubt {
    /// A comment holds an opener, and unknown symbols decide whether comments nest.
    Nesting { nests: bool },
    /// A comment hides code only if comments nest, and the file does not give its mode.
    NoMode,
    /// Unknown symbols decide whether an `asm` block is open.
    Asm { in_asm: bool },
}

impl Doubt {
    pub(super) fn problem(self, span: Range<u64>) -> Problem {
        const SYMBOLS: &str = "give the symbols with `-D`, and use `--preprocess`";
        let (message, label, help) = match self {
            Self::Nesting { nests } => (
                "where this comment ends depends on a `{$mode}` in a conditional branch",
                if nests { "read as one that nests" } else { "read as one that does not nest" },
                SYMBOLS,
            ),
            Self::NoMode => (
                "this comment ends earlier in Delphi and Turbo Pascal, and no `{$mode}` was found",
                "read as one that nests",
                "choose with `--dialect`; if an include sets the mode, use `--preprocess` and `-I`",
            ),
            Self::Asm { in_asm } => (
                "whether this is assembly code depends on a conditional branch",
                if in_asm { "read as assembly code" } else { "read as Pascal" },
                SYMBOLS,
            ),
        };
        Problem::new("uncertain-reading", message, span).label(label).help(help)
    }
}

/// Why a compiler might not see an error that the scan does.
#[derive(Clone, Copy)]
pub(super) enum Suspect {
    DeadBranch,
    ConditionalMode,
    NestedComment,
}

impl Suspect {
    pub(super) fn add_to(self, mut problem: Problem) -> Problem {
        problem.help.push_str(match self {
            Self::DeadBranch => "; or use `--preprocess`, which leaves this branch out",
            Self::ConditionalMode => {
                "; symbols decide the mode here, so try `--preprocess` and `-D`"
            }
            Self::NestedComment => "; if a comment above must not nest, use `--dialect delphi`",
        });
        problem
    }
}

/// Whether a comment holds a second opener.
pub(super) fn holds_opener(comment: &[u8]) -> bool {
    let opener = &comment[..if comment[0] == b'{' { 1 } else { 2 }];
    memchr::memmem::find(&comment[opener.len()..], opener).is_some()
}

/// A quick test, which is true of any text with a comment that holds a second opener.
pub(super) fn may_hold_openers(text: &[u8]) -> bool {
    let mut was_open = false;
    let twice = |at: usize| std::mem::replace(&mut was_open, text[at] == b'{') && was_open;
    memchr::memchr2_iter(b'{', b'}', text).any(twice)
        || memchr::memmem::find_iter(text, b"(*").nth(1).is_some()
}

/// The first comment with a second opener, in blanks and comments that do not nest.
pub(super) fn first_with_opener(trivia: &[u8]) -> Option<Range<usize>> {
    let mut start = 0;
    loop {
        start += memchr::memchr3(b'{', b'(', b'/', &trivia[start..])?;
        let rest = &trivia[start..];
        if rest[0] == b'/' {
            start += memchr::memchr2(b'\n', b'\r', rest)?;
            continue;
        }
        let mut input = Input::memory(rest);
        long_tokens::comment(&mut input, false);
        let end = start + input.offset() as usize;
        if holds_opener(&trivia[start..end]) {
            return Some(start..end);
        }
        start = end;
    }
}

/// Whether a comment that nests is also good Pascal where comments do not, with code in it. Its
/// closer must then lie in a string or a `//` comment, since on its own it would be an error.
pub(super) fn hides_code(comment: &[u8]) -> bool {
    let (mut rest, mut has_code) = (comment, false);
    loop {
        let find = |ends: &[u8]| rest.iter().skip(1).position(|byte| ends.contains(byte));
        let length = match rest {
            [] | [b'}', ..] | [b'*', b')', ..] => return false,
            [b'{', ..] | [b'(', b'*', ..] => {
                let mut input = Input::memory(rest);
                let kind = long_tokens::comment(&mut input, false);
                (kind != Kind::UnclosedComment).then_some(input.offset() as usize)
            }
            [b'/', b'/', ..] => find(b"\r\n").map(|at| at + 2),
            [b'\'', ..] => match find(b"'\r\n") {
                Some(at) if rest[at + 1] != b'\'' => return false,
                found => found.map(|at| at + 2),
            },
            [byte, ..] => {
                has_code |= !byte.is_ascii_whitespace();
                Some(1)
            }
        };
        let Some(length) = length else { return has_code };
        rest = &rest[length..];
    }
}
