//! The sizes of types and the offsets of variables and fields, counted in cells, which `run_on`
//! works out before the program starts. A record is its fields, then a selector cell for each
//! variant part; variants do not overlap. Sizes saturate, so a type that is too large fails only
//! when a variable of it is made.
//!
//! A variable has one of three homes. An integer, double or pointer that needs no address has
//! registers.
//! A small value that is never wanted across a call has one cell for all activations, beside the
//! constants. Any other has cells in its routine's frame.

use super::registers::{Content, Register, UNSET};
use super::usage::Usage;
use crate::MAX_NESTING;
use crate::ir::{Operand, Precision, Program, RoutineId, Type, TypeId, VariableId};

/// The registers after these are left for constants.
const MAX_VARIABLE_REGISTERS: usize = 48_000;

pub(super) struct Layout {
    sizes: Vec<u64>,
    /// For each record type, the offsets of its fields and then of its selectors.
    offsets: Vec<Vec<u64>>,
    /// Each variable's first cell. One that has a register passes through it on the general path.
    slots: Vec<Slot>,
    registers: Vec<Option<(Register, Content)>>,
    /// How many registers have been given out.
    pub(super) register_count: usize,
    /// How many cells lie under the main program's frame.
    pub(super) fixed_cells: usize,
    pub(super) frames: Vec<FrameLayout>,
    /// For each routine, the registers that may be read before they are set, less the parameters.
    pub(super) blank: Vec<Box<[Register]>>,
    pub(super) usage: Usage,
}

/// What each activation of a routine needs.
#[derive(Clone, Copy)]
pub(super) struct FrameLayout {
    pub(super) routine: RoutineId,
    pub(super) cells: u64,
    /// Its level in the [`Display`].
    pub(super) level: u32,
    pub(super) first_saved: Register,
    /// How many registers a call saves.
    pub(super) saved: u16,
}

/// Where a variable is.
#[derive(Clone, Copy)]
pub(super) enum Home {
    Register(Register),
    Cell(Slot),
}

/// A cell of the stack, from the start of the frame that is visible at a level of nesting.
///
/// Level 0 is the fixed cells, at the bottom of the stack, and level 1 the main program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Slot {
    pub(super) level: u32,
    pub(super) offset: u32,
}

/// For each level of nesting, the start in the stack of the frame that is visible there.
pub(super) struct Display(pub(super) [usize; LEVELS]);

/// A power of two, so that a mask can stand for a test of the level.
pub(super) const LEVELS: usize = (MAX_NESTING + 2).next_power_of_two();

impl Display {
    pub(super) fn new(fixed_cells: usize) -> Self {
        Self(std::array::from_fn(|level| if level == 0 { 0 } else { fixed_cells }))
    }

    /// The index of a slot's cell in the stack.
    #[inline(always)]
    pub(super) fn index(&self, slot: Slot) -> usize {
        self.0[slot.level as usize % LEVELS] + slot.offset as usize
    }
}

impl Layout {
    pub(super) fn new(program: &Program) -> Self {
        Self::with_usage(program, Usage::new(program))
    }

    pub(super) fn with_usage(program: &Program, usage: Usage) -> Self {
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
        let mut layout = Self {
            sizes,
            offsets,
            slots: vec![Slot::default(); program.variables.len()],
            registers: vec![None; program.variables.len()],
            register_count: Register::NAMED.0.into(),
            fixed_cells: program.constants.len(),
            frames: Vec::new(),
            blank: Vec::new(),
            usage,
        };
        (0..program.routines.len() as u32).for_each(|id| layout.house(program, RoutineId(id)));
        layout
    }

    /// Gives each of a routine's variables its home.
    fn house(&mut self, program: &Program, id: RoutineId) {
        let routine = &program[id];
        let inner = routine.result.iter().chain(&routine.locals);
        let mut variables: Vec<_> = routine
            .parameters
            .iter()
            .map(|&it| (it, true))
            .chain(inner.map(|&it| (it, false)))
            .collect();
        // The registers to be saved lie together.
        variables.sort_by_key(|(it, _)| !self.usage.variables[it.index()].outlives_call());
        let (level, first) = (routine.depth + 1, Register(self.register_count as u16));
        let (mut cells, mut saved, mut blank) = (0u64, 0, Vec::new());
        for (variable, is_parameter) in variables {
            let (facts, ty) = (self.usage.variables[variable.index()], program[variable].ty);
            let register = if facts.needs_cell { None } else { self.new_register(program, ty) };
            for register in register.iter().flat_map(|&(first, content)| content.registers(first)) {
                saved += u16::from(facts.outlives_call());
                blank.extend((facts.is_live_on_entry() && !is_parameter).then_some(register));
            }
            let is_fleeting = !(is_parameter || facts.outlives_call() || facts.is_live_on_entry());
            let slot = if register.is_some() || is_fleeting && is_small(&program[ty]) {
                self.fixed_cells += 1;
                Slot { level: 0, offset: self.fixed_cells as u32 - 1 }
            } else {
                let offset = cells.try_into().unwrap_or(u32::MAX);
                cells = cells.saturating_add(self.size(ty));
                Slot { level, offset }
            };
            (self.slots[variable.index()], self.registers[variable.index()]) = (slot, register);
        }
        // Calls have code of their own for a few numbers. The extra registers are the routine's own,
        // or else nobody's.
        saved = if saved == 0 || saved > 8 { saved } else { saved.next_power_of_two().max(2) };
        self.register_count = self.register_count.max((first.0 + saved).into());
        self.frames.push(FrameLayout { routine: id, cells, level, first_saved: first, saved });
        self.blank.push(blank.into());
    }

    /// A register for a value of this type, if it fits in one and any are left.
    fn new_register(&mut self, program: &Program, ty: TypeId) -> Option<(Register, Content)> {
        let content = match program[ty] {
            ref ty if ty.is_large() => return None,
            Type::Ordinal { high: UNSET.., .. } if program.rules.stops_on_undefined => {
                return None;
            }
            Type::Ordinal { .. } => Content::Integer,
            Type::Real { precision: Precision::Single | Precision::Double } => Content::Double,
            Type::Pointer { .. } => Content::Pointer,
            _ => return None,
        };
        if self.register_count >= MAX_VARIABLE_REGISTERS {
            return None;
        }
        let register = Register(self.register_count as u16);
        self.register_count += content.registers(register).count();
        Some((register, content))
    }

    #[inline]
    pub(super) fn register(&self, variable: VariableId) -> Option<(Register, Content)> {
        self.registers[variable.index()]
    }

    pub(super) fn home(&self, variable: VariableId) -> Home {
        match self.register(variable) {
            Some((register, _)) => Home::Register(register),
            None => Home::Cell(self.slot(variable)),
        }
    }

    /// Whether a variable is a temporary string, which is emptied after its last use so that the
    /// variable with which it shares its bytes can change them without a copy.
    #[inline]
    pub(super) fn is_emptied(program: &Program, variable: VariableId) -> bool {
        program[variable].name.is_none()
            && matches!(program[program[variable].ty], Type::String { capacity: None })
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

/// Whether a value of the type may be left behind in a cell, with no harm but a few bytes.
fn is_small(ty: &Type) -> bool {
    use Type::{Ordinal, Pointer, Real, Routine, Set};
    matches!(ty, Ordinal { .. } | Real { .. } | Set { .. } | Pointer { .. } | Routine)
}

/// How many values lie between two bounds.
pub(super) fn length((low, high): (i64, i64)) -> u64 {
    high.abs_diff(low).saturating_add(1)
}

/// Whether a value of the type is a run of cells, any of which may be undefined.
pub(super) fn is_structure(ty: &Type) -> bool {
    matches!(ty, Type::Array { .. } | Type::Record { .. })
}
