//! The text form of three-address code, which `retract ir` prints through `Display`. Variables and
//! routines that share a name get a numbered suffix.

use std::collections::HashMap;
use std::fmt::{self, Write};

use super::spelling::{quoted, snake_case};
use super::{
    Binary, Callee, Instruction, Label, Literal, Operand, Ordinal, Program, Relation, Routine,
    RoutineId, Type, TypeId, VariableId,
};

/// The width of the code, to the right of which stand the numbers of source lines.
const CODE_WIDTH: usize = 48;

impl fmt::Display for Program {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let printer = Printer::new(self);
        for (ty, name) in self.types.iter().zip(&printer.types) {
            if let Type::Record { fields, .. } = ty {
                let fields = fields.iter().map(|field| {
                    let variant = field.variant.map(|v| format!(" in {}.{}", v.part, v.index));
                    let ty = printer.type_name(field.ty);
                    format!("{}: {ty}{}", field.name, variant.unwrap_or_default())
                });
                writeln!(out, "type {name} = record {} end\n", joined(fields, "; "))?;
            }
        }
        for (index, routine) in self.routines.iter().enumerate() {
            out.write_str(if index == 0 { "" } else { "\n" })?;
            printer.routine(out, routine, &printer.routines[index])?;
        }
        Ok(())
    }
}

/// A program, and names for its records, variables and routines that tell them apart.
pub(crate) struct Printer<'a> {
    program: &'a Program,
    types: Vec<String>,
    variables: Vec<String>,
    routines: Vec<String>,
}

impl<'a> Printer<'a> {
    pub(crate) fn new(program: &'a Program) -> Self {
        let mut variables = vec![String::new(); program.variables.len()];
        // For each routine, how many variables of each name it declares.
        let mut scopes: Vec<HashMap<&str, usize>> = Vec::new();
        for routine in &program.routines {
            let (mut scope, mut temporaries) = (HashMap::new(), 0);
            for id in routine.variables() {
                variables[id.index()] = match program[id].name.as_deref() {
                    Some(name) => {
                        let outer = std::iter::successors(routine.parent, |&id| program[id].parent);
                        let hidden: usize =
                            outer.filter_map(|id| scopes[id.index()].get(name)).sum();
                        numbered(name, hidden + count(&mut scope, name))
                    }
                    None => {
                        temporaries += 1;
                        format!("%{temporaries}")
                    }
                };
            }
            scopes.push(scope);
        }
        let records = program.types.iter().map(|ty| match ty {
            Type::Record { name, .. } => name,
            _ => "",
        });
        let routines = distinct(program.routines.iter().map(|routine| &*routine.name));
        Self { program, types: distinct(records), variables, routines }
    }

    pub(crate) fn variable_name(&self, id: VariableId) -> &str {
        &self.variables[id.index()]
    }

    pub(crate) fn routine_name(&self, id: RoutineId) -> &str {
        &self.routines[id.index()]
    }

    fn routine(&self, out: &mut impl Write, routine: &Routine, name: &str) -> fmt::Result {
        let program = self.program;
        let declared = |&id: &VariableId| {
            format!("{}: {}", self.variables[id.index()], self.type_name(program[id].ty))
        };
        match routine.parent {
            None => write!(out, "program {name}")?,
            Some(parent) => {
                let parameters = joined(routine.parameters.iter().map(declared), ", ");
                write!(out, "routine {name}({parameters})")?;
                if let Some(result) = &routine.result {
                    write!(out, " -> {}", declared(result))?;
                }
                if routine.depth > 1 {
                    write!(out, " in {}", self.routines[parent.index()])?;
                }
            }
        }
        writeln!(out)?;
        for local in &routine.locals {
            writeln!(out, "    var {}", declared(local))?;
        }
        let mut last_line = 0;
        for (instruction, &span) in routine.code.iter().zip(&routine.spans) {
            let (text, line) = (self.instruction(instruction), program.origin(span).1);
            if let Instruction::Label { .. } = instruction {
                writeln!(out, "{text}")?;
            } else if std::mem::replace(&mut last_line, line) == line {
                writeln!(out, "    {text}")?;
            } else {
                writeln!(out, "    {text:CODE_WIDTH$} ; line {line}")?;
            }
        }
        writeln!(out, "end")
    }

    pub(crate) fn instruction(&self, instruction: &Instruction) -> String {
        use Instruction as I;
        let o = |operand: &Operand| self.operand(*operand);
        let v = |variable: &VariableId| &self.variables[variable.index()];
        match instruction {
            I::Copy { to, value } => format!("{} = {}", v(to), o(value)),
            I::Convert { to, value } => format!("{} = convert {}", v(to), o(value)),
            I::Unary { to, operator, value } => {
                format!("{} = {} {}", v(to), snake_case(operator), o(value))
            }
            I::Binary { to, operator, left, right } => {
                format!("{} = {} {operator} {}", v(to), o(left), o(right))
            }
            I::Compare { to, relation, left, right } => {
                format!("{} = {} {relation} {}", v(to), o(left), o(right))
            }
            I::Address { to, variable } => format!("{} = &{}", v(to), v(variable)),
            I::Index { to, array, index } => format!("{} = &{}[{}]", v(to), o(array), o(index)),
            I::Offset { to, base, count } => format!("{} = {} offset {}", v(to), o(base), o(count)),
            I::Field { to, record, field, write } => {
                let Type::Record { fields, .. } = &self.program[self.program.target_of(*record)]
                else {
                    unreachable!("only a record has fields")
                };
                let mode =
                    if *write && fields[*field].variant.is_some() { " to write" } else { "" };
                format!("{} = &{}.{}{mode}", v(to), o(record), fields[*field].name)
            }
            I::Load { to, address } => format!("{} = *{}", v(to), o(address)),
            I::Store { address, value } => format!("*{} = {}", o(address), o(value)),
            I::Move { target, source, count } => {
                format!("move {}, {}, {}", o(target), o(source), o(count))
            }
            I::Check { value, low, high, .. } => {
                format!("check {} in {}..{}", o(value), o(low), o(high))
            }
            I::Label { label } => format!("{label}:"),
            I::Jump { target } => format!("goto {target}"),
            I::Branch { relation, left, right, target } => {
                format!("if {} {relation} {} goto {target}", o(left), o(right))
            }
            I::Switch { value, arms, otherwise } => {
                let ty = &self.program[self.program.type_of(*value)];
                let arms =
                    arms.iter().map(|a| format!("{}: {}", range(ty, a.low, a.high), a.target));
                let otherwise = otherwise.map(|label| format!("else: {label}"));
                format!("switch {} ({})", o(value), joined(arms.chain(otherwise), ", "))
            }
            I::Leave { routine, target } => {
                format!("leave to {} {target}", self.routines[routine.index()])
            }
            I::Closure { to, routine } => {
                format!("{} = closure {}", v(to), self.routines[routine.index()])
            }
            I::Call { to, callee, arguments } => {
                let callee = match callee {
                    Callee::Routine(routine) => self.routines[routine.index()].clone(),
                    Callee::Closure(closure) => format!("*{}", o(closure)),
                    Callee::Builtin(builtin) => format!("@{}", snake_case(builtin)),
                    Callee::Helper(helper) => format!("@{}", snake_case(helper)),
                };
                let to = to.map(|to| format!("{} = ", v(&to))).unwrap_or_default();
                format!("{to}call {callee}({})", joined(arguments.iter().map(o), ", "))
            }
            I::Return => "return".to_owned(),
            I::Catch { target: Some(target) } => format!("catch {target}"),
            I::Catch { target: None } => "catch none".to_owned(),
        }
    }

    pub(super) fn operand(&self, operand: Operand) -> String {
        let constant = match operand {
            Operand::Variable(variable) => return self.variables[variable.index()].clone(),
            Operand::Constant(constant) => &self.program[constant],
        };
        let ty = &self.program[constant.ty];
        match &constant.value {
            Literal::Ordinal(value) => ty.spell(*value),
            Literal::Real(value) => value.to_string(),
            Literal::Large(value) => value.to_string(),
            Literal::String(bytes) => quoted(bytes),
            Literal::Set(members) => {
                let ty = ty.inner().map_or(ty, |element| &self.program[element]);
                let runs = members.chunk_by(|a, b| b - a == 1);
                let runs = runs.map(|run| range(ty, run[0].into(), run[run.len() - 1].into()));
                format!("[{}]", joined(runs, ", "))
            }
            Literal::Nil => "nil".to_owned(),
        }
    }

    pub(super) fn type_name(&self, id: TypeId) -> String {
        self.type_within(id, 8)
    }

    /// Pointers can make a type endless, so `depth` bounds the name.
    fn type_within(&self, id: TypeId, depth: u32) -> String {
        let inner = |&id: &TypeId| match depth {
            0 => "...".to_owned(),
            _ => self.type_within(id, depth - 1),
        };
        match &self.program[id] {
            ty @ &Type::Ordinal { ref of, low, high, bits } => match of {
                Ordinal::Integer if ty.is_large() && low == 0 => "qword".to_owned(),
                Ordinal::Integer if ty.wrap(high.wrapping_add(1)) == low && low < 0 => {
                    format!("int{bits}")
                }
                Ordinal::Integer if (low, high) == (-i64::from(i32::MAX), i32::MAX.into()) => {
                    "integer".to_owned()
                }
                Ordinal::Boolean if low < high => "boolean".to_owned(),
                Ordinal::Char if (low, high) == (0, 255) => "char".to_owned(),
                _ => format!("{}..{}", ty.spell(low), ty.spell(high)),
            },
            Type::Real { precision } => snake_case(precision),
            Type::String { capacity: Some(capacity) } => format!("string[{capacity}]"),
            Type::String { capacity: None } => "string".to_owned(),
            Type::Set { element } => format!("set of {}", inner(element)),
            Type::Pointer { target } => format!("^{}", inner(target)),
            Type::Array { index, element } => {
                format!("array[{}] of {}", inner(index), inner(element))
            }
            Type::DynamicArray { element } => format!("array of {}", inner(element)),
            Type::Record { .. } => self.types[id.index()].clone(),
            Type::File { element } => format!("file of {}", inner(element)),
            Type::Text => "text".to_owned(),
            Type::Routine => "routine".to_owned(),
            Type::Untyped => "untyped".to_owned(),
            Type::Counted => "counted".to_owned(),
        }
    }
}

impl fmt::Display for Label {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "L{}", self.0)
    }
}

impl fmt::Display for Relation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Less => "<",
            Self::Equal => "=",
            Self::LessEqual => "<=",
            Self::Greater => ">",
            Self::NotEqual => "<>",
            Self::GreaterEqual => ">=",
        })
    }
}

impl fmt::Display for Binary {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Add => out.write_str("+"),
            Self::Subtract => out.write_str("-"),
            Self::Multiply => out.write_str("*"),
            Self::Divide => out.write_str("/"),
            word => out.write_str(&snake_case(word)),
        }
    }
}

fn range(ty: &Type, low: i64, high: i64) -> String {
    if low == high { ty.spell(low) } else { format!("{}..{}", ty.spell(low), ty.spell(high)) }
}

fn joined(parts: impl Iterator<Item = String>, separator: &str) -> String {
    parts.collect::<Vec<_>>().join(separator)
}

fn distinct<'a>(names: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut seen = HashMap::new();
    names.map(|name| numbered(name, count(&mut seen, name))).collect()
}

/// Counts one more use of a name.
fn count<'a>(seen: &mut HashMap<&'a str, usize>, name: &'a str) -> usize {
    *seen.entry(name).and_modify(|count| *count += 1).or_insert(1)
}

/// `x`, then `x#2`, `x#3` and so on.
fn numbered(name: &str, number: usize) -> String {
    if number == 1 { name.to_owned() } else { format!("{name}#{number}") }
}
