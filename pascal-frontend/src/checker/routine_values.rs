//! Routines that are passed or stored, and not called.

use super::Checker;
use super::expressions::Term;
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
        because: Span,
    ) -> Expression {
        let span = written.span;
        let named = match &written.kind {
            Syntax::Unary(Operator::At, operand) => &operand.kind,
            kind => kind,
        };
        let value = match *named {
            Syntax::Name(name) => match self.look_up(name) {
                Meaning::Routines(routines) => {
                    return self.named_routine(&routines, ty, span, because);
                }
                Meaning::Predefined(_) => {
                    return self
                        .wrong(span, Cause::PredefinedArgument { name: self.spell(name.span) });
                }
                meaning => match self.denoted(meaning, name) {
                    Term::Place(place) => self.read(place),
                    term => self.value_of(term, written),
                },
            },
            _ => self.uncalled(written),
        };
        match (&self.types[value.ty], &self.types[ty]) {
            (Type::Routine(actual), Type::Routine(formal))
                if !self.types.is_congruent(actual, formal) =>
            {
                self.report(
                    Cause::Incongruent { name: self.spell(span) }.at(span).related(because),
                );
                Expression::unknown(span)
            }
            (Type::Routine(_), _)
                if self.types.is_formal(ty) || !self.types.is_formal(value.ty) =>
            {
                value
            }
            _ => self.coerce(value, ty, because),
        }
    }

    fn named_routine(
        &mut self,
        routines: &[RoutineId],
        ty: TypeId,
        span: Span,
        because: Span,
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
            // A variable could outlive the call in which a nested routine's surroundings exist.
            Some(id) if self.routines[id].depth > 1 && !self.types.is_formal(ty) => {
                Cause::NestedRoutine { name }
            }
            Some(id) => return ExpressionKind::Routine(id).typed(ty, span),
        };
        self.report(cause.at(span).related(because));
        Expression::unknown(span)
    }
}
