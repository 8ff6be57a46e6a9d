//! [`Entry`]: a language's name, file extensions and settings. The `retract` command reads these to
//! build its options, and to choose a language for each file.

use std::path::Path;
use std::sync::Arc;

use retract_scanner::{Language, Options};

use crate::preprocess::{Consumer, Files, Setup};

type Preprocess = fn(&Choices<'_>, Files, &Options, &mut dyn Consumer) -> Result<(), String>;

/// A built-in language, before its settings are chosen.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Entry {
    /// The name, as `--lang` takes it.
    pub name: &'static str,
    /// The extensions of its files, in lower case.
    pub extensions: &'static [&'static str],
    /// Its options.
    pub settings: &'static [Setting],
    pub(crate) open: fn(&Choices<'_>) -> Result<Arc<dyn Language>, String>,
    pub(crate) preprocess: Option<Preprocess>,
}

/// An option of one language, such as `--dialect`.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Setting {
    /// The name, without dashes before it.
    pub name: &'static str,
    /// What help calls its value; `None` if it is a flag.
    pub value_name: Option<&'static str>,
    /// The values that it takes; empty if they are too many to list.
    pub values: &'static [&'static str],
    /// One line of help.
    pub help: &'static str,
}

/// The settings chosen for one file.
#[derive(Clone, Copy, Debug, Default)]
pub struct Choices<'a> {
    pub(crate) extension: &'a str,
    pub(crate) path: Option<&'a Path>,
    pub(crate) setup: Option<&'a Setup>,
    values: &'a [(String, String)],
}

impl Entry {
    /// The language with these settings.
    ///
    /// # Errors
    ///
    /// A sentence that says which value is wrong.
    pub fn open(&self, choices: &Choices<'_>) -> Result<Arc<dyn Language>, String> {
        (self.open)(choices)
    }

    /// Gives `consumer` the tokens that a compiler would see in the main file of `files`: those of
    /// the live branches, with includes followed and macros expanded.
    ///
    /// # Errors
    ///
    /// A sentence that says which value is wrong, or that the language has no preprocessor.
    pub fn preprocess(
        &self,
        choices: &Choices<'_>,
        files: Files,
        options: &Options,
        consumer: &mut dyn Consumer,
    ) -> Result<(), String> {
        let none = || format!("the language {} has no preprocessor", self.name);
        self.preprocess.ok_or_else(none)?(choices, files, options, consumer)
    }
}

impl<'a> Choices<'a> {
    /// For a file with this extension in lower case, and with these names and values.
    /// A flag that is set has any value.
    pub fn new(extension: &'a str, values: &'a [(String, String)]) -> Self {
        Self { extension, path: None, setup: None, values }
    }

    /// Names the file, beside which its includes are looked for.
    #[must_use]
    pub fn path(self, path: &'a Path) -> Self {
        Self { path: Some(path), ..self }
    }

    /// Gives the symbols that are defined, and the way to included files.
    #[must_use]
    pub fn setup(self, setup: &'a Setup) -> Self {
        Self { setup: Some(setup), ..self }
    }

    pub(crate) fn get(&self, name: &str) -> Option<&'a str> {
        self.values.iter().find(|(given, _)| given == name).map(|(_, value)| value.as_str())
    }
}
