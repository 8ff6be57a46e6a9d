//! What an instruction reads and writes by name, and where it may go. `flow` adds what it may do
//! through pointers and calls.

use super::{
    Binary, Builtin, Callee, Helper, Instruction, Label, Operand, Program, Type, Unary, VariableId,
};

/// The operands of an instruction, as shared or as mutable references.
macro_rules! operands {
    ($instruction:expr) => {{
        use Instruction as I;
        let (fixed, arguments) = match $instruction {
            I::Copy { value: only, .. }
            | I::Convert { value: only, .. }
            | I::Unary { value: only, .. }
            | I::Field { record: only, .. }
            | I::Load { address: only, .. }
            | I::Switch { value: only, .. } => ([Some(only), None, None], None),
            I::Binary { left, right, .. }
            | I::Compare { left, right, .. }
            | I::Branch { left, right, .. }
            | I::Index { array: left, index: right, .. }
            | I::Offset { base: left, count: right, .. }
            | I::Store { address: left, value: right } => ([Some(left), Some(right), None], None),
            I::Move { target: first, source: second, count: third }
            | I::Check { value: first, low: second, high: third, .. } => {
                ([Some(first), Some(second), Some(third)], None)
            }
            I::Call { callee: Callee::Closure(closure), arguments, .. } => {
                ([Some(closure), None, None], Some(arguments))
            }
            I::Call { arguments, .. } => ([None, None, None], Some(arguments)),
            I::Address { .. }
            | I::Label { .. }
            | I::Jump { .. }
            | I::Leave { .. }
            | I::Closure { .. }
            | I::Return
            | I::Catch { .. } => ([None, None, None], None),
        };
        fixed.into_iter().flatten().chain(arguments.into_iter().flatten())
    }};
}

impl Instruction {
    /// Its operands, from left to right. The variable of `&x` is none, since it is not read.
    pub fn operands(&self) -> impl Iterator<Item = Operand> {
        operands!(self).copied()
    }

    /// The same, for a pass that replaces them.
    pub fn operands_mut(&mut self) -> impl Iterator<Item = &mut Operand> {
        operands!(self)
    }

    /// The variables among its operands. [`Effect`](crate::flow::Effect) has those that it may read
    /// through a pointer or in a call too.
    pub fn uses(&self) -> impl Iterator<Item = VariableId> {
        self.operands().filter_map(|operand| match operand {
            Operand::Variable(variable) => Some(variable),
            Operand::Constant(_) => None,
        })
    }

    /// The variable that takes its result.
    pub fn defines(&self) -> Option<VariableId> {
        match *self {
            Self::Copy { to, .. }
            | Self::Convert { to, .. }
            | Self::Unary { to, .. }
            | Self::Binary { to, .. }
            | Self::Compare { to, .. }
            | Self::Address { to, .. }
            | Self::Index { to, .. }
            | Self::Offset { to, .. }
            | Self::Field { to, .. }
            | Self::Load { to, .. }
            | Self::Closure { to, .. } => Some(to),
            Self::Call { to, .. } => to,
            _ => None,
        }
    }

    /// The labels that a `goto`, `if` or `switch` may go to.
    pub fn targets(&self) -> impl Iterator<Item = Label> {
        let (arms, last) = match self {
            Self::Jump { target } | Self::Branch { target, .. } => (&[][..], Some(*target)),
            Self::Switch { arms, otherwise, .. } => (&arms[..], *otherwise),
            _ => (&[][..], None),
        };
        arms.iter().map(|arm| arm.target).chain(last)
    }

    /// Whether the next instruction can follow it.
    pub fn falls_through(&self) -> bool {
        use Builtin::{AbstractCall, BadCast, Halt, Raise, Reraise};
        !matches!(
            self,
            Self::Jump { .. }
                | Self::Switch { .. }
                | Self::Leave { .. }
                | Self::Return
                | Self::Call {
                    callee: Callee::Builtin(Halt | Raise | Reraise | BadCast | AbstractCall),
                    ..
                }
        )
    }

    /// Whether it can raise an exception or a run-time error. Passing a limit does not count, nor
    /// does reading a variable that has no value.
    pub fn can_fail(&self, program: &Program) -> bool {
        let type_of = |operand: Operand| &program[program.type_of(operand)];
        match *self {
            Self::Copy { .. }
            | Self::Compare { .. }
            | Self::Address { .. }
            | Self::Label { .. }
            | Self::Jump { .. }
            | Self::Branch { .. }
            | Self::Leave { .. }
            | Self::Closure { .. }
            | Self::Return
            | Self::Catch { .. } => false,
            Self::Convert { to, value } => matches!(
                (type_of(to.into()), type_of(value)),
                (Type::Real { .. }, Type::Real { .. })
                    | (Type::String { .. }, Type::Pointer { .. })
            ),
            Self::Unary { to, operator, .. } => {
                operator != Unary::Not && type_of(to.into()).bounds().is_some()
            }
            Self::Binary { to, operator, .. } => match (type_of(to.into()), operator) {
                (Type::String { .. } | Type::Set { .. }, _) => operator == Binary::Range,
                (_, Binary::And | Binary::Or | Binary::Xor | Binary::Shl | Binary::Shr) => false,
                _ => true,
            },
            Self::Switch { otherwise, .. } => otherwise.is_none(),
            Self::Call { callee: Callee::Helper(helper), .. } => {
                !matches!(helper, Helper::Caught | Helper::CheckIo | Helper::Release)
            }
            _ => true,
        }
    }

    /// Whether it finds a field that lies in a variant, and so may change which variant is active.
    pub(crate) fn selects_variant(&self, program: &Program) -> bool {
        let &Self::Field { record, field, .. } = self else { return false };
        let ty = &program[program.target_of(record)];
        matches!(ty, Type::Record { fields, .. } if fields[field].variant.is_some())
    }
}
