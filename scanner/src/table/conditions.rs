//! The start condition and its stack.

/// The most start conditions on the stack.
const MAX_STACK: usize = 1 << 24;

#[derive(Default)]
pub(crate) struct Conditions {
    pub(crate) current: usize,
    stack: Vec<u32>,
}

/// A push or a pop that could not be made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StackFault {
    Empty,
    Full,
}

impl Conditions {
    pub(crate) fn push(&mut self, condition: usize) -> Result<(), StackFault> {
        if self.stack.len() == MAX_STACK {
            return Err(StackFault::Full);
        }
        self.stack.push(std::mem::replace(&mut self.current, condition) as u32);
        Ok(())
    }

    pub(crate) fn pop(&mut self) -> Result<(), StackFault> {
        self.current = self.stack.pop().ok_or(StackFault::Empty)? as usize;
        Ok(())
    }

    pub(crate) fn depth(&self) -> usize {
        self.stack.len()
    }
}

impl std::fmt::Display for StackFault {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Empty => f.write_str("a rule pops the stack of start conditions, which is empty"),
            Self::Full => write!(f, "start conditions nest deeper than the limit of {MAX_STACK}"),
        }
    }
}
