//! The last two stages, as text: the dense transition table, and its compression into the four arrays
//! default, base, next and check. `Stages::write` calls one function for each.

use std::io;

use retract_scanner::automata::Dfa;
use retract_scanner::table::{Cells, Dense, FourArrays};

use super::Stages;
use crate::document::{Document, count_of};

/// The most columns of the dense table in a summary.
const MAX_COLUMNS: usize = 20;

pub(super) fn dense(doc: &mut Document, stages: &Stages) -> io::Result<()> {
    let dfa = &stages.automata.minimal;
    let (table, classes, dead) = (Dense::new(dfa), dfa.classes(), dfa.state_count());
    let sizes = format!("{} of {}", count_of(dead + 1, "row"), count_of(classes.count(), "column"));
    doc.section("Dense table", format!("{sizes}, {}", count_of(table.size_in_bytes(), "byte")))?;
    doc.line(format!("Bytes that move alike share a column. State {dead} is the dead state."))?;
    let shown = legend(doc, dfa)?;
    let row = |state: usize| {
        let moves = (0..shown).map(|class| table.next_state(state, classes.example(class)));
        let accepts = stages.accepts(dfa.states().nth(state).and_then(|state| dfa.accepts(state)));
        [state].into_iter().chain(moves).map(|cell| cell.to_string()).chain([accepts]).collect()
    };
    let columns = (0..shown).map(|class| class.to_string());
    let heading = ["state".to_owned()].into_iter().chain(columns).chain(["accepts".to_owned()]);
    doc.table(heading, (dead + 1, "state"), (0..=dead).map(row))
}

pub(super) fn four_arrays(doc: &mut Document, stages: &Stages) -> io::Result<()> {
    let dfa = &stages.automata.minimal;
    let (table, dead) = (FourArrays::new(dfa), dfa.state_count());
    let (size, dense) = (table.size_in_bytes(), Dense::new(dfa).size_in_bytes());
    let share = format!("{}% of the dense table", (100 * size + dense / 2) / dense);
    doc.section("Four arrays", format!("{}, {share}", count_of(size, "byte")))?;
    doc.line("From s on column a, go to next[base[s] + a] if check[base[s] + a] = s; else ask default[s].")?;
    doc.line(format!("A dot is the dead state, {dead}."))?;
    if !stages.shown().any(|stage| stage == super::Stage::Dense) {
        legend(doc, dfa)?;
    }
    let arrays = table.arrays();
    let own: usize = arrays.iter().map(|(_, cells)| cells.size_in_bytes()).sum();
    let sizes = arrays.iter().map(|(name, cells)| {
        vec![(*name).to_owned(), cells.iter().len().to_string(), cells.size_in_bytes().to_string()]
    });
    let shared =
        vec!["columns, starts, accepts".to_owned(), String::new(), (size - own).to_string()];
    doc.table(["array", "cells", "bytes"], (arrays.len() + 1, "array"), sizes.chain([shared]))?;

    let numbers = |cells: &mut dyn Iterator<Item = usize>| cells.map(|n| n.to_string()).collect();
    let states = |cells: &Cells| {
        cells
            .iter()
            .map(|state| if state == dead { "·".into() } else { state.to_string() })
            .collect()
    };
    let [(_, default), (_, base), (_, next), (_, check)] = arrays;
    doc.arrays(&[
        ("state", numbers(&mut (0..base.iter().len()))),
        ("default", states(default)),
        ("base", numbers(&mut base.iter())),
    ])?;
    let indices = numbers(&mut (0..next.iter().len()));
    doc.arrays(&[("index", indices), ("next", states(next)), ("check", states(check))])
}

/// Says which bytes each column is for, and gives the number of columns that are shown.
fn legend(doc: &mut Document, dfa: &Dfa) -> io::Result<usize> {
    let classes = dfa.classes();
    let shown =
        if doc.abridger.in_full { classes.count() } else { classes.count().min(MAX_COLUMNS) };
    let mut lines = vec![String::from("columns:")];
    for class in 0..shown {
        let entry = format!("  {class} = {}", classes.bytes(class));
        match lines.last_mut() {
            Some(line) if line.len() + entry.len() <= 90 => *line += &entry,
            _ => lines.push(format!("        {entry}")),
        }
    }
    doc.gap()?;
    lines.iter().try_for_each(|line| doc.line(line))?;
    doc.left_out(classes.count() - shown, "column")?;
    Ok(shown)
}
