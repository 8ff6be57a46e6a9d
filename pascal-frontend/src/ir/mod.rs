//! Three-address code: what [`lower`] makes of a checked tree, and [`run`](crate::run) interprets.
//!
//! A [`Program`] is four tables, of types, constants, variables and routines, and can be indexed
//! by the id of each. A routine is a list of [`Instruction`]s. `Display` gives the text form, and
//! `Serialize` the JSON form.
//!
//! - Every variable and constant has a type. Its layout in memory is the back end's choice.
//! - Every argument is passed by value. A `var` parameter is a pointer. A conformant or open array
//!   is a pointer to its first element, and then the two bounds of each dimension.
//! - An instruction may name a variable of any routine that encloses its own.
//! - Every range check is an instruction, but for that of [`Instruction::Index`].

mod instruction;
mod json;
mod lower;
mod real;
mod spelling;
mod text;
mod types;
mod uses;

pub use instruction::{Arm, Binary, Callee, Helper, Instruction, Operand, Relation, Unary};
pub use lower::lower;
pub use real::Real;
pub(crate) use real::{Digits, raise};
use serde::Serialize;
pub(crate) use spelling::quoted;
pub(crate) use text::Printer;
pub use types::{Field, Ordinal, Precision, Type, Variant, VariantPart};

pub use crate::checked::Builtin;
use crate::{Rules, Sources, Span};

/// A program in three-address code.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Program {
    /// The files that the spans point into.
    pub sources: Sources,
    /// The rules of its dialect.
    pub rules: Rules,
    /// Every type. Only a pointer refers to a type that comes after it.
    pub types: Vec<Type>,
    /// Every constant.
    pub constants: Vec<Constant>,
    /// Every variable. The first three are standard input, output and error.
    pub variables: Vec<Variable>,
    /// The main program, then every procedure and function, each after the one that encloses it.
    pub routines: Vec<Routine>,
    /// The variables named in the heading, less `input` and `output`.
    pub parameters: Vec<VariableId>,
    /// The `SizeOf` of each type that the source has. Those come first in `types`.
    pub(crate) sizes: Vec<u64>,
}

/// The main program, a procedure or a function.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Routine {
    /// The name as declared. Two routines may have the same.
    pub name: String,
    /// The routine that encloses it.
    pub parent: Option<RoutineId>,
    /// How many routines enclose it.
    pub depth: u32,
    /// The variables that take the arguments.
    pub parameters: Vec<VariableId>,
    /// The variable whose value it returns.
    pub result: Option<VariableId>,
    /// Its other variables, temporaries among them.
    pub locals: Vec<VariableId>,
    /// The instructions. The last is [`Instruction::Return`].
    pub code: Vec<Instruction>,
    /// For each instruction, the source that it comes from.
    pub spans: Vec<Span>,
    /// Whether it is the front-end's own, such as `TObject.Free`.
    pub is_library: bool,
}

/// A variable. It starts with no value, or as zero unless [`Rules::stops_on_undefined`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Variable {
    /// The name as declared. A temporary has none.
    pub name: Option<String>,
    /// Its type.
    #[serde(rename = "type")]
    pub ty: TypeId,
    /// The routine of which each activation has one.
    pub routine: RoutineId,
}

/// A value known before the program runs.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
#[non_exhaustive]
pub struct Constant {
    /// Its type.
    #[serde(rename = "type")]
    pub ty: TypeId,
    /// Its value.
    pub value: Literal,
}

/// The value of a constant.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Literal {
    /// The number of a value of an ordinal type.
    Ordinal(i64),
    /// A real.
    Real(Real),
    /// The bytes of a string.
    String(Vec<u8>),
    /// The members of a set, in order.
    Set(Vec<u8>),
    /// A pointer, routine or dynamic array that refers to nothing.
    Nil,
    /// A `qword` above the greatest `int64`.
    Large(u64),
}

/// A place in the code. No two routines share one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
pub struct Label(u32);

impl Label {
    /// Its number.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

crate::ids::ids! {
    #[derive(Serialize)]
    TypeId in types: Type, ConstantId in constants: Constant,
    VariableId in variables: Variable, RoutineId in routines: Routine
}

impl RoutineId {
    /// The main program.
    pub const MAIN: Self = Self(0);
}

impl Routine {
    /// Its parameters, its result and its other variables.
    pub fn variables(&self) -> impl Iterator<Item = VariableId> {
        self.parameters.iter().chain(&self.result).chain(&self.locals).copied()
    }
}

impl Program {
    /// Every routine with its id.
    pub fn each_routine(&self) -> impl Iterator<Item = (RoutineId, &Routine)> {
        (0..).map(RoutineId).zip(&self.routines)
    }

    /// The index of the Pascal file, and the line in it, that an instruction with this span comes from.
    pub(crate) fn origin(&self, span: Span) -> (usize, u32) {
        (span.file.index(), self.sources.line(span))
    }

    /// The type of an operand.
    pub fn type_of(&self, operand: impl Into<Operand>) -> TypeId {
        match operand.into() {
            Operand::Variable(variable) => self[variable].ty,
            Operand::Constant(constant) => self[constant].ty,
        }
    }

    /// The type of what an operand points to.
    ///
    /// # Panics
    ///
    /// If its type has no [`Type::inner`].
    pub fn target_of(&self, address: impl Into<Operand>) -> TypeId {
        self[self.type_of(address)].inner().expect("the operand is an address")
    }

    /// The least and greatest values of an ordinal type; for any other, those of `i64`.
    pub(crate) fn bounds(&self, ty: TypeId) -> (i64, i64) {
        self[ty].bounds().unwrap_or((i64::MIN, i64::MAX))
    }
}
