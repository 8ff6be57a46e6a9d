//! Tracks the nesting of program units for `classify`. In fixed form `REAL FUNCTION F(N)` starts a
//! function only where one may start, and elsewhere declares the array `FUNCTIONF`.

use crate::fortran::Kind::{self, *};
use crate::fortran::source::Conditional;

/// The deepest `#if` whose branches are each read from the same state.
const DEEPEST_CONDITIONAL: usize = 256;

#[derive(Clone, Default)]
pub(super) struct Units {
    now: Nesting,
    /// The state at each open `#if`. Both branches are scanned, and each may start the same unit.
    saved: Vec<Nesting>,
}

#[derive(Clone, Copy, Default)]
struct Nesting {
    units: usize,
    interfaces: usize,
    blocks: usize,
    /// Whether the next statement is within a body, where no procedure can start.
    in_body: bool,
}

impl Units {
    pub(super) fn expects_procedure(&self) -> bool {
        !self.now.in_body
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
    pub(super) fn observe(&mut self, keyword: Option<Kind>) {
        let now = &mut self.now;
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
            Block => now.blocks += 1,
            EndBlock => now.blocks = now.blocks.saturating_sub(1),
            _ => {}
        }
        now.in_body = true;
    }

    pub(super) fn follow(&mut self, conditional: Conditional) {
        match conditional {
            Conditional::If if self.saved.len() < DEEPEST_CONDITIONAL => self.saved.push(self.now),
            Conditional::If => {}
            Conditional::Else => self.now = self.saved.last().copied().unwrap_or(self.now),
            Conditional::EndIf => _ = self.saved.pop(),
        }
    }
}
