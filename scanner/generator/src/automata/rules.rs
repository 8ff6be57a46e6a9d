//! [`RuleSet`]: the patterns and their start conditions, which `spec` gives to both constructions.
//!
//! An automaton has several *entries*. Entry `2c` starts a token in start condition `c`, and entry
//! `2c + 1` does so at the start of a line. After those, each rule `r/s` in which both parts vary in
//! length has two more, which find where `r` ends: one for `r`, and one for `s` read backwards.

use std::borrow::Cow;

use crate::regex::{Pattern, Regex};
use retract_base::{Trailing, entry};

/// A rule's place in its list. Of two rules that match as much, the lesser wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RuleId(pub u32);

impl RuleId {
    /// The rule's place, from 0.
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// The rule's number as people count, from 1.
    pub fn number(self) -> usize {
        self.index() + 1
    }
}

/// Patterns in order of priority, each active in some start conditions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RuleSet {
    pub(crate) rules: Vec<ActiveRule>,
    pub(crate) conditions: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ActiveRule {
    pub(crate) pattern: Pattern,
    pub(crate) conditions: Vec<usize>,
    /// Whether `r/s` may match with an empty `r`. That makes no progress, so it is of use only to a
    /// rule that changes the start condition.
    pub(crate) may_be_empty: bool,
    /// Whether it may not in the second half of the conditions, which are twins of the first.
    pub(crate) is_tentative: bool,
}

/// One expression that the automaton recognises.
pub(super) struct Branch<'r> {
    pub(super) rule: RuleId,
    pub(super) head: Cow<'r, Regex>,
    pub(super) trailing: Option<&'r Regex>,
    /// Whether to leave out matches in which the head is empty.
    pub(super) needs_progress: bool,
    pub(super) entries: Vec<usize>,
}

impl RuleSet {
    /// The patterns as the rules of one start condition.
    pub fn of(patterns: impl IntoIterator<Item = Pattern>) -> Self {
        let active = |pattern| ActiveRule {
            pattern,
            conditions: vec![0],
            may_be_empty: false,
            is_tentative: false,
        };
        Self { rules: patterns.into_iter().map(active).collect(), conditions: 1 }
    }

    /// The same rules, with a twin for each start condition.
    pub(crate) fn with_twins(mut self) -> Self {
        for ActiveRule { conditions, .. } in &mut self.rules {
            conditions
                .extend(Vec::from_iter(conditions.iter().map(|first| first + self.conditions)));
        }
        Self { conditions: 2 * self.conditions, ..self }
    }

    /// The same rules for text that is UTF-8: see [`Regex::over_characters`].
    pub(crate) fn over_characters(&self) -> Self {
        let mut set = self.clone();
        for Pattern { head, trailing, .. } in set.rules.iter_mut().map(|rule| &mut rule.pattern) {
            std::iter::once(head).chain(trailing).for_each(|part| *part = part.over_characters());
        }
        set
    }

    /// For each rule, how to find the end of the lexeme within a match.
    pub fn trailing(&self) -> Vec<Trailing> {
        let mut free_entry = 2 * self.conditions as u32;
        let of_rule = |rule: &ActiveRule| {
            let Some(trailing) = &rule.pattern.trailing else {
                return Trailing::None;
            };
            match (trailing.fixed_length(), rule.pattern.head.fixed_length()) {
                (Some(length), _) => Trailing::FixedTail(length as u32),
                (_, Some(length)) => Trailing::FixedHead(length as u32),
                (None, None) => {
                    free_entry += 2;
                    Trailing::Variable(free_entry - 2)
                }
            }
        };
        self.rules.iter().map(of_rule).collect()
    }

    /// The branches, and for each entry the branches that start there.
    pub(super) fn branches(&self) -> (Vec<Branch<'_>>, Vec<Vec<usize>>) {
        let ids = || (0..).map(RuleId).zip(&self.rules);
        let mut branches: Vec<_> = ids().map(|(id, rule)| rule.branch(id)).collect();
        for ((id, rule), trailing) in ids().zip(self.trailing()) {
            if let (Trailing::Variable(first), Some(tail)) = (trailing, &rule.pattern.trailing) {
                let parts = [Cow::Borrowed(&rule.pattern.head), Cow::Owned(tail.reversed())];
                branches.extend((first as usize..).zip(parts).map(|(entry, head)| Branch {
                    rule: id,
                    head,
                    trailing: None,
                    needs_progress: false,
                    entries: vec![entry],
                }));
            }
        }
        let mut entries = vec![Vec::new(); 2 * self.conditions + branches.len() - self.rules.len()];
        for (id, rule) in ids().filter(|(_, rule)| rule.is_tentative) {
            // The entries of the twins, which are the second half, get a branch of their own.
            let all = &mut branches[id.index()].entries;
            let entries = all.split_off(all.len() / 2);
            branches.push(Branch { needs_progress: true, entries, ..rule.branch(id) });
        }
        for (index, branch) in branches.iter().enumerate() {
            branch.entries.iter().for_each(|&entry| entries[entry].push(index));
        }
        (branches, entries)
    }
}

impl ActiveRule {
    fn branch(&self, rule: RuleId) -> Branch<'_> {
        let Pattern { anchored, head, trailing } = &self.pattern;
        let entries = |&condition: &usize| entry(condition, *anchored)..=entry(condition, true);
        Branch {
            rule,
            head: Cow::Borrowed(head),
            trailing: trailing.as_ref(),
            needs_progress: trailing.is_some() && !self.may_be_empty && head.nullable(),
            entries: self.conditions.iter().flat_map(entries).collect(),
        }
    }
}
