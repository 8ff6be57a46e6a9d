//! Checks the selectors `a[i]`, `r.f` and `p^`, each of which gives a place or a member. `expressions` calls
//! it.

use super::Checker;
use super::expressions::Operand;
use super::members::{Designator, Selected};
use super::tables::scopes::Meaning;
use super::tables::structures::MemberKind;
use super::tables::types::Anonymous;
use crate::checked::{BinaryOperator, Expression, ExpressionKind, Place, PlaceKind, Type, TypeId};
use crate::diagnostic::Cause;
use crate::syntax::{self, ExpressionKind as Syntax, Name};
use crate::tokens::NO_NAME;
use crate::{Extension, Span, spelling};

impl Checker<'_> {
    pub(super) fn selection(
        &mut self,
        selection: &syntax::Expression,
        is_target: bool,
    ) -> Designator {
        let span = selection.span;
        if let Syntax::Specialized(generic, arguments) = &selection.kind {
            return self.specialized_method(generic, arguments, span);
        }
        let (Syntax::Index(written, _) | Syntax::Field(written, _) | Syntax::Target(written)) =
            &selection.kind
        else {
            return match selection.kind {
                Syntax::Inherited(Some(name)) => self.inherited(Some(name), span),
                _ => self.inherited_value(span),
            };
        };
        let base = self.base(written, is_target);
        match &selection.kind {
            Syntax::Index(_, indexes) => self.indexed(base, written, indexes, span),
            Syntax::Field(_, name) => self.dotted(base, written, *name, span),
            _ => self.followed(base, written, span),
        }
    }

    /// What a selector is applied to.
    fn base(&mut self, base: &syntax::Expression, is_target: bool) -> Designator {
        let names_result = |name| match self.scopes.peek(name) {
            Some(Meaning::Routines(all)) => self.routines.result_of(all).is_some(),
            _ => false,
        };
        let as_target = match base.kind {
            Syntax::Name(name) => is_target && names_result(name),
            _ => is_target && self.named(base).is_none(),
        };
        match self.designator(base, as_target) {
            Designator::Member(selected) if is_target => self.target_member(selected),
            designator => designator,
        }
    }

    /// On the left of an assignment, the name of the enclosing method is its result.
    pub(super) fn target_member(&mut self, selected: Box<Selected>) -> Designator {
        match self.own_result(&selected) {
            Some(result) => {
                Designator::Operand(Operand::Place(self.place_named(result, selected.span)))
            }
            None => Designator::Member(selected),
        }
    }

    fn base_operand(&mut self, base: Designator) -> Operand {
        match base {
            Designator::Operand(operand) => operand,
            Designator::Member(selected) => {
                let is_read_only =
                    matches!(&selected.member.kind, MemberKind::Property(it) if it.write.is_none());
                self.member_operand(*selected, !is_read_only)
            }
        }
    }

    fn base_place(&mut self, base: Operand, written: &syntax::Expression) -> Place {
        match base {
            Operand::Place(place) if !matches!(self.types[place.ty], Type::Routine(_)) => place,
            operand => self.temporary(operand, written),
        }
    }

    fn indexed(
        &mut self,
        mut base: Designator,
        written: &syntax::Expression,
        mut indexes: &[syntax::Expression],
        span: Span,
    ) -> Designator {
        while let Some(index) = indexes.first() {
            base = match self.indexable(base, written) {
                Designator::Member(mut property) => {
                    indexes = self.index_property(&mut property, indexes, span);
                    Designator::Member(property)
                }
                Designator::Operand(array) => {
                    let index = self.expression(index);
                    indexes = &indexes[1..];
                    self.element_of(array, written, index, span)
                }
            };
        }
        base
    }

    /// An array property that still lacks its indexes, or else an operand.
    fn indexable(&mut self, base: Designator, written: &syntax::Expression) -> Designator {
        let awaits_indexes = |it: &Selected| {
            it.indexes.is_empty()
                && matches!(&it.member.kind, MemberKind::Property(it) if !it.parameters.is_empty())
        };
        if matches!(&base, Designator::Member(selected) if awaits_indexes(selected)) {
            return base;
        }
        let operand = self.base_operand(base);
        match self.default_property(operand, written.span) {
            Designator::Member(selected) if !awaits_indexes(&selected) => {
                Designator::unknown(written.span)
            }
            designator => designator,
        }
    }

    fn element_of(
        &mut self,
        array: Operand,
        written: &syntax::Expression,
        index: Expression,
        span: Span,
    ) -> Designator {
        let array = self.base_place(array, written);
        Designator::Operand(Operand::Place(self.element(array, index, span)))
    }

    fn dotted(
        &mut self,
        base: Designator,
        written: &syntax::Expression,
        name: Name,
        span: Span,
    ) -> Designator {
        let mut base = self.base_operand(base);
        if let (Operand::Place(_), Type::Routine(_)) = (&base, &self.types[base.ty()]) {
            base = Operand::Value(self.value_of(base, written));
        }
        if let Some(value) = self.enumerated(&base, name, span) {
            return Designator::Operand(Operand::Value(value));
        }
        if let Type::Pointer(target) = self.types[base.ty()]
            && self.types.is_plain_pointer(base.ty())
            && matches!(self.types[target], Type::Record(_))
        {
            let (pointer, at) = (self.base_place(base, written), written.span);
            if !self.rules.follows_pointers {
                self.report(
                    Cause::MissingCaret { text: self.spell(at) }.at(at).fix(at.after(), "^"),
                );
            }
            base = Operand::Place(self.dereference(pointer, at));
        }
        match self.structure_for(base.ty(), name) {
            Some(id) => {
                if let Operand::Value(value) = &base
                    && let Some(place) = self.cast_variable(value, written)
                {
                    base = Operand::Place(place);
                }
                self.select(base, id, name, span)
            }
            None => {
                let record = self.base_place(base, written);
                Designator::Operand(Operand::Place(self.field(record, name, span)))
            }
        }
    }

    /// `TColour.Red`.
    fn enumerated(&self, base: &Operand, name: Name, span: Span) -> Option<Expression> {
        let (&Operand::Type(ty), written) = (base, self.tokens.names.get(name.symbol)) else {
            return None;
        };
        let Type::Enumeration(names) = &self.types[self.types.host(ty)] else { return None };
        let number = names.iter().position(|name| name.eq_ignore_ascii_case(written))?;
        Some(Expression::ordinal(number as i64, ty, span))
    }

    fn followed(
        &mut self,
        base: Designator,
        written: &syntax::Expression,
        span: Span,
    ) -> Designator {
        let pointer = self.base_operand(base);
        let pointer = self.base_place(pointer, written);
        Designator::Operand(Operand::Place(self.dereference(pointer, span)))
    }

    /// The variable that a cast to a record or an array type gives.
    fn cast_variable(&self, value: &Expression, written: &syntax::Expression) -> Option<Place> {
        match (&value.kind, &written.kind, &self.types[value.ty]) {
            (
                ExpressionKind::Load(place),
                Syntax::Call(..),
                Type::Record(_) | Type::Array { .. } | Type::String { .. },
            ) => Some(Place::clone(place)),
            _ => None,
        }
    }

    pub(super) fn temporary(&mut self, operand: Operand, written: &syntax::Expression) -> Place {
        let value = self.value_of(operand, written);
        if let Some(place) = self.cast_variable(&value, written) {
            return place;
        }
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

    /// Whether a place is a character of a string.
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
        if let Some((low, element)) =
            self.open_ended(&array, span).filter(|_| self.types.is_integer(index.ty))
        {
            let pointer = self.types.intern(Anonymous::Pointer(element));
            let first = self.address_of(array).cast_to(pointer);
            let count = self.binary(index, syntax::Operator::Minus, span, self.integer(low, span));
            let address = self.step(first, BinaryOperator::Offset, span, count, pointer);
            return Place { span, ..self.target_of(address) };
        }
        let (index_type, ty) = match self.types[array.ty] {
            Type::Array { index, element, .. } | Type::Conformant { index, element, .. } => {
                (index, element)
            }
            Type::OpenArray { element } | Type::DynamicArray { element } => (TypeId::WIDE, element),
            Type::String { .. } => (TypeId::WIDE, TypeId::CHAR),
            Type::Pointer(target)
                if self.rules.extensions && self.types.is_plain_pointer(array.ty) =>
            {
                return self.element_after(array, target, index, span);
            }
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

    /// The first index and the element type of an array whose real length `GetMem` has chosen, as
    /// in Turbo Pascal's `^array[1..1] of t`.
    fn open_ended(&self, array: &Place, span: Span) -> Option<(i64, TypeId)> {
        let (PlaceKind::Target(_), &Type::Array { index, element, .. }, true) =
            (&array.kind, &self.types[array.ty], self.has_raw_memory)
        else {
            return None;
        };
        let (low, high) = self.types.bounds(index)?;
        (low == high || !self.tokens.switches_at(span).range_checks).then_some((low, element))
    }

    /// `p[i]`, which in Delphi is `p^[i]` if that is an array, and otherwise `(p + i)^`.
    fn element_after(
        &mut self,
        pointer: Place,
        target: TypeId,
        index: Expression,
        span: Span,
    ) -> Place {
        if self.rules.follows_pointers
            && matches!(self.types[target], Type::Array { .. } | Type::DynamicArray { .. })
        {
            let array = self.dereference(pointer, span);
            return self.element(array, index, span);
        }
        if !self.types.is_integer(index.ty) {
            self.wrong_kind(&index, crate::diagnostic::Needs::Integer);
            return Place::unknown(span);
        }
        let (ty, pointer) = (pointer.ty, self.pointer_in(pointer));
        let address = self.step(*pointer, BinaryOperator::Offset, span, index, ty);
        Place { span, ..self.target_of(address) }
    }

    fn pointer_in(&mut self, place: Place) -> Box<Expression> {
        match place.kind {
            PlaceKind::Temporary(value) => value,
            _ => Box::new(self.read(place)),
        }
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
            Type::Pointer(ty) if !self.types.is_class(base.ty) => {
                Place { kind: PlaceKind::Target(self.pointer_in(base)), ty, span }
            }
            Type::File { element: ty, .. } => {
                Place { kind: PlaceKind::Buffer(Box::new(base)), ty, span }
            }
            Type::Text => Place { kind: PlaceKind::Buffer(Box::new(base)), ty: TypeId::CHAR, span },
            _ => self.wrong_selector(&base, span, |text, ty| Cause::NotPointer { text, ty }),
        }
    }
}
