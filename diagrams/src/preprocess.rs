//! What the languages' preprocessors have in common: the [`Setup`] that a caller gives, the
//! [`Files`] that are read, and the [`Consumer`] that gets the tokens.
//! [`Entry::preprocess`](crate::Entry::preprocess) runs one.

use std::any::Any;
use std::collections::HashMap;
use std::fmt;
use std::ops::Range;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, OnceLock};

use retract_scanner::{KindId, Lexer, Problem};

type Loader = dyn Fn(&Path) -> Result<Vec<u8>, String> + Send + Sync;

/// The symbols that are defined at the start, and how included files are found.
///
/// A setup and its clones may remember what an included file did, so make a new one when files change.
#[derive(Clone)]
pub struct Setup {
    /// Names as they were given, each with its value if it has one.
    pub(crate) defines: Vec<(String, Option<String>)>,
    pub(crate) folders: Vec<PathBuf>,
    pub(crate) loader: Arc<Loader>,
    pub(crate) unit_folders: Vec<PathBuf>,
    /// What a language has learnt from included files.
    memory: Arc<OnceLock<Box<dyn Any + Send + Sync>>>,
}

impl Setup {
    /// Defines a symbol, given as `NAME` or `NAME=VALUE`.
    #[must_use]
    pub fn define(mut self, definition: &str) -> Self {
        self.defines.push(match definition.split_once('=') {
            Some((name, value)) => (name.to_owned(), Some(value.to_owned())),
            None => (definition.to_owned(), None),
        });
        self
    }

    /// Adds a folder in which included files are looked for.
    #[must_use]
    pub fn include_folder(mut self, folder: impl Into<PathBuf>) -> Self {
        self.folders.push(folder.into());
        Self { memory: Arc::default(), ..self }
    }

    /// Adds a folder in which a Pascal unit is looked for, if a condition asks about its names.
    /// The folders of included files are searched too.
    #[must_use]
    pub fn unit_folder(mut self, folder: impl Into<PathBuf>) -> Self {
        self.unit_folders.push(folder.into());
        Self { memory: Arc::default(), ..self }
    }

    /// The memory, unless another type has taken it.
    pub(crate) fn memory<T: Any + Default + Send + Sync>(&self) -> Option<&T> {
        self.memory.get_or_init(|| Box::new(T::default())).downcast_ref()
    }

    /// Chooses how a path gives a file's text, or the reason why it cannot. By default any regular
    /// file is read from disk.
    #[must_use]
    pub fn loader(
        self,
        loader: impl Fn(&Path) -> Result<Vec<u8>, String> + Send + Sync + 'static,
    ) -> Self {
        Self { loader: Arc::new(loader), ..self }
    }
}

// A panic in the loader leaves a setup as it was.
impl UnwindSafe for Setup {}
impl RefUnwindSafe for Setup {}

impl Default for Setup {
    fn default() -> Self {
        let loader = Arc::new(|path: &Path| match path.is_file() {
            true => std::fs::read(path).map_err(|error| error.to_string()),
            false => Err("there is no such file".to_owned()),
        });
        Self {
            defines: Vec::new(),
            folders: Vec::new(),
            loader,
            unit_folders: Vec::new(),
            memory: Arc::default(),
        }
    }
}

impl fmt::Debug for Setup {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Setup")
            .field("defines", &self.defines)
            .field("folders", &self.folders)
            .finish_non_exhaustive()
    }
}

/// The name and text of a source file.
#[derive(Debug)]
#[non_exhaustive]
pub struct File {
    /// The path.
    pub name: String,
    /// The text, in UTF-8 or any other superset of ASCII.
    pub text: Vec<u8>,
}

/// The files that a preprocessor has read, numbered in that order. The main file is number 0.
#[derive(Debug)]
pub struct Files {
    list: Vec<Arc<File>>,
    numbers: HashMap<PathBuf, usize>,
}

impl Files {
    /// Only the main file.
    pub fn new(name: impl Into<String>, text: impl Into<Vec<u8>>) -> Self {
        let main = File { name: name.into(), text: text.into() };
        let numbers = HashMap::from([(normalise(main.name.as_ref()), 0)]);
        Self { list: vec![Arc::new(main)], numbers }
    }

    /// The files so far.
    pub fn list(&self) -> &[Arc<File>] {
        &self.list
    }

    /// The folder that holds a file.
    pub(crate) fn folder(&self, file: usize) -> PathBuf {
        Path::new(&self.list[file].name).with_file_name("")
    }

    /// The number of the file at `path`, which is read if it is new.
    pub(crate) fn load(&mut self, path: &Path, setup: &Setup) -> Result<usize, String> {
        let path = normalise(path);
        if let Some(&file) = self.numbers.get(&path) {
            return Ok(file);
        }
        let text = (setup.loader)(&path)?;
        self.list.push(Arc::new(File { name: path.to_string_lossy().into_owned(), text }));
        self.numbers.insert(path, self.list.len() - 1);
        Ok(self.list.len() - 1)
    }
}

/// The path without `.` and `folder/..`, so that a file has one name however it is reached.
pub(crate) fn normalise(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if plain.file_name().is_some() => _ = plain.pop(),
            _ => plain.push(component),
        }
    }
    plain
}

/// Where a token came from. One that a macro gave has the place of the macro's use.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The number in [`Files`].
    pub file: usize,
    /// The bytes in that file.
    pub span: Range<u64>,
}

/// How bad a problem is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Severity {
    /// The tokens may still be right.
    Warning,
    /// The compiler would refuse the text.
    Error,
    /// A limit was passed, and the preprocessor stops.
    Limit,
}

/// What takes a preprocessor's results, in order.
pub trait Consumer {
    /// Takes a token. `lexer` gave it last, and knows its text, value and name; its offsets and
    /// positions need not be the file's.
    fn token(&mut self, files: &Files, kind: KindId, place: Place, lexer: &mut Lexer<'_>);

    /// Takes a problem with a directive, or with the token given last. Its span is in `file`.
    fn problem(&mut self, files: &Files, file: usize, severity: Severity, problem: Problem);
}
