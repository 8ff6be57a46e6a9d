//! From automata to arrays of numbers, which [`generate`](crate::generate) prints and the engines of
//! `retract-scanner` run. `docs/generated-scanners.md` has their layout.

mod compress;

use std::collections::HashMap;

use retract_base::Trailing;

use crate::automata::{Automata, Dfa, Nfa, NfaState, RuleId, StateId};
use crate::regex::ByteSet;

/// The bytes in the bitmap of one set of bytes.
const BITMAP_BYTES: usize = 32;

/// Numbers, and how many bits each is to be stored in: 8, 16 or 32.
pub struct Cells {
    pub bits: u32,
    pub numbers: Vec<usize>,
}

/// All of a DFA but its moves.
pub struct States {
    pub classes: [u8; 256],
    pub entries: Cells,
    pub accepts: Cells,
}

/// A cell for each state and byte class.
pub struct Dense {
    pub states: States,
    pub next: Cells,
}

/// Default, base, next and check, in that order.
pub struct FourArrays {
    pub states: States,
    pub arrays: [Cells; 4],
}

/// Thompson's NFA.
pub struct NfaTable {
    pub entries: Cells,
    pub accepts: Cells,
    pub labels: Cells,
    pub first_edge: Cells,
    pub targets: Cells,
    pub bitmaps: Vec<u8>,
}

/// The names of the start conditions, with a blank between each two.
#[cfg(feature = "spec")]
pub fn condition_names(spec: &crate::spec::Spec) -> String {
    Vec::from_iter(spec.conditions.iter().map(|condition| &*condition.name)).join(" ")
}

/// The rules that have trailing context, by their indices.
pub fn trailing(automata: &Automata) -> impl Iterator<Item = (u32, Trailing)> {
    (0..).zip(automata.rules.trailing()).filter(|&(_, trailing)| trailing != Trailing::None)
}

impl Cells {
    /// Numbers up to `most`, in one byte each if that fits.
    fn up_to(most: usize, numbers: impl Iterator<Item = usize>) -> Self {
        let cells = Self::from_iter(numbers);
        Self { bits: if u8::try_from(most).is_ok() { 8 } else { cells.bits }, ..cells }
    }
}

/// Two bytes each if all fit, and otherwise four.
impl FromIterator<usize> for Cells {
    fn from_iter<I: IntoIterator<Item = usize>>(numbers: I) -> Self {
        let numbers = Vec::from_iter(numbers);
        let is_narrow = numbers.iter().all(|&number| u16::try_from(number).is_ok());
        Self { bits: if is_narrow { 16 } else { 32 }, numbers }
    }
}

impl States {
    fn new(dfa: &Dfa) -> Self {
        let accepts = dfa.states().map(|state| dfa.accepts(state)).chain([None]);
        Self {
            classes: dfa.classes().map(),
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
    pub fn new(nfa: &Nfa) -> Self {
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
