//! How the [`Preprocessor`] reads a file, and obeys its directives.

use std::ops::Range;
use std::sync::Arc;

use retract_scanner::{Problem, decode};

use super::Preprocessor;
use super::includes::find;
use crate::fortran::cpp::{
    Expander, Joined, Reader, Stopped, quoted, split_directive, split_name, trim_start,
};
use crate::preprocess::Severity;

/// A file that is being read.
struct Reading<'t> {
    reader: Reader<'t>,
    /// Its path as the preprocessor found it. `#line` does not change it.
    path: String,
    line: Joined,
    conditionals: Vec<Conditional>,
}

/// An `#if` whose `#endif` is still to come.
struct Conditional {
    span: Range<u64>,
    is_live: bool,
    /// Whether no later branch can be taken.
    is_settled: bool,
    has_else: bool,
}

impl Reading<'_> {
    fn is_live(&self) -> bool {
        self.conditionals.last().is_none_or(|open| open.is_live)
    }

    /// A problem with the directive that was read last.
    fn problem(&self, code: &'static str, message: impl Into<String>) -> Problem {
        Problem::new(code, message, self.line.lines[0].clone()).label("in this directive")
    }
}

impl Preprocessor<'_> {
    /// Preprocesses a file, which was found at `path`.
    pub(super) fn file(&mut self, file: usize, path: String) -> Result<(), Stopped> {
        let source = Arc::clone(&self.files.list()[file]);
        let mut reader = Reader::new(&source.text, file);
        (reader.name, reader.main_name, reader.depth) =
            (path.clone(), self.main_name, self.open.len());
        let mut reading =
            Reading { reader, path, line: Joined::default(), conditionals: Vec::new() };
        self.open.push(file);
        while reading.reader.read(&mut reading.line) {
            if reading.line.text.starts_with(b"#") {
                self.directive(&mut reading)?;
            } else if reading.is_live() {
                let start = self.output.text.len();
                self.expander(&mut reading).code()?;
                self.finish_line(start)?;
            }
        }
        self.open.pop();
        if let Some(opener) = reading.line.open_comment() {
            let problem = Problem::new("unclosed-comment", "this C comment is not closed", opener)
                .label("it opens here")
                .help("add `*/`; the preprocessor sees `/*` even in Fortran's comments");
            self.output.report(file, Severity::Error, problem);
        }
        for Conditional { span, .. } in reading.conditionals {
            let problem = Problem::new("unclosed-conditional", "this has no `#endif`", span)
                .label("it opens here")
                .help("close it in the same file, with the `#` in column 1");
            self.output.report(file, Severity::Error, problem);
        }
        Ok(())
    }

    fn expander<'e, 't>(&'e mut self, reading: &'e mut Reading<'t>) -> Expander<'e, 't> {
        Expander::new(&mut self.macros, &mut reading.reader, &mut self.output, &mut reading.line)
    }

    fn error(&mut self, reading: &Reading<'_>, problem: Problem) {
        self.output.report(reading.reader.file, Severity::Error, problem);
    }

    fn directive(&mut self, reading: &mut Reading<'_>) -> Result<(), Stopped> {
        let text = reading.line.text.clone();
        let (name, rest) = split_directive(&text);
        match name {
            b"if" | b"ifdef" | b"ifndef" => {
                let is_live = reading.is_live() && self.holds(reading, name, rest)?;
                let (span, is_settled) =
                    (reading.line.lines[0].clone(), is_live || !reading.is_live());
                reading.conditionals.push(Conditional {
                    span,
                    is_live,
                    is_settled,
                    has_else: false,
                });
            }
            b"elif" | b"elifdef" | b"elifndef" | b"else" | b"endif" => {
                self.next_branch(reading, name, rest)?;
            }
            _ if !reading.is_live() => {}
            b"define" => {
                if let Err(message) = self.macros.define(rest) {
                    let help = "write `#define NAME text`, or `#define NAME(a, b) text`";
                    self.error(reading, reading.problem("bad-directive", message).help(help));
                }
            }
            b"undef" => {
                if let Some(name) = self.macro_name(reading, rest) {
                    self.macros.set(name, None);
                }
            }
            b"include" | b"include_next" | b"import" => {
                let operand = match trim_start(rest) {
                    written @ [b'"' | b'<', ..] => written.to_vec(),
                    _ => self.expander(reading).operand(rest.len())?,
                };
                let span = reading.line.lines[0].clone();
                self.include(name, &operand, reading.reader.file, &reading.path, span)?;
            }
            b"error" | b"warning" => {
                let message = format!("#{} {}", decode(name), quoted(rest.trim_ascii()));
                let problem = reading
                    .problem("user-message", message)
                    .help("if this branch should not be taken, set its symbols with `-D`");
                let severity = if name == b"error" { Severity::Error } else { Severity::Warning };
                self.output.report(reading.reader.file, severity, problem);
            }
            b"line" => self.renumber(reading, rest)?,
            b"pragma" => self.pragma(reading.reader.file, rest),
            b"ident" | b"sccs" | b"assert" | b"unassert" => {}
            [] if rest.is_empty() => {}
            [] if rest[0].is_ascii_digit() => self.renumber(reading, rest)?,
            _ => {
                let word = if name.is_empty() { rest.trim_ascii() } else { name };
                let problem = reading
                    .problem("bad-directive", format!("there is no directive `#{}`", quoted(word)))
                    .help("directives are in lower case; for another preprocessor's, run it first");
                self.error(reading, problem);
            }
        }
        Ok(())
    }

    /// Obeys `#else`, `#endif`, or `#elif` and its kin.
    fn next_branch(
        &mut self,
        reading: &mut Reading<'_>,
        name: &[u8],
        rest: &[u8],
    ) -> Result<(), Stopped> {
        let fault = match reading.conditionals.pop() {
            None => "has no `#if`",
            Some(_) if name == b"endif" => return Ok(()),
            Some(open) => {
                let is_else = name == b"else";
                let is_live =
                    !open.is_settled && (is_else || self.holds(reading, &name[2..], rest)?);
                let (is_settled, has_else) = (open.is_settled || is_live, open.has_else || is_else);
                reading.conditionals.push(Conditional {
                    span: open.span,
                    is_live,
                    is_settled,
                    has_else,
                });
                if !open.has_else {
                    return Ok(());
                }
                "comes after `#else`"
            }
        };
        let problem = reading
            .problem("unmatched-directive", format!("this `#{}` {fault}", decode(name)))
            .help("remove it, or open a conditional before it, with the `#` in column 1");
        self.error(reading, problem);
        Ok(())
    }

    /// Whether the condition of an `#if`, `#ifdef` or `#ifndef` holds.
    fn holds(
        &mut self,
        reading: &mut Reading<'_>,
        directive: &[u8],
        rest: &[u8],
    ) -> Result<bool, Stopped> {
        if directive != b"if" {
            let is_defined =
                self.macro_name(reading, rest).map(|name| self.macros.get(name).is_some());
            return Ok(is_defined == Some(directive == b"ifdef"));
        }
        let Self { macros, output, files, setup, .. } = self;
        let Reading { reader, line, path, .. } = reading;
        let mut has_include = |operand: &[u8]| find(files, setup, operand, path, false).is_ok();
        Expander::new(macros, reader, output, line).condition(rest.len(), &mut has_include)
    }

    fn macro_name<'t>(&mut self, reading: &Reading<'_>, text: &'t [u8]) -> Option<&'t [u8]> {
        let name = Some(split_name(text).0).filter(|name| !name.is_empty());
        if name.is_none() {
            let problem = reading.problem("bad-directive", "this directive needs a macro's name");
            self.error(reading, problem.help("write the name alone, with no brackets"));
        }
        name
    }

    /// Obeys `#line 7 "name"`, which changes `__LINE__` and `__FILE__` but no token's place.
    fn renumber(&mut self, reading: &mut Reading<'_>, rest: &[u8]) -> Result<(), Stopped> {
        let operand = self.expander(reading).operand(rest.len())?;
        let operand = decode(&operand);
        let mut parts = operand.split('"');
        match parts.next().and_then(|digits| digits.trim().parse::<u32>().ok()) {
            Some(number) => {
                reading.reader.line = u64::from(number).saturating_sub(1);
                parts.next().into_iter().for_each(|name| reading.reader.name = name.to_owned());
            }
            None => {
                let problem = reading.problem("bad-directive", "this needs the number of a line");
                self.error(reading, problem.help("write `#line 7`, or `#line 7 \"name\"`"));
            }
        }
        Ok(())
    }

    fn pragma(&mut self, file: usize, text: &[u8]) {
        let (pragma, rest) = split_name(text);
        let name = rest.split(|&byte| byte == b'"').nth(1).unwrap_or_default();
        match pragma {
            b"once" => _ = self.once.insert(file),
            b"push_macro" => {
                self.pushed.entry(name.into()).or_default().push(self.macros.get(name))
            }
            b"pop_macro" => {
                if let Some(definition) = self.pushed.get_mut(name).and_then(Vec::pop) {
                    self.macros.set(name, definition);
                }
            }
            _ => {}
        }
    }
}
