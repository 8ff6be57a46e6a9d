//! The ops for calls and returns, and what a call needs to know of each routine.

use super::Emitter;
use crate::ir::{RoutineId, VariableId};
use crate::run::fast::op::{
    Call, Callee, Entry, Kind, Op, Passed, PlainCall, Return, Signature, Site,
};
use crate::run::fast::translate::kind_of;
use crate::run::fast::tree::{Called, Expr};
use crate::run::layout::{FrameLayout, Home};
use crate::run::machine::Resume;
use crate::run::registers::Register;

impl Emitter<'_> {
    /// Its first op is not known yet.
    pub(super) fn entry(&mut self, id: RoutineId) -> Entry {
        let (program, layout, routine) = (self.program, self.layout, &self.program[id]);
        let kind = |&variable: &VariableId| kind_of(program, layout, program[variable].ty);
        let parameters = routine.parameters.iter().map(kind).collect::<Option<_>>();
        let parameters = parameters.filter(|_| id != RoutineId::MAIN);
        Entry {
            op: 0,
            parameters: routine.parameters.iter().map(|&it| layout.home(it)).collect(),
            signature: parameters
                .map(|it| self.signature(it, routine.result.as_ref().and_then(kind))),
            frame: layout.frames[id.index()],
            blank: layout.blank[id.index()].clone(),
            is_empty: routine.result.is_none() && routine.code.len() == 1,
        }
    }

    pub(super) fn call(
        &mut self,
        at: usize,
        called: &Called,
        arguments: &[(Kind, Expr)],
        to: Option<(Kind, VariableId)>,
    ) -> Option<Op> {
        let kinds = arguments.iter().map(|&(kind, _)| kind).collect();
        let signature = self.signature(kinds, to.map(|(kind, _)| kind));
        let callee = match *called {
            Called::Routine(routine)
                if signature.fits(self.code.entries[routine.index()].signature?) =>
            {
                Callee::Routine { routine, links: self.links_to(self.program[routine].parent?)? }
            }
            Called::Routine(_) => return None,
            Called::Closure(ref place) => Callee::Closure((self.path(place)?, signature).into()),
        };
        if let Callee::Routine { routine, links } = callee
            && self.is_plain(routine, arguments)
        {
            let (mut moves, entry) = (Vec::new(), &self.code.entries[routine.index()]);
            let blank = entry.blank.iter().map(|&to| (Register::BLANK, to)).collect::<Vec<_>>();
            for ((kind, value), home) in arguments.iter().zip(entry.parameters.clone()) {
                let (from, Home::Register(to)) = (self.value(value)?, home) else { return None };
                moves.extend((0..kind.words()).map(|word| (from.plus(word), to.plus(word))));
            }
            moves.extend(blank);
            let (count, frame) = (moves.len() as u8, self.layout.frames[routine.index()]);
            moves.resize(PlainCall::MAX_MOVES, (Register::ZERO, Register::SPARE));
            let moves = moves.try_into().ok()?;
            return Some(Op::PlainCall(PlainCall {
                moves,
                count,
                links,
                op: 0,
                frame,
                site: self.site(at, to),
            }));
        }
        let mut passed = Vec::new();
        for (index, &(kind, ref value)) in arguments.iter().enumerate() {
            // A variable is read only as it is passed, when an earlier argument may have replaced it.
            let is_replaced = match (value, called) {
                (&Expr::Register(variable), &Called::Routine(routine)) => {
                    let earlier = &self.code.entries[routine.index()].parameters[..index];
                    earlier.iter().any(|home| matches!(*home, Home::Register(it) if it == variable))
                }
                (Expr::Register(_), Called::Closure(_)) => index > 0,
                _ => false,
            };
            let from = if is_replaced { self.in_scratch(kind, value)? } else { self.value(value)? };
            passed.push(Passed { kind, from });
        }
        Some(Op::Call(Call { callee, arguments: passed.into(), site: self.site(at, to) }))
    }

    /// Whether a [`PlainCall`] will do.
    fn is_plain(&self, routine: RoutineId, arguments: &[(Kind, Expr)]) -> bool {
        let Entry { frame, blank, is_empty, .. } = &self.code.entries[routine.index()];
        let words: usize = arguments.iter().map(|(kind, _)| usize::from(kind.words())).sum();
        is_plain(frame) && words + blank.len() <= PlainCall::MAX_MOVES && !is_empty
    }

    /// That of the call that is the next op.
    fn site(&self, at: usize, to: Option<(Kind, VariableId)>) -> Site {
        let (op, steps) = (self.ops.len() as u32 + 1, self.steps_before(at + 1));
        Site {
            at: at as u32,
            resume: Resume { op, steps, to: to.map(|(_, it)| self.layout.home(it)) },
        }
    }

    pub(super) fn return_with(&mut self, at: usize, result: Option<&(Kind, Expr)>) -> Option<Op> {
        let value = match result {
            Some(&(kind, ref value)) => Some(Passed { kind, from: self.value(value)? }),
            None => None,
        };
        let steps = self.steps_before(at + 1) - self.shift;
        let frame = self.layout.frames[self.routine.index()];
        if is_plain(&frame) && value.is_none_or(|it| it.kind.is_of_variable()) {
            self.push(Op::PlainReturn(Return { value, steps, frame }));
        }
        Some(Op::Return(Return { value, steps, frame }))
    }

    /// How many static links lead from this routine to `outer`, unless that is the main program.
    fn links_to(&self, outer: RoutineId) -> Option<Option<u32>> {
        let mut chain = std::iter::successors(Some(self.routine), |&it| self.program[it].parent);
        let links = chain.position(|routine| routine == outer)?;
        Some((outer != RoutineId::MAIN).then_some(links as u32))
    }

    fn signature(&mut self, parameters: Vec<Kind>, result: Option<Kind>) -> Signature {
        let next = self.signatures.len() as u32;
        Signature { parameters: *self.signatures.entry(parameters).or_insert(next), result }
    }
}

fn is_plain(frame: &FrameLayout) -> bool {
    frame.cells == 0 && frame.saved <= PlainCall::MAX_SAVED
}
