//! Traces `table`, `compressed` and `nfa`, for `trace::language`. [`matcher`] runs the real
//! longest-match loop on an automaton that records each step in the log.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use super::log::SharedLog;
use super::{Action, Place, State};
use crate::table::Tables;
use crate::table::exact::{DfaMachine, Driver, Machine, Simulation};
use crate::table::storage::{Rules, Table};
use crate::{Engine, Input, KindId, Matcher};

/// The engine for a mode, which is this start condition of the tables.
pub(super) fn matcher(
    tables: &Tables,
    mode: usize,
    condition: usize,
    engine: Engine,
    log: SharedLog,
) -> Box<dyn Matcher> {
    let shared = Shared { mode, rules: tables.rules.clone(), log, run: RefCell::default() };
    match (engine, tables.dense(), tables.four_arrays(), tables.nfa()) {
        (Engine::Nfa, .., Some(nfa)) => shared.drive(Simulation::new(nfa.clone()), condition),
        (Engine::Compressed, _, Some(four), _) => {
            shared.drive(DfaMachine { table: four.clone(), state: 0 }, condition)
        }
        (_, Some(dense), ..) => {
            shared.drive(DfaMachine { table: dense.clone(), state: 0 }, condition)
        }
        _ => unreachable!("the tables were checked for the engine"),
    }
}

/// A machine that can name the state that it has just worked out.
trait HasPlace: Machine {
    fn place(&self) -> Place;
}

struct TracedMachine<M> {
    machine: M,
    /// The state of each entry that has been used. A simulation works that out only once.
    starts: HashMap<usize, State>,
    shared: Rc<Shared>,
}

struct TracedDriver<M: HasPlace> {
    driver: Driver<TracedMachine<M>>,
    shared: Rc<Shared>,
}

struct Shared {
    mode: usize,
    rules: Rules,
    log: SharedLog,
    run: RefCell<Search>,
}

/// The search for one token.
#[derive(Default)]
struct Search {
    /// A start after the first is for trailing context.
    starts: usize,
    /// The state of the first search, unless it has died or could read no more.
    live: Option<State>,
    /// The bytes that were read after that search.
    rereads: u64,
}

impl Shared {
    fn drive<M: HasPlace + 'static>(self, machine: M, condition: usize) -> Box<dyn Matcher> {
        let (rules, shared) = (self.rules.clone(), Rc::new(self));
        let traced = TracedMachine { machine, starts: HashMap::new(), shared: shared.clone() };
        Box::new(TracedDriver { driver: Driver::new(traced, rules, condition), shared })
    }

    fn state(&self, machine: &impl HasPlace) -> State {
        let rule = machine.accepts();
        State { place: machine.place(), accepts: rule.map(|rule| self.rules.kind(rule)), rule }
    }
}

impl<M: HasPlace> Matcher for TracedDriver<M> {
    fn longest(&mut self, input: &mut Input<'_>) -> Option<KindId> {
        self.shared.log.with(|log| log.enter(input));
        let kind = self.driver.longest(input);
        let Search { starts, live, rereads } = self.shared.run.take();
        self.shared.log.with(|log| {
            let at = log.pointers().end;
            match live {
                Some(from) if at == log.end => {
                    log.record(Action::Step { from, on: None, at, to: None })
                }
                Some(_) => log.record(Action::Recall),
                None => {}
            }
            log.reads += rereads;
            if starts > 1 {
                log.record(Action::Split);
            }
            log.sync(input);
            match at.saturating_sub(input.offset()) {
                _ if kind.is_none() => log.record(Action::NoMatch),
                0 => {}
                count => log.record(Action::Retract { count }),
            }
        });
        kind
    }
}

impl<M: HasPlace> Machine for TracedMachine<M> {
    type Snapshot = M::Snapshot;

    fn start(&mut self, entry: usize) {
        self.machine.start(entry);
        let state = self.starts.entry(entry).or_insert_with(|| self.shared.state(&self.machine));
        let Shared { mode, log, run, .. } = &*self.shared;
        let mut run = run.borrow_mut();
        run.starts += 1;
        if run.starts == 1 {
            run.live = Some(state.clone());
            log.with(|log| log.record(Action::Start { mode: *mode, state: Some(state.clone()) }));
        }
    }

    fn step(&mut self, byte: u8) -> bool {
        let lives = self.machine.step(byte);
        let shared = &*self.shared;
        let mut run = shared.run.borrow_mut();
        if run.starts > 1 || shared.log.with(|log| log.is_full()) {
            run.rereads += 1;
            return lives;
        }
        let to = lives.then(|| shared.state(&self.machine));
        if let Some(from) = std::mem::replace(&mut run.live, to.clone()) {
            shared.log.with(|log| {
                let at = log.pointers().end;
                log.pointers().end += 1;
                log.reads += 1;
                log.record(Action::Step { from, on: Some(byte), at, to });
            });
        }
        lives
    }

    fn accepts(&self) -> Option<usize> {
        self.machine.accepts()
    }

    fn can_move(&self) -> bool {
        let can_move = self.machine.can_move();
        let mut run = self.shared.run.borrow_mut();
        if !can_move && run.starts == 1 {
            run.live = None;
        }
        can_move
    }

    fn snapshot(&self) -> M::Snapshot {
        self.machine.snapshot()
    }
}

impl<T: Table> HasPlace for DfaMachine<T> {
    fn place(&self) -> Place {
        Place::Dfa(self.snapshot())
    }
}

impl HasPlace for Simulation {
    fn place(&self) -> Place {
        Place::Nfa(self.last_closure().into())
    }
}
