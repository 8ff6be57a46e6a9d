//! What is done to variables: which may be changed, and which are read before they are set.

use super::Checker;
use super::expressions::Term;
use crate::Span;
use crate::checked::{
    Expression, ExpressionKind, Mode, Place, PlaceKind, Statement, StatementKind, Type, TypeId,
    VariableId, VariableKind,
};
use crate::diagnostic::{Cause, Sort};
use crate::syntax;

#[derive(Clone, Default)]
pub(super) struct Usage {
    /// Whether any statement so far may give it, or a part of it, a value.
    pub(super) is_set: bool,
    /// Where a nested routine first reads it.
    read_within: Option<Span>,
    /// Where a nested routine first changes it.
    pub(super) changed_within: Option<Span>,
    /// The `for` that is counting with it.
    pub(super) counting: Option<Span>,
    /// What an alias stands for.
    stands_for: Option<Path>,
}

/// What the way to a place says about it.
#[derive(Clone, Copy, Default)]
pub(super) struct Path {
    /// The variable that it is a part of, unless a pointer leads to it.
    root: Option<VariableId>,
    is_temporary: bool,
    /// Whether it is a component of something packed.
    pub(super) is_packed: bool,
}

impl Place {
    pub(super) fn load(self) -> Expression {
        Expression { ty: self.ty, span: self.span, kind: ExpressionKind::Load(Box::new(self)) }
    }

    pub(super) fn unknown(span: Span) -> Self {
        Self {
            kind: PlaceKind::Target(Box::new(Expression::unknown(span))),
            ty: TypeId::UNKNOWN,
            span,
        }
    }
}

impl Checker<'_> {
    pub(super) fn whole(&mut self, id: VariableId, span: Span) -> Place {
        let routine = self.routine();
        let variable = &mut self.variables[id.index()];
        variable.is_captured |= variable.routine != routine;
        Place { kind: PlaceKind::Variable(id), ty: variable.ty, span }
    }

    pub(super) fn path(&self, mut place: &Place) -> Path {
        let mut is_packed = false;
        loop {
            let path = match &place.kind {
                &PlaceKind::Variable(id) => self.usage[id.index()]
                    .stands_for
                    .unwrap_or(Path { root: Some(id), ..Path::default() }),
                PlaceKind::Temporary(_) => Path { is_temporary: true, ..Path::default() },
                PlaceKind::Target(_) | PlaceKind::Buffer(_) => Path::default(),
                PlaceKind::Field(base, _) | PlaceKind::Index(base, _) => match &self.types[base.ty]
                {
                    // The elements are on the heap.
                    Type::DynamicArray { .. } => Path::default(),
                    ty => {
                        is_packed |= matches!(
                            ty,
                            Type::Array { packed: true, .. }
                                | Type::Conformant { packed: true, .. }
                        ) || matches!(ty, Type::Record(record) if record.packed);
                        place = base;
                        continue;
                    }
                },
            };
            return Path { is_packed: is_packed || path.is_packed, ..path };
        }
    }

    /// The value of a place.
    pub(super) fn read(&mut self, place: Place) -> Expression {
        self.note_read(&place);
        place.load()
    }

    pub(super) fn note_read(&mut self, place: &Place) {
        let Some(id) = self.path(place).root.filter(|&id| self.is_unset(id)) else { return };
        if self.variable(id).routine == self.routine() {
            self.warn_unset(id, place.span);
        } else {
            self.usage[id.index()].read_within.get_or_insert(place.span);
        }
    }

    fn is_unset(&self, id: VariableId) -> bool {
        let variable = self.variable(id);
        !self.usage[id.index()].is_set
            && variable.kind == VariableKind::Local
            && variable.initial.is_none()
            && !self.facts[variable.ty.index()].holds_file
            && !matches!(self.types[variable.ty], Type::DynamicArray { .. })
    }

    fn warn_unset(&mut self, id: VariableId, span: Span) {
        let variable = self.variable(id);
        self.report(Cause::Unset { name: variable.name.clone() }.at(span).related(variable.span));
        self.note_set(id);
    }

    /// Warns of the variables of the block that ends which nested routines read and nothing sets.
    pub(super) fn check_unset(&mut self) {
        for id in self.routines[self.routine().index()].locals.clone() {
            if let Some(span) = self.usage[id.index()].read_within.filter(|_| self.is_unset(id)) {
                self.warn_unset(id, span);
            }
        }
    }

    /// Checks something that is not evaluated, so that what it names need have no value.
    pub(super) fn unwarned<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.diagnostics.len();
        let checked = check(self);
        let later = self.diagnostics.split_off(before).into_iter();
        self.diagnostics
            .extend(later.filter(|diagnostic| !matches!(*diagnostic.cause, Cause::Unset { .. })));
        checked
    }

    pub(super) fn note_set(&mut self, id: VariableId) {
        self.usage[id.index()].is_set = true;
    }

    /// Notes that a place may be changed, and reports it if it must not be.
    pub(super) fn note_change(&mut self, place: &Place) {
        let (path, span) = (self.path(place), place.span);
        if path.is_temporary {
            return self.error(span, Cause::NotVariable { text: self.spell(span) });
        }
        let Some(id) = path.root else { return };
        self.note_set(id);
        let variable = &self.variables[id.index()];
        if variable.routine != self.routine() {
            self.usage[id.index()].changed_within.get_or_insert(span);
        }
        let name = || variable.name.clone();
        let fault = match self.usage[id.index()].counting {
            _ if variable.kind == VariableKind::Parameter(Mode::Const) => {
                Cause::ConstParameter { name: name() }.at(span).related(variable.span)
            }
            Some(counting) if !self.rules.counter_may_change && !self.damage.is_unsure(span) => {
                Cause::CounterChanged { name: name() }.at(span).related(counting)
            }
            _ => return,
        };
        self.report(fault);
    }

    /// Checks an expression that must be a variable.
    pub(super) fn place(&mut self, expression: &syntax::Expression) -> Place {
        let term = self.term(expression);
        self.place_of(term, expression)
    }

    pub(super) fn place_of(&mut self, term: Term, written: &syntax::Expression) -> Place {
        let span = written.span;
        match (term, &written.kind) {
            (Term::Place(place), _) => return place,
            (Term::Value(value), _) if value.is_unknown() => {}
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
        self.usage[alias.index()].stands_for = Some(self.path(place));
        alias
    }

    /// Adds the statements that `build` makes, which may use a place many times though it must be
    /// found only once.
    pub(super) fn pinned(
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
        let pinned = self.whole(alias, place.span);
        build(self, &pinned, &mut body);
        out.push(Statement { kind: StatementKind::With { alias, place, body }, span });
    }

    /// Adds a statement that stores a value in a variable of the checker's own, and gives that.
    pub(super) fn stored(
        &mut self,
        name: &str,
        value: Expression,
        out: &mut Vec<Statement>,
    ) -> Place {
        let span = value.span;
        let variable = self.add_variable(name.to_owned(), span, value.ty, VariableKind::Local);
        let target = self.whole(variable, span);
        out.push(Statement { kind: StatementKind::Assign { target: target.clone(), value }, span });
        target
    }
}
