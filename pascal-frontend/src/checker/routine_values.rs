//! Checks a routine that is passed or assigned instead of called. `conversions` comes here when the
//! expected type is procedural.

use super::Checker;
use super::expressions::Operand;
use super::members::{Designator, Selected};
use super::tables::scopes::Meaning;
use super::tables::structures::{MemberKind, Role};
use crate::Span;
use crate::checked::{Expression, ExpressionKind, RoutineId, Type, TypeId};
use crate::diagnostic::Cause;
use crate::syntax::{self, ExpressionKind as Syntax, Operator};

impl Checker<'_> {
    /// Checks an expression that must give a routine of type `ty`, and not call it.
    pub(super) fn routine_value(
        &mut self,
        written: &syntax::Expression,
        ty: TypeId,
        declared: Span,
    ) -> Expression {
        let span = written.span;
        let named = match &written.kind {
            Syntax::Unary(Operator::At, operand) => operand,
            _ => written,
        };
        let designator = match self.named(named) {
            Some((Meaning::Routines(routines), _)) => match self.routines.result_of(&routines) {
                Some(result) if self.types.is_same(self.variables[result].ty, ty) => {
                    Designator::Operand(Operand::Place(self.place_named(result, span)))
                }
                _ => return self.named_routine(&routines, ty, span, declared),
            },
            Some((Meaning::Predefined(_), name)) => {
                return self
                    .invalid(span, Cause::PredefinedArgument { name: self.spell(name.span) });
            }
            _ => self.designator(named, false),
        };
        let operand = match designator {
            Designator::Member(selected) if self.names_method(&selected, ty) => {
                return self.named_method(*selected, ty, span, declared);
            }
            designator => self.resolved(designator),
        };
        let value = match operand {
            Operand::Place(place)
                if self.rules.extensions || matches!(named.kind, Syntax::Name(_)) =>
            {
                self.read(place)
            }
            operand => self.value_of(operand, named),
        };
        match (&self.types[value.ty], &self.types[ty]) {
            (Type::Routine(actual), Type::Routine(formal))
                if !self.types.is_congruent(actual, formal) =>
            {
                self.report(
                    Cause::Incongruent { name: self.spell(span) }.at(span).related(declared),
                );
                Expression::unknown(span)
            }
            (Type::Routine(_), _) if self.types.is_method(ty) != self.types.is_method(value.ty) => {
                self.wrong_sort_of_routine(ty, span, declared)
            }
            (Type::Routine(_), _)
                if self.types.is_formal_routine(ty) || !self.types.is_formal_routine(value.ty) =>
            {
                value
            }
            _ => self.coerce(value, ty, declared),
        }
    }

    /// Whether a member is a method, and not a function that gives a value of the type.
    fn names_method(&self, selected: &Selected, ty: TypeId) -> bool {
        let gives = |&id: &RoutineId| self.routines.heading(id).signature.result == Some(ty);
        matches!(&selected.member.kind, MemberKind::Methods(all) if !all.iter().any(gives))
    }

    fn named_method(
        &mut self,
        selected: Selected,
        ty: TypeId,
        span: Span,
        declared: Span,
    ) -> Expression {
        let Some(id) = self.congruent(&self.overloads_of(&selected), ty) else {
            self.report(Cause::Incongruent { name: self.spell(span) }.at(span).related(declared));
            return Expression::unknown(span);
        };
        let is_static =
            self.structures.method(id).is_some_and(|method| method.role == Role::Static);
        match (is_static, self.types.is_method(ty)) {
            (true, false) => ExpressionKind::Routine(id).typed(ty, span),
            (false, true) => self.bind(id, selected, ty).unwrap_or(Expression::unknown(span)),
            _ => self.wrong_sort_of_routine(ty, span, declared),
        }
    }

    fn wrong_sort_of_routine(&mut self, ty: TypeId, span: Span, declared: Span) -> Expression {
        let name = self.spell(span);
        let cause = if self.types.is_method(ty) {
            Cause::NotMethod { name }
        } else {
            Cause::MethodForRoutine { name }
        };
        self.report(cause.at(span).related(self.own_span(declared)));
        Expression::unknown(span)
    }

    /// `@object.method`, where no type is expected.
    pub(super) fn method_address(&mut self, selected: Selected, span: Span) -> Expression {
        let id = self.overloads_of(&selected)[0];
        let value = self.routine_as_value(id, span);
        if self.structures.method(id).is_some_and(|method| method.role == Role::Static) {
            return value;
        }
        self.types.mark_method(value.ty);
        self.bind(id, selected, value.ty).unwrap_or(Expression::unknown(span))
    }

    pub(super) fn congruent(&self, routines: &[RoutineId], ty: TypeId) -> Option<RoutineId> {
        let Type::Routine(formal) = &self.types[ty] else { return None };
        routines
            .iter()
            .copied()
            .find(|&id| self.types.is_congruent(&self.routines.heading(id).signature, formal))
    }

    fn named_routine(
        &mut self,
        routines: &[RoutineId],
        ty: TypeId,
        span: Span,
        declared: Span,
    ) -> Expression {
        let gives = |&id: &RoutineId| {
            let signature = &self.routines.heading(id).signature;
            signature.result == Some(ty) && signature.parameters.is_empty()
        };
        if let Some(id) = routines.iter().copied().find(gives) {
            return ExpressionKind::Call(self.call_with(id, []).0).typed(ty, span);
        } else if self.types.is_method(ty) {
            return self.wrong_sort_of_routine(ty, span, declared);
        }
        let name = self.spell(span);
        let cause = match self.congruent(routines, ty) {
            None => Cause::Incongruent { name },
            // A procedural variable could outlive the frame that a nested routine needs.
            Some(id) if self.routines[id].depth > 1 && !self.types.is_formal_routine(ty) => {
                Cause::NestedRoutine { name }
            }
            Some(id) => return ExpressionKind::Routine(id).typed(ty, span),
        };
        self.report(cause.at(span).related(declared));
        Expression::unknown(span)
    }
}
