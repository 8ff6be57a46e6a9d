//! Checks the selectors `a[i]`, `r.f` and `p^`, each of which gives a place. `expressions` calls
//! it.

use super::Checker;
use super::expressions::Operand;
use super::tables::scopes::Meaning;
use crate::checked::{Expression, Place, PlaceKind, Type, TypeId};
use crate::diagnostic::Cause;
use crate::syntax::{self, ExpressionKind as Syntax, Name};
use crate::tokens::NO_NAME;
use crate::{Extension, Span, spelling};

impl Checker<'_> {
    pub(super) fn selection(&mut self, selection: &syntax::Expression, is_target: bool) -> Place {
        let span = selection.span;
        match &selection.kind {
            Syntax::Index(array, indexes) => {
                let mut place = self.base(array, is_target);
                for index in indexes {
                    let index = self.expression(index);
                    place = self.element(place, index, span);
                }
                place
            }
            Syntax::Field(record, name) => {
                let record = self.base(record, is_target);
                self.field(record, *name, span)
            }
            Syntax::Target(pointer) => {
                let pointer = self.base(pointer, is_target);
                self.dereference(pointer, span)
            }
            _ => Place::unknown(span),
        }
    }

    /// What a selector is applied to.
    fn base(&mut self, base: &syntax::Expression, is_target: bool) -> Place {
        let names_result = |name| match self.scopes.peek(name) {
            Some(Meaning::Routines(all)) => self.routines.result_of(all).is_some(),
            _ => false,
        };
        let as_target =
            is_target && !matches!(base.kind, Syntax::Name(name) if !names_result(name));
        match if as_target { self.target(base) } else { self.operand(base) } {
            Operand::Place(place) if !matches!(self.types[place.ty], Type::Routine(_)) => place,
            operand => self.temporary(operand, base),
        }
    }

    pub(super) fn temporary(&mut self, operand: Operand, written: &syntax::Expression) -> Place {
        let value = self.value_of(operand, written);
        if value.is_unknown() || !self.allows(Extension::SelectionFromValue, written.span) {
            return Place::unknown(written.span);
        }
        Place { ty: value.ty, span: value.span, kind: PlaceKind::Temporary(Box::new(value)) }
    }

    /// Reports a selector that does not suit what it is applied to.
    fn wrong_selector(
        &mut self,
        base: &Place,
        span: Span,
        cause: fn(String, String) -> Cause,
    ) -> Place {
        if base.ty != TypeId::UNKNOWN {
            let error = cause(self.spell(base.span), self.types.describe(base.ty)).at(base.span);
            self.report(error.related(self.declaration_of(base)));
        }
        Place::unknown(span)
    }

    /// Whether a place is a character of a string, which has no address.
    pub(super) fn is_in_string(&self, place: &Place) -> bool {
        matches!(&place.kind, PlaceKind::Index(outer, _) if self.types.is_string(outer.ty))
    }

    /// Where the variable or field that gives a place its type is declared.
    pub(super) fn declaration_of(&self, place: &Place) -> Span {
        match &place.kind {
            &PlaceKind::Variable(variable) => self.variables[variable].span,
            PlaceKind::Field(record, index) => match &self.types[record.ty] {
                Type::Record(record) => record.fields[*index].span,
                _ => Span::default(),
            },
            PlaceKind::Index(array, _) | PlaceKind::Buffer(array) => self.declaration_of(array),
            PlaceKind::Target(_) | PlaceKind::Temporary(_) => Span::default(),
        }
    }

    pub(super) fn element(&mut self, array: Place, index: Expression, span: Span) -> Place {
        let (index_type, ty) = match self.types[array.ty] {
            Type::Array { index, element, .. } | Type::Conformant { index, element, .. } => {
                (index, element)
            }
            Type::OpenArray { element } | Type::DynamicArray { element } => (TypeId::WIDE, element),
            Type::String { .. } => (TypeId::WIDE, TypeId::CHAR),
            _ => return self.wrong_selector(&array, span, |text, ty| Cause::NotArray { text, ty }),
        };
        if !index.is_unknown() && !self.types.compatible(index.ty, index_type) {
            self.mismatch(&index, self.types.host(index_type), self.declaration_of(&array));
        } else if let Some(number) = index.as_ordinal().filter(|&n| !self.types.has(index_type, n))
        {
            self.constant_error(index.span, self.out_of_range(number, index_type));
        }
        Place { kind: PlaceKind::Index(Box::new(array), Box::new(index)), ty, span }
    }

    fn field(&mut self, record: Place, name: Name, span: Span) -> Place {
        match self.types[record.ty] {
            Type::Record(_) => match self.field_of(record.ty, name) {
                Some((index, ty)) => {
                    Place { kind: PlaceKind::Field(Box::new(record), index), ty, span }
                }
                None => Place::unknown(span),
            },
            Type::Pointer(TypeId::UNKNOWN) => Place::unknown(span),
            Type::Pointer(target) if matches!(self.types[target], Type::Record(_)) => {
                if !self.rules.follows_pointers {
                    let error =
                        Cause::MissingCaret { text: self.spell(record.span) }.at(record.span);
                    self.report(error.fix(record.span.after(), "^"));
                }
                let at = record.span;
                let record = self.dereference(record, at);
                self.field(record, name, span)
            }
            _ => self.wrong_selector(&record, span, |text, ty| Cause::NotRecord { text, ty }),
        }
    }

    /// The index and type of a record's field.
    pub(super) fn field_of(&mut self, ty: TypeId, name: Name) -> Option<(usize, TypeId)> {
        let Type::Record(record) = &self.types[ty] else { return None };
        if let Some(index) = self.types.field_index(ty, name) {
            return Some((index, record.fields[index].ty));
        }
        let (span, written) = (name.span, self.spell(name.span));
        let names = record.fields.iter().map(|field| &field.name);
        let fields = record.fields.iter().map(|field| (&field.name, field));
        let near = self.scopes.may_suggest().then(|| spelling::nearest(&written, fields));
        let error = match near.flatten() {
            Some((_, near)) => {
                let cause = Cause::MisspeltField { name: written, near: near.name.clone() };
                cause.at(span).related(near.span).fix(span, &*near.name)
            }
            None => {
                let mut fields: Vec<_> = names.take(8).map(|name| format!("`{name}`")).collect();
                fields.extend((record.fields.len() > 8).then(|| "and more".to_owned()));
                let fields = if fields.is_empty() { "none".to_owned() } else { fields.join(", ") };
                Cause::UnknownField { name: written, record: self.types.describe(ty), fields }
                    .at(span)
            }
        };
        if name.symbol != NO_NAME && !self.reporter.is_repeat(&error) {
            self.report(error);
        }
        None
    }

    fn dereference(&mut self, base: Place, span: Span) -> Place {
        match self.types[base.ty] {
            Type::Pointer(ty) => {
                let pointer = match base.kind {
                    PlaceKind::Temporary(value) => value,
                    _ => Box::new(self.read(base)),
                };
                Place { kind: PlaceKind::Target(pointer), ty, span }
            }
            Type::File { element: ty, .. } => {
                Place { kind: PlaceKind::Buffer(Box::new(base)), ty, span }
            }
            Type::Text => Place { kind: PlaceKind::Buffer(Box::new(base)), ty: TypeId::CHAR, span },
            _ => self.wrong_selector(&base, span, |text, ty| Cause::NotPointer { text, ty }),
        }
    }
}
