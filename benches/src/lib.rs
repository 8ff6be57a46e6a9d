//! What the benchmarks share: the entrants of the race, and the texts that they scan.

pub mod corpus;
mod entrants;
mod logos;
mod peers;

use std::ops::Range;
use std::path::PathBuf;
use std::process::Command;

pub use entrants::{Entrant, Side, Subject};
pub use retract_bench_harness::{Result, best_times, mb_per_s};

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
