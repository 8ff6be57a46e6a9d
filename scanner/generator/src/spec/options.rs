//! Reads `%option` lines, for the reader of the first section.

use super::lines::{Lines, is_line_end, unclosed};
use super::{Diagnostic, Problem, Spec};
use crate::regex::{Limits, Span, Syntax};

/// The options that matter here. flex's others concern the C that it writes, and are ignored.
#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    pub(crate) syntax: Syntax,
    /// The Rust type that actions return.
    pub(crate) token_type: Option<Span>,
    /// The Rust type of the user's state.
    pub(crate) state_type: Option<Span>,
    /// The Rust type of the errors that actions and the scanner give.
    pub(crate) error_type: Option<Span>,
    /// Whether a stand-alone scanner takes `[u8]` rather than `str`.
    pub(crate) scans_bytes: bool,
}

/// Reads the options on the rest of the line.
pub(super) fn read(lines: &mut Lines, spec: &mut Spec) -> Result<(), Diagnostic> {
    loop {
        lines.skip_blanks();
        let rest = lines.rest();
        if rest.is_empty() || rest.starts_with(is_line_end) || rest.starts_with("//") {
            return Ok(());
        }
        if rest.starts_with("/*") {
            lines.block("/*", "*/")?;
            continue;
        }
        let name = lines.eat_while(|c| c.is_alphanumeric() || matches!(c, '-' | '_' | '+'));
        if name.is_empty() {
            return Err(Problem::Expected("the name of an option").at(lines.line_span()));
        }
        lines.skip_blanks();
        if lines.eat("=") {
            set_value(lines.text(&name), value(lines)?, spec)?;
        } else {
            set_flag(&lines.text(&name).to_ascii_lowercase(), &mut spec.options.syntax);
        }
    }
}

fn value(lines: &mut Lines) -> Result<Span, Diagnostic> {
    lines.skip_blanks();
    let start = lines.offset;
    if !lines.eat("\"") {
        return Ok(lines.eat_while(|c| !c.is_whitespace()));
    }
    let value = lines.eat_while(|c| c != '"' && !is_line_end(c));
    if lines.eat("\"") { Ok(value) } else { Err(unclosed("\"", start..start + 1)) }
}

fn set_flag(name: &str, syntax: &mut Syntax) {
    let positive = name.trim_start_matches("no");
    // Each `no` turns the sense round.
    let on = (name.len() - positive.len()).is_multiple_of(4);
    match positive {
        "caseless" | "case-insensitive" => syntax.caseless = on,
        "caseful" | "case-sensitive" => syntax.caseless = !on,
        "unicode" => syntax.unicode = on,
        "posix-compat" | "posix" => syntax.loose_repeat = on,
        "lex-compat" => (syntax.loose_repeat, syntax.bare_names) = (on, on),
        _ => {}
    }
}

fn set_value(name: &str, value: Span, spec: &mut Spec) -> Result<(), Diagnostic> {
    let defaults = Limits::default();
    let (limit, default) = match name {
        "max-nesting" => (&mut spec.limits.nesting, defaults.nesting),
        "max-pattern-size" => (&mut spec.limits.pattern_size, defaults.pattern_size),
        "max-states" => (&mut spec.limits.states, defaults.states),
        _ => {
            match name {
                "token-type" => spec.options.token_type = Some(value),
                "state-type" => spec.options.state_type = Some(value),
                "error-type" => spec.options.error_type = Some(value),
                "source-type" => match spec.text(&value) {
                    name @ ("str" | "[u8]") => spec.options.scans_bytes = name != "str",
                    _ => return Err(Problem::Expected("`str` or `[u8]`").at(value)),
                },
                _ => {}
            }
            return Ok(());
        }
    };
    let number = spec.source[value.clone()].parse();
    let number = number.map_err(|_| Problem::Expected("a whole number").at(value))?;
    if *limit == default {
        *limit = number;
    }
    Ok(())
}
