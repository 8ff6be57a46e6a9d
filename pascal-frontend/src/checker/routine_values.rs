//! Checks a routine that is passed or assigned instead of called. `conversions` comes here when the
//! expected type is procedural.

use super::Checker;
use super::expressions::Operand;
use super::tables::scopes::Meaning;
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
            Syntax::Unary(Operator::At, operand) => &operand.kind,
            kind => kind,
        };
        let value = match *named {
            Syntax::Name(name) => match self.look_up(name) {
                Meaning::Routines(routines) => {
                    return self.named_routine(&routines, ty, span, declared);
                }
                Meaning::Predefined(_) => {
                    return self
                        .invalid(span, Cause::PredefinedArgument { name: self.spell(name.span) });
                }
                meaning => match self.named_operand(meaning, name) {
                    Operand::Place(place) => self.read(place),
                    operand => self.value_of(operand, written),
                },
            },
            _ => self.value_without_call(written),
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
            (Type::Routine(_), _)
                if self.types.is_formal_routine(ty) || !self.types.is_formal_routine(value.ty) =>
            {
                value
            }
            _ => self.coerce(value, ty, declared),
        }
    }

    fn named_routine(
        &mut self,
        routines: &[RoutineId],
        ty: TypeId,
        span: Span,
        declared: Span,
    ) -> Expression {
        let is_congruent = |id: &RoutineId| match &self.types[ty] {
            Type::Routine(formal) => {
                self.types.is_congruent(&self.routines.heading(*id).signature, formal)
            }
            _ => false,
        };
        let name = self.spell(span);
        let cause = match routines.iter().copied().find(is_congruent) {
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
