//! Text in aligned columns: the tables of `explain` and `trace`, and those of the `retract`
//! command's `verify`.

use std::io::{self, Write};

use anstyle::Style;
use unicode_width::UnicodeWidthStr;

use crate::format::Format;
use crate::latex;
use crate::text::{html, printable};

/// Rows of cells, the first of which is the heading.
pub struct Grid {
    rows: Vec<Vec<String>>,
}

impl Grid {
    /// A grid with only its heading.
    pub fn new(heading: impl IntoIterator<Item = impl ToString>) -> Self {
        let mut grid = Self { rows: Vec::new() };
        grid.row(heading);
        grid
    }

    /// Adds a row.
    pub fn row(&mut self, cells: impl IntoIterator<Item = impl ToString>) {
        let cells = cells.into_iter().map(|cell| printable(&cell.to_string()).into_owned());
        self.rows.push(cells.collect());
    }

    /// Writes the rows, indented. A column that has nothing under its heading is left out.
    pub fn write(&self, output: &mut dyn Write, format: Format) -> io::Result<()> {
        let width = |column: usize| {
            let cells = || self.rows.iter().filter_map(|row| row.get(column));
            let is_used = cells().skip(1).any(|cell| !cell.is_empty());
            cells().map(|cell| cell.width()).max().filter(|_| is_used)
        };
        let widths: Vec<Option<usize>> = (0..self.rows[0].len()).map(width).collect();
        let used = |row: &Vec<String>| {
            let cells = row.iter().zip(&widths).filter(|(_, width)| width.is_some());
            Vec::from_iter(cells.map(|(cell, _)| cell.clone()))
        };
        let rows = || Vec::from_iter(self.rows.iter().map(used));
        match format {
            Format::Html => return write_html(output, &rows()),
            Format::Latex => return latex::table(output, &rows()),
            _ => {}
        }
        let mut style = format.style(Style::new().underline());
        for row in &self.rows {
            let pad = |(cell, width): (&String, &Option<usize>)| {
                Some(format!("{cell}{}", " ".repeat((*width)? - cell.width() + 2)))
            };
            let line: String = row.iter().zip(&widths).filter_map(pad).collect();
            writeln!(output, "  {style}{}{style:#}", line.trim_end())?;
            style = Style::new();
        }
        Ok(())
    }
}

fn write_html(output: &mut dyn Write, rows: &[Vec<String>]) -> io::Result<()> {
    writeln!(output, "<table>")?;
    for (index, row) in rows.iter().enumerate() {
        let tag = if index == 0 { "th" } else { "td" };
        let cells = row.iter().map(|cell| format!("<{tag}>{}</{tag}>", html(cell)));
        writeln!(output, "<tr>{}</tr>", String::from_iter(cells))?;
    }
    writeln!(output, "</table>")
}
