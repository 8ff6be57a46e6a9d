//! The result types and folding of the predefined functions on numbers and ordinals, such as `abs`,
//! `round`, `succ` and `Max`. `builtins` calls it.

use super::calls::CallSite;
use super::{Checker, fold};
use crate::Span;
use crate::checked::{BinaryOperator, Builtin, Expression, TypeId, Value};
use crate::diagnostic::Needs;
use crate::syntax;

impl Checker<'_> {
    pub(super) fn random(&mut self, limit: &syntax::Expression, span: Span) -> Expression {
        let limit = self.integer_argument(limit);
        let ty = self.int32_or_wider(&limit);
        self.builtin_value(Builtin::Random, [limit], ty, span)
    }

    /// Free Pascal has one version of many routines for 32 bits and one for 64.
    fn int32_or_wider(&self, value: &Expression) -> TypeId {
        if value.ty == TypeId::SIGNED65 {
            return value.ty;
        } else if self.is_large(value.ty) {
            return TypeId::INT65;
        }
        match self
            .value_bounds(value)
            .is_some_and(|bounds| self.types.contains(TypeId::LONGINT, bounds))
        {
            true if !self.rules.standard_arithmetic && value.ty != TypeId::INT64 => TypeId::LONGINT,
            _ => self.arithmetic_type(),
        }
    }

    pub(super) fn arithmetic(&mut self, builtin: Builtin, site: CallSite) -> Expression {
        let (argument, span) = (site.argument(0), site.span);
        let mut value = self.expression_of(argument, Needs::Number);
        if self.types.is_integer(value.ty) && builtin != Builtin::Sqrt {
            let is_unsigned = self.rules.extensions
                && matches!(self.native_type(&value), TypeId::CARDINAL | TypeId::QWORD);
            let folded = value.as_ordinal().and_then(|n| {
                if builtin == Builtin::Abs { n.checked_abs() } else { n.checked_mul(n) }
            });
            return match folded.filter(|&number| self.types.has(self.arithmetic_type(), number)) {
                Some(number) if builtin == Builtin::Abs && self.rules.extensions => {
                    let is_narrow =
                        self.int32_or_wider(&value) == TypeId::LONGINT && number <= i32::MAX.into();
                    Expression::ordinal(
                        number,
                        if is_narrow { TypeId::LONGINT } else { TypeId::INT64 },
                        span,
                    )
                }
                Some(number) => self.integer(number, span),
                None => {
                    let ty = match self.int32_or_wider(&value) {
                        _ if is_unsigned && builtin == Builtin::Sqr => TypeId::INT65,
                        ty => ty,
                    };
                    self.builtin_value(builtin, [value], ty, span)
                }
            };
        }
        if !value.is_unknown()
            && (self.types.is_integer(value.ty)
                || fold::evaluate(&value, &self.types, &mut 0).is_some())
        {
            value = self.fit_real(value, self.widest_real());
        }
        let ty = value.ty;
        self.builtin_value(builtin, [value], ty, span)
    }

    pub(super) fn real_to_integer(&mut self, builtin: Builtin, site: CallSite) -> Expression {
        let (argument, span) = (site.argument(0), site.span);
        let (builtin, value) = match builtin {
            _ if self.rules.standard_arithmetic => {
                (builtin, self.expression_of(argument, Needs::Real))
            }
            Builtin::Round => (Builtin::RoundToEven, self.real_argument(argument)),
            _ => (builtin, self.real_argument(argument)),
        };
        let call = self.builtin_value(builtin, [value], self.arithmetic_type(), span);
        match fold::evaluate(&call, &self.types, &mut 0) {
            Some(Value::Ordinal(number)) if self.rules.extensions => {
                Expression::ordinal(number, TypeId::INT64, span)
            }
            _ => call,
        }
    }

    pub(super) fn on_ordinal(&mut self, builtin: Builtin, site: CallSite) -> Expression {
        let (argument, span) = (site.argument(0), site.span);
        let needs = match builtin {
            Builtin::Chr | Builtin::Odd => Needs::Integer,
            _ => Needs::Ordinal,
        };
        let value = self.expression_of(argument, needs);
        let host = match self.types.is_integer(value.ty) && self.rules.extensions {
            true => self.native_type(&value),
            false => self.types.host(value.ty),
        };
        if self.types.is_integer(host)
            && self.types.bits(host) == 64
            && matches!(builtin, Builtin::Succ | Builtin::Pred)
        {
            let operator = if builtin == Builtin::Succ {
                BinaryOperator::Add
            } else {
                BinaryOperator::Subtract
            };
            return Expression {
                span,
                ..self.on_integers(value, operator, span, self.integer(1, span))
            };
        } else if self.types.is_integer(host) && builtin == Builtin::Ord && self.rules.extensions {
            return Expression { span, ..value };
        }
        let ty = match builtin {
            Builtin::Chr => TypeId::CHAR,
            Builtin::Odd => TypeId::BOOLEAN,
            _ if self.types.is_integer(host) && value.as_ordinal().is_some() => {
                self.arithmetic_type()
            }
            Builtin::Ord
                if matches!(host, TypeId::CHAR | TypeId::BOOLEAN) && self.rules.extensions =>
            {
                TypeId::BYTE
            }
            Builtin::Ord if self.rules.extensions => TypeId::LONGINT,
            Builtin::Ord if !self.types.is_integer(host) => {
                self.integer_holding(0, self.types.values(host) as i64)
            }
            _ => host,
        };
        if let Some(number) = value.as_ordinal() {
            let number = match builtin {
                Builtin::Odd => number & 1,
                Builtin::Succ => number.saturating_add(1),
                Builtin::Pred => number.saturating_sub(1),
                _ => number,
            };
            if self.types.has(ty, number) {
                return self.ordinal(number, ty, span);
            }
            self.constant_error(span, self.out_of_range(number, ty));
        }
        self.builtin_value(builtin, [value], ty, span)
    }

    pub(super) fn promoted_call(&mut self, builtin: Builtin, site: CallSite) -> Expression {
        let mut values: Vec<_> = site
            .values()
            .map(|value| {
                let value = self.expression_of(value, Needs::Number);
                self.as_computed(value)
            })
            .collect();
        let integers = values.iter().filter(|value| self.types.is_integer(value.ty)).count();
        let ty = match integers {
            _ if values.iter().any(Expression::is_unknown) => TypeId::UNKNOWN,
            _ if integers == values.len() => {
                let types = values.iter().map(|value| self.int32_or_wider(value));
                types
                    .max_by_key(|&ty| (self.is_large(ty), self.types.bits(ty)))
                    .unwrap_or(TypeId::WIDE)
            }
            _ if values.len() == 3 => TypeId::REAL,
            // For an integer and a real, Free Pascal chooses the overload on `single`.
            1 if values.len() == 2 => TypeId::SINGLE,
            _ => self.real_type(&values.iter().collect::<Vec<_>>()),
        };
        if self.types.precision(ty).is_some() {
            values = values.into_iter().map(|value| self.fit_real(value, ty)).collect();
        }
        let result = if builtin == Builtin::InRange { TypeId::BOOLEAN } else { ty };
        self.builtin_value(builtin, values, result, site.span)
    }

    pub(super) fn swap(&mut self, argument: &syntax::Expression, span: Span) -> Expression {
        let value = self.integer_argument(argument);
        let ty = match self.native_type(&value) {
            TypeId::BYTE => TypeId::WORD,
            TypeId::SHORTINT => TypeId::SMALLINT,
            ty => ty,
        };
        let Some(number) = value.as_whole() else {
            return self.builtin_value(Builtin::Swap, [value], ty, span);
        };
        let half = self.types.bits(ty) / 2;
        let swapped = number << half | number >> half & ((1 << half) - 1);
        self.cast(ty, Expression::ordinal(swapped as i64, TypeId::WIDE, span), span)
    }

    /// `Hi` and `Lo`: half the bits of an integer's type.
    pub(super) fn hi_or_lo(&mut self, is_high: bool, site: CallSite) -> Expression {
        let (argument, span) = (site.argument(0), site.span);
        let value = self.integer_argument(argument);
        if value.is_unknown() {
            return value;
        }
        let (bits, ty) = match self.native_type(&value) {
            TypeId::BYTE => (4, TypeId::BYTE),
            TypeId::SHORTINT | TypeId::SMALLINT | TypeId::WORD => (8, TypeId::BYTE),
            TypeId::LONGINT | TypeId::CARDINAL => (16, TypeId::WORD),
            _ => (32, TypeId::CARDINAL),
        };
        let shift = self.integer(if is_high { bits } else { 0 }, span);
        let shifted =
            self.step(self.as_int64(value), BinaryOperator::ShiftRight, span, shift, TypeId::WIDE);
        let mask = self.integer((1 << bits) - 1, span);
        let half = self.step(shifted, BinaryOperator::And, span, mask, TypeId::WIDE);
        self.cast(ty, half, span)
    }
}
