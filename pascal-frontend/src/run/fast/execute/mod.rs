//! Runs ops. Each is *linked* to a handler: a small function that is compiled for just that op,
//! the shape of its path, and `STRICT`, which is whether a variable with no value stops the program.
//!
//! A handler ends by calling that of the next op, which an optimised build makes a jump. One that
//! jumps in the program returns to the loop in [`Machine::run_fast`] instead. `emit` puts a jump in
//! every long run of ops, so the depth of Rust's stack is bounded in any build.

/// The handler for an op, from arms as of a `match` on it. An arm gives `()` to go on to the next
/// op, or a [`Next`], and gives up by `?` or `return None`.
macro_rules! handlers {
    ($op:expr, |$machine:ident, $code:ident| { $($pattern:pat => $work:expr,)* } else $other:expr) => {
        match *$op {
            $(#[allow(unused_variables, reason = "the handler binds them again")]
            $pattern => |machine, ops, code| {
                $crate::run::fast::execute::run_first(machine, ops, code, |$machine, op, $code| {
                    let $pattern = *op else { return None };
                    Some($crate::run::fast::execute::Next::from($work))
                })
            },)*
            _ => $other,
        }
    };
}

mod calls;
mod cells;
mod numbers;
mod paths;
mod strings;

use super::op::{Jump, Op};
use super::{Code, NO_OP};
use crate::run::address::Address;
use crate::run::handles;
use crate::run::machine::Machine;
use crate::run::registers::{Register, UNSET};

/// It is given the ops from its own to the program's last.
pub(super) type Handler = fn(&mut Machine<'_, '_>, &[Linked], &Code) -> Exit;

pub(super) struct Linked {
    handler: Handler,
    pub(super) op: Op,
}

pub(super) fn link(op: Op, is_strict: bool) -> Linked {
    let handler = if is_strict { numbers::handler::<true> } else { numbers::handler::<false> };
    Linked { handler: handler(&op), op }
}

/// Where an op goes.
pub(super) enum Next {
    On,
    To(u32),
}

impl From<()> for Next {
    #[inline(always)]
    fn from((): ()) -> Self {
        Self::On
    }
}

/// What a run of handlers returns: the index of an op to jump to, or else the complement of the
/// number of ops from the one that gave up to the last. It is one word, so that tail calls can pass it.
pub(super) struct Exit(isize);

/// The body of every handler.
#[inline(always)]
pub(super) fn run_first(
    machine: &mut Machine<'_, '_>,
    ops: &[Linked],
    code: &Code,
    work: impl FnOnce(&mut Machine<'_, '_>, &Op, &Code) -> Option<Next>,
) -> Exit {
    let [first, second, ..] = ops else { return give_up(machine, ops, code) };
    match work(machine, &first.op, code) {
        Some(Next::On) => (second.handler)(machine, &ops[1..], code),
        Some(Next::To(op)) => Exit(op as isize),
        None => give_up(machine, ops, code),
    }
}

#[cold]
fn give_up(_: &mut Machine<'_, '_>, ops: &[Linked], _: &Code) -> Exit {
    Exit(!(ops.len() as isize))
}

impl Machine<'_, '_> {
    /// Runs from the instruction `at` for as long as the fast path can, and takes the steps from
    /// `steps_left`. Gives the next instruction, in the routine of what is then the last frame.
    #[inline(never)]
    pub(in crate::run) fn run_fast(
        &mut self,
        code: &Code,
        at: usize,
        steps_left: &mut u64,
    ) -> usize {
        let routine = &code.routines[self.frame().routine.index()];
        // The fuel has a sign, so it may not take all of the steps at once.
        let taken = (*steps_left).min(1 << 62) as i64;
        self.fuel = taken + i64::from(routine.steps_before[at]) - code.longest;
        if routine.starts[at] == NO_OP || self.fuel < 0 {
            return at;
        }
        let (ops, mut next) = (&code.ops[..], routine.starts[at] as isize);
        while let Some(first) = ops.get(next as usize) {
            Exit(next) = (first.handler)(self, &ops[next as usize..], code);
        }
        let at = code.origins[ops.len() - !next as usize] as usize;
        let steps_before = code.routines[self.frame().routine.index()].steps_before[at];
        *steps_left -= (taken - (self.fuel + code.longest - i64::from(steps_before))) as u64;
        at
    }

    /// Adds to the fuel, unless too little would be left.
    #[inline(always)]
    fn refuel(&mut self, steps: i64) -> Option<()> {
        self.fuel = Some(self.fuel + steps).filter(|&left| left >= 0)?;
        Some(())
    }

    #[inline(always)]
    fn jump(&mut self, jump: &Jump) -> Option<Next> {
        self.refuel(jump.fuel.into()).map(|()| Next::To(jump.op))
    }

    #[inline(always)]
    fn jump_if(&mut self, holds: bool, jump: &Jump) -> Option<Next> {
        if holds { self.jump(jump) } else { Some(Next::On) }
    }

    /// The pointer in two registers, unless it has no value or is a handle.
    #[inline(always)]
    fn pointer<const STRICT: bool>(&self, first: Register) -> Option<Address> {
        self.word::<STRICT>(first)?;
        Some(self.registers.get(first)).filter(|it: &Address| it.block != handles::BLOCK)
    }

    /// The word of a register, unless it is that of a variable with no value.
    #[inline(always)]
    pub(super) fn word<const STRICT: bool>(&self, register: Register) -> Option<i64> {
        Some(self.registers[register]).filter(|&word| !STRICT || word != UNSET)
    }
}
