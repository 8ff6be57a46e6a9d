//! The automaton as arrays in C, which the skeleton's `table.c` runs.

use std::collections::HashMap;

use retract_base::Trailing;

use super::data::array;
use crate::automata::{Dfa, RuleId, RuleSet, minimise};
use crate::rust::writer::Writer;
use crate::spec::Automata;
use crate::tables::{Dense, FourArrays};

/// A table that takes many tokens is dense up to this many cells.
const MAX_BUSY_CELLS: usize = 1 << 19;

/// The same for a table that takes only what is rare.
const MAX_IDLE_CELLS: usize = 1 << 13;

pub(super) struct Table {
    /// If not, it is in four arrays.
    pub(super) is_dense: bool,
    dfa: Dfa,
    /// For `REJECT`: lists of the numbers of rules, each ended by 0. What a state accepts is then
    /// where its list starts.
    rule_lists: Option<Vec<usize>>,
}

impl Table {
    pub(super) fn new(automata: &Automata, uses_reject: bool, is_all_direct: bool) -> Self {
        let (dfa, rule_lists) = match uses_reject.then(|| with_all_rules(automata)) {
            Some((dfa, lists)) => (dfa, Some(lists)),
            None => (automata.minimal.clone(), None),
        };
        let most = if is_all_direct && !uses_reject { MAX_IDLE_CELLS } else { MAX_BUSY_CELLS };
        Self { is_dense: dfa.state_count() * dfa.classes().count() <= most, dfa, rule_lists }
    }

    pub(super) fn write(&self, out: &mut Writer) {
        let dfa = &self.dfa;
        out.line(format!("#define YY_DFA_DEAD {}u", dfa.state_count()));
        let states = if self.is_dense {
            let Dense { states, next } = Dense::new(dfa);
            array(out, "yy_dfa_next", &next.numbers);
            states
        } else {
            let FourArrays { states, arrays } = FourArrays::new(dfa);
            for (name, cells) in ["default", "base", "next", "check"].into_iter().zip(arrays) {
                array(out, &format!("yy_dfa_{name}"), &cells.numbers);
            }
            states
        };
        array(out, "yy_dfa_classes", &states.classes.map(usize::from));
        array(out, "yy_dfa_entries", &states.entries.numbers);
        array(out, "yy_dfa_accepts", &states.accepts.numbers);
        let has_moves = dfa.states().map(|state| dfa.row(state).iter().any(Option::is_some));
        array(out, "yy_dfa_has_moves", &Vec::from_iter(has_moves.chain([false]).map(usize::from)));
        if let Some(lists) = &self.rule_lists {
            array(out, "yy_dfa_rules", lists);
        }
    }
}

/// The minimal DFA that tells all the rules that have matched, and its lists of them.
fn with_all_rules(Automata { nfa, subset, .. }: &Automata) -> (Dfa, Vec<usize>) {
    let (mut lists, mut starts) = (vec![0], HashMap::new());
    let accepts = subset.sets.iter().map(|set| {
        let rules = set.iter().filter_map(|&state| nfa.states()[state as usize].accepts);
        let mut rules = Vec::from_iter(rules.map(RuleId::number));
        rules.sort_unstable();
        rules.dedup();
        (!rules.is_empty()).then(|| {
            *starts.entry(rules).or_insert_with_key(|rules| {
                // The tables hold `RuleId::number`, which is one more.
                let start = RuleId(lists.len() as u32 - 1);
                lists.extend(rules.iter().chain(&[0]));
                start
            })
        })
    });
    (minimise(&subset.dfa.accepting(accepts.collect())), lists)
}

/// The cases of `yy_lexeme_length`.
pub(super) fn trailing_cases(rules: &RuleSet) -> String {
    let case = |(number, trailing): (usize, Trailing)| {
        let length = match trailing {
            Trailing::None => return None,
            Trailing::FixedHead(head) => head.to_string(),
            Trailing::FixedTail(tail) => format!("yy_length - {tail}"),
            Trailing::Variable(entry) => {
                format!("yy_head_length(yy_rule, {entry}, yy_length, yyg)")
            }
        };
        Some(format!("    case {number}: return {length};\n"))
    };
    (1..).zip(rules.trailing()).filter_map(case).collect()
}
