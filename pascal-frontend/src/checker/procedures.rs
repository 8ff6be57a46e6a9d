//! Checks the predefined procedures that have no fixed signature, such as `new`, `Inc`, `Exit` and
//! `SetLength`. `statements` calls it.

use super::Checker;
use super::calls::CallSite;
use super::predefined::Procedure;
use crate::Span;
use crate::checked::{
    Argument, BinaryOperator, Builtin, Conversion, Expression, ExpressionKind, Place, SetMember,
    Statement, StatementKind, Type, TypeId, VariableKind,
};
use crate::diagnostic::{Cause, Needs};
use crate::syntax::{self, Operator};

impl Checker<'_> {
    pub(super) fn builtin_statement(
        &self,
        builtin: Builtin,
        arguments: Vec<Argument>,
        span: Span,
    ) -> Statement {
        StatementKind::Call(self.builtin_call(builtin, arguments, span)).at(span)
    }

    pub(super) fn procedure(
        &mut self,
        procedure: Procedure,
        site: CallSite,
        out: &mut Vec<Statement>,
    ) -> Option<()> {
        let (builtin, arguments) = match procedure {
            Procedure::Read { line } => return self.read_or_write(site, false, line, out),
            Procedure::Write { line } => return self.read_or_write(site, true, line, out),
            Procedure::WriteStr => return self.write_str(site, out),
            Procedure::Str => return self.str(site, out),
            Procedure::Step { up } => return self.increment(site, up, out),
            Procedure::Member { include } => return self.include(site, include, out),
            Procedure::Break => return self.jump_in_loop(site, StatementKind::Break, out),
            Procedure::Continue => return self.jump_in_loop(site, StatementKind::Continue, out),
            Procedure::Exit => return self.exit(site, out),
            Procedure::Allocate(builtin) => return self.allocate(builtin, site, out),
            Procedure::Block(builtin) => return self.block(builtin, site, out),
            Procedure::FreeAndNil => return self.free_and_nil(site, out),
            Procedure::Open(builtin) => (builtin, self.open_file(site)?),
            Procedure::Page => (Builtin::Page, self.page(site)?),
            Procedure::Val => (Builtin::Val, self.val(site)?),
            Procedure::Heap(builtin) => return self.heap(builtin, site, out),
            Procedure::Pack(builtin) => (builtin, self.pack(builtin, site)?),
            Procedure::SetLength => (Builtin::SetLength, self.set_length(site)?),
            Procedure::Insert => (Builtin::Insert, self.insert(site)?),
            Procedure::Delete => (Builtin::Delete, self.delete(site)?),
            Procedure::Move => (Builtin::Move, self.move_bytes(site)?),
            Procedure::FillChar => (Builtin::FillChar, self.fill_char(site)?),
        };
        out.push(self.builtin_statement(builtin, arguments, site.span));
        Some(())
    }

    /// Adds `target := change(target)`.
    pub(super) fn update(
        &mut self,
        target: Place,
        span: Span,
        out: &mut Vec<Statement>,
        change: impl FnOnce(&mut Self, Expression) -> Expression,
    ) {
        self.note_read(&target);
        self.note_change(&target);
        let declared = self.declaration_of(&target);
        self.with_alias(target, span, out, |checker, target, out| {
            let value = change(checker, target.clone().load());
            let value = checker.coerce(value, target.ty, declared);
            out.push(StatementKind::Assign { target: target.clone(), value }.at(span));
        });
    }

    fn increment(&mut self, site: CallSite, up: bool, out: &mut Vec<Statement>) -> Option<()> {
        self.check_arity(site, 1, 2)?;
        let (target, span) = (self.place(site.argument(0)), site.span);
        let amount = self.integer_or(site, 1, 1);
        let sign = if up { Operator::Plus } else { Operator::Minus };
        if self.rules.extensions && self.types.is_plain_pointer(target.ty)
            || self.is_large(target.ty)
        {
            self.update(target, span, out, |checker, value| {
                checker.binary(value, sign, site.callee, amount)
            });
            return Some(());
        }
        let word = if up { "inc" } else { "dec" };
        if !self.types.is_ordinal(target.ty)
            && self.overloaded(word, &[&target.clone().load()], span).is_some()
        {
            self.update(target, span, out, |checker, value| {
                checker.overloaded(word, &[&value], span).unwrap_or(value)
            });
            return Some(());
        }
        let target = self.require_kind(target, Needs::Ordinal)?;
        self.update(target, span, out, |checker, value| {
            checker.warn_of_order(&value, &amount);
            let ty = value.ty;
            let number = match checker.types.is_integer(ty) {
                true => value,
                false => value.converted(Conversion::Range, TypeId::WIDE),
            };
            let operator = if up { BinaryOperator::Add } else { BinaryOperator::Subtract };
            let sum = checker.step(number, operator, site.callee, amount, TypeId::WIDE);
            checker.fit_range(Expression { span, ..sum }, ty)
        });
        Some(())
    }

    fn include(&mut self, site: CallSite, include: bool, out: &mut Vec<Statement>) -> Option<()> {
        self.check_arity(site, 2, 2)?;
        let set = self.place_of_kind(site.argument(0), Needs::Set);
        let element = self.types.element(set.ty)?;
        let first = self.value_for(site.argument(1), element, self.declaration_of(&set));
        let member = self.set_of(vec![SetMember { first, last: None }], site.span);
        let operator = if include { Operator::Plus } else { Operator::Minus };
        self.update(set, site.span, out, |checker, set| {
            checker.binary(set, operator, site.callee, member)
        });
        Some(())
    }

    fn jump_in_loop(
        &mut self,
        site: CallSite,
        kind: StatementKind,
        out: &mut Vec<Statement>,
    ) -> Option<()> {
        self.check_arity(site, 0, 0)?;
        if !self.routines.is_in_loop() {
            let cause = Cause::OutsideLoop { name: self.spell(site.callee) };
            self.report_if_parsed(cause.at(site.span));
        }
        out.push(Statement { kind, span: site.span });
        Some(())
    }

    fn exit(&mut self, site: CallSite, out: &mut Vec<Statement>) -> Option<()> {
        let (span, result) = (site.span, self.routines[self.routines.current()].result);
        self.check_arity(site, 0, result.is_some().into())?;
        if let (Some(result), [argument]) = (result, site.arguments) {
            let target = self.place_named(result, span);
            let value = self.value_for(&argument.value, target.ty, self.declaration_of(&target));
            self.variables.note_set(result);
            out.push(StatementKind::Assign { target, value }.at(span));
        }
        if self.routines.current() == crate::checked::RoutineId::MAIN {
            out.extend(self.end_of_program(span));
        }
        out.push(StatementKind::Exit.at(span));
        Some(())
    }

    fn val(&mut self, site: CallSite) -> Option<Vec<Argument>> {
        self.check_arity(site, 2, 3)?;
        let text = self.text_argument(site.argument(0));
        let number = self.place_of_kind(site.argument(1), Needs::Number);
        let code = match site.arguments.get(2) {
            Some(code) => self.place_of_kind(&code.value, Needs::Integer),
            None => {
                let kind = VariableKind::Local;
                let code = self.add_variable("code".to_owned(), site.span, TypeId::LONGINT, kind);
                self.place_named(code, site.span)
            }
        };
        Some(vec![Argument::Value(text), Argument::Place(number), Argument::Place(code)])
    }

    /// `new` and `dispose`.
    fn heap(&mut self, builtin: Builtin, site: CallSite, out: &mut Vec<Statement>) -> Option<()> {
        self.check_arity(site, 1, usize::MAX)?;
        let written = site.argument(0);
        let (value, argument) = if builtin == Builtin::New {
            let place = self.changed_place(written);
            (place.clone().load(), Argument::Place(place))
        } else {
            let value = self.expression(written);
            (value.clone(), Argument::Value(value))
        };
        if let (true, [_, method]) = (self.points_to_object(value.ty), site.arguments) {
            self.heap_object(builtin, argument, &method.value, site.span, out);
            return Some(());
        }
        let arguments = self.heap_arguments(value, argument, site)?;
        out.push(self.builtin_statement(builtin, arguments, site.span));
        Some(())
    }

    /// The pointer, and then any tags.
    fn heap_arguments(
        &mut self,
        value: Expression,
        argument: Argument,
        site: CallSite,
    ) -> Option<Vec<Argument>> {
        let target = match self.types[value.ty] {
            Type::Pointer(target) if !self.types.is_class(value.ty) => target,
            Type::Nil if !value.is_unknown() && site.arguments.len() == 1 => {
                return Some(vec![argument]);
            }
            _ => {
                self.wrong_kind(&value, Needs::Pointer);
                return None;
            }
        };
        let mut part = match &self.types[target] {
            _ if target == TypeId::UNKNOWN => return None,
            Type::Record(record) if site.arguments.len() > 1 => record.layout.variant_part.clone(),
            _ => None,
        };
        let mut arguments = vec![argument];
        for tag in &site.arguments[1..] {
            let span = tag.value.span;
            let tag_type = part.as_ref().map(|part| part.tag_type);
            let (number, ty) =
                self.ordinal_constant(&tag.value, tag_type.filter(|&ty| ty != TypeId::UNKNOWN))?;
            if !tag.value.is_plain_constant() {
                self.allows(crate::Extension::ConstantExpression, span);
            }
            let mut variants = part.into_iter().flat_map(|part| part.variants);
            let Some(variant) =
                variants.find(|variant| variant.labels.iter().any(|label| label.contains(&number)))
            else {
                self.error(span, Cause::NoSuchVariant { value: self.types.spell(number, ty) });
                return None;
            };
            part = variant.fields.variant_part;
            arguments.push(Argument::Value(Expression::ordinal(number, ty, span)));
        }
        Some(arguments)
    }

    /// `pack(unpacked, index, packed)` and `unpack(packed, unpacked, index)`.
    fn pack(&mut self, builtin: Builtin, site: CallSite) -> Option<Vec<Argument>> {
        self.check_arity(site, 3, 3)?;
        let order = if builtin == Builtin::Pack { [0, 1, 2] } else { [1, 2, 0] };
        let [unpacked, index, packed] = order.map(|at| site.argument(at));
        let unpacked = self.place_of_kind(unpacked, Needs::UnpackedArray);
        let index = self.expression(index);
        let packed = self.place_of_kind(packed, Needs::PackedArray);
        let (Type::Array { index: index_type, element, .. }
        | Type::Conformant { index: index_type, element, .. }) = self.types[unpacked.ty]
        else {
            return None;
        };
        if !index.is_unknown() && !self.types.compatible(index.ty, index_type) {
            self.mismatch(&index, self.types.host(index_type), self.declaration_of(&unpacked));
        }
        let other = self.types.element(packed.ty)?;
        if !self.types.is_same(element, other) {
            let (expected, found) = (self.types.describe(element), self.types.describe(other));
            self.error(packed.span, Cause::PackElements { expected, found });
        } else if self.types.holds_file(element) {
            self.error(site.span, Cause::FileCopied);
        }
        let mut arguments =
            vec![Argument::Place(unpacked), Argument::Value(index), Argument::Place(packed)];
        arguments.rotate_right((builtin == Builtin::Unpack).into());
        Some(arguments)
    }

    fn set_length(&mut self, site: CallSite) -> Option<Vec<Argument>> {
        let Some(first) = site.arguments.first() else {
            return self.check_arity(site, 2, 2).and(None);
        };
        let target = self.place_of_kind(&first.value, Needs::Resizable);
        let inner = |&ty: &TypeId| {
            self.types.element(ty).filter(|&ty| matches!(self.types[ty], Type::DynamicArray { .. }))
        };
        let dimensions = match target.ty {
            TypeId::UNKNOWN => usize::MAX,
            ty => std::iter::successors(Some(ty), inner).count(),
        };
        self.check_arity(site, 2, dimensions.saturating_add(1))?;
        let lengths = site.values().skip(1).map(|n| Argument::Value(self.integer_argument(n)));
        Some(std::iter::once(Argument::Place(target)).chain(lengths).collect())
    }

    fn insert(&mut self, site: CallSite) -> Option<Vec<Argument>> {
        self.check_arity(site, 3, 3)?;
        let target = self.place_of_kind(site.argument(1), Needs::Resizable);
        let (written, declared) = (site.argument(0), self.declaration_of(&target));
        let part = match (&self.types[target.ty], &written.kind) {
            (Type::String { .. }, _) => self.text_argument(written),
            (&Type::DynamicArray { element }, kind)
                if !matches!(kind, syntax::ExpressionKind::Set(_)) =>
            {
                match self.expression(written) {
                    part if self.types.is_same(part.ty, target.ty) => part,
                    one => ExpressionKind::Array(vec![self.coerce(one, element, declared)])
                        .typed(target.ty, written.span),
                }
            }
            _ => self.value_for(written, target.ty, declared),
        };
        let index = self.integer_argument(site.argument(2));
        Some(vec![Argument::Value(part), Argument::Place(target), Argument::Value(index)])
    }

    fn delete(&mut self, site: CallSite) -> Option<Vec<Argument>> {
        self.check_arity(site, 3, 3)?;
        let target = self.place_of_kind(site.argument(0), Needs::Resizable);
        let [index, count] =
            [1, 2].map(|at| Argument::Value(self.integer_argument(site.argument(at))));
        Some(vec![Argument::Place(target), index, count])
    }

    fn move_bytes(&mut self, site: CallSite) -> Option<Vec<Argument>> {
        self.check_arity(site, 3, 3)?;
        let source = match self.operand(site.argument(0)) {
            super::expressions::Operand::Place(place) => place,
            value => self.untyped_argument(value, site.argument(0), false),
        };
        self.note_read(&source);
        let target = self.changed_place(site.argument(1));
        let count = self.integer_argument(site.argument(2));
        let [source, target] = [source, target].map(|place| match self.is_in_string(&place) {
            true => self.cast_place(place, TypeId::UNTYPED),
            false => self.as_bytes(place),
        });
        let holds_file =
            |place: &&Place| place.ty != TypeId::UNKNOWN && self.types.holds_file(place.ty);
        if let Some(file) = [&source, &target].into_iter().find(holds_file) {
            self.error(file.span, Cause::FileCopied);
        }
        Some(vec![Argument::Place(source), Argument::Place(target), Argument::Value(count)])
    }

    fn fill_char(&mut self, site: CallSite) -> Option<Vec<Argument>> {
        self.check_arity(site, 3, 3)?;
        let target = self.changed_place(site.argument(0));
        let target = self.as_bytes(target);
        let count = self.integer_argument(site.argument(1));
        let byte = self.expression_of(site.argument(2), Needs::Ordinal);
        let byte = self.cast(TypeId::BYTE, byte, site.arguments[2].value.span);
        Some(vec![Argument::Place(target), Argument::Value(count), Argument::Value(byte)])
    }
}
