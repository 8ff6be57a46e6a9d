//! Turns the rules of an enum into *cases*: lex patterns in lex's order, where the first wins a tie.
//!
//! Most rules are one case. An assertion such as `$` or `\b` becomes trailing context of one byte, and
//! a case of its own for the end of the text.

use std::cmp::Reverse;

use regex_syntax::hir::{
    Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir, HirKind,
};
use syn::Result;

use super::Errors;
use super::definition::{Definition, Rule};
use super::pattern::{Ahead, Meaning, Patterns};
use crate::automata::{ActiveRule, Automata, RuleId, RuleSet};
use crate::regex::{
    ByteSet, Extended, Follow, Limits, Pattern, PatternProblem, Regex, Spelling, expression_of,
};

pub(super) struct Cases<'d> {
    pub(super) definition: &'d Definition,
    /// For each rule of the enum.
    pub(super) meanings: Vec<Meaning>,
    pub(super) list: Vec<Case>,
    /// Each rule with a rule that takes some of its matches, where no case is left to show that.
    pub(super) overruled: Vec<(usize, usize)>,
}

#[derive(Clone)]
pub(super) struct Case {
    /// The index of the enum's rule.
    pub(super) rule: usize,
    pub(super) sort: Sort,
    pub(super) pattern: Pattern,
    pub(super) modes: Vec<usize>,
}

/// Cases are in this order, and within a sort by priority.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Sort {
    /// It matches only where the text ends.
    AtEnd,
    Plain,
    /// Its trailing context is one byte that adds nothing to its length. So it loses to a plain case
    /// that takes that byte too.
    Asserted,
}

type Made<T> = std::result::Result<T, PatternProblem>;

impl<'d> Cases<'d> {
    pub(super) fn new(definition: &'d Definition, spelling: Spelling) -> Result<Self> {
        let mut errors = Errors::default();
        let patterns = Patterns::new(definition, &mut errors);
        let mut cases =
            Self { definition, meanings: Vec::new(), list: Vec::new(), overruled: Vec::new() };
        for rule in &definition.rules {
            errors.note(
                patterns.meaning(rule).and_then(|meaning| cases.add(rule, meaning, spelling)),
            );
        }
        errors.finish()?;
        cases.list.sort_by_key(|case| (case.sort, Reverse(cases.meanings[case.rule].priority)));
        cases.yield_to_priority()?;
        Ok(cases)
    }

    pub(super) fn mode_count(&self) -> usize {
        self.definition.modes.len().max(1)
    }

    /// The case at a place in the automata.
    pub(super) fn get(&self, id: RuleId) -> &Case {
        &self.list[id.index()]
    }

    pub(super) fn compile(&self) -> Result<Automata> {
        self.automata(&self.list)
    }

    pub(super) fn automata(&self, cases: &[Case]) -> Result<Automata> {
        let active = |case: &Case| ActiveRule {
            pattern: case.pattern.clone(),
            conditions: case.modes.clone(),
            may_be_empty: false,
            is_tentative: false,
        };
        let rules =
            RuleSet { rules: cases.iter().map(active).collect(), conditions: self.mode_count() };
        Automata::new(rules, &self.definition.limits).map_err(|error| {
            let rule = &self.definition.rules[cases[error.rule.index()].rule];
            rule.error(PatternProblem::TooLarge(error.limit))
        })
    }

    fn add(&mut self, rule: &Rule, meaning: Meaning, spelling: Spelling) -> Result<()> {
        let modes = rule.modes.iter().map(|mode| self.definition.mode_index(mode));
        let mut modes = modes.collect::<Result<Vec<_>>>()?;
        modes.extend(modes.is_empty().then_some(0));
        modes.sort_unstable();
        modes.dedup();
        let tail = match &meaning.ahead {
            Some(Ahead::Followed(tail)) => Some(tail.clone()),
            Some(Ahead::NotFollowed(class)) => Some(
                others(class)
                    .ok_or_else(|| rule.error("`(?!…)` takes one character or one class"))?,
            ),
            None => None,
        };
        for (sort, head, trailing) in parts(&meaning, tail, spelling, &self.definition.limits)
            .map_err(|problem| rule.error(problem))?
        {
            let pattern = Pattern { anchored: meaning.anchored, head, trailing };
            self.list.push(Case { rule: self.meanings.len(), sort, pattern, modes: modes.clone() });
        }
        self.meanings.push(meaning);
        Ok(())
    }

    /// The byte after an assertion makes its match longer than a plain one of the same lexeme. So
    /// the lexemes that a plain case of higher priority has are taken out of its head.
    fn yield_to_priority(&mut self) -> Result<()> {
        let mut list = Vec::new();
        for case in &self.list {
            let meaning = &self.meanings[case.rule];
            if case.sort == Sort::Plain || meaning.ahead.is_some() {
                list.push(case.clone());
                continue;
            }
            for &mode in &case.modes {
                let outranks = |other: &&Case| {
                    (other.sort, other.pattern.anchored, &other.pattern.trailing)
                        == (Sort::Plain, false, &None)
                        && other.modes.contains(&mode)
                        && self.meanings[other.rule].priority > meaning.priority
                };
                let mut rivals = Vec::from_iter(self.list.iter().filter(outranks).cloned());
                let pattern =
                    Pattern { anchored: false, head: case.pattern.head.clone(), trailing: None };
                rivals.push(Case { pattern, ..case.clone() });
                let (head, takers) = self.left_for_last(&rivals)?;
                self.overruled.extend(takers.into_iter().map(|taker| (case.rule, taker)));
                let pattern = head.map(|head| Pattern { head, ..case.pattern.clone() });
                list.extend(pattern.map(|pattern| Case { pattern, modes: vec![mode], ..*case }));
            }
        }
        self.list = list;
        Ok(())
    }

    /// What the last of some cases matches and the others do not, and the rules that take the rest.
    fn left_for_last(&self, cases: &[Case]) -> Result<(Option<Regex>, Vec<usize>)> {
        let in_first_mode = |case: &Case| Case { modes: vec![0], ..case.clone() };
        let automata = self.automata(&Vec::from_iter(cases.iter().map(in_first_mode)))?;
        let (last, id) = (&cases[cases.len() - 1], RuleId(cases.len() as u32 - 1));
        let (subset, dfa) = (&automata.subset.dfa, &automata.minimal);
        let shared =
            subset.states().filter(|&state| automata.matching(state).any(|rule| rule == id));
        let takers = shared.filter_map(|state| subset.accepts(state)).filter(|&rule| rule != id);
        let takers = Vec::from_iter(takers.map(|rule| cases[rule.index()].rule));
        if takers.is_empty() {
            return Ok((Some(last.pattern.head.clone()), takers));
        }
        let edges =
            |state| dfa.edges(state).into_iter().map(|(bytes, to)| (bytes, to.index())).collect();
        let accepts = Vec::from_iter(dfa.states().map(|state| dfa.accepts(state) == Some(id)));
        let head = expression_of(
            &Vec::from_iter(dfa.states().map(edges)),
            |at| accepts[at],
            &self.definition.limits,
        );
        let too_large =
            |limit| self.definition.rules[last.rule].error(PatternProblem::TooLarge(limit));
        Ok((head.map_err(too_large)?, takers))
    }
}

/// The sort, head and trailing context of each case of a rule.
fn parts(
    meaning: &Meaning,
    tail: Option<Hir>,
    spelling: Spelling,
    limits: &Limits,
) -> Made<Vec<(Sort, Regex, Option<Regex>)>> {
    // Only a strict spelling keeps a head from ending within a character.
    let looks = tail.is_some() || !meaning.head.properties().look_set().is_empty();
    let spelling = if looks { Spelling::Strict } else { spelling };
    let extended = |hir| Extended::of(hir, spelling, &[], limits);
    let head = extended(&meaning.head)?;
    if !head.has_assertions() {
        let tail = tail.as_ref().map(|tail| extended(tail)?.head(None, limits)).transpose()?;
        let head = head.head(tail.as_ref(), limits)?;
        let is_negated = matches!(meaning.ahead, Some(Ahead::NotFollowed(_)));
        let at_end = is_negated.then(|| (Sort::AtEnd, head.clone(), None));
        return Ok(at_end.into_iter().chain([(Sort::Plain, head, tail)]).collect());
    }
    let mut parts = Vec::new();
    for (head, Follow { bytes, end }) in head.cases(limits).map_err(PatternProblem::TooLarge)? {
        if end && bytes == ByteSet::default().complement() {
            parts.push((Sort::Plain, head, None));
        } else {
            parts.extend(end.then(|| (Sort::AtEnd, head.clone(), None)));
            parts.extend(
                (!bytes.is_empty()).then(|| (Sort::Asserted, head, Some(Regex::of_set(bytes)))),
            );
        }
    }
    Ok(parts)
}

/// What starts any character but those of a class, if `hir` is one. Within ASCII that is one byte.
fn others(hir: &Hir) -> Option<Hir> {
    let mut class = match hir.kind() {
        HirKind::Class(Class::Unicode(class)) => {
            class.to_byte_class().map_or_else(|| Class::Unicode(class.clone()), Class::Bytes)
        }
        HirKind::Class(class) => class.clone(),
        HirKind::Literal(literal) => match (&literal.0[..], str::from_utf8(&literal.0)) {
            (&[byte], _) => Class::Bytes(ClassBytes::new([ClassBytesRange::new(byte, byte)])),
            (_, text) => {
                let only: char = text.ok()?.parse().ok()?;
                Class::Unicode(ClassUnicode::new([ClassUnicodeRange::new(only, only)]))
            }
        },
        _ => return None,
    };
    class.negate();
    Some(Hir::class(class))
}
