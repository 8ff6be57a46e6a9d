//! The checker's type table: [`Types`], to which it dereferences, plus the predefined types and
//! cached properties. `checker::types` and `checker::records` add to it.

mod compatibility;

use std::collections::HashMap;

use crate::checked::{Precision, Signature, Type, TypeId, Types};
use crate::syntax::Name;
use crate::{MAX_NESTING, Rules};

pub(crate) struct TypeTable {
    rules: Rules,
    types: Types,
    properties: Vec<Properties>,
    /// The types that no declaration names, so that each is made once.
    interned: HashMap<Anonymous, TypeId>,
    /// The index of each field, by its record and its name.
    fields: HashMap<(TypeId, u32), usize>,
    /// In a `type` section, the pointers whose targets are looked up at its end.
    deferred_pointers: Option<Vec<(TypeId, Name)>>,
    /// For each class, class reference, object and interface, every other type that its values
    /// have, with the number of steps up to it.
    supertypes: HashMap<TypeId, Vec<(TypeId, u64)>>,
}

/// Properties of a type, cached so that asking needs no walk through its parts.
#[derive(Clone, Copy, Default)]
struct Properties {
    depth: usize,
    holds_file: bool,
    /// It is the type of `[...]`, which is packed or not as its context needs.
    is_set_literal: bool,
    /// It is the type of a procedural parameter, and so may hold a nested routine.
    is_formal_routine: bool,
    /// It is a class, a class reference or an interface, and so no pointer to the program.
    is_class: bool,
    /// It is a procedural type `of object`.
    is_method: bool,
}

/// A type that the checker needs though no declaration names it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Anonymous {
    /// The standard's type of a string of this length.
    Characters(usize),
    /// A set of this element type, and whether it is packed. `None` is for `[...]`, which is
    /// either.
    Set(TypeId, Option<bool>),
    Pointer(TypeId),
    ShortString(u8),
}

impl TypeId {
    pub(crate) const UNKNOWN: Self = Self(5);
    pub(crate) const NIL: Self = Self(6);
    /// The type in which Free Pascal does arithmetic on integers.
    pub(crate) const WIDE: Self = Self(7);
    pub(crate) const SHORTINT: Self = Self(8);
    pub(crate) const BYTE: Self = Self(9);
    pub(crate) const SMALLINT: Self = Self(10);
    pub(crate) const WORD: Self = Self(11);
    pub(crate) const LONGINT: Self = Self(12);
    pub(crate) const CARDINAL: Self = Self(13);
    pub(crate) const INT64: Self = Self(14);
    pub(crate) const QWORD: Self = Self(15);
    pub(crate) const SINGLE: Self = Self(16);
    pub(crate) const EXTENDED: Self = Self(17);
    pub(crate) const SHORT_STRING: Self = Self(18);
    pub(crate) const LONG_STRING: Self = Self(19);
    pub(crate) const EMPTY_SET: Self = Self(20);
    pub(crate) const REPLACE_FLAG: Self = Self(21);
    pub(crate) const REPLACE_FLAGS: Self = Self(22);
    /// The types from this number on are in a checked program only if it uses them.
    pub(crate) const ALWAYS_KEPT: usize = 23;
    pub(crate) const UNTYPED: Self = Self(23);
    pub(crate) const POINTER: Self = Self(24);
    pub(crate) const PCHAR: Self = Self(25);
    pub(crate) const PINTEGER: Self = Self(26);
    pub(crate) const UNTYPED_FILE: Self = Self(27);
    /// This and the next three are types of arithmetic, which `checker::integers` describes.
    pub(crate) const INT65: Self = Self(28);
    pub(crate) const SIGNED65: Self = Self(29);
    pub(crate) const NATURAL: Self = Self(30);
    pub(crate) const UNSIGNED: Self = Self(31);
}

impl TypeTable {
    /// A table with the predefined types.
    pub(crate) fn new(rules: Rules) -> Self {
        let (types, properties, interned, fields) = Default::default();
        let mut table = Self {
            rules,
            types,
            properties,
            interned,
            fields,
            deferred_pointers: None,
            supertypes: HashMap::new(),
        };
        use TypeId as T;
        let integer = |low, high| Type::Integer { low, high };
        let set = |element| Type::Set { element, packed: false };
        let flags = Type::Enumeration(vec!["rfReplaceAll".into(), "rfIgnoreCase".into()]);
        for (id, name, ty) in [
            (T::BOOLEAN, "boolean", Type::Boolean),
            (T::CHAR, "char", Type::Char),
            (T::INTEGER, "integer", integer(rules.integer.0, rules.integer.1)),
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
            (T::UNTYPED, "untyped", Type::Untyped),
            (T::POINTER, "pointer", Type::Pointer(T::UNTYPED)),
            (T::PCHAR, "PChar", Type::Pointer(T::CHAR)),
            (T::PINTEGER, "PInteger", Type::Pointer(T::INTEGER)),
            (T::UNTYPED_FILE, "file", Type::File { element: T::UNTYPED, packed: false }),
            (T::INT65, "qword", integer(i64::MIN, i64::MAX)),
            (T::SIGNED65, "qword", integer(i64::MIN, i64::MAX)),
            (T::NATURAL, "integer", integer(i64::MIN, i64::MAX)),
            (T::UNSIGNED, "integer", integer(i64::MIN, i64::MAX)),
        ] {
            let added = table.add(ty);
            debug_assert_eq!(added, Some(id));
            table.set_name(id, name);
        }
        table.properties[T::EMPTY_SET.index()].is_set_literal = true;
        table.interned.insert(Anonymous::Pointer(T::UNTYPED), T::POINTER);
        table
    }

    /// Adds a type, unless a part of it is unknown. Gives `None` if it nests too deep.
    pub(crate) fn add(&mut self, ty: Type) -> Option<TypeId> {
        self.add_packed(ty, 0)
    }

    /// The same, under a directive such as `{$packrecords}`.
    pub(crate) fn add_packed(&mut self, ty: Type, packing: u8) -> Option<TypeId> {
        let parts: Vec<TypeId> = match &ty {
            &Type::Array { index, element, .. } | &Type::Conformant { index, element, .. } => {
                vec![index, element]
            }
            &Type::OpenArray { element }
            | &Type::DynamicArray { element }
            | &Type::Set { element, .. }
            | &Type::File { element, .. } => vec![element],
            Type::Record(record) => record.fields.iter().map(|field| field.ty).collect(),
            Type::Routine(Signature { parameters, result }) => {
                parameters.iter().map(|parameter| parameter.ty).chain(*result).collect()
            }
            _ => Vec::new(),
        };
        if !matches!(ty, Type::Record(_)) && parts.contains(&TypeId::UNKNOWN) {
            return Some(TypeId::UNKNOWN);
        }
        let properties = || parts.iter().map(|part| self.properties[part.index()]);
        let depth = properties().map(|properties| properties.depth + 1).max().unwrap_or(0);
        let holds_file = match ty {
            Type::File { .. } | Type::Text => true,
            Type::Routine(_) => false,
            _ => properties().any(|properties| properties.holds_file),
        };
        if depth > MAX_NESTING {
            return None;
        }
        self.properties.push(Properties { depth, holds_file, ..Properties::default() });
        Some(self.types.add(ty, packing))
    }

    /// The one id of an anonymous type.
    pub(crate) fn intern(&mut self, anonymous: Anonymous) -> TypeId {
        if let Some(&ty) = self.interned.get(&anonymous) {
            return ty;
        }

        let ty = match anonymous {
            Anonymous::Characters(length) => {
                let index = Type::Subrange { host: TypeId::INTEGER, low: 1, high: length as i64 };
                let index = self.add(index).unwrap_or(TypeId::UNKNOWN);
                Type::Array { index, element: TypeId::CHAR, packed: true }
            }
            Anonymous::Set(element, packed) => Type::Set { element, packed: packed == Some(true) },
            Anonymous::Pointer(target) => Type::Pointer(target),
            Anonymous::ShortString(capacity) => Type::String { capacity: Some(capacity) },
        };
        let ty = self.add(ty).unwrap_or(TypeId::UNKNOWN);
        self.properties[ty.index()].is_set_literal = matches!(anonymous, Anonymous::Set(_, None));
        self.interned.insert(anonymous, ty);
        ty
    }

    /// Whether it is a file, or has one among its parts.
    pub(crate) fn holds_file(&self, ty: TypeId) -> bool {
        self.properties[ty.index()].holds_file
    }

    pub(crate) fn is_set_literal(&self, ty: TypeId) -> bool {
        self.properties[ty.index()].is_set_literal
    }

    pub(crate) fn is_formal_routine(&self, ty: TypeId) -> bool {
        self.properties[ty.index()].is_formal_routine
    }

    pub(crate) fn mark_formal_routine(&mut self, ty: TypeId) {
        self.properties[ty.index()].is_formal_routine = ty != TypeId::UNKNOWN;
    }

    pub(crate) fn is_class(&self, ty: TypeId) -> bool {
        self.properties[ty.index()].is_class
    }

    pub(crate) fn mark_class(&mut self, ty: TypeId) {
        self.properties[ty.index()].is_class = ty != TypeId::UNKNOWN;
    }

    pub(crate) fn is_method(&self, ty: TypeId) -> bool {
        self.properties[ty.index()].is_method
    }

    pub(crate) fn mark_method(&mut self, ty: TypeId) {
        self.properties[ty.index()].is_method = ty != TypeId::UNKNOWN;
    }

    /// Lets the values of a type be those of another, and of that one's own supertypes.
    pub(crate) fn add_supertype(&mut self, ty: TypeId, supertype: TypeId) {
        let further = self.supertypes.get(&supertype).cloned().unwrap_or_default();
        let all = self.supertypes.entry(ty).or_default();
        for (other, steps) in std::iter::once((supertype, 0)).chain(further) {
            if all.iter().all(|&(known, _)| known != other) {
                all.push((other, steps + 1));
            }
        }
    }

    /// How many steps of inheritance lead from one type up to another, if at least one does.
    pub(crate) fn distance(&self, from: TypeId, to: TypeId) -> Option<u64> {
        self.supertypes.get(&from)?.iter().find(|&&(ty, _)| ty == to).map(|&(_, steps)| steps)
    }

    pub(crate) fn set_name(&mut self, ty: TypeId, name: &str) {
        self.types.name(ty, name);
    }

    pub(crate) fn add_fields(&mut self, record: TypeId, by_name: HashMap<u32, usize>) {
        self.fields.extend(by_name.into_iter().map(|(symbol, field)| ((record, symbol), field)));
    }

    pub(crate) fn field_index(&self, record: TypeId, name: Name) -> Option<usize> {
        self.fields.get(&(record, name.symbol)).copied()
    }

    /// Exchanges the pointers of the open `type` section, if any, for those of another.
    pub(crate) fn set_section(
        &mut self,
        pointers: Option<Vec<(TypeId, Name)>>,
    ) -> Option<Vec<(TypeId, Name)>> {
        std::mem::replace(&mut self.deferred_pointers, pointers)
    }

    pub(crate) fn open_section(&mut self) {
        self.deferred_pointers = Some(Vec::new());
    }

    /// In a `type` section, keeps a pointer for the section's end. Elsewhere it gives `false`.
    pub(crate) fn defer_pointer(&mut self, pointer: TypeId, target: Name) -> bool {
        self.deferred_pointers.as_mut().map(|all| all.push((pointer, target))).is_some()
    }

    pub(crate) fn deferred_count(&self) -> usize {
        self.deferred_pointers.as_ref().map_or(0, Vec::len)
    }

    /// Takes back the wanted pointers among those after the first `kept`.
    pub(crate) fn take_deferred(
        &mut self,
        kept: usize,
        is_wanted: impl Fn(Name) -> bool,
    ) -> Vec<(TypeId, Name)> {
        let Some(all) = &mut self.deferred_pointers else { return Vec::new() };
        all.extract_if(kept.min(all.len()).., |&mut (_, name)| is_wanted(name)).collect()
    }

    /// Ends a `type` section, and gives its pointers with the names of their targets.
    pub(crate) fn close_section(&mut self) -> Vec<(TypeId, Name)> {
        self.deferred_pointers.take().unwrap_or_default()
    }

    pub(crate) fn set_target(&mut self, pointer: TypeId, target: TypeId) {
        self.types.replace(pointer, Type::Pointer(target));
    }

    pub(crate) fn finish(self) -> Types {
        self.types
    }
}

impl std::ops::Deref for TypeTable {
    type Target = Types;

    fn deref(&self) -> &Types {
        &self.types
    }
}
