//! Checks `read`, `write` and related procedures, and splits each call into calls that move one
//! value. `procedures` calls it.

use super::Checker;
use super::calls::CallSite;
use super::expressions::Operand;
use super::tables::types::Anonymous;
use crate::checked::{
    Argument, Builtin, Expression, Place, Statement, StatementKind, Type, TypeId, Value, VariableId,
};
use crate::diagnostic::{Cause, Count, Needs};
use crate::{Extension, Span, syntax};

impl Checker<'_> {
    pub(super) fn standard_file(&mut self, file: VariableId, span: Span) -> Place {
        self.require_in_heading(file, span);
        self.place_named(file, span)
    }

    pub(super) fn page(&mut self, site: CallSite) -> Option<Vec<Argument>> {
        self.check_arity(site, 0, 1)?;
        Some(vec![Argument::Place(match site.arguments {
            [file] => self.place_of_kind(&file.value, Needs::TextFile),
            _ => self.standard_file(VariableId::OUTPUT, site.callee),
        })])
    }

    /// `read`, `readln`, `write` or `writeln`.
    pub(super) fn read_or_write(
        &mut self,
        site: CallSite,
        writes: bool,
        ends_line: bool,
        out: &mut Vec<Statement>,
    ) -> Option<()> {
        let span = site.span;
        let mut first = site.arguments.first().map(|argument| self.operand(&argument.value));
        let (file, items) = match first.take_if(|operand| {
            self.types.is_file(operand.ty()) && site.arguments[0].format.is_empty()
        }) {
            Some(operand) => (self.place_of(operand, site.argument(0)), &site.arguments[1..]),
            // A first argument with an error may have been a file, so the others cannot be typed.
            None if first.as_ref().is_some_and(|operand| operand.ty() == TypeId::UNKNOWN) => {
                return self.skip_call(CallSite { arguments: &site.arguments[1..], ..site });
            }
            None if writes => (self.standard_file(VariableId::OUTPUT, site.callee), site.arguments),
            None => (self.standard_file(VariableId::INPUT, site.callee), site.arguments),
        };
        let file = if ends_line { self.require_kind(file, Needs::TextFile)? } else { file };
        if items.is_empty() && !ends_line && !self.rules.extensions {
            let (found, name) = (site.arguments.len(), self.spell(site.callee));
            let expected = Count { least: found + 1, most: usize::MAX };
            self.error(span, Cause::ArgumentCount { name, expected, found });
        }
        if ends_line {
            self.check_parentheses(site);
        }
        self.with_alias(file, span, out, |checker, file, out| {
            for item in items {
                let operand = first.take().unwrap_or_else(|| checker.operand(&item.value));
                out.push(match writes {
                    true => checker.write_item(file.clone(), operand, item, span),
                    false => checker.read_item(file.clone(), operand, item, span),
                });
            }
            if ends_line {
                let builtin = if writes { Builtin::WriteLine } else { Builtin::ReadLine };
                let arguments = vec![Argument::Place(file.clone())];
                out.push(checker.builtin_statement(builtin, arguments, span));
            }
        });
        Some(())
    }

    fn refuse_width(&mut self, item: &syntax::Argument) {
        if let Some(width) = item.format.first() {
            self.error(width.span, Cause::MisplacedWidth);
        }
    }

    fn read_item(
        &mut self,
        file: Place,
        operand: Operand,
        item: &syntax::Argument,
        span: Span,
    ) -> Statement {
        self.refuse_width(item);
        let target = self.place_of(operand, &item.value);
        self.note_change(&target);
        let (ty, at) = (target.ty, target.span);
        let host = self.types.host(ty);
        let is_typed = matches!(self.types[file.ty], Type::File { .. });
        let builtin = if is_typed { Builtin::ReadComponent } else { Builtin::ReadText };
        let read = match (&self.types[file.ty], &self.types[host]) {
            (&Type::File { element, .. }, _) => element,
            // Free Pascal refuses a minus sign for an unsigned type.
            _ if self.is_large(ty) => TypeId::QWORD,
            (_, Type::Integer { low: 0, .. }) if ty == host => ty,
            (_, Type::Integer { .. }) => self.arithmetic_type(),
            (_, Type::Real(_) | Type::Char | Type::String { .. }) => host,
            (_, Type::Enumeration(_)) => {
                self.allows(Extension::EnumerationText, at);
                host
            }
            _ if self.types.char_count(ty).is_some() && self.rules.extensions => {
                self.string_within(ty, 0)
            }
            _ if ty == TypeId::UNKNOWN => ty,
            _ => self.invalid_type(at, Cause::Unreadable { ty: self.types.describe(ty) }),
        };
        let declared = self.declaration_of(&file);
        let mut value = Expression { span: at, ..self.file_function(builtin, file, read, span) };
        // An array of characters that is indexed from 0 ends with a `#0`.
        if let Type::Array { index, .. } = self.types[ty]
            && self.types.is_string(read)
            && matches!(self.types.bounds(index), Some((0, _)))
        {
            let shorter = self.string_within(ty, 1);
            value = self.fit_string(value, shorter);
        }
        let value = self.coerce(value, ty, declared);
        StatementKind::Assign { target, value }.at(span)
    }

    /// The type of a string that has so many fewer characters than an array.
    fn string_within(&mut self, array: TypeId, fewer: u64) -> TypeId {
        match u8::try_from(self.types.char_count(array).unwrap_or_default().saturating_sub(fewer)) {
            Ok(count) => self.types.intern(Anonymous::ShortString(count)),
            Err(_) => TypeId::LONG_STRING,
        }
    }

    fn write_item(
        &mut self,
        file: Place,
        operand: Operand,
        item: &syntax::Argument,
        span: Span,
    ) -> Statement {
        let value = self.value_of(operand, &item.value);
        let (builtin, values) = match self.types[file.ty] {
            Type::File { element, .. } => {
                self.refuse_width(item);
                let value = self.coerce(value, element, self.declaration_of(&file));
                (Builtin::WriteComponent, vec![value])
            }
            _ => (Builtin::WriteText, self.formatted(value, &item.format)),
        };
        let arguments =
            std::iter::once(Argument::Place(file)).chain(values.into_iter().map(Argument::Value));
        self.builtin_statement(builtin, arguments.collect(), span)
    }

    /// A value to be written, then its width and its decimals if it has them.
    fn formatted(&mut self, value: Expression, format: &[syntax::Expression]) -> Vec<Expression> {
        let value = if self.types.is_pchar(value.ty) {
            self.fit_string(value, TypeId::LONG_STRING)
        } else {
            self.as_computed(value)
        };
        match (&self.types[self.types.host(value.ty)], format) {
            _ if value.is_unknown() => {}
            _ if !self.types.is_kind(value.ty, Needs::Printable) => {
                self.error(value.span, Cause::Unwritable { ty: self.type_of(&value) });
            }
            (Type::Real(_), _) => {}
            (_, [_, decimals]) => {
                self.error(decimals.span, Cause::MisplacedDecimals { ty: self.type_of(&value) })
            }
            (Type::Enumeration(_), _) => _ = self.allows(Extension::EnumerationText, value.span),
            _ => {}
        }
        let format = format.iter().map(|number| self.integer_argument(number));
        std::iter::once(value).chain(format).collect()
    }

    /// `WriteStr(target, values)`.
    pub(super) fn write_str(&mut self, site: CallSite, out: &mut Vec<Statement>) -> Option<()> {
        let [target, items @ ..] = site.arguments else {
            return self.check_arity(site, 1, usize::MAX);
        };
        let (span, long) = (site.span, TypeId::LONG_STRING);
        let mut text = Expression::constant(Value::String(Vec::new()), long, span);
        for item in items {
            let value = self.expression(&item.value);
            let is_text = self.types.is_textual(value.ty);
            let value = if is_text { self.fit_string(value, long) } else { value };
            let mut values = self.formatted(value, &item.format);
            let part = match (is_text, values.len()) {
                (true, 1) => values.remove(0),
                (true, _) => self.builtin_value(Builtin::PadLeft, values, long, span),
                (false, _) => self.builtin_value(Builtin::Str, values, long, span),
            };
            text = self.binary(text, syntax::Operator::Plus, span, part);
        }
        self.refuse_width(target);
        let target = self.place_of_kind(&target.value, Needs::String);
        let value = self.coerce(text, target.ty, Span::default());
        out.push(StatementKind::Assign { target, value }.at(span));
        Some(())
    }

    /// `Str(value:width:decimals, target)`.
    pub(super) fn str(&mut self, site: CallSite, out: &mut Vec<Statement>) -> Option<()> {
        let [item, target] = site.arguments else { return self.check_arity(site, 2, 2) };
        self.refuse_width(target);
        let mut value = self.expression(&item.value);
        if self.types.is_textual(value.ty) {
            value = self.wrong_kind(&value, Needs::Number);
        }
        let values = self.formatted(value, &item.format);
        let target = self.place_of_kind(&target.value, Needs::String);
        let text = self.builtin_value(Builtin::Str, values, TypeId::LONG_STRING, site.span);
        let value = self.coerce(text, target.ty, Span::default());
        out.push(StatementKind::Assign { target, value }.at(site.span));
        Some(())
    }
}
