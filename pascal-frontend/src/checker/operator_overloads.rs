//! The operators that a program defines. `operators` and `conversions` come here when no predefined
//! meaning fits the operands.

use super::Checker;
use super::expressions::Operand;
use super::tables::scopes::Meaning;
use crate::Span;
use crate::checked::{Expression, ExpressionKind, RoutineId, TypeId};
use crate::diagnostic::{Cause, Feature};
use crate::syntax::{self, Operator};

impl Checker<'_> {
    /// Declares an operator outside any record, or finds the `forward` one whose block this is.
    pub(super) fn declare_operator(
        &mut self,
        symbol: &'static str,
        routine: &syntax::Routine,
    ) -> RoutineId {
        let heading = self.heading(&routine.signature);
        let is_awaited = |&&id: &&RoutineId| {
            self.routines.is_forward(id)
                && self.types.is_congruent(&self.routines.heading(id).signature, &heading.signature)
        };
        if let Some(&id) = self.operators(symbol).iter().find(is_awaited) {
            self.routines.complete_forward(id, Some(heading));
            return id;
        }
        let span = routine.name.span;
        let id = self.routines.add(format!("operator{symbol}"), span, heading);
        if self.routines.current() != RoutineId::MAIN {
            self.error(span, Cause::LocalStructure { name: self.spell(span) });
        }
        if routine.block.is_none() {
            self.routines.mark_forward(id, None);
        }
        self.add_operator(symbol, id);
        id
    }

    pub(super) fn add_operator(&mut self, symbol: &'static str, id: RoutineId) {
        let (signature, span) =
            (self.routines.heading(id).signature.clone(), self.routines[id].span);
        let counts = match symbol {
            "+" | "-" => 1..=2,
            ":=" | "explicit" | "not" | "inc" | "dec" | "enumerator" => 1..=1,
            "initialize" | "finalize" | "copy" | "addref" | "assign" | "trunc" | "round" => {
                self.unsupported(span, Feature::ManagementOperators);
                0..=usize::MAX
            }
            _ => 2..=2,
        };
        let is_known = |signature: &crate::checked::Signature| {
            signature.parameters.iter().all(|parameter| parameter.ty != TypeId::UNKNOWN)
        };
        let is_twin = |&&earlier: &&RoutineId| {
            self.is_same_unit(self.routines[earlier].span, span)
                && is_known(&signature)
                && is_known(&self.routines.heading(earlier).signature)
                && self.types.is_congruent(&self.routines.heading(earlier).signature, &signature)
        };
        if let Some(&first) = self.operators(symbol).iter().find(is_twin) {
            self.duplicate(span, self.routines[first].span);
        } else if matches!(symbol, "+" | "-" | "*" | "/" | "=" | "<>" | "<" | ">" | "<=" | ">=")
            && signature.parameters.iter().all(|it| self.types.is_number(it.ty))
        {
            self.error(span, Cause::OperatorTaken { operator: symbol });
        } else if !counts.contains(&signature.parameters.len())
            || signature.result.is_none() && counts.start() > &0
        {
            self.error(span, Cause::OperatorHeading { operator: symbol });
        }
        if self.admits_overload(self.operators(symbol).len(), symbol, span) {
            self.structures.operators.entry(symbol).or_default().push(id);
        }
    }

    pub(super) fn operators(&self, symbol: &str) -> &[RoutineId] {
        self.structures.operators.get(symbol).map_or(&[], Vec::as_slice)
    }

    /// Declares the name that an operator's heading gives to its result.
    pub(super) fn name_result(&mut self, id: RoutineId, routine: &syntax::Routine) {
        if let Some((name, result)) = routine.result_name.zip(self.routines[id].result)
            && self.scopes.local(name).is_none()
        {
            self.declare_used(name, Meaning::Variable(result));
        }
    }

    /// The result of the operator with this symbol that suits the operands best, if any does.
    pub(super) fn overloaded(
        &mut self,
        symbol: &str,
        operands: &[&Expression],
        span: Span,
    ) -> Option<Expression> {
        let typed: Vec<_> = operands
            .iter()
            .map(|it| {
                Operand::Place(Expression::constant(crate::checked::Value::Nil, it.ty, span).held())
            })
            .collect();
        let cost = |&id: &RoutineId| {
            let parameters = &self.routines.heading(id).signature.parameters;
            let costs = typed
                .iter()
                .zip(parameters)
                .map(|(operand, parameter)| self.cost(operand, parameter));
            Some((costs.sum::<Option<u64>>().filter(|_| parameters.len() == typed.len())?, id))
        };
        let best = self.operators(symbol).iter().filter_map(cost).min();
        let Some((_, id)) = best else {
            // A program that defines only `=` has `<>` too.
            let equal = (symbol == "<>").then(|| self.overloaded("=", operands, span))??;
            return Some(self.apply_unary(Operator::Not, equal, span));
        };
        let (call, ty) = self.call_with(id, operands.iter().map(|&operand| operand.clone()));
        Some(ExpressionKind::Call(call).typed(ty?, span))
    }

    /// The operator `:=`, or for a cast also `explicit`, that turns one type into another.
    pub(super) fn conversion_operator(
        &self,
        from: TypeId,
        to: TypeId,
        is_cast: bool,
    ) -> Option<RoutineId> {
        let rank = |(is_implicit, &id): (bool, &RoutineId)| {
            let signature = &self.routines.heading(id).signature;
            let (taken, given) = (signature.parameters.first()?.ty, signature.result?);
            let gives = self.types.is_same(given, to)
                || self.types.is_string(given) && self.types.is_string(to);
            Some((gives.then(|| self.conversion_cost(from, taken))??, is_implicit, id))
        };
        let explicit = if is_cast { self.operators("explicit") } else { &[] };
        let all = self
            .operators(":=")
            .iter()
            .map(|id| (true, id))
            .chain(explicit.iter().map(|id| (false, id)));
        all.filter_map(rank).min().map(|(.., id)| id)
    }

    pub(super) fn converted_by(
        &mut self,
        id: RoutineId,
        value: Expression,
        ty: TypeId,
    ) -> Expression {
        let span = value.span;
        let (call, given) = self.call_with(id, [value]);
        let value = ExpressionKind::Call(call).typed(given.unwrap_or(ty), span);
        self.coerce(value, ty, Span::default())
    }
}
