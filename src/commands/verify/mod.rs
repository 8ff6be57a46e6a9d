//! `retract verify`: proves two scanners equal, or shows the shortest input on which they differ.
//! This file picks the proof that the options ask for, and `retract_scanner::proof` does it. `engines`
//! also tests the engines on any files given, and `text` and `json` print the results. `words` compares
//! automata.

mod engines;
mod json;
mod text;
mod words;

use std::io;
use std::path::PathBuf;
use std::sync::Arc;

use retract_diagrams::Choices;
use retract_scanner::Language;
use retract_scanner::proof::{self, Comparison, Proof};

use crate::context::Context;
use crate::course::{AUTOMATON_HELP, CourseArgs, Given};
use crate::diagnostic::Reporter;
use crate::files::{self, Source};
use crate::program;
use crate::scanner_args::{LanguageArgs, Languages};
use crate::spec::{self, LimitArgs, Loaded};
use crate::status::{Failure, Outcome, Status};
use engines::EngineTest;

const EXAMPLES: &str = "\
With no option it proves every built-in language. With one expression or specification it proves
that all of its automata and tables agree. With two, or one and --lang, it compares the two.

Examples:
  retract verify
  retract verify --regex '(a|b)*' --regex '(a*b*)*'
  retract verify --automaton samples/homework/key.jff --notation course --regex '(a+b)*abb'
  retract verify --lang textbook --spec samples/exercise/attempt.l
  retract verify samples";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// Also run every engine on these files or folders, and compare their tokens
    #[arg(value_name = "PATH", conflicts_with_all = ["regex", "automaton"])]
    paths: Vec<PathBuf>,

    /// A regular expression, in which ε is the empty string
    #[arg(long, value_name = "R", allow_hyphen_values = true)]
    regex: Vec<String>,

    #[arg(long, value_name = "FILE", help = AUTOMATON_HELP)]
    automaton: Vec<PathBuf>,

    /// A lex specification, or a Rust file with an enum that derives Lex or Logos; FILE.rs:NAME picks one
    #[arg(long, value_name = "FILE.l")]
    spec: Vec<PathBuf>,

    /// Compare only where tokens end, for two sides that name their kinds differently
    #[arg(long)]
    lengths_only: bool,

    /// The most pairs of states in one proof
    #[arg(long, value_name = "N", default_value_t = proof::MAX_PAIRS)]
    max_pairs: usize,

    /// How to print the verdict
    #[arg(long, default_value = "text")]
    format: Format,

    #[command(flatten)]
    course: CourseArgs,

    #[command(flatten)]
    language: LanguageArgs,

    #[command(flatten)]
    limits: LimitArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Json,
}

/// What a proof is about.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Claim {
    /// A language's diagrams, specification and tables are one scanner.
    Language,
    /// So are the automata and tables of one specification.
    Constructions,
    /// Two expressions match the same strings.
    SameStrings,
    /// Two scanners give the same kinds and lengths.
    SameTokens,
    /// Two scanners give the same lengths.
    SameLengths,
}

/// A claim, and how its proof came out.
struct Verdict {
    claim: Claim,
    /// What the two sides are called.
    names: [String; 2],
    outcome: Result<Proof, proof::Failure>,
}

pub(super) fn run(args: &Args, context: &mut Context) -> Outcome {
    let language = args.language.named()?;
    match args.regex.len()
        + args.automaton.len()
        + args.spec.len()
        + usize::from(language.is_some())
    {
        3.. => return Err(TOO_MANY_SIDES.to_owned().into()),
        2 if !args.paths.is_empty() => return Err(FILES_AND_TWO_SIDES.to_owned().into()),
        _ => {}
    }
    context.reporter.keep();
    let is_about_words = args.spec.is_empty()
        && language.is_none()
        && (!args.automaton.is_empty() || args.regex.len() == 2 && args.course.is_used());
    let outcome =
        if is_about_words { args.compare_words(context) } else { prove(args, language, context) };
    match (&outcome, args.format) {
        (Err(Failure::Reported), Format::Json) => {
            json::write_unreadable(None, context.reporter.kept())?
        }
        (Err(Failure::Message(message)), Format::Json) => {
            json::write_unreadable(Some(message), Vec::new())?
        }
        _ => {}
    }
    outcome
}

fn prove(args: &Args, language: Option<Arc<dyn Language>>, context: &mut Context) -> Outcome {
    let sides = args.load(context)?;
    let languages = match &sides[..] {
        [only] if !args.paths.is_empty() => Languages::Specified(only.as_language()),
        _ => Languages::Known(&args.language),
    };
    let mut work = Vec::new();
    for path in files::expand(&args.paths, |path| languages.wants(path)) {
        match path.and_then(|path| Ok((languages.for_path(&path)?, path))) {
            Ok(file) => work.push(file),
            Err(message) => context.reporter.fail(message),
        }
    }
    let verdicts = match args.compare(language.as_deref(), &sides) {
        Some(verdict) => vec![verdict],
        None => args.prove_languages(language, &work)?,
    };
    for verdict in &verdicts {
        verdict.check_conclusive(&sides, &mut context.reporter)?;
    }
    let test = EngineTest::run(&work, context)?;
    if !args.paths.is_empty() && test.files == 0 {
        return Ok(Status::Usage);
    }
    let mut output = io::stdout().lock();
    match args.format {
        Format::Text => text::write(&mut output, &verdicts, &test)?,
        Format::Json => json::write(&mut output, &verdicts, &test)?,
    }
    Ok(if all_hold(&verdicts, &test) { Status::Success } else { Status::Errors })
}

const TOO_MANY_SIDES: &str = "`verify` compares two things: give at most two of `--regex`, \
                              `--automaton`, `--spec` and `--lang`";
const FILES_AND_TWO_SIDES: &str = "files are scanned with one language or one specification, so they \
                                   cannot go with a comparison of two";

fn all_hold(verdicts: &[Verdict], test: &EngineTest) -> bool {
    verdicts.iter().all(|verdict| verdict.outcome.is_ok()) && test.disagreements.is_empty()
}

impl Args {
    fn compare_words(&self, context: &mut Context) -> Outcome {
        let (reader, mut sides) = (self.course.reader(self.limits.limits()), Vec::new());
        for text in &self.regex {
            sides.push(Given::expression(text, &reader, &mut context.reporter)?);
        }
        for path in &self.automaton {
            sides.push(Given::file(path, &reader, context)?);
        }
        words::run(&sides, &reader, self.format, &mut context.reporter)
    }

    /// The expressions, then the automata, then the specifications.
    fn load(&self, context: &mut Context) -> Result<Vec<Loaded>, Failure> {
        let (reader, mut sides) = (self.course.reader(self.limits.limits()), Vec::new());
        for expression in self.regex.chunks(1) {
            sides.push(spec::of_expressions(expression, &reader, &mut context.reporter)?);
        }
        for path in &self.automaton {
            let given = Given::file(path, &reader, context)?;
            sides.push(spec::of_automata(&[given], &reader, &mut context.reporter)?);
        }
        for path in &self.spec {
            let loaded = self.limits.load(path, context)?;
            loaded.warn(&loaded.spec.unfollowed_actions(), context);
            sides.push(loaded);
        }
        Ok(sides)
    }

    fn comparison(&self) -> Comparison {
        Comparison::default().max_pairs(self.max_pairs).lengths_only(self.ignores_kinds())
    }

    /// An expression or an automaton has no kinds to compare.
    fn ignores_kinds(&self) -> bool {
        self.lengths_only || !self.regex.is_empty() || !self.automaton.is_empty()
    }

    /// The proof about the user's own expressions and specifications, if there are any.
    fn compare(&self, language: Option<&dyn Language>, sides: &[Loaded]) -> Option<Verdict> {
        let files = self.automaton.iter().chain(&self.spec).map(|path| path.display().to_string());
        let names = Vec::from_iter(self.regex.iter().map(|text| format!("`{text}`")).chain(files));
        let name = |side: usize| names[side].clone();
        let comparison = self.comparison();
        let scanners = if self.ignores_kinds() { Claim::SameLengths } else { Claim::SameTokens };
        let (claim, names, outcome) = match (language, sides) {
            (Some(language), [Loaded { spec, .. }]) => {
                let names = [format!("the {} diagrams", language.name()), name(0)];
                (scanners, names, comparison.language_and_spec(language, spec))
            }
            (None, [Loaded { spec, .. }]) => {
                let names = ["a DFA before minimisation".to_owned(), name(0)];
                (Claim::Constructions, names, comparison.constructions(spec))
            }
            (_, [left, right]) if self.spec.is_empty() => {
                let outcome = comparison.expressions(&left.spec, &right.spec);
                (Claim::SameStrings, [0, 1].map(name), outcome)
            }
            (_, [left, right]) => {
                (scanners, [0, 1].map(name), comparison.specs(&left.spec, &right.spec))
            }
            _ => return None,
        };
        Some(Verdict { claim, names, outcome })
    }

    /// Proves the language that was named; or else those of the files; or else all.
    fn prove_languages(
        &self,
        named: Option<Arc<dyn Language>>,
        work: &[engines::FileToScan],
    ) -> Result<Vec<Verdict>, String> {
        let is_wanted = |name: &str| match &named {
            _ if !self.paths.is_empty() => work.iter().any(|(language, _)| language.name() == name),
            Some(language) => language.name() == name,
            None => true,
        };
        let comparison = self.comparison().lengths_only(false);
        let mut verdicts = Vec::new();
        for known in program::languages().iter().filter(|known| is_wanted(&known.name)) {
            let (name, language) = (&known.name, (known.open)(&Choices::default())?);
            if language.specification().is_some() {
                let names = [format!("the {name} diagrams"), format!("{name}.l")];
                let outcome = comparison.language(&*language);
                verdicts.push(Verdict { claim: Claim::Language, names, outcome });
            } else if self.paths.is_empty() {
                let advice = format!("try `--lang {name} --spec FILE.l`");
                return Err(format!("{name} has no specification of its own: {advice}"));
            }
        }
        Ok(verdicts)
    }
}

impl Verdict {
    /// Fails if the proof neither held nor found a difference.
    fn check_conclusive(&self, sides: &[Loaded], reporter: &mut Reporter) -> Result<(), Failure> {
        match &self.outcome {
            Ok(_) | Err(proof::Failure::Differs(_) | proof::Failure::Table { .. }) => Ok(()),
            Err(proof::Failure::Specification { source, diagnostics, .. }) => {
                let side = sides.iter().find(|side| side.spec.source == *source);
                let name = side.map_or(&self.names[1], |side| &side.source.name);
                Err(spec::refuse(&Source::new(name, source.as_str()), diagnostics, reporter))
            }
            Err(limit @ proof::Failure::ProductTooLarge(_)) => {
                Err(format!("{limit}: raise it with `--max-pairs N`").into())
            }
            Err(other) => Err(other.to_string().into()),
        }
    }
}
