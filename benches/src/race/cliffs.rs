//! Inputs that might be slow: each engine against `combined`, and ten times the text against one.

use retract_benches::corpus::cliffs;
use retract_benches::{Entrant, Record, Result, Subject, best_times, mb_per_s};
use retract_scanner::{Engine, Instructions, Options};

use crate::track::PATIENCE;

const SIZE: usize = 400_000;

pub(crate) fn measure(rounds: usize, instructions: Instructions) -> Result<()> {
    let pascal = Subject::Pascal.language()?;
    let entrants = [Engine::Combined, Engine::Vector, Engine::Table].map(|engine| {
        Entrant::engine(
            pascal.clone(),
            Options::default().engine(engine).instructions(instructions),
        )
    });
    let mut records = vec![Record::default(); 11 * SIZE];
    println!(
        "{:<21} {:>13} {:>9} {:>8}  10 × the text takes",
        "", "combined MB/s", "vector ×", "table ×"
    );
    for ((name, small), (_, large)) in cliffs(SIZE).into_iter().zip(cliffs(10 * SIZE)) {
        let mut texts = [small, large].map(|text| [text, vec![0, 0]].concat());
        let times = best_times(6, rounds, PATIENCE, |job| {
            entrants[job % 3].scan(&mut texts[job / 3], &mut records);
        });
        let (small, large) = times.split_at(3);
        let [vector, table] = [1, 2].map(|engine| large[0].div_duration_f64(large[engine]));
        let growth = (0..3).map(|n| large[n].div_duration_f64(small[n])).fold(0.0, f64::max);
        let speed = mb_per_s(texts[1].len(), large[0]);
        println!("{name:<21} {speed:>13.0} {vector:>9.2} {table:>8.2}  at most {growth:.1} ×");
    }
    Ok(())
}
