//! From types as they are written to the table of types.

use super::Checker;
use super::scope::Meaning;
use crate::checked::{Expression, Precision, Type, TypeId};
use crate::diagnostic::{Cause, Needs, Sort};
use crate::syntax::{self, Name, TypeKind};
use crate::{MAX_NESTING, Span};

/// The greatest value that may be chosen for a name in an enumeration.
const MAX_ENUMERATED: i64 = u16::MAX as i64;

/// What is often asked about a type, and would otherwise take a walk through its parts.
#[derive(Clone, Copy, Default)]
pub(super) struct Facts {
    depth: usize,
    pub(super) holds_file: bool,
    /// It is the type of `[...]`, which is packed or not as its context needs.
    pub(super) is_loose_set: bool,
    /// It is the type of a procedural parameter, and so may hold a nested routine.
    pub(super) is_formal: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Made {
    /// The standard's type of a string of this length.
    Characters(usize),
    /// The type of a set's value. With no word on `packed`, it is loose.
    Set(TypeId, Option<bool>),
    Pointer(TypeId),
    ShortString(u8),
}

impl TypeId {
    pub(super) const UNKNOWN: Self = Self(5);
    pub(super) const NIL: Self = Self(6);
    /// The type in which Free Pascal does arithmetic on integers.
    pub(super) const WIDE: Self = Self(7);
    pub(super) const SHORTINT: Self = Self(8);
    pub(super) const BYTE: Self = Self(9);
    pub(super) const SMALLINT: Self = Self(10);
    pub(super) const WORD: Self = Self(11);
    pub(super) const LONGINT: Self = Self(12);
    pub(super) const CARDINAL: Self = Self(13);
    pub(super) const INT64: Self = Self(14);
    pub(super) const QWORD: Self = Self(15);
    pub(super) const SINGLE: Self = Self(16);
    pub(super) const EXTENDED: Self = Self(17);
    pub(super) const SHORT_STRING: Self = Self(18);
    pub(super) const LONG_STRING: Self = Self(19);
    pub(super) const EMPTY_SET: Self = Self(20);
    pub(super) const REPLACE_FLAG: Self = Self(21);
    pub(super) const REPLACE_FLAGS: Self = Self(22);
}

impl Checker<'_> {
    pub(super) fn predefine_types(&mut self) {
        use TypeId as T;
        let integer = |low, high| Type::Integer { low, high };
        let set = |element| Type::Set { element, packed: false };
        let flags = Type::Enumeration(vec!["rfReplaceAll".into(), "rfIgnoreCase".into()]);
        for (id, name, ty) in [
            (T::BOOLEAN, "boolean", Type::Boolean),
            (T::CHAR, "char", Type::Char),
            (T::INTEGER, "integer", integer(self.rules.integer.0, self.rules.integer.1)),
            (T::REAL, "real", Type::Real(Precision::Double)),
            (T::TEXT, "text", Type::Text),
            (T::UNKNOWN, "?", Type::Nil),
            (T::NIL, "nil", Type::Nil),
            (T::WIDE, "integer", integer(i64::MIN, i64::MAX)),
            (T::SHORTINT, "shortint", integer(i8::MIN.into(), i8::MAX.into())),
            (T::BYTE, "byte", integer(0, u8::MAX.into())),
            (T::SMALLINT, "smallint", integer(i16::MIN.into(), i16::MAX.into())),
            (T::WORD, "word", integer(0, u16::MAX.into())),
            (T::LONGINT, "longint", integer(i32::MIN.into(), i32::MAX.into())),
            (T::CARDINAL, "cardinal", integer(0, u32::MAX.into())),
            (T::INT64, "int64", integer(i64::MIN, i64::MAX)),
            (T::QWORD, "qword", integer(0, i64::MAX)),
            (T::SINGLE, "single", Type::Real(Precision::Single)),
            (T::EXTENDED, "extended", Type::Real(Precision::Extended)),
            (T::SHORT_STRING, "string", Type::String { capacity: Some(u8::MAX) }),
            (T::LONG_STRING, "ansistring", Type::String { capacity: None }),
            (T::EMPTY_SET, "[]", set(T::CHAR)),
            (T::REPLACE_FLAG, "TReplaceFlag", flags),
            (T::REPLACE_FLAGS, "TReplaceFlags", set(T::REPLACE_FLAG)),
        ] {
            let added = self.add_type(ty, Span::default());
            debug_assert_eq!(added, id);
            self.types.name(id, name);
        }
        self.facts[T::EMPTY_SET.index()].is_loose_set = true;
    }

    /// Adds a type to the table, unless a part of it is unknown or it nests too deep.
    pub(super) fn add_type(&mut self, ty: Type, span: Span) -> TypeId {
        let parts: Vec<TypeId> = match &ty {
            &Type::Array { index, element, .. } | &Type::Conformant { index, element, .. } => {
                vec![index, element]
            }
            &Type::OpenArray { element }
            | &Type::DynamicArray { element }
            | &Type::Set { element, .. }
            | &Type::File { element, .. } => vec![element],
            Type::Record(record) => record.fields.iter().map(|field| field.ty).collect(),
            Type::Routine(signature) => signature
                .parameters
                .iter()
                .map(|parameter| parameter.ty)
                .chain(signature.result)
                .collect(),
            _ => Vec::new(),
        };
        if !matches!(ty, Type::Record(_)) && parts.contains(&TypeId::UNKNOWN) {
            return TypeId::UNKNOWN;
        }
        let facts = || parts.iter().map(|part| self.facts[part.index()]);
        let depth = facts().map(|facts| facts.depth + 1).max().unwrap_or(0);
        let holds_file = match ty {
            Type::File { .. } | Type::Text => true,
            Type::Routine(_) => false,
            _ => facts().any(|facts| facts.holds_file),
        };
        if depth > MAX_NESTING {
            self.error(span, Cause::TooDeep { limit: MAX_NESTING });
            return TypeId::UNKNOWN;
        }
        self.facts.push(Facts { depth, holds_file, ..Facts::default() });
        self.types.add(ty)
    }

    pub(super) fn made_type(&mut self, made: Made) -> TypeId {
        if let Some(&ty) = self.made_types.get(&made) {
            return ty;
        }
        let span = Span::default();
        let ty = match made {
            Made::Characters(length) => {
                let index = Type::Subrange { host: TypeId::INTEGER, low: 1, high: length as i64 };
                Type::Array {
                    index: self.add_type(index, span),
                    element: TypeId::CHAR,
                    packed: true,
                }
            }
            Made::Set(element, packed) => Type::Set { element, packed: packed == Some(true) },
            Made::Pointer(target) => Type::Pointer(target),
            Made::ShortString(capacity) => Type::String { capacity: Some(capacity) },
        };
        let ty = self.add_type(ty, span);
        self.facts[ty.index()].is_loose_set = matches!(made, Made::Set(_, None));
        self.made_types.insert(made, ty);
        ty
    }

    /// What `string` means at a place.
    pub(super) fn string_type(&self, span: Span) -> TypeId {
        if self.tokens.switches_at(span).long_strings {
            TypeId::LONG_STRING
        } else {
            TypeId::SHORT_STRING
        }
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
            TypeKind::Conformant(..) => self.wrong_type(span, Cause::UnnamedType),
        }
    }

    pub(super) fn wrong_type(&mut self, span: Span, cause: Cause) -> TypeId {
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

    /// A type in a place where only a name will do.
    pub(super) fn resolve_name(&mut self, ty: &syntax::Type) -> TypeId {
        match ty.kind {
            TypeKind::Named(_) | TypeKind::String { .. } => self.resolve(ty),
            _ => self.wrong_type(ty.span, Cause::UnnamedType),
        }
    }

    /// The type itself if it is ordinal.
    pub(super) fn require_ordinal(&mut self, ty: TypeId, span: Span) -> TypeId {
        if ty == TypeId::UNKNOWN || self.is_ordinal(ty) {
            return ty;
        }
        self.wrong_type(
            span,
            Cause::WrongKind { needs: Needs::Ordinal, found: self.types.describe(ty) },
        )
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
        for (&(name, _), number) in values.iter().zip(numbers) {
            self.provide(
                name,
                Meaning::Constant(Box::new(Expression::ordinal(number, ty, name.span))),
            );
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
            return self.wrong_type(span, Cause::EmptyRange { range: self.spell(span) });
        }
        let host = match self.is_integer(first) {
            true => self.integer_holding(low, high),
            false => self.types.host(first),
        };
        self.add_type(Type::Subrange { host, low, high }, span)
    }

    /// `integer` if it has both values, else a wider type.
    pub(super) fn integer_holding(&self, low: i64, high: i64) -> TypeId {
        let holds = |ty: &TypeId| self.holds(*ty, (low, high));
        [TypeId::INTEGER, TypeId::LONGINT].into_iter().find(holds).unwrap_or(TypeId::INT64)
    }

    fn short_string(&mut self, capacity: &syntax::Expression) -> TypeId {
        let capacity = self.integer_constant(capacity, (1, u8::MAX.into()));
        capacity
            .map_or(TypeId::UNKNOWN, |capacity| self.made_type(Made::ShortString(capacity as u8)))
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
                .wrong_type(span, Cause::LargeSet { element: self.types.describe(element) });
        }
        self.add_type(Type::Set { element, packed }, span)
    }

    fn file_type(&mut self, element: &syntax::Type, packed: bool) -> TypeId {
        let (span, element) = (element.span, self.resolve(element));
        if self.facts[element.index()].holds_file {
            return self.wrong_type(span, Cause::FileOfFiles);
        }
        if matches!(
            self.types[element],
            Type::String { capacity: None } | Type::DynamicArray { .. }
        ) {
            return self
                .wrong_type(span, Cause::UnboundedComponent { ty: self.types.describe(element) });
        }
        self.add_type(Type::File { element, packed }, span)
    }

    fn pointer(&mut self, target: &syntax::Type) -> TypeId {
        let TypeKind::Named(name) = target.kind else {
            let target = self.resolve(target);
            return self.made_type(Made::Pointer(target));
        };
        let pointer = self.add_type(Type::Pointer(TypeId::UNKNOWN), name.span);
        match &mut self.pending_pointers {
            Some(pending) => {
                pending.push((pointer, name));
                self.names_in_record.iter_mut().for_each(|names| names.push(name));
            }
            None => self.complete_pointer(pointer, name),
        }
        pointer
    }

    pub(super) fn complete_pointer(&mut self, pointer: TypeId, target: Name) {
        let target = self.named_type(target);
        self.types.replace(pointer, Type::Pointer(target));
    }
}
