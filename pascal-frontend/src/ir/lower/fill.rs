//! Lowers `FillChar` and `Move`, for `call`, with a check that the count of bytes stays inside the
//! array or string in which it starts.

use super::Lowerer;
use super::place::{Access, Location};
use crate::checked::{self, Expression, Place, PlaceKind};
use crate::ir::{Binary, Builtin, Callee, Instruction, Operand, Relation, Type, TypeId};

impl Lowerer<'_> {
    pub(super) fn fill(&mut self, place: &Place, count: &Expression, byte: &Expression) {
        let (location, room) = self.locate_with_room(place);
        let count = self.expression(count);
        let (count, byte) = self.operands(count, byte);
        if let Location::Char { string, index } = location {
            return self.fill_string(string, index, count, byte);
        }
        let arguments = vec![self.address(&location), count, byte];
        self.call_within(&[room], count, Builtin::FillChar, arguments);
    }

    pub(super) fn move_bytes(&mut self, source: &Place, target: &Place, count: &Expression) {
        // A call in the count might move the elements of a dynamic array, so it comes first.
        let value = self.expression(count);
        let count = self.compute(count.ty.into(), |to| Instruction::Copy { to, value });
        let [(from, from_room), (to, to_room)] = [source, target].map(|place| {
            let (location, room) = self.locate_with_room(place);
            (self.address(&location), room)
        });
        self.call_within(&[from_room, to_room], count, Builtin::Move, vec![from, to, count]);
    }

    /// Calls the builtin if the count is positive, and checks first that it exceeds none of
    /// `rooms`.
    fn call_within(
        &mut self,
        rooms: &[Operand],
        count: Operand,
        builtin: Builtin,
        arguments: Vec<Operand>,
    ) {
        let (low, end) = (self.integer(0), self.label());
        self.jump_if(count, Relation::LessEqual, low, end);
        for &high in rooms {
            self.emit(Instruction::Check { value: count, low, high, index: false });
        }
        self.emit(Instruction::Call { to: None, callee: Callee::Builtin(builtin), arguments });
        self.place_label(end);
    }

    /// Finds a place, and the number of bytes from it to the end of the arrays that it lies in.
    fn locate_with_room(&mut self, place: &Place) -> (Location, Operand) {
        let PlaceKind::Index(outer, index) = &place.kind else {
            let location = self.locate(place, Access::Write);
            return (location.clone(), self.size_at(&location, place.ty.into()));
        };
        let (array, mut room) = self.locate_with_room(outer);
        let index = self.expression(index);
        let element = self.element(&array, index);
        if let Location::Char { .. } = element {
            return (element, room);
        }
        let (size, (_, dimensions)) =
            (self.size_at(&element, place.ty.into()), self.flatten(array, 1));
        if let checked::Type::DynamicArray { .. } = self.source[outer.ty] {
            let length = self.element_count(&dimensions);
            room = self.arithmetic(length, Binary::Multiply, size);
        }
        let before = self.arithmetic(index, Binary::Subtract, dimensions[0].low);
        let before = self.arithmetic(before, Binary::Multiply, size);
        (element, self.arithmetic(room, Binary::Subtract, before))
    }

    fn size_at(&mut self, location: &Location, ty: TypeId) -> Operand {
        if let Location::Open { base, dimensions } = location {
            let size = self.size_at(&Location::At(*base), self.program.target_of(*base));
            let length = self.element_count(dimensions);
            return self.arithmetic(length, Binary::Multiply, size);
        }
        if self.program[ty] == Type::Untyped {
            return self.integer(i64::MAX);
        }
        self.integer(self.program.sizes[ty.index()].try_into().unwrap_or(i64::MAX))
    }

    /// The characters of a string have no addresses, so a loop sets them.
    fn fill_string(&mut self, string: Operand, first: Operand, count: Operand, byte: Operand) {
        let (past, one, integer) =
            (self.arithmetic(first, Binary::Add, count), self.integer(1), self.widest_integer());
        let (to, top, end) = (self.temporary(integer), self.label(), self.label());
        let index = to.into();
        self.emit(Instruction::Copy { to, value: first });
        self.place_label(top);
        self.jump_if(index, Relation::GreaterEqual, past, end);
        self.store(&Location::Char { string, index }, byte);
        self.emit(Instruction::Binary { to, operator: Binary::Add, left: index, right: one });
        self.emit(Instruction::Jump { target: top });
        self.place_label(end);
    }
}
