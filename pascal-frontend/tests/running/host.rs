//! Programs on a host that is all in memory, as that of a browser page would be.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::io::{self, Cursor, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::Duration;

use retract_pascal::Dialect;
use retract_pascal::run::{self, Console, Host, HostFile, Keyboard, OpenMode};

use crate::{lowered, outcome_with};

#[derive(Default)]
struct MemoryHost {
    files: BTreeMap<PathBuf, Rc<RefCell<Vec<u8>>>>,
    clock: Duration,
    typed: Vec<u8>,
}

struct MemoryFile {
    bytes: Rc<RefCell<Vec<u8>>>,
    position: u64,
}

impl Host for MemoryHost {
    fn resolve(&mut self, name: &str, _: &run::Options) -> io::Result<Option<PathBuf>> {
        Ok((!name.contains('/')).then(|| name.into()))
    }

    fn exists(&mut self, path: &Path) -> bool {
        self.files.contains_key(path)
    }

    fn open(&mut self, path: &Path, mode: OpenMode) -> io::Result<Box<dyn HostFile>> {
        if mode.create {
            self.files.insert(path.into(), Rc::default());
        }
        let bytes = self.files.get(path).ok_or(ErrorKind::NotFound)?.clone();
        let position = if mode.append { bytes.borrow().len() as u64 } else { 0 };
        Ok(Box::new(MemoryFile { bytes, position }))
    }

    fn remove(&mut self, path: &Path) -> io::Result<()> {
        self.files.remove(path).map(drop).ok_or(ErrorKind::NotFound.into())
    }

    fn rename(&mut self, from: &Path, to: &Path) -> io::Result<()> {
        let bytes = self.files.remove(from).ok_or(ErrorKind::NotFound)?;
        self.files.insert(to.into(), bytes);
        Ok(())
    }

    fn now(&mut self) -> Duration {
        self.clock
    }

    fn sleep(&mut self, duration: Duration) {
        self.clock += duration;
    }

    fn random_seed(&mut self) -> u32 {
        42
    }

    fn keyboard(&mut self) -> Option<&mut dyn Keyboard> {
        Some(self)
    }
}

impl Keyboard for MemoryHost {
    fn keys(&mut self, _: bool) -> io::Result<Vec<u8>> {
        Ok(std::mem::take(&mut self.typed))
    }
}

impl MemoryFile {
    fn with_cursor<T>(&mut self, act: impl FnOnce(&mut Cursor<&mut Vec<u8>>) -> T) -> T {
        let mut bytes = self.bytes.borrow_mut();
        let mut cursor = Cursor::new(&mut *bytes);
        cursor.set_position(self.position);
        let result = act(&mut cursor);
        self.position = cursor.position();
        result
    }
}

impl Read for MemoryFile {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.with_cursor(|cursor| cursor.read(buffer))
    }
}

impl Write for MemoryFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.with_cursor(|cursor| cursor.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Seek for MemoryFile {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.with_cursor(|cursor| cursor.seek(to))
    }
}

impl HostFile for MemoryFile {
    fn size(&self) -> io::Result<u64> {
        Ok(self.bytes.borrow().len() as u64)
    }

    fn truncate(&mut self, size: u64) -> io::Result<()> {
        self.bytes.borrow_mut().truncate(size as usize);
        Ok(())
    }
}

impl MemoryHost {
    /// What a program prints on a terminal, and then its run-time error, if any, after a `!`.
    fn outcome(&mut self, text: &str) -> String {
        let (program, mut output) = (lowered(Dialect::Fpc, text), Vec::new());
        let console = Console::new(io::empty(), &mut output).terminal(true);
        let result = run::run_on(&program, &run::Options::default(), console, self);
        let stop = result.err().map(|stop| format!("!{stop}")).unwrap_or_default();
        String::from_utf8(output).unwrap() + &stop
    }

    fn listing(&self) -> Vec<(&str, Vec<u8>)> {
        let files = self.files.iter();
        files.map(|(path, bytes)| (path.to_str().unwrap(), bytes.borrow().clone())).collect()
    }
}

#[test]
fn texts_are_written_appended_renamed_read_and_deleted() {
    let text = "uses sysutils; var f: text; s: string;
        begin
          Assign(f, 'draft'); Rewrite(f); write(f, 'one'); Close(f);
          Append(f); writeln(f, ' two'); Close(f); Rename(f, 'final');
          Reset(f); readln(f, s); write(s, FileExists('draft'), FileExists('final'));
          Assign(f, 'a'); Rewrite(f); Close(f); Erase(f);
          Assign(f, 'b'); Rewrite(f); Close(f); write(DeleteFile('b'), DeleteFile('b'));
          Assign(f, 'open'); Rewrite(f); write(f, 'flushed')
        end.";
    let mut host = MemoryHost::default();
    assert_eq!(host.outcome(text), "one twoFALSETRUETRUEFALSE");
    assert_eq!(host.listing(), [("final", b"one two\n".into()), ("open", b"flushed".into())]);
}

#[test]
fn a_typed_file_is_sought_in_and_truncated() {
    let text = "var f: file of word; n: word;
        begin
          Assign(f, 'words'); Rewrite(f); write(f, 1, 258, 3);
          Seek(f, 1); read(f, n); Truncate(f); write(n, FileSize(f):2)
        end.";
    let mut host = MemoryHost::default();
    assert_eq!(host.outcome(text), "258 2");
    assert_eq!(host.listing(), [("words", vec![1, 0, 2, 1])]);
}

#[test]
fn the_host_decides_which_files_exist_and_are_allowed() {
    let text = r"var f: text;
        begin
          Assign(f, 'Cargo.toml'); {$I-} Reset(f); {$I+} write(IOResult);
          Assign(f, 'src\lib.rs'); Reset(f)
        end.";
    let expected = "2\n!the file 'src\\lib.rs' is outside the working folder";
    assert_eq!(MemoryHost::default().outcome(text), expected);
}

#[test]
fn time_and_keys_come_from_the_host() {
    let text = "uses crt, sysutils;
        begin Delay(3600000); write(GetTickCount64, KeyPressed, ReadKey, KeyPressed) end.";
    let clock = Duration::from_millis(7);
    let mut host = MemoryHost { clock, typed: b"q".into(), ..MemoryHost::default() };
    assert_eq!(host.outcome(text), "3600007TRUEqFALSE");
}

#[test]
fn randomize_takes_the_seed_of_the_host() {
    let text = |start| format!("begin {start}; write(Random(1000000)) end.");
    let seeded = outcome_with(Dialect::Fpc, &text("RandSeed := 42"), &run::Options::default(), "");
    assert_eq!(MemoryHost::default().outcome(&text("Randomize")), seeded);
}
