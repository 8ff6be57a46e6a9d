//! Checks the program's heading and the declaration sections of a block. `check` starts here, and
//! `routines` comes back for each nested block.

use super::Checker;
use super::tables::scopes::Meaning;
use crate::Span;
use crate::checked::{RoutineId, TypeId, VariableId, VariableKind};
use crate::diagnostic::{Cause, Feature};
use crate::syntax::{self, DeclarationKind, Name};
use crate::tokens::NO_NAME;

impl Checker<'_> {
    /// Checks the whole program, and gives the variables that its heading lists.
    pub(super) fn program(&mut self, program: &syntax::Program) -> Vec<VariableId> {
        let name = program.name.map_or("program".to_owned(), |name| self.spell_name(name));
        let span = program.name.map_or(Span::default(), |name| name.span);
        self.routines.add(name, span, Default::default());
        self.enter(RoutineId::MAIN);
        for name in ["input", "output", "stderr"].map(String::from) {
            self.add_variable(name, Span::default(), TypeId::TEXT, VariableKind::Standard);
        }
        self.add_units();
        if program.name.is_none()
            || !self.rules.standard_scopes
            || self.guesses.may_affect(program.span)
        {
            self.scopes.allow_file(VariableId::INPUT);
            self.scopes.allow_file(VariableId::OUTPUT);
        }
        let mut body = self.units();
        let (mut parameters, mut own) = (Vec::new(), Vec::new());
        self.own_types = self.types.count();
        if program.kind != syntax::ProgramKind::Unit {
            self.use_units(false);
            let files = self.heading_files(&program.parameters);
            self.declarations(&program.block);
            parameters =
                files.into_iter().filter_map(|name| self.program_parameter(name)).collect();
            own = self.outermost_statements(&program.block.body);
        }
        self.finish_generics();
        let call = |&id: &RoutineId| super::units::call_of(id, self.routines[id].span);
        body.extend(self.class_constructors.iter().map(call));
        body.extend(own);
        body.extend(self.class_destructors.iter().rev().map(call));
        body.extend(self.end_of_program(program.block.end));
        self.routines.set_body(RoutineId::MAIN, body, program.block.end);
        self.close_units();
        self.leave();
        parameters
    }

    /// Declares `input` and `output` if the heading lists them, and gives its other names.
    fn heading_files(&mut self, names: &[Name]) -> Vec<Name> {
        let mut seen = std::collections::HashMap::new();
        let mut others = Vec::new();
        for &name in names.iter().filter(|name| name.symbol != NO_NAME) {
            if let Some(first) = seen.insert(name.symbol, name.span) {
                self.duplicate(name.span, first);
                continue;
            }
            let file = match self.tokens.names.get(name.symbol) {
                "input" => VariableId::INPUT,
                "output" => VariableId::OUTPUT,
                _ => {
                    others.push(name);
                    continue;
                }
            };
            if self.rules.standard_scopes {
                self.scopes.allow_file(file);
                self.declare_used(name, Meaning::Variable(file));
            }
        }
        others
    }

    fn program_parameter(&mut self, name: Name) -> Option<VariableId> {
        match self.scopes.local(name) {
            Some(&mut Meaning::Variable(variable)) => {
                self.scopes.mark_used(name);
                self.variables.note_set(variable);
                return Some(variable);
            }
            Some(Meaning::Unknown) => {}
            _ if self.rules.standard_scopes => {
                self.report_if_parsed(
                    Cause::UndeclaredParameter { name: self.spell(name.span) }.at(name.span),
                );
            }
            _ => {}
        }
        None
    }

    /// The standard gives a program `input` and `output` only if its heading lists them.
    pub(super) fn require_in_heading(&mut self, file: VariableId, span: Span) {
        if self.scopes.allow_file(file) {
            let cause = Cause::NotInHeading { file: self.variables[file].name.clone() };
            self.report(cause.at(span).related(self.routines[RoutineId::MAIN].span));
        }
    }

    pub(super) fn declarations(&mut self, block: &syntax::Block) {
        block.declarations.iter().for_each(|declaration| self.declaration(declaration));
        self.check_forwards();
    }

    pub(super) fn declaration(&mut self, declaration: &syntax::Declaration) {
        match &declaration.kind {
            DeclarationKind::Labels(names) => {
                names.iter().for_each(|&name| self.declare_label(name))
            }
            DeclarationKind::Constants(all) => all.iter().for_each(|one| self.define_constant(one)),
            DeclarationKind::Types(all) => self.define_types(all),
            DeclarationKind::Variables(all) => {
                all.iter().for_each(|one| self.declare_variables(one))
            }
            DeclarationKind::Routine(routine) if self.keep_if_generic(routine) => {}
            DeclarationKind::Routine(routine) => {
                self.note_overload(routine);
                self.declare_routine(routine);
            }
            DeclarationKind::Property(_) => {
                _ = self.unsupported(declaration.span, Feature::GlobalProperties)
            }
            DeclarationKind::Exports(_) => {
                _ = self.unsupported(declaration.span, Feature::Libraries)
            }
        }
    }

    pub(super) fn define_constant(
        &mut self,
        syntax::Constant { name, ty, value, .. }: &syntax::Constant,
    ) {
        let Some(ty) = ty else {
            let value = self.constant(value);
            let meaning = match value.ty {
                TypeId::UNKNOWN => Meaning::Unknown,
                _ => Meaning::Constant(Box::new(value)),
            };
            return self.declare(*name, meaning);
        };
        let ty = self.resolve(ty);
        self.declare_variable(*name, ty, VariableKind::Static, Some(value));
    }

    fn define_types(&mut self, definitions: &[(Name, syntax::Type)]) {
        self.types.open_section();
        self.type_definitions(definitions);
        self.close_type_section();
    }

    pub(super) fn define_type(&mut self, name: Name, spelling: String, written: &syntax::Type) {
        match &written.kind {
            syntax::TypeKind::Structure(structure) => {
                _ = self.define_structure(name, spelling, structure, written)
            }
            syntax::TypeKind::Generic(parameters, body) => {
                self.declare_generic_type(name, parameters, body)
            }
            _ => {
                let known = self.types.count();
                let ty = self.resolve(written);
                // A type that was there before is shared, and keeps its own name or description.
                if ty.index() >= known && !self.types.is_string(ty) {
                    self.types.set_name(ty, &spelling);
                }
                let meaning =
                    if ty == TypeId::UNKNOWN { Meaning::Unknown } else { Meaning::Type(ty) };
                self.declare(name, meaning);
            }
        }
    }

    pub(super) fn close_type_section(&mut self) {
        for (pointer, target) in self.types.close_section() {
            self.complete_pointer(pointer, target);
        }
    }

    /// The definitions of a section, or of those in a structure, whose pointers the section completes.
    pub(super) fn type_definitions(&mut self, definitions: &[(Name, syntax::Type)]) {
        for (index, (name, written)) in definitions.iter().enumerate() {
            self.announce_for(written, &definitions[index..]);
            self.define_type(*name, self.spell_name(*name), written);
        }
        for (name, written) in definitions {
            if matches!(&written.kind, syntax::TypeKind::Structure(it) if it.is_forward) {
                self.check_announced(*name);
            }
        }
    }

    fn declare_variables(
        &mut self,
        syntax::Variables { names, ty, initial, directives }: &syntax::Variables,
    ) {
        let ty = self.resolve(ty);
        if let Some(other) =
            syntax::Directive::find(directives, "absolute").and_then(|it| it.arguments.first())
        {
            let meaning = match self.operand(other) {
                _ if ty == TypeId::UNKNOWN => Meaning::Unknown,
                super::expressions::Operand::Place(place) => {
                    if let Some(root) = self.variables.path(&place, &self.types).root {
                        self.variables.note_set(root);
                    }
                    Meaning::Absolute(Box::new(self.cast_place(place, ty)))
                }
                operand if operand.ty() == TypeId::UNKNOWN => Meaning::Unknown,
                _ => {
                    self.unsupported(other.span, Feature::Absolute);
                    Meaning::Unknown
                }
            };
            return names.iter().for_each(|&name| self.declare(name, meaning.clone()));
        }
        if let (Some(initial), [_, _, ..]) = (initial, &names[..]) {
            self.error(initial.span, Cause::SharedValue);
        }
        for (index, &name) in names.iter().enumerate() {
            let initial = initial.as_ref().filter(|_| index == 0);
            self.declare_variable(name, ty, VariableKind::Local, initial);
        }
    }

    fn declare_variable(
        &mut self,
        name: Name,
        ty: TypeId,
        kind: VariableKind,
        initial: Option<&syntax::Expression>,
    ) {
        let variable = self.add_variable(self.spell_name(name), name.span, ty, kind);
        let initial = initial.map(|value| self.initial_value(value, ty));
        self.variables.set_initial(variable, initial);
        self.declare(name, Meaning::Variable(variable));
    }
}
