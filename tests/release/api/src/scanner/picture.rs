//! `retract_scanner::picture`.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use retract_scanner::KindInfo;
use retract_scanner::automata::{Construction, Positions, RuleId, StateId};
use retract_scanner::diagram::{Mode, TooManyStates};
use retract_scanner::picture::{ModePictures, Node, NodeId, Picture, SpecPictures, TooLargeToDraw};
use retract_scanner::spec::{Automata, Spec};

use crate::checks::*;

fn spec_pictures<'a>() {
    let _: fn(&'a Spec, &'a Automata) -> SpecPictures<'a> = SpecPictures::<'a>::new;
    let _: fn(SpecPictures<'a>, usize) -> SpecPictures<'a> = SpecPictures::<'a>::in_condition;
    let _: fn(&SpecPictures<'a>, &Positions) -> Picture = SpecPictures::<'a>::tree;
    let _: fn(&SpecPictures<'a>) -> Picture = SpecPictures::<'a>::nfa;
    let _: fn(&SpecPictures<'a>, RuleId) -> Picture = SpecPictures::<'a>::nfa_of;
    let _: fn(&SpecPictures<'a>, &Construction) -> Picture = SpecPictures::<'a>::construction;
    let _: fn(&SpecPictures<'a>) -> Picture = SpecPictures::<'a>::minimal;
    let _: fn(&SpecPictures<'a>, &[StateId]) -> Picture = SpecPictures::<'a>::minimal_along;
}
implements!(['a] SpecPictures<'a>: AutoTraits);

const _: fn(&Mode, &[KindInfo]) -> Result<ModePictures, TooManyStates> = ModePictures::new;
fn mode_pictures_names(this: &ModePictures) -> impl Iterator<Item = &str> {
    ModePictures::names(this)
}
const _: fn(&ModePictures, &str) -> Option<Picture> = ModePictures::diagram;
const _: fn(&ModePictures, &str) -> Option<Picture> = ModePictures::keyword;
const _: fn(&ModePictures) -> Picture = ModePictures::all;
const _: fn(&ModePictures) -> Picture = ModePictures::combined;
implements!(ModePictures: AutoTraits);

implements!(TooLargeToDraw: Clone + Copy + Debug + PartialEq + Eq + Display + Error + AutoTraits);

fn picture_trie<T1: AsRef<str>>() {
    let _: fn(&[T1]) -> Picture = Picture::trie;
}
const _: fn(&str) -> Picture = Picture::tree;
const _: fn(&mut Picture, Node) -> NodeId = Picture::add;
const _: fn(&mut Picture, NodeId, NodeId, &str) = Picture::connect;
const _: fn(&Picture) -> usize = Picture::node_count;
const _: fn(&Picture) -> Result<String, TooLargeToDraw> = Picture::to_svg;
const _: fn(&Picture) -> String = Picture::to_dot;
const _: fn(&Picture) -> String = Picture::to_mermaid;
implements!(Picture: Clone + Debug + AutoTraits);

implements!(NodeId: Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash + AutoTraits);

fn node_boxed<T1: AsRef<str>>() {
    let _: fn(T1) -> Node = Node::boxed;
}
const _: fn(Node, bool) -> Node = Node::shaded;
implements!(Node: Clone + Debug + Default + AutoTraits);
