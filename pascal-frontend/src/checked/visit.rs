//! A walk over every id in the checked tree, with which the checker finds and drops what a program
//! does not use.

use super::{
    Argument, Call, Callee, Expression, ExpressionKind, FieldList, Place, PlaceKind, Routine,
    RoutineId, Statement, StatementKind, Type, TypeId, Value, Variable, VariableId,
};

/// Sees, and may change, each id that a node holds.
pub(crate) trait Visitor {
    fn routine_id(&mut self, id: &mut RoutineId);
    fn variable_id(&mut self, id: &mut VariableId);
    fn type_id(&mut self, id: &mut TypeId);

    /// All but its `locals`, which may be unused.
    fn routine(&mut self, routine: &mut Routine) {
        routine.parent.iter_mut().for_each(|id| self.routine_id(id));
        for id in routine.parameters.iter_mut().chain(&mut routine.result) {
            self.variable_id(id);
        }
        self.statements(&mut routine.body);
    }

    fn variable(&mut self, variable: &mut Variable) {
        self.type_id(&mut variable.ty);
        self.routine_id(&mut variable.routine);
        variable.initial.iter_mut().for_each(|value| self.value(value));
    }

    fn ty(&mut self, ty: &mut Type) {
        match ty {
            Type::Array { index, element, .. } | Type::Conformant { index, element, .. } => {
                self.type_id(index);
                self.type_id(element);
            }
            Type::Subrange { host: inner, .. }
            | Type::OpenArray { element: inner }
            | Type::DynamicArray { element: inner }
            | Type::Set { element: inner, .. }
            | Type::File { element: inner, .. }
            | Type::Pointer(inner) => self.type_id(inner),
            Type::Record(record) => {
                record.fields.iter_mut().for_each(|field| self.type_id(&mut field.ty));
                self.tags(&mut record.layout);
            }
            Type::Routine(signature) => {
                let parameters = signature.parameters.iter_mut().map(|it| &mut it.ty);
                parameters.chain(&mut signature.result).for_each(|id| self.type_id(id));
            }
            Type::Integer { .. }
            | Type::Boolean
            | Type::Char
            | Type::Enumeration(_)
            | Type::Real(_)
            | Type::String { .. }
            | Type::Text
            | Type::Nil
            | Type::Untyped
            | Type::Counted => {}
        }
    }

    fn tags(&mut self, list: &mut FieldList) {
        if let Some(part) = &mut list.variant_part {
            self.type_id(&mut part.tag_type);
            part.variants.iter_mut().for_each(|variant| self.tags(&mut variant.fields));
        }
    }

    fn value(&mut self, value: &mut Value) {
        match value {
            Value::Array(values) => values.iter_mut().for_each(|value| self.value(value)),
            Value::Record(fields) => fields.iter_mut().for_each(|(_, value)| self.value(value)),
            Value::Routine(id) => self.routine_id(id),
            Value::Address(id) => self.variable_id(id),
            _ => {}
        }
    }

    fn statements(&mut self, statements: &mut [Statement]) {
        for statement in statements {
            self.statement(&mut statement.kind);
        }
    }

    fn statement(&mut self, statement: &mut StatementKind) {
        match statement {
            StatementKind::Assign { target, value } => {
                self.place(target);
                self.expression(value);
            }
            StatementKind::Call(call) => self.call(call),
            StatementKind::If { branches, otherwise } => {
                for branch in branches {
                    self.expression(&mut branch.condition);
                    self.statements(&mut branch.body);
                }
                self.statements(otherwise);
            }
            StatementKind::Case { selector, arms, otherwise } => {
                self.expression(selector);
                for body in arms.iter_mut().map(|arm| &mut arm.body).chain(otherwise) {
                    self.statements(body);
                }
            }
            StatementKind::While { condition, body }
            | StatementKind::Repeat { body, until: condition } => {
                self.expression(condition);
                self.statements(body);
            }
            StatementKind::For { variable, first, last, body, .. } => {
                self.variable_id(variable);
                self.expression(first);
                self.expression(last);
                self.statements(body);
            }
            StatementKind::With { alias, place, body } => {
                self.variable_id(alias);
                self.place(place);
                self.statements(body);
            }
            StatementKind::Try { body, caught, handler } => {
                self.variable_id(caught);
                self.statements(body);
                self.statements(handler);
            }
            StatementKind::Finally { body, cleanup } => {
                self.statements(body);
                self.statements(cleanup);
            }
            StatementKind::Label(_)
            | StatementKind::Goto(_)
            | StatementKind::Break
            | StatementKind::Continue
            | StatementKind::Exit => {}
        }
    }

    fn expression(&mut self, expression: &mut Expression) {
        self.type_id(&mut expression.ty);
        match &mut expression.kind {
            ExpressionKind::Constant(value) => self.value(value),
            ExpressionKind::Load(place) | ExpressionKind::Address(place) => self.place(place),
            ExpressionKind::Convert(_, inner) | ExpressionKind::Unary(_, inner) => {
                self.expression(inner)
            }
            ExpressionKind::Chain { first, steps } => {
                self.expression(first);
                for step in steps {
                    self.type_id(&mut step.ty);
                    self.expression(&mut step.operand);
                }
            }
            ExpressionKind::Call(call) => self.call(call),
            ExpressionKind::Set(members) => {
                for member in members {
                    self.expression(&mut member.first);
                    member.last.iter_mut().for_each(|last| self.expression(last));
                }
            }
            ExpressionKind::Array(elements) => {
                elements.iter_mut().for_each(|element| self.expression(element))
            }
            ExpressionKind::Bound { array, .. } => self.variable_id(array),
            ExpressionKind::Routine(id) => self.routine_id(id),
            ExpressionKind::Sequence(statements, value) => {
                self.statements(statements);
                self.expression(value);
            }
        }
    }

    fn call(&mut self, call: &mut Call) {
        match &mut call.callee {
            Callee::Routine(id) => self.routine_id(id),
            Callee::Value(value) => self.expression(value),
            Callee::Builtin(_) => {}
        }
        for argument in &mut call.arguments {
            match argument {
                Argument::Value(value) => self.expression(value),
                Argument::Place(place) => self.place(place),
            }
        }
    }

    fn place(&mut self, place: &mut Place) {
        self.type_id(&mut place.ty);
        match &mut place.kind {
            PlaceKind::Variable(id) => self.variable_id(id),
            PlaceKind::Field(inner, _) | PlaceKind::Buffer(inner) => self.place(inner),
            PlaceKind::Index(array, index) => {
                self.place(array);
                self.expression(index);
            }
            PlaceKind::Target(value) | PlaceKind::Temporary(value) => self.expression(value),
        }
    }
}
