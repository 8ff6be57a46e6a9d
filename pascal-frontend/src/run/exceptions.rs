//! Takes an exception or a run-time error to its handler, or else makes the [`Stop`] for it. The
//! main loop comes here with each fault, and `library` for the routines that raise and inspect.

use std::rc::Rc;

use super::address::Address;
use super::charge::Charge;
use super::fault::{Activation, Fault, Result, Stop, dangling};
use super::machine::{Frame, Machine};
use super::trail::Trail;
use super::value::{Raised, Value};
use crate::ir::{Binary, Builtin, Instruction, Label, Operand, Type};

impl Machine<'_, '_> {
    /// Ends the calls that catch nothing, and gives the handler of the first that does.
    #[cold]
    pub(super) fn catch(&mut self, fault: Box<Fault>) -> Result<Label> {
        let handler = |(index, frame): (usize, &Frame)| Some((index, frame.handler?));
        let found =
            fault.number().and_then(|_| self.frames.iter().enumerate().rev().find_map(handler));
        let Some((index, label)) = found else { return Err(fault) };
        self.caught = Some(Rc::new(self.raised(*fault, index)));
        self.unwind(index + 1);
        self.files.stops_on_failure = true;
        Ok(label)
    }

    pub(super) fn stop(&mut self, fault: Fault) -> Stop {
        let Raised { mut fault, trail, last_used, .. } = self.raised(fault, 0);
        let freed = self.memory.freed(last_used).filter(|_| fault == Fault::DisposedPointer);
        if freed.is_some_and(|freed| freed.is_object) {
            fault = Fault::FreedObject;
        } else if fault == Fault::DisposedPointer
            && last_used.block != 0
            && self.memory.block(last_used).is_ok()
        {
            fault = Fault::StrayPointer;
        }
        let mut stack = trail.calls();
        let is_own = |call: &Activation| !self.program[call.routine].is_library;
        if stack.iter().any(is_own) {
            stack.retain(is_own);
        }
        Stop { fault, stack, freed: freed.map(|freed| freed.span) }
    }

    /// A fault that has come out as far as the frame at `outermost`.
    fn raised(&mut self, fault: Fault, outermost: usize) -> Raised {
        let mut raised = self.raising.take().unwrap_or_else(|| self.new_raised(fault, None));
        // What is raised again already has this frame, at the place where it first came by.
        let frames =
            self.frames[outermost..].iter().rev().skip(usize::from(!raised.trail.is_empty()));
        let activation = |frame: &Frame| Activation {
            routine: frame.routine,
            span: self.program[frame.routine].spans[frame.at],
        };
        raised.trail.extend(frames.map(activation).collect());
        raised
    }

    fn new_raised(&self, mut fault: Fault, object: Option<Address>) -> Raised {
        let frame = &self.frames[self.frames.len() - 1];
        let instruction = &self.program[frame.routine].code[frame.at];
        let on_reals = matches!(instruction, Instruction::Binary { operator: Binary::Divide, .. });
        if let (Fault::NilPointer, &Instruction::Field { record, .. }) = (&fault, instruction)
            && let Type::Record { name, fields, .. } = &self.program[self.program.target_of(record)]
        {
            match name.rsplit_once('.') {
                Some((_, "instance")) => fault = Fault::NilObject,
                // The table of a class has its name, and that of an `object` has not.
                Some((_, "table"))
                    if fields.get(1).is_some_and(|it| self.program[it.ty] == Type::Routine) =>
                {
                    fault = Fault::NotConstructed
                }
                _ => {}
            }
        }
        let number = match fault {
            Fault::DivisionByZero if on_reals => 208,
            Fault::Argument { routine: "ln", ref value } if !value.starts_with('-') => 208,
            _ => fault.number().unwrap_or_default(),
        };
        let (last_used, trail) = (self.memory.last_used, Trail::default());
        Raised {
            fault,
            number,
            object,
            last_used,
            trail,
            _charge: Charge::new(size_of::<Raised>() as u64),
        }
    }

    pub(super) fn exception_builtin(
        &mut self,
        builtin: Builtin,
        arguments: &[Operand],
    ) -> Result<Value> {
        let name = |index: usize| self.text(arguments[index]).map(|text| printable(&text));
        let raised = match (builtin, self.value(arguments[0])?) {
            (Builtin::BadCast, _) => {
                return Err(Fault::BadCast { found: name(0)?, wanted: name(1)? }.into());
            }
            (Builtin::AbstractCall, _) => {
                return Err(Fault::AbstractCall { method: name(0)? }.into());
            }
            (Builtin::Raise, _) => {
                let object = self.address(arguments[0])?;
                let fault = self.describe(object)?;
                self.new_raised(fault, Some(object))
            }
            (Builtin::RaisedObject, Value::Raised(raised)) => {
                return Ok(raised.object.map_or(Value::Nil, Value::Address));
            }
            (Builtin::ErrorNumber, Value::Raised(raised)) => return Ok(raised.number.into()),
            (Builtin::ErrorMessage, Value::Raised(raised)) => {
                return Ok(self.message(raised).into());
            }
            (_, Value::Raised(raised)) => {
                self.raised_again(Raised::clone(raised), arguments.get(1))?
            }
            _ => return Err(dangling()),
        };
        let fault = raised.fault.clone();
        self.raising = Some(raised);
        Err(fault.into())
    }

    fn raised_again(&mut self, mut raised: Raised, object: Option<&Operand>) -> Result<Raised> {
        if let Some(object) = object.and_then(|&object| self.address(object).ok()) {
            raised.object = Some(object);
            // The handler may have changed its message.
            if let Fault::Exception { .. } = raised.fault {
                raised.fault = self.describe(object)?;
            }
        }
        Ok(raised)
    }

    /// What Free Pascal's exception would say.
    fn message(&self, raised: &Raised) -> Vec<u8> {
        match &raised.fault {
            Fault::Assertion { message } => {
                let text = message.strip_prefix(": ").map_or(b"Assertion failed".into(), unquoted);
                let (path, line) = self.program.source_line(raised.trail.calls()[0].span);
                let file = path.rsplit(['/', '\\']).next().unwrap_or_default();
                [text, format!(" ({file}, line {line})").into()].concat()
            }
            Fault::Conversion { text, wanted } => {
                let (before, after) = match *wanted {
                    "an integer" => ("", " is an invalid integer"),
                    "a number" => ("", " is an invalid float"),
                    _ => ("Invalid argument index in format ", ""),
                };
                [before.as_bytes(), b"\"", &unquoted(text), b"\"", after.as_bytes()].concat()
            }
            _ => Vec::new(),
        }
    }

    /// An object starts with its class, whose second field is its name. An `Exception` goes on with
    /// its message.
    fn describe(&mut self, object: Address) -> Result<Fault> {
        let Value::Address(class) = *self.memory.cell(object)? else { return Err(dangling()) };
        let [class, message] = [class, object].map(|start| match self.memory.cell(start.plus(1)) {
            Ok(Value::String(text)) => printable(text),
            _ => String::new(),
        });
        Ok(Fault::Exception { class, message })
    }
}

/// The start of a program's text, with nothing in it that a terminal would obey.
fn printable(text: &[u8]) -> String {
    let text = String::from_utf8_lossy(&text[..text.len().min(1000)]);
    text.chars().map(|letter| if letter.is_control() { ' ' } else { letter }).collect()
}

/// The bytes of a string as [`quoted`](crate::ir::quoted) spells it.
fn unquoted(mut text: &str) -> Vec<u8> {
    let mut bytes = Vec::new();
    while let Some(rest) = text.get(1..) {
        if text.starts_with('#') {
            let (code, rest) = rest.split_at(rest.find(['#', '\'']).unwrap_or(rest.len()));
            bytes.extend(code.parse::<u8>());
            text = rest;
        } else {
            let (run, rest) = rest.split_once('\'').unwrap_or((rest, ""));
            bytes.extend(run.bytes().chain(rest.starts_with('\'').then_some(b'\'')));
            text = rest;
        }
    }
    bytes
}
