//! The statements of the checked tree. The checker builds them, and `ir::lower` or another back end
//! reads them.

use std::ops::RangeInclusive;

use super::{Call, Expression, LabelId, Place, VariableId};
use crate::Span;

/// A statement. `begin ... end` and the empty statement are not nodes: bodies are lists.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Statement {
    /// What it does.
    pub kind: StatementKind,
    /// Where it is written. Several statements may come from one in the source.
    pub span: Span,
}

/// What a statement does.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum StatementKind {
    /// Stores a value, which already fits the target's type.
    Assign {
        /// Where it goes.
        target: Place,
        /// What goes there.
        value: Expression,
    },
    /// Calls a procedure, or calls a function and drops the result.
    Call(Call),
    /// Runs the first branch whose condition holds: `if`, then each `else if`.
    If {
        /// At least one.
        branches: Vec<Branch>,
        /// What runs if none does.
        otherwise: Vec<Statement>,
    },
    /// Runs the arm that has the selector's value among its labels.
    Case {
        /// A value of an ordinal type.
        selector: Expression,
        /// No value is in two of them.
        arms: Vec<CaseArm>,
        /// What runs if none has it. With `None`, that is an error.
        otherwise: Option<Vec<Statement>>,
    },
    /// Tests, then runs.
    While {
        /// The loop goes on while this holds.
        condition: Expression,
        /// The body.
        body: Vec<Statement>,
    },
    /// Runs, then tests.
    Repeat {
        /// The body.
        body: Vec<Statement>,
        /// The loop ends once this holds.
        until: Expression,
    },
    /// Counts. Both limits are evaluated once, before the variable is set. They are not converted:
    /// they must lie in the variable's type only if the body runs at all.
    For {
        /// A variable of an ordinal type.
        variable: VariableId,
        /// Its first value.
        first: Expression,
        /// Its last value.
        last: Expression,
        /// Up or down.
        direction: Direction,
        /// The body.
        body: Vec<Statement>,
    },
    /// Finds a place once, and runs the body with a name for it. This is `with`, and also how
    /// `Inc(a[f])` or `write(files[i], x, y)` evaluates its variable once.
    With {
        /// A variable of the kind [`Alias`](super::VariableKind::Alias).
        alias: VariableId,
        /// What it stands for.
        place: Place,
        /// The body.
        body: Vec<Statement>,
    },
    /// Marks the place before the next statement.
    Label(LabelId),
    /// Jumps. If the label is an enclosing routine's, each call in between ends.
    Goto(LabelId),
    /// Leaves the innermost loop.
    Break,
    /// Goes on with the innermost loop's next round.
    Continue,
    /// Returns from the routine. In the main program it ends the run.
    Exit,
    /// Runs the body, and the handler only if an exception or a run-time error leaves the body.
    /// No `goto` enters or leaves either.
    Try {
        /// What is protected.
        body: Vec<Statement>,
        /// A pointer that is set before the handler runs, for [`Reraise`](super::Builtin::Reraise)
        /// and the routines after it.
        caught: VariableId,
        /// What runs then.
        handler: Vec<Statement>,
    },
    /// Runs the body, and then the cleanup however the body is left: at its end, by an exception,
    /// or by `Break`, `Continue` or `Exit`. No `goto` enters or leaves either.
    Finally {
        /// What is protected.
        body: Vec<Statement>,
        /// What always runs.
        cleanup: Vec<Statement>,
    },
}

/// A condition, and what it guards.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Branch {
    /// A `boolean`.
    pub condition: Expression,
    /// What runs if it holds.
    pub body: Vec<Statement>,
}

/// One arm of a `case`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CaseArm {
    /// The values that choose it.
    pub labels: Vec<RangeInclusive<i64>>,
    /// What it runs.
    pub body: Vec<Statement>,
}

/// The way that a `for` counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// `to`.
    Up,
    /// `downto`.
    Down,
}
