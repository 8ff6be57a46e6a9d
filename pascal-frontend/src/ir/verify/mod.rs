//! [`verify`]: whether three-address code is well formed and well typed. `tables` checks what is
//! declared, `scopes` what each instruction names, and `code` its types, for which `signatures` says
//! what the run-time library takes.

mod code;
mod scopes;
mod signatures;
mod sorts;
mod tables;

use std::fmt;

use super::{ConstantId, Instruction, Operand, Printer, Program, RoutineId, TypeId, VariableId};

/// What is wrong with a program's code.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Invalid {
    /// Where.
    pub item: Item,
    /// The cause.
    pub message: String,
}

/// A part of a [`Program`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Item {
    /// The whole.
    Program,
    /// A type.
    Type(TypeId),
    /// A constant.
    Constant(ConstantId),
    /// A variable.
    Variable(VariableId),
    /// A routine.
    Routine(RoutineId),
    /// The instruction with this index in a routine's code.
    Instruction(RoutineId, usize),
}

/// A check whose place is not yet known.
type Check<T = ()> = Result<T, String>;

/// Checks that every id and label exists and is in scope, and that every operand, argument and result
/// has a type that suits. A program that passes can be printed, analysed and run.
///
/// What a cast pointer points to, and what a closure takes, are checked only as the program runs.
///
/// # Errors
///
/// The first fault that it finds.
pub fn verify(program: &Program) -> Result<(), Invalid> {
    tables::verify(program)?;
    scopes::verify(program)?;
    code::verify(program)
}

impl Item {
    fn check<T>(self, check: Check<T>) -> Result<T, Invalid> {
        check.map_err(|message| Invalid { item: self, message })
    }
}

fn each_instruction(
    program: &Program,
    mut check: impl FnMut(RoutineId, &Instruction) -> Check,
) -> Result<(), Invalid> {
    for (id, routine) in program.each_routine() {
        for (at, instruction) in routine.code.iter().enumerate() {
            Item::Instruction(id, at).check(check(id, instruction))?;
        }
    }
    Ok(())
}

/// An operand as the text form has it. This takes time for the whole program, so is only for a message.
fn quote(program: &Program, operand: Operand) -> String {
    format!("`{:.60}`", Printer::new(program).operand(operand))
}

fn require(holds: bool, message: impl FnOnce() -> String) -> Check {
    if holds { Ok(()) } else { Err(message()) }
}

/// The entry with this index in a table of `what`.
fn entry<'t, T>(table: &'t [T], index: usize, what: &str) -> Check<&'t T> {
    table.get(index).ok_or_else(|| match table.len() {
        0 => format!("there is no {what} {index}, nor any other"),
        count => format!("there is no {what} {index}: the last is {}", count - 1),
    })
}

impl fmt::Display for Item {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Program => out.write_str("the program"),
            Self::Type(id) => write!(out, "type {}", id.0),
            Self::Constant(id) => write!(out, "constant {}", id.0),
            Self::Variable(id) => write!(out, "variable {}", id.0),
            Self::Routine(id) => write!(out, "routine {}", id.0),
            Self::Instruction(id, at) => write!(out, "instruction {at} of routine {}", id.0),
        }
    }
}

impl fmt::Display for Invalid {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "in {}: {}", self.item, self.message)
    }
}

impl std::error::Error for Invalid {}
