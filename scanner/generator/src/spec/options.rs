//! Reads `%option` lines, for the reader of the first section.

use super::flex_options::without_negation;
use super::lines::{Lines, is_line_end, unclosed};
use super::{Diagnostic, FlexOptions, Problem, Spec};
use crate::regex::{Limits, Span, Syntax};
use crate::spelling::edit_distance;

/// The options of our own that take no value, and those that take one.
const FLAGS: [&str; 2] = ["lazy", "unicode"];
const VALUED: [&str; 7] = [
    "error-type",
    "max-nesting",
    "max-pattern-size",
    "max-states",
    "source-type",
    "state-type",
    "token-type",
];

/// How patterns are read, and the options for Rust. Those of flex are [`FlexOptions`].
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
        let word = lines.text(&name).to_ascii_lowercase();
        let is_known = if lines.eat("=") {
            set_value(&word, value(lines)?, spec)?
        } else {
            set_flag(&word, spec)
        };
        match FlexOptions::instead_of(without_negation(&word).0) {
            Some(advice) if spec.as_flex && without_negation(&word).1 => {
                return Err(Problem::Unsupported(word, advice).at(name));
            }
            None if !is_known => {
                let (meant, is_fatal) = (nearest(&word), spec.as_flex);
                let unknown = Problem::UnknownOption { name: word, meant, is_fatal }.at(name);
                if is_fatal {
                    return Err(unknown);
                }
                spec.warnings.push(unknown);
            }
            _ => {}
        }
    }
}

/// The option that a misspelt `word` most likely stands for, as it is written.
fn nearest(word: &str) -> Option<String> {
    let flags = FlexOptions::flags().chain(FLAGS);
    let flags = flags.flat_map(|name| [name.to_owned(), format!("no{name}")]);
    let flags = flags.map(|name| (name, ""));
    let valued = FlexOptions::valued().chain(VALUED).map(|name| (name.to_owned(), "=\"...\""));
    let near = flags.chain(valued).filter(|(name, _)| name.len().abs_diff(word.len()) <= 2);
    let (edits, name, value) =
        near.map(|(name, value)| (edit_distance(word, &name), name, value)).min()?;
    (edits <= 2).then(|| name + value)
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

/// False if there is no such option.
fn set_flag(name: &str, spec: &mut Spec) -> bool {
    match without_negation(name) {
        ("lazy", on) => spec.options.syntax.lazy = on,
        ("unicode", on) => spec.options.syntax.unicode = on,
        _ => return spec.flex.set_flag(name),
    }
    true
}

/// False if there is no such option.
fn set_value(name: &str, value: Span, spec: &mut Spec) -> Result<bool, Diagnostic> {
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
                _ => return Ok(spec.flex.set_value(name, &spec.source[value])),
            }
            return Ok(true);
        }
    };
    let number = spec.source[value.clone()].parse();
    let number = number.map_err(|_| Problem::Expected("a whole number").at(value))?;
    if *limit == default {
        *limit = number;
    }
    Ok(true)
}
