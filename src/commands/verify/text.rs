//! What `retract verify` prints by default: each proof or counterexample, and then the result of
//! testing the engines on any files.

use std::io::{self, Write};

use anstyle::{AnsiColor, Style};
use retract_scanner::decode;
use retract_scanner::proof::{Difference, Failure, Part, Proof};

use super::engines::{Disagreement, EngineTest};
use super::{Claim, Verdict};
use crate::program::Program;
use crate::terminal::{Grid, counted, grouped, printable, stdout_style, text_format};

/// The most characters shown of the text on which two engines disagree.
const EXCERPT_CHARACTERS: usize = 60;

const COVERAGE: &str = "\
The proofs cover the kind and length of every token, in each mode, for the runners sequential,
parallel and combined, with reserved words found by phf, symbols or diagrams.
Tested but not proved: the SIMD engine, the drivers and the reader, and each language's layer (mode
switches, nested comments, columns).";

pub(super) fn write(
    output: &mut dyn Write,
    verdicts: &[Verdict],
    test: &EngineTest,
) -> io::Result<()> {
    for (index, verdict) in verdicts.iter().enumerate() {
        if index > 0 {
            writeln!(output)?;
        }
        match &verdict.outcome {
            Ok(proof) => write_proof(output, verdict, proof)?,
            Err(Failure::Differs(difference)) => write_difference(output, verdict, difference)?,
            Err(other) => {
                let name = printable(&verdict.names[1]);
                writeln!(output, "{} {name}: {other}", heading("Different", false))?;
            }
        }
    }
    if test.files > 0 {
        write_engine_test(output, test)?;
    } else if verdicts
        .iter()
        .all(|verdict| verdict.claim == Claim::Language && verdict.outcome.is_ok())
    {
        let name = &Program::current().name;
        writeln!(output, "\n{COVERAGE} `{name} verify PATH...` tests those on your files.")?;
    }
    Ok(())
}

pub(super) fn heading(word: &str, is_good: bool) -> String {
    let color = if is_good { AnsiColor::Green } else { AnsiColor::Red };
    let style = stdout_style(Style::new().bold().fg_color(Some(color.into())));
    format!("{style}{word}:{style:#}")
}

fn write_proof(output: &mut dyn Write, verdict: &Verdict, proof: &Proof) -> io::Result<()> {
    let [left, right] = verdict.names.each_ref().map(|name| printable(name));
    let claim = match verdict.claim {
        Claim::Constructions => format!("the subset, direct and minimal DFAs of {right} agree"),
        Claim::SameStrings => format!("{left} and {right} match the same strings"),
        Claim::SameLengths => format!("{left} and {right} give tokens of the same lengths"),
        Claim::Language | Claim::SameTokens => format!("{left} and {right} give the same tokens"),
    };
    let scope = match verdict.claim {
        Claim::SameStrings => "",
        _ if proof.is_utf8 => " on every UTF-8 input",
        _ => " on every input",
    };
    writeln!(output, "{} {claim}{scope}.", heading("Equivalent", true))?;
    if proof.parts.len() > 1 || proof.parts.iter().any(|part| part.diagrams > 0) {
        let mut grid = Grid::new(["mode", "diagrams", "states", "reserved words", "pairs visited"]);
        proof.parts.iter().for_each(|part| grid.row(row(part)));
        grid.write(output, text_format())?;
    }
    if proof.table_moves > 0 {
        let moves = grouped(proof.table_moves as u64);
        writeln!(
            output,
            "  The dense table and the four arrays equal the minimal DFA in all {moves} moves."
        )?;
    }
    if !proof.paired_names.is_empty() {
        let pairs = Vec::from_iter(proof.paired_names.iter().map(|pair| pair.join(" = ")));
        writeln!(output, "  Taken for the same token: {}.", printable(&pairs.join(", ")))?;
    }
    if !proof.left_out.is_empty() {
        let names = proof.left_out.join(", ");
        writeln!(output, "  Not compared, for want of a counterpart: {}.", printable(&names))?;
    }
    Ok(())
}

fn row(part: &Part) -> [String; 5] {
    let [left, right] = &part.modes;
    let count = |count: usize| if part.diagrams > 0 { count.to_string() } else { String::new() };
    [
        if left == right { left.clone() } else { format!("{left} = {right}") },
        count(part.diagrams),
        count(part.diagram_states),
        count(part.reserved_words),
        grouped(part.pairs as u64),
    ]
}

fn write_difference(
    output: &mut dyn Write,
    verdict: &Verdict,
    difference: &Difference,
) -> io::Result<()> {
    let report = difference.describe(verdict.names.each_ref().map(String::as_str));
    writeln!(output, "{} {report}", heading("Different", false))?;
    if let [Some(left), Some(right)] = difference.sides.each_ref().map(|side| side.token.as_ref())
        && verdict.claim == Claim::SameTokens
        && left.length == right.length
        && left.kind != right.kind
    {
        writeln!(
            output,
            "\nIf the two merely name their kinds differently, add `--lengths-only`."
        )?;
    }
    Ok(())
}

fn write_engine_test(output: &mut dyn Write, test: &EngineTest) -> io::Result<()> {
    for disagreement in &test.disagreements {
        write_disagreement(output, disagreement)?;
    }
    let files = counted(test.files, "file");
    match test.disagreements.len() {
        0 => writeln!(
            output,
            "\n{} all engines agree on {files} ({}, {}), scanned in {} ways.",
            heading("Tested", true),
            counted(test.bytes, "byte"),
            counted(test.tokens, "token"),
            test.scans
        ),
        count => writeln!(output, "\nThe engines disagree on {count} of {files}."),
    }
}

fn write_disagreement(output: &mut dyn Write, found: &Disagreement) -> io::Result<()> {
    let text: String = decode(&found.text).chars().take(EXCERPT_CHARACTERS).collect();
    let place = format!("{}:{}:{}", found.file, found.position.line, found.position.column);
    let line = format!("{place}: the engines disagree on `{text}`");
    writeln!(output, "\n{} {}", heading("Different", false), printable(&line))?;
    let mut grid = Grid::new(["scan", "token"]);
    found.sides.iter().for_each(|(way, token)| grid.row([way, token]));
    grid.write(output, text_format())
}
