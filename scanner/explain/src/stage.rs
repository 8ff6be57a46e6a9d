//! [`Stage`], the parts of an explanation that can be asked for.

/// One step of the generator, or one exercise on an automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// The tree of (r)#, with positions, nullable, firstpos and lastpos.
    Tree,
    /// The positions that can follow each position.
    Followpos,
    /// Thompson's NFA, or a given automaton as it was read.
    Nfa,
    /// The DFA of the subset construction.
    Subset,
    /// The DFA made straight from followpos.
    Direct,
    /// Each round of minimisation, and the minimal DFA.
    Minimal,
    /// The two-dimensional table.
    Dense,
    /// The four arrays: default, base, next and check.
    Compressed,
    /// The table of distinguishable pairs of states.
    Pairs,
    /// The DFA with its dead state, so that each state has a move on each symbol.
    Complete,
    /// The DFA for the words that are rejected.
    Complement,
    /// An expression, by eliminating states.
    Expression,
}

impl Stage {
    /// Whether [`Stages`](crate::Stages) can show it, for a specification.
    pub fn takes_specification(self) -> bool {
        !matches!(self, Self::Pairs | Self::Complete | Self::Complement | Self::Expression)
    }

    /// Whether [`AutomatonStages`](crate::AutomatonStages) can show it, for an automaton.
    pub fn takes_automaton(self) -> bool {
        !self.takes_specification() || matches!(self, Self::Nfa | Self::Subset | Self::Minimal)
    }
}
