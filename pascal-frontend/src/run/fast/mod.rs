//! The interpreter's fast path. `run_on` compiles each instruction to an [`Op`] whose cells and
//! bounds are looked up already; some ops fuse the next few instructions, which keep their own ops
//! too. An op handles only the usual case, and leaves an overflow or an undefined value to
//! `Machine::execute`.

mod execute;

use std::collections::HashMap;

pub(super) use execute::run;

use super::layout::{Layout, Slot, is_structure};
use super::views::keeps_address;
use crate::ir::{Binary, Instruction, Label, Literal, Operand, Precision, Program, Relation, Type};

/// The most instructions that one op does.
const MAX_FUSED: usize = 4;

/// The ops of every routine, one for each instruction.
pub(super) struct Code {
    pub(super) routines: Vec<Vec<Op>>,
    labels: HashMap<Label, usize>,
}

// `repr(u8)` gives a separate tag, which is quicker to match on than one packed into a field.
#[repr(u8)]
pub(super) enum Op {
    /// It has no fast path.
    Slow,
    /// `to = from`.
    Copy { to: Slot, from: Slot },
    /// `to = left operator right` on integers, where the result must lie within `bounds`.
    Integer { to: Slot, operator: Binary, left: Slot, right: Slot, bounds: (i64, i64) },
    /// `to = left operator right` on doubles.
    Double { to: Slot, operator: Binary, left: Slot, right: Slot },
    /// `to = left relation right`.
    Compare { to: Slot, relation: Relation, left: Slot, right: Slot },
    /// `to = &variable`.
    Address { to: Slot, variable: Slot },
    /// `to = &array[index]`, where each element has `stride` cells.
    Index { to: Slot, array: Slot, index: Slot, bounds: (i64, i64), stride: u32 },
    /// The same for a dynamic array.
    DynamicIndex { to: Slot, array: Slot, index: Slot, stride: u64 },
    /// `to = &record.field`, for a field outside any variant.
    Field { to: Slot, record: Slot, offset: u64 },
    /// `to = *address`.
    Load { to: Slot, address: Slot },
    /// `*address = from`.
    Store { address: Slot, from: Slot },
    /// `check value in low..high`.
    Check { value: Slot, low: Slot, high: Slot },
    /// `goto target`.
    Jump { target: usize },
    /// `if left relation right goto target`.
    Branch { relation: Relation, left: Slot, right: Slot, target: usize },
    /// `base = &variable`, `to = &base[index]`, and perhaps a use of `*to`.
    Element {
        variable: Slot,
        base: Slot,
        to: Slot,
        index: Slot,
        bounds: (i64, i64),
        stride: usize,
        then: ElementUse,
    },
    /// `through = left operator right`, `check through`, `to = through`.
    Assign {
        through: Slot,
        operator: Binary,
        left: Slot,
        right: Slot,
        bounds: (i64, i64),
        to: Slot,
    },
    /// `if counter relation last goto end`, `counter = counter + step`, `goto top`.
    Count {
        counter: Slot,
        relation: Relation,
        last: Slot,
        end: usize,
        step: i64,
        bounds: (i64, i64),
        top: usize,
    },
}

/// What [`Op::Element`] does with the element whose address it has found.
#[derive(Clone, Copy)]
pub(super) enum ElementUse {
    /// It leaves that to the next op.
    Nothing,
    /// A load into this slot.
    Load(Slot),
    /// A store from this slot.
    Store(Slot),
    /// A load, and a branch on how it compares with a constant.
    Test { to: Slot, relation: Relation, right: i64, target: usize },
}

pub(super) fn compile(program: &Program, layout: &Layout) -> Code {
    let mut code = Code { routines: Vec::new(), labels: HashMap::new() };
    for routine in &program.routines {
        let mut next = routine.code.len();
        for (index, instruction) in routine.code.iter().enumerate().rev() {
            match instruction {
                Instruction::Label { label } => _ = code.labels.insert(*label, next),
                _ => next = index,
            }
        }
        let op = |instruction| code.op(instruction, program, layout);
        let mut ops: Vec<_> = routine.code.iter().map(op).collect();
        for at in 0..ops.len() {
            if let Some(fused) = fuse(&ops[at..], program) {
                ops[at] = fused;
            }
        }
        code.routines.push(ops);
    }
    code
}

/// One op for the first few of these, if they are of a common shape.
fn fuse(ops: &[Op], program: &Program) -> Option<Op> {
    let constant = |slot: Slot| match program.constants.get(slot.offset as usize)?.value {
        Literal::Ordinal(value) if slot.level == 0 => Some(value),
        _ => None,
    };

    match *ops {
        [
            Op::Address { to: base, variable },
            Op::Index { to, array, index, bounds, stride },
            ref next,
            ..,
        ] if array == base => {
            let then = match *next {
                Op::Load { to: loaded, address } if address == to => match ops.get(3) {
                    Some(&Op::Branch { relation, left, right, target }) if left == loaded => {
                        let test = |right| ElementUse::Test { to: loaded, relation, right, target };
                        constant(right).map_or(ElementUse::Load(loaded), test)
                    }
                    _ => ElementUse::Load(loaded),
                },
                Op::Store { address, from } if address == to => ElementUse::Store(from),
                _ => ElementUse::Nothing,
            };
            Some(Op::Element { variable, base, to, index, bounds, stride: stride as usize, then })
        }
        [
            Op::Integer { to: through, operator, left, right, bounds },
            Op::Check { value, low, high },
            Op::Copy { to, from },
            ..,
        ] if value == through && from == through => {
            let bounds = (bounds.0.max(constant(low)?), bounds.1.min(constant(high)?));
            Some(Op::Assign { through, operator, left, right, bounds, to })
        }
        [
            Op::Branch { relation, left: counter, right: last, target: end },
            Op::Integer { to, operator, left, right, bounds },
            Op::Jump { target: top },
            ..,
        ] if to == counter && left == counter => {
            let step = match operator {
                Binary::Add => constant(right)?,
                Binary::Subtract => constant(right)?.checked_neg()?,
                _ => return None,
            };
            Some(Op::Count { counter, relation, last, end, step, bounds, top })
        }
        _ => None,
    }
}

impl Code {
    /// The index of the first instruction after a label that is not itself a label.
    pub(super) fn after(&self, label: Label) -> usize {
        self.labels[&label]
    }

    fn op(&self, instruction: &Instruction, program: &Program, layout: &Layout) -> Op {
        use Instruction as I;
        let slot = |operand: Operand| layout.slot(operand);
        // The main loop must see each counted reference that is lost.
        let is_simple = |operand: Operand| {
            let ty = &program[program.type_of(operand)];
            !is_structure(ty) && *ty != Type::Counted
        };
        match *instruction {
            I::Convert { to, value } => {
                match (&program[program.type_of(value)], &program[program[to].ty]) {
                    (&Type::Pointer { target: from }, &Type::Pointer { target })
                        if keeps_address(program, layout, from, target) =>
                    {
                        Op::Field { to: layout.slot(to), record: slot(value), offset: 0 }
                    }
                    _ => Op::Slow,
                }
            }
            I::Copy { to, value } if is_simple(value) => {
                Op::Copy { to: layout.slot(to), from: slot(value) }
            }
            I::Binary { to, operator, left, right } => {
                let (ty, to) = (&program[program[to].ty], layout.slot(to));
                let (left, right) = (slot(left), slot(right));
                match (ty.bounds(), operator) {
                    (_, Binary::Shl | Binary::Shr | Binary::In) => Op::Slow,
                    (Some(bounds), _) => Op::Integer { to, operator, left, right, bounds },
                    _ if *ty == (Type::Real { precision: Precision::Double }) => {
                        Op::Double { to, operator, left, right }
                    }
                    _ => Op::Slow,
                }
            }
            I::Compare { to, relation, left, right } => {
                Op::Compare { to: layout.slot(to), relation, left: slot(left), right: slot(right) }
            }
            I::Address { to, variable } => {
                Op::Address { to: layout.slot(to), variable: layout.slot(variable) }
            }
            I::Index { to, array, index } => {
                let ty = &program[program.target_of(array)];
                let (to, array, index) = (layout.slot(to), slot(array), slot(index));
                let stride = ty.inner().map_or(0, |element| layout.size(element));
                match *ty {
                    Type::Array { index: range, .. } => {
                        let stride = stride.try_into().unwrap_or(u32::MAX);
                        Op::Index { to, array, index, bounds: program.bounds(range), stride }
                    }
                    Type::DynamicArray { .. } => Op::DynamicIndex { to, array, index, stride },
                    _ => Op::Slow,
                }
            }
            I::Field { to, record, field, .. } => {
                let (ty, to) = (program.target_of(record), layout.slot(to));
                match &program[ty] {
                    Type::Record { fields, .. } if fields[field].variant.is_none() => {
                        Op::Field { to, record: slot(record), offset: layout.field(ty, field) }
                    }
                    _ => Op::Slow,
                }
            }
            I::Load { to, address } if is_simple(to.into()) => {
                Op::Load { to: layout.slot(to), address: slot(address) }
            }
            I::Store { address, value } if is_simple(value) => {
                Op::Store { address: slot(address), from: slot(value) }
            }
            I::Check { value, low, high, .. } => {
                Op::Check { value: slot(value), low: slot(low), high: slot(high) }
            }
            I::Label { label: target } | I::Jump { target } => {
                Op::Jump { target: self.after(target) }
            }
            I::Branch { relation, left, right, target } => {
                let target = self.after(target);
                Op::Branch { relation, left: slot(left), right: slot(right), target }
            }
            _ => Op::Slow,
        }
    }
}
