//! The two traits that a language implements and the `Lexer` calls: [`Language`], for its kinds and
//! the engine of each mode, and [`Layer`], for what no finite automaton can do.

use crate::diagram::Mode;
use crate::table::Tables;
use crate::{KindId, KindInfo, Matcher, Options, Problem, Scan, Token, Value};

/// A language that a [`Lexer`](crate::Lexer) can scan.
///
/// It has one or more *modes*, which lex calls start conditions. Within a mode its tokens are
/// regular, and any engine can find them. The [`Layer`] does the rest.
pub trait Language: Send + Sync {
    /// The name, in lower case.
    fn name(&self) -> &str;

    /// The kinds of token, indexed by [`KindId`].
    fn kinds(&self) -> &[KindInfo];

    /// The state of the non-regular part, for one scan.
    fn layer(&self, options: &Options) -> Box<dyn Layer>;

    /// The hand-written side: the diagrams of each mode. Empty if there is none.
    fn modes(&self) -> &[Mode] {
        &[]
    }

    /// An engine for the mode with this index: the one that the options name, if the language has
    /// its side, and otherwise one of the other side.
    ///
    /// # Panics
    ///
    /// If there are neither diagrams nor tables for that mode.
    fn matcher(&self, mode: usize, options: &Options) -> Box<dyn Matcher> {
        match (self.modes().get(mode), self.tables()) {
            (Some(diagrams), Some(tables)) if !options.engine.is_hand_coded() => {
                let condition = tables.condition(diagrams.name());
                tables.matcher(condition.expect("each mode is a start condition"), options)
            }
            (Some(diagrams), _) => diagrams.matcher(options),
            (None, tables) => {
                tables.expect("a language has diagrams or tables").matcher(mode, options)
            }
        }
    }

    /// The index of the mode in which a scan starts.
    fn first_mode(&self) -> usize {
        0
    }

    /// The text of the lex specification, whose start conditions are named as the modes are.
    fn specification(&self) -> Option<&str> {
        None
    }

    /// The generated side: the automata of that specification.
    fn tables(&self) -> Option<&Tables> {
        None
    }

    /// In a language whose kinds are the rules of a specification, the number of a kind's rule.
    fn rule(&self, _kind: KindId) -> Option<usize> {
        None
    }

    /// Whether names that differ only in letter case are one symbol.
    fn is_caseless(&self) -> bool {
        false
    }
}

/// The part of a language that no finite automaton can do, shared by all of its engines:
/// choosing the mode, nesting comments, counting columns.
pub trait Layer {
    /// Reads at least one byte of the input, which is not at its end, and puts the tokens that
    /// it finds, if any, into the empty batch.
    fn fill(&mut self, scan: &mut Scan<'_>);

    /// The text of the token at `index` in the last batch, if it is not the bytes of its span.
    fn text(&self, _index: usize) -> Option<&[u8]> {
        None
    }

    /// The name that an identifier with this text stands for.
    fn name<'t>(&self, text: &'t [u8]) -> &'t [u8] {
        text
    }

    /// What is wrong with an identifier, if anything: that it is too long, for example.
    fn name_problem(&self, _token: Token, _text: &[u8]) -> Option<Problem> {
        None
    }

    /// The value of a constant.
    fn value(&self, _kind: KindId, _text: &[u8]) -> Option<Value> {
        None
    }

    /// A copy of the layer, with which [`Lexer::try_next`](crate::Lexer::try_next) fills a batch again
    /// after the reader had nothing yet. Without one, that ends the scan.
    fn snapshot(&self) -> Option<Box<dyn Layer>> {
        None
    }

    /// What is wrong with a token of class `Error`, which is at `index` in the last batch.
    fn problem(&self, index: usize, token: Token, text: &[u8]) -> Problem;
}
