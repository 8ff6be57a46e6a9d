//! Verifies the types of each instruction's operands and result.

use super::signatures::{self, Signature};
use super::sorts::{Shapes, Sort};
use super::{Check, Invalid, each_instruction, entry, quote, require};
use crate::MAX_NESTING;
use crate::ir::spelling::snake_case;
use crate::ir::{
    Arm, Binary, Builtin, Callee, Instruction, Literal, Operand, Printer, Program, Relation, Type,
    TypeId, Unary, VariableId,
};

pub(super) fn verify(program: &Program) -> Result<(), Invalid> {
    let verifier = Verifier { program, shapes: Shapes::new(program) };
    each_instruction(program, |_, instruction| verifier.instruction(instruction))
}

struct Verifier<'p> {
    program: &'p Program,
    shapes: Shapes,
}

impl Verifier<'_> {
    fn instruction(&self, instruction: &Instruction) -> Check {
        use Instruction as I;
        let program = self.program;
        match *instruction {
            I::Copy { to, value } => {
                self.is(value, Sort::Value).and_then(|()| self.fits(value, program[to].ty))
            }
            I::Convert { to, value } => self.convert(to, value),
            I::Unary { to, operator, value } => {
                self.is(to, if operator == Unary::Not { Sort::Ordinal } else { Sort::Number })?;
                self.fits(value, program[to].ty)
            }
            I::Binary { to, operator, left, right } => self.binary(to, operator, left, right),
            I::Compare { to, relation, left, right } => {
                self.is(to, Sort::Ordinal)?;
                self.compare(relation, left, right)
            }
            I::Address { to, variable } => self.points_to(to, program[variable].ty),
            I::Index { to, array, index } => {
                self.is(array, Sort::PointerTo(&Sort::Array))?;
                self.is(index, Sort::Ordinal)?;
                self.points_to(to, self.element(array))
            }
            I::Offset { to, base, count } => {
                self.is(base, Sort::Pointer)?;
                self.is(count, Sort::Ordinal)?;
                self.points_to(to, program.target_of(base))
            }
            I::Field { to, record, field, .. } => {
                self.is(record, Sort::PointerTo(&Sort::Record))?;
                let Type::Record { fields, .. } = &program[program.target_of(record)] else {
                    unreachable!("that has been checked")
                };
                self.points_to(to, entry(fields, field, "field")?.ty)
            }
            I::Load { to, address } => {
                self.is(to, Sort::Value)?;
                self.points_to(address, program[to].ty)
            }
            I::Store { address, value } => {
                self.is(address, Sort::Pointer)?;
                self.is(value, Sort::Value)?;
                self.fits(value, program.target_of(address))
            }
            I::Move { target, source, count } => {
                self.is(source, Sort::Pointer)?;
                self.points_to(target, program.target_of(source))?;
                self.is(count, Sort::Ordinal)
            }
            I::Check { value, low, high, .. } => {
                if !Sort::Set.has(program, program.type_of(value)) {
                    self.is(value, Sort::Ordinal)?;
                }
                self.both(low, high, Sort::Ordinal)
            }
            I::Branch { left, right, .. } => self.both(left, right, Sort::Ordinal),
            I::Switch { value, ref arms, .. } => {
                self.is(value, Sort::Ordinal)?;
                let is_ordered = arms.is_sorted_by(|a, b| a.high < b.low);
                require(is_ordered && arms.iter().all(|Arm { low, high, .. }| low <= high), || {
                    "the arms must be in order, and neither be empty nor overlap".to_owned()
                })
            }
            I::Closure { to, .. } => self.is(to, Sort::Routine),
            I::Call { to, callee, ref arguments } => self.call(to, callee, arguments),
            I::Label { .. } | I::Jump { .. } | I::Leave { .. } | I::Return | I::Catch { .. } => {
                Ok(())
            }
        }
    }

    fn convert(&self, to: VariableId, value: Operand) -> Check {
        let program = self.program;
        let is_characters = |ty| matches!(program[ty], Type::Array { element, .. } if Sort::Ordinal.has(program, element));
        let (to, from) = (program[to].ty, program.type_of(value));
        let is_from = |sorts: &[Sort]| sorts.iter().any(|sort| sort.has(program, from));
        let converts = match program[to] {
            Type::Ordinal { .. } => is_from(&[Sort::Ordinal, Sort::Pointer, Sort::Routine]),
            Type::Real { .. } => is_from(&[Sort::Number]),
            Type::String { .. } => {
                is_from(&[Sort::Characters, Sort::Pointer]) || is_characters(from)
            }
            Type::Array { .. } => is_characters(to) && is_from(&[Sort::Characters]),
            Type::Set { .. } => is_from(&[Sort::Set]),
            Type::Pointer { .. } => is_from(&[Sort::Reference, Sort::Characters]),
            _ => Sort::Reference.has(program, to) && is_from(&[Sort::Reference]),
        };
        require(converts, || {
            format!("{} cannot be converted to {}", self.typed(value), self.type_name(to))
        })
    }

    fn binary(&self, to: VariableId, operator: Binary, left: Operand, right: Operand) -> Check {
        use Binary::{Add, Divide, In, Multiply, Range, Subtract, Xor};
        let ty = self.program[to].ty;
        match (&self.program[ty], operator) {
            (Type::String { .. }, Add) => self.both(left, right, Sort::Characters),
            (Type::Set { .. }, Range) => self.both(left, right, Sort::Ordinal),
            (Type::Set { .. }, Add | Subtract | Multiply | Xor) => {
                self.both(left, right, Sort::Set)
            }
            (Type::Real { .. }, Add | Subtract | Multiply | Divide) => {
                self.fits(left, ty).and_then(|()| self.fits(right, ty))
            }
            (Type::Ordinal { .. }, In) => {
                self.is(left, Sort::Ordinal).and_then(|()| self.is(right, Sort::Set))
            }
            (Type::Ordinal { .. }, _) if !matches!(operator, Divide | Range) => {
                self.both(left, right, Sort::Ordinal)
            }
            _ => Err(format!("the result of `{operator}` cannot go to {}", self.typed(to.into()))),
        }
    }

    fn compare(&self, relation: Relation, left: Operand, right: Operand) -> Check {
        let is_equality = matches!(relation, Relation::Equal | Relation::NotEqual);
        match self.program[self.program.type_of(left)] {
            Type::Ordinal { .. } | Type::Real { .. } | Type::Set { .. } => {
                self.fits(right, self.program.type_of(left))
            }
            Type::String { .. } => self.is(right, Sort::Characters),
            _ if is_equality && self.is(left, Sort::Reference).is_ok() => {
                self.is(right, Sort::Reference)
            }
            _ => Err(format!("`{relation}` cannot compare {}", self.typed(left))),
        }
    }

    fn call(&self, to: Option<VariableId>, callee: Callee, arguments: &[Operand]) -> Check {
        let program = self.program;
        match callee {
            Callee::Routine(id) => {
                let (routine, count) = (&program[id], program[id].parameters.len());
                arity(|| routine.name.clone(), count, Some(count), arguments.len())?;
                for (&argument, &parameter) in arguments.iter().zip(&routine.parameters) {
                    self.is(argument, Sort::Value)?;
                    self.fits(argument, program[parameter].ty)?;
                }
                let Some(to) = to else { return Ok(()) };
                let result =
                    routine.result.ok_or_else(|| format!("`{}` has no result", routine.name))?;
                self.is(to, Sort::Value).and_then(|()| self.fits(result.into(), program[to].ty))
            }
            Callee::Closure(closure) => {
                self.is(closure, Sort::Routine)?;
                let mut values = arguments.iter().copied().chain(to.map(Operand::from));
                values.try_for_each(|value| self.is(value, Sort::Value))
            }
            Callee::Helper(helper) => {
                self.library_call(&helper, signatures::of_helper(helper), to, arguments)
            }
            Callee::Builtin(builtin) => {
                let first_is = |sort: Sort| {
                    arguments.first().is_some_and(|&it| sort.has(program, program.type_of(it)))
                };
                let signature = signatures::of_builtin(builtin, arguments.len(), first_is)
                    .ok_or_else(|| {
                        format!(
                            "`@{}` is never called: instructions do its work",
                            snake_case(&builtin)
                        )
                    })?;
                self.library_call(&builtin, signature, to, arguments)?;
                match (builtin, to, arguments) {
                    (Builtin::SetLength, ..) => require(arguments.len() <= MAX_NESTING + 1, || {
                        format!("no array has more than {MAX_NESTING} dimensions")
                    }),
                    (Builtin::ReadComponent, Some(to), &[file]) => {
                        self.fits(to.into(), self.element(file))
                    }
                    (Builtin::WriteComponent, _, &[file, value]) => {
                        self.fits(value, self.element(file))
                    }
                    (Builtin::Insert, _, &[part, array, _]) if first_is(Sort::DynamicArray) => {
                        self.fits(part, program.target_of(array))
                    }
                    _ => Ok(()),
                }
            }
        }
    }

    fn library_call(
        &self,
        routine: &impl std::fmt::Debug,
        Signature { required, optional, rest, result }: Signature,
        to: Option<VariableId>,
        arguments: &[Operand],
    ) -> Check {
        let name = || format!("@{}", snake_case(routine));
        let most = rest.is_none().then_some(required.len() + optional.len());
        arity(name, required.len(), most, arguments.len())?;
        let sorts = required.iter().chain(optional).chain(rest.iter().cycle());
        arguments.iter().zip(sorts).try_for_each(|(&argument, &sort)| self.is(argument, sort))?;
        to.map_or(Ok(()), |to| {
            self.is(to, result.ok_or_else(|| format!("`{}` has no result", name()))?)
        })
    }

    /// What is held by the array or file that an operand points to.
    fn element(&self, address: Operand) -> TypeId {
        self.program[self.program.target_of(address)].inner().expect("its sort has been checked")
    }

    fn is(&self, operand: impl Into<Operand>, sort: Sort) -> Check {
        let operand = operand.into();
        let is_nil = matches!(sort, Sort::Routine) && self.is_nil(operand);
        require(sort.has(self.program, self.program.type_of(operand)) || is_nil, || {
            format!("{} must be {}", self.typed(operand), sort.describe())
        })
    }

    fn both(&self, left: Operand, right: Operand, sort: Sort) -> Check {
        self.is(left, sort).and_then(|()| self.is(right, sort))
    }

    /// The value must be one that can be copied to a variable of the type.
    fn fits(&self, value: Operand, ty: TypeId) -> Check {
        let is_nil = self.is_nil(value) && Sort::Reference.has(self.program, ty);
        require(is_nil || self.shapes.mix(self.program, self.program.type_of(value), ty), || {
            format!("{} is used as {}", self.typed(value), self.type_name(ty))
        })
    }

    fn points_to(&self, pointer: impl Into<Operand>, target: TypeId) -> Check {
        let (program, pointer) = (self.program, pointer.into());
        let points = matches!(program[program.type_of(pointer)], Type::Pointer { target: own } if self.shapes.mix(program, own, target));
        require(points, || {
            format!("{} must be a pointer to {}", self.typed(pointer), self.type_name(target))
        })
    }

    fn is_nil(&self, operand: Operand) -> bool {
        matches!(operand, Operand::Constant(id) if self.program[id].value == Literal::Nil)
    }

    fn typed(&self, operand: Operand) -> String {
        format!(
            "{} of type {}",
            quote(self.program, operand),
            self.type_name(self.program.type_of(operand))
        )
    }

    fn type_name(&self, ty: TypeId) -> String {
        format!("`{:.60}`", Printer::new(self.program).type_name(ty))
    }
}

fn arity(name: impl Fn() -> String, least: usize, most: Option<usize>, count: usize) -> Check {
    require(least <= count && most.is_none_or(|most| count <= most), || {
        let wanted = match most {
            Some(1) if least == 1 => "1 argument".to_owned(),
            Some(most) if most == least => format!("{most} arguments"),
            Some(most) => format!("{least} to {most} arguments"),
            None => format!("{least} or more arguments"),
        };
        format!("`{}` takes {wanted}, not {count}", name())
    })
}
