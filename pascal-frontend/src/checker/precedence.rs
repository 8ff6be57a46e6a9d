//! Explains type errors that come from Pascal's precedence, as in `a < b and c < d`, and suggests
//! the parentheses. `operators` calls it after a chain of operators.

use super::Checker;
use crate::checked::{Expression, ExpressionKind, UnaryOperator};
use crate::diagnostic::{Cause, Operands};
use crate::syntax::{self, ExpressionKind as Syntax, Operator};
use crate::{Extension, Span};

impl Checker<'_> {
    /// `not n = 0` is legal, since `not` also inverts the bits of an integer, but is seldom meant.
    pub(super) fn warn_of_complement(&mut self, left: &Expression, span: Span) {
        if let ExpressionKind::Unary(UnaryOperator::Complement, _) = left.kind {
            self.report(Cause::Precedence { operator: "not" }.at(span).into_warning());
        }
    }

    /// Looks for a mistake of precedence, as in `a < b and c < d`. If there is one, a single
    /// message replaces the errors about operands from index `errors` on.
    pub(super) fn explain_precedence(
        &mut self,
        value: Expression,
        first: &syntax::Expression,
        steps: &[syntax::Step],
        errors: usize,
    ) -> Expression {
        let span = first.span.to(steps[steps.len() - 1].operand.span);
        if !steps[0].operator.is_comparison() {
            return value;
        }
        let is_about_operands = |cause: &Cause| {
            matches!(
                cause,
                Cause::Operands { .. }
                    | Cause::NotOperand { .. }
                    | Cause::Extension { extension: Extension::Bitwise }
            )
        };
        let mut operands = std::iter::once(first).chain(steps.iter().map(|step| &step.operand));
        let logical = operands.find_map(|operand| match &operand.kind {
            Syntax::Chain(_, steps) => {
                steps.iter().find(|step| matches!(step.operator, Operator::And | Operator::Or))
            }
            _ => None,
        });
        let causes = || self.reporter.all()[errors..].iter().map(|error| &*error.cause);
        let has_failed = causes().any(is_about_operands);
        // In `c = 'y' or 'Y'`, parentheses would not help.
        let lacks_comparison = |cause: &Cause| match cause {
            Cause::Operands { left, right, needs: Operands::Conditions, .. } => left == right,
            _ => false,
        };
        let error = match logical {
            _ if steps.len() == 1 && causes().any(lacks_comparison) => return value,
            _ if !has_failed => {
                if steps.len() > 1 && !value.is_unknown() {
                    self.allows(Extension::ChainedComparison, steps[1].span);
                }
                return value;
            }
            Some(step) => {
                let error = Cause::Precedence { operator: step.operator.spelling() }.at(step.span);
                match self.parenthesised(span, steps) {
                    Some(fixed) => error.fix(span, fixed),
                    None => error,
                }
            }
            None if steps.len() > 1 => Cause::ComparisonChain.at(span),
            None if matches!(first.kind, Syntax::Unary(Operator::Not, _)) => {
                let after_not = self.spell(Span { start: first.span.start + 3, ..span });
                let text = format!("not ({})", after_not.trim_start());
                let error = Cause::Precedence { operator: "not" }.at(first.span);
                if text.ends_with("...)") { error } else { error.fix(span, text) }
            }
            None => return value,
        };
        self.reporter.withdraw(errors, is_about_operands);
        self.reporter.forget_refusal(Extension::Bitwise);
        self.report(error);
        Expression::unknown(span)
    }

    /// `a < b and c < d` as `(a < b) and (c < d)`, if each comparison has one `and` or `or` before it.
    fn parenthesised(&self, span: Span, steps: &[syntax::Step]) -> Option<String> {
        let (mut fixed, mut from) = (String::from("("), span.start);
        let text = |start, end| {
            retract_scanner::decode(self.tokens.sources.text(Span { start, end, ..span }))
        };
        for step in steps.get(..steps.len() - 1).filter(|steps| !steps.is_empty())? {
            let Syntax::Chain(_, inner) = &step.operand.kind else { return None };
            let mut logical =
                inner.iter().filter(|step| matches!(step.operator, Operator::And | Operator::Or));
            let at = logical
                .next()
                .filter(|step| logical.next().is_none() && step.span.file == span.file)?
                .span;
            fixed +=
                &format!("{}) {} (", text(from, at.start.max(from)).trim(), text(at.start, at.end));
            from = at.end;
        }
        Some(format!("{fixed}{})", text(from, span.end.max(from)).trim()))
    }
}
