//! Choosing among routines of one name.

use super::Checker;
use super::calls::Site;
use super::expressions::Term;
use crate::checked::{Mode, Parameter, RoutineId, Type, TypeId};
use crate::diagnostic::Cause;
use crate::syntax::{self, ExpressionKind as Syntax};

impl Checker<'_> {
    /// The routine that needs the mildest conversions, and the arguments as far as they were checked.
    pub(super) fn choose_overload(
        &mut self,
        candidates: &[RoutineId],
        site: Site<'_>,
    ) -> Option<(RoutineId, Vec<Option<Term>>)> {
        // What `[...]` means depends on the parameter.
        let check = |argument: &syntax::Argument| {
            (!matches!(argument.value.kind, Syntax::Set(_))).then(|| self.term(&argument.value))
        };
        let terms: Vec<_> = site.arguments.iter().map(check).collect();
        let cost = |id: &RoutineId| {
            let parameters = &self.routines.heading(*id).signature.parameters;
            let pairs = terms.iter().zip(parameters);
            let costs = pairs.map(|(term, parameter)| self.cost(term.as_ref(), parameter));
            costs.sum::<Option<u64>>().map(|cost| (cost, *id))
        };
        if let Some((_, id)) = candidates.iter().filter_map(cost).min() {
            return Some((id, terms));
        }
        let types = terms.iter().map(|term| {
            term.as_ref().map_or("[...]".to_owned(), |term| self.types.describe(term.ty()))
        });
        let found = types.collect::<Vec<_>>().join(", ");
        let cause = Cause::NoOverload { name: self.spell(site.callee), found };
        self.report(cause.at(site.span).related(self.routines[candidates[0]].span));
        None
    }

    fn cost(&self, term: Option<&Term>, parameter: &Parameter) -> Option<u64> {
        let to = parameter.ty;
        let Some(from) = term.map(Term::ty) else {
            return matches!(
                self.types[to],
                Type::Set { .. } | Type::OpenArray { .. } | Type::DynamicArray { .. }
            )
            .then_some(0);
        };
        let is_place = matches!(term, Some(Term::Place(_)));
        let widening = self.types.size_of(to).abs_diff(self.types.size_of(from)).min(255);
        match self.types.bounds(from) {
            _ if parameter.mode == Mode::Var => {
                (is_place && self.types.binds(from, to) || from == TypeId::UNKNOWN).then_some(0)
            }
            _ if self.types.conforms(from, to) => Some(0),
            _ if !self.types.is_assignable(from, to) => None,
            Some(bounds) if self.types.holds(to, bounds) => Some(1 + widening),
            Some(_) if !self.types.is_ordinal(to) => Some(1000 + widening),
            _ => Some(300 + widening),
        }
    }
}
