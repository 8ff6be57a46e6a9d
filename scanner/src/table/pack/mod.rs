//! From automata to arrays.

mod compress;

use std::collections::HashMap;
use std::sync::OnceLock;

use super::simulation::BITMAP_BYTES;
use super::{Dense, FourArrays, NfaTable, Rules, States, Tables, Trailing};
use crate::Engine;
use crate::automata::{Dfa, Nfa, NfaState, RuleId, StateId};
use crate::regex::ByteSet;
use crate::spec::{Automata, Spec};

impl Tables {
    /// The tables of a specification, in the forms that `engines` run; the dense table serves for a
    /// hand-coded engine, or if none is named. The kind of each rule is its index.
    pub fn new(spec: &Spec, automata: &Automata, engines: &[Engine]) -> Self {
        let names: Vec<&str> = spec.conditions.iter().map(|condition| &*condition.name).collect();
        let trailing = (0..).zip(automata.rules.trailing());
        let is_other = |engine: &Engine| matches!(engine, Engine::Compressed | Engine::Nfa);
        let wants_dense = engines.is_empty() || !engines.iter().all(is_other);
        let dfa = &automata.minimal;
        Self {
            conditions: names.join(" ").into(),
            rules: Rules {
                kinds: (0..spec.rules.len()).map(|rule| rule as u16).collect(),
                trailing: trailing.filter(|&(_, trailing)| trailing != Trailing::None).collect(),
            },
            dense: wants_dense.then(|| Dense::new(dfa)),
            four_arrays: engines.contains(&Engine::Compressed).then(|| FourArrays::new(dfa)),
            nfa: engines.contains(&Engine::Nfa).then(|| NfaTable::new(&automata.nfa)),
            folds: OnceLock::new(),
        }
    }
}

impl States {
    fn new(dfa: &Dfa) -> Self {
        let accepts = dfa.states().map(|state| dfa.accepts(state)).chain([None]);
        Self {
            classes: dfa.classes().map().into_iter().collect(),
            entries: dfa.entries().iter().map(|&state| cell(dfa, state)).collect(),
            accepts: accepts.map(|rule| rule.map_or(0, RuleId::number)).collect(),
        }
    }
}

impl Dense {
    /// Lays a DFA out as a two-dimensional table.
    pub fn new(dfa: &Dfa) -> Self {
        let column = |class| dfa.states().map(move |state| dfa.row(state)[class]).chain([None]);
        let moves = (0..dfa.classes().count()).flat_map(column);
        Self { states: States::new(dfa), next: moves.map(|target| cell(dfa, target)).collect() }
    }
}

impl NfaTable {
    fn new(nfa: &Nfa) -> Self {
        let states = || nfa.states().iter();
        let (mut numbers, mut bitmaps) = (HashMap::new(), Vec::new());
        let mut number = |set: ByteSet| {
            *numbers.entry(set).or_insert_with(|| {
                bitmaps.push(bitmap(set));
                bitmaps.len()
            })
        };
        let labels = states().map(|state| state.edge.map_or(0, |(set, _)| number(set))).collect();
        let edge_ends = states().scan(0, |end, state| {
            *end += targets(state).count();
            Some(*end)
        });
        Self {
            entries: nfa.entries().iter().map(|&state| state as usize).collect(),
            accepts: states().map(|state| state.accepts.map_or(0, RuleId::number)).collect(),
            labels,
            first_edge: [0].into_iter().chain(edge_ends).collect(),
            targets: states().flat_map(targets).collect(),
            bitmaps: bitmaps.into_iter().flatten().collect(),
        }
    }
}

/// A state's number in a table, where the dead state comes last.
fn cell(dfa: &Dfa, state: Option<StateId>) -> usize {
    state.map_or(dfa.state_count(), StateId::index)
}

fn targets(state: &NfaState) -> impl Iterator<Item = usize> {
    let on_byte = state.edge.as_ref().map(|(_, target)| target);
    state.epsilon.iter().chain(on_byte).map(|&target| target as usize)
}

fn bitmap(set: ByteSet) -> [u8; BITMAP_BYTES] {
    let mut bitmap = [0; BITMAP_BYTES];
    set.iter().for_each(|byte| bitmap[usize::from(byte / 8)] |= 1 << (byte % 8));
    bitmap
}
