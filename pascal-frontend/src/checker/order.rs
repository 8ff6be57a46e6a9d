//! Warns where a result depends on the order in which operands are evaluated. No Pascal defines that
//! order, and Free Pascal's varies with the operands' sizes.

use foldhash::{HashMap, HashSet};

use super::Checker;
use crate::checked::{
    Argument, Call, Callee, Expression, ExpressionKind, PlaceKind, RoutineId, VariableId,
};
use crate::diagnostic::Cause;

/// How many routines are searched for one operand, so that checking stays linear.
const MAX_SEARCHED: usize = 200;

/// What each routine does to the variables outside it.
#[derive(Default)]
pub(super) struct Effects {
    changers: HashMap<VariableId, HashSet<RoutineId>>,
    callees: HashMap<RoutineId, HashSet<RoutineId>>,
}

impl Effects {
    pub(super) fn note_change(&mut self, routine: RoutineId, variable: VariableId) {
        self.changers.entry(variable).or_default().insert(routine);
    }

    pub(super) fn note_call(&mut self, caller: RoutineId, callee: RoutineId) {
        self.callees.entry(caller).or_default().insert(callee);
    }

    fn may_change(&self, routine: RoutineId, variable: VariableId) -> bool {
        let Some(changers) = self.changers.get(&variable) else { return false };
        let (mut seen, mut pending) = (HashSet::default(), vec![routine]);
        while let Some(next) = pending.pop().filter(|_| seen.len() < MAX_SEARCHED) {
            if changers.contains(&next) {
                return true;
            } else if seen.insert(next) {
                pending.extend(self.callees.get(&next).into_iter().flatten().take(MAX_SEARCHED));
            }
        }
        false
    }
}

impl Checker<'_> {
    /// Warns if the left operand is a simple variable that a call in the right one changes.
    pub(super) fn warn_of_order(&mut self, left: &Expression, right: &Expression) {
        if let ExpressionKind::Load(place) = &left.kind
            && let PlaceKind::Variable(variable) = place.kind
            && self.rules.extensions
            && self.types.base(left.ty) != crate::checked::TypeId::BOOLEAN
            && (self.types.is_number(left.ty) || self.types.is_ordinal(left.ty))
            && self.changes(right, variable)
        {
            self.error(right.span, Cause::EvaluationOrder { name: self.spell(left.span) });
        }
    }

    fn changes(&self, value: &Expression, variable: VariableId) -> bool {
        match &value.kind {
            ExpressionKind::Convert(_, inner) | ExpressionKind::Unary(_, inner) => {
                self.changes(inner, variable)
            }
            ExpressionKind::Chain { first, steps } => {
                self.changes(first, variable)
                    || steps.iter().any(|step| self.changes(&step.operand, variable))
            }
            ExpressionKind::Set(members) => {
                members.iter().any(|member| self.changes(&member.first, variable))
            }
            ExpressionKind::Call(Call { callee, arguments, .. }) => {
                let is_own = matches!(callee, Callee::Routine(_));
                matches!(callee, &Callee::Routine(id) if self.effects.may_change(id, variable))
                    || arguments.iter().any(|argument| match argument {
                        Argument::Value(value) => self.changes(value, variable),
                        Argument::Place(place) => {
                            is_own
                                && matches!(place.kind, PlaceKind::Variable(id) if id == variable)
                        }
                    })
            }
            _ => false,
        }
    }
}
