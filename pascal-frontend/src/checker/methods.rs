//! Checks the headings of methods in their structures, and their bodies further down. Each becomes
//! a routine of the main program's block, with `Self` as its first parameter.

use super::Checker;
use super::tables::routines::Heading;
use super::tables::structures::{Context, Member, MemberKind, Method, Role, StructureId};
use crate::Span;
use crate::checked::{
    Argument, Branch, Builtin, Expression, Mode, Parameter, RoutineId, Signature, StatementKind,
    Type, TypeId, Value, VariableId, VariableKind,
};
use crate::diagnostic::{Cause, Needs};
use crate::syntax::{self, Directive, RoutineKind, StructureKind as Kind, Visibility};

/// The symbols under which the members with no usable name are kept.
const OPERATORS: u32 = u32::MAX;
const CLASS_CONSTRUCTOR: u32 = u32::MAX - 1;
const CLASS_DESTRUCTOR: u32 = u32::MAX - 2;

impl Checker<'_> {
    pub(super) fn declare_method(
        &mut self,
        owner: StructureId,
        routine: &syntax::Routine,
        visibility: Visibility,
    ) {
        let has = |word| Directive::find(&routine.signature.directives, word).is_some();
        let (kind, span) = (self.structures[owner].kind, routine.name.span);
        let role = match routine.kind {
            RoutineKind::Plain if routine.is_class && kind == Kind::Class && !has("static") => {
                Role::Class
            }
            RoutineKind::Plain if routine.is_class && self.helps_class(owner) && !has("static") => {
                Role::Class
            }
            _ if routine.is_class || has("static") => Role::Static,
            RoutineKind::Constructor => Role::Constructor,
            RoutineKind::Destructor => Role::Destructor,
            _ => Role::Instance,
        };
        if self.routines.current() != RoutineId::MAIN && kind == Kind::Record {
            self.error(span, Cause::LocalStructure { name: self.structures[owner].name.clone() });
        }
        let is_misplaced = match kind {
            Kind::Interface => role != Role::Instance,
            Kind::Record | Kind::Helper => role == Role::Destructor,
            _ => false,
        };
        if is_misplaced {
            self.error(
                span,
                Cause::MisplacedMethod {
                    name: self.spell(span),
                    owner: self.structures[owner].name.clone(),
                },
            );
        }
        let symbol = member_symbol(routine);
        let heading = Heading { symbol, ..self.heading(&routine.signature) };
        let name = format!("{}.{}", self.structures[owner].name, self.spell_name(routine.name));
        let id = self.routines.add(name, span, heading);
        if self.is_library(span) || kind == Kind::Interface {
            self.routines.mark_library(id);
        }
        let (is_abstract, is_final, is_overload) = (has("abstract"), has("final"), has("overload"));
        let mut method =
            Method { owner, role, slot: None, visibility, is_abstract, is_final, is_overload };
        let is_virtual =
            has("virtual") || has("dynamic") || kind == Kind::Interface && !is_misplaced;
        if has("override") || is_virtual {
            method.slot = self.choose_slot(id, method, has("override"));
        } else if is_abstract || is_final {
            self.error(span, Cause::NotVirtual { name: self.spell(span) });
        }
        self.structures.add_method(id, method);
        self.routines
            .heading(id)
            .names
            .clone()
            .into_iter()
            .for_each(|name| self.refuse_hiding(owner, name));
        let errors = self.reporter.all().len();
        self.add_to_members(id, method, routine);
        if is_abstract {
            self.abstract_body(id, method);
        } else if kind != Kind::Interface && self.reporter.all().len() == errors {
            self.routines.mark_forward(id, None);
        }
    }

    /// Outside Turbo Pascal and Delphi, a method's parameter or variable may not hide a member.
    fn refuse_hiding(&mut self, owner: StructureId, name: syntax::Name) {
        let is_hidden = |member: &&Member| {
            self.rules.name_is_result
                && !matches!(self.structures[member.owner].kind, Kind::Interface | Kind::Helper)
                && !matches!(self.structures[owner].kind, Kind::Helper)
                && !self.is_library(member.span)
                && !self.is_library(name.span)
                && (member.span < name.span || member.owner != owner)
                && self.is_visible(member.owner, member.visibility, name.span)
        };
        if let Some(member) = self.structures.member(owner, name.symbol).filter(is_hidden) {
            self.report(
                Cause::HidesMember { name: self.spell(name.span) }
                    .at(name.span)
                    .related(member.span),
            );
        }
    }

    fn helps_class(&self, id: StructureId) -> bool {
        self.structures.of_kind(self.structures[id].ty, Kind::Class).is_some()
    }

    fn add_to_members(&mut self, id: RoutineId, method: Method, routine: &syntax::Routine) {
        let name = syntax::Name { symbol: member_symbol(routine), ..routine.name };
        if let RoutineKind::Operator(symbol) = routine.kind {
            self.add_operator(symbol, id);
        }
        let earlier = match self.structures[method.owner].members.get(&name.symbol) {
            Some(Member { kind: MemberKind::Methods(all), .. }) => all.clone(),
            _ => Vec::new(),
        };
        let clashes =
            |&other: &RoutineId| name.symbol != OPERATORS && self.takes_the_same(id, other);
        let is_overload = !earlier.is_empty() && !earlier.iter().any(clashes);
        if is_overload && !self.admits_overload(earlier.len(), &self.spell(name.span), name.span) {
            return;
        }
        match self.structures[method.owner].members.get_mut(&name.symbol) {
            Some(Member { kind: MemberKind::Methods(all), visibility, .. }) if is_overload => {
                all.push(id);
                if method.visibility as u8 > *visibility as u8 {
                    *visibility = method.visibility;
                }
            }
            _ => self.add_member(
                method.owner,
                name,
                MemberKind::Methods(vec![id]),
                method.visibility,
            ),
        }
    }

    /// Whether no call could tell two routines apart.
    pub(super) fn takes_the_same(&self, a: RoutineId, b: RoutineId) -> bool {
        let [a, b] = [a, b].map(|id| &self.routines.heading(id).signature.parameters);
        let is_same = |(a, b): (&Parameter, &Parameter)| {
            a.ty != TypeId::UNKNOWN && self.types.is_equivalent(a.ty, b.ty)
        };
        a.len() == b.len() && a.iter().zip(b).all(is_same)
    }

    /// The place in the table of a virtual method: that of the one it overrides, or a new one. In
    /// an object, `virtual` again is how a method overrides.
    fn choose_slot(&mut self, id: RoutineId, method: Method, overrides: bool) -> Option<usize> {
        let (structure, span) = (&self.structures[method.owner], self.routines[id].span);
        if matches!(structure.kind, Kind::Record | Kind::Helper) || method.role == Role::Static {
            self.error(span, Cause::CannotBeVirtual { name: self.spell(span) });
            return None;
        }
        let heading = self.routines.heading(id);
        let named = structure.slots.iter().enumerate().rev().map(|(slot, it)| (slot, it.0));
        let named: Vec<_> =
            named.filter(|&(_, it)| self.routines.heading(it).symbol == heading.symbol).collect();
        let is_overridden = |&(_, other): &(usize, RoutineId)| {
            let (theirs, own) = (&self.routines.heading(other).signature, &heading.signature);
            // The result may be of a class that descends from the inherited one.
            let narrows = own
                .result
                .zip(theirs.result)
                .is_some_and(|(a, b)| self.types.distance(a, b).is_some());
            let own = Signature {
                result: if narrows { theirs.result } else { own.result },
                ..Signature::clone(own)
            };
            self.types.is_congruent(theirs, &own)
                && self.structures.method(other).is_some_and(|it| it.role == method.role)
        };
        let may_override = overrides || structure.kind == Kind::Object;
        if let Some((slot, other)) =
            named.iter().copied().find(is_overridden).filter(|_| may_override)
        {
            if self.structures.method(other).is_some_and(|it| it.is_final) {
                self.report(
                    Cause::Final { name: self.spell(span) }
                        .at(span)
                        .related(self.routines[other].span),
                );
            }
            self.structures[method.owner].slots[slot].0 = id;
            return Some(slot);
        }
        if overrides && !structure.has_unknown_members || may_override && !named.is_empty() {
            let name = self.spell(span);
            let inherited = self.structures.inherited(method.owner, heading.symbol);
            let declared =
                inherited.map(|it| it.span).filter(|&it| !self.is_library(it)).unwrap_or_default();
            let cause = match named[..] {
                [] if self.is_unsupported_member(heading.symbol) => {
                    Cause::UnsupportedMember { name, owner: "TObject".into() }
                }
                [] => Cause::NothingToOverride { name },
                _ => Cause::OverrideDiffers { name },
            };
            self.report(cause.at(span).related(declared));
        }
        let ty = self.full_type(id, method);
        let slots = &mut self.structures[method.owner].slots;
        slots.push((id, ty));
        Some(slots.len() - 1)
    }

    /// What a method takes before its own parameters.
    pub(super) fn hidden_parameters(&self, method: Method) -> Vec<(&'static str, Mode, TypeId)> {
        let structure = &self.structures[method.owner];
        let class = self.structures.of_kind(structure.ty, Kind::Class);
        let this = |mode, ty| ("Self", mode, ty);
        match (method.role, class) {
            (Role::Static, _) => Vec::new(),
            _ if structure.kind == Kind::Interface => vec![this(Mode::Value, TypeId::POINTER)],
            (Role::Class, Some(class)) => vec![this(Mode::Value, self.structures[class].class)],
            (Role::Constructor, Some(_)) => {
                vec![this(Mode::Value, structure.ty), ("is_new", Mode::Value, TypeId::BOOLEAN)]
            }
            (_, Some(_)) => vec![this(Mode::Value, structure.ty)],
            (_, None) => vec![this(Mode::Var, structure.ty)],
        }
    }

    /// The type of a method as a routine, with its hidden parameters.
    pub(super) fn full_type(&mut self, id: RoutineId, method: Method) -> TypeId {
        let (mut signature, span) =
            (Signature::clone(&self.routines.heading(id).signature), self.routines[id].span);
        let parameter = |(name, mode, ty): (&str, _, _)| Parameter {
            name: name.to_owned(),
            span,
            mode,
            ty,
            section: 0,
        };
        signature.parameters.splice(..0, self.hidden_parameters(method).into_iter().map(parameter));
        self.add_type(Type::Routine(signature), span)
    }

    /// Starts a method's block, and gives its hidden parameters.
    fn enter_method(&mut self, id: RoutineId, method: Method) -> Vec<VariableId> {
        let (level, span) = (self.scopes.level(), self.routines[id].span);
        self.enter(id);
        let formals = self.hidden_parameters(method);
        let add = |(name, mode, ty): (&str, _, _)| {
            self.add_variable(name.to_owned(), span, ty, VariableKind::Parameter(mode))
        };
        let hidden: Vec<_> = formals.into_iter().map(add).collect();
        let this = hidden.first().copied();
        self.structures.open.push(Context {
            structure: method.owner,
            level,
            method: Some(id),
            this,
        });
        self.declare_parameters(id);
        hidden
    }

    fn leave_method(&mut self) {
        self.leave();
        self.structures.open.pop();
    }

    fn abstract_body(&mut self, id: RoutineId, method: Method) {
        self.routines.mark_library(id);
        self.enter_method(id, method);
        let span = self.routines[id].span;
        let name = Value::String(self.routines[id].name.clone().into_bytes());
        let name = Argument::Value(Expression::constant(name, TypeId::LONG_STRING, span));
        let body = vec![self.builtin_statement(Builtin::AbstractCall, vec![name], span)];
        self.routines.set_body(id, body, span);
        self.leave_method();
    }

    /// Checks `procedure TShape.Draw; begin ... end`.
    pub(super) fn define_method(&mut self, routine: &syntax::Routine) {
        let mut ty = self.named_type(routine.owners[0].name);
        for owner in &routine.owners[1..] {
            ty = self.member_type(ty, owner.name);
        }
        self.define_method_of(ty, routine);
    }

    /// Checks the body of a method of the structure whose name means `ty`.
    pub(super) fn define_method_of(&mut self, ty: TypeId, routine: &syntax::Routine) {
        let Some(owner) = self.structures.of(ty) else {
            let span = routine.owners.last().map_or(routine.name.span, |owner| owner.name.span);
            self.wrong_type(ty, Needs::Methods, span);
            return;
        };
        let Some(id) = self.declared_method(owner, routine) else { return };
        let (Some(method), Some(block)) = (self.structures.method(id), &routine.block) else {
            return;
        };
        let hidden = self.enter_method(id, method);
        self.name_result(id, routine);
        for declaration in &block.declarations {
            if let syntax::DeclarationKind::Variables(all) = &declaration.kind {
                all.iter()
                    .flat_map(|one| &one.names)
                    .for_each(|&name| self.refuse_hiding(owner, name));
            }
        }
        self.declarations(block);
        self.body(block);
        self.check_result(id);
        if let [this, is_new] = hidden[..] {
            self.guard_constructor(id, this, is_new);
        }
        self.leave_method();
        match member_symbol(routine) {
            CLASS_CONSTRUCTOR => self.class_constructors.push(id),
            CLASS_DESTRUCTOR => self.class_destructors.push(id),
            _ => {}
        }
    }

    /// The method that a body belongs to.
    fn declared_method(
        &mut self,
        owner: StructureId,
        routine: &syntax::Routine,
    ) -> Option<RoutineId> {
        let (span, written) = (routine.name.span, &routine.signature);
        let all = match self.structures[owner].members.get(&member_symbol(routine)) {
            Some(Member { kind: MemberKind::Methods(all), .. }) => all.clone(),
            _ => {
                let cause = Cause::UndeclaredMethod {
                    name: self.spell(span),
                    owner: self.structures[owner].name.clone(),
                };
                self.report_if_parsed(cause.at(span).related(self.structures[owner].span));
                return None;
            }
        };
        let level = self.scopes.level();
        self.structures.open.push(Context { structure: owner, level, method: None, this: None });
        // Turbo Pascal and Delphi let the body leave out the parameters and the result.
        let is_bare = written.parameters.is_empty() && written.result.is_none() && all.len() == 1;
        let must_repeat = self.rules.name_is_result && !written.is_function;
        let heading = (!is_bare || must_repeat).then(|| self.heading(written));
        self.structures.open.pop();
        let matches = |id: &RoutineId| {
            let role = self.structures.method(*id).map(|method| method.role);
            let is_of_kind = match routine.kind {
                RoutineKind::Operator(symbol) => self.operators(symbol).contains(id),
                _ if routine.is_class => matches!(role, Some(Role::Class | Role::Static)),
                RoutineKind::Constructor => role == Some(Role::Constructor),
                RoutineKind::Destructor => role == Some(Role::Destructor),
                _ => matches!(role, Some(Role::Instance | Role::Static)),
            };
            let declared = &self.routines.heading(*id).signature;
            is_of_kind
                && heading
                    .as_ref()
                    .is_none_or(|it| self.types.is_congruent(&it.signature, declared))
        };
        let Some(id) = all.iter().copied().find(matches) else {
            let id = all.iter().copied().find(|&id| self.routines.is_forward(id)).unwrap_or(all[0]);
            self.routines.complete_forward(id, None);
            self.report_if_parsed(
                Cause::MethodDiffers { name: self.spell(span) }
                    .at(span)
                    .related(self.routines[id].span),
            );
            return None;
        };
        if !self.routines.is_forward(id) {
            let cause = Cause::SecondBody { name: self.routines[id].name.clone() };
            self.report(cause.at(span).related(self.routines[id].span));
            return None;
        }
        self.routines.complete_forward(id, heading);
        self.routines.set_span(id, span);
        Some(id)
    }

    /// An exception that leaves the constructor of a new object destroys the object.
    fn guard_constructor(&mut self, id: RoutineId, this: VariableId, is_new: VariableId) {
        let (body, span) = (self.routines.take_body(id), self.routines[id].end);
        if body.is_empty() {
            return;
        }
        let caught = self.hidden_variable("caught", TypeId::POINTER, span);
        let object = self.place_named(this, span).load();
        let abandon = vec![self.support_statement("AbandonObject", [object], span)];
        let branches =
            vec![Branch { condition: self.place_named(is_new, span).load(), body: abandon }];
        let again = vec![Argument::Value(self.place_named(caught, span).load())];
        let handler = vec![
            StatementKind::If { branches, otherwise: Vec::new() }.at(span),
            self.builtin_statement(Builtin::Reraise, again, span),
        ];
        let start: Span = self.routines[id].span;
        self.routines.set_body(
            id,
            vec![StatementKind::Try { body, caught, handler }.at(start)],
            span,
        );
    }
}

fn member_symbol(routine: &syntax::Routine) -> u32 {
    match routine.kind {
        RoutineKind::Operator(_) => OPERATORS,
        RoutineKind::Constructor if routine.is_class => CLASS_CONSTRUCTOR,
        RoutineKind::Destructor if routine.is_class => CLASS_DESTRUCTOR,
        _ => routine.name.symbol,
    }
}
