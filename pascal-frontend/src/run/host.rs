//! [`Host`]: the interpreter's only way to files, clock, sleep, keyboard and random seed. `run`
//! uses [`OperatingSystem`]; a browser page or a test gives its own to `run_on`.

use std::fs;
use std::io::{self, ErrorKind, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use super::options::Options;

/// All that a running program can reach besides its [`Console`](super::Console).
///
/// An error from a method on files becomes a [`FileFault::System`](super::FileFault::System).
pub trait Host {
    /// The path for a file name that the program gave, or `None` if the program may not use it.
    /// The name has `/` between folders. The paths of [`Options::files`] do not come this way.
    fn resolve(&mut self, name: &str, options: &Options) -> io::Result<Option<PathBuf>>;

    /// Whether there is a file at the path.
    fn exists(&mut self, path: &Path) -> bool;

    /// Opens a file.
    fn open(&mut self, path: &Path, mode: OpenMode) -> io::Result<Box<dyn HostFile>>;

    /// Deletes a file.
    fn remove(&mut self, path: &Path) -> io::Result<()>;

    /// Renames a file, and replaces any that has the new name.
    fn rename(&mut self, from: &Path, to: &Path) -> io::Result<()>;

    /// The time since the start of 1970 in UTC, for `Now`, `GetTickCount64` and their like.
    fn now(&mut self) -> Duration;

    /// Waits, for `Delay` and `Sleep`. It is called only if the console is a terminal.
    fn sleep(&mut self, duration: Duration);

    /// The seed for `Randomize`, unless [`Options::seed`] is set. The default uses the clock.
    fn random_seed(&mut self) -> u32 {
        self.now().as_micros() as u32
    }

    /// The keyboard, unless the console has its own. With neither, keys are read from the input.
    fn keyboard(&mut self) -> Option<&mut dyn Keyboard> {
        None
    }
}

/// How [`Host::open`] is to open a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OpenMode {
    /// The file will be read.
    pub read: bool,
    /// The file will be written.
    pub write: bool,
    /// Writing starts at its end.
    pub append: bool,
    /// It is created, or emptied if it exists. Otherwise it must exist.
    pub create: bool,
}

/// An open file of a [`Host`]. Dropping it closes it.
pub trait HostFile: Read + Write + Seek {
    /// Its length in bytes.
    fn size(&self) -> io::Result<u64>;

    /// Drops all but its first `size` bytes.
    fn truncate(&mut self, size: u64) -> io::Result<()>;
}

/// The keys of a terminal, as they are pressed.
pub trait Keyboard {
    /// The bytes that have been typed, with no echo. With `wait`, at least one.
    ///
    /// # Errors
    ///
    /// Any error stops the program.
    fn keys(&mut self, wait: bool) -> io::Result<Vec<u8>>;
}

/// The default [`Host`]: the real clock, and the files in the folders that [`Options`] allows.
///
/// WebAssembly in a browser has neither. There time stands still, unless the page gives its own host.
#[derive(Clone, Copy, Debug, Default)]
pub struct OperatingSystem;

/// Without one, the standard library panics when asked for the time.
const HAS_CLOCK: bool = !cfg!(all(target_family = "wasm", target_os = "unknown"));

impl Host for OperatingSystem {
    /// Follows the links among the name's folders. Both the name's own folder and, if it is a link,
    /// where it leads must be allowed. A program cannot make links or folders, so it cannot change
    /// the answer between this test and the use.
    fn resolve(&mut self, name: &str, options: &Options) -> io::Result<Option<PathBuf>> {
        let roots = std::iter::once(&options.folder).chain(&options.other_folders);
        let roots: Vec<_> = roots.filter_map(|root| root.canonicalize().ok()).collect();
        let is_allowed = |path: &PathBuf| roots.iter().any(|root| path.starts_with(root));
        let allowed_target = |path: &Path| path.canonicalize().ok().filter(is_allowed);

        // The nearest part of the path that exists decides, so that nothing is learnt of what is
        // outside. A link to nothing exists, and is refused.
        let path = options.folder.join(name);
        let existing = path.ancestors().find(|part| part.symlink_metadata().is_ok());
        let Some(real) = existing.and_then(allowed_target) else { return Ok(None) };
        if existing == Some(&path) && real.is_dir() {
            return Err(ErrorKind::IsADirectory.into());
        }
        let (folder, file) = path.parent().zip(path.file_name()).ok_or(ErrorKind::NotFound)?;
        let folder = folder.canonicalize()?;
        let path = folder.join(file);
        // A slash after a link's name hides the link from the test above, so it is looked at again.
        if !is_allowed(&folder) || path.is_symlink() && allowed_target(&path).is_none() {
            return Ok(None);
        }
        // Opening a pipe or a device could wait for ever.
        if path.exists() && !path.is_file() {
            return Err(ErrorKind::Unsupported.into());
        }
        Ok(Some(path))
    }

    fn exists(&mut self, path: &Path) -> bool {
        path.exists()
    }

    fn open(&mut self, path: &Path, mode: OpenMode) -> io::Result<Box<dyn HostFile>> {
        let mut options = fs::OpenOptions::new();
        options.read(mode.read).write(mode.write).append(mode.append);
        Ok(Box::new(options.create(mode.create).truncate(mode.create).open(path)?))
    }

    fn remove(&mut self, path: &Path) -> io::Result<()> {
        fs::remove_file(path)
    }

    fn rename(&mut self, from: &Path, to: &Path) -> io::Result<()> {
        fs::rename(from, to)
    }

    fn now(&mut self) -> Duration {
        if !HAS_CLOCK {
            return Duration::ZERO;
        }
        SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default()
    }

    fn sleep(&mut self, duration: Duration) {
        if HAS_CLOCK {
            std::thread::sleep(duration);
        }
    }
}

impl HostFile for fs::File {
    fn size(&self) -> io::Result<u64> {
        Ok(self.metadata()?.len())
    }

    fn truncate(&mut self, size: u64) -> io::Result<()> {
        self.set_len(size)
    }
}
