//! Intermediate code generation: [`lower`] turns a checked tree into three-address code, for
//! `retract ir` and `retract run`. This file declares routines and variables and hands out
//! temporaries, labels and constants; the others add to `Lowerer` the methods for each construct.

mod call;
mod exception;
mod expression;
mod fill;
mod place;
mod statement;
mod types;

use std::collections::{HashMap, HashSet};

use exception::Region;
use place::{Dimension, Location};

use super::{
    Binary, Callee, Constant, ConstantId, Helper, Instruction, Label, Literal, Operand, Program,
    Relation, Routine, RoutineId, Type, TypeId, Variable, VariableId,
};
use crate::Span;
use crate::checked::{self, Mode, VariableKind};

/// Translates a checked program.
pub fn lower(source: &checked::Program) -> Program {
    crate::stack::with_room(|| lower_here(source))
}

fn lower_here(source: &checked::Program) -> Program {
    let mut lowerer = Lowerer::new(source);
    for (id, routine) in source.each_routine() {
        lowerer.declare(RoutineId(id.0), routine);
    }
    for (id, routine) in source.each_routine() {
        lowerer.define(RoutineId(id.0), routine);
    }
    let parameters = source.parameters.iter().map(|id| match lowerer.locations[id] {
        Location::Variable(variable) => variable,
        _ => unreachable!("a variable of the heading is declared with `var`"),
    });
    Program { parameters: parameters.collect(), ..lowerer.program }
}

struct Lowerer<'a> {
    source: &'a checked::Program,
    program: Program,
    type_ids: HashMap<Type, TypeId>,
    constant_ids: HashMap<Constant, ConstantId>,
    /// Where each variable of the source is.
    locations: HashMap<checked::VariableId, Location>,
    /// The source's labels keep their numbers, and new ones follow.
    label_count: u32,
    /// The routine that is being written.
    routine: RoutineId,
    /// The source of the instructions that are being written.
    span: Span,
    /// The temporaries in use, oldest first.
    live: Vec<VariableId>,
    free_temporaries: HashMap<TypeId, Vec<VariableId>>,
    /// The loops and the bodies of `try` that enclose the statement, outermost first.
    regions: Vec<Region>,
    /// The temporaries that may hold a counted reference, which must not outlast its statement.
    counted: Vec<VariableId>,
    /// How many of this routine's [`Helper::Hold`]s are in force.
    holds: i64,
}

impl<'a> Lowerer<'a> {
    fn new(source: &'a checked::Program) -> Self {
        let types = types::translate(&source.types);
        let size = |id| source.types.size_of(checked::TypeId(id));
        Self {
            source,
            type_ids: types.iter().cloned().zip((0..).map(TypeId)).collect(),
            program: Program {
                sizes: (0..types.len() as u32).map(size).collect(),
                types,
                ..Program::empty(source.sources.clone(), source.rules)
            },
            constant_ids: HashMap::new(),
            locations: HashMap::new(),
            label_count: source.labels.len() as u32,
            routine: RoutineId::MAIN,
            span: Span::default(),
            live: Vec::new(),
            free_temporaries: HashMap::new(),
            regions: Vec::new(),
            counted: Vec::new(),
            holds: 0,
        }
    }

    /// Makes a routine with its variables, and as yet no code.
    fn declare(&mut self, id: RoutineId, source: &checked::Routine) {
        self.routine = id;
        let parent = source.parent.map(|parent| RoutineId(parent.0));
        self.program.routines.push(Routine {
            is_library: source.is_library,
            ..Routine::empty(source.name.clone(), parent, source.depth)
        });
        if id == RoutineId::MAIN {
            use checked::VariableId as Id;
            for file in [Id::INPUT, Id::OUTPUT, Id::ERROR] {
                self.declare_local(file, id);
            }
        }
        for &parameter in &source.parameters {
            self.declare_parameter(parameter);
        }
        if let Some(result) = source.result {
            let variable = self.declare_variable(result, id);
            self.current().result = Some(variable);
        }
        for &local in &source.locals {
            match self.source[local].kind {
                VariableKind::Local => self.declare_local(local, id),
                VariableKind::Static => self.declare_local(local, RoutineId::MAIN),
                _ => {}
            }
        }
    }

    fn declare_variable(&mut self, id: checked::VariableId, routine: RoutineId) -> VariableId {
        let source = &self.source[id];
        let variable = self.variable(Some(source.name.clone()), source.ty.into(), routine);
        self.locations.insert(id, Location::Variable(variable));
        variable
    }

    fn declare_local(&mut self, id: checked::VariableId, routine: RoutineId) {
        let variable = self.declare_variable(id, routine);
        self.program.routines[routine.index()].locals.push(variable);
    }

    fn declare_parameter(&mut self, id: checked::VariableId) {
        let checked::Variable { ref name, ty, kind, .. } = self.source[id];
        let add = |this: &mut Self, name: String, ty: TypeId| {
            let variable = this.variable(Some(name), ty, this.routine);
            this.current().parameters.push(variable);
            variable
        };
        let indexes = self.open_indexes(ty);
        let location = if !indexes.is_empty() {
            let base = add(self, name.clone(), ty.into()).into();
            let dimensions = (1..).zip(indexes).map(|(number, index)| Dimension {
                low: add(self, format!("{name}.low{number}"), index).into(),
                high: add(self, format!("{name}.high{number}"), index).into(),
            });
            Location::Open { base, dimensions: dimensions.collect() }
        } else if matches!(kind, VariableKind::Parameter(mode) if self.is_by_address(mode, ty)) {
            let pointer = self.pointer_to(ty.into());
            Location::At(add(self, name.clone(), pointer).into())
        } else {
            Location::Variable(add(self, name.clone(), ty.into()))
        };
        self.locations.insert(id, location);
    }

    fn define(&mut self, id: RoutineId, routine: &checked::Routine) {
        let source = self.source;
        (self.routine, self.span) = (id, routine.span);
        for &parameter in &routine.parameters {
            if let Location::Open { base: Operand::Variable(base), dimensions } =
                self.locations[&parameter].clone()
                && source[parameter].kind == VariableKind::Parameter(Mode::Value)
            {
                let count = self.element_count(&dimensions);
                self.call_helper(Helper::Duplicate, Some(base), vec![base.into(), count]);
            }
        }
        let of_kind = |kind| move |&&local: &&checked::VariableId| source[local].kind == kind;
        let owners = if id == RoutineId::MAIN { &source.routines[..] } else { &[] };
        let statics = owners.iter().flat_map(|r| &r.locals).filter(of_kind(VariableKind::Static));
        for &local in statics.chain(routine.locals.iter().filter(of_kind(VariableKind::Local))) {
            if let Some(value) = &source[local].initial {
                self.span = source[local].span;
                self.initialise(&self.locations[&local].clone(), source[local].ty, value);
            }
        }
        self.statements(&routine.body);
        self.span = routine.end;

        self.emit(Instruction::Return);
        self.drop_unused_labels();
        self.live.clear();
        self.free_temporaries.clear();
    }

    /// The source's own labels stay, since other routines may jump to them.
    fn drop_unused_labels(&mut self) {
        let written = self.source.labels.len();
        let Routine { code, spans, .. } = self.current();
        let mut used = HashSet::new();
        for instruction in code.iter() {
            match instruction {
                Instruction::Jump { target } | Instruction::Branch { target, .. } => {
                    used.extend([*target])
                }
                Instruction::Catch { target } => used.extend(*target),
                Instruction::Switch { arms, otherwise, .. } => {
                    used.extend(arms.iter().map(|arm| arm.target).chain(*otherwise));
                }
                _ => {}
            }
        }
        let is_kept = |(instruction, _): &(Instruction, Span)| match instruction {
            Instruction::Label { label } => label.index() < written || used.contains(label),
            _ => true,
        };
        (*code, *spans) = code.drain(..).zip(spans.drain(..)).filter(is_kept).unzip();
    }

    fn current(&mut self) -> &mut Routine {
        &mut self.program.routines[self.routine.index()]
    }

    fn emit(&mut self, instruction: Instruction) {
        let span = self.span;
        let routine = self.current();
        routine.code.push(instruction);
        routine.spans.push(span);
    }

    /// Emits an instruction whose result goes to a new temporary.
    fn compute(&mut self, ty: TypeId, make: impl FnOnce(VariableId) -> Instruction) -> Operand {
        let to = self.temporary(ty);
        self.emit(make(to));
        to.into()
    }

    /// Arithmetic on indexes and counts.
    fn arithmetic(&mut self, left: Operand, operator: Binary, right: Operand) -> Operand {
        let ty = self.widest_integer();
        self.binary(ty, left, operator, right)
    }

    fn binary(&mut self, ty: TypeId, left: Operand, operator: Binary, right: Operand) -> Operand {
        self.compute(ty, |to| Instruction::Binary { to, operator, left, right })
    }

    fn jump_if(&mut self, left: Operand, relation: Relation, right: Operand, target: Label) {
        self.emit(Instruction::Branch { relation, left, right, target });
    }

    fn call_helper(&mut self, helper: Helper, to: Option<VariableId>, arguments: Vec<Operand>) {
        self.emit(Instruction::Call { to, callee: Callee::Helper(helper), arguments });
    }

    fn helper_value(&mut self, ty: TypeId, helper: Helper, arguments: Vec<Operand>) -> Operand {
        let to = self.temporary(ty);
        self.call_helper(helper, Some(to), arguments);
        to.into()
    }

    fn label(&mut self) -> Label {
        self.label_count += 1;
        Label(self.label_count - 1)
    }

    fn place_label(&mut self, label: Label) {
        self.emit(Instruction::Label { label });
    }

    fn variable(&mut self, name: Option<String>, ty: TypeId, routine: RoutineId) -> VariableId {
        self.program.variables.push(Variable { name, ty, routine });
        VariableId(self.program.variables.len() as u32 - 1)
    }

    fn temporary(&mut self, ty: TypeId) -> VariableId {
        let variable = self.free_temporaries.get_mut(&ty).and_then(Vec::pop).unwrap_or_else(|| {
            let variable = self.variable(None, ty, self.routine);
            self.current().locals.push(variable);
            variable
        });
        self.live.push(variable);
        if self.program[ty] == Type::Counted {
            self.counted.push(variable);
        }
        variable
    }

    /// Sets to `nil` all but the first `kept` of [`Self::counted`].
    fn clear_counted(&mut self, kept: usize) {
        for to in self.counted.split_off(kept) {
            let value = self.constant(self.program[to].ty, Literal::Nil);
            self.emit(Instruction::Copy { to, value });
        }
    }

    /// Frees the temporaries that were taken since `self.live` had this length.
    fn free_from(&mut self, mark: usize) {
        for variable in self.live.drain(mark..).rev() {
            self.free_temporaries.entry(self.program[variable].ty).or_default().push(variable);
        }
    }

    /// The operand's value as it is now, safe from later assignments.
    fn snapshot(&mut self, value: Operand) -> Operand {
        match value {
            Operand::Variable(variable) if self.program[variable].name.is_some() => {
                self.compute(self.program[variable].ty, |to| Instruction::Copy { to, value })
            }
            _ => value,
        }
    }

    fn constant(&mut self, ty: TypeId, value: Literal) -> Operand {
        let constants = &mut self.program.constants;
        let id = self.constant_ids.entry(Constant { ty, value }).or_insert_with_key(|constant| {
            constants.push(constant.clone());
            ConstantId(constants.len() as u32 - 1)
        });
        Operand::Constant(*id)
    }

    fn integer(&mut self, value: i64) -> Operand {
        let ty = self.widest_integer();
        self.constant(ty, Literal::Ordinal(value))
    }

    fn boolean(&mut self, value: bool) -> Operand {
        self.constant(checked::TypeId::BOOLEAN.into(), Literal::Ordinal(value.into()))
    }

    fn literal(&self, operand: Operand) -> Option<&Literal> {
        match operand {
            Operand::Constant(constant) => Some(&self.program[constant].value),
            Operand::Variable(_) => None,
        }
    }

    fn type_of(&self, operand: impl Into<Operand>) -> &Type {
        &self.program[self.program.type_of(operand)]
    }
}
