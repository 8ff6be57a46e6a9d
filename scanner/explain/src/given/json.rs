//! The stages of a given automaton as members of a JSON object. A state's `id` is its name.

use std::io::{self, Write};

use retract_course::{Automaton, Deterministic, Elimination, State, Transition};
use retract_scanner::automata::{Round, Split, StateId, rounds_with_dead_state};
use serde_json::{Value, json};

use super::{AutomatonStages, Section, live_states, word};
use crate::rounds::most_rounds;
use crate::text::safe_json;

impl AutomatonStages<'_> {
    /// Writes a comma and a member for each stage.
    pub(crate) fn write_members(&self, output: &mut dyn Write) -> io::Result<()> {
        for section in &self.sections {
            let (key, value) = match section {
                Section::Given => ("nfa", given(self.automaton)),
                Section::Subset(dfa) => {
                    ("subset", table(dfa, Some(&|state| &self.automaton.states()[state].name)))
                }
                Section::Minimal { before, after } => {
                    ("minimal", minimal(before, after, self.in_full))
                }
                Section::Pairs(dfa, words) => ("pairs", pairs(dfa, words)),
                Section::Complete(dfa) => ("complete", table(dfa, None)),
                Section::Complement(dfa) => ("complement", table(dfa, None)),
                Section::Expression(elimination) => ("expression", expression(elimination)),
            };
            write!(output, r#","{key}":{}"#, safe_json(&value.to_string()))?;
        }
        Ok(())
    }
}

fn given(automaton: &Automaton) -> Value {
    let states = automaton.states();
    let state = |state: &State| {
        let edges = state.moves.iter().map(|&(on, to)| json!({ "on": on, "to": states[to].name }));
        json!({
            "id": state.name,
            "accepts": state.is_accepting.then_some(1),
            "edges": Value::from_iter(edges),
            "epsilon": Value::from_iter(state.epsilon.iter().map(|&to| &*states[to].name)),
        })
    };
    let starts = Vec::from_iter(states.iter().filter(|it| it.is_start).map(|it| &it.name));
    json!({
        "start": starts.first(),
        "starts": starts,
        "states": Value::from_iter(states.iter().map(state)),
        "deterministic": automaton.why_not_deterministic().is_none(),
        "complete": automaton.why_not_complete(automaton.alphabet()).is_none(),
    })
}

/// With a name for each member of a state's `set`, it leaves the dead state out.
fn table<'a>(dfa: &Deterministic, member: Option<&dyn Fn(usize) -> &'a str>) -> Value {
    let shown = if member.is_some() { live_states(dfa) } else { (0..dfa.states.len()).collect() };
    let state = |index: usize| {
        let state = &dfa.states[index];
        let moves = dfa.alphabet.symbols().iter().zip(&state.next);
        let moves = moves.filter(|&(_, &to)| member.is_none() || Some(to) != dfa.dead);
        let edges = moves.map(|(on, &to)| json!({ "on": on, "to": dfa.states[to].name }));
        let accepts = state.is_accepting.then_some(1);
        let mut object =
            json!({ "id": state.name, "accepts": accepts, "edges": Value::from_iter(edges) });
        if let Some(member) = member {
            object["set"] = state.members.iter().map(|&index| member(index)).collect();
        }
        object
    };
    json!({ "start": dfa.states[dfa.start].name, "states": Value::from_iter(shown.into_iter().map(state)) })
}

fn minimal(before: &Deterministic, after: &Deterministic, in_full: bool) -> Value {
    let names = |states: &[StateId]| {
        Value::from_iter(states.iter().map(|it| &*before.states[it.index()].name))
    };
    let split = |split: &Split| json!({ "states": names(&split.states), "string": word(before, &split.string) });
    let round = |round: Round| {
        json!({
            "groups": Value::from_iter(round.groups.iter().map(|group| names(group))),
            "splits": Value::from_iter(round.splits.iter().map(split)),
        })
    };
    let dfa = before.to_dfa();
    let mut rounds = rounds_with_dead_state(&dfa);
    let mut object = table(after, Some(&|state| &before.states[state].name));
    object["rounds"] = rounds.by_ref().take(most_rounds(&dfa, in_full)).map(round).collect();
    object["all_rounds"] = rounds.next().is_none().into();
    object
}

fn pairs(dfa: &Deterministic, words: &[Vec<Option<String>>]) -> Value {
    let rows = dfa.states.iter().zip(words).flat_map(|(later, row)| {
        let cells = dfa.states.iter().zip(row);
        cells.map(|(earlier, word)| json!({ "states": [earlier.name, later.name], "string": word }))
    });
    rows.collect()
}

fn expression(Elimination { edges: first, removals, expression, .. }: &Elimination) -> Value {
    let edge = |edge: &Transition| json!({ "from": edge.from, "to": edge.to, "label": edge.label });
    let edges = |edges: &[Transition]| Value::from_iter(edges.iter().map(edge));
    let steps =
        removals.iter().map(|step| json!({ "state": step.state, "edges": edges(&step.edges) }));
    json!({ "edges": edges(first), "steps": Value::from_iter(steps), "text": expression })
}
