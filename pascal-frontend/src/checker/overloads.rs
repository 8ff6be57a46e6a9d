//! Overload resolution: among the routines of one name, picks the one whose parameters need the
//! cheapest conversions. `calls` uses it.

use super::Checker;
use super::calls::CallSite;
use super::expressions::Operand;
use super::members::Designator;
use super::tables::scopes::Meaning;
use crate::Span;
use crate::checked::{Expression, ExpressionKind, Mode, Parameter, RoutineId, Type, TypeId};
use crate::diagnostic::Cause;
use crate::syntax::{self, ExpressionKind as Syntax};

/// A call tries each overload of its name or operator, so their number is bounded.
const MAX_OVERLOADS: usize = 500;

impl Checker<'_> {
    /// Whether a routine may join so many `earlier` overloads. The first that is too many is reported,
    /// and still joins them, so that the later ones are not reported too.
    pub(super) fn admits_overload(&mut self, earlier: usize, name: &str, span: Span) -> bool {
        if earlier == MAX_OVERLOADS {
            self.error(
                span,
                Cause::TooManyOverloads { name: name.to_owned(), limit: MAX_OVERLOADS },
            );
        }
        earlier <= MAX_OVERLOADS
    }

    /// The routine that needs the cheapest conversions, and those arguments that were checked.
    pub(super) fn choose_overload(
        &mut self,
        candidates: &[RoutineId],
        site: CallSite,
    ) -> Option<(RoutineId, Vec<Option<Operand>>)> {
        let check = |(index, argument)| self.early_operand(argument, candidates, index);
        let operands: Vec<_> = site.values().enumerate().map(check).collect();
        let cost = |(rank, id): (usize, &RoutineId)| {
            let parameters = &self.routines.heading(*id).signature.parameters;
            let all = operands.iter().zip(site.values()).zip(parameters);
            let costs = all.map(|((operand, written), parameter)| match operand {
                Some(operand) => self.cost(operand, parameter),
                None => self.cost_unchecked(written, parameter.ty),
            });
            costs.sum::<Option<u64>>().map(|cost| (cost, rank, *id))
        };
        if let Some((.., id)) = candidates.iter().enumerate().filter_map(cost).min() {
            return Some((id, operands));
        }
        if candidates.len() > MAX_OVERLOADS {
            return None;
        }
        let types = operands.iter().map(|operand| {
            operand.as_ref().map_or("[...]".to_owned(), |operand| self.types.describe(operand.ty()))
        });
        let found = types.collect::<Vec<_>>().join(", ");
        let cause = Cause::NoOverload { name: self.spell(site.callee), found };
        self.report(cause.at(site.span).related(self.own_span(self.routines[candidates[0]].span)));
        None
    }

    /// An argument, unless its meaning depends on which routine is chosen.
    fn early_operand(
        &mut self,
        argument: &syntax::Expression,
        candidates: &[RoutineId],
        index: usize,
    ) -> Option<Operand> {
        if self.depends_on_parameter(argument) {
            return None;
        }
        match self.designator(argument, false) {
            Designator::Member(selected) => {
                let takes_it = |id: &RoutineId| {
                    let ty = self.routines.heading(*id).signature.parameters[index].ty;
                    self.types.is_method(ty)
                        && self.congruent(&self.overloads_of(&selected), ty).is_some()
                };
                let is_passed = !self.rules.name_is_result && candidates.iter().any(takes_it);
                (!is_passed).then(|| self.member_operand(*selected, false))
            }
            Designator::Operand(operand) => Some(operand),
        }
    }

    /// Whether it is `[...]` or may name a routine, whose meaning the parameter decides.
    fn depends_on_parameter(&self, argument: &syntax::Expression) -> bool {
        let needs_arguments = |all: &[RoutineId]| {
            self.routines.result_of(all).is_none()
                && all.iter().all(|&id| {
                    let heading = self.routines.heading(id);
                    heading.signature.result.is_none()
                        || heading.defaults.first().is_some_and(Option::is_none)
                })
        };
        match argument.kind {
            Syntax::Set(_) | Syntax::Unary(syntax::Operator::At, _) => true,
            Syntax::Name(name) => {
                matches!(self.scopes.peek(name), Some(Meaning::Routines(all)) if needs_arguments(all) && self.own_member(name).is_none())
            }
            _ => false,
        }
    }

    fn cost_unchecked(&self, written: &syntax::Expression, to: TypeId) -> Option<u64> {
        let (is_address, named) = match &written.kind {
            Syntax::Set(members) => return self.cost_of_list(members, to),
            Syntax::Unary(_, inner) => (true, &inner.kind),
            other => (false, other),
        };
        let meaning = if let &Syntax::Name(name) = named {
            self.own_member(name).or(self.scopes.peek(name).cloned())
        } else {
            None
        };
        match (&self.types[to], meaning) {
            (Type::Routine(formal), Some(Meaning::Routines(all))) => {
                let fits = |id: &RoutineId| {
                    self.types.is_congruent(&self.routines.heading(*id).signature, formal)
                };
                (!self.types.is_method(to) && all.iter().any(fits)).then_some(0)
            }
            (Type::Routine(_), _) => Some(u64::from(!self.types.is_method(to)) + 2),
            (&Type::Pointer(target), Some(Meaning::Variable(id)))
                if self.types.is_same(self.variables[id].ty, target) =>
            {
                Some(0)
            }
            _ => (is_address && self.types.is_plain_pointer(to))
                .then_some(5 - u64::from(self.types.is_untyped_pointer(to))),
        }
    }

    /// A list that starts with a literal suits best the elements of that literal's sort.
    fn cost_of_list(&self, members: &[syntax::Range], to: TypeId) -> Option<u64> {
        let (Type::Set { element, .. }
        | Type::OpenArray { element }
        | Type::DynamicArray { element }) = self.types[to]
        else {
            return None;
        };
        let cost = |member: &syntax::Range| {
            let from = match &member.first.kind {
                Syntax::Integer(_) => TypeId::INTEGER,
                Syntax::Real(_) => TypeId::REAL,
                Syntax::String(text) if text.len() == 1 => TypeId::CHAR,
                Syntax::String(_) => TypeId::LONG_STRING,
                &Syntax::Name(name) => match self.scopes.peek(name) {
                    Some(&Meaning::Variable(id)) => self.variables[id].ty,
                    Some(Meaning::Constant(value)) => value.ty,
                    _ => return 0,
                },
                _ => return 0,
            };
            let other = if Some(element) == self.var_rec() { 5000 } else { 9000 };
            self.plain_cost(from, element).unwrap_or(other)
        };
        Some(members.iter().map(cost).max().unwrap_or(0))
    }

    pub(super) fn cost(&self, operand: &Operand, parameter: &Parameter) -> Option<u64> {
        let (from, to) = (operand.ty(), parameter.ty);
        let from = match operand {
            Operand::Type(ty) => {
                self.class_value(*ty, Default::default()).map_or(from, |class| class.ty)
            }
            Operand::Value(value) if self.types.is_integer(from) => self.native_type(value),
            _ => from,
        };
        let is_literal =
            matches!(operand, Operand::Value(Expression { kind: ExpressionKind::Constant(_), .. }));
        match &self.types[from] {
            _ if to == TypeId::UNTYPED => Some(4000),
            _ if parameter.mode == Mode::Var => {
                let fits = matches!(operand, Operand::Place(_)) && self.types.fits_var(from, to);
                (fits || from == TypeId::UNKNOWN)
                    .then(|| self.types.distance(from, to).unwrap_or(0))
            }
            _ if is_literal && self.types.is_textual(from) && self.types.is_pchar(to) => Some(2000),
            Type::Routine(own) if matches!(&self.types[to], Type::Routine(it) if self.types.is_congruent(own, it)) => {
                Some(0)
            }
            _ => self
                .conversion_cost(from, to)
                .or_else(|| self.conversion_operator(from, to, false).map(|_| 3000)),
        }
    }

    /// What it costs to pass a value of one type for another, with no operator of the program's.
    pub(super) fn conversion_cost(&self, from: TypeId, to: TypeId) -> Option<u64> {
        if self.types.conforms(from, to) { Some(0) } else { self.plain_cost(from, to) }
    }

    fn plain_cost(&self, from: TypeId, to: TypeId) -> Option<u64> {
        let widening = self.types.size_of(to).abs_diff(self.types.size_of(from)).min(255);
        match self.types.bounds(from) {
            _ if self.types.is_same(from, to) => Some(0),
            _ if !self.types.is_assignable(from, to) => None,
            // Losing precision costs 16 times as much as gaining it.
            _ if self.types.precision(from).is_some() && self.types.precision(to).is_some() => {
                let [from, to] =
                    [from, to].map(|ty| self.types.precision(ty).map_or(0, |it| 1_u64 << it as u8));
                Some(if to < from { 16 * (from - to) } else { to - from })
            }
            _ if self.types.is_string(from) && self.types.is_string(to) => {
                let is_long = |ty| matches!(self.types[ty], Type::String { capacity: None });
                Some(if is_long(from) == is_long(to) { 1 } else { 300 })
            }
            _ if self.is_large(from) && self.types.is_ordinal(to) => {
                Some(if self.is_large(to) { 0 } else { 300 + widening })
            }
            Some(bounds) if self.types.contains(to, bounds) => {
                let changes_sign =
                    self.types.bounds(to).is_some_and(|(low, _)| (low < 0) != (bounds.0 < 0));
                Some(1 + 2 * widening + u64::from(changes_sign))
            }
            // An integer becomes the narrowest real, whatever its own size.
            Some(_) if !self.types.is_ordinal(to) => Some(1000 + self.types.size_of(to).min(255)),
            _ => Some(self.types.distance(from, to).unwrap_or(300 + widening)),
        }
    }
}
