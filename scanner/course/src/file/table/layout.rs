//! Finds the headings and the rows of a table in its lines, for one choice of separator.

use std::collections::{HashMap, HashSet};

use super::cells::{self, Marked};
use super::columns::Column;
use crate::reader::Reader;
use crate::signs::{is_blank, single, span_in};

/// Letters that head the column of states, though they could be symbols.
const CORNERS: [&str; 6] = ["Q", "q", "S", "s", "Δ", "Z"];

pub(super) struct Layout<'t> {
    /// One for each column, the first included.
    pub(super) headings: Vec<&'t str>,
    pub(super) rows: Vec<Vec<&'t str>>,
}

impl<'t> Layout<'t> {
    /// `None` unless the first of the lines, which are slices of `text`, can be a heading.
    pub(super) fn new(
        text: &'t str,
        lines: &[&'t str],
        separator: char,
        reader: &Reader,
    ) -> Option<Self> {
        let mut headings = cells::split(lines[0], separator);
        let is_symbol = |heading: &&str| Column::of_heading(heading, reader).is_moves();
        let is_state = |cell: &&str| matches!(Marked::new(cell), Marked { is_start: true, name, .. } if !name.is_empty());
        // In `| a  b` the bar sets only the names apart, and blanks part the rest.
        let is_spaced = |cell: &&str| {
            cell.contains(is_blank) && cell.split_whitespace().all(|it| single(it).is_some())
        };
        if !headings.iter().any(is_symbol)
            || headings.iter().any(is_state)
            || headings.last().is_some_and(is_spaced)
            || cells::split(lines[1], separator).len() < 2
        {
            return None;
        }
        let mut rows = Vec::from_iter(lines[1..].iter().map(|line| cells::split(line, separator)));
        rows.retain(|row| !row.is_empty() && *row != headings);
        drop_remarks(&mut rows);
        let corner = &lines[0][..0];
        if separator == ' ' {
            rows.iter_mut().for_each(|row| join_marks(text, row));
            headings.retain(|word| !["input", "on"].iter().any(|it| it.eq_ignore_ascii_case(word)));
            // The corner may have no word or several.
            let widest = rows.iter().map(Vec::len).max()?;
            let is_corner = |at: usize| {
                let is_spare = headings.len() - at >= widest;
                match is_symbol(&headings[at]) {
                    true => is_spare && at == 0 && CORNERS.contains(&headings[at]),
                    false => is_spare || at == 0,
                }
            };
            let first = (0..headings.len()).find(|&at| !is_corner(at))?;
            headings.splice(..first, [corner]);
        } else if is_symbol(&headings[0]) && rows.iter().all(|row| row.len() > headings.len()) {
            headings.insert(0, corner);
        }
        Some(Self { headings, rows })
    }
}

/// Drops the last rows while they have no mark and no dash, and nothing ties them to the others.
fn drop_remarks(rows: &mut Vec<Vec<&str>>) {
    fn words<'t>(row: &[&'t str]) -> Vec<&'t str> {
        let names = row.iter().map(|cell| Marked::new(cell).name);
        names.flat_map(cells::members).collect()
    }
    let mut counts = HashMap::<&str, usize>::new();
    rows.iter().flat_map(|row| words(row)).for_each(|word| *counts.entry(word).or_default() += 1);
    let names: HashSet<&str> = rows.iter().filter_map(|row| words(row).first().copied()).collect();
    let is_remark = |row: &mut Vec<&str>| {
        let is_plain = |cell: &&str| {
            cell.is_empty() || !(Marked::new(cell).is_marked() || cells::is_nothing(cell))
        };
        let words = words(row);
        row.iter().all(is_plain)
            && words.first().is_none_or(|first| counts[first] == 1)
            && !words.iter().skip(1).any(|word| names.contains(word))
    };
    while rows.len() > 1 && rows.pop_if(is_remark).is_some() {}
}

/// Where blanks part the cells, makes one cell of a name and the marks beside it.
fn join_marks<'t>(text: &'t str, row: &mut Vec<&'t str>) {
    let is_mark = |cell: &&&str| Marked::new(cell).name.is_empty();
    let before = row.iter().take_while(is_mark).count().min(row.len() - 1);
    let last = before + row[before + 1..].iter().take_while(is_mark).count();
    let whole = &text[span_in(text, row[0]).start..span_in(text, row[last]).end];
    row.splice(..=last, [whole]);
}
