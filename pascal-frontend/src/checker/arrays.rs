//! The operations on dynamic arrays that become several statements: joining two, and making one
//! from another sort of array.

use super::Checker;
use crate::checked::{
    Argument, Builtin, Direction, Expression, ExpressionKind, Place, Statement, StatementKind,
    Type, TypeId,
};

impl Checker<'_> {
    /// `left + right`.
    pub(super) fn join_arrays(&mut self, left: Expression, right: Expression) -> Expression {
        let (span, mut statements) = (left.span.to(right.span), Vec::new());
        let joined = self.store_in_new("joined", left, &mut statements);
        statements.push(self.append(&joined, right));
        Expression { span, ..joined.load() }.after(statements)
    }

    pub(super) fn append(&self, array: &Place, more: Expression) -> Statement {
        let span = more.span;
        let end = Argument::Value(self.integer(i64::MAX, span));
        self.builtin_statement(
            Builtin::Insert,
            vec![Argument::Value(more), Argument::Place(array.clone()), end],
            span,
        )
    }

    /// Whether a static array can be assigned to a dynamic one, for which it must start at 0.
    pub(super) fn becomes_dynamic(&self, from: TypeId, to: TypeId) -> bool {
        matches!((&self.types[from], &self.types[to]),
            (&Type::Array { index, element: a, .. }, &Type::DynamicArray { element: b })
                if self.types.is_same(a, b) && self.types.is_integer(index) && matches!(self.types.bounds(index), Some((0, _))))
    }

    /// A new dynamic array with the elements of a static one.
    pub(super) fn as_dynamic(&mut self, array: Expression, ty: TypeId) -> Expression {
        let (span, mut statements) = (array.span, Vec::new());
        let Type::Array { index, .. } = self.types[array.ty] else { return array };
        let (low, high) = self.types.bounds(index).unwrap_or_default();
        let source = self.store_in_new("elements", array, &mut statements);
        let target = self.store_in_new(
            "copy",
            ExpressionKind::Array(Vec::new()).typed(ty, span),
            &mut statements,
        );
        let length = self.integer(self.types.values(index).try_into().unwrap_or(i64::MAX), span);
        let arguments = vec![Argument::Place(target.clone()), Argument::Value(length)];
        statements.push(self.builtin_statement(Builtin::SetLength, arguments, span));

        let variable = self.hidden_variable("for", index, span);
        let position = self.place_named(variable, span).load();

        let copy = StatementKind::Assign {
            target: self.element(target.clone(), position.clone(), span),
            value: self.element(source, position, span).load(),
        };
        let [first, last] = [low, high].map(|bound| Expression::ordinal(bound, index, span));
        let body = vec![copy.at(span)];
        statements.push(
            StatementKind::For { variable, first, last, direction: Direction::Up, body }.at(span),
        );
        target.load().after(statements)
    }
}
