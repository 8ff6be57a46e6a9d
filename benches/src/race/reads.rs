//! How many bytes of the text each entrant loads, as valgrind's heap profiler DHAT counts them.
//!
//! Each entrant scans a copy of the text in an allocation with a size of its own, by which it is found
//! in the profile. Valgrind has no AVX-512, so entrants that need it are not counted.

use std::collections::HashMap;
use std::fs;
use std::process::Command;

use retract_benches::corpus::COMPILER;
use retract_benches::{Record, Result, Subject};
use serde_json::Value;

const BYTES: usize = 500_000;

/// For each entrant's name, the bytes loaded for each byte of text.
pub(crate) fn per_byte() -> Result<HashMap<String, f64>> {
    let folder = tempfile::tempdir()?;
    let profile = folder.path().join("profile.json");
    let mut valgrind = Command::new("valgrind");
    valgrind.args([
        "--tool=dhat",
        "--num-callers=50",
        &format!("--dhat-out-file={}", profile.display()),
    ]);
    let output = valgrind.arg(std::env::current_exe()?).arg("--watched").output();
    let output = output.map_err(|error| format!("cannot run valgrind: {error}"))?;
    let profile: Value = serde_json::from_slice(&fs::read(profile)?)?;
    let sites = profile["pps"].as_array().ok_or("the profile has no allocations")?;
    let count = |line: &str| {
        let (size, name) = line.split_once(' ')?;
        let site = sites.iter().find(|site| site["tb"].as_u64() == size.parse().ok())?;
        Some((name.to_owned(), site["rb"].as_f64()? / BYTES as f64))
    };
    let counts = String::from_utf8(output.stdout)?.lines().map(count).collect::<Option<_>>();
    Ok(counts.filter(|_| output.status.success()).ok_or("the profile lacks an entrant")?)
}

/// Runs under valgrind, and prints the size of each entrant's allocation with its name.
pub(crate) fn scan_watched() -> Result<()> {
    let text = COMPILER.read()?;
    let mut records = vec![Record::default(); BYTES + 2];
    for (index, entrant) in Subject::Pascal.entrants()?.iter().enumerate() {
        let mut padded = allocate(index, BYTES + 1001 + index);
        padded.extend(text[..BYTES].iter().chain(&[0, 0]));
        entrant.scan(&mut padded, &mut records);
        println!("{} {}", padded.capacity(), entrant.name);
    }
    Ok(())
}

/// DHAT adds up all allocations with one call stack, so each of these takes its own path of calls.
#[inline(never)]
fn allocate(path: usize, size: usize) -> Vec<u8> {
    let allocated = match path {
        0 => Vec::with_capacity(size),
        _ => allocate(path - 1, size),
    };
    std::hint::black_box(allocated)
}
