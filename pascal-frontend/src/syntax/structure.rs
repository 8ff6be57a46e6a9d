//! The nodes of the syntax tree for types that have members: classes, objects, interfaces, helpers
//! and records with methods.

use super::{
    Constant, Directive, Expression, Fields, Name, Parameters, Routine, Type, VariantPart,
};
use crate::Span;

/// A type with members. A record that has nothing but fields is a [`TypeKind::Record`] instead.
///
/// [`TypeKind::Record`]: super::TypeKind::Record
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Structure {
    /// Which keyword starts it.
    pub kind: StructureKind,
    /// Whether it is only announced, as in `TNode = class;`.
    pub is_forward: bool,
    /// `abstract`, `sealed` or `external`.
    pub directives: Vec<Directive>,
    /// The types in parentheses: the parent, and the interfaces.
    pub ancestors: Vec<Type>,
    /// The type after a helper's `for`.
    pub helped: Option<Type>,
    /// What stands in brackets at the start of an interface.
    pub guid: Option<Expression>,
    /// Its members, in order.
    pub members: Vec<Member>,
    /// What follows `case` in a record.
    pub variant_part: Option<VariantPart>,
}

/// The sorts of [`Structure`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StructureKind {
    /// `class`
    Class,
    /// `object`
    Object,
    /// `interface`
    Interface,
    /// `record`
    Record,
    /// `class helper`, `record helper` or `type helper`
    Helper,
    /// A type of another object model, with its keyword, such as `dispinterface` or `objcclass`.
    Foreign(&'static str),
}

/// A member of a [`Structure`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Member {
    /// What it declares.
    pub kind: MemberKind,
    /// The last visibility named before it.
    pub visibility: Option<Visibility>,
    /// Whether it belongs to the type, not to an instance: it has `class` before it, or `static`
    /// after a field.
    pub is_class: bool,
    /// Where it is written.
    pub span: Span,
}

/// What a [`Member`] declares.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum MemberKind {
    /// `a, b: t;`
    Fields(Box<Fields>),
    /// A heading. It has no block.
    Method(Box<Routine>),
    /// `property p: t read f;`
    Property(Box<Property>),
    /// `const a = 1;`
    Constants(Vec<Constant>),
    /// `type t = 1..9;`
    Types(Vec<(Name, Type)>),
    /// `procedure IShape.Draw = Paint;`: the interface's method, and the one that implements it.
    Resolution(Box<Routine>, Name),
}

/// Who may use a member.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Visibility {
    /// `strict private`
    StrictPrivate,
    /// `private`
    Private,
    /// `strict protected`
    StrictProtected,
    /// `protected`
    Protected,
    /// `public`
    Public,
    /// `published`
    Published,
}

/// `property name[parameters]: type read f write g; default;`
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Property {
    /// Its name.
    pub name: Name,
    /// The groups between the brackets.
    pub parameters: Vec<Parameters>,
    /// Its type, unless it repeats an inherited property.
    pub ty: Option<Type>,
    /// `read`, `write`, `index` and the like. `default` with no argument marks the default property.
    pub directives: Vec<Directive>,
}

impl Visibility {
    /// How it is written.
    pub fn spelling(self) -> &'static str {
        match self {
            Self::StrictPrivate => "strict private",
            Self::Private => "private",
            Self::StrictProtected => "strict protected",
            Self::Protected => "protected",
            Self::Public => "public",
            Self::Published => "published",
        }
    }
}
