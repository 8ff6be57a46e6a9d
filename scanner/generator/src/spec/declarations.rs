//! Reads the first section of a flex file, for `Spec::parse`: definitions, start conditions, options
//! and code.

use std::collections::HashSet;

use super::lines::{Lines, is_line_end, unclosed};
use super::{Condition, Definition, Diagnostic, INITIAL, Problem, Spec, code, options};
use crate::regex::Span;

/// Reads up to and past the first `%%`. An error that is returned ends the reading; others are
/// added to `errors`.
pub(super) fn read(
    lines: &mut Lines,
    spec: &mut Spec,
    errors: &mut Vec<Diagnostic>,
) -> Result<(), Diagnostic> {
    // Without this, a file that is no specification would get an error for each line.
    if !lines.rest().contains("%%") {
        return Err(Problem::NoRulesSection.at(lines.line_span()));
    }
    while !lines.rest().starts_with("%%") {
        if lines.at_end() {
            return Err(Problem::NoRulesSection.at(lines.line_span()));
        }
        if !code_or_comment(lines, spec)? {
            errors.extend(declaration(lines, spec).err());
        }
        lines.finish_line();
    }
    spec.conditions[0].span = lines.finish_line();
    // flex lets a condition be declared again.
    let mut names = HashSet::new();
    spec.conditions.retain(|condition| names.insert(condition.name.clone()));
    Ok(())
}

/// Reads the user's code or a comment, if one comes next.
fn code_or_comment(lines: &mut Lines, spec: &mut Spec) -> Result<bool, Diagnostic> {
    let line = lines.line();
    if line.starts_with("%{") {
        spec.code.declarations.push(percent_block(lines)?);
    } else if line.starts_with("%top") {
        spec.code.top.push(top_block(lines)?);
    } else if line.starts_with("/*") {
        lines.block("/*", "*/")?;
    } else if line.starts_with([' ', '\t']) {
        spec.code.declarations.push(indented_code(lines)?);
    } else {
        let skipped = ["//", "#line"].iter().any(|start| line.starts_with(start));
        return Ok(skipped || line.is_empty());
    }
    Ok(true)
}

/// `%{ ... %}`. A `%}` in a string or a comment does not close it, unless it starts a line.
pub(super) fn percent_block(lines: &mut Lines) -> Result<Span, Diagnostic> {
    let start = lines.offset + "%{".len();
    // A stray quote must not carry the search beyond this block.
    let code = &lines.source[start..];
    let is_bound = |&at: &usize| {
        code[at + 1..].starts_with(['{', '}'])
            && code[..at].trim_end_matches([' ', '\t']).ends_with(is_line_end)
    };
    let bound = code.match_indices('%').map(|(at, _)| at).find(is_bound).unwrap_or(code.len());
    let tokens = code::tokens(lines.source, start..start + bound);
    let closer = tokens
        .map(|token| token.span.start)
        .chain([start + bound])
        .find(|&at| lines.source[at..].starts_with("%}"));
    let Some(closer) = closer else { return lines.block("%{", "%}") };
    lines.offset = closer + "%}".len();
    Ok(start..closer)
}

/// An indented line; and more, if it opens a comment.
pub(super) fn indented_code(lines: &mut Lines) -> Result<Span, Diagnostic> {
    let start = lines.offset;
    lines.skip_blanks();
    if lines.rest().starts_with("/*") {
        lines.block("/*", "*/")?;
    }
    Ok(start..lines.line_span().end)
}

/// `%top{ ... }`
fn top_block(lines: &mut Lines) -> Result<Span, Diagnostic> {
    lines.eat("%top");
    lines.skip_blanks();
    let opener = lines.offset;
    if !lines.rest().starts_with('{') {
        return Err(Problem::Expected("`{` after `%top`").at(lines.line_span()));
    }
    let end = code::block_end(lines.source, opener);
    lines.offset = end.ok_or_else(|| unclosed("}", opener..opener + 1))?;
    Ok(opener + 1..lines.offset - 1)
}

fn declaration(lines: &mut Lines, spec: &mut Spec) -> Result<(), Diagnostic> {
    let line = lines.line_span();
    if !lines.eat("%") {
        let name = lines.name();
        lines.skip_blanks();
        let body = lines.line_span();
        if name.is_empty() || body.is_empty() {
            return Err(Problem::Expected("a name and its pattern, or `%%`").at(line));
        }
        spec.definitions.push(Definition { name, body });
        return Ok(());
    }
    let word = lines.eat_while(|c| c.is_ascii_alphabetic());
    match lines.text(&word).to_ascii_lowercase().as_str() {
        "option" | "options" => options::read(lines, spec),
        // These choose how flex stores the lexeme, and how large lex makes its tables.
        "array" | "pointer" | "a" | "c" | "e" | "k" | "n" | "o" | "p" | "r" => Ok(()),
        word if word.starts_with(['s', 'x']) => conditions(lines, spec, word.starts_with('x')),
        _ => Err(Problem::UnknownDirective.at(line.start..word.end)),
    }
}

fn conditions(lines: &mut Lines, spec: &mut Spec, exclusive: bool) -> Result<(), Diagnostic> {
    loop {
        lines.eat_while(|c| matches!(c, ' ' | '\t' | ','));
        let span = lines.name();
        match lines.text(&span) {
            "" if lines.rest().starts_with("/*") => _ = lines.block("/*", "*/")?,
            "" if lines.line().is_empty() || lines.rest().starts_with("//") => return Ok(()),
            "" => return Err(Problem::Expected("the name of a condition").at(lines.line_span())),
            INITIAL => {}
            name => spec.conditions.push(Condition { name: name.to_owned(), exclusive, span }),
        }
    }
}
