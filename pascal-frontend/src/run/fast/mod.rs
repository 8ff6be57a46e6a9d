//! The interpreter's fast path: a register machine to which the program is compiled before it runs.
//!
//! ```text
//! instructions ─► translate ─► trees ─► fold ─► groups ─► emit ─► ops ─► execute
//! ```
//!
//! `Machine::execute`, the *general path*, defines what each instruction means and makes every
//! message. The fast path does only what is usual, and reports nothing:
//!
//! - **Homes are settled beforehand.** `usage` finds the variables that need no address, and
//!   `layout` gives the numbers and pointers among them [registers](super::registers) with no tag.
//! - **Instructions are fused.** `fold` joins a run of them into a *group*: a tree that only reads,
//!   and then one effect. Temporaries within it are never set. Checks on one value become one test,
//!   and a check that cannot fail is dropped. One op follows a pointer and two indexes to a cell.
//! - **Each op has a handler of its own**, compiled for the shape of its operands, which passes
//!   straight on to the next op's.
//! - **A group is all or nothing.** An op that meets an overflow, a bad index, a variable with no
//!   value or anything else unusual gives up before the effect. The general path then runs the
//!   group again from its first instruction, and so stops at the same place with the same words.
//! - **Steps are counted at jumps.** Each jump, call and return knows how many instructions it skips
//!   or repeats, so the count is exact whenever the fast path stops. It stops while there are still
//!   enough steps for the longest routine, and the general path takes the last ones singly.
//!
//! Nothing here trusts the code to come from `ir::lower`. What may be fused follows from liveness,
//! no variable is taken to lie within its type, and the signature of a closure is checked at each
//! call. The tests run programs with and without all this, and compare output, faults and steps.

mod emit;
mod execute;
mod fold;
mod functions;
mod op;
#[cfg(test)]
mod tests;
mod translate;
mod tree;

use execute::Linked;
use foldhash::HashMap;
use op::Entry;

use super::layout::Layout;
use super::registers::Register;
use crate::ir::{Instruction, Label, Program};

/// In place of the index of an op, where the fast path cannot start.
const NO_OP: u32 = u32::MAX;

/// A program's ops, and the ways between them and its instructions.
pub(super) struct Code {
    /// The first and the last are never run.
    ops: Vec<Linked>,
    /// For each op, the instruction at which the general path starts if the op gives up.
    origins: Vec<u32>,
    entries: Vec<Entry>,
    routines: Vec<RoutineCode>,
    /// The most steps in the code of one routine.
    longest: i64,
    /// The registers that hold constants, with their words.
    pub(super) constants: Vec<(Register, i64)>,
    labels: HashMap<Label, usize>,
}

struct RoutineCode {
    /// For each instruction that starts a group, the first op. For the others, [`NO_OP`].
    starts: Vec<u32>,
    /// For each instruction and for the end, the steps that code without jumps takes to come there.
    steps_before: Vec<i32>,
}

pub(super) fn compile(program: &Program, layout: &Layout) -> Code {
    emit::Emitter::emit(program, layout, Code::without_ops(program))
}

impl Code {
    /// With this, the general path runs every instruction.
    fn without_ops(program: &Program) -> Self {
        let (mut labels, mut routines, mut longest) = (HashMap::default(), Vec::new(), 0);
        for routine in &program.routines {
            let mut next = routine.code.len();
            for (index, instruction) in routine.code.iter().enumerate().rev() {
                match instruction {
                    Instruction::Label { label } => _ = labels.insert(*label, next),
                    _ => next = index,
                }
            }
            // Labels that follow each other are one step together, and none after a jump to them.
            let (mut steps_before, mut steps, mut was_label) = (vec![0], 0, false);
            for instruction in &routine.code {
                let is_label = matches!(instruction, Instruction::Label { .. });
                steps += i32::from(!(is_label && was_label));
                steps_before.push(steps);
                was_label = is_label;
            }
            longest = longest.max(steps.into());
            routines.push(RoutineCode { starts: vec![NO_OP; routine.code.len()], steps_before });
        }
        let (ops, origins) = (Vec::new(), vec![0]);
        Self { ops, origins, entries: Vec::new(), routines, longest, constants: Vec::new(), labels }
    }

    /// The index of the first instruction after a label that is not itself a label.
    pub(super) fn after(&self, label: Label) -> usize {
        self.labels[&label]
    }
}
