//! Drops from a checked program the library's routines, variables and types that it does not use.
//! So a back end sees nothing of a unit such as `sysutils` but what the program asked for.

use crate::checked::{Program, RoutineId, Type, TypeId, VariableId, Visitor};

/// `own_types` is the number of the first type that the main file made.
pub(super) fn prune(program: &mut Program, own_types: usize) {
    let sources = program.sources.clone();
    let is_library = |span: crate::Span| sources.file(span.file).is_library();

    let mut used = Used {
        routines: Marks::new(program.routines.len()),
        variables: Marks::new(program.variables.len()),
        types: Marks::new(program.types.count()),
    };
    for (index, routine) in program.routines.iter_mut().enumerate() {
        routine.is_library |= is_library(routine.span);
        if !routine.is_library {
            used.routines.mark(index);
        }
    }
    for (index, variable) in program.variables.iter().enumerate() {
        if !is_library(variable.span) && !program[variable.routine].is_library {
            used.variables.mark(index);
        }
    }
    for index in (0..TypeId::ALWAYS_KEPT).chain(own_types..program.types.count()) {
        used.types.mark(index);
    }
    used.follow(program);

    let mut numbers = Numbers {
        routines: used.routines.numbers(),
        variables: used.variables.numbers(),
        types: used.types.numbers(),
    };
    used.routines.retain(&mut program.routines);
    used.variables.retain(&mut program.variables);
    program.types.retain(&used.types.is_used, |ty| numbers.ty(ty));
    for routine in &mut program.routines {
        routine.locals.retain(|id| used.variables.is_used[id.index()]);
        routine.locals.iter_mut().for_each(|id| numbers.variable_id(id));
        numbers.routine(routine);
    }
    program.variables.iter_mut().for_each(|variable| numbers.variable(variable));
    program.labels.iter_mut().for_each(|label| numbers.routine_id(&mut label.routine));
    program.parameters.iter_mut().for_each(|id| numbers.variable_id(id));

    let has_library_fields = |index| matches!(&program.types[TypeId(index as u32)], Type::Record(it) if it.fields.iter().any(|it| is_library(it.span)));
    let uses_library = program.routines.iter().any(|it| is_library(it.span))
        || program.variables.iter().any(|it| is_library(it.span))
        || (0..program.types.count()).any(has_library_fields);
    if !uses_library {
        program.sources.drop_library();
    }
}

/// Which entries of one table are used.
struct Marks {
    is_used: Vec<bool>,
    /// Those whose own references have not been followed yet.
    pending: Vec<usize>,
}

impl Marks {
    fn new(count: usize) -> Self {
        Self { is_used: vec![false; count], pending: Vec::new() }
    }

    fn mark(&mut self, index: usize) {
        if !std::mem::replace(&mut self.is_used[index], true) {
            self.pending.push(index);
        }
    }

    /// For each entry, how many used ones come before it.
    fn numbers(&self) -> Vec<u32> {
        let count = |before: &mut u32, &is_used: &bool| {
            Some(std::mem::replace(before, *before + u32::from(is_used)))
        };
        self.is_used.iter().scan(0, count).collect()
    }

    fn retain<T>(&self, table: &mut Vec<T>) {
        let mut is_used = self.is_used.iter();
        table.retain(|_| is_used.next() == Some(&true));
    }
}

struct Used {
    routines: Marks,
    variables: Marks,
    types: Marks,
}

impl Used {
    fn follow(&mut self, program: &mut Program) {
        loop {
            if let Some(index) = self.routines.pending.pop() {
                self.routine(&mut program.routines[index]);
            } else if let Some(index) = self.variables.pending.pop() {
                self.variable(&mut program.variables[index]);
            } else if let Some(index) = self.types.pending.pop() {
                self.ty(&mut program.types[TypeId(index as u32)].clone());
            } else {
                return;
            }
        }
    }
}

impl Visitor for Used {
    fn routine_id(&mut self, id: &mut RoutineId) {
        self.routines.mark(id.index());
    }

    fn variable_id(&mut self, id: &mut VariableId) {
        self.variables.mark(id.index());
    }

    fn type_id(&mut self, id: &mut TypeId) {
        self.types.mark(id.index());
    }
}

/// The new number of each entry.
struct Numbers {
    routines: Vec<u32>,
    variables: Vec<u32>,
    types: Vec<u32>,
}

impl Visitor for Numbers {
    fn routine_id(&mut self, id: &mut RoutineId) {
        id.0 = self.routines[id.index()];
    }

    fn variable_id(&mut self, id: &mut VariableId) {
        id.0 = self.variables[id.index()];
    }

    fn type_id(&mut self, id: &mut TypeId) {
        id.0 = self.types[id.index()];
    }
}
