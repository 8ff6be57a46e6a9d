//! Checks the declaration of a class, an object, an interface, a helper or a record with methods.
//! `declarations` calls it, and it hands methods to `methods` and properties to `properties`.
//!
//! A class becomes a pointer to a record, and an object a record. Each starts with the fields of
//! its parent, so a pointer to it can be cast to a pointer to any ancestor.

use super::Checker;
use super::tables::scopes::Meaning;
use super::tables::structures::{Context, Member, MemberKind, StructureId};
use crate::checked::{Field, Record, RoutineId, Type, TypeId, VariableKind};
use crate::diagnostic::{Cause, Feature, Needs};
use crate::syntax::{
    self, Directive, MemberKind as Written, Name, RoutineKind, StructureKind as Kind, TypeKind,
    Visibility,
};
use crate::tokens::NO_NAME;
use crate::{MAX_NESTING, Span};

/// The name of the field that points to an instance's table of methods.
pub(super) const CLASS_FIELD: &str = "$class";

impl Checker<'_> {
    /// Declares `name` in the innermost scope as a structure, which messages call `spelling`.
    pub(super) fn define_structure(
        &mut self,
        name: Name,
        spelling: String,
        written: &syntax::Structure,
        whole: &syntax::Type,
    ) -> TypeId {
        if let Kind::Foreign(_) = written.kind {
            self.declare(name, Meaning::Unknown);
            return self.unsupported(whole.span, Feature::ForeignClasses);
        }
        if self.routines.current() != RoutineId::MAIN && written.kind != Kind::Record {
            self.error(name.span, Cause::LocalStructure { name: spelling.clone() });
        }
        let id = self.announce(name, spelling, written.kind);
        if written.is_forward {
            return self.structures[id].ty;
        }
        self.structures[id].is_defined = true;
        self.structures[id].is_sealed = Directive::find(&written.directives, "sealed").is_some();
        let interfaces = self.inherit(id, written);
        let pointers = self.types.deferred_count();
        let context =
            Context { structure: id, level: self.scopes.level(), method: None, this: None };
        self.structures.open.push(context);
        self.data_members(id, written, whole);
        if !matches!(written.kind, Kind::Class | Kind::Interface) {
            let ty = self.structures[id].ty;
            self.declare_used(
                name,
                if ty == TypeId::UNKNOWN {
                    Meaning::Unknown
                } else {
                    Meaning::Type(self.own_type(id))
                },
            );
        }
        self.other_members(id, written);
        let is_member = |name: Name| self.structures.member(id, name.symbol).is_some();
        for (pointer, target) in self.types.take_deferred(pointers, is_member) {
            self.complete_pointer(pointer, target);
        }
        self.implement(id, &interfaces, written);
        self.make_table(id);
        self.structures.open.pop();
        self.own_type(id)
    }

    /// The type that a structure's name means. A helper has no values, so it gets an empty one.
    pub(super) fn own_type(&self, id: StructureId) -> TypeId {
        let structure = &self.structures[id];
        if structure.kind == Kind::Helper { structure.class } else { structure.ty }
    }

    /// The structure that `class;` has announced under this name, or else a new one.
    pub(super) fn announce(&mut self, name: Name, spelling: String, kind: Kind) -> StructureId {
        if let Some(&mut Meaning::Type(ty)) = self.scopes.local(name)
            && let Some(id) = self.structures.of_kind(ty, kind)
            && !self.structures[id].is_defined
        {
            return id;
        }
        let id = self.structures.add(kind, spelling.clone(), name.span);
        let class = self.add_type(Type::Pointer(TypeId::UNKNOWN), name.span);
        self.types.set_name(class, &format!("class of {spelling}"));
        self.types.mark_class(class);
        self.structures[id].class = class;
        self.structures.register(class, id);
        let ty = match kind {
            Kind::Class => Type::Pointer(TypeId::UNKNOWN),
            Kind::Interface => Type::Counted,
            _ => return id,
        };
        let ty = self.add_type(ty, name.span);
        self.types.mark_class(ty);
        self.give_type(id, ty);
        self.declare_used(name, Meaning::Type(ty));
        id
    }

    fn give_type(&mut self, id: StructureId, ty: TypeId) {
        self.types.set_name(ty, &self.structures[id].name.clone());
        self.structures[id].ty = ty;
        self.structures.register(ty, id);
    }

    /// Reports a class that a `type` section has announced and not defined.
    pub(super) fn check_announced(&mut self, name: Name) {
        if let Some(&mut Meaning::Type(ty)) = self.scopes.local(name)
            && self.structures.of(ty).is_some_and(|id| !self.structures[id].is_defined)
        {
            self.report_if_parsed(
                Cause::UndefinedClass { name: self.spell(name.span) }.at(name.span),
            );
        }
    }

    /// `class of t`.
    pub(super) fn class_of(&mut self, written: &syntax::Type) -> TypeId {
        let ty = self.resolve(written);
        match self.structures.of_kind(ty, Kind::Class) {
            Some(id) => self.structures[id].class,
            None => self.wrong_type(ty, Needs::Class, written.span),
        }
    }

    pub(super) fn wrong_type(&mut self, ty: TypeId, needs: Needs, span: Span) -> TypeId {
        if ty != TypeId::UNKNOWN {
            self.error(span, Cause::WrongKind { needs, found: self.types.describe(ty) });
        }
        TypeId::UNKNOWN
    }

    /// Gives a structure its parent, and returns the interfaces that it lists.
    fn inherit(
        &mut self,
        id: StructureId,
        written: &syntax::Structure,
    ) -> Vec<(StructureId, Span)> {
        let kind = written.kind;
        let is_counted = !self.tokens.switches_at(self.structures[id].span).corba_interfaces;
        let has_root = kind == Kind::Class || kind == Kind::Interface && is_counted;
        let mut parent = self.structures.root(kind).filter(|&root| has_root && root != id);
        let mut interfaces = Vec::new();
        for (index, ancestor) in written.ancestors.iter().enumerate() {
            let (ty, span) = (self.resolve(ancestor), ancestor.span);
            let found = self.structures.of(ty).filter(|&it| self.own_type(it) == ty);
            match found.map(|it| (it, &self.structures[it])) {
                Some((it, other)) if it == id || !other.is_defined || self.is_open(it) => {
                    self.error(span, Cause::UndefinedClass { name: other.name.clone() });
                }
                Some((_, other)) if other.is_sealed => {
                    self.error(span, Cause::Sealed { name: other.name.clone() });
                }
                Some((it, _)) if self.structures.lineage(it).count() >= MAX_NESTING => {
                    self.error(span, Cause::TooDeep { limit: MAX_NESTING });
                }
                Some((it, other)) if index == 0 && other.kind == kind => parent = Some(it),
                Some((it, other)) if kind == Kind::Class && other.kind == Kind::Interface => {
                    interfaces.push((it, span));
                }
                _ => {
                    let needs = match kind {
                        Kind::Class if index == 0 => Needs::Class,
                        Kind::Class | Kind::Interface => Needs::Interface,
                        _ => Needs::SameSort,
                    };
                    self.wrong_type(ty, needs, span);
                    self.structures[id].has_unknown_members = true;
                }
            }
        }
        if let Some(parent) = parent {
            let inherited = &self.structures[parent];
            let (slots, default) = (inherited.slots.clone(), inherited.default);
            let (is_unknown, implements) =
                (inherited.has_unknown_members, inherited.implements.clone());
            let own = &mut self.structures[id];
            (own.parent, own.slots, own.default, own.implements) =
                (Some(parent), slots, default, implements);
            own.has_unknown_members |= is_unknown;
        }
        if let Some(helped) = &written.helped {
            self.structures[id].ty = self.resolve(helped);
            self.structures.register_helper(id);
        }
        interfaces
    }

    fn is_open(&self, id: StructureId) -> bool {
        self.structures.open.iter().any(|it| it.structure == id && it.method.is_none())
            || self.generics.interrupted.contains(&id)
    }

    /// Checks the constants, types and fields, and makes the record that holds the fields.
    fn data_members(&mut self, id: StructureId, written: &syntax::Structure, whole: &syntax::Type) {
        let (kind, span) = (written.kind, whole.span);
        let parent = self.structures[id].parent;
        let mut record = parent.and_then(|it| self.record_of(it)).cloned().unwrap_or_default();
        record.packed = whole.packed;
        if kind == Kind::Class {
            add_class_field(&mut record);
        }
        for member in &written.members {
            let visibility = member.visibility.unwrap_or(Visibility::Public);
            self.scopes.open();
            match &member.kind {
                Written::Constants(all) => all.iter().for_each(|one| self.define_constant(one)),
                Written::Types(all) => self.type_definitions(all),
                Written::Fields(fields) if !member.is_class => {
                    self.add_fields(id, fields, visibility, &mut record)
                }
                _ => {}
            }
            self.close_as_members(id, visibility);
        }
        if let Some(part) = &written.variant_part {
            let visibility = written.members.last().and_then(|last| last.visibility);
            for (name, index) in self.add_variant_part(part, &mut record) {
                let visibility = visibility.unwrap_or(Visibility::Public);
                self.add_member(id, name, MemberKind::Field(index), visibility);
            }
        }
        if kind == Kind::Object && written.members.iter().any(needs_table) {
            add_class_field(&mut record);
        }
        if matches!(kind, Kind::Class | Kind::Object | Kind::Record) {
            let ty = self.add_type(Type::Record(record), span);
            let fields = self.structures.lineage(id).flat_map(|id| &self.structures[id].members);
            let by_name = fields.filter_map(|(&symbol, member)| match member.kind {
                MemberKind::Field(index) => Some((symbol, index)),
                _ => None,
            });
            self.types.add_fields(ty, by_name.collect());
            if kind == Kind::Class {
                self.types.set_name(ty, &format!("{}.instance", self.structures[id].name));
                self.types.set_target(self.structures[id].ty, ty);
            } else if ty != TypeId::UNKNOWN {
                self.give_type(id, ty);
            }
        }
        if let Some(parent) = parent.filter(|_| kind != Kind::Helper) {
            let [own, parent] = [id, parent].map(|id| &self.structures[id]);
            self.types.add_supertype(own.ty, parent.ty);
            self.types.add_supertype(own.class, parent.class);
        }
    }

    /// The record that holds a structure's fields.
    pub(super) fn record_of(&self, id: StructureId) -> Option<&Record> {
        let ty = self.structures[id].ty;
        let ty = if let Type::Pointer(target) = self.types[ty] { target } else { ty };
        if let Type::Record(record) = &self.types[ty] { Some(record) } else { None }
    }

    fn add_fields(
        &mut self,
        id: StructureId,
        fields: &syntax::Fields,
        visibility: Visibility,
        record: &mut Record,
    ) {
        let ty = self.resolve(&fields.ty);
        if matches!(self.structures[id].kind, Kind::Interface | Kind::Helper) {
            return self.error(fields.names[0].span, Cause::MisplacedField);
        }
        for &name in &fields.names {
            self.add_member(id, name, MemberKind::Field(record.fields.len()), visibility);
            push_field(record, self.spell_name(name), name.span, ty);
        }
    }

    /// Ends the innermost scope, and makes each of its names a member.
    fn close_as_members(&mut self, id: StructureId, visibility: Visibility) {
        let declared = self.scopes.declared_last();
        self.scopes.close();
        for (name, meaning) in declared {
            self.add_member(id, name, MemberKind::Static(meaning), visibility);
        }
    }

    pub(super) fn add_member(
        &mut self,
        owner: StructureId,
        name: Name,
        kind: MemberKind,
        visibility: Visibility,
    ) {
        // Outside Delphi, a field may not have the name of an inherited one that it can see.
        let is_visible_field = |member: &&Member| {
            matches!((&kind, &member.kind), (MemberKind::Field(_), MemberKind::Field(_)))
                && !self.rules.follows_pointers
                && self.is_visible(member.owner, member.visibility, name.span)
        };
        let own = self.structures[owner].members.get(&name.symbol);
        let inherited = || self.structures.inherited(owner, name.symbol).filter(is_visible_field);
        match own.or_else(inherited) {
            _ if name.symbol == NO_NAME => {}
            Some(first) => self.duplicate(name.span, first.span),
            None => {
                let member = Member { kind, owner, visibility, span: name.span };
                self.structures[owner].members.insert(name.symbol, member);
            }
        }
    }

    /// Checks the members that may name the structure itself.
    fn other_members(&mut self, id: StructureId, written: &syntax::Structure) {
        for member in &written.members {
            let visibility = member.visibility.unwrap_or(Visibility::Public);
            match &member.kind {
                Written::Fields(fields) if member.is_class => {
                    let ty = self.resolve(&fields.ty);
                    for &name in &fields.names {
                        let spelling =
                            format!("{}.{}", self.structures[id].name, self.spell_name(name));
                        let variable =
                            self.add_variable(spelling, name.span, ty, VariableKind::Static);
                        self.add_member(
                            id,
                            name,
                            MemberKind::Static(Meaning::Variable(variable)),
                            visibility,
                        );
                    }
                }
                Written::Method(routine) if !routine.type_parameters.is_empty() => {
                    self.declare_generic_method(id, routine, visibility)
                }
                Written::Method(routine) => self.declare_method(id, routine, visibility),
                _ => {}
            }
        }
        // A property of an interface may stand before its methods.
        for member in &written.members {
            if let Written::Property(property) = &member.kind {
                self.declare_property(
                    id,
                    property,
                    member.visibility.unwrap_or(Visibility::Public),
                );
            }
        }
    }

    /// Announces the class that `class of` names, if a later definition in the section has it.
    pub(super) fn announce_for(&mut self, written: &syntax::Type, later: &[(Name, syntax::Type)]) {
        let TypeKind::ClassOf(class) = &written.kind else { return };
        let TypeKind::Named(wanted) = class.kind else { return };
        let is_wanted = |(name, ty): &&(Name, syntax::Type)| {
            name.symbol == wanted.symbol
                && matches!(&ty.kind, TypeKind::Structure(it) if it.kind == Kind::Class)
        };
        if self.scopes.local(wanted).is_none()
            && let Some(&(name, _)) = later.iter().find(is_wanted)
        {
            self.announce(name, self.spell_name(name), Kind::Class);
        }
    }
}

pub(super) fn push_field(record: &mut Record, name: String, span: Span, ty: TypeId) {
    record.layout.fixed.push(record.fields.len());
    record.fields.push(Field { name, span, ty, variants: Vec::new() });
}

fn add_class_field(record: &mut Record) {
    if !record.fields.iter().any(|field| field.name == CLASS_FIELD) {
        push_field(record, CLASS_FIELD.to_owned(), Span::default(), TypeId::POINTER);
    }
}

/// Whether an object with this member points to a table of methods.
fn needs_table(member: &syntax::Member) -> bool {
    matches!(&member.kind, Written::Method(routine)
        if routine.kind != RoutineKind::Plain
            || Directive::find(&routine.signature.directives, "virtual").is_some())
}
