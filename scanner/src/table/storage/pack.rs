//! Tables made at run time, for `SpecLanguage` and proofs: the generator's arrays, converted to the
//! form in which the engines read them.

use std::sync::OnceLock;

use retract_generator::automata::Dfa;
use retract_generator::spec::{Automata, Spec};
use retract_generator::tables as arrays;

use super::{Cells, Dense, FourArrays, NfaTable, Rules, States, Width};
use crate::Engine;
use crate::table::Tables;

impl Tables {
    /// The tables of a specification, in the forms that `engines` run; the dense table serves for a
    /// hand-coded engine, or if none is named. The kind of each rule is its index.
    pub fn new(spec: &Spec, automata: &Automata, engines: &[Engine]) -> Self {
        let is_other = |engine: &Engine| matches!(engine, Engine::Compressed | Engine::Nfa);
        let wants_dense = engines.is_empty() || !engines.iter().all(is_other);
        let dfa = &automata.minimal;
        Self {
            conditions: arrays::condition_names(spec).into(),
            rules: Rules {
                kinds: (0..spec.rules.len()).map(|rule| rule as u16).collect(),
                trailing: arrays::trailing(automata).collect(),
            },
            dense: wants_dense.then(|| Dense::new(dfa)),
            four_arrays: engines.contains(&Engine::Compressed).then(|| FourArrays::new(dfa)),
            nfa: engines.contains(&Engine::Nfa).then(|| nfa(arrays::NfaTable::new(&automata.nfa))),
            folds: OnceLock::new(),
        }
    }
}

impl Dense {
    /// Lays a DFA out as a two-dimensional table.
    pub fn new(dfa: &Dfa) -> Self {
        let table = arrays::Dense::new(dfa);
        Self { states: states(table.states), next: cells(table.next) }
    }
}

impl FourArrays {
    /// Compresses a DFA.
    pub fn new(dfa: &Dfa) -> Self {
        let table = arrays::FourArrays::new(dfa);
        let [default, base, next, check] = table.arrays.map(cells);
        Self { states: states(table.states), default, base, next, check }
    }
}

fn nfa(table: arrays::NfaTable) -> NfaTable {
    NfaTable {
        entries: cells(table.entries),
        accepts: cells(table.accepts),
        labels: cells(table.labels),
        first_edge: cells(table.first_edge),
        targets: cells(table.targets),
        bitmaps: table.bitmaps.into_iter().collect(),
    }
}

fn states(arrays::States { classes, entries, accepts }: arrays::States) -> States {
    States {
        classes: classes.into_iter().collect(),
        entries: cells(entries),
        accepts: cells(accepts),
    }
}

fn cells(arrays::Cells { bits, numbers }: arrays::Cells) -> Cells {
    let numbers = numbers.into_iter();
    Cells(match bits {
        8 => Width::U8(numbers.map(|number| number as u8).collect()),
        16 => Width::U16(numbers.map(|number| number as u16).collect()),
        _ => Width::U32(numbers.map(|number| number as u32).collect()),
    })
}
