//! Pascal's rules of type equivalence and compatibility, as queries on the type table. Every part
//! of the checker asks them; none reports an error.

use super::TypeTable;
use crate::checked::{Precision, Signature, Type, TypeId};
use crate::diagnostic::Needs;

impl TypeTable {
    pub(crate) fn is_ordinal(&self, ty: TypeId) -> bool {
        self.bounds(ty).is_some()
    }

    pub(crate) fn is_integer(&self, ty: TypeId) -> bool {
        self.base(ty) == TypeId::INTEGER
    }

    pub(crate) fn precision(&self, ty: TypeId) -> Option<Precision> {
        match self[ty] {
            Type::Real(precision) => Some(precision),
            _ => None,
        }
    }

    pub(crate) fn is_number(&self, ty: TypeId) -> bool {
        self.is_integer(ty) || self.precision(ty).is_some()
    }

    pub(crate) fn is_string(&self, ty: TypeId) -> bool {
        matches!(self[ty], Type::String { .. })
    }

    pub(crate) fn is_file(&self, ty: TypeId) -> bool {
        matches!(self[ty], Type::File { .. } | Type::Text)
    }

    /// The host of an ordinal type, with `integer` standing for all integer types.
    pub(crate) fn base(&self, ty: TypeId) -> TypeId {
        let host = self.host(ty);
        if matches!(self[host], Type::Integer { .. }) { TypeId::INTEGER } else { host }
    }

    /// Whether two ordinal types can be compared, and one assigned to the other.
    pub(crate) fn compatible(&self, a: TypeId, b: TypeId) -> bool {
        a == b || self.base(a) == self.base(b)
    }

    /// Whether an ordinal type has this value.
    pub(crate) fn has(&self, ty: TypeId, value: i64) -> bool {
        self.contains(ty, (value, value))
    }

    /// Whether an ordinal type has all the values from `low` to `high`.
    pub(crate) fn contains(&self, ty: TypeId, (low, high): (i64, i64)) -> bool {
        self.bounds(ty).is_some_and(|bounds| bounds.0 <= low && high <= bounds.1)
    }

    /// The length of an array of characters that counts as a string. In the standard it must be
    /// packed, and indexed by a subrange of `integer` from 1 to at least 2.
    pub(crate) fn char_count(&self, ty: TypeId) -> Option<u64> {
        let Type::Array { index, element: TypeId::CHAR, packed } = self[ty] else {
            return None;
        };
        let from_one =
            matches!(self[index], Type::Subrange { host: TypeId::INTEGER, low: 1, high: 2.. });
        (packed && from_one || !self.rules.standard_types).then(|| self.values(index))
    }

    /// Whether a value can become a `string`.
    pub(crate) fn is_textual(&self, ty: TypeId) -> bool {
        self.is_string(ty)
            || self.base(ty) == TypeId::CHAR
            || self.char_count(ty).is_some()
            || self.is_pchar(ty)
    }

    pub(crate) fn is_pchar(&self, ty: TypeId) -> bool {
        self.rules.extensions && matches!(self[ty], Type::Pointer(TypeId::CHAR))
    }

    /// Whether it is a pointer in the source, as a class is not.
    pub(crate) fn is_plain_pointer(&self, ty: TypeId) -> bool {
        matches!(self[ty], Type::Pointer(_)) && !self.is_class(ty)
    }

    pub(crate) fn is_untyped_pointer(&self, ty: TypeId) -> bool {
        self.is_plain_pointer(ty) && matches!(self[ty], Type::Pointer(TypeId::UNTYPED))
    }

    /// Whether a pointer, an object or an interface is also a value of another type.
    fn widens(&self, from: TypeId, to: TypeId) -> bool {
        match (&self[from], &self[to]) {
            _ if self.distance(from, to).is_some() => true,
            (Type::Pointer(_) | Type::Counted, _) if self.is_untyped_pointer(to) => true,
            (_, Type::Pointer(_)) if self.is_untyped_pointer(from) => !self.is_class(to),
            (&Type::Pointer(a), &Type::Pointer(b)) => self.distance(a, b).is_some(),
            _ => false,
        }
    }

    /// Whether two types are the same: by name in ISO Pascal, else by structure except for records.
    pub(crate) fn is_same(&self, a: TypeId, b: TypeId) -> bool {
        if a == b || a == TypeId::UNKNOWN || b == TypeId::UNKNOWN {
            return true;
        }
        if self.rules.standard_types {
            return false;
        }
        match (&self[a], &self[b]) {
            (
                &Type::Array { index: i, element: x, .. },
                &Type::Array { index: j, element: y, .. },
            ) => self.bounds(i) == self.bounds(j) && self.is_same(x, y),
            (&Type::DynamicArray { element: x }, &Type::DynamicArray { element: y })
            | (&Type::Set { element: x, .. }, &Type::Set { element: y, .. })
            | (&Type::File { element: x, .. }, &Type::File { element: y, .. }) => {
                self.is_same(x, y)
            }
            // Pointer types can be recursive, so only ordinal targets are compared by structure.
            (&Type::Pointer(x), &Type::Pointer(y)) => {
                let is_simple = self.is_ordinal(x) || self.is_string(x);
                !self.is_class(a)
                    && !self.is_class(b)
                    && (x == y || is_simple && self.is_same(x, y))
            }

            (x @ Type::String { .. }, y) => x == y,
            _ => self.is_ordinal(a) && self.compatible(a, b) && self.bounds(a) == self.bounds(b),
        }
    }

    /// Whether two types are sets that one operator can take.
    pub(crate) fn sets_compatible(&self, a: TypeId, b: TypeId) -> bool {
        let (&Type::Set { element: x, packed: p }, &Type::Set { element: y, packed: q }) =
            (&self[a], &self[b])
        else {
            return false;
        };
        let is_literal = self.is_set_literal(a) || self.is_set_literal(b);
        (self.compatible(x, y) || a == TypeId::EMPTY_SET || b == TypeId::EMPTY_SET)
            && (p == q || is_literal || !self.rules.standard_types)
    }

    /// Whether `nil` is a value of the type.
    pub(crate) fn is_reference(&self, ty: TypeId) -> bool {
        match self[ty] {
            Type::Pointer(_) | Type::Nil | Type::Counted => true,
            Type::DynamicArray { .. } | Type::Routine(_) => self.rules.extensions,
            _ => false,
        }
    }

    /// Whether an array may be passed for a conformant or open one.
    pub(crate) fn conforms(&self, actual: TypeId, formal: TypeId) -> bool {
        match (&self[actual], &self[formal]) {
            (
                &Type::Array { index, element, packed }
                | &Type::Conformant { index, element, packed },
                &Type::Conformant { index: bounds, element: component, packed: must_be_packed },
            ) => {
                self.compatible(index, bounds)
                    && packed == must_be_packed
                    && self.conforms(element, component)
            }
            (
                &Type::Array { element, .. }
                | &Type::DynamicArray { element }
                | &Type::OpenArray { element },
                &Type::OpenArray { element: component },
            ) => self.is_same(element, component),
            _ => self.is_same(actual, formal),
        }
    }

    /// Whether a routine with one signature can stand for a routine with the other.
    pub(crate) fn is_congruent(&self, a: &Signature, b: &Signature) -> bool {
        let results_agree = match (a.result, b.result) {
            (Some(a), Some(b)) => self.is_same(a, b),
            (a, b) => a == b,
        };
        results_agree
            && a.parameters.len() == b.parameters.len()
            && a.parameters.iter().zip(&b.parameters).all(|(a, b)| {
                a.mode == b.mode
                    && (a.section == b.section || !self.rules.standard_types)
                    && self.is_equivalent(a.ty, b.ty)
            })
    }

    /// Whether two parameters' types are the same, or are written alike in their lists.
    pub(crate) fn is_equivalent(&self, a: TypeId, b: TypeId) -> bool {
        match (&self[a], &self[b]) {
            _ if a == b => true,
            (Type::Routine(x), Type::Routine(y))
                if self.is_formal_routine(a) && self.is_formal_routine(b) =>
            {
                self.is_congruent(x, y)
            }
            (&Type::OpenArray { element: x }, &Type::OpenArray { element: y }) => {
                self.is_same(x, y)
            }
            (
                &Type::Conformant { index: i, element: x, packed: p },
                &Type::Conformant { index: j, element: y, packed: q },
            ) => p == q && self.is_same(i, j) && self.is_equivalent(x, y),
            _ => self.is_same(a, b),
        }
    }

    /// Whether a type is of the kind that a construct needs.
    pub(crate) fn is_kind(&self, id: TypeId, needs: Needs) -> bool {
        let ty = &self[id];
        let is_resizable = matches!(ty, Type::String { .. } | Type::DynamicArray { .. });
        let packed = match *ty {
            Type::Array { packed, .. } | Type::Conformant { packed, .. } => Some(packed),
            _ => None,
        };
        match needs {
            Needs::Ordinal => self.is_ordinal(id),
            Needs::Integer => self.is_integer(id),
            Needs::Real => self.precision(id).is_some(),
            Needs::Number => self.is_number(id),
            Needs::Text => self.is_textual(id),
            Needs::String => self.is_string(id),
            Needs::Resizable => is_resizable,
            Needs::Pointer => id != TypeId::UNKNOWN && self.is_reference(id),
            Needs::Record => matches!(ty, Type::Record(_)),
            Needs::Set => matches!(ty, Type::Set { .. }),
            Needs::File => self.is_file(id),
            Needs::TextFile => *ty == Type::Text,
            Needs::TypedFile => matches!(ty, Type::File { .. }),
            Needs::PackedArray => packed == Some(true),
            Needs::UnpackedArray => packed == Some(false),
            Needs::Collection => self.element(id).is_some() && !self.is_file(id),
            Needs::Printable => self.is_ordinal(id) || self.is_number(id) || self.is_textual(id),
            Needs::Class
            | Needs::Interface
            | Needs::Instance
            | Needs::Exception
            | Needs::Methods
            | Needs::SameSort => self.is_class(id),
        }
    }

    /// Whether a value of one type can be assigned to a variable of another.
    pub(crate) fn is_assignable(&self, from: TypeId, to: TypeId) -> bool {
        match self[to] {
            Type::Untyped => from == TypeId::UNKNOWN,
            _ if self.is_same(from, to) => !self.holds_file(to) || from == TypeId::UNKNOWN,
            Type::Real(_) => self.is_number(from),
            Type::String { .. } => self.is_textual(from),
            Type::Set { .. } => self.sets_compatible(from, to),
            Type::Array { .. } if self.char_count(to).is_some() => {
                self.char_count(from) == self.char_count(to)
                    || !self.rules.standard_types && self.is_textual(from)
            }
            _ if self.is_ordinal(to) => self.compatible(from, to),
            _ => from == TypeId::NIL && self.is_reference(to) || self.widens(from, to),
        }
    }

    /// Whether a variable of one type can be passed for a `var` parameter of another.
    pub(crate) fn fits_var(&self, actual: TypeId, formal: TypeId) -> bool {
        let is_short = |ty| matches!(self[ty], Type::String { capacity: Some(_) });
        self.conforms(actual, formal)
            || is_short(actual) && is_short(formal)
            || formal == TypeId::UNTYPED
            || formal == TypeId::UNTYPED_FILE && matches!(self[actual], Type::File { .. })
            || self.is_plain_pointer(actual)
                && self.is_plain_pointer(formal)
                && self.widens(actual, formal)
            || matches!(self[formal], Type::Record(_)) && self.distance(actual, formal).is_some()
    }
}
