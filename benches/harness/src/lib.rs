//! What all benchmarks share: the corpora, the way of timing, and the running of other tools.

pub mod corpus;

use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

/// Any failure ends a benchmark.
pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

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

/// Runs a program with its arguments in `folder`, and gives what it prints.
///
/// # Errors
///
/// If it cannot be run, or fails.
pub fn output(command: &[&str], folder: &Path) -> Result<String> {
    let output = Command::new(command[0]).args(&command[1..]).current_dir(folder).output();
    let output = output.map_err(|error| format!("cannot run {}: {error}", command[0]))?;
    if !output.status.success() {
        return Err(
            format!("{} failed: {}", command[0], String::from_utf8_lossy(&output.stderr)).into()
        );
    }
    Ok(String::from_utf8(output.stdout)?)
}
