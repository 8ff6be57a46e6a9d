//! [`Expander`]: copies a line to the output, and replaces the macros in it. Arguments go into a
//! body as they are written, and the result is then read again with the rest of the line.

use std::ops::Range;
use std::rc::Rc;

use retract_scanner::Problem;

use super::builtin::Builtin;
use super::{
    DEEPEST, Joined, Macro, Macros, Output, Quotes, Reader, SEAM, condition, is_in_name, is_space,
    quoted, starts_name,
};
use crate::preprocess::Severity;

/// What each use of a macro counts towards the limit on growth, beside its text.
const USE_BYTES: usize = 32;

/// A limit was passed, and has been reported.
pub(in crate::fortran) struct Stopped;

pub(in crate::fortran) struct Expander<'e, 't> {
    macros: &'e mut Macros,
    reader: &'e mut Reader<'t>,
    output: &'e mut Output,
    line: &'e mut Joined,
    at: usize,
    /// The texts of the macros that are being read, outermost first.
    bodies: Vec<Body>,
    /// The outermost macro's use in the file.
    usage: Range<u64>,
    /// A directive ends with its line. Elsewhere a macro's arguments may go on.
    is_directive: bool,
}

struct Body {
    definition: Rc<Macro>,
    text: Vec<u8>,
    at: usize,
}

impl<'e, 't> Expander<'e, 't> {
    pub(in crate::fortran) fn new(
        macros: &'e mut Macros,
        reader: &'e mut Reader<'t>,
        output: &'e mut Output,
        line: &'e mut Joined,
    ) -> Self {
        let (bodies, usage) = (Vec::new(), 0..0);
        Self { macros, reader, output, line, at: 0, bodies, usage, is_directive: false }
    }

    /// Writes a line of code, and any later ones that a macro's use takes in.
    pub(in crate::fortran) fn code(mut self) -> Result<(), Stopped> {
        self.expand()?;
        self.output.copy(b"\n", self.reader.file, self.line.span().end);
        Ok(())
    }

    /// Gives the last `length` bytes of a directive, expanded.
    pub(in crate::fortran) fn operand(&mut self, length: usize) -> Result<Vec<u8>, Stopped> {
        self.line.text.iter_mut().filter(|byte| **byte == SEAM).for_each(|byte| *byte = b' ');
        (self.at, self.is_directive) = (self.line.text.len() - length, true);
        let (start, reports) = (self.output.text.len(), self.output.reports.len());
        let expanded = self.expand().map(|()| self.output.text[start..].to_vec());
        self.output.truncate(start);
        self.output.reports[reports..].iter_mut().for_each(|report| report.at = start);
        expanded
    }

    /// The value of the expression in the last `length` bytes of an `#if`. A bad one is false.
    /// `has_include` says whether a file can be found, given its name with its delimiters.
    pub(in crate::fortran) fn condition(
        mut self,
        length: usize,
        has_include: &mut dyn FnMut(&[u8]) -> bool,
    ) -> Result<bool, Stopped> {
        let text = self.operand(length)?;
        Ok(condition::evaluate(&text, self.macros, has_include).unwrap_or_else(|message| {
            let problem = Problem::new("bad-condition", message, self.line.lines[0].clone())
                .label("this counts as false")
                .help("write a C expression of whole numbers, and define its macros with `-D`");
            self.output.report(self.reader.file, Severity::Error, problem);
            false
        }))
    }

    fn expand(&mut self) -> Result<(), Stopped> {
        let (mut quotes, mut name) = (Quotes::default(), Vec::new());
        let mut is_operand_of_defined = false;
        while self.peek().is_some() {
            let rest = self.rest();
            let plain = rest.iter().take_while(|&&byte| {
                let is_plain = quotes.open.is_some() || !starts_name(byte);
                quotes.pass(byte);
                is_plain
            });
            let plain = plain.count();
            let length = rest[plain..].iter().take_while(|&&byte| is_in_name(byte)).count();
            name.clear();
            name.extend_from_slice(&rest[plain..][..length]);
            let is_kept = is_operand_of_defined || name.is_empty();
            if !name.is_empty() {
                is_operand_of_defined = self.is_directive && name == b"defined";
            }
            match self.macros.get(&name).filter(|_| !is_kept) {
                Some(definition) => {
                    self.copy(plain);
                    self.replace(&name, definition)?;
                }
                None => self.copy(plain + length),
            }
        }
        Ok(())
    }

    /// Replaces the macro whose name comes next.
    fn replace(&mut self, name: &[u8], definition: Rc<Macro>) -> Result<(), Stopped> {
        if self.bodies.is_empty() {
            self.usage.start = self.line.offset(self.at);
        }
        self.skip(name.len());
        let is_open = |body: &Body| Rc::ptr_eq(&body.definition, &definition);
        let arguments = match (definition.builtin, definition.parameters) {
            (Some(builtin), _) => {
                self.builtin(builtin);
                return Ok(());
            }
            (None, Some(count)) => self.call(name, count),
            (None, None) if self.bodies.iter().any(is_open) => {
                let message = format!("the macro `{}` expands to itself", quoted(name));
                self.refuse(name, "recursive-macro", message, "give the macro another name");
                None
            }
            (None, None) => Some(Vec::new()),
        };
        let (file, usage) = (self.reader.file, self.usage.clone());
        let Some(arguments) = arguments else { return self.output.grow(0, file, usage) };
        if self.bodies.len() == DEEPEST {
            let name = quoted(name);
            let message = format!("macros nest deeper than the limit of {DEEPEST}, at `{name}`");
            let problem = Problem::new("macro-depth", message, usage)
                .label("in this use")
                .help("look for a macro that uses itself");
            return Err(self.output.stop(file, problem));
        }
        let bytes = arguments.iter().map(Vec::len).sum::<usize>() + USE_BYTES + self.bodies.len();
        self.output.grow(definition.length(&arguments).saturating_add(bytes), file, usage)?;
        self.bodies.push(Body { text: definition.substitute(&arguments), definition, at: 0 });
        Ok(())
    }

    fn builtin(&mut self, builtin: Builtin) {
        let line = self.reader.line.saturating_sub(self.line.lines_after(self.at - 1));
        let text = builtin.text(self.reader, line, &mut self.macros.counter);
        self.insert(text.as_bytes());
        if builtin == Builtin::HasInclude && self.peek().is_some() {
            self.copy(memchr::memchr(b')', self.rest()).unwrap_or(0));
        }
    }

    /// Takes the arguments of a macro that has `count` parameters. Without them it is just a name.
    fn call(&mut self, name: &[u8], count: usize) -> Option<Vec<Vec<u8>>> {
        let (usage, mut gap) = (self.usage.clone(), Vec::new());
        loop {
            match self.peek() {
                Some(b'(') => break,
                Some(byte) if is_space(byte) => {
                    gap.extend((byte != SEAM).then_some(byte));
                    self.skip(1);
                }
                None if self.next_line() => gap.push(b'\n'),
                _ => {
                    self.usage = usage;
                    self.insert(name);
                    self.insert(&gap);
                    return None;
                }
            }
        }
        let message = match self.arguments() {
            Some(arguments) if arguments.len() == count || count == 0 && arguments == [b""] => {
                return Some(arguments);
            }
            Some(arguments) => {
                let (name, given) = (quoted(name), arguments.len());
                let noun = if count == 1 { "argument" } else { "arguments" };
                format!("the macro `{name}` takes {count} {noun}, and is given {given}")
            }
            None => format!("the arguments of the macro `{}` have no `)`", quoted(name)),
        };
        let help = "match its `#define`; macros are expanded even in Fortran's comments";
        self.refuse(name, "macro-arguments", message, help);
        None
    }

    /// Takes the list in brackets that comes next. A line end in it becomes a blank.
    fn arguments(&mut self) -> Option<Vec<Vec<u8>>> {
        let (mut arguments, mut argument) = (Vec::new(), Vec::new());
        let (mut quotes, mut depth) = (Quotes::default(), 0_usize);
        self.skip(1);
        loop {
            let byte = match self.peek() {
                Some(byte) => {
                    self.skip(1);
                    byte
                }
                None => self.next_line().then_some(b' ')?,
            };
            quotes.pass(byte);
            match (byte, quotes.open, depth) {
                (SEAM, ..) => continue,
                (b',' | b')', None, 0) => {
                    arguments.push(std::mem::take(&mut argument));
                    if byte == b')' {
                        return Some(arguments);
                    }
                    continue;
                }
                (b'(', None, _) => depth += 1,
                (b')', None, _) => depth -= 1,
                _ => {}
            }
            argument.push(byte);
        }
    }

    /// Reports a use that gives only the macro's name.
    fn refuse(&mut self, name: &[u8], code: &'static str, message: String, help: &str) {
        let problem = Problem::new(code, message, self.usage.clone()).label("used here").help(help);
        self.output.report(self.reader.file, Severity::Error, problem);
        self.insert(name);
    }

    /// Goes on to the next line, which is then text even if it starts with `#`.
    fn next_line(&mut self) -> bool {
        let is_read = !self.is_directive && self.reader.read(self.line);
        self.at = if is_read { 0 } else { self.at };
        is_read
    }

    /// The next byte of the line, after closing the bodies that have been read.
    fn peek(&mut self) -> Option<u8> {
        while self.bodies.pop_if(|body| body.at == body.text.len()).is_some() {}
        self.rest().first().copied()
    }

    /// What is left of the innermost body, or of the line if none is open.
    fn rest(&self) -> &[u8] {
        self.bodies.last().map_or(&self.line.text[self.at..], |body| &body.text[body.at..])
    }

    /// Moves over part of a macro's use.
    fn skip(&mut self, count: usize) {
        match self.bodies.last_mut() {
            Some(body) => body.at += count,
            None => {
                self.at += count;
                self.usage.end = self.line.offset(self.at - 1) + 1;
            }
        }
    }

    fn copy(&mut self, count: usize) {
        let file = self.reader.file;
        if let Some(body) = self.bodies.last_mut() {
            self.output.insert(&body.text[body.at..][..count], file, self.usage.clone());
            return body.at += count;
        }
        let end = self.at + count;
        while self.at < end {
            // A seam ends its run.
            let (offset, run_end) = self.line.run(self.at);
            let run = &self.line.text[self.at..run_end.min(end)];
            self.output.copy(run.strip_suffix(&[SEAM]).unwrap_or(run), file, offset);
            self.at += run.len();
        }
    }

    fn insert(&mut self, text: &[u8]) {
        self.output.insert(text, self.reader.file, self.usage.clone());
    }
}
