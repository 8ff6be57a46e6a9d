//! [`Search`]: the moves of a trace from one start to the next, and what they found. The page's
//! pictures and reasons are both chosen search by search.

use std::cmp::Reverse;
use std::ops::Range;

use retract_scanner::trace::{Action, Move, Place, State, Trace};

/// The search for one token, and what the layer and the reader do before the next.
pub(super) struct Search<'t> {
    /// Never empty. Only a trace's first search may lack its `Start`.
    pub(super) moves: &'t [Move],
    pub(super) mode: usize,
    /// The accepting state of the longest match. On a tie, the first that was reached.
    pub(super) accepted: Option<&'t State>,
}

impl<'t> Search<'t> {
    pub(super) fn all(trace: &'t Trace) -> Vec<Self> {
        let goes_on = |_: &Move, next: &Move| !matches!(next.action, Action::Start { .. });
        trace.moves.chunk_by(goes_on).map(Self::new).collect()
    }

    fn new(moves: &'t [Move]) -> Self {
        let mode = if let Action::Start { mode, .. } = moves[0].action { mode } else { 0 };
        let search = Self { moves, mode, accepted: None };
        let end = |&(at, state): &(u64, &State)| match state.place {
            Place::Diagram { stars, .. } => Reverse((at + 1).saturating_sub(stars as u64)),
            _ => Reverse(at + 1),
        };
        let longest =
            search.arrivals().filter(|(_, state)| state.accepts.is_some()).min_by_key(end);
        Self { accepted: longest.map(|(_, state)| state), ..search }
    }

    /// Each state that it comes to, with the offset of the byte that led there.
    pub(super) fn arrivals(&self) -> impl Iterator<Item = (u64, &'t State)> + use<'t> {
        self.moves.iter().filter_map(|step| match &step.action {
            Action::Step { at, to: Some(to), .. } => Some((*at, to)),
            _ => None,
        })
    }

    pub(super) fn first_state(&self) -> Option<&'t State> {
        self.moves.iter().find_map(|step| match &step.action {
            Action::Step { from, .. } => Some(from),
            _ => None,
        })
    }

    /// The bytes of the input that the engine has matched when it is done.
    pub(super) fn span(&self) -> Option<Range<u64>> {
        let is_engines = |step: &&Move| {
            !matches!(step.action, Action::Reload { .. } | Action::Layer | Action::Token { .. })
        };
        self.moves.iter().rfind(is_engines).map(span)
    }
}

/// Where in the input the lexeme lies after a move.
pub(super) fn span(step: &Move) -> Range<u64> {
    let origin = step.statement.as_ref().and_then(|statement| statement.origin.clone());
    origin.unwrap_or(step.pointers.clone())
}
