//! Reading the user's files, for every subcommand: listing folders, and reading and decoding text.
//! The path `-` is standard input.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

pub(crate) use retract_report::Source;
use retract_scanner::{Decoder, Encoding};
use walkdir::WalkDir;

/// The most bytes in a file that a command must hold whole. `lex` streams, and has no such limit.
const MAX_FILE_BYTES: u64 = 1 << 28;

/// Reads a whole file, and transcodes it to UTF-8 if it is in another encoding.
pub(crate) fn read(path: &Path, encoding: Option<Encoding>) -> Result<Source, String> {
    read_from(path, open(path, encoding)?)
}

/// Reads the file at `path`, which is open as `source`.
pub(crate) fn read_from(path: &Path, source: impl Read) -> Result<Source, String> {
    let mut text = Vec::new();
    let mut source = source.take(MAX_FILE_BYTES + 1);
    source.read_to_end(&mut text).map_err(|error| unreadable(path, &error))?;
    if text.len() as u64 > MAX_FILE_BYTES {
        let (path, limit) = (path.display(), MAX_FILE_BYTES >> 20);
        return Err(format!("{path} is larger than this command's limit of {limit} MiB"));
    }
    Ok(Source::new(path.to_string_lossy(), text))
}

/// Opens a file as a stream of decoded text. Unless an encoding is given, a binary file is refused.
pub(crate) fn open(path: &Path, encoding: Option<Encoding>) -> Result<impl Read + use<>, String> {
    let source: Box<dyn Read> = if is_stdin(path) {
        Box::new(io::stdin())
    } else {
        Box::new(File::open(path).map_err(|error| unreadable(path, &error))?)
    };
    Ok(TextOnly { source: Decoder::new(source, encoding), checked: encoding.is_some() })
}

/// A file whose start has been read.
pub(crate) struct Opened<'b> {
    pub(crate) start: &'b [u8],
    /// `None` if the start is all there is.
    rest: Option<Box<dyn Read>>,
}

impl<'b> Opened<'b> {
    /// Reads as much as fits in `buffer`; of standard input, which may wait for someone, nothing.
    pub(crate) fn new(
        path: &Path,
        encoding: Option<Encoding>,
        buffer: &'b mut [u8],
    ) -> Result<Self, String> {
        let (mut source, mut length) = (open(path, encoding)?, 0);
        while length < buffer.len() && !is_stdin(path) {
            match source.read(&mut buffer[length..]) {
                Ok(0) => return Ok(Self { start: &buffer[..length], rest: None }),
                Ok(count) => length += count,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(unreadable(path, &error)),
            }
        }
        Ok(Self { start: &buffer[..length], rest: Some(Box::new(source)) })
    }

    pub(crate) fn whole(&self) -> Option<&'b [u8]> {
        self.rest.is_none().then_some(self.start)
    }

    pub(crate) fn into_reader(self) -> impl Read + 'b {
        self.start.chain(self.rest.unwrap_or_else(|| Box::new(io::empty())))
    }
}

/// The files to work on, in order: each path that is no folder, and each `wanted` file below those
/// that are. An entry that cannot be listed is an `Err` with a message.
pub(crate) fn expand(
    paths: &[PathBuf],
    wanted: impl Fn(&Path) -> bool,
) -> Vec<Result<PathBuf, String>> {
    let mut files = Vec::new();
    for path in paths {
        if is_stdin(path) || !path.is_dir() {
            files.push(Ok(path.clone()));
            continue;
        }
        let before = files.len();
        for entry in
            WalkDir::new(path).sort_by(|a, b| a.path().as_os_str().cmp(b.path().as_os_str()))
        {
            match entry {
                // A link is followed to a file, but not to a folder, where it could make a loop.
                Ok(entry)
                    if !is_apple_double(entry.path())
                        && wanted(entry.path())
                        && (entry.file_type().is_file() || entry.path().is_file()) =>
                {
                    files.push(Ok(entry.into_path()));
                }
                Ok(_) => {}
                Err(error) => {
                    let place = error.path().unwrap_or(path).to_owned();
                    files.push(Err(unreadable(
                        &place,
                        error.io_error().unwrap_or(&io::Error::other("a loop of links")),
                    )));
                }
            }
        }
        if files.len() == before {
            files.push(Err(format!(
                "the folder {} holds no file with a known extension",
                path.display()
            )));
        }
    }
    files
}

/// The extension in lower case; empty if there is none.
pub(crate) fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}

pub(crate) fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub(crate) fn unreadable(path: &Path, error: &io::Error) -> String {
    format!("cannot read {}: {}", path.display(), cause(error))
}

/// An error in words, without the system's number for it.
pub(crate) fn cause(error: &io::Error) -> String {
    error.to_string().split(" (os error").next().unwrap_or_default().to_owned()
}

/// macOS keeps the attributes of `name` in `._name`, on disks and in archives that have no place for them.
fn is_apple_double(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"._"))
}

/// Fails on the first read if that shows the source to be binary.
struct TextOnly<R> {
    source: R,
    checked: bool,
}

impl<R: Read> Read for TextOnly<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.source.read(buffer)?;
        if !std::mem::replace(&mut self.checked, true) && looks_binary(&buffer[..count.min(4096)]) {
            return Err(io::Error::other(
                "it is a binary file, not text (to scan it anyway, give `--encoding utf-8`)",
            ));
        }
        Ok(count)
    }
}

/// A file is binary if it has a NUL and many control characters; fewer are enough if it is not
/// UTF-8.
fn looks_binary(head: &[u8]) -> bool {
    let controls = || head.iter().filter(|byte| matches!(byte, 0..=8 | 14..=25 | 28..=31)).count();
    let fewest = || if str::from_utf8(head).is_ok() { 8 } else { 3 };
    memchr::memchr(0, head).is_some() && controls() >= (head.len() / 20).max(fewest())
}
