//! Proves that a `Plan`, the DFA as optimised for direct code, equals the minimal DFA. `Plan::new`
//! calls it.
//!
//! The plan is read as an automaton again. Its state is a state of its code, with its runs as loops,
//! and as much of the lexeme as could still be a keyword. The product with the DFA is walked breadth
//! first, and after every input both must accept the same rule. The longest match is then the same too.

use std::collections::{HashMap, HashSet, VecDeque};

use super::hash::{KeywordTable, stored_bytes};
use super::{Edge, Plan};
use crate::automata::{Dfa, RuleId, StateId};

/// A shortest input after which a plan and its DFA accept different rules.
#[derive(Debug, PartialEq)]
pub(crate) struct Counterexample(pub(crate) Vec<u8>);

/// A state of the DFA, one of the plan, and a node of the [`Trie`]. `None` is dead in each.
type Triple = (Option<StateId>, Option<StateId>, Option<usize>);

pub(super) fn prove(plan: &Plan, dfa: &Dfa) -> Result<(), Counterexample> {
    let moves: Vec<_> = (dfa_ids(plan).zip(&plan.states))
        .map(|(id, state)| {
            let id = state.as_ref()?.continues_in.unwrap_or(id);
            let state = plan.states[id.index()].as_ref()?;
            let run = state.run.as_ref().map(|run| (run.bytes(), id));
            Some(row(run.iter().chain(&state.edges)))
        })
        .collect();
    // Start conditions that look up the same keywords need each triple only once.
    let mut seen: HashMap<_, (Trie, HashSet<Triple>)> = HashMap::new();
    for (entry, &start) in plan.entries.iter().enumerate() {
        let lookups: Vec<_> = plan.lookups.of_condition(entry / 2).collect();
        let tables = Vec::from_iter(lookups.iter().map(|&(_, table)| &plan.lookups.tables[table]));
        let (trie, seen) =
            seen.entry(lookups.clone()).or_insert_with(|| (Trie::new(&tables), HashSet::new()));
        let first = row(plan.starts[start].all_edges());
        let mut pending =
            VecDeque::from([(dfa.entries()[entry], Some(&first), Some(0), Vec::new())]);
        while let Some((state, row, node, input)) = pending.pop_front() {
            let mut previous = (None, None, None);
            for byte in 0..=u8::MAX {
                let next @ (state, coded, node): Triple = (
                    state.and_then(|state| dfa.next(state, byte)),
                    row.and_then(|row| row[usize::from(byte)]),
                    node.and_then(|node| trie.next(node, byte)),
                );
                let is_deferred = coded.is_some_and(|id| plan.states[id.index()].is_none());
                let is_new = std::mem::replace(&mut previous, next) != next && seen.insert(next);
                if !is_new || is_deferred || (state, coded) == (None, None) {
                    continue;
                }
                let input = [&input[..], &[byte]].concat();
                let mut rule = coded.and_then(|id| accepts(plan, id));
                let table = lookups.iter().find(|&&(host, _)| Some(host) == rule && node.is_some());
                if let Some(&(_, table)) = table {
                    let found = plan.lookups.tables[table].get(&input);
                    rule = found.map_err(|_| Counterexample(input.clone()))?.or(rule);
                }
                if rule != state.and_then(|state| dfa.accepts(state)) {
                    return Err(Counterexample(input));
                }
                pending.push_back((
                    state,
                    coded.and_then(|id| moves[id.index()].as_ref()),
                    node,
                    input,
                ));
            }
        }
    }
    Ok(())
}

/// The rule of a match that ends in a state, or in the one that it continues in.
fn accepts(plan: &Plan, id: StateId) -> Option<RuleId> {
    let state = plan.states[id.index()].as_ref()?;
    state.continues_in.and_then(|other| accepts(plan, other)).or(state.accepts)
}

fn dfa_ids(plan: &Plan) -> impl Iterator<Item = StateId> {
    (0..plan.states.len() as u32).map(StateId)
}

/// The move on each byte, by the first edge that takes it.
fn row<'e>(edges: impl Iterator<Item = &'e Edge>) -> [Option<StateId>; 256] {
    let mut row = [None; 256];
    for &(bytes, to) in edges {
        bytes.iter().for_each(|byte| _ = row[usize::from(byte)].get_or_insert(to));
    }
    row
}

/// The bytes of every slot of some tables, with their zeros. Text that leaves the trie equals no
/// slot, and texts that reach the same node have the same look-up.
struct Trie {
    children: Vec<Vec<(u8, usize)>>,
    /// What a look-up sets in each byte.
    fold: u8,
}

impl Trie {
    fn new(tables: &[&KeywordTable]) -> Self {
        let mut children = vec![Vec::new()];
        let words = tables.iter().flat_map(|table| table.slots.iter().flatten().map(|slot| slot.0));
        for word in words.chain([[0, 0]]) {
            stored_bytes(word).into_iter().fold(0, |node: usize, byte| {
                let known = children[node].iter().find(|&&(other, _)| other == byte).copied();
                known.map(|(_, child)| child).unwrap_or_else(|| {
                    let child = children.len();
                    children[node].push((byte, child));
                    children.push(Vec::new());
                    child
                })
            });
        }
        let fold = if tables.iter().any(|table| table.hash.caseless) { 0x20 } else { 0 };
        Self { children, fold }
    }

    fn next(&self, node: usize, byte: u8) -> Option<usize> {
        let child = self.children[node].iter().find(|&&(other, _)| other == byte | self.fold);
        child.map(|&(_, child)| child)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plan::PlanInput;
    use crate::spec::Spec;

    /// Makes the plan of some rules, plants a fault in it, and gives what the proof then finds.
    fn witness(rules: &str, plant: impl Fn(&mut Plan)) -> Option<String> {
        let spec = Spec::parse(&format!("%%\n{rules}")).unwrap();
        let automata = spec.compile().unwrap();
        let skips = spec.rules.iter().map(|rule| rule.action.is_empty).collect();
        let (automata, limits) = (&automata, &spec.limits);
        let source = PlanInput { automata, limits, conditions: 1, skips, whole_characters: false };
        let mut plan = Plan::new(&source).unwrap();
        plant(&mut plan);
        prove(&plan, &automata.minimal).err().map(|found| String::from_utf8(found.0).unwrap())
    }

    const RULES: &str = "if a();\nin b();\nelse c();\n[a-z]+ d();\n";

    #[test]
    fn keywords_leave_the_automaton() {
        assert_eq!(
            witness(RULES, |plan| assert_eq!(plan.states.iter().flatten().count(), 1)),
            None
        );
    }

    #[test]
    fn a_lost_keyword_is_caught() {
        let lose = |plan: &mut Plan| {
            let slots = &mut plan.lookups.tables[0].slots;
            slots.iter_mut().for_each(|slot| *slot = slot.filter(|&(_, rule)| rule != RuleId(2)));
        };
        assert_eq!(witness(RULES, lose).as_deref(), Some("else"));
    }

    #[test]
    fn a_keyword_in_the_wrong_slot_is_caught() {
        let shift = |plan: &mut Plan| plan.lookups.tables[0].slots.rotate_left(1);
        assert_eq!(witness(RULES, shift).as_deref(), Some("if"));
    }

    #[test]
    fn a_wrong_run_is_caught() {
        let widen = |plan: &mut Plan| {
            let state = plan.states.iter_mut().flatten().next().unwrap();
            state.run.as_mut().unwrap().tests[0].last = b'{';
        };
        assert_eq!(witness(RULES, widen).as_deref(), Some("a{"));
    }

    #[test]
    fn keywords_stay_where_a_table_would_confuse_them() {
        for rules in
            ["(?i:a_) a();\n(?i:b_) b();\n[^ ]+ c();\n", "aa a();\nbb b();\n[\\0-z]+ c();\n"]
        {
            assert_eq!(witness(rules, |plan| assert!(plan.lookups.tables.is_empty())), None);
        }
    }
}
