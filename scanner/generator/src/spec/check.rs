//! The warnings that need the automata: rules that can never match, and input that no rule matches.
//! The command and `generate` ask for them after compiling.

use std::collections::BTreeSet;

use regex_syntax::utf8::Utf8Sequences;

use super::{Automata, Diagnostic, Problem, Rule, Spec};
use crate::automata::{Dfa, RuleId, StateId};
use crate::regex::{ByteSet, Lint};

/// How many of the rules that hide another are named.
const HIDERS_NAMED: usize = 3;

impl Spec {
    /// Lints about patterns, rules that can never match or that match the empty string, and input that
    /// no rule matches.
    pub fn warnings(&self, automata: &Automata) -> Vec<Diagnostic> {
        if let Some(derived) = &self.derived {
            return derived.hidden.clone();
        }
        if !self.flex.warn {
            return Vec::new();
        }
        let mut warnings = self.warnings.clone();
        for ((id, rule), winners) in (0..).map(RuleId).zip(&self.rules).zip(self.winners(automata))
        {
            let is_lookahead =
                rule.pattern.trailing.is_some() && automata.rules.rules[id.index()].may_be_empty;
            if rule.pattern.head.nullable() && !is_lookahead {
                warnings.push(Problem::MatchesEmpty(id).at(rule.span.clone()));
            }
            if !winners.contains(&id) {
                warnings.push(self.never_matches(id, winners));
            }
        }
        let conditions = 0..self.conditions.len();
        warnings.extend(conditions.filter_map(|index| self.unmatched(index, &automata.minimal)));
        warnings.retain(|warning| !self.as_flex || self.concerns_flex(&warning.problem));
        warnings
    }

    /// Whether flex would give this warning too, or the fault is certain.
    fn concerns_flex(&self, problem: &Problem) -> bool {
        match problem {
            Problem::Hidden { .. } | Problem::MatchesNothing(_) | Problem::HiddenEnd => true,
            Problem::Lint(lint) => matches!(lint, Lint::AmbiguousCase),
            Problem::Unmatched { .. } => !self.flex.default_rule,
            _ => false,
        }
    }

    /// For each rule, whether its action may hand the match on to the next best rule.
    fn rejecting(&self) -> Vec<bool> {
        // A macro or a header may hide the word from the actions. flex takes any rule for one that may.
        let mut shared = self.code.items().chain(&self.code.prologue);
        let any = self.flex.reject == Some(true)
            || self.as_flex && self.uses_reject()
            || shared.any(|code| self.has_word(code, "REJECT"));
        let sharing = self.rules.chunk_by(|a, b| a.action.span == b.action.span);
        let rejects = |rules: &[Rule]| any || self.has_word(&rules[0].action.span, "REJECT");
        sharing.flat_map(|rules| std::iter::repeat_n(rejects(rules), rules.len())).collect()
    }

    /// For each rule, the rules that win on the non-empty strings that it matches.
    fn winners(&self, automata: &Automata) -> Vec<BTreeSet<RuleId>> {
        let dfa = &automata.subset.dfa;
        let mut winners = vec![BTreeSet::new(); self.rules.len()];
        let rejecting = self.rejecting();
        let mut reached = vec![false; dfa.state_count()];
        let starts = &dfa.entries()[..2 * automata.rules.conditions];
        let mut pending: Vec<StateId> = starts.iter().flatten().copied().collect();
        while let Some(state) = pending.pop() {
            for &target in dfa.row(state).iter().flatten() {
                if std::mem::replace(&mut reached[target.index()], true) {
                    continue;
                }
                pending.push(target);
                let rules = automata.matching(target);
                let keeper = rules.clone().filter(|rule| !rejecting[rule.index()]).min();
                for rule in rules {
                    winners[rule.index()].insert(keeper.map_or(rule, |keeper| keeper.min(rule)));
                }
            }
        }
        winners
    }

    fn never_matches(&self, rule: RuleId, winners: BTreeSet<RuleId>) -> Diagnostic {
        let span = |rule: RuleId| self.rules[rule.index()].span.clone();
        let by: Vec<RuleId> = winners.into_iter().take(HIDERS_NAMED).collect();
        let label =
            |&hider: &RuleId| (span(hider), format!("rule {} matches first", hider.number()));
        let related = by.iter().map(label).collect();
        let problem = if by.is_empty() {
            Problem::MatchesNothing(rule)
        } else {
            Problem::Hidden { rule, by }
        };
        Diagnostic { related, ..problem.at(span(rule)) }
    }

    /// If each character on its own is a token then every input has one, so the shortest input that
    /// has none is one character.
    fn unmatched(&self, condition: usize, dfa: &Dfa) -> Option<Diagnostic> {
        let start = dfa.start(condition, false);
        let unicode = self.options.syntax.unicode;
        let fails = |&byte: &u8| step(dfa, start, byte).and_then(|to| dfa.accepts(to)).is_none();
        let bytes: ByteSet = (0..=if unicode { 0x7f } else { u8::MAX }).filter(fails).collect();
        let example =
            match bytes.iter().min_by_key(|byte| (!byte.is_ascii_graphic(), *byte != b'\n')) {
                Some(byte) => vec![byte],
                None if unicode => unmatched_character(dfa, start)?,
                None => return None,
            };
        let declared = &self.conditions[condition];
        let condition = (self.conditions.len() > 1).then(|| declared.name.clone());
        Some(
            Problem::Unmatched { condition, example: example.into(), bytes }
                .at(declared.span.clone()),
        )
    }
}

fn step(dfa: &Dfa, state: Option<StateId>, byte: u8) -> Option<StateId> {
    dfa.next(state?, byte)
}

/// The UTF-8 of a character beyond ASCII that no rule matches.
fn unmatched_character(dfa: &Dfa, start: Option<StateId>) -> Option<Vec<u8>> {
    let printable_first = [('\u{a1}', char::MAX), ('\u{80}', '\u{a0}')];
    let mut sequences = printable_first.into_iter().flat_map(|(a, z)| Utf8Sequences::new(a, z));
    sequences.find_map(|sequence| {
        // One unmatched prefix for each state is enough.
        let mut prefixes = vec![(start, Vec::new())];
        for range in &sequence {
            let mut longer: Vec<(Option<StateId>, Vec<u8>)> = Vec::new();
            for (state, prefix) in &prefixes {
                for byte in range.start..=range.end {
                    let target = step(dfa, *state, byte);
                    let matched = target.is_some_and(|target| dfa.accepts(target).is_some());
                    if !matched && longer.iter().all(|(seen, _)| *seen != target) {
                        longer.push((target, [prefix, &[byte][..]].concat()));
                    }
                }
            }
            prefixes = longer;
        }
        prefixes.into_iter().next().map(|(_, character)| character)
    })
}
