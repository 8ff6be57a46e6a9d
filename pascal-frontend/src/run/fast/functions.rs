//! The less common operations on registers, each a small handler for [`Op::Apply`]: those on
//! extended reals and sets, and predefined routines. One gives `None` for anything unusual.

use super::Code;
use super::execute::{Exit, Handler, Linked, Next, run_first};
use super::op::{Op, Three};
use crate::ir::{Binary, Builtin, Real, Relation};
use crate::run::machine::Machine;
use crate::run::registers::{InRegisters, Registers};
use crate::run::value::Members;

#[derive(Clone, Copy)]
pub(super) struct Function {
    pub(super) handler: Handler,
    /// How many registers its result takes.
    pub(super) words: u16,
}

/// Functions with the same code are the same, even if they were written twice.
impl PartialEq for Function {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::fn_addr_eq(self.handler, other.handler)
    }
}

macro_rules! function {
    (|$left:ident: $left_type:ty $(, $right:ident: $right_type:ty)?| -> $result:ty $body:block) => {
        Function {
            words: <$result>::WORDS,
            handler: |machine, ops, code| {
                apply(machine, ops, code, |registers, three| -> Option<$result> {
                    let $left: $left_type = registers.get(three.left);
                    $(let $right: $right_type = registers.get(three.right);)?
                    $body
                })
            },
        }
    };
}

/// The body of a function's handler. It serves every dialect, so it gives up on each word that may
/// be that of a variable with no value.
#[inline(always)]
fn apply<T: InRegisters>(
    machine: &mut Machine<'_, '_>,
    ops: &[Linked],
    code: &Code,
    function: impl FnOnce(&Registers, &Three) -> Option<T>,
) -> Exit {
    run_first(machine, ops, code, |machine, op, _| {
        let Op::Apply(three, _) = op else { return None };
        machine.word::<true>(three.left).and(machine.word::<true>(three.right))?;
        let result = function(&machine.registers, three)?;
        machine.registers.set(three.to, result);
        Some(Next::On)
    })
}

#[inline(always)]
pub(super) fn finite(double: f64) -> Option<f64> {
    // One addition and one comparison of the bits, which are in an integer register anyway.
    (double.to_bits() << 1 < f64::INFINITY.to_bits() << 1).then_some(double)
}

pub(super) const ABS_INTEGER: Function = function!(|x: i64| -> i64 { x.checked_abs() });
pub(super) const ABS_DOUBLE: Function = function!(|x: f64| -> f64 { Some(x.abs()) });
pub(super) const ABS_EXTENDED: Function = function!(|x: Real| -> Real { x.abs().narrowed() });
pub(super) const NEGATE_DOUBLE: Function = function!(|x: f64| -> f64 { Some(-x) });
pub(super) const NEGATE_EXTENDED: Function = function!(|x: Real| -> Real { (-x).narrowed() });
pub(super) const TO_SINGLE: Function = function!(|x: f64| -> f64 { finite((x as f32).into()) });
pub(super) const TO_EXTENDED: Function =
    function!(|x: i64| -> Real { Some(Real::from_integer(x)) });
pub(super) const WIDEN: Function = function!(|x: f64| -> Real { Some(Real::from_f64(x)) });
pub(super) const NARROW: Function = function!(|x: Real| -> f64 { finite(x.to_f64()) });
/// -1, 0 or 1.
pub(super) const ORDER_EXTENDED: Function =
    function!(|x: Real, y: Real| -> i64 { Some(x.cmp(&y) as i64) });

/// An operand or the result of an operation on extended reals.
trait Precise: InRegisters {
    fn widened(self) -> Real;

    fn from_extended(real: Real) -> Option<Self>;

    #[inline(always)]
    fn narrowed<T: Precise>(self) -> Option<T> {
        T::from_extended(self.widened())
    }
}

impl Precise for f64 {
    #[inline(always)]
    fn widened(self) -> Real {
        Real::from_f64(self)
    }

    #[inline(always)]
    fn from_extended(real: Real) -> Option<Self> {
        finite(Real::from_extended(real)?.to_f64())
    }
}

impl Precise for Real {
    #[inline(always)]
    fn widened(self) -> Real {
        self
    }

    #[inline(always)]
    fn from_extended(real: Real) -> Option<Self> {
        real.is_normal_extended().then_some(real)
    }
}

/// An operation on extended reals. Its left operand, its right one and its result may each be a
/// double, which saves an op for the conversion.
pub(super) fn extended(operator: Binary, are_doubles: [bool; 3]) -> Option<Function> {
    fn of<L: Precise, R: Precise, T: Precise>(operator: Binary) -> Option<Function> {
        Some(match operator {
            Binary::Add => function!(|x: L, y: R| -> T { (x.widened() + y.widened()).narrowed() }),
            Binary::Subtract => {
                function!(|x: L, y: R| -> T { (x.widened() - y.widened()).narrowed() })
            }
            Binary::Multiply => {
                function!(|x: L, y: R| -> T { (x.widened() * y.widened()).narrowed() })
            }
            Binary::Divide => function!(|x: L, y: R| -> T {
                (x.widened() / Some(y.widened()).filter(|y| !y.is_zero())?).narrowed()
            }),
            _ => return None,
        })
    }
    match are_doubles {
        [false, false, false] => of::<Real, Real, Real>(operator),
        [false, false, true] => of::<Real, Real, f64>(operator),
        [false, true, false] => of::<Real, f64, Real>(operator),
        [false, true, true] => of::<Real, f64, f64>(operator),
        [true, false, false] => of::<f64, Real, Real>(operator),
        [true, false, true] => of::<f64, Real, f64>(operator),
        [true, true, false] => of::<f64, f64, Real>(operator),
        [true, true, true] => of::<f64, f64, f64>(operator),
    }
}

/// A predefined function from a double to a double.
pub(super) fn of_double(builtin: Builtin) -> Option<Function> {
    Some(match builtin {
        Builtin::Sqrt => function!(|x: f64| -> f64 { finite(x.sqrt()) }),
        Builtin::Sin => function!(|x: f64| -> f64 { finite(x.sin()) }),
        Builtin::Cos => function!(|x: f64| -> f64 { finite(x.cos()) }),
        Builtin::ArcTan => function!(|x: f64| -> f64 { finite(x.atan()) }),
        Builtin::Exp => function!(|x: f64| -> f64 { finite(x.exp()) }),
        Builtin::Ln => function!(|x: f64| -> f64 { finite(x.ln()) }),
        _ => return None,
    })
}

pub(super) const SQRT_EXTENDED: Function =
    function!(|x: Real| -> Real { (!x.is_sign_negative()).then(|| x.sqrt()) });

/// A predefined function from a double, or else an extended, to an integer.
pub(super) fn to_integer(builtin: Builtin, is_double: bool) -> Option<Function> {
    fn whole(x: f64) -> Option<i64> {
        (x.abs() < i64::MAX as f64).then_some(x as i64)
    }
    Some(match (builtin, is_double) {
        (Builtin::Trunc, true) => function!(|x: f64| -> i64 { whole(x) }),
        (Builtin::Round, true) => function!(|x: f64| -> i64 { whole(x.round()) }),
        (Builtin::RoundToEven, true) => function!(|x: f64| -> i64 { whole(x.round_ties_even()) }),
        (Builtin::Trunc, false) => function!(|x: Real| -> i64 { x.trunc().to_integer() }),
        (Builtin::RoundToEven, false) => function!(|x: Real| -> i64 { x.to_integer() }),
        _ => return None,
    })
}

pub(super) const MIN: Function = function!(|x: i64, y: i64| -> i64 { Some(x.min(y)) });
pub(super) const MAX: Function = function!(|x: i64, y: i64| -> i64 { Some(x.max(y)) });
pub(super) const UP_CASE: Function =
    function!(|x: i64| -> i64 { Some((x as u8).to_ascii_uppercase().into()) });
pub(super) const LOWER_CASE: Function =
    function!(|x: i64| -> i64 { Some((x as u8).to_ascii_lowercase().into()) });

/// A set, from two sets or from two ordinals.
pub(super) fn of_sets(operator: Binary) -> Function {
    type S = Members;
    match operator {
        Binary::Range => function!(|x: i64, y: i64| -> S {
            Some(S::range(x.try_into().ok()?, y.try_into().ok()?))
        }),
        Binary::Add => function!(|x: S, y: S| -> S { Some(x.combine(y, |x, y| x | y)) }),
        Binary::Subtract => function!(|x: S, y: S| -> S { Some(x.combine(y, |x, y| x & !y)) }),
        Binary::Multiply => function!(|x: S, y: S| -> S { Some(x.combine(y, |x, y| x & y)) }),
        _ => function!(|x: S, y: S| -> S { Some(x.combine(y, |x, y| x ^ y)) }),
    }
}

/// Whether two sets are so related.
pub(super) fn compare_sets(relation: Relation) -> Option<Function> {
    type S = Members;
    Some(match relation {
        Relation::Equal => function!(|x: S, y: S| -> i64 { Some((x == y).into()) }),
        Relation::NotEqual => function!(|x: S, y: S| -> i64 { Some((x != y).into()) }),
        Relation::LessEqual => function!(|x: S, y: S| -> i64 { Some(is_subset(x, y).into()) }),
        Relation::GreaterEqual => function!(|x: S, y: S| -> i64 { Some(is_subset(y, x).into()) }),
        _ => return None,
    })
}

fn is_subset(part: Members, whole: Members) -> bool {
    part.combine(whole, |part, whole| part & whole) == part
}

/// The first set, which must be a subset of the second.
pub(super) const SET_WITHIN: Function =
    function!(|x: Members, y: Members| -> Members { is_subset(x, y).then_some(x) });

/// Whether an ordinal is in a set. It reads only the word that has its bit.
pub(super) const IS_MEMBER: Function = Function {
    words: 1,
    handler: |machine, ops, code| {
        apply(machine, ops, code, |registers, &Three { left, right, .. }| {
            let bit = |member: u8| registers[right.plus((member / 64).into())] >> (member % 64) & 1;
            Some(u8::try_from(registers[left]).map_or(0, bit))
        })
    },
};
