//! One corpus in one workload, and all entrants on it.

use std::fmt;
use std::time::Duration;

use retract_bench_harness::{Result, best_times, mb_per_s};

use crate::entrants::Entrant;
use crate::texts::{Texts, Workload};

/// The slowest entrants need fewer rounds for a steady figure.
const PATIENCE: Duration = Duration::from_secs(2);

pub(crate) struct Heat {
    pub(crate) corpus: &'static str,
    pub(crate) workload: Workload,
    bytes: usize,
    /// Each entrant's name and MB/s.
    speeds: Vec<(&'static str, f64)>,
}

impl Heat {
    /// Times the entrants on `text`, and fails unless all give the same checksum.
    pub(crate) fn run(
        corpus: &'static str,
        text: &[u8],
        workload: Workload,
        entrants: &[Entrant],
        rounds: usize,
    ) -> Result<Self> {
        // Nobody wraps a reader around a short text.
        let takes_part = |e: &&Entrant| workload == Workload::Long || !e.name.ends_with("reader");
        let entrants: Vec<_> = entrants.iter().filter(takes_part).collect();
        let mut texts = workload.cut(text);
        let mut checksums = vec![0; entrants.len()];
        let times = best_times(entrants.len(), rounds, PATIENCE, |index| {
            let sums = texts.scan(|text| entrants[index].scan(text));
            checksums[index] = sums.fold(0, |all: u64, sum| all.wrapping_mul(3).wrapping_add(sum));
        });
        if let Some(odd) = checksums.iter().position(|&checksum| checksum != checksums[0]) {
            compare(corpus, entrants[0], entrants[odd], &mut texts)?;
            return Err(format!("{corpus}: the checksums change from run to run").into());
        }
        let bytes = texts.size();
        let speeds = entrants.iter().zip(times).map(|(e, time)| (e.name, mb_per_s(bytes, time)));
        Ok(Self { corpus, workload, bytes, speeds: speeds.collect() })
    }

    /// The speed of one entrant over that of another, if both ran. Each is the fastest of those
    /// whose names start as given.
    pub(crate) fn ratio(&self, one: &str, other: &str) -> Option<f64> {
        Some(self.fastest(one)? / self.fastest(other)?)
    }

    fn fastest(&self, prefix: &str) -> Option<f64> {
        let named = self.speeds.iter().filter(|(name, _)| name.starts_with(prefix));
        named.map(|(_, speed)| *speed).reduce(f64::max)
    }
}

/// Fails with the first text on which two entrants disagree.
pub(crate) fn compare(
    title: &str,
    one: &Entrant,
    other: &Entrant,
    texts: &mut Texts,
) -> Result<()> {
    let differences = texts.scan(|text| one.scan(text) ^ other.scan(text));
    let Some(index) = differences.into_iter().position(|difference| difference != 0) else {
        return Ok(());
    };
    let text = texts.get(index);
    let (start, size) = (text[..text.len().min(200)].escape_ascii(), text.len());
    let names = format!("{} and {}", one.name, other.name);
    Err(format!("{title}: {names} disagree on the {size} bytes that start \"{start}\"").into())
}

impl fmt::Display for Heat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { corpus, workload, bytes, speeds } = self;
        writeln!(f, "{corpus}, {}: {bytes} bytes, one checksum from all", workload.description())?;
        writeln!(f, "{:<20} {:>6} {:>8}", "", "MB/s", "× re2c")?;
        speeds.iter().try_for_each(|(name, speed)| match self.fastest("re2c") {
            Some(re2c) => writeln!(f, "{name:<20} {speed:>6.0} {:>8.2}", speed / re2c),
            None => writeln!(f, "{name:<20} {speed:>6.0}"),
        })
    }
}
