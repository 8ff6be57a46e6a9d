//! The types that have members: classes, objects, interfaces, helpers and records with methods.
//! `checker::structures` fills the table, and `checker::members` searches it.

use std::collections::HashMap;
use std::rc::Rc;

use super::scopes::Meaning;
use crate::Span;
use crate::checked::{Expression, Parameter, RoutineId, TypeId, VariableId};
use crate::syntax::{StructureKind as Kind, Visibility};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct StructureId(usize);

#[derive(Default)]
pub(crate) struct StructureTable {
    structures: Vec<Structure>,
    /// Each structure but a helper, by its type and by the type of a reference to its table.
    by_type: HashMap<TypeId, StructureId>,
    /// The last helper declared for each type.
    helpers: HashMap<TypeId, StructureId>,
    methods: HashMap<RoutineId, Method>,
    /// The structures whose declarations or methods enclose the current place, outermost first.
    pub(crate) open: Vec<Context>,
    /// Each overloaded operator with its symbol.
    pub(crate) operators: HashMap<&'static str, Vec<RoutineId>>,
}

pub(crate) struct Structure {
    pub(crate) kind: Kind,
    pub(crate) name: String,
    pub(crate) span: Span,
    /// The type of its values. That of a helper is the type that it helps.
    pub(crate) ty: TypeId,
    /// A pointer to its table of methods. For a class this is `class of` it.
    pub(crate) class: TypeId,
    /// The table itself, once the declaration has ended.
    pub(crate) table: Option<VariableId>,
    pub(crate) parent: Option<StructureId>,
    /// The structure in which it is declared.
    pub(crate) outer: Option<StructureId>,
    pub(crate) members: HashMap<u32, Member>,
    /// The symbol of the property that `x[i]` means.
    pub(crate) default: Option<u32>,
    /// The virtual methods, inherited ones first, each with its type in the table.
    pub(crate) slots: Vec<(RoutineId, TypeId)>,
    /// Each interface that it implements, with a method for each of that one's slots.
    pub(crate) implements: Vec<(StructureId, Vec<RoutineId>)>,
    /// Whether its declaration has begun, and is no mere `class;`.
    pub(crate) is_defined: bool,
    pub(crate) is_sealed: bool,
    /// Whether an ancestor had an error, so that any name may be a member.
    pub(crate) has_unknown_members: bool,
}

#[derive(Clone)]
pub(crate) struct Member {
    pub(crate) kind: MemberKind,
    pub(crate) owner: StructureId,
    pub(crate) visibility: Visibility,
    pub(crate) span: Span,
}

#[derive(Clone)]
pub(crate) enum MemberKind {
    /// Its index in the record of its owner, and so in that of every descendant.
    Field(usize),
    Methods(Vec<RoutineId>),
    Property(Rc<Property>),
    /// A constant, a type or a class variable.
    Static(Meaning),
}

#[derive(Clone)]
pub(crate) struct Property {
    pub(crate) ty: TypeId,
    pub(crate) parameters: Vec<Parameter>,
    /// What follows `index`, which its methods take after the parameters.
    pub(crate) index: Option<Expression>,
    pub(crate) read: Option<Accessor>,
    pub(crate) write: Option<Accessor>,
}

#[derive(Clone)]
pub(crate) enum Accessor {
    /// A field, and then any fields within it.
    Field(Vec<usize>),
    Variable(VariableId),
    Method(RoutineId),
}

#[derive(Clone, Copy)]
pub(crate) struct Method {
    pub(crate) owner: StructureId,
    pub(crate) role: Role,
    pub(crate) slot: Option<usize>,
    pub(crate) visibility: Visibility,
    pub(crate) is_abstract: bool,
    pub(crate) is_final: bool,
    /// Whether inherited methods of its name stay visible.
    pub(crate) is_overload: bool,
}

/// What a method takes before its parameters.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// The instance.
    Instance,
    /// The instance, and in a class whether that is new.
    Constructor,
    /// The instance.
    Destructor,
    /// The class.
    Class,
    /// Nothing.
    Static,
}

/// A structure whose members are in scope.
#[derive(Clone, Copy)]
pub(crate) struct Context {
    pub(crate) structure: StructureId,
    /// The members hide the names of the scopes up to this level.
    pub(crate) level: usize,
    pub(crate) method: Option<RoutineId>,
    /// `Self`.
    pub(crate) this: Option<VariableId>,
}

impl StructureTable {
    pub(crate) fn add(&mut self, kind: Kind, name: String, span: Span) -> StructureId {
        self.structures.push(Structure {
            kind,
            name,
            span,
            ty: TypeId::UNKNOWN,
            class: TypeId::UNKNOWN,
            table: None,
            parent: None,
            outer: self.open.last().filter(|it| it.method.is_none()).map(|it| it.structure),
            members: HashMap::new(),
            default: None,
            slots: Vec::new(),
            implements: Vec::new(),
            is_defined: false,
            is_sealed: false,
            has_unknown_members: false,
        });
        StructureId(self.structures.len() - 1)
    }

    /// Lets a structure be found by a type, unless that is unknown.
    pub(crate) fn register(&mut self, ty: TypeId, id: StructureId) {
        if ty != TypeId::UNKNOWN {
            self.by_type.insert(ty, id);
        }
    }

    pub(crate) fn register_helper(&mut self, id: StructureId) {
        self.helpers.insert(self[id].ty, id);
    }

    pub(crate) fn of(&self, ty: TypeId) -> Option<StructureId> {
        self.by_type.get(&ty).copied()
    }

    pub(crate) fn helper_of(&self, ty: TypeId) -> Option<StructureId> {
        self.helpers.get(&ty).copied()
    }

    /// The structure of this kind whose values have the type.
    pub(crate) fn of_kind(&self, ty: TypeId, kind: Kind) -> Option<StructureId> {
        self.of(ty).filter(|&id| self[id].kind == kind && self[id].ty == ty)
    }

    /// The first of a kind: `TObject`, `IInterface` or `TVarRec`, since `system` comes before all else.
    pub(crate) fn root(&self, kind: Kind) -> Option<StructureId> {
        self.structures.iter().position(|it| it.kind == kind).map(StructureId)
    }

    /// A structure, and then its ancestors.
    pub(crate) fn lineage(&self, id: StructureId) -> impl Iterator<Item = StructureId> {
        std::iter::successors(Some(id), |&id| self[id].parent)
    }

    pub(crate) fn descends(&self, id: StructureId, ancestor: StructureId) -> bool {
        self.lineage(id).any(|id| id == ancestor)
    }

    /// The structures whose members a value of this one has, in the order in which they hide each
    /// other. A helper comes before the type that it helps.
    pub(crate) fn search_order(&self, id: StructureId) -> impl Iterator<Item = StructureId> {
        let is_helper = self[id].kind == Kind::Helper;
        let own = self.lineage(id).filter(move |_| is_helper);
        let first = if is_helper { self.of(self[id].ty) } else { Some(id) };
        let with_helpers = move |id: StructureId| {
            let helper = self.helper_of(self[id].ty).into_iter();
            helper.flat_map(move |helper| self.lineage(helper)).chain([id])
        };
        own.chain(first.into_iter().flat_map(|id| self.lineage(id)).flat_map(with_helpers))
    }

    pub(crate) fn member(&self, id: StructureId, symbol: u32) -> Option<&Member> {
        self.search_order(id).find_map(|id| self[id].members.get(&symbol))
    }

    /// A member as `inherited` finds it.
    pub(crate) fn inherited(&self, id: StructureId, symbol: u32) -> Option<&Member> {
        let member = |id: StructureId| self[id].members.get(&symbol);
        if self[id].kind == Kind::Helper {
            // The type that it helps comes before its parent.
            let helped = self.of(self[id].ty).into_iter().flat_map(|id| self.lineage(id));
            return helped.chain(self.lineage(id).skip(1)).find_map(member);
        }
        self.search_order(self[id].parent?).find_map(member)
    }

    /// The structure of a type, or else its helper.
    pub(crate) fn with_members(&self, ty: TypeId) -> Option<StructureId> {
        self.of(ty).or_else(|| self.helper_of(ty))
    }

    pub(crate) fn add_method(&mut self, id: RoutineId, method: Method) {
        self.methods.insert(id, method);
    }

    pub(crate) fn method(&self, id: RoutineId) -> Option<Method> {
        self.methods.get(&id).copied()
    }

    /// The number by which a running program knows an interface. That of `IInterface` is 0.
    pub(crate) fn number(&self, id: StructureId) -> i64 {
        if Some(id) == self.root(Kind::Interface) { 0 } else { id.0 as i64 + 1 }
    }
}

impl std::ops::Index<StructureId> for StructureTable {
    type Output = Structure;

    fn index(&self, id: StructureId) -> &Structure {
        &self.structures[id.0]
    }
}

impl std::ops::IndexMut<StructureId> for StructureTable {
    fn index_mut(&mut self, id: StructureId) -> &mut Structure {
        &mut self.structures[id.0]
    }
}
