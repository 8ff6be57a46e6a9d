//! The ops for calls and returns, and what a call needs to know of each routine.

use super::Emitter;
use crate::ir::{RoutineId, VariableId};
use crate::run::fast::op::{Call, Callee, Entry, Home, Kind, Op, Passed, Signature};
use crate::run::fast::translate::kind_of;
use crate::run::fast::tree::{Called, Expr};

impl Emitter<'_> {
    /// Its first op is not known yet.
    pub(super) fn entry(&mut self, id: RoutineId) -> Entry {
        let (program, layout, routine) = (self.program, self.layout, &self.program[id]);
        let kind = |&variable: &VariableId| kind_of(program, layout, program[variable].ty);
        let parameters = routine.parameters.iter().map(kind).collect::<Option<_>>();
        let parameters = parameters.filter(|_| id != RoutineId::MAIN);
        Entry {
            op: 0,
            parameters: routine.parameters.iter().map(|&it| self.home(it)).collect(),
            signature: parameters
                .map(|it| self.signature(it, routine.result.as_ref().and_then(kind))),
            frame: layout.frames[id.index()].clone(),
        }
    }

    pub(super) fn call(
        &mut self,
        at: usize,
        called: &Called,
        arguments: &[(Kind, Expr)],
        to: Option<(Kind, VariableId)>,
    ) -> Option<Call> {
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
            let from = if is_replaced { self.in_scratch(value)? } else { self.value(value)? };
            passed.push(Passed { kind, from });
        }
        let (to, steps) = (to.map(|(_, variable)| self.home(variable)), self.steps_before(at + 1));
        Some(Call { callee, arguments: passed.into(), to, at: at as u32, steps })
    }

    pub(super) fn return_with(&mut self, at: usize, result: Option<&(Kind, Expr)>) -> Option<Op> {
        let value = match result {
            Some(&(kind, ref value)) => Some(Passed { kind, from: self.value(value)? }),
            None => None,
        };
        let steps = self.steps_before(at + 1) - self.shift;
        Some(Op::Return { value, routine: self.routine, steps })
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

    fn home(&self, variable: VariableId) -> Home {
        match self.layout.register(variable) {
            Some((register, _)) => Home::Register(register),
            None => Home::Cell(self.layout.slot(variable)),
        }
    }
}
