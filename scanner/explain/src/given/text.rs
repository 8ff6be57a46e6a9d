//! The stages of a given automaton as text, for `AutomatonStages::write`.

use std::hash::Hash;
use std::io;

use indexmap::IndexMap;
use retract_course::{Alphabet, Automaton, Deterministic, Elimination, State, Transition};
use retract_scanner::automata::StateId;

use super::{AutomatonStages, Section, live_states, word};
use crate::document::{Document, count_of};
use crate::rounds::Rounds;
use crate::text::quoted_word;

/// With more symbols than this, those that move alike share a column.
const MAX_COLUMNS: usize = 12;
/// With more edges than this, only the first few removals are shown.
const MAX_EDGES: usize = 400;

/// The heading of a column of sets, and the name of each member.
type Members<'a> = (&'a str, &'a dyn Fn(usize) -> &'a str);

impl AutomatonStages<'_> {
    pub(crate) fn write_text(&self, doc: &mut Document) -> io::Result<()> {
        self.sections.iter().try_for_each(|section| match section {
            Section::Given => given(doc, self.automaton),
            Section::Subset(dfa) => {
                doc.section("Subset construction", count_of(live_states(dfa).len(), "state"))?;
                let name = |state: usize| &*self.automaton.states()[state].name;
                transitions(doc, dfa, Some(("NFA states", &name)))
            }
            Section::Minimal { before, after } => minimal(doc, before, after),
            Section::Pairs(dfa, words) => pairs(doc, dfa, words),
            Section::Complete(dfa) => complete(doc, "Complete DFA", dfa),
            Section::Complement(dfa) => complete(doc, "Complement", dfa),
            Section::Expression(elimination) => expression(doc, elimination),
        })
    }
}

/// The heading of each column, with the index of one of its symbols.
fn columns<Moves: Hash + Eq>(
    all: &Alphabet,
    moves: impl Fn(usize) -> Moves,
) -> Vec<(String, usize)> {
    let mut columns = IndexMap::<_, Vec<usize>>::new();
    for index in 0..all.symbols().len() {
        let key = if all.symbols().len() > MAX_COLUMNS { Ok(moves(index)) } else { Err(index) };
        columns.entry(key).or_default().push(index);
    }
    let heading =
        |indices: &[usize]| Alphabet::from_iter(indices.iter().map(|&it| all.symbols()[it]));
    columns.values().map(|indices| (heading(indices).heading(), indices[0])).collect()
}

fn marked(name: &str, is_start: bool) -> String {
    format!("{} {name}", if is_start { '→' } else { ' ' })
}

fn yes_if(is_accepting: bool) -> String {
    if is_accepting { "yes" } else { "" }.to_owned()
}

fn given(doc: &mut Document, automaton: &Automaton) -> io::Result<()> {
    let (states, alphabet) = (automaton.states(), automaton.alphabet());
    let abridger = doc.abridger.for_table(states.len());
    let not_dfa = automaton.why_not_deterministic();
    let title = if not_dfa.is_some() { "NFA" } else { "DFA" };
    doc.section(title, format!("{} over {alphabet}", count_of(states.len(), "state")))?;
    match (&not_dfa, automaton.why_not_complete(alphabet)) {
        (Some(reason), _) => doc.line(format!("It is no DFA: {reason}."))?,
        (None, Some(reason)) => doc.line(format!("It is partial: {reason}."))?,
        (None, None) => doc.line("It is complete.")?,
    }
    let names = |set: Vec<usize>| set.into_iter().map(|state| &states[state].name);
    if let unreachable @ [_, ..] = &automaton.unreachable()[..] {
        doc.line(format!(
            "No word leads to {}.",
            abridger.list(names(unreachable.to_vec()), ", ")
        ))?;
    }
    let targets =
        |state: &State, index: usize| Vec::from_iter(state.targets(alphabet.symbols()[index]));
    let columns =
        columns(alphabet, |index| Vec::from_iter(states.iter().map(|it| targets(it, index))));
    let cell = |set: Vec<usize>| match set[..] {
        [] => "-".to_owned(),
        [only] if not_dfa.is_none() => states[only].name.clone(),
        _ => abridger.set(names(set)),
    };
    let has_epsilon = states.iter().any(|state| !state.epsilon.is_empty());
    let row = |state: &State| {
        let mut row = vec![marked(&state.name, state.is_start)];
        row.extend(columns.iter().map(|&(_, index)| cell(targets(state, index))));
        row.extend(has_epsilon.then(|| cell(state.epsilon.clone())));
        row.push(yes_if(state.is_accepting));
        row
    };
    let symbols = columns.iter().map(|(heading, _)| &**heading).chain(has_epsilon.then_some("ε"));
    let heading = ["  state"].into_iter().chain(symbols).chain(["accepts"]);
    doc.table(heading, (states.len(), "state"), states.iter().map(row))?;
    doc.picture(|| automaton.picture())
}

/// The transition table. With a column of `members`, it leaves the dead state out.
fn transitions(
    doc: &mut Document,
    dfa: &Deterministic,
    members: Option<Members>,
) -> io::Result<()> {
    let shown = if members.is_some() { live_states(dfa) } else { (0..dfa.states.len()).collect() };
    let abridger = doc.abridger.for_table(shown.len());
    let columns =
        columns(&dfa.alphabet, |index| Vec::from_iter(dfa.states.iter().map(|it| it.next[index])));
    let cell = |to: usize| {
        if members.is_some() && Some(to) == dfa.dead { "-" } else { &dfa.states[to].name }
    };
    let row = |&index: &usize| {
        let state = &dfa.states[index];
        let mut row = vec![marked(&state.name, index == dfa.start)];
        row.extend(members.map(|(_, name)| abridger.set(state.members.iter().map(|&it| name(it)))));
        row.extend(columns.iter().map(|&(_, symbol)| cell(state.next[symbol]).to_owned()));
        row.push(yes_if(state.is_accepting));
        row
    };
    let first = ["  state"].into_iter().chain(members.map(|(heading, _)| heading));
    let heading = first.chain(columns.iter().map(|(heading, _)| &**heading)).chain(["accepts"]);
    doc.table(heading, (shown.len(), "state"), shown.iter().map(row))?;
    doc.picture(|| dfa.to_automaton(members.is_none()).picture())
}

fn complete(doc: &mut Document, title: &str, dfa: &Deterministic) -> io::Result<()> {
    doc.section(title, format!("{} over {}", count_of(dfa.states.len(), "state"), dfa.alphabet))?;
    transitions(doc, dfa, None)
}

fn minimal(doc: &mut Document, before: &Deterministic, after: &Deterministic) -> io::Result<()> {
    let count = count_of(live_states(before).len(), "state");
    doc.section("Minimisation", format!("from the {count} that can be reached"))?;
    let name = |state: usize| &*before.states[state].name;
    let string = |indices: &[u8]| quoted_word(&word(before, indices));
    Rounds {
        dfa: &before.to_dfa(),
        name: &|state: StateId| name(state.index()).to_owned(),
        string: &string,
    }
    .write(doc)?;
    let live = live_states(after).len();
    doc.section("Minimal DFA", count_of(live, "state"))?;
    if let Some(dead) = after.dead.filter(|&dead| dead != after.start) {
        let group = doc.abridger.set(after.states[dead].members.iter().map(|&member| name(member)));
        doc.line(format!("The dead state {group} is left out. With it, there are {}.", live + 1))?;
    }
    transitions(doc, after, Some(("group", &name)))
}

fn pairs(doc: &mut Document, dfa: &Deterministic, words: &[Vec<Option<String>>]) -> io::Result<()> {
    let names = Vec::from_iter(dfa.states.iter().map(|state| &*state.name));
    let cells = || words.iter().flatten();
    let told_apart = cells().flatten().count();
    doc.section("Distinguishable pairs", format!("{told_apart} of {}", cells().count()))?;
    if names.len() < 2 {
        return Ok(());
    }
    doc.line(
        "A cell has the shortest word that only one of its states accepts, or = if there is none.",
    )?;
    let row = |(name, words): (&&str, &Vec<Option<String>>)| {
        let cells = words.iter().map(|word| word.as_deref().map_or("=".to_owned(), quoted_word));
        let empty = std::iter::repeat(String::new());
        [(*name).to_owned()].into_iter().chain(cells).chain(empty).take(names.len()).collect()
    };
    let heading = [""].iter().chain(&names[..names.len() - 1]);
    doc.table(heading, (names.len() - 1, "state"), names.iter().zip(words).skip(1).map(row))
}

fn expression(doc: &mut Document, elimination: &Elimination) -> io::Result<()> {
    let Elimination { added: [start, end], edges, removals, expression, .. } = elimination;
    doc.section("State elimination", count_of(removals.len(), "state"))?;
    doc.line(format!(
        "The new state {start} leads to each start state, and each accepting state to {end}."
    ))?;
    let abridger = doc.abridger;
    let row = |removed: &str, Transition { from, to, label, .. }: &Transition| {
        vec![removed.to_owned(), from.clone(), to.clone(), abridger.list(label.chars(), "")]
    };
    let mut rows = Vec::from_iter(edges.iter().map(|edge| row("", edge)));
    for removal in removals {
        let mut name = Some(&*removal.state);
        rows.extend(removal.edges.iter().map(|edge| row(name.take().unwrap_or_default(), edge)));
        rows.extend(name.map(|name| vec![name.to_owned()]));
    }
    // The steps are the exercise, so they are summarised later than other tables.
    doc.abridger.in_full |= rows.len() <= MAX_EDGES;
    doc.table(["remove", "from", "to", "label"], (rows.len(), "edge"), rows.into_iter())?;
    doc.abridger = abridger;
    doc.section("Expression", count_of(expression.chars().count(), "character"))?;
    doc.gap()?;
    doc.line(expression)
}
