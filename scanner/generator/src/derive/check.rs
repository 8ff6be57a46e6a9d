//! Finds the rules of an enum that tie, which is an error, and those that can never match.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use syn::Result;

use super::Errors;
use super::cases::{Cases, Sort};
use crate::automata::{Automata, RuleId, StateId};

/// How many of the rules that hide another are named.
const HIDERS_NAMED: usize = 3;

/// A rule that can never match.
pub(super) struct Hidden {
    pub(super) rule: usize,
    pub(super) message: String,
}

pub(super) fn rules(cases: &Cases, automata: &Automata) -> Result<Vec<Hidden>> {
    let definition = cases.definition;
    let rank = |id: RuleId| (cases.get(id).sort, cases.meanings[cases.get(id).rule].priority);
    // For each rule, those that win on a text that it matches.
    let mut winners = vec![BTreeSet::new(); definition.rules.len()];
    cases.overruled.iter().for_each(|&(rule, taker)| _ = winners[rule].insert(taker));
    let (texts, mut ties) = (Texts::new(cases, automata), BTreeMap::new());
    for (index, &(state, missing, _)) in texts.found.iter().enumerate() {
        let matching = Vec::from_iter(automata.matching(state));
        for contest in
            matching.chunk_by(|&a, &b| (rank(a).0 == Sort::AtEnd) == (rank(b).0 == Sort::AtEnd))
        {
            let winner = cases.get(contest[0]).rule;
            // Only trailing context may end within a character.
            for &id in contest
                .iter()
                .filter(|&&id| missing == 0 || cases.get(id).pattern.trailing.is_some())
            {
                let rule = cases.get(id).rule;
                winners[rule].insert(winner);
                if rule != winner && rank(id) == rank(contest[0]) {
                    ties.entry((rule, winner)).or_insert(index);
                }
            }
        }
    }

    let describe = |rule: usize| definition.describe(&definition.rules[rule]);
    let mut errors = Errors::default();
    for ((rule, other), index) in ties {
        errors.add(definition.rules[rule].error(format!(
            "{} ties with {}: both match {} with priority {}\ngive one of them a higher `priority = …`",
            describe(rule),
            describe(other),
            quoted(&texts.text(index)),
            cases.meanings[rule].priority,
        )));
    }
    errors.finish()?;
    let hidden = |(rule, winners): (usize, &BTreeSet<usize>)| {
        let hiders =
            Vec::from_iter(winners.iter().take(HIDERS_NAMED).map(|&hider| describe(hider)));
        let cause = match &hiders[..] {
            [] => "no text fits it".to_owned(),
            _ => format!("it is hidden by {}", hiders.join(" and ")),
        };
        Hidden { rule, message: format!("{} can never match: {cause}", describe(rule)) }
    };
    Ok(winners
        .iter()
        .enumerate()
        .filter(|(rule, winners)| !winners.contains(rule))
        .map(hidden)
        .collect())
}

/// A shortest text for each state of the subset construction. For `str`, only UTF-8 is tried.
struct Texts {
    found: Vec<Reached>,
}

/// A state, how many bytes of a character are missing, and the earlier entry and byte that lead to it.
type Reached = (StateId, u32, Option<(usize, u8)>);

impl Texts {
    fn new(cases: &Cases, automata: &Automata) -> Self {
        let dfa = &automata.subset.dfa;
        let starts = dfa.entries()[..2 * cases.mode_count()].iter().flatten();
        let mut found = Vec::from_iter(starts.map(|&state| (state, 0, None)));
        // One byte of each class will do, for each length of character. Visible ones come first.
        let length = |byte: u8| if cases.definition.is_utf8 { byte.leading_ones() } else { 0 };
        let mut bytes = Vec::from_iter(
            (b'a'..=b'z')
                .chain(b' '..=b'~')
                .chain(0xA1..=0xBF)
                .chain(0xC3..=0xF4)
                .chain(0..=u8::MAX),
        );
        let (mut sorts, mut seen) = (HashSet::new(), vec![0_u16; dfa.state_count()]);
        bytes.retain(|&byte| {
            length(byte) <= 4 && sorts.insert((dfa.classes().class_of(byte), length(byte)))
        });
        let mut index = 0;
        while let Some(&(state, missing, _)) = found.get(index) {
            for &byte in bytes.iter().filter(|&&byte| (length(byte) == 1) == (missing > 0)) {
                let missing = missing.max(length(byte)).saturating_sub(1);
                if let Some(next) =
                    dfa.next(state, byte).filter(|next| seen[next.index()] >> missing & 1 == 0)
                {
                    seen[next.index()] |= 1 << missing;
                    found.push((next, missing, Some((index, byte))));
                }
            }
            index += 1;
        }
        Self { found }
    }

    fn text(&self, index: usize) -> Vec<u8> {
        let steps = std::iter::successors(self.found[index].2, |&(before, _)| self.found[before].2);
        let mut text = Vec::from_iter(steps.map(|(_, byte)| byte));
        text.reverse();
        text
    }
}

fn quoted(text: &[u8]) -> String {
    match str::from_utf8(text) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("b\"{}\"", text.escape_ascii()),
    }
}
