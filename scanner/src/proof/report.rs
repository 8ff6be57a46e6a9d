//! Writes a [`Failure`] as the text that `retract verify` and a failed test print: the input on
//! which two scanners differ, and what each makes of it.

use std::fmt;

use super::hand_written::RUNNERS;
use super::{Difference, Failure, Found, Origin, Stop};
use crate::{Keywords, Position};

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Differs(difference) if difference.engines.is_empty() => {
                f.write_str(&difference.describe(["the first", "the second"]))
            }
            Self::Differs(difference) => {
                f.write_str(&difference.describe(["the diagrams", "the specification"]))
            }
            Self::Table { table, place } => write!(f, "{table} and the DFA differ in {place}"),
            Self::Specification { source, diagnostics } => {
                f.write_str("the specification cannot be used")?;
                diagnostics.iter().try_for_each(|diagnostic| {
                    let at = Position::of(source.as_bytes(), diagnostic.span.start);
                    write!(f, "\n  {}:{}: {}", at.line, at.column, diagnostic)
                })
            }
            Self::OneSided => f.write_str("a proof needs both diagrams and a specification"),
            Self::NoCondition(mode) => {
                write!(f, "the specification has no start condition for the mode `{mode}`")
            }
            Self::DiagramTooLarge(error) => error.fmt(f),
            Self::ProductTooLarge(limit) => {
                write!(f, "the proof needs more than the limit of {limit} pairs of states")
            }
        }
    }
}

impl fmt::Debug for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Difference {
    /// A report of several lines, which calls the two sides by these names.
    pub fn describe(&self, names: [&str; 2]) -> String {
        let [left, right] = names.map(|name| escaped(name.as_bytes(), false));
        let mut lines = vec![format!("{left} and {right} differ on {}", self.input())];
        lines.extend(self.place());
        for (name, reading) in [left, right].iter().zip(&self.sides) {
            lines.push(format!("\n{name}:"));
            let input = &self.witness[self.offset..];
            let token = reading.token.as_ref();
            lines.push(format!("  {}", token.map_or("no match".to_owned(), |it| it.line(input))));
            lines.extend(reading.stops.iter().map(|stop| format!("  {}", stop.line())));
            let by_diagram = token.is_some_and(|it| matches!(it.origin, Origin::Diagram { .. }));
            if by_diagram || !reading.stops.is_empty() {
                lines.extend(self.engines_at_fault());
            }
        }
        lines.join("\n")
    }

    fn input(&self) -> String {
        match self.witness.len() {
            0 => "the empty string".to_owned(),
            1 => format!("{} (1 byte)", quoted(&self.witness)),
            length => format!("{} ({length} bytes)", quoted(&self.witness)),
        }
    }

    /// Where the token is scanned, unless that is simply at the start.
    fn place(&self) -> Option<String> {
        let [left, right] = [&self.sides[0].mode, &self.sides[1].mode];
        let mut parts = Vec::new();
        if self.offset > 0 {
            parts.push(format!("after {}", quoted(&self.witness[..self.offset])));
        }
        if left != right {
            parts.push(format!("in the modes {left} and {right}"));
        } else if left != "INITIAL" {
            parts.push(format!("in the mode {left}"));
        }
        if !self.at_line_start && self.offset == 0 {
            parts.push("not at the start of a line".to_owned());
        }
        (!parts.is_empty()).then(|| parts.join(", "))
    }

    /// Which engines differ, unless all do.
    fn engines_at_fault(&self) -> Option<String> {
        let is_at_fault = |runner, keywords| self.engines.contains(&(runner, keywords));
        let ways = || Keywords::ALL.iter().copied();
        let runners =
            RUNNERS.into_iter().filter(|&runner| ways().any(|way| is_at_fault(runner, way)));
        let runners: Vec<_> = runners.map(|runner| runner.name()).collect();
        let keywords = ways().filter(|&way| RUNNERS.iter().any(|&runner| is_at_fault(runner, way)));
        let keywords: Vec<_> = keywords.map(Keywords::name).collect();
        let mut parts = Vec::new();
        if runners.len() < RUNNERS.len() {
            parts.push(format!("the runners: {}", runners.join(", ")));
        }
        if keywords.len() < Keywords::ALL.len() {
            parts.push(format!("reserved words by: {}", keywords.join(", ")));
        }
        (!parts.is_empty()).then(|| format!("  only with {}", parts.join("; with ")))
    }
}

impl Found {
    fn line(&self, input: &[u8]) -> String {
        let mut line = format!("matches {}", quoted(&input[..self.length]));
        if let Some(kind) = &self.kind {
            line += &format!(" as {}", escaped(kind.as_bytes(), false));
        }
        match &self.origin {
            Origin::Diagram { name } => format!("{line}, by the diagram {name}"),
            // A lone expression is its own name, and has no action.
            Origin::Rule { number: 1, line: 1, action, .. } if action.is_empty() => {
                let only = if self.length < input.len() { " only the prefix" } else { "" };
                line.replacen("matches", &format!("matches{only}"), 1)
            }
            Origin::Rule { number, line: at, pattern, action } => {
                let action = action.split_whitespace().collect::<Vec<_>>().join(" ");
                let rule = escaped(format!("{pattern}  {action}").trim_end().as_bytes(), false);
                format!("{line}, by rule {number} on line {at}: {rule}")
            }
        }
    }
}

impl Stop {
    fn line(&self) -> String {
        let on = self.on.map_or("the end of the input".to_owned(), |byte| quoted(&[byte]));
        format!("{} stops in {}, on {on}: {}", self.diagram, self.state, self.step)
    }
}

fn quoted(bytes: &[u8]) -> String {
    format!("\"{}\"", escaped(bytes, true))
}

/// Text with escapes for all that a terminal would not show as it is.
fn escaped(bytes: &[u8], in_quotes: bool) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        for c in chunk.valid().chars() {
            match c {
                '\'' => text.push(c),
                '"' | '\\' if !in_quotes => text.push(c),
                '\0'..='\x7f' => text.extend((c as u8).escape_ascii().map(char::from)),
                _ => text.extend(c.escape_debug()),
            }
        }
        text += &chunk.invalid().escape_ascii().to_string();
    }
    text
}
