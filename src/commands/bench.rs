//! `retract bench`: reads the user's files into memory, times each engine on them, and prints the
//! speeds as a bar chart or as JSON.

use std::hint::black_box;
use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use anstyle::{AnsiColor, Style};
use retract_explain::internal::has_engine;
use retract_scanner::{Engine, Input, Language, Lexer, Options};

use crate::context::Context;
use crate::files::{self, Source};
use crate::scanner_args::{EngineArgs, ScannerArgs};
use crate::status::{Outcome, Status};
use crate::terminal::{Progress, counted, grouped, stdout_style};

/// The engines take turns, so that a noisy moment does not fall on one alone.
const ROUNDS: u32 = 5;
/// How long an engine runs in each round. One that is far slower skips some later rounds.
const TURN: Duration = Duration::from_millis(40);
const BAR_WIDTH: usize = 36;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  retract bench samples/primes.pas")]
pub(crate) struct Args {
    /// Files, folders, or - for standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// How to print the results
    #[arg(long, default_value = "table")]
    format: Format,

    #[command(flatten)]
    scanner: ScannerArgs,

    #[command(flatten)]
    engine: EngineArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Table,
    Json,
}

/// A file in memory, with its language.
type Sample = (Arc<dyn Language>, Source);

struct Timing {
    engine: Engine,
    tokens: u64,
    best: Duration,
    spent: Duration,
}

pub(super) fn run(args: &Args, context: &mut Context) -> Outcome {
    let languages = args.scanner.open(&args.engine, context)?;
    let mut samples: Vec<Sample> = Vec::new();
    for path in files::expand(&args.paths, |path| languages.wants(path)) {
        let open = |path: PathBuf| {
            Ok((args.engine.check(languages.for_path(&path)?)?, context.read(&path)?))
        };
        match path.and_then(open) {
            Ok(file) => samples.push(file),
            Err(message) => context.reporter.fail(message),
        }
    }
    if samples.is_empty() {
        return Ok(Status::Usage);
    }
    let engines = Engine::ALL.iter().copied().filter(|&engine| match args.engine.engine {
        Some(chosen) => engine == chosen,
        None => samples.iter().all(|(language, _)| has_engine(&**language, engine)),
    });
    let timings = time_engines(&samples, engines, args.engine.options())?;
    let bytes = samples.iter().map(|(_, source)| source.text.len() as u64).sum();
    let mut output = io::stdout().lock();
    match args.format {
        Format::Table => print_table(&mut output, &timings, bytes, samples.len())?,
        Format::Json => print_json(&mut output, &timings, bytes)?,
    }
    Ok(Status::Success)
}

fn time_engines(
    samples: &[Sample],
    engines: impl Iterator<Item = Engine>,
    options: Options,
) -> Result<Vec<Timing>, String> {
    let untimed = |engine| Timing { engine, tokens: 0, best: Duration::MAX, spent: Duration::ZERO };
    let mut timings: Vec<Timing> = engines.map(untimed).collect();
    let turns = u64::from(ROUNDS) * timings.len() as u64;
    let progress = Progress::new(Some(turns), "timing {bar:40} {percent}%", true);
    for round in 1..=ROUNDS {
        for timing in &mut timings {
            let is_within_budget = timing.spent < 10 * TURN * round;
            let turn = Instant::now();
            while is_within_budget && turn.elapsed() < TURN {
                let began = Instant::now();
                timing.tokens = scan(samples, &options.engine(timing.engine))?;
                timing.best = timing.best.min(began.elapsed());
            }
            timing.spent += turn.elapsed();
            progress.advance(1);
        }
    }
    Ok(timings)
}

/// Pulls the kind, start and end of every token, and counts the tokens.
fn scan(samples: &[Sample], options: &Options) -> Result<u64, String> {
    samples.iter().try_fold(0, |count, (language, source)| {
        let mut lexer: Lexer = Lexer::new(language.clone(), Input::memory(&source.text), options);
        let tokens = lexer.by_ref().map(black_box).count();
        lexer.finish().map_err(|error| files::unreadable(source.name.as_ref(), &error))?;
        Ok(count + tokens as u64)
    })
}

impl Timing {
    fn mb_per_s(&self, bytes: u64) -> f64 {
        bytes as f64 / 1e6 / self.best.as_secs_f64().max(1e-9)
    }
}

fn print_json(output: &mut impl Write, timings: &[Timing], bytes: u64) -> io::Result<()> {
    timings.iter().try_for_each(|timing| {
        let (engine, tokens, speed) = (timing.engine.name(), timing.tokens, timing.mb_per_s(bytes));
        writeln!(
            output,
            r#"{{"engine":"{engine}","tokens":{tokens},"bytes":{bytes},"mb_per_s":{speed:.3}}}"#
        )
    })
}

fn print_table(
    output: &mut impl Write,
    timings: &[Timing],
    bytes: u64,
    files: usize,
) -> io::Result<()> {
    let bold = stdout_style(Style::new().bold());
    writeln!(
        output,
        "{}, {}; one thread, in memory, best run\n",
        counted(files as u64, "file"),
        counted(bytes, "byte")
    )?;
    writeln!(
        output,
        "{bold}{:<11} {:<11} {:>11} {:>8}  longer is faster{bold:#}",
        "engine", "side", "tokens", "MB/s"
    )?;
    let fastest = timings.iter().map(|timing| timing.best).min().unwrap_or_default();
    for timing in timings {
        let (side, color) = if timing.engine.is_hand_coded() {
            ("hand-coded", AnsiColor::Cyan)
        } else {
            ("generated", AnsiColor::Yellow)
        };
        let color = stdout_style(color.on_default());
        let (name, tokens, speed) =
            (timing.engine.name(), grouped(timing.tokens), timing.mb_per_s(bytes));
        let bar = bar(fastest.as_secs_f64() / timing.best.as_secs_f64().max(1e-9));
        writeln!(output, "{name:<11} {side:<11} {tokens:>11} {speed:>8.1}  {color}{bar}{color:#}")?;
    }
    if bytes / (files as u64) < 10_000 {
        writeln!(
            output,
            "\nOn files this small, starting a scan is much of the time. Try larger ones."
        )?;
    }
    Ok(())
}

/// A bar of `share` of the full width, to an eighth of a character.
fn bar(share: f64) -> String {
    let eighths = ((share * (8 * BAR_WIDTH) as f64).round() as usize).clamp(1, 8 * BAR_WIDTH);
    "█".repeat(eighths / 8) + ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"][eighths % 8]
}
