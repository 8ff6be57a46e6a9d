//! The checker's state, as one table for each kind of entity. A table keeps its fields private and
//! reports nothing: the methods of `Checker` call it, and word the errors.

pub(super) mod generics;
pub(super) mod labels;
pub(super) mod routines;
pub(super) mod scopes;
pub(super) mod structures;
pub(super) mod types;
pub(super) mod units;
pub(super) mod variables;
