//! Races `#[derive(Lex)]` against logos on the same enums, and fails unless their tokens are the same.
//!
//! ```text
//! cargo run --release -p retract-derive-race -- [--rounds N]
//! cargo run --release -p retract-derive-race -- footprint
//! ```

mod footprint;
mod lexers;

use std::hint::black_box;
use std::time::Duration;

use lexopt::prelude::*;
use retract_bench_harness::{Result, best_times, mb_per_s};

use lexers::{CONSUMERS, LANGUAGES, Language};

const SHORT_BYTES: usize = 16;

fn main() -> Result<()> {
    let (mut arguments, mut rounds) = (lexopt::Parser::from_env(), 31);
    while let Some(argument) = arguments.next()? {
        match argument {
            Long("rounds") => rounds = arguments.value()?.parse()?,
            Value(part) if part == "footprint" => return footprint::measure(),
            other => return Err(other.unexpected().into()),
        }
    }
    println!("{:<36}{:>8}{:>8}{:>8}", "MB/s", "logos", "ours", "ratio");
    LANGUAGES.iter().try_for_each(|language| race(language, rounds))
}

fn race(Language { corpus, entrants }: &Language, rounds: usize) -> Result<()> {
    let text = String::from_utf8_lossy(&corpus.read()?).into_owned();
    for (workload, texts) in [("one text", vec![&text[..]]), ("16 bytes", short_texts(&text))] {
        for text in &texts {
            let [theirs, ours] = entrants.each_ref().map(|entrant| (entrant.list)(text));
            let tokens = (0..=theirs.len()).map(|index| (theirs.get(index), ours.get(index)));
            if let Some((theirs, ours)) = tokens.into_iter().find(|(a, b)| a != b) {
                return Err(
                    format!("{}: logos gives {theirs:?}, and we {ours:?}", corpus.name).into()
                );
            }
        }
        for (job, consumer) in CONSUMERS.into_iter().enumerate() {
            let scans = entrants.each_ref().map(|entrant| entrant.scans[job]);
            let times = best_times(2, rounds, Duration::MAX, |index| {
                _ = black_box(scans[index](black_box(&texts)))
            });
            let bytes = texts.iter().map(|text| text.len()).sum();
            let [theirs, ours] = [0, 1].map(|index| mb_per_s(bytes, times[index]));
            let title = format!("{}, {workload}, {consumer}", corpus.name);
            println!("{title:<36}{theirs:>8.0}{ours:>8.0}{:>8.2}", ours / theirs);
        }
    }
    Ok(())
}

/// The 16 bytes after each line end or comma and its blanks. Most end within a token.
fn short_texts(text: &str) -> Vec<&str> {
    let starts = text.split_inclusive(['\n', ',']).map(|piece| piece.trim_start());
    let offsets = starts
        .filter(|piece| !piece.is_empty())
        .map(|piece| piece.as_ptr().addr() - text.as_ptr().addr());
    offsets.filter_map(|at| text.get(at..at + SHORT_BYTES)).collect()
}
