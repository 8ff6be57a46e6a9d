//! The parts of a `Document` in LaTeX. Tables are plain `tabular`s, cut to the size of a page, so
//! that any of them can be pasted into a slide or an exam paper.

use std::io::{self, Write};

use retract_scanner::picture::Picture;
use retract_scanner::picture::latex::{self, escape};

/// How many characters and lines of a table fit a page, and how many characters a cell may have.
const PAGE_WIDTH: usize = 92;
const PAGE_HEIGHT: usize = 44;
const CELL_WIDTH: usize = 42;
/// A picture with more nodes could not be read on a page.
const MAX_NODES: usize = 48;

/// What goes before the first section and after the last.
pub(crate) fn frame() -> (String, String) {
    let preamble = "\\usepackage[a4paper,margin=2cm]{geometry}\\usepackage{tikz}";
    let (head, foot) = latex::frame("retract explain", preamble);
    (head + "\\begingroup\\raggedright\n", format!("\\par\\endgroup\n{foot}"))
}

pub(crate) fn section(output: &mut dyn Write, title: &str, sizes: &str) -> io::Result<()> {
    writeln!(
        output,
        "\n\\bigbreak\\textbf{{{}}}: {}\\par\\nopagebreak",
        escape(title),
        escape(sizes)
    )
}

pub(crate) fn line(output: &mut dyn Write, text: &str) -> io::Result<()> {
    let indent = if text.starts_with(' ') { "\\quad " } else { "" };
    // A long set has no blank at which TeX could break the line.
    let has_long_word = text.split(' ').any(|word| word.len() > CELL_WIDTH);
    let pieces =
        wrapped(text.trim_start(), if has_long_word { CELL_WIDTH / 2 } else { PAGE_WIDTH });
    let pieces = Vec::from_iter(pieces.iter().map(|piece| escape(piece)));
    writeln!(output, "{indent}{}\\par", pieces.join("\\allowbreak\n"))
}

pub(crate) fn picture(output: &mut dyn Write, picture: &Picture) -> io::Result<()> {
    match (picture.node_count() <= MAX_NODES).then(|| latex::tikzpicture(picture)) {
        Some(Ok(drawn)) => writeln!(output, "\\medskip\n{drawn}\\par"),
        _ => line(output, "The picture is too large for a page."),
    }
}

/// The first row is the heading. A table that is too wide goes on below, with its first column again.
pub(crate) fn table(output: &mut dyn Write, rows: &[Vec<String>]) -> io::Result<()> {
    let width = |column: usize| {
        let cells = rows.iter().filter_map(|row| row.get(column));
        cells.map(|cell| cell.chars().count().min(CELL_WIDTH) + 2).max().unwrap_or(0)
    };
    let mut rest = (1..rows[0].len()).peekable();
    loop {
        let (mut columns, mut used) = (vec![0], width(0));
        while let Some(column) = rest.next_if(|&column| used + width(column) <= PAGE_WIDTH) {
            columns.push(column);
            used += width(column);
        }
        let heading = Vec::from_iter(lines_of(&rows[0], &columns));
        let body = Vec::from_iter(rows[1..].iter().flat_map(|row| lines_of(row, &columns)));
        for page in body.chunks(PAGE_HEIGHT) {
            tabular(output, columns.len(), &heading, page)?;
        }
        if rest.peek().is_none() {
            return Ok(());
        }
    }
}

fn tabular(
    output: &mut dyn Write,
    columns: usize,
    heading: &[String],
    body: &[String],
) -> io::Result<()> {
    writeln!(
        output,
        "\\resizebox{{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}}{{!}}{{\\ttfamily\n\
         \\begin{{tabular}}{{l|{}}}\n{}\\hline\n{}\\end{{tabular}}}}\\par\\medskip",
        "l".repeat(columns - 1),
        heading.concat(),
        body.concat()
    )
}

/// These cells of a row, on as many lines as the longest needs.
fn lines_of(row: &[String], columns: &[usize]) -> impl Iterator<Item = String> + use<> {
    let cell = |&column: &usize| wrapped(row.get(column).map_or("", |cell| cell), CELL_WIDTH);
    let cells = Vec::from_iter(columns.iter().map(cell));
    (0..cells.iter().map(Vec::len).max().unwrap_or(0)).map(move |line| {
        let piece = |pieces: &Vec<String>| pieces.get(line).map_or(String::new(), |p| escape(p));
        format!("  {} \\\\\n", Vec::from_iter(cells.iter().map(piece)).join(" & "))
    })
}

/// The text in pieces of at most `width` characters, cut after a blank or a comma if there is one.
fn wrapped(mut text: &str, width: usize) -> Vec<String> {
    let mut pieces = Vec::new();
    while let Some((limit, _)) = text.char_indices().nth(width) {
        let cut = text[..limit].rfind([' ', ',']).map_or(limit, |at| at + 1);
        pieces.push(text[..cut].to_owned());
        text = &text[cut..];
    }
    pieces.push(text.to_owned());
    pieces
}
