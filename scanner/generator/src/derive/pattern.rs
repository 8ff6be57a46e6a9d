//! Reads the text of a rule: the `regex` crate's syntax, with subpatterns and look-ahead added.

use std::ops::Range;

use proc_macro2::Span;
use regex_syntax::hir::{Capture, Hir, HirKind, Look, Repetition};
use regex_syntax::{ParserBuilder, ast};
use syn::{Error, Result};

use super::Errors;
use super::definition::{Definition, Rule, Text};
use super::options::unknown_name;

/// The longest pattern, with its subpatterns written out.
const MAX_PATTERN_BYTES: usize = 1 << 20;

/// The parser knows no look-ahead, so `(?=` and `(?!` become groups of these names.
const FOLLOWED: &str = "__followed";
const NOT_FOLLOWED: &str = "__not_followed";

/// What the text of a rule means.
pub(super) struct Meaning {
    /// Whether it matches only at the start of a line.
    pub(super) anchored: bool,
    pub(super) head: Hir,
    pub(super) ahead: Option<Ahead>,
    pub(super) priority: usize,
}

/// What must come after the head.
pub(super) enum Ahead {
    Followed(Hir),
    NotFollowed(Hir),
}

/// Reads the rules of one enum.
pub(super) struct Patterns<'d> {
    definition: &'d Definition,
    /// Each subpattern so far, written out.
    subpatterns: Vec<(String, String)>,
}

/// A pattern as the parser sees it.
struct Written<'t> {
    source: &'t Text,
    text: String,
    /// For each byte of `text`, the bytes of `source` that it comes from.
    origins: Vec<Range<usize>>,
}

impl<'d> Patterns<'d> {
    pub(super) fn new(definition: &'d Definition, errors: &mut Errors) -> Self {
        let mut patterns = Self { definition, subpatterns: Vec::new() };
        for (name, text) in &definition.subpatterns {
            if patterns.subpatterns.iter().any(|(other, _)| name == other) {
                errors
                    .add(Error::new(name.span(), format!("subpattern `{name}` is defined twice")));
            }
            let written = patterns.write_out(text, false).and_then(|mut written| {
                let flag = if text.is_bytes() { "-u" } else { "u" };
                let group = format!("(?{flag}:{})", written.text);
                written.parse(false).map(|_| group)
            });
            patterns
                .subpatterns
                .push((name.to_string(), errors.note(written).unwrap_or("x".into())));
        }
        patterns
    }

    pub(super) fn meaning(&self, rule: &Rule) -> Result<Meaning> {
        let hir = match rule.is_literal && !rule.ignores_case {
            true => Hir::literal(&rule.text.bytes[..]),
            false => self.write_out(&rule.text, rule.is_literal)?.parse(rule.ignores_case)?,
        };
        let hir = if self.definition.is_greedy { greedy(&hir) } else { hir };
        if self.definition.is_utf8 && !hir.properties().is_utf8() {
            return Err(rule.error("this can match bytes that are not UTF-8; to scan `[u8]`, add `#[lex(utf8 = false)]`"));
        }
        let mut parts = match hir.kind() {
            HirKind::Concat(parts) => parts.clone(),
            _ => vec![hir],
        };
        let anchored = *parts[0].kind() == HirKind::Look(Look::StartLF);
        let ahead = parts.last().and_then(ahead);
        parts.truncate(parts.len() - usize::from(ahead.is_some()));
        let head = Hir::concat(parts.split_off(usize::from(anchored)));
        check_placing(&head, ahead.as_ref()).map_err(|message| rule.error(message))?;
        let usual = if rule.is_literal { 2 * rule.text.bytes.len() } else { priority(&head) };
        Ok(Meaning { anchored, head, ahead, priority: rule.priority.unwrap_or(usual) })
    }

    /// Puts in the subpatterns, and escapes what the parser would not take as itself.
    fn write_out<'t>(&self, source: &'t Text, is_literal: bool) -> Result<Written<'t>> {
        let mut written = Written { source, text: String::new(), origins: Vec::new() };
        let (mut at, mut is_escaped) = (0, false);
        while let Some(&byte) = source.bytes.get(at) {
            let rest = &source.bytes[at..];
            let (piece, length) = if byte >= 0x80 && source.is_bytes() {
                (format!("\\x{byte:02X}"), 1)
            } else if let Some(name) = reference(rest).filter(|_| !is_literal && !is_escaped) {
                let length = name.len() + "(?&)".len();
                let Some((_, body)) = self.subpatterns.iter().find(|(other, _)| other == name)
                else {
                    let known = self.subpatterns.iter().map(|(other, _)| other.clone());
                    return Err(point(
                        source,
                        at..at + length,
                        &unknown_name("subpattern", name, known),
                    ));
                };
                (body.clone(), length)
            } else {
                let length = (byte.leading_ones() as usize).max(1);
                let character = String::from_utf8_lossy(&rest[..length]);
                (
                    if is_literal { regex_syntax::escape(&character) } else { character.into() },
                    length,
                )
            };
            written.origins.extend(std::iter::repeat_n(at..at + length, piece.len()));
            written.text += &piece;
            if written.text.len() > MAX_PATTERN_BYTES {
                let message = format!("written out, this is longer than {MAX_PATTERN_BYTES} bytes");
                return Err(Error::new(source.literal.span(), message));
            }
            (at, is_escaped) = (at + length, byte == b'\\' && !is_escaped);
        }
        Ok(written)
    }
}

impl Written<'_> {
    fn parse(&mut self, ignores_case: bool) -> Result<Hir> {
        let mut parser = ParserBuilder::new();
        parser.utf8(false).unicode(!self.source.is_bytes()).case_insensitive(ignores_case);
        loop {
            let (span, message) = match parser.build().parse(&self.text) {
                Ok(hir) => return Ok(hir),
                Err(regex_syntax::Error::Parse(error)) => {
                    let is_look = *error.kind() == ast::ErrorKind::UnsupportedLookAround;
                    if is_look && self.rename_look_ahead(error.span().start.offset) {
                        continue;
                    }
                    let own = "a pattern has one look-ahead at most, and no look-behind";
                    (*error.span(), if is_look { own.to_owned() } else { error.kind().to_string() })
                }
                Err(regex_syntax::Error::Translate(error)) => {
                    (*error.span(), error.kind().to_string())
                }
                Err(other) => return Err(Error::new(self.source.literal.span(), other)),
            };
            let length = self.source.bytes.len();
            let origin = |at: usize| self.origins.get(at).cloned().unwrap_or(length..length);
            let last = span.end.offset.saturating_sub(1).max(span.start.offset);
            return Err(point(
                self.source,
                origin(span.start.offset).start..origin(last).end,
                &message,
            ));
        }
    }

    /// Makes a group of the look-ahead that opens at `at`, if that is one and is the first.
    fn rename_look_ahead(&mut self, at: usize) -> bool {
        let name = match self.text.get(at..at + 3) {
            _ if self.text.contains(FOLLOWED) || self.text.contains(NOT_FOLLOWED) => return false,
            Some("(?=") => FOLLOWED,
            Some("(?!") => NOT_FOLLOWED,
            _ => return false,
        };
        let (opener, origin) = (format!("(?<{name}>"), self.origins[at].clone());
        self.text.replace_range(at..at + 3, &opener);
        self.origins.splice(at..at + 3, std::iter::repeat_n(origin, opener.len()));
        true
    }
}

/// The name, if the text starts with `(?&name)`.
fn reference(text: &[u8]) -> Option<&str> {
    let rest = text.strip_prefix(b"(?&")?;
    let length = rest
        .iter()
        .position(|&byte| byte.is_ascii() && !byte.is_ascii_alphanumeric() && byte != b'_')?;
    str::from_utf8(&rest[..length]).ok().filter(|_| length > 0 && rest[length] == b')')
}

fn ahead(hir: &Hir) -> Option<Ahead> {
    let HirKind::Capture(group) = hir.kind() else { return None };
    match group.name.as_deref()? {
        FOLLOWED => Some(Ahead::Followed((*group.sub).clone())),
        NOT_FOLLOWED => Some(Ahead::NotFollowed((*group.sub).clone())),
        _ => None,
    }
}

/// The same pattern with no lazy repetition.
fn greedy(hir: &Hir) -> Hir {
    let mut parts = Vec::from_iter(hir.kind().subs().iter().map(greedy));
    match hir.kind() {
        HirKind::Repetition(repeated) => {
            Hir::repetition(Repetition { greedy: true, ..repeated.with(parts.remove(0)) })
        }
        HirKind::Capture(Capture { index, name, .. }) => {
            Hir::capture(Capture { index: *index, name: name.clone(), sub: parts.remove(0).into() })
        }
        HirKind::Concat(_) => Hir::concat(parts),
        HirKind::Alternation(_) => Hir::alternation(parts),
        _ => hir.clone(),
    }
}

fn has_look_ahead(hir: &Hir) -> bool {
    ahead(hir).is_some() || hir.kind().subs().iter().any(has_look_ahead)
}

/// Checks that assertions and look-ahead stand where an automaton can test them.
fn check_placing(head: &Hir, ahead: Option<&Ahead>) -> std::result::Result<(), &'static str> {
    let (all, first) = (head.properties().look_set(), head.properties().look_set_prefix_any());
    let tail = ahead.map(|(Ahead::Followed(tail) | Ahead::NotFollowed(tail))| tail.properties());
    Err(match () {
        () if has_look_ahead(head) => {
            "a look-ahead must end the whole pattern; give each alternative a `#[regex]` of its own"
        }
        () if head.properties().minimum_len() == Some(0) => {
            "this can match the empty string, which would never move the lexer on"
        }
        () if all.contains_word_unicode() => {
            "an automaton cannot test a Unicode word boundary; write `(?!\\w)`, or `(?-u:\\b)` for ASCII"
        }
        () if all.contains(Look::Start) => {
            "`^` is the start of the text; for that of a line, write `(?m:^)`"
        }
        () if first.iter().any(|look| !matches!(look, Look::End | Look::EndLF)) => {
            "only `(?m:^)`, as the first part of the whole pattern, can look at what is before a token"
        }
        () if tail.is_some_and(|tail| !tail.look_set().union(all).is_empty()) => {
            "a pattern with a look-ahead can have no assertion but `(?m:^)`; `(?!.)` is the end of a line"
        }
        () => return Ok(()),
    })
}

/// Two for each character or class that the shortest match must have.
fn priority(hir: &Hir) -> usize {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Literal(literal) => {
            2 * str::from_utf8(&literal.0).map_or(literal.0.len(), |text| text.chars().count())
        }
        HirKind::Class(_) => 2,
        HirKind::Repetition(repeated) => {
            priority(&repeated.sub).saturating_mul(repeated.min as usize)
        }
        HirKind::Capture(group) => priority(&group.sub),
        HirKind::Concat(parts) => parts.iter().map(priority).fold(0, usize::saturating_add),
        HirKind::Alternation(parts) => parts.iter().map(priority).min().unwrap_or(0),
    }
}

/// An error at some bytes of a text. Where the compiler cannot point into a literal, the message does.
fn point(text: &Text, at: Range<usize>, message: &str) -> Error {
    let (token, whole) = (text.token(), String::from_utf8_lossy(&text.bytes));
    let written = token.to_string();
    let open = written.find('"').map_or(0, |quote| quote + 1);
    let bytes = open + at.start..open + at.end;
    // Outside the compiler, a span is counted in characters.
    let count = |end| written.get(..end).map_or(0, |before| before.chars().count());
    let spans = [count(bytes.start)..count(bytes.end), bytes.clone()].map(|it| token.subspan(it));
    let fits = |span: &Span| span.source_text().as_deref() == written.get(bytes.clone());
    if written[open..].starts_with(&*whole)
        && let Some(span) = spans.into_iter().flatten().find(fits)
    {
        return Error::new(span, message);
    }
    let shown = |bytes: &[u8]| -> String {
        let character =
            |c: char| if c.is_control() { c.escape_debug().collect() } else { c.to_string() };
        String::from_utf8_lossy(bytes).chars().map(character).collect()
    };
    let width = |bytes| shown(bytes).chars().count();
    let (before, marks) =
        (" ".repeat(width(&text.bytes[..at.start])), "^".repeat(width(&text.bytes[at]).max(1)));
    Error::new(token.span(), format!("{message}\n    {}\n    {before}{marks}", shown(&text.bytes)))
}
