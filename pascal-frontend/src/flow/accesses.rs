//! Pointer analysis: which variables each instruction may read or write through an address.
//! `effects` adds what calls do.
//!
//! It is Andersen's analysis, with all of memory as one node. A *node* stands for some pointers, and
//! has the set of variables that they may point into. Each pointer variable has one, and an
//! assignment or an argument makes one node's set a subset of another's. A temporary holds a
//! different address in each statement, so from its assignment to the next label it is known by the
//! node of its value, and not by its own.

use foldhash::HashMap;

use super::set::Set;
use super::solver::close;
use crate::ir::{
    Builtin, Callee, Helper, Instruction, Operand, Program, RoutineId, Type, VariableId,
};

/// The node of pointers that point into no variable.
const NOWHERE: usize = 0;
/// The node of every pointer that is on the heap, in a structure, or in a variable whose address is
/// taken, or that passes through a call of a closure.
const MEMORY: usize = 1;

/// What one instruction may do through addresses.
#[derive(Clone, Default)]
pub(super) struct Access {
    pub(super) reads: Set<VariableId>,
    pub(super) writes: Set<VariableId>,
}

/// The accesses of each instruction of each routine.
pub(super) fn accesses(program: &Program) -> Vec<Vec<Access>> {
    let mut finder = Finder::new(program);
    for (id, routine) in program.each_routine() {
        finder.known.clear();
        for (at, instruction) in routine.code.iter().enumerate() {
            finder.place = (id, at);
            finder.instruction(instruction);
        }
    }
    let Finder { mut targets, subsets, reads, writes, .. } = finder;
    close(&mut targets, &subsets);

    let blank = program.routines.iter().map(|routine| vec![Access::default(); routine.code.len()]);
    let mut accesses = Vec::from_iter(blank);
    for ((routine, at), node) in reads {
        accesses[routine.index()][at].reads.add_all(&targets[node]);
    }
    for ((routine, at), node) in writes {
        accesses[routine.index()][at].writes.add_all(&targets[node]);
    }
    accesses
}

struct Finder<'p> {
    program: &'p Program,
    /// For each node, the variables that it may point into.
    targets: Vec<Set<VariableId>>,
    subsets: Vec<(usize, usize)>,
    /// The node of each variable.
    nodes: Vec<usize>,
    /// For each variable, whether a routine nested in its own assigns it.
    is_shared: Vec<bool>,
    /// The nodes of the values that pointer variables have been given since the last label.
    known: HashMap<VariableId, usize>,
    /// The current instruction.
    place: (RoutineId, usize),
    reads: Vec<((RoutineId, usize), usize)>,
    writes: Vec<((RoutineId, usize), usize)>,
}

impl<'p> Finder<'p> {
    fn new(program: &'p Program) -> Self {
        let own = (MEMORY + 1..).zip(&program.variables).map(|(node, variable)| {
            if matches!(program[variable.ty], Type::Pointer { .. }) { node } else { MEMORY }
        });
        let (mut nodes, mut is_shared) =
            (Vec::from_iter(own), vec![false; program.variables.len()]);
        for (id, routine) in program.each_routine() {
            for instruction in &routine.code {
                if let Instruction::Address { variable, .. } = instruction {
                    nodes[variable.index()] = MEMORY;
                }
                if let Some(to) = instruction.defines() {
                    is_shared[to.index()] |= program[to].routine != id;
                }
            }
        }
        Self {
            program,
            targets: vec![Set::default(); MEMORY + 1 + nodes.len()],
            subsets: Vec::new(),
            nodes,
            is_shared,
            known: HashMap::default(),
            place: (RoutineId::MAIN, 0),
            reads: Vec::new(),
            writes: Vec::new(),
        }
    }

    fn instruction(&mut self, instruction: &Instruction) {
        use Instruction as I;
        let program = self.program;
        let result = match *instruction {
            // A new table, since clearing one takes as long as it once was large.
            I::Label { .. } => return self.known = HashMap::default(),
            I::Address { variable, .. } => {
                self.targets.push(Set::of(variable));
                self.targets.len() - 1
            }
            I::Convert { to, value } if matches!(program[program[to].ty], Type::String { .. }) => {
                self.read(value);
                NOWHERE
            }
            I::Copy { value, .. } | I::Convert { value, .. } | I::Offset { base: value, .. } => {
                self.node(value)
            }
            I::Index { array, .. } => match program[program.target_of(array)] {
                // The variable holds a reference, and the elements are on the heap.
                Type::DynamicArray { .. } => {
                    self.read(array);
                    NOWHERE
                }
                _ => self.node(array),
            },
            I::Field { record, .. } => {
                if instruction.selects_variant(program) {
                    self.read(record);
                    self.write(record);
                }
                self.node(record)
            }
            I::Load { address, .. } => {
                self.read(address);
                MEMORY
            }
            I::Store { address, value } => {
                self.write(address);
                return self.pass(self.node(value), MEMORY);
            }
            I::Move { target, source, .. } => {
                self.read(source);
                return self.write(target);
            }
            I::Closure { routine, .. } => {
                for parameter in &program[routine].parameters {
                    self.pass(MEMORY, self.nodes[parameter.index()]);
                }
                self.pass(self.result_of(routine), MEMORY);
                NOWHERE
            }
            I::Call { callee, ref arguments, .. } => self.call(callee, arguments),
            _ => NOWHERE,
        };
        if let Some(to) = instruction.defines() {
            self.pass(result, self.nodes[to.index()]);
            if self.nodes[to.index()] != MEMORY && !self.is_shared[to.index()] {
                self.known.insert(to, result);
            }
        }
    }

    /// Gives the node of the result.
    fn call(&mut self, callee: Callee, arguments: &[Operand]) -> usize {
        use {Builtin as B, Helper as H};
        match callee {
            Callee::Routine(routine) => {
                for (parameter, &argument) in self.program[routine].parameters.iter().zip(arguments)
                {
                    self.pass(self.node(argument), self.nodes[parameter.index()]);
                }
                return self.result_of(routine);
            }
            Callee::Closure(_) | Callee::Builtin(B::Bind | B::Reference) => self.keep(arguments),
            Callee::Builtin(B::Raise | B::Reraise) => {
                // These read the object's class and message.
                self.keep(arguments);
                self.reads.push((self.place, MEMORY));
            }
            Callee::Builtin(B::Move) => {
                self.read(arguments[0]);
                self.write(arguments[1]);
            }
            Callee::Builtin(B::New | B::FillChar) | Callee::Helper(H::Undefine) => {
                self.write(arguments[0])
            }
            Callee::Builtin(B::Val | B::TryStrToInt | B::TryStrToFloat) => {
                arguments[1..].iter().for_each(|&argument| self.write(argument));
            }
            Callee::Helper(H::Hold | H::CheckAlive | H::CheckWhole) => {}
            Callee::Helper(H::CharAddress) => return self.node(arguments[0]),
            Callee::Helper(
                H::GetChar | H::Count | H::Elements | H::Duplicate | H::CheckDefined,
            ) => {
                self.read(arguments[0]);
                return NOWHERE;
            }
            Callee::Builtin(_) | Callee::Helper(_) => {
                for &argument in arguments {
                    self.read(argument);
                    self.write(argument);
                }
                match callee {
                    Callee::Builtin(B::WriteComponent) => self.keep(&arguments[1..]),
                    Callee::Helper(H::Buffer) => return self.node(arguments[0]),
                    _ => {}
                }
            }
        }
        MEMORY
    }

    fn node(&self, operand: Operand) -> usize {
        match operand {
            Operand::Variable(id) => self.known.get(&id).copied().unwrap_or(self.nodes[id.index()]),
            Operand::Constant(_) => NOWHERE,
        }
    }

    fn result_of(&self, routine: RoutineId) -> usize {
        self.program[routine].result.map_or(NOWHERE, |result| self.nodes[result.index()])
    }

    fn pass(&mut self, from: usize, to: usize) {
        if from != to && from != NOWHERE {
            self.subsets.push((from, to));
        }
    }

    /// Notes that the operands may be kept anywhere.
    fn keep(&mut self, operands: &[Operand]) {
        operands.iter().for_each(|&operand| self.pass(self.node(operand), MEMORY));
    }

    fn read(&mut self, operand: Operand) {
        self.reads.extend(self.through(operand));
    }

    fn write(&mut self, operand: Operand) {
        self.writes.extend(self.through(operand));
    }

    fn through(&self, operand: Operand) -> Option<((RoutineId, usize), usize)> {
        let is_pointer =
            matches!(self.program[self.program.type_of(operand)], Type::Pointer { .. });
        is_pointer.then(|| (self.place, self.node(operand)))
    }
}
