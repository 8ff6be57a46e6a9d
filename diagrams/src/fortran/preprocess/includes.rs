//! How the [`Preprocessor`] follows `#include`, and Fortran's own `INCLUDE` lines. As in gfortran,
//! the text that an `INCLUDE` line brings in is not preprocessed.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use retract_scanner::{Problem, decode};

use super::Preprocessor;
use crate::fortran::cpp::{DEEPEST, Reader, Stopped, quoted, split_directive, trim_start};
use crate::fortran::source::is_blank;
use crate::fortran::{Form, Fortran};
use crate::preprocess::{Files, Place, Setup, Severity};

/// Where `#include` looks after the folders of `-I`.
const SYSTEM_FOLDERS: [&str; 2] = ["/usr/local/include", "/usr/include"];

/// What each include counts towards the limit on growth, beside its text.
const INCLUDE_BYTES: usize = 1024;

/// The column of a fixed-form line that marks a continuation, counted from 0.
const MARK_COLUMN: usize = 5;

impl Preprocessor<'_> {
    /// Obeys an `#include` or one of its kin, which stands at `span` of `file`, found at `path`.
    pub(super) fn include(
        &mut self,
        directive: &[u8],
        operand: &[u8],
        file: usize,
        path: &str,
        span: Range<u64>,
    ) -> Result<(), Stopped> {
        let (place, known) = (Place { file, span }, self.files.list().len());
        let is_next = directive == b"include_next" && file > 0;
        match find(&mut self.files, self.setup, operand, path, is_next) {
            Ok((found, _)) if self.once.contains(&found) => Ok(()),
            Ok((found, _)) if directive == b"import" && found < known => Ok(()),
            Ok((found, path)) => {
                self.check_limits(found, &place, false)?;
                self.file(found, path)
            }
            Err(message) => self.report_missing(message, place),
        }
    }

    /// Looks at the last line of the text from `start` on. An `INCLUDE` line gives way to its file.
    pub(super) fn finish_line(&mut self, start: usize) -> Result<(), Stopped> {
        let text = &self.output.text[..self.output.text.len() - 1];
        let start = start + memchr::memrchr(b'\n', &text[start..]).map_or(0, |end| end + 1);
        let (line, span) = (&text[start..], start as u64..text.len() as u64);
        if is_directive(line, self.fortran.form) {
            let Place { file, span } = self.output.place(span);
            let problem = Problem::new("ignored-directive", "this directive is not obeyed", span)
                .label("gfortran does not obey it either")
                .help(
                    "its `#` must be in column 1, outside a macro's use, in a file that no \
                     `INCLUDE` line brings in",
                );
            self.output.report(file, Severity::Warning, problem);
            return Ok(());
        }
        let Some(name) = included_name(line, self.fortran) else { return Ok(()) };
        let (name, place) = (decode(name).into_owned(), self.output.place(span));
        let folders = [self.files.folder(0)].into_iter().chain(self.setup.folders.iter().cloned());
        let folders = folders.chain([self.files.folder(place.file)]);
        match search(&mut self.files, self.setup, &name, folders) {
            Ok((found, _)) => {
                self.output.truncate(start);
                self.check_limits(found, &place, true)?;
                self.copy_file(found)
            }
            Err(message) => self.report_missing(message, place),
        }
    }

    fn copy_file(&mut self, file: usize) -> Result<(), Stopped> {
        let source = Arc::clone(&self.files.list()[file]);
        let mut reader = Reader::new(&source.text, file);
        self.open.push(file);
        while let Some(line) = reader.next_line() {
            let start = self.output.text.len();
            self.output.copy(&source.text[line.clone()], file, line.start as u64);
            self.output.copy(b"\n", file, line.end as u64);
            self.finish_line(start)?;
        }
        self.open.pop();
        Ok(())
    }

    /// Stops unless `found` may be included at `place`. A conditional may end a cycle of `#include`,
    /// so that goes on up to a limit. Nothing ends a cycle that `is_endless`.
    fn check_limits(
        &mut self,
        found: usize,
        place: &Place,
        is_endless: bool,
    ) -> Result<(), Stopped> {
        let (source, span) = (&self.files.list()[found], place.span.clone());
        let (bytes, name) = (source.text.len() + INCLUDE_BYTES, quoted(source.name.as_bytes()));
        let is_cycle = self.open.contains(&found);
        let is_too_deep = self.open.len() >= DEEPEST;
        let problem = if is_cycle && (is_endless || is_too_deep || !self.output.has_room(bytes)) {
            Problem::new("include-cycle", format!("`{name}` includes itself without end"), span)
                .help("remove this include, or guard a file of `#include` with `#ifndef`")
        } else if is_too_deep {
            let message = format!("includes nest deeper than the limit of {DEEPEST}");
            Problem::new("include-depth", message, span).help("include the files side by side")
        } else {
            return self.output.grow(bytes, place.file, span);
        };
        Err(self.output.stop(place.file, problem.label("included here")))
    }

    fn report_missing(&mut self, message: String, place: Place) -> Result<(), Stopped> {
        let problem = Problem::new("missing-include", message, place.span.clone())
            .label("included here")
            .help("name its folder with `-I`");
        self.output.report(place.file, Severity::Error, problem);
        self.output.grow(INCLUDE_BYTES, place.file, place.span)
    }
}

/// The number and path of the file that `"name"` or `<name>` means in the file at `path`.
/// `#include_next` looks only in the folders after that file's.
pub(super) fn find(
    files: &mut Files,
    setup: &Setup,
    operand: &[u8],
    path: &str,
    is_next: bool,
) -> Result<(usize, String), String> {
    let delimited = match trim_start(operand) {
        [b'"', rest @ ..] => memchr::memchr(b'"', rest).map(|end| (&rest[..end], !is_next)),
        [b'<', rest @ ..] => memchr::memchr(b'>', rest).map(|end| (&rest[..end], false)),
        _ => None,
    };
    let (name, is_local) = delimited.ok_or("`#include` needs `\"name\"` or `<name>`")?;
    let (name, beside) = (decode(name), Path::new(path).with_file_name(""));
    let own =
        setup.folders.iter().position(|folder| is_next && folder.join(&*name) == Path::new(path));
    let given = setup.folders[own.map_or(0, |index| index + 1)..].iter().cloned();
    let folders = is_local.then_some(beside).into_iter().chain(given);
    search(files, setup, &name, folders.chain(SYSTEM_FOLDERS.map(PathBuf::from)))
}

fn search(
    files: &mut Files,
    setup: &Setup,
    name: &str,
    folders: impl Iterator<Item = PathBuf>,
) -> Result<(usize, String), String> {
    let shown = quoted(name.as_bytes());
    for path in folders.map(|folder| folder.join(name)) {
        match files.load(&path, setup) {
            Ok(file) => return Ok((file, path.to_string_lossy().into_owned())),
            Err(reason) if path.is_file() => {
                return Err(format!("cannot read `{shown}`: {reason}"));
            }
            Err(_) => {}
        }
    }
    Err(format!("cannot find the included file `{shown}`"))
}

/// Whether a line that the preprocessor has let through was meant for it.
fn is_directive(line: &[u8], form: Form) -> bool {
    let code = trim_start(line);
    let is_mark = form == Form::Fixed && line.len() - code.len() == MARK_COLUMN;
    code.starts_with(b"#") && !is_mark && !matches!(split_directive(code).0, [] | b"pragma")
}

/// The file that a line names, if it is `INCLUDE 'name'` and at most a comment.
fn included_name(line: &[u8], fortran: Fortran) -> Option<&[u8]> {
    let is_fixed = fortran.form == Form::Fixed;
    let line = &line[..line.len().min(fortran.line_length.unwrap_or(usize::MAX))];
    let mut rest = trim_start(line);
    if is_fixed && line[..line.len() - rest.len()] == [b' '; MARK_COLUMN] {
        return None;
    }
    for letter in b"include" {
        let (_, tail) = rest.split_first().filter(|(byte, _)| byte.eq_ignore_ascii_case(letter))?;
        rest = if is_fixed { trim_start(tail) } else { tail };
    }
    let [quote @ (b'\'' | b'"'), rest @ ..] = trim_start(rest) else { return None };
    let (name, rest) = rest.split_at(memchr::memchr(*quote, rest)?);
    rest[1..].iter().find(|&&byte| !is_blank(byte)).is_none_or(|&byte| byte == b'!').then_some(name)
}
