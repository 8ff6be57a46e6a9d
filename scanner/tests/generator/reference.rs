//! Against the definitions: a matcher with no automaton, and each construction against the others.

use std::collections::BTreeSet;
use std::io::{self, Write};

use pretty_assertions::assert_eq;
use retract_scanner::automata::{
    Dfa, Positions, StateId, direct_construction, minimisation_rounds, minimise,
};
use retract_scanner::regex::{Node, Regex};
use retract_scanner::spec::{Change, Spec};
use retract_scanner::table::{Dense, FourArrays};
use retract_scanner::{Engine, Input, Instructions, Lexer, Options, Token};

use crate::random::Random;
use crate::support::{language, matches, parse};

/// For each offset, the set of offsets at which a match from there can end, as bits.
type Ends = Vec<u128>;

fn then(first: &Ends, second: &Ends) -> Ends {
    let after = |ends: &u128| {
        (0..second.len()).filter(|at| ends >> at & 1 == 1).fold(0, |all, at| all | second[at])
    };
    first.iter().map(after).collect()
}

fn ends(regex: &Regex, text: &[u8]) -> Ends {
    let empty: Ends = (0..=text.len()).map(|at| 1 << at).collect();
    let either = |r: &Ends, s: &Ends| -> Ends { r.iter().zip(s).map(|(r, s)| r | s).collect() };
    // Seven doublings cover 128 repetitions.
    let star = |r: &Ends| (0..7).fold(either(r, &empty), |some, _| then(&some, &some));
    regex.fold(|node, below: &[Ends]| match node {
        Node::Empty => empty.clone(),
        Node::Bytes(set) => {
            let step =
                |at: usize| text.get(at).map_or(0, |&b| u128::from(set.contains(b)) << (at + 1));
            (0..=text.len()).map(step).collect()
        }
        Node::Concat => then(&below[0], &below[1]),
        Node::Union => either(&below[0], &below[1]),
        Node::Star => star(&below[0]),
        Node::Plus => then(&below[0], &star(&below[0])),
        Node::Optional => either(&below[0], &empty),
    })
}

/// The longest match, then the first rule, then the longest head.
fn by_definition(spec: &Spec, text: &[u8]) -> Vec<(usize, usize)> {
    let heads: Vec<_> = spec.rules.iter().map(|rule| ends(&rule.pattern.head, text)).collect();
    let tail = |trailing: &Option<Regex>| trailing.as_ref().map(|tail| ends(tail, text));
    let tails: Vec<_> = spec.rules.iter().map(|rule| tail(&rule.pattern.trailing)).collect();
    let (mut at, mut condition, mut found) = (0, 0, Vec::new());
    while at < text.len() {
        let mut candidates = BTreeSet::new();
        for (index, rule) in spec.rules.iter().enumerate() {
            let anchor_holds = !rule.pattern.anchored || at == 0 || text[at - 1] == b'\n';
            if anchor_holds && rule.conditions.contains(&condition) {
                for end in (at + 1..=text.len()).filter(|end| heads[index][at] >> end & 1 == 1) {
                    let whole =
                        tails[index].as_ref().map_or(1 << end, |tail| tail[end]).checked_ilog2();
                    candidates
                        .extend(whole.map(|whole| (whole, std::cmp::Reverse(index + 1), end)));
                }
            }
        }
        let (rule, end) = candidates.last().map_or((0, at + 1), |&(_, rule, end)| (rule.0, end));
        if let Some([Change::Begin(next)]) =
            rule.checked_sub(1).map(|r| &spec.rules[r].action.changes[..])
        {
            condition = *next;
        }
        found.push((rule, end - at));
        at = end;
    }
    found
}

#[test]
fn the_engines_match_as_the_definition_says() {
    for seed in 0..120 {
        let mut random = Random(seed);
        let spec = parse(&random.specification());
        // Long runs make scans read far beyond their tokens, which brings in the memo.
        let mut input = if seed % 3 == 0 { random.input(40, 2) } else { random.input(6, 90) };
        input.truncate(127);
        let found = matches(&language(&spec), input.as_bytes());
        assert_eq!(found, by_definition(&spec, input.as_bytes()), "{}\n{input:?}", spec.source);
    }
}

/// Only a long text is run in lanes, two bytes at a step if the table is small, and by blocks of tokens.
#[test]
fn the_tuned_table_agrees_with_the_four_arrays_on_long_texts() {
    let keywords = |count: usize| {
        let spell = |n: usize| format!("{n:b}").replace('0', "a").replace('1', "b");
        let rules: String = (0..count).map(|n| format!("{}c act({n});\n", spell(n))).collect();
        format!("%%\n{rules}[abc]+ act();\n[A\\n]+ ;\n")
    };
    let (sets, missing): (Vec<_>, Vec<_>) =
        Instructions::ALL.iter().partition(|set| set.available() == **set);
    for set in missing.into_iter().map(Instructions::name) {
        // The test harness would hide `eprintln!`.
        _ = writeln!(io::stderr(), "skipped: this processor has no {set}");
    }
    let quoted = "%%\nA[^A]*A act();\n[^A] act();\n".to_owned();
    let random = (0..60).map(|seed| Random(seed).specification());
    // From one page of states to too many, and from kinds that fit in a byte to those that do not.
    for source in random.chain([20, 200, 300, 1200].map(keywords)).chain([quoted]) {
        let language = language(&parse(&source));
        for longest_run in [2, 40] {
            let text = Random(source.len() as u64).input(80_000 / longest_run, longest_run);
            let scan = |options: Options| -> Vec<Token> {
                Lexer::new(language.clone(), Input::memory(&text), &options).collect()
            };
            let expected = scan(Options::default().engine(Engine::Compressed));
            for &set in &sets {
                let options = Options::default().engine(Engine::Table).instructions(set);
                assert!(scan(options) == expected, "{set:?} differs on\n{source}");
            }
        }
    }
}

fn rule_after(dfa: &Dfa, state: StateId, string: &[u8]) -> Option<u32> {
    let end = string.iter().try_fold(state, |state, &byte| dfa.next(state, byte))?;
    dfa.accepts(end).map(|rule| rule.0)
}

#[test]
fn both_constructions_and_both_minimisations_agree() {
    for seed in 0..100 {
        let spec = parse(&Random(seed).specification());
        let automata = spec.compile().unwrap();
        let tree = Positions::new(&automata.rules, &spec.limits).unwrap();
        let direct = direct_construction(&tree, &spec.limits).unwrap().dfa;
        assert_eq!(minimise(&direct), automata.minimal, "{}", spec.source);
        let rounds: Vec<_> = minimisation_rounds(&direct).collect();
        assert_eq!(rounds.last().unwrap().groups.len(), automata.minimal.state_count());
        for split in rounds.iter().flat_map(|round| &round.splits) {
            let [a, b] = split.states.map(|state| rule_after(&direct, state, &split.string));
            assert_ne!(a, b, "{split:?} in {}", spec.source);
        }
    }
}

#[test]
fn both_tables_hold_the_dfa() {
    for seed in 0..40 {
        let dfa = parse(&Random(seed).specification()).compile().unwrap().minimal;
        let (dense, arrays) = (Dense::new(&dfa), FourArrays::new(&dfa));
        for (state, byte) in dfa.states().flat_map(|state| (0..=255).map(move |byte| (state, byte)))
        {
            let expected = dfa.next(state, byte).map_or(dfa.state_count(), StateId::index);
            assert_eq!(dense.next_state(state.index(), byte), expected);
            assert_eq!(arrays.next_state(state.index(), byte), expected);
        }
    }
}
