//! `retract_scanner::table`.

use std::borrow::Cow;
use std::error::Error;
use std::fmt::{Debug, Display};
use std::io::Read;
use std::ops::Range;
use std::panic::{RefUnwindSafe, UnwindSafe};
use retract_scanner::{Input, KindId, Matcher, Options, Position};
use retract_scanner::table::{
    Cause, Cells, Context, Dense, FourArrays, Located, NfaTable, ScanError, Scanner, States, Tables,
    Trailing,
};
use retract_scanner::table::v1::Actions;

use crate::checks::*;

const _: fn(&Cells, usize) -> Option<usize> = Cells::get;
fn cells_iter(this: &Cells) -> impl ExactSizeIterator<Item = usize> { Cells::iter(this) }
const _: fn(&Cells) -> usize = Cells::size_in_bytes;
implements!(Cells: Clone + Debug + FromIterator<usize> + AutoTraits);

fn context<'a, A: Actions>() {
    let _: for<'s> fn(&'s Context<'a, A>) -> Cow<'s, str> = Context::<'a, A>::text;
    let _: for<'s> fn(&'s Context<'a, A>) -> &'s [u8] = Context::<'a, A>::bytes;
    let _: fn(&Context<'a, A>) -> Range<u64> = Context::<'a, A>::span;
    let _: fn(&mut Context<'a, A>) -> Position = Context::<'a, A>::position;
    let _: fn(&Context<'a, A>) -> A::Condition = Context::<'a, A>::condition;
    let _: fn(&Context<'a, A>) -> usize = Context::<'a, A>::depth;
    let _: fn(&mut Context<'a, A>, A::Condition) = Context::<'a, A>::begin;
    let _: fn(&mut Context<'a, A>, A::Condition) = Context::<'a, A>::push;
    let _: fn(&mut Context<'a, A>) = Context::<'a, A>::pop;
    let _: fn(&mut Context<'a, A>, usize) = Context::<'a, A>::less;
    let _: fn(&mut Context<'a, A>) = Context::<'a, A>::more;
}
implements!(['a, A: Unpin] Context<'a, A>: Unpin);

const _: fn(&Dense) -> &States = Dense::states;
const _: fn(&Dense, usize, u8) -> usize = Dense::next_state;
const _: fn(&Dense) -> usize = Dense::size_in_bytes;
implements!(Dense: Clone + Debug + AutoTraits);

const _: fn(&FourArrays) -> &States = FourArrays::states;
const _: fn(&FourArrays) -> [(&'static str, &Cells); 4] = FourArrays::arrays;
const _: fn(&FourArrays, usize, u8) -> usize = FourArrays::next_state;
const _: fn(&FourArrays) -> usize = FourArrays::size_in_bytes;
implements!(FourArrays: Clone + Debug + AutoTraits);

variants!(Cause { Unmatched(char), EmptyStack, FullStack, NoProgress, Read(std::io::Error) });
implements!(Cause: Send + Sync + Unpin + Debug);

fields!([T] Located<T> { token: T, span: Range<u64>, position: Position });
implements!([T: Send] Located<T>: Send);
implements!([T: Sync] Located<T>: Sync);
implements!([T: Unpin] Located<T>: Unpin);
implements!([T: UnwindSafe] Located<T>: UnwindSafe);
implements!([T: RefUnwindSafe] Located<T>: RefUnwindSafe);
implements!([T: Clone] Located<T>: Clone);
implements!([T: Debug] Located<T>: Debug);
implements!([T: PartialEq] Located<T>: PartialEq);
implements!([T: Eq] Located<T>: Eq);

fields!(ScanError { cause: Cause, span: Range<u64>, position: Position });
implements!(ScanError: Send + Sync + Unpin + Debug + Display + Error);

fields!(['a, A: Actions] Scanner<'a, A> { state: A::State });
fn scanner_new<'a, A: Actions<State: Default>, T1: AsRef<[u8]> + ?Sized + 'a>() {
    let _: fn(&'a T1) -> Scanner<'a, A> = Scanner::<'a, A>::new;
}
fn scanner_from_reader<'a, A: Actions<State: Default>, T1: Read + 'a>() {
    let _: fn(T1) -> Scanner<'a, A> = Scanner::<'a, A>::from_reader;
}
fn scanner_located<'a, A: Actions>(this: Scanner<'a, A>) -> impl Iterator<Item =
    Result<Located<A::Token>, ScanError>> {
    Scanner::<'a, A>::located(this)
}
fn scanner<'a, A: Actions>() {
    let _: fn(Input<'a>, A::State) -> Scanner<'a, A> = Scanner::<'a, A>::with_state;
    let _: for<'s> fn(&'s mut Scanner<'a, A>) -> &'s mut Context<'a, A> = Scanner::<'a, A>::context;
}
implements!(['a, A: Actions + Unpin] where [A::State: Unpin] Scanner<'a, A>: Unpin);
implements!(['x, A: Actions] Scanner<'x, A>: Iterator<Item = Result<A::Token, ScanError>>);

const _: fn(&NfaTable) -> usize = NfaTable::size_in_bytes;
implements!(NfaTable: Clone + Debug + AutoTraits);

const _: fn(&States) -> usize = States::dead;
const _: fn(&States, usize, bool) -> usize = States::start;
const _: fn(&States, usize) -> Option<usize> = States::accepts;
const _: fn(&States) -> &[u8; 256] = States::classes;
const _: fn(&States) -> usize = States::class_count;
implements!(States: Clone + Debug + AutoTraits);

const _: fn(&Tables, usize, &Options) -> Box<dyn Matcher> = Tables::matcher;
fn tables_conditions(this: &Tables) -> impl Iterator<Item = &str> { Tables::conditions(this) }
const _: fn(&Tables, &str) -> Option<usize> = Tables::condition;
const _: fn(&Tables, usize) -> KindId = Tables::kind;
const _: fn(&Tables, usize) -> Trailing = Tables::trailing;
const _: fn(&Tables) -> Option<&Dense> = Tables::dense;
const _: fn(&Tables) -> Option<&FourArrays> = Tables::four_arrays;
const _: fn(&Tables) -> Option<&NfaTable> = Tables::nfa;
implements!(Tables: Clone + Debug + AutoTraits);

exhaustive!(Trailing { None, FixedHead(u32), FixedTail(u32), Variable(u32) });
implements!(Trailing: Clone + Copy + Debug + PartialEq + Eq + AutoTraits);
