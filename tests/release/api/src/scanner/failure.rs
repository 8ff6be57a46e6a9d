//! `retract_scanner::failure`.

use std::fmt::Debug;
use std::ops::Range;
use retract_scanner::failure::{KnuthMorrisPratt, Occurrence, Trie};

use crate::checks::*;

fn knuth_morris_pratt_new<T1: AsRef<[u8]>>() {
    let _: fn(T1) -> KnuthMorrisPratt = KnuthMorrisPratt::new;
}
const _: fn(&KnuthMorrisPratt) -> &[usize] = KnuthMorrisPratt::failure;
fn knuth_morris_pratt_search(this: &KnuthMorrisPratt, text: &[u8]) -> impl Iterator<Item =
    Occurrence> {
    KnuthMorrisPratt::search(this, text)
}
implements!(KnuthMorrisPratt: Clone + Debug + AutoTraits);

fn trie_new<T1: AsRef<[u8]>, T2: IntoIterator<Item = T1>>() {
    let _: fn(T2) -> Trie = Trie::new;
}
const _: fn(&Trie) -> usize = Trie::state_count;
const _: fn(&Trie, usize) -> &[(u8, usize)] = Trie::edges;
const _: fn(&Trie, usize, u8) -> Option<usize> = Trie::goto;
const _: fn(&Trie, usize) -> usize = Trie::failure;
const _: fn(&Trie, usize) -> Option<usize> = Trie::keyword;
fn trie_output(this: &Trie, state: usize) -> impl Iterator<Item = usize> {
    Trie::output(this, state)
}
fn trie_search(this: &Trie, text: &[u8]) -> impl Iterator<Item = Occurrence> {
    Trie::search(this, text)
}
implements!(Trie: Clone + Debug + AutoTraits);

fields!(Occurrence { keyword: usize, span: Range<usize> });
implements!(Occurrence: Clone + Debug + PartialEq + Eq + AutoTraits);
