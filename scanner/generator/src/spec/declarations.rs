//! Reads the first section of a flex file, for `Spec::parse`: definitions, start conditions, options
//! and code.

use std::collections::HashSet;

use super::lines::{Lines, is_line_end, unclosed};
use super::{Condition, Definition, Diagnostic, INITIAL, Problem, Spec, Style, code, options};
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
    let (syntax, flex) = (&mut spec.options.syntax, &spec.flex);
    (syntax.caseless, syntax.bare_names) = (flex.caseless, flex.lex_compat);
    syntax.loose_repeat = flex.lex_compat || flex.posix_compat;
    (syntax.raw_returns, syntax.as_flex) = (lines.has_raw_returns, spec.as_flex);
    // flex lets a condition be declared again.
    let mut names = HashSet::new();
    spec.conditions.retain(|condition| names.insert(condition.name.clone()));
    Ok(())
}

/// Reads the user's code or a comment, if one comes next.
fn code_or_comment(lines: &mut Lines, spec: &mut Spec) -> Result<bool, Diagnostic> {
    lines.eat_while(|c| c == '\x0c');
    let (line, start) = (lines.line(), lines.offset);
    if line.starts_with("%{") {
        spec.code.declarations.push(leading_block(lines)?);
    } else if line.starts_with("%top") {
        spec.code.top.push(top_block(lines)?);
    } else if line.starts_with("/*") {
        lines.block("/*", "*/")?;
        // It may be the licence, which belongs in the C too.
        spec.code.declarations.extend(spec.as_flex.then_some(start..lines.offset));
    } else if line.starts_with([' ', '\t']) {
        indented_code(lines, &mut spec.code.declarations)?;
    } else if let Some(place) = line_directive(line) {
        let mut next = *lines;
        next.finish_line();
        if let Some(Ok(number)) = place.split_whitespace().next().map(str::parse) {
            spec.origin.renumber(next.offset, place.split('"').nth(1), number);
        }
    } else {
        return Ok(line.starts_with("//") || line.is_empty());
    }
    Ok(true)
}

/// What follows `#line` or `# line`.
fn line_directive(line: &str) -> Option<&str> {
    line.strip_prefix('#')?.trim_start().strip_prefix("line")
}

/// `%{ ... %}` before the first rule.
pub(super) fn leading_block(lines: &mut Lines) -> Result<Span, Diagnostic> {
    if lines.style != Style::Flex || lines.line().contains("%}") {
        return percent_block(lines);
    }
    let mut ahead = *lines;
    ahead.finish_line();
    let start = ahead.offset;
    while !ahead.eat("%}") {
        if ahead.at_end() {
            return Err(unclosed("%}", lines.offset..lines.offset + "%{".len()));
        }
        ahead.finish_line();
    }
    *lines = ahead;
    Ok(start..lines.offset - "%}".len())
}

/// `%{ ... %}`. A `%}` in a string or a comment does not close it, unless it starts a line.
pub(super) fn percent_block(lines: &mut Lines) -> Result<Span, Diagnostic> {
    if lines.style == Style::Flex {
        return lines.block("%{", "%}");
    }
    let start = lines.offset + "%{".len();
    // A stray quote must not carry the search beyond this block.
    let code = &lines.source[start..];
    let is_bound = |&at: &usize| {
        code[at + 1..].starts_with(['{', '}'])
            && code[..at].trim_end_matches([' ', '\t']).ends_with(is_line_end)
    };
    let bound = code.match_indices('%').map(|(at, _)| at).find(is_bound).unwrap_or(code.len());
    let tokens = code::tokens_in(lines.style, lines.source, start..start + bound);
    let closer = tokens
        .map(|token| match token.text.trim_end().strip_suffix("%}") {
            Some(comment) if comment.starts_with("//") && lines.style == Style::C => {
                token.span.start + comment.len()
            }
            _ => token.span.start,
        })
        .chain([start + bound])
        .find(|&at| lines.source[at..].starts_with("%}"));
    let Some(closer) = closer else { return lines.block("%{", "%}") };
    lines.offset = closer + "%}".len();
    Ok(start..closer)
}

/// Adds an indented line to `blocks`; and more, if it opens a comment. Lines that follow one another
/// make one block.
pub(super) fn indented_code(lines: &mut Lines, blocks: &mut Vec<Span>) -> Result<(), Diagnostic> {
    let start = lines.offset;
    lines.skip_blanks();
    if lines.rest().starts_with("/*") {
        lines.block("/*", "*/")?;
    }
    let end = lines.line_span().end;
    match blocks.last_mut() {
        Some(last) if lines.source[last.end..start].trim().is_empty() => last.end = end,
        _ => blocks.push(start..end),
    }
    Ok(())
}

/// `%top{ ... }`
fn top_block(lines: &mut Lines) -> Result<Span, Diagnostic> {
    lines.eat("%top");
    lines.skip_blanks();
    let opener = lines.offset;
    if !lines.rest().starts_with('{') {
        return Err(Problem::Expected("`{` after `%top`").at(lines.line_span()));
    }
    let end = code::block_end(lines, opener);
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
        storage @ ("array" | "pointer") => {
            spec.flex.array = storage == "array";
            Ok(())
        }
        // These choose how large lex makes its tables.
        "a" | "c" | "e" | "k" | "n" | "o" | "p" | "r" => Ok(()),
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
