//! How [`Source`] reads, in either form, lines for the preprocessor and comments that instruct a
//! compiler, such as `!$omp`.

use super::Source;
use super::text::{Piece, could_be_label, is_blank, strip_caseless};
use crate::fortran::{Form, Kind};

/// What may follow the first character of a comment line to make it a directive.
const SENTINELS: [&str; 6] = ["$omp", "$acc", "dir$", "dec$", "gcc$", "$cuf"];

/// A line of conditional compilation.
#[derive(Clone, Copy)]
pub(in crate::fortran) enum Conditional {
    If,
    Else,
    EndIf,
}

impl Source {
    /// Takes a line that starts with `#`, or that continues one.
    pub(super) fn preprocessor_line(&mut self, line: Piece<'_>) {
        let line = line.trim();
        if !self.in_directive {
            self.conditionals.extend(match line.after(1).trim_start().text {
                [b'i', b'f', ..] => Some(Conditional::If),
                [b'e', b'l', ..] => Some(Conditional::Else),
                [b'e', b'n', b'd', ..] => Some(Conditional::EndIf),
                _ => None,
            });
        }
        self.add_trivia(Kind::Directive, line);
        if !self.in_directive && self.fortran.form == Form::Fixed {
            self.report_extension("preprocessor lines", line);
        }
        self.in_directive = line.text.ends_with(b"\\");
    }

    /// Takes a comment line, from the character that makes it one.
    #[inline]
    pub(super) fn comment_line(&mut self, line: Piece<'_>) {
        if self.trivia {
            let is_directive = is_directive(&line.text[1..], self.fortran.form);
            self.add_trivia(if is_directive { Kind::Directive } else { Kind::Comment }, line);
        }
    }
}

fn is_directive(comment: &[u8], form: Form) -> bool {
    // A lone `$` marks code that only OpenMP compiles. `$Id` marks nothing.
    let is_conditional = match (comment, form) {
        ([b'$', rest @ ..], Form::Fixed) => could_be_label(rest, 3),
        ([b'$', rest @ ..], Form::Free) => rest.first().is_none_or(|&c| is_blank(c) || c == b'&'),
        _ => false,
    };
    is_conditional || SENTINELS.iter().any(|sentinel| strip_caseless(comment, sentinel).is_some())
}
