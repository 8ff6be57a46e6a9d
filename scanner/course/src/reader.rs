//! [`Reader`], the settings with which expressions and files are read. Its methods are in
//! `expression` and `file`.

use retract_scanner::regex::{Limits, Span};

use crate::alphabet::Alphabet;
use crate::automaton::Automaton;
use crate::problem::{Problem, quoted};
use crate::signs;

/// How expressions are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// As in lex: `|` is union, and `+` repeats.
    #[default]
    Lex,
    /// As on a blackboard: `+` between operands is union, and there are `∪`, `λ`, `∅` and `Σ`.
    Course,
}

impl Notation {
    /// The name on the command line.
    pub fn name(self) -> &'static str {
        if self == Self::Lex { "lex" } else { "course" }
    }
}

/// Reads expressions and the files of automata. The front page has an example.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Reader {
    /// How expressions are written.
    pub notation: Notation,
    /// The symbols that words are made of. Any other is an error. `Σ` and complement need it.
    pub alphabet: Option<Alphabet>,
    /// How large expressions and automata may grow.
    pub limits: Limits,
    /// Where there is no alphabet, the symbols of the right answer. They settle what could be
    /// either a symbol or a sign, such as `U`.
    pub(crate) expected: Option<Alphabet>,
}

impl Reader {
    /// A reader with no alphabet and the default limits.
    pub fn new(notation: Notation) -> Self {
        Self { notation, ..Self::default() }
    }

    /// A word that is to run through an automaton. `ε` or `λ` alone is the empty one.
    ///
    /// # Errors
    ///
    /// If there is an alphabet, and the word has another symbol.
    pub fn word<'t>(&self, text: &'t str, automaton: &Automaton) -> Result<&'t str, Problem> {
        let is_sign = |c: char| signs::EMPTY_STRING.contains(c) && !automaton.alphabet.contains(c);
        if signs::single(text).is_some_and(is_sign) {
            return Ok("");
        }
        text.char_indices()
            .try_for_each(|(at, c)| self.check_symbol(c, &(at..at + c.len_utf8())))?;
        Ok(text)
    }

    /// Whether a character is a symbol, if that is known.
    pub(crate) fn is_symbol(&self, c: char) -> Option<bool> {
        self.alphabet.as_ref().or(self.expected.as_ref()).map(|known| known.contains(c))
    }

    /// What "any symbol" ranges over.
    pub(crate) fn universe(&self) -> Alphabet {
        let ascii = || Alphabet::ascii().union(&self.expected.clone().unwrap_or_default());
        self.alphabet.clone().unwrap_or_else(ascii)
    }

    /// Fails if there is an alphabet, and the symbol is not in it.
    pub(crate) fn check_symbol(&self, symbol: char, span: &Span) -> Result<(), Problem> {
        let Some(alphabet) = self.alphabet.as_ref().filter(|it| !it.contains(symbol)) else {
            return Ok(());
        };
        let message = format!("{} is not in the alphabet {alphabet}", quoted(symbol));
        let help =
            if "eE€$^_!&#".contains(symbol) { "for the empty string, write `ε`" } else { "" };
        Err(Problem::new("stray-symbol", message).at(span.clone()).help(help))
    }
}
