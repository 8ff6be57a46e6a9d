//! Turns the call of a method into calls of plain routines: directly, or through a table if it is
//! virtual. Around a constructor or a destructor go the calls that make or free the object.

use super::Checker;
use super::calls::CallSite;
use super::expressions::Operand;
use super::members::{Designator, Path, Selected};
use super::tables::structures::{MemberKind, Method, Role, StructureId};
use crate::Span;
use crate::checked::{
    Argument, Builtin, Call, Callee, Conversion, Expression, ExpressionKind, Mode, Place,
    PlaceKind, RoutineId, Statement, StatementKind, Type, TypeId, Value,
};
use crate::diagnostic::Cause;
use crate::syntax::{self, StructureKind as Kind};

/// What a call does, and then the value that it gives, if any.
#[derive(Default)]
pub(super) struct Called {
    pub(super) statements: Vec<Statement>,
    pub(super) value: Option<Expression>,
}

/// A method with its receiver: what must run first, the routine, and the hidden arguments.
struct Prepared {
    before: Vec<Statement>,
    callee: Callee,
    hidden: Vec<Argument>,
}

impl Called {
    pub(super) fn unknown(span: Span) -> Self {
        Self { statements: Vec::new(), value: Some(Expression::unknown(span)) }
    }

    /// As a statement, whose value is dropped.
    pub(super) fn push_to(self, out: &mut Vec<Statement>) {
        out.extend(self.statements);
        if let Some(Expression { kind: ExpressionKind::Call(call), span, .. }) = self.value {
            out.push(StatementKind::Call(call).at(span));
        }
    }
}

impl Checker<'_> {
    /// The value of a member with arguments.
    pub(super) fn member_call(
        &mut self,
        selected: Selected,
        arguments: &[syntax::Argument],
        span: Span,
    ) -> Expression {
        let site = CallSite { callee: selected.span, arguments, span };
        let called = self.call_member(selected, site);
        self.called_value(called, site.callee)
    }

    pub(super) fn called_value(&mut self, called: Called, callee: Span) -> Expression {
        match called.value {
            Some(value) => value.after(called.statements),
            None => self.invalid(callee, Cause::NoValue { name: self.spell(callee) }),
        }
    }

    pub(super) fn call_member(&mut self, selected: Selected, site: CallSite) -> Called {
        if !matches!(selected.member.kind, MemberKind::Methods(_)) {
            return self.call_other_member(selected, site);
        }
        // An ancestor that had an error may have hidden this method.
        if self.structures.of(selected.receiver.ty()).is_some_and(|id| {
            self.structures[id].has_unknown_members
                && !self.structures[selected.member.owner].has_unknown_members
        }) {
            return self.skip_call(site).unwrap_or(Called::unknown(site.span));
        }
        let overloads = self.overloads_of(&selected);
        match self.call_routine(&overloads, site) {
            Some((Call { callee: Callee::Routine(id), arguments, .. }, _)) => {
                self.invoke(id, selected, arguments, site.span)
            }
            _ => Called::unknown(site.span),
        }
    }

    /// A field or a property that holds a routine, or a cast to a type that is a member.
    fn call_other_member(&mut self, selected: Selected, site: CallSite) -> Called {
        let value = match (self.member_operand(selected, false), site.arguments) {
            (Operand::Type(ty), [argument]) => self.cast_written(ty, &argument.value, site.span),
            (operand, _) => match self.call_value(operand, site) {
                Some((call, None)) => {
                    return Called {
                        statements: vec![StatementKind::Call(call).at(site.span)],
                        value: None,
                    };
                }
                called => self.result(called, site),
            },
        };
        Called { statements: Vec::new(), value: Some(value) }
    }

    /// The methods of a name, with those inherited that `overload` keeps visible.
    pub(super) fn overloads_of(&self, selected: &Selected) -> Vec<RoutineId> {
        let mut all: Vec<RoutineId> = Vec::new();
        let order = self
            .structures
            .search_order(selected.member.owner)
            .skip_while(|&id| id != selected.member.owner);
        for member in order.filter_map(|id| self.structures[id].members.get(&selected.name.symbol))
        {
            let MemberKind::Methods(own) = &member.kind else { break };
            let is_new =
                |id: &&RoutineId| !all.iter().any(|&other| self.takes_the_same(**id, other));
            all.extend(own.iter().filter(is_new).collect::<Vec<_>>());
            if !own.iter().any(|&id| self.structures.method(id).is_some_and(|it| it.is_overload)) {
                break;
            }
        }
        all
    }

    /// A bare `inherited`, which passes the method's own parameters on, and does nothing if no
    /// ancestor has such a method.
    pub(super) fn call_inherited(&mut self, span: Span) -> Called {
        let Some((structure, own)) =
            self.structures.open.last().and_then(|it| Some((it.structure, it.method?)))
        else {
            self.error(span, Cause::InheritedOutside);
            return Called::unknown(span);
        };
        if self.structures.inherited(structure, self.routines.heading(own).symbol).is_none() {
            return Called::default();
        }
        let Designator::Member(selected) = self.inherited(None, span) else {
            return Called::unknown(span);
        };
        let overloads = self.overloads_of(&selected);
        let Some(&id) = overloads.iter().find(|&&id| self.takes_the_same(id, own)) else {
            let cause = Cause::InheritedDiffers { name: self.spell(selected.member.span) };
            self.report(cause.at(span).related(self.own_span(selected.member.span)));
            return Called::unknown(span);
        };
        if self.structures.method(id).is_some_and(|method| method.is_abstract) {
            return Called::default();
        }
        let formals = self.routines.heading(id).signature.parameters.clone();
        let variables = self.routines[own].parameters.clone();
        let pass = |(formal, &variable): (&crate::checked::Parameter, _)| match self
            .place_named(variable, span)
        {
            place if formal.mode == Mode::Var => Argument::Place(place),
            place => Argument::Value(place.load()),
        };
        let arguments =
            formals.iter().zip(&variables[variables.len() - formals.len()..]).map(pass).collect();
        self.invoke(id, *selected, arguments, span)
    }

    pub(super) fn inherited_value(&mut self, span: Span) -> Designator {
        let called = self.call_inherited(span);
        Designator::Operand(Operand::Value(self.called_value(called, span)))
    }

    /// Calls one method with arguments that fit it.
    pub(super) fn invoke(
        &mut self,
        id: RoutineId,
        mut selected: Selected,
        arguments: Vec<Argument>,
        span: Span,
    ) -> Called {
        let Some(method) = self.structures.method(id) else { return Called::unknown(span) };
        if matches!(selected.member.kind, MemberKind::Methods(_))
            && method.visibility != selected.member.visibility
        {
            self.require_visible(
                method.owner,
                method.visibility,
                selected.name,
                self.routines[id].span,
            );
        }
        if method.is_abstract && selected.path == Path::Inherited {
            self.error(span, Cause::InheritedAbstract { name: self.routines[id].name.clone() });
        }
        self.qualify_by_ancestor(&mut selected, method);
        let is_class =
            self.structures.of_kind(self.structures[method.owner].ty, Kind::Class).is_some();
        let is_instance = self.is_instance(&selected.receiver);
        match method.role {
            Role::Constructor if is_class && !is_instance => {
                return self.construct(id, method, selected, arguments, span);
            }
            Role::Destructor if is_class && is_instance && selected.path != Path::Inherited => {
                return self.destroy(id, method, selected, arguments, span);
            }
            _ => {}
        }
        let (mut statements, mut value) = (Vec::new(), None);
        if method.role == Role::Constructor {
            value = self.constructed_value(&mut selected, method, &mut statements);
        }
        let Some(Prepared { before, callee, mut hidden }) = self.prepare(id, method, selected)
        else {
            return Called::unknown(span);
        };
        statements.extend(before);
        hidden.extend(arguments);
        let call = Call { callee, arguments: hidden, checks_io: true };
        match self.routines.heading(id).signature.result {
            Some(ty) => value = Some(ExpressionKind::Call(call).typed(ty, span)),
            None => statements.push(StatementKind::Call(call).at(span)),
        }
        Called { statements, value }
    }

    /// In a method of an object, `TParent.Init` is Turbo Pascal's way to say `inherited Init`.
    fn qualify_by_ancestor(&mut self, selected: &mut Selected, method: Method) {
        if let Operand::Type(_) = selected.receiver
            && method.role != Role::Static
            && self.structures[method.owner].kind == Kind::Object
            && let Some(context) = self.structures.open.last().copied()
            && let Some(this) =
                context.this.filter(|_| self.structures.descends(context.structure, method.owner))
        {
            selected.receiver = Operand::Place(self.place_named(this, selected.span));
            selected.path = Path::Inherited;
        }
    }

    /// Readies the receiver of any constructor that makes no instance of a class, and gives the
    /// value of the call.
    fn constructed_value(
        &mut self,
        selected: &mut Selected,
        method: Method,
        out: &mut Vec<Statement>,
    ) -> Option<Expression> {
        let (span, ty) = (selected.span, selected.receiver.ty());
        let receiver = selected.receiver.clone();
        let place = match (self.structures[method.owner].kind, receiver) {
            (Kind::Object, Operand::Place(place)) if selected.path == Path::Dotted => {
                let place = self.pinned(place, out);
                let id = self.structures.of(ty)?;
                let target = self.field_at(place.clone(), self.class_field(id)?, span);
                let value = Expression::constant(
                    Value::Address(self.structures[id].table?),
                    TypeId::POINTER,
                    span,
                );
                out.push(StatementKind::Assign { target, value }.at(span));
                selected.receiver = Operand::Place(place);
                return Some(Expression::ordinal(1, TypeId::BOOLEAN, span));
            }
            (Kind::Object, _) => return Some(Expression::ordinal(1, TypeId::BOOLEAN, span)),
            (_, Operand::Type(_)) => {
                let value = self.default_value(ty, span);
                self.store_in_new("new", value, out)
            }
            (_, Operand::Place(place)) => self.pinned(place, out),
            (_, Operand::Value(value)) => self.store_in_new("self", value, out),
        };
        selected.receiver = Operand::Place(place.clone());
        Some(Expression { span, ..place.load() })
    }

    /// `TShape.Create(...)`.
    fn construct(
        &mut self,
        id: RoutineId,
        method: Method,
        selected: Selected,
        arguments: Vec<Argument>,
        span: Span,
    ) -> Called {
        let Some(structure) = self.structures.of(selected.receiver.ty()) else {
            return Called::unknown(span);
        };
        let (ty, is_named) =
            (self.structures[structure].ty, matches!(selected.receiver, Operand::Type(_)));
        let class = Expression { span, ..self.receiver_value(selected.receiver.clone()) };
        let mut statements = Vec::new();
        let instance = self.support_value("NewObject", [class], span).cast_to(ty);
        let object = self.store_in_new("new", instance, &mut statements);
        let path =
            if is_named || selected.path == Path::Inherited { Path::Inherited } else { Path::Own };
        let selected = Selected { receiver: Operand::Place(object.clone()), path, ..selected };
        let Some(Prepared { before, callee, mut hidden }) = self.prepare(id, method, selected)
        else {
            return Called::unknown(span);
        };
        hidden[1] = Argument::Value(Expression::ordinal(1, TypeId::BOOLEAN, span));
        hidden.extend(arguments);
        statements.extend(before);
        statements.push(
            StatementKind::Call(Call { callee, arguments: hidden, checks_io: true }).at(span),
        );
        statements.push(self.support_statement("ObjectConstructed", [object.clone().load()], span));
        Called { statements, value: Some(object.load()) }
    }

    /// `shape.Destroy`.
    fn destroy(
        &mut self,
        id: RoutineId,
        method: Method,
        selected: Selected,
        arguments: Vec<Argument>,
        span: Span,
    ) -> Called {
        let (mut statements, value) = (Vec::new(), self.receiver_value(selected.receiver.clone()));
        let object = self.store_in_new("old", Expression { span, ..value }, &mut statements);
        statements.push(self.support_statement("BeginDestruction", [object.clone().load()], span));
        let selected =
            Selected { receiver: Operand::Place(object.clone()), path: Path::Own, ..selected };
        let Some(Prepared { before, callee, mut hidden }) = self.prepare(id, method, selected)
        else {
            return Called::unknown(span);
        };
        hidden.extend(arguments);
        statements.extend(before);
        statements.push(
            StatementKind::Call(Call { callee, arguments: hidden, checks_io: true }).at(span),
        );
        statements.push(self.support_statement("EndDestruction", [object.load()], span));
        Called { statements, value: None }
    }

    /// A method as a value of a type `of object`.
    pub(super) fn bind(
        &mut self,
        id: RoutineId,
        selected: Selected,
        ty: TypeId,
    ) -> Option<Expression> {
        let (span, method) = (selected.span, self.structures.method(id)?);
        let Prepared { before, callee, hidden } = self.prepare(id, method, selected)?;
        let routine = match callee {
            Callee::Value(routine) => *routine,
            _ => ExpressionKind::Routine(id).typed(self.full_type(id, method), span),
        };
        let object = match hidden.into_iter().next()? {
            Argument::Value(object) => object,
            Argument::Place(place) => self.address_of(place),
        };
        Some(self.builtin_value(Builtin::Bind, [routine, object], ty, span).after(before))
    }

    fn prepare(&mut self, id: RoutineId, method: Method, selected: Selected) -> Option<Prepared> {
        let (span, mut before) = (selected.span, Vec::new());
        let formals = self.hidden_parameters(method);
        let Some(&(_, mode, ty)) = formals.first() else {
            return Some(Prepared { before, callee: Callee::Routine(id), hidden: Vec::new() });
        };
        if method.role != Role::Class && !self.is_instance(&selected.receiver) {
            self.needs_instance(&selected);
            return None;
        }
        let is_known =
            selected.path == Path::Inherited || matches!(selected.receiver, Operand::Type(_));
        let slot = method.slot.filter(|_| !is_known);
        let (this, table) = if mode == Mode::Var {
            let mut place = self.receiver_variable(selected.receiver, ty);
            if slot.is_some() {
                place = self.pinned(place, &mut before);
            }
            let table = slot.map(|_| self.table_of(place.clone(), method.owner));
            (Argument::Place(self.cast_place(place, ty)), table)
        } else {
            let mut value = self.receiver_reference(selected, method);
            if slot.is_some()
                && !matches!(&value.kind, ExpressionKind::Load(it) if matches!(it.kind, PlaceKind::Variable(_)))
            {
                value = self.store_in_new("self", value, &mut before).load();
            }
            let table = slot.map(|_| self.table_behind(value.clone(), method));
            (Argument::Value(value.cast_to(ty)), table)
        };
        let callee = match slot.zip(table) {
            Some((slot, table)) => {
                Callee::Value(Box::new(self.slot_of(table, method.owner, slot, span)))
            }
            None => Callee::Routine(id),
        };
        let is_new =
            formals.get(1).map(|_| Argument::Value(Expression::ordinal(0, TypeId::BOOLEAN, span)));
        Some(Prepared { before, callee, hidden: std::iter::once(this).chain(is_new).collect() })
    }

    /// The variable that a method of an object, a record or a helper works on.
    fn receiver_variable(&mut self, receiver: Operand, ty: TypeId) -> Place {
        let place = self.receiver_place(receiver);
        if let Some(root) = self.variables.path(&place, &self.types).root {
            self.variables.note_set(root);
        }
        if self.types.is_same(place.ty, ty) || self.types.distance(place.ty, ty).is_some() {
            return place;
        }
        self.coerce(place.load(), ty, Span::default()).held()
    }

    /// The object or the class that a method of a class or an interface takes.
    fn receiver_reference(&mut self, selected: Selected, method: Method) -> Expression {
        let is_instance = self.is_instance(&selected.receiver);
        let value = Expression { span: selected.span, ..self.receiver_value(selected.receiver) };
        match self.structures.of(value.ty) {
            Some(id) if is_instance && method.role == Role::Class => {
                self.table_of(self.target_of(value), id)
            }
            _ if self.structures[method.owner].kind == Kind::Interface => {
                value.cast_to(TypeId::POINTER)
            }
            // A virtual call finds for itself that its object has been freed.
            _ if is_instance && selected.path == Path::Dotted && method.slot.is_none() => {
                let ty = value.ty;
                value.converted(Conversion::Alive, ty)
            }
            _ => value,
        }
    }

    /// The table that a method's first argument leads to.
    fn table_behind(&mut self, this: Expression, method: Method) -> Expression {
        let (span, owner) = (this.span, &self.structures[method.owner]);
        let class = owner.class;
        if owner.kind == Kind::Interface {
            let number = self.integer(self.structures.number(method.owner), span);
            return self.support_value("InterfaceTable", [this, number], span).cast_to(class);
        }
        if method.role == Role::Class {
            this.cast_to(class)
        } else {
            self.table_of(self.target_of(this), method.owner)
        }
    }

    /// The table of an instance, as that of the structure.
    fn table_of(&self, instance: Place, id: StructureId) -> Expression {
        let (span, index) = (instance.span, self.class_field(id).unwrap_or_default());
        self.field_at(instance, index, span).load().cast_to(self.structures[id].class)
    }

    fn slot_of(
        &self,
        table: Expression,
        owner: StructureId,
        slot: usize,
        span: Span,
    ) -> Expression {
        let table = self.target_of(table);
        let Type::Record(record) = &self.types[table.ty] else { return Expression::unknown(span) };
        let header = record.fields.len() - self.structures[owner].slots.len();
        self.field_at(table, header + slot, span).load()
    }

    /// A place that can be used twice, though finding the first may have effects.
    fn pinned(&mut self, place: Place, out: &mut Vec<Statement>) -> Place {
        if let PlaceKind::Variable(_) = place.kind {
            return place;
        }
        let address = self.address_of(place);
        let pointer = self.store_in_new("self", address, out);
        self.target_of(pointer.load())
    }
}
