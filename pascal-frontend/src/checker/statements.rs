//! Checks statements, and hands loops to `loops`. `routines` calls it for each body. One written
//! statement may add several checked ones to the list `out`.

use super::Checker;
use super::calls::CallSite;
use super::expressions::Operand;
use super::members::{Designator, Selected};
use super::predefined::Predefined;
use super::records::Labels;
use super::tables::scopes::Meaning;
use super::tables::structures::MemberKind;
use crate::checked::{
    Argument, Branch, Builtin, CaseArm, Expression, ExpressionKind, Place, Statement,
    StatementKind, TypeId,
};
use crate::diagnostic::{Cause, Needs, Sort};
use crate::syntax::{self, ExpressionKind as Written, Operator, StatementKind as Syntax};
use crate::{Extension, Span};

impl Checker<'_> {
    pub(super) fn outermost_statements(
        &mut self,
        statements: &[syntax::Statement],
    ) -> Vec<Statement> {
        let mut out = Vec::with_capacity(statements.len());
        self.labels.open_outermost_region();
        statements.iter().for_each(|statement| self.statement(statement, &mut out));
        self.labels.close_region();
        out
    }

    /// Checks a list of statements, or the one that is the body of another.
    pub(super) fn statements(&mut self, statements: &[syntax::Statement]) -> Vec<Statement> {
        let mut out = Vec::with_capacity(statements.len());
        self.sequence(statements, &mut out);
        out
    }

    pub(super) fn nested(&mut self, statement: &syntax::Statement) -> Vec<Statement> {
        self.statements(std::slice::from_ref(statement))
    }

    /// Checks a body that no dialect may jump into, since entering it sets something up.
    pub(super) fn closed_body(&mut self, statement: &syntax::Statement) -> Vec<Statement> {
        self.labels.open_region();
        let body = self.nested(statement);
        self.labels.close_region();
        body
    }

    fn sequence(&mut self, statements: &[syntax::Statement], out: &mut Vec<Statement>) {
        let is_region = self.rules.standard_statements;
        if is_region {
            self.labels.open_region();
        }
        for statement in statements {
            self.statement(statement, out);
        }
        if is_region {
            self.labels.close_region();
        }
    }

    fn statement(&mut self, statement: &syntax::Statement, out: &mut Vec<Statement>) {
        self.wrapped = 0;
        let span = statement.span;
        let kind = match &statement.kind {
            Syntax::Empty => None,
            Syntax::Labelled(name, body) => {
                out.extend(
                    self.place_label(*name).map(|id| StatementKind::Label(id).at(name.span)),
                );
                return self.statement(body, out);
            }
            Syntax::Goto(label) => self.jump(*label).map(StatementKind::Goto),
            Syntax::Assign(target, operator, value) => {
                return self.assignment(target, *operator, value, span, out);
            }
            Syntax::TryExcept(body, except) => Some(self.try_except(body, except, span)),
            Syntax::TryFinally(body, cleanup) => Some(self.try_finally(body, cleanup)),
            Syntax::Raise(object, _) => return self.raise(object.as_deref(), span, out),
            Syntax::Call(call) => return self.call_statement(call, out),
            Syntax::Compound(body) => return self.sequence(body, out),
            Syntax::If(branches, rest) => Some(self.conditional(branches, rest.as_deref())),
            Syntax::Case(value, arms, rest) => Some(self.case(value, arms, rest.as_deref(), out)),
            Syntax::While(condition, body) => Some(self.while_loop(condition, body)),
            Syntax::Repeat(body, until) => Some(self.repeat_loop(body, until)),
            Syntax::For(name, limits, way, body) => self.for_loop(*name, limits, *way, body),
            Syntax::ForIn(name, values, body) => self.for_in_loop(*name, values, body, span, out),
            Syntax::With(records, body) => return self.with(records, body, span, out),
            _ => self.unsupported_statement(statement),
        };
        if let Some(kind) = kind {
            out.push(kind.at(span));
        }
    }

    /// `target := value`, or with an operator `target += value`.
    fn assignment(
        &mut self,
        written: &syntax::Expression,
        operator: Option<Operator>,
        value: &syntax::Expression,
        span: Span,
        out: &mut Vec<Statement>,
    ) {
        if operator.is_none() && self.names_seed(written) {
            let seed = Argument::Value(self.integer_argument(value));
            return out.push(self.builtin_statement(Builtin::SetSeed, vec![seed], span));
        }
        let designator = match self.designator(written, true) {
            Designator::Member(selected) => self.target_member(selected),
            designator => designator,
        };
        let operand = match designator {
            Designator::Member(selected)
                if matches!(selected.member.kind, MemberKind::Property(_)) =>
            {
                return self.assign_property(*selected, operator, value, span, out);
            }
            designator => self.resolved(designator),
        };
        let target = self.place_of(operand, written);
        if let Some(operator) = operator {
            let operand = self.right_operand(target.ty, operator, value);
            return self.update(target, span, out, |checker, value| {
                checker.binary(value, operator, span, operand)
            });
        }
        let value = self.value_for(value, target.ty, self.declaration_of(&target));
        self.note_change(&target);
        out.push(StatementKind::Assign { target, value }.at(span));
    }

    fn assign_property(
        &mut self,
        selected: Selected,
        operator: Option<Operator>,
        value: &syntax::Expression,
        span: Span,
        out: &mut Vec<Statement>,
    ) {
        let (MemberKind::Property(property), declared) =
            (selected.member.kind.clone(), selected.member.span)
        else {
            return;
        };
        let value = match operator {
            None => self.value_for(value, property.ty, declared),
            Some(operator) => {
                let old = self.read_property(selected.clone(), &property, false);
                let (old, operand) = (self.receiver_value(old), self.expression(value));
                let new = self.binary(old, operator, span, operand);
                self.coerce(new, property.ty, declared)
            }
        };
        self.write_property(selected, &property, value, span, out);
    }

    /// Whether this is Free Pascal's variable `RandSeed`, which here is a pair of routines.
    fn names_seed(&mut self, target: &syntax::Expression) -> bool {
        let Written::Name(name) = target.kind else { return false };
        self.tokens.names.get(name.symbol) == "randseed"
            && matches!(self.look_up(name), Meaning::Predefined(entry) if entry.name == "RandSeed")
    }

    fn call_statement(&mut self, call: &syntax::Expression, out: &mut Vec<Statement>) {
        let span = call.span;
        let (callee, arguments) = match &call.kind {
            Written::Call(callee, arguments) => (&**callee, &arguments[..]),
            _ => (call, &[][..]),
        };
        let site = CallSite { callee: callee.span, arguments, span };
        if let Written::Inherited(None) = call.kind {
            return self.call_inherited(span).push_to(out);
        }
        let called = match self.named(callee) {
            Some((Meaning::Member(..), _)) | None => match self.designator(callee, false) {
                Designator::Member(selected) => {
                    return self.call_member(*selected, site).push_to(out);
                }
                Designator::Operand(operand) => self.call_value(operand, site),
            },
            Some((meaning, name)) => match meaning {
                Meaning::Predefined(entry) => match entry.what {
                    Predefined::Procedure(procedure) => {
                        return self.procedure(procedure, site, out).unwrap_or_default();
                    }
                    Predefined::Fixed(..) => self.fixed_call(entry, site),
                    _ => match self.builtin_function(entry, site) {
                        value if value.is_unknown() => None,
                        Expression { kind: ExpressionKind::Call(call), ty, .. } => {
                            Some((call, Some(ty)))
                        }
                        Expression { kind: ExpressionKind::Sequence(statements, _), .. } => {
                            return out.extend(statements);
                        }
                        _ => {
                            return self
                                .error(span, Cause::NotStatement { text: self.spell(span) });
                        }
                    },
                },
                meaning => self.call(meaning, name, site, Sort::Procedure),
            },
        };
        if let Some((call, result)) = called {
            if result.is_some_and(|ty| ty != TypeId::UNKNOWN) {
                self.allows(Extension::DiscardedResult, span);
            }
            self.add_call(call, span, out);
        }
    }

    pub(super) fn condition(&mut self, condition: &syntax::Expression) -> Expression {
        let value = self.expression(condition);
        if value.is_unknown() || self.types.base(value.ty) == TypeId::BOOLEAN {
            return value;
        }
        self.invalid(value.span, Cause::Condition { found: self.type_of(&value) })
    }

    /// Warns of the `;` that makes the body of an `if` or a loop empty.
    pub(super) fn check_empty(&mut self, body: &syntax::Statement, keyword: &'static str) {
        let semicolon = Span { end: body.span.end + 1, ..body.span };
        let text = self.tokens.sources.file(semicolon.file).text();
        if matches!(body.kind, Syntax::Empty) && text.get(semicolon.range()) == Some(b";") {
            let next = text[semicolon.end as usize..].trim_ascii_start();
            if next.get(..5).is_some_and(|word| word.eq_ignore_ascii_case(b"begin"))
                || keyword != "do"
            {
                self.report(Cause::EmptyBody { keyword }.at(semicolon).fix(semicolon, ""));
            }
        }
    }

    fn conditional(
        &mut self,
        written: &[(syntax::Expression, syntax::Statement)],
        otherwise: Option<&syntax::Statement>,
    ) -> StatementKind {
        let mut branches = Vec::with_capacity(written.len());
        for (condition, body) in written {
            self.check_empty(body, "then");
            branches.push(Branch { condition: self.condition(condition), body: self.nested(body) });
        }
        let otherwise = otherwise.map(|body| self.nested(body)).unwrap_or_default();
        StatementKind::If { branches, otherwise }
    }

    fn case(
        &mut self,
        selector: &syntax::Expression,
        written: &[syntax::CaseArm],
        otherwise: Option<&[syntax::Statement]>,
        out: &mut Vec<Statement>,
    ) -> StatementKind {
        let mut selector = self.expression(selector);
        if self.types.is_string(selector.ty) {
            return self.case_of_strings(selector, written, otherwise, out);
        }
        if !self.types.is_ordinal(selector.ty) {
            selector = self.wrong_kind(&selector, Needs::Ordinal);
        }
        let (mut arms, mut seen) = (Vec::new(), Labels::new());
        for arm in written {
            let labels = self.case_labels(&arm.labels, selector.ty, &mut seen);
            arms.push(CaseArm { labels, body: self.nested(&arm.body) });
        }
        let otherwise = otherwise.map(|body| self.statements(body));
        let otherwise = otherwise.or((!self.rules.standard_statements).then(Vec::new));
        StatementKind::Case { selector, arms, otherwise }
    }

    /// A `case` on a string becomes an `if` with a branch for each arm.
    fn case_of_strings(
        &mut self,
        selector: Expression,
        arms: &[syntax::CaseArm],
        otherwise: Option<&[syntax::Statement]>,
        out: &mut Vec<Statement>,
    ) -> StatementKind {
        let selector = self.store_in_new("case", selector, out);
        let mut branches = Vec::new();
        for arm in arms {
            let condition = self.matches_any(&selector, &arm.labels);
            branches.push(Branch { condition, body: self.nested(&arm.body) });
        }
        let otherwise = otherwise.map(|body| self.statements(body)).unwrap_or_default();
        StatementKind::If { branches, otherwise }
    }

    fn matches_any(&mut self, selector: &Place, labels: &[syntax::Range]) -> Expression {
        let mut any = Expression::ordinal(0, TypeId::BOOLEAN, labels[0].span());
        for label in labels {
            let span = label.span();
            let mut compare = |operator, bound| {
                let bound = self.constant(bound);
                let bound = self.coerce(bound, TypeId::LONG_STRING, Span::default());
                self.binary(selector.clone().load(), operator, span, bound)
            };
            let test = match &label.last {
                None => compare(Operator::Equal, &label.first),
                Some(last) => {
                    let above = compare(Operator::GreaterEqual, &label.first);
                    let below = compare(Operator::LessEqual, last);
                    self.binary(above, Operator::And, span, below)
                }
            };
            any = self.binary(any, Operator::Or, span, test);
        }
        any
    }

    fn with(
        &mut self,
        records: &[syntax::Expression],
        body: &syntax::Statement,
        span: Span,
        out: &mut Vec<Statement>,
    ) {
        let bound: Vec<_> = records.iter().map(|record| self.enter_record(record)).collect();
        let mut body = self.closed_body(body);
        for place in bound.into_iter().rev() {
            if let Some(alias) = self.scopes.close_with() {
                body = vec![StatementKind::With { alias, place, body }.at(span)];
            }
        }
        out.append(&mut body);
    }

    fn enter_record(&mut self, record: &syntax::Expression) -> Place {
        let mut record = record;
        while let (Written::Parenthesised(inner), true) = (&record.kind, self.rules.extensions) {
            record = inner;
        }
        let operand = match self.designator(record, false) {
            Designator::Member(selected) => self.member_operand(*selected, true),
            Designator::Operand(operand) => operand,
        };
        let place = match operand {
            // The body may change the variable that holds the object, which must not change the alias.
            operand if self.types.is_class(operand.ty()) => {
                let value = self.value_of(operand, record);
                let (ty, is_counted) =
                    (value.ty, self.types[value.ty] == crate::checked::Type::Counted);
                if is_counted {
                    value.held()
                } else {
                    value.converted(crate::checked::Conversion::Pointer, ty).held()
                }
            }
            Operand::Place(place) => place,
            operand => self.temporary(operand, record),
        };
        let place = match self.types.is_class(place.ty) {
            true => place,
            false => self.require_kind(place, Needs::Record).unwrap_or(Place::unknown(record.span)),
        };
        let alias = self.alias(&place);
        self.scopes.open_with(alias);
        place
    }
}
