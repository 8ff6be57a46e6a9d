//! The texts of `lex.backup` and of `-v`, for `c::generate`.

use std::collections::{BTreeMap, VecDeque};
use std::fmt::Write;

use crate::automata::{Dfa, StateId};
use crate::spec::{Automata, Spec};

/// The states in which a scan has no match, each with an input that leads there. Makefiles take a
/// text of one line to mean that there are none.
pub(super) fn backing_up(spec: &Spec, dfa: &Dfa) -> String {
    /// How much of each input is shown.
    const LONGEST: usize = 60;
    let starts = dfa.entries()[..2 * spec.conditions.len()].iter().enumerate();
    let starts = starts.filter_map(|(entry, &state)| Some((state?, entry / 2, Vec::new())));
    let mut pending = VecDeque::from_iter(starts);
    let mut reached: BTreeMap<StateId, (usize, Vec<u8>)> = BTreeMap::new();
    while let Some((state, condition, input)) = pending.pop_front() {
        for (class, &target) in dfa.row(state).iter().enumerate() {
            let Some(target) = target.filter(|target| !reached.contains_key(target)) else {
                continue;
            };
            let mut input = input.clone();
            input.extend((input.len() < LONGEST).then(|| dfa.classes().example(class)));
            reached.insert(target, (condition, input.clone()));
            pending.push_back((target, condition, input));
        }
    }
    reached.retain(|&state, _| dfa.accepts(state).is_none());
    let mut text = String::new();
    for (state, (condition, input)) in &reached {
        let (name, more) =
            (&spec.conditions[*condition].name, if input.len() < LONGEST { "" } else { "..." });
        let input = input.escape_ascii();
        _ = writeln!(
            text,
            "State {} accepts no rule. In {name}, \"{input}\"{more} leads to it.",
            state.0
        );
    }
    match reached.len() {
        0 => "No backing up.\n".to_owned(),
        count => format!("{text}States that back up: {count}.\n"),
    }
}

pub(super) fn statistics(spec: &Spec, automata: &Automata, coded: usize, is_dense: bool) -> String {
    let Automata { nfa, subset, minimal, .. } = automata;
    let rows = [
        (spec.rules.len(), "rules"),
        (spec.conditions.len(), "start conditions"),
        (nfa.states().len(), "NFA states"),
        (subset.dfa.state_count(), "DFA states"),
        (minimal.state_count(), "states in the minimal DFA"),
        (minimal.classes().count(), "byte classes"),
        (coded, "states printed as code"),
    ];
    let text: String = rows.iter().map(|(count, what)| format!("  {count} {what}\n")).collect();
    text + if is_dense { "  a dense table\n" } else { "  a table in four arrays\n" }
}
