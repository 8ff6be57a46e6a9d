//! Thompson's construction: an NFA for each rule, joined by ε-edges from the start states.
//! `Spec::compile` calls it, and hands the result to the subset construction.

use std::collections::HashMap;

use super::rules::Branch;
use super::{RuleId, RuleSet};
use crate::regex::{ByteSet, Node, Regex};
use retract_base::entry;

/// A nondeterministic automaton. States are numbered as in the textbook, from left to right.
///
/// No state is entered both on a byte and on ε, so the states that a byte leads to identify their
/// ε-closure.
#[derive(Clone, Debug)]
pub struct Nfa {
    states: Vec<NfaState>,
    entries: Vec<u32>,
}

/// A state with its edges: one on a set of bytes, or some on ε.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct NfaState {
    /// The edge that reads a byte.
    pub edge: Option<(ByteSet, u32)>,
    /// Where its ε-edges lead.
    pub epsilon: Vec<u32>,
    /// The rule that it accepts.
    pub accepts: Option<RuleId>,
    /// The rule that it was built for. A start state that joins several has none.
    pub owner: Option<RuleId>,
}

impl Nfa {
    /// Builds an automaton for each rule, and joins them by ε-edges from the start states.
    pub fn thompson(rules: &RuleSet) -> Self {
        let (branches, entries) = rules.branches();
        let mut builder = Builder::default();
        let mut starts = HashMap::new();
        let entry_states = (entries.iter())
            .map(|entry| *starts.entry(entry).or_insert_with(|| builder.new_state()))
            .collect();
        if let ([only], 1) = (&branches[..], starts.len()) {
            builder.branch(only, 0);
        } else {
            let mut add = |branch| {
                let start = builder.new_state();
                builder.branch(branch, start);
                start
            };
            let firsts: Vec<u32> = branches.iter().map(&mut add).collect();
            for (entry, state) in starts {
                builder.state(state).epsilon = entry.iter().map(|&branch| firsts[branch]).collect();
            }
        }
        Self { states: builder.states, entries: entry_states }
    }

    /// The states; a state's number is its index.
    pub fn states(&self) -> &[NfaState] {
        &self.states
    }

    /// The start state of a start condition.
    pub fn start(&self, condition: usize, at_line_start: bool) -> u32 {
        self.entries[entry(condition, at_line_start)]
    }

    /// The states that ε-edges alone lead to from `states`, in rising order.
    pub fn epsilon_closure(&self, states: &[u32]) -> Vec<u32> {
        epsilon_closure(&self.states, states, &mut Vec::new())
    }

    pub(crate) fn entries(&self) -> &[u32] {
        &self.entries
    }
}

/// `seen` is scratch space: all false before and after.
pub(super) fn epsilon_closure(states: &[NfaState], from: &[u32], seen: &mut Vec<bool>) -> Vec<u32> {
    seen.resize(states.len(), false);
    let mut closure = Vec::new();
    let mut pending = from.to_vec();
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut seen[state as usize], true) {
            closure.push(state);
            pending.extend_from_slice(&states[state as usize].epsilon);
        }
    }
    for &state in &closure {
        seen[state as usize] = false;
    }
    closure.sort_unstable();
    closure
}

#[derive(Default)]
struct Builder {
    states: Vec<NfaState>,
    /// The state that the next piece starts from, which is where the last one ended.
    end: u32,
    /// Whether a byte leads to `end`.
    end_on_byte: bool,
    seen: Vec<bool>,
}

/// What is left to do, in place of recursion. `start` is the state from which the operator began.
enum Task {
    Build { node: usize },
    SecondAlternative { start: u32, node: usize },
    JoinAlternatives { first_end: u32 },
    CloseLoop { start: u32, inner: u32, may_skip: bool },
    Skip { start: u32 },
}

impl Builder {
    fn branch(&mut self, branch: &Branch, start: u32) {
        self.end = start;
        if branch.needs_progress {
            self.fork(start);
        }
        let inner = self.end;
        self.expression(&branch.head);
        if branch.needs_progress {
            let mut firsts = epsilon_closure(&self.states, &[inner], &mut self.seen);
            firsts.retain(|&state| self.states[state as usize].edge.is_some());
            self.state(start).epsilon = firsts;
        }
        if let Some(trailing) = branch.trailing {
            self.expression(trailing);
        }
        self.state(self.end).accepts = Some(branch.rule);
        for state in &mut self.states[start as usize..] {
            state.owner = Some(branch.rule);
        }
    }

    fn expression(&mut self, regex: &Regex) {
        let children = regex.children();
        let mut tasks = vec![Task::Build { node: children.len() - 1 }];
        while let Some(task) = tasks.pop() {
            let end = self.end;
            match task {
                Task::Build { node } => self.node(&regex.nodes()[node], children[node], &mut tasks),
                Task::SecondAlternative { start, node } => {
                    self.fork(start);
                    tasks.extend([Task::JoinAlternatives { first_end: end }, Task::Build { node }]);
                }
                Task::JoinAlternatives { first_end } => {
                    self.fork(end);
                    self.link(first_end, self.end);
                }
                Task::CloseLoop { start, inner, may_skip } => {
                    self.link(end, inner);
                    self.fork(end);
                    if may_skip {
                        self.link(start, self.end);
                    }
                }
                Task::Skip { start } => {
                    if self.end_on_byte {
                        self.fork(end);
                    }
                    self.link(start, self.end);
                }
            }
        }
    }

    fn node(&mut self, node: &Node, [first, last]: [usize; 2], tasks: &mut Vec<Task>) {
        let start = self.end;
        let afterwards = match *node {
            Node::Empty => return self.fork(start),
            Node::Bytes(set) => {
                (self.end, self.end_on_byte) = (self.new_state(), true);
                self.state(start).edge = Some((set, self.end));
                return;
            }
            Node::Concat => Task::Build { node: last },
            Node::Union => Task::SecondAlternative { start, node: last },
            Node::Optional => Task::Skip { start },
            Node::Star | Node::Plus => Task::CloseLoop {
                start,
                inner: self.states.len() as u32,
                may_skip: *node == Node::Star,
            },
        };
        if *node != Node::Concat {
            self.fork(start);
        }
        tasks.extend([afterwards, Task::Build { node: first }]);
    }

    /// Goes on from a new state, which an ε-edge from `from` leads to.
    fn fork(&mut self, from: u32) {
        (self.end, self.end_on_byte) = (self.new_state(), false);
        self.link(from, self.end);
    }

    fn link(&mut self, from: u32, to: u32) {
        self.state(from).epsilon.push(to);
    }

    fn new_state(&mut self) -> u32 {
        self.states.push(NfaState::default());
        self.states.len() as u32 - 1
    }

    fn state(&mut self, state: u32) -> &mut NfaState {
        &mut self.states[state as usize]
    }
}
