//! Operands: literals, names and sets.

use super::Checker;
use super::tables::scopes::Meaning;
use super::tables::types::Made;
use crate::checked::{
    Expression, ExpressionKind, Place, PlaceKind, SetMember, Type, TypeId, Value,
};
use crate::diagnostic::{Cause, Needs, Sort};
use crate::syntax::{self, ExpressionKind as Syntax, Name};
use crate::{Extension, Span};

/// What an expression denotes, before its context says which is wanted.
pub(super) enum Term {
    Value(Expression),
    Place(Place),
    Type(TypeId),
}

impl Term {
    pub(super) fn ty(&self) -> TypeId {
        match self {
            Self::Value(Expression { ty, .. }) | Self::Place(Place { ty, .. }) | Self::Type(ty) => {
                *ty
            }
        }
    }
}

impl Checker<'_> {
    pub(super) fn expression(&mut self, expression: &syntax::Expression) -> Expression {
        let term = self.term(expression);
        self.value_of(term, expression)
    }

    /// Checks an expression whose context is unknown, so that even a routine's name may be right.
    pub(super) fn glance(&mut self, expression: &syntax::Expression) -> Expression {
        match &expression.kind {
            &Syntax::Name(name) => _ = self.look_up(name),
            Syntax::Unary(syntax::Operator::At, operand) => _ = self.glance(operand),
            Syntax::Set(members) => {
                members.iter().for_each(|member| _ = self.glance(&member.first))
            }
            _ => _ = self.term(expression),
        }
        Expression::unknown(expression.span)
    }

    pub(super) fn value_of(&mut self, term: Term, written: &syntax::Expression) -> Expression {
        match term {
            Term::Value(value) => value,
            Term::Place(place) => match &self.types[place.ty] {
                Type::Routine(signature)
                    if !self.rules.extensions
                        || signature.result.is_some() && signature.parameters.is_empty() =>
                {
                    self.function_call(written, &[], written.span)
                }
                _ => self.read(place),
            },
            Term::Type(ty) => {
                if let Syntax::Name(name) = written.kind {
                    self.wrong_sort(name, &Meaning::Type(ty), Sort::Value);
                }
                Expression::unknown(written.span)
            }
        }
    }

    pub(super) fn term(&mut self, expression: &syntax::Expression) -> Term {
        if let Some((meaning, name)) = self.named(expression) {
            return self.denoted(meaning, name);
        }
        match expression.kind {
            Syntax::Index(..) | Syntax::Field(..) | Syntax::Target(_) => {
                Term::Place(self.selection(expression, false))
            }
            _ => Term::Value(self.computed(expression)),
        }
    }

    fn computed(&mut self, expression: &syntax::Expression) -> Expression {
        let span = expression.span;
        match &expression.kind {
            Syntax::Call(callee, arguments) => self.function_call(callee, arguments, span),
            Syntax::Set(members) => self.set(members, span),
            Syntax::Parenthesised(inner) => Expression { span, ..self.expression(inner) },
            Syntax::Unary(operator, operand) => self.unary(*operator, operand, span),
            Syntax::Chain(first, steps) => self.chain(first, steps),
            literal => self.literal(literal, span),
        }
    }

    fn literal(&mut self, literal: &Syntax, span: Span) -> Expression {
        match *literal {
            Syntax::Integer(number) => self.integer_literal(number, span),
            Syntax::Real(number) if number.is_finite() => {
                // Free Pascal gives a literal the narrowest type if that holds it exactly.
                let ty = match self.widest_real() {
                    TypeId::EXTENDED if f64::from(number as f32) == number => TypeId::SINGLE,
                    widest => widest,
                };
                Expression::constant(Value::Real(number), ty, span)
            }
            Syntax::Real(_) => {
                self.wrong(span, Cause::LargeNumber { largest: "about 1.79e308".to_owned() })
            }
            Syntax::String(ref text) => self.string_literal(text, span),
            Syntax::Nil => Expression::constant(Value::Nil, TypeId::NIL, span),
            _ => self.wrong(span, Cause::MisplacedList),
        }
    }

    fn integer_literal(&mut self, number: u64, span: Span) -> Expression {
        let (_, largest) = self.types.bounds(self.arithmetic_type()).unwrap_or_default();
        // `$FFFFFFFFFFFFFFFF` is -1.
        let is_decimal = self.tokens.sources.text(span).first().is_some_and(u8::is_ascii_digit);
        if number > largest as u64 && is_decimal {
            return self.wrong(span, Cause::LargeNumber { largest: largest.to_string() });
        }
        self.integer(number as i64, span)
    }

    pub(super) fn integer(&self, number: i64, span: Span) -> Expression {
        let ty = if self.types.holds(TypeId::INTEGER, (number, number)) {
            TypeId::INTEGER
        } else {
            TypeId::WIDE
        };
        Expression::ordinal(number, ty, span)
    }

    fn string_literal(&mut self, text: &[u8], span: Span) -> Expression {
        let ty = match text {
            &[character] => return Expression::ordinal(character.into(), TypeId::CHAR, span),
            [] if !self.allows(Extension::EmptyString, span) => TypeId::UNKNOWN,
            _ if self.rules.standard_types => self.types.intern(Made::Characters(text.len())),
            _ if text.len() > u8::MAX.into() => TypeId::LONG_STRING,
            _ => self.string_type(span),
        };
        Expression::constant(Value::String(text.to_vec()), ty, span)
    }

    pub(super) fn denoted(&mut self, meaning: Meaning, name: Name) -> Term {
        let span = name.span;
        match meaning {
            Meaning::Variable(variable) => Term::Place(self.whole(variable, span)),
            Meaning::Field(alias, index) => {
                let record = self.whole(alias, span);
                let Type::Record(fields) = &self.types[record.ty] else {
                    return Term::Place(record);
                };
                let ty = fields.fields[index].ty;
                Term::Place(Place { kind: PlaceKind::Field(Box::new(record), index), ty, span })
            }
            Meaning::Type(ty) => Term::Type(ty),
            Meaning::Constant(value) | Meaning::Bound(value) => {
                if let ExpressionKind::Bound { array, .. } = value.kind {
                    self.whole(array, span);
                }
                Term::Value(Expression { span, ..*value })
            }
            Meaning::Routines(ref routines) => match self.routines.result_of(routines) {
                Some(result) if self.rules.name_is_result => Term::Place(self.whole(result, span)),
                _ => Term::Value(self.named_function_call(meaning, name, &[], span)),
            },
            Meaning::Predefined(_) => {
                Term::Value(self.named_function_call(meaning, name, &[], span))
            }
            Meaning::Unknown => Term::Value(Expression::unknown(span)),
        }
    }

    /// The left side of an assignment, where a function's name is its result.
    pub(super) fn target(&mut self, target: &syntax::Expression) -> Term {
        match target.kind {
            Syntax::Name(name) => match self.look_up(name) {
                ref meaning @ (Meaning::Routines(_) | Meaning::Predefined(_)) => {
                    if let Meaning::Routines(all) = meaning
                        && let Some(result) = self.routines.result_of(all)
                    {
                        return Term::Place(self.whole(result, name.span));
                    }
                    self.wrong_sort(name, meaning, Sort::Variable);
                    Term::Place(Place::unknown(name.span))
                }
                meaning => self.denoted(meaning, name),
            },
            Syntax::Index(..) | Syntax::Field(..) | Syntax::Target(_) => {
                Term::Place(self.selection(target, self.rules.extensions))
            }
            _ => self.term(target),
        }
    }

    fn set(&mut self, written: &[syntax::Range], span: Span) -> Expression {
        let mut members = Vec::new();
        for syntax::Range { first, last } in written {
            let first = self.expression(first);
            members
                .push(SetMember { first, last: last.as_ref().map(|last| self.expression(last)) });
        }
        self.set_of(members, span)
    }

    pub(super) fn set_of(&mut self, members: Vec<SetMember>, span: Span) -> Expression {
        let Some(first) = members.first() else {
            return Expression::constant(Value::Set([0; 4]), TypeId::EMPTY_SET, span);
        };
        let family = self.types.family(first.first.ty);
        for value in
            members.iter().flat_map(|member| [Some(&member.first), member.last.as_ref()]).flatten()
        {
            if !self.types.is_ordinal(value.ty) {
                return self.wrong_kind(value, Needs::Ordinal);
            } else if self.types.family(value.ty) != family {
                return self.mismatch(value, family, Span::default());
            }
        }
        let ty = self.types.intern(Made::Set(family, None));
        let mut words = Some([0; 4]);
        for SetMember { first, last } in &members {
            let last = last.as_ref().unwrap_or(first);
            match (first.as_ordinal(), last.as_ordinal(), &mut words) {
                (Some(low), Some(high), _) if low <= high && (low < 0 || high > 255) => {
                    let value = if low < 0 { low } else { high };
                    self.sure_failure(first.span.to(last.span), Cause::LargeMember { value });
                    words = None;
                }
                (Some(low), Some(high), Some(words)) => {
                    (low..=high).for_each(|n| words[n as usize / 64] |= 1 << (n % 64))
                }
                _ => words = None,
            }
        }
        let kind = words.map_or(ExpressionKind::Set(members), |words| {
            ExpressionKind::Constant(Value::Set(words))
        });
        Expression { kind, ty, span }
    }
}
