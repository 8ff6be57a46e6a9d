//! The options that choose a language and an engine.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Arg, ArgAction, ArgMatches, FromArgMatches};
use retract_diagrams::{Choices, Entry, LANGUAGES, Setting};
use retract_scanner::{Engine, Instructions, Keywords, Language, Options};

use crate::diagnostic::Reporter;
use crate::spec::LimitArgs;
use crate::status::Failure;
use crate::{Global, files};

/// What to scan files with: a built-in language, or `--spec`.
#[derive(clap::Args)]
#[group(skip)]
#[command(about = None, long_about = None)]
pub(crate) struct ScannerArgs {
    #[command(flatten)]
    language: LanguageArgs,

    /// Scan with this lex specification. Its actions are not run, but return, BEGIN, push and pop are understood
    #[arg(long, value_name = "FILE.l", conflicts_with_all = all_settings().map(|setting| setting.name).chain(["lang"]))]
    spec: Option<PathBuf>,

    #[command(flatten)]
    limits: LimitArgs,
}

/// The language of each file.
pub(crate) enum Languages<'a> {
    BuiltIn(&'a LanguageArgs),
    Specified(Arc<dyn Language>),
}

impl ScannerArgs {
    /// Loads the specification, if there is one, and reports on it.
    pub(crate) fn open(
        &self,
        engine: &EngineArgs,
        global: &Global,
        reporter: &mut Reporter,
    ) -> Result<Languages<'_>, Failure> {
        let Some(path) = &self.spec else { return Ok(Languages::BuiltIn(&self.language)) };
        if let Some(name) = engine.engine.filter(|engine| engine.is_hand_coded()).map(Engine::name)
        {
            let choices = "with --spec the engines are table, compressed and nfa";
            return Err(format!("`{name}` runs hand-written diagrams: {choices}").into());
        }
        Ok(Languages::Specified(self.limits.load(path, global, reporter)?.language(global)))
    }
}

impl Languages<'_> {
    pub(crate) fn for_path(&self, path: &Path) -> Result<Arc<dyn Language>, String> {
        match self {
            Self::BuiltIn(args) => args.for_path(path),
            Self::Specified(language) => Ok(language.clone()),
        }
    }

    /// Whether a file in a folder is one to scan. A specification takes them all.
    pub(crate) fn wants(&self, path: &Path) -> bool {
        !matches!(self, Self::BuiltIn(args) if !args.wants(path))
    }
}

/// `--lang` and the settings of every built-in language.
#[derive(clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Language", about = None, long_about = None)]
pub(crate) struct LanguageArgs {
    /// The language [default: from the extension; Pascal on standard input]
    #[arg(long, value_name = "NAME", value_parser = one_of(LANGUAGES, |entry| entry.name))]
    pub(crate) lang: Option<Entry>,

    #[command(flatten)]
    settings: Settings,
}

impl LanguageArgs {
    /// The built-in language of a file.
    pub(crate) fn for_path(&self, path: &Path) -> Result<Arc<dyn Language>, String> {
        let extension = files::extension(path);
        let entry = match self.lang.as_ref().or_else(|| by_extension(&extension)) {
            Some(entry) => entry,
            None if files::is_stdin(path) => self.implied().unwrap_or(&LANGUAGES[0]),
            None => return Err(unknown_language(path)),
        };
        entry.open(&Choices::new(&extension, &self.settings.0))
    }

    /// The built-in language that the options name or imply, where there is no file to tell it.
    pub(crate) fn named(&self) -> Result<Option<Arc<dyn Language>>, String> {
        let entry = self.lang.as_ref().or_else(|| self.implied());
        entry.map(|entry| entry.open(&Choices::new("", &self.settings.0))).transpose()
    }

    /// Whether a file in a folder is one to scan.
    pub(crate) fn wants(&self, path: &Path) -> bool {
        let extension = files::extension(path);
        match &self.lang {
            Some(entry) => entry.extensions.contains(&extension.as_str()),
            None => by_extension(&extension).is_some(),
        }
    }

    /// The language whose settings were given: `--form free` can only mean Fortran.
    fn implied(&self) -> Option<&'static Entry> {
        let given =
            |setting: &Setting| self.settings.0.iter().any(|(name, _)| name == setting.name);
        LANGUAGES.iter().find(|entry| entry.settings.iter().any(given))
    }
}

fn by_extension(extension: &str) -> Option<&'static Entry> {
    LANGUAGES.iter().find(|entry| entry.extensions.contains(&extension))
}

fn unknown_language(path: &Path) -> String {
    if let Err(error) = path.metadata() {
        return files::unreadable(path, &error);
    }
    let names: Vec<&str> = LANGUAGES.iter().map(|entry| entry.name).collect();
    format!(
        "cannot tell the language of {} from its extension: add `--lang {}`",
        path.display(),
        names.join("|")
    )
}

/// How the tokens are found, which never changes what they are.
#[derive(clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Engine", about = None, long_about = None)]
pub(crate) struct EngineArgs {
    /// What finds the tokens [default: the fastest]
    #[arg(long, value_name = "NAME", value_parser = one_of(Engine::ALL, |engine| engine.name()))]
    pub(crate) engine: Option<Engine>,

    /// How the hand-coded engines find reserved words
    #[arg(long, value_name = "WAY", default_value = "phf", value_parser = one_of(Keywords::ALL, |way| way.name()))]
    keywords: Keywords,

    /// The widest SIMD instructions to use [default: the widest that the processor has]
    #[arg(long, value_name = "SET", value_parser = one_of(Instructions::ALL, |set| set.name()))]
    instructions: Option<Instructions>,
}

impl EngineArgs {
    pub(crate) fn options(&self) -> Options {
        Options::default()
            .engine(self.engine.unwrap_or_default())
            .keywords(self.keywords)
            .instructions(self.instructions.unwrap_or_default())
    }
}

/// Parses the name of one of `all`.
pub(crate) fn one_of<T: Copy + Send + Sync>(
    all: &'static [T],
    name: fn(&T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(all.iter().map(name)).try_map(move |given| {
        all.iter().copied().find(|choice| name(choice) == given).ok_or("no such choice")
    })
}

/// The names and values of the languages' own options, which clap learns of from [`LANGUAGES`].
struct Settings(Vec<(String, String)>);

fn all_settings() -> impl Iterator<Item = &'static Setting> {
    LANGUAGES.iter().flat_map(|entry| entry.settings)
}

impl clap::Args for Settings {
    fn augment_args(command: clap::Command) -> clap::Command {
        command.args(all_settings().map(|setting| {
            let arg = Arg::new(setting.name).long(setting.name).help(setting.help);
            match (setting.value_name, setting.values) {
                (None, _) => arg.action(ArgAction::SetTrue),
                (Some(name), []) => arg.value_name(name),
                (Some(name), values) => {
                    arg.value_name(name).value_parser(PossibleValuesParser::new(values))
                }
            }
        }))
    }

    fn augment_args_for_update(command: clap::Command) -> clap::Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for Settings {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let value = |setting: &Setting| match setting.value_name {
            None => matches.get_flag(setting.name).then(String::new),
            Some(_) => matches.get_one(setting.name).cloned(),
        };
        Ok(Self(
            all_settings()
                .filter_map(|setting| Some((setting.name.to_owned(), value(setting)?)))
                .collect(),
        ))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}
