//! Turns a `Plan` into a graph of jumps for `direct` and `c` to print, with explicit nodes for backing up.

use std::collections::{BTreeSet, HashMap};

use super::flow::DISPATCH;
use crate::automata::{RuleId, StateId};
use crate::plan::{Plan, State};

/// A piece of code that others jump to.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    /// The choice among start conditions.
    Dispatch,
    /// The first byte of a token, by its index in the plan's starts.
    Start(usize),
    State(StateId),
    /// A match of a rule that ends here.
    Accept(RuleId),
    /// A dead end: the match is the last one that was marked on the way.
    BackUp,
    /// The token is left to the exact driver.
    Defer,
}

pub(crate) struct Graph<'p> {
    plan: &'p Plan,
    pub(super) nodes: Vec<Node>,
    numbers: HashMap<Node, usize>,
    pub(super) successors: Vec<Vec<usize>>,
    /// The states that accept nothing, and can be reached from one that does.
    after_match: BTreeSet<StateId>,
    /// The rules of the states that such a state follows.
    pub(super) marked_rules: BTreeSet<RuleId>,
}

impl<'p> Graph<'p> {
    pub(crate) fn new(plan: &'p Plan) -> Self {
        let (after_match, marked_rules) = backing_up(plan);
        let (nodes, numbers) = (vec![Node::Dispatch], HashMap::from([(Node::Dispatch, DISPATCH)]));
        let mut graph =
            Self { plan, nodes, numbers, successors: vec![], after_match, marked_rules };
        while let Some(&node) = graph.nodes.get(graph.successors.len()) {
            let mut targets = graph.targets(node);
            targets.retain(|&target| !graph.is_repeated(target));
            let numbers = targets.into_iter().map(|target| {
                *graph.numbers.entry(target).or_insert_with(|| {
                    graph.nodes.push(target);
                    graph.nodes.len() - 1
                })
            });
            let numbers = numbers.collect();
            graph.successors.push(numbers);
        }
        graph
    }

    /// The number of a node, unless it is so short that it is printed in each place that needs it.
    pub(super) fn number(&self, node: Node) -> Option<usize> {
        self.numbers.get(&node).copied()
    }

    /// What a move to a state jumps to.
    pub(crate) fn enter(&self, id: StateId) -> Node {
        match &self.plan.states[id.index()] {
            None => Node::Defer,
            Some(State { run: None, edges, accepts: Some(rule), continues_in: None })
                if edges.is_empty() =>
            {
                Node::Accept(*rule)
            }
            Some(_) => Node::State(id),
        }
    }

    /// Where a state goes when it has no move.
    pub(crate) fn otherwise(&self, id: StateId) -> Node {
        let failure = if self.after_match.contains(&id) { Node::BackUp } else { Node::Defer };
        let state = self.state(id);
        state.continues_in.map(Node::State).or(state.accepts.map(Node::Accept)).unwrap_or(failure)
    }

    /// Whether the move to `target`, from a state that accepts, must mark that match.
    pub(crate) fn needs_mark(&self, target: StateId) -> bool {
        self.after_match.contains(&target)
    }

    pub(crate) fn state(&self, id: StateId) -> &'p State {
        self.plan.states[id.index()].as_ref().expect("only a state with code is a node")
    }

    fn is_repeated(&self, node: Node) -> bool {
        match node {
            Node::Accept(rule) => self.plan.lookups.places.keys().all(|&(_, host)| host != rule),
            _ => node == Node::Defer,
        }
    }

    fn targets(&self, node: Node) -> Vec<Node> {
        let enter = |&(_, target): &(_, StateId)| self.enter(target);
        match node {
            Node::Dispatch => (0..self.plan.starts.len()).map(Node::Start).collect(),
            Node::Start(index) => self.plan.starts[index].all_edges().map(enter).collect(),
            Node::State(id) => {
                self.state(id).edges.iter().map(enter).chain([self.otherwise(id)]).collect()
            }
            Node::BackUp => self.marked_rules.iter().copied().map(Node::Accept).collect(),
            Node::Accept(_) | Node::Defer => Vec::new(),
        }
    }
}

fn backing_up(plan: &Plan) -> (BTreeSet<StateId>, BTreeSet<RuleId>) {
    let (mut states, mut rules) = (BTreeSet::new(), BTreeSet::new());
    let mut pending: Vec<&State> =
        plan.states.iter().flatten().filter(|s| s.accepts.is_some()).collect();
    while let Some(state) = pending.pop() {
        for id in state.edges.iter().map(|&(_, id)| id).chain(state.continues_in) {
            if let Some(next) =
                plan.states[id.index()].as_ref().filter(|next| next.accepts.is_none())
            {
                rules.extend(state.accepts);
                pending.extend(states.insert(id).then_some(next));
            }
        }
    }
    (states, rules)
}

/// The most bytes by which a scan backs up; `None` if that has no bound, or if a state has no code.
#[cfg(feature = "derive")]
pub(crate) fn longest_backup(plan: &Plan) -> Option<usize> {
    let state = |id: StateId| plan.states[id.index()].as_ref();
    let edges = plan.states.iter().flatten().flat_map(|state| &state.edges);
    let mut edges = edges.chain(plan.starts.iter().flat_map(|start| start.all_edges()));
    edges.all(|&(_, to)| state(to).is_some()).then_some(())?;
    // The states in which a scan can be, so many bytes after its last match.
    let (mut states, _) = backing_up(plan);
    for length in 0..=retract_base::MAX_BACKUP {
        if states.is_empty() {
            return Some(length);
        }
        let next = |&id: &StateId| {
            let State { run, edges, continues_in, .. } = state(id)?;
            Some(
                edges
                    .iter()
                    .map(|&(_, to)| to)
                    .chain(run.as_ref().map(|_| id))
                    .chain(*continues_in),
            )
        };
        let next = states.iter().filter_map(next).flatten();
        states = next.filter(|&to| state(to).is_some_and(|to| to.accepts.is_none())).collect();
    }
    None
}
