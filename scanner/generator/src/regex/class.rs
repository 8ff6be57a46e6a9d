//! Reads escapes and character classes, such as `\n` and `[^a-z]`, for the pattern reader.
//!
//! Without `%option unicode`, the characters up to U+00FF stand for the 256 bytes.

use std::ops::RangeInclusive;

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};

use super::cursor::Cursor;
use super::{ByteSet, Node, PatternError, PatternProblem, Span, utf8};

/// What the characters of a class stand for.
#[derive(Clone, Copy)]
pub(super) struct Alphabet {
    pub(super) unicode: bool,
    pub(super) caseless: bool,
    /// Whether escapes are just flex's: `\p` is a letter, and `\777` wraps round.
    pub(super) as_flex: bool,
}

impl Alphabet {
    /// The tree that matches one member of `class`.
    pub(super) fn tree(self, class: &ClassUnicode) -> Vec<Node> {
        if self.unicode {
            return utf8::encode(class);
        }
        let bytes = class.iter().flat_map(|range| range.start() as u8..=range.end() as u8);
        vec![Node::Bytes(bytes.collect::<ByteSet>())]
    }

    /// The class of one character, in both cases if case is ignored.
    pub(super) fn single(self, c: char) -> ClassUnicode {
        self.fold(between(c, c))
    }

    /// `.`
    pub(super) fn any(self, with_newline: bool) -> ClassUnicode {
        self.complement(&if with_newline { ClassUnicode::empty() } else { between('\n', '\n') })
    }

    /// Reads what follows a backslash.
    pub(super) fn escape(self, cursor: &mut Cursor) -> Result<char, PatternError> {
        let start = cursor.offset - 1;
        let escaped = if cursor.peek().is_some_and(|c| c.is_digit(8)) {
            let wrapped = |c| if self.as_flex { char::from(c as u8) } else { c };
            number(cursor, 8, 3).map(wrapped).filter(|&c| self.unicode || c <= '\u{ff}')
        } else {
            match cursor.bump_in_line() {
                Some('a') => Some('\x07'),
                Some('b') => Some('\x08'),
                Some('f') => Some('\x0c'),
                Some('n') => Some('\n'),
                Some('r') => Some('\r'),
                Some('t') => Some('\t'),
                Some('v') => Some('\x0b'),
                Some('u' | 'x') if self.unicode && cursor.eat("{") => {
                    number(cursor, 16, 6).filter(|_| cursor.eat("}"))
                }
                Some('u') if self.unicode => number(cursor, 16, 4),
                Some('x') => number(cursor, 16, 2).or(Some('x')),
                other => other,
            }
        };
        escaped.ok_or_else(|| PatternProblem::BadEscape.at(cursor.since(start)))
    }

    /// Reads `\p{name}` or `\P{name}`, if that comes next.
    pub(super) fn property(
        self,
        cursor: &mut Cursor,
    ) -> Result<Option<ClassUnicode>, PatternError> {
        let start = cursor.offset;
        if self.as_flex {
            return Ok(None);
        }
        let negated = cursor.eat("\\P{");
        if !negated && !cursor.eat("\\p{") {
            return Ok(None);
        }
        let name = cursor.eat_while(|c| !matches!(c, '}' | '\n' | '\r'));
        let closed = cursor.eat("}");
        let problem = match unicode_property(name) {
            Some(class) if self.unicode && closed => return Ok(Some(self.finish(class, negated))),
            Some(_) if closed => PatternProblem::NeedsUnicode,
            _ if !self.unicode => {
                // To flex this is a `p` and a brace.
                cursor.offset = start;
                return Ok(None);
            }
            _ if closed => PatternProblem::UnknownClass(name.to_owned()),
            _ => PatternProblem::Unclosed("}"),
        };
        Err(problem.at(cursor.since(start)))
    }

    /// Reads `[...]`, and any further classes joined to it by `{-}` and `{+}`. A member whose
    /// meaning is unclear when case is ignored is noted as `ambiguous`.
    pub(super) fn class(
        self,
        cursor: &mut Cursor,
        ambiguous: &mut Option<Span>,
    ) -> Result<ClassUnicode, PatternError> {
        let mut class = self.class_operand(cursor, ambiguous)?;
        loop {
            if cursor.eat("{-}") {
                class.difference(&self.class_operand(cursor, ambiguous)?);
            } else if cursor.eat("{+}") {
                class.union(&self.class_operand(cursor, ambiguous)?);
            } else {
                return Ok(class);
            }
        }
    }

    fn class_operand(
        self,
        cursor: &mut Cursor,
        ambiguous: &mut Option<Span>,
    ) -> Result<ClassUnicode, PatternError> {
        let start = cursor.offset;
        if let Some(class) = self.property(cursor)? {
            return Ok(class);
        }
        if !cursor.eat("[") {
            return Err(PatternProblem::BadClassOperation.at(start.saturating_sub(3)..start));
        }
        let negated = cursor.eat("^");
        // A `]` that comes first is a member.
        let mut members = self.member(cursor, start, ambiguous)?.ranges().to_vec();
        while !cursor.eat("]") {
            members.extend(self.member(cursor, start, ambiguous)?.ranges());
        }
        let class = ClassUnicode::new(members);
        Ok(if negated { self.complement(&class) } else { class })
    }

    /// A member, in both cases if case is ignored.
    fn member(
        self,
        cursor: &mut Cursor,
        opener: usize,
        ambiguous: &mut Option<Span>,
    ) -> Result<ClassUnicode, PatternError> {
        let (start, text) = (cursor.offset, cursor.rest());
        if let Some(class) = self.property(cursor)? {
            return Ok(class);
        }
        if let Some(class) = self.posix(cursor)? {
            let name = &text[..cursor.offset - start];
            let is_one_case =
                ["[:^lower:]", "[:^upper:]"].iter().any(|one| name.eq_ignore_ascii_case(one));
            if self.caseless && !self.unicode && is_one_case {
                // flex takes it for no character at all.
                ambiguous.get_or_insert(cursor.since(start));
                return Ok(ClassUnicode::empty());
            }
            return Ok(class);
        }
        let mut before = self.characters(cursor, opener)?;
        let mut class = ClassUnicode::empty();
        if !cursor.rest().starts_with("-]") && cursor.eat("-") {
            let mut after = self.characters(cursor, opener)?;
            let (first, last) = (before.remove(before.len() - 1), after.remove(0));
            if first > last {
                return Err(PatternProblem::Backwards.at(cursor.since(start)));
            }
            class = self.fold(between(first, last));
            // flex adds the other case only to a range between letters of one case.
            let is_within =
                |letters: RangeInclusive<char>| letters.contains(&first) && letters.contains(&last);
            if !self.unicode
                && !is_within('a'..='z')
                && !is_within('A'..='Z')
                && class != between(first, last)
            {
                ambiguous.get_or_insert(cursor.since(start));
                class = between(first, last);
            }
            before.append(&mut after);
        }
        before.into_iter().for_each(|c| class.union(&self.single(c)));
        Ok(class)
    }

    /// One character of a class; or, as flex sees it, the several bytes of one.
    fn characters(self, cursor: &mut Cursor, opener: usize) -> Result<Vec<char>, PatternError> {
        let mut next = cursor.bump_in_line();
        if next == Some('\\') {
            if cursor.peek().is_none_or(|c| c.is_ascii()) {
                return Ok(vec![self.escape(cursor)?]);
            }
            next = cursor.bump();
        }
        match next {
            None => Err(PatternProblem::Unclosed("]").at(opener..opener + 1)),
            Some(c) if self.unicode => Ok(vec![c]),
            Some(c) => Ok(cursor.bytes_of(c).into_iter().map(char::from).collect()),
        }
    }

    /// Reads `[:name:]` or `[:^name:]`, if that comes next.
    fn posix(self, cursor: &mut Cursor) -> Result<Option<ClassUnicode>, PatternError> {
        let mut ahead = *cursor;
        let (opened, negated) = (ahead.eat("[:"), ahead.eat("^"));
        let name = ahead.eat_while(|c| opened && c.is_ascii_alphabetic());
        if name.is_empty() || !ahead.eat(":]") {
            return Ok(None);
        }
        let unknown = PatternProblem::UnknownClass(name.to_owned()).at(ahead.since(cursor.offset));
        let holds = posix_class(&name.to_ascii_lowercase()).ok_or(unknown)?;
        let members = (0..128).filter(holds).map(char::from);
        *cursor = ahead;
        let class = ClassUnicode::new(members.map(|c| ClassUnicodeRange::new(c, c)));
        Ok(Some(self.finish(class, negated)))
    }

    /// Case is folded first, so that `[^a]` leaves out `A` as well.
    pub(super) fn finish(self, class: ClassUnicode, negated: bool) -> ClassUnicode {
        let class = self.fold(class);
        if negated { self.complement(&class) } else { class }
    }

    fn fold(self, mut class: ClassUnicode) -> ClassUnicode {
        if self.caseless && self.unicode {
            class.case_fold_simple();
        } else if self.caseless {
            let ascii = class.iter().flat_map(|range| range.start()..=range.end().min('z'));
            let letters = ascii.filter(char::is_ascii_alphabetic);
            let swapped = letters.map(|c| char::from(c as u8 ^ 0x20));
            class.union(&ClassUnicode::new(swapped.map(|c| ClassUnicodeRange::new(c, c))));
        }
        class
    }

    fn complement(self, class: &ClassUnicode) -> ClassUnicode {
        let mut all = between('\0', if self.unicode { char::MAX } else { '\u{ff}' });
        all.difference(class);
        all
    }
}

pub(super) fn between(first: char, last: char) -> ClassUnicode {
    ClassUnicode::new([ClassUnicodeRange::new(first, last)])
}

/// The character whose code is written next, in at most `most` digits.
fn number(cursor: &mut Cursor, radix: u32, most: usize) -> Option<char> {
    let mut room = 0..most;
    let digits = cursor.eat_while(|c| c.is_digit(radix) && room.next().is_some());
    char::from_u32(u32::from_str_radix(digits, radix).ok()?)
}

fn posix_class(name: &str) -> Option<fn(&u8) -> bool> {
    Some(match name {
        "alnum" => u8::is_ascii_alphanumeric,
        "alpha" => u8::is_ascii_alphabetic,
        "blank" => |byte| matches!(byte, b' ' | b'\t'),
        "cntrl" => u8::is_ascii_control,
        "digit" => u8::is_ascii_digit,
        "graph" => u8::is_ascii_graphic,
        "lower" => u8::is_ascii_lowercase,
        "print" => |byte| matches!(byte, b' '..=b'~'),
        "punct" => u8::is_ascii_punctuation,
        "space" => |byte| matches!(byte, b' ' | b'\t'..=b'\r'),
        "upper" => u8::is_ascii_uppercase,
        "xdigit" => u8::is_ascii_hexdigit,
        _ => return None,
    })
}

fn unicode_property(name: &str) -> Option<ClassUnicode> {
    match regex_syntax::parse(&format!("\\p{{{name}}}")).ok()?.into_kind() {
        HirKind::Class(Class::Unicode(class)) => Some(class),
        HirKind::Literal(only) => {
            str::from_utf8(&only.0).ok()?.chars().next().map(|c| between(c, c))
        }
        _ => None,
    }
}
