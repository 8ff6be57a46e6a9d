//! [`SpecPictures`]: the syntax tree, the NFA and the DFAs of a specification, each as a
//! [`Picture`]. `retract draw`, `explain` and `trace` ask for them.

use std::collections::{BTreeMap, BTreeSet};

use super::labels::{SetNames, Symbols};
use super::{Kind, Node, NodeId, Picture};
use crate::automata::{Construction, Dfa, Leaf, Positions, RuleId, StateId};
use crate::regex::{self, ByteSet};
use crate::spec::{Automata, Spec};

/// A set or a pattern beside a node is cut at about this many characters.
const MOST_CHARACTERS: usize = 26;

/// The pictures of one specification. Edges are labelled with the names of its definitions.
pub struct SpecPictures<'a> {
    spec: &'a Spec,
    automata: &'a Automata,
    conditions: Vec<usize>,
    names: SetNames,
}

impl<'a> SpecPictures<'a> {
    /// For all start conditions of `spec`, whose automata are given.
    pub fn new(spec: &'a Spec, automata: &'a Automata) -> Self {
        let conditions = (0..spec.conditions.len()).collect();
        Self { spec, automata, conditions, names: SetNames::of(spec) }
    }

    /// Shows only the states that can be reached in the start condition with this index.
    #[must_use]
    pub fn in_condition(mut self, condition: usize) -> Self {
        self.conditions.retain(|&other| other == condition);
        self
    }

    /// The tree of `(r)#`. `firstpos` stands left of each node and `lastpos` right of it, a leaf
    /// has its position below, and a nullable node is shaded.
    pub fn tree(&self, positions: &Positions) -> Picture {
        let mut picture = Picture::tree("the syntax tree");
        for node in positions.nodes() {
            let shape = match node.position.map(|position| positions.leaf(position)) {
                Some(Leaf::Bytes(bytes)) => Node::boxed(self.names.name(bytes)),
                Some(Leaf::End(_)) if self.spec.rules.len() == 1 => Node::boxed("#"),
                Some(Leaf::End(rule)) => Node::boxed(format!("#{}", rule.number())),
                None => Node::circle(operator(node.node)),
            };
            let position = node.position.map(|position| position.to_string()).unwrap_or_default();
            let shape = shape.caption(&position).note(&set(&node.lastpos)).shaded(node.nullable);
            let parent = picture.add(Node { left_note: set(&node.firstpos), ..shape });
            node.children.iter().for_each(|&child| picture.connect(parent, NodeId(child), ""));
        }
        picture
    }

    /// Thompson's NFA.
    pub fn nfa(&self) -> Picture {
        self.nfa_within("the NFA", |_| true)
    }

    /// The part of the NFA that was built for one rule.
    pub fn nfa_of(&self, rule: RuleId) -> Picture {
        let title = format!("the part of the NFA for rule {}", rule.number());
        let part = self.nfa_within(&title, |owner| owner.is_none_or(|owner| owner == rule));
        Picture { kind: Kind::Diagram, ..part }
    }

    /// The DFA of the subset construction or of the direct one. Each state has its set below it.
    pub fn construction(&self, Construction { dfa, sets, .. }: &Construction) -> Picture {
        let name = |state: StateId| (state.letters(), set(&sets[state.index()]));
        self.dfa("the DFA before minimisation", dfa, &name, &|_, _| true)
    }

    /// The minimal DFA.
    pub fn minimal(&self) -> Picture {
        self.dfa("the minimal DFA", &self.automata.minimal, &numbered, &|_, _| true)
    }

    /// The part of the minimal DFA that a run from a start state through these states uses.
    pub fn minimal_along(&self, run: &[StateId]) -> Picture {
        let used: BTreeSet<_> = run.windows(2).map(|pair| (pair[0], pair[1])).collect();
        let is_used = |from, to| used.contains(&(from, to));
        let part = self.dfa("part of the minimal DFA", &self.automata.minimal, &numbered, &is_used);
        Picture { kind: Kind::Diagram, ..part }
    }

    fn nfa_within(&self, title: &str, shows: impl Fn(Option<RuleId>) -> bool) -> Picture {
        let nfa = &self.automata.nfa;
        let edges = |from: u32| {
            let state = &nfa.states()[from as usize];
            let on_byte = state.edge.map(|(bytes, to)| (self.names.name(bytes), to));
            let edges = state.epsilon.iter().map(|&to| ("ε".to_owned(), to)).chain(on_byte);
            edges.filter(|&(_, to)| shows(nfa.states()[to as usize].owner)).collect()
        };
        let node = |state: u32| self.state(state.to_string(), nfa.states()[state as usize].accepts);
        self.graph(title, |condition, line| Some(nfa.start(condition, line)), node, edges)
    }

    /// `name` gives a state's label and caption.
    fn dfa(
        &self,
        title: &str,
        dfa: &Dfa,
        name: &dyn Fn(StateId) -> (String, String),
        shows: &dyn Fn(StateId, StateId) -> bool,
    ) -> Picture {
        let edges = |from: StateId| {
            let mut edges = dfa.edges(from);
            edges.retain(|&(_, to)| shows(from, to));
            edges.sort_by_key(|&(_, to)| to);
            let all: Vec<ByteSet> = edges.iter().map(|&(bytes, _)| bytes).collect();
            let label = |bytes| self.names.label(Symbols { bytes, end: false }, &all);
            edges.iter().map(|&(bytes, to)| (label(bytes), to)).collect()
        };
        let node = |state: StateId| {
            let (label, caption) = name(state);
            self.state(label, dfa.accepts(state)).caption(&caption)
        };
        self.graph(title, |condition, line| dfa.start(condition, line), node, edges)
    }

    /// All that can be reached from the start states, in the order of the states.
    fn graph<S: Copy + Ord>(
        &self,
        title: &str,
        start: impl Fn(usize, bool) -> Option<S>,
        node: impl Fn(S) -> Node,
        edges: impl Fn(S) -> Vec<(String, S)>,
    ) -> Picture {
        let arrows = self.start_arrows(start);
        let mut reached = BTreeMap::new();
        let mut pending: Vec<S> = arrows.keys().copied().collect();
        while let Some(state) = pending.pop() {
            reached.entry(state).or_insert_with(|| {
                let edges = edges(state);
                pending.extend(edges.iter().map(|&(_, to)| to));
                edges
            });
        }
        let mut picture = Picture::graph(title);
        let arrow = |state| arrows.get(&state).map(|labels| labels.join("\n")).unwrap_or_default();
        let add = |&state: &S| (state, picture.add(node(state).start(&arrow(state))));
        let ids: BTreeMap<S, NodeId> = reached.keys().map(add).collect();
        for (from, edges) in &reached {
            edges.iter().for_each(|(label, to)| picture.connect(ids[from], ids[to], label));
        }
        picture
    }

    /// The labels of each start state. `^` marks one that serves only at the start of a line.
    fn start_arrows<S: Copy + Ord>(
        &self,
        start: impl Fn(usize, bool) -> Option<S>,
    ) -> BTreeMap<S, Vec<String>> {
        let mut arrows: BTreeMap<S, Vec<String>> = BTreeMap::new();
        for &condition in &self.conditions {
            let is_alone = self.conditions.len() == 1;
            let name = if is_alone { "start" } else { &self.spec.conditions[condition].name };
            let within = start(condition, false);
            let anchored = start(condition, true).filter(|&state| Some(state) != within);
            for (state, label) in [(within, name.to_owned()), (anchored, format!("{name} ^"))] {
                state.into_iter().for_each(|at| arrows.entry(at).or_default().push(label.clone()));
            }
        }
        arrows
    }

    fn state(&self, label: String, accepts: Option<RuleId>) -> Node {
        let Some(id) = accepts else { return Node::circle(label) };
        let rule = &self.spec.rules[id.index()];
        let action = match &rule.action.returns {
            Some(name) => format!("return {name}"),
            None if self.spec.rules.len() == 1 => String::new(),
            None => {
                let pattern = self.spec.text(&rule.span).chars().map(String::from);
                format!("rule {}: {}", id.number(), shortened(pattern, ""))
            }
        };
        Node::accepting(label).note(&action)
    }
}

fn numbered(state: StateId) -> (String, String) {
    (state.0.to_string(), String::new())
}

fn operator(node: regex::Node) -> &'static str {
    match node {
        regex::Node::Concat => "•",
        regex::Node::Union => "|",
        regex::Node::Star => "∗",
        regex::Node::Plus => "+",
        regex::Node::Optional => "?",
        regex::Node::Empty | regex::Node::Bytes(_) => "ε",
    }
}

fn set(members: &[u32]) -> String {
    format!("{{{}}}", shortened(members.iter().map(u32::to_string), ","))
}

fn shortened(items: impl Iterator<Item = String>, between: &str) -> String {
    let mut text = String::new();
    for item in items {
        text += if text.is_empty() { "" } else { between };
        if text.chars().count() > MOST_CHARACTERS {
            return text + "…";
        }
        text += &item;
    }
    text
}
