//! `retract_pascal::syntax`.

use std::fmt::Debug;
use retract_pascal::{Sources, Span};
use retract_pascal::checked::{Direction, Mode};
use retract_pascal::syntax::{
    Argument, Block, Bounds, CaseArm, Constant, Declaration, DeclarationKind, Expression,
    ExpressionKind, FieldList, Fields, Name, Operator, OutlineNode, Parameters, Program, Range,
    Routine, Signature, Statement, StatementKind, Step, Type, TypeKind, Variables, Variant,
    VariantPart,
};

use crate::checks::*;

fields!(OutlineNode {
    depth: usize, role: &'static str, kind: &'static str, text: String, span: Span,
});
implements!(OutlineNode: Clone + Debug + PartialEq + Eq + AutoTraits);

fields!(Argument { value: Expression, format: Vec<Expression> });
implements!(Argument: Clone + Debug + AutoTraits);

fields!(CaseArm { labels: Vec<Range>, body: Statement });
implements!(CaseArm: Clone + Debug + AutoTraits);

fields!(Expression { kind: ExpressionKind, span: Span });
implements!(Expression: Clone + Debug + AutoTraits);

variants!(ExpressionKind {
    Integer(u64), Real(f64), String(Vec<u8>), Nil, Name(Name),
    Index(Box<Expression>, Vec<Expression>), Field(Box<Expression>, Name), Target(Box<Expression>),
    Call(Box<Expression>, Vec<Argument>), Set(Vec<Range>), Parenthesised(Box<Expression>),
    Unary(Operator, Box<Expression>), Chain(Box<Expression>, Vec<Step>), List(Vec<Expression>),
    Record(Vec<(Name, Expression)>),
});
implements!(ExpressionKind: Clone + Debug + AutoTraits);

variants!(Operator {
    Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual, In, Plus, Minus, Or, Xor,
    SymmetricDifference, Star, Slash, Div, Mod, And, Shl, Shr, Power, Not, At,
});
const _: fn(Operator) -> &'static str = Operator::spelling;
implements!(Operator: Clone + Copy + Debug + PartialEq + Eq + AutoTraits);

fields!(Range { first: Expression, last: Option<Expression> });
implements!(Range: Clone + Debug + AutoTraits);

fields!(Statement { kind: StatementKind, span: Span });
implements!(Statement: Clone + Debug + AutoTraits);

variants!(StatementKind {
    Empty, Labelled(Name, Box<Statement>),
    Assign(Box<Expression>, Option<Operator>, Box<Expression>), Call(Box<Expression>), Goto(Name),
    Compound(Vec<Statement>), If(Vec<(Expression, Statement)>, Option<Box<Statement>>),
    Case(Box<Expression>, Vec<CaseArm>, Option<Vec<Statement>>),
    While(Box<Expression>, Box<Statement>), Repeat(Vec<Statement>, Box<Expression>),
    For(Name, Box<[Expression; 2]>, Direction, Box<Statement>),
    ForIn(Name, Box<Expression>, Box<Statement>), With(Vec<Expression>, Box<Statement>),
});
implements!(StatementKind: Clone + Debug + AutoTraits);

fields!(Step { operator: Operator, span: Span, operand: Expression });
implements!(Step: Clone + Debug + AutoTraits);

fields!(Bounds { low: Name, high: Name, index: Name });
implements!(Bounds: Clone + Debug + AutoTraits);

fields!(FieldList { fixed: Vec<Fields>, variant_part: Option<VariantPart> });
implements!(FieldList: Clone + Debug + AutoTraits);

fields!(Fields { names: Vec<Name>, ty: Type });
implements!(Fields: Clone + Debug + AutoTraits);

fields!(Type { kind: TypeKind, packed: bool, span: Span });
implements!(Type: Clone + Debug + AutoTraits);

variants!(TypeKind {
    Named(Name), Enumeration(Vec<(Name, Option<Expression>)>),
    Subrange(Box<Expression>, Box<Expression>), ShortString(Box<Expression>),
    String { is_long: bool }, Array(Vec<Type>, Box<Type>), Conformant(Vec<Bounds>, Box<Type>),
    Record(Box<FieldList>), Set(Box<Type>), File(Box<Type>), Pointer(Box<Type>),
    Routine(Box<Signature>),
});
implements!(TypeKind: Clone + Debug + AutoTraits);

fields!(Variant { labels: Vec<Range>, fields: FieldList, span: Span });
implements!(Variant: Clone + Debug + AutoTraits);

fields!(VariantPart { tag: Option<Name>, tag_type: Type, variants: Vec<Variant>, span: Span });
implements!(VariantPart: Clone + Debug + AutoTraits);

fields!(Program {
    name: Option<Name>, parameters: Vec<Name>, uses: Vec<Name>, block: Block, span: Span,
});
const _: fn(&Program, &Sources) -> Vec<OutlineNode> = Program::outline;
implements!(Program: Clone + Debug + AutoTraits);

fields!(Name { symbol: u32, span: Span });
implements!(Name: Clone + Copy + Debug + PartialEq + Eq + AutoTraits);

fields!(Block { declarations: Vec<Declaration>, body: Vec<Statement>, begin: Span, end: Span });
implements!(Block: Clone + Debug + AutoTraits);

fields!(Declaration { kind: DeclarationKind, span: Span });
implements!(Declaration: Clone + Debug + AutoTraits);

variants!(DeclarationKind {
    Labels(Vec<Name>), Constants(Vec<Constant>), Types(Vec<(Name, Type)>),
    Variables(Vec<Variables>), Routine(Box<Routine>),
});
implements!(DeclarationKind: Clone + Debug + AutoTraits);

fields!(Constant { name: Name, ty: Option<Type>, value: Expression });
implements!(Constant: Clone + Debug + AutoTraits);

fields!(Variables { names: Vec<Name>, ty: Type, initial: Option<Expression> });
implements!(Variables: Clone + Debug + AutoTraits);

fields!(Routine { name: Name, signature: Signature, block: Option<Block> });
implements!(Routine: Clone + Debug + AutoTraits);

fields!(Signature {
    is_function: bool, parameters: Vec<Parameters>, result: Option<Type>, span: Span,
});
implements!(Signature: Clone + Debug + AutoTraits);

fields!(Parameters { mode: Mode, names: Vec<Name>, ty: Type, default: Option<Expression> });
implements!(Parameters: Clone + Debug + AutoTraits);
