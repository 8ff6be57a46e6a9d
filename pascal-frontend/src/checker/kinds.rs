//! The places that need a kind of type, and not one type.

use super::Checker;
use crate::Span;
use crate::checked::{Expression, ExpressionKind, Place};
use crate::diagnostic::{Cause, Needs};
use crate::syntax;

impl Checker<'_> {
    /// Checks an expression whose type must be of a kind.
    pub(super) fn expression_of(
        &mut self,
        expression: &syntax::Expression,
        needs: Needs,
    ) -> Expression {
        let value = self.expression(expression);
        if self.types.meets(value.ty, needs) { value } else { self.wrong_kind(&value, needs) }
    }

    /// Checks an expression that must be a variable whose type is of a kind.
    pub(super) fn place_of_kind(&mut self, expression: &syntax::Expression, needs: Needs) -> Place {
        let place = self.changed_place(expression);
        if self.types.meets(place.ty, needs) {
            return place;
        }
        self.wrong_kind(&place.load(), needs);
        Place::unknown(expression.span)
    }

    /// Reports a value whose type is not of the kind that is needed.
    pub(super) fn wrong_kind(&mut self, value: &Expression, needs: Needs) -> Expression {
        if !value.is_unknown() {
            let declared = match &value.kind {
                ExpressionKind::Load(place) => self.declaration_of(place),
                _ => Span::default(),
            };
            self.report(
                Cause::WrongKind { needs, found: self.type_of(value) }
                    .at(value.span)
                    .related(declared),
            );
        }
        Expression::unknown(value.span)
    }
}
