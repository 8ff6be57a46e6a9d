//! The handlers of calls and returns. They make the same frames as `run::calls`, so the general
//! path can end a call that they began.

use super::paths::Any;
use super::{Handler, Next, give_up};
use crate::run::address::Address;
use crate::run::fast::Code;
use crate::run::fast::op::{Call, Callee, Kind, Op, Passed, PlainCall, Return, Site};
use crate::run::layout::{FrameLayout, Home, LEVELS};
use crate::run::machine::{Frame, Machine, Resume};
use crate::run::registers::{Content, Register, UNSET};
use crate::run::value::{CELL_BYTES, Members, Value};

pub(super) fn handler<const STRICT: bool>(op: &Op) -> Handler {
    match op {
        Op::PlainCall(PlainCall { frame, .. }) | Op::PlainReturn(Return { frame, .. }) => {
            match frame.saved {
                0 => plain::<STRICT, 0>(op),
                2 => plain::<STRICT, 2>(op),
                4 => plain::<STRICT, 4>(op),
                _ => plain::<STRICT, { PlainCall::MAX_SAVED }>(op),
            }
        }
        _ => handlers!(op, |m, code| {
            Op::Call(ref call) => m.call_fast::<STRICT>(call, code)?,
            Op::Return(ref it) => m.return_fast::<STRICT>(it)?,
        } else give_up),
    }
}

/// For a plain call or return of a routine that saves so many registers.
fn plain<const STRICT: bool, const SAVED: u16>(op: &Op) -> Handler {
    match op {
        Op::PlainCall(PlainCall { count: ..=1, .. }) => plain_call::<STRICT, SAVED, 1>(op),
        Op::PlainCall(PlainCall { count: 2, .. }) => plain_call::<STRICT, SAVED, 2>(op),
        Op::PlainCall(PlainCall { count: 3, .. }) => plain_call::<STRICT, SAVED, 3>(op),
        Op::PlainCall(PlainCall { count: 4 | 5, .. }) => plain_call::<STRICT, SAVED, 5>(op),
        Op::PlainCall(_) => plain_call::<STRICT, SAVED, { PlainCall::MAX_MOVES }>(op),
        _ => handlers!(op, |m, code| {
            Op::PlainReturn(ref it) => {
                let [.., ref caller, ref frame] = m.frames[..] else { return None };
                if caller.level > 2
                    || frame.base != m.memory.stack.len()
                    || frame.holds != m.holds.len()
                    || matches!(frame.resume.to, Some(Home::Cell(_)))
                {
                    return Some(Next::On);
                }
                let (resume, words) = m.leave_callee::<STRICT>(it, SAVED)?;
                if let (Some(Home::Register(to)), Some(value)) = (resume.to, &it.value) {
                    m.set_words(to, value.kind, words);
                }
                Next::To(resume.op)
            },
        } else give_up),
    }
}

fn plain_call<const STRICT: bool, const SAVED: u16, const MOVES: usize>(op: &Op) -> Handler {
    handlers!(op, |m, code| {
        Op::PlainCall(ref call) => {
            let (moves, link) = (&call.moves[..MOVES], m.link(call.links)?);
            let is_unset = |from| from != Register::BLANK && m.registers[from] == UNSET;
            if STRICT && moves.iter().any(|&(from, _)| is_unset(from)) {
                return None;
            }
            // With this test and that in `leave_caller`, no code is left that would grow a vector.
            if usize::from(SAVED) > m.saved.capacity() - m.saved.len() {
                return None;
            }
            m.leave_caller(&call.site)?;
            let layout = FrameLayout { saved: SAVED, ..call.frame };
            m.push_frame(&layout, m.memory.stack.len(), link, call.site.resume);
            let words: [i64; MOVES] = std::array::from_fn(|index| m.registers[moves[index].0]);
            words.into_iter().zip(moves).for_each(|(word, &(_, to))| m.registers[to] = word);
            Next::To(call.op)
        },
    } else give_up)
}

impl Machine<'_, '_> {
    #[inline(always)]
    fn call_fast<const STRICT: bool>(&mut self, call: &Call, code: &Code) -> Option<Next> {
        let (entry, link) = match call.callee {
            Callee::Routine { routine, links } => {
                (&code.entries[routine.index()], self.link(links)?)
            }
            Callee::Closure(ref it) => {
                let Value::Closure(routine, 0) = *self.read::<(Any, Any, Any)>(&it.0)? else {
                    return None;
                };
                let entry = &code.entries[routine.index()];
                (entry.frame.level == 2 && it.1.fits(entry.signature?)).then_some((entry, 0))?
            }
        };
        if STRICT && call.arguments.iter().any(|it| self.word::<STRICT>(it.from).is_none()) {
            return None;
        }
        if entry.is_empty && self.frames.len() <= self.checked_depth {
            return self.refuel(-1).map(Next::from);
        }
        let (base, cells) = (self.memory.stack.len(), entry.frame.cells);
        if (cells > 0 || entry.frame.saved > PlainCall::MAX_SAVED)
            && (cells > (self.memory.stack.capacity() - base) as u64
                || !self.memory.has_room(self.bytes_of_calls() + cells * CELL_BYTES))
        {
            return None;
        }
        self.leave_caller(&call.site)?;
        if cells > 0 {
            self.memory.stack.extend((0..cells as usize).map(|_| Value::Undefined));
        }
        self.push_frame(&entry.frame, base, link, call.site.resume);
        for (argument, home) in call.arguments.iter().zip(&entry.parameters) {
            self.pass(argument, home);
        }
        self.blank_registers(&entry.blank);
        Some(Next::To(entry.op))
    }

    /// The frame that is so many static links from the last, or else the main program's.
    #[inline(always)]
    fn link(&self, links: Option<u32>) -> Option<u32> {
        let Some(links) = links else { return Some(0) };
        let last = self.frames.len() as u32 - 1;
        (0..links).try_fold(last, |frame, _| Some(self.frames.get(frame as usize)?.link))
    }

    /// The last part of a call that can give up.
    #[inline(always)]
    fn leave_caller(&mut self, site: &Site) -> Option<()> {
        if self.frames.len() > self.checked_depth || self.frames.len() == self.frames.capacity() {
            return None;
        }
        self.frames.last_mut()?.at = site.at as usize;
        self.refuel(-i64::from(site.resume.steps))
    }

    #[inline(always)]
    fn return_fast<const STRICT: bool>(&mut self, it: &Return) -> Option<Next> {
        let &Frame { base, holds, .. } = self.frames.last()?;
        let (resume, words) = self.leave_callee::<STRICT>(it, it.frame.saved)?;
        if self.frame().level > 2 {
            self.update_display();
        }
        if let (Some(home), Some(mut value)) = (&resume.to, it.value) {
            // The routine's own registers have just been restored.
            if value.kind.is_of_variable() {
                value.from = Register::SPARE;
                self.set_words(value.from, value.kind, words);
            }
            self.pass(&value, home);
        }
        self.release(holds);
        self.memory.pop(base);
        Some(Next::To(resume.op))
    }

    /// Ends the last frame, and gives the first two words of the result. Of the display, it restores
    /// only the caller's own level.
    #[inline(always)]
    fn leave_callee<const STRICT: bool>(
        &mut self,
        it: &Return,
        saved: u16,
    ) -> Option<(Resume, [i64; 2])> {
        let from = it.value.map_or(Register::ZERO, |value| value.from);
        let words = [self.word::<STRICT>(from)?, self.registers[from.plus(1)]];
        let [.., Frame { level, base, .. }, Frame { resume, .. }] = self.frames[..] else {
            return None;
        };
        if resume.op == 0 {
            return None;
        }
        self.refuel(i64::from(resume.steps) - i64::from(it.steps))?;
        self.display.0[level as usize % LEVELS] = base;
        self.pop_frame(&FrameLayout { saved, ..it.frame });
        Some((resume, words))
    }

    /// Puts an argument or a result in its variable.
    #[inline(always)]
    fn pass(&mut self, value: &Passed, home: &Home) {
        match *home {
            Home::Register(to) => {
                let words = [value.from, value.from.plus(1)].map(|from| self.registers[from]);
                self.set_words(to, value.kind, words);
            }
            Home::Cell(slot) => self.pass_to_cell(value, self.display.index(slot)),
        }
    }

    /// Only a pointer takes the second word.
    #[inline(always)]
    fn set_words(&mut self, to: Register, kind: Kind, [first, second]: [i64; 2]) {
        self.registers[to] = first;
        if let Kind::Pointer = kind {
            self.registers[to.plus(1)] = second;
        }
    }

    #[inline(never)]
    fn pass_to_cell(&mut self, value: &Passed, to: usize) {
        let address = self.registers.get(value.from);
        let new = match value.kind {
            Kind::Integer => self.registers.value(value.from, Content::Integer),
            Kind::Double => self.registers.value(value.from, Content::Double),
            Kind::Pointer => self.registers.value(value.from, Content::Pointer),
            Kind::Extended => Value::Extended(self.registers.get(value.from)),
            Kind::Set => self.registers.get::<Members>(value.from).into(),
            Kind::Cell => self.cell_at(address).cloned().unwrap_or_default(),
            Kind::Structure(cells) => {
                // The op that found the address has seen that its cells are there.
                _ = self.memory.copy(Address::on_stack(to), address, cells.into());
                return;
            }
        };
        self.memory.stack[to].put(new);
    }
}
