//! A tokeniser for the C or Rust in a specification. It knows just enough to tell where an action ends
//! and what it says. The readers of the sections and `generate` call it.

use super::Diagnostic;
use super::lines::{is_line_end, unclosed};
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
    let mut rest = &source[span.clone()];
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(|c: char| c.is_whitespace() && !is_line_end(c));
        let start = span.end - rest.len();
        let (sort, length) = classify(rest, rest.chars().next()?);
        let text;
        (text, rest) = rest.split_at(length);
        Some(Token { sort, text, span: start..start + length })
    })
}

/// The offset just past the brace that closes the one at `opener`.
pub(super) fn block_end(source: &str, opener: usize) -> Option<usize> {
    let mut depth = 0;
    let closer = tokens(source, opener..source.len()).find(|token| {
        depth += i64::from(token.text == "{") - i64::from(token.text == "}");
        depth == 0
    });
    closer.map(|token| token.span.end)
}

/// The offset of the first line end after `start` that no brace, string or comment holds.
pub(super) fn action_end(source: &str, start: usize) -> Result<usize, Diagnostic> {
    let mut open = Vec::new();
    for token in tokens(source, start..source.len()) {
        match (token.sort, token.text) {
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
fn classify(rest: &str, first: char) -> (Sort, usize) {
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let line = || rest.find(is_line_end).unwrap_or(rest.len());
    let literal = match first {
        '"' => Some(string_length(rest).unwrap_or_else(line)),
        '\'' => character_length(rest),
        'r' | 'b' => raw_string_length(rest),
        _ => None,
    };
    match literal {
        Some(length) => (Sort::Literal, length),
        None if is_word(first) => (Sort::Word, rest.find(|c| !is_word(c)).unwrap_or(rest.len())),
        None if is_line_end(first) => (Sort::LineEnd, 1 + usize::from(rest.starts_with("\r\n"))),
        None if rest.starts_with("//") => (Sort::Comment, line()),
        None if rest.starts_with("/*") => {
            (Sort::Comment, rest[2..].find("*/").map_or(rest.len(), |inside| inside + 4))
        }
        None if rest.starts_with("::") => (Sort::Sign, 2),
        None => (Sort::Sign, first.len_utf8()),
    }
}

fn string_length(rest: &str) -> Option<usize> {
    let mut escaped = true;
    let closer = rest.bytes().position(|byte| {
        let closes = byte == b'"' && !escaped;
        escaped = byte == b'\\' && !escaped;
        closes
    });
    closer.map(|index| index + 1)
}

/// `'x'` or `'\n'`. Any other apostrophe starts a Rust lifetime or label.
fn character_length(rest: &str) -> Option<usize> {
    const LONGEST_ESCAPE: usize = "\\u{10FFFF}".len();
    let mut inside = rest.char_indices().skip(1);
    let closer = match inside.next()?.1 {
        '\\' => inside.skip(1).take(LONGEST_ESCAPE).find(|&(_, c)| c == '\''),
        _ => inside.next().filter(|&(_, c)| c == '\''),
    };
    closer.map(|(index, _)| index + 1)
}

/// Rust's `r"..."`, `br#"..."#` and the like.
fn raw_string_length(rest: &str) -> Option<usize> {
    let hashed = rest.strip_prefix('b').unwrap_or(rest).strip_prefix('r')?;
    let quoted = hashed.trim_start_matches('#');
    let inside = quoted.strip_prefix('"')?;
    let closer = format!("\"{}", &hashed[..hashed.len() - quoted.len()]);
    Some(
        inside
            .find(&closer)
            .map_or(rest.len(), |end| rest.len() - inside.len() + end + closer.len()),
    )
}
