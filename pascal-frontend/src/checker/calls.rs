//! Checks a call of a declared routine: the number of arguments, and each against its parameter.
//! `expressions` calls it for functions, and `statements` for procedures.

use super::Checker;
use super::expressions::Operand;
use super::members::Designator;
use super::tables::scopes::Meaning;
use crate::Span;
use crate::checked::{
    Argument, Call, Callee, Expression, ExpressionKind, Mode, Parameter, Place, PlaceKind,
    RoutineId, Signature, Type, TypeId, Value,
};
use crate::diagnostic::{Cause, Count, Needs, Sort};
use crate::syntax::{self, ExpressionKind as Syntax, Name};

/// A call and the type of its result. There is none if the call is wrong.
pub(super) type CheckedCall = Option<(Call, Option<TypeId>)>;

/// A call as it is written.
#[derive(Clone, Copy)]
pub(super) struct CallSite<'a> {
    /// The routine's name, or the expression that gives it.
    pub(super) callee: Span,
    pub(super) arguments: &'a [syntax::Argument],
    pub(super) span: Span,
}

impl<'a> CallSite<'a> {
    pub(super) fn argument(self, index: usize) -> &'a syntax::Expression {
        &self.arguments[index].value
    }

    /// The arguments, without any widths.
    pub(super) fn values(self) -> impl Iterator<Item = &'a syntax::Expression> {
        self.arguments.iter().map(|argument| &argument.value)
    }
}

impl Checker<'_> {
    pub(super) fn function_call(
        &mut self,
        callee: &syntax::Expression,
        arguments: &[syntax::Argument],
        span: Span,
    ) -> Expression {
        match self.named(callee) {
            Some((meaning, name)) => self.named_function_call(meaning, name, arguments, span),
            None => {
                let designator = self.designator(callee, false);
                self.designated_call(designator, CallSite { callee: callee.span, arguments, span })
            }
        }
    }

    fn designated_call(&mut self, callee: Designator, site: CallSite) -> Expression {
        match (callee, site.arguments) {
            (Designator::Member(selected), _) => {
                self.member_call(*selected, site.arguments, site.span)
            }
            (Designator::Operand(Operand::Type(ty)), [argument]) => {
                self.cast_written(ty, &argument.value, site.span)
            }
            (Designator::Operand(operand), _) => {
                let called = self.call_value(operand, site);
                self.result(called, site)
            }
        }
    }

    pub(super) fn named_function_call(
        &mut self,
        meaning: Meaning,
        name: Name,
        arguments: &[syntax::Argument],
        span: Span,
    ) -> Expression {
        let site = CallSite { callee: name.span, arguments, span };
        match (meaning, arguments) {
            (Meaning::Predefined(entry), _) => self.builtin_function(entry, site),
            (Meaning::Type(ty), [syntax::Argument { value, format }]) if format.is_empty() => {
                self.cast_written(ty, value, span)
            }
            (Meaning::Member(this, id), _) => {
                let member = self.named_member(this, id, name);
                self.designated_call(member, site)
            }
            (meaning, _) => {
                let called = self.call(meaning, name, site, Sort::Function);
                self.result(called, site)
            }
        }
    }

    pub(super) fn result(&mut self, called: CheckedCall, site: CallSite) -> Expression {
        match called {
            Some((call, Some(ty))) => ExpressionKind::Call(call).typed(ty, site.span),
            Some((Call { callee, .. }, None)) => {
                let declared = match callee {
                    Callee::Routine(id) => self.routines[id].span,
                    _ => Span::default(),
                };
                let cause = Cause::NoValue { name: self.spell(site.callee) };
                self.report(cause.at(site.callee).related(declared));
                Expression::unknown(site.span)
            }
            None => Expression::unknown(site.span),
        }
    }

    pub(super) fn call(
        &mut self,
        meaning: Meaning,
        name: Name,
        site: CallSite,
        wanted: Sort,
    ) -> CheckedCall {
        match meaning {
            Meaning::Routines(routines) => self.call_routine(&routines, site),
            Meaning::Variable(_) | Meaning::Field(..) | Meaning::Absolute(_) => {
                let operand = self.named_operand(meaning, name);
                self.call_value(operand, site)
            }
            _ => {
                self.wrong_sort(name, &meaning, wanted);
                self.skip_call(site)
            }
        }
    }

    /// Gives up on a wrong call, after checking its arguments for errors of their own.
    pub(super) fn skip_call<T>(&mut self, site: CallSite) -> Option<T> {
        site.values().for_each(|value| _ = self.check_loosely(value));
        None
    }

    pub(super) fn call_value(&mut self, operand: Operand, site: CallSite) -> CheckedCall {
        match (&self.types[operand.ty()], operand) {
            (Type::Routine(signature), Operand::Place(place)) => {
                let (signature, declared) = (signature.clone(), self.declaration_of(&place));
                let callee = Callee::Value(Box::new(self.read(place)));
                self.pass(callee, &signature, declared, site, Vec::new())
            }
            (Type::Routine(signature), Operand::Value(value)) if self.rules.extensions => {
                let signature = signature.clone();
                self.pass(
                    Callee::Value(Box::new(value)),
                    &signature,
                    Span::default(),
                    site,
                    Vec::new(),
                )
            }
            (_, operand) => {
                self.not_routine(&operand, site);
                self.skip_call(site)
            }
        }
    }

    fn not_routine(&mut self, operand: &Operand, site: CallSite) {
        if operand.ty() == TypeId::UNKNOWN || self.guesses.may_affect(site.span) {
            return;
        }
        let text = self.spell(site.callee);
        let cause = match site.arguments {
            [] => Cause::NotStatement { text },
            _ if self.types.is_kind(operand.ty(), Needs::Collection) => Cause::CalledArray { text },
            _ => Cause::NotRoutine { text, ty: self.types.describe(operand.ty()) },
        };
        let declared = match operand {
            Operand::Place(place) => self.declaration_of(place),
            _ => Span::default(),
        };
        self.report(cause.at(site.callee).related(declared));
    }

    pub(super) fn call_routine(&mut self, routines: &[RoutineId], site: CallSite) -> CheckedCall {
        let fits = |id: &RoutineId| self.count_of(*id).admits(site.arguments.len());
        let candidates: Vec<_> = routines.iter().copied().filter(fits).collect();
        let (id, operands) = match candidates[..] {
            [] => (routines[0], Vec::new()),
            [only] => (only, Vec::new()),
            _ => self.choose_overload(&candidates, site)?,
        };
        self.effects.note_call(self.routines.current(), id);
        let signature = self.routines.heading(id).signature.clone();
        self.pass(
            Callee::Routine(id),
            &signature,
            self.own_span(self.routines[id].span),
            site,
            operands,
        )
    }

    fn count_of(&self, id: RoutineId) -> Count {
        let defaults = &self.routines.heading(id).defaults;
        let least = defaults.iter().rposition(Option::is_none).map_or(0, |last| last + 1);
        Count { least, most: defaults.len() }
    }

    /// Matches the arguments to the parameters. `operands` holds any that are checked already.
    fn pass(
        &mut self,
        callee: Callee,
        signature: &Signature,
        declared: Span,
        site: CallSite,
        operands: Vec<Option<Operand>>,
    ) -> CheckedCall {
        let parameters = &signature.parameters;
        let count = match callee {
            Callee::Routine(id) => self.count_of(id),
            _ => Count { least: parameters.len(), most: parameters.len() },
        };
        self.check_count(site, count, declared)?;
        let (mut operands, mut arguments) =
            (operands.into_iter(), Vec::with_capacity(parameters.len()));
        for (parameter, argument) in parameters.iter().zip(site.arguments) {
            arguments.push(self.argument(parameter, &argument.value, operands.next().flatten()));
        }
        self.check_sections(parameters, &arguments);
        if let Callee::Routine(id) = callee {
            let defaults = &self.routines.heading(id).defaults[arguments.len()..];
            arguments.extend(defaults.iter().flatten().cloned().map(Argument::Value));
        }
        Some((Call { callee, arguments, checks_io: true }, signature.result))
    }

    /// Checks the number of arguments, and that none has a width.
    pub(super) fn check_count(
        &mut self,
        site: CallSite,
        expected: Count,
        declared: Span,
    ) -> Option<()> {
        let found = site.arguments.len();
        if !expected.admits(found) {
            if !self.guesses.covers(declared) {
                let cause = Cause::ArgumentCount { name: self.spell(site.callee), expected, found };
                self.report(cause.at(site.span).related(declared));
            }
            return self.skip_call(site);
        }
        self.check_parentheses(site);
        if let Some(width) = site.arguments.iter().find_map(|argument| argument.format.first()) {
            self.error(width.span, Cause::MisplacedWidth);
        }
        Some(())
    }

    pub(super) fn check_parentheses(&mut self, site: CallSite) {
        if site.arguments.is_empty() && site.span != site.callee {
            self.allows(crate::Extension::EmptyParentheses, site.span);
        }
    }

    /// The arguments for conformant arrays that are declared together must have one type.
    fn check_sections(&mut self, parameters: &[Parameter], arguments: &[Argument]) {
        let described = |argument: &Argument| match argument {
            Argument::Value(Expression { ty, span, .. })
            | Argument::Place(Place { ty, span, .. }) => (*ty, *span),
        };
        for (pair, arguments) in parameters.windows(2).zip(arguments.windows(2)) {
            let ((first, earlier), (second, span)) =
                (described(&arguments[0]), described(&arguments[1]));
            if pair[0].section == pair[1].section
                && matches!(self.types[pair[0].ty], Type::Conformant { .. })
                && !self.types.is_same(first, second)
            {
                self.report(Cause::ConformantPair.at(span).related(earlier));
            }
        }
    }

    pub(super) fn argument(
        &mut self,
        parameter: &Parameter,
        written: &syntax::Expression,
        operand: Option<Operand>,
    ) -> Argument {
        let takes_bounds =
            matches!(self.types[parameter.ty], Type::Conformant { .. } | Type::OpenArray { .. });
        let needs_term = parameter.mode == Mode::Var
            || parameter.ty == TypeId::UNTYPED
            || takes_bounds && !matches!(written.kind, Syntax::Set(_));
        let operand = match operand {
            Some(operand) => operand,
            None if needs_term && parameter.ty != TypeId::UNKNOWN => self.operand(written),
            None => return Argument::Value(self.value_for(written, parameter.ty, parameter.span)),
        };
        match parameter.mode {
            Mode::Var if parameter.ty == TypeId::UNTYPED => {
                Argument::Place(self.untyped_argument(operand, written, true))
            }
            _ if parameter.ty == TypeId::UNTYPED => {
                Argument::Value(self.untyped_argument(operand, written, false).load())
            }
            Mode::Var => Argument::Place(self.var_argument(parameter, operand, written)),
            _ => Argument::Value(self.value_argument(parameter, operand, written, takes_bounds)),
        }
    }

    fn value_argument(
        &mut self,
        parameter: &Parameter,
        operand: Operand,
        written: &syntax::Expression,
        takes_bounds: bool,
    ) -> Expression {
        let value = match operand {
            Operand::Place(place) if matches!(self.types[parameter.ty], Type::Routine(_)) => {
                self.read(place)
            }
            operand => self.value_of(operand, written),
        };
        match self.types[value.ty] {
            _ if !takes_bounds => self.coerce(value, parameter.ty, parameter.span),
            Type::Conformant { .. } => self.invalid(value.span, Cause::ConformantByValue),
            _ if self.types.conforms(value.ty, parameter.ty) => value,
            _ => self.as_elements(value, parameter),
        }
    }

    /// An open array also takes a single element, or the characters of a constant string.
    fn as_elements(&mut self, value: Expression, parameter: &Parameter) -> Expression {
        let (ty, span) = (parameter.ty, value.span);
        let elements = match (&self.types[ty], &value.kind) {
            (
                Type::OpenArray { element: TypeId::CHAR },
                ExpressionKind::Constant(Value::String(text)),
            ) => text
                .iter()
                .map(|&byte| Expression::ordinal(byte.into(), TypeId::CHAR, span))
                .collect(),
            (&Type::OpenArray { element }, _) if self.types.is_same(value.ty, element) => {
                vec![value]
            }
            _ => return self.mismatch(&value, ty, parameter.span),
        };
        ExpressionKind::Array(elements).typed(ty, span)
    }

    fn var_argument(
        &mut self,
        parameter: &Parameter,
        operand: Operand,
        written: &syntax::Expression,
    ) -> Place {
        let span = written.span;
        let cast = if let Operand::Value(value) = &operand {
            self.cast_as_place(value, written)
        } else {
            None
        };
        let place = match cast.map_or(operand, Operand::Place) {
            Operand::Place(place) => place,
            operand => {
                if operand.ty() != TypeId::UNKNOWN {
                    let (text, declared) = (self.spell(span), parameter.span);
                    let cause = Cause::VarArgument { parameter: parameter.name.clone(), text };
                    self.report(cause.at(span).related(declared));
                }
                return Place::unknown(span);
            }
        };
        self.note_change(&place);
        let cause = if !self.types.fits_var(place.ty, parameter.ty) {
            let (expected, found) =
                (self.types.describe(parameter.ty), self.types.describe(place.ty));
            if expected == found {
                Cause::DistinctTypes { ty: found }
            } else {
                Cause::VarType { expected, found }
            }
        } else if self.rules.standard_types && self.variables.path(&place, &self.types).is_packed {
            Cause::PackedArgument
        } else if self.rules.standard_types && self.is_tag(&place) {
            Cause::TagArgument
        } else if parameter.ty == TypeId::UNTYPED_FILE
            || self.types.distance(place.ty, parameter.ty).is_some()
        {
            return self.cast_place(place, parameter.ty);
        } else {
            return place;
        };
        self.report(cause.at(span).related(parameter.span));
        place
    }

    fn is_tag(&self, place: &Place) -> bool {
        let PlaceKind::Field(record, index) = &place.kind else { return false };
        let Type::Record(record) = &self.types[record.ty] else { return false };
        let mut part = record.layout.variant_part.as_ref();
        for &variant in &record.fields[*index].variants {
            part = part.and_then(|part| part.variants[variant].fields.variant_part.as_ref());
        }
        part.is_some_and(|part| part.tag == Some(*index))
    }
}
