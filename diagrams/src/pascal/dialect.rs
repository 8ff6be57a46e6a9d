//! The dialects, and every way in which their tokens differ.

/// A dialect of Pascal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// ISO 7185.
    Iso,
    /// Turbo Pascal 7, with `//` comments as Free Pascal's `tp` mode has them.
    Turbo,
    /// Free Pascal, in its modes `fpc` and `objfpc`.
    #[default]
    Fpc,
    /// Delphi 12.
    Delphi,
}

/// What a dialect's tokens have that another's lack.
#[derive(Clone, Copy, Debug)]
pub(super) struct Features {
    /// What Turbo Pascal added and all after it kept: `_` in names, `$1F`, `#65`, `^G`, `//`,
    /// directives, `@` as an operator, comments that close as they opened, and `10div 2`.
    pub(super) extended: bool,
    /// `&17`, `%101` and `&begin`.
    pub(super) prefixes: bool,
    /// `{ a { b } c }` is one comment.
    pub(super) nested_comments: bool,
    /// `+=`, `**`, `><`, `<<` and their like.
    pub(super) more_operators: bool,
    /// `7.` and `7.e1` are reals.
    pub(super) bare_point: bool,
    /// `2_500` is one number.
    pub(super) digit_separators: bool,
    /// Strings between lines of three quotes.
    pub(super) multiline_strings: bool,
}

impl Dialect {
    /// Every dialect.
    pub const ALL: &[Self] = &[Self::Iso, Self::Turbo, Self::Fpc, Self::Delphi];

    /// The name, as `--dialect` takes it.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Iso => "iso",
            Self::Turbo => "turbo",
            Self::Fpc => "fpc",
            Self::Delphi => "delphi",
        }
    }

    /// The dialect with this name.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|dialect| dialect.name() == name)
    }

    /// The dialect to which a directive such as `{$mode delphi}` switches.
    pub(super) fn of_directive(directive: &[u8]) -> Option<Self> {
        let mode =
            argument(directive, b"mode")?.split(|byte| !byte.is_ascii_alphanumeric()).next()?;
        match &mode.to_ascii_lowercase()[..] {
            b"iso" => Some(Self::Iso),
            // Of the four, Turbo's tokens are nearest to those of the other two modes.
            b"tp" | b"macpas" | b"extendedpascal" => Some(Self::Turbo),
            b"fpc" | b"objfpc" | b"default" => Some(Self::Fpc),
            b"delphi" | b"delphiunicode" => Some(Self::Delphi),
            _ => None,
        }
    }

    pub(super) const fn features(self) -> Features {
        let (fpc, delphi) = (matches!(self, Self::Fpc), matches!(self, Self::Delphi));
        Features {
            extended: !matches!(self, Self::Iso),
            prefixes: fpc || delphi,
            nested_comments: fpc,
            more_operators: fpc,
            bare_point: fpc,
            digit_separators: delphi,
            multiline_strings: delphi,
        }
    }

    /// The dialect's bit in the table of reserved words.
    pub(super) const fn bit(self) -> u32 {
        1 << self as u32
    }
}

/// Whether a directive includes a file, which `{$I+}` and `{$I %DATE%}` do not.
pub(super) fn includes_file(directive: &[u8]) -> bool {
    let name = argument(directive, b"i").or_else(|| argument(directive, b"include"));
    name.is_some_and(|name| !matches!(name, [] | [b'%' | b'+' | b'-' | b'}', ..]))
}

/// What follows the name and its blanks, if the directive has this name.
fn argument<'t>(directive: &'t [u8], name: &[u8]) -> Option<&'t [u8]> {
    let inside = directive.strip_prefix(b"{$").or_else(|| directive.strip_prefix(b"(*$"))?;
    let (start, rest) = inside.split_at_checked(name.len())?;
    let is_named = start.eq_ignore_ascii_case(name) && rest.first()?.is_ascii_whitespace();
    is_named.then(|| rest.trim_ascii_start())
}
