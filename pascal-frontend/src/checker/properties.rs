//! Checks the declarations of properties, and turns each use into that of a field or a method.

use std::rc::Rc;

use super::Checker;
use super::expressions::Operand;
use super::members::Selected;
use super::tables::scopes::Meaning;
use super::tables::structures::{Accessor, MemberKind, Property, StructureId};
use crate::Span;
use crate::checked::{Argument, Expression, Place, RoutineId, Statement, StatementKind, TypeId};
use crate::diagnostic::{Cause, Count, Feature};
use crate::syntax::{self, Directive, ExpressionKind as Syntax, Visibility};

impl Checker<'_> {
    pub(super) fn declare_property(
        &mut self,
        owner: StructureId,
        written: &syntax::Property,
        visibility: Visibility,
    ) {
        let name = written.name;
        let inherited = self.structures.inherited(owner, name.symbol).map(|member| &member.kind);
        let mut property = match (&written.ty, inherited) {
            (Some(ty), _) => Property {
                parameters: self.parameter_list(&written.parameters).signature.parameters.clone(),
                ty: self.resolve_name(ty),
                index: None,
                read: None,
                write: None,
            },
            (None, Some(MemberKind::Property(inherited))) => Property::clone(inherited),
            (None, _) => {
                self.error(name.span, Cause::NoInherited { name: self.spell(name.span) });
                return self.add_member(
                    owner,
                    name,
                    MemberKind::Static(Meaning::Unknown),
                    visibility,
                );
            }
        };
        let argument = |word| Directive::find(&written.directives, word)?.arguments.first();
        if let Some(interface) = argument("implements") {
            self.unsupported(interface.span, Feature::Delegation);
        }
        property.index = argument("index").map(|index| self.constant(index)).or(property.index);
        let [read, write] = [("read", false), ("write", true)].map(|(word, writes)| {
            argument(word).map(|it| self.accessor(owner, it, &property, writes))
        });
        let kind = match (read, write) {
            (Some(None), _) | (_, Some(None)) => MemberKind::Static(Meaning::Unknown),
            (read, write) => {
                (property.read, property.write) =
                    (read.unwrap_or(property.read), write.unwrap_or(property.write));
                MemberKind::Property(Rc::new(property))
            }
        };
        if written.directives.iter().any(|it| it.word == "default" && it.arguments.is_empty()) {
            self.structures[owner].default = Some(name.symbol);
        }
        self.add_member(owner, name, kind, visibility);
    }

    /// What follows `read` or `write`.
    fn accessor(
        &mut self,
        owner: StructureId,
        written: &syntax::Expression,
        property: &Property,
        writes: bool,
    ) -> Option<Accessor> {
        let (mut base, mut inner) = (written, Vec::new());
        while let Syntax::Field(outer, name) = &base.kind {
            inner.push(*name);
            base = outer;
        }
        let Syntax::Name(name) = base.kind else {
            self.unsupported(written.span, Feature::ElementProperties);
            return None;
        };
        let Some(member) = self.structures.member(owner, name.symbol).cloned() else {
            self.unknown_member(owner, name);
            return None;
        };
        let has_type = |checker: &Self, ty| {
            property.parameters.is_empty() && checker.types.is_same(ty, property.ty)
        };
        let found = match member.kind {
            MemberKind::Field(index) => {
                let (mut path, mut ty) =
                    (vec![index], self.record_of(member.owner)?.fields[index].ty);
                for &name in inner.iter().rev() {
                    let (index, inner) = self.field_of(ty, name)?;
                    path.push(index);
                    ty = inner;
                }
                let narrows = !writes
                    && self.types.is_class(ty)
                    && self.types.distance(ty, property.ty).is_some();
                (has_type(self, ty) || narrows).then_some(Accessor::Field(path))
            }
            MemberKind::Static(Meaning::Variable(id)) => {
                has_type(self, self.variables[id].ty).then_some(Accessor::Variable(id))
            }
            MemberKind::Methods(all) => all
                .into_iter()
                .find(|&id| self.is_accessor(id, property, writes))
                .map(Accessor::Method),
            _ => None,
        };
        if found.is_none() {
            let cause = Cause::WrongAccessor {
                name: self.spell(written.span),
                ty: self.types.describe(property.ty),
            };
            self.report(cause.at(written.span).related(member.span));
        }
        found
    }

    fn is_accessor(&self, id: RoutineId, property: &Property, writes: bool) -> bool {
        let signature = &self.routines.heading(id).signature;
        let indexes = property.parameters.len() + usize::from(property.index.is_some());
        let value = match writes {
            true => signature
                .parameters
                .last()
                .filter(|_| signature.result.is_none())
                .map(|last| last.ty),
            false => signature.result,
        };
        signature.parameters.len() == indexes + usize::from(writes)
            && value.is_some_and(|ty| self.types.is_same(ty, property.ty))
            && signature
                .parameters
                .iter()
                .zip(&property.parameters)
                .all(|(a, b)| self.types.is_same(a.ty, b.ty))
    }

    /// Gives an array property as many of the indexes as it takes, and returns the rest.
    pub(super) fn index_property<'s>(
        &mut self,
        selected: &mut Selected,
        indexes: &'s [syntax::Expression],
        span: Span,
    ) -> &'s [syntax::Expression] {
        let MemberKind::Property(property) = selected.member.kind.clone() else { return indexes };
        let (own, rest) = indexes.split_at(indexes.len().min(property.parameters.len()));
        for (parameter, index) in property.parameters.iter().zip(own) {
            selected.indexes.push(self.argument(parameter, index, None));
        }
        selected.span = span;
        rest
    }

    /// The accessor, and the arguments that a method takes before any value.
    fn access(
        &mut self,
        selected: &mut Selected,
        property: &Property,
        writes: bool,
    ) -> Option<(Accessor, Vec<Argument>)> {
        let (span, name) = (selected.span, self.spell(selected.member.span));
        let (count, found) = (property.parameters.len(), selected.indexes.len());
        let cause = match if writes { &property.write } else { &property.read } {
            Some(_) if found != count => {
                Cause::ArgumentCount { name, expected: Count { least: count, most: count }, found }
            }
            Some(accessor) => {
                let mut arguments = std::mem::take(&mut selected.indexes);
                arguments.extend(property.index.clone().map(Argument::Value));
                return Some((accessor.clone(), arguments));
            }
            None if writes => Cause::ReadOnly { name },
            None => Cause::WriteOnly { name },
        };
        self.report(cause.at(span).related(self.own_span(selected.member.span)));
        None
    }

    fn accessed_place(&mut self, selected: Selected, accessor: Accessor) -> Place {
        let span = selected.span;
        match accessor {
            Accessor::Field(path) => {
                let first = self.member_field(selected, path[0]);
                path[1..].iter().fold(first, |place, &index| self.field_at(place, index, span))
            }
            Accessor::Variable(id) => self.place_named(id, span),
            Accessor::Method(_) => Place::unknown(span),
        }
    }

    /// A property's value. With `is_base`, a part of the field behind it may still be changed.
    pub(super) fn read_property(
        &mut self,
        mut selected: Selected,
        property: &Property,
        is_base: bool,
    ) -> Operand {
        let span = selected.span;
        Operand::Value(match self.access(&mut selected, property, false) {
            None => Expression::unknown(span),
            Some((Accessor::Method(id), arguments)) => {
                let called = self.invoke(id, selected, arguments, span);
                self.called_value(called, span)
            }
            Some((accessor, _)) => match self.accessed_place(selected, accessor) {
                place if is_base && place.ty == property.ty => return Operand::Place(place),
                place => {
                    let value = self.read(place);
                    self.coerce(value, property.ty, Span::default())
                }
            },
        })
    }

    /// Assigns to a property a value of its type.
    pub(super) fn write_property(
        &mut self,
        mut selected: Selected,
        property: &Property,
        value: Expression,
        span: Span,
        out: &mut Vec<Statement>,
    ) {
        match self.access(&mut selected, property, true) {
            None => {}
            Some((Accessor::Method(id), mut arguments)) => {
                arguments.push(Argument::Value(value));
                self.invoke(id, selected, arguments, span).push_to(out);
            }
            Some((accessor, _)) => {
                let target = self.accessed_place(selected, accessor);
                if target.ty != TypeId::UNKNOWN {
                    self.note_change(&target);
                }
                out.push(StatementKind::Assign { target, value }.at(span));
            }
        }
    }
}
