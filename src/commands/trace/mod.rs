//! `retract trace`: each move of a real scan, as text, as JSON or as a page.

mod json;
mod page;
mod text;
mod words;

use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::builder::RangedU64ValueParser;
use retract_scanner::trace::{Trace, Untraceable};
use retract_scanner::{Engine, Input, Keywords, Language, Lexer, Options};

use crate::Global;
use crate::choose::one_of;
use crate::diagnostic::{Diagnostic, Reporter, Severity};
use crate::files::{self, Source};
use crate::status::{Failure, Outcome, Status};
use crate::subject::SubjectArgs;
use crate::terminal::counted;
use page::Page;
use words::Words;

/// The engines that move a byte at a time.
const ENGINES: &[Engine] = &[
    Engine::Sequential,
    Engine::Parallel,
    Engine::Combined,
    Engine::Table,
    Engine::Compressed,
    Engine::Nfa,
];

const EXAMPLES: &str = "\
Examples:
  retract trace --lang textbook --text 'if x1 <= 2.'
  retract trace samples/hello.pas --engine table
  retract trace --regex a --regex abb --regex 'a*b+' --text aaba --engine nfa
  retract trace samples/compare.textbook --html trace.html";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The file to scan, or - for standard input
    #[arg(required_unless_present = "text")]
    path: Option<PathBuf>,

    /// Scan this text instead of a file
    #[arg(long, value_name = "TEXT", conflicts_with = "path", allow_hyphen_values = true)]
    text: Option<String>,

    /// The engines to trace, or that the page opens with [default: sequential, else table]
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    #[arg(value_parser = one_of(ENGINES, |engine| engine.name()))]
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

pub(super) fn run(args: &Args, global: &Global, reporter: &mut Reporter) -> Outcome {
    let path = args.path.as_deref().unwrap_or(Path::new("-"));
    if path.is_dir() {
        return Err(format!("{} is a folder, and `trace` takes one file", path.display()).into());
    }
    let (language, loaded) = match args.subject.language_of(path)? {
        Some(language) => (language, None),
        None => {
            let loaded = args.subject.load(global, reporter)?;
            loaded.warn_only(&loaded.spec.unfollowed_actions(), global);
            (loaded.as_language(), Some(loaded))
        }
    };
    let (source, cut) = args.read(path, global)?;
    let words = Words::new(&*language);
    let scan = |engine| args.trace(&language, &source, engine);
    if let Some(output) = &args.html {
        // The page offers every engine. A choice that the language lacks is refused by its scan.
        let offered = |engine: &Engine| words.has(*engine) || args.engine.contains(engine);
        let traces =
            ENGINES.iter().copied().filter(offered).map(scan).collect::<Result<Vec<_>, _>>()?;
        let loaded = match loaded {
            Some(loaded) => loaded,
            None => args.subject.specification_of(&*language, reporter)?,
        };
        let page = Page { source: &source, cut: cut.as_deref(), words: &words, loaded: &loaded };
        let inputs = Vec::from_iter(args.path.as_deref().into_iter().chain(args.subject.file()));
        files::write(output, &page.html(&traces, &args.engine), &inputs)?;
    } else {
        let default =
            [if words.has(Engine::Sequential) { Engine::Sequential } else { Engine::Table }];
        let engines = if args.engine.is_empty() { &default[..] } else { &args.engine };
        let traces = engines.iter().copied().map(scan).collect::<Result<Vec<_>, _>>()?;
        let mut output = BufWriter::new(io::stdout().lock());
        match args.format {
            Format::Text => text::write(&mut output, &traces, &words, source.text.len())?,
            Format::Json => json::write(&mut output, &traces, &words)?,
        }
        output.flush()?;
    }
    report_errors(&language, &source, cut.is_some(), reporter);
    if let Some(cut) = cut {
        reporter.print(&Diagnostic::new(Severity::Warning, cut));
    }
    Ok(Status::Success)
}

impl Args {
    /// The text to trace, and a message if that is not all of the input.
    fn read(&self, path: &Path, global: &Global) -> Result<(Source, Option<String>), String> {
        let (name, mut text) = match &self.text {
            Some(text) => ("--text".into(), text.clone().into_bytes()),
            None => {
                let mut text = Vec::new();
                let mut head = files::open(path, global.encoding)?.take(self.max_bytes as u64 + 1);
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

    fn trace(
        &self,
        language: &Arc<dyn Language>,
        source: &Source,
        engine: Engine,
    ) -> Result<Trace, Failure> {
        let options = Options::default().engine(engine).keywords(self.keywords);
        Trace::new(language.clone(), &source.text, &options, self.half_size).map_err(|error| {
            let advice = match error {
                Untraceable::Engine(_) => ": try table, compressed or nfa",
                Untraceable::TooManyMoves => ": trace less of the input, with `--max-bytes N`",
                _ => "",
            };
            format!("{error}{advice}").into()
        })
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

/// Reports lexical errors as `lex` does, but for one that reaches a cut and may be due to it.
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
