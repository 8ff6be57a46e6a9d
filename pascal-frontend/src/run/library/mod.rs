//! The run-time library. `calls` comes here for each predefined routine, which this file sends to
//! the one for its group, and for the helpers that lowering emits.

mod arrays;
mod crt;
mod files;
mod format;
mod heap;
mod math;
mod numerals;
mod reals;
mod strings;
mod write;

use super::fault::{Fault, Result};
use super::layout::is_structure;
use super::machine::{Flow, Machine};
use super::operators::truncated;

use super::value::{Method, Value};
use super::views::unsupported;
use crate::ir::{Builtin, Helper, Operand, Type, VariableId, quoted};

/// The result type of a call whose result is dropped.
const DROPPED: Type = Type::Routine;

impl Machine<'_, '_> {
    pub(super) fn builtin(
        &mut self,
        builtin: Builtin,
        to: Option<VariableId>,
        arguments: &[Operand],
    ) -> Result<Flow> {
        use Builtin as B;
        let ty = to.map_or(&DROPPED, |to| self.type_of(to));
        #[rustfmt::skip]
        let result = match builtin {
            B::Halt => {
                let status = arguments.first().map_or(Ok(0), |&status| self.ordinal(status))?;
                return Ok(Flow::Exit(u8::try_from(status).unwrap_or(u8::MAX).into()));
            }
            B::Reset | B::Rewrite | B::Get | B::Put | B::Eof | B::Eoln | B::Page | B::ReadText
            | B::ReadLine | B::ReadComponent | B::WriteText | B::WriteLine | B::WriteComponent
            | B::Assign | B::Append | B::Close | B::Flush | B::Seek | B::FilePos | B::FileSize
            | B::Truncate | B::Erase | B::Rename | B::SeekEof | B::SeekEoln | B::BlockRead | B::BlockWrite => self.file_builtin(builtin, to, arguments)?,
            B::New | B::Dispose => self.heap_builtin(builtin, arguments)?,
            B::GetMem | B::ReallocMem | B::FreeMem | B::FreeObject => {
                self.memory_builtin(builtin, arguments)?
            }
            B::Raise | B::Reraise | B::RaisedObject | B::ErrorNumber | B::ErrorMessage | B::BadCast
            | B::AbstractCall => self.exception_builtin(builtin, arguments)?,
            B::Bind => self.bind(arguments[0], arguments[1])?,
            B::Reference => self.reference(arguments)?,
            B::ReferenceCount => self.reference_count(arguments[0])?,
            B::SetLength | B::Delete if !self.is_string_at(arguments[0]) => {
                self.array_builtin(builtin, arguments)?
            }
            B::Copy | B::Insert
                if matches!(self.type_of(arguments[0]), Type::DynamicArray { .. }) =>
            {
                self.array_builtin(builtin, arguments)?
            }
            B::Str | B::IntToStr | B::FloatToStr | B::FloatToStrF | B::Format | B::FormatFloat
            | B::IntToHex | B::BinStr | B::OctStr | B::HexStr | B::BoolToStr
                => self.stringify(builtin, arguments)?.into(),
            B::Val | B::StrToInt | B::TryStrToInt | B::StrToFloat | B::TryStrToFloat => {
                self.parse_text(builtin, ty, arguments)?
            }
            B::Swap => self.swapped(arguments[0], ty)?,
            B::Length | B::SetLength | B::Copy | B::Pos | B::Insert | B::Delete | B::UpCase
            | B::LowerCase | B::StringOfChar | B::Trim | B::TrimLeft | B::TrimRight
            | B::CompareStr | B::CompareText | B::SameText | B::LeftStr | B::RightStr
            | B::QuotedStr | B::Space | B::ReverseString | B::DupeString | B::PadLeft
            | B::PadRight | B::StringReplace => self.string_builtin(builtin, arguments)?,
            B::Random | B::Randomize | B::SetSeed | B::Seed | B::RandomRange => {
                self.random_builtin(builtin, ty, arguments)?
            }
            B::ClrScr | B::ClrEol | B::GotoXy | B::TextColor | B::TextBackground
            | B::NormVideo | B::HighVideo | B::LowVideo | B::WhereX | B::WhereY | B::Window
            | B::CursorOn | B::CursorOff | B::Sound | B::NoSound | B::ReadKey | B::KeyPressed
            | B::Delay => self.crt_builtin(builtin, arguments)?,
            B::IoResult | B::FileExists | B::DeleteFile | B::FillChar | B::Move | B::Assert
            | B::ParamCount | B::ParamStr | B::GetTickCount64
                => self.system_builtin(builtin, arguments)?,
            _ => self.math_builtin(builtin, ty, arguments)?,
        };
        match (to, result, ty) {
            (Some(to), Value::String(text), &Type::String { capacity: Some(capacity) })
                if text.len() > capacity.into() =>
            {
                self.set(to, truncated(text.to_vec(), Some(capacity)))?;
            }
            (Some(to), result, ty) if !is_structure(ty) => self.set(to, result)?,
            _ => self.memory.require_room(0)?,
        }
        Ok(Flow::Next)
    }

    fn bind(&self, routine: Operand, object: Operand) -> Result<Value> {
        let Some(routine) = self.global_routine(routine)? else { return Ok(Value::Nil) };
        let object = self.value(object)?.clone();
        if let Value::Method(_) | Value::File(_) = object {
            return Err(unsupported("using a method or a file as an object"));
        }
        Ok(Value::Method(Method { routine, object, _charge: Default::default() }.into()))
    }

    fn is_string_at(&self, address: Operand) -> bool {
        matches!(self.program[self.program.target_of(address)], Type::String { .. })
    }

    fn system_builtin(&mut self, builtin: Builtin, arguments: &[Operand]) -> Result<Value> {
        Ok(match (builtin, arguments) {
            (Builtin::IoResult, _) => self.io_result().into(),
            (Builtin::FileExists, &[name]) => self.existing_file(name)?.is_some().into(),
            (Builtin::DeleteFile, &[name]) => {
                let path = self.existing_file(name)?;
                path.is_some_and(|path| self.files.host.remove(&path).is_ok()).into()
            }
            (Builtin::FillChar, &[variable, count, byte]) => {
                let (count, byte) = (self.ordinal(count)?.max(0) as u64, self.ordinal(byte)? as u8);
                match self.viewed(variable) {
                    Some(view) => self.fill_viewed(&view, count, byte)?,
                    None => self.fill(
                        self.address(variable)?,
                        self.program.target_of(variable),
                        count,
                        byte,
                    )?,
                }
                Value::Undefined
            }
            (Builtin::Move, &[source, target, count])
                if self.viewed(source).or(self.viewed(target)).is_some() =>
            {
                self.move_viewed(source, target, self.ordinal(count)? as u64)?;
                Value::Undefined
            }
            (Builtin::Move, &[source, target, count]) => {
                let run = |start| self.address(start).map(|at| (at, self.program.target_of(start)));
                self.move_bytes(run(source)?, run(target)?, self.ordinal(count)? as u64)?;
                Value::Undefined
            }
            (Builtin::Assert, &[condition, ref message @ ..]) if self.ordinal(condition)? == 0 => {
                let message = message.first().map(|&message| self.text(message)).transpose()?;
                let message =
                    message.map(|text| format!(": {}", quoted(&text))).unwrap_or_default();
                return Err(Fault::Assertion { message }.into());
            }
            (Builtin::ParamCount, _) => (self.options.arguments.len() as i64).into(),
            (Builtin::ParamStr, &[index]) => {
                let program = self.program.source_names().take(1);
                let mut words = program.chain(self.options.arguments.iter().map(String::as_str));
                let word =
                    usize::try_from(self.ordinal(index)?).ok().and_then(|index| words.nth(index));
                word.unwrap_or("").as_bytes().to_vec().into()
            }
            (Builtin::GetTickCount64, _) => {
                (self.files.host.now().as_millis() as i64 + self.screen.skipped_delay).into()
            }
            _ => Value::Undefined,
        })
    }

    pub(super) fn helper(
        &mut self,
        helper: Helper,
        to: Option<VariableId>,
        arguments: &[Operand],
    ) -> Result<()> {
        let Some(&first) = arguments.first() else {
            let caught = self.caught.take().map_or(Value::Nil, Value::Raised);
            return to.map_or(Ok(()), |to| self.set(to, caught));
        };
        let result = match helper {
            Helper::Caught => unreachable!("it has no argument"),
            Helper::CheckAlive => match *self.value(first)? {
                Value::Address(object) => return self.memory.block(object).map(drop),
                _ => return Ok(()),
            },
            Helper::CharAddress => self.char_address(first, arguments[1])?,
            Helper::GetChar => self.get_char(first, arguments[1])?,
            Helper::SetChar => return self.set_char(first, arguments[1], arguments[2]),
            Helper::Count | Helper::Elements => match self.target(first)? {
                Value::DynamicArray(_, array) if helper == Helper::Count => {
                    (array.length as i64).into()
                }
                Value::DynamicArray(_, array) => Value::Address(array.address),
                _ if helper == Helper::Count => 0.into(),
                _ => Value::Nil,
            },
            Helper::Duplicate => self.duplicate(first, arguments[1])?,
            Helper::Buffer => Value::Address(self.buffer(first)?),
            Helper::CheckIo => {
                self.files.stops_on_failure = self.ordinal(first)? != 0;
                return Ok(());
            }
            Helper::Undefine => {
                *self.target(first)? = Value::Undefined;
                return Ok(());
            }
            Helper::CheckDefined => return self.require_elements(first, arguments[1]),
            Helper::CheckWhole => match self.memory.block(self.address(first)?)?.tags {
                Some(1..) => return Err(Fault::PartialRecord.into()),
                _ => return Ok(()),
            },
            Helper::SelectVariant => {
                let record = self.record_at(first)?;
                return self.select_variant(record, self.ordinal(arguments[1])? as usize);
            }
            Helper::Hold => return self.hold(self.address(first)?),
            Helper::Release => {
                let kept = self.frame().holds.saturating_add(self.ordinal(first)? as usize);
                self.release(kept);
                return Ok(());
            }
        };
        to.map_or(Ok(()), |to| self.set(to, result))
    }

    /// A structure may be moved with parts undefined, as in an assignment.
    fn require_elements(&mut self, start: Operand, count: Operand) -> Result<()> {
        if is_structure(&self.program[self.program.target_of(start)]) {
            return Ok(());
        }
        self.require_defined(self.address(start)?, self.cells_in(start, count)?)
    }
}
