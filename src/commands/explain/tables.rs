//! The dense table and the four arrays.

use std::io;

use retract_scanner::automata::Dfa;
use retract_scanner::table::{Cells, Dense, FourArrays};

use super::Steps;
use super::page::{Page, count_of};

/// The most columns of the dense table in a summary.
const MOST_COLUMNS: usize = 20;

pub(super) fn dense(page: &mut Page, steps: &Steps) -> io::Result<()> {
    let dfa = &steps.automata.minimal;
    let (table, classes, dead) = (Dense::new(dfa), dfa.classes(), dfa.state_count());
    let sizes = format!("{} of {}", count_of(dead + 1, "row"), count_of(classes.count(), "column"));
    page.section("Dense table", format!("{sizes}, {}", count_of(table.size_in_bytes(), "byte")))?;
    page.line(format!("Bytes that move alike share a column. State {dead} is the dead state."))?;
    let shown = legend(page, dfa)?;
    let row = |state: usize| {
        let moves = (0..shown).map(|class| table.next_state(state, classes.example(class)));
        let accepts = steps.accepts(dfa.states().nth(state).and_then(|state| dfa.accepts(state)));
        [state].into_iter().chain(moves).map(|cell| cell.to_string()).chain([accepts]).collect()
    };
    let columns = (0..shown).map(|class| class.to_string());
    let heading = ["state".to_owned()].into_iter().chain(columns).chain(["accepts".to_owned()]);
    page.table(heading, (dead + 1, "state"), (0..=dead).map(row))
}

pub(super) fn four_arrays(page: &mut Page, steps: &Steps) -> io::Result<()> {
    let dfa = &steps.automata.minimal;
    let (table, dead) = (FourArrays::new(dfa), dfa.state_count());
    let (size, dense) = (table.size_in_bytes(), Dense::new(dfa).size_in_bytes());
    let share = format!("{}% of the dense table", (100 * size + dense / 2) / dense);
    page.section("Four arrays", format!("{}, {share}", count_of(size, "byte")))?;
    page.line("From s on column a, go to next[base[s] + a] if check[base[s] + a] = s; else ask default[s].")?;
    page.line(format!("A dot is the dead state, {dead}."))?;
    if !steps.args.stages().any(|stage| stage == super::Stage::Dense) {
        legend(page, dfa)?;
    }
    let arrays = table.arrays();
    let own: usize = arrays.iter().map(|(_, cells)| cells.size_in_bytes()).sum();
    let sizes = arrays.iter().map(|(name, cells)| {
        vec![(*name).to_owned(), cells.iter().len().to_string(), cells.size_in_bytes().to_string()]
    });
    let shared =
        vec!["columns, starts, accepts".to_owned(), String::new(), (size - own).to_string()];
    page.table(["array", "cells", "bytes"], (arrays.len() + 1, "array"), sizes.chain([shared]))?;

    let numbers = |cells: &mut dyn Iterator<Item = usize>| cells.map(|n| n.to_string()).collect();
    let states = |cells: &Cells| {
        cells
            .iter()
            .map(|state| if state == dead { "·".into() } else { state.to_string() })
            .collect()
    };
    let [(_, default), (_, base), (_, next), (_, check)] = arrays;
    page.strip(&[
        ("state", numbers(&mut (0..base.iter().len()))),
        ("default", states(default)),
        ("base", numbers(&mut base.iter())),
    ])?;
    let indices = numbers(&mut (0..next.iter().len()));
    page.strip(&[("index", indices), ("next", states(next)), ("check", states(check))])
}

/// Says which bytes each column is for, and gives the number of columns that are shown.
fn legend(page: &mut Page, dfa: &Dfa) -> io::Result<usize> {
    let classes = dfa.classes();
    let shown =
        if page.style.in_full { classes.count() } else { classes.count().min(MOST_COLUMNS) };
    let mut lines = vec![String::from("columns:")];
    for class in 0..shown {
        let entry = format!("  {class} = {}", classes.bytes(class));
        match lines.last_mut() {
            Some(line) if line.len() + entry.len() <= 90 => *line += &entry,
            _ => lines.push(format!("        {entry}")),
        }
    }
    page.gap()?;
    lines.iter().try_for_each(|line| page.line(line))?;
    page.left_out(classes.count() - shown, "column")?;
    Ok(shown)
}
