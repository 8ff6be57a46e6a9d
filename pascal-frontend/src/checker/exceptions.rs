//! Checks `try` and `raise`. The tests of `on`, and the freeing of an exception that has been
//! handled, become ordinary statements in the handler of a [`StatementKind::Try`].

use super::Checker;
use super::tables::scopes::Meaning;
use crate::Span;
use crate::checked::{
    Argument, Branch, Builtin, Expression, Place, Statement, StatementKind, TypeId, Value,
    VariableKind,
};
use crate::diagnostic::{Cause, Needs};
use crate::syntax::{self, StructureKind as Kind};

/// The variables of an `except` part.
#[derive(Clone)]
pub(super) struct Handling {
    caught: Place,
    object: Place,
    /// The object, or `nil` once it has been raised again and so must not be freed.
    owned: Place,
}

impl Checker<'_> {
    pub(super) fn try_finally(
        &mut self,
        body: &[syntax::Statement],
        cleanup: &[syntax::Statement],
    ) -> StatementKind {
        StatementKind::Finally { body: self.protected(body), cleanup: self.protected(cleanup) }
    }

    /// Checks statements that no `goto` may enter or leave, and in which no bare `raise` may stand.
    fn protected(&mut self, statements: &[syntax::Statement]) -> Vec<Statement> {
        let (outer, handling) = (self.labels.open_protected(), self.handling.take());
        let statements = self.statements(statements);
        self.labels.close_protected(outer);
        self.handling = handling;
        statements
    }

    pub(super) fn try_except(
        &mut self,
        body: &[syntax::Statement],
        except: &syntax::Except,
        span: Span,
    ) -> StatementKind {
        let body = self.protected(body);
        let caught = self.hidden_variable("caught", TypeId::POINTER, span);
        let mut handler = Vec::new();
        let handling = self.begin_handling(caught, span, &mut handler);
        let (outer, enclosing) = (self.labels.open_protected(), self.handling.replace(handling));
        let mut branches = Vec::new();
        for on in &except.handlers {
            branches.extend(self.on(on));
        }
        let otherwise = match &except.otherwise {
            Some(statements) => self.statements(statements),
            None => self.raise_again(span),
        };
        self.labels.close_protected(outer);
        let handling = std::mem::replace(&mut self.handling, enclosing);
        self.end_handling(handling, branches, otherwise, span, &mut handler);
        StatementKind::Try { body, caught, handler }
    }

    fn begin_handling(
        &mut self,
        caught: crate::checked::VariableId,
        span: Span,
        out: &mut Vec<Statement>,
    ) -> Box<Handling> {
        let caught = self.place_named(caught, span);
        // With `sysutils`, a run-time error has an object too.
        let name =
            if self.support("ExceptionFor").is_some() { "ExceptionFor" } else { "ObjectFor" };
        let object = self.support_value(name, [caught.clone().load()], span);
        let object = self.store_in_new("exception", object, out);
        let owned = self.store_in_new("owned", object.clone().load(), out);
        Box::new(Handling { caught, object, owned })
    }

    fn end_handling(
        &mut self,
        handling: Option<Box<Handling>>,
        branches: Vec<Branch>,
        otherwise: Vec<Statement>,
        span: Span,
        out: &mut Vec<Statement>,
    ) {
        let Some(Handling { object, owned, .. }) = handling.map(|it| *it) else { return };
        let outer = self.support_value("BeginHandler", [object.load()], span);
        let outer = self.store_in_new("outer", outer, out);
        let body = if branches.is_empty() {
            otherwise
        } else {
            vec![StatementKind::If { branches, otherwise }.at(span)]
        };
        let cleanup =
            vec![self.support_statement("EndHandler", [owned.load(), outer.load()], span)];
        out.push(StatementKind::Finally { body, cleanup }.at(span));
    }

    fn on(&mut self, on: &syntax::Handler) -> Option<Branch> {
        self.scopes.open();
        let mut branch = self.test_of(on);
        let body = self.nested(&on.body);
        self.list_handler(on.span);
        self.close_scope();
        branch.as_mut()?.body.extend(body);
        branch
    }

    /// The test of `on e: t`, and the assignment to `e`, which is declared here.
    fn test_of(&mut self, on: &syntax::Handler) -> Option<Branch> {
        let (mut ty, span) = (self.resolve(&on.ty), on.ty.span);
        if self.structures.of_kind(ty, Kind::Class).is_none() {
            ty = self.wrong_type(ty, Needs::Class, span);
        }
        let (object, mut body) = (self.handling.as_ref()?.object.clone().load(), Vec::new());
        if let Some(name) = on.name {
            let variable =
                self.add_variable(self.spell_name(name), name.span, ty, VariableKind::Local);
            self.variables.note_set(variable);
            self.declare_used(name, Meaning::Variable(variable));
            let (target, value) =
                (self.place_named(variable, name.span), object.clone().cast_to(ty));
            body.push(StatementKind::Assign { target, value }.at(name.span));
        }
        let class = self.class_value(ty, span)?;
        Some(Branch { condition: self.support_value("IsInstance", [object, class], span), body })
    }

    pub(super) fn raise(
        &mut self,
        object: Option<&syntax::Expression>,
        span: Span,
        out: &mut Vec<Statement>,
    ) {
        let Some(object) = object else { return out.extend(self.raise_again(span)) };
        let mut object = self.expression(object);
        if self.structures.of_kind(object.ty, Kind::Class).is_none() {
            object = self.wrong_kind(&object, Needs::Exception);
        }
        out.push(self.builtin_statement(Builtin::Raise, vec![Argument::Value(object)], span));
    }

    fn raise_again(&mut self, span: Span) -> Vec<Statement> {
        let Some(Handling { caught, object, owned }) = self.handling.as_deref().cloned() else {
            self.error(span, Cause::RaiseOutside);
            return Vec::new();
        };
        let value = Expression::constant(Value::Nil, owned.ty, span);
        let arguments = [caught, object].map(|place| Argument::Value(place.load()));
        vec![
            StatementKind::Assign { target: owned, value }.at(span),
            self.builtin_statement(Builtin::Reraise, arguments.into(), span),
        ]
    }
}
