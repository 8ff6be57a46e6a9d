//! `retract trace`: each move of a real scan, or of a word through an automaton, as text, as JSON or
//! as a page. This file reads the input and reports its lexical errors, and `retract_explain` records
//! and writes the moves.

use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::builder::RangedU64ValueParser;
use retract_course::{Automaton, Notation};
use retract_explain::{Tracer, WordTrace};
use retract_scanner::trace::Untraceable;
use retract_scanner::{Engine, Input, Keywords, Language, Lexer, Options, decode};

use crate::context::Context;
use crate::course::{self, Given};
use crate::diagnostic::{Diagnostic, Reporter, Severity};
use crate::files::{self, Source};
use crate::output;
use crate::scanner_args::one_of;
use crate::spec::Loaded;
use crate::status::{Failure, Outcome, Status};
use crate::subject::SubjectArgs;
use crate::terminal::{counted, text_format};

const EXAMPLES: &str = "\
Examples:
  retract trace --lang textbook --text 'if x1 <= 2.'
  retract trace samples/hello.pas --engine table
  retract trace --regex a --regex abb --regex 'a*b+' --text aaba --engine nfa
  retract trace --automaton samples/homework/key.jff --word aabb
  retract trace samples/compare.textbook --html trace.html";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The file to scan, or - for standard input
    #[arg(required_unless_present_any = ["text", "word"])]
    path: Option<PathBuf>,

    /// Scan this text instead of a file
    #[arg(long, value_name = "TEXT", conflicts_with = "path", allow_hyphen_values = true)]
    text: Option<String>,

    /// Run this word through one expression or automaton, and say whether it is accepted
    #[arg(long, value_name = "WORD", allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["path", "text", "engine", "spec", "lang"])]
    word: Option<String>,

    /// The engines to trace, or that the page opens with [default: sequential, else table]
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    #[arg(value_parser = one_of(Tracer::ENGINES, |engine| engine.name()))]
    engine: Vec<Engine>,

    /// How the hand-coded engines find reserved words
    #[arg(long, value_name = "WAY", default_value = "phf")]
    #[arg(value_parser = one_of(Keywords::ALL, |way| way.name()))]
    keywords: Keywords,

    /// The bytes in each half of the reader
    #[arg(long, value_name = "N", default_value_t = 12, value_parser = at_least_one())]
    half_size: usize,

    /// The most bytes to trace; a longer input is cut at the last line end before that
    #[arg(long, value_name = "N", default_value_t = 4096, value_parser = at_least_one())]
    max_bytes: usize,

    /// Write one page that works offline, with hand-coded and generated engines side by side
    #[arg(long, value_name = "FILE", conflicts_with = "format")]
    html: Option<PathBuf>,

    /// How to print the moves
    #[arg(long, default_value = "text")]
    format: Format,

    #[command(flatten)]
    subject: SubjectArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// A table for people
    Text,
    /// One object a line
    Json,
}

fn at_least_one() -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..=u64::from(u32::MAX))
}

pub(super) fn run(args: &Args, context: &mut Context) -> Outcome {
    let path = args.path.as_deref().unwrap_or(Path::new("-"));
    if path.is_dir() {
        return Err(format!("{} is a folder, and `trace` takes one file", path.display()).into());
    }
    if let Some(given) = args.automaton(context)? {
        return args.trace_word(&given.automaton, path, context);
    }
    let (language, mut loaded) = match args.subject.language_of(path)? {
        Some(language) => (language, None),
        None => {
            let loaded = args.subject.load(context)?;
            loaded.warn(&loaded.spec.unfollowed_actions(), context);
            (loaded.as_language(), Some(loaded))
        }
    };
    let (source, cut) = args.read(path, context)?;
    let mut tracer = Tracer::new(language.clone());
    tracer.engines.clone_from(&args.engine);
    (tracer.keywords, tracer.half_size) = (args.keywords, args.half_size);
    if let Some(output) = &args.html {
        if loaded.is_none() && language.specification().is_some() {
            loaded = Some(args.subject.specification_of(&*language, context)?);
        }
        let spec = loaded.as_ref().map(|loaded| (&loaded.spec, &loaded.automata));
        let title = title(&source.name, &*language);
        let page = tracer.page(&source.text, &title, cut.as_deref(), spec).map_err(with_advice)?;
        let inputs = Vec::from_iter(args.path.as_deref().into_iter().chain(args.subject.files()));
        output::write(output, &page, &inputs)?;
    } else {
        let mut output = BufWriter::new(io::stdout().lock());
        tracer.record(&source.text).map_err(with_advice)?.write(&mut output, args.format())?;
        output.flush()?;
    }
    report_errors(&language, &source, cut.is_some(), &mut context.reporter);
    if let Some(cut) = cut {
        context.reporter.print(&Diagnostic::new(Severity::Warning, cut));
    }
    Ok(Status::Success)
}

impl Args {
    fn format(&self) -> retract_explain::Format {
        match self.format {
            Format::Text => text_format(),
            Format::Json => retract_explain::Format::Json,
        }
    }

    /// What the input is to run through as one word, unless it is to be scanned for tokens.
    fn automaton(&self, context: &mut Context) -> Result<Option<Given>, Failure> {
        let reader = self.subject.reader();
        let is_word = self.word.is_some() || reader.notation == Notation::Course;
        if !self.engine.is_empty() {
            return Ok(None);
        }
        if let Some(given) = self.subject.automaton(context)? {
            return Ok(Some(given));
        }
        if self.word.is_some() && self.subject.expression().is_none() {
            return Err("`--word` goes with one `--regex` or one `--automaton`".to_owned().into());
        }
        if !is_word || self.subject.expression().is_none() {
            return Ok(None);
        }
        // The generator's NFA has the numbers that `draw` and `explain` show.
        let Loaded { source, spec, automata } = self.subject.load(context)?;
        Ok(Some(Given { automaton: reader.of_nfa(&automata.nfa, 0, &spec.source), source }))
    }

    /// The status is 1 if the word is rejected.
    fn trace_word(&self, automaton: &Automaton, path: &Path, context: &mut Context) -> Outcome {
        let source = match &self.word {
            Some(word) => Source::new("--word", word.as_str()),
            None => {
                match self.read(path, context)? {
                    (source, None) => source,
                    (Source { name, .. }, Some(_)) => {
                        let limit = counted(self.max_bytes as u64, "byte");
                        return Err(format!("{name} is a word of more than {limit}: `--max-bytes N` raises that limit").into());
                    }
                }
            }
        };
        let text = decode(&source.text);
        let text = if self.path.is_some() { text.trim_end_matches(['\r', '\n']) } else { &text };
        let word = self.subject.reader().word(text, automaton);
        let word =
            word.map_err(|problem| course::refuse(&source, &problem, &mut context.reporter))?;
        let trace = WordTrace::new(automaton, word);
        if let Some(output) = &self.html {
            let inputs =
                Vec::from_iter(self.path.as_deref().into_iter().chain(self.subject.files()));
            output::write(output, &trace.page(), &inputs)?;
        } else {
            let mut output = BufWriter::new(io::stdout().lock());
            trace.write(&mut output, self.format())?;
            output.flush()?;
        }
        Ok(if automaton.accepts(word) { Status::Success } else { Status::Errors })
    }

    /// The text to trace, and a message if that is not all of the input.
    fn read(&self, path: &Path, context: &Context) -> Result<(Source, Option<String>), String> {
        let (name, mut text) = match &self.text {
            Some(text) => ("--text".into(), text.clone().into_bytes()),
            None => {
                let mut text = Vec::new();
                let mut head = files::open(path, context.encoding)?.take(self.max_bytes as u64 + 1);
                head.read_to_end(&mut text).map_err(|error| files::unreadable(path, &error))?;
                (path.to_string_lossy(), text)
            }
        };
        let cut = (text.len() > self.max_bytes).then(|| {
            text.truncate(cut_point(&text, self.max_bytes));
            let [kept, limit] = [text.len(), self.max_bytes].map(|n| counted(n as u64, "byte"));
            format!("only the first {kept} of {name} are traced: `--max-bytes N` raises the limit of {limit}")
        });
        Ok((Source::new(name, text), cut))
    }
}

fn with_advice(error: Untraceable) -> String {
    let advice = match error {
        Untraceable::Engine(engine) if engine.is_hand_coded() => ": try table, compressed or nfa",
        Untraceable::Engine(_) => ": try sequential, parallel or combined",
        Untraceable::TooManyMoves => ": trace less of the input, with `--max-bytes N`",
        _ => "",
    };
    format!("{error}{advice}")
}

/// The page's title: the file's name, or with no file that of the language or the expressions.
fn title(file: &str, language: &dyn Language) -> String {
    match (file, language.name(), language.specification()) {
        ("--text" | "-", "--regex", Some(expressions)) => expressions.replace('\n', "  "),
        ("--text" | "-", name, _) | (name, ..) => name.to_owned(),
    }
}

/// Where to cut a text that is longer than `limit`: after a line, or else between two characters.
fn cut_point(text: &[u8], limit: usize) -> usize {
    let ends_line =
        |end: usize| text[end - 1] == b'\n' || text[end - 1] == b'\r' && text[end] != b'\n';
    let starts_character = |&at: &usize| !(0x80..0xc0).contains(&text[at]);
    let after_line = (1..=limit).rev().find(|&end| ends_line(end));
    after_line.or_else(|| (1..=limit).rev().take(4).find(starts_character)).unwrap_or(limit)
}

/// Reports lexical errors as `lex` does. If the input was cut, one at its very end is left out,
/// since the cut may have caused it.
fn report_errors(
    language: &Arc<dyn Language>,
    source: &Source,
    is_cut: bool,
    reporter: &mut Reporter,
) {
    let input = Input::memory(&source.text);
    let mut lexer: Lexer = Lexer::new(language.clone(), input, &Options::default());
    while let Some(token) = lexer.next() {
        let is_whole = !is_cut || token.end < source.text.len() as u64;
        if let Some(problem) = lexer.problem().filter(|_| is_whole) {
            reporter.report(&Diagnostic::lexical(&source.name, &mut lexer, problem));
        }
    }
}
