//! The *exact driver*: the general longest-match loop, with backing up, `^` and trailing context,
//! in linear time. The engine `nfa` always uses it; `table` and `compressed` do for hard tokens.

mod dfa;
mod memo;
mod simulation;

pub(crate) use dfa::DfaMachine;
pub(crate) use simulation::Simulation;

use memo::{Match, Memo};
use retract_lex::internal::entry;

use super::Trailing;
use super::storage::Rules;
use crate::{Input, KindId, Matcher};

/// An automaton in some state.
pub(crate) trait Machine {
    /// A copy of the state.
    type Snapshot: Ord;

    fn start(&mut self, entry: usize);

    /// Moves on a byte. False if that leads to the dead state.
    fn step(&mut self, byte: u8) -> bool;

    /// The rule, counted from 0, that the state accepts.
    fn accepts(&self) -> Option<usize>;

    /// Whether any byte leads anywhere.
    fn can_move(&self) -> bool;

    fn snapshot(&self) -> Self::Snapshot;
}

/// Finds one token at a time in one start condition.
pub(crate) struct Driver<M: Machine> {
    pub(crate) machine: M,
    pub(crate) rules: Rules,
    pub(crate) condition: usize,
    /// The input that `memo` and `tails` refer to.
    input: u64,
    memo: Memo<M::Snapshot>,
    tails: Vec<Tail<M::Snapshot>>,
}

/// A match of `head/tail` in which both vary. Later tokens that lie in its tail may end up with the
/// same match, so what was learnt of it is kept until scanning has passed it.
struct Tail<S> {
    whole: Match,
    /// The lowest offset for which `starts` is right.
    from: u64,
    /// `starts[n]` tells whether the last `n` bytes match the tail. Beyond its length none do.
    starts: Vec<bool>,
    heads: Memo<S>,
}

impl<M: Machine> Driver<M> {
    pub(crate) fn new(machine: M, rules: Rules, condition: usize) -> Self {
        Self { machine, rules, condition, input: 0, memo: Memo::new(), tails: Vec::new() }
    }

    /// Whether an earlier scan read far beyond `offset`. Then a scan that ignores the memo could
    /// take quadratic time.
    #[inline(always)]
    pub(crate) fn has_read_beyond(&self, offset: u64) -> bool {
        self.memo.reaches(offset)
    }

    /// Where the lexeme of a match ends.
    fn lexeme_end(&mut self, whole: Match, input: &mut Input<'_>) -> u64 {
        match self.rules.trailing(whole.rule) {
            Trailing::None => whole.end,
            Trailing::FixedHead(length) => input.lexeme_begin() + u64::from(length),
            Trailing::FixedTail(length) => whole.end - u64::from(length),
            Trailing::Variable(entry) => self.split(whole, entry as usize, input),
        }
    }

    /// The end of the longest head that leaves a tail. The longest head alone will not do: it may
    /// take bytes that the tail needs, as `p+q*` does before `q+r`.
    fn split(&mut self, whole: Match, head_entry: usize, input: &mut Input<'_>) -> u64 {
        let begin = input.lexeme_begin();
        self.tails.retain(|tail| (tail.from..tail.whole.end).contains(&begin));
        let index = self.tails.iter().position(|tail| tail.whole == whole).unwrap_or_else(|| {
            self.machine.start(head_entry + 1);
            let starts = match_backwards(&mut self.machine, &input.slice(begin..whole.end));
            self.tails.push(Tail { whole, from: begin, starts, heads: Memo::new() });
            self.tails.len() - 1
        });
        let Tail { starts, heads, .. } = &mut self.tails[index];
        let leaves_tail = |end: u64| starts.get((whole.end - end) as usize) == Some(&true);
        input.fail();
        self.machine.start(head_entry);
        let head = munch(&mut self.machine, heads, input, whole.end, leaves_tail);
        let end = head.map_or(begin, |head| head.end);
        heads.settle(head, end);
        end
    }
}

impl<M: Machine> Matcher for Driver<M> {
    fn longest(&mut self, input: &mut Input<'_>) -> Option<KindId> {
        if std::mem::replace(&mut self.input, input.identity()) != input.identity() {
            self.memo = Memo::new();
            self.tails.clear();
        }
        self.machine.start(entry(self.condition, input.at_line_start()));
        let whole = munch(&mut self.machine, &mut self.memo, input, u64::MAX, |_| true);
        let end = whole.map_or(input.lexeme_begin(), |whole| self.lexeme_end(whole, input));
        self.memo.settle(whole, end);
        input.seek(end);
        whole.map(|whole| self.rules.kind(whole.rule))
    }
}

/// Runs the machine from `forward` to a dead end or to `limit`, and returns the last match on the way
/// whose end is `wanted`. The empty string is no match.
#[inline]
fn munch<M: Machine>(
    machine: &mut M,
    memo: &mut Memo<M::Snapshot>,
    input: &mut Input<'_>,
    limit: u64,
    wanted: impl Fn(u64) -> bool,
) -> Option<Match> {
    let mut longest = None;
    let mut offset = input.offset();
    loop {
        let loaded = input.ahead();
        for &byte in &loaded[..(loaded.len() as u64).min(limit - offset) as usize] {
            if !machine.step(byte) {
                return longest;
            }
            offset += 1;
            if let Some(rule) = machine.accepts().filter(|_| wanted(offset)) {
                longest = Some(Match { rule, end: offset });
            }
            if let Some(known) = memo.visit(offset, || machine.snapshot()) {
                return known.or(longest);
            }
        }
        // A terminal is not asked for another line when no byte could make the token longer.
        if loaded.is_empty() || offset == limit || !machine.can_move() {
            return longest;
        }
        input.seek(offset);
    }
}

/// For each length from 0, whether the machine accepts that many of the last bytes, read backwards.
fn match_backwards(machine: &mut impl Machine, text: &[u8]) -> Vec<bool> {
    let mut accepted = vec![machine.accepts().is_some()];
    let mut step = |&byte: &u8| machine.step(byte).then(|| machine.accepts().is_some());
    accepted.extend(text.iter().rev().map_while(&mut step));
    accepted
}
