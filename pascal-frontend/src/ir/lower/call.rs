//! Lowers calls and their arguments, for `expression` and `statement`. Simple predefined routines
//! become instructions, and the others calls of the run-time library.

use super::Lowerer;
use super::place::{Access, Dimension, Location};
use crate::checked::{self, Argument, Call, Expression, ExpressionKind, Mode, Place, PlaceKind};
use crate::checked::{Signature, VariableKind};
use crate::ir::{
    Binary, Builtin, Callee, Helper, Instruction, Literal, Operand, Real, Relation, RoutineId,
    Type, TypeId, Unary,
};

/// The characters of strings that were passed by address: each place, and the address of its copy.
type Copies = Vec<(Location, Operand)>;

impl Lowerer<'_> {
    /// Gives the result if one of type `ty` is wanted.
    pub(super) fn call(&mut self, call: &Call, ty: Option<TypeId>) -> Option<Operand> {
        let source = self.source;
        let (callee, formals): (_, Vec<_>) = match &call.callee {
            checked::Callee::Builtin(builtin) => return self.builtin(*builtin, call, ty),
            checked::Callee::Routine(id) => {
                let formal = |&id: &checked::VariableId| match source[id].kind {
                    VariableKind::Parameter(mode) => (mode, source[id].ty),
                    _ => unreachable!("it is a parameter"),
                };
                let callee = Callee::Routine(RoutineId(id.0));
                (callee, source[*id].parameters.iter().map(formal).collect())
            }
            checked::Callee::Value(closure) => {
                let checked::Type::Routine(Signature { parameters, .. }) = &source[closure.ty]
                else {
                    unreachable!("only a routine is called")
                };
                let formals = parameters.iter().map(|parameter| (parameter.mode, parameter.ty));
                (Callee::Closure(self.expression(closure)), formals.collect())
            }
        };
        let (holds, mut copies) = (self.holds, Copies::new());
        let mut passed = vec![Vec::new(); formals.len()];
        for index in evaluation_order(&call.arguments) {
            passed[index] = self.argument(&call.arguments[index], formals[index], &mut copies);
        }
        let to = ty.map(|ty| self.temporary(ty));
        self.emit(Instruction::Call { to, callee, arguments: passed.concat() });
        self.release(holds);
        self.copy_back(copies);
        to.map(Operand::from)
    }

    fn argument(
        &mut self,
        argument: &Argument,
        (mode, ty): (Mode, checked::TypeId),
        copies: &mut Copies,
    ) -> Vec<Operand> {
        let indexes = self.open_indexes(ty);
        let location = match argument {
            Argument::Value(value) if indexes.is_empty() && !self.is_by_address(mode, ty) => {
                return vec![self.expression(value)];
            }
            Argument::Value(value) => self.locate_value(value),
            Argument::Place(place) => {
                let location = self.locate_whole(place, Access::Write);
                self.hold(place, &location);
                location
            }
        };
        if indexes.is_empty() {
            return vec![self.pass_address(location, copies)];
        }
        let (base, dimensions) = self.flatten(location, indexes.len());
        let mut operands = vec![base];
        for (Dimension { low, high }, index) in dimensions.into_iter().zip(indexes) {
            if let checked::Type::OpenArray { .. } = self.source[ty] {
                operands.extend([self.integer(0), self.arithmetic(high, Binary::Subtract, low)]);
            } else {
                self.check(low, index);
                self.check(high, index);
                operands.extend([low, high]);
            }
        }
        operands
    }

    fn pass_address(&mut self, location: Location, copies: &mut Copies) -> Operand {
        let address = self.address(&location);
        if let Location::Char { .. } = location {
            copies.push((location, address));
        }
        address
    }

    fn copy_back(&mut self, copies: Copies) {
        for (location, address) in copies {
            let value = self.load(&Location::At(address));
            self.store(&location, value);
        }
    }

    fn builtin(&mut self, builtin: Builtin, call: &Call, ty: Option<TypeId>) -> Option<Operand> {
        use Argument::{Place, Value};
        use Builtin as B;
        match (builtin, &call.arguments[..]) {
            (B::Pack, [Place(unpacked), Value(index), Place(packed)]) => {
                self.pack(unpacked, index, packed, Access::Read);
            }
            (B::Unpack, [Place(packed), Place(unpacked), Value(index)]) => {
                self.pack(unpacked, index, packed, Access::Write);
            }
            (B::FillChar, [Place(place), Value(count), Value(byte)]) => {
                self.fill(place, count, byte)
            }
            (B::Move, [Place(source), Place(target), Value(count)]) => {
                self.move_bytes(source, target, count)
            }
            (B::Pi, []) => return ty.map(|ty| self.constant(ty, Literal::Real(Real::pi()))),
            (B::Length, [Value(array)])
                if !matches!(self.source[array.ty], checked::Type::String { .. }) =>
            {
                let location = self.locate_value(array);
                return Some(self.length(&location));
            }
            (B::Abs | B::Sqr | B::Odd | B::Ord | B::Chr | B::Succ | B::Pred, [Value(value)]) => {
                let value = self.expression(value);
                return ty.map(|ty| self.inline_builtin(builtin, value, ty));
            }
            _ => return self.library_call(builtin, call, ty),
        }
        None
    }

    fn library_call(
        &mut self,
        builtin: Builtin,
        call: &Call,
        ty: Option<TypeId>,
    ) -> Option<Operand> {
        let (mut passed, mut copies) = (vec![None; call.arguments.len()], Copies::new());
        // The values of `Format` are one array, which is filled from the left.
        let is_in_order = builtin == Builtin::Format
            && call
                .arguments
                .iter()
                .any(|argument| matches!(argument, Argument::Value(value) if has_call(value)));
        let order: Vec<_> = match is_in_order {
            true => (0..call.arguments.len()).collect(),
            false => evaluation_order(&call.arguments),
        };
        for index in order {
            passed[index] = Some(match &call.arguments[index] {
                Argument::Value(value) if is_in_order => {
                    let value = self.scalar(value);
                    self.snapshot(value)
                }
                Argument::Value(value) if builtin == Builtin::WriteComponent => {
                    self.expression(value)
                }
                Argument::Value(value) => self.scalar(value),
                Argument::Place(place) => {
                    let location = self.locate(place, Access::Write);
                    self.pass_address(location, &mut copies)
                }
            });
        }
        let to = ty.map(|ty| self.temporary(ty));
        let check_io = |this: &mut Self, on| {
            if !call.checks_io {
                let on = this.boolean(on);
                this.call_helper(Helper::CheckIo, None, vec![on]);
            }
        };
        check_io(self, false);
        let arguments = passed.into_iter().flatten().collect();
        self.emit(Instruction::Call { to, callee: Callee::Builtin(builtin), arguments });
        check_io(self, true);
        self.copy_back(copies);
        to.map(Operand::from)
    }

    /// The functions of one value that an instruction or two can compute.
    fn inline_builtin(&mut self, builtin: Builtin, value: Operand, ty: TypeId) -> Operand {
        let value = self.widen(value, ty);
        let one = self.integer(1);
        let value = match builtin {
            Builtin::Abs => return self.unary(Unary::Abs, value, ty),
            Builtin::Sqr => return self.binary(ty, value, Binary::Multiply, value),
            Builtin::Odd => {
                let (left, relation, right) =
                    (self.arithmetic(value, Binary::And, one), Relation::Equal, one);
                return self.compute(ty, |to| Instruction::Compare { to, relation, left, right });
            }
            Builtin::Succ => self.arithmetic(value, Binary::Add, one),
            Builtin::Pred => self.arithmetic(value, Binary::Subtract, one),
            _ => value,
        };
        self.check(value, ty);
        self.compute(ty, |to| Instruction::Copy { to, value })
    }

    fn length(&mut self, array: &Location) -> Operand {
        if let Location::Open { dimensions, .. } = array {
            return self.element_count(&dimensions[..1]);
        }
        let (address, integer) = (self.address(array), self.widest_integer());
        if let Type::DynamicArray { .. } = self.program[self.program.target_of(address)] {
            return self.helper_value(integer, Helper::Count, vec![address]);
        }
        let (_, dimensions) = self.flatten(Location::At(address), 1);
        self.element_count(&dimensions)
    }

    /// `pack` or `unpack`, as the unpacked array is read or written.
    fn pack(&mut self, unpacked: &Place, index: &Expression, packed: &Place, access: Access) {
        let other = if access == Access::Read { Access::Write } else { Access::Read };
        let (whole, packed) = (self.locate(unpacked, access), self.locate(packed, other));
        let first = self.expression(index);
        let (packed, dimensions) = self.flatten(packed, 1);
        let Dimension { low, high } = dimensions[0];
        let start = self.element(&whole, first);
        let reach = self.arithmetic(high, Binary::Subtract, low);
        let last = self.arithmetic(first, Binary::Add, reach);
        self.element(&whole, last);
        let (start, count) = (self.address(&start), self.element_count(&dimensions));
        let (target, source) =
            if access == Access::Read { (packed, start) } else { (start, packed) };
        if self.program.rules.stops_on_undefined {
            self.call_helper(Helper::CheckDefined, None, vec![source, count]);
        }
        self.emit(Instruction::Move { target, source, count });
    }
}

/// The order in which Free Pascal finds arguments: those with calls from the right, then the rest.
fn evaluation_order(arguments: &[Argument]) -> Vec<usize> {
    let (mut calling, plain): (Vec<_>, Vec<_>) =
        (0..arguments.len()).partition(|&index| argument_has_call(&arguments[index]));
    calling.reverse();
    calling.extend(plain);
    calling
}

/// Whether finding the value may change anything.
pub(super) fn has_call(expression: &Expression) -> bool {
    match &expression.kind {
        ExpressionKind::Constant(_) | ExpressionKind::Bound { .. } | ExpressionKind::Routine(_) => {
            false
        }
        ExpressionKind::Load(place) | ExpressionKind::Address(place) => place_has_call(place),
        ExpressionKind::Convert(_, inner) | ExpressionKind::Unary(_, inner) => has_call(inner),
        ExpressionKind::Chain { first, steps } => {
            has_call(first) || steps.iter().any(|step| has_call(&step.operand))
        }
        ExpressionKind::Call(Call {
            callee: checked::Callee::Builtin(builtin), arguments, ..
        }) if *builtin != Builtin::Random => arguments.iter().any(argument_has_call),
        ExpressionKind::Call(_) | ExpressionKind::Sequence(..) => true,
        ExpressionKind::Set(members) => {
            members.iter().any(|member| has_call(&member.first) || member.last.iter().any(has_call))
        }
        ExpressionKind::Array(elements) => elements.iter().any(has_call),
    }
}

pub(super) fn place_has_call(place: &Place) -> bool {
    match &place.kind {
        PlaceKind::Variable(_) => false,
        PlaceKind::Field(inner, _) | PlaceKind::Buffer(inner) => place_has_call(inner),
        PlaceKind::Index(array, index) => place_has_call(array) || has_call(index),
        PlaceKind::Target(value) | PlaceKind::Temporary(value) => has_call(value),
    }
}

fn argument_has_call(argument: &Argument) -> bool {
    match argument {
        Argument::Value(value) => has_call(value),
        Argument::Place(place) => place_has_call(place),
    }
}
