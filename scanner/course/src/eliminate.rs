//! From an automaton to an expression by eliminating states, with each step kept for `explain`.
//!
//! A new start state and a new accepting state are added. To remove a state `q`, each path
//! `p → q → r` becomes an edge `p → r`, labelled *in* *loop*\* *out*.

use std::collections::{BTreeMap, BTreeSet};

use retract_scanner::regex::{Limit, Limits};
use retract_scanner::spec::Spec;

use crate::automaton::Automaton;
use crate::expression::{Term, lex_specification};
use crate::problem::{Problem, quoted};
use crate::reader::{Notation, Reader};

/// How many bytes of labels may be written for each node that [`Limits::pattern_size`] allows.
const BYTES_PER_NODE: usize = 8;

/// The steps from an automaton to an expression.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Elimination {
    /// The names of the new start state and the new accepting state.
    pub added: [String; 2],
    /// The edges before any state is removed.
    pub edges: Vec<Transition>,
    /// The states, in the order of their removal.
    pub removals: Vec<Removal>,
    /// The label that is left. It matches just the words that the automaton accepts.
    pub expression: String,
}

/// The removal of one state.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Removal {
    /// Its name.
    pub state: String,
    /// The edges that are new, or have a new label.
    pub edges: Vec<Transition>,
}

/// An edge that is labelled with an expression.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Transition {
    /// The name of the state that it leaves.
    pub from: String,
    /// The name of the state that it enters.
    pub to: String,
    /// Its expression.
    pub label: String,
}

struct Graph {
    names: Vec<String>,
    out: Vec<BTreeMap<usize, Term>>,
    into: Vec<BTreeSet<usize>>,
    notation: Notation,
    limits: Limits,
    bytes_left: usize,
}

impl Automaton {
    /// Removes the states named in `order`, and then the rest, the one that copies least first.
    ///
    /// # Errors
    ///
    /// If a name is no state's, or the labels pass the limit on the size of a pattern.
    pub fn eliminate(
        &self,
        order: &[String],
        notation: Notation,
        limits: &Limits,
    ) -> Result<Elimination, Problem> {
        let (start, end) = (self.states.len(), self.states.len() + 1);
        let mut graph = Graph::new(self, notation, limits)?;
        let sources = std::iter::once(start).chain(0..start);
        let edges = sources.flat_map(|from| graph.out[from].keys().map(move |&to| (from, to)));
        let edges = edges.map(|(from, to)| graph.transition(from, to)).collect();

        let mut ranks = vec![usize::MAX; start];
        for (rank, name) in order.iter().enumerate().rev() {
            let state = self.states.iter().position(|state| state.name == *name);
            let unknown =
                || Problem::new("unknown-state", format!("there is no state {}", quoted(name)));
            ranks[state.ok_or_else(unknown)?] = rank;
        }
        let key = |graph: &Graph, state: usize| (ranks[state], graph.cost(state), state);
        let mut keys = Vec::from_iter((0..start).map(|state| key(&graph, state)));
        let mut queue = BTreeSet::from_iter(keys.iter().copied());
        let mut removals = Vec::new();
        while let Some((.., state)) = queue.pop_first() {
            let neighbours =
                BTreeSet::from_iter(graph.out[state].keys().chain(&graph.into[state]).copied());
            removals.push(graph.remove(state)?);
            for other in neighbours.into_iter().filter(|&other| other < start && other != state) {
                graph.spend((graph.out[other].len() + graph.into[other].len()) / 8)?;
                queue.remove(&keys[other]);
                keys[other] = key(&graph, other);
                queue.insert(keys[other]);
            }
        }
        let expression = graph.out[start].remove(&end).unwrap_or_default().text(notation);
        let added = [start, end].map(|state| graph.names[state].clone());
        Ok(Elimination { added, edges, removals, expression })
    }

    /// The specification whose one rule is the expression that eliminating states gives.
    ///
    /// # Errors
    ///
    /// If that passes the limits.
    pub fn specification(&self, limits: &Limits) -> Result<Spec, Problem> {
        let expression = self.eliminate(&[], Notation::Lex, limits)?.expression;
        let reader = Reader { limits: *limits, ..Reader::default() };
        lex_specification(&expression, &reader).map_err(|problem| Problem { span: None, ..problem })
    }
}

impl Graph {
    fn new(automaton: &Automaton, notation: Notation, limits: &Limits) -> Result<Self, Problem> {
        let mut names = Vec::from_iter(automaton.states.iter().map(|state| state.name.clone()));
        let (start, end) = (names.len(), names.len() + 1);
        for mut name in ["start", "end"].map(String::from) {
            while names.contains(&name) {
                name.push('′');
            }
            names.push(name);
        }
        let mut graph = Self {
            names,
            out: vec![BTreeMap::new(); end + 1],
            into: vec![BTreeSet::new(); end + 1],
            notation,
            limits: *limits,
            bytes_left: limits.pattern_size.saturating_mul(BYTES_PER_NODE),
        };
        for (from, state) in automaton.states.iter().enumerate() {
            if state.is_start {
                graph.add(start, from, Term::empty_string())?;
            }
            for &(symbol, to) in &state.moves {
                graph.add(from, to, Term::symbol(symbol, notation))?;
            }
            for &to in state.epsilon.iter().chain(state.is_accepting.then_some(&end)) {
                graph.add(from, to, Term::empty_string())?;
            }
        }
        Ok(graph)
    }

    fn spend(&mut self, bytes: usize) -> Result<(), Problem> {
        let limit = || Problem::limit(Limit::PatternSize(self.limits.pattern_size));
        self.bytes_left = self.bytes_left.checked_sub(bytes).ok_or_else(limit)?;
        Ok(())
    }

    fn add(&mut self, from: usize, to: usize, label: Term) -> Result<(), Problem> {
        self.into[to].insert(from);
        let known = self.out[from].entry(to).or_default();
        known.add(label);
        let size = known.size();
        self.spend(size)
    }

    fn transition(&self, from: usize, to: usize) -> Transition {
        let label = self.out[from][&to].text(self.notation);
        Transition { from: self.names[from].clone(), to: self.names[to].clone(), label }
    }

    /// About how many bytes the removal of a state adds to the labels.
    fn cost(&self, state: usize) -> usize {
        let ins = self.into[state].iter().filter(|&&from| from != state);
        let ins = Vec::from_iter(ins.map(|&from| self.out[from][&state].size()));
        let outs = self.out[state].iter().filter(|&(&to, _)| to != state);
        let outs = Vec::from_iter(outs.map(|(_, label)| label.size()));
        let own = self.out[state].get(&state).map_or(0, Term::size);
        let copies = |size: usize, count: usize| size.saturating_mul(count.saturating_sub(1));
        copies(ins.iter().sum(), outs.len())
            .saturating_add(copies(outs.iter().sum(), ins.len()))
            .saturating_add(copies(own, ins.len().saturating_mul(outs.len())))
    }

    fn remove(&mut self, state: usize) -> Result<Removal, Problem> {
        let mut outs = std::mem::take(&mut self.out[state]);
        let own = outs.remove(&state).unwrap_or_default().star(self.notation);
        let mut sources = std::mem::take(&mut self.into[state]);
        sources.remove(&state);
        outs.keys().for_each(|&to| _ = self.into[to].remove(&state));
        let mut edges = Vec::new();
        for from in sources {
            let first = self.out[from].remove(&state).unwrap_or_default().then(&own, self.notation);
            for (&to, last) in &outs {
                self.add(from, to, first.then(last, self.notation))?;
                self.spend(self.names[from].len() + self.names[to].len())?;
                edges.push(self.transition(from, to));
            }
        }
        Ok(Removal { state: self.names[state].clone(), edges })
    }
}
