//! What each column of a table holds, as told by its heading and its cells.

use super::cells::Marked;
use crate::file::label::{self, Item};
use crate::reader::Reader;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Column {
    /// The names of the states, perhaps with their marks.
    Name,
    /// Marks alone.
    Marks,
    /// Yes for a start state.
    Start,
    /// Yes for an accepting state.
    Accepting,
    /// Where these symbols lead.
    Moves(Vec<Item>),
    /// Notes, or anything before the names.
    Ignored,
    /// A heading that means nothing here.
    Unknown,
}

const NAME_WORDS: [&str; 6] = ["state", "states", "current state", "present state", "name", "δ"];
const START_WORDS: [&str; 5] = ["start", "initial", "starting", "->", "→"];
const ACCEPTING_WORDS: [&str; 8] =
    ["accept", "accepts", "accepting", "accepted", "final", "finals", "f", "*"];
const NOTE_WORDS: [&str; 10] = [
    "note",
    "notes",
    "comment",
    "comments",
    "description",
    "meaning",
    "remarks",
    "set",
    "group",
    "positions",
];

impl Column {
    pub(super) fn of_heading(heading: &str, reader: &Reader) -> Self {
        let lower = heading.to_lowercase();
        let word = lower.trim_end_matches(['?', ':']).trim_start_matches("is ");
        let word = word.strip_suffix(" state").or(word.strip_suffix(" states")).unwrap_or(word);
        // `f` and `*` are symbols unless those are known not to be.
        let is_word = crate::signs::single(heading)
            .is_none_or(|c| "δ→".contains(c) || reader.is_symbol(c) == Some(false));
        match word {
            "" => Self::Marks,
            _ if is_word && NAME_WORDS.contains(&&*lower) => Self::Name,
            _ if is_word && START_WORDS.contains(&word) => Self::Start,
            _ if is_word && ACCEPTING_WORDS.contains(&word) => Self::Accepting,
            _ if NOTE_WORDS.contains(&word) || word == "nfa" => Self::Ignored,
            _ => {
                let items = label::items(symbols_in(heading), reader);
                let is_long =
                    |item: &Item| matches!(item, Item::Word(it) if it.chars().count() > 1);
                if items.is_empty() || items.iter().any(is_long) {
                    Self::Unknown
                } else {
                    Self::Moves(items)
                }
            }
        }
    }

    pub(super) fn is_moves(&self) -> bool {
        matches!(self, Self::Moves(_))
    }
}

/// The `a` of `input a`, `on a`, `x = a` or `δ(q, a)`.
fn symbols_in(heading: &str) -> &str {
    let argument =
        heading.strip_suffix(')').and_then(|call| call.split_once('(')?.1.split_once(','));
    let after_words = heading.rsplit_once([' ', '=', ':']).filter(|(before, _)| {
        let before = before.trim_end_matches([' ', '=', ':']).to_lowercase();
        heading.contains('=') && before.len() == 1
            || ["input", "on", "symbol", "read", "for"].iter().any(|word| before.ends_with(word))
    });
    argument.or(after_words).map_or(heading, |(_, symbols)| symbols)
}

/// The columns of a table whose cells stand under their headings.
pub(super) fn of_table(headings: &[&str], rows: &[Vec<&str>], reader: &Reader) -> Vec<Column> {
    let mut columns =
        Vec::from_iter(headings.iter().map(|heading| Column::of_heading(heading, reader)));
    let has_marks_alone = |index: usize| {
        rows.iter().filter_map(|row| row.get(index)).all(|cell| Marked::new(cell).name.is_empty())
    };
    let is_flag = |column: &Column| matches!(column, Column::Start | Column::Accepting);
    let first_with_names =
        || (0..columns.len()).find(|&at| !is_flag(&columns[at]) && !has_marks_alone(at));
    let headed = columns.iter().position(|column| *column == Column::Name);
    let name = headed.filter(|&at| !has_marks_alone(at)).or_else(first_with_names).unwrap_or(0);
    for (index, column) in columns.iter_mut().enumerate() {
        *column = match &*column {
            _ if index == name => Column::Name,
            Column::Start | Column::Accepting => continue,
            Column::Moves(_) if headed == Some(name) => continue,
            _ if index < name && has_marks_alone(index) => Column::Marks,
            _ if index < name => Column::Ignored,
            Column::Name => Column::Unknown,
            _ => continue,
        };
    }
    columns
}

/// What a cell in a column of yes and no says.
pub(super) fn yes_or_no(cell: &str) -> Option<bool> {
    let yes =
        ["yes", "y", "true", "t", "1", "x", "✓", "✔", "*", "->", "→", "start", "final", "accept"];
    let no = ["no", "n", "false", "0", "-", "", "reject"];
    let is_among = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(cell));
    if is_among(&yes) { Some(true) } else { is_among(&no).then_some(false) }
}
