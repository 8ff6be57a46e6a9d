//! A transition table, as typed or as saved from a spreadsheet: a row of symbols, and then a row for
//! each state. Titles may come before it, and `start: q0` or `final: q1, q2` anywhere.

mod cells;
mod columns;
mod layout;

use std::collections::HashMap;

use cells::{Marked, SEPARATORS};
use columns::Column;
use layout::Layout;

use super::draft::Draft;
use super::label::Item;
use crate::automaton::Automaton;
use crate::problem::{Problem, quoted};
use crate::reader::Reader;
use crate::signs::span_in;

/// The heading is looked for in so many lines.
const MAX_TITLE_LINES: usize = 12;

/// One way to part a text into cells.
struct Table<'t> {
    text: &'t str,
    headings: Vec<&'t str>,
    columns: Vec<Column>,
    rows: Vec<Vec<&'t str>>,
    /// Whether blanks part the cells, so that an empty one cannot be seen.
    is_spaced: bool,
}

/// A line such as `final: q1, q2`: whether it names start states, and the names.
type Declaration<'t> = (bool, &'t str);

/// `None` if no line could be the heading of a table.
pub(super) fn read(text: &str, reader: &Reader) -> Option<Result<Automaton, Problem>> {
    let mut lines = cells::lines(text);
    let declarations = Vec::from_iter(lines.iter().filter_map(|line| declaration(line)));
    lines.retain(|line| declaration(line).is_none());
    let mut fault = None;
    for heading in 0..lines.len().saturating_sub(1).min(MAX_TITLE_LINES) {
        let mut surest = None;
        for table in
            SEPARATORS.iter().filter_map(|&it| Table::new(text, &lines[heading..], it, reader))
        {
            match table.automaton(&declarations, reader) {
                Ok(automaton) => return Some(Ok(automaton)),
                // A title such as `Exercise 3` can look like a heading, but not like a sound one of
                // several symbols.
                Err(problem) if table.moves().count() > 1 && table.unknown_columns() == 0 => {
                    surest = surest.or(Some(problem));
                }
                Err(problem) => fault = Some(problem),
            }
        }
        if surest.is_some() {
            return surest.map(Err);
        }
    }
    let has_start = lines.iter().any(|line| Marked::new(line.trim_start_matches('"')).is_start);
    fault.filter(|_| has_start).map(Err)
}

fn declaration(line: &str) -> Option<Declaration<'_>> {
    let (name, states) = line.split_once([':', '='])?;
    let name = name.trim().trim_start_matches('"').to_lowercase();
    let is_start = match name.trim_end_matches("states").trim_end_matches("state").trim() {
        "start" | "initial" => true,
        "final" | "accept" | "accepting" => false,
        "f" if line.contains('=') => false,
        _ => return None,
    };
    Some((is_start, states.trim_matches(|c: char| c.is_whitespace() || "\",;".contains(c))))
}

impl<'t> Table<'t> {
    /// `None` unless the first line is a heading.
    fn new(text: &'t str, lines: &[&'t str], separator: char, reader: &Reader) -> Option<Self> {
        let Layout { headings, rows } = Layout::new(text, lines, separator, reader)?;
        let columns = columns::of_table(&headings, &rows, reader);
        let table = Self { text, headings, columns, rows, is_spaced: separator == ' ' };
        (table.moves().count() > table.unknown_columns()).then_some(table)
    }

    fn unknown_columns(&self) -> usize {
        self.columns.iter().filter(|&column| *column == Column::Unknown).count()
    }

    fn moves(&self) -> impl Iterator<Item = (usize, &[Item])> {
        self.columns.iter().enumerate().filter_map(|(index, column)| match column {
            Column::Moves(items) => Some((index, &items[..])),
            _ => None,
        })
    }

    fn fault(&self, cell: &str, code: &'static str, message: String) -> Problem {
        Problem::new(code, message).at(span_in(self.text, cell))
    }

    fn automaton(&self, declared: &[Declaration], reader: &Reader) -> Result<Automaton, Problem> {
        let (mut draft, mut names) = (Draft::new(reader), Names::default());
        self.check_headings(&mut draft, reader)?;
        for row in &self.rows {
            let Marked { name, is_start, is_accepting } = self.state(row)?;
            let state = draft.add_state(name, is_start, is_accepting);
            if !names.add(name, state) {
                return Err(self.fault(name, "table", format!("{} has two rows", quoted(name))));
            }
        }
        for (from, row) in self.rows.iter().enumerate() {
            for (cell, items) in self.moves().filter_map(|(at, items)| Some((*row.get(at)?, items)))
            {
                for to in self.states_in(cell, &names)? {
                    let span = span_in(self.text, cell);
                    items.iter().try_for_each(|item| draft.add_edge((from, to), item, &span))?;
                }
            }
        }
        for &(is_start, list) in declared {
            for state in self.states_in(list, &names)? {
                let state = &mut draft.states[state];
                *if is_start { &mut state.is_start } else { &mut state.is_accepting } = true;
            }
        }
        if draft.states.is_empty() {
            return Err(Problem::new("table", "this table has no row for a state"));
        }
        if !draft.states.iter().any(|state| state.is_start) {
            draft.guess_start(
                0,
                "write `->` before the start state, and `*` before each that accepts",
            );
        }
        draft.finish()
    }

    fn check_headings(&self, draft: &mut Draft, reader: &Reader) -> Result<(), Problem> {
        let mut seen = std::collections::HashSet::new();
        for (heading, column) in self.headings.iter().zip(&self.columns) {
            let fault =
                |what: &str| self.fault(heading, "table", format!("{} {what}", quoted(heading)));
            match column {
                Column::Unknown => {
                    return Err(fault("is no symbol").help("a symbol is one character"));
                }
                Column::Moves(_) if !seen.insert(heading) => return Err(fault("has two columns")),
                Column::Moves(items) => {
                    let words = items.iter().filter_map(|item| match item {
                        Item::Word(word) => word.chars().next(),
                        _ => None,
                    });
                    for symbol in words {
                        reader.check_symbol(symbol, &span_in(self.text, heading))?;
                        draft.symbols.push(symbol);
                    }
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// The name of a row's state, and all that the row says of it but its moves.
    fn state(&self, row: &[&'t str]) -> Result<Marked<'t>, Problem> {
        let mut state = Marked::default();
        for (index, &cell) in row.iter().enumerate() {
            let marked = Marked::new(cell);
            let flag = || {
                let message = format!("{} is neither yes nor no", quoted(cell));
                columns::yes_or_no(cell).ok_or_else(|| self.fault(cell, "table", message))
            };
            match self.columns.get(index).unwrap_or(&Column::Marks) {
                Column::Name => state.name = marked.name,
                Column::Marks if marked.name.is_empty() => {}
                Column::Marks => {
                    let message = format!("{} stands under no symbol", quoted(cell));
                    return Err(self
                        .fault(cell, "table", message)
                        .help("write a set as `{q0,q1}`"));
                }
                Column::Start => state.is_start |= flag()?,
                Column::Accepting => state.is_accepting |= flag()?,
                _ => {}
            }
            if matches!(self.columns.get(index), None | Some(Column::Name | Column::Marks)) {
                state.is_start |= marked.is_start;
                state.is_accepting |= marked.is_accepting;
            }
        }
        let is_short =
            self.is_spaced && row.len() > 1 && self.moves().any(|(at, _)| at >= row.len());
        let problem = match state.name {
            "" => self.fault(row[0], "table", "this row names no state".to_owned()),
            "#NAME?" | "#ERROR!" => self
                .fault(state.name, "table", "a spreadsheet took this cell for a formula".into())
                .help("type an apostrophe before `->`, or write `→`"),
            name if is_short => self
                .fault(name, "table", format!("the row of {} has too few cells", quoted(name)))
                .help("write `-` where there is no move"),
            _ => return Ok(state),
        };
        Err(problem)
    }

    /// The states that a cell names. A name wins over a set, since a DFA's states may be sets.
    fn states_in(&self, cell: &str, names: &Names) -> Result<Vec<usize>, Problem> {
        let whole = Marked::new(cell).name;
        if let Some(state) = names.find(whole) {
            return Ok(vec![state]);
        }
        let state = |name: &str| {
            let name = Marked::new(name).name;
            names.find(name).ok_or_else(|| {
                self.fault(name, "unknown-state", format!("the state {} has no row", quoted(name)))
                    .help("give it one, with `-` where it has no move")
            })
        };
        if cells::is_nothing(cell) {
            Ok(Vec::new())
        } else {
            cells::members(whole).map(state).collect()
        }
    }
}

/// The states by their names. The members of a set may be written in any order.
#[derive(Default)]
struct Names<'t> {
    exact: HashMap<&'t str, usize>,
    sets: HashMap<Vec<&'t str>, usize>,
}

impl<'t> Names<'t> {
    /// False if the name is taken.
    fn add(&mut self, name: &'t str, state: usize) -> bool {
        self.sets.entry(sorted_members(name)).or_insert(state);
        self.exact.insert(name, state).is_none()
    }

    fn find(&self, name: &str) -> Option<usize> {
        let as_set = || self.sets.get(&sorted_members(name)).filter(|_| !name.is_empty());
        self.exact.get(name).or_else(as_set).copied()
    }
}

fn sorted_members(name: &str) -> Vec<&str> {
    let mut members = Vec::from_iter(cells::members(name));
    members.sort_unstable();
    members
}
