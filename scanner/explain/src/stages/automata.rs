//! The stages that are automata, as text: Thompson's NFA, the DFAs of the subset and direct
//! constructions, and the rounds of minimisation. `Stages::write` calls one function for each.

use std::io;

use retract_scanner::automata::{Construction, Dfa, NfaState, RuleId, StateId};

use super::Stages;
use crate::document::{Document, count_of, quoted_bytes};
use crate::rounds::Rounds;

/// A DFA gets a column for each class of bytes if their labels fit in this many characters.
/// Otherwise each state's edges are listed.
const COLUMNS_WIDTH: usize = 56;

pub(super) fn nfa(doc: &mut Document, stages: &Stages) -> io::Result<()> {
    let nfa = &stages.automata.nfa;
    let abridger = doc.abridger.for_table(nfa.states().len());
    let row = |(number, state): (u32, &NfaState)| {
        let is_start = |condition, line| nfa.start(condition, line) == number;
        vec![
            stages.state_label(&number.to_string(), is_start),
            state.edge.map(|(bytes, target)| format!("{bytes} → {target}")).unwrap_or_default(),
            if state.epsilon.is_empty() { String::new() } else { abridger.set(&state.epsilon) },
            stages.accepts(state.accepts),
        ]
    };
    let count = nfa.states().len();
    doc.section("Thompson's NFA", count_of(count, "state"))?;
    let heading = ["  state", "edge", "ε-edges", "accepts"];
    doc.table(heading, (count, "state"), (0..).zip(nfa.states()).map(row))
}

pub(super) fn subset(doc: &mut Document, stages: &Stages) -> io::Result<()> {
    construction(doc, stages, "Subset construction", "NFA states", &stages.automata.subset)
}

pub(super) fn direct(doc: &mut Document, stages: &Stages, direct: &Construction) -> io::Result<()> {
    construction(doc, stages, "Direct construction", "positions", direct)
}

pub(super) fn minimal(doc: &mut Document, stages: &Stages) -> io::Result<()> {
    let (before, after, abridger) = (stages.unminimised(), &stages.automata.minimal, doc.abridger);
    let origin = stages.from.name();
    let states = count_of(before.state_count(), "state");
    doc.section("Minimisation", format!("from the {states} of the {origin} construction"))?;
    let name = |state: StateId| match state.index() < before.state_count() {
        true => state.letters(),
        false => "∅".to_owned(),
    };
    Rounds { dfa: before, name: &name, string: &quoted_bytes }.write(doc)?;
    doc.section("Minimal DFA", count_of(after.state_count(), "state"))?;
    let (merged, abridger) = (stages.merged(), abridger.for_table(after.state_count()));
    let group =
        |state: StateId| abridger.set(merged[state.index()].iter().map(|state| state.letters()));
    transitions(doc, stages, after, |state| state.0.to_string(), ("group", &group))
}

fn construction(
    doc: &mut Document,
    stages: &Stages,
    title: &str,
    members: &str,
    Construction { dfa, sets, .. }: &Construction,
) -> io::Result<()> {
    let abridger = doc.abridger.for_table(dfa.state_count());
    doc.section(title, count_of(dfa.state_count(), "state"))?;
    let set = |state: StateId| abridger.set(&sets[state.index()]);
    transitions(doc, stages, dfa, StateId::letters, (members, &set))
}

/// The transition table, with a column for what each state stands for.
fn transitions(
    doc: &mut Document,
    stages: &Stages,
    dfa: &Dfa,
    name: fn(StateId) -> String,
    (title, stands_for): (&str, &dyn Fn(StateId) -> String),
) -> io::Result<()> {
    let abridger = doc.abridger.for_table(dfa.state_count());
    let is_used = |&class: &usize| dfa.states().any(|state| dfa.row(state)[class].is_some());
    let classes: Vec<usize> = (0..dfa.classes().count()).filter(is_used).collect();
    let mut labels: Vec<_> =
        classes.iter().map(|&class| dfa.classes().bytes(class).to_string()).collect();
    let has_columns = labels.iter().map(|label| label.len() + 2).sum::<usize>() <= COLUMNS_WIDTH;
    if !has_columns {
        labels = vec!["edges".to_owned()];
    }
    let moves = |state: StateId| -> Vec<String> {
        if has_columns {
            return classes
                .iter()
                .map(|&class| dfa.row(state)[class].map_or("-".into(), name))
                .collect();
        }
        let edges =
            dfa.edges(state).into_iter().map(|(bytes, to)| format!("{bytes} → {}", name(to)));
        vec![abridger.list(edges, "  ")]
    };
    let row = |state: StateId| {
        let is_start = |condition, line| dfa.start(condition, line) == Some(state);
        let first = [stages.state_label(&name(state), is_start), stands_for(state)];
        [&first[..], &moves(state), &[stages.accepts(dfa.accepts(state))]].concat()
    };
    let labels = labels.iter().map(String::as_str);
    let heading = ["  state", title].into_iter().chain(labels).chain(["accepts"]);
    doc.table(heading, (dfa.state_count(), "state"), dfa.states().map(row))
}

impl Stages<'_> {
    /// A state's name, with an arrow if it is a start state, and with its conditions if there are
    /// several. `^` marks a state that starts only at the start of a line.
    fn state_label(&self, name: &str, is_start: impl Fn(usize, bool) -> bool) -> String {
        let conditions = &self.spec.conditions;
        let mark = |(index, name): (usize, &str)| {
            let name = if conditions.len() > 1 { format!(" <{name}>") } else { String::new() };
            match (is_start(index, false), is_start(index, true)) {
                (true, _) => Some(name),
                (false, true) => Some(format!("{name} ^")),
                (false, false) => None,
            }
        };
        let names = conditions.iter().map(|condition| &*condition.name);
        let marks: Vec<String> = names.enumerate().filter_map(mark).collect();
        format!("{} {name}{}", if marks.is_empty() { ' ' } else { '→' }, marks.concat())
    }

    /// The cell of the column "accepts".
    pub(super) fn accepts(&self, rule: Option<RuleId>) -> String {
        match rule {
            None => String::new(),
            Some(_) if self.spec.rules.len() == 1 => "yes".to_owned(),
            Some(rule) => format!("rule {}", rule.number()),
        }
    }
}
