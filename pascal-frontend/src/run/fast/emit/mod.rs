//! Turns each group of `fold` into ops. This file has the statements, and `values` the expressions.
//! A group for which it finds no ops, as when registers run out, is left to the general path.

mod calls;
mod jumps;
mod values;

use foldhash::HashMap;

use super::execute::link;
use super::fold::{Group, fold};
use super::op::{Jump, Kind, Loop, Op};
use super::tree::{Expr, Part, Place, Statement, Text};
use super::{Code, NO_OP, RoutineCode};
use crate::ir::{Binary, Program, RoutineId};
use crate::run::layout::Layout;
use crate::run::registers::Register;

/// After about so many ops, one returns to the loop that calls handlers.
const MAX_RUN: usize = 64;

pub(super) struct Emitter<'a> {
    program: &'a Program,
    layout: &'a Layout,
    code: Code,
    ops: Vec<Op>,
    constants: HashMap<Vec<i64>, Register>,
    next_constant: usize,
    signatures: HashMap<Vec<Kind>, u32>,
    routine: RoutineId,
    /// The first scratch register that the group has not used.
    scratch: Register,
    /// While a group is copied to the place of a jump to it, the fuel that the jump would add.
    shift: i32,
}

impl<'a> Emitter<'a> {
    /// Fills in the ops of code that has none.
    pub(super) fn emit(program: &'a Program, layout: &'a Layout, code: Code) -> Code {
        let mut emitter = Self {
            program,
            layout,
            code,
            ops: vec![Op::Slow],
            constants: HashMap::default(),
            next_constant: layout.register_count,
            signatures: HashMap::default(),
            routine: RoutineId::MAIN,
            scratch: Register::SCRATCH,
            shift: 0,
        };
        let routines = (0..program.routines.len() as u32).map(RoutineId);
        emitter.code.entries = routines.clone().map(|routine| emitter.entry(routine)).collect();
        routines.for_each(|routine| emitter.routine(routine));
        let Self { mut code, mut ops, .. } = emitter;
        for op in &mut ops {
            if let Op::PlainCall(call) = op {
                call.op = code.entries[call.frame.routine.index()].op;
            }
        }
        // A handler looks at the op after its own.
        ops.push(Op::Slow);
        code.ops = ops.into_iter().map(|op| link(op, program.rules.stops_on_undefined)).collect();
        code
    }

    fn routine(&mut self, routine: RoutineId) {
        self.routine = routine;
        let (groups, first_op) = (fold(self.program, self.layout, routine), self.ops.len());
        self.code.entries[routine.index()].op = first_op as u32;
        let mut run_start = first_op;
        for group in &groups {
            if self.ops.len() - run_start > MAX_RUN {
                self.push(Op::Jump(Jump { op: group.first as u32, fuel: 0 }));
                self.code.origins.push(group.first as u32);
                run_start = self.ops.len();
            }
            let start = self.ops.len();
            self.code.routines[routine.index()].starts[group.first] = start as u32;
            (self.scratch, self.shift) = (Register::SCRATCH, 0);
            if self.group(group, &groups).is_none() {
                self.ops.truncate(start);
                self.push(Op::Slow);
            }
            self.code.origins.resize(self.ops.len(), group.first as u32);
            if self.layout.usage.has_interrupts && may_lose_reference(&group.statement) {
                self.push(Op::Poll);
                self.code.origins.push(group.last as u32 + 1);
            }
        }
        let (ops, starts) = (&mut self.ops, &mut self.code.routines[routine.index()].starts);
        for op in &mut ops[first_op..] {
            op.each_jump(|jump| jump.op = starts[jump.op as usize]);
        }
        // There is no use in starting the fast path where it would stop at once.
        let is_slow = |start: u32| matches!(ops.get(start as usize), Some(Op::Slow));
        starts.iter_mut().filter(|start| is_slow(**start)).for_each(|start| *start = NO_OP);
    }

    fn group(&mut self, group: &Group, groups: &[Group]) -> Option<()> {
        if let Statement::Jump(label) = group.statement
            && group.guards.is_empty()
            && let Ok(index) = groups.binary_search_by_key(&self.code.after(label), |it| it.first)
            && self.copy_in_place(group.last, &groups[index]).is_some()
        {
            return Some(());
        }
        self.guards(group)?;
        self.statement(group)?;
        // After a jump no op would be run, and a call leaves its arguments to the routine.
        if let Statement::Store(..) | Statement::SetRegister(..) = group.statement {
            for &slot in &group.emptied {
                let path = self.path(&Place::variable(slot))?;
                self.push(Op::Undefine(path));
            }
        }
        Some(())
    }

    /// For the jump at `at` to a group that jumps again or returns, emits that group instead. So
    /// the test of a `while` comes at the end of its body.
    fn copy_in_place(&mut self, at: usize, target: &Group) -> Option<()> {
        let start = self.ops.len();
        self.shift = self.steps_before(target.first) - self.steps_before(at + 1);
        let emitted = match target.statement {
            Statement::Branch(ref condition, label) => self.guards(target).and_then(|()| {
                self.branch(
                    &condition.clone().negated(),
                    self.jump_to(target.last, target.last + 1),
                )?;
                self.push(Op::Jump(self.jump(target.last, label)));
                Some(())
            }),
            Statement::Jump(_) | Statement::Loop { .. } | Statement::Return(_) => {
                self.guards(target).and_then(|()| self.statement(target))
            }
            _ => None,
        };
        if emitted.is_none() {
            self.ops.truncate(start);
        }
        self.shift = 0;
        emitted
    }

    fn guards(&mut self, group: &Group) -> Option<()> {
        group.guards.iter().try_for_each(|guard| self.guard(guard))
    }

    fn statement(&mut self, group: &Group) -> Option<()> {
        let at = group.last;
        let op = match group.statement {
            Statement::Slow => return None,
            Statement::Nothing => return Some(()),
            Statement::Blank(to) => Op::Blank(to),
            Statement::NewIn(to, cells) => Op::NewIn { to, cells },
            Statement::SetRegister(kind, to, ref value) => return self.copy(kind, value, to),
            Statement::Store(kind, ref place, ref value) => {
                self.store(kind, place, value, group)?
            }
            Statement::SetCharacter { ref string, ref index, ref value, capacity } => {
                let (index, from) = (self.value(index)?, self.value(value)?);
                Op::SetCharacter { path: self.path(string)?, index, from, capacity }
            }
            Statement::Undefine(ref place) => Op::Undefine(self.path(place)?),
            Statement::New(ref place, ty) => Op::New {
                path: self.path(place)?,
                cells: self.layout.size(self.program[ty].inner()?),
            },
            Statement::Dispose { ref pointer, is_object } => {
                Op::Dispose { pointer: self.value(pointer)?, is_object, at: at as u32 }
            }
            Statement::Hold(ref place) => Op::Hold(self.path(place)?),
            Statement::Release(kept) => Op::Release(kept),
            Statement::Catch(handler) => Op::Catch(handler),
            Statement::Jump(label) => Op::Jump(self.jump(at, label)),
            Statement::Branch(ref condition, label) => {
                return self.branch(condition, self.jump(at, label));
            }
            Statement::Loop { counter, ref last, is_up, bounds, top, end } => {
                let (top, end) = (self.jump(at, top), self.jump(group.first, end));
                let it = Loop { counter, last: self.value(last)?, bounds, top, end };
                if is_up { Op::LoopUp(it) } else { Op::LoopDown(it) }
            }
            Statement::Switch(ref value) => {
                Op::Switch { value: self.value(value)?, table: self.table(at)?.into() }
            }
            Statement::Call { ref callee, ref arguments, to } => {
                self.call(at, callee, arguments, to)?
            }
            Statement::Return(ref result) => self.return_with(at, result.as_ref())?,
        };
        self.push(op);
        Some(())
    }

    fn store(&mut self, kind: Kind, place: &Place, value: &Expr, group: &Group) -> Option<Op> {
        let is_old = |value: &Expr| matches!(value, Expr::Load(_, old) if old == place);
        Some(match *value {
            Expr::Integer(operator @ (Binary::Add | Binary::Subtract), ref pair, bounds)
                if is_old(&pair[0]) =>
            {
                let (subtracts, from) = (operator == Binary::Subtract, self.value(&pair[1])?);
                Op::AddToInteger { subtracts, from, path: self.path(place)?, bounds }
            }
            Expr::Double(operator @ (Binary::Add | Binary::Subtract), ref pair)
                if is_old(&pair[0]) =>
            {
                let (left, right) = match &pair[1] {
                    Expr::Double(Binary::Multiply, it) => {
                        (self.value(&it[0])?, self.value(&it[1])?)
                    }
                    more => (self.value(more)?, self.value(&Expr::double(1.0))?),
                };
                let subtracts = operator == Binary::Subtract;
                Op::AddToDouble { subtracts, left, right, path: self.path(place)? }
            }
            Expr::Text(Text { ref parts, limit }) if matches!(&parts[..], [Part::Variable(first), ..] if first == place) =>
            {
                let text = self.text(&Text { parts: parts[1..].into(), limit })?;
                Op::Append { path: self.path(place)?, text }
            }
            Expr::Text(ref text) => {
                let is_first =
                    |&slot| text.parts.first() == Some(&Part::Variable(Place::variable(slot)));
                let takes_first = group.emptied.iter().any(is_first);
                Op::SetText { text: self.text(text)?, path: self.path(place)?, takes_first }
            }
            _ => {
                let (from, path) = (self.value(value)?, self.path(place)?);
                match kind {
                    Kind::Integer => Op::StoreInteger { from, path },
                    Kind::Double => Op::StoreDouble { from, path },
                    Kind::Pointer => Op::StorePointer { from, path },
                    Kind::Extended => Op::StoreExtended { from, path },
                    Kind::Set => Op::StoreSet { from, path },
                    Kind::Cell => Op::CopyCell { from, path },
                    Kind::Structure(cells) => Op::CopyStructure { from, path, cells },
                }
            }
        })
    }

    fn steps_before(&self, at: usize) -> i32 {
        let RoutineCode { steps_before, .. } = &self.code.routines[self.routine.index()];
        steps_before[at]
    }

    fn push(&mut self, op: Op) {
        self.ops.push(op);
    }
}

fn may_lose_reference(statement: &Statement) -> bool {
    use Kind::{Cell, Structure};
    use Statement::{Call, Dispose, New, Store, Undefine};
    matches!(
        statement,
        Store(Cell | Structure(_), _, Expr::Load(..))
            | Call { .. }
            | Dispose { .. }
            | New(..)
            | Undefine(_)
    )
}
