//! x

pub(super) mod labels;
pub(super) mod routines;
pub(super) mod scopes;
pub(super) mod types;
pub(super) mod variables;
