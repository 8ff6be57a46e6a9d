//! Runs an [`Extended`] expression as Perl and the `regex` crate do, with all choices at once.
//! `resolve` and the groups of `#[derive(Lex)]` make automata from it.
//!
//! A *thread* is a place in the expression. Threads are kept in order of preference: a greedy
//! repetition prefers to go round again, and a lazy one to leave. So a list of them is a DFA state.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use regex_syntax::hir::Look;

use super::extended::{Extended, Op};
use super::{ByteSet, Limit, Node};

/// The most states of one expression's automaton.
const MAX_STATES: usize = 20_000;

/// The most places that making it may visit.
const MAX_VISITS: usize = 50_000_000;

/// The place after the whole expression.
const MATCHED: usize = usize::MAX;

/// Which of several matches counts.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Choice {
    /// The longest, so the order of threads does not matter.
    Longest,
    /// The preferred one, so a match ends the threads after it.
    Preferred,
    /// The preferred one of those that end at a given place.
    #[cfg(feature = "derive")]
    OfGivenLength,
}

/// An expression whose places are linked. Place `2n` is before node `n`, and `2n + 1` after its child.
pub(crate) struct Program<'e> {
    ops: &'e [Op],
    /// For each node, the place before its first child, and the place after the node.
    links: Vec<[usize; 2]>,
    choice: Choice,
    has_assertions: bool,
    /// Ranges of bytes within which all bytes act alike.
    pub(super) ranges: Vec<RangeInclusive<u8>>,
    /// For each place, the last step that visited it.
    visited: Vec<usize>,
    steps: usize,
    visits: usize,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Threads {
    places: Vec<usize>,
    /// A byte that assertions cannot tell from the last one read.
    before: u8,
}

/// Where a thread came from in one step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Origin {
    /// The index of the thread that it continues.
    pub(crate) parent: usize,
    /// Bit `2n` is set if it entered group `n` before reading, and bit `2n + 1` if it left it.
    pub(crate) marks: u64,
}

/// What some threads do before a byte, or before the end of the text.
pub(crate) struct Step<S> {
    /// The threads after the byte.
    pub(crate) next: S,
    pub(crate) origins: Vec<Origin>,
    /// The preferred thread that matches before the byte.
    pub(crate) matched: Option<Origin>,
}

/// A state of an automaton. The states that it leads to are given by index.
pub(crate) struct State {
    pub(super) threads: Threads,
    pub(crate) moves: Vec<(RangeInclusive<u8>, Step<Option<usize>>)>,
    #[cfg_attr(not(feature = "derive"), allow(dead_code))]
    pub(crate) matched_at_end: Option<Origin>,
}

impl<'e> Program<'e> {
    pub(crate) fn new(expression: &'e Extended, choice: Choice) -> Self {
        let ops = &expression.0[..];
        let (mut links, mut stack) = (vec![[0, MATCHED]; ops.len()], Vec::new());
        for (index, op) in ops.iter().enumerate() {
            let children = stack.len() - op.arity();
            links[index][0] = 2 * stack.get(children).unwrap_or(&index);
            stack.truncate(children);
            stack.push(index);
        }
        // A node's last child comes just before it.
        for (index, op) in ops.iter().enumerate().rev().filter(|(_, op)| op.arity() > 0) {
            let [first, after] = links[index];
            links[index - 1][1] = after;
            links[first / 2][1] = match op {
                Op::Plain(Node::Concat) => 2 * (index - 1),
                Op::Plain(Node::Union | Node::Optional) | Op::Lazy(Node::Optional) => after,
                _ => 2 * index + 1,
            };
        }
        let has_assertions = expression.has_assertions();
        let (ranges, visited) = (ranges(ops, has_assertions), vec![0; 2 * ops.len()]);
        Self { ops, links, choice, has_assertions, ranges, visited, steps: 0, visits: 0 }
    }

    /// The one thread at the start.
    pub(super) fn start(&self) -> Threads {
        Threads { places: vec![2 * (self.ops.len() - 1)], before: b' ' }
    }

    /// The states of its DFA. The start comes first.
    pub(crate) fn automaton(&mut self) -> Result<Vec<State>, Limit> {
        let start = self.start();
        let (mut found, mut states) = (vec![start.clone()], Vec::new());
        let mut indices = HashMap::from([(start, 0)]);
        while let Some(threads) = found.get(states.len()).cloned() {
            let mut moves = Vec::new();
            for range in self.ranges.clone() {
                let Step { next, origins, matched } = self.step(&threads, Some(*range.start()))?;
                let next = (!next.places.is_empty()).then(|| {
                    *indices.entry(next).or_insert_with_key(|next| {
                        found.push(next.clone());
                        found.len() - 1
                    })
                });
                moves.push((range, Step { next, origins, matched }));
            }
            if found.len() > MAX_STATES {
                return Err(Limit::States(MAX_STATES));
            }
            let matched_at_end = self.step(&threads, None)?.matched;
            states.push(State { threads, moves, matched_at_end });
        }
        Ok(states)
    }

    pub(super) fn step(
        &mut self,
        from: &Threads,
        byte: Option<u8>,
    ) -> Result<Step<Threads>, Limit> {
        let next = Threads { places: Vec::new(), before: self.stand_in(byte.unwrap_or(0)) };
        let mut step = Step { next, origins: Vec::new(), matched: None };
        let start = |(parent, &place)| (place, Origin { parent, marks: 0 });
        let mut pending = Vec::from_iter(from.places.iter().enumerate().rev().map(start));
        self.steps += 1;
        while let Some((place, mut origin)) = pending.pop() {
            self.visits += 1;
            if place == MATCHED {
                step.matched.get_or_insert(origin);
                if self.choice == Choice::Preferred {
                    break;
                }
                continue;
            }
            if std::mem::replace(&mut self.visited[place], self.steps) == self.steps {
                continue;
            }
            let (op, [child, after]) = (self.ops[place / 2], self.links[place / 2]);
            let is_before = place % 2 == 0;
            let choices: &[usize] = match op {
                Op::Plain(Node::Bytes(set)) => {
                    if byte.is_some_and(|byte| set.contains(byte))
                        && !step.next.places.contains(&after)
                    {
                        step.next.places.push(after);
                        step.origins.push(origin);
                        self.visits += step.origins.len() / 16;
                    }
                    &[]
                }
                Op::Assert(look) if !holds(look, from.before, byte) => &[],
                Op::Assert(_) | Op::Plain(Node::Empty) => &[after],
                Op::Group(number) => {
                    origin.marks |= 1 << (2 * number + u8::from(!is_before));
                    &[if is_before { child } else { after }]
                }
                Op::Plain(Node::Concat | Node::Plus) | Op::Lazy(Node::Plus) if is_before => {
                    &[child]
                }
                Op::Plain(Node::Union) => &[child, place - 2],
                Op::Plain(_) => &[child, after],
                Op::Lazy(_) => &[after, child],
            };
            pending.extend(choices.iter().rev().map(|&place| (place, origin)));
        }
        if self.choice == Choice::Longest {
            step.next.places.sort_unstable();
        }
        if self.visits > MAX_VISITS { Err(Limit::StateSets(MAX_STATES)) } else { Ok(step) }
    }

    fn stand_in(&self, byte: u8) -> u8 {
        match byte {
            b'\n' | b'\r' if self.has_assertions => byte,
            _ if self.has_assertions && is_word(byte) => b'a',
            _ => b' ',
        }
    }
}

impl Threads {
    pub(super) fn is_empty(&self) -> bool {
        self.places.is_empty()
    }
}

fn ranges(ops: &[Op], has_assertions: bool) -> Vec<RangeInclusive<u8>> {
    let sets = ops.iter().filter_map(|op| match op {
        Op::Plain(Node::Bytes(set)) => Some(*set),
        _ => None,
    });
    let mut sets = Vec::from_iter(sets);
    if has_assertions {
        let words = (0..=u8::MAX).filter(|&byte| is_word(byte)).collect();
        sets.extend([words, ByteSet::single(b'\n'), ByteSet::single(b'\r')]);
    }
    sets.sort_unstable();
    sets.dedup();
    let all = Vec::from_iter(0..=u8::MAX);
    let alike = |&a: &u8, &b: &u8| sets.iter().all(|set| set.contains(a) == set.contains(b));
    all.chunk_by(alike).map(|bytes| bytes[0]..=bytes[bytes.len() - 1]).collect()
}

/// Whether an assertion holds between two bytes. Words are those of ASCII.
fn holds(look: Look, before: u8, after: Option<u8>) -> bool {
    let words = (is_word(before), after.is_some_and(is_word));
    let splits_line_end = (before, after) == (b'\r', Some(b'\n'));
    match look {
        Look::End => after.is_none(),
        Look::StartLF => before == b'\n',
        Look::EndLF => matches!(after, None | Some(b'\n')),
        Look::StartCRLF => matches!(before, b'\n' | b'\r') && !splits_line_end,
        Look::EndCRLF => matches!(after, None | Some(b'\n' | b'\r')) && !splits_line_end,
        Look::WordAscii => words.0 != words.1,
        Look::WordAsciiNegate => words.0 == words.1,
        Look::WordStartAscii => words == (false, true),
        Look::WordEndAscii => words == (true, false),
        Look::WordStartHalfAscii => !words.0,
        Look::WordEndHalfAscii => !words.1,
        _ => false,
    }
}

fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}
