//! The sheet of marks: as a table for people, as CSV for a spreadsheet, or as JSON.

use std::io;

use serde_json::json;

use super::row::{Row, Verdict};
use crate::terminal::{Grid, counted, printable, safe_json, text_format};

const COLUMNS: [&str; 6] = ["file", "verdict", "witness", "wrongly", "share", "message"];
/// A spreadsheet shows a whole number of more digits with an exponent.
const MAX_DIGITS: usize = 11;

pub(super) fn table(rows: &[Row], is_printed: bool) -> io::Result<String> {
    let mut grid = Grid::new(["file", "verdict", "witness", "share", "message"]);
    for row in rows {
        let [file, verdict, witness, _, _, message] = cells(row);
        let share = row.share.map(|share| format!("{:.1}%", rounded_down(share * 100.0, 1)));
        grid.row([file, verdict, witness, share.unwrap_or_default(), message]);
    }
    let mut text = Vec::new();
    grid.write(&mut text, if is_printed { text_format() } else { retract_explain::Format::Text })?;
    Ok(format!("{}\n{}\n", String::from_utf8_lossy(&text), summary(rows)))
}

/// As RFC 4180 has it. Excel takes a file for UTF-8 only after a byte-order mark, so one that has
/// more than ASCII gets that.
pub(super) fn csv(rows: &[Row], has_decimal_comma: bool) -> io::Result<String> {
    let mut writer = csv::WriterBuilder::new()
        .delimiter(if has_decimal_comma { b';' } else { b',' })
        .terminator(csv::Terminator::CRLF)
        .from_writer(Vec::new());
    writer.write_record(COLUMNS)?;
    for row in rows {
        let [file, verdict, witness, wrongly, share, message] = cells(row);
        let share = if has_decimal_comma { share.replace('.', ",") } else { share };
        writer.write_record([
            as_text(&file),
            verdict,
            as_text(&witness),
            wrongly,
            share,
            as_text(&message),
        ])?;
    }
    let bytes = writer.into_inner().map_err(|error| error.into_error())?;
    let mark = if bytes.is_ascii() { "" } else { "\u{feff}" };
    Ok(format!("{mark}{}", String::from_utf8_lossy(&bytes)))
}

pub(super) fn json(rows: &[Row]) -> String {
    let line = |row: &Row| {
        let object = json!({
            "file": row.file,
            "verdict": row.verdict.name(),
            "witness": row.witness.as_ref().map(|(word, _)| word),
            "wrongly": row.witness.as_ref().map(|(_, wrongly)| wrongly),
            "share": row.share,
            "message": row.message(),
        });
        format!("{}\n", safe_json(&object.to_string()))
    };
    rows.iter().map(line).collect()
}

/// `7 answers: 4 right, 2 wrong, 1 unreadable`
pub(super) fn summary(rows: &[Row]) -> String {
    let count = |verdict| rows.iter().filter(|row| row.verdict == verdict).count();
    let counts = Verdict::ALL.map(|verdict| format!("{} {}", count(verdict), verdict.name()));
    format!("{}: {}", counted(rows.len() as u64, "answer"), counts.join(", "))
}

/// Whether a text starts as a sheet of marks does.
pub(super) fn is_sheet(text: &[u8]) -> bool {
    let first =
        String::from_utf8_lossy(text.split(|&byte| byte == b'\n').next().unwrap_or_default());
    ["file", "verdict", "message"].iter().all(|column| first.contains(column))
}

fn cells(row: &Row) -> [String; 6] {
    let (word, wrongly) = match &row.witness {
        Some((word, wrongly)) => (if word.is_empty() { "ε" } else { word }, *wrongly),
        None => ("", ""),
    };
    let share = row.share.map(|share| rounded_down(share, 4).to_string()).unwrap_or_default();
    [&row.file, row.verdict.name(), word, wrongly, &share, &row.message()].map(str::to_owned)
}

/// An answer that gets one word wrong must not show as getting all right.
fn rounded_down(number: f64, places: i32) -> f64 {
    (number * 10_f64.powi(places) + 1e-9).floor() / 10_f64.powi(places)
}

/// The cell, after an apostrophe if a spreadsheet would take it for a formula, or would change it
/// as a number, a date or a truth value.
fn as_text(cell: &str) -> String {
    let trimmed = cell.trim();
    let is_formula = trimmed.starts_with(['=', '+', '-', '@', '\'', '＝', '＋', '－', '＠']);
    let is_numeric = trimmed.contains(|c: char| c.is_ascii_digit())
        && trimmed.chars().all(|c| c.is_ascii_digit() || ".,:/-+eE%$€£() ".contains(c));
    let stays = cell.len() <= MAX_DIGITS
        && cell.parse::<u64>().is_ok_and(|number| number.to_string() == cell);
    let is_truth = ["true", "false"].iter().any(|word| trimmed.eq_ignore_ascii_case(word));
    let guard = if is_formula || is_truth || is_numeric && !stays { "'" } else { "" };
    format!("{guard}{}", printable(cell))
}
