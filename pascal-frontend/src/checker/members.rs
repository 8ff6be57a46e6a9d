//! Finds the member that a name means: after a dot, after `inherited`, or alone in a method or a
//! `with`. What is then done with it, a call, a read or an assignment, is up to the context.

use super::Checker;
use super::expressions::Operand;
use super::structures::CLASS_FIELD;
use super::tables::scopes::Meaning;
use super::tables::structures::{Member, MemberKind, StructureId};
use crate::checked::{Argument, Expression, Place, PlaceKind, Type, TypeId, Value, VariableId};
use crate::diagnostic::{Cause, Sort};
use crate::syntax::{self, ExpressionKind as Syntax, Name, StructureKind as Kind, Visibility};
use crate::tokens::NO_NAME;
use crate::{Span, spelling};

/// An expression whose context has yet to say whether a member in it is called, read or assigned.
pub(super) enum Designator {
    Operand(Operand),
    Member(Box<Selected>),
}

/// A member, and what it is a member of.
#[derive(Clone)]
pub(super) struct Selected {
    /// An instance, a class reference or a type.
    pub(super) receiver: Operand,
    pub(super) member: Member,
    pub(super) name: Name,
    pub(super) span: Span,
    pub(super) path: Path,
    /// The arguments in the brackets after an array property.
    pub(super) indexes: Vec<Argument>,
}

/// How a member is named.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Path {
    /// After a dot, or in a `with`.
    Dotted,
    /// Alone, in a method.
    Own,
    /// After `inherited`, so that a virtual method is not looked up at run time.
    Inherited,
}

/// Members that Free Pascal's `TObject` and `IInterface` have, and those here lack.
#[rustfmt::skip]
const UNSUPPORTED: &[&str] = &[
    "queryinterface", "getinterface", "getinterfaceentry", "classinfo", "methodaddress",
    "methodname", "fieldaddress", "unitname", "qualifiedclassname", "dispatch", "dispatchstr",
    "defaulthandler", "initinstance", "cleanupinstance", "safecallexception",
];

impl Checker<'_> {
    /// The meaning of a name that is a member of an enclosing structure, or is `Self`.
    pub(super) fn own_member(&self, name: Name) -> Option<Meaning> {
        let declared = self.scopes.level_of(name);
        for context in self.structures.open.iter().rev() {
            if declared.is_some_and(|level| level > context.level) {
                return None;
            }
            if let Some(this) =
                context.this.filter(|_| self.tokens.names.find(name.symbol) == Some("self"))
            {
                return Some(Meaning::Variable(this));
            }
            let enclosing =
                std::iter::successors(Some(context.structure), |&id| self.structures[id].outer);
            for id in enclosing {
                let this = context.this.filter(|_| id == context.structure);
                match self.visible_member(id, name) {
                    Some(Member { kind: MemberKind::Static(meaning), .. }) => {
                        return Some(meaning.clone());
                    }
                    // In a declaration, `Name: string` does not hide a type or a constant `Name`.
                    Some(_) if context.method.is_none() => {}
                    Some(_) => return Some(Meaning::Member(this, id)),
                    None if self.structures[id].has_unknown_members
                        && declared.is_none()
                        && context.method.is_some() =>
                    {
                        return Some(Meaning::Unknown);
                    }
                    None => {}
                }
            }
            // A helper sees the fields of a record that has no methods of its own.
            let ty = self.structures[context.structure].ty;
            if let Some((this, index)) = context.this.zip(self.types.field_index(ty, name))
                && self.structures.of(ty).is_none()
            {
                return Some(Meaning::Field(this, index));
            }
        }
        None
    }

    /// The meaning of a name that is a member of what a `with` has put in scope.
    pub(super) fn member_in_with(&self, alias: VariableId, name: Name) -> Option<Meaning> {
        let id = self.structure_for(self.variables[alias].ty, name)?;
        Some(match &self.visible_member(id, name)?.kind {
            MemberKind::Static(meaning) => meaning.clone(),
            _ => Meaning::Member(Some(alias), id),
        })
    }

    /// The declaration of each member that is in scope, in the order of the source.
    pub(super) fn member_declarations(&self) -> Vec<Span> {
        let withs = self
            .scopes
            .withs()
            .iter()
            .filter_map(|&alias| self.structures.of(self.variables[alias].ty));
        let open = self.structures.open.iter().map(|context| context.structure);
        let all = withs.chain(open).flat_map(|id| self.structures.search_order(id));
        let mut spans: Vec<_> =
            all.flat_map(|id| self.structures[id].members.values()).map(|it| it.span).collect();
        spans.sort();
        spans
    }

    pub(super) fn is_unsupported_member(&self, symbol: u32) -> bool {
        (symbol as usize) < self.tokens.names.count()
            && UNSUPPORTED.contains(&self.tokens.names.get(symbol))
    }

    /// Reports a name that is a member of the enclosing method's type, but is not visible there, or
    /// not supported.
    pub(super) fn report_hidden(&mut self, name: Name) -> bool {
        if let Some(context) = self.structures.open.last()
            && self.is_unsupported_member(name.symbol)
        {
            self.unknown_member(context.structure, name);
            return true;
        }
        let member = self
            .structures
            .open
            .last()
            .and_then(|it| self.structures.member(it.structure, name.symbol));
        let Some(&Member { owner, visibility, span, .. }) =
            member.filter(|it| !self.is_visible(it.owner, it.visibility, name.span))
        else {
            return false;
        };
        self.require_visible(owner, visibility, name, span);
        true
    }

    fn visible_member(&self, id: StructureId, name: Name) -> Option<&Member> {
        let members = self
            .structures
            .search_order(id)
            .filter_map(|id| self.structures[id].members.get(&name.symbol));
        members
            .into_iter()
            .find(|member| self.is_visible(member.owner, member.visibility, name.span))
    }

    /// The structure in which to look for a member of a value of this type.
    pub(super) fn structure_for(&self, ty: TypeId, name: Name) -> Option<StructureId> {
        let has_name = |&id: &StructureId| self.structures.member(id, name.symbol).is_some();
        // A literal, a sum or a subrange has the helper of the type that it would be stored in.
        let wider: &[TypeId] = match self.types[self.types.host(ty)] {
            Type::Integer { .. } if ty == TypeId::INTEGER => &[TypeId::LONGINT],
            Type::Integer { .. } => &[TypeId::INT64],
            Type::Real(_) => &[TypeId::REAL],
            Type::String { .. } | Type::Char => &[TypeId::LONG_STRING],
            _ => &[],
        };
        let alike = [TypeId::INTEGER, TypeId::LONGINT]
            .into_iter()
            .filter(|&it| self.types.is_same(it, ty) && ty != TypeId::UNKNOWN);
        let types =
            [ty].into_iter().chain(alike).chain([self.types.host(ty)]).chain(wider.iter().copied());
        self.structures
            .of(ty)
            .or_else(|| types.filter_map(|ty| self.structures.helper_of(ty)).find(has_name))
    }

    /// Whether a member may be named at a place.
    pub(super) fn is_visible(&self, owner: StructureId, visibility: Visibility, at: Span) -> bool {
        let mut within = self.structures.open.iter().flat_map(|context| {
            std::iter::successors(Some(context.structure), |&id| self.structures[id].outer)
        });
        let inherits = |id| self.structures.search_order(id).any(|id| id == owner);
        let is_in_unit = self.is_same_unit(self.structures[owner].span, at);
        match visibility {
            Visibility::StrictPrivate => within.any(|id| id == owner),
            Visibility::Private => is_in_unit,
            Visibility::StrictProtected => within.any(inherits),
            Visibility::Protected => is_in_unit || within.any(inherits),
            _ => true,
        }
    }

    /// The member that [`Meaning::Member`] stands for.
    pub(super) fn named_member(
        &mut self,
        this: Option<VariableId>,
        id: StructureId,
        name: Name,
    ) -> Designator {
        let span = name.span;
        let Some(member) = self.visible_member(id, name).cloned() else {
            return Designator::unknown(span);
        };
        let is_alias = this.is_some_and(|this| self.scopes.withs().contains(&this));
        let receiver = match this {
            Some(this) => Operand::Place(self.place_named(this, span)),
            None => Operand::Type(self.structures[id].ty),
        };
        let path = if is_alias { Path::Dotted } else { Path::Own };
        Designator::Member(Box::new(Selected {
            receiver,
            member,
            name,
            span,
            path,
            indexes: Vec::new(),
        }))
    }

    /// `receiver.name`, where the structure is the one for the receiver's type.
    pub(super) fn select(
        &mut self,
        receiver: Operand,
        id: StructureId,
        name: Name,
        span: Span,
    ) -> Designator {
        let found =
            self.visible_member(id, name).or_else(|| self.structures.member(id, name.symbol));
        let Some(member) = found.cloned() else {
            self.unknown_member(id, name);
            return Designator::unknown(span);
        };
        // A unit may use the protected members of its own classes, wherever they come from.
        let is_own = member.visibility == Visibility::Protected
            && self.is_same_unit(self.structures[id].span, name.span);
        if !is_own {
            self.require_visible(member.owner, member.visibility, name, member.span);
        }
        let (path, indexes) = (Path::Dotted, Vec::new());
        Designator::Member(Box::new(Selected { receiver, member, name, span, path, indexes }))
    }

    pub(super) fn require_visible(
        &mut self,
        owner: StructureId,
        visibility: Visibility,
        name: Name,
        declared: Span,
    ) {
        if !self.is_visible(owner, visibility, name.span) {
            let owner = self.structures[owner].name.clone();
            let cause = Cause::Hidden {
                name: self.spell(name.span),
                visibility: visibility.spelling(),
                owner,
            };
            self.report(cause.at(name.span).related(self.own_span(declared)));
        }
    }

    /// The member with a name in lower case, which the source does not write.
    pub(super) fn implicit_member(
        &self,
        receiver: Operand,
        word: &str,
        span: Span,
    ) -> Option<Selected> {
        let id = self.structures.with_members(receiver.ty())?;
        let is_named = |&(&symbol, _): &(&u32, _)| {
            (symbol as usize) < self.tokens.names.count() && self.tokens.names.get(symbol) == word
        };
        let mut members =
            self.structures.search_order(id).flat_map(|id| &self.structures[id].members);
        let (&symbol, member) = members.find(is_named)?;
        let name = Name { symbol, span };
        Some(Selected {
            receiver,
            member: member.clone(),
            name,
            span,
            path: Path::Dotted,
            indexes: Vec::new(),
        })
    }

    /// The property that brackets after a value mean, or else the value back.
    pub(super) fn default_property(&self, receiver: Operand, span: Span) -> Designator {
        let found = self.structures.with_members(receiver.ty()).and_then(|id| {
            let symbol =
                self.structures.search_order(id).find_map(|id| self.structures[id].default)?;
            Some((Name { symbol, span }, self.structures.member(id, symbol)?.clone()))
        });
        let Some((name, member)) = found else { return Designator::Operand(receiver) };
        let (path, indexes) = (Path::Dotted, Vec::new());
        Designator::Member(Box::new(Selected { receiver, member, name, span, path, indexes }))
    }

    /// `inherited name`.
    pub(super) fn inherited(&mut self, name: Option<Name>, span: Span) -> Designator {
        let context = self.structures.open.last().copied();
        let Some((context, method)) = context.and_then(|it| Some((it, it.method?))) else {
            self.error(span, Cause::InheritedOutside);
            return Designator::unknown(span);
        };
        let name = name.unwrap_or(Name { symbol: self.routines.heading(method).symbol, span });
        let Some(member) = self.structures.inherited(context.structure, name.symbol).cloned()
        else {
            if name.symbol != NO_NAME && !self.structures[context.structure].has_unknown_members {
                self.error(name.span, Cause::NoInherited { name: self.spell(name.span) });
            }
            return Designator::unknown(span);
        };
        self.require_visible(member.owner, member.visibility, name, member.span);
        let receiver = match context.this {
            Some(this) => Operand::Place(self.place_named(this, span)),
            None => Operand::Type(self.structures[context.structure].ty),
        };
        // From a helper, the call of a virtual method is as virtual as any.
        let is_helper = self.structures[context.structure].kind == Kind::Helper;
        let (path, indexes) = (if is_helper { Path::Dotted } else { Path::Inherited }, Vec::new());
        Designator::Member(Box::new(Selected { receiver, member, name, span, path, indexes }))
    }

    pub(super) fn unknown_member(&mut self, id: StructureId, name: Name) {
        let (span, written, structure) = (name.span, self.spell(name.span), &self.structures[id]);
        if name.symbol == NO_NAME || structure.has_unknown_members || self.guesses.may_affect(span)
        {
            return;
        }
        let owner = structure.name.clone();
        let from_library = self.structures.lineage(id).any(|id| {
            self.is_library(self.structures[id].span) && self.structures[id].parent.is_some()
        });
        let is_unsupported = self.is_unsupported_member(name.symbol);
        let mut declared: Vec<_> = self
            .structures
            .search_order(id)
            .flat_map(|id| self.structures[id].members.values())
            .map(|it| it.span)
            .collect();
        declared.sort();
        let near = self
            .scopes
            .may_suggest()
            .then(|| spelling::nearest(&written, declared.iter().map(|&it| (self.spell(it), it))));
        let error = match near.flatten() {
            _ if is_unsupported || self.is_library(self.structures[id].span) => {
                Cause::UnsupportedMember { name: written, owner }.at(span)
            }
            Some((near, declared)) => {
                let cause = Cause::MisspeltMember { name: written, owner, near: near.clone() };
                cause.at(span).related(self.own_span(declared)).fix(span, near)
            }
            None if from_library => Cause::UnsupportedMember { name: written, owner }.at(span),
            None => Cause::UnknownMember { name: written, owner }.at(span),
        };
        if !self.reporter.is_repeat(&error) {
            self.report(error);
        }
    }

    /// `ty.name` as a type.
    pub(super) fn member_type(&mut self, ty: TypeId, name: Name) -> TypeId {
        let Some(id) = self.structures.of(ty) else {
            return self.wrong_type(ty, crate::diagnostic::Needs::Methods, name.span);
        };
        match self.structures.member(id, name.symbol).map(|member| member.kind.clone()) {
            Some(MemberKind::Static(Meaning::Type(ty))) => return ty,
            Some(MemberKind::Static(meaning)) => self.wrong_sort(name, &meaning, Sort::Type),
            Some(_) => self.wrong_sort(name, &Meaning::Member(None, id), Sort::Type),
            None => self.unknown_member(id, name),
        }
        TypeId::UNKNOWN
    }

    /// Checks an expression that may end in a member.
    pub(super) fn designator(
        &mut self,
        expression: &syntax::Expression,
        is_target: bool,
    ) -> Designator {
        match (self.named(expression), &expression.kind) {
            (Some((Meaning::Member(this, id), name)), _) => self.named_member(this, id, name),
            (Some((meaning, name)), _) if is_target => {
                Designator::Operand(self.named_target(meaning, name))
            }
            (Some((meaning, name)), _) => Designator::Operand(self.named_operand(meaning, name)),
            (
                None,
                Syntax::Index(..)
                | Syntax::Field(..)
                | Syntax::Target(_)
                | Syntax::Inherited(_)
                | Syntax::Specialized(..),
            ) => self.selection(expression, is_target && self.rules.extensions),
            (None, _) => Designator::Operand(self.operand(expression)),
        }
    }

    /// A designator where it is neither assigned to nor given arguments.
    pub(super) fn resolved(&mut self, designator: Designator) -> Operand {
        match designator {
            Designator::Operand(operand) => operand,
            Designator::Member(selected) => self.member_operand(*selected, false),
        }
    }

    /// With `is_base`, a selector follows or the member is assigned to.
    pub(super) fn member_operand(&mut self, selected: Selected, is_base: bool) -> Operand {
        let span = selected.span;
        match selected.member.kind.clone() {
            MemberKind::Field(index) => Operand::Place(self.member_field(selected, index)),
            MemberKind::Property(property) => self.read_property(selected, &property, is_base),
            MemberKind::Static(meaning) => {
                self.named_operand(meaning, Name { span, ..selected.name })
            }
            MemberKind::Methods(_) => {
                match self.own_result(&selected).filter(|_| self.rules.name_is_result) {
                    Some(result) => Operand::Place(self.place_named(result, span)),
                    None => Operand::Value(self.member_call(selected, &[], span)),
                }
            }
        }
    }

    /// The result of the enclosing method, if the member is that one's bare name.
    pub(super) fn own_result(&self, selected: &Selected) -> Option<VariableId> {
        match &selected.member.kind {
            MemberKind::Methods(all) if selected.path == Path::Own => self.routines.result_of(all),
            _ => None,
        }
    }

    pub(super) fn member_field(&mut self, selected: Selected, index: usize) -> Place {
        let (span, owner) = (selected.span, selected.member.owner);
        if !self.is_instance(&selected.receiver) {
            self.needs_instance(&selected);
            return Place::unknown(span);
        }
        let record = match self.structures[owner].kind {
            Kind::Class => {
                let object = self.receiver_value(selected.receiver);
                self.target_of(object)
            }
            _ => self.receiver_place(selected.receiver),
        };
        self.field_at(record, index, span)
    }

    /// Whether a receiver is neither a type nor a class reference.
    pub(super) fn is_instance(&self, receiver: &Operand) -> bool {
        let is_class = |id: StructureId| self.structures[id].class == receiver.ty();
        !matches!(receiver, Operand::Type(_))
            && !self.structures.of(receiver.ty()).is_some_and(is_class)
    }

    pub(super) fn needs_instance(&mut self, selected: &Selected) {
        let cause = Cause::NeedsInstance { name: self.spell(selected.member.span) };
        self.report(cause.at(selected.name.span).related(self.own_span(selected.member.span)));
    }

    /// The value of an instance or of a class reference, or the class that a type names.
    pub(super) fn receiver_value(&mut self, receiver: Operand) -> Expression {
        match receiver {
            Operand::Value(value) => value,
            Operand::Place(place) => self.read(place),
            Operand::Type(ty) => self
                .class_value(ty, Span::default())
                .unwrap_or(Expression::unknown(Span::default())),
        }
    }

    pub(super) fn receiver_place(&mut self, receiver: Operand) -> Place {
        match receiver {
            Operand::Place(place) => place,
            receiver => self.receiver_value(receiver).held(),
        }
    }

    /// A class as a value. An interface stands for itself in this way too, after `is` and `as`.
    pub(super) fn class_value(&self, ty: TypeId, span: Span) -> Option<Expression> {
        let structure = &self.structures[self.structures.of(ty)?];
        let value = match structure.kind {
            Kind::Class if structure.ty == ty => Value::Address(structure.table?),
            Kind::Interface => Value::Nil,
            _ => return None,
        };
        Some(Expression::constant(value, structure.class, span))
    }

    /// The index of the field that points to an instance's table, if it has one.
    pub(super) fn class_field(&self, id: StructureId) -> Option<usize> {
        self.record_of(id)?.fields.iter().position(|field| field.name == CLASS_FIELD)
    }

    /// What a pointer points to.
    pub(super) fn target_of(&self, pointer: Expression) -> Place {
        let ty = if let Type::Pointer(ty) = self.types[pointer.ty] { ty } else { TypeId::UNKNOWN };
        Place { span: pointer.span, kind: PlaceKind::Target(Box::new(pointer)), ty }
    }

    pub(super) fn field_at(&self, record: Place, index: usize, span: Span) -> Place {
        match &self.types[record.ty] {
            Type::Record(it) if index < it.fields.len() => Place {
                ty: it.fields[index].ty,
                kind: PlaceKind::Field(Box::new(record), index),
                span,
            },
            _ => Place::unknown(span),
        }
    }
}

impl Designator {
    pub(super) fn unknown(span: Span) -> Self {
        Self::Operand(Operand::Place(Place::unknown(span)))
    }
}
