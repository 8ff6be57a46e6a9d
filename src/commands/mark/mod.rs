//! `retract mark`: judges a folder of answers against the right one, and writes a row for each.
//! `answers` finds the files, `words` and `scanners` judge them, and `sheet` writes the rows.

mod answers;
mod row;
mod scanners;
mod sheet;
mod words;

use std::path::PathBuf;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use retract_course::{Question, Requirement};
use retract_scanner::proof::{self, Comparison};

use crate::context::Context;
use crate::course::{AUTOMATON_HELP, CourseArgs, Given};
use crate::diagnostic::{Diagnostic, Severity};
use crate::scanner_args::{LanguageArgs, one_of};
use crate::spec::{LimitArgs, file_and_enum};
use crate::status::{Failure, Outcome, Status};
use crate::terminal::Progress;
use crate::{files, output};
use row::{Row, Verdict};
use scanners::{Model, Scanners};

const EXAMPLES: &str = "\
An answer is an automaton (.jff, .dot, .gv, or a table in .csv, .tsv or .txt) or an expression in a
.txt file. With --spec or --lang it is a lex specification. The exit status is 1 unless all are right.

Examples:
  retract mark --notation course --regex '(a+b)*abb' samples/homework/answers
  retract mark --automaton samples/homework/key.jff --require minimal answers -o marks.csv
  retract mark --lang textbook samples/exercise";

const REQUIREMENTS: [Requirement; 3] =
    [Requirement::Dfa, Requirement::Complete, Requirement::Minimal];

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The answers: folders, which may have a subfolder for each student, or files
    #[arg(value_name = "FOLDER", required = true)]
    paths: Vec<PathBuf>,

    /// Mark only the files whose names hold this text, in any letter case
    #[arg(long, value_name = "TEXT")]
    name: Option<String>,

    /// Ask for a DFA, a complete one or a minimal one. Any other answer is wrong
    #[arg(long, value_name = "FORM", value_delimiter = ',', conflicts_with_all = ["spec", "lang"])]
    #[arg(value_parser = one_of(&REQUIREMENTS, |requirement| requirement.name()))]
    require: Vec<Requirement>,

    /// The length of the longest words that count toward the share
    #[arg(long, value_name = "N", default_value_t = Question::MAX_LENGTH)]
    #[arg(value_parser = clap::value_parser!(u8).range(..=40))]
    max_length: u8,

    /// For specifications, compare only where tokens end, and not what they are called
    #[arg(long, conflicts_with_all = ["regex", "automaton"])]
    lengths_only: bool,

    /// For specifications, the most pairs of states in one proof
    #[arg(long, value_name = "N", default_value_t = proof::MAX_PAIRS)]
    max_pairs: usize,

    /// What to write [default: from the extension of the output file, else table]
    #[arg(long)]
    format: Option<Format>,

    /// What parts the cells of CSV. With ; a share has a decimal comma
    #[arg(long, value_name = "CHARACTER", default_value = ",", value_parser = [",", ";"])]
    separator: String,

    /// Where to write it
    #[arg(short, long, value_name = "FILE", default_value = "-")]
    output: PathBuf,

    /// A regular expression, in which ε is the empty string
    #[arg(long, value_name = "R", allow_hyphen_values = true, help_heading = "The right answer")]
    #[arg(conflicts_with_all = ["automaton", "spec", "lang"])]
    regex: Option<String>,

    #[arg(long, value_name = "FILE", help = AUTOMATON_HELP, help_heading = "The right answer")]
    #[arg(conflicts_with_all = ["spec", "lang"])]
    automaton: Option<PathBuf>,

    /// A lex specification, or a Rust file with an enum that derives Lex or Logos; FILE.rs:NAME picks one
    #[arg(long, value_name = "FILE.l", conflicts_with = "lang", help_heading = "The right answer")]
    spec: Option<PathBuf>,

    #[command(flatten)]
    course: CourseArgs,

    #[command(flatten)]
    language: LanguageArgs,

    #[command(flatten)]
    limits: LimitArgs,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// For people
    Table,
    /// For a spreadsheet
    Csv,
    /// One object a line
    Json,
}

/// The right answer.
enum Key {
    Words(Box<Question>),
    Scanners(Scanners),
}

pub(super) fn run(args: &Args, context: &mut Context) -> Outcome {
    // Status 1 would say that the answers were marked.
    let key = match args.key(context) {
        Err(Failure::Reported) => return Ok(Status::Usage),
        key => key?,
    };
    let answers = answers::find(&args.paths, args.name.as_deref(), &args.output)?;
    let encoding = context.encoding;
    let rows = in_parallel(&answers, |answer| match (answer.read(encoding), &key) {
        (Err(message), _) => Row::unreadable(&answer.path, message),
        (Ok(text), Key::Words(question)) => words::mark(question, &answer.path, &text),
        (Ok(text), Key::Scanners(scanners)) => scanners.mark(&answer.path, &text),
    });
    let format = args.format.unwrap_or(match &*files::extension(&args.output) {
        "csv" => Format::Csv,
        "json" | "jsonl" => Format::Json,
        _ => Format::Table,
    });
    let is_printed = files::is_stdin(&args.output);
    let text = match format {
        Format::Table => sheet::table(&rows, is_printed)?,
        Format::Csv => sheet::csv(&rows, args.separator == ";")?,
        Format::Json => sheet::json(&rows),
    };
    let mut inputs = Vec::from_iter(answers.iter().map(|answer| answer.path.as_path()));
    inputs.extend(args.automaton.as_deref());
    inputs.extend(args.spec.as_deref().map(|path| file_and_enum(path).0));
    output::write(&args.output, &text, &inputs)?;
    if !is_printed {
        context.reporter.print(&Diagnostic::new(Severity::Note, sheet::summary(&rows)));
    }
    Ok(if rows.iter().all(|row| row.verdict == Verdict::Right) {
        Status::Success
    } else {
        Status::Errors
    })
}

impl Args {
    fn key(&self, context: &mut Context) -> Result<Key, Failure> {
        let reader = self.course.reader(self.limits.limits());
        let given = match (&self.regex, &self.automaton) {
            (Some(text), _) => Given::expression(text, &reader, &mut context.reporter)?,
            (_, Some(path)) => Given::file(path, &reader, context)?,
            _ => return self.scanners(context).map(Key::Scanners),
        };
        // A right answer that is too large would otherwise be blamed on each student.
        let itself = retract_course::compare(&given.automaton, &given.automaton, &reader.limits);
        itself.map_err(|problem| given.refuse(&problem, &mut context.reporter))?;
        let mut question = Question::new(given.automaton, &reader);
        (question.requirements, question.max_length) = (self.require.clone(), self.max_length);
        Ok(Key::Words(Box::new(question)))
    }

    fn scanners(&self, context: &mut Context) -> Result<Scanners, Failure> {
        let model = match (&self.spec, self.language.named()?) {
            (Some(path), _) => Model::Spec(Box::new(self.limits.load(path, context)?.spec)),
            (_, Some(language)) => Model::Language(language),
            _ => {
                let options = "`--regex R`, `--automaton FILE`, `--spec FILE.l` or `--lang NAME`";
                return Err(format!("give the right answer, with {options}").into());
            }
        };
        let comparison =
            Comparison::default().max_pairs(self.max_pairs).lengths_only(self.lengths_only);
        Ok(Scanners { model, comparison, limits: self.limits.limits() })
    }
}

/// The row for each answer, in order.
fn in_parallel<T: Sync>(answers: &[T], mark: impl Fn(&T) -> Row + Sync) -> Vec<Row> {
    let rows = Vec::from_iter(answers.iter().map(|_| OnceLock::new()));
    let progress =
        Progress::new(Some(answers.len() as u64), "{wide_bar} {pos}/{len} answers", true);
    let next = AtomicUsize::new(0);
    let work = || {
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(answer) = answers.get(index) else { break };
            rows[index].get_or_init(|| mark(answer));
            progress.advance(1);
        }
    };
    std::thread::scope(|scope| {
        for _ in 1..std::thread::available_parallelism().map_or(1, usize::from).min(answers.len()) {
            // If no thread can be had, this one does all the work.
            _ = std::thread::Builder::new().spawn_scoped(scope, work);
        }
        work();
    });
    rows.into_iter().filter_map(OnceLock::into_inner).collect()
}
