//! The stages as one JSON object, for `Stages::write`. Automata can be large, so each array is
//! written as it is made.

use std::io::{self, Write};

use retract_scanner::automata::{Construction, Dfa, Positions, Round, RuleId, Split, StateId};
use retract_scanner::decode;
use retract_scanner::spec::Rule;
use retract_scanner::table::{Dense, FourArrays};
use serde_json::{Value, json};

use super::{Stage, Stages, tree};
use crate::format::json_array;

pub(super) fn write(output: &mut dyn Write, stages: &Stages) -> io::Result<()> {
    let Stages { spec, automata, .. } = stages;
    let rule = |(number, rule): (usize, &Rule)| json!({ "rule": number, "pattern": spec.text(&rule.span), "returns": rule.action.returns });
    json_array(output, r#"{"rules":"#, (1..).zip(&spec.rules).map(rule))?;
    for stage in stages.shown() {
        match (stage, &stages.positions) {
            (Stage::Tree, Some((positions, _))) => nodes(output, stages, positions)?,
            (Stage::Followpos, Some((positions, _))) => followpos(output, positions)?,
            (Stage::Direct, Some((_, direct))) => construction(output, stages, "direct", direct)?,
            (Stage::Nfa, _) => nfa(output, stages)?,
            (Stage::Subset, _) => construction(output, stages, "subset", &automata.subset)?,
            (Stage::Minimal, _) => minimal(output, stages)?,
            (Stage::Dense, _) => dense(output, &automata.minimal)?,
            (Stage::Compressed, _) => four_arrays(output, &automata.minimal)?,
            _ => {}
        }
    }
    stages.sequel.map_or(Ok(()), |sequel| sequel.write_members(output))?;
    writeln!(output, "}}")
}

fn nodes(output: &mut dyn Write, stages: &Stages, positions: &Positions) -> io::Result<()> {
    let nodes = positions.nodes().iter().map(|node| {
        json!({
            "label": tree::label(stages, positions, node),
            "position": node.position,
            "children": node.children,
            "nullable": node.nullable,
            "firstpos": node.firstpos,
            "lastpos": node.lastpos,
        })
    });
    json_array(output, r#","tree":"#, nodes)
}

fn followpos(output: &mut dyn Write, positions: &Positions) -> io::Result<()> {
    write!(output, r#","followpos":{{"#)?;
    for position in positions.positions() {
        let comma = if position > 1 { "," } else { "" };
        write!(output, r#"{comma}"{position}":{}"#, json!(positions.followpos(position)))?;
    }
    write!(output, "}}")
}

/// Writes the start states and the states of an automaton, and leaves its object open.
fn open_automaton(
    output: &mut dyn Write,
    stages: &Stages,
    name: &str,
    start: impl Fn(usize, bool) -> Option<u32>,
    states: impl Iterator<Item = Value>,
) -> io::Result<()> {
    let starts = stages.entries().map(|(condition, line)| {
        let name = &stages.spec.conditions[condition].name;
        json!({ "condition": name, "at_line_start": line, "state": start(condition, line) })
    });
    let first = json!(start(0, true));
    json_array(output, format!(r#","{name}":{{"start":{first},"starts":"#), starts)?;
    json_array(output, r#","states":"#, states)
}

fn nfa(output: &mut dyn Write, stages: &Stages) -> io::Result<()> {
    let nfa = &stages.automata.nfa;
    let states = nfa.states().iter().enumerate().map(|(id, state)| {
        let edges =
            state.edge.iter().map(|(bytes, to)| json!({ "on": bytes.to_string(), "to": to }));
        json!({
            "id": id,
            "accepts": state.accepts.map(RuleId::number),
            "edges": Value::from_iter(edges),
            "epsilon": state.epsilon,
        })
    });
    open_automaton(
        output,
        stages,
        "nfa",
        |condition, line| Some(nfa.start(condition, line)),
        states,
    )?;
    write!(output, "}}")
}

/// As [`open_automaton`]. `set` gives what each state stands for.
fn open_dfa(
    output: &mut dyn Write,
    stages: &Stages,
    name: &str,
    dfa: &Dfa,
    set: impl Fn(StateId) -> Value,
) -> io::Result<()> {
    let states = dfa.states().map(|state| {
        let edges = dfa.edges(state).into_iter();
        let edges = edges.map(|(bytes, to)| json!({ "on": bytes.to_string(), "to": to.0 }));
        json!({
            "id": state.0,
            "accepts": dfa.accepts(state).map(RuleId::number),
            "edges": Value::from_iter(edges),
            "set": set(state),
        })
    });
    open_automaton(
        output,
        stages,
        name,
        |condition, line| Some(dfa.start(condition, line)?.0),
        states,
    )
}

fn construction(
    output: &mut dyn Write,
    stages: &Stages,
    name: &str,
    Construction { dfa, sets, .. }: &Construction,
) -> io::Result<()> {
    open_dfa(output, stages, name, dfa, |state| json!(sets[state.index()]))?;
    write!(output, "}}")
}

fn minimal(output: &mut dyn Write, stages: &Stages) -> io::Result<()> {
    let (dfa, merged) = (&stages.automata.minimal, stages.merged());
    open_dfa(output, stages, "minimal", dfa, |state| ids(&merged[state.index()]))?;
    let split =
        |split: &Split| json!({ "states": ids(&split.states), "string": decode(&split.string) });
    let mut groups = 0;
    let round = |round: Round| {
        groups = round.groups.len();
        json!({
            "groups": Value::from_iter(round.groups.iter().map(|group| ids(group))),
            "splits": Value::from_iter(round.splits.iter().map(split)),
        })
    };
    json_array(output, r#","rounds":"#, stages.rounds().map(round))?;
    let from = stages.from.name();
    write!(output, r#","from":"{from}","all_rounds":{}}}"#, groups >= dfa.state_count())
}

fn ids(states: &[StateId]) -> Value {
    states.iter().map(|state| state.0).collect()
}

fn dense(output: &mut dyn Write, dfa: &Dfa) -> io::Result<()> {
    let (table, dead) = (Dense::new(dfa), dfa.state_count());
    let examples =
        Vec::from_iter((0..dfa.classes().count()).map(|class| dfa.classes().example(class)));
    open_table(output, "dense", dfa, table.size_in_bytes())?;
    let row = |state| examples.iter().map(|&byte| table.next_state(state, byte)).collect();
    json_array(output, r#","rows":"#, (0..=dead).map(row))?;
    write!(output, "}}")
}

fn four_arrays(output: &mut dyn Write, dfa: &Dfa) -> io::Result<()> {
    let table = FourArrays::new(dfa);
    open_table(output, "compressed", dfa, table.size_in_bytes())?;
    for (name, cells) in table.arrays() {
        json_array(output, format!(r#","{name}":"#), cells.iter().map(Value::from))?;
    }
    write!(output, "}}")
}

/// Writes what both tables have, and leaves the object open.
fn open_table(output: &mut dyn Write, name: &str, dfa: &Dfa, bytes: usize) -> io::Result<()> {
    let (classes, dead) = (dfa.classes(), dfa.state_count());
    let columns = (0..classes.count()).map(|class| classes.bytes(class).to_string().into());
    json_array(output, format!(r#","{name}":{{"bytes":{bytes},"dead":{dead},"columns":"#), columns)
}
