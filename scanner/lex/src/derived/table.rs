//! Scans a token of a derived lexer with the table, when its direct code has deferred it.

use core::mem::take;

use retract_base::entry;

use super::state::{Aside, Rare};
use crate::exact::{Dfa, Match, Memo};

/// The action for text that no rule matches.
pub const NO_MATCH: u16 = u16::MAX;

/// The automaton of an enum.
pub struct Table<D> {
    /// Its moves and rules.
    pub dfa: D,
    /// For each state, the number of the rule that matches if the text ends there, as `$` does, or 0. It
    /// is empty if there is no such rule.
    pub at_end: &'static [u16],
}

/// Where a token starts.
#[derive(Clone, Copy)]
pub(super) struct Start<'t> {
    pub(super) text: &'t [u8],
    pub(super) at: usize,
    /// The offset of `text` in the input.
    pub(super) base: u64,
    pub(super) mode: usize,
    /// Whether the input ends with `text`.
    pub(super) is_all: bool,
}

/// A [`Table`] of any type, as a `Feed` uses it to follow a token whose end has not come.
pub trait Resume {
    /// The state at an entry.
    fn start(&self, entry: usize) -> usize;
    /// The state after some bytes, unless the token is then decided.
    fn undecided_after(&self, state: usize, bytes: &[u8]) -> Option<usize>;
}

impl<D: Dfa> Resume for Table<D> {
    fn start(&self, entry: usize) -> usize {
        self.dfa.start(entry)
    }

    fn undecided_after(&self, state: usize, bytes: &[u8]) -> Option<usize> {
        let step =
            |state, &byte| Some(self.dfa.step(state, byte)).filter(|&to| to != self.dfa.dead());
        bytes.iter().try_fold(state, step).filter(|&state| self.is_undecided(state))
    }
}

impl<D: Dfa> Table<D> {
    /// The action and length of the token, unless that needs more input.
    #[inline(never)]
    pub(super) fn scan(&self, start: Start<'_>, rare: &mut Aside<Rare>) -> Option<(u16, usize)> {
        let Start { text, at, base, mode, is_all } = start;
        let ((before, text), offset) = (text.split_at(at), base + at as u64);
        let entry = entry(mode, before.last().is_none_or(|&byte| byte == b'\n'));
        let mut fresh = Memo::default();
        let memo = rare.get_mut().map_or(&mut fresh, |rare| &mut rare.memo);

        let mut scan = memo.start(&self.dfa, entry, before, offset);
        if memo.read(&self.dfa, &mut scan, text) {
            if !is_all && self.is_undecided(scan.state) {
                return None;
            }
            let at_end = |rule| Match { rule, end: offset + text.len() as u64 };
            scan.longest = self.rule_at_end(scan.state).map(at_end).or(scan.longest);
        }
        let found = memo.finish(&self.dfa, &scan, text, offset);
        if !memo.is_empty() {
            let rare = rare.get_or_make();
            rare.reach = rare.reach.max(offset + scan.length as u64 + 1);
            if !fresh.is_empty() {
                rare.memo = take(&mut fresh);
            }
        }
        Some(match found {
            Some((rule, length)) => (self.dfa.kind(rule), length),
            None => (NO_MATCH, self.live_length(entry, text)),
        })
    }

    /// How many bytes could be the start of a token. A scan that met a trail has not read them all.
    fn live_length(&self, entry: usize, text: &[u8]) -> usize {
        let mut state = self.dfa.start(entry);
        let is_live = |byte: &&u8| {
            state = self.dfa.step(state, **byte);
            state != self.dfa.dead()
        };
        text.iter().take_while(is_live).count()
    }

    fn rule_at_end(&self, state: usize) -> Option<usize> {
        usize::from(*self.at_end.get(state)?).checked_sub(1)
    }

    /// Whether what follows matters in this state.
    fn is_undecided(&self, state: usize) -> bool {
        let moves = |byte| self.dfa.step(state, byte) != self.dfa.dead();
        self.rule_at_end(state).is_some() || (0..=u8::MAX).any(moves)
    }
}
