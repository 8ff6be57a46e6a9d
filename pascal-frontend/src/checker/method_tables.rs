//! Makes the tables through which virtual methods and those of interfaces are called, when
//! `structures` ends a declaration. Each is a typed constant, a record with a routine for each
//! method. The unit `system` reads the fields before those, so the two must agree.

use super::Checker;
use super::structures::push_field;
use super::tables::routines::Heading;
use super::tables::structures::{MemberKind, Role, StructureId};
use crate::Span;
use crate::checked::{
    Argument, Builtin, Expression, Record, RoutineId, Signature, StatementKind, Type, TypeId,
    Value, VariableId, VariableKind,
};
use crate::diagnostic::Cause;
use crate::syntax::{self, MemberKind as Written, StructureKind as Kind};

impl Checker<'_> {
    /// Finds a method of the class for each method of the interfaces that it lists.
    pub(super) fn implement(
        &mut self,
        id: StructureId,
        interfaces: &[(StructureId, Span)],
        written: &syntax::Structure,
    ) {
        for &(interface, span) in interfaces {
            let wanted = self.structures[interface].slots.clone();
            let mut methods = Vec::new();
            for (method, _) in wanted {
                let found = self.implementing_method(id, interface, method, written);
                if found.is_none()
                    && methods.len()
                        == self.structures.method(method).and_then(|it| it.slot).unwrap_or(0)
                    && !self.structures[id].has_unknown_members
                {
                    let (class, name) =
                        (self.structures[id].name.clone(), self.routines[method].name.clone());
                    let cause = match self.structures.method(method).map(|it| it.owner)
                        == self.structures.root(Kind::Interface)
                    {
                        true => Cause::NotCounted { class },
                        false => Cause::NotImplemented { class, name },
                    };
                    let declared =
                        Some(self.routines[method].span).filter(|&it| !self.is_library(it));
                    self.report_if_parsed(cause.at(span).related(declared.unwrap_or_default()));
                }
                methods.extend(found);
            }
            // A value of an interface is also one of each of its ancestors.
            for ancestor in self.structures.lineage(interface).collect::<Vec<_>>() {
                let own =
                    methods.iter().copied().take(self.structures[ancestor].slots.len()).collect();
                let implements = &mut self.structures[id].implements;
                implements.retain(|&(other, _)| other != ancestor);
                implements.push((ancestor, own));
            }
            self.types.add_supertype(self.structures[id].ty, self.structures[interface].ty);
        }
    }

    fn implementing_method(
        &self,
        id: StructureId,
        interface: StructureId,
        method: RoutineId,
        written: &syntax::Structure,
    ) -> Option<RoutineId> {
        let own = self.routines.heading(method).symbol;
        let resolved = written.members.iter().find_map(|member| match &member.kind {
            Written::Resolution(routine, name) if routine.name.symbol == own => {
                let owner = self.spell_name(routine.owners.last()?.name);
                owner.eq_ignore_ascii_case(&self.structures[interface].name).then_some(name.symbol)
            }
            _ => None,
        });
        let members = self
            .structures
            .lineage(id)
            .filter_map(|id| self.structures[id].members.get(&resolved.unwrap_or(own)));
        let mut candidates = members.flat_map(|member| match &member.kind {
            MemberKind::Methods(all) => &all[..],
            _ => &[],
        });
        let signature = &self.routines.heading(method).signature;
        candidates
            .find(|&&it| {
                self.structures.method(it).is_some_and(|it| it.role == Role::Instance)
                    && self.types.is_congruent(&self.routines.heading(it).signature, signature)
            })
            .copied()
    }

    /// Completes the type of a structure's table, and for a class or an object makes the table.
    pub(super) fn make_table(&mut self, id: StructureId) {
        let (kind, span) = (self.structures[id].kind, self.structures[id].span);
        let allocator =
            Type::Routine(Signature { parameters: Vec::new(), result: Some(TypeId::POINTER) });
        let header = match kind {
            Kind::Interface => vec![("$next", TypeId::POINTER), ("number", TypeId::INT64)],
            Kind::Class => vec![
                ("$parent", TypeId::POINTER),
                ("name", TypeId::LONG_STRING),
                ("size", TypeId::INT64),
                ("allocate", self.add_type(allocator, span)),
                ("interfaces", TypeId::POINTER),
            ],
            Kind::Object if self.class_field(id).is_some() => vec![("$parent", TypeId::POINTER)],
            _ => return self.types.set_target(self.structures[id].class, TypeId::UNTYPED),
        };
        let mut record = Record::default();
        for (name, ty) in header {
            push_field(&mut record, name.to_owned(), span, ty);
        }
        for &(method, ty) in &self.structures[id].slots {
            let name = self.routines[method].name.rsplit('.').next().unwrap_or_default();
            push_field(&mut record, name.to_owned(), span, ty);
        }
        let ty = self.add_type(Type::Record(record), span);
        let name = format!("{}.table", self.structures[id].name);
        self.types.set_name(ty, &name);
        self.types.set_target(self.structures[id].class, ty);
        if kind == Kind::Interface {
            return;
        }
        let table = self.add_variable(name, span, ty, VariableKind::Static);
        self.structures[id].table = Some(table);
        let parent = self.structures[id].parent.and_then(|parent| self.structures[parent].table);
        let mut values = vec![parent.map_or(Value::Nil, Value::Address)];
        if let Type::Pointer(instance) = self.types[self.structures[id].ty] {
            values.extend([
                Value::String(self.structures[id].name.clone().into_bytes()),
                Value::Ordinal(self.types.size_of(instance) as i64),
                Value::Routine(self.allocator(id, table)),
                self.interface_tables(id).map_or(Value::Nil, Value::Address),
            ]);
        }
        values.extend(self.structures[id].slots.iter().map(|&(method, _)| Value::Routine(method)));
        self.set_fields(table, values);
    }

    fn set_fields(&mut self, table: VariableId, values: Vec<Value>) {
        let fields = values.into_iter().enumerate().filter(|(_, value)| *value != Value::Nil);
        self.variables.set_initial(table, Some(Value::Record(fields.collect())));
    }

    /// A function that makes an instance, and points it to its table.
    fn allocator(&mut self, id: StructureId, table: VariableId) -> RoutineId {
        let (ty, span) = (self.structures[id].ty, self.structures[id].span);
        let routine = self.routines.add(
            format!("{}.allocate", self.structures[id].name),
            span,
            Heading::default(),
        );
        self.routines.mark_library(routine);
        self.routines.enter(routine);
        let result = self.add_variable("instance".to_owned(), span, ty, VariableKind::Result);
        let instance = self.place_named(result, span);
        let mut body = vec![self.builtin_statement(
            Builtin::New,
            vec![Argument::Place(instance.clone())],
            span,
        )];
        let target = self.field_at(self.target_of(instance.load()), 0, span);
        let value = Expression::constant(Value::Address(table), TypeId::POINTER, span);
        body.push(StatementKind::Assign { target, value }.at(span));
        self.routines.set_body(routine, body, span);
        self.routines.leave();
        routine
    }

    /// A list of a table for each interface of a class, with the class's own overrides.
    fn interface_tables(&mut self, id: StructureId) -> Option<VariableId> {
        let (span, mut next) = (self.structures[id].span, None);
        for (interface, methods) in self.structures[id].implements.clone() {
            let Type::Pointer(ty) = self.types[self.structures[interface].class] else { continue };
            let name = format!("{}.{}", self.structures[id].name, self.structures[interface].name);
            let table = self.add_variable(name, span, ty, VariableKind::Static);
            let number = Value::Ordinal(self.structures.number(interface));
            let overridden = |method| match self.structures.method(method).and_then(|it| it.slot) {
                Some(slot) => Value::Routine(self.structures[id].slots[slot].0),
                None => Value::Routine(method),
            };
            let header = [next.map_or(Value::Nil, Value::Address), number];
            self.set_fields(
                table,
                header.into_iter().chain(methods.into_iter().map(overridden)).collect(),
            );
            next = Some(table);
        }
        next
    }
}
