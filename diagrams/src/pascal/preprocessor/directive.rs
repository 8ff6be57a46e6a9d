//! Splits the text of a directive into its name and the rest, and finds the directives in a branch
//! that is left out.

use std::ops::Range;

use retract_scanner::Input;

use crate::pascal::{Kind, Syntax, long_tokens};

/// A directive without its brackets.
#[derive(Clone, Copy)]
pub(in crate::pascal) struct Directive<'t> {
    pub(in crate::pascal) name: Name,
    /// The name as it is written.
    pub(super) word: &'t [u8],
    pub(super) rest: &'t [u8],
}

/// What a directive does. MacPas's own, such as `{$ifc}`, are the same as their usual forms.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::pascal) enum Name {
    If,
    IfDef,
    IfNotDef,
    IfOpt,
    ElseIf,
    Else,
    EndIf,
    Define,
    /// `{$definec name text}`, which has no `:=`.
    DefineC,
    SetC,
    Undef,
    Include,
    IncludePath,
    Mode,
    ModeSwitch,
    Macro,
    Push,
    Pop,
    Error,
    Message,
    /// One or more such as `{$R+,Q-}`.
    Letters,
    /// The long name of this letter's switch.
    Long(u8),
    ScopedEnums,
    Interfaces,
    PointerMath,
    PackRecords,
    PackEnum,
    PackSet,
    Other,
}

impl<'t> Directive<'t> {
    /// Reads a token of kind `Directive`.
    pub(in crate::pascal) fn parse(text: &'t [u8]) -> Self {
        let inside = match text {
            [b'{', b'$', inside @ .., b'}'] | [b'(', b'*', b'$', inside @ .., b'*', b')'] => inside,
            _ => &[],
        };
        // Most directives are one of these, in one letter case or the other.
        let is = |word: &[u8]| {
            inside.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
                && inside.get(word.len()).is_none_or(|&next| next == b' ')
        };
        let usual = |name, length| Self { name, word: &inside[..length], rest: &inside[length..] };
        if is(b"endif") {
            usual(Name::EndIf, 5)
        } else if is(b"ifdef") {
            usual(Name::IfDef, 5)
        } else {
            Self::of(inside)
        }
    }

    /// Reads what follows the `$`.
    pub(super) fn of(inside: &'t [u8]) -> Self {
        let (word, rest) = split_word(inside);
        let name = with_lower_case(word, |word| match word {
            [_] if matches!(rest, [b'+' | b'-', ..]) => Name::Letters,
            b"if" | b"ifc" => Name::If,
            b"ifdef" => Name::IfDef,
            b"ifndef" => Name::IfNotDef,
            b"ifopt" => Name::IfOpt,
            b"elseif" | b"elifc" => Name::ElseIf,
            b"else" | b"elsec" => Name::Else,
            b"endif" | b"ifend" | b"endc" => Name::EndIf,
            b"define" => Name::Define,
            b"definec" => Name::DefineC,
            b"setc" => Name::SetC,
            b"undef" | b"undefc" => Name::Undef,
            b"i" | b"include" => Name::Include,
            b"includepath" => Name::IncludePath,
            b"mode" => Name::Mode,
            b"modeswitch" => Name::ModeSwitch,
            b"macro" => Name::Macro,
            b"push" => Name::Push,
            b"pop" => Name::Pop,
            b"error" | b"errorc" | b"fatal" | b"stop" => Name::Error,
            b"message" => Name::Message,
            b"booleval" => Name::Long(b'b'),
            b"assertions" => Name::Long(b'c'),
            b"debuginfo" => Name::Long(b'd'),
            b"importeddata" => Name::Long(b'g'),
            b"longstrings" => Name::Long(b'h'),
            b"iochecks" => Name::Long(b'i'),
            b"writeableconst" => Name::Long(b'j'),
            b"typeinfo" => Name::Long(b'm'),
            b"openstrings" => Name::Long(b'p'),
            b"overflowchecks" | b"ov" => Name::Long(b'q'),
            b"rangechecks" => Name::Long(b'r'),
            b"typedaddress" => Name::Long(b't'),
            b"varstringchecks" => Name::Long(b'v'),
            b"stackframes" => Name::Long(b'w'),
            b"extendedsyntax" => Name::Long(b'x'),
            b"scopedenums" => Name::ScopedEnums,
            b"interfaces" => Name::Interfaces,
            b"pointermath" => Name::PointerMath,
            b"packrecords" | b"align" | [b'a', b'1' | b'2' | b'4' | b'8'] => Name::PackRecords,
            b"packenum" | b"minenumsize" | [b'z', b'1' | b'2' | b'4'] => Name::PackEnum,
            b"packset" => Name::PackSet,
            _ => Name::Other,
        });
        Self { name, word, rest }
    }

    /// The first word after the name, and what follows that.
    pub(super) fn argument(&self) -> (&'t [u8], &'t [u8]) {
        split_word(self.rest.trim_ascii_start())
    }

    /// The name, for a message.
    pub(super) fn spelling(&self) -> String {
        String::from_utf8_lossy(self.word).to_ascii_lowercase()
    }

    /// The file that `{$I}` names. Unless it is in quotes, it ends at a blank.
    pub(super) fn file_name(&self) -> &'t [u8] {
        match self.rest.trim_ascii() {
            [quote @ (b'\'' | b'"'), rest @ ..] => rest.split(|byte| byte == quote).next(),
            rest => rest.split(u8::is_ascii_whitespace).next(),
        }
        .unwrap_or_default()
    }

    /// Whether this is an `{$I}` of a file, which `{$I %DATE%}` is not.
    pub(in crate::pascal) fn includes_file(&self) -> bool {
        self.name == Name::Include && !matches!(self.file_name(), [] | [b'%', ..])
    }
}

impl Name {
    pub(super) fn is_conditional(self) -> bool {
        use Name::*;
        matches!(self, If | IfDef | IfNotDef | IfOpt | ElseIf | Else | EndIf)
    }
}

/// Whether a switch is followed by `+` or `on`, or by `-` or `off`.
pub(super) fn on_or_off(text: &[u8]) -> Option<bool> {
    match split_word(text.trim_ascii_start()) {
        ([], [b'+', ..]) => Some(true),
        ([], [b'-', ..]) => Some(false),
        (word, _) if word.eq_ignore_ascii_case(b"on") => Some(true),
        (word, _) => word.eq_ignore_ascii_case(b"off").then_some(false),
    }
}

/// The word at the start of the text, which may be empty, and what follows it.
#[inline]
pub(super) fn split_word(text: &[u8]) -> (&[u8], &[u8]) {
    let end = text.iter().position(|&byte| !byte.is_ascii_alphanumeric() && byte != b'_');
    text.split_at(end.unwrap_or(text.len()))
}

/// Calls `work` on the word in lower case, which for a word of usual length allocates nothing.
#[inline]
pub(super) fn with_lower_case<T>(word: &[u8], work: impl FnOnce(&[u8]) -> T) -> T {
    let (mut short, mut long) = ([0; 64], Vec::new());
    match short.get_mut(..word.len()) {
        Some(lower) => {
            lower.iter_mut().zip(word).for_each(|(to, from)| *to = from.to_ascii_lowercase());
        }
        None => long = word.to_ascii_lowercase(),
    }
    work(short.get(..word.len()).unwrap_or(&long))
}

/// The next directive from `from` on, or a comment that is never closed, in a branch that is left
/// out. As for a compiler, such text has only comments, and strings that end with their line.
pub(super) fn find_next(text: &[u8], from: usize, syntax: Syntax) -> Option<(Kind, Range<usize>)> {
    let mut at = from;
    loop {
        at += text.get(at..)?.iter().position(|byte| matches!(byte, b'{' | b'(' | b'\'' | b'/'))?;
        let (start, rest) = (at, &text[at..]);
        let line = || memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
        let mut input = Input::memory(rest);
        match rest {
            [b'{', ..] | [b'(', b'*', ..] => {
                let kind = long_tokens::comment(&mut input, syntax.nests);
                at += input.offset() as usize;
                if kind != Kind::Comment {
                    return Some((kind, start..at));
                }
            }
            [b'/', b'/', ..] => at += line(),
            [b'\'', inside @ ..] => {
                let quotes = rest.iter().take_while(|&&byte| byte == b'\'').count();
                let mut after = rest[quotes..].iter().filter(|byte| !matches!(byte, b' ' | b'\t'));
                if syntax.dialect.features().multiline_strings
                    && long_tokens::multiline_quotes(&rest[..quotes]).is_some()
                    && matches!(after.next(), Some(b'\n' | b'\r'))
                {
                    input.skip(quotes);
                    long_tokens::multiline_string(&mut input);
                    at += input.offset() as usize;
                } else if quotes > 1 {
                    at += quotes & !1;
                } else {
                    at += 2 + memchr::memchr3(b'\'', b'\n', b'\r', inside)?;
                }
            }
            _ => at += 1,
        }
    }
}
