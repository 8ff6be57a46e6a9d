//! [`Automata`], the results of the passes from rules to the minimal DFA. Both front ends make one.

use super::{
    Construction, Dfa, Nfa, RuleId, RuleSet, StateId, TooLarge, minimise, subset_construction,
};
use crate::regex::Limits;

/// The result of each pass.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Automata {
    /// The patterns, which [`Positions::new`](crate::automata::Positions::new) takes too.
    pub rules: RuleSet,
    /// Thompson's NFA.
    pub nfa: Nfa,
    /// The DFA of the subset construction.
    pub subset: Construction,
    /// The minimal DFA.
    pub minimal: Dfa,
}

impl Automata {
    pub(crate) fn new(rules: RuleSet, limits: &Limits) -> Result<Self, TooLarge> {
        let nfa = Nfa::thompson(&rules);
        let subset = subset_construction(&nfa, limits)?;
        Ok(Self { minimal: minimise(&subset.dfa), rules, nfa, subset })
    }

    /// All rules that have matched in a state of the subset construction, in their order.
    pub(crate) fn matching(&self, state: StateId) -> impl Iterator<Item = RuleId> + Clone {
        let members = self.subset.sets[state.index()].iter();
        members.filter_map(|&member| self.nfa.states()[member as usize].accepts)
    }
}
