//! Turns a class of characters into an expression over the bytes of their UTF-8 forms. `class` calls it
//! under `%option unicode`, so that the automata need only know bytes.

use regex_syntax::hir::ClassUnicode;
use regex_syntax::utf8::{Utf8Range, Utf8Sequence, Utf8Sequences};

use super::{ByteSet, Node};

/// The tree, in postfix order, that matches one character of `class`.
pub(super) fn encode(class: &ClassUnicode) -> Vec<Node> {
    let sequences: Vec<Utf8Sequence> =
        class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end())).collect();
    if sequences.is_empty() {
        return vec![Node::Bytes(ByteSet::default())];
    }
    trie(&sequences.iter().map(Utf8Sequence::as_slice).collect::<Vec<_>>())
}

/// Shares the beginnings of sorted sequences, and joins first bytes that have the same endings.
/// This recurs once for each byte of a character, so at most four deep.
fn trie(sequences: &[&[Utf8Range]]) -> Vec<Node> {
    let mut branches: Vec<(ByteSet, Vec<Node>)> = Vec::new();
    for group in sequences.chunk_by(|a, b| a[0] == b[0]) {
        let first: ByteSet = (group[0][0].start..=group[0][0].end).collect();
        let rests = group.iter().map(|sequence| &sequence[1..]);
        let ending = trie(&rests.filter(|rest| !rest.is_empty()).collect::<Vec<_>>());
        match branches.iter_mut().find(|(_, other)| *other == ending) {
            Some((set, _)) => *set = set.union(first),
            None => branches.push((first, ending)),
        }
    }
    union(&branches)
}

fn union(branches: &[(ByteSet, Vec<Node>)]) -> Vec<Node> {
    match branches {
        [] => Vec::new(),
        [(first, ending)] if ending.is_empty() => vec![Node::Bytes(*first)],
        [(first, ending)] => [&[Node::Bytes(*first)], &ending[..], &[Node::Concat]].concat(),
        _ => {
            let (left, right) = branches.split_at(branches.len() / 2);
            [union(left), union(right), vec![Node::Union]].concat()
        }
    }
}
