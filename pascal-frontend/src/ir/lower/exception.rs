//! Lowers `try`, and the `Break`, `Continue` and `Exit` that may have to leave one. `statement`
//! calls it.
//!
//! The code of a `finally` part is there once. Each way into it sets a temporary, on which a
//! `switch` at its end goes on.

use super::Lowerer;
use crate::checked::{self, Statement};
use crate::ir::{Arm, Builtin, Callee, Helper, Instruction, Label, Type, VariableId};

/// A statement that bears on the jumps in its body.
pub(super) enum Region {
    /// Where `Continue` and `Break` go.
    Loop {
        next: Label,
        end: Label,
    },
    Try {
        handler: Label,
    },
    Finally {
        handler: Label,
        cleanup: Label,
        reason: VariableId,
        jumps: Vec<Jump>,
    },
}

/// A way out of a region. Its number is the reason that a `finally` part is given.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Jump {
    Break = 2,
    Continue,
    Exit,
}

const ENDED: i64 = 0;
const RAISED: i64 = 1;

impl Lowerer<'_> {
    pub(super) fn try_statement(
        &mut self,
        body: &[Statement],
        caught: checked::VariableId,
        statements: &[Statement],
    ) {
        let (handler, end) = (self.label(), self.label());
        self.protect(body, handler, Region::Try { handler });
        self.restore_handler(self.regions.len());
        self.emit(Instruction::Jump { target: end });
        self.place_label(handler);
        self.restore_handler(self.regions.len());
        let value = self.helper_value(self.source[caught].ty.into(), Helper::Caught, Vec::new());
        self.store(&self.locations[&caught].clone(), value);
        self.statements(statements);
        self.place_label(end);
    }

    pub(super) fn finally(&mut self, body: &[Statement], statements: &[Statement]) {
        let [handler, cleanup, end] = [(); 3].map(|()| self.label());
        let (integer, untyped) = (self.widest_integer(), self.intern(Type::Untyped));
        let pointer = self.pointer_to(untyped);
        let (reason, caught) = (self.temporary(integer), self.temporary(pointer));
        let region = Region::Finally { handler, cleanup, reason, jumps: Vec::new() };
        let Some(Region::Finally { jumps, .. }) = self.protect(body, handler, region) else {
            unreachable!("the region is given back")
        };
        self.give_reason(reason, ENDED);
        self.emit(Instruction::Jump { target: cleanup });
        self.place_label(handler);
        self.call_helper(Helper::Caught, Some(caught), Vec::new());
        self.give_reason(reason, RAISED);
        self.place_label(cleanup);
        self.restore_handler(self.regions.len());
        self.statements(statements);
        self.resume(reason, caught, jumps, end);
    }

    /// Goes on, after a `finally` part, with whatever led into it.
    fn resume(&mut self, reason: VariableId, caught: VariableId, mut jumps: Vec<Jump>, end: Label) {
        jumps.sort();
        jumps.dedup();
        let reasons = std::iter::once(RAISED).chain(jumps.iter().map(|&jump| jump as i64));
        let arms: Vec<_> =
            reasons.map(|low| Arm { low, high: low, target: self.label() }).collect();
        let value = reason.into();
        self.emit(Instruction::Switch { value, arms: arms.clone(), otherwise: Some(end) });
        self.place_label(arms[0].target);
        let callee = Callee::Builtin(Builtin::Reraise);
        self.emit(Instruction::Call { to: None, callee, arguments: vec![caught.into()] });
        for (jump, arm) in jumps.into_iter().zip(&arms[1..]) {
            self.place_label(arm.target);
            self.jump_out(jump);
        }
        self.place_label(end);
    }

    fn protect(&mut self, body: &[Statement], handler: Label, region: Region) -> Option<Region> {
        self.emit(Instruction::Catch { target: Some(handler) });
        self.regions.push(region);
        self.statements(body);
        self.regions.pop()
    }

    /// Goes as far as the first `finally` part on the way, which does the rest.
    pub(super) fn jump_out(&mut self, jump: Jump) {
        let mut leaves_try = false;
        for index in (0..self.regions.len()).rev() {
            let target = match &mut self.regions[index] {
                Region::Loop { .. } if jump == Jump::Exit => continue,
                &mut Region::Loop { next, end } => {
                    if leaves_try {
                        self.restore_handler(index);
                    }
                    if jump == Jump::Break { end } else { next }
                }
                Region::Try { .. } => {
                    leaves_try = true;
                    continue;
                }
                &mut Region::Finally { cleanup, reason, ref mut jumps, .. } => {
                    jumps.push(jump);
                    self.give_reason(reason, jump as i64);
                    cleanup
                }
            };
            return self.emit(Instruction::Jump { target });
        }
        self.emit(Instruction::Return);
    }

    fn give_reason(&mut self, to: VariableId, reason: i64) {
        let value = self.integer(reason);
        self.emit(Instruction::Copy { to, value });
    }

    /// Sets the handler that holds within only the first `count` regions.
    fn restore_handler(&mut self, count: usize) {
        let target = self.regions[..count].iter().rev().find_map(|region| match *region {
            Region::Loop { .. } => None,
            Region::Try { handler } | Region::Finally { handler, .. } => Some(handler),
        });
        self.emit(Instruction::Catch { target });
    }
}
