//! The Pascal front-end's errors and warnings as diagnostics.

use retract_pascal::diagnostic::Fix;
use retract_pascal::ir::JsonError;
use retract_pascal::{Sources, Span};
use retract_scanner::decode;

use crate::{Diagnostic, Label, Severity, Source};

/// The most bytes in a line that is quoted with a suggested fix applied.
const MAX_FIXED_LINE: usize = 100;

/// Points at a span.
pub fn label(sources: &Sources, span: Span, message: impl Into<String>) -> Label {
    let file = sources.file(span.file);
    Label::new(&Source::new(file.name(), file.text()), span.range(), message)
}

/// A program's files, for [`convert`].
pub fn files_of(sources: &Sources) -> Vec<Source> {
    sources.files().map(|file| Source::new(file.name(), file.text())).collect()
}

/// Whether it is an error or a warning.
pub fn severity(found: &retract_pascal::Diagnostic) -> Severity {
    if found.is_error() { Severity::Error } else { Severity::Warning }
}

/// The diagnostic, with the corrected line in its advice where there is a fix.
pub fn convert(found: &retract_pascal::Diagnostic, files: &[Source]) -> Diagnostic {
    let label =
        |span: Span, message: &str| Label::new(&files[span.file.index()], span.range(), message);
    let mut diagnostic = Diagnostic::new(severity(found), found.message()).code(found.code());
    diagnostic = diagnostic.label(label(found.span, &found.label()));
    if let Some(related) = found.related {
        diagnostic = diagnostic.label(label(related, found.related_label()));
    }
    let fixed = found.fix.as_ref().and_then(|fix| fixed_line(&files[fix.span.file.index()], fix));
    diagnostic.help(match (found.help(), fixed) {
        (help, Some(line)) if help.ends_with('?') => format!("{help} The line becomes `{line}`"),
        (help, Some(line)) => format!("{help}: `{line}`"),
        (help, None) => help,
    })
}

/// The diagnostic for JSON that is not sound three-address code.
pub fn invalid_code(error: &JsonError) -> Diagnostic {
    let code = if error.item.is_some() { "invalid-code" } else { "malformed-json" };
    let place = error.item.map(|item| format!("in {item}")).unwrap_or_default();
    Diagnostic::error(&*error.message).code(code).label(label(&error.sources, error.span, place))
}

/// The line with the fix applied, if it is short enough to quote.
fn fixed_line(source: &Source, fix: &Fix) -> Option<String> {
    let range = fix.span.range();
    let before = &source.text[source.line_of(range.start).1..range.start];
    let rest = &source.text[range.end..];
    let rest = &rest[..rest.len().min(2 * MAX_FIXED_LINE)];
    let after = &rest[..memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len())];
    if before.len() > 2 * MAX_FIXED_LINE {
        return None;
    }
    let (before, after) = (decode(before), decode(after));
    // A fix has blanks around its word. They are dropped where the line already has one.
    let text = if before.ends_with(' ') { fix.text.trim_start() } else { &fix.text };
    let text = if after.starts_with(' ') { text.trim_end() } else { text };
    let after = if text.is_empty() && before.ends_with(' ') { after.trim_start() } else { &after };
    let line = format!("{before}{text}{after}").trim().to_owned();
    (line.contains(char::is_alphanumeric)
        && line.len() <= MAX_FIXED_LINE
        && !line.contains(['\n', '\r']))
    .then_some(line)
}
