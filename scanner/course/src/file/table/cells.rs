//! The lines and cells of a table, and the marks on the name of a state.

use crate::file::is_comment;
use crate::signs::{self, is_blank};

/// What may stand between cells, in the order in which they are tried. A space is any blanks.
pub(super) const SEPARATORS: [char; 8] = ['\t', ';', '|', '│', '&', ',', ':', ' '];

/// Each mark, the longest first, with whether it marks the start and whether an accepting state.
const MARKS: [(&str, bool, bool); 27] = [
    ("(accepting)", false, true),
    ("(accept)", false, true),
    ("(final)", false, true),
    ("(initial)", true, false),
    ("(start)", true, false),
    (r"\rightarrow", true, false),
    (r"\to", true, false),
    ("<->", true, true),
    ("↔", true, true),
    ("-->", true, false),
    ("->", true, false),
    ("–>", true, false),
    ("—>", true, false),
    ("=>", true, false),
    ("→", true, false),
    ("⟶", true, false),
    ("⇒", true, false),
    ("➔", true, false),
    ("▶", true, false),
    (">", true, false),
    ("<-", false, true),
    ("←", false, true),
    (r"\*", false, true),
    ("*", false, true),
    ("∗", false, true),
    ("⋆", false, true),
    ("★", false, true),
];

/// The lines that hold something: no comment, no rule between rows, and no hint for a spreadsheet.
pub(super) fn lines(text: &str) -> Vec<&str> {
    let is_rule = |line: &str| {
        line.chars().all(|c| is_blank(c) || "-=+|:_,;\"".contains(c) || ('─'..='╿').contains(&c))
    };
    // A spreadsheet puts a cell of several lines in quotes.
    let (has_pairs, mut in_quotes) = (text.matches('"').count().is_multiple_of(2), false);
    let ends_line = |c| {
        in_quotes ^= has_pairs && c == '"';
        !in_quotes && matches!(c, '\n' | '\r')
    };
    let lines = text.split(ends_line).map(|line| {
        let line = line.trim_start_matches('\u{feff}');
        let line = line.trim_end().strip_suffix(r"\hline").unwrap_or(line);
        line.trim_end().strip_suffix(r"\\").unwrap_or(line)
    });
    let is_hint =
        |line: &str| ["sep=", "\"sep=", r"\begin", r"\end"].iter().any(|it| line.starts_with(it));
    lines.filter(|line| !is_rule(line) && !is_comment(line) && !is_hint(line.trim())).collect()
}

/// The cells of a line, without quotes and blanks. A separator in quotes or brackets parts nothing.
pub(super) fn split(line: &str, separator: char) -> Vec<&str> {
    let (mut depth, mut in_quotes, mut last) = (0_usize, false, ' ');
    let has_pairs = |opener, closer| line.matches(opener).count() == line.matches(closer).count();
    let brackets =
        [('{', '}'), ('[', ']'), ('(', ')')].map(|(a, b)| has_pairs(a, b).then_some((a, b)));
    let parts = |c: char| {
        in_quotes ^= c == '"';
        for (opener, closer) in brackets.into_iter().flatten() {
            depth = (depth + usize::from(c == opener)).saturating_sub(usize::from(c == closer));
        }
        // Between blanks, `q0, q1` is one cell.
        let is_separator =
            if separator == ' ' { is_blank(c) && last != ',' } else { c == separator };
        last = if is_blank(c) { last } else { c };
        is_separator && depth == 0 && !in_quotes
    };
    let cells = line.split(parts).map(|cell| {
        let cell = cell.trim_matches(is_blank);
        // A spreadsheet keeps text as text in `="…"`, or after an apostrophe.
        let inside =
            cell.trim_start_matches('=').strip_prefix('"').and_then(|it| it.strip_suffix('"'));
        let cell = inside.unwrap_or(cell).trim_matches(is_blank);
        let cell =
            cell.strip_prefix('\'').filter(|it| it.starts_with(['-', '=', '*'])).unwrap_or(cell);
        // Markdown's bold is no mark.
        let cell = cell.strip_prefix("**").and_then(|it| it.strip_suffix("**")).unwrap_or(cell);
        cell.strip_prefix('$').and_then(|it| it.strip_suffix('$')).unwrap_or(cell)
    });
    let is_cell = |cell: &&str| separator != ' ' || !["", "|", "||", "│", ":"].contains(cell);
    cells.filter(is_cell).collect()
}

/// The name of a state, and what its marks say.
#[derive(Clone, Copy, Default)]
pub(super) struct Marked<'t> {
    pub(super) name: &'t str,
    pub(super) is_start: bool,
    pub(super) is_accepting: bool,
}

impl<'t> Marked<'t> {
    pub(super) fn is_marked(self) -> bool {
        self.is_start || self.is_accepting
    }

    /// Marks may stand before the name or after it.
    pub(super) fn new(cell: &'t str) -> Self {
        let mut marked = Self { name: cell, ..Self::default() };
        loop {
            let name = marked.name.trim_matches(|c| is_blank(c) || c == '$');
            let found = MARKS.iter().find_map(|&(mark, is_start, is_accepting)| {
                let after = || name.strip_suffix(mark).filter(|_| mark != ">");
                let rest = name.strip_prefix(mark).or_else(after)?;
                Some((rest, marked.is_start | is_start, marked.is_accepting | is_accepting))
            });
            let Some((name, is_start, is_accepting)) = found else {
                // Between marks, as in `->,*`, a comma is no name.
                let name = if marked.is_marked() { name.trim_matches([',', ' ']) } else { name };
                return Self { name: name.strip_suffix(':').unwrap_or(name), ..marked };
            };
            marked = Self { name, is_start, is_accepting };
        }
    }
}

/// Whether a cell says that there is no move.
pub(super) fn is_nothing(cell: &str) -> bool {
    let words = ["none", "null", "n/a", "empty", "phi", r"\emptyset", r"\varnothing"];
    cell.chars().all(|c| "-–—−_/.{}[] ".contains(c) || signs::EMPTY_SET.contains(c))
        || words.iter().any(|word| word.eq_ignore_ascii_case(cell))
}

/// The names in `{q0, q1}`, `q0,q1` or `q0 q1`.
pub(super) fn members(cell: &str) -> impl Iterator<Item = &str> {
    let names = cell.split(|c| is_blank(c) || "{}[](),;|/\\".contains(c));
    names.filter(|name| !name.is_empty())
}
