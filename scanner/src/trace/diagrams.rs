//! Traces `sequential`, `parallel` and `combined`, for `trace::language`. [`TracedRunner`] runs the
//! real engines on diagrams and a cursor that record each step in the log.

use std::cell::Cell;
use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

use super::log::SharedLog;
use super::{Action, Place, State};
use crate::diagram::run::{self, Cursor, FirstDiagram};
use crate::diagram::{Diagram, Diagrams, Lookup, ReservedWords, Step};
use crate::picture::ModePictures;
use crate::{Engine, Input, Keywords, KindId, Matcher, Options};

/// A hand-coded engine in one mode.
pub(super) struct TracedRunner {
    mode: usize,
    engine: Engine,
    /// The reserved words' diagrams, if they are used, and then the mode's own.
    lists: Vec<(Vec<TracedDiagram>, FirstDiagram)>,
    lookup: Option<Lookup>,
    shared: Rc<Shared>,
}

struct Shared {
    log: SharedLog,
    /// The offset of the byte that was read last. `None` before the first, while the runners' tables
    /// are made by steps that are no part of the scan.
    at: Cell<Option<u64>>,
    /// Whether the last step was a `Fail`.
    has_failed: Cell<bool>,
}

/// A diagram that takes the steps recovered from a hand-written one.
struct TracedDiagram {
    mode: Arc<ModePictures>,
    index: usize,
    name: Arc<str>,
    shared: Rc<Shared>,
}

struct TracedCursor<'s, 'a> {
    input: &'s mut Input<'a>,
    engine: Engine,
    shared: &'s Shared,
}

impl TracedRunner {
    pub(super) fn new(
        mode: usize,
        pictures: &Arc<ModePictures>,
        reserved: Option<&ReservedWords>,
        options: &Options,
        log: SharedLog,
    ) -> Self {
        let shared = Rc::new(Shared { log, at: Cell::new(None), has_failed: Cell::new(false) });
        let list = |indices: Range<usize>| {
            let traced = |index: usize| {
                let name = Arc::from(&*pictures.diagrams[index].recovered.name);
                TracedDiagram { mode: pictures.clone(), index, name, shared: shared.clone() }
            };
            let diagrams: Vec<_> = indices.map(traced).collect();
            let first = FirstDiagram::new(&diagrams.each());
            (diagrams, first)
        };
        let by_diagrams = options.keywords == Keywords::Diagrams && reserved.is_some();
        let keywords = by_diagrams.then_some(pictures.listed..pictures.diagrams.len());
        let lists = keywords.into_iter().chain(Some(0..pictures.listed)).map(list).collect();
        let lookup = reserved.and_then(|words| Lookup::new(words, options.keywords));
        Self { mode, engine: options.engine, lists, lookup, shared }
    }
}

impl Matcher for TracedRunner {
    fn longest(&mut self, input: &mut Input<'_>) -> Option<KindId> {
        let Self { mode, engine, shared, .. } = self;
        shared.log.with(|log| {
            log.enter(input);
            log.record(Action::Start { mode: *mode, state: None });
        });
        let cursor = &mut TracedCursor { input, engine: *engine, shared };
        let run =
            |(diagrams, first): &(Vec<_>, _)| run::by_engine(*engine, diagrams, first, cursor);
        let accepted = self.lists.iter().find_map(run);
        let Some(kind) = accepted else {
            shared.log.with(|log| log.record(Action::NoMatch));
            return None;
        };
        let Some(lookup) = self.lookup.as_mut().filter(|it| it.words.identifier() == kind) else {
            return Some(kind);
        };
        let lexeme = input.lexeme();
        let found = Some(lookup.kind_at(&lexeme, 0..lexeme.len())).filter(|&found| found != kind);
        shared.log.with(|log| log.record(Action::LookUp { found }));
        found.or(accepted)
    }
}

impl TracedDiagram {
    fn state(&self, node: usize, stars: usize, accepts: Option<KindId>) -> State {
        let place = Place::Diagram {
            diagram: self.name.clone(),
            is_keyword: self.index >= self.mode.listed,
            number: self.mode.diagrams[self.index].number(node).into(),
            stars,
        };
        State { place, accepts, rule: None }
    }
}

impl Diagram for TracedDiagram {
    type State = usize;
    type Kind = KindId;
    const NAME: &'static str = "traced";
    const START: usize = 0;

    fn step(&self, state: usize, on: Option<u8>) -> Step<usize, KindId> {
        let diagram = &self.mode.diagrams[self.index];
        let step = diagram.recovered.states[state].step(on);
        let Some(at) = self.shared.at.get() else { return step };
        let to = diagram.target(state, on).map(|node| match step {
            Step::Accept(kind) => self.state(node, 0, Some(kind)),
            Step::Retract(count, kind) => self.state(node, count, Some(kind)),
            Step::Go(_) | Step::Fail => self.state(node, 0, None),
        });
        self.shared.has_failed.set(to.is_none());
        let from = self.state(state, 0, None);
        self.shared.log.with(|log| log.record(Action::Step { from, on, at, to }));
        step
    }
}

impl Cursor for TracedCursor<'_, '_> {
    fn advance(&mut self) -> Option<u8> {
        self.shared.at.set(Some(self.input.offset()));
        self.shared.has_failed.set(false);
        let c = self.input.advance();
        self.shared.log.with(|log| {
            log.reads += u64::from(c.is_some());
            log.sync(self.input);
        });
        c
    }

    fn length(&self) -> usize {
        self.input.length()
    }

    fn retract_to(&mut self, length: usize) {
        let count = (self.input.length() - length) as u64;
        self.input.retract_to(length);
        // `combined` keeps the first byte for the next diagram.
        self.shared.at.set(Some(self.input.lexeme_begin()));
        self.shared.log.with(|log| {
            log.sync(self.input);
            if self.shared.has_failed.get() && self.engine != Engine::Parallel {
                log.amend();
            } else if count > 0 {
                log.record(Action::Retract { count });
            }
        });
    }
}
