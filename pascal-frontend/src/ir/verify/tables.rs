//! Verifies the tables of types, constants, variables and routines, on which the code then relies.

use std::collections::HashSet;

use super::{Check, Invalid, Item, entry, require};
use crate::MAX_NESTING;
use crate::ir::{
    Constant, ConstantId, Field, Instruction, Literal, Ordinal, Precision, Program, Routine,
    RoutineId, Type, TypeId, Variable, VariableId, Variant, VariantPart,
};

/// Lowering may put a type of the source in an array of its own.
const MAX_TYPE_DEPTH: usize = MAX_NESTING + 2;

pub(super) fn verify(program: &Program) -> Result<(), Invalid> {
    Item::Program.check(require(program.sizes.len() == program.types.len(), || {
        "its types were changed without a `Builder`".to_owned()
    }))?;
    let mut depths = Vec::new();
    for id in (0..program.types.len() as u32).map(TypeId) {
        depths.push(Item::Type(id).check(ty(program, id, &depths))?);
    }
    for (id, it) in (0..).map(ConstantId).zip(&program.constants) {
        Item::Constant(id).check(constant(program, it))?;
    }
    Item::Program
        .check(require(!program.routines.is_empty(), || "it has no routine".to_owned()))?;
    for (id, it) in (0..).map(VariableId).zip(&program.variables) {
        Item::Variable(id).check(variable(program, it))?;
    }
    for (id, it) in program.each_routine() {
        Item::Routine(id).check(routine(program, id, it))?;
    }
    Item::Program.check(globals(program))
}

/// Gives how deep the type's parts nest. `depths` has that of each earlier one.
fn ty(program: &Program, id: TypeId, depths: &[usize]) -> Check<usize> {
    let part = |part: TypeId| {
        entry(&program.types, part.index(), "type")?;
        let message =
            || format!("only a pointer may refer to type {}, which is not earlier", part.0);
        depths.get(part.index()).map(|depth| depth + 1).ok_or_else(message)
    };
    let ordinal = |id: TypeId, role: &str| {
        part(id)?;
        require(program[id].bounds().is_some(), || {
            format!("its {role}, type {}, is no ordinal", id.0)
        })
    };
    let depth = match program[id] {
        Type::Ordinal { ref of, low, high, bits } => {
            require(low <= high, || format!("`low` is {low}, which is more than `high`"))?;
            require(matches!(bits, 8 | 16 | 32 | 64 | 65), || {
                format!("`bits` is {bits}, but must be 8, 16, 32, 64 or 65")
            })?;
            if let Ordinal::Enumeration(names) = of {
                names.iter().try_for_each(|it| name(it))?;
            }
            0
        }
        Type::Pointer { target } => entry(&program.types, target.index(), "type").map(|_| 0)?,
        Type::Set { element } => ordinal(element, "element").map(|()| 0)?,
        Type::Array { index, element } => ordinal(index, "index").and_then(|()| part(element))?,
        Type::DynamicArray { element } | Type::File { element } => part(element)?,
        Type::Record { name: ref own, ref fields, ref parts } => {
            name(own)?;
            record(fields, parts)?;
            fields.iter().try_fold(0, |depth, field| part(field.ty).map(|own| own.max(depth)))?
        }
        _ => 0,
    };
    require(depth <= MAX_TYPE_DEPTH, || format!("its parts nest more than {MAX_NESTING} deep"))?;
    let (size, plain) = (program.sizes[id.index()], program.plain_size(&program[id]));
    let allowed = match program[id] {
        Type::Record { .. } => plain..=u64::MAX,
        Type::Set { .. } => 1..=u64::MAX,
        _ => plain..=plain,
    };
    require(allowed.contains(&size), || format!("its size is {size}, but it takes {plain} bytes"))?;
    Ok(depth)
}

fn record(fields: &[Field], parts: &[VariantPart]) -> Check {
    let variant = |parts: &[VariantPart], Variant { part, index }| {
        entry(&entry(parts, part, "earlier variant part")?.variants, index, "variant").map(drop)
    };
    let mut depths = Vec::new();
    for (index, part) in parts.iter().enumerate() {
        part.tag.map(|tag| entry(fields, tag, "field")).transpose()?;
        part.within.map(|within| variant(&parts[..index], within)).transpose()?;
        depths.push(part.within.map_or(0, |within| depths[within.part] + 1));
        require(depths[index] <= MAX_NESTING, || {
            format!("variants nest more than {MAX_NESTING} deep")
        })?;
    }
    fields.iter().try_for_each(|field| {
        name(&field.name)?;
        field.variant.map_or(Ok(()), |own| variant(parts, own))
    })
}

fn constant(program: &Program, Constant { ty, value }: &Constant) -> Check {
    let suits = match (entry(&program.types, ty.index(), "type")?, value) {
        (Type::Ordinal { .. } | Type::Pointer { .. }, Literal::Ordinal(_) | Literal::Large(_))
        | (Type::String { .. }, Literal::String(_)) => true,
        (&Type::Real { precision }, Literal::Real(real)) => {
            let widest = precision.max(Precision::Double);
            return require(real.rounded(widest).fits(widest), || "it is too large".to_owned());
        }
        (Type::Set { .. }, Literal::Set(members)) => {
            return require(members.is_sorted_by(|a, b| a < b), || {
                "its members must be in order, with none repeated".to_owned()
            });
        }
        (ty, Literal::Nil) => super::sorts::is_reference(ty),
        _ => false,
    };
    require(suits, || format!("its value is not one of type {}", ty.0))
}

fn variable(program: &Program, variable: &Variable) -> Check {
    entry(&program.types, variable.ty.index(), "type")?;
    entry(&program.routines, variable.routine.index(), "routine")?;
    variable.name.as_deref().map_or(Ok(()), name)
}

fn routine(program: &Program, id: RoutineId, routine: &Routine) -> Check {
    name(&routine.name)?;
    let depth = match routine.parent {
        None if id == RoutineId::MAIN => {
            require(routine.parameters.is_empty() && routine.result.is_none(), || {
                "the main program can have no parameters and no result".to_owned()
            })?;
            0
        }
        Some(parent) if parent.0 < id.0 => program[parent].depth + 1,
        _ if id == RoutineId::MAIN => return Err("the main program can have no parent".to_owned()),
        _ => return Err("its parent must be an earlier routine".to_owned()),
    };
    require(routine.depth == depth, || format!("its depth must be {depth}"))?;
    require(depth as usize <= MAX_NESTING, || {
        format!("routines nest more than {MAX_NESTING} deep")
    })?;
    let mut listed = HashSet::new();
    for own in routine.variables() {
        let owner = entry(&program.variables, own.index(), "variable")?.routine;
        require(owner == id, || {
            format!("it lists variable {}, which is routine {}'s", own.0, owner.0)
        })?;
        require(listed.insert(own), || format!("it lists variable {} twice", own.0))?;
    }
    require(routine.code.last() == Some(&Instruction::Return), || {
        "its code must end with `return`".to_owned()
    })?;
    let texts = Vec::from_iter(program.sources.files().map(|file| file.text()));
    let is_known = |span: &crate::Span| {
        texts.get(span.file.index()).is_some_and(|text| text.get(span.range()).is_some())
    };
    require(routine.spans.len() == routine.code.len() && routine.spans.iter().all(is_known), || {
        "it must have a span in the program's sources for each instruction".to_owned()
    })
}

fn globals(program: &Program) -> Check {
    let locals: HashSet<_> = program[RoutineId::MAIN].locals.iter().collect();
    let is_text = |id: &VariableId| locals.contains(id) && program[program[*id].ty] == Type::Text;
    require(
        [VariableId::INPUT, VariableId::OUTPUT, VariableId::ERROR].iter().all(is_text),
        || "variables 0, 1 and 2 must be texts among the main program's locals".to_owned(),
    )?;
    require(program.parameters.iter().all(|id| locals.contains(id)), || {
        "its parameters must be among the main program's locals".to_owned()
    })?;
    require(program.byte().is_some(), || "it must have a type for bytes".to_owned())
}

/// Names are printed as they are, so none may hold what a terminal would obey.
fn name(name: &str) -> Check {
    require(!name.contains(crate::ir::is_unprintable), || {
        format!("the name \"{}\" has a control character", name.escape_default())
    })
}
