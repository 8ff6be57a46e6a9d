//! The errors and warnings of specifications and expressions as diagnostics.

use retract_scanner::regex::Span;
use retract_scanner::spec;

use crate::{Diagnostic, Label, Severity, Source};

/// A diagnostic about the specification in `source`.
pub fn render(source: &Source, found: &spec::Diagnostic) -> Diagnostic {
    render_in(std::slice::from_ref(source), found)
}

/// A diagnostic about a specification that is these files, one after another.
pub fn render_in(files: &[Source], found: &spec::Diagnostic) -> Diagnostic {
    let label = |span: &Span, words: &str| {
        let (mut files, mut before) = (files, 0);
        while files.len() > 1 && span.start >= before + files[0].text.len() {
            (files, before) = (&files[1..], before + files[0].text.len());
        }
        Label::new(&files[0], span.start - before..span.end - before, words)
    };
    let severity = if found.is_error() { Severity::Error } else { Severity::Warning };
    let diagnostic = Diagnostic::new(severity, found.to_string())
        .code(found.code())
        .label(label(&found.span, ""))
        .help(found.help().unwrap_or_default());
    let related = found.related.iter().map(|(span, words)| label(span, words));
    related.fold(diagnostic, Diagnostic::label)
}
