//! The sizes of types and the offsets of variables and fields, counted in cells, which `run_on`
//! works out before the program starts. A record is its fields, then a selector cell for each
//! variant part; variants do not overlap. Sizes saturate, so a type that is too large fails only
//! when a variable of it is made.

use crate::MAX_NESTING;
use crate::ir::{Operand, Program, Type, TypeId};

pub(super) struct Layout {
    sizes: Vec<u64>,
    /// For each record type, the offsets of its fields and then of its selectors.
    offsets: Vec<Vec<u64>>,
    slots: Vec<Slot>,
    /// For each routine, the size of its frame. Parameters come first, in order.
    pub(super) frames: Vec<u64>,
}

/// A cell of the stack, from the start of the frame that is visible at a level of nesting.
///
/// Level 0 is the constants, at the bottom of the stack, and level 1 the main program.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Slot {
    pub(super) level: u32,
    pub(super) offset: u32,
}

/// For each level of nesting, the start in the stack of the frame that is visible there.
pub(super) struct Display(pub(super) [usize; LEVELS]);

/// A power of two, so that a mask can stand for a test of the level.
const LEVELS: usize = (MAX_NESTING + 2).next_power_of_two();

impl Display {
    pub(super) fn new(constants: usize) -> Self {
        Self(std::array::from_fn(|level| if level == 0 { 0 } else { constants }))
    }

    /// The index of a slot's cell in the stack.
    #[inline(always)]
    pub(super) fn index(&self, slot: Slot) -> usize {
        self.0[slot.level as usize % LEVELS] + slot.offset as usize
    }
}

impl Layout {
    pub(super) fn new(program: &Program) -> Self {
        let (mut sizes, mut offsets) = (Vec::<u64>::new(), Vec::new());
        for ty in &program.types {
            let mut starts = Vec::new();
            let size = match ty {
                Type::Array { index, element } => {
                    length(program.bounds(*index)).saturating_mul(sizes[element.index()])
                }
                Type::Record { fields, parts, .. } => {
                    let fields = fields.iter().map(|field| sizes[field.ty.index()]);
                    let end = fields.chain(parts.iter().map(|_| 1)).fold(0u64, |start, size| {
                        starts.push(start);
                        start.saturating_add(size)
                    });
                    // Even an empty record has a cell, so that every variable has an address.
                    end.max(1)
                }
                _ => 1,
            };
            sizes.push(size);
            offsets.push(starts);
        }
        let mut slots = vec![Slot::default(); program.variables.len()];
        let frames = program.routines.iter().map(|routine| {
            let variables = routine.parameters.iter().chain(&routine.result).chain(&routine.locals);
            variables.fold(0u64, |start, &variable| {
                let offset = start.try_into().unwrap_or(u32::MAX);
                slots[variable.index()] = Slot { level: routine.depth + 1, offset };
                start.saturating_add(sizes[program[variable].ty.index()])
            })
        });
        Self { frames: frames.collect(), sizes, offsets, slots }
    }

    pub(super) fn size(&self, ty: TypeId) -> u64 {
        self.sizes[ty.index()]
    }

    pub(super) fn field(&self, record: TypeId, field: usize) -> u64 {
        self.offsets[record.index()][field]
    }

    /// The offset of the selector of a part of a record that has so many fields.
    pub(super) fn selector(&self, record: TypeId, fields: usize, part: usize) -> u64 {
        self.field(record, fields + part)
    }

    #[inline]
    pub(super) fn slot(&self, operand: impl Into<Operand>) -> Slot {
        match operand.into() {
            Operand::Variable(variable) => self.slots[variable.index()],
            Operand::Constant(constant) => Slot { level: 0, offset: constant.0 },
        }
    }
}

/// How many values lie between two bounds.
pub(super) fn length((low, high): (i64, i64)) -> u64 {
    high.abs_diff(low).saturating_add(1)
}

/// Whether a value of the type is a run of cells, any of which may be undefined.
pub(super) fn is_structure(ty: &Type) -> bool {
    matches!(ty, Type::Array { .. } | Type::Record { .. })
}
