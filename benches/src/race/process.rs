//! `retract lex` as a whole process: start-up, reading, threads and output included.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use retract_benches::corpus::{CORPORA, FPC_SOURCE};
use retract_benches::{Result, Side, Subject, best_times, build_command, mb_per_s};
use retract_scanner::Instructions;

use crate::track::{PATIENCE, Track};

pub(crate) fn measure(rounds: usize, instructions: Instructions) -> Result<()> {
    let (retract, folder) = (build_command()?, tempfile::tempdir()?);
    let [source, json, copy] = ["in.pas", "out.json", "copy.json"].map(|f| folder.path().join(f));
    let lex = |options: &str, path: &Path| {
        let mut command = Command::new(&retract);
        command
            .arg("lex")
            .args(["--instructions", instructions.name()])
            .args(options.split(' '))
            .arg(path);
        command
    };
    for (corpus, subject) in CORPORA.iter().filter(|(_, subject)| *subject == Subject::Pascal) {
        let mut track = Track::new(corpus, *subject, &[])?;
        track.entrants.retain(|entrant| entrant.side == Side::Peer);
        fs::write(&source, track.text())?;
        let times = best_times(1 + track.entrants.len(), rounds, PATIENCE, |job| match job {
            0 => run(&mut lex("--format count --threads 1", &source), Stdio::null()),
            peer => _ = track.run(peer - 1),
        });
        let peer = times[1..].iter().min().copied().unwrap_or_default();
        let (speed, ratio) =
            (mb_per_s(track.text().len(), times[0]), peer.div_duration_f64(times[0]));
        println!(
            "{}, count: {speed:.0} MB/s, {ratio:.2} × the fastest peer in memory",
            corpus.name
        );

        let mut cat = Command::new("cat");
        cat.arg(&json);
        let [ours, cat] =
            timed(rounds, [(lex("--format json", &source), Some(&json)), (cat, Some(&copy))]);
        let (size, ratio) = (json.metadata()?.len() / 1_000_000, ours.div_duration_f64(cat));
        println!("{}, json: {size} MB in {ours:.0?}, {ratio:.2} × the time of cat", corpus.name);
    }

    let tree =
        |threads| (lex(&format!("--format count --threads {threads}"), FPC_SOURCE.as_ref()), None);
    let [one, two] = timed(rounds, [tree(1), tree(2)]);
    let gain = one.div_duration_f64(two);
    println!("whole tree: {one:.0?} on one thread, {two:.0?} on two, {gain:.2} × as fast");

    fs::write(&source, "if x <= 10 then y := 'a' { b };\n".repeat(32))?;
    let mut version = Command::new(&retract);
    version.arg("--version");
    let [small, start] =
        timed(20 * rounds, [(lex("--format count", &source), None), (version, None)]);
    println!("1 kB: {small:.2?}, and {start:.2?} for --version\n");
    Ok(())
}

/// The best time of each command, with its output going to a new file, if one is named.
fn timed(rounds: usize, mut jobs: [(Command, Option<&PathBuf>); 2]) -> [Duration; 2] {
    let mut best = [Duration::MAX; 2];
    for _ in 0..rounds {
        for ((command, file), best) in jobs.iter_mut().zip(&mut best) {
            // Freeing the last round's file is no part of the time.
            let created = file.map(|file| (fs::remove_file(file), File::create(file)).1);
            let output = created.map_or(Stdio::null(), |file| file.expect("a new file").into());
            let began = std::time::Instant::now();
            run(command, output);
            *best = began.elapsed().min(*best);
        }
    }
    best
}

fn run(command: &mut Command, output: Stdio) {
    let status = command.stdout(output).stderr(Stdio::null()).status().expect("it starts");
    // The corpora have a few lexical errors.
    assert!(matches!(status.code(), Some(0 | 1)), "{command:?} failed");
}
