//! Loops.

use super::Checker;
use super::expressions::Term;
use super::scope::Meaning;
use crate::Span;
use crate::checked::{
    BinaryOperator, Branch, Direction, Expression, Mode, Place, Statement, StatementKind, Type,
    TypeId, VariableId, VariableKind,
};
use crate::diagnostic::{Cause, Needs, Sort};
use crate::syntax::{self, Name};

/// `for ... in` as a count: the variable that counts, its limits, what to assign to the loop's own
/// variable in each round, and whether the round is taken at all.
struct Count {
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
        span: Span,
        out: &mut Vec<Statement>,
    ) {
        let condition = self.condition(condition);
        self.check_empty(body, "do");
        self.loops += 1;
        let body = self.nested(body);
        self.loops -= 1;
        out.push(Statement { kind: StatementKind::While { condition, body }, span });
    }

    pub(super) fn repeat_loop(
        &mut self,
        body: &[syntax::Statement],
        until: &syntax::Expression,
        span: Span,
        out: &mut Vec<Statement>,
    ) {
        self.loops += 1;
        let body = self.statements(body);
        self.loops -= 1;
        out.push(Statement {
            kind: StatementKind::Repeat { body, until: self.condition(until) },
            span,
        });
    }

    pub(super) fn for_loop(
        &mut self,
        name: Name,
        limits: &[syntax::Expression; 2],
        direction: Direction,
        body: &syntax::Statement,
        span: Span,
        out: &mut Vec<Statement>,
    ) {
        let counter = self.counter(name, true);
        let (first, last) = (self.limit(&limits[0], counter), self.limit(&limits[1], counter));
        let body = self.counted_body(counter, name.span, body);
        out.extend(counter.map(|variable| Statement {
            kind: StatementKind::For { variable, first, last, direction, body },
            span,
        }));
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
        let place = self.whole(id, span);
        if must_be_ordinal && !self.is_ordinal(place.ty) {
            self.wrong_kind(&place.load(), Needs::Ordinal);
            return None;
        }
        let variable = self.variable(id);
        let (name, declared) = (variable.name.clone(), variable.span);
        let is_local = variable.kind == VariableKind::Local && variable.routine == self.routine();
        let is_standard = self.rules.standard_statements;
        if is_standard && !is_local || variable.kind == VariableKind::Parameter(Mode::Var) {
            self.absent(Cause::CounterNotLocal { name }.at(span).related(declared));
            self.note_set(id);
        } else if let Some(change) = self.usage[id.index()].changed_within.take_if(|_| is_standard)
        {
            self.absent(Cause::CounterThreatened { name }.at(change).related(span));
        } else {
            self.note_change(&place);
        }
        Some(id)
    }

    fn limit(&mut self, limit: &syntax::Expression, counter: Option<VariableId>) -> Expression {
        let value = self.expression(limit);
        match counter.map(|id| self.variable(id)) {
            Some(counter)
                if !value.is_unknown() && self.family(value.ty) != self.family(counter.ty) =>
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
        let outer = counter.and_then(|id| self.usage[id.index()].counting.replace(at));
        self.loops += 1;
        let body = self.sealed(body);
        self.loops -= 1;
        if let Some(id) = counter {
            self.usage[id.index()].counting = outer;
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
    ) {
        let variable = self.counter(name, false);
        let count = self.count_through(collection, variable.map(|id| self.variable(id).ty), out);
        let body = self.counted_body(variable, name.span, body);
        if let (Some(variable), Some(count)) = (variable, count) {
            let target = self.whole(variable, name.span);
            out.push(self.counting_loop(target, count, body, span));
        }
    }

    fn counting_loop(
        &mut self,
        target: Place,
        count: Box<Count>,
        mut body: Vec<Statement>,
        span: Span,
    ) -> Statement {
        let Count { counter, first, last, item, guard } = *count;
        let value = self.coerce(item, target.ty, self.declaration_of(&target));
        body.insert(0, Statement { kind: StatementKind::Assign { target, value }, span });
        if let Some(condition) = guard {
            let kind = StatementKind::If {
                branches: vec![Branch { condition, body }],
                otherwise: Vec::new(),
            };
            body = vec![Statement { kind, span }];
        }
        Statement {
            kind: StatementKind::For {
                variable: counter,
                first,
                last,
                direction: Direction::Up,
                body,
            },
            span,
        }
    }

    /// How to go through the values of an ordinal type, or through a set, a string or an array.
    fn count_through(
        &mut self,
        collection: &syntax::Expression,
        item: Option<TypeId>,
        out: &mut Vec<Statement>,
    ) -> Option<Box<Count>> {
        let span = collection.span;
        let term = match item {
            // What cannot be a set is a list.
            Some(element)
                if !self.is_ordinal(element)
                    && matches!(collection.kind, syntax::ExpressionKind::Set(_)) =>
            {
                let list = self.add_type(Type::DynamicArray { element }, span);
                Term::Value(self.value_for(collection, list, Span::default()))
            }
            _ => self.term(collection),
        };
        let ty = term.ty();
        let is_type = matches!(term, Term::Type(_)) && self.is_ordinal(ty);
        let held = match term {
            _ if is_type => Place::unknown(span),
            Term::Place(place @ Place { kind: crate::checked::PlaceKind::Variable(_), .. })
                if matches!(self.types[ty], Type::Array { .. } | Type::OpenArray { .. }) =>
            {
                place
            }
            term => {
                let value = self.value_of(term, collection);
                if !self.meets(value.ty, Needs::Collection)
                    || matches!(self.types[ty], Type::Conformant { .. })
                {
                    self.wrong_kind(&value, Needs::Collection);
                    return None;
                }
                self.stored("for", value, out)
            }
        };
        let index = match self.types[ty] {
            _ if is_type => ty,
            Type::Array { index, .. } | Type::Set { element: index, .. } => index,
            _ => TypeId::WIDE,
        };
        let counter = self.add_variable("for".to_owned(), span, index, VariableKind::Local);
        let position = self.whole(counter, span).load();
        let (low, high) = self.types.bounds(index)?;
        let ordinal = |number| Expression::ordinal(number, index, span);
        let (first, last, item, guard) = match self.types[ty] {
            _ if is_type => (ordinal(low), ordinal(high), position, None),
            Type::Set { .. } => {
                let guard = self.step(
                    position.clone(),
                    BinaryOperator::In,
                    span,
                    held.load(),
                    TypeId::BOOLEAN,
                );
                (ordinal(low.max(0)), ordinal(high.min(255)), position, Some(guard))
            }
            Type::Array { .. } => {
                (ordinal(low), ordinal(high), self.element(held, position, span).load(), None)
            }
            _ => {
                let last = self.extent(held.clone().load(), false, span);
                (
                    ordinal(self.is_string(ty).into()),
                    last,
                    self.element(held, position, span).load(),
                    None,
                )
            }
        };
        Some(Box::new(Count { counter, first, last, item, guard }))
    }
}
