//! A tokeniser for the C or Rust in a specification. It knows just enough to tell where an action ends
//! and what it says. The readers of the sections and `generate` call it.

use super::lines::{Lines, is_line_end, unclosed};
use super::{Diagnostic, Style};
use crate::regex::Span;

/// A piece of code. Blanks are left out.
#[derive(Clone, Debug)]
pub(crate) struct Token<'s> {
    pub(crate) sort: Sort,
    pub(crate) text: &'s str,
    pub(crate) span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sort {
    /// A name, a keyword or a number.
    Word,
    /// A string or a character constant.
    Literal,
    Comment,
    LineEnd,
    /// `::`, or any other single character.
    Sign,
}

impl Token<'_> {
    /// Whether it is neither a comment nor a line end.
    pub(crate) fn is_code(&self) -> bool {
        !matches!(self.sort, Sort::Comment | Sort::LineEnd)
    }
}

/// The tokens of the code at `span`.
pub(crate) fn tokens(source: &str, span: Span) -> impl Iterator<Item = Token<'_>> {
    tokens_in(Style::Rust, source, span)
}

/// The same for code in any style.
pub(super) fn tokens_in(style: Style, source: &str, span: Span) -> impl Iterator<Item = Token<'_>> {
    let mut rest = &source[span.clone()];
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(|c: char| c.is_whitespace() && !is_line_end(c));
        let start = span.end - rest.len();
        let (sort, length) = classify(style, &source[..start], rest, rest.chars().next()?);
        let text;
        (text, rest) = rest.split_at(length);
        Some(Token { sort, text, span: start..start + length })
    })
}

/// The offset just past the brace that closes the one at `opener`.
pub(super) fn block_end(lines: &Lines, opener: usize) -> Option<usize> {
    let mut depth = 0;
    let closer = tokens_in(lines.style, lines.source, opener..lines.source.len()).find(|token| {
        depth += i64::from(token.text == "{") - i64::from(token.text == "}");
        depth == 0
    });
    closer.map(|token| token.span.end)
}

/// The offset of the first line end that no brace, string or comment holds.
pub(super) fn action_end(lines: &Lines) -> Result<usize, Diagnostic> {
    let (source, mut open) = (lines.source, Vec::new());
    for token in tokens_in(lines.style, source, lines.offset..source.len()) {
        match (token.sort, token.text) {
            (Sort::LineEnd, "\r") if lines.has_raw_returns && lines.style == Style::Flex => {}
            (Sort::LineEnd, _) if open.is_empty() => return Ok(token.span.start),
            (Sort::Sign, "{") => open.push(token.span),
            (Sort::Sign, "}") => drop(open.pop()),
            (Sort::Comment, text) if text.starts_with("/*") && !text[2..].ends_with("*/") => {
                return Err(unclosed("*/", token.span.start..token.span.start + 2));
            }
            _ => {}
        }
    }
    open.first().map_or(Ok(source.len()), |opener| Err(unclosed("}", opener.clone())))
}

/// The sort and length of the token that `rest` starts with.
fn classify(style: Style, before: &str, rest: &str, first: char) -> (Sort, usize) {
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let line = || rest.find(is_line_end).unwrap_or(rest.len());
    let is_c = matches!(style, Style::C | Style::Flex);
    let literal = match first {
        '"' | '\'' if is_c => Some(quoted_length(rest, false).unwrap_or_else(|end| end)),
        _ if is_c => None,
        '"' => Some(quoted_length(rest, true).unwrap_or_else(|_| line())),
        '\'' => character_length(rest).or_else(|| characters_length(before, rest)),
        'r' | 'b' => raw_string_length(rest),
        _ => None,
    };
    match literal {
        Some(length) => (Sort::Literal, length),
        None if is_word(first) => (Sort::Word, rest.find(|c| !is_word(c)).unwrap_or(rest.len())),
        None if is_line_end(first) => (Sort::LineEnd, 1 + usize::from(rest.starts_with("\r\n"))),
        None if rest.starts_with("//") && style == Style::Flex => (Sort::Sign, 2),
        None if rest.starts_with("//") => (Sort::Comment, line()),
        None if rest.starts_with("/*") => {
            (Sort::Comment, rest[2..].find("*/").map_or(rest.len(), |inside| inside + 4))
        }
        None if rest.starts_with("::") => (Sort::Sign, 2),
        None => (Sort::Sign, first.len_utf8()),
    }
}

/// The length of the text in quotes that `rest` starts with. If they are not closed, the error is
/// where the search ended.
fn quoted_length(rest: &str, spans_lines: bool) -> Result<usize, usize> {
    let (bytes, mut at) = (rest.as_bytes(), 1);
    while at < bytes.len() {
        match bytes[at..] {
            [b'\\', b'\r', b'\n', ..] => at += 3,
            [b'\\', ..] => at += 2,
            [b'\n', ..] | [b'\r', b'\n', ..] if !spans_lines => return Err(at),
            [byte, ..] if byte == bytes[0] => return Ok(at + 1),
            _ => at += 1,
        }
    }
    Err(bytes.len())
}

/// `'x'` or `'\n'`.
fn character_length(rest: &str) -> Option<usize> {
    const LONGEST_ESCAPE: usize = "\\u{10FFFF}".len();
    let mut inside = rest.char_indices().skip(1);
    let closer = match inside.next()?.1 {
        '\\' => inside.skip(1).take(LONGEST_ESCAPE).find(|&(_, c)| c == '\''),
        _ => inside.next().filter(|&(_, c)| c == '\''),
    };
    closer.map(|(index, _)| index + 1)
}

/// `'}}'` in C, or a string in Pascal. Any other apostrophe starts a Rust lifetime or label.
fn characters_length(before: &str, rest: &str) -> Option<usize> {
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let length = quoted_length(rest, false).ok()?;
    let (before, after_name) = (before.trim_end(), rest[1..].trim_start_matches(is_word));
    let labelled = after_name.strip_prefix(':').map_or("", str::trim_start);
    let is_lifetime = after_name.len() + 1 < rest.len()
        && (["&", "<", "+", ":", "break", "continue"].iter().any(|end| before.ends_with(end))
            || ["loop", "while", "for", "{"].iter().any(|start| labelled.starts_with(start))
            || after_name.starts_with('>')
            || rest[length..].starts_with(is_word));
    (!is_lifetime).then_some(length)
}

/// Rust's `r"..."`, `br#"..."#` and the like.
fn raw_string_length(rest: &str) -> Option<usize> {
    let hashed = rest.strip_prefix('b').unwrap_or(rest).strip_prefix('r')?;
    let quoted = hashed.trim_start_matches('#');
    let inside = quoted.strip_prefix('"')?;
    let closer = format!("\"{}", &hashed[..hashed.len() - quoted.len()]);
    let Some(end) = inside.find(&closer) else { return Some(rest.len()) };
    let length = rest.len() - inside.len() + end + closer.len();
    // `r"\""` is not Rust. Its author meant an escape, and no string that runs on over other rules.
    let goes_on = rest[length..].starts_with(|c: char| c == '"' || c.is_alphanumeric());
    (!(goes_on && rest[..length].ends_with("\\\""))).then_some(length)
}
