//! Resolves a type as it is written to an id in the type table. `declarations` and `routines` call
//! it, and it hands records to `records`.

use super::Checker;
use super::tables::scopes::Meaning;
use super::tables::types::Anonymous;
use crate::checked::{Expression, Type, TypeId};
use crate::diagnostic::{Cause, Feature, Needs, Sort};
use crate::syntax::{self, Name, TypeKind};
use crate::{MAX_NESTING, Span};

/// The greatest value that may be chosen for a name in an enumeration.
const MAX_ENUMERATED: i64 = u16::MAX as i64;

impl Checker<'_> {
    /// Adds a type to the table. It is unknown if a part of it is, or if it nests too deep.
    pub(super) fn add_type(&mut self, ty: Type, span: Span) -> TypeId {
        let switches = || self.tokens.switches_at(span);
        let packing = match ty {
            _ if self.rules.standard_types => 0,
            Type::Record(_) => switches().pack_records,
            Type::Enumeration(_) => switches().pack_enum,
            Type::Set { .. } => switches().pack_set,
            _ => 0,
        };
        let added = self.types.add_packed(ty, packing);
        added.unwrap_or_else(|| self.invalid_type(span, Cause::TooDeep { limit: MAX_NESTING }))
    }

    /// What `string` means at a place.
    pub(super) fn string_type(&self, span: Span) -> TypeId {
        let is_long = self.tokens.switches_at(span).long_strings;
        if is_long { TypeId::LONG_STRING } else { TypeId::SHORT_STRING }
    }

    pub(super) fn resolve(&mut self, ty: &syntax::Type) -> TypeId {
        let (packed, span) = (ty.packed, ty.span);
        match &ty.kind {
            TypeKind::Named(name) => self.named_type(*name),
            TypeKind::Enumeration(values) => self.enumeration(values, span),
            TypeKind::Subrange(low, high) => self.subrange(low, high, span),
            // The parser has refused these.
            TypeKind::ShortString(_) | TypeKind::String { .. } if !self.rules.extensions => {
                TypeId::UNKNOWN
            }
            TypeKind::ShortString(capacity) => self.short_string(capacity),
            TypeKind::String { is_long: true } => TypeId::LONG_STRING,
            TypeKind::String { .. } => TypeId::SHORT_STRING,
            TypeKind::Array(indexes, element) => self.array(indexes, element, packed, span),
            TypeKind::Record(fields) => self.record(fields, packed, span),
            TypeKind::Set(element) => self.set_type(element, packed),
            TypeKind::File(element) => self.file_type(element, packed),
            TypeKind::Pointer(target) => self.pointer(target),
            TypeKind::Routine(signature) => self.routine_type(signature),
            TypeKind::Conformant(..) => self.invalid_type(span, Cause::UnnamedType),
            TypeKind::Distinct(ty, _) => self.resolve(ty),
            TypeKind::Structure(structure) => self.unnamed_structure(structure, ty),
            TypeKind::ClassOf(class) => self.class_of(class),
            TypeKind::Qualified(base, name) => self.qualified_type(base, *name),
            TypeKind::Specialized(generic, arguments) => {
                self.specialized_type(generic, arguments, span)
            }
            TypeKind::Generic(..) | TypeKind::Constant(_) => {
                self.unsupported(span, Feature::ConstantArguments)
            }
            TypeKind::UntypedFile => TypeId::UNTYPED_FILE,
            TypeKind::ArrayOfConst | TypeKind::Omitted => {
                self.invalid_type(span, Cause::UnnamedType)
            }
        }
    }

    fn unnamed_structure(&mut self, structure: &syntax::Structure, whole: &syntax::Type) -> TypeId {
        let name = Name { symbol: crate::tokens::NO_NAME, span: whole.span };
        match structure.kind {
            syntax::StructureKind::Record => {
                self.define_structure(name, "record".into(), structure, whole)
            }
            syntax::StructureKind::Object => {
                self.define_structure(name, "object".into(), structure, whole)
            }
            _ => self.invalid_type(whole.span, Cause::UnnamedType),
        }
    }

    pub(super) fn invalid_type(&mut self, span: Span, cause: Cause) -> TypeId {
        self.error(span, cause);
        TypeId::UNKNOWN
    }

    pub(super) fn named_type(&mut self, name: Name) -> TypeId {
        match self.look_up(name) {
            Meaning::Type(ty) => ty,
            // `Int` and `Str` are routines here.
            Meaning::Predefined(entry) if matches!(entry.name, "Int" | "Str") => {
                let near = crate::spelling::translate(self.tokens.names.get(name.symbol))
                    .unwrap_or_default();
                let cause = Cause::MisspeltType { name: self.spell(name.span), near };
                self.report(cause.at(name.span).fix(name.span, near));
                TypeId::UNKNOWN
            }
            other => {
                self.wrong_sort(name, &other, Sort::Type);
                TypeId::UNKNOWN
            }
        }
    }

    fn qualified_type(&mut self, base: &syntax::Type, name: Name) -> TypeId {
        match self.qualified_by_unit(base, name) {
            Some(Meaning::Type(ty)) => ty,
            Some(other) => {
                self.wrong_sort(name, &other, Sort::Type);
                TypeId::UNKNOWN
            }
            None => {
                let outer = self.resolve(base);
                self.member_type(outer, name)
            }
        }
    }

    /// A type in a place where only a name will do.
    pub(super) fn resolve_name(&mut self, ty: &syntax::Type) -> TypeId {
        match ty.kind {
            TypeKind::Named(_)
            | TypeKind::String { .. }
            | TypeKind::UntypedFile
            | TypeKind::Qualified(..)
            | TypeKind::Specialized(..) => self.resolve(ty),
            _ => self.invalid_type(ty.span, Cause::UnnamedType),
        }
    }

    /// The type itself if it is ordinal.
    pub(super) fn require_ordinal(&mut self, ty: TypeId, span: Span) -> TypeId {
        if ty == TypeId::UNKNOWN || self.types.is_ordinal(ty) {
            return ty;
        }
        let found = self.types.describe(ty);
        self.invalid_type(span, Cause::WrongKind { needs: Needs::Ordinal, found })
    }

    /// An enumeration with chosen values is a subrange of one that has a name or a number for each.
    fn enumeration(&mut self, values: &[(Name, Option<syntax::Expression>)], span: Span) -> TypeId {
        let (mut names, mut numbers) = (Vec::new(), Vec::new());
        for (name, value) in values {
            if let Some(value) = value {
                let range = (names.len() as i64, MAX_ENUMERATED);
                let number = self.integer_constant(value, range).unwrap_or(0) as usize;
                names.extend((names.len()..number).map(|unnamed| unnamed.to_string()));
            }
            numbers.push(names.len() as i64);
            names.push(self.spell_name(*name));
        }
        let high = names.len() as i64 - 1;
        let mut ty = self.add_type(Type::Enumeration(names), span);
        if numbers[0] > 0 {
            ty = self.add_type(Type::Subrange { host: ty, low: numbers[0], high }, span);
        }
        let is_scoped = self.tokens.switches_at(span).scoped_enums;
        for (&(name, _), number) in values.iter().zip(numbers).filter(|_| !is_scoped) {
            let value = Expression::ordinal(number, ty, name.span);
            self.declare_used(name, Meaning::Constant(Box::new(value)));
        }
        ty
    }

    fn subrange(
        &mut self,
        low: &syntax::Expression,
        high: &syntax::Expression,
        span: Span,
    ) -> TypeId {
        let Some((low, first)) = self.ordinal_constant(low, None) else { return TypeId::UNKNOWN };
        let Some((high, _)) = self.ordinal_constant(high, Some(first)) else {
            return TypeId::UNKNOWN;
        };
        if low > high {
            return self.invalid_type(span, Cause::EmptyRange { range: self.spell(span) });
        }
        let host = match self.types.is_integer(first) {
            true => self.integer_holding(low, high),
            false => self.types.host(first),
        };
        self.add_type(Type::Subrange { host, low, high }, span)
    }

    /// `integer` if it has both values, else a wider type.
    pub(super) fn integer_holding(&self, low: i64, high: i64) -> TypeId {
        let holds = |ty: &TypeId| self.types.contains(*ty, (low, high));
        [TypeId::INTEGER, TypeId::LONGINT].into_iter().find(holds).unwrap_or(TypeId::INT64)
    }

    fn short_string(&mut self, capacity: &syntax::Expression) -> TypeId {
        let capacity = self.integer_constant(capacity, (1, u8::MAX.into()));
        capacity.map_or(TypeId::UNKNOWN, |capacity| {
            self.types.intern(Anonymous::ShortString(capacity as u8))
        })
    }

    fn array(
        &mut self,
        indexes: &[syntax::Type],
        element: &syntax::Type,
        packed: bool,
        span: Span,
    ) -> TypeId {
        let mut resolved = Vec::new();
        for index in indexes {
            let ty = self.resolve(index);
            resolved.push(self.require_ordinal(ty, index.span));
        }
        let element = self.resolve(element);
        if indexes.is_empty() {
            return self.add_type(Type::DynamicArray { element }, span);
        }
        let wrap = |element, index| self.add_type(Type::Array { index, element, packed }, span);
        resolved.into_iter().rev().fold(element, wrap)
    }

    fn set_type(&mut self, element: &syntax::Type, packed: bool) -> TypeId {
        let (span, element) = (element.span, self.resolve(element));
        let element = self.require_ordinal(element, span);
        if self.types.bounds(element).is_some_and(|(low, high)| low < 0 || high > 255) {
            return self
                .invalid_type(span, Cause::LargeSet { element: self.types.describe(element) });
        }
        self.add_type(Type::Set { element, packed }, span)
    }

    fn file_type(&mut self, element: &syntax::Type, packed: bool) -> TypeId {
        let (span, element) = (element.span, self.resolve(element));
        if self.types.holds_file(element) {
            return self.invalid_type(span, Cause::FileOfFiles);
        }
        if let Type::String { capacity: None } | Type::DynamicArray { .. } = self.types[element] {
            let ty = self.types.describe(element);
            return self.invalid_type(span, Cause::UnboundedComponent { ty });
        }
        self.add_type(Type::File { element, packed }, span)
    }

    fn pointer(&mut self, target: &syntax::Type) -> TypeId {
        let name = if let TypeKind::Named(name) = target.kind { Some(name) } else { None };
        let Some(name) = name.or_else(|| self.names_itself(target)) else {
            let target = self.resolve(target);
            return self.types.intern(Anonymous::Pointer(target));
        };
        let pointer = self.add_type(Type::Pointer(TypeId::UNKNOWN), name.span);
        match self.types.defer_pointer(pointer, name) {
            true => self.scopes.note_use_in_record(name),
            false => self.complete_pointer(pointer, name),
        }
        pointer
    }

    pub(super) fn complete_pointer(&mut self, pointer: TypeId, target: Name) {
        let target = self.named_type(target);
        self.types.set_target(pointer, target);
    }
}
