//! Checks calls of predefined functions, and of the procedures with a fixed signature. `calls` and
//! `statements` come here when a name is an entry of `predefined`.

use super::calls::{CallSite, CheckedCall};
use super::predefined::{Accepts, Entry, Function, Predefined, Procedure};
use super::{Checker, fold};
use crate::Span;
use crate::checked::{
    Argument, BinaryOperator, Builtin, Call, Callee, Expression, ExpressionKind, Place, Type,
    TypeId, Value, VariableId,
};
use crate::diagnostic::{Cause, Count, Needs};
use crate::syntax::{self, ExpressionKind as Syntax};

/// The routines whose result depends on the size or sign of an integer's type.
const SHOW_BITS: [Builtin; 5] =
    [Builtin::IntToStr, Builtin::IntToHex, Builtin::BinStr, Builtin::OctStr, Builtin::HexStr];

impl Checker<'_> {
    pub(super) fn builtin_call(
        &self,
        builtin: Builtin,
        arguments: Vec<Argument>,
        span: Span,
    ) -> Call {
        let checks_io = self.tokens.switches_at(span).checks_io;
        Call { callee: Callee::Builtin(builtin), arguments, checks_io }
    }

    pub(super) fn builtin_value(
        &self,
        builtin: Builtin,
        values: impl IntoIterator<Item = Expression>,
        ty: TypeId,
        span: Span,
    ) -> Expression {
        let arguments: Vec<_> = values.into_iter().map(Argument::Value).collect();
        let is_unknown =
            arguments.iter().any(|a| matches!(a, Argument::Value(v) if v.is_unknown()));
        let call = ExpressionKind::Call(self.builtin_call(builtin, arguments, span));
        call.typed(if is_unknown { TypeId::UNKNOWN } else { ty }, span)
    }

    /// Checks that a call has from `least` to `most` arguments.
    pub(super) fn check_arity(&mut self, site: CallSite, least: usize, most: usize) -> Option<()> {
        self.check_count(site, Count { least, most }, Span::default())
    }

    pub(super) fn builtin_function(&mut self, entry: &Entry, site: CallSite) -> Expression {
        match entry.what {
            Predefined::Fixed(..) => {
                let called = self.fixed_call(entry, site);
                self.result(called, site)
            }
            Predefined::Function(function) => {
                self.generic_call(function, site).unwrap_or(Expression::unknown(site.span))
            }
            Predefined::Procedure(Procedure::Heap(Builtin::New)) if self.rules.extensions => {
                self.new_value(site).unwrap_or(Expression::unknown(site.span))
            }
            Predefined::Procedure(Procedure::Allocate(Builtin::GetMem)) => {
                self.allocated(site).unwrap_or(Expression::unknown(site.span))
            }
            _ => self.invalid(site.callee, Cause::NoValue { name: self.spell(site.callee) }),
        }
    }

    pub(super) fn fixed_call(&mut self, entry: &Entry, site: CallSite) -> CheckedCall {
        let Predefined::Fixed(builtin, least, accepts, result) = entry.what else { return None };
        if let (Builtin::HexStr, [pointer]) = (builtin, site.arguments) {
            let pointer = self.value_for(&pointer.value, TypeId::POINTER, Span::default());
            let number = pointer.converted(crate::checked::Conversion::Pointer, TypeId::QWORD);
            let arguments = [number, self.integer(16, site.span)].map(Argument::Value);
            return Some((self.builtin_call(builtin, arguments.into(), site.span), result));
        }
        if let (Builtin::IntToHex, [number]) = (builtin, site.arguments) {
            let number = self.integer_argument(&number.value);
            let bits = self.types.bits(self.native_type(&number));
            let number = self.as_native(number);
            let arguments =
                [number, self.integer((bits / 4).into(), site.span)].map(Argument::Value);
            return Some((self.builtin_call(builtin, arguments.into(), site.span), result));
        }
        self.check_arity(site, least, accepts.len())?;
        let pairs = accepts.iter().zip(site.values());
        let arguments =
            pairs.map(|(&accepts, value)| match self.builtin_argument(accepts, value) {
                Argument::Value(number) if SHOW_BITS.contains(&builtin) => {
                    Argument::Value(self.as_native(number))
                }
                argument => argument,
            });
        let arguments: Vec<_> = arguments.collect();
        let result = result.map(|ty| match (builtin, arguments.first()) {
            (Builtin::RoundTo, Some(Argument::Value(value))) => self.real_type(&[value]),
            _ if ty == TypeId::EXTENDED => self.widest_real(),
            _ => ty,
        });
        Some((self.builtin_call(builtin, arguments, site.span), result))
    }

    fn builtin_argument(&mut self, accepts: Accepts, argument: &syntax::Expression) -> Argument {
        Argument::Value(match accepts {
            Accepts::Integer => self.integer_argument(argument),
            Accepts::Number => self.real_argument(argument),
            Accepts::Text => self.text_argument(argument),
            Accepts::Exactly(ty) => self.value_for(argument, ty, Span::default()),
            Accepts::Var(needs) => return Argument::Place(self.place_of_kind(argument, needs)),
        })
    }

    pub(super) fn integer_argument(&mut self, argument: &syntax::Expression) -> Expression {
        self.expression_of(argument, Needs::Integer)
    }

    /// An integer argument that may be left out.
    pub(super) fn integer_or(&mut self, site: CallSite, index: usize, default: i64) -> Expression {
        match site.values().nth(index) {
            Some(argument) => self.integer_argument(argument),
            None => self.integer(default, site.span),
        }
    }

    pub(super) fn real_argument(&mut self, argument: &syntax::Expression) -> Expression {
        let value = self.expression_of(argument, Needs::Number);
        let is_integer = self.types.is_integer(value.ty);
        if is_integer { self.fit_real(value, self.widest_real()) } else { value }
    }

    pub(super) fn text_argument(&mut self, argument: &syntax::Expression) -> Expression {
        let value = self.expression_of(argument, Needs::Text);
        if value.is_unknown() { value } else { self.fit_string(value, TypeId::LONG_STRING) }
    }

    fn generic_call(&mut self, function: Function, site: CallSite) -> Option<Expression> {
        // `swap(a, b)` means a procedure that the program should have declared.
        if function == Function::Swap && site.arguments.len() == 2 {
            let cause = Cause::UnknownName { name: self.spell(site.callee) };
            return Some(self.invalid(site.callee, cause));
        }
        let (least, most) = match function {
            Function::RandSeed => (0, 0),
            Function::AtEnd(_) | Function::Random => (0, 1),
            Function::Promoted(_, count) => (count, count),
            Function::Copy | Function::BoolToStr => (1, 3),
            Function::Concat => (1, usize::MAX),
            Function::Format => (2, 2),
            Function::Supports => (2, 3),
            _ => (1, 1),
        };
        self.check_arity(site, least, most)?;
        let span = site.span;
        let Some(first) = site.values().next() else {
            return Some(self.without_arguments(function, span));
        };
        Some(match function {
            Function::Arithmetic(builtin) => self.arithmetic(builtin, site),
            Function::ToInteger(builtin) => self.real_to_integer(builtin, site),
            Function::Ordinal(builtin) => self.on_ordinal(builtin, site),
            Function::AtEnd(builtin) => self.at_end(builtin, first, span),
            Function::Promoted(builtin, _) => self.promoted_call(builtin, site),
            Function::Case(builtin) => self.change_case(builtin, site),
            Function::Low | Function::High | Function::Length | Function::SizeOf => {
                self.size_or_bound(function, site)
            }
            Function::Hi | Function::Lo => self.hi_or_lo(function == Function::Hi, site),
            Function::Swap => self.swap(first, span),
            Function::BoolToStr => self.bool_to_str(site),
            Function::Copy => self.copy(site),
            Function::Concat => self.concat(site),
            Function::Assigned => self.assigned(first, span),
            Function::Format => self.format(site),
            Function::Addr => self.unary(syntax::Operator::At, first, span),
            Function::TypeInfo => self.type_info(first, span),
            Function::KeyOf => self.key_of(first, span),
            Function::PointerOf => self.pointer_of(first, span),
            Function::Default => self.default_of(first, span),
            Function::Supports => self.supports(site),
            Function::Random | Function::RandSeed => self.random(first, span),
        })
    }

    fn default_of(&mut self, ty: &syntax::Expression, span: Span) -> Expression {
        match self.operand(ty) {
            super::expressions::Operand::Type(ty) => self.default_value(ty, span),
            operand if operand.ty() == TypeId::UNKNOWN => Expression::unknown(span),
            _ => self.invalid(ty.span, Cause::UnnamedType),
        }
    }

    fn without_arguments(&mut self, function: Function, span: Span) -> Expression {
        match function {
            Function::AtEnd(builtin) => {
                let input = self.standard_file(VariableId::INPUT, span);
                self.file_function(builtin, input, TypeId::BOOLEAN, span)
            }
            Function::Random => self.builtin_value(Builtin::Random, [], TypeId::EXTENDED, span),
            _ => self.builtin_value(Builtin::Seed, [], TypeId::CARDINAL, span),
        }
    }

    pub(super) fn file_function(
        &self,
        builtin: Builtin,
        file: Place,
        ty: TypeId,
        span: Span,
    ) -> Expression {
        let call = self.builtin_call(builtin, vec![Argument::Place(file)], span);
        ExpressionKind::Call(call).typed(ty, span)
    }

    fn at_end(&mut self, builtin: Builtin, file: &syntax::Expression, span: Span) -> Expression {
        let needs = if builtin == Builtin::Eof { Needs::File } else { Needs::TextFile };
        let file = self.place_of_kind(file, needs);
        self.file_function(builtin, file, TypeId::BOOLEAN, span)
    }

    /// An array of characters as a string, and any other value as it is.
    fn array_as_string(&self, value: Expression) -> Expression {
        let is_array = self.types.char_count(value.ty).is_some() || self.types.is_pchar(value.ty);
        if is_array { self.fit_string(value, TypeId::LONG_STRING) } else { value }
    }

    fn change_case(&mut self, builtin: Builtin, site: CallSite) -> Expression {
        let value = self.expression_of(site.argument(0), Needs::Text);
        let value = self.array_as_string(value);
        let ty = self.types.host(value.ty);
        self.builtin_value(builtin, [value], ty, site.span)
    }

    /// `Low`, `High`, `Length` and `SizeOf`, which are constants if the type gives the answer.
    fn size_or_bound(&mut self, function: Function, site: CallSite) -> Expression {
        let (argument, span) = (site.argument(0), site.span);
        let operand = self.operand(argument);
        let ty = match &operand {
            super::expressions::Operand::Value(value) if self.types.is_integer(value.ty) => {
                self.native_type(value)
            }
            _ => operand.ty(),
        };
        if let super::expressions::Operand::Value(Expression {
            kind: ExpressionKind::Constant(Value::String(text)),
            ..
        }) = &operand
            && function == Function::SizeOf
        {
            return Expression::ordinal(text.len() as i64, TypeId::INT64, span);
        }
        let (is_high, is_length) = (function == Function::High, function == Function::Length);
        let bound = |checker: &Self, ordinal| {
            let (low, high) = checker.types.bounds(ordinal).unwrap_or_default();
            let number = if is_high { high } else { low };
            checker.ordinal(number, ordinal, span)
        };
        let number = match self.types[ty] {
            _ if ty == TypeId::UNKNOWN => return Expression::unknown(span),
            Type::OpenArray { element } if function == Function::SizeOf => {
                let value = self.value_of(operand, argument);
                let (length, each) =
                    (self.length_or_high(value, true, span), self.types.size_of(element));
                let each = self.integer(each.try_into().unwrap_or(i64::MAX), span);
                return self.step(length, BinaryOperator::Multiply, span, each, TypeId::WIDE);
            }
            _ if function == Function::SizeOf => self.types.size_of(ty),
            Type::Array { index, .. } if is_length => self.types.values(index),
            Type::Array { index, .. } => return bound(self, index),
            Type::Set { element, .. } if !is_length => return bound(self, element),
            _ if is_high && self.types.is_qword(ty) => {
                return Expression::whole(u64::MAX.into(), span);
            }
            _ if self.types.is_ordinal(ty) && !is_length => return bound(self, ty),
            _ if self.types.base(ty) == TypeId::CHAR => 1,
            Type::String { capacity: Some(capacity) } if is_high => capacity.into(),
            Type::String { capacity } if function == Function::Low => capacity.is_none().into(),
            Type::OpenArray { .. } | Type::DynamicArray { .. } if function == Function::Low => 0,
            _ => {
                let value = self.value_of(operand, argument);
                let value =
                    if self.types.is_pchar(ty) { self.array_as_string(value) } else { value };
                return self.length_or_high(value, is_length, span);
            }
        };
        let number = i64::try_from(number).unwrap_or(i64::MAX);
        match function {
            Function::Length | Function::SizeOf => Expression::ordinal(number, TypeId::INT64, span),
            _ => self.integer(number, span),
        }
    }

    /// The length of a string or of an open or dynamic array, or else its last index.
    pub(super) fn length_or_high(
        &mut self,
        value: Expression,
        is_length: bool,
        span: Span,
    ) -> Expression {
        let from_zero =
            matches!(self.types[value.ty], Type::OpenArray { .. } | Type::DynamicArray { .. });
        if !from_zero && !self.types.is_string(value.ty) {
            return self.wrong_kind(&value, Needs::Collection);
        }
        if let Some(Value::String(text)) = fold::evaluate(&value, &self.types, &mut 0) {
            return Expression::ordinal(text.len() as i64, TypeId::INT64, span);
        }
        let is_short = matches!(self.types[value.ty], Type::String { capacity: Some(_) });
        let ty = if is_short { TypeId::BYTE } else { TypeId::WIDE };
        let length = self.builtin_value(Builtin::Length, [value], ty, span);
        if is_length || !from_zero {
            return length;
        }
        self.step(length, BinaryOperator::Subtract, span, self.integer(1, span), TypeId::WIDE)
    }

    fn copy(&mut self, site: CallSite) -> Expression {
        let mut source = self.expression(site.argument(0));
        if self.types.is_textual(source.ty) {
            source = self.fit_string(source, TypeId::LONG_STRING);
        } else if !self.types.is_kind(source.ty, Needs::Resizable) {
            source = self.wrong_kind(&source, Needs::Resizable);
        }
        let (ty, first) = (source.ty, self.types.is_string(source.ty).into());
        let (index, count) =
            (self.integer_or(site, 1, first), self.integer_or(site, 2, i32::MAX.into()));
        self.builtin_value(Builtin::Copy, [source, index, count], ty, site.span)
    }

    fn concat(&mut self, site: CallSite) -> Expression {
        let mut joined = self.expression(site.argument(0));
        if let Type::DynamicArray { .. } = self.types[joined.ty] {
            let (ty, mut statements) = (joined.ty, Vec::new());
            let whole = self.store_in_new("joined", joined, &mut statements);
            for part in site.values().skip(1) {
                let part = self.value_for(part, ty, Span::default());
                statements.push(self.append(&whole, part));
            }
            return Expression { span: site.span, ..whole.load() }.after(statements);
        } else if !self.types.is_textual(joined.ty) {
            joined = self.wrong_kind(&joined, Needs::Text);
        } else if site.arguments.len() == 1 {
            joined = self.fit_string(joined, TypeId::LONG_STRING);
        }
        for argument in &site.arguments[1..] {
            let part = self.expression_of(&argument.value, Needs::Text);
            joined = self.binary(joined, syntax::Operator::Plus, site.callee, part);
        }
        Expression { span: site.span, ..joined }
    }

    fn bool_to_str(&mut self, site: CallSite) -> Expression {
        let truths = if site.arguments.len() == 3 { 1 } else { 2 };
        let values: Vec<_> = (site.arguments.iter().enumerate())
            .map(|(index, argument)| match index < truths {
                true => self.value_for(&argument.value, TypeId::BOOLEAN, Span::default()),
                false => self.text_argument(&argument.value),
            })
            .collect();
        self.builtin_value(Builtin::BoolToStr, values, TypeId::LONG_STRING, site.span)
    }

    fn assigned(&mut self, argument: &syntax::Expression, span: Span) -> Expression {
        let value = self.value_without_call(argument);
        if !self.types.is_kind(value.ty, Needs::Pointer) {
            return self.wrong_kind(&value, Needs::Pointer);
        }
        let nil = Expression::constant(Value::Nil, TypeId::NIL, span);
        self.step(value, BinaryOperator::NotEqual, span, nil, TypeId::BOOLEAN)
    }

    /// `Format` with an `array of const` that is a parameter.
    fn format_list(
        &mut self,
        mut values: Vec<Expression>,
        list: &syntax::Expression,
        span: Span,
    ) -> Expression {
        let list = self.expression(list);
        if list.is_unknown() {
            return list;
        } else if self.var_rec().is_none() || self.types.element(list.ty) != self.var_rec() {
            return self.invalid(list.span, Cause::FormatList);
        }
        values.push(list);
        self.support_value("FormatList", values, span)
    }

    fn format(&mut self, site: CallSite) -> Expression {
        let mut values = vec![self.text_argument(site.argument(0))];
        let list = site.argument(1);
        let members = match &list.kind {
            Syntax::Set(members) if members.iter().all(|member| member.last.is_none()) => members,
            Syntax::Set(_) => return self.invalid(list.span, Cause::FormatList),
            _ => return self.format_list(values, list, site.span),
        };
        for member in members {
            let mut value = self.expression(&member.first);
            if self.types.is_plain_pointer(value.ty) && !self.types.is_pchar(value.ty)
                || self.types.is_class(value.ty)
            {
                value = value
                    .cast_to(TypeId::POINTER)
                    .converted(crate::checked::Conversion::Pointer, TypeId::QWORD);
            } else if !self.types.is_kind(value.ty, Needs::Printable) {
                value = self.wrong_kind(&value, Needs::Printable);
            }
            values.push(self.array_as_string(self.as_native(value)));
        }
        self.builtin_value(Builtin::Format, values, TypeId::LONG_STRING, site.span)
    }
}
