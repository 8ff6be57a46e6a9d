//! The handlers of calls and returns. They make the same frames as `run::calls`, so the general
//! path can end a call that they began.

use super::cells::put_pointer;
use super::paths::Any;
use super::{Handler, Next, give_up};
use crate::run::address::Address;
use crate::run::fast::Code;
use crate::run::fast::op::{Call, Callee, Kind, Op, Passed, PlainCall, Site};
use crate::run::layout::{FrameLayout, Home, LEVELS};
use crate::run::machine::{Frame, Machine};
use crate::run::value::{CELL_BYTES, Members, Value};

/// A [`PlainCall`] takes little memory, so only one in so many looks at the limit.
const CALLS_PER_CHECK: usize = 64;

pub(super) fn handler<const STRICT: bool>(op: &Op) -> Handler {
    match op {
        Op::PlainCall(PlainCall { count: 0, .. }) => plain_call::<STRICT, 0>(op),
        Op::PlainCall(PlainCall { count: 1, .. }) => plain_call::<STRICT, 1>(op),
        Op::PlainCall(PlainCall { count: 2, .. }) => plain_call::<STRICT, 2>(op),
        Op::PlainCall(PlainCall { count: 3, .. }) => plain_call::<STRICT, 3>(op),
        Op::PlainCall(_) => plain_call::<STRICT, { PlainCall::MAX_MOVES }>(op),
        _ => handlers!(op, |m, code| {
            Op::Call(ref call) => m.call_fast::<STRICT>(call, code)?,
            Op::Return { is_plain: true, ref value, steps, ref frame } => {
                m.return_fast::<STRICT, true>(value.as_ref(), steps, frame)?
            },
            Op::Return { ref value, steps, ref frame, .. } => {
                m.return_fast::<STRICT, false>(value.as_ref(), steps, frame)?
            },
        } else give_up),
    }
}

fn plain_call<const STRICT: bool, const MOVES: usize>(op: &Op) -> Handler {
    handlers!(op, |m, code| {
        Op::PlainCall(ref call) => {
            let depth = m.frames.len();
            if depth as u64 > m.options.max_depth
                || depth % CALLS_PER_CHECK == 0 && !m.memory.has_room(m.bytes_of_calls())
            {
                return None;
            }
            let mut words = [0; MOVES];
            for (word, &(from, _)) in words.iter_mut().zip(&call.moves) {
                *word = m.word::<STRICT>(from)?;
            }
            let link = m.link(call.links)?;
            m.leave_caller(&call.site)?;
            m.push_frame(&call.frame, m.memory.stack.len(), link, call.site.resume);
            for (word, &(_, to)) in words.into_iter().zip(&call.moves) {
                m.registers[to] = word;
            }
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
        if self.frames.len() as u64 > self.options.max_depth
            || STRICT && call.arguments.iter().any(|it| self.word::<STRICT>(it.from).is_none())
        {
            return None;
        }
        if entry.is_empty {
            return self.refuel(-1).map(Next::from);
        }
        let (base, cells) = (self.memory.stack.len(), entry.frame.cells);
        if cells > (self.memory.stack.capacity() - base) as u64
            || !self.memory.has_room(self.bytes_of_calls() + cells * CELL_BYTES)
        {
            return None;
        }
        self.leave_caller(&call.site)?;
        self.memory.stack.extend((0..cells as usize).map(|_| Value::Undefined));
        self.push_frame(&entry.frame, base, link, call.site.resume);
        for (argument, home) in call.arguments.iter().zip(&entry.parameters) {
            self.pass(argument, self.registers[argument.from], home);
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
        self.frames.last_mut()?.at = site.at as usize;
        self.refuel(-i64::from(site.resume.steps))
    }

    /// If it is `PLAIN`, the frame has no cells, and the result, if any, is one word.
    #[inline(always)]
    fn return_fast<const STRICT: bool, const PLAIN: bool>(
        &mut self,
        value: Option<&Passed>,
        steps: i32,
        layout: &FrameLayout,
    ) -> Option<Next> {
        let word = value.map_or(Some(0), |value| self.word::<STRICT>(value.from))?;
        let [.., ref caller, Frame { base, holds, resume, .. }] = self.frames[..] else {
            return None;
        };
        let (level, caller_base) = (caller.level, caller.base);
        let is_tidy = base == self.memory.stack.len() && holds == self.holds.len();
        if PLAIN && (!is_tidy || matches!(resume.to, Some(Home::Cell(_)))) {
            return self.return_untidy::<STRICT>(value, steps, layout);
        }
        if resume.op == 0 {
            return None;
        }
        self.refuel(i64::from(resume.steps) - i64::from(steps))?;
        self.pop_frame(layout);
        self.display.0[level as usize % LEVELS] = caller_base;
        if level > 2 {
            self.update_display();
        }
        match (&resume.to, value) {
            (&Some(Home::Register(to)), _) => self.registers[to] = word,
            (Some(home), Some(value)) if !PLAIN => self.pass(value, word, home),
            _ => {}
        }
        if !PLAIN {
            self.release(holds);
            self.memory.pop(base);
        }
        Some(Next::To(resume.op))
    }

    #[inline(never)]
    fn return_untidy<const STRICT: bool>(
        &mut self,
        value: Option<&Passed>,
        steps: i32,
        layout: &FrameLayout,
    ) -> Option<Next> {
        self.return_fast::<STRICT, false>(value, steps, layout)
    }

    /// Puts an argument or a result in its variable. `word` is that of its first register.
    #[inline(always)]
    fn pass(&mut self, value: &Passed, word: i64, home: &Home) {
        match *home {
            Home::Register(to) => self.registers[to] = word,
            Home::Cell(slot) => {
                let (address, to) = (self.registers.get(value.from), self.display.index(slot));
                if value.kind != Kind::Pointer
                    || put_pointer(&mut self.memory.stack[to], address).is_none()
                {
                    self.pass_to_cell(value, word, to);
                }
            }
        }
    }

    #[inline(never)]
    fn pass_to_cell(&mut self, value: &Passed, word: i64, to: usize) {
        let address = self.registers.get(value.from);
        let new = match value.kind {
            Kind::Integer => Value::Ordinal(word),
            Kind::Double => Value::Double(f64::from_bits(word as u64)),
            Kind::Extended => Value::Extended(self.registers.get(value.from)),
            Kind::Set => self.registers.get::<Members>(value.from).into(),
            Kind::Cell => self.cell_at(address).cloned().unwrap_or_default(),
            Kind::Pointer => {
                let mut pointer = Value::Undefined;
                put_pointer(&mut pointer, address);
                pointer
            }
            Kind::Structure(cells) => {
                // The op that found the address has seen that its cells are there.
                _ = self.memory.copy(Address::on_stack(to), address, cells.into());
                return;
            }
        };
        self.memory.stack[to].put(new);
    }
}
