//! Lowers an expression to instructions that leave its value in an operand, or a condition to
//! jumps. The other files of `lower` call it.

use super::Lowerer;
use super::call::has_call;
use super::place::{Access, Location};
use crate::checked::{
    self, BinaryOperator as Operator, Conversion, Expression, ExpressionKind, SetMember, Step,
    UnaryOperator, Value,
};
use crate::ir::{
    Binary, Builtin, Callee, Helper, Instruction, Label, Literal, Operand, Precision, Real,
    Relation, RoutineId, Type, TypeId, Unary,
};

/// What an operator of the source becomes.
enum Operation {
    Binary(Binary),
    Compare(Relation),
    /// The right operand is skipped if the left has this value.
    ShortCircuit(bool),
}

impl Lowerer<'_> {
    pub(super) fn expression(&mut self, expression: &Expression) -> Operand {
        let outer = std::mem::replace(&mut self.span, expression.span);
        let ty = expression.ty.into();
        let result = match &expression.kind {
            ExpressionKind::Constant(value) => self.value(value, ty),
            ExpressionKind::Load(place) => {
                let location = self.locate_whole(place, Access::Read);
                self.load(&location)
            }
            ExpressionKind::Convert(conversion, value) => {
                let value = self.expression(value);
                self.convert(*conversion, value, ty)
            }
            ExpressionKind::Unary(operator, value) => {
                let value = self.expression(value);
                let negate = *operator == UnaryOperator::Negate;
                self.unary(if negate { Unary::Negate } else { Unary::Not }, value, ty)
            }
            ExpressionKind::Chain { first, steps } => self.chain(first, steps),
            ExpressionKind::Call(call) => {
                self.call(call, Some(ty)).expect("a function gives a value")
            }
            ExpressionKind::Set(members) => self.set(members, ty),
            ExpressionKind::Array(elements) => self.array(elements, expression.ty),
            &ExpressionKind::Bound { array, dimension, is_upper } => {
                let (_, dimensions) = self.flatten(self.locations[&array].clone(), dimension + 1);
                if is_upper { dimensions[dimension].high } else { dimensions[dimension].low }
            }
            ExpressionKind::Routine(routine) => self.closure(*routine, ty),
            ExpressionKind::Address(place) => self.pointer_to_place(place),
            ExpressionKind::Sequence(statements, value) => {
                self.sequence(statements);
                self.expression(value)
            }
        };
        let result = self.retype(result, ty);
        self.span = outer;
        result
    }

    /// Copies an ordinal into `ty` if a cast changed what it stands for, as from integer to `char`.
    fn retype(&mut self, value: Operand, ty: TypeId) -> Operand {
        match (self.type_of(value), &self.program[ty]) {
            (Type::Ordinal { of: old, .. }, Type::Ordinal { of: new, .. })
                if self.program.type_of(value) != ty && old != new =>
            {
                self.compute(ty, |to| Instruction::Copy { to, value })
            }
            _ => value,
        }
    }

    /// Goes to `target` if the condition is `when`, and otherwise falls through.
    pub(super) fn branch(&mut self, condition: &Expression, when: bool, target: Label) {
        let mark = self.live.len();
        let outer = std::mem::replace(&mut self.span, condition.span);
        match &condition.kind {
            ExpressionKind::Unary(UnaryOperator::Not, inner) => self.branch(inner, !when, target),
            &ExpressionKind::Constant(Value::Ordinal(value)) if (value != 0) != when => {}
            ExpressionKind::Constant(_) => self.emit(Instruction::Jump { target }),
            ExpressionKind::Chain { first, steps } => {
                self.branch_on_chain(first, steps, when, target)
            }
            _ => {
                let value = self.expression(condition);
                self.branch_on_value(value, when, target);
            }
        }
        self.span = outer;
        self.free_from(mark);
    }

    fn branch_on_chain(&mut self, first: &Expression, steps: &[Step], when: bool, target: Label) {
        let Some((last, before)) = steps.split_last() else {
            return self.branch(first, when, target);
        };
        match operation(last.operator) {
            Operation::ShortCircuit(decisive)
                if steps.iter().all(|step| step.operator == last.operator) =>
            {
                let decided = if decisive == when { target } else { self.label() };
                for operand in std::iter::once(first).chain(before.iter().map(|step| &step.operand))
                {
                    self.branch(operand, decisive, decided);
                }
                self.branch(&last.operand, when, target);
                if decided != target {
                    self.place_label(decided);
                }
            }
            Operation::Compare(relation) if self.source.types.bounds(last.operand.ty).is_some() => {
                let left = self.chain(first, before);
                let (left, right) = self.operands(left, &last.operand);
                let relation = if when { relation } else { relation.opposite() };
                self.jump_if(left, relation, right, target);
            }
            _ => {
                let value = self.chain(first, steps);
                self.branch_on_value(value, when, target);
            }
        }
    }

    fn branch_on_value(&mut self, left: Operand, when: bool, target: Label) {
        let right = self.boolean(when);
        self.jump_if(left, Relation::Equal, right, target);
    }

    pub(super) fn value(&mut self, value: &Value, ty: TypeId) -> Operand {
        let literal = match value {
            Value::Ordinal(value) => Literal::Ordinal(*value),
            Value::Real(value) => Literal::Real(match self.program[ty] {
                Type::Real { precision: Precision::Extended } => Real::from_literal(*value),
                Type::Real { precision } => Real::from_f64(*value).rounded(precision),
                _ => Real::from_f64(*value),
            }),
            Value::String(bytes)
                if matches!(self.program[ty], Type::Array { .. } | Type::Pointer { .. }) =>
            {
                let string = self.any_string();
                let value = self.constant(string, Literal::String(bytes.clone()));
                return self.compute(ty, |to| Instruction::Convert { to, value });
            }
            Value::String(bytes) => Literal::String(bytes.clone()),
            Value::Set(words) => {
                let holds = |n: &u8| words[usize::from(n / 64)] >> (n % 64) & 1 == 1;
                Literal::Set((0..=255).filter(holds).collect())
            }
            Value::Extended(bytes) => Literal::Real(Real::from_bytes(*bytes)),
            Value::Nil => Literal::Nil,
            Value::Large(value) => Literal::Large(*value),
            Value::Address(variable) => {
                let value = self.address(&self.locations[variable].clone());
                if self.type_of(value) == &self.program[ty] {
                    return value;
                }
                return self.compute(ty, |to| Instruction::Convert { to, value });
            }
            Value::Routine(routine) => return self.closure(*routine, ty),
            Value::Array(_) | Value::Record(_) => unreachable!("these are only initial values"),
        };
        self.constant(ty, literal)
    }

    fn closure(&mut self, routine: checked::RoutineId, ty: TypeId) -> Operand {
        self.compute(ty, |to| Instruction::Closure { to, routine: RoutineId(routine.0) })
    }

    /// The value of an expression, with an array of characters made a string.
    pub(super) fn scalar(&mut self, expression: &Expression) -> Operand {
        if !self.is_structured(expression.ty) {
            return self.expression(expression);
        }
        let string = self.any_string();
        if let ExpressionKind::Constant(value) = &expression.kind {
            return self.value(value, string);
        }
        let value = self.expression(expression);
        self.compute(string, |to| Instruction::Convert { to, value })
    }

    fn convert(&mut self, conversion: Conversion, value: Operand, ty: TypeId) -> Operand {
        match conversion {
            Conversion::Range => self.check(value, ty),
            Conversion::Alive => self.call_helper(Helper::CheckAlive, None, vec![value]),
            Conversion::Members => self.check(value, self.program[ty].inner().unwrap_or(ty)),
            Conversion::IntegerToReal | Conversion::Precision => return self.widen(value, ty),
            _ => return self.compute(ty, |to| Instruction::Convert { to, value }),
        }
        value
    }

    /// Checks that an ordinal, or each member of a set, lies in the ordinal type.
    pub(super) fn check(&mut self, value: Operand, ty: TypeId) {
        let (least, most) = match self.literal(value) {
            Some(&Literal::Ordinal(value)) => (value.into(), value.into()),
            _ => self.type_of(value).wide_bounds(),
        };
        let (low, high) = self.program[ty].wide_bounds();
        if least < low || most > high {
            let (low, high) = self.bounds_of(ty);
            self.emit(Instruction::Check { value, low, high, index: false });
        }
    }

    /// A number in the type `ty` if that is real. Anything else is left as it is.
    pub(super) fn widen(&mut self, value: Operand, ty: TypeId) -> Operand {
        let Type::Real { precision } = self.program[ty] else { return value };
        if *self.type_of(value) == self.program[ty] {
            return value;
        }
        let known = match self.literal(value) {
            Some(&Literal::Ordinal(value)) => Some(Real::from_integer(value)),
            Some(&Literal::Real(value)) => Some(value),
            _ => None,
        };
        match known.map(|value| value.rounded(precision)).filter(|value| value.fits(precision)) {
            Some(value) => self.constant(ty, Literal::Real(value)),
            None => self.compute(ty, |to| Instruction::Convert { to, value }),
        }
    }

    pub(super) fn unary(&mut self, operator: Unary, value: Operand, ty: TypeId) -> Operand {
        let value = self.widen(value, ty);
        self.compute(ty, |to| Instruction::Unary { to, operator, value })
    }

    fn chain(&mut self, first: &Expression, steps: &[Step]) -> Operand {
        let (mark, outer) = (self.live.len(), self.span);
        // Free Pascal joins two strings by a call, and so finds the second of them first.
        let mut early = match steps {
            [Step { operator: Operator::Concatenate, operand, .. }] if has_call(operand) => {
                Some(self.scalar(operand))
            }
            _ => None,
        };
        let mut value = self.scalar(first);
        for step in steps {
            self.span = first.span.to(step.operand.span);
            value = self.step(value, step, early.take(), mark);
        }
        self.span = outer;
        value
    }

    /// Applies one operator. Of the temporaries since `mark`, only the result stays in use.
    fn step(&mut self, left: Operand, step: &Step, right: Option<Operand>, mark: usize) -> Operand {
        let ty = step.ty.into();
        let operation = operation(step.operator);
        if let Operation::ShortCircuit(decisive) = operation {
            self.free_from(mark);
            let (to, end) = (self.temporary(ty), self.label());
            if left != to.into() {
                self.emit(Instruction::Copy { to, value: left });
            }
            self.branch_on_value(to.into(), decisive, end);
            let value = self.expression(&step.operand);
            self.emit(Instruction::Copy { to, value });
            self.place_label(end);
            return to.into();
        }
        let (left, right) = match right {
            Some(right) => (left, right),
            None => self.operands(left, &step.operand),
        };
        if step.operator == Operator::Offset {
            return self.compute(ty, |to| Instruction::Offset { to, base: left, count: right });
        }
        let precision = |&ty: &TypeId| match self.program[ty] {
            Type::Real { precision } => Some(precision),
            _ => None,
        };
        let sides = [left, right].map(|side| self.program.type_of(side));
        let widest = sides.into_iter().chain([ty]).max_by_key(precision).unwrap_or(ty);
        let common = if precision(&ty).is_some() { ty } else { widest };
        let (left, right) = (self.widen(left, common), self.widen(right, common));
        self.free_from(mark);
        self.compute(ty, |to| match operation {
            Operation::Compare(relation) => Instruction::Compare { to, relation, left, right },
            Operation::Binary(operator) => Instruction::Binary { to, operator, left, right },
            Operation::ShortCircuit(_) => unreachable!("it has returned"),
        })
    }

    /// Evaluates the right operand. If that calls a routine, the left is copied first.
    pub(super) fn operands(&mut self, left: Operand, right: &Expression) -> (Operand, Operand) {
        let left = if has_call(right) { self.snapshot(left) } else { left };
        (left, self.scalar(right))
    }

    fn set(&mut self, members: &[SetMember], ty: TypeId) -> Operand {
        let (to, value) = (self.temporary(ty), self.constant(ty, Literal::Set(Vec::new())));
        self.emit(Instruction::Copy { to, value });
        let mark = self.live.len();
        for SetMember { first, last } in members {
            let first = self.expression(first);
            let (left, right) = last.as_ref().map_or((first, first), |l| self.operands(first, l));
            let right = self.binary(ty, left, Binary::Range, right);
            self.emit(Instruction::Binary { to, operator: Binary::Add, left: to.into(), right });
            self.free_from(mark);
        }
        to.into()
    }

    /// `[a, b, c]` as a new dynamic array.
    fn array(&mut self, elements: &[Expression], ty: checked::TypeId) -> Operand {
        let element = self.source.types.element(ty).unwrap_or(ty).into();
        let ty = self.intern(Type::DynamicArray { element });
        let array = self.temporary(ty);
        let address = self.address(&Location::Variable(array));
        self.make_dynamic(address, elements.len());
        let mark = self.live.len();
        for (index, element) in (0..).zip(elements) {
            let (value, index) = (self.expression(element), self.integer(index));
            let location = self.element(&Location::At(address), index);
            self.store(&location, value);
            self.free_from(mark);
        }
        array.into()
    }

    /// Gives the dynamic array at `address` elements of its own.
    pub(super) fn make_dynamic(&mut self, address: Operand, length: usize) {
        let arguments = vec![address, self.integer(length as i64)];
        let callee = Callee::Builtin(Builtin::SetLength);
        self.emit(Instruction::Call { to: None, callee, arguments });
    }
}

fn operation(operator: Operator) -> Operation {
    use Operation::{Compare, ShortCircuit};
    Operation::Binary(match operator {
        Operator::Add | Operator::Concatenate | Operator::Union | Operator::Offset => Binary::Add,
        Operator::Subtract | Operator::Difference => Binary::Subtract,
        Operator::Multiply | Operator::Intersection => Binary::Multiply,
        Operator::Divide => Binary::Divide,
        Operator::Quotient => Binary::Div,
        Operator::Modulo => Binary::Mod,
        Operator::Remainder => Binary::Rem,
        Operator::And => Binary::And,
        Operator::Or => Binary::Or,
        Operator::Xor | Operator::SymmetricDifference => Binary::Xor,
        Operator::ShiftLeft => Binary::Shl,
        Operator::ShiftRight => Binary::Shr,
        Operator::In => Binary::In,
        Operator::AndThen => return ShortCircuit(false),
        Operator::OrElse => return ShortCircuit(true),
        Operator::Equal => return Compare(Relation::Equal),
        Operator::NotEqual => return Compare(Relation::NotEqual),
        Operator::Less => return Compare(Relation::Less),
        Operator::LessEqual | Operator::Subset => return Compare(Relation::LessEqual),
        Operator::Greater => return Compare(Relation::Greater),
        Operator::GreaterEqual | Operator::Superset => return Compare(Relation::GreaterEqual),
    })
}
