//! Checks unary and binary operators: picks the operation that the operands' types mean, converts
//! them, and folds constants. `expressions` calls it.

use super::expressions::Operand;
use super::members::Designator;
use super::tables::scopes::Meaning;
use super::tables::structures::MemberKind;
use super::tables::types::{Anonymous, TypeTable};
use super::{Checker, fold};
use crate::checked::{
    BinaryOperator as Op, Builtin, Expression, ExpressionKind, Mode, Precision, Step, Type, TypeId,
    UnaryOperator, Value, VariableKind,
};
use crate::diagnostic::{Cause, Needs, Operands};
use crate::syntax::{self, ExpressionKind as Syntax, Operator};
use crate::{Extension, MAX_NESTING, Span};

impl Checker<'_> {
    /// The type in which arithmetic on integers is done.
    pub(super) fn arithmetic_type(&self) -> TypeId {
        if self.rules.standard_arithmetic { TypeId::INTEGER } else { TypeId::WIDE }
    }

    pub(super) fn widest_real(&self) -> TypeId {
        if self.rules.standard_arithmetic { TypeId::REAL } else { TypeId::EXTENDED }
    }

    pub(super) fn unary(
        &mut self,
        operator: Operator,
        operand: &syntax::Expression,
        span: Span,
    ) -> Expression {
        if operator == Operator::At {
            return self.address(operand, span);
        }
        // The least `int64` is a special case, since its absolute value is no `int64`.
        if operator == Operator::Minus
            && matches!(operand.kind, Syntax::Integer(0x8000_0000_0000_0000))
            && !self.rules.standard_arithmetic
        {
            return self.integer(i64::MIN, span);
        }
        let operand = self.expression(operand);
        self.apply_unary(operator, operand, span)
    }

    pub(super) fn apply_unary(
        &mut self,
        operator: Operator,
        operand: Expression,
        span: Span,
    ) -> Expression {
        if !self.types.is_number(operand.ty)
            && self.types.base(operand.ty) != TypeId::BOOLEAN
            && !operand.is_unknown()
            && let Some(result) = self.overloaded(operator.spelling(), &[&operand], span)
        {
            return result;
        }
        if self.is_large(operand.ty) && operator == Operator::Minus && operand.as_whole().is_some()
        {
            return Expression {
                span,
                ..self.binary(self.integer(0, span), operator, span, operand)
            };
        }
        let is_integer = self.types.is_integer(operand.ty);
        let (operator, ty) = match operator {
            _ if operand.is_unknown() => return operand,
            Operator::Not if self.types.base(operand.ty) == TypeId::BOOLEAN => {
                (UnaryOperator::Not, TypeId::BOOLEAN)
            }
            Operator::Not if is_integer && self.rules.extensions => {
                return self.complement(operand, span);
            }
            Operator::Not if is_integer => {
                self.allows(Extension::Bitwise, span);
                return Expression::unknown(span);
            }
            Operator::Not => {
                return self.invalid(span, Cause::NotOperand { found: self.type_of(&operand) });
            }
            _ if !self.types.is_number(operand.ty) => {
                return self.wrong_kind(&operand, Needs::Number);
            }
            Operator::Plus => return Expression { span, ..operand },
            _ if self.is_large(operand.ty) => (UnaryOperator::Negate, TypeId::SIGNED65),
            _ if is_integer => (UnaryOperator::Negate, self.arithmetic_type()),
            _ => (UnaryOperator::Negate, operand.ty),
        };
        match (operator, &operand.kind) {
            (_, &ExpressionKind::Constant(Value::Real(real))) => {
                Expression::constant(Value::Real(-real), ty, span)
            }
            (_, &ExpressionKind::Constant(Value::Ordinal(number))) if number != i64::MIN => {
                match operator {
                    UnaryOperator::Negate => self.integer(-number, span),
                    _ => Expression::ordinal(1 - number, ty, span),
                }
            }
            _ => ExpressionKind::Unary(operator, Box::new(operand)).typed(ty, span),
        }
    }

    fn address(&mut self, operand: &syntax::Expression, span: Span) -> Expression {
        if let Syntax::Name(name) = operand.kind
            && let Meaning::Routines(all) = self.look_up(name)
            && self.routines.result_of(&all).is_none()
            && self.rules.extensions
        {
            return self.routine_as_value(all[0], span);
        }
        let place = match self.designator(operand, false) {
            Designator::Member(selected)
                if matches!(selected.member.kind, MemberKind::Methods(_))
                    && self.own_result(&selected).is_none() =>
            {
                return self.method_address(*selected, span);
            }
            Designator::Member(selected) => self.member_operand(*selected, true),
            Designator::Operand(operand) => operand,
        };
        let place = self.place_of(place, operand);
        if place.ty == TypeId::UNKNOWN || !self.rules.extensions {
            return Expression::unknown(span);
        }
        // The address of a `const` parameter may be taken, and says nothing of a change.
        let root = self.variables.path(&place, &self.types).root;
        if root.is_none_or(|root| self.variables[root].kind != VariableKind::Parameter(Mode::Const))
        {
            self.note_change(&place);
        }
        Expression { span, ..self.address_of(place) }
    }

    pub(super) fn chain(
        &mut self,
        first: &syntax::Expression,
        steps: &[syntax::Step],
    ) -> Expression {
        let errors = self.reporter.all().len();
        let mut value = match steps {
            // A routine variable that is compared with `nil` is not called.
            [syntax::Step { operand: syntax::Expression { kind: Syntax::Nil, .. }, .. }] => {
                self.value_without_call(first)
            }
            _ => self.expression(first),
        };
        if matches!(first.kind, Syntax::Unary(..)) && steps[0].operator.is_comparison() {
            self.warn_of_complement(&value, first.span);
        }
        for step in steps {
            let operand = self.right_operand(value.ty, step.operator, &step.operand);
            value = self.link(value, step, operand);
        }

        if value.is_unknown() || steps.len() > 1 {
            return self.explain_precedence(value, first, steps, errors);
        }
        value
    }

    /// After a dynamic array and `+`, `[...]` is an array too.
    pub(super) fn right_operand(
        &mut self,
        left: TypeId,
        operator: Operator,
        right: &syntax::Expression,
    ) -> Expression {
        match (&self.types[left], operator, &right.kind) {
            (Type::DynamicArray { .. }, Operator::Plus, Syntax::Set(_)) => {
                self.value_for(right, left, Span::default())
            }
            _ => self.expression(right),
        }
    }

    /// One operator of a chain. One that becomes a call, as `as` and an overloaded one do, puts all
    /// that is on its left one level deeper, so a statement may have only so many.
    fn link(&mut self, left: Expression, step: &syntax::Step, right: Expression) -> Expression {
        let length = |value: &Expression| match &value.kind {
            ExpressionKind::Chain { steps, .. } => steps.len(),
            _ => 0,
        };
        let (before, is_plain) =
            (length(&left), self.types.is_number(left.ty) && self.types.is_number(right.ty));
        let value = self.binary(left, step.operator, step.span, right);
        let is_call =
            !matches!(value.kind, ExpressionKind::Chain { .. } | ExpressionKind::Constant(_));
        if !is_plain
            && (is_call
                || before > 0 && length(&value) <= before && self.types.is_integer(value.ty))
        {
            self.wrapped += 1;
            if self.wrapped > MAX_NESTING {
                return self.invalid(step.span, Cause::TooDeep { limit: MAX_NESTING });
            }
        }
        value
    }

    pub(super) fn value_without_call(&mut self, expression: &syntax::Expression) -> Expression {
        match self.operand(expression) {
            Operand::Place(place) if self.rules.extensions => self.read(place),
            operand => self.value_of(operand, expression),
        }
    }

    pub(super) fn binary(
        &mut self,
        left: Expression,
        operator: Operator,
        at: Span,
        right: Expression,
    ) -> Expression {
        let span = left.span.to(right.span);
        let (l, r) = (left.ty, right.ty);
        self.warn_of_order(&left, &right);
        if let Some(op) = integer_operation(operator)
            && self.rules.extensions
            && self.types.is_integer(l)
            && self.types.is_integer(r)
        {
            return self.on_integers(left, op, at, right);
        } else if self.is_pointer_arithmetic(l, operator, r) {
            return self.on_pointers(left, operator, at, right);
        }
        let both = |base| self.types.base(l) == base && self.types.base(r) == base;
        let (integers, booleans) = (both(TypeId::INTEGER), both(TypeId::BOOLEAN));
        let numbers = self.types.is_number(l) && self.types.is_number(r);
        let sets = !numbers && self.types.sets_compatible(l, r);
        let short_circuits = || !self.tokens.switches_at(at).complete_booleans;
        let (op, ty) = match operator {
            _ if left.is_unknown() || right.is_unknown() => return Expression::unknown(span),
            Operator::Is | Operator::As => return self.test_class(left, operator, right),
            _ if operator.is_comparison() => return self.comparison(left, operator, at, right),
            Operator::Plus if integers => (Op::Add, TypeId::INTEGER),
            Operator::Minus if integers => (Op::Subtract, TypeId::INTEGER),
            Operator::Star if integers => (Op::Multiply, TypeId::INTEGER),
            Operator::Div if integers => (Op::Quotient, TypeId::INTEGER),
            Operator::Mod if integers => (Op::Modulo, TypeId::INTEGER),
            Operator::Plus if numbers => return self.on_reals(left, Op::Add, at, right),
            Operator::Minus if numbers => return self.on_reals(left, Op::Subtract, at, right),
            Operator::Star if numbers => return self.on_reals(left, Op::Multiply, at, right),
            Operator::Slash if numbers => return self.on_reals(left, Op::Divide, at, right),
            Operator::Power if numbers => return self.power(left, right),
            Operator::And if booleans && short_circuits() => (Op::AndThen, TypeId::BOOLEAN),
            Operator::Or if booleans && short_circuits() => (Op::OrElse, TypeId::BOOLEAN),
            Operator::And if booleans => (Op::And, TypeId::BOOLEAN),
            Operator::Or if booleans => (Op::Or, TypeId::BOOLEAN),
            Operator::Xor if booleans => (Op::Xor, TypeId::BOOLEAN),
            // The parser has refused these.
            Operator::Xor | Operator::Shl | Operator::Shr if integers => {
                return Expression::unknown(span);
            }
            Operator::And | Operator::Or if integers => {
                self.allows(Extension::Bitwise, at);
                return Expression::unknown(span);
            }
            Operator::Plus if self.types.is_textual(l) && self.types.is_textual(r) => {
                return self.concatenate(left, at, right);
            }
            Operator::Plus
                if matches!(self.types[l], Type::DynamicArray { .. })
                    && self.types.is_same(l, r) =>
            {
                return self.join_arrays(left, right);
            }
            Operator::Plus if sets => (Op::Union, self.set_result(l, r)),
            Operator::Minus if sets => (Op::Difference, self.set_result(l, r)),
            Operator::Star if sets => (Op::Intersection, self.set_result(l, r)),
            Operator::SymmetricDifference if sets => {
                (Op::SymmetricDifference, self.set_result(l, r))
            }
            _ => return self.wrong_operands(&left, operator, at, &right),
        };
        self.step(left, op, at, right, ty)
    }

    fn wrong_operands(
        &mut self,
        left: &Expression,
        operator: Operator,
        at: Span,
        right: &Expression,
    ) -> Expression {
        if let Some(result) =
            self.overloaded(operator.spelling(), &[left, right], left.span.to(right.span))
        {
            return result;
        }
        let [l, r] = [left.ty, right.ty];
        let (is_text, is_number) = (|ty| self.types.is_textual(ty), |ty| self.types.is_number(ty));
        let needs = match operator {
            Operator::Div | Operator::Mod if is_number(l) && is_number(r) => Operands::Integers,
            Operator::And | Operator::Or | Operator::Xor => Operands::Conditions,
            Operator::In => Operands::Member,
            _ if is_text(l) && is_number(r) || is_number(l) && is_text(r) => {
                Operands::TextOrNumbers
            }
            _ if operator.is_comparison() => Operands::Comparable,
            _ => Operands::Numbers,
        };
        let (span, operator) = (left.span.to(right.span), operator.spelling());
        let (left, right) = (self.type_of(left), self.type_of(right));
        self.error(at, Cause::Operands { operator, left, right, needs });
        Expression::unknown(span)
    }

    fn comparison(
        &mut self,
        left: Expression,
        operator: Operator,
        at: Span,
        right: Expression,
    ) -> Expression {
        let (l, r) = (left.ty, right.ty);

        let both = |is: fn(&TypeTable, TypeId) -> bool| is(&self.types, l) && is(&self.types, r);
        let sets = self.types.sets_compatible(l, r);
        let op = match operator {
            Operator::Equal => Op::Equal,
            Operator::NotEqual => Op::NotEqual,
            Operator::Less => Op::Less,
            Operator::LessEqual if sets => Op::Subset,
            Operator::LessEqual => Op::LessEqual,
            Operator::Greater => Op::Greater,
            Operator::GreaterEqual if sets => Op::Superset,
            Operator::GreaterEqual => Op::GreaterEqual,
            _ => Op::In,
        };

        let is_allowed = match self.types[r] {
            Type::Set { element, .. } if op == Op::In => {
                self.types.is_ordinal(l)
                    && (self.types.compatible(l, element) || r == TypeId::EMPTY_SET)
            }
            _ if op == Op::In => false,
            Type::Set { .. } => sets && !matches!(op, Op::Less | Op::Greater),
            _ if both(TypeTable::is_integer) => {
                let [left, right] = self.comparable([left, right], op);
                return self.step(left, op, at, right, TypeId::BOOLEAN);
            }
            _ if both(TypeTable::is_ordinal) => self.types.compatible(l, r),
            _ if both(TypeTable::is_number) => return self.on_reals(left, op, at, right),
            _ if self.rules.standard_types && self.types.char_count(l).is_some() => {
                self.types.char_count(l) == self.types.char_count(r)
            }
            _ if !self.rules.standard_types
                && both(TypeTable::is_textual)
                && !both(TypeTable::is_pchar) =>
            {
                let [left, right] =
                    [left, right].map(|text| self.fit_string(text, TypeId::LONG_STRING));
                return self.step(left, op, at, right, TypeId::BOOLEAN);
            }
            _ => {
                matches!(op, Op::Equal | Op::NotEqual)
                    && both(TypeTable::is_reference)
                    && (self.types.is_same(l, r)
                        || l == TypeId::NIL
                        || r == TypeId::NIL
                        || self.are_comparable(&left, &right))
            }
        };
        if !is_allowed {
            return self.wrong_operands(&left, operator, at, &right);
        }
        self.step(left, op, at, right, TypeId::BOOLEAN)
    }

    /// Whether two references of different types may be equal.
    fn are_comparable(&self, left: &Expression, right: &Expression) -> bool {
        let fits = |a: &Expression, b: &Expression| match (&self.types[a.ty], &self.types[b.ty]) {
            (Type::Routine(a), Type::Routine(b)) => self.types.is_congruent(a, b),
            (Type::Routine(_), _) => self.types.is_untyped_pointer(b.ty),
            (Type::Pointer(_), Type::Counted) => false,
            _ => {
                self.types.is_assignable(a.ty, b.ty)
                    || matches!(a.kind, ExpressionKind::Address(_))
                        && self.types.is_plain_pointer(b.ty)
            }
        };
        self.rules.extensions && (fits(left, right) || fits(right, left))
    }

    /// The wider of the real types among the operands; `real` if they are all integers.
    pub(super) fn real_type(&self, operands: &[&Expression]) -> TypeId {
        match operands.iter().filter_map(|operand| self.types.precision(operand.ty)).max() {
            Some(Precision::Single) => TypeId::SINGLE,
            Some(Precision::Extended) => TypeId::EXTENDED,
            _ => TypeId::REAL,
        }
    }

    fn on_reals(&mut self, left: Expression, op: Op, at: Span, right: Expression) -> Expression {
        let ty = self.real_type(&[&left, &right]);
        let [left, right] = [left, right].map(|operand| self.fit_real(operand, ty));
        let is_arithmetic = matches!(op, Op::Add | Op::Subtract | Op::Multiply | Op::Divide);
        self.step(left, op, at, right, if is_arithmetic { ty } else { TypeId::BOOLEAN })
    }

    fn power(&mut self, base: Expression, exponent: Expression) -> Expression {
        let span = base.span.to(exponent.span);
        let is_whole = self.types.is_integer(base.ty) && self.types.is_integer(exponent.ty);
        let operands = [base, exponent].map(|operand| self.fit_real(operand, TypeId::EXTENDED));
        let power = self.builtin_value(Builtin::Power, operands, TypeId::EXTENDED, span);
        if is_whole {
            self.builtin_value(Builtin::RoundToEven, [power], TypeId::WIDE, span)
        } else {
            power
        }
    }

    pub(super) fn concatenate(
        &mut self,
        left: Expression,
        at: Span,
        right: Expression,
    ) -> Expression {
        if !self.allows(Extension::Concatenation, at) {
            return Expression::unknown(at);
        }
        // Free Pascal joins short strings as a short string, even where `string` is long.
        let is_long = |text: &Expression| {
            matches!(self.types[text.ty], Type::String { capacity: None })
                || self.string_type(at) == TypeId::LONG_STRING
                    && (self.types.char_count(text.ty).is_some_and(|count| count > 255)
                        || self.types.is_pchar(text.ty))
        };
        let are_constant =
            [&left, &right].iter().all(|text| matches!(text.kind, ExpressionKind::Constant(_)));
        let has_long = is_long(&left) || is_long(&right);
        let ty = if has_long { TypeId::LONG_STRING } else { TypeId::SHORT_STRING };
        let [left, right] = [left, right].map(|text| self.fit_string(text, ty));
        let mut joined = self.step(left, Op::Concatenate, at, right, ty);
        if are_constant && !has_long {
            joined.ty = self.string_type(at);
        }
        if are_constant
            && !matches!(&joined.kind, ExpressionKind::Constant(Value::String(text)) if text.len() <= 255)
        {
            joined.ty = TypeId::LONG_STRING;
        }
        joined
    }

    /// The least and greatest values that an ordinal expression may have.
    pub(super) fn value_bounds(&self, value: &Expression) -> Option<(i64, i64)> {
        value.as_ordinal().map(|number| (number, number)).or(self.types.bounds(value.ty))
    }

    fn set_result(&mut self, a: TypeId, b: TypeId) -> TypeId {
        let known = if a == TypeId::EMPTY_SET { b } else { a };
        let fixed = [a, b].into_iter().find(|&ty| !self.types.is_set_literal(ty));
        let packed = fixed.map(|ty| matches!(self.types[ty], Type::Set { packed: true, .. }));
        match self.types.element(known) {
            Some(element) if known != TypeId::EMPTY_SET => {
                self.types.intern(Anonymous::Set(self.types.base(element), packed))
            }
            _ => known,
        }
    }

    /// Applies an operator to operands that suit it: now if they are constant, else as one more step
    /// of the chain on the left.
    pub(super) fn step(
        &mut self,
        mut left: Expression,
        operator: Op,
        at: Span,
        operand: Expression,
        ty: TypeId,
    ) -> Expression {
        let span = left.span.to(operand.span);
        let divides = matches!(operator, Op::Quotient | Op::Modulo | Op::Remainder);
        if divides && operand.as_ordinal() == Some(0) {
            self.constant_error(at.to(operand.span), Cause::DivisionByZero);
        } else if let (ExpressionKind::Constant(value), ExpressionKind::Constant(right)) =
            (&mut left.kind, &operand.kind)
        {
            let before = if let Value::Ordinal(number) = *value { Some(number) } else { None };
            let is_folded = fold::apply(value, operator, right).is_some();
            match (before, &*value) {
                (Some(_), &Value::Ordinal(number)) if is_folded && ty == TypeId::WIDE => {
                    return self.integer(number, span);
                }
                (Some(before), &Value::Ordinal(number))
                    if !is_folded || !self.types.has(ty, number) =>
                {
                    *value = Value::Ordinal(before);
                    if !divides {
                        self.constant_error(span, Cause::Overflow);
                    }
                }
                _ if is_folded => return Expression { ty, span, ..left },
                _ => {}
            }
        }
        let step = Step { operator, operand, ty, span: at };
        if let ExpressionKind::Chain { steps, .. } = &mut left.kind {
            steps.push(step);
            return Expression { ty, span, ..left };
        }
        ExpressionKind::Chain { first: Box::new(left), steps: vec![step] }.typed(ty, span)
    }
}

fn integer_operation(operator: Operator) -> Option<Op> {
    Some(match operator {
        Operator::Plus => Op::Add,
        Operator::Minus => Op::Subtract,
        Operator::Star => Op::Multiply,
        Operator::Div => Op::Quotient,
        Operator::Mod => Op::Remainder,
        Operator::And => Op::And,
        Operator::Or => Op::Or,
        Operator::Xor => Op::Xor,
        Operator::Shl => Op::ShiftLeft,
        Operator::Shr => Op::ShiftRight,
        _ => return None,
    })
}
