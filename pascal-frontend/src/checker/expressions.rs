//! The entry to checking any expression, for all other parts of the checker. It handles literals,
//! names and sets, and hands the rest to `operators`, `selectors` and `calls`.

use super::Checker;
use super::tables::scopes::Meaning;
use super::tables::types::Anonymous;
use crate::checked::{
    Expression, ExpressionKind, Place, PlaceKind, SetMember, Type, TypeId, Value,
};
use crate::diagnostic::{Cause, Needs, Sort};
use crate::syntax::{self, ExpressionKind as Syntax, Name};
use crate::{Extension, Span};

/// A checked expression, before its context says whether a value, a variable or a type is wanted.
#[derive(Clone)]
pub(super) enum Operand {
    Value(Expression),
    Place(Place),
    Type(TypeId),
}

impl Operand {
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
        let operand = self.operand(expression);
        self.value_of(operand, expression)
    }

    /// Checks an expression in a construct that is already wrong, only to find errors of its own.
    pub(super) fn check_loosely(&mut self, expression: &syntax::Expression) -> Expression {
        match &expression.kind {
            &Syntax::Name(name) => _ = self.look_up(name),
            Syntax::Unary(syntax::Operator::At, operand) => _ = self.check_loosely(operand),
            Syntax::Set(members) => {
                members.iter().for_each(|member| _ = self.check_loosely(&member.first))
            }
            _ => _ = self.operand(expression),
        }
        Expression::unknown(expression.span)
    }

    pub(super) fn value_of(
        &mut self,
        operand: Operand,
        written: &syntax::Expression,
    ) -> Expression {
        match operand {
            Operand::Value(value) => value,
            Operand::Place(place) => match &self.types[place.ty] {
                Type::Routine(signature)
                    if !self.rules.extensions
                        || signature.result.is_some() && signature.parameters.is_empty() =>
                {
                    self.function_call(written, &[], written.span)
                }
                _ => self.read(place),
            },
            Operand::Type(ty) => self.type_as_value(ty, written),
        }
    }

    /// Only a class is a value.
    fn type_as_value(&mut self, ty: TypeId, written: &syntax::Expression) -> Expression {
        if let Some(class) = self.class_value(ty, written.span) {
            return class;
        }
        match written.kind {
            Syntax::Name(name) | Syntax::Field(_, name) => {
                self.wrong_sort(name, &Meaning::Type(ty), Sort::Value)
            }
            _ => self.error(written.span, Cause::NotVariable { text: self.spell(written.span) }),
        }
        Expression::unknown(written.span)
    }

    pub(super) fn operand(&mut self, expression: &syntax::Expression) -> Operand {
        if let Some((meaning, name)) = self.named(expression) {
            return self.named_operand(meaning, name);
        }
        match expression.kind {
            Syntax::Index(..)
            | Syntax::Field(..)
            | Syntax::Target(_)
            | Syntax::Inherited(_)
            | Syntax::Specialized(..) => {
                let selected = self.selection(expression, false);
                self.resolved(selected)
            }
            Syntax::Type(ref ty) => Operand::Type(self.resolve(ty)),
            _ => Operand::Value(self.compound_value(expression)),
        }
    }

    fn compound_value(&mut self, expression: &syntax::Expression) -> Expression {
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
            Syntax::Real(number) => self.real_literal(number, span),
            Syntax::String(ref text) => self.string_literal(text, span),
            Syntax::Nil => Expression::constant(Value::Nil, TypeId::NIL, span),
            _ => self.invalid(span, Cause::MisplacedList),
        }
    }

    fn integer_literal(&mut self, number: u64, span: Span) -> Expression {
        let (_, largest) = self.types.bounds(self.arithmetic_type()).unwrap_or_default();
        // `$FFFFFFFFFFFFFFFF` is -1.
        let is_decimal = self.tokens.sources.text(span).first().is_some_and(u8::is_ascii_digit);
        if number > i64::MAX as u64 && is_decimal && self.rules.extensions {
            return Expression::whole(number.into(), span);
        } else if number > largest as u64 && is_decimal {
            return self.invalid(span, Cause::LargeNumber { largest: largest.to_string() });
        }
        self.integer(number as i64, span)
    }

    pub(super) fn integer(&self, number: i64, span: Span) -> Expression {
        let fits = self.types.has(TypeId::INTEGER, number);
        Expression::ordinal(number, if fits { TypeId::INTEGER } else { TypeId::WIDE }, span)
    }

    /// A constant of an ordinal type. An integer gets the type that a literal would have.
    pub(super) fn ordinal(&self, number: i64, ty: TypeId, span: Span) -> Expression {
        match self.types.is_integer(ty) {
            true => self.integer(number, span),
            false => Expression::ordinal(number, ty, span),
        }
    }

    fn string_literal(&mut self, text: &[u8], span: Span) -> Expression {
        let ty = match text {
            &[character] => return Expression::ordinal(character.into(), TypeId::CHAR, span),
            [] if !self.allows(Extension::EmptyString, span) => TypeId::UNKNOWN,
            _ if self.rules.standard_types => self.types.intern(Anonymous::Characters(text.len())),
            _ if text.len() > u8::MAX.into() => TypeId::LONG_STRING,
            _ => self.string_type(span),
        };
        Expression::constant(Value::String(text.to_vec()), ty, span)
    }

    pub(super) fn named_operand(&mut self, meaning: Meaning, name: Name) -> Operand {
        let span = name.span;
        match meaning {
            Meaning::Variable(variable) => Operand::Place(self.place_named(variable, span)),
            Meaning::Field(alias, index) => {
                let record = self.place_named(alias, span);
                let Type::Record(fields) = &self.types[record.ty] else {
                    return Operand::Place(record);
                };
                let ty = fields.fields[index].ty;
                Operand::Place(Place { kind: PlaceKind::Field(Box::new(record), index), ty, span })
            }
            Meaning::Type(ty) => Operand::Type(ty),
            Meaning::Absolute(place) => Operand::Place(self.absolute(*place, span)),
            Meaning::Member(this, id) => {
                let member = self.named_member(this, id, name);
                self.resolved(member)
            }
            Meaning::Constant(value) | Meaning::Bound(value) => {
                if let ExpressionKind::Bound { array, .. } = value.kind {
                    self.place_named(array, span);
                }
                Operand::Value(Expression { span, ..*value })
            }
            Meaning::Routines(ref routines) => match self.routines.result_of(routines) {
                Some(result) if self.rules.name_is_result => {
                    Operand::Place(self.place_named(result, span))
                }
                _ => Operand::Value(self.named_function_call(meaning, name, &[], span)),
            },
            Meaning::Predefined(_) => {
                Operand::Value(self.named_function_call(meaning, name, &[], span))
            }
            Meaning::Unknown | Meaning::Generic(_) => Operand::Value(Expression::unknown(span)),
        }
    }

    /// A variable that is laid over a place.
    fn absolute(&mut self, place: Place, span: Span) -> Place {
        let mut inner = &place;
        while let PlaceKind::Target(pointer) = &inner.kind {
            let pointer =
                if let ExpressionKind::Convert(_, it) = &pointer.kind { it } else { pointer };
            let (ExpressionKind::Address(next) | ExpressionKind::Load(next)) = &pointer.kind else {
                break;
            };
            inner = next;
        }
        if let Some(root) = self.variables.path(inner, &self.types).root {
            self.place_named(root, span);
        }
        Place { span, ..place }
    }

    /// A name on the left side of an assignment, where that of a function is its result.
    pub(super) fn named_target(&mut self, meaning: Meaning, name: Name) -> Operand {
        let (Meaning::Routines(_) | Meaning::Predefined(_)) = meaning else {
            return self.named_operand(meaning, name);
        };
        if let Meaning::Routines(all) = &meaning
            && let Some(result) = self.routines.result_of(all)
        {
            return Operand::Place(self.place_named(result, name.span));
        }
        self.wrong_sort(name, &meaning, Sort::Variable);
        Operand::Place(Place::unknown(name.span))
    }

    fn set(&mut self, written: &[syntax::Range], span: Span) -> Expression {
        let mut members = Vec::new();
        for syntax::Range { first, last } in written {
            let first = self.expression(first);
            let last = last.as_ref().map(|last| self.expression(last));
            members.push(SetMember { first, last });
        }
        self.set_of(members, span)
    }

    pub(super) fn set_of(&mut self, mut members: Vec<SetMember>, span: Span) -> Expression {
        let Some(first) = members.first() else {
            return Expression::constant(Value::Set([0; 4]), TypeId::EMPTY_SET, span);
        };
        let base = self.types.base(first.first.ty);
        for value in members.iter().flat_map(|m| std::iter::once(&m.first).chain(&m.last)) {
            if !self.types.is_ordinal(value.ty) {
                return self.wrong_kind(value, Needs::Ordinal);
            } else if self.types.base(value.ty) != base {
                return self.mismatch(value, base, Span::default());
            }
        }
        let ty = self.types.intern(Anonymous::Set(base, None));
        for value in
            members.iter_mut().flat_map(|m| std::iter::once(&mut m.first).chain(&mut m.last))
        {
            if let Some(number @ (..0 | 256..)) =
                value.as_ordinal().filter(|_| self.rules.extensions)
            {
                self.error(
                    value.span,
                    Cause::WrappedMember { value: number, wrapped: number as u8 },
                );
                *value = Expression::ordinal(number & 255, value.ty, value.span);
            }
        }
        let mut words = Some([0; 4]);
        for SetMember { first, last } in &members {
            let last = last.as_ref().unwrap_or(first);
            match (first.as_ordinal(), last.as_ordinal(), &mut words) {
                (Some(low), Some(high), _) if low <= high && (low < 0 || high > 255) => {
                    let value = if low < 0 { low } else { high };
                    self.constant_error(first.span.to(last.span), Cause::LargeMember { value });
                    words = None;
                }
                (Some(low), Some(high), Some(words)) => {
                    (low..=high).for_each(|n| words[n as usize / 64] |= 1 << (n % 64))
                }
                _ => words = None,
            }
        }
        match words {
            Some(words) => Expression::constant(Value::Set(words), ty, span),
            None => ExpressionKind::Set(members).typed(ty, span),
        }
    }
}
