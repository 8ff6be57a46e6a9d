//! How [`Source`] reads, in either form, lines for the preprocessor and comments that instruct a
//! compiler, such as `!$omp`.

use super::Source;
use super::text::{Piece, could_be_label, is_blank, strip_caseless};
use crate::fortran::cpp::{Expander, Reader, split_directive, split_name};
use crate::fortran::{Form, Kind};

/// What may follow the first character of a comment line to make it a directive.
const SENTINELS: [&str; 6] = ["$omp", "$acc", "dir$", "dec$", "gcc$", "$cuf"];

impl Form {
    /// A line from its `#` on, if it is for the preprocessor.
    pub(super) fn directive(self, line: Piece<'_>) -> Option<Piece<'_>> {
        let rest = line.trim_start();
        let is_mark = self == Self::Fixed && line.text.starts_with(b"     #");
        (rest.text.starts_with(b"#") && !is_mark).then_some(rest)
    }
}

impl Source {
    /// Takes a line that starts with `#`, and that ends at `end` in the file.
    #[inline(never)]
    pub(super) fn preprocessor_line(&mut self, line: Piece<'_>, end: u64) {
        let line = line.trim_end();
        self.add_trivia(Kind::Directive, line);
        if self.fortran.form == Form::Fixed {
            self.report_extension("preprocessor lines", line);
        }
        let (name, rest) = split_directive(line.text);
        match name {
            b"if" | b"ifdef" | b"ifndef" => {
                let holds = self.holds(name, rest);
                self.mark_boundary();
                self.open_conditional(holds, end);
            }
            b"else" | b"elif" | b"elifdef" | b"elifndef" => {
                let holds = name == b"else" || self.holds(&name[2..], rest);
                self.mark_boundary();
                self.next_branch(holds, line.span(), end);
            }
            b"endif" => {
                self.mark_boundary();
                self.close_conditional(line.span(), end);
            }
            b"define" if self.branches.is_live() => _ = self.macros.define(rest),
            b"undef" if self.branches.is_live() => self.macros.set(split_name(rest).0, None),
            b"define" | b"undef" | b"include" => {}
            _ => return,
        }
        self.expects_cpp = true;
        self.first_directive.get_or_insert(line.start);
    }

    fn mark_boundary(&mut self) {
        let length = self.squeezed.text().len();
        if self.lines > 0 && self.boundaries.last() != Some(&length) {
            self.boundaries.push(length);
        }
    }

    /// Whether a condition holds under the default symbols, and those that the file has defined.
    fn holds(&mut self, directive: &[u8], rest: &[u8]) -> bool {
        if directive != b"if" {
            return self.macros.get(split_name(rest).0).is_some() == (directive == b"ifdef");
        }
        let (line, output) = &mut **self.condition.get_or_insert_default();
        line.clear(true);
        line.push(rest, 0);
        output.reports.clear();
        let (length, mut reader) = (line.text.len(), Reader::default());
        let expander = Expander::new(&mut self.macros, &mut reader, output, line);
        expander.condition(length, &mut |_| false).unwrap_or(false)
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
