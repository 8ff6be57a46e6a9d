//! Checks expressions that must be constant, and folds them. Declarations, types and `case` call it
//! for definitions, bounds, labels and initial values.

use super::{Checker, fold, reals};
use crate::Span;
use crate::checked::{
    Conversion, Expression, ExpressionKind, PlaceKind, RoutineId, Type, TypeId, Value, VariableKind,
};
use crate::diagnostic::{Cause, Feature, Needs};
use crate::ir::Real;
use crate::syntax::{self, ExpressionKind as Syntax, Name};

/// A named real constant stays an expression, for the back end to work out in its own precision,
/// unless it has more nodes than this.
const MAX_UNFOLDED: usize = 24;

impl Checker<'_> {
    /// Checks an expression that must be constant.
    pub(super) fn constant(&mut self, expression: &syntax::Expression) -> Expression {
        let errors = self.reporter.all().len();
        let checked = self.expression(expression);
        // It is not evaluated at run time, so what it names need have no value.
        self.reporter.withdraw(errors, |cause| matches!(cause, Cause::Unset { .. }));
        let mut size = 0;
        match fold::evaluate(&checked, &self.types, &mut size) {
            _ if checked.is_unknown() => Expression::unknown(checked.span),
            Some(Value::Real(_) | Value::Extended(_)) if size <= MAX_UNFOLDED => checked,
            Some(Value::Extended(bytes)) => reals::extended(Real::from_bytes(bytes), checked.span),
            Some(value) => Expression::constant(value, checked.ty, checked.span),
            None => self.not_constant(checked.span, errors),
        }
    }

    /// Reports that an expression is not constant, unless it has caused an error since index
    /// `errors`.
    fn not_constant(&mut self, span: Span, errors: usize) -> Expression {
        if !self.reporter.all()[errors..].iter().any(|diagnostic| diagnostic.is_error()) {
            self.error(span, Cause::NotConstant { text: self.spell(span) });
        }
        Expression::unknown(span)
    }

    /// The number and type of a constant that must be ordinal, and compatible with `like`.
    pub(super) fn ordinal_constant(
        &mut self,
        expression: &syntax::Expression,
        like: Option<TypeId>,
    ) -> Option<(i64, TypeId)> {
        let constant = self.constant(expression);
        match (constant.as_ordinal(), like) {
            _ if constant.is_unknown() => {}
            (_, Some(like)) if !self.types.compatible(like, constant.ty) => {
                self.mismatch(&constant, self.types.host(like), Span::default());
            }
            (None, _) => _ = self.wrong_kind(&constant, Needs::Ordinal),
            (Some(number), _) => return Some((number, constant.ty)),
        }
        None
    }

    pub(super) fn integer_constant(
        &mut self,
        expression: &syntax::Expression,
        (low, high): (i64, i64),
    ) -> Option<i64> {
        let (value, _) = self.ordinal_constant(expression, Some(TypeId::INTEGER))?;
        if (low..=high).contains(&value) {
            return Some(value);
        }
        let [value, low, high] = [value, low, high].map(|number| number.to_string());
        self.error(expression.span, Cause::OutOfRange { value, low, high });
        None
    }

    /// The value of a typed constant or an initialised variable.
    pub(super) fn initial_value(&mut self, value: &syntax::Expression, ty: TypeId) -> Value {
        let only = |inner| std::slice::from_ref(inner);
        match (&self.types[ty], &value.kind) {
            _ if ty == TypeId::UNKNOWN => Value::Nil,
            (Type::DynamicArray { .. }, Syntax::Parenthesised(inner)) => {
                self.initial_array(only(&**inner), ty, value.span)
            }
            (Type::Array { .. } | Type::DynamicArray { .. }, Syntax::List(values)) => {
                self.initial_array(values, ty, value.span)
            }
            (Type::Array { index, .. }, Syntax::Parenthesised(inner))
                if self.types.char_count(ty).is_none() || self.types.values(*index) == 1 =>
            {
                self.initial_array(only(&**inner), ty, value.span)
            }
            (Type::Record(_), Syntax::Record(fields)) => self.initial_record(fields, ty),
            (Type::Routine(_), _) => self.initial_routine(value, ty),
            (Type::Pointer(_), Syntax::Unary(syntax::Operator::At, _)) => {
                self.initial_address(value, ty)
            }
            _ => self.initial_scalar(value, ty),
        }
    }

    fn initial_array(&mut self, values: &[syntax::Expression], ty: TypeId, span: Span) -> Value {
        let Some(element) = self.types.element(ty) else { return Value::Nil };
        let found = values.len() as u64;
        if let Type::Array { index, .. } = self.types[ty]
            && let expected = self.types.values(index)
            && expected != found
        {
            self.error(span, Cause::ElementCount { expected, found });
        }
        Value::Array(values.iter().map(|value| self.initial_value(value, element)).collect())
    }

    fn initial_record(&mut self, fields: &[(Name, syntax::Expression)], ty: TypeId) -> Value {
        let mut values = Vec::new();
        for (name, value) in fields {
            if let Some((index, ty)) = self.field_of(ty, *name) {
                values.push((index, self.initial_value(value, ty)));
            }
        }
        Value::Record(values)
    }

    fn initial_routine(&mut self, value: &syntax::Expression, ty: TypeId) -> Value {
        match self.routine_value(value, ty, Span::default()).kind {
            ExpressionKind::Routine(routine) => return Value::Routine(routine),
            ExpressionKind::Constant(_) => {}
            _ => self.error(value.span, Cause::NotConstant { text: self.spell(value.span) }),
        }
        Value::Nil
    }

    /// `@x`, where `x` lasts for the whole run.
    fn initial_address(&mut self, value: &syntax::Expression, ty: TypeId) -> Value {
        let mut address = self.value_for(value, ty, Span::default());
        if let ExpressionKind::Convert(Conversion::Pointer, inner) = address.kind {
            address = *inner;
        }
        match address.kind {
            ExpressionKind::Routine(routine) => return Value::Routine(routine),
            ExpressionKind::Address(ref place) => match place.kind {
                PlaceKind::Variable(id)
                    if self.variables[id].routine == RoutineId::MAIN
                        || self.variables[id].kind == VariableKind::Static =>
                {
                    return Value::Address(id);
                }
                PlaceKind::Variable(_) => {
                    _ = self.not_constant(value.span, self.reporter.all().len())
                }
                _ => _ = self.unsupported(value.span, Feature::ConstantAddresses),
            },
            _ => {}
        }
        Value::Nil
    }

    fn initial_scalar(&mut self, value: &syntax::Expression, ty: TypeId) -> Value {
        let constant = self.constant(value);
        let constant = self.coerce(constant, ty, Span::default());
        if let ExpressionKind::Convert(Conversion::StringToArray, text) = &constant.kind
            && let ExpressionKind::Constant(Value::String(text)) = &text.kind
        {
            let (expected, found) = (self.types.char_count(ty).unwrap_or(0), text.len() as u64);
            if found > expected {
                self.error(value.span, Cause::ElementCount { expected, found });
            } else if expected > u16::MAX.into() {
                self.not_constant(value.span, self.reporter.all().len());
            }
            let mut padded = text.clone();
            padded.resize(expected.min(u16::MAX.into()) as usize, 0);
            return Value::String(padded);
        }
        // A constant that cannot be folded is out of range, which has been reported.
        fold::evaluate(&constant, &self.types, &mut 0).unwrap_or(Value::Nil)
    }
}
