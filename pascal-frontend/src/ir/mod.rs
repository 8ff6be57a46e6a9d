//! Three-address code: what [`lower`] makes of a checked tree, and [`run`](crate::run) interprets.
//!
//! A [`Program`] is four tables, of types, constants, variables and routines, and can be indexed
//! by the id of each. A routine is a list of [`Instruction`]s. `Display` gives the text form, and
//! `Serialize` the JSON form, which [`from_json`] reads. A [`Builder`] makes or changes a program,
//! and [`verify`] checks one.
//!
//! - Every variable and constant has a type. Its layout in memory is the back end's choice.
//! - Every argument is passed by value. A `var` parameter is a pointer. A conformant or open array
//!   is a pointer to its first element, and then the two bounds of each dimension.
//! - An instruction may name a variable of any routine that encloses its own.
//! - Every range check is an instruction, but for that of [`Instruction::Index`].

mod builder;
mod instruction;
mod json;
mod lower;
mod real;
mod sizes;
mod spelling;
mod text;
mod types;
mod uses;
mod verify;

use std::sync::Arc;

pub use builder::Builder;
pub use instruction::{Arm, Binary, Callee, Helper, Instruction, Operand, Relation, Unary};
pub use json::{JsonError, from_json};
pub use lower::lower;
pub use real::Real;
pub(crate) use real::{Digits, raise};
use serde::Serialize;
use spelling::is_unprintable;
pub(crate) use spelling::quoted;
pub(crate) use text::Printer;
pub use types::{Field, Ordinal, Precision, Type, Variant, VariantPart};
pub use verify::{Invalid, Item, verify};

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
    /// The `SizeOf` of each type.
    pub(crate) sizes: Vec<u64>,
    /// If it was read from JSON, which is then its only source.
    origins: Option<Arc<json::Origins>>,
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
#[derive(Clone, Debug, Eq, Serialize)]
#[non_exhaustive]
pub struct Constant {
    /// Its type.
    #[serde(rename = "type")]
    pub ty: TypeId,
    /// Its value.
    pub value: Literal,
}

/// The reals 0 and -0 are equal, but are written differently, so they are two constants.
impl PartialEq for Constant {
    fn eq(&self, other: &Self) -> bool {
        let is_negative =
            |value: &Literal| matches!(value, Literal::Real(real) if real.is_sign_negative());
        (self.ty, &self.value, is_negative(&self.value))
            == (other.ty, &other.value, is_negative(&other.value))
    }
}

impl std::hash::Hash for Constant {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        (self.ty, &self.value).hash(state);
    }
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

impl VariableId {
    /// Standard input.
    pub const INPUT: Self = Self(0);
    /// Standard output.
    pub const OUTPUT: Self = Self(1);
    /// Standard error.
    pub const ERROR: Self = Self(2);
}

impl Routine {
    /// A routine with no variables and no code.
    fn empty(name: String, parent: Option<RoutineId>, depth: u32) -> Self {
        let (parameters, result, locals, code, spans) = Default::default();
        Self { name, parent, depth, parameters, result, locals, code, spans, is_library: false }
    }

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

    /// The path of the Pascal file, and the line in it, that an instruction with this span comes from.
    /// For a program that was read from JSON, these are what the JSON says.
    pub fn source_line(&self, span: Span) -> (&str, u32) {
        let (file, line) = self.origin(span);
        (self.source_names().nth(file).unwrap_or_default(), line)
    }

    /// The same, with the file as an index in [`Self::source_names`].
    pub(crate) fn origin(&self, span: Span) -> (usize, u32) {
        match &self.origins {
            Some(origins) => origins.lines.get(&span.start).copied().unwrap_or((0, 1)),
            None => (span.file.index(), self.sources.line(span)),
        }
    }

    /// The paths of the Pascal files.
    pub(crate) fn source_names(&self) -> impl Iterator<Item = &str> {
        let named = self.origins.iter().flat_map(|origins| &origins.files).map(String::as_str);
        named.chain(self.sources.files().map(|file| file.name()).filter(|_| self.origins.is_none()))
    }

    /// A program whose tables are empty.
    fn empty(sources: Sources, rules: Rules) -> Self {
        let (types, constants, variables, routines, parameters, sizes) = Default::default();
        Self {
            sources,
            rules,
            types,
            constants,
            variables,
            routines,
            parameters,
            sizes,
            origins: None,
        }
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
