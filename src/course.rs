//! `--notation`, `--alphabet`, and reading what `--automaton` names, for every subcommand that takes
//! `--regex`. `retract_course` does the reading; here its problems are reported.

use std::path::Path;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use retract_course::{Alphabet, Automaton, Notation, Problem, Reader};
use retract_report::course::render;
use retract_scanner::decode;
use retract_scanner::regex::Limits;

use crate::context::Context;
use crate::diagnostic::{Reporter, Severity};
use crate::files::Source;
use crate::status::Failure;

/// The help of `--automaton`.
pub(crate) const AUTOMATON_HELP: &str =
    "A finite automaton: JFLAP's .jff, a graph in DOT, or a transition table";

/// How expressions and automata are read.
#[derive(clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Expressions and automata", about = None, long_about = None)]
pub(crate) struct CourseArgs {
    /// How expressions are read. In `course`, + between operands is union, and there are ∪, λ, ∅ and Σ
    #[arg(long, value_name = "NAME", default_value = "lex")]
    #[arg(value_parser = PossibleValuesParser::new(["lex", "course"]).map(notation_named))]
    notation: Notation,

    /// The symbols that words are made of, such as ab or 0-9. Any other is an error
    #[arg(long, value_name = "CHARACTERS", allow_hyphen_values = true)]
    alphabet: Option<Alphabet>,
}

/// An automaton, with the text that it was read from.
pub(crate) struct Given {
    pub(crate) source: Source,
    pub(crate) automaton: Automaton,
}

impl CourseArgs {
    pub(crate) fn reader(&self, limits: Limits) -> Reader {
        let mut reader = Reader::new(self.notation);
        (reader.alphabet, reader.limits) = (self.alphabet.clone(), limits);
        reader
    }

    /// Whether an option asks for more than lex notation gives.
    pub(crate) fn is_used(&self) -> bool {
        self.notation != Notation::Lex || self.alphabet.is_some()
    }
}

impl Given {
    /// Reads a file, and reports its errors and warnings.
    pub(crate) fn file(
        path: &Path,
        reader: &Reader,
        context: &mut Context,
    ) -> Result<Self, Failure> {
        let file = context.read(path)?;
        let text = decode(&file.text);
        Self::new(
            Source::new(file.name, text.as_bytes()),
            reader.automaton(&text),
            &mut context.reporter,
        )
    }

    /// Likewise an expression.
    pub(crate) fn expression(
        text: &str,
        reader: &Reader,
        reporter: &mut Reporter,
    ) -> Result<Self, Failure> {
        Self::new(Source::new("--regex", text), reader.expression(text), reporter)
    }

    fn new(
        source: Source,
        read: Result<Automaton, Problem>,
        reporter: &mut Reporter,
    ) -> Result<Self, Failure> {
        let automaton = read.map_err(|problem| refuse(&source, &problem, reporter))?;
        for warning in automaton.warnings() {
            reporter.report(&render(&source, warning, Severity::Warning));
        }
        Ok(Self { source, automaton })
    }

    /// Reports why work on it cannot go on.
    pub(crate) fn refuse(&self, problem: &Problem, reporter: &mut Reporter) -> Failure {
        refuse(&self.source, problem, reporter)
    }
}

/// Reports an error. A limit that was passed makes the exit status 2, as elsewhere.
pub(crate) fn refuse(source: &Source, problem: &Problem, reporter: &mut Reporter) -> Failure {
    let diagnostic = render(source, problem, Severity::Error);
    if problem.is_limit() {
        reporter.failure(&diagnostic);
    } else {
        reporter.report(&diagnostic);
    }
    Failure::Reported
}

fn notation_named(name: String) -> Notation {
    if name == Notation::Course.name() { Notation::Course } else { Notation::Lex }
}
