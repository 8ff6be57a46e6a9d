//! The options that choose a scanner: `--lang` with each language's settings, `--spec`, and
//! `--engine`. Subcommands flatten these into their own, and ask them for each file's language.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Arg, ArgAction, ArgMatches, FromArgMatches};
use retract_diagrams::{Choices, SHARED_EXTENSIONS, Setting};
use retract_explain::internal::has_engine;
use retract_scanner::{Engine, Instructions, Keywords, Language, Options};

use crate::context::Context;
use crate::program::{KnownLanguage, Opened, languages};
use crate::spec::LimitArgs;
use crate::status::Failure;
use crate::{files, include_files};

/// What to scan files with: a known language, or `--spec`.
#[derive(clap::Args)]
#[group(skip)]
#[command(about = None, long_about = None)]
pub(crate) struct ScannerArgs {
    #[command(flatten)]
    language: LanguageArgs,

    /// Scan with this lex specification, or a Rust file with an enum that derives Lex or Logos; FILE.rs:NAME picks one. Actions are not run, but return, BEGIN, push and pop are understood
    #[arg(long, value_name = "FILE.l", conflicts_with_all = all_settings().map(|setting| setting.name).chain(["lang"]))]
    spec: Option<PathBuf>,

    #[command(flatten)]
    limits: LimitArgs,
}

/// The language of each file.
pub(crate) enum Languages<'a> {
    Known(&'a LanguageArgs),
    Specified(Arc<dyn Language>),
}

impl ScannerArgs {
    /// Loads the specification, if there is one, and reports on it.
    pub(crate) fn open(
        &self,
        engine: &EngineArgs,
        context: &mut Context,
    ) -> Result<Languages<'_>, Failure> {
        let Some(path) = &self.spec else { return Ok(Languages::Known(&self.language)) };
        if let Some(name) = engine.engine.filter(|engine| engine.is_hand_coded()).map(Engine::name)
        {
            let choices = "with --spec the engines are table, compressed and nfa";
            return Err(format!("`{name}` runs hand-written diagrams: {choices}").into());
        }
        Ok(Languages::Specified(self.limits.load(path, context)?.language(context)))
    }
}

impl Languages<'_> {
    pub(crate) fn for_path(&self, path: &Path) -> Opened {
        match self {
            Self::Known(args) => args.for_path(path),
            Self::Specified(language) => Ok(language.clone()),
        }
    }

    /// Whether a file in a folder is one to scan. A specification takes them all.
    pub(crate) fn wants(&self, path: &Path) -> bool {
        !matches!(self, Self::Known(args) if !args.wants(path))
    }
}

/// `--lang` and the settings of every known language.
#[derive(clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Language", about = None, long_about = None)]
pub(crate) struct LanguageArgs {
    #[arg(long, value_name = "NAME", help = lang_help())]
    #[arg(value_parser = PossibleValuesParser::new(languages().iter().map(|known| &known.name)))]
    lang: Option<String>,

    #[command(flatten)]
    settings: Settings,
}

impl LanguageArgs {
    /// The known language of a file.
    pub(crate) fn for_path(&self, path: &Path) -> Opened {
        let (known, extension) = self.choose(path, likely_extension(path))?;
        (known.open)(&self.choices(path, &extension))
    }

    /// The known language of a file, and the extension that tells its dialect or form. For an
    /// include file that is the `likely` one.
    pub(crate) fn choose(
        &self,
        path: &Path,
        likely: Option<&str>,
    ) -> Result<(&'static KnownLanguage, String), String> {
        let extension = likely.map_or_else(|| files::extension(path), str::to_owned);
        let known = match self.given().or_else(|| by_extension(&extension)) {
            Some(known) => known,
            None if files::is_stdin(path) => self.implied().unwrap_or(&languages()[0]),
            None => return Err(unknown_language(path)),
        };
        Ok((known, extension))
    }

    pub(crate) fn choices<'a>(&'a self, path: &'a Path, extension: &'a str) -> Choices<'a> {
        Choices::new(extension, &self.settings.0).path(path)
    }

    /// The value that was given for a setting.
    pub(crate) fn setting(&self, name: &str) -> Option<&str> {
        self.settings.0.iter().find(|(own, _)| *own == name).map(|(_, value)| &**value)
    }

    /// The known language that the options name or imply, where there is no file to tell it.
    pub(crate) fn named(&self) -> Result<Option<Arc<dyn Language>>, String> {
        let known = self.given().or_else(|| self.implied());
        known.map(|known| (known.open)(&Choices::new("", &self.settings.0))).transpose()
    }

    /// Whether a file in a folder is one to scan.
    pub(crate) fn wants(&self, path: &Path) -> bool {
        let is_shared = is_shared(path);
        self.takes(&files::extension(path)) && (!is_shared || self.lang.is_some())
            || is_shared && likely_extension(path).is_some_and(|likely| self.takes(likely))
    }

    /// Whether files with this extension are in the language that was given, or in any if none was.
    pub(crate) fn takes(&self, extension: &str) -> bool {
        match self.given() {
            Some(known) => known.extensions.iter().any(|own| own == extension),
            None => by_extension(extension).is_some(),
        }
    }

    pub(crate) fn is_given(&self) -> bool {
        self.lang.is_some()
    }

    fn given(&self) -> Option<&'static KnownLanguage> {
        languages().iter().find(|known| Some(&known.name) == self.lang.as_ref())
    }

    /// The language whose settings were given: `--form free` can only mean Fortran.
    fn implied(&self) -> Option<&'static KnownLanguage> {
        let given =
            |setting: &Setting| self.settings.0.iter().any(|(name, _)| name == setting.name);
        languages().iter().find(|known| known.settings.iter().any(given))
    }
}

/// Whether a file's content must tell its language, since its extension does not.
pub(crate) fn is_shared(path: &Path) -> bool {
    languages()[0].entry.is_some() && SHARED_EXTENSIONS.contains(&&*files::extension(path))
}

fn likely_extension(path: &Path) -> Option<&'static str> {
    if !is_shared(path) || !path.is_file() {
        return None;
    }
    let mut buffer = [0; include_files::HEAD_BYTES];
    include_files::likely_extension(path, files::Opened::new(path, None, &mut buffer).ok()?.start)
}

fn lang_help() -> String {
    let mut name = languages()[0].name.clone();
    name.get_mut(..1).into_iter().for_each(str::make_ascii_uppercase);
    format!("The language [default: from the extension; {name} on standard input]")
}

fn by_extension(extension: &str) -> Option<&'static KnownLanguage> {
    languages().iter().find(|known| known.extensions.iter().any(|own| own == extension))
}

fn unknown_language(path: &Path) -> String {
    if let Err(error) = path.metadata() {
        return files::unreadable(path, &error);
    }
    let names: Vec<&str> = languages().iter().map(|known| &*known.name).collect();
    format!(
        "cannot tell the language of {} from its extension: add `--lang {}`",
        path.display(),
        names.join("|")
    )
}

/// How the tokens are found, which never changes what they are.
#[derive(Default, clap::Args)]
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
    /// Passes the language on, unless it lacks the engine that was asked for.
    pub(crate) fn check(&self, language: Arc<dyn Language>) -> Opened {
        let Some(engine) = self.engine.filter(|&engine| !has_engine(&*language, engine)) else {
            return Ok(language);
        };
        let others = Engine::ALL.iter().filter(|&&engine| has_engine(&*language, engine));
        let others = Vec::from_iter(others.map(|engine| engine.name())).join(", ");
        let needs = if engine.is_hand_coded() { "diagrams" } else { "tables" };
        Err(format!("{} has no {needs} for `{}`: try {others}", language.name(), engine.name()))
    }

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

/// The names and values of the languages' own options, which clap learns of at run time.
struct Settings(Vec<(String, String)>);

fn all_settings() -> impl Iterator<Item = &'static Setting> {
    languages().iter().flat_map(|known| known.settings)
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
