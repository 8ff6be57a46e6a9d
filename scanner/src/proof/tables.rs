//! Checks the arrays that the generated engines run against the minimal DFA, for `Comparison`. Both
//! number their states alike, so no product is needed: every cell is compared.

use super::Failure;
use crate::automata::{Dfa, RuleId, StateId};
use crate::spec::{Automata, Spec};
use crate::table::Tables;
use crate::table::storage::Table;

/// Compares each form that `tables` has with the minimal DFA, and counts the moves compared.
pub(super) fn prove(spec: &Spec, automata: &Automata, tables: &Tables) -> Result<usize, Failure> {
    let mut trailing = automata.rules.trailing().into_iter().enumerate();
    if let Some((rule, _)) = trailing.find(|&(rule, trailing)| tables.trailing(rule) != trailing) {
        let place = format!("the trailing context of rule {}", rule + 1);
        return Err(Failure::Table { table: "the rule table", place });
    }
    let (dfa, conditions) = (&automata.minimal, spec.conditions.len());
    let dense = tables.dense().map(|dense| compare("the dense table", dense, dfa, conditions));
    let arrays =
        tables.four_arrays().map(|arrays| compare("the four arrays", arrays, dfa, conditions));
    dense.into_iter().chain(arrays).sum()
}

fn compare(
    name: &'static str,
    table: &impl Table,
    dfa: &Dfa,
    conditions: usize,
) -> Result<usize, Failure> {
    let differs = |place: String| Err(Failure::Table { table: name, place });
    let (states, dead) = (table.states(), dfa.state_count());
    let number = |state: Option<StateId>| state.map_or(dead, StateId::index);
    if states.dead() != dead {
        return differs("the number of states".to_owned());
    }
    let mut entries = (0..conditions).flat_map(|condition| [(condition, false), (condition, true)]);
    if !entries.all(|(from, line)| states.start(from, line) == number(dfa.start(from, line))) {
        return differs("the start states".to_owned());
    }
    let (small, large) = (table.quick_step::<u8>(), table.quick_step::<u16>());
    for state in dfa.states().map(Some).chain([None]) {
        let from = number(state);
        if states.accepts(from) != state.and_then(|state| dfa.accepts(state)).map(RuleId::index) {
            return differs(format!("the rule that state {from} accepts"));
        }
        for byte in 0..=u8::MAX {
            let to = number(state.and_then(|state| dfa.next(state, byte)));
            let quick = [
                small.as_ref().map(|step| step(from, byte)),
                large.as_ref().map(|step| step(from, byte)),
            ];
            if table.step(from, byte) != to || quick.into_iter().flatten().any(|state| state != to)
            {
                return differs(format!("the move from state {from} on `{}`", byte.escape_ascii()));
            }
        }
    }
    Ok((dead + 1) * 256)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Engine;

    fn prove_after(plant: impl Fn(&mut Tables)) -> Result<usize, String> {
        let spec = Spec::parse("%%\nab  return A;\nc  return C;\n").unwrap();
        let automata = spec.compile().unwrap();
        let mut tables = Tables::new(&spec, &automata, Engine::ALL);
        plant(&mut tables);
        prove(&spec, &automata, &tables).map_err(|failure| failure.to_string())
    }

    #[test]
    fn every_move_of_both_forms_is_compared() {
        assert_eq!(prove_after(|_| {}), Ok(2 * 5 * 256));
    }

    #[test]
    fn a_wrong_cell_in_the_four_arrays_is_caught() {
        let failure = prove_after(|tables| {
            let arrays = tables.four_arrays.as_mut().unwrap();
            arrays.next = arrays.next.iter().map(|to| if to == 3 { 2 } else { to }).collect();
        });
        let expected = "the four arrays and the DFA differ in the move from state 1 on `b`";
        assert_eq!(failure.unwrap_err(), expected);
    }

    #[test]
    fn a_wrong_accepting_state_in_the_dense_table_is_caught() {
        let failure = prove_after(|tables| {
            let states = &mut tables.dense.as_mut().unwrap().states;
            states.accepts = states.accepts.iter().map(|rule| rule.min(1)).collect();
        });
        let expected = "the dense table and the DFA differ in the rule that state 2 accepts";
        assert_eq!(failure.unwrap_err(), expected);
    }
}
