//! The product construction, by which `modes` and `specs` compare two scanners on all inputs.
//!
//! A scanner may read far past a token's end before it knows that end, so "the token has length
//! `n`" is not a fact that a finite state can hold. The proof therefore *marks* one byte of the
//! input and asks each side a finite question: does the first token end with the marked byte, and
//! if so, of what kind is it?
//!
//! ```text
//!   1 2̲ E + ;      yes, an Integer
//!   1 2 E̲ + ;      no
//! ```
//!
//! Two scanners give the same first token on every input exactly if they give the same answer on
//! every marked input. Each side answers with a finite automaton, so the pairs of their states can
//! all be visited; and breadth first, the first pair that disagrees has the shortest input.

use std::collections::{HashMap, HashSet, VecDeque};
use std::hash::Hash;
use std::iter::successors;

use super::Failure;
use super::utf8::Utf8;

/// A deterministic automaton over marked inputs.
pub(super) trait Side {
    type State: Clone + Eq + Hash;

    /// The state before any input. A mark there stands for a token of no bytes.
    fn start(&self, marked: bool) -> Self::State;

    fn read(&self, state: &Self::State, byte: u8, marked: bool) -> Self::State;

    /// Whether no state tells the two bytes apart.
    fn alike(&self, a: u8, b: u8) -> bool;

    /// The length of the first token, and what `answer` says of the state that a mark there leads to.
    fn first_token<T>(
        &self,
        input: &[u8],
        answer: impl Fn(&Self::State) -> Option<T>,
    ) -> Option<(usize, T)> {
        // All marks are tried at once. Only one is right, so two that reach one state are both
        // wrong.
        let mut unmarked = self.start(false);
        let mut marks = HashMap::from([(self.start(true), 0)]);
        for (length, &byte) in (1..).zip(input) {
            marks = marks.iter().map(|(state, &at)| (self.read(state, byte, false), at)).collect();
            marks.insert(self.read(&unmarked, byte, true), length);
            unmarked = self.read(&unmarked, byte, false);
        }
        marks.iter().find_map(|(state, &length)| Some((length, answer(state)?)))
    }
}

/// The pairs of states of two sides that marked inputs lead to, shortest input first.
pub(super) struct Product<'a, L: Side, R: Side> {
    sides: (&'a L, &'a R),
    /// One byte for each class of bytes that are alike to both sides.
    alphabet: Vec<u8>,
    seen: HashSet<Pair<L, R>>,
    queue: VecDeque<Pair<L, R>>,
    /// How each pair was first reached, in the order in which they were found.
    parents: Vec<Parent>,
    /// How many pairs have left the queue.
    visited: usize,
    limit: usize,
    /// Whether only valid UTF-8 is input.
    is_utf8: bool,
}

/// A state of each side, and what is known of the input itself.
type Pair<L, R> = (<L as Side>::State, <R as Side>::State, Progress);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Progress {
    has_mark: bool,
    utf8: Utf8,
}

#[derive(Clone, Copy)]
struct Parent {
    /// The pair before, and the byte that was read there.
    edge: Option<(usize, u8)>,
    has_mark: bool,
}

impl<'a, L: Side, R: Side> Product<'a, L, R> {
    pub(super) fn new(left: &'a L, right: &'a R, limit: usize, is_utf8: bool) -> Self {
        let mut alphabet: Vec<u8> = Vec::new();
        let alike = |a, b| right.alike(a, b) && left.alike(a, b) && (!is_utf8 || Utf8::alike(a, b));
        // Of the characters beyond ASCII, one that can be seen comes first.
        let (ascii, others) =
            bytes_by_legibility().into_iter().partition::<Vec<_>, _>(u8::is_ascii);
        for byte in ascii.into_iter().chain("é".bytes().filter(|_| is_utf8)).chain(others) {
            if !alphabet.iter().any(|&other| alike(byte, other)) {
                alphabet.push(byte);
            }
        }
        let (seen, queue, parents) = Default::default();
        let mut product = Self {
            sides: (left, right),
            alphabet,
            seen,
            queue,
            parents,
            visited: 0,
            limit,
            is_utf8,
        };
        for marked in [false, true] {
            let progress = Progress { has_mark: marked, utf8: Utf8::default() };
            product.reach((left.start(marked), right.start(marked), progress), None);
        }
        product
    }

    /// The next pair whose input has a mark, and may end here.
    pub(super) fn next(&mut self) -> Result<Option<Pair<L, R>>, Failure> {
        while let Some(pair) = self.queue.pop_front() {
            if self.parents.len() > self.limit {
                return Err(Failure::ProductTooLarge(self.limit));
            }
            self.expand(&pair);
            self.visited += 1;
            if pair.2.has_mark && pair.2.utf8.is_complete() {
                return Ok(Some(pair));
            }
        }
        Ok(None)
    }

    /// The shortest input that leads to the last pair.
    pub(super) fn input(&self) -> Vec<u8> {
        self.spell(self.path())
    }

    /// The same input, up to its mark.
    pub(super) fn lexeme(&self) -> Vec<u8> {
        self.spell(self.path().skip_while(|&(from, _)| self.parents[from].has_mark))
    }

    /// How many pairs have been found.
    pub(super) fn size(&self) -> usize {
        self.parents.len()
    }

    /// The edges that lead to the last pair, last first.
    fn path(&self) -> impl Iterator<Item = (usize, u8)> {
        successors(self.parents[self.visited - 1].edge, |&(from, _)| self.parents[from].edge)
    }

    fn spell(&self, path: impl Iterator<Item = (usize, u8)>) -> Vec<u8> {
        let mut bytes: Vec<u8> = path.map(|(_, byte)| byte).collect();
        bytes.reverse();
        bytes
    }

    fn expand(&mut self, (left, right, Progress { has_mark, utf8 }): &Pair<L, R>) {
        let marks: &[bool] = if *has_mark { &[false] } else { &[true, false] };
        for index in 0..self.alphabet.len() {
            let byte = self.alphabet[index];
            let utf8 = if self.is_utf8 { utf8.read(byte) } else { Some(*utf8) };
            let Some(utf8) = utf8 else { continue };
            for &marked in marks {
                let left = self.sides.0.read(left, byte, marked);
                let right = self.sides.1.read(right, byte, marked);
                let progress = Progress { has_mark: marked || *has_mark, utf8 };
                self.reach((left, right, progress), Some((self.visited, byte)));
            }
        }
    }

    fn reach(&mut self, pair: Pair<L, R>, edge: Option<(usize, u8)>) {
        // Neighbouring bytes often lead to the same pair, which saves looking it up.
        if self.queue.back() != Some(&pair) && !self.seen.contains(&pair) {
            self.parents.push(Parent { edge, has_mark: pair.2.has_mark });
            self.seen.insert(pair.clone());
            self.queue.push_back(pair);
        }
    }
}

/// Every byte, with those first that are easiest to read in a witness.
pub(super) fn bytes_by_legibility() -> Vec<u8> {
    let mut bytes: Vec<u8> = (0..=u8::MAX).collect();
    bytes.sort_by_key(|byte| match byte {
        b'a'..=b'z' => 0,
        b'A'..=b'Z' | b'0'..=b'9' => 1,
        b'!'..=b'~' => 2,
        b' ' => 3,
        b'\t' | b'\n' => 4,
        _ => 5,
    });
    bytes
}
