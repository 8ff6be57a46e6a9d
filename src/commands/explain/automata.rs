//! The NFA, the three DFAs, and the rounds of minimisation.

use std::io;

use retract_scanner::automata::{Construction, Dfa, NfaState, Round, RuleId, Split, StateId};

use super::page::{Page, count_of, string};
use super::{Origin, Steps};

/// A DFA gets a column for each class of bytes if their labels fit in this many characters.
/// Otherwise each state's edges are listed.
const COLUMNS_WIDTH: usize = 56;

pub(super) fn nfa(page: &mut Page, steps: &Steps) -> io::Result<()> {
    let nfa = &steps.automata.nfa;
    let style = page.style.within(nfa.states().len());
    let row = |(number, state): (u32, &NfaState)| {
        let is_start = |condition, line| nfa.start(condition, line) == number;
        vec![
            steps.state_label(&number.to_string(), is_start),
            state.edge.map(|(bytes, target)| format!("{bytes} → {target}")).unwrap_or_default(),
            if state.epsilon.is_empty() { String::new() } else { style.set(&state.epsilon) },
            steps.accepts(state.accepts),
        ]
    };
    let count = nfa.states().len();
    page.section("Thompson's NFA", count_of(count, "state"))?;
    let heading = ["  state", "edge", "ε-edges", "accepts"];
    page.table(heading, (count, "state"), (0..).zip(nfa.states()).map(row))
}

pub(super) fn subset(page: &mut Page, steps: &Steps) -> io::Result<()> {
    construction(page, steps, "Subset construction", "NFA states", &steps.automata.subset)
}

pub(super) fn direct(page: &mut Page, steps: &Steps, direct: &Construction) -> io::Result<()> {
    construction(page, steps, "Direct construction", "positions", direct)
}

pub(super) fn minimal(page: &mut Page, steps: &Steps) -> io::Result<()> {
    let (before, after, style) = (steps.unminimised(), &steps.automata.minimal, page.style);
    let origin = if steps.args.from == Origin::Direct { "direct" } else { "subset" };
    let states = count_of(before.state_count(), "state");
    page.section("Minimisation", format!("from the {states} of the {origin} construction"))?;
    if style.is_large(before.state_count()) {
        summarise_rounds(page, steps)?;
    } else {
        (0..)
            .zip(steps.rounds())
            .try_for_each(|(number, round)| spell_out(page, number, &round))?;
    }
    page.section("Minimal DFA", count_of(after.state_count(), "state"))?;
    let (merged, style) = (steps.merged(), style.within(after.state_count()));
    let group =
        |state: StateId| style.set(merged[state.index()].iter().map(|state| state.letters()));
    transitions(page, steps, after, |state| state.0.to_string(), ("group", &group))
}

fn construction(
    page: &mut Page,
    steps: &Steps,
    title: &str,
    members: &str,
    Construction { dfa, sets, .. }: &Construction,
) -> io::Result<()> {
    let style = page.style.within(dfa.state_count());
    page.section(title, count_of(dfa.state_count(), "state"))?;
    let set = |state: StateId| style.set(&sets[state.index()]);
    transitions(page, steps, dfa, StateId::letters, (members, &set))
}

/// The transition table, with a column for what each state stands for.
fn transitions(
    page: &mut Page,
    steps: &Steps,
    dfa: &Dfa,
    name: fn(StateId) -> String,
    (title, stands_for): (&str, &dyn Fn(StateId) -> String),
) -> io::Result<()> {
    let style = page.style.within(dfa.state_count());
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
        vec![style.list(edges, "  ")]
    };
    let row = |state: StateId| {
        let is_start = |condition, line| dfa.start(condition, line) == Some(state);
        let first = [steps.state_label(&name(state), is_start), stands_for(state)];
        [&first[..], &moves(state), &[steps.accepts(dfa.accepts(state))]].concat()
    };
    let labels = labels.iter().map(String::as_str);
    let heading = ["  state", title].into_iter().chain(labels).chain(["accepts"]);
    page.table(heading, (dfa.state_count(), "state"), dfa.states().map(row))
}

fn spell_out(page: &mut Page, number: usize, round: &Round) -> io::Result<()> {
    let group = |group: &Vec<StateId>| page.style.set(group.iter().map(|state| state.letters()));
    let groups = Vec::from_iter(round.groups.iter().map(group)).join(" ");
    page.gap()?;
    page.line(format!("round {number}, {}: {groups}", count_of(round.groups.len(), "group")))?;
    round.splits.iter().try_for_each(|split| page.line(format!("  {}", reason(split))))
}

fn summarise_rounds(page: &mut Page, steps: &Steps) -> io::Result<()> {
    let (style, mut groups) = (page.style, 0);
    let row = |(number, round): (usize, Round)| {
        groups = round.groups.len();
        let example = round.splits.first().map(reason).unwrap_or_default();
        vec![number.to_string(), groups.to_string(), style.list(example.chars(), "")]
    };
    let rows: Vec<_> = (0..).zip(steps.rounds()).map(row).collect();
    page.table(["round", "groups", "first split"], (rows.len(), "round"), rows.into_iter())?;
    if groups < steps.automata.minimal.state_count() {
        page.line("The rounds after those are worked out only with --all.")?;
    }
    Ok(())
}

fn reason(Split { states: [first, second], string: input, .. }: &Split) -> String {
    format!("{} tells {} from {}", string(input), first.letters(), second.letters())
}

impl Steps<'_> {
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

    pub(super) fn accepts(&self, rule: Option<RuleId>) -> String {
        match rule {
            None => String::new(),
            Some(_) if self.spec.rules.len() == 1 => "yes".to_owned(),
            Some(rule) => format!("rule {}", rule.number()),
        }
    }
}
