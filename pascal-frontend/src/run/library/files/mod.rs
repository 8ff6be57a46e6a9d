//! The predefined routines on files, called by `Machine::builtin`. This file names, opens and
//! closes them; `text` and `components` read and write. A file variable's cell gets its [`File`] on
//! first use, and the file closes when the cell is dropped.

mod components;

mod read;

mod text;

use std::cell::RefCell;
use std::io::{BufReader, BufWriter};
use std::path::PathBuf;
use std::rc::Rc;

use crate::ir::{Builtin, Operand, Type, TypeId, VariableId};
use crate::run::address::Address;
use crate::run::fault::{Fault, FileFault, Result};
use crate::run::file::{Mode, Name, Stream, Temporary};
use crate::run::host::{HostFile, OpenMode};
use crate::run::machine::Machine;
use crate::run::value::{File, Value};

impl Machine<'_, '_> {
    /// Opens the standard files, and names the program's parameters.
    pub(in crate::run) fn connect_files(&mut self) -> Result<()> {
        let standard = [
            (Mode::Read, Stream::Console),
            (Mode::Write, Stream::Console),
            (Mode::Write, Stream::Errors),
        ];
        for (id, (mode, stream)) in (0..).map(VariableId).zip(standard) {
            let file = File { name: Name::Assigned(Vec::new()), mode, stream, ..File::default() };
            self.set(id, Value::File(Rc::new(file.into())))?;
        }
        for &id in &self.program.parameters {
            if matches!(self.type_of(id), Type::Text | Type::File { .. }) {
                let path = self.options.files.iter().find(|(bound, _)| *bound == id);
                let name = path.map_or(Name::Unbound, |(_, path)| Name::Bound(path.clone()));
                self.file_at(self.place_of(id))?.borrow_mut().name = name;
            }
        }
        Ok(())
    }

    fn file_at(&mut self, address: Address) -> Result<Rc<RefCell<File>>> {
        let cell = self.memory.cell(address)?;
        let file = if let Value::File(file) = cell { file.clone() } else { Rc::default() };
        *cell = Value::File(file.clone());
        Ok(file)
    }

    /// The type of a file's components, unless it is a text.
    fn component_type(&self, file: Operand) -> Option<TypeId> {
        self.program[self.program.target_of(file)].inner()
    }

    /// A builtin whose first argument is a file. Under `{$I-}` a failure is kept for `IOResult`.
    pub(super) fn file_builtin(
        &mut self,
        builtin: Builtin,
        to: Option<VariableId>,
        arguments: &[Operand],
    ) -> Result<Value> {
        let result = match self.files.failure.clone().filter(|_| builtin != Builtin::Assign) {
            Some(earlier) => Err(earlier.into()),
            None => {
                let file = self.file_at(self.address(arguments[0])?)?;
                self.use_file(&file, builtin, to, arguments)
            }
        };
        match result.as_ref().map_err(|fault| &**fault) {
            Err(Fault::File(fault)) if !self.files.stops_on_failure && fault.number().is_some() => {
                self.files.failure = Some(fault.clone());
                use Builtin::{Eof, Eoln, SeekEof, SeekEoln};
                let is_test = matches!(builtin, Eof | Eoln | SeekEof | SeekEoln);
                Ok(if is_test { true.into() } else { Value::Undefined })
            }
            _ => result,
        }
    }

    pub(super) fn io_result(&mut self) -> i64 {
        self.files.failure.take().and_then(|failure| failure.number()).unwrap_or(0)
    }

    fn use_file(
        &mut self,
        shared: &Rc<RefCell<File>>,
        builtin: Builtin,
        to: Option<VariableId>,
        arguments: &[Operand],
    ) -> Result<Value> {
        let (file, component) = (&mut *shared.borrow_mut(), self.component_type(arguments[0]));
        match builtin {
            Builtin::Assign => {
                file.close()?;
                file.stream = Stream::None;
                file.name = Name::Assigned(self.text(arguments[1])?.to_vec());
            }
            Builtin::Reset | Builtin::Rewrite | Builtin::Append => {
                let size = arguments.get(1).map_or(Ok(128), |&size| self.ordinal(size))?;
                file.record_size = u64::try_from(size)
                    .ok()
                    .filter(|&size| size > 0)
                    .ok_or_else(|| Fault::argument("Reset", size))?;
                self.open(file, builtin, component.is_none())?;
                if let Stream::Writer(_) = file.stream {
                    self.files.add_writer(shared);
                }
            }
            Builtin::Close => file.require(Mode::Both).and_then(|()| file.close())?,
            Builtin::Erase => {
                let path = self.closed_path(file)?;
                self.files.host.remove(&path).map_err(|error| file.io_fault(&error))?;
            }
            Builtin::Rename => {
                let (old, name) = (self.closed_path(file)?, self.text(arguments[1])?.to_vec());
                let new = self.files.resolve(&name, self.options)?;
                // A relative link that moved could lead somewhere new, but is tested on each use.
                self.files.host.rename(&old, &new).map_err(|error| file.io_fault(&error))?;
                file.name = Name::Assigned(name);
            }
            _ => {
                return match component {
                    Some(ty) => self.component_builtin(file, ty, builtin, to, &arguments[1..]),
                    None => self.text_builtin(file, builtin, to, &arguments[1..]),
                };
            }
        }
        Ok(Value::Undefined)
    }

    fn open(&mut self, file: &mut File, how: Builtin, is_text: bool) -> Result<()> {
        let standard = self.program.rules.standard_files;
        let mode = match how {
            _ if !is_text && !standard => Mode::Both,
            Builtin::Reset => Mode::Read,
            _ => Mode::Write,
        };
        if matches!(file.stream, Stream::Console | Stream::Errors)
            && (standard || file.mode == mode)
        {
            return file.require(mode);
        }
        self.clear_buffer(file)?;
        file.close()?;
        file.stream = match (&file.name, std::mem::take(&mut file.stream)) {
            (Name::None, _) if !standard => return Err(FileFault::NotAssigned.into()),
            (Name::None, Stream::None) if how == Builtin::Reset => {
                return Err(FileFault::NotOpen.into());
            }
            (Name::None | Name::Unbound, old) => temporary(old, how, is_text),
            (Name::Assigned(name), _) if name.is_empty() && is_text => Stream::Console,
            _ if !is_text => Stream::Components(self.open_disk(file, how, mode)?),
            _ if mode == Mode::Read => {
                Stream::Reader(BufReader::new(self.open_disk(file, how, mode)?))
            }
            _ => Stream::Writer(BufWriter::new(self.open_disk(file, how, mode)?)),
        };
        file.mode = mode;
        Ok(())
    }

    fn open_disk(&mut self, file: &File, how: Builtin, mode: Mode) -> Result<Box<dyn HostFile>> {
        /// What making a file counts as toward the limit on output.
        const ENTRY_BYTES: u64 = 4096;
        let (path, create) = (self.closed_path(file)?, how == Builtin::Rewrite);
        if create && !self.files.host.exists(&path) {
            self.files.count_output(ENTRY_BYTES)?;
        }
        let (read, write, append) =
            (mode != Mode::Write, mode != Mode::Read, how == Builtin::Append);
        let wanted = OpenMode { read, write, append, create };
        let disk = self.files.host.open(&path, wanted).or_else(|error| match how {
            // A file that cannot be written can still be read.
            Builtin::Reset => self.files.host.open(&path, OpenMode { write: false, ..wanted }),
            _ => Err(error),
        });
        disk.map_err(|error| file.io_fault(&error))
    }

    fn closed_path(&mut self, file: &File) -> Result<PathBuf> {
        match &file.name {
            _ if file.mode != Mode::Closed => Err(FileFault::StillOpen.into()),
            Name::Bound(path) => Ok(path.clone()),
            Name::Assigned(name) => Ok(self.files.resolve(name, self.options)?),
            Name::None | Name::Unbound => Err(FileFault::NotAssigned.into()),
        }
    }

    /// The path of the file with this name, if there is one.
    pub(super) fn existing_file(&mut self, name: Operand) -> Result<Option<PathBuf>> {
        let name = self.text(name)?;
        match self.files.resolve(&name, self.options) {
            Err(outside @ FileFault::Outside { .. }) => Err(outside.into()),
            path => Ok(path.ok().filter(|path| self.files.host.exists(path))),
        }
    }

    /// `f^`.
    pub(super) fn buffer(&mut self, operand: Operand) -> Result<Address> {
        let shared = self.file_at(self.address(operand)?)?;
        let (file, component) = (&mut *shared.borrow_mut(), self.component_type(operand));
        let address = self.buffer_of(file, component)?;
        if matches!(file.mode, Mode::Read | Mode::Both) && !file.is_loaded {
            match component {
                Some(ty) => self.peek_component(file, ty, address)?,
                None => *self.memory.cell(address)? = self.buffer_char(file)?,
            }
            file.is_loaded = true;
        }
        Ok(address)
    }

    fn buffer_of(&mut self, file: &mut File, component: Option<TypeId>) -> Result<Address> {
        let buffer = match file.buffer.take() {
            Some(buffer) => buffer,
            None => {
                self.memory.allocate_owned(component.map_or(1, |ty| self.layout.size(ty)), 1)?
            }
        };
        Ok(file.buffer.insert(buffer).address)
    }

    /// Makes the buffer variable undefined, as each change of the file's position must.
    fn clear_buffer(&mut self, file: &mut File) -> Result<()> {
        file.is_loaded = false;
        if let Some(buffer) = &file.buffer {
            if self.memory.block(buffer.address)?.holds > 0 {
                return Err(Fault::StillReferenced.into());
            }
            self.memory.cells(buffer.address, buffer.length)?.fill(Value::Undefined);
        }
        Ok(())
    }
}

/// The contents of a temporary file once it is opened again.
fn temporary(old: Stream<Value>, how: Builtin, is_text: bool) -> Stream<Value> {
    match (old, how) {
        (Stream::Bytes(mut text), Builtin::Reset | Builtin::Append) => {
            text.position = if how == Builtin::Reset { 0 } else { text.items.len() };
            Stream::Bytes(text)
        }
        (Stream::Cells(mut cells), Builtin::Reset) => {
            cells.position = 0;
            Stream::Cells(cells)
        }
        _ if is_text => Stream::Bytes(Temporary::default()),
        _ => Stream::Cells(Temporary::default()),
    }
}
