//! [`Analysis`]: the [`Effect`] of each instruction on the variables, with all that it may do through
//! pointers, which `accesses` finds, and through calls, which are summed up here over the call graph.

use super::accesses::{Access, accesses};
use super::graph::FlowGraph;
use super::set::Set;
use super::solver::close;
use crate::ir::{Builtin, Callee, Instruction, Program, RoutineId, Type, TypeId, VariableId};

/// What is known of a whole program's pointers and calls.
pub struct Analysis<'p> {
    program: &'p Program,
    accesses: Vec<Vec<Access>>,
    /// What a call of each routine may do. The last entry of each is for a call of a closure.
    reads: Vec<Set<VariableId>>,
    writes: Vec<Set<VariableId>>,
    /// The numbers of the labels that it may `leave` to.
    leaves: Vec<Set<usize>>,
    /// For each routine, the variables that it can name, less the files and the tables of classes.
    visible: Vec<Set<VariableId>>,
    /// For each type, whether to overwrite a value of it may release an object.
    is_counted: Vec<bool>,
    /// Whether the program counts references, and whether it catches exceptions.
    counts: bool,
    catches: bool,
}

/// What an instruction does to the variables that its routine can name.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Effect {
    /// The variables whose values may be wanted: its operands, and those that it may read through a
    /// pointer or in a call. Where control may leave the routine, the result and the outer variables
    /// are among them.
    pub uses: Set<VariableId>,
    /// The variable that takes its result, and so is sure to lose its old value.
    pub defines: Option<VariableId>,
    /// The variables that it may change, wholly or in part, through a pointer or in a call.
    pub may_define: Set<VariableId>,
    /// Whether it can raise an exception or a run-time error. See [`Instruction::can_fail`].
    pub can_fail: bool,
    /// Whether it does nothing but compute its result, or fail.
    pub is_pure: bool,
    /// The numbers of the labels that a routine that it calls may `leave` to.
    pub(super) leaves: Set<usize>,
}

impl<'p> Analysis<'p> {
    /// Analyses a program.
    pub fn new(program: &'p Program) -> Self {
        let code = || program.routines.iter().flat_map(|routine| &routine.code);
        let reference = Callee::Builtin(Builtin::Reference);
        let nodes = program.routines.len() + 1;
        let mut analysis = Self {
            program,
            accesses: accesses(program),
            reads: vec![Set::default(); nodes],
            writes: vec![Set::default(); nodes],
            leaves: vec![Set::default(); nodes],
            visible: visible(program),
            is_counted: counted_types(program),
            counts: code()
                .any(|it| matches!(it, Instruction::Call { callee, .. } if *callee == reference)),
            catches: code().any(|it| matches!(it, Instruction::Catch { target: Some(_) })),
        };
        analysis.sum_up_calls();
        analysis
    }

    /// The flow graph of a routine.
    pub fn graph(&self, routine: RoutineId) -> FlowGraph {
        FlowGraph::new(routine, &self.program[routine].code, self.effects(routine))
    }

    fn sum_up_calls(&mut self) {
        let (program, mut calls) = (self.program, Vec::new());
        for (id, routine) in program.each_routine() {
            let (node, is_outer) = (id.index(), |it: &VariableId| program[*it].routine != id);
            for (instruction, access) in routine.code.iter().zip(&self.accesses[node]) {
                calls.extend(self.callees(instruction).map(|callee| (callee, node)));
                self.reads[node].add_all(&access.reads);
                self.reads[node].add_all(&instruction.uses().filter(is_outer).collect());
                self.writes[node].add_all(&access.writes);
                self.writes[node]
                    .add_all(&instruction.defines().into_iter().filter(is_outer).collect());
                match *instruction {
                    Instruction::Closure { routine, .. } => {
                        calls.push((routine.index(), program.routines.len()))
                    }
                    Instruction::Leave { target, .. } => self.leaves[node].insert(target.index()),
                    _ => {}
                }
            }
        }
        calls.sort_unstable();
        calls.dedup();
        close(&mut self.reads, &calls);
        close(&mut self.writes, &calls);
        close(&mut self.leaves, &calls);
    }

    /// The entries for what an instruction may call.
    fn callees(&self, instruction: &Instruction) -> impl Iterator<Item = usize> + use<> {
        let (routine, is_closure) = match *instruction {
            Instruction::Call { callee: Callee::Routine(routine), .. } => {
                (Some(routine.index()), false)
            }
            Instruction::Call { callee: Callee::Closure(_), .. } => (None, true),
            _ => (None, false),
        };
        let closure = is_closure || self.counts && self.changes_a_count(instruction);
        routine.into_iter().chain(closure.then_some(self.program.routines.len()))
    }

    /// Whether it may make or lose a counted reference, which calls a closure.
    fn changes_a_count(&self, instruction: &Instruction) -> bool {
        let program = self.program;
        let is_counted = |ty: TypeId| self.is_counted[ty.index()];
        let points_to_one = |operand| match program[program.type_of(operand)] {
            Type::Pointer { target } => is_counted(target),
            _ => false,
        };
        instruction.defines().is_some_and(|to| is_counted(program[to].ty))
            || match instruction {
                Instruction::Store { address, .. } | Instruction::Move { target: address, .. } => {
                    points_to_one(*address)
                }
                // A routine's variables end with it, and an object may have more fields than its type.
                Instruction::Call {
                    callee: Callee::Routine(_) | Callee::Builtin(Builtin::FreeObject),
                    ..
                } => true,
                Instruction::Call { arguments, .. } => arguments.iter().copied().any(points_to_one),
                _ => false,
            }
    }

    fn effects(&self, id: RoutineId) -> Vec<Effect> {
        let (routine, visible) = (&self.program[id], &self.visible[id.index()]);
        // Its callers may want any outer variable. Those that it cannot touch are left out.
        let mut outer = self.reads[id.index()].clone();
        outer.add_all(&self.writes[id.index()]);
        outer.keep_only(
            &routine.parent.map(|id| self.visible[id.index()].clone()).unwrap_or_default(),
        );

        let effect = |(instruction, access): (&Instruction, &Access)| {
            let (mut uses, mut may_define) = (access.reads.clone(), access.writes.clone());
            let (mut leaves, mut calls) = (Set::default(), false);
            for callee in self.callees(instruction) {
                uses.add_all(&self.reads[callee]);
                may_define.add_all(&self.writes[callee]);
                leaves.add_all(&self.leaves[callee]);
                calls = true;
            }
            uses.keep_only(visible);
            may_define.keep_only(visible);
            let can_fail = calls || instruction.can_fail(self.program);
            if matches!(instruction, Instruction::Return | Instruction::Leave { .. })
                || !leaves.is_empty()
                || can_fail && self.catches
            {
                uses.add_all(&outer);
            }
            let result = routine.result.filter(|_| *instruction == Instruction::Return);
            instruction.uses().chain(result).for_each(|variable| uses.insert(variable));
            let is_pure = instruction.defines().is_some()
                && !(calls || matches!(instruction, Instruction::Call { .. }))
                && !instruction.selects_variant(self.program);
            Effect { uses, defines: instruction.defines(), may_define, can_fail, is_pure, leaves }
        };
        routine.code.iter().zip(&self.accesses[id.index()]).map(effect).collect()
    }
}

fn visible(program: &Program) -> Vec<Set<VariableId>> {
    let is_value = |&id: &VariableId| match &program[program[id].ty] {
        Type::Text | Type::File { .. } => false,
        Type::Record { name, .. } => !name.ends_with(".table"),
        _ => true,
    };
    let mut visible: Vec<Set<VariableId>> = Vec::new();
    for routine in &program.routines {
        let mut set = routine.parent.map(|id| visible[id.index()].clone()).unwrap_or_default();
        set.add_all(&routine.variables().filter(is_value).collect());
        visible.push(set);
    }
    visible
}

fn counted_types(program: &Program) -> Vec<bool> {
    let mut is_counted: Vec<bool> = Vec::new();
    for ty in &program.types {
        is_counted.push(match ty {
            // A routine may be bound to an interface.
            Type::Counted | Type::Routine | Type::Untyped => true,
            Type::Array { element, .. } | Type::DynamicArray { element } => {
                is_counted[element.index()]
            }
            Type::Record { fields, .. } => fields.iter().any(|field| is_counted[field.ty.index()]),
            _ => false,
        });
    }
    is_counted
}
