//! Calls of the routines in the units `system` and `sysutils` that constructs such as `as`, a
//! constructor or an `array of const` turn into. They are found by name, exported or not.

use super::Checker;
use crate::Span;
use crate::checked::{
    Argument, Call, Callee, Expression, ExpressionKind, RoutineId, Signature, Statement,
    StatementKind, Type, TypeId, VariableId, VariableKind,
};
use crate::diagnostic::{Cause, Feature};
use crate::syntax::{self, StructureKind as Kind};

impl Checker<'_> {
    pub(super) fn support(&self, name: &str) -> Option<RoutineId> {
        self.routines.find_in_library(name)
    }

    fn support_call(
        &mut self,
        name: &str,
        values: impl IntoIterator<Item = Expression>,
        span: Span,
    ) -> Option<(Call, Option<TypeId>)> {
        let Some(id) = self.support(name) else {
            self.unsupported(span, Feature::Classes);
            return None;
        };
        Some(self.call_with(id, values))
    }

    /// A call with values that are checked already, and can be assigned to the parameters.
    pub(super) fn call_with(
        &mut self,
        id: RoutineId,
        values: impl IntoIterator<Item = Expression>,
    ) -> (Call, Option<TypeId>) {
        let signature = self.routines.heading(id).signature.clone();
        let pass = |(value, parameter): (Expression, &crate::checked::Parameter)| match value.kind {
            ExpressionKind::Load(place) if parameter.mode == crate::checked::Mode::Var => {
                Argument::Place(*place)
            }
            _ if parameter.mode == crate::checked::Mode::Var => Argument::Place(value.held()),
            _ if self.types.conforms(value.ty, parameter.ty) => Argument::Value(value),
            _ => Argument::Value(self.coerce(value, parameter.ty, Span::default())),
        };
        let arguments = values.into_iter().zip(&signature.parameters).map(pass).collect();
        (Call { callee: Callee::Routine(id), arguments, checks_io: true }, signature.result)
    }

    pub(super) fn support_value(
        &mut self,
        name: &str,
        values: impl IntoIterator<Item = Expression>,
        span: Span,
    ) -> Expression {
        match self.support_call(name, values, span) {
            Some((call, Some(ty))) => ExpressionKind::Call(call).typed(ty, span),
            _ => Expression::unknown(span),
        }
    }

    pub(super) fn support_statement(
        &mut self,
        name: &str,
        values: impl IntoIterator<Item = Expression>,
        span: Span,
    ) -> Statement {
        let call = self.support_call(name, values, span);
        call.map_or(StatementKind::Exit, |(call, _)| StatementKind::Call(call)).at(span)
    }

    pub(super) fn support_routine(&mut self, name: &str, span: Span) -> Expression {
        let Some(id) = self.support(name) else {
            return self.unsupported_value(span, Feature::Interfaces);
        };
        self.routine_as_value(id, span)
    }

    pub(super) fn routine_as_value(&mut self, id: RoutineId, span: Span) -> Expression {
        let signature = Signature::clone(&self.routines.heading(id).signature);
        ExpressionKind::Routine(id).typed(self.add_type(Type::Routine(signature), span), span)
    }

    /// A variable of the checker's own, which is set before it is read.
    pub(super) fn hidden_variable(&mut self, name: &str, ty: TypeId, span: Span) -> VariableId {
        let id = self.add_variable(name.to_owned(), span, ty, VariableKind::Local);
        self.variables.note_set(id);
        id
    }

    /// `Default(ty)`: a variable that nothing sets.
    pub(super) fn default_value(&mut self, ty: TypeId, span: Span) -> Expression {
        match self.types.bounds(ty) {
            Some(_) => Expression::ordinal(0, ty, span),
            None => {
                let id = self.hidden_variable("default", ty, span);
                self.place_named(id, span).load()
            }
        }
    }

    /// The type `TVarRec`, of which an `array of const` is an open array.
    pub(super) fn var_rec(&self) -> Option<TypeId> {
        self.structures
            .root(Kind::Record)
            .map(|id| &self.structures[id])
            .filter(|it| self.is_library(it.span))
            .map(|it| it.ty)
    }

    pub(super) fn var_rec_type(&self) -> TypeId {
        self.var_rec().unwrap_or(TypeId::UNKNOWN)
    }

    /// An element of an `array of const`.
    pub(super) fn constant_element(&mut self, written: &syntax::Expression) -> Expression {
        let value = self.expression(written);
        let value = self.as_computed(value);
        let (ty, span) = (value.ty, value.span);
        let name = match self.types[self.types.host(ty)] {
            _ if value.is_unknown() || Some(ty) == self.var_rec() => return value,
            Type::Integer { .. } => match self.native_type(&value) {
                TypeId::QWORD => "QwordVarRec",
                TypeId::INT64 => "Int64VarRec",
                _ => {
                    let number = self.cast(TypeId::LONGINT, value, span);
                    return self.support_value("IntegerVarRec", [number], span);
                }
            },
            Type::Enumeration(_) => {
                let number = self.cast(TypeId::LONGINT, value, span);
                return self.support_value("IntegerVarRec", [number], span);
            }
            Type::Boolean => "BooleanVarRec",
            Type::Char => "CharVarRec",
            Type::Real(_) => "RealVarRec",
            Type::String { capacity: Some(_) }
                if !matches!(value.kind, ExpressionKind::Constant(_)) =>
            {
                "ShortStringVarRec"
            }
            _ if self.types.is_pchar(ty) => "PCharVarRec",
            _ if self.types.is_textual(ty) => "StringVarRec",
            _ if self.structures.of_kind(ty, Kind::Class).is_some() => "ObjectVarRec",
            Type::Pointer(_) if self.types.is_class(ty) => "ClassVarRec",
            Type::Pointer(_) | Type::Nil => "PointerVarRec",
            Type::Routine(_) if matches!(value.kind, ExpressionKind::Routine(_)) => "PointerVarRec",
            _ => return self.invalid(span, Cause::NotConstElement { ty: self.type_of(&value) }),
        };
        self.support_value(name, [value], span)
    }
}
