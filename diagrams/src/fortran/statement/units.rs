//! Tracks the nesting of program units for `classify`. In fixed form `REAL FUNCTION F(N)` starts a
//! function only where one may start, and elsewhere declares the array `FUNCTIONF`.

use crate::fortran::Kind::{self, *};
use crate::fortran::source::Conditional;

#[derive(Clone, Default)]
pub(super) struct Units {
    now: Nesting,
    /// For each open `#if`, the state there, and after the branch that the default symbols take.
    /// Both branches are scanned, and each may start the same unit.
    saved: Vec<(Nesting, Option<Nesting>)>,
}

#[derive(Clone, Copy, Default)]
struct Nesting {
    units: usize,
    interfaces: usize,
    blocks: usize,
    /// Whether the next statement is within a body, where no procedure can start.
    in_body: bool,
    /// Whether the last statement was.
    was_in_body: bool,
    /// Whether `in_body` would differ under other symbols.
    in_doubt: bool,
    /// Whether the unit has had an executable statement.
    has_executed: bool,
}

impl Units {
    pub(super) fn expects_procedure(&self) -> bool {
        !self.now.in_body
    }

    pub(super) fn is_in_doubt(&self) -> bool {
        self.now.in_doubt
    }

    pub(super) fn has_executed(&self) -> bool {
        self.now.in_body && self.now.has_executed
    }

    /// The state in which to read the last statement again, for another branch.
    pub(super) fn before_last(&self) -> Self {
        let now = Nesting { in_body: self.now.was_in_body, in_doubt: false, ..self.now };
        Self { now, saved: Vec::new() }
    }

    pub(super) fn is_in_unit(&self) -> bool {
        self.now.units > 0
    }

    pub(super) fn is_in_block(&self) -> bool {
        self.now.blocks > 0
    }

    /// Moves past a statement with this main keyword, or with none. `Procedure` stands for
    /// `MODULE PROCEDURE`.
    #[inline]
    pub(super) fn observe(&mut self, keyword: Option<Kind>, assigns: bool) {
        let now = &mut self.now;
        (now.was_in_body, now.in_doubt) = (now.in_body, false);
        now.has_executed = now.in_body && now.has_executed || assigns;
        let Some(keyword) = keyword else { return now.in_body = true };
        match keyword {
            Include => return,
            Procedure if now.interfaces > 0 => return,
            Program | Module | Submodule | BlockData | Function | Subroutine | Procedure => {
                now.units += 1;
            }
            End | EndProgram | EndModule | EndSubmodule | EndBlockData | EndFunction
            | EndSubroutine | EndProcedure => {
                (now.units, now.in_body) = (now.units.saturating_sub(1), false);
                return;
            }
            Contains | Interface => {
                // A main program needs no first statement.
                (now.units, now.in_body) = (now.units.max(1), false);
                now.interfaces += usize::from(keyword == Interface);
                return;
            }
            EndInterface => now.interfaces = now.interfaces.saturating_sub(1),
            Call | If | Do | Read | Write | Print | Open | GoTo | Continue | Allocate => {
                now.has_executed = true;
            }
            Block => now.blocks += 1,
            EndBlock => now.blocks = now.blocks.saturating_sub(1),
            _ => {}
        }
        now.in_body = true;
    }

    pub(super) fn follow(&mut self, conditional: Conditional) {
        match (conditional, self.saved.last_mut()) {
            (Conditional::If, _) => self.saved.push((self.now, None)),
            (Conditional::Else { was_taken }, Some((at_if, after_taken))) => {
                let ended = std::mem::replace(&mut self.now, *at_if);
                *after_taken = after_taken.or(was_taken.then_some(ended));
            }
            (Conditional::EndIf { goes_back }, Some((at_if, after_taken))) => {
                if goes_back {
                    let last = std::mem::replace(&mut self.now, after_taken.unwrap_or(*at_if));
                    self.now.in_doubt |= last.in_body != self.now.in_body;
                }
                self.saved.pop();
            }
            (_, None) => {}
        }
    }
}
