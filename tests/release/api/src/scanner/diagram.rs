//! `retract_scanner::diagram`.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};
use phf::Map;
use retract_scanner::{KindId, Matcher, Options, TokenKind};
use retract_scanner::diagram::{
    Diagram, Diagrams, Keyword, Mode, Recovered, RecoveredState, ReservedWords, Step, TooManyStates,
};

use crate::checks::*;

const _: fn(KindId) -> Keyword = Keyword::new;
const fn keyword_new(kind: KindId) -> Keyword { Keyword::new(kind) }
const _: fn(KindId, u32) -> Keyword = Keyword::only_in;
const fn keyword_only_in(kind: KindId, sets: u32) -> Keyword { Keyword::only_in(kind, sets) }
implements!(Keyword: Clone + Copy + Debug + AutoTraits);

const _: fn(&'static Map<&'static str, Keyword>, KindId) -> ReservedWords = ReservedWords::new;
const _: fn(ReservedWords) -> ReservedWords = ReservedWords::caseless;
const _: fn(ReservedWords, u32) -> ReservedWords = ReservedWords::in_set;
const _: fn(&ReservedWords) -> KindId = ReservedWords::identifier;
const _: fn(&ReservedWords) -> bool = ReservedWords::is_caseless;
const _: fn(&ReservedWords) -> Vec<(&'static str, KindId)> = ReservedWords::words;
const _: fn(&ReservedWords, &[u8]) -> KindId = ReservedWords::kind_of;
implements!(ReservedWords: Clone + Debug + AutoTraits);

implements!([D: Diagram] Vec<D>: Diagrams);
implements!([A: Diagram] (A,): Diagrams);
implements!([A: Diagram, B: Diagram] (A, B): Diagrams);
implements!([D: Diagram] (D, D, D): Diagrams);
implements!([D: Diagram] (D, D, D, D): Diagrams);
implements!([D: Diagram] (D, D, D, D, D): Diagrams);
implements!([D: Diagram] (D, D, D, D, D, D): Diagrams);
implements!([D: Diagram] (D, D, D, D, D, D, D): Diagrams);
implements!([D: Diagram] (D, D, D, D, D, D, D, D): Diagrams);
implements!([D: Diagram] (D, D, D, D, D, D, D, D, D): Diagrams);
implements!([D: Diagram] (D, D, D, D, D, D, D, D, D, D): Diagrams);
implements!([D: Diagram] (D, D, D, D, D, D, D, D, D, D, D): Diagrams);
implements!([D: Diagram] (D, D, D, D, D, D, D, D, D, D, D, D): Diagrams);
implements!([D: Diagram] (D, D, D, D, D, D, D, D, D, D, D, D, D): Diagrams);
implements!([D: Diagram] (D, D, D, D, D, D, D, D, D, D, D, D, D, D): Diagrams);
implements!([D: Diagram] (D, D, D, D, D, D, D, D, D, D, D, D, D, D, D): Diagrams);
implements!([A: Diagram, B: Diagram, C: Diagram, D: Diagram, E: Diagram, F: Diagram, G: Diagram, H:
    Diagram, I: Diagram, J: Diagram, K: Diagram, L: Diagram, M: Diagram, N: Diagram, O: Diagram, P:
    Diagram] (A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P): Diagrams);

fn mode_new<T1: Diagrams + Send + Sync + 'static>() {
    let _: fn(&'static str, T1) -> Mode = Mode::new;
}
const _: fn(Mode, ReservedWords) -> Mode = Mode::reserving;
const _: fn(&Mode) -> &'static str = Mode::name;
const _: fn(&Mode) -> Option<&ReservedWords> = Mode::reserved;
const _: fn(&Mode) -> Result<Vec<Recovered>, TooManyStates> = Mode::recover;
const _: fn(&Mode) -> Vec<Recovered> = Mode::recover_keywords;
const _: fn(&Mode, &Options) -> Box<dyn Matcher> = Mode::matcher;
implements!(Mode: Send + Sync + Unpin);

fields!(Recovered { name: String, states: Vec<RecoveredState> });
fn recovered_new<D: Diagram>() {
    let _: fn(&D) -> Result<Recovered, TooManyStates> = Recovered::new::<D>;
}
implements!(Recovered: Clone + Debug + AutoTraits);

fields!(RecoveredState {
    name: String, number: Option<u32>, accepting_numbers: Vec<(KindId, u32)>,
});
const _: fn(&RecoveredState, Option<u8>) -> Step<usize, KindId> = RecoveredState::step;
implements!(RecoveredState: Clone + Debug + AutoTraits);

implements!(TooManyStates: Clone + Debug + PartialEq + Eq + Display + Error + AutoTraits);

exhaustive!([S, K] Step<S, K> { Go(S), Accept(K), Retract(usize, K), Fail });
implements!([S: Send, K: Send] Step<S, K>: Send);
implements!([S: Sync, K: Sync] Step<S, K>: Sync);
implements!([S: Unpin, K: Unpin] Step<S, K>: Unpin);
implements!([S: UnwindSafe, K: UnwindSafe] Step<S, K>: UnwindSafe);
implements!([S: RefUnwindSafe, K: RefUnwindSafe] Step<S, K>: RefUnwindSafe);
implements!([S: Clone, K: Clone] Step<S, K>: Clone);
implements!([S: Copy, K: Copy] Step<S, K>: Copy);
implements!([S: Debug, K: Debug] Step<S, K>: Debug);
implements!([S: PartialEq, K: PartialEq] Step<S, K>: PartialEq);
implements!([S: Eq, K: Eq] Step<S, K>: Eq);
implements!([S: Hash, K: Hash] Step<S, K>: Hash);

impl<T, ItsState: Copy + Eq + Hash + Debug + Send + Sync, ItsKind: TokenKind> Diagram
    for Own<(T, ItsState, ItsKind)> {
    type State = ItsState;
    type Kind = ItsKind;
    const NAME: &'static str = any();
    const START: Self::State = any();
    fn step(&self, _: Self::State, _: Option<u8>) -> Step<Self::State, Self::Kind> { any() }
}
implements!([X: Diagram + ?Sized] X::State: Copy + Eq + Hash + Debug + Send + Sync);
implements!([X: Diagram + ?Sized] X::Kind: TokenKind);
fn diagram<X: Diagram + ?Sized>() {
    let _: &'static str = X::NAME;
    let _: X::State = X::START;
    let _: fn(&X, X::State, Option<u8>) -> Step<X::State, X::Kind> = <X as Diagram>::step;
    let _: fn(&X, X::State) -> Option<u32> = <X as Diagram>::state_number;
    let _: fn(&X, X::State, X::Kind) -> Option<u32> = <X as Diagram>::accepting_number;
}
