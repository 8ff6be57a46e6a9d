//! `Spec::compile`, which runs the passes from the rules of a specification to its minimal DFA.

use super::{Diagnostic, Problem, Rule, Spec};
use crate::automata::{
    ActiveRule, Automata, Dfa, Nfa, RuleId, RuleSet, TooLarge, subset_construction,
};
use crate::regex::{Pattern, Regex};

impl Spec {
    /// Runs the passes. They fail only by passing a limit.
    pub fn compile(&self) -> Result<Automata, Diagnostic> {
        self.compile_rules(self.rule_set())
    }

    /// The rules of a scanner whose actions are run. There `r/s` may also match an empty `r` if its
    /// action might change the start condition. Such a match is *tentative*: if the action does not
    /// steer, the scanner looks for another in a twin of the condition, which has no such matches.
    pub(crate) fn rules_with_actions(&self) -> RuleSet {
        let (mut set, may_change_condition) = (self.rule_set(), self.may_change_condition());
        for (active, Rule { pattern, action, .. }) in set.rules.iter_mut().zip(&self.rules) {
            let can_be_empty = pattern.trailing.is_some() && pattern.head.nullable();
            active.is_tentative =
                can_be_empty && !active.may_be_empty && may_change_condition(action);
            active.may_be_empty |= active.is_tentative;
        }
        if set.rules.iter().any(|rule| rule.is_tentative) { set.with_twins() } else { set }
    }

    pub(crate) fn compile_rules(&self, rules: RuleSet) -> Result<Automata, Diagnostic> {
        Automata::new(rules, &self.limits).map_err(|error| self.blame(error))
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

    pub(crate) fn rule_set(&self) -> RuleSet {
        let active = |rule: &Rule| ActiveRule {
            pattern: rule.pattern.clone(),
            conditions: rule.conditions.clone(),
            may_be_empty: self.as_flex || !rule.action.changes.is_empty(),
            is_tentative: false,
        };
        RuleSet {
            rules: self.rules.iter().map(active).collect(),
            conditions: self.conditions.len(),
        }
    }
}
