//! The tokens that FORTRAN 77 forbids. With `--strict` `layer.rs` passes each token to [`Strict`].
//! What it forbids in the layout of lines is reported by `source`.

use retract_scanner::Class;

use super::Kind::{self, *};
use super::statement::Lexeme;
use crate::fortran;

/// The most characters in a name.
const LONGEST_NAME: usize = 6;

#[derive(Clone)]
pub(super) struct Strict {
    /// A fault that almost every token would have is reported only once.
    reported_form: bool,
    reported_case: bool,
    in_format: bool,
}

impl Strict {
    pub(super) fn new(form: fortran::Form) -> Self {
        Self { reported_form: form == fortran::Form::Fixed, reported_case: false, in_format: false }
    }

    /// Names the feature that the token at `index` uses, if FORTRAN 77 lacks it.
    pub(super) fn check(
        &mut self,
        lexemes: &[Lexeme],
        index: usize,
        squeezed: &[u8],
    ) -> Option<&'static str> {
        let Lexeme { kind, part, .. } = &lexemes[index];
        let text = &squeezed[part.clone()];
        if !std::mem::replace(&mut self.reported_form, true) {
            return Some("free form");
        }
        self.in_format = *kind == Format || self.in_format && *kind != EndOfStatement;
        if *kind == Hollerith && !self.in_format {
            return Some("Hollerith constants outside formats");
        }
        let before = index.checked_sub(1).map(|before| lexemes[before].kind);
        let after = lexemes.get(index + 1).map(|after| after.kind);
        forbidden(*kind, text).or_else(|| out_of_place(before, *kind, after)).or_else(|| {
            let is_code = !matches!(kind.class(), Class::String | Class::Error);
            let is_first =
                is_code && !self.reported_case && text.iter().any(u8::is_ascii_lowercase);
            self.reported_case |= is_first;
            is_first.then_some("lower-case letters outside strings and comments")
        })
    }
}

fn forbidden(kind: Kind, text: &[u8]) -> Option<&'static str> {
    let holds = |bytes: &[u8]| text.iter().any(|byte| bytes.contains(byte));
    Some(match kind {
        Identifier if text.len() > LONGEST_NAME => "names of more than six characters",
        Identifier if holds(b"_$") => "`_` or `$` in names",
        Integer | Real | True | False if holds(b"_") => "kinds on constants",
        Real if holds(b"Qq") => "`Q` exponents",
        Boz => "binary, octal or hexadecimal constants",
        String if text.ends_with(b"\"") => "strings in double quotes",
        String if !text.starts_with(b"'") => "kinds on constants",
        String if text.len() == 2 => "empty strings",
        EditDescriptor if !is_old_descriptor(&text.to_ascii_uppercase()) => "such edit descriptor",
        EndOfStatement if !text.is_empty() => "`;` between statements",
        EqualEqual | NotEqual | Less | LessEqual | Greater | GreaterEqual => {
            "comparisons but those such as `.EQ.` and `.LT.`"
        }
        Xor | DefinedOperator => "such operator",
        LeftBracket | ParenSlash => "array constructors or coarrays",
        Arrow | DoubleColon | Percent | DotDot => "such symbol",
        Dot | Question | At | Ampersand | Apostrophe => "such symbol",
        _ if kind.class() == Class::Keyword && !is_old_keyword(kind) => "such keyword",
        _ => return None,
    })
}

/// The tokens that FORTRAN 77 has, but not between these two.
fn out_of_place(before: Option<Kind>, kind: Kind, after: Option<Kind>) -> Option<&'static str> {
    match (before, kind, after) {
        (Some(IntegerKeyword | RealKeyword | Complex | Logical), Star, _) => {
            Some("lengths on types but `CHARACTER`")
        }
        (_, Parameter, Some(Identifier)) => Some("`PARAMETER` without brackets"),
        (_, Do, after) if after != Some(Integer) => Some("`DO` without a label"),
        (None | Some(Label | EndOfStatement), Identifier, Some(Colon)) => Some("construct names"),
        _ => None,
    }
}

fn is_old_descriptor(text: &[u8]) -> bool {
    !matches!(
        text,
        [b'O' | b'Z' | b'Q' | b'R' | b'X' | b'P' | b'$' | b'\\', ..]
            | [b'B']
            | [b'B', b'0'..=b'9', ..]
            | [b'A' | b'D' | b'E' | b'L', b'A'..=b'Z', ..]
    )
}

#[rustfmt::skip]
fn is_old_keyword(kind: Kind) -> bool {
    matches!(
        kind,
        Assign | Backspace | BlockData | Call | Character | Close | Common | Complex | Continue
            | Data | Dimension | Do | DoublePrecision | Else | ElseIf | End | EndFile | EndIf
            | Entry | Equivalence | External | False | Format | Function | GoTo | If | Implicit
            | Inquire | IntegerKeyword | Intrinsic | Logical | Open | Parameter | Pause | Print
            | Program | Read | RealKeyword | Return | Rewind | Save | Stop | Subroutine | Then | To
            | True | Write
            | Access | Blank | Direct | ErrKeyword | Exist | File | Fmt | Form | Formatted | Iostat
            | Name | Named | Nextrec | Number | Opened | Rec | Recl | Sequential | Status
            | Unformatted | Unit
    )
}
