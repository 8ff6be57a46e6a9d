//! The variables declared so far, and how the statements so far have used each.
//! `checker::variables` and `checker::loops` update it.

use crate::Span;
use crate::checked::{Place, PlaceKind, RoutineId, Type, Types, Value, Variable, VariableId};

#[derive(Default)]
pub(crate) struct VariableTable {
    variables: Vec<Variable>,
    usage: Vec<Usage>,
}

/// What the statements so far do with a variable.
#[derive(Default)]
pub(crate) struct Usage {
    /// Whether any of them may give it, or a part of it, a value.
    is_set: bool,
    /// Where a nested routine first reads it.
    pub(crate) nested_read: Option<Span>,
    /// Where a nested routine first changes it.
    pub(crate) nested_change: Option<Span>,
    /// The enclosing `for` of which it is the control variable.
    pub(crate) controls_loop: Option<Span>,
    /// What an alias stands for.
    alias_of: Option<AccessPath>,
}

/// What the selectors that lead to a place say about it.
#[derive(Clone, Copy, Default)]
pub(crate) struct AccessPath {
    /// The variable that it is a part of, unless a pointer leads to it.
    pub(crate) root: Option<VariableId>,
    pub(crate) is_temporary: bool,
    /// Whether it is a component of something packed.
    pub(crate) is_packed: bool,
}

impl VariableTable {
    pub(crate) fn add(&mut self, variable: Variable) -> VariableId {
        self.variables.push(variable);
        self.usage.push(Usage::default());
        VariableId(self.variables.len() as u32 - 1)
    }

    pub(crate) fn set_initial(&mut self, id: VariableId, value: Option<Value>) {
        self.variables[id.index()].initial = value;
    }

    pub(crate) fn set_alias(&mut self, alias: VariableId, place: &Place, types: &Types) {
        self.usage[alias.index()].alias_of = Some(self.path(place, types));
    }

    /// Notes that a routine names the variable, which captures it if it is an outer routine's.
    pub(crate) fn note_named(&mut self, id: VariableId, by: RoutineId) {
        let variable = &mut self.variables[id.index()];
        variable.is_captured |= variable.routine != by;
    }

    pub(crate) fn note_set(&mut self, id: VariableId) {
        self.usage(id).is_set = true;
    }

    pub(crate) fn is_set(&self, id: VariableId) -> bool {
        self.usage[id.index()].is_set
    }

    pub(crate) fn usage(&mut self, id: VariableId) -> &mut Usage {
        &mut self.usage[id.index()]
    }

    #[inline]
    pub(crate) fn path(&self, mut place: &Place, types: &Types) -> AccessPath {
        let mut is_packed = false;
        loop {
            let path = match &place.kind {
                &PlaceKind::Variable(id) => self.usage[id.index()]
                    .alias_of
                    .unwrap_or(AccessPath { root: Some(id), ..AccessPath::default() }),
                PlaceKind::Temporary(_) => {
                    AccessPath { is_temporary: true, ..AccessPath::default() }
                }
                PlaceKind::Target(_) | PlaceKind::Buffer(_) => AccessPath::default(),
                PlaceKind::Field(base, _) | PlaceKind::Index(base, _) => match &types[base.ty] {
                    // The elements are on the heap.
                    Type::DynamicArray { .. } => AccessPath::default(),
                    ty => {
                        is_packed |= match ty {
                            Type::Array { packed, .. } | Type::Conformant { packed, .. } => *packed,
                            Type::Record(record) => record.packed,
                            _ => false,
                        };
                        place = base;
                        continue;
                    }
                },
            };
            return AccessPath { is_packed: is_packed || path.is_packed, ..path };
        }
    }

    pub(crate) fn finish(self) -> Vec<Variable> {
        self.variables
    }
}

impl std::ops::Index<VariableId> for VariableTable {
    type Output = Variable;

    fn index(&self, id: VariableId) -> &Variable {
        &self.variables[id.index()]
    }
}
