//! [`Question`]: a right answer, against which others are marked.

use crate::alphabet::Alphabet;
use crate::automaton::Automaton;
use crate::compare::{Difference, agreement, compare};
use crate::problem::{Problem, quoted};
use crate::reader::Reader;

/// What is asked of the form of an answer. Each asks for a DFA.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Requirement {
    /// One start state, no ε-move, and at most one move on each symbol.
    Dfa,
    /// A move from each state on each symbol.
    Complete,
    /// No state that cannot be reached, and no two that could be merged. It may have a dead state.
    Minimal,
}

impl Requirement {
    /// The name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Dfa => "dfa",
            Self::Complete => "complete",
            Self::Minimal => "minimal",
        }
    }
}

/// A right answer, and how to read and judge others.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Question {
    key: Automaton,
    /// Reads the answers.
    pub reader: Reader,
    /// What is asked of their form.
    pub requirements: Vec<Requirement>,
    /// The length of the longest words that count toward [`Mark::share`].
    pub max_length: u8,
}

/// How an answer did.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Mark {
    /// The shortest word that it gets wrong. The right answer counts as the first automaton.
    pub difference: Option<Difference>,
    /// The symbols that it names, and the right answer does not.
    pub strays: Alphabet,
    /// The first requirement that it does not meet, in words.
    pub unmet: Option<String>,
    /// The share of short words over the right answer's alphabet that it gets right, from 0 to 1.
    /// `None` if working that out would pass the limits.
    pub share: Option<f64>,
}

impl Mark {
    /// Whether it accepts the right words, and meets each requirement.
    pub fn is_right(&self) -> bool {
        self.difference.is_none() && self.unmet.is_none()
    }
}

impl Question {
    /// The default of [`max_length`](Self::max_length).
    pub const MAX_LENGTH: u8 = 8;

    /// A question with no requirements, whose right answer is `key`.
    pub fn new(key: Automaton, reader: &Reader) -> Self {
        let reader = Reader { expected: Some(key.alphabet.clone()), ..reader.clone() };
        Self { key, reader, requirements: Vec::new(), max_length: Self::MAX_LENGTH }
    }

    /// Marks an answer.
    ///
    /// # Errors
    ///
    /// If a limit is passed before the verdict is known.
    pub fn mark(&self, answer: &Automaton) -> Result<Mark, Problem> {
        let (key, limits) = (&self.key, &self.reader.limits);
        let difference = compare(key, answer, limits)?;
        let share = match difference {
            None => Some(1.0),
            _ => agreement([key, answer], &key.alphabet, self.max_length.into(), limits).ok(),
        };
        let symbols = answer.alphabet.symbols().iter().copied();
        let strays = symbols.filter(|&symbol| !key.alphabet.contains(symbol)).collect();
        Ok(Mark { difference, strays, unmet: self.unmet(answer)?, share })
    }

    fn unmet(&self, answer: &Automaton) -> Result<Option<String>, Problem> {
        if self.requirements.is_empty() {
            return Ok(None);
        }
        let expression = answer.is_expression.then(|| "it is an expression".to_owned());
        if let Some(reason) = expression.or_else(|| answer.why_not_deterministic()) {
            return Ok(Some(format!("not a DFA: {reason}")));
        }
        if self.requirements.contains(&Requirement::Complete)
            && let Some(reason) = answer.why_not_complete(&self.key.alphabet)
        {
            return Ok(Some(format!("not complete: {reason}")));
        }
        if !self.requirements.contains(&Requirement::Minimal) {
            return Ok(None);
        }
        if let Some(&state) = answer.unreachable().first() {
            let name = quoted(&answer.states[state].name);
            return Ok(Some(format!("not minimal: {name} cannot be reached")));
        }
        let dfa = answer.determinised(&self.reader.limits)?;
        Ok(dfa.minimal().states.iter().find_map(|merged| {
            let own = merged.members.iter().filter(|&&member| Some(member) != dfa.dead);
            let mut names = own.map(|&member| quoted(&dfa.states[member].name));
            Some(format!("not minimal: {} and {} can be merged", names.next()?, names.next()?))
        }))
    }
}
