//! Lowers statements to labels, jumps and stores. `Lowerer::define` calls it for the body of each
//! routine.

use super::Lowerer;
use super::call::{has_call, place_has_call};
use super::exception::{Jump, Region};
use super::place::{Access, Location};
use crate::checked::{
    self, Branch, CaseArm, Direction, Expression, ExpressionKind, Place, Statement, StatementKind,
};
use crate::ir::{
    Arm, Binary, Helper, Instruction, Label, Literal, Operand, Relation, RoutineId, VariableId,
};

impl Lowerer<'_> {
    pub(super) fn statements(&mut self, statements: &[Statement]) {
        let (mark, outer) = (self.live.len(), self.span);
        for statement in statements {
            self.span = statement.span;
            let counted = self.counted.len();
            self.statement(&statement.kind);
            self.clear_counted(counted);
            self.free_from(mark);
        }
        self.span = outer;
    }

    fn statement(&mut self, statement: &StatementKind) {
        match statement {
            StatementKind::Assign { target, value } => self.assign(target, value),
            StatementKind::Call(call) => _ = self.call(call, None),
            StatementKind::If { branches, otherwise } => self.if_statement(branches, otherwise),
            StatementKind::Case { selector, arms, otherwise } => {
                self.case(selector, arms, otherwise.as_deref());
            }
            StatementKind::While { condition, body } => {
                let (top, end) = (self.label(), self.label());
                self.place_label(top);
                self.branch(condition, false, end);
                self.body(body, top, end);
                self.emit(Instruction::Jump { target: top });
                self.place_label(end);
            }
            StatementKind::Repeat { body, until } => {
                let (top, next, end) = (self.label(), self.label(), self.label());
                self.place_label(top);
                self.body(body, next, end);
                self.place_label(next);
                self.branch(until, false, top);
                self.place_label(end);
            }
            StatementKind::For { variable, first, last, direction, body } => {
                self.for_loop(*variable, [first, last], *direction, body);
            }
            StatementKind::With { alias, place, body } => {
                let (location, holds) = (self.locate(place, Access::Write), self.holds);
                self.hold(place, &location);
                self.locations.insert(*alias, location);
                self.statements(body);
                self.release(holds);
            }
            StatementKind::Label(label) => {
                self.place_label(Label(label.index() as u32));
                if self.program.rules.checks_variants {
                    // A jump here may have come out of a `with` or a call.
                    let count = self.integer(self.holds);
                    self.call_helper(Helper::Release, None, vec![count]);
                }
            }
            StatementKind::Goto(label) => {
                let routine = RoutineId(self.source[*label].routine.0);
                let target = Label(label.index() as u32);
                self.emit(match routine == self.routine {
                    true => Instruction::Jump { target },
                    false => Instruction::Leave { routine, target },
                });
            }
            StatementKind::Break => self.jump_out(Jump::Break),
            StatementKind::Continue => self.jump_out(Jump::Continue),
            StatementKind::Exit => self.jump_out(Jump::Exit),
            StatementKind::Try { body, caught, handler } => {
                self.try_statement(body, *caught, handler)
            }
            StatementKind::Finally { body, cleanup } => self.finally(body, cleanup),
        }
    }

    /// The statements within an expression, whose temporaries last as long as its own.
    pub(super) fn sequence(&mut self, statements: &[Statement]) {
        statements.iter().for_each(|statement| self.statement(&statement.kind));
    }

    /// As in Free Pascal, the value is found first unless finding the target calls a function.
    fn assign(&mut self, target: &Place, value: &Expression) {
        let mark = self.live.len();
        let early = place_has_call(target).then(|| self.locate_whole(target, Access::Write));
        let locate =
            |this: &mut Self| early.unwrap_or_else(|| this.locate_whole(target, Access::Write));
        if self.is_structured(value.ty) && matches!(value.kind, ExpressionKind::Load(_)) {
            let source = self.locate_value(value);
            let target = locate(self);
            return self.copy_structure(&target, &source);
        }
        let value = self.expression(value);
        let location = locate(self);
        if !matches!(location, Location::Variable(to) if self.retarget(value, to, mark)) {
            self.store(&location, value);
        }
    }

    fn copy_structure(&mut self, target: &Location, source: &Location) {
        let count = match (target, source) {
            (_, &Location::Variable(source)) => return self.store(target, source.into()),
            (Location::Open { dimensions, .. }, _) => self.element_count(dimensions),
            _ => self.integer(1),
        };
        let (target, source) = (self.address(target), self.address(source));
        self.emit(Instruction::Move { target, source, count });
    }

    /// Makes the last instruction write straight to `variable`, if its result is `value` and that
    /// is a temporary taken since `mark`. This saves a copy.
    fn retarget(&mut self, value: Operand, variable: VariableId, mark: usize) -> bool {
        let fits = self.live[mark..].iter().any(|&temporary| value == temporary.into())
            && self.type_of(value) == self.type_of(variable);
        match self.current().code.last_mut().and_then(Instruction::result_mut) {
            Some(to) if fits && value == (*to).into() => *to = variable,
            _ => return false,
        }
        true
    }

    fn if_statement(&mut self, branches: &[Branch], otherwise: &[Statement]) {
        let end = self.label();
        for (number, Branch { condition, body }) in (1..).zip(branches) {
            let is_last = number == branches.len() && otherwise.is_empty();
            let next = if is_last { end } else { self.label() };
            self.branch(condition, false, next);
            self.statements(body);
            if !is_last {
                self.emit(Instruction::Jump { target: end });
                self.place_label(next);
            }
        }
        self.statements(otherwise);
        self.place_label(end);
    }

    fn case(&mut self, selector: &Expression, arms: &[CaseArm], rest: Option<&[Statement]>) {
        let value = self.expression(selector);
        let labels: Vec<_> = arms.iter().map(|_| self.label()).collect();
        let (otherwise, end) = (rest.map(|_| self.label()), self.label());
        let mut table = Vec::new();
        for (arm, &target) in arms.iter().zip(&labels) {
            let ranges = arm.labels.iter().filter(|range| !range.is_empty());
            let bounds = ranges.map(|range| range.clone().into_inner());
            table.extend(bounds.map(|(low, high)| Arm { low, high, target }));
        }
        table.sort_by_key(|arm| arm.low);
        let outer = std::mem::replace(&mut self.span, selector.span);
        self.emit(Instruction::Switch { value, arms: table, otherwise });
        self.span = outer;
        let bodies = labels.into_iter().zip(arms.iter().map(|arm| &arm.body[..]));
        for (label, body) in bodies.chain(otherwise.zip(rest)) {
            self.place_label(label);
            self.statements(body);
            self.emit(Instruction::Jump { target: end });
        }
        self.place_label(end);
    }

    fn for_loop(
        &mut self,
        variable: checked::VariableId,
        limits: [&Expression; 2],
        direction: Direction,
        body: &[Statement],
    ) {
        let (past, reached, operator) = match direction {
            Direction::Up => (Relation::Greater, Relation::GreaterEqual, Binary::Add),
            Direction::Down => (Relation::Less, Relation::LessEqual, Binary::Subtract),
        };
        let (location, ty) = (self.locations[&variable].clone(), self.source[variable].ty.into());
        let first = self.expression(limits[0]);
        let first = if has_call(limits[1]) { self.snapshot(first) } else { first };
        let last = self.expression(limits[1]);
        let last = self.snapshot(last);
        let (top, next, end) = (self.label(), self.label(), self.label());
        match (self.literal(first), self.literal(last)) {
            (Some(Literal::Ordinal(first)), Some(Literal::Ordinal(last)))
                if !past.holds(first.cmp(last)) => {}
            _ => self.jump_if(first, past, last, end),
        }
        let outer = self.span;
        for (value, limit) in [first, last].into_iter().zip(limits) {
            self.span = limit.span;
            self.check(value, ty);
        }
        self.span = outer;
        self.store(&location, first);
        self.place_label(top);
        self.body(body, next, end);
        // The test comes before the step, which might otherwise pass the end of the type.
        self.place_label(next);
        let (mark, left, right) = (self.live.len(), self.load(&location), self.integer(1));
        self.jump_if(left, reached, last, end);
        if let Location::Variable(to) = location {
            self.emit(Instruction::Binary { to, operator, left, right });
        } else {
            let value = self.binary(ty, left, operator, right);
            self.store(&location, value);
        }
        self.free_from(mark);
        self.emit(Instruction::Jump { target: top });
        self.place_label(end);
        if self.program.rules.stops_on_undefined {
            let address = self.address(&location);
            self.call_helper(Helper::Undefine, None, vec![address]);
        }
    }

    fn body(&mut self, body: &[Statement], next: Label, end: Label) {
        self.regions.push(Region::Loop { next, end });
        self.statements(body);
        self.regions.pop();
    }
}
