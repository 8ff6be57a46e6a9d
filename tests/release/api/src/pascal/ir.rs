//! `retract_pascal::ir`.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::{Add, Div, Index, Mul, Neg, Sub};
use retract_pascal::{Rules, Sources, Span};
use retract_pascal::ir::{
    Arm, Binary, Builtin, Callee, Constant, ConstantId, Field, Helper, Instruction, Label, Literal,
    Operand, Ordinal, Precision, Program, Real, Relation, Routine, RoutineId, Type, TypeId, Unary,
    Variable, VariableId, Variant, VariantPart, lower,
};
use serde::Serialize;

use crate::checks::*;

fields!(Arm { low: i64, high: i64, target: Label });
implements!(Arm: Clone + Copy + Debug + PartialEq + Eq + Serialize + AutoTraits);

variants!(Binary {
    Add, Subtract, Multiply, Divide, Div, Mod, Rem, And, Or, Xor, Shl, Shr, Range, In,
});
implements!(Binary: Clone + Copy + Debug + PartialEq + Eq + Serialize + Display + AutoTraits);

exhaustive!(Callee { Routine(RoutineId), Closure(Operand), Builtin(Builtin), Helper(Helper) });
implements!(Callee: Clone + Copy + Debug + PartialEq + Eq + Serialize + AutoTraits);

variants!(Helper {
    GetChar, SetChar, Count, Elements, Duplicate, Buffer, CheckIo, Undefine, CheckDefined,
    CheckWhole, SelectVariant, Hold, Release,
});
const _: fn(Helper) -> bool = Helper::is_check;
implements!(Helper: Clone + Copy + Debug + PartialEq + Eq + Serialize + AutoTraits);

variants!(Instruction {
    Copy { to: VariableId, value: Operand }, Convert { to: VariableId, value: Operand },
    Unary { to: VariableId, operator: Unary, value: Operand },
    Binary { to: VariableId, operator: Binary, left: Operand, right: Operand },
    Compare { to: VariableId, relation: Relation, left: Operand, right: Operand },
    Address { to: VariableId, variable: VariableId },
    Index { to: VariableId, array: Operand, index: Operand },
    Offset { to: VariableId, base: Operand, count: Operand },
    Field { to: VariableId, record: Operand, field: usize, write: bool },
    Load { to: VariableId, address: Operand }, Store { address: Operand, value: Operand },
    Move { target: Operand, source: Operand, count: Operand },
    Check { value: Operand, low: Operand, high: Operand, index: bool }, Label { label: Label },
    Jump { target: Label },
    Branch { relation: Relation, left: Operand, right: Operand, target: Label },
    Switch { value: Operand, arms: Vec<Arm>, otherwise: Option<Label> },
    Leave { routine: RoutineId, target: Label }, Closure { to: VariableId, routine: RoutineId },
    Call { to: Option<VariableId>, callee: Callee, arguments: Vec<Operand> }, Return,
});
implements!(Instruction: Clone + Debug + PartialEq + Eq + Serialize + AutoTraits);

exhaustive!(Operand { Variable(VariableId), Constant(ConstantId) });
implements!(Operand: Clone + Copy + Debug + PartialEq + Eq + Hash + Serialize + From<VariableId> +
    AutoTraits);

numbered!(Relation {
    Less = 1, Equal = 2, LessEqual = 3, Greater = 4, NotEqual = 5, GreaterEqual = 6,
});
implements!(Relation: Clone + Copy + Debug + PartialEq + Eq + Serialize + Display + AutoTraits);

variants!(Unary { Negate, Abs, Not });
implements!(Unary: Clone + Copy + Debug + PartialEq + Eq + Serialize + AutoTraits);

const _: fn(&retract_pascal::checked::Program) -> Program = lower;

const _: fn(Real) -> f64 = Real::to_f64;
implements!(Real: Clone + Copy + Add<Output = Real> + Sub<Output = Real> + Mul<Output = Real> +
    Div<Output = Real> + Neg<Output = Real> + Ord + PartialOrd + PartialEq + Eq + Hash + Display +
    Debug + Serialize + AutoTraits);

fields!(Field { name: String, ty: TypeId, variant: Option<Variant>, offset: u64 });
implements!(Field: Clone + Debug + PartialEq + Eq + Hash + Serialize + AutoTraits);

variants!(Ordinal { Integer, Boolean, Char, Enumeration(Vec<String>) });
implements!(Ordinal: Clone + Debug + PartialEq + Eq + Hash + Serialize + AutoTraits);

numbered!(Precision { Single, Double, Extended });
implements!(Precision: Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash + Serialize +
    AutoTraits);

variants!(Type {
    Ordinal { of: Ordinal, low: i64, high: i64, bits: u32 }, Real { precision: Precision },
    String { capacity: Option<u8> }, Set { element: TypeId }, Pointer { target: TypeId },
    Array { index: TypeId, element: TypeId }, DynamicArray { element: TypeId },
    Record { name: String, fields: Vec<Field>, parts: Vec<VariantPart> }, File { element: TypeId },
    Text, Routine,
});
const _: fn(&Type) -> Option<(i64, i64)> = Type::bounds;
const _: fn(&Type) -> Option<TypeId> = Type::inner;
implements!(Type: Clone + Debug + PartialEq + Eq + Hash + Serialize + AutoTraits);

fields!(Variant { part: usize, index: usize });
implements!(Variant: Clone + Copy + Debug + PartialEq + Eq + Hash + Serialize + AutoTraits);

fields!(VariantPart {
    tag: Option<usize>, variants: Vec<Vec<(i64, i64)>>, within: Option<Variant>,
});
const _: fn(&VariantPart, i64) -> Option<usize> = VariantPart::selected_by;
implements!(VariantPart: Clone + Debug + PartialEq + Eq + Hash + Serialize + AutoTraits);

same_type!(Builtin, retract_pascal::checked::Builtin);

fields!(Program {
    sources: Sources, rules: Rules, types: Vec<Type>, constants: Vec<Constant>,
    variables: Vec<Variable>, routines: Vec<Routine>, parameters: Vec<VariableId>,
});
fn program_type_of<T1: Into<Operand>>() {
    let _: fn(&Program, T1) -> TypeId = Program::type_of;
}
fn program_target_of<T1: Into<Operand>>() {
    let _: fn(&Program, T1) -> TypeId = Program::target_of;
}
implements!(Program: Serialize + Display + Clone + Debug + Index<TypeId, Output = Type> +
    Index<ConstantId, Output = Constant> + Index<VariableId, Output = Variable> + Index<RoutineId,
    Output = Routine> + AutoTraits);

fields!(Routine {
    name: String, parent: Option<RoutineId>, depth: u32, parameters: Vec<VariableId>,
    result: Option<VariableId>, locals: Vec<VariableId>, code: Vec<Instruction>, spans: Vec<Span>,
});
implements!(Routine: Clone + Debug + AutoTraits);

fields!(Variable { name: Option<String>, ty: TypeId, routine: RoutineId });
implements!(Variable: Clone + Debug + Serialize + AutoTraits);

fields!(Constant { ty: TypeId, value: Literal });
implements!(Constant: Clone + Debug + PartialEq + Eq + Hash + Serialize + AutoTraits);

variants!(Literal { Ordinal(i64), Real(Real), String(Vec<u8>), Set(Vec<u8>), Nil });
implements!(Literal: Clone + Debug + PartialEq + Eq + Hash + Serialize + AutoTraits);

const _: fn(Label) -> usize = Label::index;
implements!(Label: Display + Clone + Copy + Debug + PartialEq + Eq + Hash + Serialize + AutoTraits);

const _: fn(TypeId) -> usize = TypeId::index;
implements!(TypeId: Clone + Copy + Debug + PartialEq + Eq + Hash + Serialize + AutoTraits);

const _: fn(ConstantId) -> usize = ConstantId::index;
implements!(ConstantId: Clone + Copy + Debug + PartialEq + Eq + Hash + Serialize + AutoTraits);

const _: fn(VariableId) -> usize = VariableId::index;
implements!(VariableId: Clone + Copy + Debug + PartialEq + Eq + Hash + Serialize + AutoTraits);

const _: fn(RoutineId) -> usize = RoutineId::index;
const _: RoutineId = RoutineId::MAIN;
implements!(RoutineId: Clone + Copy + Debug + PartialEq + Eq + Hash + Serialize + AutoTraits);
