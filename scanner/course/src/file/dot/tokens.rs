//! The tokens of DOT, without its comments.

use retract_scanner::regex::Span;

use crate::file::markup;
use crate::problem::Problem;
use crate::signs::is_blank;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Token<'t> {
    /// A name, a number or a keyword.
    Word(&'t str),
    /// What a string in quotes or in `<…>` shows.
    Text(String),
    /// `->`, `--`, or any other one character.
    Sign(&'t str),
    End,
}

pub(super) struct Tokens<'t> {
    text: &'t str,
    at: usize,
}

impl<'t> Tokens<'t> {
    pub(super) fn new(text: &'t str) -> Self {
        Self { text, at: 0 }
    }

    pub(super) fn next(&mut self) -> Result<(Token<'t>, Span), Problem> {
        self.skip_comments()?;
        let (start, rest) = (self.at, &self.text[self.at..]);
        let is_word =
            |c: char| c.is_alphanumeric() || "_.".contains(c) || !c.is_ascii() && !is_blank(c);
        let word =
            |from: usize| from + rest[from..].find(|c| !is_word(c)).unwrap_or(rest.len() - from);
        let (token, length) = match rest.as_bytes() {
            [] => (Token::End, 0),
            [b'"', ..] => quoted_string(rest).ok_or_else(|| self.unclosed("\""))?,
            [b'<', ..] => html_string(rest).ok_or_else(|| self.unclosed(">"))?,
            [b'-', b'>' | b'-', ..] => (Token::Sign(&rest[..2]), 2),
            [b'-', b'0'..=b'9' | b'.', ..] => (Token::Word(&rest[..word(1)]), word(1)),
            _ if word(0) > 0 => (Token::Word(&rest[..word(0)]), word(0)),
            _ => (Token::Sign(&rest[..1]), 1),
        };
        self.at += length;
        Ok((token, start..self.at))
    }

    fn skip_comments(&mut self) -> Result<(), Problem> {
        loop {
            let rest = self.text[self.at..].trim_start_matches(is_blank);
            self.at = self.text.len() - rest.len();
            self.at += match rest.as_bytes() {
                [b'/', b'*', ..] => rest[2..].find("*/").ok_or_else(|| self.unclosed("*/"))? + 4,
                [b'/', b'/', ..] | [b'#', ..] => rest.find(['\n', '\r']).unwrap_or(rest.len()),
                _ => return Ok(()),
            };
        }
    }

    fn unclosed(&self, closer: &str) -> Problem {
        Problem::new("unclosed", format!("this is never closed by `{closer}`"))
            .at(self.at..self.at + 1)
    }
}

/// The string at the start of `rest`, and its length there.
fn quoted_string(rest: &str) -> Option<(Token<'static>, usize)> {
    let (mut text, mut characters) = (String::new(), rest.char_indices().skip(1));
    loop {
        match characters.next()? {
            (at, '"') => return Some((Token::Text(markup::with_entities_read(&text)), at + 1)),
            (_, '\\') => match characters.next()?.1 {
                c @ ('"' | '\\') => text.push(c),
                'n' | 'l' | 'r' if !rest[characters.clone().next()?.0..].starts_with("ambda") => {
                    text.push('\n');
                }
                '\n' | '\r' => {}
                c => text.extend(['\\', c]),
            },
            (_, c) => text.push(c),
        }
    }
}

fn html_string(rest: &str) -> Option<(Token<'static>, usize)> {
    let mut depth = 0;
    let end = rest.find(|c| {
        depth += i64::from(c == '<') - i64::from(c == '>');
        depth == 0
    })?;
    Some((Token::Text(markup::text_of(&rest[1..end])), end + 1))
}
