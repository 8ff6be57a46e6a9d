//! The places that need a kind of type, and not one type.

use super::Checker;
use crate::Span;
use crate::checked::{Expression, ExpressionKind, Place, Type, TypeId};
use crate::diagnostic::{Cause, Needs};
use crate::syntax::{self};

impl Checker<'_> {
    /// Checks an expression whose type must be of a kind.
    pub(super) fn expression_of(
        &mut self,
        expression: &syntax::Expression,
        needs: Needs,
    ) -> Expression {
        let value = self.expression(expression);
        if self.meets(value.ty, needs) { value } else { self.wrong_kind(&value, needs) }
    }

    /// Checks an expression that must be a variable whose type is of a kind.
    pub(super) fn place_of_kind(&mut self, expression: &syntax::Expression, needs: Needs) -> Place {
        let place = self.changed_place(expression);
        if self.meets(place.ty, needs) {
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

    pub(super) fn meets(&self, id: TypeId, needs: Needs) -> bool {
        let ty = &self.types[id];
        let is_resizable = matches!(ty, Type::String { .. } | Type::DynamicArray { .. });
        let is_array = |is_packed| matches!(*ty, Type::Array { packed, .. } | Type::Conformant { packed, .. } if packed == is_packed);
        match needs {
            Needs::Ordinal => self.is_ordinal(id),
            Needs::Integer => self.is_integer(id),
            Needs::Real => self.precision(id).is_some(),
            Needs::Number => self.is_number(id),
            Needs::Text => self.is_textual(id),
            Needs::String => self.is_string(id),
            Needs::Resizable => is_resizable,
            Needs::Pointer => id != TypeId::UNKNOWN && self.is_reference(id),
            Needs::Record => matches!(ty, Type::Record(_)),
            Needs::Set => matches!(ty, Type::Set { .. }),
            Needs::File => self.is_file(id),
            Needs::TextFile => *ty == Type::Text,
            Needs::TypedFile => matches!(ty, Type::File { .. }),
            Needs::PackedArray => is_array(true),
            Needs::UnpackedArray => is_array(false),
            Needs::Collection => self.types.element(id).is_some() && !self.is_file(id),
            Needs::Printable => self.is_ordinal(id) || self.is_number(id) || self.is_textual(id),
        }
    }
}
