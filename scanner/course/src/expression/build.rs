//! Thompson's construction for course notation. A complement goes through the subset construction,
//! and intersection and difference through De Morgan's laws.

use super::postfix::Node;
use crate::alphabet::Alphabet;
use crate::automaton::{Automaton, State};
use crate::problem::Problem;
use crate::reader::Reader;
use crate::subsets::{Subsets, work_allowed};

/// What a state costs to copy into or out of a complement, in the units of [`Subsets::spend`].
const WORK_PER_STATE_KEPT: usize = 25;

/// The automaton of a subtree. Its states are all those from `first` to the next piece.
#[derive(Clone, Copy)]
struct Piece {
    first: usize,
    start: usize,
    end: usize,
}

struct Builder<'a> {
    reader: &'a Reader,
    alphabet: Alphabet,
    states: Vec<State>,
    pieces: Vec<Piece>,
    /// All complements share the work that one construction may do.
    work_left: usize,
}

pub(super) fn automaton(nodes: &[Node], reader: &Reader) -> Result<Automaton, Problem> {
    let symbol = |node: &Node| if let Node::Symbol(symbol) = *node { Some(symbol) } else { None };
    let alphabet =
        reader.alphabet.clone().unwrap_or_else(|| nodes.iter().filter_map(symbol).collect());
    let (states, pieces) = Default::default();
    let work_left = work_allowed(&reader.limits);
    let mut builder = Builder { reader, alphabet, states, pieces, work_left };
    for &node in nodes {
        let piece = builder.piece(node)?;
        builder.pieces.push(piece);
    }
    let whole = builder.pop();
    Ok(builder.take(whole))
}

impl Builder<'_> {
    fn piece(&mut self, node: Node) -> Result<Piece, Problem> {
        Ok(match node {
            Node::EmptySet => self.new_piece(self.states.len()),
            Node::EmptyString => {
                let piece = self.new_piece(self.states.len());
                self.link(&[(piece.start, piece.end)]);
                piece
            }
            Node::Symbol(symbol) => {
                let piece = self.new_piece(self.states.len());
                self.states[piece.start].moves.push((symbol, piece.end));
                piece
            }
            Node::Star | Node::Plus | Node::Optional => {
                let inner = self.pop();
                let piece = self.new_piece(inner.first);
                self.link(&[(piece.start, inner.start), (inner.end, piece.end)]);
                self.link((node != Node::Plus).then_some((piece.start, piece.end)).as_slice());
                self.link((node != Node::Optional).then_some((inner.end, inner.start)).as_slice());
                piece
            }
            Node::Concatenation => {
                let (right, left) = (self.pop(), self.pop());
                self.link(&[(left.end, right.start)]);
                Piece { end: right.end, ..left }
            }
            Node::Union => {
                let (right, left) = (self.pop(), self.pop());
                self.union(left, right)
            }
            Node::Complement => {
                let inner = self.pop();
                self.complement(inner)?
            }
            // r ∩ s is ¬(¬r ∪ ¬s), and r ∖ s is ¬(¬r ∪ s).
            Node::Intersection | Node::Difference => {
                let (right, left) = (self.pop(), self.pop());
                let right = self.take(right);
                let left = self.complement(left)?;
                let mut right = self.put(right.states);
                if node == Node::Intersection {
                    right = self.complement(right)?;
                }
                let either = self.union(left, right);
                self.complement(either)?
            }
        })
    }

    fn pop(&mut self) -> Piece {
        self.pieces.pop().expect("the parser gives each operator its operands")
    }

    /// Adds a start and an end to the states from `first` on.
    fn new_piece(&mut self, first: usize) -> Piece {
        let start = self.states.len();
        self.states.extend([State::default(), State::default()]);
        Piece { first, start, end: start + 1 }
    }

    fn link(&mut self, moves: &[(usize, usize)]) {
        moves.iter().for_each(|&(from, to)| self.states[from].epsilon.push(to));
    }

    fn union(&mut self, left: Piece, right: Piece) -> Piece {
        let piece = self.new_piece(left.first);
        self.link(&[(piece.start, left.start), (left.end, piece.end)]);
        self.link(&[(piece.start, right.start), (right.end, piece.end)]);
        piece
    }

    fn complement(&mut self, last: Piece) -> Result<Piece, Problem> {
        let inner = self.take(last);
        let mut subsets = Subsets::new(&inner, &self.alphabet, &self.reader.limits);
        subsets.work_left = self.work_left;
        let rows = subsets.all_rows()?;
        subsets.spend((inner.states.len() + rows.len()) * WORK_PER_STATE_KEPT)?;
        self.work_left = subsets.work_left;
        let state = |(set, row): (usize, Vec<usize>)| State {
            is_start: set == 0,
            is_accepting: !subsets.accepts(set),
            moves: self.alphabet.symbols().iter().copied().zip(row).collect(),
            ..State::default()
        };
        let states = rows.into_iter().enumerate().map(state).collect();
        Ok(self.put(states))
    }

    /// Takes the last piece out, as an automaton of its own.
    fn take(&mut self, Piece { first, start, end }: Piece) -> Automaton {
        self.states[start].is_start = true;
        self.states[end].is_accepting = true;
        let mut states = self.states.split_off(first);
        states.iter_mut().for_each(|state| renumber(state, |to| to - first));
        Automaton::of_expression(states, Some(&self.alphabet))
    }

    /// Makes the states of an automaton the last piece.
    fn put(&mut self, states: Vec<State>) -> Piece {
        let piece = self.new_piece(self.states.len());
        let first = self.states.len();
        for (index, mut state) in (first..).zip(states) {
            renumber(&mut state, |to| to + first);
            state.epsilon.extend(std::mem::take(&mut state.is_accepting).then_some(piece.end));
            self.link(
                std::mem::take(&mut state.is_start).then_some((piece.start, index)).as_slice(),
            );
            self.states.push(state);
        }
        piece
    }
}

fn renumber(state: &mut State, new: impl Fn(usize) -> usize) {
    let targets = state.moves.iter_mut().map(|(_, to)| to).chain(&mut state.epsilon);
    targets.for_each(|to| *to = new(*to));
}
