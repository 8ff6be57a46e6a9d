//! Pascal's dialects, and every way in which their tokens differ. The diagrams ask for a dialect's
//! features, and the preprocessor for the dialect that a `{$mode}` directive names.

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
    /// `größe` and `&&op_Equality` are names.
    pub(super) unicode_names: bool,
}

/// A dialect, and whether comments nest, which `{$modeswitch}` can change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Syntax {
    pub(super) dialect: Dialect,
    pub(super) nests: bool,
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

    /// The dialect that an extension in lower case implies: `dpr` and `dpk` are Delphi's.
    pub fn of_extension(extension: &str) -> Option<Self> {
        matches!(extension, "dpr" | "dpk").then_some(Self::Delphi)
    }

    /// The dialect with this name.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|dialect| dialect.name() == name)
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
            unicode_names: delphi,
        }
    }

    pub(super) const fn syntax(self) -> Syntax {
        Syntax { dialect: self, nests: self.features().nested_comments }
    }

    /// The dialect whose tokens a mode has, by the mode's name in lower case.
    pub(super) fn of_mode(name: &str) -> Option<Self> {
        match name {
            "iso" => Some(Self::Iso),
            // `macpas` and `extendedpascal` have no dialect here, and Turbo's tokens are nearest.
            "tp" | "macpas" | "extendedpascal" => Some(Self::Turbo),
            "fpc" | "objfpc" | "default" => Some(Self::Fpc),
            "delphi" | "delphiunicode" => Some(Self::Delphi),
            _ => None,
        }
    }

    /// The dialect's bit in the table of reserved words.
    pub(super) const fn bit(self) -> u32 {
        1 << self as u32
    }
}

/// A directive such as `{$mode delphi}`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ModeDirective {
    /// The mode's name in lower case. It is empty if the directive gives none.
    pub name: String,
    /// The dialect whose tokens the mode has, or `None` if there is no such mode.
    pub dialect: Option<Dialect>,
}

impl ModeDirective {
    /// Reads the text of a directive, brackets included. Gives `None` for any other directive.
    pub fn parse(directive: &[u8]) -> Option<Self> {
        let in_name = |c: char| c.is_ascii_alphanumeric() || c == '_';
        let rest = retract_scanner::decode(after_name(directive, b"mode")?);
        if rest.starts_with(in_name) {
            return None;
        }
        let name = rest.trim_start().split(|c| !in_name(c)).next()?.to_ascii_lowercase();
        Some(Self { dialect: Dialect::of_mode(&name), name })
    }
}

/// The rest of the directive, if it starts with these letters.
fn after_name<'t>(directive: &'t [u8], name: &[u8]) -> Option<&'t [u8]> {
    let inside = directive.strip_prefix(b"{$").or_else(|| directive.strip_prefix(b"(*$"))?;
    let (start, rest) = inside.split_at_checked(name.len())?;
    start.eq_ignore_ascii_case(name).then_some(rest)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_mode_directive_has_a_name_and_perhaps_a_dialect() {
        for (text, expected) in [
            ("{$MODE  ObjFPC}", Some(("objfpc", Some(Dialect::Fpc)))),
            ("(*$mode tp, please*)", Some(("tp", Some(Dialect::Turbo)))),
            ("{$mode delphi_x}", Some(("delphi_x", None))),
            ("{$mode}", Some(("", None))),
            ("{$modeswitch result}", None),
            ("{$I mode}", None),
        ] {
            let mode = ModeDirective::parse(text.as_bytes());
            assert_eq!(mode.as_ref().map(|mode| (&*mode.name, mode.dialect)), expected, "{text}");
        }
    }
}
