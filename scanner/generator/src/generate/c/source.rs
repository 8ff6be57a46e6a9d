//! [`Source`] collects a file of C for `c::generate`, with `#line` around the specification's code.

use std::borrow::Cow;

use super::names;
use crate::regex::Span;
use crate::spec::Spec;

/// Our own code is written for a reentrant scanner. These changes make it one with globals.
const TO_GLOBALS: [(&str, &str); 10] = [
    (", yyscan_t yyscanner)", ")"),
    ("(yyscan_t yyscanner)", "(void)"),
    (", struct yyguts_t *yyg)", ")"),
    ("(struct yyguts_t *yyg)", "(void)"),
    (", yyscanner)", ")"),
    ("(yyscanner)", "()"),
    (", yyg)", ")"),
    ("(yyg)", "()"),
    ("yyg->", ""),
    ("STATIC ", "static "),
];

/// The lines that such a scanner does without.
const ONLY_REENTRANT: [&str; 4] = [
    "struct yyguts_t *yyg = (struct yyguts_t *) yyscanner;",
    "yyscan_t yyscanner = yyg;",
    "(void) yyscanner;",
    "(void) yyg;",
];

pub(super) struct Source<'a> {
    spec: &'a Spec,
    name: &'a str,
    /// A header spells the prefix out, so that it leaves no macros behind to rename another scanner.
    is_header: bool,
    bytes: Vec<u8>,
    lines: usize,
    /// Whether the last `#line` named the specification.
    is_in_spec: bool,
}

impl<'a> Source<'a> {
    pub(super) fn scanner(spec: &'a Spec, name: &'a str) -> Self {
        Self { spec, name, is_header: false, bytes: Vec::new(), lines: 0, is_in_spec: false }
    }

    pub(super) fn header(spec: &'a Spec, name: &'a str) -> Self {
        Self { is_header: true, ..Self::scanner(spec, name) }
    }

    /// Lines of our own code, fitted to the options.
    pub(super) fn own(&mut self, code: &str) {
        let is_reentrant = self.spec.flex.reentrant;
        let changes = if is_reentrant { &[("STATIC ", "    ")][..] } else { &TO_GLOBALS };
        for line in code.strip_suffix('\n').unwrap_or(code).split('\n') {
            let is_second_blank = line.is_empty() && self.bytes.ends_with(b"\n\n");
            if is_second_blank || !is_reentrant && ONLY_REENTRANT.contains(&line.trim_start()) {
                continue;
            }
            let mut line = Cow::Borrowed(line);
            for (from, to) in changes {
                if line.contains(from) {
                    line = line.replace(from, to).into();
                }
            }
            if self.is_header {
                line = names::spelt_out(&line, &self.spec.flex).into();
            }
            self.verbatim(&line);
        }
    }

    /// A line of our own that holds names of the user's.
    pub(super) fn verbatim(&mut self, line: &str) {
        if std::mem::take(&mut self.is_in_spec) {
            self.line_directive(self.name, self.lines + 2);
        }
        self.push(line.as_bytes());
    }

    /// Code from the specification.
    pub(super) fn user(&mut self, span: &Span) {
        if self.spec.text(span).trim().is_empty() {
            return;
        }
        let (file, line) = self.spec.place(span.start);
        self.line_directive(file, line);
        self.is_in_spec = true;
        let code = self.spec.bytes(span);
        self.push(code.strip_suffix(b"\n").unwrap_or(&code));
        // A backslash at the end must not join our next line to it.
        if code.trim_ascii_end().ends_with(b"\\") {
            self.push(b"");
        }
    }

    pub(super) fn finish(mut self) -> Vec<u8> {
        if self.bytes.ends_with(b"\n\n") && !self.bytes.ends_with(b"\\\n\n") {
            self.bytes.pop();
        }
        self.bytes
    }

    fn line_directive(&mut self, file: &str, line: usize) {
        if self.spec.flex.line_directives {
            self.push(format!("#line {line} \"{}\"", escaped(file)).as_bytes());
        }
    }

    fn push(&mut self, text: &[u8]) {
        self.bytes.extend(text);
        self.bytes.push(b'\n');
        self.lines += 1 + text.iter().filter(|&&byte| byte == b'\n').count();
    }
}

/// The inside of a C string. A question mark could start a trigraph.
fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        '"' | '\\' | '?' => format!("\\{c}"),
        _ if c.is_ascii_control() => format!("\\{:03o}", u32::from(c)),
        _ => c.to_string(),
    };
    text.chars().map(escape).collect()
}
