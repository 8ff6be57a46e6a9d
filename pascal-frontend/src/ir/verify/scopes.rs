//! Verifies that each variable, constant, routine and label that an instruction names exists, and is
//! in scope there.

use std::collections::{HashMap, HashSet};

use super::{Check, Invalid, each_instruction, entry, quote, require};
use crate::ir::{Callee, Instruction, Label, Operand, Program, RoutineId, VariableId};

/// Labels are numbered below this, so that a back end may keep them in an array.
const LABEL_LIMIT: u32 = 1 << 24;

pub(super) fn verify(program: &Program) -> Result<(), Invalid> {
    let mut scopes = Scopes {
        program,
        listed: program.routines.iter().flat_map(|routine| routine.variables()).collect(),
        labels: HashMap::new(),
        routine: RoutineId::MAIN,
    };
    each_instruction(program, |routine, instruction| match *instruction {
        Instruction::Label { label } => scopes.place_label(label, routine),
        _ => Ok(()),
    })?;
    each_instruction(program, |routine, instruction| {
        scopes.routine = routine;
        scopes.instruction(instruction)
    })
}

struct Scopes<'p> {
    program: &'p Program,
    /// The variables that their routines list.
    listed: HashSet<VariableId>,
    /// The routine of each label.
    labels: HashMap<Label, RoutineId>,
    /// The routine that is being verified.
    routine: RoutineId,
}

impl Scopes<'_> {
    fn place_label(&mut self, label: Label, routine: RoutineId) -> Check {
        require(label.0 < LABEL_LIMIT, || format!("labels are numbered below {LABEL_LIMIT}"))?;
        match self.labels.insert(label, routine) {
            Some(other) => {
                Err(format!("{label} is placed already, in `{}`", self.program[other].name))
            }
            None => Ok(()),
        }
    }

    fn instruction(&self, instruction: &Instruction) -> Check {
        let program = self.program;
        for operand in instruction.operands().chain(instruction.defines().map(Operand::from)) {
            match operand {
                Operand::Variable(id) => self.variable(id)?,
                Operand::Constant(id) => _ = entry(&program.constants, id.index(), "constant")?,
            }
        }
        instruction.targets().try_for_each(|label| self.label(label, self.routine))?;
        match *instruction {
            Instruction::Address { variable, .. } => self.variable(variable),
            Instruction::Catch { target: Some(label) } => self.label(label, self.routine),
            Instruction::Leave { routine, target } => {
                let name = &entry(&program.routines, routine.index(), "routine")?.name;
                require(routine != self.routine && self.is_within(routine), || {
                    format!("`leave` must go to an enclosing routine, which `{name}` is not")
                })?;
                self.label(target, routine)
            }
            Instruction::Closure { routine, .. }
            | Instruction::Call { callee: Callee::Routine(routine), .. } => {
                let routine = entry(&program.routines, routine.index(), "routine")?;
                let parent = routine.parent.ok_or("the main program cannot be called")?;
                self.in_scope(parent, || format!("`{}`", routine.name))
            }
            _ => Ok(()),
        }
    }

    fn variable(&self, id: VariableId) -> Check {
        let variable = entry(&self.program.variables, id.index(), "variable")?;
        require(self.listed.contains(&id), || {
            format!("variable {} is not among the locals of its routine", id.0)
        })?;
        self.in_scope(variable.routine, || quote(self.program, id.into()))
    }

    fn label(&self, label: Label, routine: RoutineId) -> Check {
        require(self.labels.get(&label) == Some(&routine), || {
            format!("there is no label {label} in `{}`", self.program[routine].name)
        })
    }

    fn in_scope(&self, owner: RoutineId, what: impl FnOnce() -> String) -> Check {
        require(self.is_within(owner), || {
            let [owner, user] = [owner, self.routine].map(|id| &self.program[id].name);
            format!("{} belongs to `{owner}`, which does not enclose `{user}`", what())
        })
    }

    fn is_within(&self, outer: RoutineId) -> bool {
        std::iter::successors(Some(self.routine), |&id| self.program[id].parent)
            .any(|id| id == outer)
    }
}
