//! The stack of start conditions, and a counter that detects a scan that makes no progress.
//! `Cursor` and `SpecLanguage` each hold both.

use core::fmt;

use crate::list::List;

/// The most start conditions on the stack.
const MAX_DEPTH: usize = 1 << 24;

/// How many runs need no heap.
const INLINE_RUNS: usize = 32;

/// Start conditions, stored as runs of equal ones. So comments nest to any depth in two runs.
#[derive(Clone, Default)]
pub struct Stack {
    /// A condition, and how often in a row it was pushed.
    runs: List<(u32, u32), INLINE_RUNS>,
    depth: usize,
}

/// A push or a pop that could not be made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StackFault {
    /// There was nothing to pop.
    Empty,
    /// There was no room to push.
    Full,
}

impl Stack {
    /// Puts a condition on top.
    pub fn push(&mut self, condition: usize) -> Result<(), StackFault> {
        match self.runs.last_mut() {
            _ if self.depth == MAX_DEPTH => return Err(StackFault::Full),
            Some((top, count)) if *top as usize == condition => *count += 1,
            _ => self.runs.push((condition as u32, 1)).then_some(()).ok_or(StackFault::Full)?,
        }
        self.depth += 1;
        Ok(())
    }

    /// Takes the condition on top.
    pub fn pop(&mut self) -> Result<usize, StackFault> {
        let (top, count) = self.runs.last_mut().ok_or(StackFault::Empty)?;
        let condition = *top as usize;
        *count -= 1;
        if *count == 0 {
            self.runs.truncate(self.runs.len() - 1);
        }
        self.depth -= 1;
        Ok(condition)
    }

    /// How many conditions it holds.
    #[must_use]
    pub fn depth(&self) -> usize {
        self.depth
    }
}

impl PartialEq for Stack {
    fn eq(&self, other: &Self) -> bool {
        *self.runs == *other.runs
    }
}

impl fmt::Display for StackFault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => f.write_str("a rule pops the stack of start conditions, which is empty"),
            Self::Full if cfg!(feature = "alloc") => {
                write!(f, "start conditions nest deeper than the limit of {MAX_DEPTH}")
            }
            Self::Full => f.write_str("start conditions nest deeper than they can without a heap"),
        }
    }
}

/// Counts how often in a row a scan has ended a match at the same offset.
#[derive(Clone, Copy, Default)]
pub struct Stalls {
    offset: u64,
    count: usize,
}

impl Stalls {
    /// Counts a match that ends at `offset`, and says whether there have been more than `limit`.
    pub fn count_past(&mut self, offset: u64, limit: usize) -> bool {
        *self = Self { offset, count: if self.offset == offset { self.count + 1 } else { 1 } };
        self.count > limit
    }
}
