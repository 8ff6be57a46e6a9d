//! Makes a value fit the type or kind that its context needs, by inserting a conversion or
//! reporting a mismatch. Assignments, arguments, operators and casts all call it.

use super::Checker;
use super::fold::members;
use crate::checked::{
    BinaryOperator, Conversion, Expression, ExpressionKind, Place, Step, Type, TypeId, Value,
};
use crate::diagnostic::{Cause, Needs};
use crate::syntax::{self, ExpressionKind as Syntax};
use crate::{Extension, Span};

impl Expression {
    pub(super) fn converted(self, conversion: Conversion, ty: TypeId) -> Self {
        Self { ty, span: self.span, kind: ExpressionKind::Convert(conversion, Box::new(self)) }
    }
}

impl Checker<'_> {
    /// Checks an expression whose value must fit `ty`. A message points to `declared` for the type.
    pub(super) fn value_for(
        &mut self,
        value: &syntax::Expression,
        ty: TypeId,
        declared: Span,
    ) -> Expression {
        let value = match (&self.types[ty], &value.kind) {
            _ if ty == TypeId::UNKNOWN => return self.check_loosely(value),
            (Type::Routine(_), _) => return self.routine_value(value, ty, declared),
            (
                &Type::OpenArray { element } | &Type::DynamicArray { element },
                Syntax::Set(members),
            ) if members.iter().all(|member| member.last.is_none()) => {
                let is_of_const = Some(element) == self.var_rec();
                let elements = members.iter().map(|member| match is_of_const {
                    true => self.constant_element(&member.first),
                    false => self.value_for(&member.first, element, declared),
                });
                return ExpressionKind::Array(elements.collect()).typed(ty, value.span);
            }
            _ => self.expression(value),
        };
        self.coerce(value, ty, declared)
    }

    /// The value made fit for `ty`, with an error if it cannot be.
    pub(super) fn coerce(&mut self, value: Expression, ty: TypeId, declared: Span) -> Expression {
        if !self.types.is_assignable(value.ty, ty) {
            return self.coerce_otherwise(value, ty, declared);
        }
        match self.types[ty] {
            _ if value.ty == ty || value.is_unknown() => value,
            Type::Real(_) => self.fit_real(value, ty),
            Type::String { .. } => self.fit_string(value, ty),
            Type::Set { element, .. } => self.fit_set(value, ty, element),
            Type::Array { .. } if self.types.char_count(value.ty) != self.types.char_count(ty) => {
                self.fit_string(value, TypeId::LONG_STRING).converted(Conversion::StringToArray, ty)
            }
            _ if value.ty == TypeId::NIL => Expression { ty, ..value },
            _ if self.types.is_ordinal(ty) => self.fit_range(value, ty),
            Type::Pointer(_) | Type::Counted | Type::Record(_) => self.fit_reference(value, ty),
            _ => value,
        }
    }

    /// A value that does not fit by its type alone.
    fn coerce_otherwise(&mut self, value: Expression, ty: TypeId, declared: Span) -> Expression {
        if self.becomes_dynamic(value.ty, ty) {
            return self.as_dynamic(value, ty);
        } else if let Some(pointer) = self.as_pointer(&value, ty) {
            return pointer;
        } else if let Some(operator) = self.conversion_operator(value.ty, ty, false) {
            return self.converted_by(operator, value, ty);
        }
        match (&self.types[value.ty], &self.types[ty]) {
            (Type::Routine(a), Type::Routine(b))
                if self.rules.extensions
                    && self.types.is_congruent(a, b)
                    && self.types.is_method(value.ty) == self.types.is_method(ty)
                    && !self.types.is_formal_routine(value.ty) =>
            {
                value
            }
            (_, Type::Pointer(_))
                if self.rules.follows_pointers && self.types.is_untyped_pointer(value.ty) =>
            {
                value.cast_to(ty)
            }
            _ => self.mismatch(&value, ty, declared),
        }
    }

    pub(super) fn mismatch(
        &mut self,
        value: &Expression,
        ty: TypeId,
        declared: Span,
    ) -> Expression {
        let (types, from, span) = (&self.types, value.ty, value.span);
        let (expected, found) = (types.describe(ty), self.type_of(value));
        let is_string = types.is_string(from)
            || matches!(value.kind, ExpressionKind::Constant(Value::String(_)));
        let error = match (types.char_count(ty), types.char_count(from)) {
            _ if types.is_same(from, ty) => Cause::FileCopied.at(span),
            _ if types.is_integer(ty) && types.precision(from).is_some() => {
                match self.integer_division(value) {
                    Some(slash) => Cause::RealDivision { expected }.at(slash).fix(slash, " div "),
                    None => Cause::RealForInteger { expected }.at(span),
                }
            }
            (Some(expected), Some(found)) => Cause::StringLength { expected, found }.at(span),
            _ if types.base(ty) == TypeId::CHAR && is_string => Cause::StringForChar.at(span),
            _ if types.is_number(ty) && types.is_textual(from) && self.rules.extensions => {
                Cause::TextForNumber { expected, found }.at(span)
            }
            _ if types.is_string(ty) && types.is_number(from) => {
                Cause::NumberForText { found }.at(span)
            }
            _ if expected == found => Cause::DistinctTypes { ty: found }.at(span),
            _ => Cause::Mismatch { expected, found }.at(span),
        };
        self.report(error.related(self.own_span(declared)));
        Expression::unknown(value.span)
    }

    /// The `/` between two integers that makes an expression real, if there is one.
    fn integer_division(&self, value: &Expression) -> Option<Span> {
        let ExpressionKind::Chain { first, steps } = &value.kind else { return None };
        let was_integer = |operand: &Expression| {
            matches!(operand.kind, ExpressionKind::Convert(Conversion::IntegerToReal, _))
        };
        let divides =
            |step: &&Step| step.operator == BinaryOperator::Divide && was_integer(&step.operand);
        let own = steps.iter().find(divides).filter(|_| was_integer(first)).map(|step| step.span);
        own.or_else(|| steps.iter().find_map(|step| self.integer_division(&step.operand)))
    }

    pub(super) fn fit_real(&self, value: Expression, ty: TypeId) -> Expression {
        match self.types.precision(value.ty) {
            None => self.as_computed(value).converted(Conversion::IntegerToReal, ty),
            from if from == self.types.precision(ty) => value,
            _ => value.converted(Conversion::Precision, ty),
        }
    }

    /// A character, an array of them or a string, as a string that fits `ty`.
    pub(super) fn fit_string(&self, mut value: Expression, ty: TypeId) -> Expression {
        let capacity = |ty| match self.types[ty] {
            Type::String { capacity: Some(capacity) } => usize::from(capacity),
            _ => usize::MAX,
        };
        match &mut value.kind {
            &mut ExpressionKind::Constant(Value::Ordinal(code)) => {
                Expression::constant(Value::String(vec![code as u8]), ty, value.span)
            }
            ExpressionKind::Constant(Value::String(text)) => {
                text.truncate(capacity(ty));
                Expression { ty, ..value }
            }
            _ if self.types.is_ordinal(value.ty) => value.converted(Conversion::CharToString, ty),
            _ if self.types.is_pchar(value.ty) => value.converted(Conversion::Pointer, ty),
            _ if !self.types.is_string(value.ty) => {
                self.fit_string(value.converted(Conversion::ArrayToString, TypeId::LONG_STRING), ty)
            }
            _ if capacity(value.ty) > capacity(ty) => value.converted(Conversion::Truncate, ty),
            _ => value,
        }
    }

    fn fit_set(&mut self, value: Expression, ty: TypeId, element: TypeId) -> Expression {
        if let ExpressionKind::Constant(Value::Set(words)) = value.kind {
            let outside = members(&words).find(|&member| !self.types.has(element, member));
            match outside {
                Some(member) => self.constant_error(value.span, self.out_of_range(member, element)),
                None => return Expression { ty, ..value },
            }
        }
        let from = self.types.element(value.ty).and_then(|from| self.types.bounds(from));
        let from = from.map(|(low, high)| (low.max(0), high.min(255)));
        let fits = from.is_some_and(|bounds| self.types.contains(element, bounds));
        if fits { value } else { value.converted(Conversion::Members, ty) }
    }

    /// An ordinal of any type as the value of `ty` that has its number.
    pub(super) fn fit_range(&mut self, value: Expression, ty: TypeId) -> Expression {
        if let Some(number) =
            value.as_whole().filter(|_| self.is_large(ty) || self.is_large(value.ty))
        {
            // `$FFFFFFFFFFFFFFFF` is -1, but is meant as a `qword` where it is stored in one.
            let is_bits = self.tokens.sources.text(value.span).starts_with(b"$");
            if self.is_large(ty) && (number >= 0 || is_bits) {
                return Expression { ty, ..Expression::whole((number as u64).into(), value.span) };
            } else if number > i64::MAX.into() {
                let (low, high) = self.types.bounds(ty).unwrap_or_default();
                let [text, low, high] = [number, low.into(), high.into()].map(|it| it.to_string());
                return self.invalid(value.span, Cause::OutOfRange { value: text, low, high });
            }
        }
        if let Some(number) = value.as_ordinal() {
            if self.types.has(ty, number) {
                return Expression { ty, ..value };
            }
            self.constant_error(value.span, self.out_of_range(number, ty));
        }
        let fits = self.types.compatible(value.ty, ty)
            && (self.is_large(ty) || !self.is_large(value.ty))
            && self.types.bounds(value.ty).is_some_and(|bounds| self.types.contains(ty, bounds));
        if fits { value } else { value.converted(Conversion::Range, ty) }
    }

    pub(super) fn out_of_range(&self, value: i64, ty: TypeId) -> Cause {
        let (low, high) = self.types.bounds(ty).unwrap_or_default();
        let [value, low, high] = [value, low, high].map(|value| self.types.spell(value, ty));
        match ty {
            TypeId::INTEGER if self.rules.extensions => Cause::BeyondInteger { value, low, high },
            _ => Cause::OutOfRange { value, low, high },
        }
    }

    /// `ty(value)`.
    pub(super) fn cast(&mut self, ty: TypeId, value: Expression, span: Span) -> Expression {
        if ty == TypeId::UNKNOWN || value.is_unknown() || !self.allows(Extension::Cast, span) {
            return Expression::unknown(span);
        }
        let value = Expression { span, ..value };
        if let Some(operator) = self
            .conversion_operator(value.ty, ty, true)
            .filter(|_| !self.types.is_same(value.ty, ty))
        {
            return self.converted_by(operator, value, ty);
        } else if let Some(cast) = self.cast_reference(ty, &value) {
            return cast;
        }
        match self.types[ty] {
            Type::Integer { .. } | Type::Char if self.types.is_ordinal(value.ty) => {
                match value.as_whole().map(|number| number as i64) {
                    Some(bits) if self.is_large(ty) => {
                        Expression::whole((bits as u64).into(), span)
                    }
                    Some(number) => Expression::ordinal(self.types.wrap(number, ty), ty, span),
                    None => value.converted(Conversion::Wrap, ty),
                }
            }
            _ if self.types.is_ordinal(ty) && self.types.is_ordinal(value.ty) => {
                self.fit_range(value, ty)
            }
            _ if self.types.is_assignable(value.ty, ty) => self.coerce(value, ty, Span::default()),
            _ if self.types.is_pchar(ty) && self.types.is_textual(value.ty) => {
                self.coerce(value, ty, Span::default())
            }
            _ if self.types.is_integer(ty) && self.types.is_number(value.ty) => {
                self.invalid(span, Cause::RealForInteger { expected: self.types.describe(ty) })
            }
            _ => {
                let (from, to) = (self.type_of(&value), self.types.describe(ty));
                self.invalid(span, Cause::BadCast { from, to })
            }
        }
    }

    /// Checks an expression whose type must be of a kind.
    pub(super) fn expression_of(
        &mut self,
        expression: &syntax::Expression,
        needs: Needs,
    ) -> Expression {
        let value = self.expression(expression);
        if self.types.is_kind(value.ty, needs) { value } else { self.wrong_kind(&value, needs) }
    }

    /// Checks an expression that must be a variable whose type is of a kind.
    pub(super) fn place_of_kind(&mut self, expression: &syntax::Expression, needs: Needs) -> Place {
        let place = self.changed_place(expression);
        self.require_kind(place, needs).unwrap_or_else(|| Place::unknown(expression.span))
    }

    /// The place, if its type is of the kind. Otherwise that is reported.
    pub(super) fn require_kind(&mut self, place: Place, needs: Needs) -> Option<Place> {
        if self.types.is_kind(place.ty, needs) {
            return Some(place);
        }
        self.wrong_kind(&place.load(), needs);
        None
    }

    /// Reports a value whose type is not of the kind that is needed.
    pub(super) fn wrong_kind(&mut self, value: &Expression, needs: Needs) -> Expression {
        if !value.is_unknown() {
            let declared = match &value.kind {
                ExpressionKind::Load(place) => self.declaration_of(place),
                _ => Span::default(),
            };
            let cause = Cause::WrongKind { needs, found: self.type_of(value) };
            self.report(cause.at(value.span).related(declared));
        }
        Expression::unknown(value.span)
    }
}
