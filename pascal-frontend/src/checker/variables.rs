//! Checks uses of variables: rejects changes that are not allowed, and warns of a read before any
//! assignment. Expressions, assignments and calls use it for each place.

use super::Checker;
use super::expressions::Operand;
use crate::Span;
use crate::checked::{
    Expression, Mode, Place, PlaceKind, Statement, StatementKind, Type, TypeId, Variable,
    VariableId, VariableKind,
};
use crate::diagnostic::{Cause, Sort};
use crate::syntax;

impl Checker<'_> {
    /// Makes a variable of the current routine.
    pub(super) fn add_variable(
        &mut self,
        name: String,
        span: Span,
        ty: TypeId,
        kind: VariableKind,
    ) -> VariableId {
        let routine = self.routines.current();
        let variable =
            Variable { name, span, ty, routine, kind, initial: None, is_captured: false };
        let id = self.variables.add(variable);
        self.routines.add_variable(id, kind);
        id
    }

    /// The place that is a whole variable.
    pub(super) fn place_named(&mut self, id: VariableId, span: Span) -> Place {
        self.variables.note_named(id, self.routines.current());
        Place { kind: PlaceKind::Variable(id), ty: self.variables[id].ty, span }
    }

    /// The value of a place.
    pub(super) fn read(&mut self, place: Place) -> Expression {
        self.note_read(&place);
        place.load()
    }

    pub(super) fn note_read(&mut self, place: &Place) {
        let root = self.variables.path(place, &self.types).root;
        let Some(id) = root.filter(|&id| self.is_unset(id)) else { return };
        if self.variables[id].routine == self.routines.current() {
            self.warn_unset(id, place.span);
        } else {
            self.variables.usage(id).nested_read.get_or_insert(place.span);
        }
    }

    fn is_unset(&self, id: VariableId) -> bool {
        let variable = &self.variables[id];
        !self.variables.is_set(id)
            && variable.kind == VariableKind::Local
            && variable.initial.is_none()
            && !self.types.holds_file(variable.ty)
            && !matches!(self.types[variable.ty], Type::DynamicArray { .. })
    }

    fn warn_unset(&mut self, id: VariableId, span: Span) {
        let variable = &self.variables[id];
        self.report(Cause::Unset { name: variable.name.clone() }.at(span).related(variable.span));
        self.variables.note_set(id);
    }

    /// At the end of a block, warns of its variables that nested routines read but nothing sets.
    pub(super) fn check_unset(&mut self) {
        for id in self.routines[self.routines.current()].locals.clone() {
            let read = self.variables.usage(id).nested_read;
            if let Some(span) = read.filter(|_| self.is_unset(id)) {
                self.warn_unset(id, span);
            }
        }
    }

    /// Notes that a place may be changed, and reports it if it must not be.
    pub(super) fn note_change(&mut self, place: &Place) {
        let (path, span) = (self.variables.path(place, &self.types), place.span);
        if path.is_temporary {
            return self.error(span, Cause::NotVariable { text: self.spell(span) });
        }
        let Some(id) = path.root else { return };
        self.variables.note_set(id);
        if self.variables[id].routine != self.routines.current() {
            self.variables.usage(id).nested_change.get_or_insert(span);
            self.effects.note_change(self.routines.current(), id);
        }
        let (counting, variable) = (self.variables.usage(id).controls_loop, &self.variables[id]);
        let name = || variable.name.clone();
        let error = match counting {
            _ if variable.kind == VariableKind::Parameter(Mode::Const) => {
                Cause::ConstParameter { name: name() }.at(span).related(variable.span)
            }
            Some(counting) if !self.rules.counter_may_change && !self.guesses.may_affect(span) => {
                Cause::CounterChanged { name: name() }.at(span).related(counting)
            }
            _ => return,
        };
        self.report(error);
    }

    /// Checks an expression that must be a variable.
    pub(super) fn place(&mut self, expression: &syntax::Expression) -> Place {
        let operand = self.operand(expression);
        self.place_of(operand, expression)
    }

    pub(super) fn place_of(&mut self, operand: Operand, written: &syntax::Expression) -> Place {
        let span = written.span;
        match (operand, &written.kind) {
            (Operand::Place(place), _) => return place,
            (Operand::Value(value), _) if value.is_unknown() => {}
            (Operand::Value(value), syntax::ExpressionKind::Call(..)) => {
                match self.cast_as_place(&value, written) {
                    Some(place) => return place,
                    None => self.error(span, Cause::NotVariable { text: self.spell(span) }),
                }
            }
            (_, &syntax::ExpressionKind::Name(name)) => {
                let meaning = self.look_up(name);
                self.wrong_sort(name, &meaning, Sort::Variable);
            }
            _ => self.error(span, Cause::NotVariable { text: self.spell(span) }),
        }
        Place::unknown(span)
    }

    /// Checks an expression that must be a variable, and is about to be changed.
    pub(super) fn changed_place(&mut self, expression: &syntax::Expression) -> Place {
        let place = self.place(expression);
        self.note_change(&place);
        place
    }

    pub(super) fn alias(&mut self, place: &Place) -> VariableId {
        let alias = self.add_variable("with".to_owned(), place.span, place.ty, VariableKind::Alias);
        self.variables.set_alias(alias, place, &self.types);
        alias
    }

    /// Adds the statements that `build` makes, which may use a place many times though it must be
    /// found only once.
    pub(super) fn with_alias(
        &mut self,
        place: Place,
        span: Span,
        out: &mut Vec<Statement>,
        build: impl FnOnce(&mut Self, &Place, &mut Vec<Statement>),
    ) {
        if matches!(place.kind, PlaceKind::Variable(_)) {
            return build(self, &place, out);
        }
        let (alias, mut body) = (self.alias(&place), Vec::new());
        let aliased = self.place_named(alias, place.span);
        build(self, &aliased, &mut body);
        out.push(StatementKind::With { alias, place, body }.at(span));
    }

    /// Adds a statement that stores a value in a variable of the checker's own, and gives that.
    pub(super) fn store_in_new(
        &mut self,
        name: &str,
        value: Expression,
        out: &mut Vec<Statement>,
    ) -> Place {
        let span = value.span;
        let variable = self.hidden_variable(name, value.ty, span);
        let target = self.place_named(variable, span);
        out.push(StatementKind::Assign { target: target.clone(), value }.at(span));
        target
    }
}
