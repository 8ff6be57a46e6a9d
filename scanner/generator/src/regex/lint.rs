//! Lints: patterns that are legal, but unlikely to mean what their author thinks. The pattern reader
//! looks for them as it goes, and they become warnings.

use std::fmt;

use super::reader::Reader;
use retract_base::look_alike;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lint {
    /// A quote, dash or space that a word processor put in place of ASCII.
    Pasted(char),
    /// Without `%option unicode`, a class holds the bytes of this character one by one.
    BytesInClass(char),
    /// `\d`, `\s` or `\w`, which in lex is only the letter.
    PerlClass(char),
    /// `*?` or the like, which in lex is an optional repetition, and not a lazy one.
    LazyRepeat,
    /// `\b` outside a class, which in lex is a backspace.
    WordBoundary,
    /// `&&` in a class, which in lex is only the character.
    Intersection,
    /// Case is ignored, and a range or `[:^lower:]` holds some letters in one case only.
    AmbiguousCase,
}

impl Lint {
    /// The lint about a character that is neither quoted nor escaped. Signs such as `≤` and `×` raise
    /// none, since they are some languages' tokens.
    pub(crate) fn pasted(c: char) -> Option<Self> {
        (look_alike(c).is_some() && !"…×÷≤≥′".contains(c)).then_some(Self::Pasted(c))
    }

    fn escaped(c: char) -> Option<Self> {
        "dswDSW".contains(c).then_some(Self::PerlClass(c))
    }

    pub(crate) fn code(self) -> &'static str {
        match self {
            Self::Pasted(_) => "pasted-character",
            Self::BytesInClass(_) => "bytes-in-class",
            Self::PerlClass(_) => "perl-class",
            Self::LazyRepeat => "lazy-repeat",
            Self::WordBoundary => "word-boundary",
            Self::Intersection => "class-intersection",
            Self::AmbiguousCase => "ambiguous-case",
        }
    }

    pub(crate) fn help(self) -> String {
        match self {
            Self::Pasted(c) => {
                let advice = look_alike(c).map_or("", |(_, advice)| advice);
                // A lex string is in double quotes.
                let advice = advice.replace("`'`", "`\"`");
                format!("{advice}; to match the character itself, put `\\` before it")
            }
            Self::BytesInClass(_) => "add `%option unicode` before the first `%%`".to_owned(),
            Self::LazyRepeat => {
                "to stop at the first closer, add `%option lazy`, or keep the closer out \
                                 of what is repeated, as in `\"[^\"]*\"`"
                    .to_owned()
            }
            Self::WordBoundary => "the longest match keeps a word whole already; to test the next \
                                   character, write `/[^[:alnum:]_]`, and for a backspace `\\x08`"
                .to_owned(),
            Self::Intersection => {
                "for `[a-z&&[^aeiou]]`, write the difference `[a-z]{-}[aeiou]`".to_owned()
            }
            Self::AmbiguousCase => {
                "give the letters a range of their own, as in `[a-z]`".to_owned()
            }
            Self::PerlClass(c) => {
                let members = match c.to_ascii_lowercase() {
                    'd' => "0-9",
                    's' => "[:space:]",
                    _ => "[:alnum:]_",
                };
                let negation = if c.is_ascii_uppercase() { "^" } else { "" };
                format!("for the class, write `[{negation}{members}]`")
            }
        }
    }
}

impl Reader<'_> {
    /// Looks at the operand or operator that has been read since `start`.
    pub(super) fn review_item(&mut self, start: usize) {
        // After a name, the cursor is in its definition, which may come earlier.
        let Some(item) = self.source.get(self.cursor.since(start)) else { return };
        let is_count =
            item.strip_prefix('{').is_some_and(|rest| rest.starts_with(char::is_numeric));
        let repeat_end =
            (is_count || matches!(item, "*" | "+" | "?")).then_some(self.cursor.offset);
        // After a fixed count, as in `a{2}?`, laziness would mean nothing, so the `?` is meant.
        let repeat_end = repeat_end.filter(|_| !is_count || item.contains(','));
        let follows_repeat = std::mem::replace(&mut self.repeat_end, repeat_end) == Some(start);
        let mut characters = item.chars();
        let lint = match [characters.next(), characters.next(), characters.next()] {
            [Some('?'), None, _] if follows_repeat => Some(Lint::LazyRepeat),
            [Some(c), None, _] => Lint::pasted(c),
            [Some('\\'), Some('b'), None] => Some(Lint::WordBoundary),
            [Some('\\'), Some(c), None] => Lint::escaped(c),
            _ => None,
        };
        self.lint = self.lint.take().or(lint.map(|lint| (lint, self.cursor.since(start))));
    }

    /// Looks at the class that has been read since `start`.
    pub(super) fn review_class(&mut self, start: usize) {
        let class = &self.source[self.cursor.since(start)];
        let mut is_escaped = false;
        let found = class.char_indices().find_map(|(index, c)| {
            let (first, end) = (index - usize::from(is_escaped), index + c.len_utf8());
            let is_in_range = class[..index].ends_with(|c: char| c.is_ascii_alphanumeric())
                && class[end..].starts_with(|c: char| c.is_ascii_alphanumeric());
            let is_stray = self.strays.binary_search_by_key(&(start + index), |stray| stray.offset);
            let is_several_bytes = !c.is_ascii() && !self.syntax.unicode && is_stray.is_err();
            let lint = if is_escaped { Lint::escaped(c) } else { None }
                .or(Lint::pasted(c).filter(|_| is_in_range))
                .or(is_several_bytes.then_some(Lint::BytesInClass(c)));
            if !is_escaped && class[index..].starts_with("&&") {
                return Some((Lint::Intersection, start + index..start + index + 2));
            }
            is_escaped = c == '\\' && !is_escaped;
            Some((lint?, start + first..start + end))
        });
        self.lint = self.lint.take().or(found);
    }
}

impl fmt::Display for Lint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Pasted(c) => {
                let name = look_alike(c).map_or("", |(name, _)| name);
                write!(f, "this {name} (U+{:04X}) has no special meaning", u32::from(c))
            }
            Self::BytesInClass(c) => {
                write!(f, "this class matches single bytes of {c:?}, and not the character")
            }
            Self::PerlClass(c) => write!(f, "`\\{c}` matches only the letter `{c}`"),
            Self::LazyRepeat => f.write_str(
                "this `?` makes the repetition optional, not lazy: the longest match wins",
            ),
            Self::AmbiguousCase => {
                f.write_str("letter case is ignored, but not in this part of the class")
            }
            Self::WordBoundary => f.write_str("`\\b` matches a backspace, not a word boundary"),
            Self::Intersection => {
                f.write_str("`&&` in a class is the character `&`, not an intersection")
            }
        }
    }
}
