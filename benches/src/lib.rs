//! What the benchmarks share: the corpora, the entrants of the race, and the way they are timed.

pub mod corpus;
mod entrants;
mod logos;
mod peers;

use std::ops::Range;
use std::path::PathBuf;
use std::process::Command;
use std::time::{Duration, Instant};

pub use entrants::{Entrant, Side, Subject};

/// Any failure ends a benchmark.
pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// What every entrant stores for each token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)]
pub struct Record {
    /// The number of the kind.
    pub kind: u32,
    /// The offset of the first byte.
    pub start: u32,
    /// The offset after the last.
    pub end: u32,
}

impl Record {
    #[inline(always)]
    fn new(kind: u16, span: Range<usize>) -> Self {
        Self { kind: kind.into(), start: span.start as u32, end: span.end as u32 }
    }
}

/// The best time of each of `count` jobs. They take turns, so that a noisy moment does not fall on
/// one alone. A job that has had `patience` in all sits the remaining rounds out.
pub fn best_times(
    count: usize,
    rounds: usize,
    patience: Duration,
    mut job: impl FnMut(usize),
) -> Vec<Duration> {
    let mut times = vec![(Duration::MAX, Duration::ZERO); count];
    for _ in 0..rounds {
        for (index, (best, spent)) in times.iter_mut().enumerate() {
            if *spent < patience {
                let began = Instant::now();
                job(index);
                (*best, *spent) = (began.elapsed().min(*best), *spent + began.elapsed());
            }
        }
    }
    times.into_iter().map(|(best, _)| best).collect()
}

/// Millions of bytes a second.
pub fn mb_per_s(bytes: usize, time: Duration) -> f64 {
    bytes as f64 / 1e6 / time.as_secs_f64()
}

/// Builds the `retract` command as a user would, and gives its path.
///
/// # Errors
///
/// If it does not build.
pub fn build_command() -> Result<PathBuf> {
    let manifest = concat!(env!("CARGO_MANIFEST_DIR"), "/../Cargo.toml");
    let arguments = ["build", "--quiet", "--release", "-p", "retract", "--manifest-path", manifest];
    if !Command::new(env!("CARGO")).args(arguments).status()?.success() {
        return Err("cannot build retract".into());
    }
    let mut folder = std::env::current_exe()?.with_file_name("");
    // Cargo puts a program beside the command, and a benchmark one folder below it.
    if folder.ends_with("deps") {
        folder.pop();
    }
    Ok(folder.join("retract"))
}
