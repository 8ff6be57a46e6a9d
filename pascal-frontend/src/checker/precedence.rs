//! The slips that come of Pascal's few levels of precedence.

use super::Checker;
use crate::checked::Expression;
use crate::diagnostic::{Cause, Operands};
use crate::syntax::{self, ExpressionKind as Syntax, Operator};
use crate::{Extension, Span};

impl Checker<'_> {
    /// `not n = 0` is allowed, since `not` can turn over the bits of an integer, but is seldom meant.
    pub(super) fn warn_of_complement(&mut self, span: Span) {
        self.report(Cause::Precedence { operator: "not" }.at(span).into_warning());
    }

    /// Looks for the slips that come of Pascal's precedence, and puts one message in the place of
    /// those about operands that followed the first `errors`.
    pub(super) fn review_chain(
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
        let has_failed =
            self.reporter.all()[errors..].iter().any(|error| is_about_operands(&error.cause));
        // In `c = 'y' or 'Y'`, parentheses would not help.
        let lacks_comparison = steps.len() == 1 && self.reporter.all()[errors..].iter().any(|error| {
matches!(&*error.cause, Cause::Operands { left, right, needs: Operands::Conditions, .. } if left == right)
});
        let fault = match logical {
            _ if lacks_comparison => return value,
            _ if !has_failed => {
                if steps.len() > 1 && !value.is_unknown() {
                    self.allows(Extension::ChainedComparison, steps[1].span);
                }
                return value;
            }
            Some(step) => {
                let fault = Cause::Precedence { operator: step.operator.spelling() }.at(step.span);
                match self.parenthesised(span, steps) {
                    Some(mended) => fault.fix(span, mended),
                    None => fault,
                }
            }
            None if steps.len() > 1 => Cause::ComparisonChain.at(span),
            None if matches!(first.kind, Syntax::Unary(Operator::Not, _)) => {
                let text = format!(
                    "not ({})",
                    self.spell(Span { start: first.span.start + 3, ..span }).trim_start()
                );
                let fault = Cause::Precedence { operator: "not" }.at(first.span);
                if text.ends_with("...)") { fault } else { fault.fix(span, text) }
            }
            None => return value,
        };
        self.reporter.withdraw(errors, is_about_operands);
        self.reporter.forget_refusal(Extension::Bitwise);
        self.report(fault);
        Expression::unknown(span)
    }

    /// `a < b and c < d` as `(a < b) and (c < d)`, if each comparison has one `and` or `or` before it.
    fn parenthesised(&self, span: Span, steps: &[syntax::Step]) -> Option<String> {
        let (mut mended, mut from) = (String::from("("), span.start);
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
            mended +=
                &format!("{}) {} (", text(from, at.start.max(from)).trim(), text(at.start, at.end));
            from = at.end;
        }
        Some(format!("{mended}{})", text(from, span.end.max(from)).trim()))
    }
}
