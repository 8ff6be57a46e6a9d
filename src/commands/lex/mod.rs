//! `retract lex`: runs each file through a `Lexer`, in parallel, and prints the tokens or their
//! counts, and the lexical errors. `table` and `json` format one token each.

mod json;
mod preprocessed;
mod table;

use std::cell::RefCell;
use std::cmp::Reverse;
use std::collections::HashMap;
use std::io::{self, IsTerminal, Read, Write};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use retract_diagrams::preprocess::{Files, Setup};
use retract_scanner::{
    Class, Encoding, Input, KindId, KindInfo, Language, Lexer, Options, Token, Warning,
};

use crate::context::Context;
use crate::diagnostic::Diagnostic;
use crate::files::{self, Opened, Source};
use crate::include_files::{self, IncludeArgs};
use crate::ordered_output::{self, Sink};
use crate::scanner_args::{EngineArgs, Languages, ScannerArgs, is_shared};
use crate::status::{Failure, Outcome, Status};
use crate::terminal::{Progress, printable};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  retract lex --format json --trivia samples/primes.pas")]
pub(crate) struct Args {
    /// Files, folders, or - for standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// How to print the tokens
    #[arg(long, default_value = "table")]
    format: Format,

    /// Also print blanks, comments and directives
    #[arg(long)]
    trivia: bool,

    /// Give the tokens that a compiler would see: live branches only, with includes and macros
    #[arg(long, conflicts_with = "spec")]
    preprocess: bool,

    #[command(flatten)]
    includes: IncludeArgs,

    /// Report identifiers of more than N characters
    #[arg(long, value_name = "N")]
    max_identifier: Option<NonZeroUsize>,

    /// The most threads to work at once [default: one for each core]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,

    #[command(flatten)]
    scanner: ScannerArgs,

    #[command(flatten)]
    engine: EngineArgs,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// A row for each token, for people
    Table,
    /// How many tokens there are of each kind
    Count,
    /// An object on each line
    Json,
}

thread_local! {
    /// A file that fits here is scanned in place, which spares it the counting of its lines.
    static BUFFER: RefCell<Vec<u8>> = RefCell::new(vec![0; 1 << 20]);
}

/// What the scans of all files share.
struct Job<'a> {
    args: &'a Args,
    encoding: Option<Encoding>,
    languages: Languages<'a>,
    options: Options,
    setup: Setup,
    several_files: bool,
    /// The most diagnostics that could be shown for any one file.
    remaining: usize,
    progress: &'a Progress,
    totals: Mutex<HashMap<String, u64>>,
}

pub(super) fn run(args: &Args, context: &mut Context) -> Outcome {
    let languages = args.scanner.open(&args.engine, context)?;
    // The workers tell the language of a `.inc`, which they have to open anyway.
    let is_decided_later = |path: &Path| matches!(languages, Languages::Known(known) if known.takes(&files::extension(path)));
    let files = files::expand(&args.paths, |path| is_decided_later(path) || languages.wants(path));
    let progress = progress(args, &files);
    let max_identifier = args.max_identifier.map(NonZeroUsize::get);
    let job = Job {
        args,
        encoding: context.encoding,
        languages,
        options: args.engine.options().trivia(args.trivia).max_identifier(max_identifier),
        setup: args.includes.setup(),
        several_files: files.len() > 1,
        remaining: context.reporter.remaining_errors(),
        progress: &progress,
        totals: Mutex::default(),
    };
    ordered_output::for_each(
        &files,
        args.threads,
        &mut context.reporter,
        &progress,
        |file, sink| {
            let outcome = file.clone().map_err(Failure::from).and_then(|path| {
                BUFFER.with_borrow_mut(|buffer| job.scan_file(&path, buffer, sink))
            });
            progress.advance(u64::from(job.several_files));
            outcome
        },
    )?;
    let totals = job.totals.into_inner().unwrap_or_default();
    drop(progress);
    if args.format == Format::Count {
        print_counts(totals)?;
    }
    Ok(Status::Success)
}

/// Counts files if there are several, else bytes. There is no bar while tokens go to the terminal.
fn progress(args: &Args, files: &[Result<PathBuf, String>]) -> Progress {
    let typed = args.paths.iter().any(|path| files::is_stdin(path)) && io::stdin().is_terminal();
    let wanted = !typed && (args.format == Format::Count || !io::stdout().is_terminal());
    match files {
        [Ok(path)] => match path.metadata().ok().filter(|metadata| metadata.is_file()) {
            Some(metadata) => {
                Progress::new(Some(metadata.len()), "{bar:40} {bytes} of {total_bytes}", wanted)
            }
            None => Progress::new(None, "{spinner} {bytes}", wanted),
        },
        _ => Progress::new(Some(files.len() as u64), "{bar:40} {pos} of {len} files", wanted),
    }
}

impl Job<'_> {
    fn scan_file(
        &self,
        path: &Path,
        buffer: &mut [u8],
        sink: &RefCell<Sink<'_, '_>>,
    ) -> Result<(), Failure> {
        let known = match &self.languages {
            Languages::Known(known) => known,
            Languages::Specified(language) => {
                let text = Opened::new(path, self.encoding, buffer)?;
                return self.scan(path, language.clone(), text, sink);
            }
        };
        let by_name = (!is_shared(path)).then(|| known.choose(path, None)).transpose()?;
        let text = Opened::new(path, self.encoding, buffer)?;
        let (chosen, extension) = match by_name {
            Some(chosen) => chosen,
            None => {
                let likely = include_files::likely_extension(path, text.start);
                let is_named = || self.args.paths.iter().any(|named| named == path);
                if likely.is_none() && !known.is_given() && !is_named() {
                    return Ok(());
                }
                known.choose(path, likely)?
            }
        };
        let setup = self.setup.clone().loader(self.args.includes.loader(path, &[], self.encoding));
        let choices = known.choices(path, &extension).setup(&setup);
        let language = (chosen.open)(&choices)?;
        if !self.args.preprocess {
            return self.scan(path, language, text, sink);
        }
        let none = || format!("the language {} has no preprocessor", chosen.name);
        let (entry, language) = (chosen.entry.ok_or_else(none)?, self.args.engine.check(language)?);
        let Source { name, text, .. } = files::read_from(path, text.into_reader())?;
        let mut printer = preprocessed::Printer::new(self, &*language, sink);
        entry.preprocess(&choices, Files::new(&name, text), &self.options, &mut printer)?;
        printer.finish(&name)
    }

    fn scan(
        &self,
        path: &Path,
        language: Arc<dyn Language>,
        text: Opened<'_>,
        sink: &RefCell<Sink<'_, '_>>,
    ) -> Result<(), Failure> {
        let language = self.args.engine.check(language)?;
        let (whole, is_interactive) = (text.whole(), files::is_stdin(path));
        let input = match whole {
            Some(whole) => Input::memory(whole),
            None => Input::stream(ProgressReader {
                source: text.into_reader(),
                job: self,
                sink,
                is_interactive,
            }),
        };
        let mut lexer: Lexer = Lexer::new(language.clone(), input, &self.options);
        let (name, kinds) = (path.to_string_lossy(), language.kinds());
        let mut errors = Errors::new(&name, kinds, self);
        match self.args.format {
            Format::Count => self.count(&mut lexer, kinds, &mut errors, sink),
            Format::Json => {
                let json = json::Json::new(&name, &*language);
                print(&mut lexer, &mut errors, sink, |lexer, token, output| {
                    let position = lexer.position();
                    json.write(lexer, token, position, |lexer| lexer.symbol(), output)
                })?;
            }
            Format::Table => {
                let mut table = table::Table::new(self.several_files.then_some(&name), kinds);
                print(&mut lexer, &mut errors, sink, |lexer, token, output| {
                    let place = (&*name, lexer.position());
                    table.write(lexer, token, place, |lexer| lexer.symbol(), output)
                })?;
            }
        }
        errors.report_warnings(&mut lexer, u64::MAX, sink);
        sink.borrow_mut().count_errors(&name, errors.unshown);
        // A stream's lines have been counted. Those of a text in memory are counted only for a message.
        let line = whole.is_none().then(|| lexer.position().line);
        let last_line = || {
            let input = Input::memory(whole.unwrap_or_default());
            let mut lexer: Lexer = Lexer::new(language.clone(), input, &self.options);
            lexer.by_ref().for_each(drop);
            lexer.position().line
        };
        lexer.finish().map_err(|error| match error.kind() {
            io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
            io::ErrorKind::InvalidData => {
                format!("{name}:{}: {error}", line.unwrap_or_else(last_line)).into()
            }
            _ => files::unreadable(path, &error).into(),
        })
    }

    fn count(
        &self,
        lexer: &mut Lexer<'_>,
        kinds: &[KindInfo],
        errors: &mut Errors<'_>,
        sink: &RefCell<Sink<'_, '_>>,
    ) {
        let mut counts = vec![0_u64; kinds.len()];
        let suspects: Vec<usize> =
            (0..kinds.len()).filter(|&kind| errors.may_be_error[kind]).collect();
        let mut seen = 0;
        while let Some(columns) = lexer.next_columns() {
            let (counts, length) = (&mut counts[..], columns.kinds.len());
            let (eights, rest) = columns.kinds.as_chunks::<8>();
            let mut add =
                |kinds: &[KindId]| kinds.iter().for_each(|kind| counts[kind.index()] += 1);
            eights.iter().for_each(|eight| add(eight));
            add(rest);
            // Few batches have an error. Those that do are pulled again, token by token.
            let now = suspects.iter().map(|&kind| counts[kind]).sum();
            if now > std::mem::replace(&mut seen, now) {
                lexer.retract(length);
                for _ in 0..length {
                    let token = lexer.next().expect("it was given back");
                    errors.check(lexer, token, sink);
                }
            }
        }
        self.add_counts(kinds, counts);
    }

    fn add_counts(&self, kinds: &[KindInfo], counts: Vec<u64>) {
        let Ok(mut totals) = self.totals.lock() else { return };
        for (kind, count) in kinds.iter().zip(counts).filter(|&(_, count)| count > 0) {
            match totals.get_mut(&*kind.name) {
                Some(total) => *total += count,
                None => _ = totals.insert(kind.name.to_string(), count),
            }
        }
    }
}

fn print(
    lexer: &mut Lexer<'_>,
    errors: &mut Errors<'_>,
    sink: &RefCell<Sink<'_, '_>>,
    mut write: impl FnMut(&mut Lexer<'_>, Token, &mut Vec<u8>),
) -> Result<(), Failure> {
    while let Some(token) = lexer.next() {
        sink.borrow_mut().write(|output| write(lexer, token, output))?;
        errors.check(lexer, token, sink);
    }
    Ok(())
}

fn print_counts(totals: HashMap<String, u64>) -> io::Result<()> {
    let total: u64 = totals.values().sum();
    let mut rows: Vec<_> = totals.into_iter().map(|(kind, count)| (Reverse(count), kind)).collect();
    rows.sort_unstable();
    let lines: String = rows
        .iter()
        .map(|(Reverse(count), kind)| format!("{count} {}\n", printable(kind)))
        .collect();
    io::stdout().write_all(format!("{lines}{total} total\n").as_bytes())
}

/// The lexical errors of one file.
struct Errors<'a> {
    file: &'a str,
    /// For each kind, whether its tokens can have a problem.
    may_be_error: Vec<bool>,
    remaining: usize,
    unshown: u64,
    /// The warnings that concern tokens still to come.
    warnings: Vec<Warning>,
}

impl<'a> Errors<'a> {
    fn new(file: &'a str, kinds: &[KindInfo], job: &Job<'_>) -> Self {
        let bounded = job.options.max_identifier.is_some();
        let may_be_error = |kind: &KindInfo| {
            kind.class == Class::Error || bounded && kind.class == Class::Identifier
        };
        let may_be_error = kinds.iter().map(may_be_error).collect();
        Self { file, may_be_error, remaining: job.remaining, unshown: 0, warnings: Vec::new() }
    }

    #[inline(always)]
    fn check(&mut self, lexer: &mut Lexer<'_>, token: Token, sink: &RefCell<Sink<'_, '_>>) {
        if self.may_be_error[token.kind.index()] {
            self.report(lexer, token, sink);
        }
    }

    #[cold]
    fn report(&mut self, lexer: &mut Lexer<'_>, token: Token, sink: &RefCell<Sink<'_, '_>>) {
        if self.remaining == 0 {
            // An error that will not be shown needs no message.
            self.unshown += u64::from(
                lexer.info(token.kind).class == Class::Error || lexer.problem().is_some(),
            );
        } else if let Some(problem) = lexer.problem() {
            self.remaining -= 1;
            self.report_warnings(lexer, token.start, sink);
            let diagnostic = Diagnostic::lexical(self.file, lexer, problem);
            sink.borrow_mut().report(diagnostic);
        }
    }

    /// Reports the warnings about the text up to `offset`.
    fn report_warnings(
        &mut self,
        lexer: &mut Lexer<'_>,
        offset: u64,
        sink: &RefCell<Sink<'_, '_>>,
    ) {
        self.warnings.extend(lexer.take_warnings());
        for warning in self.warnings.extract_if(.., |warning| warning.problem.span.start <= offset)
        {
            sink.borrow_mut().report(Diagnostic::doubt(self.file, warning));
        }
    }
}

/// A source that advances the progress bar. On standard input it also prints the tokens so far
/// before each read, since that may wait for someone to type.
struct ProgressReader<'a, 'q, 'r, R> {
    source: R,
    job: &'a Job<'a>,
    sink: &'a RefCell<Sink<'q, 'r>>,
    is_interactive: bool,
}

impl<R: Read> Read for ProgressReader<'_, '_, '_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut sink = self.sink.borrow_mut();
        if (self.is_interactive || sink.is_full()) && sink.flush().is_err() {
            return Err(io::ErrorKind::BrokenPipe.into());
        }
        let count = self.source.read(buffer)?;
        if !self.job.several_files {
            self.job.progress.advance(count as u64);
        }
        Ok(count)
    }
}
