//! `retract_scanner::automata`.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::RangeInclusive;
use retract_scanner::automata::{
    ByteClasses, Construction, Dfa, Leaf, Nfa, NfaState, Positions, Round, RuleId, RuleSet, Split,
    StateId, TooLarge, TreeNode, direct_construction, minimisation_rounds, minimise,
    subset_construction,
};
use retract_scanner::regex::{ByteSet, Limit, Limits, Node, Pattern};
use retract_scanner::table::Trailing;

use crate::checks::*;

const _: fn(&ByteClasses) -> usize = ByteClasses::count;
const _: fn(&ByteClasses, u8) -> usize = ByteClasses::class_of;
const _: fn(&ByteClasses, usize) -> ByteSet = ByteClasses::bytes;
const _: fn(&ByteClasses, usize) -> u8 = ByteClasses::example;
implements!(ByteClasses: Clone + Debug + PartialEq + Eq + AutoTraits);

fields!(Construction { dfa: Dfa, sets: Vec<Vec<u32>> });
implements!(Construction: Clone + Debug + AutoTraits);

fields!(TooLarge { rule: RuleId, limit: Limit });
implements!(TooLarge: Clone + Copy + Debug + PartialEq + Eq + Display + Error + AutoTraits);

const _: fn(&Positions, &Limits) -> Result<Construction, TooLarge> = direct_construction;
const _: fn(&Nfa, &Limits) -> Result<Construction, TooLarge> = subset_construction;

const _: fn(&Dfa) -> usize = Dfa::state_count;
fn dfa_states(this: &Dfa) -> impl Iterator<Item = StateId> + use<> { Dfa::states(this) }
const _: fn(&Dfa) -> &ByteClasses = Dfa::classes;
const _: fn(&Dfa, usize, bool) -> Option<StateId> = Dfa::start;
const _: fn(&Dfa, StateId, u8) -> Option<StateId> = Dfa::next;
const _: fn(&Dfa, StateId) -> &[Option<StateId>] = Dfa::row;
const _: fn(&Dfa, StateId) -> Option<RuleId> = Dfa::accepts;
const _: fn(&Dfa, StateId) -> Vec<(ByteSet, StateId)> = Dfa::edges;
implements!(Dfa: Clone + Debug + PartialEq + Eq + AutoTraits);

literal!(StateId { 0: u32 });
const _: fn(u32) -> StateId = StateId;
const _: fn(StateId) -> usize = StateId::index;
const _: fn(StateId) -> String = StateId::letters;
implements!(StateId: Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash + AutoTraits);

const _: fn(&Dfa) -> Dfa = minimise;

const _: fn(&RuleSet) -> Nfa = Nfa::thompson;
const _: fn(&Nfa) -> &[NfaState] = Nfa::states;
const _: fn(&Nfa, usize, bool) -> u32 = Nfa::start;
const _: fn(&Nfa, &[u32]) -> Vec<u32> = Nfa::epsilon_closure;
implements!(Nfa: Clone + Debug + AutoTraits);

fields!(NfaState {
    edge: Option<(ByteSet, u32)>, epsilon: Vec<u32>, accepts: Option<RuleId>, owner: Option<RuleId>,
});
implements!(NfaState: Clone + Debug + Default + AutoTraits);

exhaustive!(Leaf { Bytes(ByteSet), End(RuleId) });
implements!(Leaf: Clone + Copy + Debug + PartialEq + Eq + AutoTraits);

const _: fn(&RuleSet, &Limits) -> Result<Positions, TooLarge> = Positions::new;
const _: fn(&Positions) -> &[TreeNode] = Positions::nodes;
const _: fn(&Positions) -> RangeInclusive<u32> = Positions::positions;
const _: fn(&Positions, u32) -> Leaf = Positions::leaf;
const _: fn(&Positions, u32) -> &[u32] = Positions::followpos;
implements!(Positions: Clone + Debug + Default + AutoTraits);

fields!(TreeNode {
    node: Node, position: Option<u32>, children: Vec<usize>, nullable: bool, firstpos: Vec<u32>,
    lastpos: Vec<u32>,
});
implements!(TreeNode: Clone + Debug + AutoTraits);

fields!(Round { groups: Vec<Vec<StateId>>, splits: Vec<Split> });
implements!(Round: Clone + Debug + PartialEq + Eq + AutoTraits);

fields!(Split { states: [StateId; 2], string: Vec<u8> });
implements!(Split: Clone + Debug + PartialEq + Eq + AutoTraits);

fn minimisation_rounds_(dfa: &Dfa) -> impl Iterator<Item = Round> { minimisation_rounds(dfa) }

literal!(RuleId { 0: u32 });
const _: fn(u32) -> RuleId = RuleId;
const _: fn(RuleId) -> usize = RuleId::index;
const _: fn(RuleId) -> usize = RuleId::number;
implements!(RuleId: Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash + AutoTraits);

fn rule_set_of<T1: IntoIterator<Item = Pattern>>() {
    let _: fn(T1) -> RuleSet = RuleSet::of;
}
const _: fn(&RuleSet) -> Vec<Trailing> = RuleSet::trailing;
implements!(RuleSet: Clone + Debug + AutoTraits);
