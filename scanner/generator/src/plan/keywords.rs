//! Moves keywords from the DFA to hash tables. It is the first pass of `Plan::new`.
//!
//! A keyword is a literal that a wider rule, its *host*, matches too: `if` within `[a-z]+`. Without
//! the keywords the host is one looping state. A look-up after each match of it tells them apart.

use std::collections::{BTreeMap, BTreeSet};

use retract_base::entry;

use super::PlanInput;
use super::hash::{KeywordTable, MAX_WORD_BYTES};
use crate::automata::{ActiveRule, Dfa, Nfa, RuleId, minimise, subset_construction};
use crate::regex::{ByteSet, Node};

/// Fewer keywords than this are told apart more quickly by states.
const MIN_KEYWORDS: usize = 2;

/// The most literals in one rule, as in `and|or|not`.
const MAX_ALTERNATIVES: usize = 1024;

/// The tables of keywords, and when each is consulted.
#[derive(Default)]
pub(crate) struct Lookups {
    pub(crate) tables: Vec<KeywordTable>,
    /// For a start condition and a host, the index of the table.
    pub(crate) places: BTreeMap<(usize, RuleId), usize>,
}

impl Lookups {
    /// The hosts in a start condition, each with the index of its table.
    pub(super) fn of_condition(&self, condition: usize) -> impl Iterator<Item = (RuleId, usize)> {
        let places = self.places.range((condition, RuleId(0))..(condition + 1, RuleId(0)));
        places.map(|(&(_, host), &table)| (host, table))
    }
}

/// A rule that matches a few short words.
struct Literal {
    rule: RuleId,
    /// In small letters, if `caseless`.
    words: Vec<Vec<u8>>,
    /// Whether its letters match in any case; `None` if it has no letter.
    caseless: Option<bool>,
}

/// The minimal DFA without the keywords, and their tables; `None` if there are none.
pub(super) fn extract(source: &PlanInput) -> Option<(Dfa, Lookups)> {
    let rules = &source.automata.rules.rules;
    let literals = (0..).map(RuleId).zip(rules).filter(|(id, _)| !source.skips[id.index()]);
    let mut keywords: Vec<Literal> = literals.filter_map(|(id, rule)| literal(id, rule)).collect();

    let dfa = without(source, &keywords)?;
    let is_host = |rule: RuleId| {
        let pattern = &rules[rule.index()].pattern;
        let repeats =
            pattern.head.nodes().iter().any(|node| matches!(node, Node::Star | Node::Plus));
        repeats && pattern.trailing.is_none()
    };
    keywords.retain(|keyword| {
        occurrences(source, keyword).all(|(entry, word)| {
            let host = rule_for(&dfa, entry, word).filter(|&host| is_host(host));
            let capitals = rule_for(&dfa, entry, &word.to_ascii_uppercase());
            host.is_some() && (keyword.caseless != Some(true) || capitals == host)
        })
    });
    // A table ignores case for all its words or for none. Words of the rarer sort stay in the DFA.
    let count = |sort| keywords.iter().filter(|keyword| keyword.caseless == Some(sort)).count();
    let caseless = count(true) > count(false);
    keywords.retain(|keyword| keyword.caseless != Some(!caseless));
    if keywords.iter().map(|keyword| keyword.words.len()).sum::<usize>() < MIN_KEYWORDS {
        return None;
    }
    let dfa = without(source, &keywords)?;
    let lookups = lookups(source, &dfa, &keywords, caseless)?;
    Some((dfa, lookups))
}

/// A table of each word for which `dfa` gives another rule than the whole specification does.
fn lookups(source: &PlanInput, dfa: &Dfa, keywords: &[Literal], caseless: bool) -> Option<Lookups> {
    let mut words: BTreeMap<_, BTreeSet<(&[u8], RuleId)>> = BTreeMap::new();
    for (entry, word) in keywords.iter().flat_map(|keyword| occurrences(source, keyword)) {
        let host = rule_for(dfa, entry, word)?;
        let winner = rule_for(&source.automata.minimal, entry, word)?;
        if winner != host {
            words.entry((entry / 2, host)).or_default().insert((word, winner));
        }
    }
    let (mut lookups, mut known) = (Lookups::default(), BTreeMap::new());
    for (&place, words) in &words {
        if !known.contains_key(words) {
            known.insert(words, lookups.tables.len());
            lookups.tables.push(KeywordTable::new(words.iter().copied(), caseless)?);
        }
        lookups.places.insert(place, known[words]);
    }
    Some(lookups)
}

/// Each word of a keyword rule, with each entry from which it is active.
fn occurrences<'k>(
    source: &PlanInput,
    keyword: &'k Literal,
) -> impl Iterator<Item = (usize, &'k [u8])> {
    let conditions = source.automata.rules.rules[keyword.rule.index()].conditions.iter();
    let conditions = conditions.filter(|&&condition| condition < source.conditions);
    let entries =
        conditions.flat_map(|&condition| entry(condition, false)..=entry(condition, true));
    entries.flat_map(|entry| keyword.words.iter().map(move |word| (entry, &word[..])))
}

fn rule_for(dfa: &Dfa, entry: usize, word: &[u8]) -> Option<RuleId> {
    dfa.accepts(word.iter().try_fold(dfa.entries()[entry]?, |state, &byte| dfa.next(state, byte))?)
}

/// The minimal DFA in which these rules are active nowhere.
fn without(source: &PlanInput, literals: &[Literal]) -> Option<Dfa> {
    let mut rules = (!literals.is_empty()).then(|| source.automata.rules.clone())?;
    literals.iter().for_each(|literal| rules.rules[literal.rule.index()].conditions.clear());
    Some(minimise(&subset_construction(&Nfa::thompson(&rules), source.limits).ok()?.dfa))
}

fn literal(rule: RuleId, ActiveRule { pattern, .. }: &ActiveRule) -> Option<Literal> {
    if pattern.anchored || pattern.trailing.is_some() {
        return None;
    }
    let spellings = pattern.head.fold(|node, below: &[Option<Vec<Vec<ByteSet>>>]| {
        let part = |index: usize| below[index].as_deref();
        let words = match node {
            Node::Empty => vec![Vec::new()],
            Node::Bytes(set) => (set.len() <= 2).then(|| vec![vec![*set]])?,
            Node::Union => [part(0)?, part(1)?].concat(),
            Node::Optional => [part(0)?, &[Vec::new()]].concat(),
            Node::Concat if part(0)?.len() * part(1)?.len() <= MAX_ALTERNATIVES => {
                let (firsts, seconds) = (part(0)?.iter(), part(1)?);
                firsts.flat_map(|a| seconds.iter().map(|b| [&a[..], b].concat())).collect()
            }
            Node::Concat | Node::Star | Node::Plus => return None,
        };
        let fits = words.iter().all(|word| word.len() <= MAX_WORD_BYTES);
        (fits && words.len() <= MAX_ALTERNATIVES).then_some(words)
    })?;
    let mut caseless = None;
    let mut byte = |set: &ByteSet| {
        let last = set.iter().last()?;
        let has_both = last.is_ascii_lowercase() && set.contains(last.to_ascii_uppercase());
        let is_alike = !last.is_ascii_alphabetic() || *caseless.get_or_insert(has_both) == has_both;
        (is_alike && set.len() == 1 + usize::from(has_both)).then_some(last)
    };
    let spellings = spellings.iter().filter(|sets| !sets.is_empty());
    let words =
        spellings.map(|sets| sets.iter().map(&mut byte).collect()).collect::<Option<_>>()?;
    Some(Literal { rule, words, caseless })
}
