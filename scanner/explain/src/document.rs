//! The layout of `explain`'s text, HTML and LaTeX: titled sections, tables and arrays, abridged where
//! they are too large to read. The stages and the failure function write through it.

use std::fmt::Display;
use std::io::{self, Write};

use anstyle::Style;
use retract_scanner::picture::Picture;

use crate::format::Format;
use crate::grid::Grid;
use crate::latex;
use crate::text::{counted, html};

/// A table with more rows than this is summarised.
const MAX_ROWS: usize = 60;
/// How many rows a summary shows.
const SUMMARY_ROWS: usize = 8;
/// A set or a list in one cell is cut at about this many characters.
const MAX_CHARACTERS: usize = 160;
/// Likewise in a summary.
const SUMMARY_CHARACTERS: usize = 28;

/// Text that is being written, section by section.
pub(crate) struct Document<'a> {
    output: &'a mut dyn Write,
    pub(crate) abridger: Abridger,
    format: Format,
    is_empty: bool,
}

/// How far long tables, sets and lists are cut short.
#[derive(Clone, Copy)]
pub(crate) struct Abridger {
    pub(crate) in_full: bool,
    characters: usize,
}

impl<'a> Document<'a> {
    /// Writes a whole document, whose sections come from `body`.
    pub(crate) fn write(
        output: &'a mut dyn Write,
        format: Format,
        in_full: bool,
        body: impl FnOnce(&mut Self) -> io::Result<()>,
    ) -> io::Result<()> {
        let (head, foot) =
            if format == Format::Latex { latex::frame() } else { Default::default() };
        output.write_all(head.as_bytes())?;
        let abridger = Abridger { in_full, characters: MAX_CHARACTERS };
        let mut document = Self { output, abridger, format, is_empty: true };
        body(&mut document)?;
        document.output.write_all(foot.as_bytes())
    }

    /// Starts a section with its title and its sizes.
    pub(crate) fn section(&mut self, title: &str, sizes: impl Display) -> io::Result<()> {
        if self.format == Format::Html {
            return writeln!(
                self.output,
                "<h3>{}: <small>{}</small></h3>",
                html(title),
                html(sizes)
            );
        }
        if self.format == Format::Latex {
            return latex::section(self.output, title, &sizes.to_string());
        }
        let gap = if std::mem::take(&mut self.is_empty) { "" } else { "\n" };
        let bold = self.format.style(Style::new().bold());
        writeln!(self.output, "{gap}{bold}{title}{bold:#}: {sizes}")
    }

    pub(crate) fn gap(&mut self) -> io::Result<()> {
        writeln!(self.output, "{}", if self.format == Format::Latex { "\\smallskip" } else { "" })
    }

    pub(crate) fn line(&mut self, text: impl Display) -> io::Result<()> {
        match self.format {
            Format::Html => writeln!(self.output, "<p>{}</p>", html(text)),
            Format::Latex => latex::line(self.output, &text.to_string()),
            _ => writeln!(self.output, "  {text}"),
        }
    }

    /// A picture, if the format has pictures. Only then is it asked for.
    pub(crate) fn picture(&mut self, picture: impl FnOnce() -> Picture) -> io::Result<()> {
        match self.format {
            Format::Latex => latex::picture(self.output, &picture()),
            _ => Ok(()),
        }
    }

    /// A table of `count` rows, each a `noun`. Only the rows that are shown are asked for.
    pub(crate) fn table(
        &mut self,
        heading: impl IntoIterator<Item = impl ToString>,
        (count, noun): (usize, &str),
        rows: impl Iterator<Item = Vec<String>>,
    ) -> io::Result<()> {
        let mut grid = Grid::new(heading);
        let shown = rows.take(self.abridger.rows(count)).map(|row| grid.row(row)).count();
        self.gap()?;
        grid.write(self.output, self.format)?;
        self.left_out(count - shown, noun)
    }

    /// Says how many rows, cells or columns were not shown, if any.
    pub(crate) fn left_out(&mut self, count: usize, noun: &str) -> io::Result<()> {
        if count == 0 {
            return Ok(());
        }
        self.line(format!("… {}; --all shows them", count_of(count, &format!("more {noun}"))))
    }

    /// Arrays of one length, one under another, with a few cells to a line.
    pub(crate) fn arrays(&mut self, arrays: &[(&str, Vec<String>)]) -> io::Result<()> {
        let cells = || arrays.iter().flat_map(|(_, cells)| cells);
        let width = cells().map(|cell| cell.chars().count()).max().unwrap_or(0);
        let margin = arrays.iter().map(|(name, _)| name.len()).max().unwrap_or(0);
        let (length, per_line) = (arrays[0].1.len(), 80 / (width + 1));
        let is_long = self.abridger.is_large(length.div_ceil(per_line) * (arrays.len() + 1));
        let shown = if is_long { per_line } else { length };
        if self.format == Format::Latex {
            let row = |(name, cells): &(&str, Vec<String>)| {
                Vec::from_iter(
                    [name.to_string()].into_iter().chain(cells.iter().take(shown).cloned()),
                )
            };
            latex::table(self.output, &Vec::from_iter(arrays.iter().map(row)))?;
            return self.left_out(length - shown, "cell");
        }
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

impl Abridger {
    pub(crate) fn is_large(self, rows: usize) -> bool {
        !self.in_full && rows > MAX_ROWS
    }

    /// The abridger for the cells of a table with so many rows.
    pub(crate) fn for_table(self, rows: usize) -> Self {
        if self.is_large(rows) { Self { characters: SUMMARY_CHARACTERS, ..self } } else { self }
    }

    /// How many of so many rows are shown.
    fn rows(self, count: usize) -> usize {
        if self.is_large(count) { SUMMARY_ROWS } else { count }
    }

    /// `{1,2,3}`
    pub(crate) fn set(self, members: impl IntoIterator<Item = impl Display>) -> String {
        format!("{{{}}}", self.list(members, ","))
    }

    pub(crate) fn list(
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
pub(crate) fn count_of(count: usize, noun: &str) -> String {
    counted(count as u64, noun)
}

/// Bytes in quotes, or `ε` for none.
pub(crate) fn quoted_bytes(bytes: &[u8]) -> String {
    if bytes.is_empty() { "ε".to_owned() } else { format!("\"{}\"", bytes.escape_ascii()) }
}
