//! Operands: literals, names, selectors and sets.

use super::Checker;
use super::scope::Meaning;
use super::types::Made;
use crate::checked::{
    Expression, ExpressionKind, Place, PlaceKind, RoutineId, SetMember, Type, TypeId, Value,
    VariableId,
};
use crate::diagnostic::{Cause, Needs, Sort};
use crate::syntax::{self, ExpressionKind as Syntax, Name};
use crate::tokens::NO_NAME;
use crate::{Extension, Span, spelling};

/// What an expression denotes, before its context says which is wanted.
pub(super) enum Term {
    Value(Expression),
    Place(Place),
    Type(TypeId),
}

impl Term {
    pub(super) fn ty(&self) -> TypeId {
        match self {
            Self::Value(Expression { ty, .. }) | Self::Place(Place { ty, .. }) | Self::Type(ty) => {
                *ty
            }
        }
    }
}

impl Checker<'_> {
    pub(super) fn expression(&mut self, expression: &syntax::Expression) -> Expression {
        let term = self.term(expression);
        self.value_of(term, expression)
    }

    /// Checks an expression whose context is unknown, so that even a routine's name may be right.
    pub(super) fn glance(&mut self, expression: &syntax::Expression) -> Expression {
        match &expression.kind {
            &Syntax::Name(name) => _ = self.look_up(name),
            Syntax::Unary(syntax::Operator::At, operand) => _ = self.glance(operand),
            Syntax::Set(members) => {
                members.iter().for_each(|member| _ = self.glance(&member.first))
            }
            _ => _ = self.term(expression),
        }
        Expression::unknown(expression.span)
    }

    pub(super) fn value_of(&mut self, term: Term, written: &syntax::Expression) -> Expression {
        match term {
            Term::Value(value) => value,
            Term::Place(place) => match &self.types[place.ty] {
                Type::Routine(signature)
                    if !self.rules.extensions
                        || signature.result.is_some() && signature.parameters.is_empty() =>
                {
                    self.function_call(written, &[], written.span)
                }
                _ => self.read(place),
            },
            Term::Type(ty) => {
                if let Syntax::Name(name) = written.kind {
                    self.wrong_sort(name, &Meaning::Type(ty), Sort::Value);
                }
                Expression::unknown(written.span)
            }
        }
    }

    pub(super) fn term(&mut self, expression: &syntax::Expression) -> Term {
        if let Some((meaning, name)) = self.named(expression) {
            return self.denoted(meaning, name);
        }
        match expression.kind {
            Syntax::Index(..) | Syntax::Field(..) | Syntax::Target(_) => {
                Term::Place(self.selection(expression, false))
            }
            _ => Term::Value(self.computed(expression)),
        }
    }

    fn computed(&mut self, expression: &syntax::Expression) -> Expression {
        let span = expression.span;
        match &expression.kind {
            Syntax::Call(callee, arguments) => self.function_call(callee, arguments, span),
            Syntax::Set(members) => self.set(members, span),
            Syntax::Parenthesised(inner) => Expression { span, ..self.expression(inner) },
            Syntax::Unary(operator, operand) => self.unary(*operator, operand, span),
            Syntax::Chain(first, steps) => self.chain(first, steps),
            literal => self.literal(literal, span),
        }
    }

    fn literal(&mut self, literal: &Syntax, span: Span) -> Expression {
        match *literal {
            Syntax::Integer(number) => self.integer_literal(number, span),
            Syntax::Real(number) if number.is_finite() => {
                // Free Pascal gives a literal the narrowest type if that holds it exactly.
                let ty = match self.widest_real() {
                    TypeId::EXTENDED if f64::from(number as f32) == number => TypeId::SINGLE,
                    widest => widest,
                };
                Expression::constant(Value::Real(number), ty, span)
            }
            Syntax::Real(_) => {
                self.wrong(span, Cause::LargeNumber { largest: "about 1.79e308".to_owned() })
            }
            Syntax::String(ref text) => self.string_literal(text, span),
            Syntax::Nil => Expression::constant(Value::Nil, TypeId::NIL, span),
            _ => self.wrong(span, Cause::MisplacedList),
        }
    }

    fn integer_literal(&mut self, number: u64, span: Span) -> Expression {
        let (_, largest) = self.types.bounds(self.arithmetic_type()).unwrap_or_default();
        // `$FFFFFFFFFFFFFFFF` is -1.
        let is_decimal = self.tokens.sources.text(span).first().is_some_and(u8::is_ascii_digit);
        if number > largest as u64 && is_decimal {
            return self.wrong(span, Cause::LargeNumber { largest: largest.to_string() });
        }
        self.integer(number as i64, span)
    }

    pub(super) fn integer(&self, number: i64, span: Span) -> Expression {
        let ty = if self.holds(TypeId::INTEGER, (number, number)) {
            TypeId::INTEGER
        } else {
            TypeId::WIDE
        };
        Expression::ordinal(number, ty, span)
    }

    fn string_literal(&mut self, text: &[u8], span: Span) -> Expression {
        let ty = match text {
            &[character] => return Expression::ordinal(character.into(), TypeId::CHAR, span),
            [] if !self.allows(Extension::EmptyString, span) => TypeId::UNKNOWN,
            _ if self.rules.standard_types => self.made_type(Made::Characters(text.len())),
            _ if text.len() > u8::MAX.into() => TypeId::LONG_STRING,
            _ => self.string_type(span),
        };
        Expression::constant(Value::String(text.to_vec()), ty, span)
    }

    pub(super) fn denoted(&mut self, meaning: Meaning, name: Name) -> Term {
        let span = name.span;
        match meaning {
            Meaning::Variable(variable) => Term::Place(self.whole(variable, span)),
            Meaning::Field(alias, index) => {
                let record = self.whole(alias, span);
                let Type::Record(fields) = &self.types[record.ty] else {
                    return Term::Place(record);
                };
                let ty = fields.fields[index].ty;
                Term::Place(Place { kind: PlaceKind::Field(Box::new(record), index), ty, span })
            }
            Meaning::Type(ty) => Term::Type(ty),
            Meaning::Constant(value) | Meaning::Bound(value) => {
                if let ExpressionKind::Bound { array, .. } = value.kind {
                    self.whole(array, span);
                }
                Term::Value(Expression { span, ..*value })
            }
            Meaning::Routines(ref routines) => match self.result_of(routines) {
                Some(result) if self.rules.name_is_result => Term::Place(self.whole(result, span)),
                _ => Term::Value(self.named_function_call(meaning, name, &[], span)),
            },
            Meaning::Predefined(_) => {
                Term::Value(self.named_function_call(meaning, name, &[], span))
            }
            Meaning::Unknown => Term::Value(Expression::unknown(span)),
        }
    }

    /// The result of that function among these whose block is being checked.
    fn result_of(&self, routines: &[RoutineId]) -> Option<VariableId> {
        let frame = self.frames.iter().rev().find(|frame| routines.contains(&frame.routine))?;
        self.routines[frame.routine.index()].result
    }

    /// The left side of an assignment, where a function's name is its result.
    pub(super) fn target(&mut self, target: &syntax::Expression) -> Term {
        match target.kind {
            Syntax::Name(name) => match self.look_up(name) {
                ref meaning @ Meaning::Routines(ref routines) => {
                    Term::Place(match self.result_of(routines) {
                        Some(result) => self.whole(result, name.span),
                        None => {
                            self.wrong_sort(name, meaning, Sort::Variable);
                            Place::unknown(name.span)
                        }
                    })
                }
                meaning @ Meaning::Predefined(_) => {
                    self.wrong_sort(name, &meaning, Sort::Variable);
                    Term::Place(Place::unknown(name.span))
                }
                meaning => self.denoted(meaning, name),
            },
            Syntax::Index(..) | Syntax::Field(..) | Syntax::Target(_) => {
                Term::Place(self.selection(target, self.rules.extensions))
            }
            _ => self.term(target),
        }
    }

    fn selection(&mut self, selection: &syntax::Expression, is_target: bool) -> Place {
        let span = selection.span;
        match &selection.kind {
            Syntax::Index(array, indexes) => {
                let mut place = self.base(array, is_target);
                for index in indexes {
                    let index = self.expression(index);
                    place = self.element(place, index, span);
                }
                place
            }
            Syntax::Field(record, name) => {
                let record = self.base(record, is_target);
                self.field(record, *name, span)
            }
            Syntax::Target(pointer) => {
                let pointer = self.base(pointer, is_target);
                self.dereference(pointer, span)
            }
            _ => Place::unknown(span),
        }
    }

    /// What a selector is applied to.
    fn base(&mut self, base: &syntax::Expression, is_target: bool) -> Place {
        let names_result = |checker: &Self, name| matches!(checker.scopes.peek(name), Some(Meaning::Routines(all)) if checker.result_of(all).is_some());
        let as_target =
            is_target && !matches!(base.kind, Syntax::Name(name) if !names_result(self, name));
        match if as_target { self.target(base) } else { self.term(base) } {
            Term::Place(place) if !matches!(self.types[place.ty], Type::Routine(_)) => place,
            term => self.temporary(term, base),
        }
    }

    pub(super) fn temporary(&mut self, term: Term, written: &syntax::Expression) -> Place {
        let value = self.value_of(term, written);
        if value.is_unknown() || !self.allows(Extension::SelectionFromValue, written.span) {
            return Place::unknown(written.span);
        }
        Place { ty: value.ty, span: value.span, kind: PlaceKind::Temporary(Box::new(value)) }
    }

    /// Reports a selector that does not suit what it is applied to.
    fn wrong_selector(
        &mut self,
        base: &Place,
        span: Span,
        cause: fn(String, String) -> Cause,
    ) -> Place {
        if base.ty != TypeId::UNKNOWN {
            let fault = cause(self.spell(base.span), self.types.describe(base.ty)).at(base.span);
            self.report(fault.related(self.declaration_of(base)));
        }
        Place::unknown(span)
    }

    /// Where the variable or field that gives a place its type is declared.
    pub(super) fn declaration_of(&self, place: &Place) -> Span {
        match &place.kind {
            &PlaceKind::Variable(variable) => self.variable(variable).span,
            PlaceKind::Field(record, index) => match &self.types[record.ty] {
                Type::Record(record) => record.fields[*index].span,
                _ => Span::default(),
            },
            PlaceKind::Index(array, _) | PlaceKind::Buffer(array) => self.declaration_of(array),
            PlaceKind::Target(_) | PlaceKind::Temporary(_) => Span::default(),
        }
    }

    pub(super) fn element(&mut self, array: Place, index: Expression, span: Span) -> Place {
        let (index_type, ty) = match self.types[array.ty] {
            Type::Array { index, element, .. } | Type::Conformant { index, element, .. } => {
                (index, element)
            }
            Type::OpenArray { element } | Type::DynamicArray { element } => (TypeId::WIDE, element),
            Type::String { .. } => (TypeId::WIDE, TypeId::CHAR),
            _ => return self.wrong_selector(&array, span, |text, ty| Cause::NotArray { text, ty }),
        };
        if !index.is_unknown() && self.family(index.ty) != self.family(index_type) {
            self.mismatch(&index, self.types.host(index_type), self.declaration_of(&array));
        } else if let Some(number) = index.as_ordinal().filter(|&n| !self.holds(index_type, (n, n)))
        {
            self.sure_failure(index.span, self.out_of_range(number, index_type));
        }
        Place { kind: PlaceKind::Index(Box::new(array), Box::new(index)), ty, span }
    }

    fn field(&mut self, record: Place, name: Name, span: Span) -> Place {
        match self.types[record.ty] {
            Type::Record(_) => match self.field_of(record.ty, name) {
                Some((index, ty)) => {
                    Place { kind: PlaceKind::Field(Box::new(record), index), ty, span }
                }
                None => Place::unknown(span),
            },
            Type::Pointer(TypeId::UNKNOWN) => Place::unknown(span),
            Type::Pointer(target) if matches!(self.types[target], Type::Record(_)) => {
                if !self.rules.follows_pointers {
                    let fault =
                        Cause::MissingCaret { text: self.spell(record.span) }.at(record.span);
                    self.report(fault.fix(record.span.after(), "^"));
                }
                let at = record.span;
                let record = self.dereference(record, at);
                self.field(record, name, span)
            }
            _ => self.wrong_selector(&record, span, |text, ty| Cause::NotRecord { text, ty }),
        }
    }

    /// The index and type of a record's field.
    pub(super) fn field_of(&mut self, ty: TypeId, name: Name) -> Option<(usize, TypeId)> {
        let Type::Record(record) = &self.types[ty] else { return None };
        if let Some(&index) = self.fields.get(&(ty, name.symbol)) {
            return Some((index, record.fields[index].ty));
        }
        let (span, written) = (name.span, self.spell(name.span));
        let names = || record.fields.iter().map(|field| &field.name);
        let fault = match spelling::nearest(&written, names())
            .and_then(|near| names().position(|name| name == near))
        {
            Some(index) => {
                let near = &record.fields[index];
                let cause = Cause::MisspeltField { name: written, near: near.name.clone() };
                cause.at(span).related(near.span).fix(span, &*near.name)
            }
            None => {
                let mut fields: Vec<_> = names().take(8).map(|name| format!("`{name}`")).collect();
                fields.extend((record.fields.len() > 8).then(|| "and more".to_owned()));
                let fields = if fields.is_empty() { "none".to_owned() } else { fields.join(", ") };
                Cause::UnknownField { name: written, record: self.types.describe(ty), fields }
                    .at(span)
            }
        };
        if name.symbol != NO_NAME
            && self.diagnostics.iter().rev().take(50).all(|earlier| earlier.cause != fault.cause)
        {
            self.report(fault);
        }
        None
    }

    fn dereference(&mut self, base: Place, span: Span) -> Place {
        match self.types[base.ty] {
            Type::Pointer(ty) => {
                let pointer = match base.kind {
                    PlaceKind::Temporary(value) => value,
                    _ => Box::new(self.read(base)),
                };
                Place { kind: PlaceKind::Target(pointer), ty, span }
            }
            Type::File { element: ty, .. } => {
                Place { kind: PlaceKind::Buffer(Box::new(base)), ty, span }
            }
            Type::Text => Place { kind: PlaceKind::Buffer(Box::new(base)), ty: TypeId::CHAR, span },
            _ => self.wrong_selector(&base, span, |text, ty| Cause::NotPointer { text, ty }),
        }
    }

    fn set(&mut self, written: &[syntax::Range], span: Span) -> Expression {
        let mut members = Vec::new();
        for syntax::Range { first, last } in written {
            members.push(SetMember {
                first: self.expression(first),
                last: last.as_ref().map(|last| self.expression(last)),
            });
        }
        self.set_of(members, span)
    }

    pub(super) fn set_of(&mut self, members: Vec<SetMember>, span: Span) -> Expression {
        let Some(first) = members.first() else {
            return Expression::constant(Value::Set([0; 4]), TypeId::EMPTY_SET, span);
        };
        let family = self.family(first.first.ty);
        for value in
            members.iter().flat_map(|member| [Some(&member.first), member.last.as_ref()]).flatten()
        {
            if !self.is_ordinal(value.ty) {
                return self.wrong_kind(value, Needs::Ordinal);
            } else if self.family(value.ty) != family {
                return self.mismatch(value, family, Span::default());
            }
        }
        let ty = self.made_type(Made::Set(family, None));
        let mut words = Some([0; 4]);
        for SetMember { first, last } in &members {
            let last = last.as_ref().unwrap_or(first);
            match (first.as_ordinal(), last.as_ordinal(), &mut words) {
                (Some(low), Some(high), _) if low <= high && (low < 0 || high > 255) => {
                    self.sure_failure(
                        first.span.to(last.span),
                        Cause::LargeMember { value: if low < 0 { low } else { high } },
                    );
                    words = None;
                }
                (Some(low), Some(high), Some(words)) => {
                    (low..=high).for_each(|n| words[n as usize / 64] |= 1 << (n % 64))
                }
                _ => words = None,
            }
        }
        let kind = words.map_or(ExpressionKind::Set(members), |words| {
            ExpressionKind::Constant(Value::Set(words))
        });
        Expression { kind, ty, span }
    }

    /// Reports a value whose type is not of the kind that is needed.
    pub(super) fn wrong_kind(&mut self, value: &Expression, needs: Needs) -> Expression {
        if !value.is_unknown() {
            let declared = match &value.kind {
                ExpressionKind::Load(place) => self.declaration_of(place),
                _ => Span::default(),
            };
            self.report(
                Cause::WrongKind { needs, found: self.type_of(value) }
                    .at(value.span)
                    .related(declared),
            );
        }
        Expression::unknown(value.span)
    }

    /// Checks an expression whose type must be of a kind.
    pub(super) fn expression_of(
        &mut self,
        expression: &syntax::Expression,
        needs: Needs,
    ) -> Expression {
        let value = self.expression(expression);
        if self.meets(value.ty, needs) { value } else { self.wrong_kind(&value, needs) }
    }

    /// Checks an expression that must be a variable whose type is of a kind.
    pub(super) fn place_of_kind(&mut self, expression: &syntax::Expression, needs: Needs) -> Place {
        let place = self.changed_place(expression);
        if self.meets(place.ty, needs) {
            return place;
        }
        self.wrong_kind(&place.load(), needs);
        Place::unknown(expression.span)
    }

    pub(super) fn meets(&self, id: TypeId, needs: Needs) -> bool {
        let ty = &self.types[id];
        let is_resizable = matches!(ty, Type::String { .. } | Type::DynamicArray { .. });
        let is_array = |is_packed| matches!(*ty, Type::Array { packed, .. } | Type::Conformant { packed, .. } if packed == is_packed);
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
            Needs::PackedArray => is_array(true),
            Needs::UnpackedArray => is_array(false),
            Needs::Collection => self.types.element(id).is_some() && !self.is_file(id),
            Needs::Printable => self.is_ordinal(id) || self.is_number(id) || self.is_textual(id),
        }
    }
}
