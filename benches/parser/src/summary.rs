//! The ratios that generated scanners are held to, for each corpus.

use crate::heat::Heat;
use crate::texts::Workload::{self, Lines, Long};

/// A workload, our entrant, what it is compared with, and the ratio aimed at.
const TARGETS: [(Workload, &str, &str, &str); 11] = [
    (Long, "direct-plain", "re2c", "1.25, json 1"),
    (Long, "direct-plain", "logos", "1.6"),
    (Long, "direct-modes", "re2c", "1.1"),
    (Lines, "direct-plain", "re2c", "1"),
    (Long, "direct-reader", "direct-plain", "0.85"),
    (Long, "dense-modes", "flex-modes", "1"),
    (Lines, "dense-plain", "flex-plain", "1"),
    (Lines, "dense-modes", "flex-modes", "1"),
    (Long, "c-file", "flex-file", "1.8"),
    (Long, "c-file", "flex-default", "3"),
    (Long, "c-modes", "flex-modes", "1"),
];

/// Prints the rows that were measured.
pub(crate) fn print(heats: &[Heat]) {
    let corpora: Vec<_> = heats.chunk_by(|a, b| a.corpus == b.corpus).collect();
    let row = |(workload, ours, other, target): (Workload, _, _, _)| {
        let mut row = format!("{:<14} {:<29}", workload.description(), format!("{ours} ÷ {other}"));
        for heats in &corpora {
            let heat = heats.iter().find(|heat| heat.workload == workload)?;
            row += &format!("{:>9.2}", heat.ratio(ours, other)?);
        }
        Some(format!("{row}   {target}"))
    };
    let rows: Vec<_> = TARGETS.into_iter().filter_map(row).collect();
    if !heats.is_empty() && !rows.is_empty() {
        let names: String = corpora.iter().map(|heats| format!("{:>9}", heats[0].corpus)).collect();
        println!("{:<44}{names}   target\n{}\n", "", rows.join("\n"));
    }
}
