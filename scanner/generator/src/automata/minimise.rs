//! Minimisation by Hopcroft's algorithm, in time `n log n`, for `Spec::compile`.
//!
//! [`minimisation_rounds`](super::minimisation_rounds) reaches the same partition the textbook's way.

use std::collections::HashMap;
use std::ops::Range;

use super::{ByteClasses, Dfa, StateId};

/// The DFA with the fewest states and byte classes that accepts the same rule after every input.
///
/// States are numbered breadth first, so two automata that behave alike minimise to equal values.
pub fn minimise(dfa: &Dfa) -> Dfa {
    let predecessors = dfa.predecessors();
    let mut partition = Partition::by_rule(dfa, dfa.live_states(&predecessors));
    let mut sources = vec![Vec::new(); dfa.classes.count()];
    // Each group is used once to split the others. A group that is split keeps its number for the
    // larger part, so only the smaller part is used again: that is what saves the time.
    let mut splitter = 0;
    while splitter < partition.groups.len() {
        for state in &partition.states[partition.groups[splitter].clone()] {
            for &(source, class) in &predecessors[state.index()] {
                sources[usize::from(class)].push(source);
            }
        }
        for sources in sources.iter_mut().filter(|sources| !sources.is_empty()) {
            partition.split(sources);
            sources.clear();
        }
        splitter += 1;
    }
    merge_classes(&quotient(dfa, &partition))
}

/// The live states, arranged so that each group is a slice.
struct Partition {
    states: Vec<StateId>,
    groups: Vec<Range<usize>>,
    /// For each state, its index in `states`.
    place: Vec<usize>,
    group_of: Vec<Option<usize>>,
    /// For each group, how many states at its front are about to be split off.
    marked: Vec<usize>,
}

impl Partition {
    fn by_rule(dfa: &Dfa, mut states: Vec<StateId>) -> Self {
        states.sort_by_key(|&state| dfa.accepts(state));
        let mut place = vec![0; dfa.state_count()];
        let mut group_of = vec![None; dfa.state_count()];
        let mut groups: Vec<Range<usize>> = Vec::new();
        for group in states.chunk_by(|&a, &b| dfa.accepts(a) == dfa.accepts(b)) {
            let start = groups.last().map_or(0, |last| last.end);
            for (index, state) in (start..).zip(group) {
                (place[state.index()], group_of[state.index()]) = (index, Some(groups.len()));
            }
            groups.push(start..start + group.len());
        }
        let marked = vec![0; states.len()];
        Self { states, groups, place, group_of, marked }
    }

    /// Separates `chosen`, which holds no state twice, from the rest of their groups.
    fn split(&mut self, chosen: &[StateId]) {
        let mut touched = Vec::new();
        for &state in chosen {
            let Some(group) = self.group_of[state.index()] else { continue };
            if self.marked[group] == 0 {
                touched.push(group);
            }
            let (from, to) =
                (self.place[state.index()], self.groups[group].start + self.marked[group]);
            self.states.swap(from, to);
            self.place[self.states[from].index()] = from;
            self.place[state.index()] = to;
            self.marked[group] += 1;
        }
        for group in touched {
            let Range { start, end } = self.groups[group];
            let middle = start + std::mem::take(&mut self.marked[group]);
            let mut parts = [start..middle, middle..end];
            parts.sort_by_key(Range::len);
            let [smaller, larger] = parts;
            if !smaller.is_empty() {
                for state in &self.states[smaller.clone()] {
                    self.group_of[state.index()] = Some(self.groups.len());
                }
                self.groups[group] = larger;
                self.groups.push(smaller);
            }
        }
    }
}

/// The DFA with one state for each group.
fn quotient(dfa: &Dfa, partition: &Partition) -> Dfa {
    let mut ids = vec![None; partition.groups.len()];
    let mut rename = |state: Option<StateId>, representatives: &mut Vec<StateId>| {
        let state = state?;
        Some(*ids[partition.group_of[state.index()]?].get_or_insert_with(|| {
            representatives.push(state);
            StateId(representatives.len() as u32 - 1)
        }))
    };
    let mut representatives = Vec::new();
    let entries = dfa.entries.iter().map(|&entry| rename(entry, &mut representatives)).collect();
    let (mut moves, mut accepts) = (Vec::new(), Vec::new());
    while let Some(&state) = representatives.get(accepts.len()) {
        moves.extend(dfa.row(state).iter().map(|&target| rename(target, &mut representatives)));
        accepts.push(dfa.accepts(state));
    }
    Dfa { classes: dfa.classes.clone(), moves, accepts, entries }
}

/// Joins the classes whose columns are equal.
fn merge_classes(dfa: &Dfa) -> Dfa {
    let width = dfa.classes.count();
    let mut first_with_column = HashMap::new();
    let first_alike: Vec<usize> = (0..width)
        .map(|class| {
            let column = dfa.moves.iter().skip(class).step_by(width);
            let column: Vec<u32> = column.map(|target| target.map_or(0, |to| to.0 + 1)).collect();
            *first_with_column.entry(column).or_insert(class)
        })
        .collect();
    let classes = ByteClasses::by_key(|byte| first_alike[dfa.classes.class_of(byte)]);
    let row = |state| classes.lowest().iter().map(move |&byte| dfa.next(state, byte));
    Dfa {
        moves: dfa.states().flat_map(row).collect(),
        classes,
        accepts: dfa.accepts.clone(),
        entries: dfa.entries.clone(),
    }
}
