//! [`ModePictures`]: each hand-written diagram of a mode as a [`Picture`], recovered from its code.
//! `retract draw` asks for them, and traces take their state numbers from here.

use std::collections::HashMap;

use super::labels::{SetNames, Symbols};
use super::{Node, NodeId, Picture};
use crate::diagram::{Mode, Recovered, Step, TooManyStates};
use crate::regex::ByteSet;
use crate::{KindId, KindInfo};

/// The pictures of one mode's diagrams.
///
/// A state has the number that its diagram gives it, or else the next that is free in the mode. So
/// it has the same number in every picture and every trace.
pub struct ModePictures {
    mode: &'static str,
    /// The diagrams in the order in which they are tried, and then those of the reserved words.
    pub(crate) diagrams: Vec<Numbered>,
    /// How many come before those of the reserved words.
    pub(crate) listed: usize,
}

/// A diagram in which each way to accept is a state, as in the textbook.
pub(crate) struct Numbered {
    pub(crate) recovered: Recovered,
    /// The states of the code in their order, and then the accepting ones.
    nodes: Vec<Node>,
    /// For each state of the code, its edges with the nodes that they lead to.
    edges: Vec<Vec<(Symbols, usize)>>,
}

/// Gives out the numbers of states.
struct Numbering {
    free: u32,
    /// How often each number has been asked for. A book may draw as one what the code keeps apart.
    uses: HashMap<u32, usize>,
}

impl ModePictures {
    /// Recovers the diagrams of a mode, whose tokens are of these kinds.
    ///
    /// # Errors
    ///
    /// If a diagram has too many states.
    pub fn new(mode: &Mode, kinds: &[KindInfo]) -> Result<Self, TooManyStates> {
        let mut recovered = mode.recover()?;
        let listed = recovered.len();
        recovered.extend(mode.recover_keywords());
        let identifier = mode.reserved().map(|names| names.identifier());
        let action = |kind: KindId| {
            let name = kinds.get(kind.index()).map_or("?", |info| &info.name);
            let or_reserved = if identifier == Some(kind) { "\nor a reserved word" } else { "" };
            format!("return {name}{or_reserved}")
        };
        let mut numbers = Numbering::after(&recovered);
        let number = |diagram| Numbered::new(diagram, &mut numbers, &action);
        let diagrams = recovered.into_iter().map(number).collect();
        Ok(Self { mode: mode.name(), diagrams, listed })
    }

    /// The names of the diagrams, in the order in which they are tried.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.diagrams[..self.listed].iter().map(|diagram| &*diagram.recovered.name)
    }

    /// The diagram with this name.
    pub fn diagram(&self, name: &str) -> Option<Picture> {
        Self::named(&self.diagrams[..self.listed], name)
    }

    /// The diagram that [`Keywords::Diagrams`](crate::Keywords) tries for a reserved word.
    pub fn keyword(&self, word: &str) -> Option<Picture> {
        Self::named(&self.diagrams[self.listed..], word)
    }

    /// All diagrams, one under another.
    pub fn all(&self) -> Picture {
        let mut picture = Picture::diagram(&format!("the diagrams of the mode {}", self.mode));
        for diagram in &self.diagrams[..self.listed] {
            diagram.add_to(&mut picture, Some(&diagram.recovered.name));
        }
        picture
    }

    /// All diagrams with one start state, as the engine `combined` runs them. An edge is dashed if
    /// it is taken only after an earlier diagram has failed.
    pub fn combined(&self) -> Picture {
        let mut picture =
            Picture::diagram(&format!("the combined diagram of the mode {}", self.mode));
        let diagrams = &self.diagrams[..self.listed];
        let label = diagrams.first().map_or("0", |first| first.number(0));
        let start = picture.add(Node::circle(label).start("start"));
        // The bytes that an earlier diagram starts with, and those on which it cannot fail.
        let (mut tried, mut settled) = (ByteSet::default(), ByteSet::default());
        let mut edges = Vec::new();
        for diagram in diagrams {
            let first_edges = diagram.edges[0].iter();
            if first_edges.clone().all(|(on, _)| on.bytes.iter().all(|b| settled.contains(b))) {
                continue;
            }
            let (nodes, may_fail) = (diagram.add_to(&mut picture, None), diagram.may_fail());
            for &(on, to) in first_edges {
                for is_retry in [false, true] {
                    let open = |&b: &u8| !settled.contains(b) && tried.contains(b) == is_retry;
                    edges.push((on.bytes.iter().filter(open).collect(), nodes[to], is_retry));
                }
                tried = tried.union(on.bytes);
                settled = if may_fail[to] { settled } else { settled.union(on.bytes) };
            }
        }
        edges.retain(|(bytes, ..): &(ByteSet, _, _)| !bytes.is_empty());
        let firsts = edges.iter().filter(|&&(.., is_retry)| !is_retry);
        let (names, all) = (SetNames::common(), Vec::from_iter(firsts.map(|edge| edge.0)));
        for (bytes, to, is_retry) in edges {
            match to {
                Some(to) if is_retry => picture.connect_dashed(start, to, &names.name(bytes)),
                Some(to) => {
                    picture.connect(start, to, &names.label(Symbols { bytes, end: false }, &all));
                }
                None => {}
            }
        }
        picture
    }

    fn named(diagrams: &[Numbered], name: &str) -> Option<Picture> {
        let diagram = diagrams.iter().find(|diagram| diagram.recovered.name == name)?;
        let mut picture = Picture::diagram(&format!("the diagram {name}"));
        diagram.add_to(&mut picture, Some("start"));
        Some(picture)
    }
}

impl Numbered {
    fn new(
        recovered: Recovered,
        numbers: &mut Numbering,
        action: &dyn Fn(KindId) -> String,
    ) -> Self {
        let states = recovered.states.iter().enumerate();
        let mut nodes: Vec<Node> = states
            .map(|(index, state)| {
                // A name that is a mere count, or says what the arrow says, would be clutter.
                let is_informative = index > 0 && state.name.parse::<usize>().is_err();
                let caption = if is_informative { &*state.name } else { "" };
                let caption = caption.replacen(" { ", "\n", 1).replace(" }", "");
                Node::circle(numbers.label(state.number)).caption(&caption)
            })
            .collect();
        let mut accepting = HashMap::new();
        let mut edges = vec![Vec::<(Symbols, usize)>::new(); nodes.len()];
        for (index, (state, edges)) in recovered.states.iter().zip(&mut edges).enumerate() {
            for c in (0..=u8::MAX).map(Some).chain([None]) {
                let mut accept = |stars: usize, kind: KindId| {
                    let given = state.accepting_numbers.iter().find(|pair| pair.0 == kind);
                    let number = given.map(|&(_, number)| number);
                    // States share an accepting node only if it is numbered: long edges are hard to follow.
                    *accepting.entry((number.ok_or(index), stars, kind)).or_insert_with(|| {
                        let node = Node::accepting(numbers.label(number)).note(&action(kind));
                        nodes.push(node.retracting(stars));
                        nodes.len() - 1
                    })
                };
                let to = match state.step(c) {
                    Step::Go(next) => next,
                    Step::Accept(kind) => accept(0, kind),
                    Step::Retract(count, kind) => accept(count, kind),
                    Step::Fail => continue,
                };
                let edge = edges.iter().position(|edge| edge.1 == to).unwrap_or_else(|| {
                    edges.push((Symbols::default(), to));
                    edges.len() - 1
                });
                edges[edge].0.insert(c);
            }
            // The book puts `other` last.
            edges.sort_by_key(|(on, _)| on.bytes.len() > 128);
        }
        Self { recovered, nodes, edges }
    }

    /// The label of a state of the code, or of a node from [`target`](Self::target).
    pub(crate) fn number(&self, node: usize) -> &str {
        &self.nodes[node].label
    }

    /// The node to which a state's edge on `c` leads.
    pub(crate) fn target(&self, state: usize, c: Option<u8>) -> Option<usize> {
        self.edges[state].iter().find(|(on, _)| on.contains(c)).map(|&(_, to)| to)
    }

    /// Adds the nodes and edges. With no label for a start arrow, the start state is left out
    /// unless an edge leads back to it.
    fn add_to(&self, picture: &mut Picture, start: Option<&str>) -> Vec<Option<NodeId>> {
        let has_start = start.is_some() || self.edges.iter().flatten().any(|edge| edge.1 == 0);
        let mut add = |(index, node): (usize, &Node)| match index {
            0 => has_start.then(|| picture.add(node.clone().start(start.unwrap_or_default()))),
            _ => Some(picture.add(node.clone())),
        };
        let nodes: Vec<_> = self.nodes.iter().enumerate().map(&mut add).collect();
        let names = SetNames::common();
        for (edges, from) in self.edges.iter().zip(&nodes) {
            let all: Vec<ByteSet> = edges.iter().map(|(on, _)| on.bytes).collect();
            for &(on, to) in edges {
                if let (Some(from), Some(to)) = (*from, nodes[to]) {
                    picture.connect(from, to, &names.label(on, &all));
                }
            }
        }
        nodes
    }

    /// For each node, whether some input makes the diagram fail from there.
    fn may_fail(&self) -> Vec<bool> {
        let is_partial = |edges: &Vec<(Symbols, usize)>| {
            edges.iter().map(|(on, _)| on.bytes.len() + usize::from(on.end)).sum::<usize>() < 257
        };
        let mut fails: Vec<bool> = self.edges.iter().map(is_partial).collect();
        fails.resize(self.nodes.len(), false);
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for (state, edges) in self.edges.iter().enumerate().rev() {
                if !fails[state] && edges.iter().any(|&(_, to)| fails[to]) {
                    (fails[state], has_changed) = (true, true);
                }
            }
        }
        fails
    }
}

impl Numbering {
    fn after(diagrams: &[Recovered]) -> Self {
        let states = diagrams.iter().flat_map(|diagram| &diagram.states);
        let given = states.flat_map(|state| {
            state.accepting_numbers.iter().map(|&(_, number)| number).chain(state.number)
        });
        Self { free: given.max().map_or(0, |last| last.saturating_add(1)), uses: HashMap::new() }
    }

    fn label(&mut self, given: Option<u32>) -> String {
        let number = given.unwrap_or(self.free);
        self.free = self.free.saturating_add(u32::from(given.is_none()));
        let uses = self.uses.entry(number).or_default();
        *uses += 1;
        match *uses {
            ..=3 => format!("{number}{}", "′".repeat(*uses - 1)),
            _ => format!("{number}.{uses}"),
        }
    }
}
