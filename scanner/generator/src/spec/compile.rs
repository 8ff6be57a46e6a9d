//! The passes from a specification to its automata.

use super::{Diagnostic, Problem, Rule, Spec};
use crate::automata::{
    ActiveRule, Construction, Dfa, Nfa, RuleId, RuleSet, TooLarge, minimise, subset_construction,
};
use crate::regex::{Pattern, Regex};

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

impl Spec {
    /// Runs the passes. They fail only by passing a limit.
    pub fn compile(&self) -> Result<Automata, Diagnostic> {
        let rules = self.rule_set();
        let nfa = Nfa::thompson(&rules);
        let subset = subset_construction(&nfa, &self.limits).map_err(|error| self.blame(error))?;
        let minimal = minimise(&subset.dfa);
        Ok(Automata { rules, nfa, subset, minimal })
    }

    /// The DFA of a rule's head or tail alone.
    #[doc(hidden)]
    pub fn compile_part(&self, rule: RuleId, part: &Regex) -> Result<Dfa, Diagnostic> {
        let rules = RuleSet::of([Pattern { anchored: false, head: part.clone(), trailing: None }]);
        let built = subset_construction(&Nfa::thompson(&rules), &self.limits);
        Ok(built.map_err(|error| self.blame(TooLarge { rule, ..error }))?.dfa)
    }

    /// Places a construction's failure at the rule that caused it.
    pub fn blame(&self, error: TooLarge) -> Diagnostic {
        let span = self.rules.get(error.rule.index()).map_or(0..0, |rule| rule.span.clone());
        Problem::TooLarge(error.rule, error.limit).at(span)
    }

    fn rule_set(&self) -> RuleSet {
        let active = |rule: &Rule| ActiveRule {
            pattern: rule.pattern.clone(),
            conditions: rule.conditions.clone(),
            may_be_empty: !rule.action.changes.is_empty(),
        };
        RuleSet {
            rules: self.rules.iter().map(active).collect(),
            conditions: self.conditions.len(),
        }
    }
}
