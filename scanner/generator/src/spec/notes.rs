//! Reads, for `Spec::parse`, a specification in the layout of course notes:
//!
//! ```text
//! AUXILIARY DEFINITIONS
//! Digit = 0 | 1 | ... | 9
//!
//! TRANSLATION RULES
//! digit+    {return 7}
//! ```

use super::lines::{Lines, unclosed};
use super::rules::Section;
use super::{Definition, Diagnostic, Problem, Spec, code};
use crate::regex::{Notation, Span};

const DEFINITIONS: [&str; 2] = ["auxiliary", "definitions"];
const RULES: [&str; 2] = ["translation", "rules"];

/// What may stand between a name and its definition. Longer forms come first.
const DEFINED_AS: [&str; 5] = ["::=", ":=", "->", "→", "="];

/// Whether one of the two headings is the first thing in the text, or comes in a text with no `%%`.
pub(super) fn is_in_notes_notation(mut lines: Lines) -> bool {
    let mut first = true;
    let mut found = false;
    while !lines.at_end() {
        let line = lines.line();
        found |= is_heading(line, DEFINITIONS) || is_heading(line, RULES);
        if line.starts_with("%%") || (found && first) {
            return found && first;
        }
        first &= line.is_empty();
        lines.finish_line();
    }
    found
}

/// Reads both sections. An error that is returned ends the reading; others are added to `errors`.
pub(super) fn read(
    lines: &mut Lines,
    spec: &mut Spec,
    errors: &mut Vec<Diagnostic>,
) -> Result<(), Diagnostic> {
    spec.options.syntax.notation = Notation::Notes;
    lines.has_raw_returns = false;
    loop {
        if !next_item(lines)? {
            return Err(Problem::Expected("`TRANSLATION RULES`").at(lines.line_span()));
        }
        if is_heading(lines.line(), RULES) {
            break;
        }
        if !is_heading(lines.line(), DEFINITIONS) {
            match definition(lines) {
                Ok(definition) => spec.definitions.push(definition),
                Err(error) => errors.push(error),
            }
        }
        lines.finish_line();
    }
    spec.conditions[0].span = lines.finish_line();
    let mut section = Section::new(lines, spec, errors);
    while next_item(lines)? {
        let (pattern, action) = rule(lines)?;
        section.add_rule(pattern, vec![0])?;
        section.settle(action)?;
        lines.finish_line();
    }
    Ok(())
}

fn is_heading(line: &str, words: [&str; 2]) -> bool {
    let found = line.trim_end_matches(':').split_whitespace();
    found.map(str::to_ascii_lowercase).eq(words)
}

/// Skips blank lines and comments. False at the end of the text.
fn next_item(lines: &mut Lines) -> Result<bool, Diagnostic> {
    loop {
        lines.eat_while(char::is_whitespace);
        if !lines.rest().starts_with("/*") || !lines.line().ends_with("*/") {
            return Ok(!lines.at_end());
        }
        lines.block("/*", "*/")?;
    }
}

fn definition(lines: &mut Lines) -> Result<Definition, Diagnostic> {
    let line = lines.line_span();
    let name = lines.eat_while(|c| c.is_alphanumeric() || c == '_');
    lines.skip_blanks();
    let has_sign = DEFINED_AS.iter().any(|sign| lines.eat(sign));
    lines.skip_blanks();
    let body = lines.line_span();
    if name.is_empty() || !has_sign || body.is_empty() {
        return Err(Problem::Expected("a definition such as `Digit = 0 | 1 | ... | 9`").at(line));
    }
    Ok(Definition { name, body })
}

/// The spans of a pattern and of its action, which opens at the first brace that is not quoted and
/// not the whole pattern. A rule with no action skips what it matches.
fn rule(lines: &mut Lines) -> Result<(Span, Span), Diagnostic> {
    let (line, span) = (lines.line(), lines.line_span());
    let opens_action = |&index: &usize| {
        let (before, after) = (&line[..index], &line[index + 1..]);
        let quoted =
            ['"', '\''].iter().any(|&quote| before.ends_with(quote) && after.starts_with(quote));
        index > 0 && !quoted && !before.ends_with('\\')
    };
    let Some(brace) = line.match_indices('{').map(|(index, _)| index).find(opens_action) else {
        return Ok((span.clone(), span.end..span.end));
    };
    let opener = span.start + brace;
    let end = code::block_end(lines, opener);
    lines.offset = end.ok_or_else(|| unclosed("}", opener..opener + 1))?;
    Ok((span.start..span.start + line[..brace].trim_end().len(), opener..lines.offset))
}
