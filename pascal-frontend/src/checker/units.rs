//! Checks a program's units into the one checked program: first every interface, then every
//! implementation. What a unit declares belongs to the main program, and its `initialization` and
//! `finalization` become routines that the main program calls.

use super::Checker;
use super::tables::routines::Heading;
use super::tables::units::Unit;
use crate::Span;
use crate::checked::{
    Argument, Branch, Builtin, Call, Callee, Expression, RoutineId, Statement, StatementKind,
    TypeId, Value, VariableId, VariableKind,
};
use crate::syntax::{self, DeclarationKind, Directive, Operator, ProgramKind};

/// The routines that start and end a unit.
#[derive(Clone, Copy, Default)]
struct Life {
    initialization: Option<RoutineId>,
    finalization: Option<RoutineId>,
}

impl Checker<'_> {
    /// Checks every unit, and gives the statements that initialise them.
    pub(super) fn units(&mut self) -> Vec<Statement> {
        let project = self.project;
        let is_unit = |&module: &usize| project.modules[module].tree.kind == ProgramKind::Unit;
        self.declare_finalizer();
        for module in project.order(|used| !used.is_in_implementation).into_iter().filter(is_unit) {
            self.switch_unit(module);
            self.interface(&project.modules[module].tree);
        }
        let mut lives = Vec::new();
        for module in project.order(|_| true).into_iter().filter(is_unit) {
            self.switch_unit(module);
            let life = self.implementation(&project.modules[module].tree);
            let constructors = self.class_constructors.drain(..);
            lives.extend(
                constructors.map(|id| Life { initialization: Some(id), finalization: None }),
            );
            lives.push(life);
        }
        self.switch_unit(0);
        self.start_and_end(&lives)
    }

    pub(super) fn add_units(&mut self) {
        for (index, module) in self.project.modules.iter().enumerate() {
            let mut unit = Unit::new(index, module.rules);
            unit.scopes.open();
            if index > 0 {
                unit.scopes.allow_file(VariableId::INPUT);
                unit.scopes.allow_file(VariableId::OUTPUT);
            }
            self.units.all.push(unit);
        }
    }

    /// Makes a unit's names and rules the current ones, and gives the unit that was current.
    pub(super) fn switch_unit(&mut self, unit: usize) -> usize {
        let earlier = self.units.current;
        for index in [earlier, unit] {
            let parked = &mut self.units.all[index];
            std::mem::swap(&mut self.scopes, &mut parked.scopes);
            self.routines.swap_forwards(&mut parked.forwards);
        }
        (self.units.current, self.rules) = (unit, self.units.all[unit].rules);
        earlier
    }

    /// Warns of what the units' implementations never use.
    pub(super) fn close_units(&mut self) {
        for unit in 1..self.project.modules.len() {
            self.switch_unit(unit);
            self.list_block();
            self.close_scope();
        }
        self.switch_unit(0);
    }

    fn interface(&mut self, unit: &syntax::Program) {
        self.use_units(false);
        let first = self.routines[RoutineId::MAIN].locals.len();
        unit.interface.iter().for_each(|declaration| self.declaration(declaration));
        self.units.current_mut().exports = self.scopes.export();
        // A unit that is checked later may set them.
        for variable in self.routines[RoutineId::MAIN].locals[first..].iter().copied() {
            self.variables.note_set(variable);
        }
    }

    fn implementation(&mut self, unit: &syntax::Program) -> Life {
        self.use_units(true);
        let is_label = |one: &&syntax::Declaration| matches!(one.kind, DeclarationKind::Labels(_));
        let (labels, rest): (Vec<_>, Vec<_>) = unit.block.declarations.iter().partition(is_label);
        rest.into_iter().for_each(|declaration| self.declaration(declaration));
        self.check_forwards();
        Life {
            initialization: self.unit_part(unit, "initialization", &labels, &unit.block.body),
            finalization: self.unit_part(unit, "finalization", &[], &unit.finalization),
        }
    }

    /// Makes a routine of a unit's `initialization` or `finalization`, unless that is empty.
    fn unit_part(
        &mut self,
        unit: &syntax::Program,
        part: &str,
        labels: &[&syntax::Declaration],
        body: &[syntax::Statement],
    ) -> Option<RoutineId> {
        let name = unit.name.filter(|_| has_statements(body))?;
        let id = self.routines.add(
            format!("{}.{part}", self.spell_name(name)),
            name.span,
            Heading::default(),
        );
        self.enter(id);
        labels.iter().for_each(|labels| self.declaration(labels));
        let body = self.outermost_statements(body);
        self.routines.set_body(id, body, unit.block.end);
        self.leave();
        Some(id)
    }

    /// Notes a routine that is marked `overload` outside any other.
    pub(super) fn note_overload(&mut self, routine: &syntax::Routine) {
        if Directive::find(&routine.signature.directives, "overload").is_some()
            && routine.owners.is_empty()
            && self.routines.current() == RoutineId::MAIN
        {
            self.units.current_mut().overloaded.insert(routine.name.symbol);
        }
    }

    fn declare_finalizer(&mut self) {
        let trees = self.project.modules.iter().map(|module| &module.tree);
        let Some(unit) = trees.into_iter().find(|tree| has_statements(&tree.finalization)) else {
            return;
        };
        let span = unit.block.end;
        let count =
            self.add_variable("initialized".into(), span, TypeId::LONGINT, VariableKind::Local);
        self.variables.set_initial(count, Some(Value::Ordinal(0)));
        let routine = self.routines.add("finalization".into(), span, Heading::default());
        self.units.finalizer = Some((routine, count));
    }

    /// Gives the statements that initialise the units, and fills in the routine that finalises those
    /// that were, last first. Each is counted off before it runs, since it may call `Halt`.
    fn start_and_end(&mut self, lives: &[Life]) -> Vec<Statement> {
        let (mut start, mut ends) = (Vec::new(), Vec::new());
        for life in lives {
            start.extend(life.initialization.map(|id| call_of(id, self.routines[id].span)));
            if let (Some(id), Some((_, count))) = (life.finalization, self.units.finalizer) {
                ends.push(id);
                start.push(self.set_count(count, ends.len(), self.routines[id].span));
            }
        }
        if let Some((finalizer, count)) = self.units.finalizer {
            self.enter(finalizer);
            let mut body = Vec::new();
            for (before, &id) in ends.iter().enumerate().rev() {
                let span = self.routines[id].span;
                let left = self.place_named(count, span).load();
                let condition =
                    self.binary(left, Operator::Greater, span, self.integer(before as i64, span));
                let branch = Branch {
                    condition,
                    body: vec![self.set_count(count, before, span), call_of(id, span)],
                };
                body.push(
                    StatementKind::If { branches: vec![branch], otherwise: Vec::new() }.at(span),
                );
            }
            self.routines.set_body(finalizer, body, self.routines[finalizer].span);
            self.leave();
        }
        start
    }

    fn set_count(&mut self, count: VariableId, number: usize, span: Span) -> Statement {
        let value = Expression::ordinal(number as i64, TypeId::LONGINT, span);
        StatementKind::Assign { target: self.place_named(count, span), value }.at(span)
    }

    /// Adds a call as a statement. Before `Halt`, the units are finalised.
    pub(super) fn add_call(&mut self, mut call: Call, span: Span, out: &mut Vec<Statement>) {
        if matches!(call.callee, Callee::Builtin(Builtin::Halt))
            && let Some(finalize) = self.finalize_units(span)
        {
            if let Some(Argument::Value(code)) = call.arguments.first_mut() {
                *code = self.store_in_new("code", code.clone(), out).load();
            }
            out.push(finalize);
        }
        out.push(StatementKind::Call(call).at(span));
    }

    /// What the main program does last: it finalises the units, and ends with `ExitCode`.
    pub(super) fn end_of_program(&mut self, span: Span) -> Vec<Statement> {
        let mut last = Vec::from_iter(self.finalize_units(span));
        if let Some(variable) = self.units.exit_code {
            let code = Argument::Value(self.place_named(variable, span).load());
            last.push(self.builtin_statement(Builtin::Halt, vec![code], span));
        }
        last
    }

    /// The statement that finalises the units before the program ends, if any needs it.
    pub(super) fn finalize_units(&self, span: Span) -> Option<Statement> {
        self.units.finalizer.map(|(routine, _)| call_of(routine, span))
    }
}

fn has_statements(body: &[syntax::Statement]) -> bool {
    body.iter().any(|statement| !matches!(statement.kind, syntax::StatementKind::Empty))
}

pub(super) fn call_of(routine: RoutineId, span: Span) -> Statement {
    let call = Call { callee: Callee::Routine(routine), arguments: Vec::new(), checks_io: true };
    StatementKind::Call(call).at(span)
}
