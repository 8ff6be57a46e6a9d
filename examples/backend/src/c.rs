//! From three-address code to C.
//!
//! Each routine keeps its variables in a struct `f`, whose member `up` points to the struct of the
//! routine that encloses it. Every pointer is a `void *`, and is cast where it is followed.

use retract_pascal::ir::{
    Binary, Builtin, Callee, Instruction as I, Literal, Operand, Ordinal, Program, Relation,
    Routine, RoutineId, Type, TypeId, Unary, VariableId,
};

const PRELUDE: &str = r#"#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
static void stop(int line) { fprintf(stderr, "run-time error in line %d\n", line); exit(3); }
"#;

pub fn translate(program: &Program) -> Result<String, String> {
    let (mut heads, mut bodies) = (PRELUDE.to_owned(), String::new());
    for (number, ty) in program.types.iter().enumerate() {
        heads += &format!("typedef {} t{number};\n", c_type(program, ty));
    }
    let declared = |v: &VariableId| format!("{} v{}", name(program[*v].ty), v.index());
    for (number, routine) in program.routines.iter().enumerate() {
        let all = routine.parameters.iter().chain(&routine.result).chain(&routine.locals);
        let members: String = all.map(|v| declared(v) + "; ").collect();
        let parameters: String =
            routine.parameters.iter().map(|v| ", ".to_owned() + &declared(v)).collect();
        let values: String =
            routine.parameters.iter().map(|v| format!(", v{}", v.index())).collect();
        let result = routine.result.map_or("void".to_owned(), |v| name(program[v].ty));
        let head = format!("static {result} r{number}(void *up{parameters})");
        let parent = routine.parent.unwrap_or(RoutineId::MAIN).index();
        heads += &format!("struct f{number} {{ struct f{parent} *up; {members}}};\n{head};\n");

        let storage = if routine.parent.is_none() { "static" } else { "auto" };
        let start = if routine.parent.is_none() { "0" } else { "up" };
        bodies += &format!("{head} {{\n  {storage} struct f{number} f = {{ {start}{values} }};\n");
        for (instruction, &span) in routine.code.iter().zip(&routine.spans) {
            let writer = Writer { program, routine, line: program.sources.line(span) };
            let unknown =
                || format!("line {}: this back end cannot do {instruction:?}", writer.line);
            bodies += &format!("  {};\n", writer.instruction(instruction).ok_or_else(unknown)?);
        }
        bodies += "}\n";
    }
    Ok(heads + &bodies + "int main(void) { r0(0); }\n")
}

fn name(ty: TypeId) -> String {
    format!("t{}", ty.index())
}

/// An array is wrapped in a struct, so that C will copy it. Variants do not overlap.
fn c_type(program: &Program, ty: &Type) -> String {
    match ty {
        Type::Ordinal { .. } => "long long".to_owned(),
        Type::Real { .. } => "double".to_owned(),
        Type::Array { index, element } => {
            let (low, high) = program[*index].bounds().unwrap_or_default();
            format!("struct {{ {} at[{}]; }}", name(*element), high - low + 1)
        }
        Type::Record { fields, .. } => {
            let fields =
                fields.iter().enumerate().map(|(n, field)| format!("{} m{n}; ", name(field.ty)));
            format!("struct {{ {}}}", fields.collect::<String>())
        }
        _ => "void *".to_owned(),
    }
}

/// Writes one instruction. Each method gives `None` for what this back end cannot do.
struct Writer<'a> {
    program: &'a Program,
    routine: &'a Routine,
    line: u32,
}

impl Writer<'_> {
    fn instruction(&self, instruction: &I) -> Option<String> {
        let (program, line) = (self.program, self.line);
        let (o, v) = (|operand| self.operand(operand), |variable| self.variable(variable));
        let at =
            |address| Some(format!("(*({} *){})", name(program.target_of(address)), o(address)?));
        let check = |value: &str, low, high| {
            format!("if ({value} < {low} || {value} > {high}) stop({line})")
        };
        Some(match *instruction {
            I::Copy { to, value } => format!("{} = {}", v(to), o(value)?),
            I::Convert { to, value } if matches!(self.type_of(to.into()), Type::Real { .. }) => {
                format!("{} = {}", v(to), o(value)?)
            }
            I::Unary { to, operator, value } => match (operator, o(value)?) {
                (Unary::Not, value) => format!("{} = !{value}", v(to)),
                (Unary::Abs, value) => format!("{} = {value} < 0 ? -{value} : {value}", v(to)),
                (_, value) => format!("{} = -{value}", v(to)),
            },
            I::Binary { to, operator, left, right } => {
                format!("{} = {}", v(to), binary(operator, o(left)?, o(right)?)?)
            }
            I::Compare { to, relation, left, right } => {
                format!("{} = {}", v(to), self.compare(relation, left, right)?)
            }
            I::Address { to, variable } => format!("{} = &{}", v(to), v(variable)),
            I::Index { to, array, index } => {
                let Type::Array { index: range, .. } = program[program.target_of(array)] else {
                    return None;
                };
                let ((low, high), index) = (program[range].bounds()?, o(index)?);
                let check = check(&index, low.to_string(), high.to_string());
                format!("{check}; {} = &{}.at[{index} - {low}]", v(to), at(array)?)
            }
            I::Field { to, record, field, .. } => format!("{} = &{}.m{field}", v(to), at(record)?),
            I::Load { to, address } => format!("{} = {}", v(to), at(address)?),
            I::Store { address, value } => format!("{} = {}", at(address)?, o(value)?),
            I::Move { target, source, count } => {
                format!("memmove(&{}, &{1}, {2} * sizeof {1})", at(target)?, at(source)?, o(count)?)
            }
            I::Check { value, low, high, .. } => check(&o(value)?, o(low)?, o(high)?),
            I::Label { label } => format!("{label}:"),
            I::Jump { target } => format!("goto {target}"),
            I::Branch { relation, left, right, target } => {
                format!("if ({}) goto {target}", self.compare(relation, left, right)?)
            }
            I::Switch { value, ref arms, otherwise: None } => {
                let arms =
                    arms.iter().map(|arm| format!("case {}: goto {}; ", arm.low, arm.target));
                format!("switch ({}) {{ {}}} stop({line})", o(value)?, arms.collect::<String>())
            }
            I::Call { to, callee, ref arguments } => {
                let call = self.call(callee, arguments)?;
                to.map_or(call.clone(), |to| format!("{} = {call}", v(to)))
            }
            I::Return => format!("return {}", self.routine.result.map(v).unwrap_or_default()),
            _ => return None,
        })
    }

    fn call(&self, callee: Callee, arguments: &[Operand]) -> Option<String> {
        let program = self.program;
        let values = arguments.iter().map(|&a| self.operand(a)).collect::<Option<Vec<_>>>()?;
        let rest: String = values.iter().map(|value| format!(", {value}")).collect();
        Some(match callee {
            Callee::Routine(id) => {
                format!("r{}({}{rest})", id.index(), self.frame(program[id].parent?))
            }
            Callee::Builtin(Builtin::New) => {
                let ty = program[program.target_of(arguments[0])].inner()?;
                format!("*(void **){} = malloc(sizeof({}))", values[0], name(ty))
            }
            Callee::Builtin(Builtin::Dispose) => format!("free({})", values[0]),
            Callee::Builtin(Builtin::Sqrt) => format!("sqrt({})", values[0]),
            Callee::Builtin(Builtin::Trunc) => format!("trunc({})", values[0]),
            Callee::Builtin(Builtin::Round) => format!("round({})", values[0]),
            Callee::Builtin(Builtin::WriteLine) => "putchar('\\n')".to_owned(),
            Callee::Builtin(Builtin::WriteText) => write(self.type_of(arguments[1]), &values[1..])?,
            Callee::Helper(helper) if helper.is_check() => String::new(),
            _ => return None,
        })
    }

    fn compare(&self, relation: Relation, left: Operand, right: Operand) -> Option<String> {
        let symbol = match relation {
            _ if matches!(self.type_of(left), Type::String { .. }) => return None,
            Relation::Equal => "==".to_owned(),
            Relation::NotEqual => "!=".to_owned(),
            _ => relation.to_string(),
        };
        Some(format!("{} {symbol} {}", self.operand(left)?, self.operand(right)?))
    }

    fn operand(&self, operand: Operand) -> Option<String> {
        Some(match operand {
            Operand::Variable(variable) => self.variable(variable),
            Operand::Constant(constant) => match &self.program[constant].value {
                Literal::Ordinal(value) => format!("({value}LL)"),
                Literal::Real(value) => format!("({:?})", value.to_f64()),
                Literal::String(bytes) => bytes.iter().map(|b| format!("\"\\{b:o}\"")).collect(),
                Literal::Nil => "NULL".to_owned(),
                _ => return None,
            },
        })
    }

    fn variable(&self, variable: VariableId) -> String {
        format!("{}->v{}", self.frame(self.program[variable].routine), variable.index())
    }

    /// A pointer to the struct of this routine, or of one that encloses it.
    fn frame(&self, routine: RoutineId) -> String {
        "(&f)".to_owned()
            + &"->up".repeat((self.routine.depth - self.program[routine].depth) as usize)
    }

    fn type_of(&self, operand: Operand) -> &Type {
        &self.program[self.program.type_of(operand)]
    }
}

fn binary(operator: Binary, left: String, right: String) -> Option<String> {
    Some(match operator {
        Binary::Add | Binary::Subtract | Binary::Multiply => format!("{left} {operator} {right}"),
        Binary::Divide | Binary::Div => format!("{left} / {right}"),
        Binary::Mod => format!("({left} % {right} + {right}) % {right}"),
        Binary::And => format!("{left} & {right}"),
        Binary::Or => format!("{left} | {right}"),
        _ => return None,
    })
}

/// A value, with its width and decimals if it has them.
fn write(ty: &Type, values: &[String]) -> Option<String> {
    let (format, arguments) = match (ty, values) {
        (Type::Ordinal { of: Ordinal::Integer, .. }, [value]) => ("%11lld", value.clone()),
        (Type::Ordinal { of: Ordinal::Integer, .. }, [value, width]) => {
            ("%*lld", format!("(int){width}, {value}"))
        }
        (Type::Ordinal { of: Ordinal::Char, .. }, [value]) => ("%c", format!("(int){value}")),
        (Type::String { .. }, [value]) => ("%s", value.clone()),
        (Type::Real { .. }, [value, width, decimals]) => {
            ("%*.*f", format!("(int){width}, (int){decimals}, {value}"))
        }
        _ => return None,
    };
    Some(format!("printf(\"{format}\", {arguments})"))
}
