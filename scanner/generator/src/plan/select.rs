//! Picks the states that get code, for `Plan::new`. The rest run from a table, which is slower but
//! costs no compile time.

use std::collections::{HashSet, VecDeque};

use crate::automata::{Dfa, StateId};

/// The most states that get code. Those nearest to the start of a token come first.
const MAX_STATES: usize = 800;

/// The most states that one state's bytes beyond ASCII may add. "Any character but a quote" takes
/// seven; a Unicode letter takes hundreds, and is left to the table.
const MAX_BEYOND_ASCII: usize = 24;

/// For each state, whether it gets code.
pub(super) fn coded_states(
    dfa: &Dfa,
    starts: &[Option<StateId>],
    whole_characters: bool,
) -> Vec<bool> {
    let barred = if whole_characters { splitting_states(dfa) } else { HashSet::new() };
    let mut coded = vec![false; dfa.state_count()];
    let mut pending: VecDeque<_> = starts.iter().flatten().map(|&start| dfa.edges(start)).collect();
    let mut count = 0;
    while let Some(edges) = pending.pop_front() {
        let (ascii, beyond): (Vec<_>, Vec<_>) =
            edges.into_iter().partition(|(bytes, _)| bytes.iter().any(|byte| byte.is_ascii()));
        let beyond = few_beyond_ascii(dfa, beyond.into_iter().map(|(_, to)| to), &coded);
        for state in ascii.into_iter().map(|(_, to)| to).chain(beyond.unwrap_or_default()) {
            if !coded[state.index()] && !barred.contains(&state) && count < MAX_STATES {
                (coded[state.index()], count) = (true, count + 1);
                pending.push_back(dfa.edges(state));
            }
        }
    }
    coded
}

/// The states without code that lie on the rest of the characters that lead to `firsts`, if they are few.
fn few_beyond_ascii(
    dfa: &Dfa,
    firsts: impl Iterator<Item = StateId>,
    coded: &[bool],
) -> Option<Vec<StateId>> {
    let (mut found, mut pending) = (Vec::new(), Vec::from_iter(firsts));
    while let Some(state) = pending.pop().filter(|_| found.len() <= MAX_BEYOND_ASCII) {
        if !coded[state.index()] && !found.contains(&state) {
            found.push(state);
            pending.extend((0x80..=0xBF).filter_map(|byte| dfa.next(state, byte)));
        }
    }
    (found.len() <= MAX_BEYOND_ASCII).then_some(found)
}

/// The states in which a match of UTF-8 text can end within a character. The exact driver extends it.
fn splitting_states(dfa: &Dfa) -> HashSet<StateId> {
    // A state, and how many bytes of the character are still to come.
    let mut pending: Vec<(StateId, u32)> =
        dfa.entries().iter().flatten().map(|&s| (s, 0)).collect();
    let (mut seen, mut splitting) = (HashSet::new(), HashSet::new());
    while let Some((state, missing)) = pending.pop() {
        let bytes = (0..=0xF4_u8).filter(|byte| matches!(byte, 0x80..=0xBF) == (missing > 0));
        for byte in bytes {
            let next = dfa.next(state, byte);
            let accepts = |state: StateId| dfa.accepts(state).is_some();
            if missing > 0 && accepts(state) && !next.is_some_and(accepts) {
                splitting.insert(state);
            }
            let missing = missing.max(byte.leading_ones()).saturating_sub(1);
            pending.extend(next.map(|next| (next, missing)).filter(|&pair| seen.insert(pair)));
        }
    }
    splitting
}
