//! Patterns that are legal, but unlikely to mean what their author thinks.

use std::fmt;

use super::reader::Reader;
use retract_lex::internal::look_alike;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Doubt {
    /// A quote, dash or space that a word processor put in place of ASCII.
    Pasted(char),
    /// Without `%option unicode`, a class holds the bytes of this character one by one.
    BytesInClass(char),
    /// `\d`, `\s` or `\w`, which in lex is only the letter.
    PerlClass(char),
}

impl Doubt {
    /// The doubt about a character that is neither quoted nor escaped. Signs such as `≤` and `×` raise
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
        let mut characters = item.chars();
        let doubt = match [characters.next(), characters.next(), characters.next()] {
            [Some(c), None, _] => Doubt::pasted(c),
            [Some('\\'), Some(c), None] => Doubt::escaped(c),
            _ => None,
        };
        self.doubt = self.doubt.take().or(doubt.map(|doubt| (doubt, self.cursor.since(start))));
    }

    /// Looks at the class that has been read since `start`.
    pub(super) fn review_class(&mut self, start: usize) {
        let class = &self.source[self.cursor.since(start)];
        let mut is_escaped = false;
        let found = class.char_indices().find_map(|(index, c)| {
            let (first, end) = (index - usize::from(is_escaped), index + c.len_utf8());
            let is_in_range = class[..index].ends_with(|c: char| c.is_ascii_alphanumeric())
                && class[end..].starts_with(|c: char| c.is_ascii_alphanumeric());
            let doubt = if is_escaped { Doubt::escaped(c) } else { None }
                .or(Doubt::pasted(c).filter(|_| is_in_range))
                .or((!c.is_ascii() && !self.syntax.unicode).then_some(Doubt::BytesInClass(c)));
            is_escaped = c == '\\' && !is_escaped;
            Some((doubt?, start + first..start + end))
        });
        self.doubt = self.doubt.take().or(found);
    }
}

impl fmt::Display for Doubt {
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
        }
    }
}
