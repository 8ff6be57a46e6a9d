//! The Aho-Corasick trie of a set of keywords, with its failure function. `Picture::trie` draws it,
//! and proofs use it to follow reserved words.

use std::collections::VecDeque;
use std::iter::successors;

use super::Occurrence;

/// A tree with a state for each prefix of a keyword, and its failure function.
///
/// State 0 is the root. The others are numbered as the keywords are entered.
#[derive(Clone, Debug)]
pub struct Trie {
    states: Vec<State>,
}

#[derive(Clone, Debug, Default)]
struct State {
    edges: Vec<(u8, usize)>,
    depth: usize,
    failure: usize,
    keyword: Option<usize>,
    /// The nearest state along the failures in which a keyword ends.
    shorter: Option<usize>,
}

impl Trie {
    /// Enters the keywords in order. An empty one, or a repeat of an earlier one, is never found.
    pub fn new(keywords: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Self {
        let mut trie = Self { states: vec![State::default()] };
        for (index, keyword) in keywords.into_iter().enumerate() {
            let last = keyword.as_ref().iter().fold(0, |state, &byte| trie.enter(state, byte));
            if last > 0 {
                trie.states[last].keyword.get_or_insert(index);
            }
        }
        trie.compute_failures();
        trie
    }

    /// How many states it has, the root among them.
    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    /// The edges that leave a state, in the order in which they were entered.
    pub fn edges(&self, state: usize) -> &[(u8, usize)] {
        &self.states[state].edges
    }

    /// Where the edge on `byte` leads, if there is one.
    pub fn goto(&self, state: usize, byte: u8) -> Option<usize> {
        self.edges(state).iter().find(|&&(label, _)| label == byte).map(|&(_, target)| target)
    }

    /// The state of the longest proper suffix of this state's prefix that is itself a prefix.
    pub fn failure(&self, state: usize) -> usize {
        self.states[state].failure
    }

    /// The keyword that the edges from the root to this state spell, if they spell one.
    pub fn keyword(&self, state: usize) -> Option<usize> {
        self.states[state].keyword
    }

    /// The keywords that have just been read on reaching a state, longest first.
    pub fn output(&self, state: usize) -> impl Iterator<Item = usize> {
        self.endings(state).filter_map(|ending| ending.keyword)
    }

    /// Every occurrence of every keyword, in the order of their ends and then of their starts.
    pub fn search(&self, text: &[u8]) -> impl Iterator<Item = Occurrence> {
        let mut state = 0;
        (1..).zip(text).flat_map(move |(end, &byte)| {
            state = self.next(state, byte);
            self.endings(state).filter_map(move |ending| {
                Some(Occurrence { keyword: ending.keyword?, span: end - ending.depth..end })
            })
        })
    }

    fn endings(&self, state: usize) -> impl Iterator<Item = &State> {
        successors(Some(&self.states[state]), |state| Some(&self.states[state.shorter?]))
    }

    /// Fails until there is an edge on `byte`, and follows it. The root stays where it is.
    fn next(&self, state: usize, byte: u8) -> usize {
        let mut suffixes = successors(Some(state), |&at| (at > 0).then(|| self.failure(at)));
        suffixes.find_map(|suffix| self.goto(suffix, byte)).unwrap_or(0)
    }

    fn enter(&mut self, state: usize, byte: u8) -> usize {
        self.goto(state, byte).unwrap_or_else(|| {
            let target = self.states.len();
            self.states.push(State { depth: self.states[state].depth + 1, ..State::default() });
            self.states[state].edges.push((byte, target));
            target
        })
    }

    /// Breadth first, since a state fails to a shallower one.
    fn compute_failures(&mut self) {
        let mut queue: VecDeque<usize> = self.edges(0).iter().map(|&(_, child)| child).collect();
        while let Some(parent) = queue.pop_front() {
            for (byte, child) in self.edges(parent).to_vec() {
                let failure = self.next(self.failure(parent), byte);
                let suffix = &self.states[failure];
                self.states[child].shorter = suffix.keyword.map(|_| failure).or(suffix.shorter);
                self.states[child].failure = failure;
                queue.push_back(child);
            }
        }
    }
}
