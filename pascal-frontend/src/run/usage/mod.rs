//! How each variable is used, which `layout` needs to give it a home, and `fast` to leave out
//! temporaries. It is found from the instructions alone, so it holds for code from any source.
//!
//! A variable is *private* if nothing but its own routine's instructions can reach it.

mod liveness;

use std::ops::Range;

use liveness::{Liveness, Mark};

use crate::ir::{
    Builtin, Callee, Helper, Instruction, Program, Routine, RoutineId, Type, VariableId,
};

pub(super) struct Usage {
    pub(super) variables: Vec<Facts>,
    /// Whether a call can start between any two instructions, to count a reference.
    pub(super) has_interrupts: bool,
    routines: Vec<Deaths>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Facts {
    /// It may be reached by an address, or from an activation that is not its routine's latest.
    pub(super) needs_cell: bool,
    /// It is not private, or a handler may read it. Its value is then wanted everywhere.
    pub(super) is_always_live: bool,
    outlives_call: bool,
    is_live_on_entry: bool,
}

impl Facts {
    /// Whether its value must survive another activation of its routine.
    pub(super) fn outlives_call(self) -> bool {
        self.is_always_live || self.outlives_call
    }

    /// Whether it may be read before it is set.
    pub(super) fn is_live_on_entry(self) -> bool {
        self.is_always_live || self.is_live_on_entry
    }
}

/// For each instruction, the variables whose values it is the last to read.
struct Deaths {
    ranges: Vec<Range<u32>>,
    variables: Vec<VariableId>,
}

impl Usage {
    pub(super) fn new(program: &Program) -> Self {
        let reference = Callee::Builtin(Builtin::Reference);
        let has_interrupts = instructions(program)
            .any(|it| matches!(*it, Instruction::Call { callee, .. } if callee == reference));
        let entered_from_afar = |instruction: &Instruction| match *instruction {
            Instruction::Catch { target } => target,
            Instruction::Leave { target, .. } => Some(target),
            _ => None,
        };
        let handlers = instructions(program).filter_map(entered_from_afar).collect();
        let mut usage = Self { variables: reach(program), has_interrupts, routines: Vec::new() };
        let mut marks = vec![Mark::default(); program.variables.len()];
        for routine in &program.routines {
            let facts = &mut usage.variables;
            let deaths = Liveness { program, routine, facts, marks: &mut marks }.solve(&handlers);
            usage.routines.push(deaths);
        }
        let changed = program.routines.iter().flat_map(|routine| {
            (0..routine.code.len()).filter_map(move |at| Some(changed_at(program, routine, at)?.1))
        });
        let changed: foldhash::HashSet<_> = changed.collect();
        for (id, routine) in (0..).map(RoutineId).zip(&program.routines) {
            for at in 0..routine.code.len() {
                if let Some((address, variable)) = changed_at(program, routine, at)
                    && (!usage.dying(id, at).contains(&address) || changed.contains(&address))
                {
                    usage.variables[variable.index()].needs_cell = true;
                    usage.variables[variable.index()].is_always_live = true;
                }
            }
        }
        usage.variables.iter_mut().for_each(|facts| facts.outlives_call |= has_interrupts);
        let Self { variables, routines, .. } = &mut usage;
        routines
            .iter_mut()
            .for_each(|deaths| deaths.keep(|it| !variables[it.index()].is_always_live));
        usage
    }

    /// With this, every variable stays in its frame and is never emptied.
    #[cfg(test)]
    pub(super) fn unknown(program: &Program) -> Self {
        let facts = Facts { needs_cell: true, is_always_live: true, ..Facts::default() };
        let deaths =
            |it: &Routine| Deaths { ranges: vec![0..0; it.code.len()], variables: Vec::new() };
        let routines = program.routines.iter().map(deaths).collect();
        Self { variables: vec![facts; program.variables.len()], has_interrupts: true, routines }
    }

    /// The variables that an instruction reads, and whose values nothing reads after it.
    #[inline]
    pub(super) fn dying(&self, routine: RoutineId, at: usize) -> &[VariableId] {
        let Deaths { ranges, variables } = &self.routines[routine.index()];
        &variables[ranges[at].start as usize..ranges[at].end as usize]
    }
}

impl Deaths {
    fn keep(&mut self, is_kept: impl Fn(VariableId) -> bool) {
        let all = std::mem::take(&mut self.variables);
        for range in &mut self.ranges {
            let start = self.variables.len() as u32;
            let dying = all[range.start as usize..range.end as usize].iter();
            self.variables.extend(dying.filter(|&&variable| is_kept(variable)));
            *range = start..self.variables.len() as u32;
        }
    }
}

fn instructions(program: &Program) -> impl Iterator<Item = &Instruction> {
    program.routines.iter().flat_map(|routine| &routine.code)
}

/// `address = &variable` and then, at `at`, a call of `@new(address)`, or of `@undefine(address)` as
/// after a `for` in ISO Pascal. If the address dies there, the variable needs no cell.
pub(super) fn changed_at(
    program: &Program,
    routine: &Routine,
    at: usize,
) -> Option<(VariableId, VariableId)> {
    let [
        Instruction::Address { to, variable },
        Instruction::Call { to: None, callee, ref arguments },
    ] = *routine.code.get(at.checked_sub(1)?..=at)?
    else {
        return None;
    };
    let is_changed = matches!(
        (callee, &program[program[variable].ty]),
        (Callee::Helper(Helper::Undefine), Type::Ordinal { .. })
            | (Callee::Builtin(Builtin::New), Type::Pointer { .. })
    );
    (is_changed && to != variable && arguments[..] == [to.into()]).then_some((to, variable))
}

/// Finds the variables that are not private.
fn reach(program: &Program) -> Vec<Facts> {
    // Through a closure, a routine sees the variables of the activation that made the closure.
    let mut encloses_closure = vec![false; program.routines.len()];
    for instruction in instructions(program) {
        if let Instruction::Closure { routine, .. } = *instruction {
            let outer = std::iter::successors(program[routine].parent, |&it| program[it].parent);
            outer.for_each(|it| encloses_closure[it.index()] = it != RoutineId::MAIN);
        }
    }
    let mut facts = vec![Facts::default(); program.variables.len()];
    let mut share = |variable: VariableId, needs_cell: bool| {
        facts[variable.index()].is_always_live = true;
        facts[variable.index()].needs_cell |= needs_cell;
    };
    for (id, routine) in (0..).map(RoutineId).zip(&program.routines) {
        for (at, instruction) in routine.code.iter().enumerate() {
            let mut named = |variable: VariableId| {
                let owner = program[variable].routine;
                if owner != id {
                    share(variable, encloses_closure[owner.index()]);
                }
            };
            each_read(instruction, routine, &mut named);
            instruction.defines().into_iter().for_each(&mut named);
            if let Instruction::Address { variable, .. } = *instruction {
                named(variable);
                if changed_at(program, routine, at + 1).is_none() {
                    share(variable, true);
                }
            }
        }
    }
    for (id, variable) in (0..).map(VariableId).zip(&program.variables) {
        use Type::{Array, File, Record, Text};
        if matches!(program[variable.ty], Array { .. } | Record { .. } | File { .. } | Text) {
            share(id, true);
        }
    }
    facts
}

/// Visits each variable that an instruction of this routine reads by name.
#[inline]
pub(super) fn each_read(
    instruction: &Instruction,
    routine: &Routine,
    visit: impl FnMut(VariableId),
) {
    match instruction {
        Instruction::Return => routine.result.into_iter().for_each(visit),
        _ => instruction.uses().for_each(visit),
    }
}
