//! A DFA table run a token at a time: the engine `compressed`, and what `table` falls back on.
//!
//! Nearly every token ends where the DFA dies, in a state that accepts a rule with no trailing
//! context. The loop for that case remembers nothing, and leaves any other token to the exact
//! [`Driver`]. With that driver's loop alone, `compressed` takes six times the instructions.

use crate::matcher::longest_by_input;
use crate::table::Trailing;
use crate::table::exact::{DfaMachine, Driver};
use crate::table::storage::{Cell, Rules, Table};
use crate::{Batch, Input, KindId, Matcher, Window};

/// How many bytes are scanned into one batch.
const BATCH_BYTES: usize = 4096;

pub(crate) struct TableMatcher<T: Table> {
    pub(super) driver: Driver<DfaMachine<T>>,
}

impl<T: Table> TableMatcher<T> {
    pub(crate) fn new(table: T, rules: Rules, condition: usize) -> Self {
        Self { driver: Driver::new(DfaMachine { table, state: 0 }, rules, condition) }
    }

    /// The start states for the middle of a line, and for its start.
    #[inline(always)]
    fn starts(&self) -> [usize; 2] {
        let states = self.driver.machine.table.states();
        [false, true].map(|at_line_start| states.start(self.driver.condition, at_line_start))
    }

    /// The kind and end of the token at `begin`, if it needs no backing up and is known to end in `text`.
    #[inline(always)]
    fn simple_token(
        &self,
        step: &impl Fn(usize, u8) -> usize,
        start: usize,
        text: &[u8],
        ends_input: bool,
        begin: usize,
    ) -> Option<(KindId, usize)> {
        let (states, rules) = (self.driver.machine.table.states(), &self.driver.rules);
        let dead = states.dead();
        let next_state = |state, forward: usize| match text.get(forward) {
            Some(&byte) => Some(step(state, byte)),
            None => ends_input.then_some(dead),
        };
        let (mut state, mut forward) = (step(start, *text.get(begin)?), begin + 1);
        loop {
            let mut next = next_state(state, forward)?;
            // While a state loops on itself no step waits for the one before, so they overlap.
            while next == state && state != dead {
                forward += 1;
                next = next_state(state, forward)?;
            }
            if next == dead {
                break;
            }
            (state, forward) = (next, forward + 1);
        }
        let rule = states.accepts(state).filter(|&rule| rules.trailing(rule) == Trailing::None)?;
        Some((rules.kind(rule), forward))
    }

    /// [`Matcher::longest`] for such a token, if the table holds its states as `S`.
    #[inline(always)]
    fn quick_longest<S: Cell>(&self, input: &mut Input<'_>) -> Option<KindId> {
        let step = self.driver.machine.table.quick_step::<S>()?;
        let [within_line, at_line_start] = self.starts();
        let anchored = within_line != at_line_start && input.at_line_start();
        let start = if anchored { at_line_start } else { within_line };
        let ends_input = !input.is_stream();
        let (kind, length) = self.simple_token(&step, start, input.ahead(), ends_input, 0)?;
        input.skip(length);
        Some(kind)
    }

    /// Likewise for [`Matcher::longest_in`].
    #[inline(always)]
    fn quick_longest_in<S: Cell>(&self, text: &[u8], begin: usize) -> Option<(KindId, usize)> {
        let step = self.driver.machine.table.quick_step::<S>()?;
        let [start, at_line_start] = self.starts();
        (start == at_line_start).then(|| self.simple_token(&step, start, text, true, begin))?
    }

    /// Likewise for [`Matcher::bulk`].
    fn quick_bulk<S: Cell>(&self, window: Window<'_>, batch: &mut Batch) -> Option<usize> {
        let (step, starts) = (self.driver.machine.table.quick_step::<S>()?, self.starts());
        let (mut begin, mut at_line_start) = (0, window.at_line_start);
        while begin < window.reach.min(BATCH_BYTES) {
            let start = starts[usize::from(at_line_start)];
            let Some((kind, end)) = self.simple_token(&step, start, window.text, false, begin)
            else {
                break;
            };
            batch.push(kind, begin..end);
            (begin, at_line_start) = (end, window.text[end - 1] == b'\n');
        }
        Some(begin)
    }
}

impl<T: Table> Matcher for TableMatcher<T> {
    fn longest(&mut self, input: &mut Input<'_>) -> Option<KindId> {
        if !self.driver.has_read_beyond(input.offset())
            && let Some(kind) =
                self.quick_longest::<u16>(input).or_else(|| self.quick_longest::<u8>(input))
        {
            return Some(kind);
        }
        self.driver.longest(input)
    }

    #[inline]
    fn longest_in(&mut self, text: &[u8], start: usize) -> Option<(KindId, usize)> {
        self.quick_longest_in::<u8>(text, start)
            .or_else(|| self.quick_longest_in::<u16>(text, start))
            .or_else(|| longest_by_input(self, text, start))
    }

    fn bulk(&mut self, window: Window<'_>, batch: &mut Batch) -> usize {
        if self.driver.has_read_beyond(window.offset) {
            return 0;
        }
        let taken = self.quick_bulk::<u16>(window, batch);
        taken.or_else(|| self.quick_bulk::<u8>(window, batch)).unwrap_or(0)
    }
}
