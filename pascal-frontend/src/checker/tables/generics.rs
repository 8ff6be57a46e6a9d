//! The generics declared so far, as syntax, and the specializations made of them.

use std::collections::VecDeque;
use std::rc::Rc;

use super::scopes::Meaning;
use super::structures::StructureId;
use crate::Span;
use crate::checked::TypeId;
use crate::syntax::{self, Name, TypeParameters, Visibility};

#[derive(Default)]
pub(crate) struct GenericTable {
    pub(crate) generics: Vec<Generic>,
    pub(crate) specializations: Vec<Specialization>,
    /// The specializations whose bodies have not been checked.
    pub(crate) pending: VecDeque<usize>,
    /// The structures whose declarations a specialization has interrupted.
    pub(crate) interrupted: Vec<StructureId>,
    /// The specialization that is being checked.
    pub(crate) current: Option<usize>,
    /// Whether a limit has been passed.
    pub(crate) is_endless: bool,
    /// An address in the stack from before any nesting.
    pub(crate) stack_base: usize,
}

pub(crate) struct Generic {
    pub(crate) name: Name,
    /// The unit that declares it, which may be the specialization of a class.
    pub(crate) unit: usize,
    pub(crate) parameters: Rc<[TypeParameters]>,
    pub(crate) template: Template,
    /// The routines with their blocks: the generic itself, or a type's methods.
    pub(crate) bodies: Vec<Rc<syntax::Routine>>,
    pub(crate) specializations: Vec<usize>,
}

#[derive(Clone)]
pub(crate) enum Template {
    Type(Rc<syntax::Type>),
    /// One heading, or several that are overloaded.
    Routines(Vec<Rc<syntax::Routine>>),
    Methods(StructureId, Visibility, Vec<Rc<syntax::Routine>>),
}

pub(crate) struct Specialization {
    pub(crate) generic: usize,
    pub(crate) arguments: Vec<TypeId>,
    /// The unit that is made for it, in which the type parameters are declared.
    pub(crate) unit: usize,
    /// Where the user's text asks for it, or for the one that led to it.
    pub(crate) site: Span,
    /// How many specializations led to it.
    pub(crate) depth: usize,
    /// What it is, once its declaration has been checked. For a method, `Generic` with its own index.
    pub(crate) meaning: Option<Meaning>,
}
