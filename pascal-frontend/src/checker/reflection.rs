//! The functions that look at the type of their argument: `TypeInfo`, and those with which the
//! library's containers compare, hash and free items of any type.

use super::Checker;
use super::expressions::Operand;
use crate::Span;
use crate::checked::{Builtin, Expression, ExpressionKind, Place, Type, TypeId, Value};
use crate::diagnostic::Feature;
use crate::syntax::{self, Operator, StructureKind};

/// The most fields of a record that its key is made of.
const MAX_FIELDS: usize = 64;

impl Checker<'_> {
    /// `TypeInfo(t)` is the array of the names of an enumeration.
    pub(super) fn type_info(&mut self, argument: &syntax::Expression, span: Span) -> Expression {
        let ty = self.operand(argument).ty();
        let reader =
            self.support("GetEnumNameCount").map(|id| &self.routines.heading(id).signature);
        match (&self.types[self.types.host(ty)], reader) {
            _ if ty == TypeId::UNKNOWN => Expression::unknown(span),
            (Type::Enumeration(names), Some(reader)) => {
                let text = |name: &String| {
                    Expression::constant(
                        Value::String(name.clone().into()),
                        TypeId::LONG_STRING,
                        span,
                    )
                };
                ExpressionKind::Array(names.iter().map(text).collect())
                    .typed(reader.parameters[0].ty, span)
            }
            _ => self.unsupported_value(span, Feature::TypeInformation),
        }
    }

    /// `PointerOf(x)` is an instance as a pointer, and `nil` for any other value.
    pub(super) fn pointer_of(&mut self, argument: &syntax::Expression, span: Span) -> Expression {
        let value = self.expression(argument);
        match self.structures.of_kind(value.ty, StructureKind::Class) {
            Some(_) => value.cast_to(TypeId::POINTER),
            None => Expression::constant(Value::Nil, TypeId::POINTER, span),
        }
    }

    /// `KeyOf(x)` is an integer, a real or a string, which is equal for equal values.
    pub(super) fn key_of(&mut self, argument: &syntax::Expression, span: Span) -> Expression {
        match self.operand(argument) {
            Operand::Place(place) => self.key(place, &mut 0, span),
            _ => Expression::unknown(span),
        }
    }

    fn key(&mut self, place: Place, fields: &mut usize, span: Span) -> Expression {
        *fields += 1;
        match &self.types[place.ty] {
            _ if place.ty == TypeId::UNKNOWN => Expression::unknown(span),
            _ if *fields > MAX_FIELDS => self.support_value("NoKey", [], span),
            Type::Real(_) => self.fit_real(place.load(), TypeId::EXTENDED),
            Type::Pointer(_) | Type::Counted => {
                let pointer = self.cast(TypeId::POINTER, place.load(), span);
                self.cast(TypeId::INT64, pointer, span)
            }
            Type::Record(record) if record.layout.variant_part.is_none() => {
                let mut key =
                    Expression::constant(Value::String(Vec::new()), TypeId::LONG_STRING, span);
                for index in 0..record.fields.len().min(MAX_FIELDS + 1) {
                    let field = self.key(self.field_at(place.clone(), index, span), fields, span);
                    let field = match self.types.is_string(field.ty) {
                        true => field,
                        false => {
                            self.builtin_value(Builtin::Str, [field], TypeId::LONG_STRING, span)
                        }
                    };
                    let ended = Expression::ordinal(0, TypeId::CHAR, span);
                    key = self.binary(key, Operator::Plus, span, field);
                    key = self.binary(key, Operator::Plus, span, ended);
                }
                key
            }
            _ if self.types.is_ordinal(place.ty) => self.cast(TypeId::INT64, place.load(), span),
            _ if self.types.is_textual(place.ty) => {
                self.fit_string(place.load(), TypeId::LONG_STRING)
            }
            _ => self.support_value("NoKey", [], span),
        }
    }
}
