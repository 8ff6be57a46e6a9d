//! The meaning of one instruction as a tree, for `fold`. All that depends on types is settled here.
//! `None` says that the fast path does not do it.

mod calls;
mod operators;

use super::functions;
use super::op::{Bounds, Kind};
use super::tree::{Expr, Place, Statement, Step, Text};
use crate::ir::{
    Binary, Instruction, Literal, Operand, Precision, Program, Relation, RoutineId, Type, TypeId,
    VariableId,
};
use crate::run::layout::Layout;
use crate::run::registers::Content;
use crate::run::value::Members;

pub(super) enum Meaning {
    /// It computes this, for the variable that takes its result.
    Value(Kind, Expr),
    /// It only checks something.
    Guard(Expr),
    Statement(Statement),
}

pub(super) struct Translator<'a> {
    pub(super) program: &'a Program,
    pub(super) layout: &'a Layout,
    pub(super) routine: RoutineId,
    /// The trees that stand for some of the operands.
    pub(super) folded: Vec<(VariableId, Expr)>,
    /// The checks that come before the instruction. It may add to them, or take over the last.
    pub(super) guards: Vec<Expr>,
}

/// Counted references have none, since each copy of one must be made and lost at its own time.
pub(super) fn kind_of(program: &Program, layout: &Layout, ty: TypeId) -> Option<Kind> {
    Some(match program[ty] {
        Type::Ordinal { .. } => Kind::Integer,
        Type::Real { precision: Precision::Extended } => Kind::Extended,
        Type::Real { .. } => Kind::Double,
        Type::Pointer { .. } => Kind::Pointer,
        Type::Set { .. } => Kind::Set,
        Type::String { .. } | Type::DynamicArray { .. } | Type::Routine => Kind::Cell,
        Type::Array { .. } | Type::Record { .. } => {
            Kind::Structure(layout.size(ty).try_into().ok()?)
        }
        Type::File { .. } | Type::Text | Type::Untyped | Type::Counted => return None,
    })
}

impl<'a> Translator<'a> {
    pub(super) fn instruction(&mut self, instruction: &Instruction) -> Option<Meaning> {
        use Instruction as I;
        let program = self.program;
        let address = |place| (Kind::Pointer, Expr::Address(place));
        let (to, (kind, value)) = match *instruction {
            I::Copy { to, value } => (to, self.copied(value)?),
            I::Convert { to, value } => (to, (self.kind(to)?, self.convert(to, value)?)),
            I::Unary { to, operator, value } => {
                (to, (self.kind(to)?, self.unary(to, operator, value)?))
            }
            I::Binary { to, operator, left, right } => {
                (to, (self.kind(to)?, self.binary(to, operator, [left, right])?))
            }
            I::Compare { to, relation, left, right } => {
                (to, (Kind::Integer, self.compare(relation, [left, right])?))
            }
            I::Address { to, variable } if self.layout.register(variable).is_none() => {
                (to, address(Place::variable(self.layout.slot(variable))))
            }
            I::Index { to, array, index } => (to, address(self.element(array, index)?)),
            I::Offset { to, base, count } => {
                let (index, stride) = (self.integer(count)?, self.layout.size(self.inner(base)?));
                let step = Step::Fixed { index, low: 0, high: i64::MAX, stride };
                (to, address(self.target(base)?.then(step)))
            }
            I::Field { to, record, field, .. } => (to, address(self.field(record, field)?)),
            I::Load { to, address } => {
                let kind = self.kind(to)?;
                (to, (kind, Expr::Load(kind, self.target(address)?)))
            }
            I::Check { value, low, high, .. } => {
                let (kind, tree) = self.operand(value)?;
                return Some(Meaning::Guard(match self.checked(kind, tree, low, high) {
                    Some(checked) => checked,
                    None => Expr::Position(
                        [self.integer(value)?, self.integer(low)?, self.integer(high)?].into(),
                    ),
                }));
            }
            I::Call { to, callee, ref arguments } => return self.call(to, callee, arguments),
            _ => return self.statement(instruction).map(Meaning::Statement),
        };
        (kind_of(program, self.layout, program[to].ty)? == kind)
            .then_some(Meaning::Value(kind, value))
    }

    fn statement(&self, instruction: &Instruction) -> Option<Statement> {
        use Instruction as I;
        Some(match *instruction {
            I::Store { address, value } => {
                let (kind, value) = self.copied(value)?;
                Statement::Store(kind, self.target(address)?, value)
            }
            I::Move { target, source, count } => {
                let count = u64::try_from(self.constant(count)?).ok()?;
                let cells = count.checked_mul(self.layout.size(self.inner(source)?))?;
                let kind = Kind::Structure(cells.try_into().ok()?);
                Statement::Store(kind, self.target(target)?, Expr::Load(kind, self.target(source)?))
            }
            I::Catch { target } => Statement::Catch(target),
            I::Jump { target } => Statement::Jump(target),
            I::Branch { relation, left, right, target } => {
                Statement::Branch(self.compare(relation, [left, right])?, target)
            }
            I::Switch { value, .. } => Statement::Switch(self.integer(value)?),
            I::Return if self.routine != RoutineId::MAIN => match self.program[self.routine].result
            {
                Some(result) => Statement::Return(Some(self.passed(result.into())?)),
                None => Statement::Return(None),
            },
            _ => return None,
        })
    }

    pub(super) fn assignment(&self, to: VariableId, kind: Kind, value: Expr) -> Statement {
        match self.layout.register(to) {
            Some((register, _)) => Statement::SetRegister(kind, register, value),
            None => Statement::Store(kind, Place::variable(self.layout.slot(to)), value),
        }
    }

    /// `@undefine` or `@new` on the address of a variable that has registers.
    pub(super) fn change(&self, address: VariableId, variable: VariableId) -> Option<Statement> {
        Some(match self.layout.register(variable)? {
            (to, Content::Pointer) => {
                let ty = self.inner(address.into())?;
                Statement::NewIn(to, self.layout.size(self.program[ty].inner()?))
            }
            (to, _) => Statement::Blank(to),
        })
    }

    /// `if counter >= last goto end`, `counter = counter + 1`, `goto top`, or the same downwards.
    pub(super) fn end_of_loop(&self, instructions: &[Instruction]) -> Option<Statement> {
        let [
            Instruction::Branch { relation, left: tested, right: last, target: end },
            Instruction::Binary { to, operator, left, right },
            Instruction::Jump { target: top },
        ] = *instructions
        else {
            return None;
        };
        let is_up = match (relation, operator, self.constant(right)?) {
            _ if [tested, left] != [to.into(); 2] => return None,
            (Relation::GreaterEqual, Binary::Add, 1) => true,
            (Relation::LessEqual, Binary::Subtract, 1) => false,
            _ => return None,
        };
        let (counter, bounds) = (self.layout.register(to)?.0, self.bounds(to)?);
        Some(Statement::Loop { counter, last: self.integer(last)?, is_up, bounds, top, end })
    }

    /// An ordinal or a set, after a check against bounds that are constants.
    pub(super) fn checked(
        &self,
        kind: Kind,
        tree: Expr,
        low: Operand,
        high: Operand,
    ) -> Option<Expr> {
        let high = match self.literal(high)? {
            Literal::Large(large) if *large > i64::MAX as u64 => i64::MAX,
            _ => self.constant(high)?,
        };
        match (kind, self.constant(low)?) {
            (Kind::Integer, low) => Some(tree.within(Bounds::new((low, high))?)),
            (Kind::Set, low) => {
                let all =
                    Members::range(low.max(0).try_into().ok()?, high.min(255).try_into().ok()?);
                let all = Expr::Words(all.words().into());
                Some(Expr::Apply(functions::SET_WITHIN, vec![tree, all]))
            }
            _ => None,
        }
    }

    fn element(&self, array: Operand, index: Operand) -> Option<Place> {
        let (ty, index) = (&self.program[self.inner(array)?], self.integer(index)?);
        let stride = self.layout.size(ty.inner()?);
        Some(self.target(array)?.then(match *ty {
            Type::Array { index: range, .. } => {
                let (low, high) = self.program.bounds(range);
                Step::Fixed { index, low, high, stride }
            }
            Type::DynamicArray { .. } => Step::Dynamic { index, stride },
            _ => return None,
        }))
    }

    /// A field of a variant is left to the general path unless the variant is active already.
    fn field(&mut self, record: Operand, field: usize) -> Option<Place> {
        let (ty, place) = (self.inner(record)?, self.target(record)?);
        let Type::Record { fields, parts, .. } = &self.program[ty] else { return None };
        for variant in std::iter::successors(fields[field].variant, |it| parts[it.part].within) {
            let selector = Step::Field(self.layout.selector(ty, fields.len(), variant.part));
            self.guards.push(Expr::Selects(place.clone().then(selector), variant.index as u32));
        }
        Some(place.then(Step::Field(self.layout.field(ty, field))))
    }

    /// The value of an assignment. An empty string is made in place, so that its buffer stays.
    fn copied(&self, value: Operand) -> Option<(Kind, Expr)> {
        match self.literal(value) {
            Some(Literal::String(bytes)) if bytes.is_empty() => {
                Some((Kind::Cell, Expr::Text(Text { parts: Vec::new(), limit: None })))
            }
            _ => self.operand(value),
        }
    }

    /// An argument or a result. A string must be in a cell by then.
    pub(super) fn passed(&self, value: Operand) -> Option<(Kind, Expr)> {
        self.operand(value).filter(|(_, tree)| !matches!(tree, Expr::Text(_)))
    }

    pub(super) fn operand(&self, operand: Operand) -> Option<(Kind, Expr)> {
        let kind = self.kind(operand)?;
        if let Some((_, tree)) = self.folded.iter().find(|(to, _)| operand == (*to).into()) {
            return Some((kind, tree.clone()));
        }
        let tree = match (operand, self.literal(operand), kind) {
            (_, Some(&Literal::Ordinal(value)), Kind::Integer) => Expr::Constant(value),
            (_, Some(Literal::Real(real)), Kind::Double) => {
                Expr::Constant(functions::finite(real.to_f64())?.to_bits() as i64)
            }
            (_, Some(Literal::Real(real)), Kind::Extended) => Expr::Words(real.to_words().into()),
            (_, Some(Literal::Nil), Kind::Pointer) => Expr::Words(vec![0; 2]),
            (_, Some(Literal::Set(members)), Kind::Set) => {
                Expr::Words(Members::from_iter(members.iter().copied()).words().into())
            }
            (Operand::Variable(variable), ..) if self.layout.register(variable).is_some() => {
                Expr::Register(self.layout.register(variable)?.0)
            }
            _ => Expr::Load(kind, Place::variable(self.layout.slot(operand))),
        };
        Some((kind, tree))
    }

    /// An operand that must be of this kind.
    pub(super) fn of_kind(&self, wanted: Kind, operand: Operand) -> Option<Expr> {
        self.operand(operand).filter(|&(kind, _)| kind == wanted).map(|(_, tree)| tree)
    }

    pub(super) fn integer(&self, operand: Operand) -> Option<Expr> {
        self.of_kind(Kind::Integer, operand)
    }

    pub(super) fn target(&self, pointer: Operand) -> Option<Place> {
        self.of_kind(Kind::Pointer, pointer).map(Place::target)
    }

    pub(super) fn kind(&self, operand: impl Into<Operand>) -> Option<Kind> {
        kind_of(self.program, self.layout, self.program.type_of(operand))
    }

    pub(super) fn type_of(&self, operand: impl Into<Operand>) -> &'a Type {
        &self.program[self.program.type_of(operand)]
    }

    pub(super) fn inner(&self, pointer: Operand) -> Option<TypeId> {
        self.type_of(pointer).inner()
    }

    pub(super) fn bounds(&self, variable: VariableId) -> Option<Bounds> {
        Bounds::new(self.type_of(variable).bounds()?)
    }

    pub(super) fn constant(&self, operand: Operand) -> Option<i64> {
        if let Literal::Ordinal(value) = *self.literal(operand)? { Some(value) } else { None }
    }

    fn literal(&self, operand: Operand) -> Option<&'a Literal> {
        match operand {
            Operand::Constant(constant) => Some(&self.program[constant].value),
            Operand::Variable(_) => None,
        }
    }
}
