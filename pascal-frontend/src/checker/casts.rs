//! Checks what treats a value as one of another type: `is` and `as`, the casts of pointers, objects
//! and variables, and the implicit conversions among pointers, classes and interfaces.

use super::Checker;
use super::expressions::Operand;
use super::tables::structures::StructureId;
use super::tables::types::Anonymous;
use crate::Span;
use crate::checked::{
    BinaryOperator, Builtin, Conversion, Expression, ExpressionKind, Place, PlaceKind, Statement,
    Type, TypeId, Value,
};
use crate::diagnostic::{Cause, Needs};
use crate::syntax::{self, ExpressionKind as Syntax, Operator, StructureKind as Kind};

impl Expression {
    /// A pointer as one of another type.
    pub(super) fn cast_to(self, ty: TypeId) -> Self {
        match self.kind {
            _ if self.ty == ty || self.is_unknown() => self,
            ExpressionKind::Constant(Value::Nil | Value::Address(_)) => Self { ty, ..self },
            _ => self.converted(Conversion::Pointer, ty),
        }
    }

    /// The value, once the statements have run.
    pub(super) fn after(self, statements: Vec<Statement>) -> Self {
        if statements.is_empty() || self.is_unknown() {
            return self;
        }
        Self {
            ty: self.ty,
            span: self.span,
            kind: ExpressionKind::Sequence(statements, Box::new(self)),
        }
    }

    /// A place that holds the value for a moment.
    pub(super) fn held(self) -> Place {
        Place { ty: self.ty, span: self.span, kind: PlaceKind::Temporary(Box::new(self)) }
    }
}

impl Checker<'_> {
    pub(super) fn address_of(&mut self, place: Place) -> Expression {
        let (ty, span) = (self.types.intern(Anonymous::Pointer(place.ty)), place.span);
        match place.kind {
            PlaceKind::Target(pointer) if place.ty == TypeId::UNTYPED => pointer.cast_to(ty),
            _ => ExpressionKind::Address(Box::new(place)).typed(ty, span),
        }
    }

    /// The same storage as a variable of another type.
    pub(super) fn cast_place(&mut self, place: Place, ty: TypeId) -> Place {
        if place.ty == TypeId::UNKNOWN || self.types.is_same(place.ty, ty) {
            return Place { ty, ..place };
        }
        let pointer = self.types.intern(Anonymous::Pointer(ty));
        let address = self.address_of(place).cast_to(pointer);
        self.target_of(address)
    }

    /// `ty(written)`, where that may be a variable.
    pub(super) fn cast_written(
        &mut self,
        ty: TypeId,
        written: &syntax::Expression,
        span: Span,
    ) -> Expression {
        if matches!(
            (&self.types[ty], &written.kind),
            (Type::DynamicArray { .. }, syntax::ExpressionKind::Set(_))
        ) {
            return Expression { span, ..self.value_for(written, ty, Span::default()) };
        }
        let operand = self.operand(written);
        self.cast_operand(ty, operand, written, span)
    }

    fn cast_operand(
        &mut self,
        ty: TypeId,
        operand: Operand,
        written: &syntax::Expression,
        span: Span,
    ) -> Expression {
        let from = operand.ty();
        let is_structure =
            |ty| matches!(self.types[ty], Type::Record(_) | Type::Array { .. } | Type::Set { .. });
        let takes_bytes = self.rules.extensions
            && ty != TypeId::UNKNOWN
            && from != TypeId::UNKNOWN
            && self.conversion_operator(from, ty, true).is_none()
            && !self.types.is_assignable(from, ty)
            && (is_structure(ty) || is_structure(from))
            && !self.types.is_string(ty)
            && (self.types.size_of(from) == self.types.size_of(ty)
                || self.types.distance(ty, from).is_some());
        let value = match operand {
            Operand::Place(place) if from == TypeId::UNTYPED || takes_bytes => {
                return Expression { span, ..self.cast_place(place, ty).load() };
            }
            Operand::Value(value) if takes_bytes => {
                return Expression { span, ..self.cast_place(value.held(), ty).load() };
            }
            Operand::Place(place)
                if self.rules.extensions
                    && matches!(self.types[ty], Type::Routine(_) | Type::Pointer(_)) =>
            {
                self.read(place)
            }
            operand => self.value_of(operand, written),
        };
        self.cast(ty, value, span)
    }

    /// The variable that a cast such as `byte(c)` stands for, where one is needed.
    pub(super) fn cast_as_place(
        &mut self,
        value: &Expression,
        written: &syntax::Expression,
    ) -> Option<Place> {
        let Syntax::Call(callee, _) = &written.kind else { return None };
        if !matches!(self.named(callee), Some((super::tables::scopes::Meaning::Type(_), _))) {
            return None;
        }
        let inner = match &value.kind {
            ExpressionKind::Convert(
                Conversion::Wrap | Conversion::Range | Conversion::Pointer,
                inner,
            ) => inner,
            _ => value,
        };
        let ExpressionKind::Load(place) = &inner.kind else { return None };
        let is_counted = |ty| self.types[ty] == Type::Counted;
        if self.types.size_of(place.ty) != self.types.size_of(value.ty)
            || is_counted(place.ty) != is_counted(value.ty)
        {
            return None;
        }
        if self.variables.path(place, &self.types).root.is_some() {
            self.note_change(place);
        }
        Some(Place { span: value.span, ..self.cast_place(Place::clone(place), value.ty) })
    }

    /// A cast to or from a pointer, a class or an interface, if there is one.
    pub(super) fn cast_reference(&mut self, ty: TypeId, value: &Expression) -> Option<Expression> {
        if !self.types.is_reference(ty) && !self.types.is_reference(value.ty) {
            return None;
        }
        let value = value.clone();
        Some(match (&self.types[value.ty], &self.types[ty]) {
            (Type::Pointer(_) | Type::Nil | Type::Counted | Type::Routine(_), Type::Pointer(_))
            | (Type::Pointer(_) | Type::Routine(_), Type::Routine(_))
                if !self.types.is_method(ty) && !self.types.is_method(value.ty) =>
            {
                value.cast_to(ty)
            }
            (Type::Pointer(_) | Type::Counted, Type::Counted) => {
                self.as_interface(value, self.structures.of(ty)?)
            }
            (
                Type::Pointer(_) | Type::Nil | Type::Routine(_),
                Type::Integer { .. } | Type::Char,
            ) => value.converted(Conversion::Pointer, ty),
            (_, Type::Pointer(_)) if self.types.is_integer(value.ty) => {
                self.integer_as_pointer(value, ty)
            }
            (Type::String { .. }, Type::Pointer(_)) => self.characters_of(value).cast_to(ty),
            (Type::DynamicArray { .. }, Type::Pointer(_)) => value.cast_to(ty),
            (&Type::Pointer(TypeId::UNTYPED), Type::String { .. }) => {
                self.fit_string(value.cast_to(TypeId::PCHAR), ty)
            }
            _ => return None,
        })
    }

    /// A number is no address here, so `PByte(PtrUInt(p) + n)` becomes a step of `n` bytes from `p`.
    fn integer_as_pointer(&mut self, number: Expression, ty: TypeId) -> Expression {
        use BinaryOperator::{Add, Offset, Subtract};
        let (first, steps) = match &number.kind {
            ExpressionKind::Chain { first, steps } => (&**first, &steps[..]),
            _ => (&number, &[][..]),
        };
        match &first.kind {
            ExpressionKind::Convert(Conversion::Pointer, start)
                if self.types.is_plain_pointer(start.ty)
                    && steps.iter().all(|it| matches!(it.operator, Add | Subtract)) =>
            {
                let mut pointer = Expression::clone(start).cast_to(TypeId::POINTER);
                for step in steps {
                    let sign = if step.operator == Add { Operator::Plus } else { Operator::Minus };
                    let bytes = self.apply_unary(sign, step.operand.clone(), step.span);
                    pointer = self.step(pointer, Offset, step.span, bytes, TypeId::POINTER);
                }
                pointer.cast_to(ty)
            }
            _ => number.converted(Conversion::Pointer, ty),
        }
    }

    /// `PChar(text)`. Only through that of a global, a local or a field can the string be changed.
    fn characters_of(&mut self, text: Expression) -> Expression {
        use crate::checked::{Mode, VariableKind};
        let span = text.span;
        let is_lasting = |place: &Place| {
            let path = self.variables.path(place, &self.types);
            let kind = path.root.map(|root| self.variables[root].kind);
            !path.is_temporary
                && !matches!(kind, Some(VariableKind::Parameter(Mode::Value | Mode::Const)))
        };
        match text.kind {
            ExpressionKind::Load(place) if is_lasting(&place) => {
                let first = self.element(*place, self.integer(1, span), span);
                self.address_of(first)
            }
            ExpressionKind::Constant(_) => Expression { ty: TypeId::PCHAR, ..text },
            _ => text.converted(Conversion::Pointer, TypeId::PCHAR),
        }
    }

    /// A value that only its being a constant or an address makes fit for a pointer type: `@x` is
    /// untyped, and a literal or an array of characters is a `PChar`.
    pub(super) fn as_pointer(&mut self, value: &Expression, ty: TypeId) -> Option<Expression> {
        if !self.rules.extensions || !self.types.is_plain_pointer(ty) {
            return None;
        }
        let is_pchar = self.types.is_pchar(ty);
        Some(match &value.kind {
            ExpressionKind::Address(_) => value.clone().cast_to(ty),
            ExpressionKind::Routine(_) if self.types.is_untyped_pointer(ty) => {
                value.clone().cast_to(ty)
            }
            ExpressionKind::Constant(_) if is_pchar && self.types.is_textual(value.ty) => {
                Expression { ty, ..self.fit_string(value.clone(), TypeId::LONG_STRING) }
            }
            ExpressionKind::Load(place)
                if is_pchar && self.types.char_count(value.ty).is_some() =>
            {
                self.address_of(Place::clone(place)).cast_to(ty)
            }
            _ => return None,
        })
    }

    /// A pointer, an object or an interface as one of a type that it can be assigned to.
    pub(super) fn fit_reference(&mut self, value: Expression, ty: TypeId) -> Expression {
        match (&self.types[value.ty], &self.types[ty], self.structures.of(ty)) {
            _ if self.types.is_same(value.ty, ty) => value,
            (Type::Counted, Type::Counted, _) => Expression { ty, ..value },
            (_, Type::Counted, Some(id)) => self.as_interface(value, id),
            (Type::Record(_), ..) => {
                let place = match value.kind {
                    ExpressionKind::Load(place) => *place,
                    _ => value.held(),
                };
                self.cast_place(place, ty).load()
            }
            _ => value.cast_to(ty),
        }
    }

    /// An object as a counted reference.
    pub(super) fn as_interface(&mut self, object: Expression, id: StructureId) -> Expression {
        let (span, ty) = (object.span, self.structures[id].ty);
        let is_counted = self
            .structures
            .root(Kind::Interface)
            .is_some_and(|root| self.structures.descends(id, root));
        let [acquire, release] = ["AcquireObject", "ReleaseObject"].map(|name| match is_counted {
            true => self.support_routine(name, span),
            false => Expression::constant(Value::Nil, TypeId::POINTER, span),
        });
        self.builtin_value(
            Builtin::Reference,
            [object.cast_to(TypeId::POINTER), acquire, release],
            ty,
            span,
        )
    }

    /// `object is class` or `object as class`, where either may be an interface.
    pub(super) fn test_class(
        &mut self,
        object: Expression,
        operator: Operator,
        class: Expression,
    ) -> Expression {
        let span = object.span.to(class.span);
        let Some(actual) =
            self.structures.of(object.ty).filter(|&id| self.types.is_class(self.structures[id].ty))
        else {
            return self.wrong_kind(&object, Needs::Instance);
        };
        let Some(wanted) =
            self.structures.of(class.ty).filter(|&id| self.structures[id].class == class.ty)
        else {
            return self.wrong_kind(&class, Needs::Class);
        };
        if self.structures[actual].ty != object.ty {
            return self.wrong_kind(&object, Needs::Instance);
        }
        let (ty, object) = (self.structures[wanted].ty, object.cast_to(TypeId::POINTER));
        let are_related =
            self.structures.descends(actual, wanted) || self.structures.descends(wanted, actual);
        let value = match (self.structures[actual].kind, self.structures[wanted].kind) {
            (_, Kind::Interface) => {
                let number = self.integer(self.structures.number(wanted), span);
                if operator == Operator::Is {
                    return self.support_value("HasInterface", [object, number], span);
                }
                let name = Value::String(self.structures[wanted].name.clone().into_bytes());
                let name = Expression::constant(name, TypeId::LONG_STRING, span);
                let object = self.support_value("AsInterface", [object, number, name], span);
                self.as_interface(object, wanted)
            }
            (Kind::Class, _) if !are_related => {
                let [left, right] = [actual, wanted].map(|id| self.structures[id].name.clone());
                return self.invalid(span, Cause::Unrelated { left, right });
            }
            _ if operator == Operator::Is => {
                self.support_value("IsInstance", [object, class], span)
            }
            _ => self.support_value("AsInstance", [object, class], span).cast_to(ty),
        };
        Expression { span, ..value }
    }

    /// `p + n`, `p - n`, `p - q`, and the order of two pointers.
    pub(super) fn on_pointers(
        &mut self,
        left: Expression,
        operator: Operator,
        at: Span,
        right: Expression,
    ) -> Expression {
        let (ty, span) = (left.ty, left.span.to(right.span));
        if self.types.is_integer(ty) {
            return self.on_pointers(right, operator, at, left);
        }
        if self.types.is_integer(right.ty) {
            let count = self.apply_unary(operator, right, span);
            return Expression { span, ..self.step(left, BinaryOperator::Offset, at, count, ty) };
        }
        let size = self.types.size_of(self.target_of(left.clone()).ty).max(1) as i64;
        let [left, right] = [left, right].map(|it| it.converted(Conversion::Pointer, TypeId::WIDE));
        match self.binary(left, operator, at, right) {
            bytes if operator == Operator::Minus && size > 1 => {
                self.binary(bytes, Operator::Div, at, self.integer(size, at))
            }
            result => result,
        }
    }

    /// Whether [`Self::on_pointers`] applies.
    pub(super) fn is_pointer_arithmetic(
        &self,
        left: TypeId,
        operator: Operator,
        right: TypeId,
    ) -> bool {
        let is_pointer = |ty| self.rules.extensions && self.types.is_plain_pointer(ty);
        let is_integer = |ty| self.types.is_integer(ty);
        match operator {
            Operator::Plus => {
                is_pointer(left) && is_integer(right) || is_integer(left) && is_pointer(right)
            }
            Operator::Minus if is_integer(right) => is_pointer(left),
            Operator::Minus
            | Operator::Less
            | Operator::LessEqual
            | Operator::Greater
            | Operator::GreaterEqual => {
                is_pointer(left) && is_pointer(right) && self.types.is_assignable(left, right)
            }
            _ => false,
        }
    }
}
