//! Lowers places (l-values) to address arithmetic, and loads from and stores to them. Expressions,
//! assignments and calls use it.

use super::Lowerer;
use crate::checked::{self, Expression, ExpressionKind, Place, PlaceKind, Value};
use crate::ir::{Binary, Helper, Instruction, Literal, Operand, Type, TypeId, VariableId};

/// How the code reaches a variable, or a part of one.
#[derive(Clone, Debug)]
pub(super) enum Location {
    /// A whole variable.
    Variable(VariableId),
    /// What this address points to.
    At(Operand),
    /// The tag field at `address`, which is `field` of the record at `record`.
    Tag { address: Operand, record: Operand, field: usize },
    /// A character of the string at this address. It has no address of its own.
    Char { string: Operand, index: Operand },
    /// A conformant or open array, whose elements lie row by row from `base`.
    Open { base: Operand, dimensions: Vec<Dimension> },
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Dimension {
    pub(super) low: Operand,
    pub(super) high: Operand,
}

/// Why a place is wanted. Writing to a field makes its variant the active one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Access {
    Read,
    Write,
}

impl Lowerer<'_> {
    pub(super) fn locate(&mut self, place: &Place, access: Access) -> Location {
        let outer = std::mem::replace(&mut self.span, place.span);
        let location = match &place.kind {
            PlaceKind::Variable(id) => self.locations[id].clone(),
            PlaceKind::Field(record, field) => {
                let record = self.locate(record, access);
                self.field(&record, *field, place.ty.into(), access)
            }
            PlaceKind::Index(array, index) => {
                let array = self.locate(array, access);
                let value = self.expression(index);
                self.span = index.span;
                self.element(&array, value)
            }
            PlaceKind::Target(pointer) => {
                let pointer = self.expression(pointer);
                Location::At(self.snapshot(pointer))
            }
            PlaceKind::Buffer(file) => {
                let file = self.address_of(file, access);
                let ty = self.pointer_to(place.ty.into());
                Location::At(self.helper_value(ty, Helper::Buffer, vec![file]))
            }
            PlaceKind::Temporary(value) => self.locate_value(value),
        };
        self.span = outer;
        location
    }

    /// Finds a place that is assigned, read or passed as a whole.
    pub(super) fn locate_whole(&mut self, place: &Place, access: Access) -> Location {
        let location = self.locate(place, access);
        if let (PlaceKind::Target(_), &Location::At(pointer)) = (&place.kind, &location)
            && matches!(&self.program[TypeId::from(place.ty)], Type::Record { parts, .. } if !parts.is_empty())
            && self.program.rules.checks_variants
        {
            self.call_helper(Helper::CheckWhole, None, vec![pointer]);
        }
        location
    }

    /// Where a value is, or else a temporary that it is put in.
    pub(super) fn locate_value(&mut self, expression: &Expression) -> Location {
        if let ExpressionKind::Load(place) = &expression.kind {
            return self.locate_whole(place, Access::Read);
        }
        match self.expression(expression) {
            Operand::Variable(variable) => Location::Variable(variable),
            value => {
                let to = self.temporary(self.program.type_of(value));
                self.emit(Instruction::Copy { to, value });
                Location::Variable(to)
            }
        }
    }

    fn field(&mut self, record: &Location, field: usize, ty: TypeId, access: Access) -> Location {
        let (record, write) = (self.address(record), access == Access::Write);
        let ty = self.pointer_to(ty);
        let address = self.compute(ty, |to| Instruction::Field { to, record, field, write });
        match &self.program[self.program.target_of(record)] {
            Type::Record { parts, .. } if parts.iter().any(|part| part.tag == Some(field)) => {
                Location::Tag { address, record, field }
            }
            _ => Location::At(address),
        }
    }

    pub(super) fn element(&mut self, array: &Location, index: Operand) -> Location {
        if let Location::Open { base, dimensions } = array {
            let (Dimension { low, high }, rest) = (dimensions[0], &dimensions[1..]);
            self.emit(Instruction::Check { value: index, low, high, index: true });
            let mut count = self.arithmetic(index, Binary::Subtract, low);
            if !rest.is_empty() {
                let row = self.element_count(rest);
                count = self.arithmetic(count, Binary::Multiply, row);
            }
            let ty = self.program.type_of(*base);
            let base = self.compute(ty, |to| Instruction::Offset { to, base: *base, count });
            return match rest {
                [] => Location::At(base),
                _ => Location::Open { base, dimensions: rest.to_vec() },
            };
        }
        let array = self.address(array);
        match self.program[self.program.target_of(array)].inner() {
            Some(element) => {
                let ty = self.pointer_to(element);
                Location::At(self.compute(ty, |to| Instruction::Index { to, array, index }))
            }
            None => Location::Char { string: array, index: self.snapshot(index) },
        }
    }

    /// The number of elements in these dimensions, of which there is at least one.
    pub(super) fn element_count(&mut self, dimensions: &[Dimension]) -> Operand {
        let one = self.integer(1);
        dimensions.iter().fold(one, |product, &Dimension { low, high }| {
            let difference = self.arithmetic(high, Binary::Subtract, low);
            let length = self.arithmetic(difference, Binary::Add, one);
            if product == one { length } else { self.arithmetic(product, Binary::Multiply, length) }
        })
    }

    /// Any array as its first element's address and the bounds of its first `rank` dimensions.
    pub(super) fn flatten(&mut self, array: Location, rank: usize) -> (Operand, Vec<Dimension>) {
        let (mut base, mut dimensions) = match array {
            Location::Open { base, dimensions } => (base, dimensions),
            array => (self.address(&array), Vec::new()),
        };
        while dimensions.len() < rank {
            match self.program[self.program.target_of(base)] {
                Type::Array { index, element } => {
                    let (low, high) = self.bounds_of(index);
                    dimensions.push(Dimension { low, high });
                    let ty = self.pointer_to(element);
                    base = self.compute(ty, |to| Instruction::Convert { to, value: base });
                }
                Type::DynamicArray { element } => {
                    let (integer, low, one) =
                        (self.widest_integer(), self.integer(0), self.integer(1));
                    let length = self.helper_value(integer, Helper::Count, vec![base]);
                    let high = self.arithmetic(length, Binary::Subtract, one);
                    dimensions.push(Dimension { low, high });
                    let ty = self.pointer_to(element);
                    base = self.helper_value(ty, Helper::Elements, vec![base]);
                }
                _ => {
                    // A single value is passed as an array of one element.
                    let zero = self.integer(0);
                    dimensions.push(Dimension { low: zero, high: zero });
                }
            }
        }
        (base, dimensions)
    }

    pub(super) fn bounds_of(&mut self, ty: TypeId) -> (Operand, Operand) {
        let (low, high) = self.program.bounds(ty);
        let high = if self.program[ty].is_large() {
            Literal::Large(u64::MAX)
        } else {
            Literal::Ordinal(high)
        };
        (self.constant(ty, Literal::Ordinal(low)), self.constant(ty, high))
    }

    /// `@place`, which for a character of a string is not the address of a copy.
    pub(super) fn pointer_to_place(&mut self, place: &Place) -> Operand {
        match self.locate(place, Access::Write) {
            Location::Char { string, index } => {
                let ty = self.pointer_to(place.ty.into());
                self.helper_value(ty, Helper::CharAddress, vec![string, index])
            }
            location => self.address(&location),
        }
    }

    pub(super) fn address_of(&mut self, place: &Place, access: Access) -> Operand {
        let location = self.locate(place, access);
        self.address(&location)
    }

    /// For a character of a string, this is the address of a copy.
    pub(super) fn address(&mut self, location: &Location) -> Operand {
        let variable = match *location {
            Location::At(address)
            | Location::Tag { address, .. }
            | Location::Open { base: address, .. } => return address,
            Location::Variable(variable) => variable,
            Location::Char { string, index } => {
                let to = self.temporary(checked::TypeId::CHAR.into());
                self.call_helper(Helper::GetChar, Some(to), vec![string, index]);
                to
            }
        };
        let ty = self.pointer_to(self.program[variable].ty);
        self.compute(ty, |to| Instruction::Address { to, variable })
    }

    pub(super) fn load(&mut self, location: &Location) -> Operand {
        match *location {
            Location::Variable(variable) => variable.into(),
            Location::Char { string, index } => {
                let ty = checked::TypeId::CHAR.into();
                self.helper_value(ty, Helper::GetChar, vec![string, index])
            }
            _ => {
                let address = self.address(location);
                let ty = self.program.target_of(address);
                self.compute(ty, |to| Instruction::Load { to, address })
            }
        }
    }

    pub(super) fn store(&mut self, location: &Location, value: Operand) {
        match *location {
            Location::Variable(to) => self.emit(Instruction::Copy { to, value }),
            Location::Char { string, index } => {
                self.call_helper(Helper::SetChar, None, vec![string, index, value]);
            }
            Location::At(address) | Location::Open { base: address, .. } => {
                self.emit(Instruction::Store { address, value });
            }
            Location::Tag { address, record, field } => {
                self.emit(Instruction::Store { address, value });
                let field = self.integer(field as i64);
                self.call_helper(Helper::SelectVariant, None, vec![record, field]);
            }
        }
    }

    pub(super) fn initialise(&mut self, location: &Location, ty: checked::TypeId, value: &Value) {
        let (source, mark) = (self.source, self.live.len());
        match (value, &source[ty]) {
            (Value::Array(values), array) => {
                let address = self.address(location);
                let first = match *array {
                    checked::Type::Array { index, .. } => self.program.bounds(index.into()).0,
                    _ => {
                        self.make_dynamic(address, values.len());
                        0
                    }
                };
                let (element, mark) = (source.types.element(ty).unwrap_or(ty), self.live.len());
                for (offset, value) in (0..).zip(values) {
                    let index = self.integer(first + offset);
                    let location = self.element(&Location::At(address), index);
                    self.initialise(&location, element, value);
                    self.free_from(mark);
                }
            }
            (Value::Record(values), checked::Type::Record(record)) => {
                // A table of methods is long, so its fields share their temporaries.
                let is_table = record.fields.first().is_some_and(|it| it.name.starts_with('$'));
                for (field, value) in values {
                    if is_table {
                        self.free_from(mark);
                    }
                    let ty = record.fields[*field].ty;
                    let location = self.field(location, *field, ty.into(), Access::Write);
                    self.initialise(&location, ty, value);
                }
            }
            _ => {
                let value = self.value(value, ty.into());
                self.store(location, value);
            }
        }
        self.free_from(mark);
    }

    /// Emits a [`Helper::Hold`] if the place could be disposed of while a reference to it exists.
    pub(super) fn hold(&mut self, place: &Place, location: &Location) {
        if self.program.rules.checks_variants && self.can_dangle(place) {
            let address = self.address(location);
            self.call_helper(Helper::Hold, None, vec![address]);
            self.holds += 1;
        }
    }

    /// Ends the holds that were made since there were `count`.
    pub(super) fn release(&mut self, count: i64) {
        if std::mem::replace(&mut self.holds, count) != count {
            let count = self.integer(count);
            self.call_helper(Helper::Release, None, vec![count]);
        }
    }

    fn can_dangle(&self, place: &Place) -> bool {
        match &place.kind {
            PlaceKind::Target(_) | PlaceKind::Buffer(_) => true,
            PlaceKind::Variable(_) | PlaceKind::Temporary(_) => false,
            PlaceKind::Index(array, _) => self.can_dangle(array),
            PlaceKind::Field(record, field) => {
                matches!(&self.source[record.ty], checked::Type::Record(ty) if !ty.fields[*field].variants.is_empty())
                    || self.can_dangle(record)
            }
        }
    }
}
