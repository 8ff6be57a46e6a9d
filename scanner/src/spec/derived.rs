//! Finds tokens as the lexer of an enum does, where that differs from lex: a rule may match only at the
//! end of the text, and an error covers all that could have been the start of a token.

use std::collections::BTreeSet;

use retract_generator::automata::{Dfa, RuleId, StateId};
use retract_generator::spec::Derived;

use crate::Input;

/// The distance between the offsets at which a dead end is remembered.
const STRIDE: u64 = 32;

pub(super) struct EnumAutomata {
    pub(super) derived: Derived,
    pub(super) minimal: Dfa,
}

/// The offsets and states from which no match reaches the end of the text. They keep the time linear.
#[derive(Clone, Default)]
pub(super) struct DeadEnds(BTreeSet<(u64, StateId)>);

impl EnumAutomata {
    /// The rule that matches all from the lexeme's start to the end of the text, and that end.
    pub(super) fn match_at_end(
        &self,
        input: &mut Input<'_>,
        mode: usize,
        dead_ends: &mut DeadEnds,
    ) -> Option<(RuleId, u64)> {
        let (dfa, mut offset) = (self.derived.at_end.as_ref()?, input.lexeme_begin());
        while dead_ends.0.first().is_some_and(|&(passed, _)| passed <= offset) {
            dead_ends.0.pop_first();
        }
        let mut state = dfa.start(mode, input.at_line_start())?;
        while let Some(byte) = input.byte_at(offset) {
            (state, offset) = (dfa.next(state, byte)?, offset + 1);
            // If this scan does match, it is the last.
            if offset % STRIDE == 0 && !dead_ends.0.insert((offset, state)) {
                return None;
            }
        }
        Some((dfa.accepts(state)?, offset))
    }

    /// The end of the error that starts where the lexeme does.
    pub(super) fn error_end(&self, input: &mut Input<'_>, mode: usize) -> u64 {
        let (start, at_line_start) = (input.lexeme_begin(), input.at_line_start());
        let mut end = start + 1;
        for dfa in self.derived.at_end.iter().chain([&self.minimal]) {
            let (mut state, mut offset) = (dfa.start(mode, at_line_start), start);
            while let Some(next) = state.and_then(|state| dfa.next(state, input.byte_at(offset)?)) {
                (state, offset) = (Some(next), offset + 1);
            }
            end = end.max(offset);
        }
        while self.derived.is_utf8 && matches!(input.byte_at(end), Some(0x80..=0xBF)) {
            end += 1;
        }
        end
    }
}
