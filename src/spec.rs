//! Loading a lex specification or an expression, for any subcommand.

use std::path::Path;
use std::sync::Arc;

use retract_scanner::regex::Limits;
use retract_scanner::spec::{self, Automata, Spec, SpecLanguage};
use retract_scanner::{Language, decode};

use crate::Global;
use crate::diagnostic::{Diagnostic, Label, Reporter, Severity};
use crate::files::Source;
use crate::status::Failure;

/// The bounds on a specification. It can also set them itself, as in `%option max-states=N`.
#[derive(clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Limits on specifications", about = None, long_about = None)]
pub(crate) struct LimitArgs {
    /// The most DFA states before minimisation
    #[arg(long, value_name = "N", default_value_t = Limits::default().states)]
    max_states: usize,

    /// The most tree nodes in all patterns, with names and {n,m} written out
    #[arg(long, value_name = "N", default_value_t = Limits::default().pattern_size)]
    max_pattern_size: usize,

    /// The most levels of parentheses and names in a pattern
    #[arg(long, value_name = "N", default_value_t = Limits::default().nesting)]
    max_nesting: usize,
}

/// A specification with its automata.
pub(crate) struct Loaded {
    pub(crate) source: Source,
    pub(crate) spec: Spec,
    pub(crate) automata: Automata,
}

impl LimitArgs {
    /// Reads and compiles a file. Its errors are reported; its warnings are not.
    pub(crate) fn load(
        &self,
        path: &Path,
        global: &Global,
        reporter: &mut Reporter,
    ) -> Result<Loaded, Failure> {
        let file = Source::read(path, global.encoding)?;
        let text = decode(&file.text);
        let spec = Spec::parse_with(&text, &self.limits());
        Loaded::new(Source::new(file.name.as_str(), text.as_bytes()), spec, reporter)
    }

    fn limits(&self) -> Limits {
        let mut limits = Limits::default();
        limits.states = self.max_states;
        limits.pattern_size = self.max_pattern_size;
        limits.nesting = self.max_nesting;
        limits
    }
}

impl Loaded {
    /// Compiles what was parsed from `source`, or reports why not.
    pub(crate) fn new(
        source: Source,
        parsed: Result<Spec, Vec<spec::Diagnostic>>,
        reporter: &mut Reporter,
    ) -> Result<Self, Failure> {
        let spec = parsed.map_err(|errors| refuse(&source, &errors, reporter))?;
        let automata = spec.compile().map_err(|error| refuse(&source, &[error], reporter))?;
        Ok(Self { source, spec, automata })
    }

    /// Prints the warnings about the rules, and then `more`.
    pub(crate) fn warn(&self, more: Vec<spec::Diagnostic>, global: &Global) {
        // They have room of their own, so that they never crowd out errors in the input.
        let mut reporter = Reporter::new(global.message_format, global.max_errors);
        for warning in self.spec.warnings(&self.automata).iter().chain(&more) {
            reporter.report(&render(&self.source, warning));
        }
        reporter.finish();
    }

    /// The language to scan with, after printing all warnings.
    pub(crate) fn language(&self, global: &Global) -> Arc<dyn Language> {
        self.warn(self.spec.unfollowed_actions(), global);
        Arc::new(SpecLanguage::new(&self.source.name, &self.spec, &self.automata))
    }
}

/// Reports errors in a specification. A limit that was passed makes the exit status 2, as elsewhere.
pub(crate) fn refuse(
    source: &Source,
    errors: &[spec::Diagnostic],
    reporter: &mut Reporter,
) -> Failure {
    for error in errors {
        if error.is_limit() {
            reporter.failure(&render(source, error));
        } else {
            reporter.report(&render(source, error));
        }
    }
    Failure::Reported
}

fn render(source: &Source, found: &spec::Diagnostic) -> Diagnostic {
    let severity = if found.is_error() { Severity::Error } else { Severity::Warning };
    let diagnostic = Diagnostic::new(severity, found.to_string())
        .code(found.problem.code())
        .label(Label::new(source, found.span.clone(), ""))
        .help(found.help().unwrap_or_default());
    let related = found.related.iter().map(|(span, words)| Label::new(source, span.clone(), words));
    related.fold(diagnostic, Diagnostic::label)
}
