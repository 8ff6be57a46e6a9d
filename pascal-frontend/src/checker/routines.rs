//! Checks declarations of procedures and functions: headings, parameters, `forward` and overloads,
//! and then the block in a new scope. `declarations` calls it.

use std::rc::Rc;

use super::Checker;
use super::tables::routines::{Bound, Heading};
use super::tables::scopes::Meaning;
use crate::Extension;
use crate::checked::{
    Expression, ExpressionKind, Mode, Parameter, Place, PlaceKind, Routine, RoutineId, Statement,
    StatementKind, Type, TypeId, Value, VariableId, VariableKind,
};
use crate::diagnostic::Cause;
use crate::syntax::{self, Name, TypeKind};
use crate::tokens::RESULT;

impl Checker<'_> {
    pub(super) fn declare_routine(&mut self, routine: &syntax::Routine) {
        let id = match routine.kind {
            _ if !routine.owners.is_empty() => return self.define_method(routine),
            syntax::RoutineKind::Operator(symbol) => self.declare_operator(symbol, routine),
            _ => self.declare_heading(routine),
        };
        self.note_routine(id, routine);
        let Some(block) = &routine.block else { return };
        self.enter(id);
        self.declare_parameters(id);
        self.name_result(id, routine);
        self.declarations(block);
        self.body(block);
        self.check_result(id);
        self.leave();
    }

    fn note_routine(&mut self, id: RoutineId, routine: &syntax::Routine) {
        use syntax::RoutineKind::{Constructor, Destructor};
        let span = routine.name.span;
        if self.is_library(span) {
            self.routines.mark_library(id);
        }
        if routine.is_class || matches!(routine.kind, Constructor | Destructor) {
            self.error(span, Cause::NoOwner { name: self.spell(span) });
        }
    }

    pub(super) fn enter(&mut self, routine: RoutineId) {
        self.routines.enter(routine);
        self.labels.open_block();
        self.scopes.open();
    }

    pub(super) fn body(&mut self, block: &syntax::Block) {
        let mut body = self.clear_out_parameters(self.routines.current());
        body.extend(self.outermost_statements(&block.body));
        self.routines.set_body(self.routines.current(), body, block.end);
    }

    /// An `out` parameter starts empty if it is a long string, a dynamic array or an interface.
    fn clear_out_parameters(&mut self, id: RoutineId) -> Vec<Statement> {
        let (heading, all) = (self.routines.heading(id), &self.routines[id].parameters);
        let hidden = all.len().saturating_sub(heading.names.len());
        let outs: Vec<_> =
            heading.outs.iter().filter_map(|index| all.get(hidden + index).copied()).collect();
        let clear = |variable: VariableId| {
            let (ty, span) = (self.variables[variable].ty, self.variables[variable].span);
            let empty = match self.types[ty] {
                Type::String { capacity: None } => Value::String(Vec::new()),
                Type::DynamicArray { .. } | Type::Counted => Value::Nil,
                _ => return None,
            };
            let target = Place { kind: PlaceKind::Variable(variable), ty, span };
            Some(
                StatementKind::Assign { target, value: Expression::constant(empty, ty, span) }
                    .at(span),
            )
        };
        outs.into_iter().filter_map(clear).collect()
    }

    pub(super) fn leave(&mut self) {
        self.list_block();
        self.check_labels();
        self.check_unset();
        self.close_scope();
        self.routines.leave();
    }

    /// Declares a routine, or finds the one declared `forward` whose block this is.
    fn declare_heading(&mut self, routine: &syntax::Routine) -> RoutineId {
        let (name, written) = (routine.name, &routine.signature);
        let earlier = match self.scopes.local(name) {
            Some(Meaning::Routines(earlier)) => earlier.clone(),
            _ => Vec::new(),
        };
        let awaited = |id: &RoutineId| routine.block.is_some() && self.routines.is_forward(*id);
        let forwards: Vec<_> = earlier.iter().copied().filter(awaited).collect();
        if let [id] = forwards[..]
            && written.parameters.is_empty()
            && written.result.is_none()
            && written.is_function == self.routines.heading(id).signature.result.is_some()
        {
            self.routines.complete_forward(id, None);
            return id;
        }
        let heading = self.heading(written);
        let is_congruent = |id: &RoutineId| {
            self.types.is_congruent(&self.routines.heading(*id).signature, &heading.signature)
        };
        if let Some(id) = forwards.iter().copied().find(is_congruent) {
            self.allows(Extension::RepeatedHeading, written.span);
            self.routines.complete_forward(id, Some(heading));
            return id;
        }
        let clashes = |id: &RoutineId| {
            let (a, b) =
                (&self.routines.heading(*id).signature.parameters, &heading.signature.parameters);
            let is_known = a.iter().chain(b).all(|parameter| parameter.ty != TypeId::UNKNOWN);
            is_known
                && a.len() == b.len()
                && a.iter().zip(b).all(|(a, b)| self.types.is_equivalent(a.ty, b.ty))
        };
        let is_overload =
            self.rules.extensions && !earlier.is_empty() && !earlier.iter().any(clashes);
        forwards.iter().for_each(|&id| self.routines.mark_forward(id, Some(name.span)));
        let id = self.routines.add(self.spell_name(name), name.span, heading);
        if routine.block.is_none() {
            self.routines.mark_forward(id, None);
        }
        if is_overload && !self.admits_overload(earlier.len(), &self.spell_name(name), name.span) {
            return id;
        }
        match self.scopes.local(name) {
            Some(Meaning::Routines(all)) if is_overload => all.push(id),
            // `check_forwards` reports that this heading differs from the `forward` one.
            Some(meaning) if !forwards.is_empty() => *meaning = Meaning::Unknown,
            _ => self.declare(name, Meaning::Routines(vec![id])),
        }
        id
    }

    pub(super) fn check_forwards(&mut self) {
        for (id, differing) in self.routines.take_forwards() {
            let (name, span) = (self.routines[id].name.clone(), self.routines[id].span);
            self.report_if_parsed(match differing {
                Some(differing) => Cause::HeadingDiffers { name }.at(differing).related(span),
                None if self.structures.method(id).is_some() => {
                    Cause::MissingMethod { name }.at(span)
                }
                None => Cause::MissingBody { name }.at(span),
            });
        }
    }

    pub(super) fn declare_parameters(&mut self, id: RoutineId) {
        let hidden = self.routines[id].parameters.len();
        let Heading { signature, names, bounds, .. } = self.routines.heading(id).clone();
        for (parameter, name) in signature.parameters.iter().zip(names) {
            let kind = VariableKind::Parameter(parameter.mode);
            let variable = self.add_variable(self.spell_name(name), name.span, parameter.ty, kind);
            self.declare_formal(name, Meaning::Variable(variable));
        }
        for Bound { name, ty, parameter, dimension, is_upper } in bounds {
            let array = self.routines[id].parameters[hidden + parameter];
            let kind = ExpressionKind::Bound { array, dimension, is_upper };
            self.declare_formal(name, Meaning::Bound(Box::new(kind.typed(ty, name.span))));
        }
        if let Some(ty) = signature.result {
            let Routine { name, span, .. } = &self.routines[id];
            let span = *span;
            let result = self.add_variable(name.clone(), span, ty, VariableKind::Result);
            if self.rules.declares_result {
                self.declare_formal(Name { symbol: RESULT, span }, Meaning::Variable(result));
            }
        }
    }

    /// Declares a name of the heading in the block. If it is there twice, that has been reported.
    fn declare_formal(&mut self, name: Name, meaning: Meaning) {
        match self.scopes.local(name) {
            Some(earlier) => *earlier = Meaning::Unknown,
            None => self.declare_used(name, meaning),
        }
    }

    pub(super) fn check_result(&mut self, id: RoutineId) {
        let Routine { name, span, result: Some(result), .. } = &self.routines[id] else {
            return;
        };
        if !self.variables.is_set(*result) && self.variables[*result].ty != TypeId::UNKNOWN {
            let error = Cause::NoResult { name: name.clone() }.at(*span);
            // A name that is misspelt or wrongly used may be where the result was meant to be set.
            if !self.reporter.all().last().is_some_and(|last| last.is_error() && last.span > *span)
            {
                let is_error = self.rules.standard_statements;
                self.report_if_parsed(if is_error { error } else { error.into_warning() });
            }
        }
    }

    pub(super) fn routine_type(&mut self, written: &syntax::Signature) -> TypeId {
        let signature = Rc::unwrap_or_clone(self.heading(written).signature);
        let ty = self.add_type(Type::Routine(signature), written.span);
        if syntax::Directive::find(&written.directives, "of object").is_some() {
            self.types.mark_method(ty);
        } else if syntax::Directive::find(&written.directives, "is nested").is_some() {
            self.types.mark_formal_routine(ty);
        }
        ty
    }

    pub(super) fn heading(&mut self, written: &syntax::Signature) -> Heading {
        let mut heading = self.parameter_list(&written.parameters);
        Rc::make_mut(&mut heading.signature).result = self.result_type(written);
        heading
    }

    pub(super) fn parameter_list(&mut self, written: &[syntax::Parameters]) -> Heading {
        let mut heading = Heading::default();
        // The list is a scope of its own, which the result's type is outside.
        self.scopes.open();
        for (section, group) in written.iter().enumerate() {
            let ty = self.parameter_type(&group.ty, &mut heading, 0);
            self.add_parameters(group, section, ty, &mut heading);
        }
        self.close_scope();
        heading
    }

    fn add_parameters(
        &mut self,
        group: &syntax::Parameters,
        section: usize,
        mut ty: TypeId,
        heading: &mut Heading,
    ) {
        if group.mode != Mode::Var && self.types.holds_file(ty) {
            ty = self.invalid_type(group.names[0].span.to(group.ty.span), Cause::FileByValue);
        }
        let default = group.default.as_ref().map(|value| match group.mode {
            Mode::Var => self.invalid(value.span, Cause::DefaultForVar),
            _ => {
                let value = self.constant(value);
                self.coerce(value, ty, group.ty.span)
            }
        });
        let mode = group.mode;
        for &name in &group.names {
            // Only the name matters in this scope, so any variable will do.
            self.declare_used(name, Meaning::Variable(VariableId::INPUT));
            let parameter =
                Parameter { name: self.spell_name(name), span: name.span, mode, ty, section };
            Rc::make_mut(&mut heading.signature).parameters.push(parameter);
            heading.outs.extend(
                syntax::Directive::find(&group.directives, "out").map(|_| heading.names.len()),
            );
            heading.names.push(name);
            heading.defaults.push(default.clone());
        }
    }

    fn parameter_type(
        &mut self,
        written: &syntax::Type,
        heading: &mut Heading,
        dimension: usize,
    ) -> TypeId {
        match &written.kind {
            TypeKind::Routine(signature) => {
                let ty = self.routine_type(signature);
                self.types.mark_formal_routine(ty);
                ty
            }
            TypeKind::Array(indexes, element) if indexes.is_empty() => {
                let element = self.resolve_name(element);
                self.add_type(Type::OpenArray { element }, written.span)
            }
            TypeKind::Omitted => TypeId::UNTYPED,
            TypeKind::ArrayOfConst => {
                let element = self.var_rec_type();
                self.add_type(Type::OpenArray { element }, written.span)
            }
            TypeKind::Conformant(bounds, element) => {
                self.conformant(bounds, element, written, heading, dimension)
            }
            _ => self.resolve_name(written),
        }
    }

    fn conformant(
        &mut self,
        bounds: &[syntax::Bounds],
        element: &syntax::Type,
        &syntax::Type { packed, span, .. }: &syntax::Type,
        heading: &mut Heading,
        first_dimension: usize,
    ) -> TypeId {
        let parameter = heading.names.len();
        let mut indexes = Vec::new();
        for (dimension, bounds) in (first_dimension..).zip(bounds) {
            let ty = self.named_type(bounds.index);
            let ty = self.require_ordinal(ty, bounds.index.span);
            for (name, is_upper) in [(bounds.low, false), (bounds.high, true)] {
                self.declare_used(name, Meaning::Bound(Box::new(Expression::unknown(name.span))));
                heading.bounds.push(Bound { name, ty, parameter, dimension, is_upper });
            }
            indexes.push(ty);
        }
        let is_nested = matches!(element.kind, TypeKind::Conformant(..));
        let element = match is_nested {
            true => self.parameter_type(element, heading, first_dimension + bounds.len()),
            false => self.resolve_name(element),
        };
        if packed && (is_nested || bounds.len() > 1) {
            return self.invalid_type(span, Cause::PackedConformant);
        }
        let wrap =
            |element, index| self.add_type(Type::Conformant { index, element, packed }, span);
        indexes.into_iter().rev().fold(element, wrap)
    }

    fn result_type(&mut self, written: &syntax::Signature) -> Option<TypeId> {
        let Some(result) = &written.result else {
            return written
                .is_function
                .then(|| self.invalid_type(written.span, Cause::NoResultType));
        };
        if !written.is_function {
            return Some(self.invalid_type(result.span, Cause::ProcedureWithResult));
        }
        let ty = self.resolve_name(result);
        let is_simple = self.types.is_ordinal(ty)
            || matches!(self.types[ty], Type::Real(_) | Type::Pointer(_) | Type::Nil);
        if !is_simple
            && self.allows(Extension::StructuredResult, result.span)
            && self.types.holds_file(ty)
        {
            return Some(self.invalid_type(result.span, Cause::FileCopied));
        }
        Some(ty)
    }
}
