//! The modes of `{$mode}` and `{$modeswitch}`, and the switches that `{$push}` saves.

use super::directive::{Directive, Name, on_or_off, split_word, with_lower_case};
use crate::pascal::{Dialect, Syntax};

/// A mode of Free Pascal, with those of its mode switches that matter here.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mode {
    /// The name that `{$mode}` takes, in lower case.
    pub name: &'static str,
    /// The dialect whose tokens it has.
    pub dialect: Dialect,
    /// `nestedcomments`.
    pub nested_comments: bool,
    /// `class`: `class`, `as` and `is` are reserved.
    pub classes: bool,
    /// `exceptions`: `try`, `raise` and their like are reserved.
    pub exceptions: bool,
    /// `result`: a function has the variable `Result`.
    pub result: bool,
    /// `autoderef`: `p.f` is short for `p^.f`.
    pub auto_dereference: bool,
    /// `objpas`: `integer` has 32 bits.
    pub object_pascal: bool,
    /// `unicodestrings`: `char` has 16 bits.
    pub unicode_strings: bool,
}

impl Mode {
    pub(super) fn of(dialect: Dialect) -> Self {
        let name = if dialect == Dialect::Turbo { "tp" } else { dialect.name() };
        Self::new(name, dialect)
    }

    pub(super) fn named(name: &[u8]) -> Option<Self> {
        const NAMES: &str = "fpc default objfpc delphi delphiunicode tp macpas iso extendedpascal";
        let name = NAMES.split(' ').find(|known| known.as_bytes().eq_ignore_ascii_case(name))?;
        Some(Self::new(name, Dialect::of_mode(name)?))
    }

    fn new(name: &'static str, dialect: Dialect) -> Self {
        let has_objects = dialect == Dialect::Delphi || name == "objfpc";
        Self {
            name,
            dialect,
            nested_comments: dialect.features().nested_comments,
            classes: has_objects,
            exceptions: has_objects,
            result: has_objects,
            auto_dereference: dialect == Dialect::Delphi,
            object_pascal: has_objects,
            unicode_strings: name == "delphiunicode",
        }
    }

    pub(in crate::pascal) fn syntax(self) -> Syntax {
        Syntax { dialect: self.dialect, nests: self.nested_comments }
    }

    /// Whether the mode defines this symbol, in lower case.
    pub(super) fn defines(self, symbol: &[u8]) -> bool {
        match symbol {
            b"unicode" | b"fpc_unicodestrings" => self.unicode_strings,
            b"fpc_delphi" => self.dialect == Dialect::Delphi,
            b"fpc_objfpc" | b"fpc_tp" | b"fpc_macpas" | b"fpc_iso" | b"fpc_extendedpascal" => {
                &symbol["fpc_".len()..] == self.name.as_bytes()
            }
            _ => false,
        }
    }

    /// Obeys `{$modeswitch}`.
    pub(super) fn switch(&mut self, directive: &Directive<'_>, switches: &mut Switches) {
        let (name, rest) = directive.argument();
        let is_on = on_or_off(rest).unwrap_or(true);
        with_lower_case(name, |name| match name {
            b"nestedcomments" => self.nested_comments = is_on,
            b"class" => self.classes = is_on,
            b"exceptions" => self.exceptions = is_on,
            b"result" => self.result = is_on,
            b"autoderef" => self.auto_dereference = is_on,
            b"objpas" => self.object_pascal = is_on,
            b"ansistrings" => {
                self.unicode_strings &= !is_on;
                switches.set(b'h', is_on || self.unicode_strings);
            }
            b"unicodestrings" => {
                self.unicode_strings = is_on;
                switches.set(b'h', is_on || self.dialect == Dialect::Delphi);
            }
            _ => {}
        });
    }
}

impl Syntax {
    /// The syntax after `{$mode}` or `{$modeswitch}`.
    pub(in crate::pascal) fn after(self, directive: &Directive<'_>) -> Self {
        if directive.name == Name::Mode {
            return Mode::named(directive.argument().0).map_or(self, Mode::syntax);
        }
        let mut mode = Mode { nested_comments: self.nests, ..Mode::of(self.dialect) };
        mode.switch(directive, &mut Switches::default());
        mode.syntax()
    }
}

/// The settings that may change anywhere in a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Switches {
    /// A bit for each of `{$A+}` to `{$Z+}`.
    letters: u32,
    /// `{$scopedenums}`.
    pub scoped_enums: bool,
    /// `{$interfaces corba}`.
    pub corba_interfaces: bool,
    /// `{$pointermath}`.
    pub pointer_math: bool,
    /// The greatest alignment of a record's field, or 0 for each type's own.
    pub pack_records: u8,
    /// The fewest bytes in an enumeration.
    pub pack_enum: u8,
    /// A set's size is a multiple of this. With 0 it is 4 or 32.
    pub pack_set: u8,
}

impl Default for Switches {
    fn default() -> Self {
        Self {
            letters: b"gijx".iter().map(|&letter| bit(letter)).sum(),
            scoped_enums: false,
            corba_interfaces: false,
            pointer_math: true,
            pack_records: 0,
            pack_enum: 4,
            pack_set: 0,
        }
    }
}

impl Switches {
    /// Whether the switch with this letter is on.
    pub fn is_on(self, letter: u8) -> bool {
        match letter.to_ascii_lowercase() {
            b'z' => self.pack_enum == 4,
            _ => self.letters & bit(letter) != 0,
        }
    }

    /// Obeys a switch such as `{$R+}`.
    pub fn set(&mut self, letter: u8, is_on: bool) {
        match letter.to_ascii_lowercase() {
            b'a' => self.pack_records = if is_on { 4 } else { 1 },
            b'z' => self.pack_enum = if is_on { 4 } else { 1 },
            _ if is_on => self.letters |= bit(letter),
            _ => self.letters &= !bit(letter),
        }
    }

    /// Sets what `{$mode}` does.
    pub(super) fn enter(&mut self, mode: Mode) {
        self.set(b'h', mode.dialect == Dialect::Delphi);
        self.pointer_math = mode.dialect == Dialect::Fpc;
        self.pack_enum = if mode.name == "macpas" { 2 } else { 4 };
        if mode.dialect == Dialect::Delphi || mode.name == "tp" {
            (self.pack_enum, self.pack_set) = (1, 1);
            self.set(b'v', true);
        }
    }

    /// Obeys a directive that sets one switch. Any other has no effect.
    pub(super) fn obey(&mut self, directive: &Directive<'_>) {
        let is_on = on_or_off(directive.rest);
        // `{$Z2}` has its size in its name.
        let size = || {
            let word = match directive.word {
                [_, digit] => std::slice::from_ref(digit),
                _ => split_word(directive.rest.trim_ascii_start()).0,
            };
            let size = str::from_utf8(word).ok()?.parse().ok();
            size.filter(|size| matches!(size, 1 | 2 | 4 | 8 | 16 | 32))
        };
        match (directive.name, is_on) {
            (Name::Long(letter), Some(is_on)) => self.set(letter, is_on),
            (Name::ScopedEnums, Some(is_on)) => self.scoped_enums = is_on,
            (Name::Interfaces, _) => {
                let word = split_word(directive.rest.trim_ascii_start()).0;
                self.corba_interfaces = word.eq_ignore_ascii_case(b"corba");
            }
            (Name::PointerMath, Some(is_on)) => self.pointer_math = is_on,
            (Name::PackRecords, Some(is_on)) => self.set(b'a', is_on),
            (Name::PackRecords, None) => self.pack_records = size().unwrap_or(0),
            (Name::PackEnum, _) => self.pack_enum = size().map_or(4, |size| size.min(4)),
            (Name::PackSet, _) => self.pack_set = size().unwrap_or(0),
            _ => {}
        }
    }
}

fn bit(letter: u8) -> u32 {
    if letter.is_ascii_alphabetic() { 1 << (letter.to_ascii_lowercase() - b'a') } else { 0 }
}
