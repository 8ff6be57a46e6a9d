//! Whether one blank before a token can be passed without running the automaton on it.
//!
//! It can if the scan is the same with that blank gone: whenever a longer match starts with the
//! blank, it is skipped, and the rest of it is a skipped match of its own.

use std::collections::HashSet;

use crate::automata::{Dfa, RuleId};

/// Decides it for the middle of a line, by walking the two scans side by side.
pub(super) fn can_pass(dfa: &Dfa, condition: usize, is_trivia: impl Fn(RuleId) -> bool) -> bool {
    let start = dfa.start(condition, false);
    let step = |state: Option<_>, byte| dfa.next(state?, byte);
    let rule = |state: Option<_>| dfa.accepts(state?);
    let after_blank = step(start, b' ');
    // The state with the blank, the state without, and whether the former has matched more than it.
    let mut pending = vec![(after_blank, start, false)];
    let mut seen = HashSet::new();
    while let Some((with, without, has_matched)) = pending.pop() {
        for &byte in dfa.classes().lowest() {
            let (with, without) = (step(with, byte), step(without, byte));
            let agree = match (rule(with), rule(without)) {
                (Some(a), Some(b)) => is_trivia(a) && is_trivia(b),
                (Some(_), None) => false,
                (None, other) => other.is_none() || !has_matched,
            };
            if !agree {
                return false;
            }
            let next = (with, without, has_matched || rule(with).is_some());
            if (with.is_some() || next.2) && seen.insert(next) {
                pending.push(next);
            }
        }
    }
    rule(after_blank).is_some_and(is_trivia)
}
