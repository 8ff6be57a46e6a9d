//! Reads and compiles what `--spec` and `--regex` give, and reports its errors and warnings.
//! Every subcommand that takes either has `LimitArgs` among its options, and loads through it.

use std::path::Path;
use std::sync::Arc;

use retract_course::{Notation, Reader, course_sign};
use retract_generator::derive::toolkit::{self, Refusal};
use retract_report::spec::render;
use retract_scanner::regex::Limits;
use retract_scanner::spec::{self, Automata, Spec, SpecLanguage};
use retract_scanner::{Language, decode};

use crate::context::Context;
use crate::course::{self, Given};
use crate::diagnostic::{Reporter, Severity};
use crate::files::{self, Source};
use crate::status::Failure;

/// The most enums that a message lists.
const ENUMS_LISTED: usize = 20;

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
    pub(crate) fn load(&self, path: &Path, context: &mut Context) -> Result<Loaded, Failure> {
        let (path, choice) = file_and_enum(path);
        let file = context.read(path)?;
        let text = decode(&file.text);
        let parsed = match is_rust(path).then(|| toolkit::read(&text, choice, &self.limits())) {
            None => Spec::parse_bytes(&file.text, &self.limits()),
            Some(Ok(spec)) => Ok(spec),
            Some(Err(Refusal::Errors(errors))) => Err(errors),
            Some(Err(Refusal::Choice(enums))) => {
                return Err(unclear_choice(&file.name, choice, &enums).into());
            }
            Some(Err(Refusal::NoThread(error))) => {
                return Err(files::unreadable(path, &error).into());
            }
        };
        Loaded::new(Source::new(file.name, text.as_bytes()), parsed, &mut context.reporter)
    }

    /// Likewise for text in memory.
    pub(crate) fn parse(
        &self,
        name: &str,
        text: &str,
        reporter: &mut Reporter,
    ) -> Result<Loaded, Failure> {
        Loaded::new(Source::new(name, text), Spec::parse_with(text, &self.limits()), reporter)
    }

    pub(crate) fn limits(&self) -> Limits {
        let mut limits = Limits::default();
        limits.states = self.max_states;
        limits.pattern_size = self.max_pattern_size;
        limits.nesting = self.max_nesting;
        limits
    }
}

/// Compiles expressions as the rules of one specification, with a line for each.
pub(crate) fn of_expressions(
    expressions: &[String],
    reader: &Reader,
    reporter: &mut Reporter,
) -> Result<Loaded, Failure> {
    let mut rules = Vec::new();
    for text in expressions {
        let source = Source::new("--regex", text.as_str());
        if let Some(sign) = course_sign(text).filter(|_| reader.notation == Notation::Lex) {
            reporter.report(&retract_report::course::render(&source, &sign, Severity::Warning));
        }
        let through_automaton = || {
            let dfa = reader.expression(text)?.determinised(&reader.limits)?;
            dfa.minimal().to_automaton(false).specification(&reader.limits)
        };
        let rule = reader.specification(text).transpose().unwrap_or_else(through_automaton);
        rules.push(rule.map_err(|problem| course::refuse(&source, &problem, reporter))?);
    }
    joined("--regex", rules, reporter)
}

/// Likewise automata, each as the expression that eliminating its states gives.
pub(crate) fn of_automata(
    automata: &[Given],
    reader: &Reader,
    reporter: &mut Reporter,
) -> Result<Loaded, Failure> {
    let rule = |given: &Given| {
        let rule = given.automaton.specification(&reader.limits);
        rule.map_err(|problem| given.refuse(&problem, reporter))
    };
    let rules = automata.iter().map(rule).collect::<Result<_, _>>()?;
    joined("--automaton", rules, reporter)
}

/// Compiles specifications of one rule each as one.
fn joined(name: &str, rules: Vec<Spec>, reporter: &mut Reporter) -> Result<Loaded, Failure> {
    let spec = rules.into_iter().reduce(|mut whole, mut one| {
        whole.source = format!("{}\n{}", whole.source, one.source);
        one.rules[0].span = whole.source.len() - one.source.len()..whole.source.len();
        whole.rules.append(&mut one.rules);
        whole
    });
    let spec = spec.ok_or("there is no expression".to_owned())?;
    Loaded::new(Source::new(name, spec.source.as_str()), Ok(spec), reporter)
}

/// The file that `--spec` names, and in `FILE.rs:Name` the enum.
pub(crate) fn file_and_enum(path: &Path) -> (&Path, Option<&str>) {
    match path.to_str().and_then(|text| text.rsplit_once(':')) {
        Some((file, name)) if is_rust(file.as_ref()) && !path.exists() => {
            (file.as_ref(), Some(name))
        }
        _ => (path, None),
    }
}

pub(crate) fn is_rust(path: &Path) -> bool {
    files::extension(path) == "rs"
}

/// The message for a choice that fits none or several of a file's enums, given by name and line.
fn unclear_choice(file: &str, choice: Option<&str>, enums: &[(String, usize)]) -> String {
    let is_shared = |name: &str| enums.iter().filter(|(other, _)| other == name).nth(1).is_some();
    let option = |(name, line): &(String, usize)| match is_shared(name) {
        true => format!("`{file}:{line}` for the `{name}` on that line"),
        false => format!("`{file}:{name}`"),
    };
    let mut options = Vec::from_iter(enums.iter().take(ENUMS_LISTED).map(option)).join(", ");
    if enums.len() > ENUMS_LISTED {
        options += &format!(", or one of {} more", enums.len() - ENUMS_LISTED);
    }
    match choice.filter(|name| !is_shared(name)) {
        _ if enums.is_empty() => format!("{file} has no enum that derives `Lex` or `Logos`"),
        Some(name) => format!("{file} has no lexer `{name}`: choose {options}"),
        None => format!("{file} has several lexers: choose {options}"),
    }
}

impl Loaded {
    /// Compiles what was parsed from `source`, or reports why not.
    fn new(
        source: Source,
        parsed: Result<Spec, Vec<spec::Diagnostic>>,
        reporter: &mut Reporter,
    ) -> Result<Self, Failure> {
        let spec = parsed.map_err(|errors| refuse(&source, &errors, reporter))?;
        let automata = spec.compile().map_err(|error| refuse(&source, &[error], reporter))?;
        Ok(Self { source, spec, automata })
    }

    /// Prints these warnings.
    pub(crate) fn warn(&self, warnings: &[spec::Diagnostic], context: &Context) {
        // They are counted apart, so that they never use up the `--max-errors` of the input.
        let mut reporter = context.reporter.fresh();
        let shows_all = reporter.remaining_errors() == usize::MAX;
        let summary = (!shows_all).then(|| spec::Diagnostic::summarised(warnings));
        for warning in summary.as_deref().unwrap_or(warnings) {
            reporter.report(&render(&self.source, warning));
        }
        reporter.finish();
    }

    /// The language to scan with, after printing all warnings.
    pub(crate) fn language(&self, context: &Context) -> Arc<dyn Language> {
        let warnings = [self.spec.warnings(&self.automata), self.spec.unfollowed_actions()];
        self.warn(&warnings.concat(), context);
        self.as_language()
    }

    pub(crate) fn as_language(&self) -> Arc<dyn Language> {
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
