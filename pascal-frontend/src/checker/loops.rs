//! Checks `while`, `repeat` and `for`, with the rules for a control variable, and rewrites
//! `for ... in` as a counting loop. `statements` calls it.

use super::Checker;
use super::expressions::Operand;
use super::tables::scopes::Meaning;
use crate::Span;
use crate::checked::{
    BinaryOperator, Branch, Direction, Expression, Mode, Place, PlaceKind, Statement,
    StatementKind, Type, TypeId, VariableId, VariableKind,
};
use crate::diagnostic::{Cause, Needs, Sort};
use crate::syntax::{self, Name};

/// `for ... in` as a counting loop: its counter and limits, the value that the loop's own variable
/// gets each time, and for a set the test of membership.
struct CountedLoop {
    counter: VariableId,
    first: Expression,
    last: Expression,
    item: Expression,
    guard: Option<Expression>,
}

impl Checker<'_> {
    pub(super) fn while_loop(
        &mut self,
        condition: &syntax::Expression,
        body: &syntax::Statement,
    ) -> StatementKind {
        let condition = self.condition(condition);
        self.check_empty(body, "do");
        self.routines.enter_loop();
        let body = self.nested(body);
        self.routines.leave_loop();
        StatementKind::While { condition, body }
    }

    pub(super) fn repeat_loop(
        &mut self,
        body: &[syntax::Statement],
        until: &syntax::Expression,
    ) -> StatementKind {
        self.routines.enter_loop();
        let body = self.statements(body);
        self.routines.leave_loop();
        StatementKind::Repeat { body, until: self.condition(until) }
    }

    pub(super) fn for_loop(
        &mut self,
        name: Name,
        limits: &[syntax::Expression; 2],
        direction: Direction,
        body: &syntax::Statement,
    ) -> Option<StatementKind> {
        let counter = self.counter(name, true);
        let (first, last) = (self.limit(&limits[0], counter), self.limit(&limits[1], counter));
        let body = self.counted_body(counter, name.span, body);
        Some(StatementKind::For { variable: counter?, first, last, direction, body })
    }

    /// The variable of a `for`, if it may be one.
    fn counter(&mut self, name: Name, must_be_ordinal: bool) -> Option<VariableId> {
        let span = name.span;
        let id = match self.look_up(name) {
            Meaning::Variable(id) => id,
            other => {
                self.wrong_sort(name, &other, Sort::Variable);
                return None;
            }
        };
        let mut place = self.place_named(id, span);
        if must_be_ordinal {
            place = self.require_kind(place, Needs::Ordinal)?;
        }
        let variable = &self.variables[id];
        let (name, declared) = (variable.name.clone(), variable.span);
        let is_local =
            variable.kind == VariableKind::Local && variable.routine == self.routines.current();
        let is_standard = self.rules.standard_statements;
        if is_standard && !is_local || variable.kind == VariableKind::Parameter(Mode::Var) {
            self.report_if_parsed(Cause::CounterNotLocal { name }.at(span).related(declared));
            self.variables.note_set(id);
        } else if let Some(change) = self.variables.usage(id).nested_change.take_if(|_| is_standard)
        {
            self.report_if_parsed(Cause::CounterThreatened { name }.at(change).related(span));
        } else {
            self.note_change(&place);
        }
        Some(id)
    }

    fn limit(&mut self, limit: &syntax::Expression, counter: Option<VariableId>) -> Expression {
        let value = self.expression(limit);
        match counter.map(|id| &self.variables[id]) {
            Some(counter)
                if !value.is_unknown() && !self.types.compatible(value.ty, counter.ty) =>
            {
                self.mismatch(&value, counter.ty, counter.span)
            }
            _ => value,
        }
    }

    fn counted_body(
        &mut self,
        counter: Option<VariableId>,
        at: Span,
        body: &syntax::Statement,
    ) -> Vec<Statement> {
        self.check_empty(body, "do");
        let outer = counter.and_then(|id| self.variables.usage(id).controls_loop.replace(at));
        self.routines.enter_loop();
        let body = self.closed_body(body);
        self.routines.leave_loop();
        if let Some(id) = counter {
            self.variables.usage(id).controls_loop = outer;
        }
        body
    }

    pub(super) fn for_in_loop(
        &mut self,
        name: Name,
        collection: &syntax::Expression,
        body: &syntax::Statement,
        span: Span,
        out: &mut Vec<Statement>,
    ) -> Option<StatementKind> {
        let variable = self.counter(name, false);
        let item = variable.map(|id| self.variables[id].ty);
        let operand = self.collection(collection, item);
        if let Some(enumerator) = self.enumerator_of(&operand, collection.span) {
            return self.enumerate(enumerator, variable, name.span, body, span, out);
        }
        let count = self.iteration_over(operand, collection, out);
        let mut body = self.counted_body(variable, name.span, body);
        let CountedLoop { counter, first, last, item, guard } = *count?;
        let target = self.place_named(variable?, name.span);
        let value = self.coerce(item, target.ty, self.declaration_of(&target));
        body.insert(0, StatementKind::Assign { target, value }.at(span));
        if let Some(condition) = guard {
            let branches = vec![Branch { condition, body }];
            body = vec![StatementKind::If { branches, otherwise: Vec::new() }.at(span)];
        }
        Some(StatementKind::For { variable: counter, first, last, direction: Direction::Up, body })
    }

    /// What `GetEnumerator`, or an operator `enumerator`, gives for a collection.
    fn enumerator_of(&mut self, collection: &Operand, span: Span) -> Option<Expression> {
        if let Some(method) = self.implicit_member(collection.clone(), "getenumerator", span) {
            return Some(self.member_call(method, &[], span));
        }
        let value = match collection {
            Operand::Place(place) => place.clone().load(),
            Operand::Value(value) => value.clone(),
            Operand::Type(_) => return None,
        };
        self.overloaded("enumerator", &[&value], span)
    }

    /// `while enumerator.MoveNext do`, after which an enumerator of a class is freed.
    fn enumerate(
        &mut self,
        enumerator: Expression,
        variable: Option<VariableId>,
        at: Span,
        body: &syntax::Statement,
        span: Span,
        out: &mut Vec<Statement>,
    ) -> Option<StatementKind> {
        let mut body = self.counted_body(variable, at, body);
        let (ty, written) = (enumerator.ty, enumerator.span);
        let held = self.store_in_new("enumerator", enumerator, out);
        let members = ["movenext", "current"]
            .map(|word| self.implicit_member(Operand::Place(held.clone()), word, written));
        let [Some(next), Some(current)] = members else {
            if ty != TypeId::UNKNOWN {
                self.error(written, Cause::NotEnumerator { ty: self.types.describe(ty) });
            }
            return None;
        };
        let [condition, item] = [next, current].map(|member| {
            let operand = self.member_operand(member, false);
            self.receiver_value(operand)
        });
        let target = self.place_named(variable?, at);
        let value = self.coerce(item, target.ty, self.declaration_of(&target));
        body.insert(0, StatementKind::Assign { target, value }.at(span));
        let condition = self.coerce(condition, TypeId::BOOLEAN, Span::default());
        let repeated = StatementKind::While { condition, body };
        let cleanup = match self.types[ty] {
            Type::Pointer(_) => self.support_statement("FreeInstanceOf", [held.load()], span),
            Type::Counted => {
                let value = Expression::constant(crate::checked::Value::Nil, ty, span);
                StatementKind::Assign { target: held, value }.at(span)
            }
            _ => return Some(repeated),
        };
        Some(StatementKind::Finally { body: vec![repeated.at(span)], cleanup: vec![cleanup] })
    }

    fn collection(&mut self, collection: &syntax::Expression, item: Option<TypeId>) -> Operand {
        let span = collection.span;
        match item {
            // `[a, b]` of a type that is not ordinal cannot be a set, so it is an array.
            Some(element)
                if !self.types.is_ordinal(element)
                    && matches!(collection.kind, syntax::ExpressionKind::Set(_)) =>
            {
                let list = self.add_type(Type::DynamicArray { element }, span);
                Operand::Value(self.value_for(collection, list, Span::default()))
            }
            _ => self.operand(collection),
        }
    }

    /// How to go through the values of an ordinal type, or through a set, a string or an array.
    fn iteration_over(
        &mut self,
        operand: Operand,
        collection: &syntax::Expression,
        out: &mut Vec<Statement>,
    ) -> Option<Box<CountedLoop>> {
        let (ty, span) = (operand.ty(), collection.span);
        let is_type = matches!(operand, Operand::Type(_)) && self.types.is_ordinal(ty);
        let held = match operand {
            _ if is_type => Place::unknown(span),
            Operand::Place(place @ Place { kind: PlaceKind::Variable(_), .. })
                if matches!(self.types[ty], Type::Array { .. } | Type::OpenArray { .. }) =>
            {
                place
            }
            operand => {
                let value = self.value_of(operand, collection);
                if !self.types.is_kind(value.ty, Needs::Collection)
                    || matches!(self.types[ty], Type::Conformant { .. })
                {
                    self.wrong_kind(&value, Needs::Collection);
                    return None;
                }
                self.store_in_new("for", value, out)
            }
        };
        let index = match self.types[ty] {
            _ if is_type => ty,
            Type::Array { index, .. } | Type::Set { element: index, .. } => index,
            _ => TypeId::WIDE,
        };
        let counter = self.add_variable("for".to_owned(), span, index, VariableKind::Local);
        let position = self.place_named(counter, span).load();
        let (low, high) = self.types.bounds(index)?;
        let ordinal = |number| Expression::ordinal(number, index, span);
        let (first, last, item, guard) = match self.types[ty] {
            _ if is_type => (ordinal(low), ordinal(high), position, None),
            Type::Set { .. } => {
                let (member, set) = (position.clone(), held.load());
                let guard = self.step(member, BinaryOperator::In, span, set, TypeId::BOOLEAN);
                (ordinal(low.max(0)), ordinal(high.min(255)), position, Some(guard))
            }
            Type::Array { .. } => {
                (ordinal(low), ordinal(high), self.element(held, position, span).load(), None)
            }
            _ => {
                let last = self.length_or_high(held.clone().load(), false, span);
                let first = ordinal(self.types.is_string(ty).into());
                (first, last, self.element(held, position, span).load(), None)
            }
        };
        Some(Box::new(CountedLoop { counter, first, last, item, guard }))
    }
}
