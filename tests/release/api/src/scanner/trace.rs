//! `retract_scanner::trace`.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::ops::Range;
use std::sync::Arc;
use retract_scanner::{Engine, KindId, Language, Options};
use retract_scanner::diagram::TooManyStates;
use retract_scanner::trace::{Action, MAX_MOVES, Move, Place, State, Statement, Trace, Untraceable};

use crate::checks::*;

const _: usize = MAX_MOVES;

fields!(Trace { engine: Engine, moves: Vec<Move> });
const _: fn(Arc<dyn Language>, &[u8], &Options, usize) -> Result<Trace, Untraceable> = Trace::new;
implements!(Trace: Clone + Debug + AutoTraits);

fields!(Move {
    action: Action, pointers: Range<u64>, statement: Option<Statement>, halves: [Range<u64>; 2],
    reads: u64,
});
implements!(Move: Clone + Debug + AutoTraits);

fields!(Statement { text: Arc<[u8]>, pointers: Range<u64> });
implements!(Statement: Clone + Debug + AutoTraits);

variants!(Action {
    Reload { half: usize, other_grows: bool }, Start { mode: usize, state: Option<State> },
    Step { from: State, on: Option<u8>, at: u64, to: Option<State> }, Recall, Split,
    Retract { count: u64 }, LookUp { found: Option<KindId> }, NoMatch, Layer,
    Token { kind: KindId, text: Vec<u8> },
});
implements!(Action: Clone + Debug + AutoTraits);

fields!(State { place: Place, accepts: Option<KindId>, rule: Option<usize> });
implements!(State: Clone + Debug + AutoTraits);

variants!(Place {
    Diagram { diagram: Arc<str>, is_keyword: bool, number: Arc<str>, stars: usize }, Dfa(u32),
    Nfa(Arc<[u32]>),
});
implements!(Place: Clone + Debug + AutoTraits);

variants!(Untraceable {
    Engine(Engine), DiagramTooLarge(TooManyStates), TooManyMoves, Stopped(std::io::Error),
});
implements!(Untraceable: Send + Sync + Unpin + Debug + Display + Error);
