//! The trees for arithmetic, comparison and conversion. Each does the usual case of what
//! `run::operators` defines.

use super::Translator;
use crate::ir::{Binary, Operand, Ordinal, Precision, Relation, Type, Unary, VariableId};
use crate::run::fast::functions;
use crate::run::fast::op::{Bounds, Kind, Width};
use crate::run::fast::tree::{Expr, Pair, Part, Text};
use crate::run::views::keeps_address;

impl Translator<'_> {
    pub(super) fn unary(&self, to: VariableId, operator: Unary, value: Operand) -> Option<Expr> {
        let (kind, ty) = (self.kind(to)?, self.type_of(to));
        let value = self.of_kind(kind, value)?;
        let apply = |function, value| Expr::Apply(function, vec![value]);
        Some(match (kind, operator) {
            (Kind::Integer, Unary::Negate) => {
                Expr::Integer(Binary::Subtract, [Expr::Constant(0), value].into(), self.bounds(to)?)
            }
            (Kind::Integer, Unary::Abs) => {
                apply(functions::ABS_INTEGER, value).within(self.bounds(to)?)
            }
            (Kind::Integer, Unary::Not) => match ty {
                Type::Ordinal { of: Ordinal::Boolean, .. } => value.negated(),
                _ => {
                    let pair = [value, Expr::Constant(-1)].into();
                    wrapped(Expr::Integer(Binary::Xor, pair, Bounds::ALL), ty)?
                }
            },
            (Kind::Double, Unary::Negate) => rounded(apply(functions::NEGATE_DOUBLE, value), ty),
            (Kind::Double, Unary::Abs) => rounded(apply(functions::ABS_DOUBLE, value), ty),
            (Kind::Extended, Unary::Negate) => apply(functions::NEGATE_EXTENDED, value),
            (Kind::Extended, Unary::Abs) => apply(functions::ABS_EXTENDED, value),
            _ => return None,
        })
    }

    pub(super) fn binary(
        &mut self,
        to: VariableId,
        operator: Binary,
        operands: [Operand; 2],
    ) -> Option<Expr> {
        let (kind, ty, [left, right]) = (self.kind(to)?, self.type_of(to), operands);
        Some(match (kind, operator) {
            (Kind::Integer, Binary::In) => {
                let arguments = vec![self.integer(left)?, self.of_kind(Kind::Set, right)?];
                Expr::Apply(functions::IS_MEMBER, arguments)
            }
            (Kind::Integer, Binary::Shl | Binary::Shr) => {
                let width = width(ty).filter(|width| matches!(width.unused, 0 | 32))?;
                let shifted = Expr::Shift(operator, self.pair(kind, operands)?, width);
                if ty.is_large() { shifted.within(Bounds::NOT_NEGATIVE) } else { shifted }
            }
            (Kind::Integer, _) => self.integer_binary(to, operator, self.pair(kind, operands)?)?,
            (Kind::Double, _) => rounded(Expr::Double(operator, self.pair(kind, operands)?), ty),
            (Kind::Extended, _) => Expr::Extended(operator, self.pair(kind, operands)?),
            (Kind::Set, _) => {
                let kind = if operator == Binary::Range { Kind::Integer } else { kind };
                Expr::Apply(functions::of_sets(operator), self.pair(kind, operands)?.to_vec())
            }
            _ => {
                let Type::String { capacity: limit } = *ty else { return None };
                let [mut left, right] = [self.text(left)?, self.text(right)?];
                // A part with a limit of its own needs no check if the whole has a lower one.
                let is_covered = |own: Option<u8>| own.is_none() || limit.is_some() && limit <= own;
                if !is_covered(left.limit) || !is_covered(right.limit) {
                    return None;
                }
                left.parts.extend(right.parts);
                Expr::Text(Text { parts: left.parts, limit })
            }
        })
    }

    fn integer_binary(&mut self, to: VariableId, operator: Binary, pair: Pair) -> Option<Expr> {
        let bounds = self.bounds(to)?;
        // An index of an open array is checked, and then its lower bound is subtracted.
        let is_same =
            |guard: &mut Expr| matches!(guard, Expr::Position(three) if three[..2] == pair[..]);
        if operator == Binary::Subtract
            && let Some(position) = self.guards.pop_if(is_same)
        {
            return Some(position.within(bounds));
        }
        let is_bitwise = matches!(operator, Binary::And | Binary::Or | Binary::Xor);
        let result = Expr::Integer(operator, pair, bounds);
        let is_unsigned = is_bitwise && self.type_of(to).is_large();
        Some(if is_unsigned { result.within(Bounds::NOT_NEGATIVE) } else { result })
    }

    pub(super) fn compare(&self, relation: Relation, operands: [Operand; 2]) -> Option<Expr> {
        let [left, right] = operands;
        Some(match self.kind(left)? {
            Kind::Integer => Expr::compare(relation, self.integer(left)?, self.integer(right)?),
            Kind::Pointer if !matches!(relation, Relation::Equal | Relation::NotEqual) => {
                return None;
            }
            kind @ (Kind::Double | Kind::Pointer) => {
                Expr::Compare(kind, relation, self.pair(kind, operands)?)
            }
            kind @ Kind::Extended => {
                let order =
                    Expr::Apply(functions::ORDER_EXTENDED, self.pair(kind, operands)?.to_vec());
                Expr::compare(relation, order, Expr::Constant(0))
            }
            kind @ Kind::Set => {
                Expr::Apply(functions::compare_sets(relation)?, self.pair(kind, operands)?.to_vec())
            }
            _ => Expr::CompareTexts(relation, [self.text(left)?, self.text(right)?].into()),
        })
    }

    pub(super) fn convert(&self, to: VariableId, value: Operand) -> Option<Expr> {
        let (ty, from, (kind, tree)) =
            (self.type_of(to), self.type_of(value), self.operand(value)?);
        Some(match (ty, self.kind(to)?, kind) {
            (_, Kind::Integer, Kind::Integer) => wrapped(tree, ty)?,
            (_, Kind::Double, Kind::Double) => rounded(tree, ty),
            (Type::Real { precision: Precision::Double }, _, Kind::Integer) => {
                Expr::ToDouble(tree.into())
            }
            (_, Kind::Double, Kind::Integer) => {
                // A double holds these exactly, so they are rounded only once.
                let exact = tree.within(Bounds::new((-(1 << 53), 1 << 53))?);
                rounded(Expr::ToDouble(exact.into()), ty)
            }
            (Type::Real { precision: Precision::Double }, _, Kind::Extended) => {
                Expr::Narrow(tree.into())
            }
            (_, Kind::Extended, Kind::Integer) => Expr::Apply(functions::TO_EXTENDED, vec![tree]),
            (_, Kind::Extended, Kind::Double) => Expr::Widen(tree.into()),
            (&Type::Pointer { target }, _, Kind::Pointer)
                if keeps_address(self.program, self.layout, from.inner()?, target) =>
            {
                if let Expr::Register(_) = tree {
                    Expr::Cast(tree.into())
                } else {
                    tree
                }
            }
            (Type::String { capacity: None }, ..) if matches!(from, Type::String { .. }) => tree,
            (&Type::String { capacity }, ..) => {
                let Text { parts, limit } = self.text(value)?;
                Expr::Text(Text { parts, limit: limit.into_iter().chain(capacity).min() })
            }
            _ => return None,
        })
    }

    /// A string, or a character as one.
    pub(super) fn text(&self, operand: Operand) -> Option<Text> {
        let part = match (self.type_of(operand), self.operand(operand)?.1) {
            (Type::String { .. }, Expr::Text(text)) => return Some(text),
            (Type::String { .. }, Expr::Load(_, place)) => Part::Variable(place),
            (Type::Ordinal { .. }, character) => Part::Character(character),
            _ => return None,
        };
        Some(Text { parts: vec![part], limit: None })
    }

    pub(super) fn pair(&self, kind: Kind, [left, right]: [Operand; 2]) -> Option<Pair> {
        Some([self.of_kind(kind, left)?, self.of_kind(kind, right)?].into())
    }
}

/// A double as a value of a real type, which may be `single`.
pub(super) fn rounded(double: Expr, ty: &Type) -> Expr {
    match ty {
        Type::Real { precision: Precision::Single } => {
            Expr::Apply(functions::TO_SINGLE, vec![double])
        }
        _ => double,
    }
}

/// What is left of an integer in the bits of an ordinal type.
fn wrapped(integer: Expr, ty: &Type) -> Option<Expr> {
    Some(match width(ty)? {
        _ if ty.is_large() => integer.within(Bounds::NOT_NEGATIVE),
        Width { unused: 0, .. } => integer,
        width => Expr::Wrap(integer.into(), width),
    })
}

fn width(ty: &Type) -> Option<Width> {
    let Type::Ordinal { low, bits: bits @ 1.., .. } = *ty else { return None };
    Some(Width { unused: 64u32.saturating_sub(bits) as u8, is_signed: low < 0 })
}
