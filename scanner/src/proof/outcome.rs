//! The public results of a proof: a [`Proof`], which says what was covered, or a [`Failure`], which
//! says why there is none.

use crate::diagram::TooManyStates;
use crate::spec::Diagnostic;
use crate::{Engine, Keywords};

/// Two scanners give the same tokens on every input.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Proof {
    /// Each pair of modes or start conditions that was proved equal.
    pub parts: Vec<Part>,
    /// The modes and start conditions that had no counterpart, and so were not compared.
    pub left_out: Vec<String>,
    /// How many moves of the dense table and the four arrays were compared with the DFA.
    pub table_moves: usize,
    /// Whether only UTF-8 counts as input, because a side is an enum that scans `str`.
    pub is_utf8: bool,
    /// The names that differ and were taken for the same token, if a side is an enum.
    pub paired_names: Vec<[String; 2]>,
}

/// The proof for one mode or start condition.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Part {
    /// Its name on each side.
    pub modes: [String; 2],
    /// How many hand-written diagrams it has.
    pub diagrams: usize,
    /// How many states they have together.
    pub diagram_states: usize,
    /// How many words it reserves.
    pub reserved_words: usize,
    /// How many pairs of states the product has.
    pub pairs: usize,
}

/// Why there is no proof. `Debug` shows it as `Display` does, so that `unwrap` makes a test's report.
#[derive(Clone)]
#[non_exhaustive]
pub enum Failure {
    /// The two sides give different tokens.
    Differs(Box<Difference>),
    /// A table is not the DFA that it should hold.
    #[non_exhaustive]
    Table {
        /// Which table.
        table: &'static str,
        /// The first place in which they differ.
        place: String,
    },
    /// A specification is faulty, or passes a limit.
    #[non_exhaustive]
    Specification {
        /// Its text.
        source: String,
        /// What is wrong with it.
        diagnostics: Vec<Diagnostic>,
    },
    /// The language has no diagrams or no specification, so there is nothing to compare.
    OneSided,
    /// The specification has no start condition with the name of this mode.
    NoCondition(String),
    /// A diagram has too many states to recover.
    DiagramTooLarge(TooManyStates),
    /// The product has more pairs than this limit; see [`Comparison::max_pairs`](super::Comparison).
    ProductTooLarge(usize),
}

/// An input on which two scanners differ, and what each makes of it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Difference {
    /// The input. From `offset` on, no shorter one shows a difference in this mode.
    pub witness: Vec<u8>,
    /// Where the tokens that differ start. What comes before leads to the mode.
    pub offset: usize,
    /// Whether they start a line, which matters to rules with `^`.
    pub at_line_start: bool,
    /// The two readings, in the order in which the sides were given; diagrams come first.
    pub sides: [Reading; 2],
    /// The runners and ways of finding reserved words with which the diagrams differ on this input.
    /// The reading is that of the first. Empty if neither side has diagrams.
    pub engines: Vec<(Engine, Keywords)>,
}

/// What one side makes of a witness.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The mode or start condition.
    pub mode: String,
    /// The token, if any starts there.
    pub token: Option<Found>,
    /// The last step of the diagram that won, and of each other that gets past the first byte.
    pub stops: Vec<Stop>,
}

/// A token, and what accepted it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Found {
    /// Its length in bytes.
    pub length: usize,
    /// The name of its kind, unless it comes from a rule that returns none.
    pub kind: Option<String>,
    /// The diagram or the rule.
    pub origin: Origin,
}

/// What accepted a token.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Origin {
    /// A hand-written diagram.
    Diagram {
        /// Its name.
        name: String,
    },
    /// A rule of a specification.
    Rule {
        /// Its number, from 1.
        number: usize,
        /// The line on which it stands.
        line: u64,
        /// Its pattern, as written.
        pattern: String,
        /// Its action, as written.
        action: String,
    },
}

/// The arm of a diagram's `match` with which it stops.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Stop {
    /// The diagram's name.
    pub diagram: String,
    /// The state's name.
    pub state: String,
    /// The byte that it reads, or `None` at the end of the input.
    pub on: Option<u8>,
    /// The step, as the code would write it.
    pub step: String,
}

impl Failure {
    pub(super) fn in_spec(source: &str, diagnostics: impl IntoIterator<Item = Diagnostic>) -> Self {
        Self::Specification { source: source.to_owned(), diagnostics: Vec::from_iter(diagnostics) }
    }
}

impl From<Difference> for Failure {
    fn from(difference: Difference) -> Self {
        Self::Differs(Box::new(difference))
    }
}

impl std::error::Error for Failure {}
