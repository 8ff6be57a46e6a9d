//! [`Builder`]: makes or changes three-address code, for a front-end or a pass written in Rust.

use std::collections::HashMap;

use super::sizes::BYTE;
use super::{
    Constant, ConstantId, Field, Instruction, Invalid, Label, Literal, Operand, Ordinal, Program,
    Routine, RoutineId, Type, TypeId, Variable, VariableId, verify,
};
use crate::{Dialect, Rules, SourceFile, Sources, Span};

/// A program in the making. Variables and instructions go to the current routine, which at first is
/// the main program. Nothing is checked until [`finish`](Self::finish).
///
/// ```
/// use retract_pascal::ir::{Binary, Builder, Builtin, Callee, Instruction, VariableId};
/// use retract_pascal::{Dialect, run};
///
/// let mut code = Builder::new("answer", Dialect::Fpc);
/// let integer = code.integer_type();
/// let (to, left, right) = (code.variable("n", integer), code.integer(6), code.integer(7));
/// code.emit(Instruction::Binary { to, operator: Binary::Multiply, left, right });
/// let arguments = vec![code.address(VariableId::OUTPUT), to.into()];
/// code.emit(Instruction::Call { to: None, callee: Callee::Builtin(Builtin::WriteText), arguments });
/// let program = code.finish()?;
///
/// let mut output = Vec::new();
/// run::run(&program, &run::Options::default(), run::Console::new(&b""[..], &mut output)).unwrap();
/// assert_eq!(output, b"42");
/// # Ok::<(), retract_pascal::ir::Invalid>(())
/// ```
#[derive(Clone, Debug)]
pub struct Builder {
    program: Program,
    types: HashMap<Type, TypeId>,
    constants: HashMap<Constant, ConstantId>,
    label_count: u32,
    routine: RoutineId,
    span: Span,
}

impl Builder {
    /// A program with only its standard files. The dialect chooses how it reads and writes, and
    /// whether its variables start as zero.
    pub fn new(name: &str, dialect: Dialect) -> Self {
        let mut sources = Sources::default();
        sources.add(SourceFile::new(name, ""));
        let mut program = Program::empty(sources, Rules::of(dialect));
        program.routines.push(Routine::empty(name.to_owned(), None, 0));
        let mut builder = Self::from(program);
        builder.ty(BYTE);
        let text = builder.ty(Type::Text);
        for name in ["input", "output", "stderr"] {
            builder.variable(name, text);
        }
        builder
    }

    /// The program so far.
    pub fn program(&self) -> &Program {
        &self.program
    }

    /// Ends with `return` each routine that does not, and verifies the program.
    ///
    /// # Errors
    ///
    /// The first that [`verify`] finds.
    pub fn finish(mut self) -> Result<Program, Invalid> {
        for routine in &mut self.program.routines {
            if routine.code.last() != Some(&Instruction::Return) {
                routine.code.push(Instruction::Return);
                routine.spans.push(routine.spans.last().copied().unwrap_or_default());
            }
        }
        verify(&self.program).map(|()| self.program)
    }

    /// The id of a type, which is added unless it is there.
    pub fn ty(&mut self, ty: Type) -> TypeId {
        *self.types.entry(ty).or_insert_with_key(|ty| self.program.add_type(ty.clone()))
    }

    /// `int64`.
    pub fn integer_type(&mut self) -> TypeId {
        self.ty(Type::Ordinal { of: Ordinal::Integer, low: i64::MIN, high: i64::MAX, bits: 64 })
    }

    /// A packed record with these fields.
    pub fn record_type(&mut self, name: &str, fields: &[(&str, TypeId)]) -> TypeId {
        let fields = fields.iter().scan(0u64, |end, &(name, ty)| {
            let size = self.program.sizes.get(ty.index()).copied().unwrap_or(0);
            let offset = std::mem::replace(end, end.saturating_add(size));
            Some(Field { name: name.to_owned(), ty, variant: None, offset })
        });
        self.ty(Type::Record { name: name.to_owned(), fields: fields.collect(), parts: Vec::new() })
    }

    /// A constant, which is added unless it is there.
    pub fn constant(&mut self, ty: TypeId, value: Literal) -> Operand {
        let table = &mut self.program.constants;
        Operand::Constant(*self.constants.entry(Constant { ty, value }).or_insert_with_key(|new| {
            table.push(new.clone());
            ConstantId(table.len() as u32 - 1)
        }))
    }

    /// A constant of type `int64`.
    pub fn integer(&mut self, value: i64) -> Operand {
        let ty = self.integer_type();
        self.constant(ty, Literal::Ordinal(value))
    }

    /// Adds a routine within the current one, which stays current.
    pub fn routine(&mut self, name: &str) -> RoutineId {
        let depth = self.program[self.routine].depth + 1;
        self.program.routines.push(Routine::empty(name.to_owned(), Some(self.routine), depth));
        RoutineId(self.program.routines.len() as u32 - 1)
    }

    /// Makes a routine the current one.
    pub fn enter(&mut self, routine: RoutineId) {
        self.routine = routine;
    }

    /// Adds a variable.
    pub fn variable(&mut self, name: &str, ty: TypeId) -> VariableId {
        self.declare(Some(name), ty, |routine, id| routine.locals.push(id))
    }

    /// Adds a variable with no name.
    pub fn temporary(&mut self, ty: TypeId) -> VariableId {
        self.declare(None, ty, |routine, id| routine.locals.push(id))
    }

    /// Adds a parameter, after the others.
    pub fn parameter(&mut self, name: &str, ty: TypeId) -> VariableId {
        self.declare(Some(name), ty, |routine, id| routine.parameters.push(id))
    }

    /// Makes the routine a function, and gives the variable whose value it returns.
    pub fn result(&mut self, ty: TypeId) -> VariableId {
        let name = self.program[self.routine].name.clone();
        self.declare(Some(&name), ty, |routine, id| routine.result = Some(id))
    }

    /// A new label, for an [`Instruction::Label`] to place.
    pub fn label(&mut self) -> Label {
        self.label_count += 1;
        Label(self.label_count - 1)
    }

    /// Adds an instruction at the end of the code.
    pub fn emit(&mut self, instruction: Instruction) {
        let routine = &mut self.program.routines[self.routine.index()];
        routine.code.push(instruction);
        routine.spans.push(self.span);
    }

    /// Emits `&variable`, and gives the new temporary that takes it.
    pub fn address(&mut self, variable: VariableId) -> Operand {
        let ty = self.ty(Type::Pointer { target: self.program[variable].ty });
        let to = self.temporary(ty);
        self.emit(Instruction::Address { to, variable });
        to.into()
    }

    /// Replaces the code of a routine, which becomes current. `rewrite` gets each instruction with its
    /// index, and what it emits takes that one's place and source line.
    pub fn rewrite(
        &mut self,
        routine: RoutineId,
        mut rewrite: impl FnMut(&mut Self, usize, Instruction),
    ) {
        self.enter(routine);
        let Routine { code, spans, .. } = &mut self.program.routines[routine.index()];
        let old = std::iter::zip(std::mem::take(code), std::mem::take(spans));
        for (index, (instruction, span)) in old.enumerate() {
            self.span = span;
            rewrite(self, index, instruction);
        }
    }

    fn declare(
        &mut self,
        name: Option<&str>,
        ty: TypeId,
        list: impl FnOnce(&mut Routine, VariableId),
    ) -> VariableId {
        let (id, routine) = (VariableId(self.program.variables.len() as u32), self.routine);
        self.program.variables.push(Variable { name: name.map(str::to_owned), ty, routine });
        list(&mut self.program.routines[routine.index()], id);
        id
    }
}

/// Goes on from a program that is there already.
impl From<Program> for Builder {
    fn from(program: Program) -> Self {
        let code = program.routines.iter().flat_map(|routine| &routine.code);
        let labels = code.filter_map(|instruction| match instruction {
            Instruction::Label { label } => Some(label.0.saturating_add(1)),
            _ => None,
        });
        Self {
            types: program.types.iter().cloned().zip((0..).map(TypeId)).collect(),
            constants: program.constants.iter().cloned().zip((0..).map(ConstantId)).collect(),
            label_count: labels.max().unwrap_or(0),
            routine: RoutineId::MAIN,
            span: Span::default(),
            program,
        }
    }
}
