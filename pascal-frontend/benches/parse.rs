//! Times `parse` beside fcl-passrc, Free Pascal's parser library, on one core, and measures its memory.
//!
//! The files are those of Free Pascal's sources that have no include directive and that both parse.
//! Both sides read each file from disk, build its tree and free it.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::fs;
use std::path::Path;
use std::process::Command;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

use retract_pascal::{Options, SourceFile};

#[path = "../tests/sources/files.rs"]
mod files;

/// The best of this many runs counts.
const RUNS: usize = 2;
/// In a smaller file, the fixed cost of a scanner's buffers would hide that of the tree.
const LARGE_BYTES: usize = 50_000;

static LIVE: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);

/// Counts the bytes in use. Only one thread allocates, so the counts need no locked instruction.
struct Counting;

fn count(freed: usize, taken: usize) {
    let live = LIVE.load(Relaxed).wrapping_sub(freed).wrapping_add(taken);
    LIVE.store(live, Relaxed);
    PEAK.store(PEAK.load(Relaxed).max(live), Relaxed);
}

// SAFETY: each method passes its arguments on to `System` unchanged, and gives back its result.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(0, layout.size());
        // SAFETY: the caller keeps the contract, which is the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(layout.size(), 0);
        // SAFETY: as above.
        unsafe { System.dealloc(block, layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(layout.size(), size);
        // SAFETY: as above.
        unsafe { System.realloc(block, layout, size) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// Whether a file parses, its length, and the most memory that was in use for it.
fn parse(path: &str) -> (bool, usize, usize) {
    let before = LIVE.load(Relaxed);
    PEAK.store(before, Relaxed);
    let text = fs::read(path).expect("it is listed");
    let length = text.len();
    let parsed = retract_pascal::parse(SourceFile::new(path, text), &Options::default());
    (!parsed.diagnostics.iter().any(|found| found.is_error()), length, PEAK.load(Relaxed) - before)
}

/// The files that fcl-passrc parses.
fn passrc(folder: &Path, paths: &[String]) -> Vec<String> {
    let list = folder.join("list");
    fs::write(&list, paths.join("\n") + "\n").expect("it can be written");
    let list = fs::File::open(list).expect("it was written");
    let ran = Command::new(folder.join("passrc")).stdin(list).output().expect("it was built");
    assert!(ran.status.success());
    let lines = String::from_utf8_lossy(&ran.stdout).into_owned();
    lines.lines().filter(|line| line.starts_with(files::ROOT)).map(String::from).collect()
}

fn best(mut run: impl FnMut()) -> Duration {
    let timed = |_| {
        let start = Instant::now();
        run();
        start.elapsed()
    };
    (0..RUNS).map(timed).min().unwrap_or_default()
}

fn main() {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let driver = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/programs/passrc.pas");
    let into = format!("-FE{}", folder.path().display());
    let built = Command::new("fpc").args(["-O2", &into, driver]).output();
    assert!(built.is_ok_and(|built| built.status.success()), "it needs fpc and fp-units-fcl");

    let all = files::without_includes();
    let ours = all.iter().filter(|path| parse(path).0).count();
    let mut both = passrc(folder.path(), &all);
    println!("of {} files, retract parses {ours} and fcl-passrc {}", all.len(), both.len());
    both.retain(|path| parse(path).0);

    let sizes: Vec<_> = both.iter().map(|path| parse(path)).collect();
    let bytes: usize = sizes.iter().map(|size| size.1).sum();
    let ours = best(|| both.iter().for_each(|path| assert!(parse(path).0)));
    let theirs = best(|| assert_eq!(passrc(folder.path(), &both).len(), both.len()));
    println!("{} files of {:.1} MB that both parse:", both.len(), bytes as f64 / 1e6);
    for (name, time) in [("retract", ours), ("fcl-passrc", theirs)] {
        let seconds = time.as_secs_f64();
        println!("  {name:<12}{seconds:>7.3} s{:>8.1} MB/s", bytes as f64 / 1e6 / seconds);
    }
    println!("  {:.1} times as fast", theirs.div_duration_f64(ours));

    let peaks: usize = sizes.iter().map(|size| size.2).sum();
    let large = sizes.iter().filter(|size| size.1 >= LARGE_BYTES);
    let worst = large.map(|size| size.2 as f64 / size.1 as f64).fold(0.0, f64::max);
    println!(
        "peak memory over the text: {:.1} in all, at most {worst:.1} in a file of {LARGE_BYTES} bytes or more",
        peaks as f64 / bytes as f64
    );
}
