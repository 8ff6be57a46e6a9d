//! Overload resolution: among the routines of one name, picks the one whose parameters need the
//! cheapest conversions. `calls` uses it.

use super::Checker;
use super::calls::CallSite;
use super::expressions::Operand;
use crate::checked::{Mode, Parameter, RoutineId, Type, TypeId};
use crate::diagnostic::Cause;
use crate::syntax::{self, ExpressionKind as Syntax};

impl Checker<'_> {
    /// The routine that needs the cheapest conversions, and those arguments that were checked.
    pub(super) fn choose_overload(
        &mut self,
        candidates: &[RoutineId],
        site: CallSite,
    ) -> Option<(RoutineId, Vec<Option<Operand>>)> {
        // What `[...]` means depends on the parameter.
        let check = |argument: &syntax::Argument| {
            (!matches!(argument.value.kind, Syntax::Set(_))).then(|| self.operand(&argument.value))
        };
        let operands: Vec<_> = site.arguments.iter().map(check).collect();
        let cost = |id: &RoutineId| {
            let parameters = &self.routines.heading(*id).signature.parameters;
            let pairs = operands.iter().zip(parameters);
            let costs = pairs.map(|(operand, parameter)| self.cost(operand.as_ref(), parameter));
            costs.sum::<Option<u64>>().map(|cost| (cost, *id))
        };
        if let Some((_, id)) = candidates.iter().filter_map(cost).min() {
            return Some((id, operands));
        }
        let types = operands.iter().map(|operand| {
            operand.as_ref().map_or("[...]".to_owned(), |operand| self.types.describe(operand.ty()))
        });
        let found = types.collect::<Vec<_>>().join(", ");
        let cause = Cause::NoOverload { name: self.spell(site.callee), found };
        self.report(cause.at(site.span).related(self.routines[candidates[0]].span));
        None
    }

    fn cost(&self, operand: Option<&Operand>, parameter: &Parameter) -> Option<u64> {
        let to = parameter.ty;
        let Some(from) = operand.map(Operand::ty) else {
            use Type::{DynamicArray, OpenArray, Set};
            let takes_list =
                matches!(self.types[to], Set { .. } | OpenArray { .. } | DynamicArray { .. });
            return takes_list.then_some(0);
        };
        let is_place = matches!(operand, Some(Operand::Place(_)));
        let widening = self.types.size_of(to).abs_diff(self.types.size_of(from)).min(255);
        match self.types.bounds(from) {
            _ if parameter.mode == Mode::Var => {
                (is_place && self.types.fits_var(from, to) || from == TypeId::UNKNOWN).then_some(0)
            }
            _ if self.types.conforms(from, to) => Some(0),
            _ if !self.types.is_assignable(from, to) => None,
            Some(bounds) if self.types.contains(to, bounds) => Some(1 + widening),
            Some(_) if !self.types.is_ordinal(to) => Some(1000 + widening),
            _ => Some(300 + widening),
        }
    }
}
