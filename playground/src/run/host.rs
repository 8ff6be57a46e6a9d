//! The interpreter's `Host` in a browser: the page's clock, and files that last for one run.

use std::cell::RefCell;
use std::collections::HashMap;
use std::io::{self, Cursor, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::Duration;

use retract_pascal::run::{Host, HostFile, OpenMode, Options};

use crate::browser;

type Contents = Rc<RefCell<Vec<u8>>>;

#[derive(Default)]
pub(super) struct InMemory {
    files: HashMap<PathBuf, Contents>,
}

struct File {
    contents: Contents,
    position: u64,
}

impl Host for InMemory {
    fn resolve(&mut self, name: &str, _: &Options) -> io::Result<Option<PathBuf>> {
        Ok(Some(Path::new(".").join(name)))
    }

    fn exists(&mut self, path: &Path) -> bool {
        self.files.contains_key(path)
    }

    fn open(&mut self, path: &Path, mode: OpenMode) -> io::Result<Box<dyn HostFile>> {
        if mode.create {
            self.files.entry(path.to_owned()).or_default().borrow_mut().clear();
        }
        let contents = self.files.get(path).ok_or(ErrorKind::NotFound)?.clone();
        let position = if mode.append { contents.borrow().len() as u64 } else { 0 };
        Ok(Box::new(File { contents, position }))
    }

    fn remove(&mut self, path: &Path) -> io::Result<()> {
        self.files.remove(path).map(drop).ok_or(ErrorKind::NotFound.into())
    }

    fn rename(&mut self, from: &Path, to: &Path) -> io::Result<()> {
        let contents = self.files.remove(from).ok_or(ErrorKind::NotFound)?;
        self.files.insert(to.to_owned(), contents);
        Ok(())
    }

    fn now(&mut self) -> Duration {
        browser::now()
    }

    /// A worker that is opened from a file has no way to sleep, so this watches the clock.
    fn sleep(&mut self, duration: Duration) {
        let end = browser::now().saturating_add(duration);
        while browser::now() < end {}
    }
}

impl File {
    fn with<T>(&mut self, act: impl FnOnce(&mut Cursor<&mut Vec<u8>>) -> T) -> T {
        let mut contents = self.contents.borrow_mut();
        let mut cursor = Cursor::new(&mut *contents);
        cursor.set_position(self.position);
        let result = act(&mut cursor);
        self.position = cursor.position();
        result
    }
}

impl Read for File {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.with(|cursor| cursor.read(buffer))
    }
}

impl Write for File {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.position > super::MAX_MEMORY {
            return Err(ErrorKind::StorageFull.into());
        }
        self.with(|cursor| cursor.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Seek for File {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.with(|cursor| cursor.seek(to))
    }
}

impl HostFile for File {
    fn size(&self) -> io::Result<u64> {
        Ok(self.contents.borrow().len() as u64)
    }

    fn truncate(&mut self, size: u64) -> io::Result<()> {
        self.contents.borrow_mut().truncate(usize::try_from(size).unwrap_or(usize::MAX));
        Ok(())
    }
}
