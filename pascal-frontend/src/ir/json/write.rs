//! Writes the JSON form, which `retract ir` prints, through `Serialize`.

use serde::{Serialize, Serializer};

use crate::ir::{
    Constant, Instruction, Literal, Precision, Program, RoutineId, Type, TypeId, Variable,
    VariableId,
};

#[derive(Serialize)]
struct ProgramJson<'a> {
    dialect: &'a str,
    crt: bool,
    files: Vec<&'a str>,
    types: Vec<TypeJson<'a>>,
    constants: Vec<ConstantJson<'a>>,
    variables: &'a [Variable],
    parameters: &'a [VariableId],
    routines: Vec<RoutineJson<'a>>,
}

#[derive(Serialize)]
struct TypeJson<'a> {
    #[serde(flatten)]
    ty: &'a Type,
    /// Only where it does not follow from the rest.
    #[serde(skip_serializing_if = "Option::is_none")]
    size: Option<u64>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum ConstantJson<'a> {
    Plain(&'a Constant),
    /// An `extended` that is also a `double` needs more digits than the `double` does.
    Extended {
        #[serde(rename = "type")]
        ty: TypeId,
        value: String,
    },
}

#[derive(Serialize)]
struct RoutineJson<'a> {
    name: &'a str,
    parent: Option<RoutineId>,
    parameters: &'a [VariableId],
    result: Option<VariableId>,
    locals: &'a [VariableId],
    library: bool,
    code: Vec<InstructionJson<'a>>,
}

#[derive(Serialize)]
struct InstructionJson<'a> {
    #[serde(flatten)]
    instruction: &'a Instruction,
    file: usize,
    line: u32,
}

impl Serialize for Program {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let routines = self.routines.iter().map(|routine| RoutineJson {
            name: &routine.name,
            parent: routine.parent,
            parameters: &routine.parameters,
            result: routine.result,
            locals: &routine.locals,
            library: routine.is_library,
            code: std::iter::zip(&routine.code, &routine.spans)
                .map(|(instruction, &span)| {
                    let (file, line) = self.origin(span);
                    InstructionJson { instruction, file, line }
                })
                .collect(),
        });
        let types = self.types.iter().enumerate().map(|(index, ty)| {
            let has_size = matches!(ty, Type::Record { .. } | Type::Set { .. });
            TypeJson { ty, size: self.sizes.get(index).copied().filter(|_| has_size) }
        });
        let constants = self.constants.iter().map(|it| match (&it.value, &self[it.ty]) {
            (Literal::Real(real), Type::Real { precision: Precision::Extended }) => {
                ConstantJson::Extended { ty: it.ty, value: real.in_full() }
            }
            _ => ConstantJson::Plain(it),
        });
        ProgramJson {
            dialect: self.rules.dialect.name(),
            crt: self.rules.uses_crt,
            files: self.source_names().collect(),
            types: types.collect(),
            constants: constants.collect(),
            variables: &self.variables,
            parameters: &self.parameters,
            routines: routines.collect(),
        }
        .serialize(serializer)
    }
}
