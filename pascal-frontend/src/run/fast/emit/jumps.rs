//! The ops for branches, and the steps that each jump skips or repeats.

use super::Emitter;
use crate::ir::{Instruction, Label, Relation};
use crate::run::fast::op::{Jump, Kind, Op, Table};
use crate::run::fast::tree::Expr;
use crate::run::registers::Register;

impl Emitter<'_> {
    /// Jumps unless the condition is 0.
    pub(super) fn branch(&mut self, condition: &Expr, jump: Jump) -> Option<()> {
        use Relation as R;
        let Expr::Compare(kind, relation, ref pair) = *condition else {
            return self.branch_on_value(condition, jump);
        };
        let op = match (kind, &**pair) {
            (Kind::Integer, [Expr::Load(_, place), right]) => {
                Op::IfCell { relation, right: self.value(right)?, path: self.path(place)?, jump }
            }
            (Kind::Integer, [left, Expr::Load(_, place)]) => {
                let (relation, right) = (mirrored(relation), self.value(left)?);
                Op::IfCell { relation, right, path: self.path(place)?, jump }
            }
            (Kind::Integer, [left, right]) => {
                match (relation, self.value(left)?, self.value(right)?) {
                    (R::Less, left, right) | (R::Greater, right, left) => {
                        Op::IfLess { left, right, jump }
                    }
                    (R::LessEqual, left, right) | (R::GreaterEqual, right, left) => {
                        Op::IfLessEqual { left, right, jump }
                    }
                    (R::Equal, left, right) => Op::IfEqual { left, right, jump },
                    (R::NotEqual, left, right) => Op::IfNotEqual { left, right, jump },
                }
            }
            (Kind::Double, [left, right]) => {
                Op::IfDoubles { relation, left: self.value(left)?, right: self.value(right)?, jump }
            }
            (_, [Expr::Load(_, place), Expr::Words(right)]) if *right == [0; 2] => {
                Op::IfNil { is_nil: relation == R::Equal, path: self.path(place)?, jump }
            }
            (_, [pointer, Expr::Words(right)]) if *right == [0; 2] => {
                Op::IfNilIn { is_nil: relation == R::Equal, pointer: self.value(pointer)?, jump }
            }
            _ => return self.branch_on_value(condition, jump),
        };
        self.push(op);
        Some(())
    }

    fn branch_on_value(&mut self, condition: &Expr, jump: Jump) -> Option<()> {
        let left = self.value(condition)?;
        self.push(Op::IfNotEqual { left, right: Register::ZERO, jump });
        Some(())
    }

    pub(super) fn table(&self, at: usize) -> Option<Table> {
        let Instruction::Switch { arms, otherwise, .. } = &self.program[self.routine].code[at]
        else {
            return None;
        };
        let arms = arms.iter().map(|arm| (arm.low, arm.high, self.jump(at, arm.target)));
        Some(Table { arms: arms.collect(), otherwise: otherwise.map(|label| self.jump(at, label)) })
    }

    /// A jump by the instruction at `at`.
    pub(super) fn jump(&self, at: usize, label: Label) -> Jump {
        self.jump_to(at, self.code.after(label))
    }

    pub(super) fn jump_to(&self, at: usize, target: usize) -> Jump {
        let fuel = self.steps_before(target) - self.steps_before(at + 1) + self.shift;
        Jump { op: target as u32, fuel }
    }
}

/// The relation that holds with the operands exchanged.
fn mirrored(relation: Relation) -> Relation {
    match relation {
        Relation::Less => Relation::Greater,
        Relation::LessEqual => Relation::GreaterEqual,
        Relation::Greater => Relation::Less,
        Relation::GreaterEqual => Relation::LessEqual,
        Relation::Equal | Relation::NotEqual => relation,
    }
}
