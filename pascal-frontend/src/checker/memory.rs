//! Checks the predefined routines on objects, untyped memory and untyped files, such as
//! `New(p, Init)`, `GetMem`, `BlockRead` and `Supports`. `procedures` and `builtins` call it.

use super::Checker;
use super::calls::CallSite;
use super::expressions::Operand;
use super::members::Designator;
use super::tables::structures::{MemberKind, Role};
use crate::Span;
use crate::checked::{
    Argument, Branch, Builtin, Expression, ExpressionKind, Place, Statement, StatementKind, Type,
    TypeId, Value,
};
use crate::diagnostic::{Cause, Needs};
use crate::syntax::{self, ExpressionKind as Syntax, Operator, StructureKind as Kind};

impl Checker<'_> {
    /// Whether the second argument of `New` or `Dispose` is a method of this pointer's object.
    pub(super) fn points_to_object(&self, ty: TypeId) -> bool {
        matches!(self.types[ty], Type::Pointer(target) if self.structures.of_kind(target, Kind::Object).is_some())
    }

    /// `New(p, Init(1))` or `Dispose(p, Done)`.
    pub(super) fn heap_object(
        &mut self,
        builtin: Builtin,
        pointer: Argument,
        method: &syntax::Expression,
        span: Span,
        out: &mut Vec<Statement>,
    ) {
        match pointer {
            // The arguments may read the variable, so it gets the new object last.
            Argument::Place(target) => {
                let value = self.new_object(target.ty, Some(method), span);
                out.push(StatementKind::Assign { target, value }.at(span));
            }
            Argument::Value(pointer) => {
                let pointer = self.store_in_new("old", pointer, out).load();
                self.call_in_heap(pointer.clone(), method, Role::Destructor, out);
                out.push(self.builtin_statement(builtin, vec![Argument::Value(pointer)], span));
            }
        }
    }

    fn new_object(
        &mut self,
        ty: TypeId,
        constructor: Option<&syntax::Expression>,
        span: Span,
    ) -> Expression {
        let variable = self.hidden_variable("new", ty, span);
        let pointer = self.place_named(variable, span);
        let mut statements = vec![self.builtin_statement(
            Builtin::New,
            vec![Argument::Place(pointer.clone())],
            span,
        )];
        if let Some(constructor) = constructor {
            self.call_in_heap(
                pointer.clone().load(),
                constructor,
                Role::Constructor,
                &mut statements,
            );
        }
        pointer.load().after(statements)
    }

    fn call_in_heap(
        &mut self,
        pointer: Expression,
        written: &syntax::Expression,
        role: Role,
        out: &mut Vec<Statement>,
    ) {
        let (callee, arguments) = match &written.kind {
            Syntax::Call(callee, arguments) => (&**callee, &arguments[..]),
            _ => (written, &[][..]),
        };
        let object = self.target_of(pointer);
        let wanted = if role == Role::Constructor { "constructor" } else { "destructor" };
        let (Syntax::Name(name), Some(id)) = (&callee.kind, self.structures.of(object.ty)) else {
            return self.error(callee.span, Cause::NeedsMethod { wanted });
        };
        let Designator::Member(selected) =
            self.select(Operand::Place(object), id, *name, name.span)
        else {
            return;
        };
        let has_role =
            |id: &_| self.structures.method(*id).is_some_and(|method| method.role == role);
        if !matches!(&selected.member.kind, MemberKind::Methods(all) if all.iter().any(has_role)) {
            return self.error(callee.span, Cause::NeedsMethod { wanted });
        }
        self.call_member(
            *selected,
            CallSite { callee: callee.span, arguments, span: written.span },
        )
        .push_to(out);
    }

    /// `New(PNode)` or `New(PShape, Init(1))`, as a function.
    pub(super) fn new_value(&mut self, site: CallSite) -> Option<Expression> {
        self.check_arity(site, 1, 2)?;
        let ty = match self.operand(site.argument(0)) {
            Operand::Type(ty) if self.types.is_plain_pointer(ty) => ty,
            operand if operand.ty() == TypeId::UNKNOWN => return None,
            _ => {
                return Some(
                    self.invalid(site.callee, Cause::NoValue { name: self.spell(site.callee) }),
                );
            }
        };
        Some(self.new_object(ty, site.values().nth(1), site.span))
    }

    /// `GetMem(size)`, as a function.
    pub(super) fn allocated(&mut self, site: CallSite) -> Option<Expression> {
        self.check_arity(site, 1, 1)?;
        self.has_raw_memory = true;
        let size = self.integer_argument(site.argument(0));
        Some(self.builtin_value(Builtin::GetMem, [size], TypeId::POINTER, site.span))
    }

    /// `GetMem(p, size)` or `ReallocMem(p, size)`.
    pub(super) fn allocate(
        &mut self,
        builtin: Builtin,
        site: CallSite,
        out: &mut Vec<Statement>,
    ) -> Option<()> {
        self.check_arity(site, 2, 2)?;
        let target = self.place_of_kind(site.argument(0), Needs::Pointer);
        let (size, span) = (self.integer_argument(site.argument(1)), site.span);
        self.has_raw_memory |= !self.is_library(span);
        if !self.types.is_plain_pointer(target.ty) {
            self.wrong_kind(&target.load(), Needs::Pointer);
            return None;
        }
        self.with_alias(target, span, out, |checker, target, out| {
            let old = (builtin == Builtin::ReallocMem).then(|| target.clone().load());
            let value = checker.builtin_value(
                builtin,
                old.into_iter().chain([size]),
                TypeId::POINTER,
                span,
            );
            out.push(
                StatementKind::Assign { target: target.clone(), value: value.cast_to(target.ty) }
                    .at(span),
            );
        });
        Some(())
    }

    pub(super) fn free_and_nil(&mut self, site: CallSite, out: &mut Vec<Statement>) -> Option<()> {
        self.check_arity(site, 1, 1)?;
        let (target, span) = (self.changed_place(site.argument(0)), site.span);
        if self.structures.of_kind(target.ty, Kind::Class).is_none() {
            self.wrong_kind(&target.load(), Needs::Instance);
            return None;
        }
        self.with_alias(target, span, out, |checker, target, out| {
            let object = checker.store_in_new("old", target.clone().load(), out);
            let value = Expression::constant(Value::Nil, target.ty, span);
            out.push(StatementKind::Assign { target: target.clone(), value }.at(span));
            out.push(checker.support_statement("FreeInstanceOf", [object.load()], span));
        });
        Some(())
    }

    /// `Supports(object, IShape)`, or with a third argument that gets the interface or `nil`.
    pub(super) fn supports(&mut self, site: CallSite) -> Expression {
        let (span, mut statements) = (site.span, Vec::new());
        let [object, interface] = [0, 1].map(|index| self.expression(site.argument(index)));
        if object.is_unknown() || interface.is_unknown() {
            return Expression::unknown(span);
        }
        let Some(written) = site.values().nth(2) else {
            return self.test_class(object, Operator::Is, interface);
        };
        let target = self.changed_place(written);
        let Some(root) =
            self.structures.root(Kind::Class).filter(|_| self.types.is_class(object.ty))
        else {
            return self.wrong_kind(&object, Needs::Instance);
        };
        let object = self
            .store_in_new("self", object.cast_to(self.structures[root].ty), &mut statements)
            .load();
        let [condition, value] = [Operator::Is, Operator::As]
            .map(|it| self.test_class(object.clone(), it, interface.clone()));
        let value = self.coerce(value, target.ty, self.declaration_of(&target));
        let nil = Expression::constant(Value::Nil, target.ty, span);
        let [body, otherwise] = [value, nil]
            .map(|value| vec![StatementKind::Assign { target: target.clone(), value }.at(span)]);
        let condition = self.store_in_new("supports", condition, &mut statements).load();
        let branches = vec![Branch { condition: condition.clone(), body }];
        statements.push(StatementKind::If { branches, otherwise }.at(span));
        condition.after(statements)
    }

    /// What an untyped parameter gets: any variable, or if it is constant any value.
    pub(super) fn untyped_argument(
        &mut self,
        operand: Operand,
        written: &syntax::Expression,
        is_changed: bool,
    ) -> Place {
        let place = match operand {
            Operand::Value(value) if !is_changed => match self.cast_as_place(&value, written) {
                Some(place) => place,
                None if matches!(value.kind, ExpressionKind::Constant(Value::String(_))) => {
                    self.target_of(Expression { ty: TypeId::PCHAR, ..value })
                }
                None => value.held(),
            },
            operand => self.place_of(operand, written),
        };
        if is_changed {
            self.note_change(&place);
        }
        self.cast_place(place, TypeId::UNTYPED)
    }

    /// A variable for `Move` or `FillChar`, whose count is otherwise checked against its type. That
    /// says nothing of the extent of a string's characters, or of what `GetMem` gave.
    pub(super) fn as_bytes(&mut self, place: Place) -> Place {
        let is_target = match &place.kind {
            crate::checked::PlaceKind::Target(pointer) => {
                self.has_raw_memory
                    || self.types.size_of(place.ty) == 1
                    || !matches!(pointer.kind, ExpressionKind::Load(_) | ExpressionKind::Call(_))
            }
            _ => false,
        };
        if is_target { self.cast_place(place, TypeId::UNTYPED) } else { place }
    }

    /// `Reset` or `Rewrite`, which for an untyped file may take the size of a component.
    pub(super) fn open_file(&mut self, site: CallSite) -> Option<Vec<Argument>> {
        self.check_arity(site, 1, if self.rules.extensions { 2 } else { 1 })?;
        let file = self.place_of_kind(site.argument(0), Needs::File);
        if file.ty != TypeId::UNKNOWN && self.types.element(file.ty) != Some(TypeId::UNTYPED) {
            self.check_arity(site, 1, 1)?;
        }
        let size = site.values().nth(1).map(|size| Argument::Value(self.integer_argument(size)));
        Some(std::iter::once(Argument::Place(file)).chain(size).collect())
    }

    /// `BlockRead(file, buffer, count)` or `BlockWrite`, perhaps with a variable for the count done.
    pub(super) fn block(
        &mut self,
        builtin: Builtin,
        site: CallSite,
        out: &mut Vec<Statement>,
    ) -> Option<()> {
        self.check_arity(site, 3, 4)?;
        let (span, reads): (Span, _) = (site.span, builtin == Builtin::BlockRead);
        let file = self.place_of_kind(site.argument(0), Needs::TypedFile);
        let buffer = self.operand(site.argument(1));
        let buffer = self.untyped_argument(buffer, site.argument(1), reads);
        let count = self.integer_argument(site.argument(2));
        let mut arguments =
            vec![Argument::Place(file), Argument::Place(buffer), Argument::Value(count)];
        let is_whole =
            Expression::ordinal((site.arguments.len() == 3).into(), TypeId::BOOLEAN, span);
        arguments.extend(reads.then_some(Argument::Value(is_whole)));
        let call = self.builtin_call(builtin, arguments, span);
        out.push(match site.values().nth(3) {
            Some(done) => {
                let target = self.place_of_kind(done, Needs::Integer);
                let value = self.coerce(
                    ExpressionKind::Call(call).typed(TypeId::WIDE, span),
                    target.ty,
                    Span::default(),
                );
                StatementKind::Assign { target, value }.at(span)
            }
            None => StatementKind::Call(call).at(span),
        });
        Some(())
    }
}
