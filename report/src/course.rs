//! The problems of automata and of expressions in course notation as diagnostics.

use retract_course::Problem;

use crate::{Diagnostic, Label, Severity, Source};

/// A diagnostic about the text in `source`. One that has no place points at the start.
pub fn render(source: &Source, problem: &Problem, severity: Severity) -> Diagnostic {
    Diagnostic::new(severity, &problem.message)
        .code(problem.code)
        .label(Label::new(source, problem.span.clone().unwrap_or(0..0), ""))
        .help(&problem.help)
}
