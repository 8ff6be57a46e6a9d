//! The bounds that keep a runaway expression from taking all the time and memory. The pattern reader
//! and the constructions of a DFA check them.

use std::fmt;

/// How large patterns and their automata may grow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// Levels of parentheses and of names within names.
    pub nesting: usize,
    /// Tree nodes of all patterns together, with names and `{n,m}` written out.
    pub pattern_size: usize,
    /// States of a DFA before it is minimised.
    pub states: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { nesting: 1_000, pattern_size: 1_000_000, states: 100_000 }
    }
}

/// A limit that was passed, with the value that it had.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// [`Limits::nesting`].
    Nesting(usize),
    /// [`Limits::pattern_size`].
    PatternSize(usize),
    /// [`Limits::states`].
    States(usize),
    /// The sets behind the states are so large that they cost more than [`Limits::states`]
    /// ordinary states would.
    StateSets(usize),
}

impl Limit {
    /// The option that raises the limit: `--NAME N` in a command, `%option NAME=N` in a file.
    pub fn option(self) -> &'static str {
        match self {
            Self::Nesting(_) => "max-nesting",
            Self::PatternSize(_) => "max-pattern-size",
            Self::States(_) | Self::StateSets(_) => "max-states",
        }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Nesting(n) => write!(f, "nests deeper than the limit of {n} levels"),
            Self::PatternSize(n) => write!(f, "expands past the limit of {n} pattern nodes"),
            Self::States(n) => write!(f, "needs more than the limit of {n} DFA states"),
            Self::StateSets(n) => {
                write!(f, "needs more work than the limit of {n} DFA states allows")
            }
        }
    }
}
