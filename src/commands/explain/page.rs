//! The layout that all stages share, and the cutting short of what is too large to read.

use std::fmt::Display;
use std::io::{self, Write};

use anstyle::Style;

use crate::grid::Grid;
use crate::terminal::{counted, stdout_style};

/// A table with more rows than this is summarised.
const MOST_ROWS: usize = 60;
/// How many rows a summary shows.
const SUMMARY_ROWS: usize = 8;
/// A set or a list in one cell is cut at about this many characters.
const MOST_CHARACTERS: usize = 160;
/// Likewise in a summary.
const SUMMARY_CHARACTERS: usize = 28;

/// Where the sections go.
pub(super) struct Page<'a> {
    output: &'a mut dyn Write,
    pub(super) style: Brevity,
    is_blank: bool,
}

/// Whether large things are cut short.
#[derive(Clone, Copy)]
pub(super) struct Brevity {
    pub(super) in_full: bool,
    characters: usize,
}

impl<'a> Page<'a> {
    pub(super) fn new(output: &'a mut dyn Write, in_full: bool) -> Self {
        Self { output, style: Brevity { in_full, characters: MOST_CHARACTERS }, is_blank: true }
    }

    /// Starts a section with its title and its sizes.
    pub(super) fn section(&mut self, title: &str, sizes: impl Display) -> io::Result<()> {
        let gap = if std::mem::take(&mut self.is_blank) { "" } else { "\n" };
        let bold = stdout_style(Style::new().bold());
        writeln!(self.output, "{gap}{bold}{title}{bold:#}: {sizes}")
    }

    pub(super) fn gap(&mut self) -> io::Result<()> {
        writeln!(self.output)
    }

    pub(super) fn line(&mut self, text: impl Display) -> io::Result<()> {
        writeln!(self.output, "  {text}")
    }

    /// A table of `count` rows, each a `noun`. Only the rows that are shown are asked for.
    pub(super) fn table(
        &mut self,
        heading: impl IntoIterator<Item = impl ToString>,
        (count, noun): (usize, &str),
        rows: impl Iterator<Item = Vec<String>>,
    ) -> io::Result<()> {
        let mut grid = Grid::new(heading);
        let shown = rows.take(self.style.rows(count)).map(|row| grid.row(row)).count();
        self.gap()?;
        grid.write(self.output)?;
        self.left_out(count - shown, noun)
    }

    pub(super) fn left_out(&mut self, count: usize, noun: &str) -> io::Result<()> {
        if count == 0 {
            return Ok(());
        }
        self.line(format!("… {}; --all shows them", count_of(count, &format!("more {noun}"))))
    }

    /// Arrays of one length, one under another, with a few cells to a line.
    pub(super) fn strip(&mut self, arrays: &[(&str, Vec<String>)]) -> io::Result<()> {
        let cells = || arrays.iter().flat_map(|(_, cells)| cells);
        let width = cells().map(|cell| cell.chars().count()).max().unwrap_or(0);
        let margin = arrays.iter().map(|(name, _)| name.len()).max().unwrap_or(0);
        let (length, per_line) = (arrays[0].1.len(), 80 / (width + 1));
        let is_long = self.style.is_large(length.div_ceil(per_line) * (arrays.len() + 1));
        let shown = if is_long { per_line } else { length };
        for start in (0..shown).step_by(per_line) {
            self.gap()?;
            for (name, cells) in arrays {
                let cells = cells[start..].iter().take(per_line);
                let cells: String = cells.map(|cell| format!(" {cell:>width$}")).collect();
                self.line(format!("{name:margin$} {cells}"))?;
            }
        }
        self.left_out(length - shown, "cell")
    }
}

impl Brevity {
    pub(super) fn is_large(self, rows: usize) -> bool {
        !self.in_full && rows > MOST_ROWS
    }

    /// For the cells of a table with so many rows.
    pub(super) fn within(self, rows: usize) -> Self {
        if self.is_large(rows) { Self { characters: SUMMARY_CHARACTERS, ..self } } else { self }
    }

    /// How many of so many rows are shown.
    fn rows(self, count: usize) -> usize {
        if self.is_large(count) { SUMMARY_ROWS } else { count }
    }

    /// `{1,2,3}`
    pub(super) fn set(self, members: impl IntoIterator<Item = impl Display>) -> String {
        format!("{{{}}}", self.list(members, ","))
    }

    pub(super) fn list(
        self,
        items: impl IntoIterator<Item = impl Display>,
        between: &str,
    ) -> String {
        let mut text = String::new();
        for (index, item) in items.into_iter().enumerate() {
            text += if index > 0 { between } else { "" };
            if !self.in_full && text.chars().count() > self.characters {
                return text + "…";
            }
            text += &item.to_string();
        }
        text
    }
}

/// `1 state`, `2 states`.
pub(super) fn count_of(count: usize, noun: &str) -> String {
    counted(count as u64, noun)
}

/// Bytes in quotes, or `ε` for none.
pub(super) fn string(bytes: &[u8]) -> String {
    if bytes.is_empty() { "ε".to_owned() } else { format!("\"{}\"", bytes.escape_ascii()) }
}
