//! The options that say which scanner `explain`, `draw` or `trace` is to show, its *subject*:
//! regular expressions, a specification, or a language.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use retract_scanner::Language;

use crate::context::Context;
use crate::scanner_args::LanguageArgs;
use crate::spec::{LimitArgs, Loaded, file_and_enum};
use crate::status::Failure;

/// `--regex`, `--spec` or `--lang`.
#[derive(clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Subject", about = None, long_about = None)]
pub(crate) struct SubjectArgs {
    /// A regular expression, in which ε is the empty string. Several are the rules of a scanner
    #[arg(long, value_name = "R", allow_hyphen_values = true, conflicts_with_all = ["spec", "lang"])]
    regex: Vec<String>,

    /// A lex specification, or a Rust file with an enum that derives Lex or Logos; FILE.rs:NAME picks one
    #[arg(long, value_name = "FILE.l", conflicts_with = "lang")]
    spec: Option<PathBuf>,

    #[command(flatten)]
    language: LanguageArgs,

    #[command(flatten)]
    limits: LimitArgs,
}

impl SubjectArgs {
    /// The known language, if that is the subject.
    pub(crate) fn language(&self) -> Result<Option<Arc<dyn Language>>, String> {
        if self.is_language() { self.language.named() } else { Ok(None) }
    }

    /// Likewise where there is a file, whose extension may name the language.
    pub(crate) fn language_of(&self, path: &Path) -> Result<Option<Arc<dyn Language>>, String> {
        self.is_language().then(|| self.language.for_path(path)).transpose()
    }

    /// The value that was given for a language's setting, such as `dialect`.
    pub(crate) fn setting(&self, name: &str) -> Option<&str> {
        self.language.setting(name)
    }

    /// The file that the subject is read from, if any.
    pub(crate) fn file(&self) -> Option<&Path> {
        self.spec.as_deref().map(|path| file_and_enum(path).0)
    }

    /// The subject as a specification; for a known language, its own.
    pub(crate) fn load(&self, context: &mut Context) -> Result<Loaded, Failure> {
        if let Some(path) = &self.spec {
            return self.limits.load(path, context);
        }
        if !self.regex.is_empty() {
            return self.limits.expressions(&self.regex, &mut context.reporter);
        }
        let nothing = || "give one of `--regex R`, `--spec FILE.l` and `--lang NAME`".to_owned();
        self.specification_of(&*self.language()?.ok_or_else(nothing)?, context)
    }

    /// The specification of a known language.
    pub(crate) fn specification_of(
        &self,
        language: &dyn Language,
        context: &mut Context,
    ) -> Result<Loaded, Failure> {
        let name = language.name();
        let missing = || format!("{name} has no specification of its own: use `--spec FILE.l`");
        let text = language.specification().ok_or_else(missing)?;
        self.limits.parse(&format!("{name}.l"), text, &mut context.reporter)
    }

    fn is_language(&self) -> bool {
        self.regex.is_empty() && self.spec.is_none()
    }
}
