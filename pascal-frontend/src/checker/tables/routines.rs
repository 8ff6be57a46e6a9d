//! The routines declared so far, and the stack of those being checked. `checker::routines` fills
//! it, and `checker::calls` reads the headings.

use std::collections::BTreeMap;
use std::rc::Rc;

use crate::Span;
use crate::checked::{
    Expression, Routine, RoutineId, Signature, Statement, TypeId, VariableId, VariableKind,
};
use crate::syntax::Name;

pub(crate) type Forwards = BTreeMap<RoutineId, Option<Span>>;

#[derive(Default)]
pub(crate) struct RoutineTable {
    routines: Vec<Routine>,
    headings: Vec<Heading>,
    /// The routines whose blocks enclose the current place, outermost first.
    open: Vec<RoutineId>,
    /// For each of them, the `forward` routines that still lack a block, each with the name in any
    /// later heading that differs from its own.
    forwards: Vec<Forwards>,
    /// How many loops enclose the current statement.
    loops: usize,
}

/// A heading, with what its body and its callers need to know.
#[derive(Clone, Default)]
pub(crate) struct Heading {
    pub(crate) signature: Rc<Signature>,
    /// For each parameter, the value that it has if its argument is left out.
    pub(crate) defaults: Vec<Option<Expression>>,
    /// The indexes of the `out` parameters.
    pub(crate) outs: Vec<usize>,
    pub(crate) names: Vec<Name>,
    pub(crate) bounds: Vec<Bound>,
    /// For a method, the symbol of its name.
    pub(crate) symbol: u32,
}

/// The name of a conformant array's bound.
#[derive(Clone, Copy)]
pub(crate) struct Bound {
    pub(crate) name: Name,
    pub(crate) ty: TypeId,
    pub(crate) parameter: usize,
    pub(crate) dimension: usize,
    pub(crate) is_upper: bool,
}

impl RoutineTable {
    /// Adds a routine to the current block.
    pub(crate) fn add(&mut self, name: String, span: Span, heading: Heading) -> RoutineId {
        self.headings.push(heading);
        self.routines.push(Routine {
            name,
            span,
            parent: self.open.last().copied(),
            depth: self.open.len() as u32,
            parameters: Vec::new(),
            result: None,
            locals: Vec::new(),
            body: Vec::new(),
            end: span,
            is_library: false,
        });
        RoutineId(self.routines.len() as u32 - 1)
    }

    pub(crate) fn heading(&self, id: RoutineId) -> &Heading {
        &self.headings[id.index()]
    }

    pub(crate) fn mark_library(&mut self, id: RoutineId) {
        self.routines[id.index()].is_library = true;
    }

    pub(crate) fn find_in_library(&self, name: &str) -> Option<RoutineId> {
        let mut library = self.routines.iter().zip(0..).filter(|(it, _)| it.is_library);
        library.find(|(it, _)| it.name == name && it.depth == 1).map(|(_, id)| RoutineId(id))
    }

    pub(crate) fn set_span(&mut self, id: RoutineId, span: Span) {
        self.routines[id.index()].span = span;
    }

    pub(crate) fn take_body(&mut self, id: RoutineId) -> Vec<Statement> {
        std::mem::take(&mut self.routines[id.index()].body)
    }

    pub(crate) fn enter(&mut self, id: RoutineId) {
        self.open.push(id);
        self.forwards.push(BTreeMap::new());
    }

    pub(crate) fn leave(&mut self) {
        self.open.pop();
        self.forwards.pop();
    }

    pub(crate) fn current(&self) -> RoutineId {
        self.open.last().copied().unwrap_or(RoutineId::MAIN)
    }

    /// The current routine, and then those that enclose it.
    pub(crate) fn enclosing(&self) -> impl Iterator<Item = RoutineId> {
        self.open.iter().rev().copied()
    }

    /// The result variable of the innermost enclosing function that is one of `routines`.
    pub(crate) fn result_of(&self, routines: &[RoutineId]) -> Option<VariableId> {
        self[self.enclosing().find(|id| routines.contains(id))?].result
    }

    /// Lists a variable in the current routine.
    pub(crate) fn add_variable(&mut self, id: VariableId, kind: VariableKind) {
        let current = self.current();
        let owner = &mut self.routines[current.index()];
        match kind {
            VariableKind::Parameter(_) => owner.parameters.push(id),
            VariableKind::Result => owner.result = Some(id),
            VariableKind::Standard => {}
            _ => owner.locals.push(id),
        }
    }

    pub(crate) fn set_body(&mut self, id: RoutineId, body: Vec<Statement>, end: Span) {
        let routine = &mut self.routines[id.index()];
        (routine.body, routine.end) = (body, end);
    }

    /// Notes that a routine awaits its block, and the name in a later heading that differs, if any.
    pub(crate) fn mark_forward(&mut self, id: RoutineId, differing: Option<Span>) {
        self.forwards[self.open.len() - 1].insert(id, differing);
    }

    pub(crate) fn is_forward(&self, id: RoutineId) -> bool {
        self.forwards[self.open.len() - 1].contains_key(&id)
    }

    /// Notes that a `forward` routine has its block. A repeated heading renames the parameters.
    pub(crate) fn complete_forward(&mut self, id: RoutineId, repeated: Option<Heading>) {
        self.forwards[self.open.len() - 1].remove(&id);
        if let Some(Heading { names, bounds, .. }) = repeated {
            let first = &mut self.headings[id.index()];
            (first.names, first.bounds) = (names, bounds);
        }
    }

    /// Ends the declarations of the current block, and gives the routines that are still `forward`.
    pub(crate) fn take_forwards(&mut self) -> BTreeMap<RoutineId, Option<Span>> {
        std::mem::take(&mut self.forwards[self.open.len() - 1])
    }

    /// Exchanges the main program's `forward` routines with those of a unit.
    pub(crate) fn swap_forwards(&mut self, other: &mut Forwards) {
        std::mem::swap(&mut self.forwards[0], other);
    }

    /// Goes back to the main program's block, and gives what [`Self::enter_all`] needs to return.
    pub(crate) fn leave_all(&mut self) -> (Vec<RoutineId>, Vec<Forwards>, usize) {
        (self.open.split_off(1), self.forwards.split_off(1), std::mem::take(&mut self.loops))
    }

    pub(crate) fn enter_all(
        &mut self,
        (open, forwards, loops): (Vec<RoutineId>, Vec<Forwards>, usize),
    ) {
        self.open.extend(open);
        self.forwards.extend(forwards);
        self.loops = loops;
    }

    pub(crate) fn enter_loop(&mut self) {
        self.loops += 1;
    }

    pub(crate) fn leave_loop(&mut self) {
        self.loops -= 1;
    }

    pub(crate) fn is_in_loop(&self) -> bool {
        self.loops > 0
    }

    pub(crate) fn finish(self) -> Vec<Routine> {
        self.routines
    }
}

impl std::ops::Index<RoutineId> for RoutineTable {
    type Output = Routine;

    fn index(&self, id: RoutineId) -> &Routine {
        &self.routines[id.index()]
    }
}
