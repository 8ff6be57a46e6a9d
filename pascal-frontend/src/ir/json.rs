//! The JSON form of three-address code, which `retract ir` prints through `Serialize`. An id is an
//! index in its table, and a span is a file and a line.

use serde::{Serialize, Serializer};

use super::{Constant, Instruction, Program, RoutineId, Type, Variable, VariableId};

#[derive(Serialize)]
struct ProgramJson<'a> {
    dialect: &'a str,
    files: Vec<&'a str>,
    types: &'a [Type],
    constants: &'a [Constant],
    variables: &'a [Variable],
    parameters: &'a [VariableId],
    routines: Vec<RoutineJson<'a>>,
}

#[derive(Serialize)]
struct RoutineJson<'a> {
    name: &'a str,
    parent: Option<RoutineId>,
    parameters: &'a [VariableId],
    result: Option<VariableId>,
    locals: &'a [VariableId],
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
            code: std::iter::zip(&routine.code, &routine.spans)
                .map(|(instruction, &span)| InstructionJson {
                    instruction,
                    file: span.file.index(),
                    line: self.sources.line(span),
                })
                .collect(),
        });
        ProgramJson {
            dialect: self.rules.dialect.name(),
            files: self.sources.files().map(|file| file.name()).collect(),
            types: &self.types,
            constants: &self.constants,
            variables: &self.variables,
            parameters: &self.parameters,
            routines: routines.collect(),
        }
        .serialize(serializer)
    }
}
