//! Where a scan enters an automaton, and where the lexeme lies in its match.

/// How to find where the lexeme ends within a match of `head/tail`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trailing {
    /// There is no trailing context: the match is the lexeme.
    None,
    /// The head is always this long.
    FixedHead(u32),
    /// The tail is always this long.
    FixedTail(u32),
    /// Both vary. The automaton matches the head from this entry, and the tail backwards from the next.
    Variable(u32),
}

/// The index, among an automaton's entries, of the start state for a condition.
#[inline(always)]
pub fn entry(condition: usize, at_line_start: bool) -> usize {
    2 * condition + usize::from(at_line_start)
}
