//! Reserves `class`, `try` and their like in a file that uses them as keywords though its mode does
//! not reserve them. Such files are common, since a compiler's command line can set the mode.

use super::Recovery;
use crate::parser::{Checkpoints, Parser, Purpose};
use crate::tokens::{Kind, Kind::*, Token};

const WORDS: &[Kind] = &[
    Class,
    Try,
    Except,
    Finally,
    Raise,
    Initialization,
    Finalization,
    Property,
    Threadvar,
    Resourcestring,
    Dispinterface,
    As,
    Is,
];

impl Recovery<'_> {
    /// Reserves the words if one is among the tokens from `start` to the failure `at`, and the parser
    /// then gets farther. Says whether it did.
    pub(super) fn reserve_class_words(&mut self, start: usize, at: usize) -> bool {
        let keyword = |token: &Token| {
            let word = (token.kind == Identifier).then(|| self.tokens.names.get(token.data))?;
            WORDS.iter().copied().find(|kind| kind.spelling() == Some(word))
        };
        let list = &self.tokens.list;
        // In a program, `if n is even` is more likely English.
        let is_evidence = |kind| !matches!(kind, As | Is) || list[0].kind == Unit;
        if !self.tokens.rules.extensions
            || !list[start.saturating_sub(2)..=at].iter().filter_map(keyword).any(is_evidence)
        {
            return false;
        }
        let found: Vec<_> =
            (0..).zip(list).filter_map(|(index, token)| Some((index, keyword(token)?))).collect();
        self.work += list.len();
        found.iter().for_each(|&(index, kind)| self.tokens.list[index].kind = kind);
        let mut checkpoints = Checkpoints::default();
        let mut parser = Parser::new(self.tokens, Purpose::FindError(&mut checkpoints));
        let is_better = parser.program().is_ok() || parser.position > at + 1;
        match is_better {
            true => self.checkpoints = checkpoints,
            false => found.iter().for_each(|&(index, _)| self.tokens.list[index].kind = Identifier),
        }
        is_better
    }
}
