//! The running program's name and languages: those of `retract`, or of a user's `Workbench`.
//! They are set once, before the arguments are parsed, and are a static because clap's derive builds
//! `--lang` and each language's options in functions that take no argument.

use std::sync::{Arc, OnceLock};

use retract_diagrams::{Choices, Entry, LANGUAGES, Setting};
use retract_scanner::Language;

static PROGRAM: OnceLock<Program> = OnceLock::new();

pub(crate) struct Program {
    pub(crate) name: String,
    /// Never empty. The first is the language of standard input.
    pub(crate) languages: Vec<KnownLanguage>,
}

/// A language that `--lang` can name.
pub(crate) struct KnownLanguage {
    pub(crate) name: String,
    /// In lower case, with no dot.
    pub(crate) extensions: Vec<String>,
    /// Its own options, such as `--dialect`.
    pub(crate) settings: &'static [Setting],
    pub(crate) open: Box<dyn Fn(&Choices<'_>) -> Opened + Send + Sync>,
    /// For a built-in language, the way to its preprocessor.
    pub(crate) entry: Option<&'static Entry>,
}

/// A language with its settings applied, or a sentence that says which value is wrong.
pub(crate) type Opened = Result<Arc<dyn Language>, String>;

impl Program {
    pub(crate) fn built_in() -> Self {
        let known = |entry: &'static Entry| KnownLanguage {
            name: entry.name.to_owned(),
            extensions: entry.extensions.iter().map(ToString::to_string).collect(),
            settings: entry.settings,
            open: Box::new(|choices| entry.open(choices)),
            entry: Some(entry),
        };
        Self { name: "retract".to_owned(), languages: LANGUAGES.iter().map(known).collect() }
    }

    /// Makes this the running program. Both entry points end the process, so there is only one.
    pub(crate) fn install(self) {
        PROGRAM.get_or_init(|| self);
    }

    pub(crate) fn current() -> &'static Self {
        PROGRAM.get_or_init(Self::built_in)
    }
}

/// The languages of the running program.
pub(crate) fn languages() -> &'static [KnownLanguage] {
    &Program::current().languages
}
