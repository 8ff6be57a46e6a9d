//! [`Options`]: the dialect, scanner engine, symbols and file loader that a caller gives to
//! [`parse`](crate::parse) and [`check`](crate::check).

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::Dialect;

type Loader = dyn Fn(&Path) -> Result<Vec<u8>, String> + Send + Sync;

/// How to read a program.
#[derive(Clone)]
pub struct Options {
    pub(crate) dialect: Dialect,
    pub(crate) scanner: retract_scanner::Options,
    pub(crate) defined: Vec<String>,
    pub(crate) include_paths: Vec<PathBuf>,
    pub(crate) unit_paths: Vec<PathBuf>,
    pub(crate) loader: Arc<Loader>,
    pub(crate) symbols: bool,
}

impl Options {
    /// Chooses the dialect. Outside `iso`, a `{$mode}` directive switches it.
    #[must_use]
    pub fn dialect(self, dialect: Dialect) -> Self {
        Self { dialect, ..self }
    }

    /// Chooses the engine that finds the tokens.
    #[must_use]
    pub fn scanner(self, scanner: retract_scanner::Options) -> Self {
        Self { scanner, ..self }
    }

    /// Defines a symbol for `{$ifdef}`, given as `NAME` or `NAME=VALUE`.
    #[must_use]
    pub fn define(mut self, symbol: &str) -> Self {
        self.defined.push(symbol.to_owned());
        self
    }

    /// Adds a folder in which to look for included files, after the program's own.
    #[must_use]
    pub fn include_path(mut self, folder: impl Into<PathBuf>) -> Self {
        self.include_paths.push(folder.into());
        self
    }

    /// Adds a folder in which to look for units, after the program's own.
    #[must_use]
    pub fn unit_path(mut self, folder: impl Into<PathBuf>) -> Self {
        self.unit_paths.push(folder.into());
        self
    }

    /// Chooses whether [`check`](crate::check) lists each scope with its names.
    #[must_use]
    pub fn symbols(self, symbols: bool) -> Self {
        Self { symbols, ..self }
    }

    /// Chooses how `uses` or `{$I file}` gets a file's text, or the reason why it cannot. The path is the name
    /// in the directive, joined to the folder of the file that holds it. By default any regular file
    /// is read from disk.
    #[must_use]
    pub fn loader(
        self,
        loader: impl Fn(&Path) -> Result<Vec<u8>, String> + Send + Sync + 'static,
    ) -> Self {
        Self { loader: Arc::new(loader), ..self }
    }
}

impl Default for Options {
    fn default() -> Self {
        Self {
            dialect: Dialect::default(),
            scanner: retract_scanner::Options::default(),
            defined: Vec::new(),
            include_paths: Vec::new(),
            unit_paths: Vec::new(),
            symbols: false,
            loader: Arc::new(|path| match path.is_file() {
                true => std::fs::read(path).map_err(|error| error.to_string()),
                false => Err("there is no such file".to_owned()),
            }),
        }
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Options")
            .field("dialect", &self.dialect)
            .field("scanner", &self.scanner)
            .field("defined", &self.defined)
            .field("include_paths", &self.include_paths)
            .field("unit_paths", &self.unit_paths)
            .finish_non_exhaustive()
    }
}
