//! The race against flex, re2c and logos: `cargo run --release -p retract-benches`.

mod chart;
mod cliffs;
mod process;
mod reads;
mod track;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use retract_benches::Result;
use retract_benches::corpus::CORPORA;
use retract_scanner::Instructions;

use track::Track;

/// Races retract's engines against flex, re2c and logos, and checks that all find the same tokens.
#[derive(Parser)]
struct Args {
    /// What to measure [default: all of them]
    #[arg(value_parser = ["compiler", "fcl", "json", "c", "process", "cliffs"])]
    parts: Vec<String>,

    /// How often each entrant runs; its best time counts
    #[arg(long, default_value_t = 21)]
    rounds: usize,

    /// Only the entrants whose names hold one of these words
    #[arg(long, value_delimiter = ',', value_name = "WORDS")]
    only: Vec<String>,

    /// The widest SIMD in the parts `process` and `cliffs`. The others race each set
    #[arg(long, value_name = "SET", default_value = "avx512", value_parser = named_set)]
    instructions: Instructions,

    /// Draw the results for `compiler` as SVG. Counting the bytes read needs valgrind
    #[arg(long, value_name = "FILE")]
    chart: Option<PathBuf>,

    /// Run each entrant once on a text of its own, for valgrind to watch
    #[arg(long, hide = true)]
    watched: bool,
}

fn named_set(name: &str) -> std::result::Result<Instructions, &'static str> {
    Instructions::ALL.iter().copied().find(|set| set.name() == name).ok_or("there is no such set")
}

fn main() -> ExitCode {
    run(&Args::parse()).map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn run(args: &Args) -> Result<()> {
    if args.watched {
        return reads::scan_watched();
    }
    let wants = |part: &str| args.parts.is_empty() || args.parts.iter().any(|name| name == part);
    for (corpus, subject) in CORPORA.iter().filter(|(corpus, _)| wants(corpus.name)) {
        let results = Track::new(corpus, *subject, &args.only)?.race(args.rounds)?;
        println!("{results}");
        if let Some(path) = args.chart.as_ref().filter(|_| corpus.name == "compiler") {
            std::fs::write(path, chart::draw(&results, &reads::per_byte()?))?;
        }
    }
    if wants("process") {
        process::measure(args.rounds, args.instructions)?;
    }
    if wants("cliffs") {
        cliffs::measure(args.rounds, args.instructions)?;
    }
    Ok(())
}
