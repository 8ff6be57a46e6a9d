//! The subset construction, a row at a time. A comparison stops at the first difference, so it can
//! judge most wrong answers whose whole DFA would be too large.

use indexmap::IndexSet;
use retract_scanner::regex::{Limit, Limits};

use crate::alphabet::Alphabet;
use crate::automaton::Automaton;
use crate::problem::Problem;

/// How many members of sets may be handled for each state that [`Limits::states`] allows.
const WORK_PER_STATE: usize = 250;

/// The sets of states found so far. The start is set 0, and the empty set is one like any other.
pub(crate) struct Subsets<'a> {
    automaton: &'a Automaton,
    alphabet: &'a Alphabet,
    pub(crate) sets: IndexSet<Vec<usize>>,
    /// For each set, where each symbol leads, once that has been asked.
    rows: Vec<Option<Vec<usize>>>,
    seen: Vec<bool>,
    max_states: usize,
    pub(crate) work_left: usize,
}

impl<'a> Subsets<'a> {
    pub(crate) fn new(automaton: &'a Automaton, alphabet: &'a Alphabet, limits: &Limits) -> Self {
        let mut seen = Vec::new();
        let sets = IndexSet::from([automaton.epsilon_closure(automaton.starts(), &mut seen)]);
        let (max_states, work_left) = (limits.states, work_allowed(limits));
        Self { automaton, alphabet, sets, rows: vec![None], seen, max_states, work_left }
    }

    pub(crate) fn accepts(&self, set: usize) -> bool {
        self.automaton.any_accepts(&self.sets[set])
    }

    /// Where each symbol leads from a set.
    pub(crate) fn row(&mut self, set: usize) -> Result<&[usize], Problem> {
        let row = match self.rows[set].take() {
            Some(row) => row,
            None => self.new_row(set)?,
        };
        Ok(self.rows[set].insert(row))
    }

    /// The rows of all sets, in the order in which they are found.
    pub(crate) fn all_rows(&mut self) -> Result<Vec<Vec<usize>>, Problem> {
        let mut rows = Vec::new();
        while rows.len() < self.sets.len() {
            rows.push(self.new_row(rows.len())?);
        }
        Ok(rows)
    }

    /// Counts work against the limit.
    pub(crate) fn spend(&mut self, work: usize) -> Result<(), Problem> {
        let left = self.work_left.checked_sub(work);
        self.work_left = left.ok_or_else(|| Problem::limit(Limit::StateSets(self.max_states)))?;
        Ok(())
    }

    fn new_row(&mut self, set: usize) -> Result<Vec<usize>, Problem> {
        let mut moved = vec![Vec::new(); self.alphabet.symbols().len()];
        for &(symbol, to) in self.sets[set].iter().flat_map(|&at| &self.automaton.states[at].moves)
        {
            self.alphabet.index(symbol).into_iter().for_each(|column| moved[column].push(to));
        }
        let mut row = Vec::with_capacity(moved.len());
        for targets in moved {
            let work = 1 + targets.len();
            let closure = self.automaton.epsilon_closure(targets, &mut self.seen);
            let followed = closure.iter().map(|&at| self.automaton.states[at].epsilon.len().max(1));
            self.spend(work + followed.sum::<usize>())?;
            row.push(self.sets.insert_full(closure).0);
        }
        if self.sets.len() > self.max_states {
            return Err(Problem::limit(Limit::States(self.max_states)));
        }
        self.rows.resize(self.sets.len(), None);
        Ok(row)
    }
}

/// The work that one construction may do.
pub(crate) fn work_allowed(limits: &Limits) -> usize {
    limits.states.max(Limits::default().states).saturating_mul(WORK_PER_STATE)
}
