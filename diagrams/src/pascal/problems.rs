//! The message, label and help for every lexical error in Pascal. `layer.rs` calls [`describe`]
//! when the lexer is asked about an error token.

use retract_scanner::{Problem, illegal_character};

use super::long_tokens::multiline_quotes;
use super::{Dialect, Kind, values};

/// What is wrong with the error token `text` at offset `start`.
pub(super) fn describe(kind: Kind, text: &[u8], start: u64, dialect: Dialect) -> Problem {
    let token = ErrorToken { text, start, dialect };
    match kind {
        Kind::UnclosedString => token.unclosed_string(),
        Kind::UnclosedComment => token.unclosed_comment(),
        Kind::MalformedNumber => token.malformed_number(),
        Kind::NumberTooLarge => token.too_large(),
        Kind::DoubleQuotedString => token
            .problem("double-quotes", "a Pascal string stands in single quotes")
            .label("these are double quotes")
            .help("replace each `\"` with `'`"),
        Kind::ForeignNumber => match text[0] {
            b'$' => token.foreign("hexadecimal numbers", Dialect::Turbo, "write it in decimal"),
            b'&' => token.foreign("octal numbers", Dialect::Fpc, "write it in decimal"),
            _ => token.foreign("binary numbers", Dialect::Fpc, "write it in decimal"),
        },
        Kind::ForeignName if text[0] == b'&' => {
            token.foreign("`&` before a name", Dialect::Fpc, "choose another name")
        }
        Kind::ForeignName => {
            token.foreign("`_` in names", Dialect::Turbo, "use only letters and digits")
        }
        Kind::ForeignCharacter => token.foreign("character codes", Dialect::Turbo, "call `chr`"),
        Kind::ForeignComment => {
            token.foreign("`//` comments", Dialect::Fpc, "put the comment in `{ }`")
        }
        _ => token.illegal(),
    }
}

struct ErrorToken<'t> {
    text: &'t [u8],
    start: u64,
    dialect: Dialect,
}

impl ErrorToken<'_> {
    fn problem(&self, code: &'static str, message: impl Into<String>) -> Problem {
        Problem::new(code, message, self.start..self.start + self.text.len() as u64)
    }

    /// A problem that points only at the opener of a string or a comment.
    fn unclosed(&self, from: usize, length: usize, code: &'static str, message: &str) -> Problem {
        let start = self.start + from as u64;
        Problem::new(code, message, start..start + length as u64).label("it opens here")
    }

    fn foreign(&self, construct: &str, allowed_by: Dialect, instead: &str) -> Problem {
        let others = if allowed_by == Dialect::Turbo { "`--dialect turbo` or " } else { "" };
        let message = format!("the `{}` dialect has no {construct}", self.dialect.name());
        self.problem("other-dialect", message)
            .label("this belongs to another dialect")
            .help(format!("{instead}, or use {others}`--dialect fpc`"))
    }

    fn unclosed_string(&self) -> Problem {
        let first_line =
            self.text.split(|byte| matches!(byte, b'\n' | b'\r')).next().unwrap_or_default();
        if let Some(quotes) = multiline_quotes(first_line) {
            let help = if self.dialect.features().multiline_strings {
                format!("end it with {quotes} quotes at the start of a line")
            } else {
                "add a `'` before the end of the line; a multi-line string needs `--dialect delphi`"
                    .to_owned()
            };
            return self
                .unclosed(0, quotes, "unclosed-string", "this string is never closed")
                .help(help);
        }
        let quote = memchr::memchr(b'\'', self.text).unwrap_or(0);
        let curly = retract_scanner::decode(self.text).contains(['‘', '’']);
        self.unclosed(quote, 1, "unclosed-string", "this string is not closed on its line").help(
            if curly {
                "replace the curly quote (U+2018 or U+2019) with a straight one, `'`"
            } else {
                "add a `'` where it should end; a quote inside a string is written twice"
            },
        )
    }

    fn unclosed_comment(&self) -> Problem {
        let (opener, closer) = if self.text[0] == b'{' { ("{", "}") } else { ("(*", "*)") };
        let holds = |text: &str| {
            memchr::memmem::find(&self.text[opener.len()..], text.as_bytes()).is_some()
        };
        let help = if holds(closer) {
            format!(
                "comments nest in `fpc`, so each `{opener}` inside needs its own `{closer}`; with `--dialect delphi` or `--dialect turbo` they do not"
            )
        } else if holds("}") || holds("*)") {
            format!(
                "end it with `{closer}`; only `--dialect iso` lets the two kinds of bracket mix"
            )
        } else {
            format!("add `{closer}` where it should end")
        };
        self.unclosed(0, opener.len(), "unclosed-comment", "this comment is never closed")
            .help(help)
    }

    fn malformed_number(&self) -> Problem {
        let word = self.text.iter().position(|&byte| byte.is_ascii_alphabetic() || byte == b'_');
        let (message, help) =
            match (values::split_radix(self.text).0, &self.text[word.unwrap_or(0)..]) {
                (8, _) => {
                    ("this octal number has a wrong digit", "after `&`, use only the digits 0 to 7")
                }
                (2, _) => (
                    "this binary number has a wrong digit",
                    "after `%`, use only the digits 0 and 1; for a remainder, write `mod`",
                ),
                (_, [.., b'e' | b'E', b'+' | b'-'] | [b'e' | b'E'] | [b'_', .., b'e' | b'E']) => (
                    "this number's exponent has no digits",
                    "write digits after the `e`, as in `1e+6`",
                ),
                (_, [b'_', b'0'..=b'9', ..]) if !self.dialect.features().digit_separators => {
                    ("this number has a `_` in it", "remove the `_`, or use `--dialect delphi`")
                }
                _ => (
                    "this number runs into a word",
                    "put a blank between them; a name cannot start with a digit",
                ),
            };
        self.problem("malformed-number", message).label("malformed number").help(help)
    }

    fn too_large(&self) -> Problem {
        let help = match (values::is_real(self.text), self.dialect.features().extended) {
            (false, _) => {
                format!("an integer may be at most {}; write a larger number as a real", u64::MAX)
            }
            (true, false) => "a real may be at most about 1.79e308".to_owned(),
            (true, true) => "a real may be at most about 1.18e4932".to_owned(),
        };
        self.problem("number-too-large", "this number is too large")
            .label("no type can hold it")
            .help(help)
    }

    fn illegal(&self) -> Problem {
        let problem = illegal_character(self.text, self.start, "Pascal");
        let extended = self.dialect.features().extended;
        match self.text {
            b"}" => problem.help("it closes no comment: remove it, or add the `{`"),
            b"\"" => problem.help("a Pascal string stands in single quotes: replace it with `'`"),
            b"!" => problem.help("write `not` to negate, and `<>` for 'is not equal'"),
            b"|" => problem.help("write `or`"),
            b"&" => problem.help("write `and`"),
            b"%" => problem.help("write `mod` for a remainder"),
            b"$" if extended => problem.help("a hexadecimal number needs digits, as in `$1F`"),
            b"#" if extended => problem.help("a character code needs digits, as in `#65`"),
            _ => problem,
        }
    }
}
