//! `retract_scanner::regex`.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::{Range, RangeInclusive};
use retract_scanner::regex::{ByteSet, Limit, Limits, Node, Pattern, PatternError, Regex, Span};
use retract_scanner::spec::Diagnostic;

use crate::checks::*;

const _: fn(u8) -> ByteSet = ByteSet::single;
const _: fn(&mut ByteSet, u8) = ByteSet::insert;
const _: fn(&ByteSet, u8) -> bool = ByteSet::contains;
const _: fn(&ByteSet) -> usize = ByteSet::len;
const _: fn(&ByteSet) -> bool = ByteSet::is_empty;
const _: fn(ByteSet, ByteSet) -> ByteSet = ByteSet::union;
fn byte_set_iter(this: ByteSet) -> impl Iterator<Item = u8> { ByteSet::iter(this) }
const _: fn(ByteSet) -> Vec<RangeInclusive<u8>> = ByteSet::ranges;
implements!(ByteSet: Clone + Copy + Default + PartialEq + Eq + PartialOrd + Ord + Hash +
    FromIterator<u8> + Display + Debug + AutoTraits);

fields!(PatternError { span: Span });
implements!(PatternError: Clone + Debug + PartialEq + Eq + Display + Error + AutoTraits);
implements!(Diagnostic: From<PatternError>);

variants!(Limit { Nesting(usize), PatternSize(usize), States(usize), StateSets(usize) });
const _: fn(Limit) -> &'static str = Limit::option;
implements!(Limit: Clone + Copy + Debug + PartialEq + Eq + Display + AutoTraits);

fields!(Limits { nesting: usize, pattern_size: usize, states: usize });
implements!(Limits: Clone + Copy + Debug + PartialEq + Eq + Default + AutoTraits);

exhaustive!(Node { Empty, Bytes(ByteSet), Concat, Union, Star, Plus, Optional });
implements!(Node: Clone + Copy + Debug + PartialEq + Eq + AutoTraits);

const _: fn(&Regex) -> &[Node] = Regex::nodes;
fn regex_fold<T, T1: FnMut(&Node, &[T]) -> T>() {
    let _: fn(&Regex, T1) -> T = Regex::fold::<T>;
}
const _: fn(&Regex) -> bool = Regex::nullable;
const _: fn(&Regex) -> Option<usize> = Regex::fixed_length;
implements!(Regex: Clone + Debug + PartialEq + Eq + AutoTraits);

same_type!(Span, Range<usize>);

fields!(Pattern { anchored: bool, head: Regex, trailing: Option<Regex> });
const _: fn(&str, &Limits) -> Result<Pattern, PatternError> = Pattern::parse;
implements!(Pattern: Clone + Debug + PartialEq + Eq + AutoTraits);
