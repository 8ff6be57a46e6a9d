//! The host of `retract run`: the operating system, but with some files that a program cannot change.

use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use retract_pascal::run::{Host, HostFile, OpenMode, OperatingSystem, Options};

use crate::output::is_same_file;

pub(super) struct Guarded {
    /// The program's own sources, other sources that `--file` binds, and the verdict.
    pub(super) read_only: Vec<PathBuf>,
}

impl Guarded {
    fn may_change(&self, path: &Path) -> io::Result<()> {
        let is_guarded = self.read_only.iter().any(|guarded| is_same_file(guarded, path));
        if is_guarded { Err(io::ErrorKind::PermissionDenied.into()) } else { Ok(()) }
    }
}

impl Host for Guarded {
    fn resolve(&mut self, name: &str, options: &Options) -> io::Result<Option<PathBuf>> {
        OperatingSystem.resolve(name, options)
    }

    fn exists(&mut self, path: &Path) -> bool {
        OperatingSystem.exists(path)
    }

    fn open(&mut self, path: &Path, mut mode: OpenMode) -> io::Result<Box<dyn HostFile>> {
        // `Reset` opens a typed file for both uses. Reading it is harmless.
        match mode.write.then(|| self.may_change(path)) {
            Some(Err(_)) if mode.read && !mode.create && !mode.append => mode.write = false,
            Some(Err(error)) => return Err(error),
            _ => {}
        }
        OperatingSystem.open(path, mode)
    }

    fn remove(&mut self, path: &Path) -> io::Result<()> {
        self.may_change(path).and_then(|()| OperatingSystem.remove(path))
    }

    fn rename(&mut self, from: &Path, to: &Path) -> io::Result<()> {
        self.may_change(from)
            .and(self.may_change(to))
            .and_then(|()| OperatingSystem.rename(from, to))
    }

    fn now(&mut self) -> Duration {
        OperatingSystem.now()
    }

    fn sleep(&mut self, duration: Duration) {
        OperatingSystem.sleep(duration);
    }
}
